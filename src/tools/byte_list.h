/* Bytes that an output has gathered in a growing block. */
#ifndef TOOLS_BYTE_LIST_H
#define TOOLS_BYTE_LIST_H

#include "esorun/output.h"

/* Start with only `heap` set. Its output points at it, so it cannot be moved then. */
typedef struct ByteList {
    Heap *heap;
    uint8_t *bytes;
    size_t length, capacity;
    size_t limit; /* If not 0, the bytes past this many are dropped. */
    uint8_t buffer[1024];
} ByteList;

/* Adds the text, or as much of it as the limit allows. */
void byte_list_add(ByteList *list, Text text);

/* An output that adds to the list as it is flushed. Its own heap may be another than the list's. */
Output byte_list_output(ByteList *list, Heap *heap);

Text byte_list_text(const ByteList *list);

#endif
