/* Reads keys and acts on them. keys.c decodes them, edit_line.c changes the text, line_view.c draws
 * it, and history.c keeps it. This file has what spans those: searching, completing and pasting. */
#include "cli/line_editor/line_editor.h"

#include "cli/line_editor/edit_line.h"
#include "cli/line_editor/history.h"
#include "cli/line_editor/line_view.h"
#include "esorun/show.h"
#include "tools/byte_list.h"
#include "tools/layout.h"

enum {
    PAUSE_MILLISECONDS = 100, /* Also how long a signal may wait if it comes just before a read. */
};

typedef struct LineEditor {
    LineReader reader; /* First, so that a pointer to it is one to the whole. */
    Run *run;
    LineRequest request; /* Its text is NULL until the first line is read. */
    KeyDecoder keys;
    EditLine line;
    bool is_done;
    LineResult result;

    LineView view;

    History history;
    size_t recalled; /* The index of the entry on show, or the history's count for the new line. */
    EditLine draft;  /* The new line, while an entry is on show. */

    bool is_searching, has_match;
    EditLine wanted;      /* What Ctrl-R is looking for. */
    size_t search_origin; /* `recalled`, when the search began. */

    ByteList paste; /* The one that is arriving, or whose lines are being read in turn. */
    Text unread;    /* The lines of it that are still to be read. */
} LineEditor;

static void finish(LineEditor *editor, LineResult result)
{
    editor->is_done = true;
    editor->is_searching = false;
    editor->result = result;
}

/* Returns the tool's prompt, or that of a search. */
static Phrase present_prompt(const LineEditor *editor)
{
    Phrase prompt = {""};
    if (editor->is_searching)
        phrase_add(&prompt, "(%s %s) ", editor->has_match ? "search" : "no match for",
                   quote_text(edit_line_text(&editor->wanted)).string);
    else
        phrase_add(&prompt, "%s", editor->request.text);
    return prompt;
}

/* ---- History ---- */

/* Shows the entry with this index, or the new line if that is the history's count. */
static void recall(LineEditor *editor, size_t index)
{
    const History *history = &editor->history;
    if (editor->recalled == history->count)
        edit_line_set(&editor->draft, edit_line_text(&editor->line));
    editor->recalled = index;
    edit_line_set(&editor->line, index < history->count ? history->entries[index]
                                                        : edit_line_text(&editor->draft));
}

/* Shows the newest entry before this one that has the wanted text. If none has, the line stays. */
static void search_before(LineEditor *editor, size_t entry)
{
    const Text wanted = edit_line_text(&editor->wanted);
    HistoryMatch match;
    editor->has_match = wanted.length == 0;
    if (wanted.length > 0 && history_search(&editor->history, wanted, entry, &match)) {
        recall(editor, match.entry);
        editor->line.cursor = match.offset;
        editor->has_match = true;
    }
}

static void start_search(LineEditor *editor)
{
    editor->is_searching = editor->has_match = true;
    editor->search_origin = editor->recalled;
    edit_line_set(&editor->wanted, text_of(""));
}

/* Handles a key during a search by Ctrl-R. Returns false if the key ends the search, and the caller
 * must then handle it as usual. */
static bool press_in_search(LineEditor *editor, Key key, uint8_t byte)
{
    switch (key) {
    case KEY_TEXT:
        edit_line_insert(&editor->wanted, (Text){&byte, 1});
        search_before(editor, editor->recalled + (editor->recalled < editor->history.count));
        return true;
    case KEY_BACKSPACE:
        edit_line_press(&editor->wanted, key);
        search_before(editor, editor->history.count);
        return true;
    case KEY_SEARCH:
        search_before(editor, editor->recalled);
        return true;
    case KEY_END_SEARCH:
        if (editor->recalled != editor->search_origin)
            recall(editor, editor->search_origin);
        editor->is_searching = false;
        return true;
    default:
        editor->is_searching = false;
        return false;
    }
}

