/* Buffered input. The interface is in include/esorun/input.h. */
#include "esorun/input.h"

#include "core/decoder.h"
#include "esorun/integer.h"
#include "esorun/memory.h"

#include <errno.h>
#include <string.h>

Input input_from_feed(Heap *heap, Feed feed, uint8_t *buffer, size_t capacity)
{
    Input input = {.heap = heap, .feed = feed, .failure = STATUS_IO, .capacity = capacity};
    input.next = input.end = input.buffer = buffer;
    return input;
}

Input input_from_memory(Heap *heap, Text text)
{
    return (Input){.next = text.bytes,
                   .end = text.bytes + text.length,
                   .heap = heap,
                   .ended = true,
                   .received = text.length};
}

/* Asks the feed for more bytes, and adds them to the unread ones. A feed that has waited a while
 * may give none, so call this in a loop. */
static void receive(Input *input)
{
    Clock *clock = input->heap->clock;
    clock_tick(clock);
    const size_t kept = input_unread(input);
    memmove(input->buffer, input->next, kept);
    input->next = input->buffer;
    input->end = input->buffer + kept;

    const size_t room = input->capacity - kept;
    errno = 0;
    const ptrdiff_t count = input->feed.read(input->feed.context, input->buffer + kept, room);
    if (count == TRANSFER_AGAIN)
        return;
    if (count == TRANSFER_CLOSED)
        unwind_silently(clock->unwinder);
    if (count < 0 || (size_t)count > room)
        unwind_with(clock->unwinder, input->failure, "cannot read %s: %s", input->feed.name,
                    transfer_error());
    input->end += count;
    input->received += (uint64_t)count;
    input->ended = count == 0;
}

int input_peek_ahead(Input *input, size_t ahead)
{
    while (input_unread(input) <= ahead) {
        if (input->ended)
            return END_OF_TEXT;
        receive(input);
    }
    return input->next[ahead];
}

Character input_character(Input *input)
{
    if (input_peek(input) == END_OF_TEXT)
        return END_OF_TEXT;
    while (!input->ended && utf8_is_unfinished((Text){input->next, input_unread(input)}))
        receive(input);
    Character character = REPLACEMENT_CHARACTER;
    input->next += size_max(1, utf8_decode((Text){input->next, input_unread(input)}, &character));
    return character;
}

void input_skip_space(Input *input, bool commas)
{
    for (;; input->next++) {
        const int byte = input_peek(input);
        if (byte != ' ' && (byte < '\t' || byte > '\r') && !(commas && byte == ','))
            return;
    }
}

/* Takes this many unread bytes, into a block of exactly that length. */
static Text take_copy(Input *input, size_t count)
{
    const uint8_t *bytes = memcpy(memory_alloc(input->heap, count), input->next, count);
    input->next += count;
    return (Text){bytes, count};
}

Text input_rest(Input *input, size_t limit)
{
    if (input->ended && input_unread(input) > 0)
        return take_copy(input, size_min(input_unread(input), limit));
    uint8_t *bytes = NULL;
    size_t length = 0;
    size_t capacity = 0;
    while (length < limit && input_peek(input) != END_OF_TEXT) {
        const size_t count = size_min(input_unread(input), limit - length);
        if (!bytes || length + count > capacity)
            bytes = memory_grow(input->heap, bytes, &capacity, length + count, 1);
        memcpy(bytes + length, input->next, count);
        input->next += count;
        length += count;
    }
    return (Text){memory_resize(input->heap, bytes, capacity, length), length};
}

/* Whether these bytes come next. It waits for no byte past the first that differs. */
static bool starts_with(Input *input, const char *bytes)
{
    for (size_t i = 0; bytes[i]; i++)
        if (input_peek_ahead(input, i) != (uint8_t)bytes[i])
            return false;
    return true;
}

bool input_starts_with_utf16_mark(Input *input)
{
    return starts_with(input, "\xFF\xFE") || starts_with(input, "\xFE\xFF");
}

bool input_skip_mark(Input *input)
{
    if (input->received > input_unread(input))
        return true;
    if (starts_with(input, "\xEF\xBB\xBF")) {
        input->next += 3;
        return true;
    }
    return !input_starts_with_utf16_mark(input);
}

static bool is_ascii(Text text)
{
    uint8_t bits = 0;
    for (size_t i = 0; i < text.length; i++)
        bits |= text.bytes[i];
    return bits < 0x80;
}

Text input_rest_as_utf8(Input *input)
{
    Heap *heap = input->heap;
    const Text raw = input_rest(input, SIZE_MAX);
    if (is_ascii(raw)) {
        note_fast_path(heap->clock, "input needs no decoding");
        return raw;
    }
    Decoder decoder = decoder_for(raw);
    if (!decoder.utf16)
        decoder.rest = raw;
    size_t capacity = raw.length + UTF8_MAX_LENGTH;
    uint8_t *bytes = memory_alloc(heap, capacity);
    size_t length = 0;
    while (decoder.rest.length > 0) {
        const Text ascii = decoder_take_ascii(&decoder);
        clock_poll(heap->clock, ascii.length + 1);
        MEMORY_RESERVE(heap, bytes, capacity, length + ascii.length + UTF8_MAX_LENGTH);
        memcpy(bytes + length, ascii.bytes, ascii.length);
        length += ascii.length;
        if (decoder.rest.length > 0)
            length += utf8_encode(decoder_next(&decoder), bytes + length);
    }
    memory_free_text(heap, raw);
    return (Text){memory_resize(heap, bytes, capacity, length), length};
}
