/* The bytecode engine. It keeps the operation, the top of the stack and the fuel in locals, and has
 * handlers for the common cases: small integers, and entries that no snapshot guards. A handler
 * that meets anything else changes nothing, and goes to the table of instructions. */
#include "lang/x7/instructions.h"

#include "lang/x7/number.h"

#define GO_TO(target) DISPATCH(X7_OPS, (op = (target))->opcode)

/* Pays for the steps that the handler has taken, and goes past their operations. */
#define DONE(steps) GO_TO((fuel -= (steps), op + (steps)))

/* Leaves the step to the table, unless there is fuel for it and the condition holds. */
#define REQUIRE(condition)                                                                         \
    do {                                                                                           \
        if (UNLIKELY(fuel == 0 || !(condition)))                                                   \
            goto do_OP_PERFORM;                                                                    \
    } while (0)

/* The same for a joined literal, which falls back on being only a literal. */
#define REQUIRE_FOR_BOTH(condition)                                                                \
    do {                                                                                           \
        if (UNLIKELY(fuel < 2 || !(condition)))                                                    \
            goto do_OP_SMALL;                                                                      \
    } while (0)

#define HAS_ROOM (top < state->limit)
#define HAS_ENTRIES(count) (top - state->base >= (count))
#define MAY_CHANGE(count) (top - state->guard >= (count))

/* The handlers of an arithmetic instruction, alone and after a literal. */
/* clang-format off */
#define ARITHMETIC_HANDLERS(NAME)                                                                  \
do_OP_##NAME:                                                                                      \
    REQUIRE(MAY_CHANGE(2) && is_small(top[-2] & top[-1]));                                         \
    result = small_arithmetic(ARITHMETIC_##NAME, top[-2], top[-1]);                                \
    REQUIRE(result != NO_VALUE);                                                                   \
    top--;                                                                                         \
    top[-1] = result;                                                                              \
    DONE(1);                                                                                       \
do_OP_SMALL_##NAME:                                                                                \
    REQUIRE_FOR_BOTH(MAY_CHANGE(1) && is_small(top[-1]));                                          \
    result = small_arithmetic(ARITHMETIC_##NAME, top[-1], op->operand);                            \
    REQUIRE_FOR_BOTH(result != NO_VALUE);                                                          \
    top[-1] = result;                                                                              \
    DONE(2)
/* clang-format on */

/* Brackets a call that may look at the machine or change it. */
#define CALL_OUT(call)                                                                             \
    do {                                                                                           \
        state->top = top;                                                                          \
        run->fuel = fuel;                                                                          \
        m->op = op;                                                                                \
        op = (call);                                                                               \
        op = LIKELY(op) ? op : x7_unwind(m);                                                       \
        top = state->top;                                                                          \
        fuel = run->fuel;                                                                          \
        GO_TO(op);                                                                                 \
    } while (0)

static ALWAYS_INLINE bool order_passes(int32_t passing, Value a, Value b)
{
    return passing >> ((a >= b) + (a > b)) & 1;
}

/* An instruction from the table may take time in proportion to its operands, so each polls. */
static ALWAYS_INLINE const Op *perform(Machine *m, const Op *op)
{
    run_step(m->run);
    run_poll(m->run);
    return INSTRUCTIONS[op->symbol].perform(m, op) ? op + 1 : NULL;
}

static ALWAYS_INLINE const Op *open_block(Machine *m, const Op *op)
{
    run_step(m->run);
    run_poll(m->run);
    return INSTRUCTIONS[op->symbol].block->open(m, op);
}

static ALWAYS_INLINE const Op *call_line(Machine *m, const Op *op)
{
    run_step(m->run);
    if (op->opcode == OP_CALL)
        frame_push(m, op);
    return op + op->operand;
}

void x7_run(Machine *m)
{
    DISPATCH_TABLE(X7_OPS);
    Run *const run = m->run;
    State *const state = &m->state;
    Value *top = state->top;
    uint64_t fuel = run->fuel;
    Value result;
    Variable *variable;
    const Op *op;
    GO_TO(m->code.ops + m->code.start);

do_OP_PERFORM:
    CALL_OUT(perform(m, op));
do_OP_OPEN:
    CALL_OUT(open_block(m, op));
do_OP_END_TIMES:
    if (LIKELY(fuel > 0 && frame_top(m)->count > 0)) {
        frame_top(m)->count--;
        fuel--;
        GO_TO(frame_top(m)->opener + 1);
    }
do_OP_END:
    CALL_OUT(INSTRUCTIONS[op->symbol].block->end(m, op));
do_OP_CALL:
do_OP_TAIL_CALL:
    CALL_OUT(call_line(m, op));
do_OP_RETURN:
    if (LIKELY(m->frame_count > 0))
        GO_TO(m->frames[--m->frame_count].opener + 1);
    state->top = top;
    run->fuel = fuel;
    return;

do_OP_SMALL:
    REQUIRE(HAS_ROOM);
    *top++ = op->operand;
    DONE(1);
do_OP_LOAD:
    result = state->variables[op->operand].value;
    REQUIRE(HAS_ROOM && result != NO_VALUE);
    *top++ = value_retain(result);
    DONE(1);
do_OP_STORE:
    variable = &state->variables[op->operand];
    REQUIRE(MAY_CHANGE(1) && kind_of(top[-1]) != KIND_GROUP &&
            variable->saved_at == state->snapshot_count);
    value_release(run, variable->value);
    variable->value = *--top;
    DONE(1);
do_OP_DUPLICATE:
    REQUIRE(HAS_ROOM && HAS_ENTRIES(1));
    top[0] = value_retain(top[-1]);
    top++;
    DONE(1);
do_OP_OVER:
    REQUIRE(HAS_ROOM && HAS_ENTRIES(2));
    top[0] = value_retain(top[-2]);
    top++;
    DONE(1);
do_OP_FLIP:
    REQUIRE(MAY_CHANGE(2));
    result = top[-1];
    top[-1] = top[-2];
    top[-2] = result;
    DONE(1);
do_OP_DROP:
    REQUIRE(MAY_CHANGE(1) && kind_of(top[-1]) != KIND_GROUP);
    value_release(run, *--top);
    DONE(1);

    ARITHMETIC_HANDLERS(ADD);
    ARITHMETIC_HANDLERS(SUBTRACT);
    ARITHMETIC_HANDLERS(MULTIPLY);
    ARITHMETIC_HANDLERS(QUOTIENT);
    ARITHMETIC_HANDLERS(REMAINDER);

do_OP_COMPARE:
    REQUIRE(MAY_CHANGE(2) && is_small(top[-2] & top[-1]) &&
            order_passes(op->operand, top[-2], top[-1]));
    top -= 2;
    DONE(1);
do_OP_SMALL_COMPARE:
    REQUIRE_FOR_BOTH(MAY_CHANGE(1) && is_small(top[-1]) &&
                     order_passes(op[1].operand, top[-1], op->operand));
    top--;
    DONE(2);
}
