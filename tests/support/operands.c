#include "support/operands.h"

Operands operands_start(uint64_t seed)
{
    Run *run = fresh_run();
    memory_audit(&run->heap, 0);
    return (Operands){run, &run->heap, {seed}};
}

static Limb next_limb(Random *random, size_t index, size_t size, Shape shape)
{
    static const Limb extremes[] = {0, 1, LIMB_MAX, LIMB_MAX - 1, LIMB_MAX / 2, LIMB_MAX / 2 + 1};
    switch (shape) {
    case SHAPE_ALL_ONES:
        return LIMB_MAX;
    case SHAPE_SPARSE:
        return (Limb)(random_below(random, size) < 3) << random_below(random, LIMB_BITS) |
               (index == 0);
    case SHAPE_EXTREMES:
        return extremes[random_below(random, COUNT_OF(extremes))];
    case SHAPE_ROUND:
        return index < size / 3 ? 0 : (Limb)random_bits(random);
    case SHAPE_POWER_OF_TWO:
        return 0;
    default:
        return (Limb)random_bits(random);
    }
}

Limbs operand_limbs(Operands *operands, Limb *limbs, size_t size, Shape shape)
{
    for (size_t i = 0; i < size; i++)
        limbs[i] = next_limb(&operands->random, i, size, shape);
    if (size > 0 && limbs[size - 1] == 0)
        limbs[size - 1] = (Limb)1 << random_below(&operands->random, LIMB_BITS);
    return (Limbs){limbs, size};
}

BigInt operand_integer(Operands *operands, size_t size, Shape shape)
{
    Magnitude *magnitude = magnitude_new(operands->heap, size);
    operand_limbs(operands, magnitude->limbs, size, shape);
    BigInt number = {0};
    bigint_adopt(operands->heap, &number, magnitude, size, false);
    return number;
}

Shape operand_shape(Operands *operands)
{
    return (Shape)random_below(&operands->random, SHAPE_COUNT);
}

void assert_same_integer(const BigInt *a, const BigInt *b)
{
    assert_int_equal(bigint_compare(a, b), 0);
    assert_int_equal(bigint_is_small(a), bigint_is_small(b));
}

void operands_free(Operands *operands, BigInt *const *numbers)
{
    for (; *numbers; numbers++)
        bigint_free(operands->heap, *numbers);
    assert_int_equal(operands->heap->used, 0);
}
