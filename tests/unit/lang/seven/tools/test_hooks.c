/* What 7 and _ give to --explain, the REPL and the debugger. */
#include "lang/seven/state.h"
#include "lang/seven/tools/tools.h"
#include "lang/underscore/machine.h"
#include "support/expect.h"
#include "support/fixture.h"
#include "unit/lang/seven/code.h"

#include <string.h>

extern const Language underscore_language;

static void assert_explains(const char *language, const char *source, const char *part)
{
    static Outcome outcome;
    trial_run_with(&(Trial){"--explain -l", source}, language, &outcome);
    assert_int_equal(outcome.status, STATUS_OK);
    assert_contains(outcome.out, part);
}

TEST(explain_shows_the_sections_that_a_source_builds)
{
    assert_explains("7", "7 753210 6 7133", "7 753210 6       the section 53210\n");
    assert_explains("7", "7 753210 6 7133", "7133  the section 7ee; this is the code that runs\n");
    assert_explains("7", "1 7 7 2", "an empty section\n");
    assert_explains("7", "7 716 223", "start a section with 1\n");
    assert_explains("7", "7 716 223", "append cce, which makes 1cce; this is the code");
    assert_explains("7", "12\n34", "append eg, which makes 7ceg");
    assert_explains("7", "12 6 3", "pacify, and join to the section before: 12\n");
    assert_explains("7", "6 6 1", "it cannot run");
    assert_explains("7", "6 6 6 1", "6 1  fail, as the frame has no bar");
    assert_explains("7", VAST VAST, "6666766666666...");
    /* A packed program is shown as its digits. */
    assert_explains("7", "\x29\xA7", "12323  the section 7cece");
}

TEST(explain_follows_the_edits_of_an_underscore_program)
{
    assert_explains("_", "\\é", " é  is skipped\n");
    assert_explains("_", "$ab%", "is replaced by '%': remove the last character\n");
    assert_explains("_", "%a", " a  is removed before it is reached\n");
    assert_explains("_", "a", "a  append itself\n");
}

TEST(a_line_of_the_repl_keeps_its_bars_and_does_not_cycle)
{
    static Outcome outcome;
    trial_run(&(Trial){"-l 7 --repl", "", "7 12 6 7\n8\n133\n"}, &outcome);
    assert_string_equal(outcome.out, "frame=||12| commands=\n"
                                     "frame=||12| commands=\n"
                                     "frame=||12|7ee commands=\n");
    assert_contains(outcome.err, "'8' is not an octal digit");
}

static void assert_reports(const char *options, const char *source, const char *part)
{
    static Outcome outcome;
    trial_run(&(Trial){options, source}, &outcome);
    assert_contains(outcome.err, part);
}

TEST(a_step_has_a_place_only_while_it_is_in_the_source)
{
    assert_reports("-l 7 --trace", "7\n 13",
                   "2:3     3         frame=|||7e commands=7e  -- cycled");
    assert_reports("-l 7 --trace", "7\n 13", "-       eject");
    /* A packed program's places are those of its digits. */
    assert_reports("-l 7 --trace", "\x29\xA7", "1:5     3");
    assert_reports("-l _ --trace", "é%", "1:2     %");
    assert_reports("-l _ --trace", "\\%", "-       %");
}

TEST(the_profile_finds_the_places_that_never_ran)
{
    assert_reports("-l 7 --profile", "666 1", "1:5");
    assert_reports("-l _ --profile", "é$é%%%%", "1:7");
}

TEST(the_size_of_a_dump_is_that_of_its_bytes)
{
    assert_reports("-l 7 --stats", "123 23\n", "size: 6\npacked size: 2\n");
    assert_reports("-l 7 --stats", "00000000: 29a7", "size: 2\npacked size: 2\n");
}

static SevenMachine *machine_after(Run *run, const char *digits)
{
    SevenMachine *m = seven_new(run, (SevenProgram){0});
    for (; *digits; digits++)
        seven_run_written(m, command_of_digit((unsigned)(*digits - '0')));
    return m;
}

static const char *printed(const SevenMachine *m, const char *name)
{
    const Machine *machine = (const Machine *)m;
    size_t variable = 0;
    while (!text_equals(seven_inspector.variable_name(machine, variable), text_of(name)))
        assert_true(seven_inspector.variable_name(machine, variable++).length > 0);
    seven_inspector.print_variable(machine, variable, &m->run->out, WHOLE_STATE);
    return take_output(&m->run->out);
}

