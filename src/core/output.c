#include "esorun/output.h"

#include "core/platform.h"
#include "esorun/integer.h"
#include "esorun/run.h"
#include "esorun/show.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* How long a run that should have ended waits for a reader that takes nothing. */
static const double PATIENCE_SECONDS = 1.0;

static size_t filled(const Output *output)
{
    return (size_t)(output->next - output->buffer);
}

static void place_end(Output *output)
{
    const uint64_t allowed = output->allowance - output->flushed;
    output->end =
        output->buffer + (allowed < output->capacity ? (size_t)allowed : output->capacity);
}

Output output_to_file(Run *run, File file, const char *name, uint8_t *buffer, size_t capacity)
{
    Output output = {
        .run = run, .heap = &run->heap, .file = file, .name = name, .capacity = capacity};
    output.next = output.buffer = buffer;
    output_allow(&output, NO_LIMIT);
    return output;
}

Output output_to_memory(Heap *heap, uint8_t *buffer, size_t capacity)
{
    return output_to_file(heap->clock->run, NO_FILE, NULL, buffer, capacity);
}

void output_allow(Output *output, uint64_t allowance)
{
    output->allowance = saturating_add(output_count(output), allowance);
    place_end(output);
}

Text output_contents(const Output *output)
{
    return (Text){output->buffer + output->sent, filled(output) - output->sent};
}

static void give_up(Output *output, int error)
{
    output->dropped = true;
    if (platform_is_broken_pipe(error))
        run_stop_by_signal(output->run, platform_pipe_signal());
    if (output->name)
        run_stop(output->run, STATUS_IO, NO_POSITION, "cannot write %s: %s", output->name,
                 strerror(error));
}

void output_flush(Output *output)
{
    if (output->file == NO_FILE)
        return;
    double stalled_since = 0;
    while (!output->dropped && output->sent < filled(output)) {
        const Transfer put = platform_write(output->file, output_contents(output));
        output->sent += put.count;
        if (put.error)
            give_up(output, put.error);
        if (output->sent == filled(output))
            break;
        if (put.count || stalled_since == 0)
            stalled_since = platform_now();
        else if (output->run->hurried && platform_now() - stalled_since > PATIENCE_SECONDS)
            output->dropped = true;
        run_check_clock(output->run);
    }
    if (filled(output) > 0)
        output->within_line = output->next[-1] != '\n';
    output->flushed = output_count(output);
    output->next = output->buffer;
    output->sent = 0;
    place_end(output);
}

/* Returns how many bytes fit now. That is 0 only for a memory that is full. */
static size_t make_room(Output *output)
{
    if (output->next == output->end) {
        if (output_count(output) == output->allowance)
            run_stop(output->run, STATUS_LIMIT, NO_POSITION,
                     "output limit of %" PRIu64 " bytes reached; --max-output raises it",
                     output->run->settings.max_output);
        clock_read(&output->run->clock);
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
        show_character(output, (Character)code);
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
