/* Seeded properties of the debugger, the profile and the REPL, on random programs in every
 * language. */
#include "support/random.h"
#include "support/testing.h"
#include "support/trial.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    PROGRAMS = 150,
    MOST_STEPS = 3000, /* Past the stride of a replay. */
    MOST_PIECES = 14,
};

/* Random programs are `start` and then some of the pieces. */
typedef struct Grammar {
    const char *options, *arguments, *start;
    const char *pieces[24];
} Grammar;

static const Grammar GRAMMARS[] = {
    {"-l x7", "3 4", "1+\n5i 2 ", {"1 ",  "3 ",    "d",    "d",    "f",   "+", "*",    ":a",
                                   ";a ", "i",     "j",    "]",    ".",   "<", "9Td`", "s",
                                   "W",   "99T1+", "e r}", "M1+`", ";1 ", "`", "q"}},
    {"-l 0815", "2a 7 0 ff 1 2 3", "}:a:", {"<:3:", "x", "~", "=",    "+",    "-", "*",
                                            "/",    ">", "{", "@",    "&",    "?", "|",
                                            "!",    "%", "$", "^:a:", "#:a:", "\n"}},
    {"-l 7", "2 3", "", {"0", "1", "2", "3", "4", "5", "6", "7", "7", "23", "5325", "17", "405"}},
    {"-l 78", "", "", {"a", "b", "g", "gg", "r", "s", "o", "h", "j", "kh", "kj", "!a!", "c", "\n"}},
    {"-l 78 --dialect original",
     "",
     "",
     {"a", "b", "g", "r", "s", "o", "h", "j", "k", "!", "z", "\n"}},
    {"-l _", "", "", {"a", "b", "0", "0", "%", "$", "^", "\\", "\xc3\xa9"}},
};

typedef struct Sample {
    const Grammar *grammar;
    Random random;
    char program[256];
} Sample;

/* Returns whether the sample was one that tests the property. */
typedef bool Property(Sample *sample);

static void add_pieces(Sample *sample, size_t count, char *text, size_t capacity)
{
    const char *const *pieces = sample->grammar->pieces;
    size_t piece_count = 0;
    while (pieces[piece_count])
        piece_count++;
    const size_t length = strlen(text);
    random_join(&sample->random, pieces, piece_count, count, text + length, capacity - length);
}

static void check_everywhere(Property *property)
{
    for (size_t i = 0; i < COUNT_OF(GRAMMARS); i++) {
        Sample sample = {&GRAMMARS[i], {i + 1}};
        size_t tested = 0;
        for (size_t j = 0; j < PROGRAMS; j++) {
            snprintf(sample.program, sizeof sample.program, "%s", GRAMMARS[i].start);
            add_pieces(&sample, 1 + random_below(&sample.random, MOST_PIECES), sample.program,
                       sizeof sample.program);
            tested += property(&sample);
        }
        assert_in_range(tested, PROGRAMS / 3, PROGRAMS);
    }
}

static void run_sample(const Sample *sample, const char *options, const char *typed,
                       Outcome *outcome)
{
    char words[256];
    snprintf(words, sizeof words, "%s --max-steps %d --max-memory 16M --max-output 9000 %s %s",
             sample->grammar->options, MOST_STEPS, options, sample->grammar->arguments);
    trial_run(&(Trial){words, sample->program, typed}, outcome);
}

static const char *last_occurrence(const char *string, const char *part)
{
    const char *last = "";
    for (const char *found; (found = strstr(string, part)) != NULL; string = found + 1)
        last = found;
    return last;
}

