/* Conversion to and from decimal, by divide and conquer.
 *
 * Decimal digits are taken in chunks that each fit a limb. So a number of n chunks fits n limbs,
 * and is converted in place in one such array. To write a number, each level divides every part of
 * the array by a power of ten, and stores the quotient and the remainder as that part's two halves:
 *
 *     |        31415926       |
 *     |   3141    |   5926    |        divided by 10^4
 *     | 31  | 41  | 59  | 26  |        divided by 10^2
 *
 * Reading runs the other way, and multiplies. All the parts of a level use the same power of ten,
 * so its reciprocal or its transform is made only once. The shortest parts are converted a chunk at
 * a time. */
#include "num/divide.h"
#include "num/magnitude.h"
#include "num/thresholds.h"

#include <inttypes.h>

#if LIMB_BITS == 64
#define CHUNK UINT64_C(10000000000000000000)
#define CHUNK_DIGITS 19
#else
#define CHUNK UINT32_C(1000000000)
#define CHUNK_DIGITS 9
#endif

/* The array, and how it is cut into parts. At each level all parts have the same width, except that
 * the most significant may be shorter. */
typedef struct Parts {
    Heap *heap;
    Limb *limbs;
    size_t size;
    size_t shortest; /* The size of a part at level 0. It doubles with each level. */
    size_t levels;   /* The number of the top level, where the whole array is one part. */
} Parts;

static size_t chunks_for(size_t digits)
{
    return digits / CHUNK_DIGITS + (digits % CHUNK_DIGITS != 0);
}

/* Halves an array of this size until its parts are below the threshold. The caller sets `limbs`. */
static Parts cut(Heap *heap, size_t size, size_t threshold)
{
    Parts parts = {.heap = heap, .size = size, .shortest = size};
    for (; parts.shortest >= threshold; parts.levels++)
        parts.shortest = (parts.shortest + 1) / 2;
    return parts;
}

/* Returns the size of the part that starts at this limb, in a level of this width. */
static size_t part_size(const Parts *parts, size_t start, size_t width)
{
    return size_min(width, parts->size - start);
}

/* Returns where the digits of the part that starts at this limb end, in a string of `count`
 * digits. */
static size_t digits_end(size_t start, size_t count)
{
    return count - size_min(start * CHUNK_DIGITS, count);
}

/* Computes CHUNK to the power of a level's width. Above level 0 that is the square of `below`, the
 * power for the level below. */
static void make_power(const Parts *parts, size_t level, BigInt *power, const BigInt *below)
{
    if (level == 0)
        bigint_power_of_ten(parts->heap, power, (uint64_t)parts->shortest * CHUNK_DIGITS);
    else
        bigint_multiply(parts->heap, power, below, below);
}

/* ---- Reading ---- */

/* Converts the digits by Horner's rule, a chunk at a time. It writes one limb for each chunk. */
static void read_part(Limb *number, Text digits)
{
    size_t size = 0;
    for (size_t at = 0; at < digits.length; size++) {
        Limb chunk = 0;
        const size_t end = at + (at == 0 ? (digits.length - 1) % CHUNK_DIGITS + 1 : CHUNK_DIGITS);
        for (; at < end; at++)
            chunk = chunk * 10 + (Limb)(digits.bytes[at] - '0');
        number[size] = limbs_scale(number, (Limbs){number, size}, CHUNK);
        limbs_increment(number, size + 1, chunk);
    }
}

/* Joins each pair of parts of this width into one, as high * power + low. The power is
 * CHUNK^width. */
static void join_level(const Parts *parts, size_t width, Limbs power)
{
    note_fast_path(parts->heap->clock, "decimals joined");
    const size_t zeros = limbs_low_zeros(power);
    Limb *const joined = limbs_alloc(parts->heap, 2 * width);
    Multiplier by_power;
    multiplier_open(&by_power, parts->heap, limbs_above(power, zeros), width);
    for (size_t start = 0; start + width < parts->size; start += 2 * width) {
        const size_t size = part_size(parts, start, 2 * width);
        const Limbs both = {parts->limbs + start, size};
        const Limbs high = limbs_trim(limbs_above(both, width));
        const size_t product_size = high.size + power.size - zeros;
        multiplier_apply(&by_power, joined, high);
        limbs_clear(parts->limbs + start + width, size - width);
        limbs_increase(parts->limbs + start + zeros, size - zeros, (Limbs){joined, product_size});
    }
    multiplier_close(&by_power);
    limbs_free(parts->heap, joined, 2 * width);
}

void bigint_parse(Heap *heap, BigInt *result, Text digits)
{
    Magnitude *const number = magnitude_new(heap, chunks_for(digits.length));
    Parts parts = cut(heap, number->capacity, PARSE_SPLIT_THRESHOLD);
    parts.limbs = number->limbs;
    for (size_t start = 0; start < parts.size; start += parts.shortest) {
        const size_t first = digits_end(start + parts.shortest, digits.length);
        const size_t length = digits_end(start, digits.length) - first;
        clock_poll(heap->clock, length);
        read_part(parts.limbs + start, (Text){digits.bytes + first, length});
    }
    BigInt power = {0};
    for (size_t level = 0; level < parts.levels; level++) {
        SmallLimbs room;
        make_power(&parts, level, &power, &power);
        join_level(&parts, parts.shortest << level, bigint_limbs(&power, &room));
    }
    bigint_free(heap, &power);
    bigint_adopt(heap, result, number, parts.size, false);
}

