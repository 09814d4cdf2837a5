/* _, by PythonshellDebugwindow: a string that edits itself. See docs/underscore.md. */
#include "lang/underscore/machine.h"

#include "esorun/diag.h"
#include "esorun/lexer.h"

#include <inttypes.h>

static Machine *load(Run *run)
{
    return (Machine *)underscore_load(run);
}

static bool is_undecided(const UnderscoreMachine *m)
{
    return m->length > 0 && !underscore_is_endless(m);
}

static void execute(Machine *machine)
{
    UnderscoreMachine *m = (UnderscoreMachine *)machine;
    Run *run = m->run;
    while (is_undecided(m)) {
        run_step(run);
        underscore_step(m);
    }
    if (m->length > 0 && run->settings.max_steps == NO_LIMIT && run->settings.timeout == 0)
        diag_warn(run, NO_POSITION,
                  "this program never halts, as no command is left; --max-steps or --timeout "
                  "would stop it");
    while (m->length > 0) {
        run_step(run);
        underscore_step(m);
    }
}

/* This ends soon: a command outlives a turn of the ring only at the cost of another, so each turn
 * halves their number. */
static void check(Machine *machine)
{
    UnderscoreMachine *m = (UnderscoreMachine *)machine;
    uint64_t steps = 0;
    for (; is_undecided(m); steps++) {
        run_poll(m->run);
        underscore_step(m);
    }
    if (m->length > 0)
        output_string(&m->run->out, "never halts\n");
    else
        output_format(&m->run->out, "halts after %" PRIu64 " step%s\n", steps,
                      steps == 1 ? "" : "s");
}

static void print_rest(const UnderscoreMachine *m, Output *output, size_t start, size_t end)
{
    for (size_t i = start; i < end; i++)
        output_character(output, underscore_at(m, i));
}

/* A brief state is only the rest. Both of its ends matter, so it is the middle that is elided. */
static void print_state(const Machine *machine, Output *output, size_t budget)
{
    const UnderscoreMachine *m = (const UnderscoreMachine *)machine;
    if (budget == WHOLE_STATE && m->passed_length > 0) {
        Lexer passed = lexer_over(m->run, (Text){m->passed, m->passed_length});
        while (!lexer_at_end(&passed))
            output_character(output, lexer_next(&passed));
    }
    if (m->length <= budget) {
        print_rest(m, output, 0, m->length);
    } else {
        const size_t shown = budget / 3;
        print_rest(m, output, 0, shown);
        output_format(output, " ...%zu more... ", m->length - 2 * shown);
        print_rest(m, output, m->length - shown, m->length);
    }
}

static Step next_step(const Machine *machine)
{
    const UnderscoreMachine *m = (const UnderscoreMachine *)machine;
    Step step = {.position = m->in_source > 0 ? m->position : NO_POSITION, .length = 1};
    utf8_encode(underscore_at(m, 0), (uint8_t *)step.instruction);
    return step;
}

const Language underscore_language = {
    .name = "_",
    .alias = "underscore",
    .summary = "a string that edits itself (PythonshellDebugwindow)",
    .load = load,
    .execute = execute,
    .print_state = print_state,
    .next_step = next_step,
    .check = check,
};
