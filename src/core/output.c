/* Buffered output. The interface is in include/esorun/output.h. */
#include "esorun/output.h"

#include "core/glyph.h"
#include "esorun/integer.h"

#include <assert.h>
#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static_assert(ESCAPE_NOTHING < ESCAPE_CONTROLS && ESCAPE_CONTROLS < ESCAPE_CONTROLS_AND_LAYOUT,
              "each kind escapes all that the one before it does");

/* After a stop or a timeout, a reader that takes nothing is waited for this long. */
static const double PATIENCE_SECONDS = 1.0;

static size_t filled(const Output *output)
{
    return (size_t)(output->next - output->buffer);
}

/* Sets the end of the free room: that of the buffer, or of the allowance if that comes first. */
static void place_end(Output *output)
{
    assert(output->flushed <= output->last_count);
    const uint64_t allowed = output->last_count - output->flushed;
    output->end =
        output->buffer + (allowed < output->capacity ? (size_t)allowed : output->capacity);
}

Output output_to_sink(Heap *heap, Sink sink, uint8_t *buffer, size_t capacity)
{
    Output output = {.heap = heap, .sink = sink, .capacity = capacity};
    output.next = output.buffer = buffer;
    output_allow(&output, NO_LIMIT);
    return output;
}

Output output_to_memory(Heap *heap, uint8_t *buffer, size_t capacity)
{
    return output_to_sink(heap, (Sink){0}, buffer, capacity);
}

void output_allow(Output *output, uint64_t allowance)
{
    output->allowance = allowance;
    output->last_count = saturating_add(output_count(output), allowance);
    place_end(output);
}

Text output_contents(const Output *output)
{
    return (Text){output->buffer + output->sent, filled(output) - output->sent};
}

static void give_up(Output *output)
{
    output->given_up = output->dropped = true;
}

/* Offers the text to the sink once, and returns how much of it was taken. */
static size_t offer(Output *output, Text text)
{
    const Sink *sink = &output->sink;
    errno = 0;
    const ptrdiff_t count = sink->write(sink->context, text.bytes, text.length);
    if (count == TRANSFER_AGAIN || (count == 0 && text.length == 0))
        return 0;
    if (count > 0 && (size_t)count <= text.length)
        return (size_t)count;

    Unwinder *unwinder = output->heap->clock->unwinder;
    give_up(output);
    output->closed = count == TRANSFER_CLOSED;
    if (output->closed)
        unwind_silently(unwinder);
    if (sink->name)
        unwind_with(unwinder, STATUS_IO, "cannot write %s: %s", sink->name, transfer_error());
    return 0;
}

void output_probe(Output *output)
{
    if (output->sink.write && !output->given_up)
        offer(output, (Text){output->buffer, 0});
}

/* Offers the buffer to the sink until it has taken all. After a stop or a timeout, a sink that
 * takes nothing for too long is given up on. */
static void drain(Output *output)
{
    Clock *clock = output->heap->clock;
    double stalled_since = -1;
    while (!output->given_up && output->sent < filled(output)) {
        const size_t count = offer(output, output_contents(output));
        output->sent += count;
        if (output->sent == filled(output))
            return;
        clock_check(clock);
        if (count > 0 || stalled_since < 0)
            stalled_since = clock->now;
        else if (clock->hurried && clock->now - stalled_since > PATIENCE_SECONDS)
            give_up(output);
    }
}

void output_flush(Output *output)
{
    if (!output->sink.write)
        return;
    drain(output);
    output->within_line = output_is_within_line(output);
    output->flushed = output_count(output);
    output->next = output->buffer;
    output->sent = 0;
    place_end(output);
}

/* Empties a full buffer, and returns how many bytes fit now. That is 0 if the next byte is to be
 * dropped. A byte past the allowance ends the run. */
static size_t make_room(Output *output)
{
    if (output->next == output->end) {
        Clock *clock = output->heap->clock;
        if (output_count(output) == output->last_count && !output->drops_excess)
            unwind_with(clock->unwinder, STATUS_LIMIT,
                        "output limit of %" PRIu64 " bytes reached; --max-output raises it",
                        output->allowance);
        clock_poll(clock, output->sink.write ? filled(output) + 1 : 1);
        output_flush(output);
        output->dropped |= output->next == output->end;
    }
    return (size_t)(output->end - output->next);
}

void output_text(Output *output, Text text)
{
    for (size_t done = 0, count = 1; done < text.length && count > 0; done += count) {
        count = size_min(make_room(output), text.length - done);
        memcpy(output->next, text.bytes + done, count);
        output->next += count;
    }
}

void output_string(Output *output, const char *string)
{
    output_text(output, text_of(string));
}

void output_repeat(Output *output, uint8_t byte, size_t count)
{
    for (; count > 0; count--)
        output_byte(output, byte);
}

void output_character(Output *output, int64_t code)
{
    const Escapes needed =
        code == '\n' || code == '\t' ? ESCAPE_CONTROLS_AND_LAYOUT : ESCAPE_CONTROLS;
    if (output->escapes >= needed && is_scalar(code)) {
        output_string(output, glyph_of((Character)code).string);
    } else if (code >= 0 && code < 0x80) {
        output_byte(output, (uint8_t)code);
    } else {
        uint8_t bytes[UTF8_MAX_LENGTH];
        output_text(output, (Text){bytes, utf8_encode(code, bytes)});
    }
}

void output_decimal(Output *output, int64_t number)
{
    uint8_t digits[20];
    size_t start = sizeof digits;
    uint64_t rest = magnitude_of(number);
    do {
        digits[--start] = (uint8_t)('0' + rest % 10);
        rest /= 10;
    } while (rest);
    if (number < 0)
        digits[--start] = '-';
    while (start < sizeof digits)
        output_byte(output, digits[start++]);
}

void output_format(Output *output, const char *format, ...)
{
    char string[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(string, sizeof string, format, arguments);
    va_end(arguments);
    output_string(output, string);
}
