/* The register machine that runs traces. Between them, it has the plain interpreter take steps. */
#include "lang/x7/trace/cache.h"

#include "lang/x7/instructions/loop.h"
#include "lang/x7/instructions/table.h"
#include "lang/x7/trace/vector.h"
#include "lang/x7/values/number.h"
#include "lang/x7/values/order.h"

enum {
    /* A trace makes each result anew. Past this size, the plain interpreter does better, as it can
     * reuse an operand's memory. */
    LONGEST_NUMBER_BITS = 1000,
    /* What a trace makes lives until its exit, so it makes no long list. */
    LONGEST_NEW_LIST = 64,
};

/* ---- The longer operations ---- */

static ALWAYS_INLINE bool is_kind(Value value, Kind kind)
{
    return is_object(value) && object_of(value)->kind == kind;
}

static ALWAYS_INLINE void overwrite(Heap *heap, Value *slot, Value value)
{
    const Value old = *slot;
    *slot = value;
    value_release(heap, old);
}

static ALWAYS_INLINE intptr_t quotient_by(const Divider *dividers, const MicroOp *op, Value natural)
{
    return (intptr_t)divider_quotient(&dividers[op->b - FIRST_CONSTANT],
                                      (uint64_t)small_of(natural));
}

static bool is_short_number(Value value)
{
    return is_small(value) ||
           (kind_of(value) == KIND_NUMBER && number_bits(value) <= LONGEST_NUMBER_BITS);
}

/* NO_VALUE leaves it to the plain interpreter. */
static Value any_arithmetic(Heap *heap, Arithmetic operation, Value a, Value b)
{
    if (kind_of(a) == KIND_LIST)
        return vector_arithmetic(heap, operation, a, b);
    if (!is_short_number(a) || !is_short_number(b) || arithmetic_fault(operation, a, b))
        return NO_VALUE;
    return number_arithmetic(heap, operation, value_retain(a), b);
}

static bool would_rewind(const X7Machine *m)
{
    for (size_t depth = m->frame_count; depth > 0; depth--) {
        const Block *block = INSTRUCTIONS[m->frames[depth - 1].opener->symbol].block;
        if (block == &x7_invert || block == &x7_mask || block == &x7_show_raise)
            return false;
        if (block && block->recover)
            return true;
    }
    return false;
}

static bool would_add_as_item(Heap *heap, Value list, Value item)
{
    return is_plain(item) && list_can_hold(heap, list, item) &&
           !(kind_of(item) == KIND_LIST && are_compatible(heap, list, item));
}

static bool values_pass(Heap *heap, Value a, Value b, int32_t passing)
{
    return are_compatible(heap, a, b) && order_passes(value_compare(heap, a, b), passing);
}

/* The list is an array of small integers, and so is b. */
static bool elements_pass(Heap *heap, const List *list, Value b, int32_t passing)
{
    size_t i = 0;
    while (i < list->length && passing >> ((list->items[i] >= b) + (list->items[i] > b)) & 1)
        i++;
    const bool passes = i == list->length;
    clock_poll(heap->clock, i);
    return passes;
}

_Static_assert(IF_LESS == 1 && IF_EQUAL == 2 && IF_GREATER == 4,
               "elements_pass shifts by the order");

static ALWAYS_INLINE bool collect(Heap *heap, Loop *loop, Value result)
{
    if (UNLIKELY(!is_small(result & loop->first_result))) {
        if (!is_plain(result))
            return false;
        if (loop->first_result == NO_VALUE)
            loop->first_result = result;
        if (!are_compatible(heap, loop->first_result, result))
            return false;
        value_retain(result);
    }
    buffer_add(loop->results, result);
    return true;
}

/* The height of a container in which the value lies that many levels down. */
static ALWAYS_INLINE uint32_t height_over(Value value, unsigned levels)
{
    return height_of(value) < MAX_HEIGHT - levels ? height_of(value) + levels : MAX_HEIGHT;
}

static ALWAYS_INLINE Value *open_item(Heap *heap, Value *list, Value index, uint32_t height)
{
    return list_open_item(heap, list, (size_t)small_of(index), height);
}

static ALWAYS_INLINE void set_item(Heap *heap, Value *list, Value index, Value item)
{
    overwrite(heap, open_item(heap, list, index, is_small(item) ? 1 : height_over(item, 1)), item);
}

/* Takes plain steps until there is a trace, and fuel to run it. Returns NULL at the program's end.
 */
static MicroOp *step_to_trace(X7Machine *m, const Op *at)
{
    for (; at; at = x7_step(m, at)) {
        MicroOp *trace = trace_visit(m, at);
        if (trace && run_can_afford(m->run, MOST_TRACE_STEPS))
            return trace;
    }
    return NULL;
}

