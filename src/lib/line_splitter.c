#include "lib/line_splitter.h"

#include "esorun/memory.h"

#include <assert.h>
#include <string.h>

void line_splitter_free(LineSplitter *splitter)
{
    memory_free(splitter->input->heap, splitter->bytes, splitter->capacity);
    splitter->bytes = NULL;
    splitter->length = splitter->capacity = 0;
}

/* Adds at least one byte to the line that is being gathered. */
static void gather(LineSplitter *splitter, const uint8_t *bytes, size_t count)
{
    MEMORY_RESERVE(splitter->input->heap, splitter->bytes, splitter->capacity,
                   splitter->length + count);
    assert(splitter->bytes != NULL);
    memcpy(splitter->bytes + splitter->length, bytes, count);
    splitter->length += count;
}

/* ---- Lines of bytes ---- */

/* Takes what has arrived, up to and with the first LF. At least one byte has arrived. */
static Text take_piece(Input *input)
{
    const uint8_t *start = input->next;
    const uint8_t *line_feed = memchr(start, '\n', input_unread(input));
    input->next = line_feed ? line_feed + 1 : input->end;
    return (Text){start, (size_t)(input->next - start)};
}

static bool ends_with(Text text, uint8_t byte)
{
    return text.length > 0 && text.bytes[text.length - 1] == byte;
}

static Text take_byte_line(LineSplitter *splitter)
{
    Input *input = splitter->input;
    Text line = take_piece(input);
    if (!ends_with(line, '\n') && !input->ended) {
        gather(splitter, line.bytes, line.length);
        while (splitter->bytes[splitter->length - 1] != '\n' && input_peek(input) != END_OF_TEXT) {
            const Text piece = take_piece(input);
            gather(splitter, piece.bytes, piece.length);
        }
        line = (Text){splitter->bytes, splitter->length};
    }
    if (ends_with(line, '\n')) {
        line.length--;
        line.length -= ends_with(line, '\r');
    }
    return line;
}

/* ---- Lines of UTF-16 ---- */

static void take_utf16_mark(LineSplitter *splitter)
{
    Input *input = splitter->input;
    if (input_starts_with_utf16_mark(input)) {
        splitter->mark[0] = *input->next++;
        splitter->mark[1] = *input->next++;
    }
}

/* Drops the last 16 bits of the gathered line if they are this character of ASCII, and returns
 * whether they were. The mark at the line's start is no such character. */
static bool drop_last_unit(LineSplitter *splitter, uint8_t character)
{
    const uint8_t *unit = splitter->bytes + splitter->length - 2;
    const size_t low = splitter->mark[0] == 0xFE;
    if (splitter->length % 2 != 0 || unit[low] != character || unit[1 - low] != 0)
        return false;
    splitter->length -= 2;
    return true;
}

static Text take_utf16_line(LineSplitter *splitter)
{
    Input *input = splitter->input;
    gather(splitter, splitter->mark, sizeof splitter->mark);
    while (input_peek(input) != END_OF_TEXT) {
        gather(splitter, input->next++, 1);
        if (drop_last_unit(splitter, '\n')) {
            drop_last_unit(splitter, '\r');
            break;
        }
    }
    return (Text){splitter->bytes, splitter->length};
}

bool line_splitter_next(LineSplitter *splitter, Text *line)
{
    if (splitter->bytes)
        line_splitter_free(splitter); /* One long line must not take room from all that follow. */
    if (!splitter->has_started) {
        take_utf16_mark(splitter);
        splitter->has_started = true;
    }
    if (input_peek(splitter->input) == END_OF_TEXT)
        return false;
    *line = splitter->mark[0] ? take_utf16_line(splitter) : take_byte_line(splitter);
    clock_poll(splitter->input->heap->clock, line->length + 1);
    return true;
}
