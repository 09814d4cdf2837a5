/* The register machine that runs traces: one handler for each operation in ir.h.
 *
 * All handlers are in one function, and each ends with its own jump to the next ("threaded code"),
 * which processors predict far better than the one jump of a switch.
 *
 * A small integer n is stored as 2n + 1. So `A > 0` tests that n >= 0, `B > 1` tests that n > 0,
 * and `is_small(A & B)` tests both operands at once. */
#include "lang/x7/trace/trace.h"

#include "lang/x7/trace/operations.h"
#include "lang/x7/trace/policy.h"

_Static_assert((int)KERNEL_SPARE_FUEL >= (int)MOST_TRACE_STEPS,
               "a trace can still pay after a kernel");

#define A registers[op->a]
#define B registers[op->b]
#define RESULT registers[op->result]

#define GO_TO(target) DISPATCH(X7_IR_CODES, (op = (target))->code)
#define NEXT() GO_TO(op + 1)

/* Leaves by the guard's side exit. Each guard has a jump of its own, to be predicted apart. */
#define FAIL(how)                                                                                  \
    do {                                                                                           \
        if (LIKELY(op->guard.side_traces[how]))                                                    \
            GO_TO(side_trace_of(op, how));                                                         \
        next = trace_after_failure(m, op, how);                                                    \
        goto resume;                                                                               \
    } while (0)

#define EXPECT(condition)                                                                          \
    do {                                                                                           \
        if (UNLIKELY(!(condition)))                                                                \
            FAIL(FAILURE_UNUSUAL);                                                                 \
    } while (0)

#define RAISE_IF(condition)                                                                        \
    do {                                                                                           \
        if (UNLIKELY(condition))                                                                   \
            FAIL(FAILURE_RAISED);                                                                  \
    } while (0)

/* Goes on only if the operand a is an object of this kind. */
#define EXPECT_KIND(wanted)                                                                        \
    do {                                                                                           \
        if (UNLIKELY(!is_object(A)) || UNLIKELY(object_of(A)->kind != (wanted)))                   \
            goto wrong_kind;                                                                       \
    } while (0)

/* Pays for the steps of the path that ends here. The result is the fuel that is left. */
#define PAY() (run->fuel -= op->steps)

/* Goes on at an operation of the program, with its trace if it has one. */
#define CONTINUE_AT(place)                                                                         \
    do {                                                                                           \
        at = (place);                                                                              \
        if (LIKELY(at && run->fuel >= MOST_TRACE_STEPS && (next = trace_at(cache, at)) != NULL))   \
            GO_TO(next);                                                                           \
        goto find_trace;                                                                           \
    } while (0)

/* Pays for a pass that has ended, and makes sure of the trace and the fuel for the next. */
#define PAY_FOR_PASS()                                                                             \
    do {                                                                                           \
        if (UNLIKELY(PAY() < MOST_TRACE_STEPS || !op->next))                                       \
            goto prepare_pass;                                                                     \
    } while (0)

/* clang-format off */
#define ARITHMETIC_HANDLER(NAME, function)                                                         \
do_IR_##NAME:                                                                                      \
    EXPECT(is_small(A & B));                                                                       \
    EXPECT(function(A, B, &value));                                                                \
    RESULT = value;                                                                                \
    NEXT()

