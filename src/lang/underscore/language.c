/* _, by PythonshellDebugwindow: a string that edits itself. See docs/underscore.md. */
#include "lang/underscore/machine.h"

#include "esorun/diag.h"
#include "esorun/inspect.h"
#include "esorun/lexer.h"
#include "esorun/show.h"
#include "lang/underscore/reference.h"

#include <inttypes.h>

/* Even a whole state elides the middle of a passed part of more bytes than this. */
enum {
    LONGEST_PASSED_SHOWN = 1 << 27
};

/* Warns of the first invisible character. Every character counts in _, so the loader keeps these,
 * but one is seldom meant. */
static void warn_of_invisible(Run *run)
{
    for (Lexer lexer = lexer_at(run, 0); !lexer_at_end(&lexer);) {
        const Position position = lexer_position(&lexer);
        const Character character = lexer_next(&lexer);
        if (character >= 0x80 && is_invisible(character)) {
            diag_warn(run, position,
                      "%s is invisible, but it runs like any other character; remove it unless it "
                      "is meant",
                      quote_character(character).string);
            return;
        }
    }
}

static Machine *load(Run *run)
{
    warn_of_invisible(run);
    return (Machine *)underscore_load(run);
}

static void unload(Machine *machine)
{
    underscore_free((UnderscoreMachine *)machine);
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

/* Says whether the program halts, by running it until it does or has no command left. That is soon:
 * a command survives a turn of the ring only by using up another, so each turn at least halves
 * their number. */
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
    for (size_t i = start; i < end && !output->dropped; i++)
        output_character(output, underscore_at(m, i));
}

static void print_characters(Run *run, Output *output, Text text)
{
    for (Lexer lexer = lexer_over(run, text); !lexer_at_end(&lexer) && !output->dropped;)
        output_character(output, lexer_next(&lexer));
}

static size_t character_start(Text text, size_t offset)
{
    while (utf8_is_continuation(text.bytes[offset]))
        offset--;
    return offset;
}

static void print_passed(const UnderscoreMachine *m, Output *output)
{
    Text passed = {m->passed, m->passed_length};
    if (passed.length > LONGEST_PASSED_SHOWN) {
        const size_t start = character_start(passed, LONGEST_PASSED_SHOWN / 2);
        const size_t end = character_start(passed, passed.length - LONGEST_PASSED_SHOWN / 2);
        print_characters(m->run, output, (Text){passed.bytes, start});
        output_format(output, " ...%zu more bytes... ", end - start);
        passed = text_after(passed, end);
    }
    print_characters(m->run, output, passed);
}

/* Prints the rest in about `budget` characters. Both of its ends matter, so it is the middle that
 * is left out. */
static void print_rest_within(const UnderscoreMachine *m, Output *output, size_t budget)
{
    if (m->length <= budget) {
        print_rest(m, output, 0, m->length);
    } else {
        const size_t shown = budget / 3;
        print_rest(m, output, 0, shown);
        output_format(output, " ...%zu more... ", m->length - 2 * shown);
        print_rest(m, output, m->length - shown, m->length);
    }
}

/* Prints the whole string; or only the rest, if there is a budget. */
static void print_state(const Machine *machine, Output *output, size_t budget)
{
    const UnderscoreMachine *m = (const UnderscoreMachine *)machine;
    if (budget == WHOLE_STATE)
        print_passed(m, output);
    print_rest_within(m, output, budget);
}

static Position next_position(const Machine *machine)
{
    const UnderscoreMachine *m = (const UnderscoreMachine *)machine;
    return m->in_source > 0 ? m->position : NO_POSITION;
}

static Step next_step(const Machine *machine)
{
    const UnderscoreMachine *m = (const UnderscoreMachine *)machine;
    Step step = {.position = next_position(machine), .length = 1};
    if (step.position != NO_POSITION) {
        Lexer lexer = lexer_at(m->run, step.position);
        lexer_next(&lexer);
        step.length = lexer_since(&lexer, step.position).length;
    }
    utf8_encode(underscore_at(m, 0), (uint8_t *)step.instruction);
    return step;
}

static void list_places(const Machine *machine, PlaceList *list)
{
    for (Lexer lexer = lexer_at(((const UnderscoreMachine *)machine)->run, 0);
         !lexer_at_end(&lexer);) {
        const Position position = lexer_position(&lexer);
        lexer_next(&lexer);
        list->add(list, position, lexer_since(&lexer, position).length);
    }
}

static Text variable_name(const Machine *machine, size_t variable)
{
    (void)machine;
    return text_of(variable == 0 ? "rest" : "");
}

static void print_variable(const Machine *machine, size_t variable, Output *output, size_t budget)
{
    (void)variable;
    print_rest_within((const UnderscoreMachine *)machine, output, budget);
}

static const Inspector INSPECTOR = {
    .list_places = list_places,
    .next_position = next_position,
    .variable_name = variable_name,
    .print_variable = print_variable,
};

const Language underscore_language = {
    .name = "_",
    .alias = "underscore",
    .summary = "a string that edits itself (PythonshellDebugwindow)",
    .source_rules = {.keeps_invisible = true},
    .has_no_input = true,
    .load = load,
    .execute = execute,
    .print_state = print_state,
    .next_step = next_step,
    .unload = unload,
    .check = check,
    .why_no_generate = "it has no output",
    .why_no_minify = "its text is its result, so every character matters",
    .reference = &underscore_reference,
    .inspector = &INSPECTOR,
};
