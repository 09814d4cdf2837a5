/* x7, by LyricLy: a stack language whose only control flow is raising and rewinding. See
 * docs/x7.md. */
#include "lang/x7/machine.h"

#include "esorun/diag.h"
#include "esorun/lexer.h"
#include "lang/x7/io/print.h"
#include "lang/x7/io/read.h"
#include "lang/x7/io/text.h"
#include "lang/x7/tools/generate.h"
#include "lang/x7/tools/inspect.h"
#include "lang/x7/tools/minify.h"
#include "lang/x7/tools/reference.h"
#include "lang/x7/trace/cache.h"

enum {
    OPTION_READ_STACK,
    OPTION_READ_TEXT,
    OPTION_PRINT_TEXT,
};

static const LanguageOption OPTIONS[] = {
    [OPTION_READ_STACK] = {"read-stack", NULL, "read the starting stack from the input"},
    [OPTION_READ_TEXT] = {"read-text", NULL, "push the input as one list of code points"},
    [OPTION_PRINT_TEXT] = {"print-text", NULL, "print the final stack as characters"},
};

static Machine *load(Run *run)
{
    X7Machine *m = x7_new(run);
    x7_add_lines(m, 0, LINES_CALLABLE);
    return (Machine *)m;
}

static void unload(Machine *machine)
{
    trace_cache_close((X7Machine *)machine);
    x7_free((X7Machine *)machine);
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

static void run_to_end(X7Machine *m)
{
    if (m->run->settings.optimize)
        x7_run_optimized(m);
    else
        x7_run(m);
}

static void execute(Machine *machine)
{
    X7Machine *m = (X7Machine *)machine;
    Run *run = m->run;
    read_starting_stack(&m->state);
    run_to_end(m);
    if (run->settings.language_options[OPTION_PRINT_TEXT]) {
        x7_print_text(&m->state);
        return;
    }
    print_stack(&run->out, &m->state, WHOLE_STATE);
    output_byte(&run->out, '\n');
}

static void check(Machine *machine)
{
    const X7Machine *m = (X7Machine *)machine;
    x7_check_variables(m->run, &m->code);
}

/* ---- The REPL ---- */

/* The empty program that the REPL loads is no line for `;N` to count. */
static void add_line(X7Machine *m, Position start, Lines lines)
{
    if (start == 0) {
        m->code.line_count = 0;
        read_starting_stack(&m->state);
    }
    x7_add_lines(m, start, lines);
}

static void run_line(Machine *machine, Position start)
{
    add_line((X7Machine *)machine, start, LINES_ANONYMOUS);
    run_to_end((X7Machine *)machine);
}

static void define_line(Machine *machine, Position start)
{
    add_line((X7Machine *)machine, start, LINES_CALLABLE);
}

/* Any other character after a : or a ; is the name of a variable. */
static bool calls_lines(Run *run, Text text)
{
    for (Lexer lexer = lexer_over(run, text); !lexer_at_end(&lexer);) {
        const Character character = lexer_next(&lexer);
        if (character == ':')
            lexer_next(&lexer);
        else if (character == ';' && digit_value(lexer_next(&lexer)) < 10)
            return true;
    }
    return false;
}

static size_t write_lines(const ReplLine *lines, size_t count, bool definitions, Output *output)
{
    size_t written = 0;
    for (size_t i = 0; i < count; i++) {
        if (lines[i].is_definition == definitions) {
            output_text(output, lines[i].text);
            output_byte(output, '\n');
            written++;
        }
    }
    return written;
}

/* The definitions keep their numbers. The other lines follow, and then one that calls those. */
static void write_program(Run *run, const ReplLine *lines, size_t count, Output *output)
{
    (void)run;
    const size_t defined = write_lines(lines, count, true, output);
    const size_t typed = write_lines(lines, count, false, output);
    if (typed == 1)
        return;
    for (size_t line = defined + 1; line <= count; line++)
        output_format(output, ";%zu", line);
    output_string(output, typed == 0 ? "{}\n" : "\n");
}

static const Interactive INTERACTIVE = {
    .run_line = run_line,
    .define_line = define_line,
    .calls_lines = calls_lines,
    .print_result = x7_print_stack,
    .write_program = write_program,
};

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
    .source_rules = {.name_prefixes = ":;"},
    .load = load,
    .execute = execute,
    .print_state = x7_print_state,
    .next_step = x7_next_step,
    .unload = unload,
    .check = check,
    .generate = generate,
    .minify = x7_minify,
    .reference = &x7_reference,
    .inspector = &x7_inspector,
    .interactive = &INTERACTIVE,
};
