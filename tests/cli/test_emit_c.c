/* --emit-c, held against esorun itself. It needs a C compiler as cc, or in CC. */
#include "support/child.h"
#include "support/o815_programs.h"
#include "support/trial.h"

#include <signal.h>

#define COMPILE "${CC:-cc} -std=c11 -pedantic -Wall -Wextra -Werror -o program program.c"
#define BUILD(arguments) "esorun -l 0815 --emit-c " arguments " > program.c && " COMPILE " && "

static void write_file(const char *name, const char *text)
{
    FILE *file = fopen(name, "wb");
    assert_non_null(file);
    fputs(text, file);
    assert_int_equal(fclose(file), 0);
}

TEST(random_programs_behave_as_in_esorun)
{
    static const char *const inputs[] = {O815_INPUT, "", "\uFEFF-0x1F,+a 0xg", "\xFE\xFF",
                                         "7 11111111111111111"};
    static Outcome outcome;
    Random random = {13};
    for (int built = 0; built < 20;) {
        char source[O815_PROGRAM_SIZE], options[64], command[1000];
        random_o815_program(&random, source);
        const char *settings = random_o815_options(&random);
        snprintf(options, sizeof options, "-l 0815 --max-steps 100000 %s", settings);

        /* Only a program that ends can be compared, and a short run shows little. */
        trial_run(&(Trial){options, source, O815_INPUT}, &outcome);
        if (outcome.status == STATUS_LIMIT || outcome.steps < 40)
            continue;
        write_file("program.0815", source);
        snprintf(command, sizeof command, BUILD("%s program.0815") "true", settings);
        expect_scripts(&(Script){command, ""}, 1);
        built++;

        for (size_t i = 0; i < COUNT_OF(inputs); i++) {
            trial_run(&(Trial){options, source, inputs[i]}, &outcome);
            if (outcome.status == STATUS_LIMIT)
                continue;
            write_file("input", inputs[i]);
            snprintf(command, sizeof command,
                     "exec 2> messages; (esorun %s program.0815; echo $?) < input > expected;"
                     "(./program; echo $?) < input | cmp -s - expected || cat program.0815",
                     settings);
            expect_scripts(&(Script){command, ""}, 1);
        }
    }
}

TEST(the_edges_compile_and_run)
{
    static const Script rows[] = {
        /* No instruction at all. */
        {BUILD("-e ''") "./program", ""},
        /* Labels that would end a comment, a string or a line, or form a trigraph. */
        {BUILD("-e '#:*/ \"\\\n?\?/:%}:*/ \"\\\n?\?/:<:1:~%'") "./program", "1"},
        /* A queue of a million items, rolled the long way round. */
        {BUILD("-e '<:100000:~ }:a: > ~<:1:x- ^:a: &:fffff: {~%'") "./program", "FFFFF"},
        /* A queue of fixed length, which is held in variables. */
        {BUILD("-e '<:1:~> <:2:~> <:3:~> @:2: {~% & {~% ? {~%'") "! grep calloc program.c && "
                                                                 "./program",
         "320"},
        /* Signed division, and numbers of every width. */
        {BUILD("-e '<:2:x<:-7:/% <:-1:x<:8000000000000000:/% <:123456789:~%'") "./program",
         "FFFFFFFFFFFFFFFD8000000000000000123456789"},
        /* A failure names its place, after the output so far. */
        {BUILD("-e '%\n /'") "./program", "0", 1, "2:2: error: division by zero"},
        {BUILD("-e '%'") "./program >&-", "", 4, "cannot write the output"},
        /* A syntax error is esorun's usual one. */
        {"esorun -l 0815 --emit-c -e '<:g:'", "", 2, "'g' is not a hexadecimal digit"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(long_input_is_read_whole_by_either_method)
{
    static const Script rows[] = {
        {"seq 100000 > input && " BUILD(
             "-e '}:a: |~% <:a:~$ ^:a:'") "./program < input | cmp - input"
                                          " && " COMPILE
                                          " -DREAD_BY_LINES && cat input | ./program | cmp - input",
         ""},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(output_is_never_late)
{
    /* It answers each byte before the next is sent, and writes the last before it spins. */
    expect_scripts(&(Script){BUILD("-e '!~$ !~$ }:a:^:a:'") "true", ""}, 1);
    const Child child = child_start("exec ./program");
    child_send(&child, "a");
#ifdef __GLIBC__ /* Elsewhere it reads a line at a time. */
    await_text(child.out, "a");
#endif
    child_send(&child, "b\n");
    await_text(child.out, "b");
    kill(child.pid, SIGKILL);
    assert_int_equal(child_wait(&child), BY_SIGNAL + SIGKILL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_programs_behave_as_in_esorun),
        cmocka_unit_test(the_edges_compile_and_run),
        cmocka_unit_test(long_input_is_read_whole_by_either_method),
        cmocka_unit_test(output_is_never_late),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
