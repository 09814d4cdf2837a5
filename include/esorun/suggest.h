/* Finds the valid word that is nearest to a mistyped one. */
#ifndef ESORUN_SUGGEST_H
#define ESORUN_SUGGEST_H

#include "esorun/text.h"

/* Start with only `typed` set, and offer every valid word. */
typedef struct Suggestion {
    Text typed;
    Text nearest; /* Of words equally near, the first. Its bytes are NULL if none is near. */
    size_t distance;
} Suggestion;

/* Makes the word the nearest, if it is near enough to the typed one and nearer than any so far. */
void suggestion_offer(Suggestion *suggestion, Text word);

#endif
