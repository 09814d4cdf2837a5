/* A table from names to numbers. One of all zero bytes is empty. Finding or adding a name takes
 * time in proportion to its length, whatever else the table holds. */
#ifndef ESORUN_TABLE_H
#define ESORUN_TABLE_H

#include "esorun/memory.h"

#define TABLE_MISSING UINT32_MAX

typedef struct Table {
    struct TableEntry *entries;
    size_t count, capacity;
    uint32_t root; /* Of the tree that table.c describes. */
} Table;

/* The name's number, or TABLE_MISSING. */
uint32_t table_find(Heap *heap, const Table *table, Text name);

/* Gives the name this number unless it has one, and returns the one that it has now. The table
 * borrows the name, which is not empty. */
uint32_t table_add(Heap *heap, Table *table, Text name, uint32_t number);

void table_free(Heap *heap, Table *table);

#endif