/* ---- Tab ---- */

/* Completes the name of a command as far as it is certain, or else lists those that it could be.
 * In a line of code, Tab is white space like any other. */
static void complete(LineEditor *editor)
{
    const CommandTable *commands = &editor->request.commands;
    EditLine *line = &editor->line;
    const Text typed = text_slice(edit_line_text(line), 0, line->cursor);
    if (!commands_is_command(commands, typed)) {
        edit_line_insert(line, text_of("\t"));
        return;
    }
    const Completion completion = commands_complete(commands, typed);
    edit_line_insert(line, completion.addition);
    if (completion.count == 1 && completion.takes_argument && line->cursor == line->length)
        edit_line_insert(line, text_of(" "));
    if (completion.count > 1 && completion.addition.length == 0) {
        line_view_leave(&editor->view, present_prompt(editor), &editor->line, "");
        commands_list_completions(editor->view.screen.pen.output, commands, typed);
    }
}

/* ---- Pastes ---- */

/* Inserts the next line of the paste. If that has its line end, the line is entered. */
static void take_pasted_line(LineEditor *editor)
{
    const size_t length = editor->unread.length;
    const Text line = take_field(&editor->unread, '\n');
    edit_line_insert(&editor->line, line);
    if (line.length < length)
        finish(editor, LINE_READ);
}

static bool has_command(const LineEditor *editor, Text lines)
{
    while (lines.length > 0)
        if (commands_is_command(&editor->request.commands, take_field(&lines, '\n')))
            return true;
    return false;
}

/* A program goes into the line whole, with its line feeds. Anything else is taken as if typed. */
static void take_paste(LineEditor *editor)
{
    Text paste = byte_list_text(&editor->paste);
    if (!editor->request.takes_programs || has_command(editor, paste) ||
        has_command(editor, edit_line_text(&editor->line))) {
        editor->unread = paste;
        return;
    }
    const bool is_entered = paste.length > 0 && paste.bytes[paste.length - 1] == '\n';
    paste.length -= is_entered;
    edit_line_insert(&editor->line, paste);
    if (is_entered)
        finish(editor, LINE_READ);
}

/* ---- Keys ---- */

/* What a key does on a plain terminal, where the cursor stays at the end of the line. */
static Key plain_meaning(Key key)
{
    switch (key) {
    case KEY_TAB:
        return KEY_TEXT;
    case KEY_LEFT:
    case KEY_WORD_LEFT:
    case KEY_HOME:
    case KEY_SEARCH:
    case KEY_CLEAR_SCREEN:
        return KEY_NONE;
    default:
        return key;
    }
}

static void press(LineEditor *editor, Key key, uint8_t byte)
{
    switch (key) {
    case KEY_TEXT:
        edit_line_insert(&editor->line, (Text){&byte, 1});
        break;
    case KEY_ENTER:
        finish(editor, LINE_READ);
        break;
    case KEY_CANCEL:
        finish(editor, LINE_CANCELLED);
        break;
    case KEY_UP:
        if (editor->recalled > 0)
            recall(editor, editor->recalled - 1);
        break;
    case KEY_DOWN:
        if (editor->recalled < editor->history.count)
            recall(editor, editor->recalled + 1);
        break;
    case KEY_SEARCH:
        start_search(editor);
        break;
    case KEY_TAB:
        complete(editor);
        break;
    case KEY_CLEAR_SCREEN:
        line_view_start(&editor->view, present_prompt(editor), "\x1b[H\x1b[2J");
        break;
    case KEY_PASTE_START:
        editor->paste.length = 0;
        break;
    case KEY_PASTE_END:
        take_paste(editor);
        break;
    default:
        if (key == KEY_DELETE_OR_END && editor->line.length == 0)
            finish(editor, LINE_END);
        edit_line_press(&editor->line, key);
        break;
    }
}