/* ---- The handlers ---- */

#define A registers[op->a]
#define B registers[op->b]
#define RESULT registers[op->result]

#define GO_TO(target) DISPATCH(X7_MICRO_CODES, (op = (target))->code)
#define NEXT() GO_TO(op + 1)

/* Each guard has a jump of its own to its side trace, which the processor predicts apart. */
#define GUARD(condition, how)                                                                      \
    do {                                                                                           \
        if (UNLIKELY(!(condition))) {                                                              \
            if (LIKELY(op->side_traces[how]))                                                      \
                GO_TO(op->side_traces[how]);                                                       \
            failure = how;                                                                         \
            goto compile_side_trace;                                                               \
        }                                                                                          \
    } while (0)
#define EXPECT(condition) GUARD(condition, FAILURE_UNUSUAL)
#define RAISE_UNLESS(condition) GUARD(condition, FAILURE_RAISED)

#define PAY() (run->fuel -= op->number)
#define HAS_FUEL (run->fuel >= MOST_TRACE_STEPS)

/* Goes on at an operation of the program that is only known now. */
#define CONTINUE_AT(place)                                                                         \
    do {                                                                                           \
        at = (place);                                                                              \
        if (LIKELY(at && HAS_FUEL && (op = trace_at(m, at)) != NULL))                              \
            GO_TO(op);                                                                             \
        goto find_trace;                                                                           \
    } while (0)

#define PAY_FOR_PASS()                                                                             \
    do {                                                                                           \
        if (UNLIKELY(PAY() < MOST_TRACE_STEPS || !op->next))                                       \
            goto prepare_pass;                                                                     \
    } while (0)

