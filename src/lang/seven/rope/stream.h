/* A stream is a string of commands that is read from its front, and to whose front more can be
 * added. The command list is one, and so is any section while it is being output or pacified.
 *
 * It is a stack of bytes that grows downward. A rope takes just one byte, ROPE_MARK (R below), and
 * itself waits on a second stack. When it reaches the front, the reader either takes it whole or
 * unfolds it into its parts. Here an e is taken, and then a group is unfolded:
 *
 *     bytes   e R c R        ropes  [group of 12] [7 a million times]
 *     bytes   7 R 6 c R      ropes  [12] [7 a million times] */
#ifndef SEVEN_STREAM_H
#define SEVEN_STREAM_H

#include "lang/seven/rope/section.h"

enum {
    ROPE_MARK = 7, /* No command has this code. */
    END_OF_STREAM = -1,
};

static_assert(ROPE_MARK > 5 && (int)ROPE_MARK < ACTIVE, "a mark is no command");

typedef struct Stream {
    Heap *heap;
    Command *buffer, *next, *end; /* The bytes run from the front, at `next`, to `end`. */
    Rope *ropes;                  /* One for each mark. The last is nearest the front. */
    size_t rope_count, rope_capacity;
} Stream;

Stream stream_new(Heap *heap);
void stream_free(Stream *stream);
void stream_clear(Stream *stream);

/* Returns how many bytes the stream has. A rope counts as one. */
static inline size_t stream_depth(const Stream *stream)
{
    return (size_t)(stream->end - stream->next);
}

/* The slow half of stream_reserve. */
void stream_grow(Stream *stream, size_t room);

/* Makes room for that many more bytes at the front. */
static inline void stream_reserve(Stream *stream, size_t room)
{
    if (UNLIKELY((size_t)(stream->next - stream->buffer) < room))
        stream_grow(stream, room);
}

/* Makes room for that many more ropes, but not for their marks. */
void stream_reserve_ropes(Stream *stream, size_t count);

/* Puts a rope at the front of a stream that has room for it and its mark. The stream takes over the
 * caller's reference. */
static inline void stream_put_rope(Stream *stream, Rope rope)
{
    assert(stream->next > stream->buffer && stream->rope_count < stream->rope_capacity);
    *--stream->next = ROPE_MARK;
    stream->ropes[stream->rope_count++] = rope;
}

/* Removes the rope that is at the front, and hands its reference to the caller. */
static inline Rope stream_take_rope(Stream *stream)
{
    assert(*stream->next == ROPE_MARK && stream->rope_count > 0);
    stream->next++;
    return stream->ropes[--stream->rope_count];
}

/* Adds a rope that is not empty to the front. The caller keeps its own reference. */
void stream_push_rope(Stream *stream, Rope rope);

/* Adds a copy of the string to the front. */
static inline void stream_push_flat(Stream *stream, Flat flat)
{
    stream_reserve(stream, flat.length);
    Command *start = stream->next -= flat.length;
    for (size_t i = 0; i < flat.length; i++)
        start[i] = flat.at[i];
}

/* Adds a copy of the section to the front. */
static inline void stream_push_section(Stream *stream, const Section *section)
{
    stream_push_flat(stream, section_tail(section));
    if (!rope_is_empty(section->rope))
        stream_push_rope(stream, section->rope);
}

/* Returns the rope that is at the front, borrowed. */
static inline Rope stream_rope(const Stream *stream)
{
    return stream->ropes[stream->rope_count - 1];
}

/* Removes and releases the rope that is at the front. */
void stream_drop_rope(Stream *stream);

/* Replaces the rope that is at the front with its parts, one level down. */
void stream_unfold(Stream *stream);

/* Takes the next command that is not in the ignored set, or returns END_OF_STREAM. A rope that
 * holds only ignored commands is passed over whole. */
static inline int stream_take(Stream *stream, CommandSet ignored)
{
    while (stream->next < stream->end) {
        const Command command = *stream->next;
        if (LIKELY(command != ROPE_MARK)) {
            stream->next++;
            if (!set_has(ignored, command))
                return command;
        } else if (set_is_within(rope_commands(stream_rope(stream)), ignored)) {
            note_fast_path(stream->heap->clock, "rope skipped");
            stream_drop_rope(stream);
        } else {
            stream_unfold(stream);
        }
    }
    return END_OF_STREAM;
}

/* Takes all that is left, and writes each command as its symbol. */
void stream_write(Stream *stream, Output *output);

/* Moves all that is left to the end of the section. */
void stream_drain(Stream *stream, Section *section);

#endif
