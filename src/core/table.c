/* The table is a crit-bit tree (a binary Patricia trie). Each leaf is a name. Each fork holds the
 * first bit at which the names below it differ, and a search follows its own name's bits:
 *
 *     "ab", "b", "ax":          byte 0: a or b?
 *                               /             \
 *                     byte 1: b or x?         "b"
 *                       /        \
 *                    "ab"        "ax"
 *
 * The bits rise on the way down, so a search costs at most a few steps for each byte of its name.
 * That holds for any names at all, whereas a program can be written whose names all collide in a
 * hash table.
 *
 * Each name but the first adds one fork, which is kept in the same entry. Later names only push
 * that name further down, so an entry's name always lies below the entry's fork. */
#include "esorun/table.h"

#include "esorun/memory.h"

/* A byte is read as nine bits, of which the first says whether the name has that byte at all. */
enum {
    BITS_PER_BYTE = 9,
    IS_PRESENT = 0x100,
};

/* An entry holds one name and one fork. A link to its fork is twice its index, and a link to its
 * name is one more than that. */
typedef struct TableEntry {
    Text name;
    uint32_t number;
    uint32_t bit;      /* The index of the bit that the fork tests. */
    uint32_t links[2]; /* For the names that have a 0 there, and for those with a 1. */
} TableEntry;

static bool is_fork(uint32_t link)
{
    return link % 2 == 0;
}

static unsigned nine_bits(Text name, size_t byte)
{
    return byte < name.length ? IS_PRESENT | name.bytes[byte] : 0;
}

static bool bit_of(Text name, uint32_t bit)
{
    return nine_bits(name, bit / BITS_PER_BYTE) & (IS_PRESENT >> bit % BITS_PER_BYTE);
}

/* Returns the entry whose name has the longest start in common with this one. The table must not be
 * empty. The search stops at a fork that lies past the name's end, as all the names below that fork
 * have equally much in common with it. */
static const TableEntry *find_nearest(Heap *heap, const Table *table, Text name)
{
    uint32_t link = table->root;
    const TableEntry *entry = &table->entries[link / 2];
    while (is_fork(link) && entry->bit / BITS_PER_BYTE <= name.length) {
        clock_poll(heap->clock, 1);
        link = entry->links[bit_of(name, entry->bit)];
        entry = &table->entries[link / 2];
    }
    return entry;
}

uint32_t table_find(Heap *heap, const Table *table, Text name)
{
    if (table->count == 0)
        return TABLE_MISSING;
    const TableEntry *entry = find_nearest(heap, table, name);
    return text_equals(entry->name, name) ? entry->number : TABLE_MISSING;
}

/* Returns the first bit at which two different names differ. */
static uint32_t first_difference(Text a, Text b)
{
    size_t byte = 0;
    while (nine_bits(a, byte) == nine_bits(b, byte))
        byte++;
    uint32_t bit = (uint32_t)byte * BITS_PER_BYTE;
    while (bit_of(a, bit) == bit_of(b, bit))
        bit++;
    return bit;
}

/* Puts the fork of a new entry into the tree, above the first fork that tests a later bit. */
static void insert_fork(Table *table, uint32_t index)
{
    TableEntry *added = &table->entries[index];
    uint32_t *link = &table->root;
    while (is_fork(*link) && table->entries[*link / 2].bit < added->bit) {
        TableEntry *fork = &table->entries[*link / 2];
        link = &fork->links[bit_of(added->name, fork->bit)];
    }
    const bool side = bit_of(added->name, added->bit);
    added->links[side] = 2 * index + 1;
    added->links[!side] = *link;
    *link = 2 * index;
}

uint32_t table_add(Heap *heap, Table *table, Text name, uint32_t number)
{
    TableEntry added = {.name = name, .number = number};
    if (table->count > 0) {
        const TableEntry *nearest = find_nearest(heap, table, name);
        if (text_equals(nearest->name, name))
            return nearest->number;
        added.bit = first_difference(name, nearest->name);
    }
    MEMORY_RESERVE(heap, table->entries, table->capacity, table->count + 1);
    const uint32_t index = (uint32_t)table->count++;
    table->entries[index] = added;
    if (index == 0)
        table->root = 1;
    else
        insert_fork(table, index);
    return number;
}

void table_free(Heap *heap, Table *table)
{
    memory_free(heap, table->entries, table->capacity * sizeof(TableEntry));
    *table = (Table){0};
}
