/* x7's machine as --trace, --dump-state, the debugger and the profiler see it. */
#include "lang/x7/tools/tools.h"

#include "lang/x7/io/print.h"
#include "lang/x7/machine.h"
#include "lang/x7/syntax.h"

#include <stdio.h>

enum {
    VARIABLE_WIDTH = 12, /* How much of a budget each variable is reckoned to take. */
    LONGEST_NAME = 40,   /* In a state that is not printed whole. */
    THE_STACK = 0,       /* The tools' first variable. The program's follow. */
};

static const X7Machine *x7_of(const Machine *machine)
{
    return (const X7Machine *)machine;
}

/* ---- The state ---- */

/* Returns a variable's name. One called (stack) keeps its brackets, which stand beside the name in
 * the source, so that it is not taken for the stack. */
static Text shown_name(const Bytecode *code, size_t variable)
{
    const Text name = code->variable_names[variable];
    return text_equals(name, text_of("stack")) ? (Text){name.bytes - 1, name.length + 2} : name;
}

/* Writes a name with the escapes that the output asks for. */
static void print_name(Run *run, Output *output, Text name, size_t budget)
{
    const bool is_cut = budget != WHOLE_STATE && name.length > LONGEST_NAME;
    Lexer lexer = lexer_over(run, is_cut ? (Text){name.bytes, LONGEST_NAME} : name);
    while (!lexer_at_end(&lexer))
        output_character(output, lexer_next(&lexer));
    output_string(output, is_cut ? "..." : "");
}

void x7_print_stack(const Machine *machine, Output *output, size_t budget)
{
    const State *state = &x7_of(machine)->state;
    const Values entries = {state->base, state_height(state)};
    print_stack(output, state, budget_for(output->heap, entries, budget));
}

void x7_print_state(const Machine *machine, Output *output, size_t budget)
{
    const X7Machine *m = x7_of(machine);
    output_string(output, "stack={");
    x7_print_stack(machine, output, budget);
    output_byte(output, '}');

    const Values variables = {m->state.variables, m->state.variable_count};
    const size_t each =
        budget == WHOLE_STATE ? budget_for(output->heap, variables, budget) : budget / 3;
    for (size_t i = 0, shown = 0; i < variables.count; i++) {
        if (variables.at[i] == NO_VALUE)
            continue;
        if (shown++ == budget / VARIABLE_WIDTH) {
            output_string(output, " ...");
            return;
        }
        output_byte(output, ' ');
        print_name(m->run, output, shown_name(&m->code, i), budget);
        output_byte(output, '=');
        print_held(m->run, output, variables.at[i], each);
    }
}

static Text variable_name(const Machine *machine, size_t variable)
{
    const Bytecode *code = &x7_of(machine)->code;
    if (variable == THE_STACK)
        return text_of("stack");
    return variable <= code->variable_count ? shown_name(code, variable - 1) : text_of("");
}

static void print_value(const Machine *machine, Output *output, Value value, size_t budget)
{
    if (value == NO_VALUE)
        output_string(output, "unset");
    else
        print_held(x7_of(machine)->run, output, value,
                   budget_for(output->heap, (Values){&value, 1}, budget));
}

static void print_variable(const Machine *machine, size_t variable, Output *output, size_t budget)
{
    if (variable == THE_STACK)
        x7_print_stack(machine, output, budget);
    else
        print_value(machine, output, x7_of(machine)->state.variables[variable - 1], budget);
}

/* Returns a number that changes whenever the variable does. For a program's variable that is its
 * Value itself: a new value is made while the old one still exists, so the two never share an
 * address. The stack is taken to change at every step. */
static uint64_t variable_version(const Machine *machine, size_t variable)
{
    const X7Machine *m = x7_of(machine);
    return variable == THE_STACK ? run_step_count(m->run)
                                 : (uint64_t)m->state.variables[variable - 1];
}

static size_t item_count(const Machine *machine, size_t variable)
{
    return variable == THE_STACK ? state_height(&x7_of(machine)->state) : NOT_A_SEQUENCE;
}

static void print_item(const Machine *machine, size_t variable, size_t item, Output *output,
                       size_t budget)
{
    (void)variable;
    print_value(machine, output, x7_of(machine)->state.base[item], budget);
}

/* ---- The place ---- */

static Step step_of(const X7Machine *m, const Op *op, bool is_block)
{
    Step step = {.position = op->position, .length = x7_token_length(m->run, op->position)};
    if (is_block)
        snprintf(step.instruction, sizeof step.instruction, "%c block", op->symbol);
    return step;
}

Step x7_next_step(const Machine *machine)
{
    const X7Machine *m = x7_of(machine);
    return step_of(m, m->op, m->passing);
}

Position x7_find_function(const Machine *machine, Text name)
{
    const X7Machine *m = x7_of(machine);
    const Function *function = bytecode_find_function(m->heap, &m->code, name);
    return function ? m->code.ops[function->start].position : NO_POSITION;
}

static Text function_at(const Machine *machine, Position position)
{
    const Bytecode *code = &x7_of(machine)->code;
    size_t count = code->function_count;
    while (count > 0 && code->functions[count - 1].position > position)
        count--;
    return count > 0 ? code->functions[count - 1].name : text_of("");
}

static Position next_position(const Machine *machine)
{
    return x7_of(machine)->op->position;
}

static void list_places(const Machine *machine, PlaceList *list)
{
    const X7Machine *m = x7_of(machine);
    for (const Op *op = m->code.ops; op < m->code.ops + m->code.count; op++)
        if (op->kind != OP_END && op->kind != OP_RETURN)
            list->add(list, op->position, x7_token_length(m->run, op->position));
}

static void log_catches(Machine *machine, CatchLog *log)
{
    ((X7Machine *)machine)->catch_log = log;
}

static size_t depth(const Machine *machine)
{
    const X7Machine *m = x7_of(machine);
    return m->frame_count + m->handler_count;
}

/* Returns the opener of the block or call at this level of nesting. The levels are the frames and
 * the handlers, interleaved, so it finds by bisection how many handlers lie below this one. */
static const Op *opener_at(const X7Machine *m, size_t level)
{
    size_t below = 0;
    for (size_t bound = m->handler_count; below < bound;) {
        const size_t middle = below + (bound - below) / 2;
        if (m->handlers[middle].frames_below + middle < level)
            below = middle + 1;
        else
            bound = middle;
    }
    const bool is_handler =
        below < m->handler_count && m->handlers[below].frames_below + below == level;
    return is_handler ? m->handlers[below].opener : m->frames[level - below].opener;
}

static Step opener(const Machine *machine, size_t level)
{
    const X7Machine *m = x7_of(machine);
    const Op *op = opener_at(m, level);
    Step step = step_of(m, op, op->kind == OP_OPEN);
    if (op->kind == OP_CALL) {
        const Text call = {m->run->source.text.bytes + op->position, step.length};
        const Text callee = x7_name_in(call);
        snprintf(step.instruction, sizeof step.instruction, "call of %s%.*s",
                 call.bytes[1] == '(' ? "" : "line ", (int)callee.length, callee.bytes);
    }
    return step;
}

static bool is_tail_call(const Machine *machine)
{
    return x7_of(machine)->op->kind == OP_TAIL_CALL;
}

const Inspector x7_inspector = {
    .list_places = list_places,
    .next_position = next_position,
    .log_catches = log_catches,
    .depth = depth,
    .opener = opener,
    .function_at = function_at,
    .is_tail_call = is_tail_call,
    .variable_name = variable_name,
    .print_variable = print_variable,
    .variable_version = variable_version,
    .item_count = item_count,
    .print_item = print_item,
};
