/* The files that the binary writes: --dump-state=FILE, the REPL's \save, and --test --update. */
#include "support/child.h"

#include <signal.h>

/* Starts a command in a new folder, which holds a file f. */
#define IN(folder) "mkdir " folder "; cd " folder "; echo old > f; "

#define DUMP "esorun -l x7 -e 1 --dump-state="
#define SAVE(file) "printf '%s\\n' 1 '\\save " file "' | esorun -l x7 --repl"
#define PERMISSIONS(file) "ls -l " file " | cut -c 1-10"

TEST(a_full_disk_leaves_the_old_file_and_no_other)
{
    static const Script rows[] = {
        {IN("dump") "(ulimit -f 0;" DUMP "f); echo $?; cat f; ls -A", "1\n4\nold\nf\n", 0,
         "cannot write f: File too large"},
        {IN("new") "(ulimit -f 0;" DUMP "g); ls -A", "1\nf\n", 0, "cannot write g"},
        {IN("half") "(ulimit -f 40; esorun -l x7 -e 99999i --dump-state=f | wc -l); cat f; ls -A",
         "1\nold\nf\n", 0, "cannot write f"},
        {IN("save") "(ulimit -f 0;" SAVE("f") "); cat f; ls -A", "1\nold\nf\n", 0,
         "cannot write f"},
        {IN("update") "echo 1 > a.x7; mv f a.out; (ulimit -f 0; esorun --test --update . |"
                      "grep -c 'cannot write'); cat a.out; ls -A",
         "1\nold\na.out\na.x7\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(a_file_keeps_its_permissions_and_a_new_one_obeys_the_umask)
{
    static const Script rows[] = {
        {IN("kept") "umask 077; chmod 754 f;" DUMP "f;" PERMISSIONS("f"), "1\n-rwxr-xr--\n"},
        {IN("saved") "chmod 600 f;" SAVE("f") ";" PERMISSIONS("f"), "1\n-rw-------\n"},
        {IN("updated") "echo 1 > a.x7; mv f a.out; chmod 440 a.out;"
                       "esorun --test --update . > /dev/null; cat a.out;" PERMISSIONS("a.out"),
         "1\n-r--r-----\n"},
        {IN("umask") "umask 027;" DUMP "g;" PERMISSIONS("g"), "1\n-rw-r-----\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(a_symbolic_link_is_followed_and_a_hard_link_keeps_the_old_file)
{
    static const Script rows[] = {
        {IN("chain") "mkdir d; ln -s ../f d/a; ln -s \"$PWD/d/a\" b;" DUMP "b; cat f;"
                     "test -L b && test -L d/a",
         "1\nstack={1}\n"},
        {IN("dangling") "ln -s g a;" DUMP "a; cat g; test -L a", "1\nstack={1}\n"},
        {IN("circle") "ln -s a a;" DUMP "a", "", 4, "cannot write a: Too many levels"},
        {IN("hard") "ln f g;" DUMP "f; cat f g", "1\nstack={1}\nold\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(a_name_may_be_as_long_as_the_system_allows)
{
    static const Script rows[] = {
        {IN("longest") "n=$(printf %0255d 0);" DUMP "$n; cat $n", "1\nstack={1}\n"},
        {DUMP "$(printf %0256d 0)", "", 4, "File name too long"},
        {DUMP "$(printf %05000d 0)", "", 4, "cannot write 000"},
        {DUMP ".", "", 4, "cannot write .: Is a directory"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(devices_pipes_and_open_files_are_written_in_place)
{
    static const Script rows[] = {
        {DUMP "/dev/stdout", "1\nstack={1}\n"},
        {IN("stdout") "{ " DUMP "/dev/stdout; echo end; } > f; cat f", "1\nstack={1}\nend\n"},
        {IN("by-name") DUMP "f >> f; cat f", "old\n1\nstack={1}\n"},
        {IN("stderr") DUMP "/dev/stderr 2>> f; cat f", "1\nold\nstack={1}\n"},
        {IN("third") "{ " DUMP "/dev/fd/3; echo end >&3; } 3>> f; cat f",
         "1\nold\nstack={1}\nend\n"},
        {IN("pipe") "mkfifo p; cat p > f &" DUMP "p; wait; cat f; test -p p", "1\nstack={1}\n"},
        {IN("closed") "esorun -l _ -e %a --dump-state=f >&-; cat f", "%\n"},
    };
    EXPECT_SCRIPTS(rows);
}

#define REFUSED(folder, command, use)                                                              \
    {                                                                                              \
        IN(folder) "echo 1 > f; " command "; echo $?; cat f", "2\n1\n", 0, "which is also " use    \
    }

TEST(the_state_is_not_dumped_over_a_file_that_the_run_reads)
{
    static const Script rows[] = {
        REFUSED("program", "esorun -l x7 f --dump-state=./f", "the program"),
        REFUSED("linked", "ln -s f g; esorun -l x7 f --dump-state=g", "the program"),
        REFUSED("twin", "ln f g; esorun -l x7 g --dump-state=f", "the program"),
        REFUSED("repl", "esorun -l x7 --repl f --dump-state=f", "the program"),
        REFUSED("debug", "esorun -l x7 --debug f --dump-state=f", "the program"),
        REFUSED("input", DUMP "f --input ../input/f", "the --input"),
        REFUSED("redirected", DUMP "f < f", "standard input"),
        REFUSED("dash", "esorun -l x7 - --dump-state=f < f", "standard input"),
        {DUMP "/dev/null --input /dev/null < /dev/null", "1\n"},
    };
    EXPECT_SCRIPTS(rows);
}

TEST(a_run_that_never_starts_or_is_killed_leaves_the_old_file)
{
    static const Script rows[] = {
        {IN("syntax") "esorun -l x7 -e '?' --dump-state=f; cat f; ls -A", "old\nf\n", 0, "unknown"},
        {IN("no-input") DUMP "f --input gone; cat f; ls -A", "old\nf\n", 0, "cannot read gone"},
    };
    EXPECT_SCRIPTS(rows);

    const Child child = child_start(IN("killed") "exec esorun -l 0815 -e '%|' --dump-state=f");
    await_text(child.out, "0");
    kill(child.pid, SIGKILL);
    assert_int_equal(child_wait(&child), BY_SIGNAL + SIGKILL);
    expect_scripts(&(Script){"cd killed; cat f; ls -A", "old\nf\n"}, 1);
}

TEST(a_run_that_is_stopped_still_dumps_its_state)
{
    const Child child = child_start(IN("stopped") "exec esorun -l 0815 -e '%|' --dump-state=f");
    await_text(child.out, "0");
    kill(child.pid, SIGTERM);
    assert_int_equal(child_wait(&child), BY_SIGNAL + SIGTERM);
    expect_scripts(&(Script){"cd stopped; cat f; ls -A", "X=0 Y=0 Z=0 queue=[]\nf\n"}, 1);
}

TEST(output_that_goes_to_a_file_that_is_read_does_not_pass_in_silence)
{
    static const Script rows[] = {
        {"echo 1 > f; esorun -l x7 --each-line --max-output 9 -e 1+ < f >> f; echo $?; cat f",
         "2\n1\n", 0, "standard output is the same file as standard input"},
        {"printf '# options: --each-line\\n1+' > f.x7; esorun f.x7 --input f > f", "", 2,
         "the same file as the --input"},
        {"echo 1 > f; esorun -l x7 --read-stack -e 1+ < f >> f; cat f", "1\n2\n", 0,
         "warning: standard output is the same file"},
        {"echo 1 > f.x7; esorun --explain f.x7 > f.x7", "", 0, "the same file as the program"},
    };
    EXPECT_SCRIPTS(rows);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_full_disk_leaves_the_old_file_and_no_other),
        cmocka_unit_test(a_file_keeps_its_permissions_and_a_new_one_obeys_the_umask),
        cmocka_unit_test(a_symbolic_link_is_followed_and_a_hard_link_keeps_the_old_file),
        cmocka_unit_test(a_name_may_be_as_long_as_the_system_allows),
        cmocka_unit_test(devices_pipes_and_open_files_are_written_in_place),
        cmocka_unit_test(the_state_is_not_dumped_over_a_file_that_the_run_reads),
        cmocka_unit_test(a_run_that_never_starts_or_is_killed_leaves_the_old_file),
        cmocka_unit_test(a_run_that_is_stopped_still_dumps_its_state),
        cmocka_unit_test(output_that_goes_to_a_file_that_is_read_does_not_pass_in_silence),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
