/* The machine of 7: its commands, its vast sections and its optimiser. */
#include "support/expect.h"
#include "support/random.h"
#include "unit/lang/seven/code.h"

#include <stdio.h>
#include <string.h>

#define DUMP(steps) .options = "--dump-state=- --max-steps " #steps

TEST(each_command_changes_the_frame)
{
    static const Expectation rows[] = {
        /* A cycle drops the empty sections, and ends. */
        {"", "frame= commands=\n", DUMP(0)},
        /* Each digit appends its partner. */
        {"012345", "frame=||67cegr commands=67cegr\n", STATUS_LIMIT, DUMP(6)},
        /* 6 pacifies the empty group 76 as two active commands. */
        {"27 10 6 1", "frame=||c107 commands=c107\n", STATUS_LIMIT, DUMP(6)},
        /* Copy duplicates the last section. */
        {"1 7 21", "frame=||7|c7|c7 commands=7\n", STATUS_LIMIT, DUMP(5)},
        /* Grab swaps the last two, with an empty one between. */
        {"1 7 41", "frame=||g7||7 commands=7\n", STATUS_LIMIT, DUMP(5)},
        /* Recycle moves the last section to the front of the commands. */
        {"1 7 51", "frame=||7 commands=r77\n", STATUS_LIMIT, DUMP(5)},
        /* 6 brackets the passive stretch 716 within c71676g. */
        {"7 2 17160 10 4 6 0", "frame=||277166104 commands=0\n", STATUS_LIMIT, DUMP(11)},
    };
    EXPECT_ALL("7", rows);
}

TEST(too_few_bars_fail_in_one_line)
{
    /* Each 6, or 0 that has become one, takes away one of the two first bars. */
    static const Expectation rows[] = {
        {"666", "", STATUS_FAILED, "esorun: error: cannot run 6: the frame has no bar\n"},
        {"002", "", STATUS_FAILED, "cannot copy"},
        {"004", "", STATUS_FAILED, "cannot grab"},
        {"005", "", STATUS_FAILED, "cannot recycle"},
        {"660", "", STATUS_FAILED, "cannot cycle"},
        /* Recycling a wholly empty frame is a normal end. */
        {RUN("3 5"), ""},
        /* Eject writes before it fails. */
        {RUN("0 7126 3"), "12", STATUS_FAILED, "eject ran out of bars"},
        /* Input needs a bar, unless its count is 1. */
        {RUN("00" FIRST_READ), "", STATUS_FAILED, "cannot repeat", "2"},
        {RUN("00" FIRST_READ), "", .input = "1"},
    };
    EXPECT_ALL("7", rows);
}

TEST(vast_sections_are_never_expanded)
{
    static const Expectation rows[] = {
        /* A repeat of a repeat is a product. */
        {RUN(ONE FIRST_READ READ EJECT_LAST), VAST "000", .input = VAST " 1000"},
        /* Format 2 takes the value modulo 256. */
        {RUN(ONE SAY("2000") EJECT_LAST), "\xFF", .input = VAST},
        /* Format 3 skips all the 7s at once. */
        {RUN(ONE SAY("3523") EJECT_LAST), "", .input = VAST},
        /* A repeat of 1c is auto-pacified. */
        {RUN(DATA("1") "726" FIRST_READ EJECT_LAST), VAST "\n", .input = VAST},
        /* Its output starts without the rest being built. */
        {RUN(DATA("1") "726" FIRST_READ SAY("25") EJECT_LAST), "7162716271", STATUS_LIMIT,
         "--max-output", VAST, "--max-output 10"},
        /* The state gives only its length. */
        {RUN(ONE FIRST_READ "1"), "frame=|||{over 10^19 commands} commands=7\n", STATUS_LIMIT, NULL,
         VAST, "--dump-state=- --max-steps 30"},
    };
    EXPECT_ALL("7", rows);
}

#define TWICE_VAST "2000000000000000000000000000000"

static void assert_prints(const char *source, const char *input, const char *out)
{
    static Outcome outcome;
    trial_run(&(Trial){"-l 7 --max-memory 20M", source, input}, &outcome);
    assert_string_equal(outcome.err, "");
    assert_string_equal(outcome.out, out);
}

TEST(a_vast_repeat_is_pacified_whatever_it_holds)
{
    /* In 71 71 71... every 7 stays unmatched, and in 61 61 61... every 6. */
    assert_prints(RUN(ONE PASSIVE_ONE FIRST_READ PACIFY_LAST EJECT_LAST), VAST, TWICE_VAST);
    assert_prints(RUN(ACTIVE_DATA("0") PASSIVE_ONE FIRST_READ PACIFY_LAST EJECT_LAST), VAST, "0");
    /* In 617 617 617... each 76 is an empty group, and in 6171 6171... each 716 is a group. */
    assert_prints(RUN(ACTIVE_DATA("0") PASSIVE_ONE "716" FIRST_READ PACIFY_LAST EJECT_LAST), VAST,
                  VAST);
    assert_prints(
        RUN(ACTIVE_DATA("0") PASSIVE_ONE "716" PASSIVE_ONE FIRST_READ PACIFY_LAST EJECT_LAST), VAST,
        TWICE_VAST);
}

