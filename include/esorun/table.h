/* A table from names to numbers. A Table of all zero bytes is empty. To find or add a name takes a
 * time in proportion to its length, whatever else the table holds. */
#ifndef ESORUN_TABLE_H
#define ESORUN_TABLE_H

#include "esorun/memory.h"

#define TABLE_MISSING UINT32_MAX

typedef struct Table {
    struct TableEntry *entries;
    size_t count, capacity;
    uint32_t root; /* A link to the top of the tree that table.c describes. */
} Table;

/* Returns the name's number, or TABLE_MISSING. */
uint32_t table_find(Heap *heap, const Table *table, Text name);

/* Adds the name with this number, unless it is there already. Either way, it returns the number
 * that the name now has. The name must not be empty, and the table only borrows its bytes. */
uint32_t table_add(Heap *heap, Table *table, Text name, uint32_t number);

void table_free(Heap *heap, Table *table);

#endif
