/* Suggests a word for a mistyped one, by edit distance. The interface is in
 * include/esorun/suggest.h. */
#include "esorun/suggest.h"

#include "esorun/integer.h"

enum {
    LONGEST_WORD = 32,
    SHORTEST_PART = 3,
    LETTERS_PER_SLIP = 3, /* A word is near if it has at most one slip in this many letters. */
};

/* Whether the last two letters before these places are the same two, the other way round. */
static bool ends_swapped(Text a, size_t i, Text b, size_t j)
{
    return i > 1 && j > 1 && a.bytes[i - 1] == b.bytes[j - 2] && a.bytes[i - 2] == b.bytes[j - 1];
}

/* How many insertions, deletions, changes and swaps of neighbours turn a into b. */
static size_t edit_distance(Text a, Text b)
{
    const size_t rows = size_min(a.length, LONGEST_WORD);
    const size_t columns = size_min(b.length, LONGEST_WORD);
    size_t cost[LONGEST_WORD + 1][LONGEST_WORD + 1] = {{0}};
    for (size_t i = 0; i <= LONGEST_WORD; i++)
        cost[i][0] = cost[0][i] = i;
    for (size_t i = 1; i <= rows; i++)
        for (size_t j = 1; j <= columns; j++) {
            const size_t changed =
                cost[i - 1][j - 1] + (ascii_lower(a.bytes[i - 1]) != b.bytes[j - 1]);
            const size_t swapped = ends_swapped(a, i, b, j) ? cost[i - 2][j - 2] + 1 : changed;
            cost[i][j] =
                size_min(size_min(changed, swapped), size_min(cost[i - 1][j], cost[i][j - 1]) + 1);
        }
    return cost[rows][columns];
}

/* Whether the whole, or what follows a hyphen in it, starts with the part. */
static bool is_part_of(Text part, Text whole)
{
    for (size_t at = 0; part.length >= SHORTEST_PART && at < whole.length; at++)
        if ((at == 0 || whole.bytes[at - 1] == '-') &&
            text_starts_with(text_after(whole, at), part))
            return true;
    return false;
}

void suggestion_offer(Suggestion *suggestion, Text word)
{
    /* "memory" is far from "max-memory" by edits, yet plainly means it. */
    const Text typed = suggestion->typed;
    const bool related = is_part_of(typed, word) || is_part_of(word, typed);
    const size_t distance = related ? 1 : edit_distance(typed, word);
    const bool is_near = distance * LETTERS_PER_SLIP <= size_max(typed.length, word.length);
    if (is_near && (!suggestion->nearest.bytes || distance < suggestion->distance)) {
        suggestion->nearest = word;
        suggestion->distance = distance;
    }
}
