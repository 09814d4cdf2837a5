/* Records arithmetic and comparisons. Each is first recorded for small integers. If that guard
 * fails, its side trace tries wide integers, and if that fails too, any other operands. */
#include "lang/x7/trace/recorder.h"

enum {
    LARGEST_OFFSET = 1 << 27 /* Twice the sum of two of these fits any IrOp and any Value. */
};

/* ---- Small integers ---- */

/* Whether it is known, while recording, that the term is not a small integer. */
static bool is_surely_large(const Term *term)
{
    return term->kind == TERM_WIDE || (is_constant(term) && !term->is_small);
}

/* Emits a quotient or a remainder by a constant above 1, which needs no division ("strength
 * reduction"). */
static Term *divide_by_constant(Recorder *r, bool is_quotient, Term *a, Term *b)
{
    const uint64_t divisor = (uint64_t)known_integer(r, b);
    if ((divisor & (divisor - 1)) == 0)
        return emit_computation(r, is_quotient ? IR_SHIFT : IR_MASK, trailing_zeros(divisor), a, b);
    Divider *divider = &r->dividers[b->reg - FIRST_CONSTANT];
    if (divider->multiplier == 0)
        *divider = divider_of(divisor);
    return emit_computation(r, is_quotient ? IR_QUOTIENT_BY : IR_REMAINDER_BY, 0, a, b);
}

Offset offset_of(const Recorder *r, Term *number)
{
    if (number->kind == TERM_REGISTER && number->code == IR_ADD_CONSTANT)
        return (Offset){number->a, small_of(r->registers[number->b->reg])};
    return (Offset){number, 0};
}

/* Emits a sum or a difference. A modest constant goes into the operation itself, and is merged with
 * any that was added before: (x - 1) + 1 is then x, and (x - 1) - 1 is the same term as x - 2. */
static Term *add_or_subtract(Recorder *r, IrCode code, Term *a, Term *b)
{
    const intptr_t constant = known_integer(r, b);
    Offset sum = offset_of(r, a);
    if (constant < 0 || constant > LARGEST_OFFSET || sum.by > LARGEST_OFFSET ||
        sum.by < -LARGEST_OFFSET)
        return emit_computation(r, code, 0, a, b);
    sum.by += code == IR_ADD ? constant : -constant;
    if (sum.by == 0 && sum.base->is_small)
        return sum.base;
    Term *by = constant_term(r, small_value(sum.by));
    if (!is_constant(by))
        return emit_computation(r, code, 0, a, b);
    const IrOp op = {IR_ADD_CONSTANT, .a = sum.base->reg, .b = (Register)(2 * sum.by)};
    return emit_remembered(r, op, sum.base, by);
}

Term *record_small_arithmetic(Recorder *r, Arithmetic operation, Term *a, Term *b)
{
    static const IrCode CODES[] = {
        [ARITHMETIC_ADD] = IR_ADD,           [ARITHMETIC_SUBTRACT] = IR_SUBTRACT,
        [ARITHMETIC_MULTIPLY] = IR_MULTIPLY, [ARITHMETIC_DIVIDE] = IR_DIVIDE,
        [ARITHMETIC_QUOTIENT] = IR_QUOTIENT, [ARITHMETIC_REMAINDER] = IR_REMAINDER,
        [ARITHMETIC_MODULO] = IR_MODULO,
    };
    if (is_constant(a) && is_constant(b)) {
        const Value folded =
            small_arithmetic(operation, r->registers[a->reg], r->registers[b->reg]);
        if (folded != NO_VALUE)
            return constant_term(r, folded);
    }
    const bool divides = operation == ARITHMETIC_QUOTIENT || operation == ARITHMETIC_REMAINDER;
    Term *result = operation <= ARITHMETIC_SUBTRACT ? add_or_subtract(r, CODES[operation], a, b)
                   : divides && known_integer(r, b) > 1
                       ? divide_by_constant(r, operation == ARITHMETIC_QUOTIENT, a, b)
                       : emit_computation(r, CODES[operation], 0, a, b);
    if (result) {
        known_small(a);
        known_small(b);
    }
    return known_small(result);
}

/* ---- Wide integers ---- */

static Term *wide_result(Recorder *r, Arithmetic operation, Term *a, Term *b)
{
    const unsigned flags =
        (a->kind == TERM_WIDE ? A_IS_WIDE : 0U) | (b->kind == TERM_WIDE ? B_IS_WIDE : 0U);
    switch (operation) {
    case ARITHMETIC_ADD:
        return emit_wide(r, IR_WIDE_ADD, flags, a, b);
    case ARITHMETIC_MULTIPLY:
        return emit_wide(r, IR_WIDE_MULTIPLY, flags, a, b);
    case ARITHMETIC_QUOTIENT:
        return emit_wide(r, IR_WIDE_QUOTIENT, flags, a, b);
    case ARITHMETIC_REMAINDER:
    case ARITHMETIC_MODULO: {
        if (is_surely_large(b))
            return emit_wide(r, IR_WIDE_REMAINDER, flags, a, b);
        Term *small = known_small(emit_computation(r, IR_WIDE_REDUCE, flags, a, b));
        return small || b->is_small ? small : emit_wide(r, IR_WIDE_REMAINDER, flags, a, b);
    }
    default:
        return NULL;
    }
}

/* ---- Any operands ---- */

/* A wide integer as it is, or else a register with the value or its focus. */
static Term *number_operand(Recorder *r, Term *term)
{
    return term->kind == TERM_WIDE ? term : focus_register(r, term);
}

/* Tries small integers, and then wide ones. */
static Term *integer_result(Recorder *r, Arithmetic operation, Term *a, Term *b)
{
    Term *small = is_surely_large(a) || is_surely_large(b)
                      ? NULL
                      : record_small_arithmetic(r, operation, a, b);
    return small ? small : wide_result(r, operation, a, b);
}

Term *record_arithmetic(Recorder *r, Arithmetic operation, Term *lower, Term *upper)
{
    Term *a = number_operand(r, lower);
    Term *b = a ? number_operand(r, upper) : NULL;
    if (!b)
        return NULL;
    Term *result = a->seems_unusual || b->seems_unusual ? NULL : integer_result(r, operation, a, b);
    if (result)
        return result;
    a = force(r, a);
    b = force(r, b);
    result = known_owned(r, emit_computation(r, IR_ARITHMETIC, operation, a, b));
    if (result) /* A quotient or a remainder of a long number is often small again. */
        result->seems_unusual = operation < ARITHMETIC_QUOTIENT;
    return result;
}

static bool compare_small(Recorder *r, int32_t passing, Term *a, Term *b)
{
    const bool swaps = (passing & (IF_LESS | IF_GREATER)) == IF_GREATER;
    const IrCode code = passing == IF_EQUAL                 ? IR_EQUAL
                        : passing == (IF_LESS | IF_GREATER) ? IR_UNEQUAL
                        : passing & IF_EQUAL                ? IR_AT_MOST
                                                            : IR_LESS;
    /* It has no result, but as a computation it is not made again once it has passed. */
    const bool passes = emit_computation(r, code, 0, swaps ? b : a, swaps ? a : b) != NULL;
    if (passes || r->failure == FAILURE_RAISED) {
        known_small(a);
        known_small(b);
    }
    return passes;
}

bool record_comparison(Recorder *r, int32_t passing, Term *a, Term *b)
{
    if (!is_surely_large(a) && !is_surely_large(b)) {
        const bool passes = compare_small(r, passing, a, b);
        if (passes || !may_try_again(r))
            return passes;
    }
    return emit_guard(r, IR_COMPARE, (unsigned)passing, a, b);
}
