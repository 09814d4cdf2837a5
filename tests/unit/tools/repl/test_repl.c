/* Long and random dialogues with the REPL, on memory. tests/cli has the short ones. */
#include "lang/registry.h"
#include "support/fixture.h"
#include "support/random.h"
#include "support/trial.h"
#include "tools/repl/repl.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    SCRIPT_SIZE = 1 << 22,
    FILE_SIZE = 1 << 16,
};

/* ---- A host with one file, and a clock that stands still and counts its readings ---- */

static char script[SCRIPT_SIZE], file[FILE_SIZE];
static size_t script_length, readings;

static double count_reading(void)
{
    readings++;
    return 1;
}

static Text read_the_file(Run *run, const char *path, size_t limit)
{
    (void)path;
    (void)limit;
    const size_t length = strlen(file);
    return (Text){memcpy(memory_alloc(&run->heap, length), file, length), length};
}

static void write_the_file(Run *run, const char *path, Text contents)
{
    (void)run;
    (void)path;
    snprintf(file, sizeof file, "%.*s", (int)contents.length, contents.bytes);
}

static PathFacts examine_the_file(const char *path)
{
    (void)path;
    return (PathFacts){PATH_MISSING};
}

static void type(const char *line)
{
    assert_true(script_length + strlen(line) + 1 < sizeof script);
    script_length += (size_t)sprintf(script + script_length, "%s\n", line);
}

typedef struct Result {
    char state[4096];
    size_t readings; /* The REPL reads the clock for each line it runs, and for each 16,384 units of
                        work. */
} Result;

/* Gives the REPL the lines that have been typed, and forgets them. */
static Result converse(const char *language, const char *input)
{
    static Replay replay;
    Run *run = fresh_run();
    Settings settings = settings_default();
    settings.max_steps = 20000;
    settings.max_memory = 4 << 20;
    readings = 0;
    clock_use_source(&run->clock, count_reading);
    run->in = input_from_memory(&run->heap, text_of(input));
    Input lines = input_from_memory(&run->heap, (Text){(const uint8_t *)script, script_length});
    Session session = session_begin(run, registry_find(language), &settings);
    replay_begin(&replay, &session);
    StreamReader reader = stream_reader(run, &replay.heap, &lines, true);
    const ReplHost host = {&reader.reader, false, read_the_file, write_the_file, examine_the_file};
    repl_run(&replay, &host, NULL, text_of(""));
    assert_int_equal(run->outcome.status, STATUS_OK);

    Result result = {"", readings};
    Output state = output_to_memory(&run->heap, (uint8_t *)result.state, sizeof result.state - 1);
    session.language->print_state(session.machine, &state, 2000);
    replay_end(&replay);
    replay_free(&replay);
    script_length = 0;
    return result;
}

/* ---- Cost ---- */

#define TEN(code) code code code code code code code code code code

/* The line is typed over and over, with the other one after every hundredth. */
typedef struct Habit {
    const char *language, *first, *line, *now_and_then;
} Habit;

static size_t cost_of(const Habit *habit, size_t count)
{
    type(habit->first);
    for (size_t i = 1; i <= count; i++) {
        type(habit->line);
        if (i % 100 == 0)
            type(habit->now_and_then);
    }
    return converse(habit->language, "").readings;
}

TEST(four_times_the_lines_cost_about_four_times_as_much_whatever_goes_wrong)
{
    static const Habit habits[] = {
        {"x7", "0", "1+", "Y"},
        {"x7", "0", "1+", "0D"},
        {"x7", "0", "1+", "W"},
        {"x7", "0", "1+", "\\undo"},
        {"x7", "\\def (f) 1", "\\def (f) " TEN(";(f)"), ""},
        {"0815", "^:end:", TEN("^:no:^:no:^:no:^:no:"), ""},
        {"78", "", "a", "z"},
        {"78", "fu", "a", "\\undo"},
    };
    for (const Habit *habit = habits; habit < habits + COUNT_OF(habits); habit++) {
        const size_t few = cost_of(habit, 1000), many = cost_of(habit, 4000);
        if (many > few * 9 / 2)
            fail_msg("%s, %s: %zu readings, and then %zu", habit->line, habit->now_and_then, few,
                     many);
    }
}

/* ---- Random dialogues ---- */

typedef struct Vocabulary {
    const char *language, *input;
    const char *lines[12];   /* Each of these succeeds, in any order. */
    const char *mistakes[4]; /* Each of these changes the state, and then fails. */
} Vocabulary;