/* clang-format off */
#define ARITHMETIC_HANDLER(NAME)                                                                   \
do_U_##NAME:                                                                                       \
    value = is_small(A & B) ? small_arithmetic(ARITHMETIC_##NAME, A, B) : NO_VALUE;                \
    EXPECT(value != NO_VALUE);                                                                     \
    RESULT = value;                                                                                \
    NEXT()

#define COMPARISON_HANDLER(NAME, OPERATOR)                                                         \
do_U_##NAME:                                                                                       \
    EXPECT(is_small(A & B));                                                                       \
    RAISE_UNLESS(A OPERATOR B);                                                                    \
    NEXT()
/* clang-format on */

/* Returns when the program ends. */
static void run_traces(X7Machine *m, MicroOp *op)
{
    DISPATCH_TABLE(X7_MICRO_CODES);
    Run *const run = m->run;
    Heap *const heap = m->heap;
    State *const state = &m->state;
    Value *const registers = m->cache->compiler.registers;
    const Divider *const dividers = m->cache->compiler.dividers;
    Value *cursor = registers;
    Value value;
    Loop *loop;
    const Op *at;
    Failure failure;
    GO_TO(op);

compile_side_trace:
    GO_TO(trace_for_failure(m, op, failure));
find_trace:
    if ((op = step_to_trace(m, at)) == NULL)
        return;
    GO_TO(op);
prepare_pass:
    if (run_can_afford(run, MOST_TRACE_STEPS) && (op->next = trace_for_pass(m, op->op)) != NULL) {
        run->fuel += op->number; /* The exit starts over. */
        GO_TO(op);
    }
advance_plainly:
    m->op = op->op;
    at = INSTRUCTIONS[op->op->symbol].block->advance(m, op->op);
    CONTINUE_AT(at ? at : x7_unwind(m));

do_U_CONSTANT:
    RESULT = op->constant;
    NEXT();

do_U_PEEK:
    EXPECT(state_height(state) >= op->argument && !is_kind(state->top[-op->argument], KIND_GROUP));
    RESULT = state->top[-op->argument];
    NEXT();
do_U_PEEK_TWO:
    EXPECT(state_height(state) >= op->argument);
    cursor = state->top - op->argument;
    EXPECT(is_small(cursor[0] & cursor[1]) ||
           !(is_kind(cursor[0], KIND_GROUP) || is_kind(cursor[1], KIND_GROUP)));
    registers[op->result + 1] = cursor[1];
    RESULT = cursor[0];
    NEXT();
do_U_IS_SET:
    EXPECT(A != NO_VALUE);
    NEXT();
do_U_IS_PLAIN:
    EXPECT(is_plain(A));
    NEXT();
do_U_IS_SMALL:
    EXPECT(is_small(A));
    NEXT();
do_U_IS_COUNT:
    EXPECT(is_small(A) && A > 0 &&
           (!op->argument || (size_t)small_of(A) < memory_room(heap) / sizeof(Value)));
    NEXT();
do_U_IS_NO_LIST:
    EXPECT(kind_of(A) < KIND_LIST);
    NEXT();
do_U_CAN_REMOVE:
    EXPECT(small_of(B) == 0 || (size_t)small_of(B) == list_length(A) - 1 ||
           list_length(A) <= LONGEST_NEW_LIST);
    NEXT();
do_U_WOULD_REWIND:
    EXPECT(would_rewind(m));
    NEXT();
do_U_CAN_HOLD:
    EXPECT(would_add_as_item(heap, A, B));
    NEXT();

    ARITHMETIC_HANDLER(ADD);
    ARITHMETIC_HANDLER(SUBTRACT);
    ARITHMETIC_HANDLER(MULTIPLY);
    ARITHMETIC_HANDLER(DIVIDE);
    ARITHMETIC_HANDLER(QUOTIENT);
    ARITHMETIC_HANDLER(REMAINDER);
    ARITHMETIC_HANDLER(MODULO);
do_U_SHIFT:
    EXPECT(is_small(A));
    RESULT = A >> op->argument | 1;
    NEXT();
do_U_MASK:
    EXPECT(is_small(A));
    RESULT = LIKELY(A > 0) ? A & (B - 2) : small_arithmetic(ARITHMETIC_REMAINDER, A, B);
    NEXT();

do_U_QUOTIENT_BY:
    EXPECT(is_small(A));
    RESULT = LIKELY(A > 0) ? small_value(quotient_by(dividers, op, A))
                           : small_arithmetic(ARITHMETIC_QUOTIENT, A, B);
    NEXT();
do_U_REMAINDER_BY:
    EXPECT(is_small(A));
    RESULT = LIKELY(A > 0) ? A - quotient_by(dividers, op, A) * (B - 1)
                           : small_arithmetic(ARITHMETIC_REMAINDER, A, B);
    NEXT();

do_U_ARITHMETIC:
    value = any_arithmetic(heap, op->argument, A, B);
    EXPECT(value != NO_VALUE);
    RESULT = value;
    NEXT();

do_U_IOTA:
    EXPECT(is_small(A) && (size_t)small_of(A) <= LONGEST_NEW_LIST);
    RESULT = list_of_naturals(heap, (size_t)small_of(A));
    NEXT();

    COMPARISON_HANDLER(LESS, <);
    COMPARISON_HANDLER(AT_MOST, <=);
    COMPARISON_HANDLER(EQUAL, ==);
    COMPARISON_HANDLER(UNEQUAL, !=);
do_U_COMPARE:
    EXPECT(is_plain(A) && is_plain(B));
    RAISE_UNLESS(values_pass(heap, A, B, op->argument));
    NEXT();
do_U_COMPARE_EACH:
    EXPECT(is_small(B) && list_of(A)->readable == list_length(A) && holds_only_small(list_of(A)));
    RAISE_UNLESS(elements_pass(heap, list_of(A), B, op->argument));
    NEXT();

do_U_ITEM:
    EXPECT(is_kind(A, KIND_LIST) && is_small(B));
    if (LIKELY((size_t)small_of(B) < list_of(A)->readable)) {
        RESULT = list_of(A)->items[small_of(B)];
        NEXT();
    }
    RAISE_UNLESS((size_t)small_of(B) < list_length(A));
    RESULT = list_look_up(heap, list_of(A), (size_t)small_of(B));
    NEXT();
do_U_LENGTH:
    EXPECT(is_kind(A, KIND_LIST));
    RESULT = small_value((intptr_t)list_length(A));
    NEXT();
do_U_PART:
    EXPECT(is_kind(A, KIND_PAIR));
    RESULT = tuple_of(A)->parts[op->argument];
    NEXT();
do_U_UNBOX:
    EXPECT(is_kind(A, KIND_BOX));
    RESULT = tuple_of(A)->parts[0];
    NEXT();
do_U_COLLECT:
    EXPECT(collect(heap, frame_top(m)->loop, A));
    NEXT();

do_U_COPY:
    RESULT = value_retain(A);
    NEXT();
do_U_TUPLE:
    RESULT = tuple_new(heap, op->argument, value_retain(A),
                       op->argument == KIND_BOX ? NO_VALUE : value_retain(B));
    NEXT();
do_U_LIST:
    RESULT = list_copy(heap, (Values){(const Value[]){A, B}, op->argument});
    NEXT();

do_U_RELEASE:
    value_release(heap, A);
    NEXT();
do_U_DROP:
    state_claim(state, op->argument);
    for (unsigned i = 0; i < op->argument; i++)
        value_release(heap, *--state->top);
    NEXT();
do_U_PUSH:
    state_push(state, A);
    NEXT();
do_U_PUSH_GROUP:
    state_push_entry(state, A);
    NEXT();
do_U_PUT:
    state_claim(state, op->argument);
    overwrite(heap, state->top - op->argument, A);
    NEXT();
do_U_STORE:
    state_claim_variable(state, op->result - FIRST_VARIABLE);
    overwrite(heap, &RESULT, A);
    NEXT();
do_U_REDO:
    INSTRUCTIONS[op->op->symbol].perform(m, op->op);
    NEXT();

do_U_AT_REGISTER:
    cursor = &RESULT;
    NEXT();
do_U_AT_VARIABLE:
    cursor = state_claim_variable(state, op->result - FIRST_VARIABLE);
    NEXT();
do_U_AT_ENTRY:
    state_claim(state, op->argument);
    cursor = state->top - op->argument;
    NEXT();
do_U_INTO_ITEM:
    cursor = open_item(heap, cursor, A, height_over(B, op->argument));
    NEXT();
do_U_INTO_PART:
    cursor = pair_open_part(heap, cursor, (uint32_t)small_of(A), height_over(B, op->argument));
    NEXT();
do_U_WRITE:
    overwrite(heap, cursor, B);
    NEXT();
do_U_SET_ITEM:
    set_item(heap, cursor, A, B);
    NEXT();
do_U_SET_VARIABLE_ITEM:
    state_claim_variable(state, op->result - FIRST_VARIABLE);
    set_item(heap, &RESULT, A, B);
    NEXT();
do_U_ADD_ITEM:
    list_push(heap, cursor, op->argument, B);
    NEXT();
do_U_REMOVE_ITEM:
    list_remove(heap, cursor, (size_t)small_of(A));
    NEXT();

do_U_SNAPSHOT:
    state_take_checkpoint(state);
    NEXT();
do_U_COMMIT:
    state_commit(state);
    NEXT();
do_U_PUSH_FRAME:
    frame_push(m, op->op)->held = op->argument ? A : NO_VALUE;
    NEXT();
do_U_POP_FRAME:
    m->frame_count--;
    NEXT();
do_U_ENTER:
    PAY();
    m->op = op->op;
    if (LIKELY(INSTRUCTIONS[op->op->symbol].block->enter(m, op->op)))
        NEXT();
    CONTINUE_AT(x7_unwind(m));
do_U_ENTER_TIMES:
    frame_push(m, op->op)->count = (uint64_t)small_of(A) - op->argument;
    NEXT();
do_U_ENTER_COUNTING:
    loop_open(m, op->op, FOCI_COUNTED, NO_VALUE, (size_t)small_of(A))->next = op->argument;
    NEXT();
do_U_ENTER_LIST:
    loop_open(m, op->op, FOCI_OF_LIST, A, list_length(A))->next = op->argument;
    NEXT();
do_U_CLOSE_LOOP:
    loop_close(m);
    NEXT();
do_U_SELECT:
    loop = frame_top(m)->loop;
    selection_add(heap, loop->selection, &loop->view, loop->next - 1);
    NEXT();
do_U_SKIP:
    buffer_add(frame_top(m)->loop->results, NO_VALUE);
    NEXT();

do_U_STEP:
    PAY();
    CONTINUE_AT(x7_step(m, op->op));
do_U_RAISE:
    PAY();
    x7_raise(m, NULL);
    CONTINUE_AT(x7_unwind(m));
do_U_JUMP:
    if (LIKELY(PAY() >= MOST_TRACE_STEPS && op->next))
        GO_TO(op->next);
    op->next = trace_at(m, op->op);
    CONTINUE_AT(op->op);
do_U_RETURN:
    PAY();
    CONTINUE_AT(m->frame_count > 0 ? m->frames[--m->frame_count].opener + 1 : NULL);
do_U_AGAIN_WHILE:
    PAY_FOR_PASS();
    GO_TO(op->next);
do_U_AGAIN_TIMES:
    PAY_FOR_PASS();
    if (UNLIKELY(frame_top(m)->count == 0)) {
        m->frame_count--;
        CONTINUE_AT(op->op + op->op->operand);
    }
    frame_top(m)->count--;
    GO_TO(op->next);
do_U_AGAIN_FOCUS:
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
do_U_AGAIN_ZIP:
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
    MicroOp *trace = step_to_trace(m, &m->code.ops[m->start]);
    if (trace)
        run_traces(m, trace);
    if (!m->run->settings.each_line) /* The next line of input will use the same traces. */
        trace_cache_close(m);
}
