/* x7, by LyricLy: a stack language whose only control flow is raising and rewinding. See
 * docs/x7.md. */
#include "lang/x7/machine.h"

#include "esorun/lexer.h"
#include "lang/x7/generate.h"
#include "lang/x7/minify.h"
#include "lang/x7/print.h"
#include "lang/x7/read.h"
#include "lang/x7/reference.h"
#include "lang/x7/syntax.h"
#include "lang/x7/text.h"

#include <stdio.h>

enum {
    OPTION_READ_STACK,
    OPTION_READ_TEXT,
    OPTION_PRINT_TEXT,
};

enum {
    VARIABLE_WIDTH = 12
};

static const LanguageOption OPTIONS[] = {
    [OPTION_READ_STACK] = {"read-stack", NULL, "read the starting stack from the input"},
    [OPTION_READ_TEXT] = {"read-text", NULL, "push the input as one list of code points"},
    [OPTION_PRINT_TEXT] = {"print-text", NULL, "print the final stack as characters"},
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

static void read_starting_stack(State *state)
{
    Run *run = state->run;
    const unsigned *given = run->settings.language_options;
    if (given[OPTION_READ_TEXT] && given[OPTION_READ_STACK])
        run_stop(run, STATUS_USAGE, NO_POSITION,
                 "--read-stack and --read-text both take the whole input: give only one");
    if (given[OPTION_READ_TEXT])
        x7_read_text(state);
    else if (given[OPTION_READ_STACK] || run->settings.has_arguments)
        x7_read_stack(state);
}

static void execute(Machine *m)
{
    Run *run = m->run;
    read_starting_stack(&m->state);
    x7_run(m);
    if (run->settings.language_options[OPTION_PRINT_TEXT]) {
        x7_print_text(&m->state);
        return;
    }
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
    .source_rules = {.name_prefixes = ":;"},
    .load = load,
    .execute = execute,
    .print_state = print_state,
    .next_step = next_step,
    .check = check,
    .generate = x7_generate,
    .minify = x7_minify,
    .reference = &x7_reference,
};
