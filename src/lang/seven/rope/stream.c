#include "lang/seven/rope/stream.h"

#include <string.h>

enum {
    FIRST_CAPACITY = 256
};

Stream stream_new(Heap *heap)
{
    Command *buffer = memory_alloc(heap, FIRST_CAPACITY);
    return (Stream){heap, buffer, buffer + FIRST_CAPACITY, buffer + FIRST_CAPACITY, NULL, 0, 0};
}

void stream_free(Stream *stream)
{
    stream_clear(stream);
    memory_free(stream->heap, stream->buffer, (size_t)(stream->end - stream->buffer));
    memory_free(stream->heap, stream->ropes, stream->rope_capacity * sizeof *stream->ropes);
}

void stream_clear(Stream *stream)
{
    while (stream->rope_count > 0)
        rope_release(stream->heap, stream->ropes[--stream->rope_count]);
    stream->next = stream->end;
}

void stream_grow(Stream *stream, size_t room)
{
    const size_t depth = stream_depth(stream);
    const size_t offset = (size_t)(stream->next - stream->buffer);
    size_t capacity = offset + depth;
    stream->buffer = memory_grow(stream->heap, stream->buffer, &capacity, depth + room, 1);
    stream->end = stream->buffer + capacity;
    stream->next = memmove(stream->end - depth, stream->buffer + offset, depth);
}

void stream_reserve_ropes(Stream *stream, size_t count)
{
    MEMORY_RESERVE(stream->heap, stream->ropes, stream->rope_capacity, stream->rope_count + count);
}

/* Makes room for all that an unfolding can add, so that the memory limit cannot stop one half
 * done. */
static void reserve_for_parts(Stream *stream)
{
    stream_reserve(stream, FLAT_LENGTH);
    stream_reserve_ropes(stream, 1);
}

void stream_push_rope(Stream *stream, Rope rope)
{
    reserve_for_parts(stream);
    stream_put_rope(stream, rope_retain(rope));
}

void stream_drop_rope(Stream *stream)
{
    rope_release(stream->heap, stream_take_rope(stream));
}

void stream_unfold(Stream *stream)
{
    clock_poll(stream->heap->clock, FLAT_LENGTH);
    reserve_for_parts(stream);
    const Rope rope = stream_rope(stream);
    const RopeKind kind = rope_node(rope)->kind;
    Rope left = EMPTY_ROPE, right = EMPTY_ROPE;
    if (kind == ROPE_PAIR || kind == ROPE_REPEAT)
        rope_cut(stream->heap, rope, ROPE_START, &left, &right);

    stream_take_rope(stream);
    if (kind == ROPE_LEAF) {
        rope_read_leaf(rope, stream->next -= rope_length(rope));
    } else if (kind == ROPE_GROUP) {
        *--stream->next = PACIFY;
        stream_put_rope(stream, rope_retain(rope_left(rope)));
        *--stream->next = BAR;
    } else {
        stream_put_rope(stream, right);
        stream_put_rope(stream, left);
    }
    rope_release(stream->heap, rope);
}

void stream_write(Stream *stream, Output *output)
{
    for (int command; !output->dropped && (command = stream_take(stream, 0)) != END_OF_STREAM;)
        output_byte(output, (uint8_t)command_symbol((Command)command));
}

void stream_drain(Stream *stream, Section *section)
{
    while (stream->next < stream->end) {
        clock_poll(stream->heap->clock, 1);
        if (*stream->next == ROPE_MARK) {
            section_add_rope(stream->heap, section, stream_rope(stream));
            stream_drop_rope(stream);
        } else {
            section_add_command(stream->heap, section, *stream->next++);
        }
    }
}
