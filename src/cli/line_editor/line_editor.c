#include "cli/line_editor/line_editor.h"

#include "cli/line_editor/keys.h"
#include "cli/line_editor/screen.h"
#include "esorun/memory.h"
#include "tools/layout.h"

#include <string.h>

enum {
    HISTORY_SIZE = 1000,
    PAUSE_MILLISECONDS = 100, /* Also how long a signal may wait if it comes just before a read. */
};

typedef struct LineEditor {
    LineReader reader; /* First, so that a pointer to it is one to the whole. */
    Run *run;
    Heap *heap;
    KeyDecoder keys;
    Screen screen;
    const char *prompt;

    uint8_t *bytes;
    size_t length, capacity;
    size_t cursor; /* An offset. */
    bool is_done;
    LineResult result;

    Text history[HISTORY_SIZE]; /* The oldest first. */
    size_t history_count;
    size_t recalled; /* The index of the line on show; `history_count` for the new one. */
    Text draft;      /* The new line, while an older one is on show. */
} LineEditor;

static Text line_of(const LineEditor *editor)
{
    return (Text){editor->bytes, editor->length};
}

/* ---- Changing the line ---- */

static void insert(LineEditor *editor, Text text)
{
    MEMORY_RESERVE(editor->heap, editor->bytes, editor->capacity, editor->length + text.length);
    uint8_t *const gap = editor->bytes + editor->cursor;
    memmove(gap + text.length, gap, editor->length - editor->cursor);
    memcpy(gap, text.bytes, text.length);
    editor->length += text.length;
    editor->cursor += text.length;
}

static void erase(LineEditor *editor, size_t start, size_t end)
{
    memmove(editor->bytes + start, editor->bytes + end, editor->length - end);
    editor->length -= end - start;
    editor->cursor = start;
}

static size_t word_before(Text line, size_t at)
{
    while (at > 0 && line.bytes[at - 1] <= ' ')
        at--;
    while (at > 0 && line.bytes[at - 1] > ' ')
        at--;
    return at;
}

static size_t word_after(Text line, size_t at)
{
    while (at < line.length && line.bytes[at] <= ' ')
        at++;
    while (at < line.length && line.bytes[at] > ' ')
        at++;
    return at;
}

/* ---- History ---- */

static void remember(LineEditor *editor)
{
    Heap *heap = editor->heap;
    const Text line = line_of(editor);
    const size_t count = editor->history_count;
    if (text_trimmed(line).length == 0 ||
        (count > 0 && text_equals(line, editor->history[count - 1])))
        return;
    const Text copy = text_copy(heap, line);
    if (count == HISTORY_SIZE) {
        memory_free_text(heap, editor->history[0]);
        memmove(editor->history, editor->history + 1, --editor->history_count * sizeof(Text));
    }
    editor->history[editor->history_count++] = copy;
}

static void recall(LineEditor *editor, size_t index)
{
    if (editor->recalled == editor->history_count) {
        const Text draft = text_copy(editor->heap, line_of(editor));
        memory_free_text(editor->heap, editor->draft);
        editor->draft = draft;
    }
    editor->recalled = index;
    erase(editor, 0, editor->length);
    insert(editor, index < editor->history_count ? editor->history[index] : editor->draft);
}

/* ---- Keys ---- */

static void finish(LineEditor *editor, LineResult result)
{
    editor->is_done = true;
    editor->result = result;
}

static void restart_screen(LineEditor *editor, const char *clearing)
{
    output_string(editor->screen.pen.output, clearing);
    screen_show_prompt(&editor->screen, editor->prompt);
}

