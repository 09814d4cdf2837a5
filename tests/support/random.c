#include "support/random.h"

#include <stdio.h>

/* SplitMix64. */
uint64_t random_bits(Random *random)
{
    uint64_t bits = random->state += UINT64_C(0x9E3779B97F4A7C15);
    bits = (bits ^ bits >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94D049BB133111EB);
    return bits ^ bits >> 31;
}

size_t random_below(Random *random, size_t bound)
{
    return (size_t)(random_bits(random) % bound);
}

void random_join(Random *random, const char *const *pieces, size_t piece_count, size_t length,
                 char *buffer, size_t capacity)
{
    buffer[0] = '\0';
    for (size_t used = 0; length > 0 && used < capacity; length--)
        used += (size_t)snprintf(buffer + used, capacity - used, "%s",
                                 pieces[random_below(random, piece_count)]);
}
