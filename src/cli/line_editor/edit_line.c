#include "cli/line_editor/edit_line.h"

#include "esorun/integer.h"
#include "esorun/memory.h"
#include "tools/layout.h"

#include <string.h>

/* ---- Symbols and words ---- */

/* A byte that is no part of a UTF-8 sequence counts as a character. */
static size_t character_after(Text line, size_t at)
{
    Character character;
    return at + size_max(1, utf8_decode(text_after(line, at), &character));
}

static size_t character_before(Text line, size_t at)
{
    size_t start = at - 1;
    while (start > 0 && at - start < UTF8_MAX_LENGTH && utf8_is_continuation(line.bytes[start]))
        start--;
    return character_after(line, start) == at ? start : at - 1;
}

static bool is_accent(Heap *heap, Text line, size_t at)
{
    return layout_width(heap, text_slice(line, at, character_after(line, at))) == 0;
}

size_t symbol_after(Heap *heap, Text line, size_t at)
{
    if (at == line.length)
        return at;
    do
        at = character_after(line, at);
    while (at < line.length && is_accent(heap, line, at));
    return at;
}

size_t symbol_before(Heap *heap, Text line, size_t at)
{
    if (at == 0)
        return at;
    do
        at = character_before(line, at);
    while (at > 0 && is_accent(heap, line, at));
    return at;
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

/* ---- Changing the line ---- */

Text edit_line_text(const EditLine *line)
{
    return line->bytes ? (Text){line->bytes, line->length} : text_of("");
}

void edit_line_insert(EditLine *line, Text text)
{
    line->has_just_cut = false;
    if (text.length == 0)
        return;
    MEMORY_RESERVE(line->heap, line->bytes, line->capacity, line->length + text.length);
    uint8_t *const gap = line->bytes + line->cursor;
    memmove(gap + text.length, gap, line->length - line->cursor);
    memcpy(gap, text.bytes, text.length);
    line->length += text.length;
    line->cursor += text.length;
}

void edit_line_set(EditLine *line, Text text)
{
    line->length = line->cursor = 0;
    edit_line_insert(line, text);
}

static void erase(EditLine *line, size_t start, size_t end)
{
    if (start < end)
        memmove(line->bytes + start, line->bytes + end, line->length - end);
    line->length -= end - start;
    line->cursor = start;
}

/* Erases a stretch beside the cursor, and keeps it for KEY_YANK. Cuts in a row are kept as one. */
static void cut(EditLine *line, size_t start, size_t end, bool follows_cut)
{
    line->has_just_cut = follows_cut || start < end;
    if (start == end)
        return;
    const Text erased = text_slice(edit_line_text(line), start, end);
    const Text earlier = follows_cut ? line->clipping : text_of("");
    const Text first = start < line->cursor ? erased : earlier;
    const Text second = start < line->cursor ? earlier : erased;
    uint8_t *joined = memory_alloc(line->heap, first.length + second.length);
    memcpy(joined, first.bytes, first.length);
    memcpy(joined + first.length, second.bytes, second.length);
    memory_free_text(line->heap, line->clipping);
    line->clipping = (Text){joined, first.length + second.length};
    erase(line, start, end);
}

void edit_line_press(EditLine *line, Key key)
{
    const Text text = edit_line_text(line);
    const size_t cursor = line->cursor;
    const bool follows_cut = line->has_just_cut;
    line->has_just_cut = false;
    switch (key) {
    case KEY_LEFT:
        line->cursor = symbol_before(line->heap, text, cursor);
        break;
    case KEY_RIGHT:
        line->cursor = symbol_after(line->heap, text, cursor);
        break;
    case KEY_WORD_LEFT:
        line->cursor = word_before(text, cursor);
        break;
    case KEY_WORD_RIGHT:
        line->cursor = word_after(text, cursor);
        break;
    case KEY_HOME:
        line->cursor = 0;
        break;
    case KEY_END:
        line->cursor = text.length;
        break;
    case KEY_BACKSPACE:
        erase(line, symbol_before(line->heap, text, cursor), cursor);
        break;
    case KEY_DELETE_OR_END:
    case KEY_DELETE:
        erase(line, cursor, symbol_after(line->heap, text, cursor));
        break;
    case KEY_ERASE_WORD:
        cut(line, word_before(text, cursor), cursor, follows_cut);
        break;
    case KEY_ERASE_NEXT_WORD:
        cut(line, cursor, word_after(text, cursor), follows_cut);
        break;
    case KEY_ERASE_START:
        cut(line, 0, cursor, follows_cut);
        break;
    case KEY_ERASE_END:
        cut(line, cursor, text.length, follows_cut);
        break;
    case KEY_YANK:
        edit_line_insert(line, line->clipping);
        break;
    default:
        break;
    }
}
