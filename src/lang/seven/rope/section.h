/* A section of the frame: a rope, and after it a flat tail. Most sections of most programs are only
 * a tail, and never touch the allocator. One of all zero bytes is empty. */
#ifndef SEVEN_SECTION_H
#define SEVEN_SECTION_H

#include "lang/seven/rope/rope.h"

typedef struct Section {
    Rope rope;
    uint8_t tail_length;
    Command tail[FLAT_LENGTH];
} Section;

static_assert(sizeof(Section) <= 64, "a section fits a cache line");

static inline Flat section_tail(const Section *section)
{
    return (Flat){section->tail, section->tail_length};
}

static inline bool section_is_empty(const Section *section)
{
    return section->tail_length == 0 && rope_is_empty(section->rope);
}

static inline uint64_t section_length(const Section *section)
{
    return saturating_add(rope_length(section->rope), section->tail_length);
}

static inline CommandSet section_commands(const Section *section)
{
    return rope_commands(section->rope) | flat_commands(section_tail(section));
}

/* These two are for a section that is not empty. */
static inline Command section_first(const Section *section)
{
    return rope_is_empty(section->rope) ? section->tail[0] : rope_first(section->rope);
}

static inline Command section_last(const Section *section)
{
    return section->tail_length > 0 ? section->tail[section->tail_length - 1]
                                    : rope_last(section->rope);
}

/* Makes an empty section of memory that holds none yet. */
static inline void section_init(Section *section)
{
    section->rope = EMPTY_ROPE;
    section->tail_length = 0;
}

static inline void section_clear(Heap *heap, Section *section)
{
    rope_release(heap, section->rope);
    section_init(section);
}

/* Moves the tail into the rope. */
void section_seal(Heap *heap, Section *section);

static inline void section_add_command(Heap *heap, Section *section, Command command)
{
    if (UNLIKELY(section->tail_length == FLAT_LENGTH))
        section_seal(heap, section);
    section->tail[section->tail_length++] = command;
}

/* The string is never cut, so that one which is passive stays known as such. */
static inline void section_add_flat(Heap *heap, Section *section, Flat flat)
{
    if (UNLIKELY(section->tail_length + flat.length > FLAT_LENGTH))
        section_seal(heap, section);
    Command *end = section->tail + section->tail_length;
    section->tail_length += (uint8_t)flat.length;
    for (size_t i = 0; i < flat.length; i++)
        end[i] = flat.at[i];
}

/* These borrow what they add. */
void section_add_rope(Heap *heap, Section *section, Rope rope);
void section_add_section(Heap *heap, Section *section, const Section *more);

/* Adds 7, the passive inside and 6, and empties the inside. */
void section_add_group(Heap *heap, Section *section, Section *inside);

/* Adds the flat string, pacified. */
void section_add_pacified(Heap *heap, Section *section, Flat flat);

void section_repeat(Heap *heap, Section *section, const BigInt *count);
void section_value(Heap *heap, BigInt *value, const Section *section);

#endif
