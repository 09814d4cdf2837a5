/* x7, by LyricLy: a stack language whose only control flow is raising and rewinding. See
 * docs/x7.md. */
#include "lang/x7/language.h"

#include "esorun/diag.h"
#include "lang/x7/io/print.h"
#include "lang/x7/io/read.h"
#include "lang/x7/io/text.h"
#include "lang/x7/kernels/kernels.h"
#include "lang/x7/tools/tools.h"
#include "lang/x7/trace/trace.h"

static const LanguageOption OPTIONS[] = {
    [OPTION_READ_STACK] = {"read-stack", NULL, "read the starting stack from the input",
                           .takes_input = "as values", .is_for_input_or_output = true},
    [OPTION_READ_TEXT] = {"read-text", NULL, "push the input as one list of code points",
                          .takes_input = "as text", .is_for_input_or_output = true},
    [OPTION_PRINT_TEXT] = {"print-text", NULL, "print the final stack as characters",
                           .is_for_input_or_output = true},
};

/* Any program that starts with a comment is annotated, as no plain program starts with a #. */
static bool is_annotated(Run *run)
{
    (void)run;
    return true;
}

static void check_reading_options(Run *run)
{
    const unsigned *given = run->settings.language_options;
    if (given[OPTION_READ_TEXT] && given[OPTION_READ_STACK])
        run_stop(run, STATUS_USAGE, NO_POSITION,
                 "--read-stack and --read-text both take the whole input: give only one");
}

static Machine *load(Run *run)
{
    if (run->settings.each_line)
        check_reading_options(run); /* Or each line would fail on its own. */
    X7Machine *m = x7_new(run);
    x7_add_lines(m, 0, LINES_OF_FILE);
    return (Machine *)m;
}

static void unload(Machine *machine)
{
    x7_discard_traces((X7Machine *)machine);
    kernels_free((X7Machine *)machine);
    x7_free((X7Machine *)machine);
}

static void reset(Machine *machine)
{
    x7_reset((X7Machine *)machine);
}

/* Whether the input is to be read as values, unless it is read as text. */
static bool reads_stack(const Settings *settings)
{
    return settings->language_options[OPTION_READ_STACK] || settings->has_arguments ||
           settings->each_line;
}

void x7_read_starting_stack(State *state)
{
    Run *run = state->run;
    check_reading_options(run);
    if (run->settings.language_options[OPTION_READ_TEXT])
        x7_read_text(state);
    else if (reads_stack(&run->settings))
        x7_read_stack(state);
}

void x7_run_to_end(X7Machine *m)
{
    if (!m->run->settings.each_line) /* The REPL puts new code where its last line was. */
        kernels_free(m);
    if (m->run->settings.optimize)
        x7_run_optimized(m);
    else
        x7_run(m);
}

static void execute(Machine *machine)
{
    X7Machine *m = (X7Machine *)machine;
    Run *run = m->run;
    m->ignores_input =
        !reads_stack(&run->settings) && !run->settings.language_options[OPTION_READ_TEXT];
    x7_read_starting_stack(&m->state);
    x7_run_to_end(m);
    if (run->settings.language_options[OPTION_PRINT_TEXT]) {
        x7_print_text(&m->state);
        return;
    }
    print_stack(&run->out, &m->state, WHOLE_STATE);
    output_byte(&run->out, '\n');
}

static TraceCounts count_traces(const Machine *machine)
{
    return ((const X7Machine *)machine)->trace_counts;
}

static void generate(Run *run, Text text)
{
    x7_generate(run, text);
    if (!run->settings.language_options[OPTION_PRINT_TEXT])
        diag_warn(run, NO_POSITION,
                  "run this program with --print-text: x7 otherwise prints the characters' codes");
}

const Language x7_language = {
    .name = "x7",
    .summary = "a stack, raises that rewind, and views (LyricLy)",
    .options = OPTIONS,
    .option_count = COUNT_OF(OPTIONS),
    .source_rules = {.name_prefixes = ":;", .has_texts = true},
    .load = load,
    .execute = execute,
    .print_state = x7_print_state,
    .next_step = x7_next_step,
    .is_annotated = is_annotated,
    .reset = reset,
    .unload = unload,
    .check = x7_check,
    .generate = generate,
    .minify = x7_minify,
    .find_label = x7_find_function,
    .count_traces = count_traces,
    .reference = &x7_reference,
    .inspector = &x7_inspector,
    .interactive = &x7_interactive,
};
