#include "lang/x7/generate.h"

#include "lang/x7/draft.h"

/* There is room for a character in each byte. Returns how many there are. */
static size_t decode(Run *run, Text text, Character *characters)
{
    size_t count = 0;
    for (size_t at = 0; at < text.length; run_poll(run)) {
        const size_t length = utf8_decode(text_after(text, at), &characters[count++]);
        if (length == 0)
            run_stop(run, STATUS_USAGE, NO_POSITION,
                     "byte %zu of the text, 0x%02X, is not UTF-8, and x7 can print only UTF-8",
                     at + 1, text.bytes[at]);
        at += length;
    }
    return count;
}

void x7_generate(Run *run, Text text)
{
    Heap *heap = &run->heap;
    const size_t size = memory_size(heap, sizeof(Character), text.length, sizeof(Character));
    Character *room = memory_alloc(heap, size);
    const Characters characters = {room, decode(run, text, room)};
    if (characters.count > 0) {
        const Draft singly = x7_draft_characters(heap, characters);
        const Draft best = draft_shorter(singly, x7_draft_phrases(heap, characters));
        draft_write(&run->out, &best);
        draft_free(&best);
    }
    output_byte(&run->out, '\n');
    memory_free(heap, room, size);
}
