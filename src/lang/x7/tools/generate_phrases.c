/* Dictionary compression, by the method of Miller and Wegman (LZMW).
 *
 * A table of phrases starts as the alphabet. The text is cut into the longest phrases that the
 * table has, and after each, that phrase joined to the one before it becomes a new entry. So the
 * program can build the same table as it goes, and needs only the indices. For "ababab":
 *
 *     phrase   index   of how many   new entry
 *     a        0       2             2: a
 *     b        1       3             3: ab
 *     ab       3       4             4: bab
 *     ab       3       5             5: abab
 *
 * The indices are the digits of a number whose base grows with the table, under a leading 1. */
#include "lang/x7/tools/draft.h"

enum {
    PHRASES_IN_A_NUMBER = 256,
    LEAST_LOOKAHEAD = 32,
};

#define NO_ENTRY UINT32_MAX

/* Turns a list of the alphabet into the table t, and pushes an empty phrase to be the previous. */
static const char MAKE_TABLE[] = "M]`:t[";

/* Takes a number apart: while it is above its leading 1, push the phrase of its lowest digit,
 * divide that digit off, and add the last two phrases to the table. */
static const char UNPACK[] = "Wd1>d;tcR;tfn@f;tcQ_^^.;tf.:t``p";

/* ---- The table, as a trie ---- */

typedef struct TrieNode {
    uint32_t parent;
    Character character;
    uint32_t entry; /* The index of the phrase that ends here, or NO_ENTRY. */
} TrieNode;

/* Node 0 is the root. The others are found by hashing their parent and character. */
typedef struct Trie {
    TrieNode *nodes;
    size_t node_count, node_capacity;
    uint32_t *slots; /* 0 where there is no node. They are a power of 2, and at most half full. */
    size_t slot_count;
} Trie;

static Trie trie_new(Heap *heap, size_t capacity)
{
    if (capacity > UINT32_MAX / 4)
        memory_exhausted(heap);
    Trie trie = {.node_count = 1, .node_capacity = capacity};
    trie.slot_count = (size_t)2 << bit_length(capacity);
    trie.nodes = memory_alloc(heap, memory_size(heap, 0, capacity, sizeof *trie.nodes));
    trie.slots =
        memory_alloc_zeroed(heap, memory_size(heap, 0, trie.slot_count, sizeof *trie.slots));
    return trie;
}

static void trie_free(Heap *heap, const Trie *trie)
{
    memory_free(heap, trie->nodes, trie->node_capacity * sizeof *trie->nodes);
    memory_free(heap, trie->slots, trie->slot_count * sizeof *trie->slots);
}

static uint32_t *child_slot(const Trie *trie, uint32_t parent, Character character)
{
    const uint64_t key = (uint64_t)parent << 21 | (uint64_t)character;
    for (size_t i = (size_t)(key * UINT64_C(0x9E3779B97F4A7C15) >> 32);; i++) {
        uint32_t *slot = &trie->slots[i & (trie->slot_count - 1)];
        if (*slot == 0 ||
            (trie->nodes[*slot].parent == parent && trie->nodes[*slot].character == character))
            return slot;
    }
}

/* Enters the phrase of the node followed by the suffix, unless the table has it already. */
static void trie_enter(Trie *trie, uint32_t node, Characters suffix, size_t entry)
{
    for (size_t i = 0; i < suffix.count; i++) {
        uint32_t *slot = child_slot(trie, node, suffix.at[i]);
        if (*slot == 0) {
            *slot = (uint32_t)trie->node_count;
            trie->nodes[trie->node_count++] = (TrieNode){node, suffix.at[i], NO_ENTRY};
        }
        node = *slot;
    }
    if (trie->nodes[node].entry == NO_ENTRY)
        trie->nodes[node].entry = (uint32_t)entry;
}

typedef struct Phrase {
    uint32_t node;
    size_t length;
} Phrase;

/* The longest phrase that starts the text. To keep the whole cut linear in time, the search gives
 * up when it has gone about twice as far as the best so far. */