static const Vocabulary VOCABULARIES[] = {
    {"x7",
     "",
     {"1", "9000i:a", "s;a3*:a", "s;a5n1+:a", "s+", "sp", "2 90T d*99999999999999999999977R",
      "s;a;a.:b", "\\def 1", "\\def (f) 2", "300i", "s;a0n@"},
     {"7:a 1 0D", "Wd", "0:b W1", "5i:a W;a;a.:a"}},
    {"0815",
     TEN(TEN("abcdefg")),
     {">", "!x", "+", "<:5:~", "=>>>>>>>>>>>>>>>>", "}:a:~", "!~>", "@", "&", "*", "-=", "x"},
     {">>!<:0:x/", "}:b:<:1:~>^:b:", "}:c:<:z:", "?!<:0:x/"}},
    {"78",
     "",
     {"a", "b", "s", "ggg", "k", "ao", "r", "gggggggggggggggggggggggg", "aa", "bs", "g", "sa"},
     {"az", "ggggggggggggggggggggggggggggggz", "sz", "kz"}},
};

/* Long enough for the bookmark to move many times. */
TEST(failures_and_undos_leave_the_state_that_the_other_lines_alone_give)
{
    enum {
        TURNS = 700
    };
    Random random = {1};
    for (size_t round = 0; round < 2 * COUNT_OF(VOCABULARIES); round++) {
        const Vocabulary *words = &VOCABULARIES[round % COUNT_OF(VOCABULARIES)];
        const char *kept[TURNS];
        size_t count = 0;
        for (size_t turn = 0; turn < TURNS; turn++) {
            const size_t choice = random_below(&random, 40);
            if (choice < 2) {
                type(words->mistakes[random_below(&random, COUNT_OF(words->mistakes))]);
            } else if (choice < 4) {
                for (size_t i = random_below(&random, 8); i > 0 && count > 0; i--, count--)
                    type("\\undo");
            } else {
                type(kept[count++] = words->lines[random_below(&random, COUNT_OF(words->lines))]);
            }
        }
        const Result with_mistakes = converse(words->language, words->input);
        for (size_t i = 0; i < count; i++)
            type(kept[i]);
        assert_string_equal(with_mistakes.state, converse(words->language, words->input).state);
    }
}

/* The stack, which comes first in a state. The order of the variables after it may differ. */
static const char *stack_of(Result *result)
{
    *strchr(result->state, '}') = '\0';
    return result->state + strlen("stack={");
}

TEST(a_saved_x7_program_runs_and_loads_to_the_state_that_was_saved)
{
    static const char *const lines[] = {
        "1",
        "2 3",
        "+",
        "2T1+",
        "e0D}7",
        "{2T{1",
        "1:a",
        ";a",
        ";1",
        ";2",
        "\\def 4",
        "\\def s;1d",
        "\\undo",
        "\\save f",
        "\\load f",
        "\\save f\n\\reset\n\\load f",
        "3i lp}1",
        "1 }",
        /* The rest make the program an annotated one. */
        "# note",
        "2T5 # loop",
        "\"a#\"",
        "\\def (f) 2T6",
        "(g) s;1",
        ";(f)",
        ";(g)",
        "8:(main)",
    };
    static Outcome outcome;
    Random random = {2};
    for (size_t round = 0; round < 600; round++) {
        file[0] = '\0';
        const size_t choices = round % 2 ? COUNT_OF(lines) : COUNT_OF(lines) - 8;
        for (size_t i = random_below(&random, 14); i > 0; i--)
            type(lines[random_below(&random, choices)]);
        type("\\save f");
        Result saved = converse("x7", "");
        type("\\load f");
        Result loaded = converse("x7", "");
        trial_run(&(Trial){"-l x7", file}, &outcome);
        outcome.out[strcspn(outcome.out, "\n")] = '\0';
        const char *stack = stack_of(&saved);
        if (outcome.status != STATUS_OK || strcmp(stack, stack_of(&loaded)) != 0 ||
            strcmp(stack, outcome.out) != 0)
            fail_msg("round %zu saved\n%s\nat %s, but that loads to %s and runs to %s%s", round,
                     file, stack, loaded.state, outcome.out, outcome.err);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(four_times_the_lines_cost_about_four_times_as_much_whatever_goes_wrong),
        cmocka_unit_test(failures_and_undos_leave_the_state_that_the_other_lines_alone_give),
        cmocka_unit_test(a_saved_x7_program_runs_and_loads_to_the_state_that_was_saved),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