TEST(the_inspector_names_the_parts_of_the_state)
{
    Run *run = fresh_run();
    SevenMachine *m = machine_after(run, "2371110");
    assert_string_equal(printed(m, "frame"), "||ce|7776");
    assert_string_equal(printed(m, "commands"), "");
    assert_string_equal(printed(m, "last"), "7776");
    assert_string_equal(printed(m, "value"), "2");
    assert_string_equal(printed(m, "format"), "unset");
    m->port.format = FORMAT_TELETYPE;
    assert_string_equal(printed(m, "format"), "5");

    assert_int_equal(seven_inspector.item_count((Machine *)m, 0), 4);
    assert_true(seven_inspector.item_count((Machine *)m, 1) == NOT_A_SEQUENCE);
    seven_inspector.print_item((Machine *)m, 0, 2, &run->out, WHOLE_STATE);
    assert_string_equal(take_output(&run->out), "ce");
}

TEST(the_rest_of_underscore_is_a_variable_whose_middle_is_elided)
{
    Run *run = fresh_run();
    run->source = source_decode(&run->heap, "", text_of("abcdefghij"), (SourceRules){0});
    const Machine *machine = underscore_language.load(run);
    const Inspector *inspector = underscore_language.inspector;
    assert_text(inspector->variable_name(machine, 0), "rest");
    assert_text(inspector->variable_name(machine, 1), "");
    inspector->print_variable(machine, 0, &run->out, 6);
    assert_string_equal(take_output(&run->out), "ab ...6 more... ij");
}

/* Room for all that a whole state shows. */
enum {
    ROOM = (1 << 27) + 100
};

static uint8_t *vast_buffer(Run *run, Output *output)
{
    uint8_t *buffer = memory_alloc_zeroed(&run->heap, ROOM);
    *output = output_to_memory(&run->heap, buffer, ROOM - 1);
    return buffer;
}

TEST(a_whole_state_of_many_long_ropes_has_an_end)
{
    Run *run = fresh_run();
    SevenMachine *m = machine_after(run, "11111111111111111111111111111111");
    const BigInt times = bigint_of(1 << 21);
    section_repeat(&run->heap, m->frame.last, &times);
    for (int i = 0; i < 3; i++) {
        seven_run_written(m, BAR);
        section_add_section(&run->heap, m->frame.last, m->frame.last - 1);
    }
    Output output;
    const uint8_t *buffer = vast_buffer(run, &output);
    seven_print_frame(&m->frame, &output, WHOLE_STATE);
    assert_string_equal((const char *)buffer + (1 << 27),
                        "777|{67108864 commands}|{67108864 commands}");
}

TEST(a_vast_passed_part_of_underscore_is_elided_between_characters)
{
    Run *run = fresh_run();
    UnderscoreMachine *m = underscore_load(run);
    m->passed_length = (1 << 27) + 11;
    m->passed = memory_alloc(&run->heap, m->passed_length);
    memset(m->passed, 'a', m->passed_length);
    utf8_encode(0xE9, m->passed + (1 << 26) - 1);
    Output output;
    const uint8_t *buffer = vast_buffer(run, &output);
    underscore_language.print_state((Machine *)m, &output, WHOLE_STATE);
    assert_memory_equal(buffer + (1 << 26) - 2, "a ...12 more bytes... a", 23);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(explain_shows_the_sections_that_a_source_builds),
        cmocka_unit_test(explain_follows_the_edits_of_an_underscore_program),
        cmocka_unit_test(a_line_of_the_repl_keeps_its_bars_and_does_not_cycle),
        cmocka_unit_test(a_step_has_a_place_only_while_it_is_in_the_source),
        cmocka_unit_test(the_profile_finds_the_places_that_never_ran),
        cmocka_unit_test(the_size_of_a_dump_is_that_of_its_bytes),
        cmocka_unit_test(the_rest_of_underscore_is_a_variable_whose_middle_is_elided),
        cmocka_unit_test(the_inspector_names_the_parts_of_the_state),
        cmocka_unit_test(a_whole_state_of_many_long_ropes_has_an_end),
        cmocka_unit_test(a_vast_passed_part_of_underscore_is_elided_between_characters),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
