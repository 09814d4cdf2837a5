/* Unwinds a raise: it goes outward through the frames until a try catches it. If none does, the run
 * ends with a message that shows its operands, its callers and the stack. */
#include "lang/x7/instructions/table.h"

#include "esorun/show.h"
#include "lang/x7/io/print.h"
#include "lang/x7/syntax.h"

#include <inttypes.h>

enum {
    STACK_BUDGET = 100,
    OPERAND_BUDGET = 50,
    MOST_CALLERS_SHOWN = 6,
};

const char INDEX_OUT_OF_RANGE[] = "the index is out of range";
const char TOO_FEW_VALUES[] = "too few values on the stack";

static void print_operands(const X7Machine *m, Output *output)
{
    const Raise *raise = &m->raise;
    const bool is_index = raise->reason == INDEX_OUT_OF_RANGE;
    if (raise->op->symbol == ';') {
        const Text name = m->code.variable_names[raise->op->operand];
        output_format(output, "variable: %s", quote_text(name).string);
    }
    if (raise->operands[0] != NO_VALUE) {
        const bool is_alone = raise->operands[1] == NO_VALUE;
        output_string(output, is_index ? "index " : is_alone ? "operand: " : "operands: ");
        print_entry(output, raise->operands[0], OPERAND_BUDGET);
    }
    if (raise->operands[1] != NO_VALUE) {
        output_string(output, is_index ? ", length " : " and ");
        print_entry(output, raise->operands[1], OPERAND_BUDGET);
    }
}

static void print_call(const X7Machine *m, Output *output, const Op *call, size_t repeats)
{
    const Source *source = &m->run->source;
    const Citation place = source_cite(source, call->position);
    output_text(output, (Text){source->text.bytes + call->position,
                               x7_token_length(m->run, call->position)});
    output_string(output, " at ");
    if (source->excerpts && source->excerpts->count > 0) /* The call may be in another file. */
        output_format(output, "%s:", place.name);
    output_format(output, "%" PRIu32 ":%" PRIu32, place.location.line, place.location.column);
    if (repeats > 1)
        output_format(output, " (%zu times)", repeats);
}

/* Writes the calls among the lowest `depth` frames, innermost first. The raise has popped those
 * frames, but they are still in the array. A recursion is shown as one call with a count. */
static void print_callers(const X7Machine *m, Output *output, size_t depth)
{
    const Op *last = NULL;
    size_t repeats = 0, shown = 0;
    for (; depth > 0; depth--) {
        const Op *opener = m->frames[depth - 1].opener;
        if (opener->kind != OP_CALL)
            continue;
        if (opener != last) {
            if (last)
                print_call(m, output, last, repeats);
            output_string(output, last ? ", from " : "called by ");
            if (shown++ == MOST_CALLERS_SHOWN) {
                output_string(output, "...");
                return;
            }
            last = opener;
            repeats = 0;
        }
        repeats++;
    }
    if (last)
        print_call(m, output, last, repeats);
}

static void add_note(Run *run, const Output *note)
{
    const Text text = output_contents(note);
    if (text.length > 0)
        run_add_note(run, "%.*s", (int)text.length, text.bytes);
}

/* Ends the run with the message for the raise. `depth` frames were open when it was raised. */
static _Noreturn void fail_uncaught(X7Machine *m, size_t depth)
{
    uint8_t buffers[3][MESSAGE_SIZE];
    Output operands = output_to_memory(m->heap, buffers[0], MESSAGE_SIZE);
    Output callers = output_to_memory(m->heap, buffers[1], MESSAGE_SIZE);
    Output stack = output_to_memory(m->heap, buffers[2], MESSAGE_SIZE);
    print_operands(m, &operands);
    print_callers(m, &callers, depth);
    output_string(&stack, state_height(&m->state) > 0 ? "stack: " : "stack: empty");
    print_stack(&stack, &m->state, STACK_BUDGET);

    add_note(m->run, &operands);
    add_note(m->run, &callers);
    run_add_note(m->run, "masks left: %" PRIu64, m->raise.masks);
    add_note(m->run, &stack);
    if (m->raise.reason == TOO_FEW_VALUES && m->ignores_input)
        run_add_note(m->run, "the input was not read; --read-stack takes it as values, and "
                             "--read-text as text");
    run_stop(m->run, STATUS_FAILED, m->raise.op->position, "uncaught raise: %s", m->raise.reason);
}

static void remark_on_raise(const X7Machine *m)
{
    if (UNLIKELY(run_is_observed(m->run)))
        run_remark(m->run, "raised: %s", m->raise.reason);
}

/* Has the try recover, and returns where to go on; or NULL if it raises in its turn. */
static const Op *catch_raise(X7Machine *m, const Op *opener)
{
    if (UNLIKELY(m->catch_log))
        m->catch_log->add(m->catch_log, m->raise.op->position, m->raise.reason);
    for (size_t i = 0; i < COUNT_OF(m->raise.operands); i++) {
        value_release(m->heap, m->raise.operands[i]);
        m->raise.operands[i] = NO_VALUE;
    }
    m->op = opener;
    while (m->handler_count > 0 && m->handlers[m->handler_count - 1].frames_below >= m->frame_count)
        m->handler_count--;
    return INSTRUCTIONS[opener->symbol].block->recover(m, opener);
}

const Op *x7_unwind(X7Machine *m)
{
    remark_on_raise(m);
    size_t depth = m->frame_count; /* When it was raised. */
    while (m->frame_count > 0) {
        run_poll(m->run);
        const Op *opener = frame_top(m)->opener;
        const Block *block = INSTRUCTIONS[opener->symbol].block;
        const bool is_try = block && block->recover;
        if (is_try && m->raise.masks == 0) {
            const Op *next = catch_raise(m, opener);
            if (next)
                return next;
            remark_on_raise(m);
            depth = m->frame_count;
            continue;
        }
        if (is_try) {
            m->raise.masks--;
            run_remark(m->run, "unmasked");
        }
        if (block && block->abandon)
            block->abandon(m);
        else
            m->frame_count--;
    }
    m->handler_count = 0;
    fail_uncaught(m, depth);
}
