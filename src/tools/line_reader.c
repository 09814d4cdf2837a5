#include "tools/line_reader.h"

#include "esorun/show.h"
#include "tools/layout.h"

/* Reads a line. If it is larger than a program may be, only one byte more than that is kept, so
 * that the caller can refuse it. */
static Text take_line(StreamReader *stream)
{
    size_t length = 0;
    MEMORY_RESERVE(stream->heap, stream->bytes, stream->capacity, 1);
    for (int byte; (byte = input_byte(stream->input)) != END_OF_TEXT && byte != '\n';) {
        if (length <= SOURCE_MAX_SIZE) {
            MEMORY_RESERVE(stream->heap, stream->bytes, stream->capacity, length + 1);
            stream->bytes[length++] = (uint8_t)byte;
        }
    }
    return (Text){stream->bytes, length};
}

static LineResult read_line(LineReader *reader, const LineRequest *request, Text *line)
{
    StreamReader *stream = (StreamReader *)reader;
    Output *err = run_stderr(stream->run);
    if (*request->text) {
        pen_write(run_err_pen(stream->run), STYLE_STRONG, request->text);
        output_flush(err);
    }
    const bool has_ended = input_peek(stream->input) == END_OF_TEXT;
    *line = take_line(stream);
    if (*request->text && (has_ended || stream->echoes)) {
        show_text(err, text_trimmed(*line));
        output_byte(err, '\n');
    } else if (*request->text) {
        err->within_line = false; /* The terminal has echoed the line end. */
    }
    return has_ended ? LINE_END : LINE_READ;
}

StreamReader stream_reader(Run *run, Heap *heap, Input *input, bool echoes)
{
    return (StreamReader){{read_line}, run, heap, input, echoes};
}