/* Adds the byte to a paste, or presses the key that it completes. */
static void take_byte(LineEditor *editor, uint8_t byte)
{
    const bool was_pasting = editor->keys.is_pasting;
    Key key = key_decode(&editor->keys, byte);
    key = editor->view.is_plain ? plain_meaning(key) : key;
    if (key == KEY_NONE || (key == KEY_PASTE_END && !was_pasting))
        return;
    if (editor->keys.is_pasting && key != KEY_PASTE_START)
        byte_list_add(&editor->paste, key == KEY_ENTER ? text_of("\n") : (Text){&byte, 1});
    else if (!editor->is_searching || !press_in_search(editor, key, byte))
        press(editor, key, byte);
}

/* ---- Reading a line ---- */

/* Reads keys until the line is finished. It draws only when no key is waiting, so a long paste is
 * drawn once and not at every byte. */
static void edit(void *context)
{
    LineEditor *editor = context;
    bool is_stale = false, has_begun = false;
    while (!editor->is_done) {
        clock_check(&editor->run->clock);
        if (has_begun && editor->unread.length > 0) {
            take_pasted_line(editor);
            is_stale = true;
            continue;
        }
        const int byte = terminal_read(is_stale ? 0 : PAUSE_MILLISECONDS);
        if (byte >= 0) {
            take_byte(editor, (uint8_t)byte);
        } else if (byte == TERMINAL_END) {
            finish(editor, LINE_END);
        } else if (byte == TERMINAL_READY) {
            line_view_start(&editor->view, present_prompt(editor), has_begun ? "\r\x1b[J" : "");
            has_begun = true;
        } else if (byte == TERMINAL_IDLE && is_stale) {
            line_view_draw(&editor->view, present_prompt(editor), &editor->line);
        } else if (byte == TERMINAL_IDLE) {
            key_decoder_pause(&editor->keys);
            clock_tick(&editor->run->clock);
        }
        is_stale = byte >= 0 || byte == TERMINAL_READY;
    }
}

static LineResult read_line(LineReader *reader, const LineRequest *request, Text *line)
{
    LineEditor *editor = (LineEditor *)reader;
    Run *run = editor->run;
    if (!editor->request.text)
        history_load(&editor->history, request->tool, request->language);
    if (reader->was_interrupted)
        editor->unread.length = 0;
    reader->was_interrupted = false;
    editor->request = *request;
    editor->view.screen.pen = run_err_pen(run);
    editor->recalled = editor->history.count;
    editor->is_done = false;
    edit_line_set(&editor->line, text_of(""));

    terminal_take();
    const Ending ending = run_attempt(run, edit, editor);
    editor->is_searching = false;
    const char *mark = editor->is_done && editor->result == LINE_CANCELLED ? "^C" : "";
    if (terminal_release())
        line_view_leave(&editor->view, present_prompt(editor), &editor->line, mark);
    if (!ending_is_normal(&ending))
        run_pass_on(run, &ending);

    *line = edit_line_text(&editor->line);
    if (editor->result == LINE_READ && terminal_has_cut_line()) {
        message_write(run_err_pen(run), &run->source, NO_POSITION, SEVERITY_ERROR,
                      "the terminal cut this long line, as it came before the prompt; it is not "
                      "run, so paste it again");
        return LINE_CANCELLED;
    }
    if (editor->result == LINE_READ)
        history_add(&editor->history, *line);
    return editor->result;
}

LineReader *line_editor_new(Run *run, Heap *heap)
{
    const TerminalKind kind = terminal_open();
    if (kind == TERMINAL_ABSENT)
        return NULL;
    LineEditor *editor = memory_alloc_zeroed(heap, sizeof *editor);
    editor->reader.read = read_line;
    editor->view.is_plain = kind == TERMINAL_PLAIN;
    editor->run = editor->history.run = run;
    editor->history.heap = editor->paste.heap = heap;
    editor->line = editor->view.shown = editor->draft = editor->wanted = (EditLine){heap};
    return &editor->reader;
}