TEST(short_cuts_do_not_move_the_elisions_in_a_state)
{
    /* The last step pacifies 71 71 71..., which leaves its last few commands outside the rope. */
    static Outcome outcome;
    trial_run(&(Trial){"-l 7 --trace --max-steps 45",
                       RUN(ONE PASSIVE_ONE FIRST_READ PACIFY_LAST "5 3"), "20000"},
              &outcome);
    assert_contains(outcome.err, "{79973 commands}716171617161716171617161716 commands=re");

    /* c g6r doubles c1 seven times, and the last g6r runs that onto a vast section. cr then waits.
     */
    static const char source[] =
        RUN(ACTIVE_DATA("2") PASSIVE_ONE "2405 2405 2405 2405 2405 2405 2405" ONE FIRST_READ
                                         "405" ACTIVE_DATA("25"));
    trial_run(&(Trial){"-l 7 --dump-state=- --max-steps 2000", source, VAST}, &outcome);
    assert_contains(outcome.out, "{over 10^19 commands}c1c1c1c1c1c1c1c1c1c1c1c1c1c1c1c1c1c1|");
}

TEST(running_a_vast_passive_section_takes_no_time)
{
    static Outcome outcome;
    trial_run(&(Trial){"-l 7", RUN(DATA("1") FIRST_READ PACIFY_LAST "5" EJECT_LAST), VAST},
              &outcome);
    assert_string_equal(outcome.out, VAST);
    assert_true(outcome.steps == UINT64_MAX);

    /* Pacifying 71 71 71... gives 1 716 1 716..., whose groups are run too. */
    assert_prints(RUN(ONE PASSIVE_ONE FIRST_READ PACIFY_LAST "5" EJECT_LAST), VAST, TWICE_VAST);
}

#define TWO_TO_THE_1000                                                                            \
    "10715086071862673209484250490600018105614048117055336074437503883703510511249361224931983788" \
    "1"                                                                                            \
    "56958581275946729175531468251871452856923140435984577574698574803934567774824230985421074605" \
    "0"                                                                                            \
    "62371141877954182153046474983581941267398767559165543946077062914571196477686542167660429831" \
    "6"                                                                                            \
    "52624386837205668069376"

TEST(doubling_a_section_takes_little_memory_whatever_it_holds)
{
    assert_prints(LOOP("1", ADD_PACIFIED), "1000", TWO_TO_THE_1000);
    assert_prints(LOOP("0", ADD_PACIFIED), "1000", "-" TWO_TO_THE_1000);
    assert_prints(LOOP("21", ADD_PACIFIED), "1000", TWO_TO_THE_1000);
    assert_prints(LOOP("1", ADD_ITSELF), "1000", TWO_TO_THE_1000);
    assert_prints(LOOP("1 7106", ADD_ITSELF), "1000", TWO_TO_THE_1000);
    assert_prints(LOOP("2 1 716 0", ADD_ITSELF), "1000", TWO_TO_THE_1000);

    /* 2 716 is wholly passive. In 6 7 7, and in 1 7 6 0 1, no bracket is matched. */
    assert_prints(LOOP("726 1 716 0", ADD_ITSELF), "1000", TWO_TO_THE_1000);
    assert_prints(LOOP("0 1 1", ADD_ITSELF), "1000", TWO_TO_THE_1000);
    assert_prints(LOOP("716 1 0 706 716", ADD_ITSELF), "1000", TWO_TO_THE_1000);
}

TEST(a_sum_of_equal_vast_terms_takes_little_memory)
{
    /* The section holds 2^1000 + 1. It is copied 50 times, and g6r adds each copy to the next,
     * which multiplies it by 51. That is done 40 times, and the result read as a byte. */
    static char source[1000];
    size_t length = (size_t)sprintf(source, "77 1 7" ADD_ITSELF " 77 7 023 6 7 133 5 716 1 7");
    for (int i = 0; i < 100; i++)
        length += (size_t)sprintf(source + length, i < 50 ? "2" : "405");
    sprintf(source + length, "6" READ "5" SAY("25") SAY("20") EJECT_LAST);

    unsigned byte = 1;
    for (int i = 0; i < 40; i++)
        byte = byte * 51 % 256;
    static Outcome few, many;
    trial_run(&(Trial){"-l 7", source, "1000 2"}, &few);
    trial_run(&(Trial){"-l 7", source, "1000 40"}, &many);
    assert_string_equal(many.err, "");
    assert_int_equal((uint8_t)many.out[0], byte - 1);
    assert_in_range(many.peak_memory, 0, few.peak_memory + 80000);
}