/* The debugger gets there by way of N, and a run that it never touches by a step limit. */
static bool goes_back_exactly(Sample *sample)
{
    static Outcome whole, direct, returned;
    run_sample(sample, "--no-optimize", NULL, &whole);
    /* The debugger uses the heap too, so under it a memory limit can come some steps sooner. */
    if (whole.steps < 2 || strstr(whole.err, "--max-memory"))
        return false;
    const uint64_t forward = 1 + random_below(&sample->random, (size_t)whole.steps);
    const uint64_t backward = 1 + random_below(&sample->random, (size_t)forward);

    char there_and_back[64], commands[128], options[64];
    snprintf(options, sizeof options, "--dump-state --max-steps %" PRIu64, forward - backward);
    run_sample(sample, options, NULL, &direct);
    snprintf(there_and_back, sizeof there_and_back, "step %" PRIu64 "\nback %" PRIu64, forward,
             backward);
    snprintf(commands, sizeof commands, "%s\nquit\n", there_and_back);
    run_sample(sample, "--debug --dump-state", commands, &returned);
    const char *state = last_occurrence(returned.err, "quit\n") + strlen("quit");
    if (returned.steps != forward - backward ||
        strcmp(last_occurrence(direct.err, state), state) != 0)
        fail_msg("%s: %s\n%s\nis not\n%s", sample->grammar->options, sample->program, returned.err,
                 direct.err);

    snprintf(commands, sizeof commands, "%s\ncontinue\n", there_and_back);
    run_sample(sample, "--debug", commands, &returned);
    assert_int_equal(returned.status, whole.status);
    assert_int_equal(returned.steps, whole.steps);
    assert_int_equal(returned.out_length, whole.out_length);
    assert_memory_equal(returned.out, whole.out, whole.out_length);
    return true;
}

TEST(n_steps_and_back_m_is_n_minus_m_steps_and_the_run_then_ends_as_ever)
{
    check_everywhere(goes_back_exactly);
}

/* The sum of the numbers that start the lines after a heading, up to the next one. */
static uint64_t column_sum(const char *heading)
{
    uint64_t sum = 0;
    for (const char *line = strchr(heading, '\n'); line && line[1] == ' ';
         line = strchr(line + 1, '\n'))
        sum += strtoull(line + 1, NULL, 10);
    return sum;
}

static bool profiles_every_step(Sample *sample)
{
    static Outcome plain, profiled;
    run_sample(sample, "", NULL, &plain);
    if (plain.status == STATUS_USAGE || strstr(plain.err, "memory limit"))
        return false;
    run_sample(sample, "--profile", NULL, &profiled);
    const char *total = last_occurrence(profiled.err, "total: ");
    assert_true(*total);
    if (strtoull(total + strlen("total: "), NULL, 10) != plain.steps ||
        column_sum(last_occurrence(profiled.err, "steps by place")) != plain.steps)
        fail_msg("%s: %s\ntakes %" PRIu64 " steps, not\n%s", sample->grammar->options,
                 sample->program, plain.steps, profiled.err);
    assert_string_equal(profiled.out, plain.out);
    return true;
}

TEST(a_profiles_total_is_the_step_count)
{
    check_everywhere(profiles_every_step);
}

/* Most of these sessions have lines that fail, too. */
static bool undoes_exactly(Sample *sample)
{
    static Outcome before, after;
    if (strcmp(sample->grammar->options, "-l _") == 0)
        return true; /* It has no REPL. */
    char lines[512] = "";
    for (size_t i = 0; i < 4; i++) {
        add_pieces(sample, 3, lines, sizeof lines - 1);
        lines[strlen(lines)] = '\n';
    }
    sample->program[0] = '\0';
    run_sample(sample, "--repl --dump-state", lines, &before);

    char longer[600];
    snprintf(longer, sizeof longer, "%s%s\n\\undo\n", lines, sample->grammar->pieces[1]);
    run_sample(sample, "--repl --dump-state", longer, &after);
    assert_int_equal(after.status, STATUS_OK);
    assert_string_equal(after.err, before.err);
    return true;
}

TEST(a_line_and_then_undo_leaves_the_repls_state)
{
    check_everywhere(undoes_exactly);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(n_steps_and_back_m_is_n_minus_m_steps_and_the_run_then_ends_as_ever),
        cmocka_unit_test(a_profiles_total_is_the_step_count),
        cmocka_unit_test(a_line_and_then_undo_leaves_the_repls_state),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
