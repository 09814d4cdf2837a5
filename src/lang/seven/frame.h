/* The frame: a row of sections with a bar between neighbours. There is always a first section.
 *
 * Commands touch only the last three sections, but a program may leave millions behind it. So only
 * the last hundred or so are kept as Sections, in the window. The earlier ones are stowed in a
 * stream, where each bar, each command of a tail and each rope takes one byte. They move between
 * the two half a window at a time. */
#ifndef SEVEN_FRAME_H
#define SEVEN_FRAME_H

#include "lang/seven/rope/stream.h"

enum {
    WINDOW_SECTIONS = 128,
    STOWED_BAR = 6, /* No command has this code. */
};

static_assert(STOWED_BAR > 5 && (int)STOWED_BAR < ROPE_MARK, "a bar is no command and no mark");

typedef struct SevenFrame {
    Section *last; /* Points into the window. */
    /* The stowed sections, last first. Each is a bar, its tail reversed, and any rope. */
    Stream stowed;
    size_t stowed_count;
    Section window[WINDOW_SECTIONS];
} SevenFrame;

/* Makes the frame with which a program starts: two bars, and so three empty sections. */
void frame_init(Heap *heap, SevenFrame *frame);
void frame_free(SevenFrame *frame);

/* Puts the frame back as frame_init made it. */
void frame_reset(SevenFrame *frame);

static inline size_t frame_section_count(const SevenFrame *frame)
{
    return frame->stowed_count + (size_t)(frame->last - frame->window) + 1;
}

/* Returns a section by its index from the first. The copy borrows its rope. To find a stowed
 * section takes a time that follows its distance from the window. */
Section frame_section(const SevenFrame *frame, size_t index);

/* Stows the first half of a full window. */
void frame_stow(SevenFrame *frame);

/* Brings half a window of stowed sections back. */
void frame_unstow(SevenFrame *frame);

/* Whether the frame has at least this many bars, which is 1 or 2. If it has, the sections around
 * them are in the window afterwards. */
static inline bool frame_has_bars(SevenFrame *frame, ptrdiff_t count)
{
    if (UNLIKELY(frame->last - frame->window < count) && frame->stowed_count > 0)
        frame_unstow(frame);
    return frame->last - frame->window >= count;
}

/* Adds a bar, and returns the new last section. The caller must fill that in at once. */
static inline Section *frame_add_bar(SevenFrame *frame)
{
    if (UNLIKELY(frame->last == frame->window + WINDOW_SECTIONS - 1))
        frame_stow(frame);
    return ++frame->last;
}

/* Deletes the last section and the bar before it. Call frame_has_bars first. */
static inline void frame_drop(SevenFrame *frame)
{
    assert(frame->last > frame->window);
    rope_release(frame->stowed.heap, frame->last->rope);
    frame->last--;
}

#endif
