/* x7, by LyricLy: a stack language whose only control flow is raising and rewinding. See
 * docs/x7.md. */
#include "lang/x7/machine.h"

#include "esorun/lexer.h"
#include "lang/x7/print.h"
#include "lang/x7/read.h"

#include <stdio.h>

enum {
    OPTION_READ_STACK
};

enum {
    VARIABLE_WIDTH = 12
};

static const LanguageOption OPTIONS[] = {
    [OPTION_READ_STACK] = {"read-stack", NULL, "read the starting stack from the input"},
};

static Machine *load(Run *run)
{
    Machine *m = memory_alloc(&run->heap, sizeof *m);
    *m = (Machine){.run = run, .code = x7_parse(run)};
    m->state = state_new(run, m->code.variable_count);
    if (run->settings.optimize)
        x7_optimize(&m->code);
    return m;
}

static void execute(Machine *m)
{
    Run *run = m->run;
    if (run->settings.language_options[OPTION_READ_STACK])
        x7_read_stack(&m->state);
    x7_run(m);
    print_stack(&run->out, &m->state, WHOLE_STATE);
    output_byte(&run->out, '\n');
}

static void check(Machine *m)
{
    x7_check_variables(m->run, &m->code);
}

static void print_state(const Machine *m, Output *output, size_t budget)
{
    output_string(output, "stack={");
    print_stack(output, &m->state, budget);
    output_byte(output, '}');

    const size_t each = budget == WHOLE_STATE ? budget : budget / 3;
    for (size_t i = 0, shown = 0; i < m->code.variable_count; i++) {
        if (m->state.variables[i].value == NO_VALUE)
            continue;
        if (shown++ == budget / VARIABLE_WIDTH) {
            output_string(output, " ...");
            return;
        }
        const Lexer name = lexer_over(m->run, m->code.variable_names[i]);
        output_byte(output, ' ');
        output_character(output, lexer_peek(&name));
        output_byte(output, '=');
        print_entry(output, m->state.variables[i].value, each);
    }
}

static Step next_step(const Machine *m)
{
    Step step = {.position = m->op->position, .length = x7_token_length(m->run, m->op->position)};
    if (m->passing)
        snprintf(step.instruction, sizeof step.instruction, "%c block", m->op->symbol);
    return step;
}

const Language x7_language = {
    .name = "x7",
    .summary = "a stack, raises that rewind, and views (LyricLy)",
    .options = OPTIONS,
    .option_count = COUNT_OF(OPTIONS),
    .load = load,
    .execute = execute,
    .print_state = print_state,
    .next_step = next_step,
    .check = check,
};
