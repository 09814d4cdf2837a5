/* A section of the frame: a rope, followed by a short flat tail. New commands go into the tail,
 * which moves into the rope when it is full. Most sections of most programs are only a tail, and
 * never need the allocator. A Section of all zero bytes is empty. */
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

/* Returns the first command of a section that is not empty. */
static inline Command section_first(const Section *section)
{
    return rope_is_empty(section->rope) ? section->tail[0] : rope_first(section->rope);
}

/* Returns the last command of a section that is not empty. */
static inline Command section_last(const Section *section)
{
    return section->tail_length > 0 ? section->tail[section->tail_length - 1]
                                    : rope_last(section->rope);
}

/* Makes an empty section, in memory that holds no rope yet. */
static inline void section_init(Section *section)
{
    section->rope = EMPTY_ROPE;
    section->tail_length = 0;
}

/* Empties the section, and releases its rope. */
static inline void section_clear(Heap *heap, Section *section)
{
    rope_release(heap, section->rope);
    section_init(section);
}

/* Moves the tail into the rope, so that the rope is the whole section. */
void section_seal(Heap *heap, Section *section);

static inline void section_add_command(Heap *heap, Section *section, Command command)
{
    if (UNLIKELY(section->tail_length == FLAT_LENGTH))
        section_seal(heap, section);
    section->tail[section->tail_length++] = command;
}

/* Adds a flat string to the end. The string is never split between two leaves: if it is passive,
 * the leaf that gets it can then tell. */
static inline void section_add_flat(Heap *heap, Section *section, Flat flat)
{
    if (UNLIKELY(section->tail_length + flat.length > FLAT_LENGTH))
        section_seal(heap, section);
    Command *end = section->tail + section->tail_length;
    section->tail_length += (uint8_t)flat.length;
    for (size_t i = 0; i < flat.length; i++)
        end[i] = flat.at[i];
}

/* Adds a rope to the end. The caller keeps its own reference. */
void section_add_rope(Heap *heap, Section *section, Rope rope);

/* Adds a copy of another section to the end. */
void section_add_section(Heap *heap, Section *section, const Section *more);

/* Adds a 7, the passive inside and a 6 to the end, and empties the inside. */
void section_add_group(Heap *heap, Section *section, Section *inside);

/* Adds the pacified form of the flat string to the end. */
void section_add_pacified(Heap *heap, Section *section, Flat flat);

/* Replaces the section with `count` copies of itself. */
void section_repeat(Heap *heap, Section *section, const BigInt *count);

/* Stores the section's value: its count of 1 and 7, less its count of 0 and 6. */
void section_value(Heap *heap, BigInt *value, const Section *section);

#endif
