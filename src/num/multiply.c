/* Long multiplication, and Karatsuba's method above a threshold. Each level of the recursion halves
 * the longer operand, so it is at most 64 deep. */
#include "num/limbs.h"

enum {
    KARATSUBA_THRESHOLD = 32
};

static void multiply_long(Heap *heap, Limb *product, Limbs a, Limbs b)
{
    product[a.size] = limbs_scale(product, a, b.at[0]);
    for (size_t i = 1; i < b.size; i++) {
        limbs_poll(heap, a.size);
        product[a.size + i] = limbs_add_scaled(product + i, a, b.at[i]);
    }
}

static Limbs low_part(Limbs a, size_t size)
{
    return (Limbs){a.at, size};
}

static Limbs high_part(Limbs a, size_t low_size)
{
    return (Limbs){a.at + low_size, a.size - low_size};
}

/* For a b that is no longer than half of a: only a is split. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static void multiply_lopsided(Heap *heap, Limb *product, Limbs a, Limbs b, size_t half)
{
    const size_t upper_size = a.size - half + b.size;
    Limb *upper = limbs_alloc(heap, upper_size);
    limbs_multiply(heap, product, low_part(a, half), b);
    limbs_multiply(heap, upper, high_part(a, half), b);
    limbs_add(product + half, (Limbs){upper, upper_size}, (Limbs){product + half, b.size});
    limbs_free(heap, upper, upper_size);
}

/* (a1 B + a0)(b1 B + b0) has the middle term (a0 + a1)(b0 + b1) - a0 b0 - a1 b1. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static void multiply_karatsuba(Heap *heap, Limb *product, Limbs a, Limbs b, size_t half)
{
    const Limbs whole = {product, a.size + b.size};
    limbs_multiply(heap, product, low_part(a, half), low_part(b, half));
    limbs_multiply(heap, product + 2 * half, high_part(a, half), high_part(b, half));

    const size_t sum_size = half + 1;
    Limb *a_sum = limbs_alloc(heap, 4 * sum_size);
    Limb *b_sum = a_sum + sum_size;
    Limb *middle = b_sum + sum_size;
    const Limbs middle_term = {middle, 2 * sum_size};
    a_sum[half] = limbs_add(a_sum, low_part(a, half), high_part(a, half));
    b_sum[half] = limbs_add(b_sum, low_part(b, half), high_part(b, half));
    limbs_multiply(heap, middle, (Limbs){a_sum, sum_size}, (Limbs){b_sum, sum_size});
    limbs_subtract(middle, middle_term, low_part(whole, 2 * half));
    limbs_subtract(middle, middle_term, high_part(whole, 2 * half));
    limbs_add(product + half, high_part(whole, half), limbs_trim(middle_term));
    limbs_free(heap, a_sum, 4 * sum_size);
}

/* NOLINTNEXTLINE(misc-no-recursion) */
void limbs_multiply(Heap *heap, Limb *product, Limbs a, Limbs b)
{
    const Limbs longer = a.size >= b.size ? a : b;
    const Limbs shorter = a.size >= b.size ? b : a;
    const size_t half = (longer.size + 1) / 2;
    if (shorter.size < KARATSUBA_THRESHOLD)
        multiply_long(heap, product, longer, shorter);
    else if (shorter.size <= half)
        multiply_lopsided(heap, product, longer, shorter, half);
    else
        multiply_karatsuba(heap, product, longer, shorter, half);
}
