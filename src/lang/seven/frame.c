#include "lang/seven/frame.h"

#include <string.h>

enum {
    BATCH = WINDOW_SECTIONS / 2
};

static void start(SevenFrame *frame, Stream stowed)
{
    frame->stowed = stowed;
    frame->stowed_count = 0;
    frame->last = frame->window + 2;
    for (Section *section = frame->window; section <= frame->last; section++)
        section_init(section);
}

void frame_init(Heap *heap, SevenFrame *frame)
{
    start(frame, stream_new(heap));
}

void frame_reset(SevenFrame *frame)
{
    const Stream stowed = stream_new(frame->stowed.heap);
    frame_free(frame);
    start(frame, stowed);
}

void frame_free(SevenFrame *frame)
{
    for (Section *section = frame->window; section <= frame->last; section++)
        section_clear(frame->stowed.heap, section);
    stream_free(&frame->stowed);
}

/* Returns how many bytes of the window are in use. */
static size_t window_size(const SevenFrame *frame)
{
    return (size_t)(frame->last - frame->window + 1) * sizeof(Section);
}

void frame_stow(SevenFrame *frame)
{
    Stream *stowed = &frame->stowed;
    assert(frame->last == frame->window + WINDOW_SECTIONS - 1);
    stream_reserve(stowed, (size_t)BATCH * (FLAT_LENGTH + 2));
    stream_reserve_ropes(stowed, BATCH);
    for (const Section *section = frame->window; section < frame->window + BATCH; section++) {
        if (!rope_is_empty(section->rope))
            stream_put_rope(stowed, section->rope);
        for (size_t i = 0; i < section->tail_length; i++)
            *--stowed->next = section->tail[i];
        *--stowed->next = STOWED_BAR;
    }
    frame->stowed_count += BATCH;
    frame->last -= BATCH;
    memmove(frame->window, frame->window + BATCH, window_size(frame));
}

/* Takes the section at the front of the stowed ones, with its bar. */
static void unstow_section(Stream *stowed, Section *section)
{
    const Command *last = ++stowed->next;
    while (stowed->next < stowed->end && *stowed->next != STOWED_BAR && *stowed->next != ROPE_MARK)
        stowed->next++;
    section->tail_length = (uint8_t)(stowed->next - last);
    for (size_t i = 0; i < section->tail_length; i++)
        section->tail[i] = last[section->tail_length - 1 - i];
    const bool has_rope = stowed->next < stowed->end && *stowed->next == ROPE_MARK;
    section->rope = has_rope ? stream_take_rope(stowed) : EMPTY_ROPE;
}

Section frame_section(const SevenFrame *frame, size_t index)
{
    assert(index < frame_section_count(frame));
    if (index >= frame->stowed_count)
        return frame->window[index - frame->stowed_count];
    Stream reader = frame->stowed;
    Section section = {0};
    for (size_t later = frame->stowed_count; later > index; later--) {
        clock_poll(reader.heap->clock, 1);
        unstow_section(&reader, &section);
    }
    return section;
}

void frame_unstow(SevenFrame *frame)
{
    assert(frame->stowed_count >= BATCH && frame->last - frame->window < BATCH);
    memmove(frame->window + BATCH, frame->window, window_size(frame));
    frame->last += BATCH;
    frame->stowed_count -= BATCH;
    for (size_t i = BATCH; i-- > 0;)
        unstow_section(&frame->stowed, &frame->window[i]);
}
