#include "num/lehmer.h"

static const LimbMatrix NO_STEPS = {{{1, 0}, {0, 1}}};

/* Returns the steps of Euclid's algorithm on two limbs, as far as both stay at or above the
 * floor. */
static LimbMatrix find_limb_steps(Limb a, Limb b, Limb floor)
{
    LimbMatrix steps = NO_STEPS;
    if (a < floor || b < floor)
        return steps;
    for (bool first = true;; first = false) {
        const Limb times_b = (a - floor) / b;
        if (times_b == 0 && !first)
            return steps;
        a = (a - floor) % b + floor;
        steps.at[0][1] += times_b * steps.at[0][0];
        steps.at[1][1] += times_b * steps.at[1][0];

        const Limb times_a = (b - floor) / a;
        if (times_a == 0)
            return steps;
        b = (b - floor) % a + floor;
        steps.at[0][0] += times_a * steps.at[0][1];
        steps.at[1][0] += times_a * steps.at[1][1];
    }
}

/* Does the same on double limbs, with a floor of 2^floor_bits, which is more than B. To divide
 * double limbs is slow, so this applies the floor lemma once more: it finds the steps in two
 * rounds, each from the leading limb's worth of bits. */
static LimbMatrix find_steps(DoubleLimb a, DoubleLimb b, unsigned floor_bits)
{
    LimbMatrix steps = NO_STEPS;
    for (int round = 0; round < 2; round++) {
        const unsigned ignored = bit_length(limb_high(a | b));
        const size_t bits = size_max(floor_bits + 1 - ignored, LIMB_BITS / 2 + 1);
        if (bits >= LIMB_BITS)
            break;
        const LimbMatrix more =
            find_limb_steps((Limb)(a >> ignored), (Limb)(b >> ignored), (Limb)1 << bits);
        const DoubleLimb new_a = more.at[1][1] * a - more.at[0][1] * b;
        b = more.at[0][0] * b - more.at[1][0] * a;
        a = new_a;
        for (size_t row = 0; row < 2; row++) {
            const Limb left = steps.at[row][0], right = steps.at[row][1];
            steps.at[row][0] = left * more.at[0][0] + right * more.at[1][0];
            steps.at[row][1] = left * more.at[0][1] + right * more.at[1][1];
        }
    }
    return steps;
}

/* Returns the two limbs' worth of bits that start `shift` bits below the top of the array. */
static DoubleLimb leading_bits(const Limb *number, size_t size, unsigned shift)
{
    const DoubleLimb top = limb_join(number[size - 1], number[size - 2]);
    return shift == 0 ? top : top << shift | number[size - 3] >> (LIMB_BITS - shift);
}

bool lehmer_reduce(Pair *pair, size_t floor, LimbMatrix *steps, Limb *scratch)
{
    const size_t size = pair->size;
    const Limbs a = {pair->at[0], size}, b = {pair->at[1], size};
    assert(size >= 2 && size > floor);
    const unsigned shift = size > 2 ? normalizing_shift(a.at[size - 1] | b.at[size - 1]) : 0;
    /* By the floor lemma, the results keep (size - 2) limbs + floor_bits - 1 - shift bits, and that
     * must reach the caller's floor. It is sure to, unless the pair is only one limb above that
     * floor. */
    const unsigned floor_bits = LIMB_BITS + 1 + (size == floor + 1 ? shift : 0);
    *steps =
        find_steps(leading_bits(a.at, size, shift), leading_bits(b.at, size, shift), floor_bits);
    if (steps->at[0][1] == 0 && steps->at[1][0] == 0)
        return false;

    /* The results are natural and no longer than before, so the carries out of the top cancel. */
    limbs_copy(scratch, size, a);
    limbs_scale(pair->at[0], a, steps->at[1][1]);
    limbs_subtract_scaled(pair->at[0], b, steps->at[0][1]);
    limbs_scale(pair->at[1], b, steps->at[0][0]);
    limbs_subtract_scaled(pair->at[1], (Limbs){scratch, size}, steps->at[1][0]);
    pair_trim(pair);
    return true;
}

/* Each entry of the steps is below B / 2, so two carries add up to less than B. */
void lehmer_extend(Pair *row, const LimbMatrix *steps, Limb *scratch)
{
    const size_t size = row->size;
    Limb *const left = row->at[0], *const right = row->at[1];
    limbs_copy(scratch, size, (Limbs){left, size});
    left[size] = limbs_scale(left, (Limbs){left, size}, steps->at[0][0]);
    left[size] += limbs_add_scaled(left, (Limbs){right, size}, steps->at[1][0]);
    right[size] = limbs_scale(right, (Limbs){right, size}, steps->at[1][1]);
    right[size] += limbs_add_scaled(right, (Limbs){scratch, size}, steps->at[0][1]);
    row->size += left[size] != 0 || right[size] != 0;
}