#define DIVISION_HANDLER(NAME)                                                                     \
do_IR_##NAME:                                                                                      \
    EXPECT(is_small(A & B) && B > 1);                                                              \
    value = small_arithmetic(ARITHMETIC_##NAME, A, B);                                             \
    EXPECT(ARITHMETIC_##NAME != ARITHMETIC_DIVIDE || value != NO_VALUE);                           \
    RESULT = value;                                                                                \
    NEXT()

#define COMPARISON_HANDLER(NAME, OPERATOR)                                                         \
do_IR_##NAME:                                                                                      \
    EXPECT(is_small(A & B));                                                                       \
    RAISE_IF(!(A OPERATOR B));                                                                     \
    NEXT()
/* clang-format on */

#define GET_WIDE_OPERANDS() get_wide_operands(op, registers, wides, &wide_a, &wide_b)

/* Returns when the program ends. A jump cannot leave a function, so this one has to be long. */
/* NOLINTNEXTLINE(readability-function-size) */
static void run_traces(X7Machine *m, IrOp *op)
{
    DISPATCH_TABLE(X7_IR_CODES);
    Run *const run = m->run;
    Heap *const heap = m->heap;
    State *const state = &m->state;
    TraceCache *const cache = m->cache;
    Value *const registers = cache->recorder.registers;
    Wide wides[MOST_WIDE_REGISTERS], wide_a, wide_b;
    Value *cursor = registers, *slots;
    Value value;
    Loop *loop;
    const Op *at;
    IrOp *next;
    GO_TO(op);

    /* ---- The slow ways out of a trace ---- */

prepare_pass:
    if (run_can_afford(run, MOST_TRACE_STEPS) && (op->next = trace_for_pass(m, op->op)) != NULL) {
        run->fuel += op->steps; /* The exit starts over, and pays again. */
        GO_TO(op);
    }
    note_exit(m, op);
advance_plainly:
    m->op = op->op;
    at = INSTRUCTIONS[op->op->symbol].block->advance(m, op->op);
    CONTINUE_AT(at ? at : x7_unwind(m));
find_trace:
    next = trace_after_exit(m, op, at);
resume:
    if (!next)
        return;
    GO_TO(next);

    /* ---- Reading the machine ---- */

do_IR_CONSTANT:
    RESULT = op->constant;
    NEXT();
do_IR_PEEK:
    EXPECT(state_height(state) >= op->argument);
    value = *(state->top - op->argument);
    EXPECT(LIKELY(is_small(value)) || kind_of(value) != KIND_GROUP);
    RESULT = value;
    NEXT();
do_IR_PEEK_TWO:
    EXPECT(state_height(state) >= op->argument);
    slots = state->top - op->argument;
    EXPECT(LIKELY(is_small(slots[0] & slots[1])) ||
           !(is_kind(slots[0], KIND_GROUP) || is_kind(slots[1], KIND_GROUP)));
    registers[op->result + 1] = slots[1];
    RESULT = slots[0];
    NEXT();
do_IR_HELD:
    value = (frame_top(m) - op->argument)->held;
    EXPECT(value != NO_VALUE && !is_kind(value, KIND_GROUP));
    RESULT = value;
    NEXT();

    /* ---- Guards with no result ---- */

do_IR_IS_SET:
    EXPECT(A != NO_VALUE);
    NEXT();
do_IR_IS_PLAIN:
    EXPECT(is_plain(A));
    NEXT();
do_IR_IS_SMALL:
    EXPECT(is_small(A));
    NEXT();
do_IR_IS_COUNT:
    EXPECT(op->argument ? is_count_of_a_list(heap, A) : is_small(A) && A > 0);
    NEXT();
do_IR_IS_NO_LIST:
    EXPECT(is_atom(A));
    NEXT();
do_IR_HOLDS_SMALL:
    EXPECT(is_kind(A, KIND_LIST) && holds_only_small(list_of(A)));
    NEXT();
do_IR_CAN_HOLD:
    EXPECT(would_add_as_item(heap, A, B));
    NEXT();
do_IR_CAN_JOIN:
    EXPECT(is_short_list(B) && would_join(heap, A, B));
    NEXT();
do_IR_CAN_REMOVE:
    EXPECT(small_of(B) == 0 || small_of(B) == small_of(A) - 1 || small_of(A) <= LONGEST_NEW_LIST);
    NEXT();
do_IR_WOULD_REWIND:
    EXPECT(would_rewind(m, op->argument));
    NEXT();

    /* ---- Small integers ---- */

    ARITHMETIC_HANDLER(ADD, small_add);
    ARITHMETIC_HANDLER(SUBTRACT, small_subtract);
    ARITHMETIC_HANDLER(MULTIPLY, small_multiply);
    DIVISION_HANDLER(DIVIDE);
    DIVISION_HANDLER(QUOTIENT);
    DIVISION_HANDLER(REMAINDER);
    DIVISION_HANDLER(MODULO);
do_IR_ADD_CONSTANT:
    EXPECT(is_small(A));
    EXPECT(small_add(A, (int32_t)op->b + 1, &value));
    RESULT = value;
    NEXT();
do_IR_SHIFT:
    EXPECT(is_small(A));
    RESULT = A >> op->argument | 1;
    NEXT();
do_IR_MASK:
    EXPECT(is_small(A));
    RESULT = LIKELY(A > 0) ? A & (B - 2) : small_arithmetic(ARITHMETIC_REMAINDER, A, B);
    NEXT();
do_IR_QUOTIENT_BY:
    EXPECT(is_small(A));
    RESULT = LIKELY(A > 0) ? small_value(quotient_by(cache->recorder.dividers, op, A))
                           : small_arithmetic(ARITHMETIC_QUOTIENT, A, B);
    NEXT();
do_IR_REMAINDER_BY:
    EXPECT(is_small(A));
    RESULT = LIKELY(A > 0) ? A - quotient_by(cache->recorder.dividers, op, A) * (B - 1)
                           : small_arithmetic(ARITHMETIC_REMAINDER, A, B);
    NEXT();
    COMPARISON_HANDLER(LESS, <);
    COMPARISON_HANDLER(AT_MOST, <=);
    COMPARISON_HANDLER(EQUAL, ==);
    COMPARISON_HANDLER(UNEQUAL, !=);
do_IR_SWITCH:
    value = RESULT;
    if (LIKELY(is_small(value) && (size_t)value < 2 * (size_t)SWITCH_CASES &&
               (next = cache->switches[op->argument].cases[(size_t)value / 2]) != NULL))
        GO_TO(next);
    if ((size_t)value < 2 * (size_t)SWITCH_CASES) {
        note_fast_path(heap->clock, "x7: a jump table learns a case");
        switch_learn(&cache->switches[op->argument], op, registers);
    }
    DISPATCH(X7_IR_CODES, cache->switches[op->argument].first_code);

    /* ---- Wide integers ---- */

do_IR_WIDE_ADD:
    EXPECT(GET_WIDE_OPERANDS() && wide_add(wide_a, wide_b, &wides[op->result]));
    NEXT();
do_IR_WIDE_MULTIPLY:
    EXPECT(GET_WIDE_OPERANDS() && wide_multiply(wide_a, wide_b, &wides[op->result]));
    NEXT();
do_IR_WIDE_QUOTIENT:
    EXPECT(GET_WIDE_OPERANDS() && wide_b != 0);
    wides[op->result] = wide_a / wide_b;
    NEXT();
do_IR_WIDE_REMAINDER:
    EXPECT(GET_WIDE_OPERANDS() && wide_b != 0);
    wides[op->result] = wide_remainder(wide_a, wide_b);
    NEXT();
do_IR_WIDE_REDUCE:
    EXPECT(GET_WIDE_OPERANDS() && wide_b != 0 && wide_b <= SMALL_MAX);
    RESULT = small_value((intptr_t)wide_remainder(wide_a, (uintptr_t)wide_b));
    NEXT();
do_IR_WIDE_TO_VALUE:
    RESULT = value_of_wide(heap, wides[op->a]);
    NEXT();

    /* ---- Other values ---- */

do_IR_ARITHMETIC:
    value = any_arithmetic(m, op->argument, A, B);
    RAISE_IF(value == NO_VALUE && is_atom(A) && is_atom(B) && arithmetic_fault(op->argument, A, B));
    EXPECT(value != NO_VALUE);
    RESULT = value;
    NEXT();
do_IR_COMPARE:
    EXPECT(is_plain(A) && is_plain(B));
    RAISE_IF(!values_pass(heap, A, B, op->argument));
    NEXT();
do_IR_COMPARE_EACH:
    EXPECT(is_small(B) && is_array_of_small(list_of(A)));
    RAISE_IF(!elements_pass(m, list_of(A), B, op->argument));
    NEXT();
do_IR_IOTA:
    EXPECT(is_small(A) && (size_t)small_of(A) <= LONGEST_NEW_LIST);
    RESULT = list_of_naturals(heap, (size_t)small_of(A));
    NEXT();
do_IR_ZIP:
    EXPECT(is_fusable(A) && is_fusable(B));
    value = zip(heap, op->argument, list_of(A), list_of(B));
    EXPECT(value != NO_VALUE);
    RESULT = value;
    NEXT();
do_IR_FOLD:
    EXPECT(is_small(A) && is_fusable(B));
    value = fold(op->argument, A, list_of(B));
    EXPECT(value != NO_VALUE);
    RESULT = value;
    NEXT();
do_IR_ITEM:
    EXPECT_KIND(KIND_LIST);
    EXPECT(is_small(B));
    if (LIKELY((size_t)small_of(B) < list_of(A)->readable)) {
        RESULT = list_of(A)->items[small_of(B)];
        NEXT();
    }
    RAISE_IF((size_t)small_of(B) >= list_length(A));
    RESULT = list_look_up(heap, list_of(A), (size_t)small_of(B));
    NEXT();
do_IR_LENGTH:
    EXPECT_KIND(KIND_LIST);
    RESULT = small_value((intptr_t)list_length(A));
    NEXT();
do_IR_PART:
    EXPECT_KIND(KIND_PAIR);
    RESULT = tuple_of(A)->parts[op->argument];
    NEXT();
do_IR_UNBOX:
    EXPECT_KIND(KIND_BOX);
    RESULT = tuple_of(A)->parts[0];
    NEXT();
wrong_kind:
    /* A number, a box or a pair of the wrong kind is sure to raise. A list or a view might not, as
     * the instruction looks inside it. */
    RAISE_IF(is_atom(A));
    FAIL(FAILURE_UNUSUAL);
do_IR_FOCUS:
    EXPECT(has_one_deep_focus(A));
    RESULT = view_focus(heap, boxed_view(A), 0);
    NEXT();
do_IR_SET_FOCUS:
    EXPECT(has_one_deep_focus(A));
    RESULT = view_with_focus_set(heap, boxed_view(A), value_retain(B));
    NEXT();
do_IR_COLLECT:
    EXPECT(collect(heap, (frame_top(m) - op->argument)->loop, A));
    NEXT();

    /* ---- Making and releasing values ---- */

do_IR_COPY:
    RESULT = value_retain(A);
    NEXT();
do_IR_COPY_TWO:
    registers[op->result + 1] = shared(B);
    RESULT = shared(A);
    NEXT();
do_IR_BOX:
    RESULT = tuple_new(heap, KIND_BOX, value_retain(A), NO_VALUE);
    NEXT();
do_IR_TUPLE:
    RESULT = tuple_new(heap, op->argument == KIND_PAIR ? KIND_PAIR : KIND_GROUP, value_retain(A),
                       value_retain(B));
    NEXT();
do_IR_LIST:
    RESULT = list_copy(heap, (Values){(const Value[]){A, B}, size_min(op->argument, 2)});
    NEXT();
do_IR_RELEASE:
    value_release(heap, A);
    NEXT();

    /* ---- Editing a value in place ---- */

do_IR_AT_REGISTER:
    cursor = &RESULT;
    NEXT();
do_IR_AT_VARIABLE:
    cursor = state_claim_variable(state, op->result - FIRST_VARIABLE);
    NEXT();
do_IR_INTO_ITEM:
    cursor = list_open_item(heap, cursor, (size_t)small_of(A), height_over(B, op->argument));
    NEXT();
do_IR_INTO_PART:
    cursor = pair_open_part(heap, cursor, (uint32_t)small_of(A), height_over(B, op->argument));
    NEXT();
do_IR_WRITE:
    overwrite(heap, cursor, B);
    NEXT();
do_IR_SET_ITEM:
    set_item(heap, cursor, A, B);
    NEXT();
do_IR_ADD_ITEM:
    list_push(heap, cursor, op->argument, B);
    NEXT();
do_IR_JOIN:
    append_all(heap, cursor, B);
    NEXT();
do_IR_REMOVE_ITEM:
    list_remove(heap, cursor, (size_t)small_of(A));
    NEXT();
do_IR_SET_VARIABLE_ITEM:
    state_claim_variable(state, (size_t)op->result - FIRST_VARIABLE);
    set_item(heap, &RESULT, A, B);
    NEXT();
do_IR_NARROW:
    RESULT = view_of_part(heap, RESULT, op->argument, (uint32_t)small_of(A));
    NEXT();

    /* ---- The stack and the variables ---- */

do_IR_DROP:
    state_claim(state, op->argument);
    for (unsigned i = 0; i < op->argument; i++)
        value_release(heap, *--state->top);
    NEXT();
do_IR_POP:
    replace_top(state, op->argument, 0);
    NEXT();
do_IR_PUSH:
    slots = replace_top(state, op->argument, 1);
    slots[0] = A;
    NEXT();
do_IR_PUSH_TWO:
    slots = replace_top(state, op->argument, 2);
    slots[0] = A;
    slots[1] = B;
    NEXT();
do_IR_PUSH_THREE:
    slots = replace_top(state, op->argument, 3);
    slots[0] = A;
    slots[1] = B;
    slots[2] = registers[op->c];
    NEXT();
do_IR_PUSH_GROUP:
    state_push_entry(state, A);
    NEXT();
do_IR_SPREAD:
    x7_flatten(m, op->op);
    NEXT();
do_IR_STORE:
    store(m, registers, op->result, A);
    NEXT();
do_IR_STORE_TWO:
    store(m, registers, op->result, A);
    store(m, registers, op->c, B);
    NEXT();
do_IR_SHARE:
    store(m, registers, op->result, shared(A));
    NEXT();
do_IR_SHARE_TWO:
    store(m, registers, op->result, shared(A));
    store(m, registers, op->c, shared(B));
    NEXT();

    /* ---- Frames ---- */

do_IR_CHECKPOINT:
    state_take_checkpoint(state);
    NEXT();
do_IR_COMMIT:
    state_commit(state);
    NEXT();
do_IR_OPEN_TRY:
    state_take_checkpoint(state);
    frame_push(m, op->op)->held = NO_VALUE;
    NEXT();
do_IR_CLOSE_TRY:
    state_commit(state);
    m->frame_count--;
    NEXT();
do_IR_PUSH_FRAME:
    frame_push(m, op->op);
    NEXT();
do_IR_POP_FRAME:
    m->frame_count--;
    NEXT();
do_IR_HOLD:
    frame_push(m, op->op)->held = A;
    NEXT();
do_IR_UNHOLD:
    value_release(heap, m->frames[--m->frame_count].held);
    NEXT();
do_IR_ENTER_TIMES:
    frame_push(m, op->op)->count = (uint64_t)small_of(A) - op->argument;
    NEXT();
do_IR_ENTER_COUNTING:
do_IR_ENTER_LIST:
    loop_open_directly(m, op->op, A)->next = op->argument;
    NEXT();
do_IR_ENTER:
    PAY();
    m->op = op->op;
    if (LIKELY(INSTRUCTIONS[op->op->symbol].block->enter(m, op->op)))
        NEXT();
    CONTINUE_AT(x7_unwind(m));
do_IR_PAY_PASSES:
    run->fuel -= (uint64_t)small_of(A) * STEPS_OF_A_FUSED_PASS;
    m->trace_counts.steps += (uint64_t)small_of(A) * STEPS_OF_A_FUSED_PASS;
    NEXT();
do_IR_KERNEL:
    offer_to_kernel(m, frame_top(m)->opener, frame_top(m)->loop);
    NEXT();
do_IR_CLOSE_LOOP:
    loop_close(m);
    NEXT();
do_IR_SELECT:
    loop = frame_top(m)->loop;
    selection_add(heap, loop->selection, &loop->view, loop->next - 1);
    NEXT();
do_IR_SKIP:
    buffer_add(frame_top(m)->loop->results, NO_VALUE);
    NEXT();

    /* ---- The last operation of a trace ---- */

do_IR_COUNT:
    m->trace_counts.steps += op->steps;
    NEXT();
do_IR_CALL:
    frame_push(m, op->op);
    if (LIKELY(PAY() >= MOST_TRACE_STEPS && op->next))
        GO_TO(op->next);
    goto link;
do_IR_JUMP:
    if (LIKELY(PAY() >= MOST_TRACE_STEPS && op->next))
        GO_TO(op->next);
link:
    op->next = trace_at(cache, target_of(op));
    CONTINUE_AT(target_of(op));
do_IR_RETURN:
    PAY();
    CONTINUE_AT(m->frame_count > 0 ? m->frames[--m->frame_count].opener + 1 : NULL);
do_IR_INTERPRET:
    PAY();
    note_exit(m, op);
    CONTINUE_AT(x7_step(m, op->op));
do_IR_RAISE:
    PAY();
    x7_raise(m, NULL);
    CONTINUE_AT(x7_unwind(m));
do_IR_AGAIN_WHILE:
    PAY_FOR_PASS();
    GO_TO(op->next);
do_IR_AGAIN_TIMES:
    PAY_FOR_PASS();
    if (UNLIKELY(frame_top(m)->count == 0)) {
        m->frame_count--;
        CONTINUE_AT(op->op + op->op->operand);
    }
    frame_top(m)->count--;
    GO_TO(op->next);
do_IR_AGAIN_FOCUS:
    PAY_FOR_PASS();
    loop = frame_top(m)->loop;
    if (UNLIKELY(loop->next == loop->count)) {
        if (op->op->symbol != 'E')
            goto advance_plainly;
        loop_close(m);
        CONTINUE_AT(op->op + op->op->operand);
    }
    registers[FOCUS_REGISTER] = loop_focus(heap, loop, loop->next++);
    GO_TO(op->next);
do_IR_AGAIN_ZIP:
    PAY_FOR_PASS();
    loop = frame_top(m)->loop;
    if (UNLIKELY(loop->next == loop->count))
        goto advance_plainly;
    registers[PARTNER_REGISTER] = view_focus(heap, &loop->partner, loop->next);
    registers[FOCUS_REGISTER] = view_focus(heap, &loop->view, loop->next++);
    GO_TO(op->next);
}

void x7_run_optimized(X7Machine *m)
{
    IrOp *trace = first_trace(m);
    if (trace)
        run_traces(m, trace);
    if (!m->run->settings.each_line) /* The next line of input will use the same traces. */
        x7_discard_traces(m);
}
