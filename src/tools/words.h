/* A growing list of strings that something else owns. One of all zero bytes is empty. */
#ifndef TOOLS_WORDS_H
#define TOOLS_WORDS_H

#include "esorun/memory.h"

typedef struct Words {
    const char **items;
    size_t count, capacity;
} Words;

static inline void words_add(Heap *heap, Words *words, const char *word)
{
    MEMORY_RESERVE(heap, words->items, words->capacity, words->count + 1);
    words->items[words->count++] = word;
}

#endif
