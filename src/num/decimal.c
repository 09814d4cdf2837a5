/* To and from decimal. A long number is split in two at a power of ten, so the cost is that of a
 * few multiplications. Each level of the recursion halves the digits, so it is at most 64 deep. */
#include "num/magnitude.h"

#include "esorun/memory.h"

#include <inttypes.h>
#include <string.h>

#if LIMB_BITS == 64
#define CHUNK UINT64_C(10000000000000000000)
enum {
    CHUNK_DIGITS = 19
};
#else
#define CHUNK UINT32_C(1000000000)
enum {
    CHUNK_DIGITS = 9
};
#endif

enum {
    /* Up to this many chunks are converted one by one. */
    PLAIN_CHUNKS = 16,
    PLAIN_DIGITS = PLAIN_CHUNKS * CHUNK_DIGITS,
};

/* at[i] is 10 to the power of PLAIN_DIGITS * 2^i. They are made when first needed. */
typedef struct Powers {
    BigInt at[64];
    size_t count;
} Powers;

/* Chooses how many of more than PLAIN_DIGITS digits form the low part, and returns 10 to that. */
static const BigInt *split(Heap *heap, Powers *powers, size_t digits, size_t *low_digits)
{
    const size_t level = bit_length((digits - 1) / PLAIN_DIGITS) - 1;
    for (; powers->count <= level; powers->count++) {
        BigInt *power = &powers->at[powers->count];
        *power = bigint_of(0);
        if (powers->count == 0)
            bigint_power_of_ten(heap, power, PLAIN_DIGITS);
        else
            bigint_multiply(heap, power, power - 1, power - 1);
    }
    *low_digits = (size_t)PLAIN_DIGITS << level;
    return &powers->at[level];
}

static void free_powers(Heap *heap, Powers *powers)
{
    while (powers->count > 0)
        bigint_free(heap, &powers->at[--powers->count]);
}

static void parse_plainly(Heap *heap, BigInt *result, Text digits)
{
    Magnitude *number = magnitude_new(heap, digits.length / CHUNK_DIGITS + 1);
    size_t size = 0;
    for (size_t at = 0; at < digits.length;) {
        Limb chunk = 0;
        do
            chunk = chunk * 10 + (Limb)(digits.bytes[at++] - '0');
        while ((digits.length - at) % CHUNK_DIGITS != 0);
        number->limbs[size] = limbs_scale(number->limbs, (Limbs){number->limbs, size}, CHUNK);
        size++;
        limbs_add(number->limbs, (Limbs){number->limbs, size}, (Limbs){&chunk, 1});
    }
    bigint_adopt(heap, result, number, size, false);
}

/* NOLINTNEXTLINE(misc-no-recursion) */
static BigInt parse(Heap *heap, Powers *powers, Text digits)
{
    BigInt number = {0};
    if (digits.length <= PLAIN_DIGITS) {
        parse_plainly(heap, &number, digits);
        return number;
    }
    size_t low_digits;
    const BigInt *power = split(heap, powers, digits.length, &low_digits);
    const size_t high_digits = digits.length - low_digits;
    number = parse(heap, powers, (Text){digits.bytes, high_digits});
    BigInt low = parse(heap, powers, (Text){digits.bytes + high_digits, low_digits});
    bigint_multiply(heap, &number, &number, power);
    bigint_add(heap, &number, &number, &low);
    bigint_free(heap, &low);
    return number;
}

void bigint_parse(Heap *heap, BigInt *result, Text digits)
{
    Powers powers;
    powers.count = 0;
    BigInt number = parse(heap, &powers, digits);
    free_powers(heap, &powers);
    bigint_move(heap, result, &number);
}

static void spell_plainly(const BigInt *number, uint8_t *digits, size_t count)
{
    SmallLimbs room;
    Limb copy[PLAIN_CHUNKS];
    Limbs rest = bigint_limbs(number, &room);
    while (count > 0) {
        Limb chunk = limbs_divide_by_limb(copy, rest, CHUNK);
        rest = limbs_trim((Limbs){copy, rest.size});
        for (size_t i = 0; i < CHUNK_DIGITS && count > 0; i++, chunk /= 10)
            digits[--count] = (uint8_t)('0' + chunk % 10);
    }
}

/* Writes exactly `count` digits of the absolute value, which has no more than that. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static void spell(Heap *heap, Powers *powers, const BigInt *number, uint8_t *digits, size_t count)
{
    if (count <= PLAIN_DIGITS) {
        spell_plainly(number, digits, count);
        return;
    }
    size_t low_digits;
    BigInt high = {0};
    BigInt low = {0};
    const BigInt *power = split(heap, powers, count, &low_digits);
    bigint_divide(heap, &high, &low, number, power, ROUND_TOWARD_ZERO);
    spell(heap, powers, &high, digits, count - low_digits);
    bigint_free(heap, &high);
    spell(heap, powers, &low, digits + count - low_digits, low_digits);
    bigint_free(heap, &low);
}

/* Never too few, and at most one too many for a number that fits in memory. */
static uint64_t estimate_digits(const BigInt *number)
{
    return (uint64_t)((double)bigint_bit_length(number) * 0.30102999566399) + 1;
}

Text bigint_digits(Heap *heap, const BigInt *number)
{
    const size_t room = memory_size(heap, 0, estimate_digits(number), 1);
    uint8_t *digits = memory_alloc(heap, room);
    Powers powers;
    powers.count = 0;
    spell(heap, &powers, number, digits, room);
    free_powers(heap, &powers);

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
