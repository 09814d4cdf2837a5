#include "esorun/input.h"

#include "core/decoder.h"
#include "core/platform.h"
#include "esorun/integer.h"
#include "esorun/run.h"

#include <string.h>

Input input_from_file(Run *run, File file, const char *name, uint8_t *buffer, size_t capacity)
{
    return (Input){.next = buffer,
                   .end = buffer,
                   .run = run,
                   .file = file,
                   .name = name,
                   .buffer = buffer,
                   .capacity = capacity};
}

Input input_from_memory(Run *run, Text text)
{
    return (Input){.next = text.bytes,
                   .end = text.bytes + text.length,
                   .run = run,
                   .file = NO_FILE,
                   .ended = true,
                   .received = text.length};
}

static size_t unread(const Input *input)
{
    return (size_t)(input->end - input->next);
}

/* Adds what the file has to the unread bytes. That is nothing if the clock ticks first. */
static void receive(Input *input)
{
    run_flush(input->run);
    const size_t kept = unread(input);
    memmove(input->buffer, input->next, kept);
    const Transfer got = platform_read(input->file, input->buffer + kept, input->capacity - kept);
    input->next = input->buffer;
    input->end = input->buffer + kept + got.count;
    input->received += got.count;
    if (got.error)
        run_stop(input->run, input->is_program ? STATUS_USAGE : STATUS_IO, NO_POSITION,
                 "cannot read %s: %s", input->name, strerror(got.error));
    input->ended = got.count == 0 && !got.again;
    clock_read(&input->run->clock);
}

int input_peek_ahead(Input *input, size_t ahead)
{
    while (unread(input) <= ahead) {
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
    while (!input->ended && utf8_is_unfinished((Text){input->next, unread(input)}))
        receive(input);
    Character character = REPLACEMENT_CHARACTER;
    input->next += size_max(1, utf8_decode((Text){input->next, unread(input)}, &character));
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

Text input_rest(Input *input, size_t limit)
{
    uint8_t *bytes = NULL;
    size_t length = 0;
    size_t capacity = 0;
    while (length < limit && input_peek(input) != END_OF_TEXT) {
        const size_t count = size_min(unread(input), limit - length);
        if (!bytes || length + count > capacity)
            bytes = memory_grow(&input->run->heap, bytes, &capacity, length + count, 1);
        memcpy(bytes + length, input->next, count);
        input->next += count;
        length += count;
    }
    return (Text){memory_resize(&input->run->heap, bytes, capacity, length), length};
}

/* Waits for no byte beyond the first that differs. */
static bool starts_with(Input *input, const char *bytes)
{
    for (size_t i = 0; bytes[i]; i++)
        if (input_peek_ahead(input, i) != (uint8_t)bytes[i])
            return false;
    return true;
}

bool input_skip_mark(Input *input)
{
    if (input->received > unread(input))
        return true;
    if (starts_with(input, "\xEF\xBB\xBF")) {
        input->next += 3;
        return true;
    }
    return !starts_with(input, "\xFF\xFE") && !starts_with(input, "\xFE\xFF");
}

Text input_rest_as_utf8(Input *input)
{
    Heap *heap = &input->run->heap;
    const Text raw = input_rest(input, SIZE_MAX);
    Decoder decoder = decoder_for(raw);
    if (!decoder.utf16)
        decoder.rest = raw;
    size_t capacity = raw.length + UTF8_MAX_LENGTH;
    uint8_t *bytes = memory_alloc(heap, capacity);
    size_t length = 0;
    for (; decoder.rest.length > 0; clock_poll(heap->clock, 1)) {
        MEMORY_RESERVE(heap, bytes, capacity, length + UTF8_MAX_LENGTH);
        length += utf8_encode(decoder_next(&decoder), bytes + length);
    }
    memory_free_text(heap, raw);
    return (Text){memory_resize(heap, bytes, capacity, length), length};
}
