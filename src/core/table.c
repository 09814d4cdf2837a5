/* Open addressing with linear probing, in a power of two of entries that are at most half full. */
#include "esorun/table.h"

#include "esorun/integer.h"
#include "esorun/memory.h"

typedef struct TableEntry {
    Text name; /* Empty if the entry is free. */
    uint32_t hash, number;
} TableEntry;

/* FNV-1a, folded so that the low bits depend on all the others. */
static uint32_t hash_of(Text name)
{
    uint64_t hash = UINT64_C(14695981039346656037);
    for (size_t i = 0; i < name.length; i++)
        hash = (hash ^ name.bytes[i]) * UINT64_C(1099511628211);
    return (uint32_t)(hash ^ hash >> 32);
}

/* The name's entry, or the free one where it belongs. */
static TableEntry *probe(Heap *heap, const Table *table, Text name, uint32_t hash)
{
    for (size_t i = hash;; i++) {
        clock_poll(heap->clock, 1);
        TableEntry *entry = &table->entries[i & (table->capacity - 1)];
        if (entry->name.length == 0 || (entry->hash == hash && text_equals(entry->name, name)))
            return entry;
    }
}

uint32_t table_find(Heap *heap, const Table *table, Text name)
{
    if (table->count == 0)
        return TABLE_MISSING;
    const TableEntry *entry = probe(heap, table, name, hash_of(name));
    return entry->name.length > 0 ? entry->number : TABLE_MISSING;
}

static void grow(Heap *heap, Table *table)
{
    Table grown = {NULL, table->count, size_max(8, 2 * table->capacity)};
    grown.entries =
        memory_alloc_zeroed(heap, memory_size(heap, 0, grown.capacity, sizeof(TableEntry)));
    for (size_t i = 0; i < table->capacity; i++) {
        const TableEntry *entry = &table->entries[i];
        if (entry->name.length > 0)
            *probe(heap, &grown, entry->name, entry->hash) = *entry;
    }
    memory_free(heap, table->entries, table->capacity * sizeof(TableEntry));
    *table = grown;
}

uint32_t table_add(Heap *heap, Table *table, Text name, uint32_t number)
{
    if (table->count >= table->capacity / 2)
        grow(heap, table);
    const uint32_t hash = hash_of(name);
    TableEntry *entry = probe(heap, table, name, hash);
    if (entry->name.length == 0) {
        *entry = (TableEntry){name, hash, number};
        table->count++;
    }
    return entry->number;
}

void table_free(Heap *heap, Table *table)
{
    memory_free(heap, table->entries, table->capacity * sizeof(TableEntry));
    *table = (Table){0};
}
