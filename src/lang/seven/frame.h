/* The frame: a row of sections with a bar between neighbours. There is always a first section.
 *
 * Commands touch only the last three, but programs leave millions behind them. So the last few
 * hundred stand in a window, and the rest are stowed at a byte for each bar and command. */
#ifndef SEVEN_FRAME_H
#define SEVEN_FRAME_H

#include "lang/seven/rope/stream.h"

enum {
    WINDOW_SECTIONS = 128,
    STOWED_BAR = 6, /* No command has this code. */
};

static_assert(STOWED_BAR > 5 && (int)STOWED_BAR < ROPE_MARK, "a bar is no command and no mark");

typedef struct SevenFrame {
    Section *last;
    Stream stowed; /* Backward: from its front, a bar and then the section before that bar. */
    size_t stowed_count;
    Section window[WINDOW_SECTIONS];
} SevenFrame;

/* Starts with two bars. */
void frame_init(Heap *heap, SevenFrame *frame);
void frame_free(SevenFrame *frame);

/* Puts the frame back as frame_init made it. */
void frame_reset(SevenFrame *frame);

static inline size_t frame_section_count(const SevenFrame *frame)
{
    return frame->stowed_count + (size_t)(frame->last - frame->window) + 1;
}

/* A borrowed copy of a section, counted from the first. A stowed one takes a search. */
Section frame_section(const SevenFrame *frame, size_t index);

/* The slow halves of the functions below. */
void frame_stow(SevenFrame *frame);
void frame_unstow(SevenFrame *frame);

/* Whether there are that many bars, 1 or 2. If so, the sections around them are in the window. */
static inline bool frame_has_bars(SevenFrame *frame, ptrdiff_t count)
{
    if (UNLIKELY(frame->last - frame->window < count) && frame->stowed_count > 0)
        frame_unstow(frame);
    return frame->last - frame->window >= count;
}

/* Returns the new last section, which the caller must fill in at once. */
static inline Section *frame_add_bar(SevenFrame *frame)
{
    if (UNLIKELY(frame->last == frame->window + WINDOW_SECTIONS - 1))
        frame_stow(frame);
    return ++frame->last;
}

/* Deletes the last section and the bar before it, which frame_has_bars has found. */
static inline void frame_drop(SevenFrame *frame)
{
    assert(frame->last > frame->window);
    rope_release(frame->stowed.heap, frame->last->rope);
    frame->last--;
}

#endif