static void press(LineEditor *editor, Key key, uint8_t byte)
{
    Heap *heap = editor->heap;
    const Text line = line_of(editor);
    const size_t cursor = editor->cursor;
    switch (key) {
    case KEY_NONE:
        break;
    case KEY_TEXT:
        insert(editor, (Text){&byte, 1});
        break;
    case KEY_ENTER:
        remember(editor);
        finish(editor, LINE_READ);
        break;
    case KEY_CANCEL:
        finish(editor, LINE_CANCELLED);
        break;
    case KEY_LEFT:
        editor->cursor = symbol_before(heap, line, cursor);
        break;
    case KEY_RIGHT:
        editor->cursor = symbol_after(heap, line, cursor);
        break;
    case KEY_WORD_LEFT:
        editor->cursor = word_before(line, cursor);
        break;
    case KEY_WORD_RIGHT:
        editor->cursor = word_after(line, cursor);
        break;
    case KEY_HOME:
        editor->cursor = 0;
        break;
    case KEY_END:
        editor->cursor = line.length;
        break;
    case KEY_UP:
        if (editor->recalled > 0)
            recall(editor, editor->recalled - 1);
        break;
    case KEY_DOWN:
        if (editor->recalled < editor->history_count)
            recall(editor, editor->recalled + 1);
        break;
    case KEY_BACKSPACE:
        erase(editor, symbol_before(heap, line, cursor), cursor);
        break;
    case KEY_DELETE_OR_END:
    case KEY_DELETE:
        if (key == KEY_DELETE_OR_END && line.length == 0)
            finish(editor, LINE_END);
        erase(editor, cursor, symbol_after(heap, line, cursor));
        break;
    case KEY_ERASE_WORD:
        erase(editor, word_before(line, cursor), cursor);
        break;
    case KEY_ERASE_START:
        erase(editor, 0, cursor);
        break;
    case KEY_ERASE_END:
        erase(editor, cursor, line.length);
        break;
    case KEY_CLEAR_SCREEN:
        restart_screen(editor, "\x1b[H\x1b[2J");
        break;
    }
}

/* It draws only when no key is waiting, so a long paste is drawn once and not at every byte. */
static void edit(void *context)
{
    LineEditor *editor = context;
    Screen *screen = &editor->screen;
    screen->size = terminal_size();
    restart_screen(editor, "");
    bool is_stale = true;
    while (!editor->is_done) {
        const int byte = terminal_read(is_stale ? 0 : PAUSE_MILLISECONDS);
        if (byte >= 0) {
            press(editor, key_decode(&editor->keys, (uint8_t)byte), (uint8_t)byte);
        } else if (byte == TERMINAL_END) {
            finish(editor, LINE_END);
        } else if (byte == TERMINAL_RESUMED) {
            restart_screen(editor, "\r\x1b[J");
        } else if (is_stale) {
            screen->size = terminal_size();
            screen_draw(screen, line_of(editor), editor->cursor);
            output_flush(screen->pen.output);
        } else {
            key_decoder_pause(&editor->keys);
            clock_tick(&editor->run->clock);
        }
        is_stale = byte != TERMINAL_IDLE;
    }
}

static LineResult read_line(LineReader *reader, const char *prompt, Text *line)
{
    LineEditor *editor = (LineEditor *)reader;
    editor->screen.pen = run_err_pen(editor->run);
    editor->prompt = prompt;
    editor->length = editor->cursor = 0;
    editor->recalled = editor->history_count;
    editor->is_done = false;
    editor->result = LINE_END;

    terminal_take();
    const Ending ending = run_attempt(editor->run, edit, editor);
    terminal_release();

    *line = line_of(editor);
    screen_finish(&editor->screen, *line, editor->result == LINE_CANCELLED ? "^C" : "");
    output_flush(editor->screen.pen.output);
    if (!ending_is_normal(&ending))
        run_pass_on(editor->run, &ending);
    return editor->result;
}

LineReader *line_editor_new(Run *run, Heap *heap)
{
    if (!terminal_can_edit())
        return NULL;
    LineEditor *editor = memory_alloc_zeroed(heap, sizeof *editor);
    editor->reader.read = read_line;
    editor->run = run;
    editor->heap = heap;
    MEMORY_RESERVE(heap, editor->bytes, editor->capacity, 1);
    return &editor->reader;
}
