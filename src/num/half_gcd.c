/* Each level of the recursion halves the pair, so it is at most 64 deep. */
#include "num/half_gcd.h"

#include "num/divide.h"
#include "num/thresholds.h"

/* The matrix of the steps taken so far. Its four entries share one block. */
typedef struct Matrix {
    Pair rows[2];
    size_t capacity; /* How many limbs each entry has room for. */
} Matrix;

static Matrix matrix_of_no_steps(Heap *heap, size_t capacity)
{
    Limb *const block = limbs_alloc(heap, 4 * capacity);
    Matrix matrix = {.capacity = capacity};
    for (size_t row = 0; row < 2; row++) {
        matrix.rows[row].size = 1;
        for (size_t column = 0; column < 2; column++) {
            matrix.rows[row].at[column] = block + (2 * row + column) * capacity;
            matrix.rows[row].at[column][0] = row == column;
        }
    }
    return matrix;
}

static void matrix_free(Heap *heap, const Matrix *matrix)
{
    limbs_free(heap, matrix->rows[0].at[0], 4 * matrix->capacity);
}

static Limbs entry(const Matrix *matrix, size_t row, size_t column)
{
    return pair_number(&matrix->rows[row], column);
}

static bool has_steps(const Matrix *matrix)
{
    return entry(matrix, 0, 1).size > 0 || entry(matrix, 1, 0).size > 0;
}

/* Adds a * b to a number, or subtracts it, modulo B^size. The product must fit `size` limbs. */
static void add_product(Heap *heap, Limb *number, size_t size, Limbs a, Limbs b, bool subtract)
{
    const size_t room = a.size + b.size + 1;
    Limb *const product = limbs_alloc(heap, room);
    limbs_multiply(heap, product, a, b);
    (subtract ? limbs_decrease : limbs_increase)(number, size,
                                                 limbs_trim((Limbs){product, room - 1}));
    limbs_free(heap, product, room);
}

/* Moves the low `size` limbs of both numbers to a new pair, and leaves zeros in their place. */
static Pair take_low_parts(Heap *heap, Pair *pair, size_t size)
{
    Limb *const block = limbs_alloc(heap, 2 * size);
    const Pair low = {{block, block + size}, size};
    for (size_t i = 0; i < 2; i++) {
        limbs_copy(low.at[i], size, (Limbs){pair->at[i], size});
        limbs_clear(pair->at[i], size);
    }
    return low;
}

static void free_low_parts(Heap *heap, const Pair *low)
{
    limbs_free(heap, low->at[0], 2 * low->size);
}

/* Fills a row up with zeros to `size` limbs, to make room for a sum. It stops at the matrix's
 * capacity, which the sum is known to fit. */
static void widen_row(const Matrix *matrix, Pair *row, size_t size)
{
    size = size_min(size, matrix->capacity);
    for (size_t i = 0; i < 2; i++)
        limbs_clear(row->at[i] + row->size, size - row->size);
    row->size = size;
}

/* Adds more steps after those of the matrix: matrix = matrix * more. */
static void append_steps(Heap *heap, Matrix *matrix, const Matrix *more)
{
    for (Pair *row = matrix->rows; row < matrix->rows + 2; row++) {
        const Pair old = take_low_parts(heap, row, row->size);
        widen_row(matrix, row, row->size + more->capacity);
        for (size_t column = 0; column < 2; column++)
            for (size_t i = 0; i < 2; i++)
                add_product(heap, row->at[column], row->size, pair_number(&old, i),
                            entry(more, i, column), false);
        pair_trim(row);
        free_low_parts(heap, &old);
    }
}

/* Completes steps that have been taken only on the top of the pair, by adding what they do to its
 * `low_size` low limbs. */
static void apply_to_low_parts(Heap *heap, Pair *pair, size_t low_size, const Matrix *steps)
{
    const Pair low = take_low_parts(heap, pair, low_size);
    for (size_t i = 0; i < 2; i++) {
        const size_t other = 1 - i;
        add_product(heap, pair->at[i], pair->size, entry(steps, other, other), pair_number(&low, i),
                    false);
        add_product(heap, pair->at[i], pair->size, entry(steps, i, other), pair_number(&low, other),
                    true);
    }
    pair_trim(pair);
    free_low_parts(heap, &low);
}