#define SIXES "666666666666666666666666666666666666666666666666666666666666"

static int section_length(int index)
{
    return index % 7 == 0 ? 60 : 1 + index % 3;
}

TEST(a_long_frame_keeps_its_sections)
{
    static char source[8000], frame[8000];
    size_t length = 0, shown = (size_t)sprintf(frame, "frame=||");
    for (int i = 0; i < 200; i++) {
        length += (size_t)sprintf(source + length, "7%0*d1", section_length(i), 0);
        shown += (size_t)sprintf(frame + shown, "|%.*s7", section_length(i), SIXES);
    }
    sprintf(frame + shown, " commands=667\n");
    char options[64];
    sprintf(options, "--dump-state=- --max-steps %zu", length);
    expect_all("7", &(Expectation){source, frame, STATUS_LIMIT, .options = options}, 1);

    /* Ejecting them brings them back, the last first. Each eject deletes two. */
    static char out[8000];
    shown = 0;
    for (int i = 199; i >= 0; i -= 2)
        shown += (size_t)sprintf(out + shown, "%.*s7", section_length(i), SIXES);
    length += (size_t)sprintf(source + length, RUN(SAY("1")));
    memset(source + length, '3', 100);
    expect_all("7", &(Expectation){source, out}, 1);
}

TEST(the_optimiser_changes_nothing)
{
    /* Single commands, data with and without groups, reads, and ways to double and to run. */
    static const char one[] = ONE, read[] = READ;
    static const char *const pieces[] = {
        "0",        "1",          "1",    "2",      "3",        "4",
        "5",        "25",         one,    read,     read,       ADD_ITSELF,
        ADD_ITSELF, ADD_PACIFIED, "7126", "771266", "77104566", "7 1 716 0 6",
    };
    Random random = {7};
    for (int round = 0; round < 2000; round++) {
        char body[400], source[500], options[100];
        random_join(&random, pieces, COUNT_OF(pieces), 1 + random_below(&random, 12), body,
                    sizeof body);
        snprintf(source, sizeof source, "77" RUN(SAY("0") DATA("1204") READ "%s"), body);
        snprintf(options, sizeof options, "-l 7 --max-output 2000 --max-steps %zu",
                 random_below(&random, 6000));
        expect_same_unoptimized(&(Trial){options, source, "70 3 0 20 2"});
    }
}

TEST(the_optimiser_never_brings_a_run_to_the_memory_limit)
{
    static const char *const sources[] = {
        LOOP("1", ADD_ITSELF),
        LOOP("2 716", ADD_ITSELF),
        LOOP("2 1 716 0", ADD_ITSELF),
        LOOP("1 716 716 0 1", ADD_ITSELF),
        LOOP("2 716 0 1 726 1 716 0", ADD_ITSELF),
    };
    static Outcome plain, optimized;
    for (size_t i = 0; i < COUNT_OF(sources); i++) {
        size_t ended = 0, stopped = 0;
        for (unsigned kibibytes = 20; kibibytes < 12000; kibibytes += kibibytes / 8) {
            char options[64];
            snprintf(options, sizeof options, "-l 7 --max-memory %uK", kibibytes);
            const Trial trial = {options, sources[i], "13"};
            trial_run_with(&trial, "--no-optimize", &plain);
            trial_run(&trial, &optimized);
            ++*(plain.status == STATUS_LIMIT ? &stopped : &ended);
            if (plain.status != STATUS_LIMIT && !outcomes_agree(&plain, &optimized))
                fail_msg("%s differs with %s: %s", sources[i], options, optimized.err);
        }
        assert_true(ended > 0 && stopped > 0);
    }
}

TEST(an_endless_program_runs_in_constant_memory)
{
    expect_constant_memory(&(Trial){"-l 7", "7" SAY("0") "1" ACTIVE_DATA("2") SAY("24") EJECT_LAST},
                           10000);
    expect_constant_memory(&(Trial){"-l 7", "7 25"}, 10000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_command_changes_the_frame),
        cmocka_unit_test(too_few_bars_fail_in_one_line),
        cmocka_unit_test(vast_sections_are_never_expanded),
        cmocka_unit_test(a_vast_repeat_is_pacified_whatever_it_holds),
        cmocka_unit_test(short_cuts_do_not_move_the_elisions_in_a_state),
        cmocka_unit_test(running_a_vast_passive_section_takes_no_time),
        cmocka_unit_test(doubling_a_section_takes_little_memory_whatever_it_holds),
        cmocka_unit_test(a_sum_of_equal_vast_terms_takes_little_memory),
        cmocka_unit_test(a_long_frame_keeps_its_sections),
        cmocka_unit_test(the_optimiser_changes_nothing),
        cmocka_unit_test(the_optimiser_never_brings_a_run_to_the_memory_limit),
        cmocka_unit_test(an_endless_program_runs_in_constant_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