/* ---- Writing ---- */

/* Writes the last `count` digits of a chunk, just before `end`. */
static ALWAYS_INLINE void spell_chunk(uint8_t *end, Limb chunk, size_t count)
{
    for (; count >= 2; count -= 2, chunk /= 100) {
        const unsigned two = (unsigned)(chunk % 100);
        *--end = (uint8_t)('0' + two % 10);
        *--end = (uint8_t)('0' + two / 10);
    }
    if (count > 0)
        *--end = (uint8_t)('0' + chunk % 10);
}

/* Writes the number as exactly `count` digits, which must be enough. The number is destroyed. */
static void spell_part(const Clock *clock, uint8_t *digits, size_t count, Limb *number, size_t size)
{
    while (count > 0) {
        const size_t length = size_min(count, CHUNK_DIGITS);
        size = limbs_trim((Limbs){number, size}).size;
        spell_chunk(digits + count,
                    limbs_divide_by_limb(clock, number, (Limbs){number, size}, CHUNK), length);
        count -= length;
    }
}

/* Splits each part into two of this width. The power is CHUNK^width. */
static void split_level(const Parts *parts, size_t width, Limbs power)
{
    note_fast_path(parts->heap->clock, "decimals split");
    const size_t quotient_room = 2 * width - power.size + 1;
    Limb *const quotient = limbs_alloc(parts->heap, quotient_room);
    Divisor by_power;
    divisor_open(&by_power, parts->heap, power, 2 * power.size, (parts->size / width + 1) / 2);
    for (size_t start = 0; start + width < parts->size; start += 2 * width) {
        Limb *const part = parts->limbs + start;
        const size_t size = part_size(parts, start, 2 * width);
        const Limbs number = limbs_trim((Limbs){part, size});
        if (number.size < power.size)
            continue;
        divisor_divide(&by_power, quotient, part, number);
        limbs_clear(part + power.size, width - power.size);
        limbs_copy(part + width, size - width,
                   limbs_trim((Limbs){quotient, number.size - power.size + 1}));
    }
    divisor_close(&by_power);
    limbs_free(parts->heap, quotient, quotient_room);
}

/* Makes the power for each level, from the bottom up, and then splits from the top down. */
static void split_all_levels(const Parts *parts)
{
    BigInt powers[64];
    for (size_t level = 0; level < parts->levels; level++) {
        powers[level] = bigint_of(0);
        make_power(parts, level, &powers[level], level > 0 ? &powers[level - 1] : NULL);
    }
    for (size_t level = parts->levels; level-- > 0;) {
        SmallLimbs room;
        split_level(parts, parts->shortest << level, bigint_limbs(&powers[level], &room));
        bigint_free(parts->heap, &powers[level]);
    }
}

/* Returns how many decimal digits the number has, or one more. The factor is log10(2), rounded
 * up. */
static uint64_t estimate_digits(const BigInt *number)
{
    return (uint64_t)((double)bigint_bit_length(number) * 0.30102999566399) + 1;
}

Text bigint_digits(Heap *heap, const BigInt *number)
{
    const size_t room = memory_size(heap, 0, estimate_digits(number), 1);
    const size_t size = chunks_for(room);
    Parts parts = cut(heap, size, DECIMAL_SPLIT_THRESHOLD);
    parts.limbs = limbs_alloc(heap, size);
    SmallLimbs small;
    limbs_copy(parts.limbs, size, bigint_limbs(number, &small));
    split_all_levels(&parts);

    uint8_t *const digits = memory_alloc(heap, room);
    for (size_t start = 0; start < size; start += parts.shortest) {
        const size_t first = digits_end(start + parts.shortest, room);
        const size_t count = digits_end(start, room) - first;
        clock_poll(heap->clock, count);
        spell_part(heap->clock, digits + first, count, parts.limbs + start,
                   part_size(&parts, start, parts.shortest));
    }
    limbs_free(heap, parts.limbs, size);

    size_t zeros = 0;
    while (zeros + 1 < room && digits[zeros] == '0')
        zeros++;
    memmove(digits, digits + zeros, room - zeros);
    return (Text){memory_resize(heap, digits, room, room - zeros), room - zeros};
}

void bigint_print(Output *output, const BigInt *number)
{
    if (!number->big) {
        output_decimal(output, number->small);
        return;
    }
    const Text digits = bigint_digits(output->heap, number);
    if (bigint_sign(number) < 0)
        output_byte(output, '-');
    output_text(output, digits);
    memory_free_text(output->heap, digits);
}

bool bigint_is_longer_than(const BigInt *number, size_t digits)
{
    return number->big && estimate_digits(number) > digits;
}

void bigint_print_brief(Output *output, const BigInt *number, size_t budget)
{
    if (bigint_is_longer_than(number, budget))
        output_format(output, "%s{about %" PRIu64 " digits}", bigint_sign(number) < 0 ? "-" : "",
                      estimate_digits(number));
    else
        bigint_print(output, number);
}
