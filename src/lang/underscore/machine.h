/* The string of a _ program, as the part that the pointer has passed and the rest.
 *
 * A step takes a character from the front of the rest and adds at most one to its end, so the rest
 * is a queue that never grows. It lives in a ring buffer of the program's length. For  hi%%:
 *
 *     ring   h i % %      h i % %      h i % %      h i % %
 *     rest   hi%%         i%%h         %%hi         %h
 *     front  0            1            2            3
 *
 * The passed part cannot matter again, and is kept only if it is to be shown. */
#ifndef UNDERSCORE_MACHINE_H
#define UNDERSCORE_MACHINE_H

#include "esorun/language.h"

#include <assert.h>

typedef struct UnderscoreMachine {
    Run *run;
    Character *ring;
    size_t capacity;
    size_t front, length; /* Where the rest starts in the ring, and how long it is. */
    size_t commands;      /* How many of % $ ^ \ the rest holds. */

    bool keeps_passed;
    uint8_t *passed; /* The passed part, as UTF-8, if it is kept. */
    size_t passed_length, passed_capacity;

    size_t in_source;  /* How many characters at the front still stand where the source had them. */
    Position position; /* Where the first of those stands in the source. */
} UnderscoreMachine;

UnderscoreMachine *underscore_load(Run *run);
void underscore_free(UnderscoreMachine *m);

/* Returns the character that lies this far past the pointer. */
static inline Character underscore_at(const UnderscoreMachine *m, size_t offset)
{
    assert(offset < m->capacity);
    const size_t index = m->front + offset;
    return m->ring[index < m->capacity ? index : index - m->capacity];
}

/* Whether the program is sure never to end. With no command left, its rest only rotates. */
static inline bool underscore_is_endless(const UnderscoreMachine *m)
{
    return m->length > 0 && m->commands == 0;
}

/* Takes one step. The rest must not be empty. */
void underscore_step(UnderscoreMachine *m);

#endif