static Phrase longest_phrase(const Trie *trie, Characters text)
{
    Phrase best = {0, 0};
    uint32_t node = 0;
    for (size_t i = 0; i < text.count && i < 2 * best.length + LEAST_LOOKAHEAD; i++) {
        node = *child_slot(trie, node, text.at[i]);
        if (node == 0)
            break;
        if (trie->nodes[node].entry != NO_ENTRY)
            best = (Phrase){node, i + 1};
    }
    return best;
}

/* ---- The program ---- */

/* Writes a run of indices as one number. The table had `size` entries when the first of them was
 * looked up. */
static void write_indices(Draft *draft, const uint32_t *indices, size_t count, size_t size)
{
    BigInt number = bigint_of(1);
    for (size_t i = count; i-- > 0;)
        shift_in_digit(draft->heap, &number, size + i, indices[i]);
    draft_big_number(draft, &number);
    bigint_free(draft->heap, &number);
}

/* Writes the code that builds the text from phrases. The draft must end with code that pushes the
 * alphabet as a list. */
static void write_phrases(Draft *draft, Characters text, Characters alphabet)
{
    Heap *heap = draft->heap;
    Trie trie = trie_new(heap, 1 + alphabet.count + text.count);
    size_t size = 0;
    for (; size < alphabet.count; size++, clock_poll(heap->clock, 1))
        trie_enter(&trie, 0, (Characters){alphabet.at + size, 1}, size);

    draft_code(draft, MAKE_TABLE);
    size_t number_count = 0;
    for (uint32_t previous = 0; text.count > 0;) {
        uint32_t indices[PHRASES_IN_A_NUMBER];
        size_t count = 0;
        for (; count < PHRASES_IN_A_NUMBER && text.count > 0; count++) {
            const Phrase phrase = longest_phrase(&trie, text);
            indices[count] = trie.nodes[phrase.node].entry;
            trie_enter(&trie, previous, (Characters){text.at, phrase.length}, size + count);
            previous = phrase.node;
            text = (Characters){text.at + phrase.length, text.count - phrase.length};
            clock_poll(heap->clock, phrase.length);
        }
        write_indices(draft, indices, count, size);
        size += count;
        if (++number_count > 1)
            draft_code(draft, ".");
    }
    if (number_count > 1)
        draft_code(draft, "E");
    draft_code(draft, UNPACK);
    trie_free(heap, &trie);
}

/* The alphabet is just the characters that occur, written as a text of their own. */
static Draft with_listed_alphabet(Heap *heap, Characters text, CharacterRange range)
{
    const size_t span = (size_t)(range.last - range.first) + 1;
    Character *letters = memory_alloc_zeroed(heap, span * sizeof *letters);
    for (size_t i = 0; i < text.count; i++)
        letters[text.at[i] - range.first] = 1;
    Characters alphabet = {letters, 0};
    for (size_t i = 0; i < span; i++)
        if (letters[i])
            letters[alphabet.count++] = range.first + (Character)i;

    Draft draft = x7_draft_characters(heap, alphabet);
    draft_code(&draft, alphabet.count > 1 ? "W.`" : "]");
    write_phrases(&draft, text, alphabet);
    memory_free(heap, letters, span * sizeof *letters);
    return draft;
}

/* The alphabet is the whole range, which is short to write but makes each index longer. That
 * is not worth trying if the range is longer than the text. */
static Draft with_range_as_alphabet(Heap *heap, Characters text, CharacterRange range)
{
    const size_t span = (size_t)(range.last - range.first) + 1;
    Character *letters = memory_alloc(heap, span * sizeof *letters);
    for (size_t i = 0; i < span; i++)
        letters[i] = range.first + (Character)i;

    Draft draft = {.heap = heap};
    draft_number(&draft, span);
    draft_code(&draft, "i");
    if (range.first > 0) {
        draft_number(&draft, (uint64_t)range.first);
        draft_code(&draft, "+");
    }
    write_phrases(&draft, text, (Characters){letters, span});
    memory_free(heap, letters, span * sizeof *letters);
    return draft;
}

Draft x7_draft_phrases(Heap *heap, Characters text)
{
    const CharacterRange range = characters_range(text);
    const Draft listed = with_listed_alphabet(heap, text, range);
    if ((size_t)(range.last - range.first) > text.count)
        return listed;
    return draft_shorter(listed, with_range_as_alphabet(heap, text, range));
}