/* Takes one step by a true division, with the greatest quotient that leaves a remainder of at least
 * B^floor. Returns false if that quotient is 0, because the numbers differ by less than B^floor. */
static bool take_division_step(Heap *heap, Pair *pair, size_t floor, Matrix *matrix)
{
    const size_t which = pair_greater(pair);
    Limb *const greater = pair->at[which];
    limbs_decrement(greater + floor, pair->size - floor, 1);
    const Limbs dividend = pair_number(pair, which), divisor = pair_number(pair, 1 - which);
    const bool divides = limbs_compare(dividend, divisor) >= 0;
    if (divides) {
        const size_t size = dividend.size - divisor.size + 1;
        Limb *const quotient = limbs_alloc(heap, size);
        limbs_divide(heap, quotient, greater, dividend, divisor);
        limbs_clear(greater + divisor.size, size - 1);
        for (Pair *row = matrix->rows; row < matrix->rows + 2; row++) {
            widen_row(matrix, row, row->size + size + 1);
            add_product(heap, row->at[1 - which], row->size, pair_number(row, which),
                        (Limbs){quotient, size}, false);
            pair_trim(row);
        }
        limbs_free(heap, quotient, size);
    }
    limbs_increment(greater + floor, pair->size - floor, 1);
    pair_trim(pair);
    return divides;
}

/* Reduces the pair by Lehmer's method as far as the floor allows, and adds the steps to the
 * matrix. */
static void take_lehmer_steps(Heap *heap, Pair *pair, size_t floor, Matrix *matrix)
{
    const size_t size = pair->size;
    Limb *const scratch = limbs_alloc(heap, size);
    LimbMatrix steps;
    while (lehmer_reduce(pair, floor, &steps, scratch)) {
        note_fast_path(heap->clock, "Lehmer in the half-gcd");
        limbs_poll(heap, LEHMER_WORK + 8 * size);
        lehmer_extend(&matrix->rows[0], &steps, scratch);
        lehmer_extend(&matrix->rows[1], &steps, scratch);
    }
    limbs_free(heap, scratch, size);
}

static Matrix reduce_by_top(Heap *heap, Pair *pair, size_t top_size);

/* Takes steps for as long as both numbers can keep more than half of the pair's limbs.
 *
 * A leading part of m limbs has the floor m / 2 + 1, so by the floor lemma its steps leave the
 * whole numbers at least B^(size - m + m / 2). That respects our own floor if m is at most twice
 * the distance to it. Each round ends in a division, which deals with a quotient that is too large
 * for a leading part to show. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static Matrix halve(Heap *heap, Pair *pair)
{
    const size_t floor = pair->size / 2 + 1;
    const size_t longest_top = pair->size - pair->size / 2;
    /* Entries are below B^(size - floor), and lehmer_extend writes one limb more. */
    Matrix matrix = matrix_of_no_steps(heap, pair->size - floor + 1);
    if (pair_number(pair, 0).size <= floor || pair_number(pair, 1).size <= floor)
        return matrix;
    do {
        const size_t top_size = size_min(2 * (pair->size - floor), longest_top);
        if (2 * top_size < HALF_GCD_THRESHOLD) {
            take_lehmer_steps(heap, pair, floor, &matrix);
        } else {
            note_fast_path(heap->clock, "recursive half-gcd");
            const Matrix more = reduce_by_top(heap, pair, top_size);
            append_steps(heap, &matrix, &more);
            matrix_free(heap, &more);
        }
    } while (take_division_step(heap, pair, floor, &matrix));
    return matrix;
}

/* Does what half_gcd_reduce does, and returns the steps. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static Matrix reduce_by_top(Heap *heap, Pair *pair, size_t top_size)
{
    const size_t low_size = pair->size - top_size;
    Pair top = {{pair->at[0] + low_size, pair->at[1] + low_size}, top_size};
    const Matrix steps = halve(heap, &top);
    if (has_steps(&steps))
        apply_to_low_parts(heap, pair, low_size, &steps);
    return steps;
}

void half_gcd_reduce(Heap *heap, Pair *pair, size_t top_size)
{
    note_fast_path(heap->clock, "half-gcd");
    const Matrix steps = reduce_by_top(heap, pair, top_size);
    matrix_free(heap, &steps);
}
