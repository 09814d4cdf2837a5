/* The engine that runs traces; trace.h says what each operation does. It keeps the fuel and the
 * streams' cursors in local variables, and stores them back once, at its end. That is safe because
 * nothing in a trace can end the run. */
#include "lang/o815/trace/trace.h"

#include <assert.h>

#define NEXT(count) DISPATCH(TRACE_OPS, (op += (count))->opcode)
#define GO_TO(target) DISPATCH(TRACE_OPS, (op = (target))->opcode)

/* Pays for the steps up to this exit, and goes on if the fuel covers another whole trace. */
#define TAKE_EXIT(exit, target)                                                                    \
    do {                                                                                           \
        op = (exit);                                                                               \
        spare_fuel -= op->steps;                                                                   \
        if (UNLIKELY(spare_fuel < 0))                                                              \
            goto stop;                                                                             \
        GO_TO(target);                                                                             \
    } while (0)

/* Does a T_QUOTIENT and the T_REMAINDER after it. */
static ALWAYS_INLINE void divide(const TraceOp *op)
{
    const uint64_t dividend = *op->a, divisor = *op->b;
    const uint64_t quotient = quotient_of(dividend, divisor);
    *op[0].result = quotient;
    *op[1].result = dividend - quotient * divisor;
}

STARTS_CACHE_LINE TraceOp *o815_run_trace(O815Machine *m, TraceOp *trace)
{
    DISPATCH_TABLE(TRACE_OPS);
    Run *const run = m->run;
    Queue *const queue = &m->queue;
    const uint8_t *in = run->in.next;
    uint8_t *out = run->out.next;
    assert(run->fuel >= MOST_TRACE_STEPS);
    int64_t spare_fuel = (int64_t)run->fuel - MOST_TRACE_STEPS; /* Beyond one trace's worth. */
    uint8_t raw;
    int byte;
    size_t rolls;
    TraceOp *op;
    GO_TO(trace);

do_T_MOVE:
    *op->result = *op->a;
    NEXT(1);
do_T_ADD:
    *op->result = *op->a + *op->b;
    NEXT(1);
do_T_SUBTRACT:
    *op->result = *op->a - *op->b;
    NEXT(1);
do_T_MULTIPLY:
    *op->result = *op->a * *op->b;
    NEXT(1);
do_T_QUOTIENT:
    *op->result = quotient_of(*op->a, *op->b);
    NEXT(1);
do_T_REMAINDER: /* Never reached, as it is always part of a T_DIVIDE. */
do_T_DIVIDE:
    divide(op);
    NEXT(2);

do_T_READ_BYTE:
    if (UNLIKELY(in == run->in.end))
        GO_TO(op->other);
    raw = *in;
    byte = newline_filter(&m->reading, raw);
    if (UNLIKELY(byte == DROPPED)) {
        m->reading.previous = *in++;
        goto do_T_READ_BYTE;
    }
    *op->result = (uint64_t)byte;
    m->reading.previous = raw;
    in++;
    NEXT(1);
do_T_WRITE_BYTE:
    if (UNLIKELY(out == run->out.end))
        GO_TO(op->other);
    raw = (uint8_t)*op->a;
    byte = newline_filter(&m->writing, raw);
    m->writing.previous = raw;
    if (LIKELY(byte != DROPPED))
        *out++ = (uint8_t)byte;
    NEXT(1);
do_T_WRITE_NUMBER:
    if (UNLIKELY(run->out.end - out < MOST_HEX_DIGITS))
        GO_TO(op->other);
    m->writing.previous = 0;
    out += spell_hex(*op->a, out);
    NEXT(1);

do_T_ENQUEUE:
    if (UNLIKELY(queue_is_full(queue)))
        GO_TO(op->other);
    queue_add(queue, *op->a);
    NEXT(1);
do_T_DEQUEUE:
    *op->result = queue_take(queue);
    NEXT(1);
do_T_ROLL_LEFT:
    rolls = (size_t)*op->a;
roll_left:
    for (; rolls > 0; rolls--)
        queue_roll_left(queue);
    NEXT(1);
do_T_ROLL_RIGHT:
    rolls = (size_t)*op->a;
roll_right:
    for (; rolls > 0; rolls--)
        queue_roll_right(queue);
    NEXT(1);
do_T_ROLL: /* A call of queue_roll would cost every other operation some registers. */
    rolls = queue_length(queue) > 0 ? queue_roll_distance(*op->a, true, queue_length(queue)) : 0;
    if (rolls <= queue_length(queue) / 2)
        goto roll_left;
    rolls = queue_length(queue) - rolls;
    goto roll_right;
do_T_CLEAR:
    queue_clear(queue);
    NEXT(1);

do_T_EXIT_IF_ZERO:
    if (*op->a == 0)
        GO_TO(op->other);
    NEXT(1);
do_T_EXIT_IF_NOT_ZERO:
    if (*op->a != 0)
        GO_TO(op->other);
    NEXT(1);
do_T_REPEAT_IF_ZERO:
    if (*op->a != 0)
        GO_TO(op->other);
    TAKE_EXIT(op + 1, trace);
do_T_REPEAT_IF_NOT_ZERO:
    if (*op->a == 0)
        GO_TO(op->other);
    TAKE_EXIT(op + 1, trace);
do_T_ADD_AND_REPEAT:
    if ((*op->result = *op->a + *op->b) == 0)
        GO_TO(op[1].other);
    TAKE_EXIT(op + 2, trace);
do_T_SUBTRACT_AND_REPEAT:
    if ((*op->result = *op->a - *op->b) == 0)
        GO_TO(op[1].other);
    TAKE_EXIT(op + 2, trace);
do_T_REPEAT:
    TAKE_EXIT(op, trace);
do_T_JUMP:
    if (LIKELY(op->other != NULL))
        TAKE_EXIT(op, trace = op->other);
    /* A jump that is not linked stops as a T_INTERPRET does. */
do_T_INTERPRET:
    spare_fuel -= op->steps;
stop:
    run->fuel = (uint64_t)(spare_fuel + MOST_TRACE_STEPS);
    run->in.next = in;
    run->out.next = out;
    return op;
}
