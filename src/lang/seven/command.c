#include "lang/seven/command.h"

#include "esorun/integer.h"

/* Bracket matching, with the stack of open brackets kept as a set of bits:
 *
 *     string    7 7 1 6 c 7 6 2
 *     passive   . x x x . . . x     c keeps the first 7 from any 6, and 76 is an empty group
 */
uint64_t flat_passive_bits(Flat flat)
{
    uint64_t passive = 0;
    uint64_t open = 0; /* The 7s that a 6 may yet close. */
    for (size_t i = 0; i < flat.length; i++) {
        const Command command = flat.at[i];
        if (command < ACTIVE) {
            passive |= UINT64_C(1) << i;
        } else if (command == BAR) {
            open |= UINT64_C(1) << i;
        } else if (command == PACIFY && open && flat.at[i - 1] != BAR) {
            const size_t start = bit_length(open >> 1);
            open &= bits_between(0, start);
            passive |= bits_between(start, i + 1);
        } else {
            open = 0;
        }
    }
    return passive;
}
