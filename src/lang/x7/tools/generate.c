/* --generate for x7. It decodes the text, and keeps the shortest of the drafts that draft.h
 * offers. */
#include "lang/x7/tools/tools.h"

#include "lang/x7/tools/draft.h"

/* Stops at a byte that is not UTF-8. `before` holds the characters before it, to find its line and
 * column. */
static _Noreturn void refuse_byte(Run *run, Text text, size_t at, Characters before)
{
    size_t line = 1, line_start = 0;
    for (size_t i = 0; i < before.count; i++) {
        if (before.at[i] == '\n') {
            line++;
            line_start = i + 1;
        }
    }
    run_stop(run, STATUS_USAGE, NO_POSITION,
             "x7 prints only UTF-8, and byte %zu of the text (0x%02X, at line %zu, column %zu) is "
             "not UTF-8",
             at + 1, text.bytes[at], line, before.count - line_start + 1);
}

/* Decodes the text into `room`, which can hold as many characters as the text has bytes. */
static Characters decode(Run *run, Text text, Character *room)
{
    Characters decoded = {room, 0};
    for (size_t at = 0; at < text.length; decoded.count++, run_poll(run)) {
        const size_t length = utf8_decode(text_after(text, at), &room[decoded.count]);
        if (length == 0)
            refuse_byte(run, text, at, decoded);
        at += length;
    }
    return decoded;
}

void x7_generate(Run *run, Text text)
{
    Heap *heap = &run->heap;
    const size_t size = memory_size(heap, sizeof(Character), text.length, sizeof(Character));
    Character *room = memory_alloc(heap, size);
    const Characters characters = decode(run, text, room);
    if (characters.count > 0) {
        const Draft singly = x7_draft_characters(heap, characters);
        const Draft best = draft_shorter(singly, x7_draft_phrases(heap, characters));
        draft_write(&run->out, &best);
        draft_free(&best);
    }
    output_byte(&run->out, '\n');
    memory_free(heap, room, size);
}
