#include "tools/suite/update.h"

#include <string.h>

/* What one of a test's files is to become. */
typedef struct Change {
    const char *path;
    Text contents; /* Its bytes are NULL if the file is to be removed. */
} Change;

typedef struct Plan {
    Change changes[4]; /* Of the .out, .args, .in and .status, at most. */
    size_t count;
} Plan;

/* ---- Reasons to refuse ---- */

/* Refuses a result that depends on the speed of the machine, or on a file that could not be read.
 */
static void refuse_accident(TestTrial *trial)
{
    const Ending *outcome = &trial->run.outcome;
    if (trial->run.clock.hurried || was_cut_off(trial))
        run_stop(&trial->scratch, STATUS_LIMIT, NO_POSITION,
                 "not updated: it %s; give it --max-steps or --max-output in its .args file",
                 was_cut_off(trial) ? "wrote more than 64 MiB" : "timed out");
    if (outcome->status == STATUS_IO || !trial->run.source.name)
        run_stop(&trial->scratch, STATUS_IO, NO_POSITION, "not updated: %s", outcome->message);
}

/* Runs another program with the trial's files, and returns whether it has the same result. */
static bool agrees(TestTrial *trial, const char *program)
{
    Test test = *trial->files.test;
    test.program = program;
    TestTrial other;
    test_trial_begin(&other, &trial->scratch, trial->files.host, &test, true);
    const Ending ending = test_trial_run(&other);
    const bool is_same = ending_is_normal(&ending) && !other.run.clock.hurried &&
                         other.run.outcome.status == trial->run.outcome.status &&
                         text_equals(byte_list_text(&other.output), byte_list_text(&trial->output));
    test_trial_end(&other);
    if (ending.status == STATUS_STOPPED)
        run_pass_on(&trial->scratch, &ending);
    return is_same;
}

/* NAME.7 and NAME.78 share NAME.out, so it may change only if they agree on what it should hold. */
static void refuse_to_fail_a_namesake(TestTrial *trial)
{
    const Test *test = trial->files.test;
    for (size_t i = 0; i < test->namesakes.count; i++) {
        const char *other = test->namesakes.items[i];
        if (strcmp(other, test->program) != 0 && !agrees(trial, other))
            run_stop(&trial->scratch, STATUS_FAILED, NO_POSITION,
                     "not updated: %s shares its files, and has another result; rename one", other);
    }
}

/* ---- Planning the changes ---- */

static void plan_change(TestTrial *trial, Plan *plan, const char *path, Text contents)
{
    if (trial->files.host->examine(path).is_link)
        run_stop(&trial->scratch, STATUS_USAGE, NO_POSITION,
                 "not updated: %s is a link, and nothing is written through one", path);
    plan->changes[plan->count++] = (Change){path, contents};
}

/* Returns the text of the .args file with the options on a new first line. At the end they might
 * follow a --, and be taken for arguments. */
static Text options_with(TestTrial *trial, const Words *options)
{
    Heap *heap = &trial->scratch.heap;
    ByteList list = {heap};
    Output text = byte_list_output(&list, heap);
    for (size_t i = 0; i < options->count; i++) {
        output_string(&text, options->items[i]);
        output_byte(&text, i + 1 < options->count ? ' ' : '\n');
    }
    output_text(&text, trial->files.options);
    if (output_is_within_line(&text))
        output_byte(&text, '\n');
    output_flush(&text);
    return byte_list_text(&list);
}

/* Returns what the test has read from the file that --input named. */
static Text copy_of_input(TestTrial *trial, const char *path)
{
    const SuiteHost *host = trial->files.host;
    if (!host->examine(path).is_regular)
        run_stop(&trial->scratch, STATUS_USAGE, NO_POSITION,
                 "not updated: %s cannot be read again; put the input in %s", path,
                 test_file_path(&trial->files, ".in"));
    const Text input = host->read_file(&trial->scratch, path, SIZE_MAX);
    return input.bytes ? input : text_of("");
}

/* The .out comes first, as it is the likeliest not to fit on the disk. */
static Plan plan_changes(TestTrial *trial, const Borrowed *borrowed)
{
    static const char *const status_lines[STATUS_IO + 1] = {NULL, "1\n", "2\n", "3\n", "4\n"};
    const TestFiles *files = &trial->files;
    const Status status = trial->run.outcome.status;
    Plan plan = {0};
    if (!has_expected_output(trial))
        plan_change(trial, &plan, test_file_path(files, ".out"), byte_list_text(&trial->output));
    if (borrowed->options.count > 0)
        plan_change(trial, &plan, files->options_path, options_with(trial, &borrowed->options));
    if (borrowed->input)
        plan_change(trial, &plan, test_file_path(files, ".in"),
                    copy_of_input(trial, borrowed->input));
    if (!has_expected_status(trial))
        plan_change(trial, &plan, test_file_path(files, ".status"),
                    status == STATUS_OK ? (Text){0} : text_of(status_lines[status]));
    return plan;
}

static void update_task(void *context)
{
    Update *update = context;
    TestTrial *trial = update->trial;
    Run *scratch = &trial->scratch;
    SuiteHost *host = trial->files.host;
    clock_set_timeout(&scratch->clock, 0); /* Only plain files are left to read and write. */
    const Borrowed borrowed = host->borrowed(host, scratch, &trial->run);
    if (has_expected_output(trial) && has_expected_status(trial) && borrowed.options.count == 0 &&
        !borrowed.input)
        return;
    refuse_accident(trial);
    const Plan plan = plan_changes(trial, &borrowed);
    refuse_to_fail_a_namesake(trial);

    for (const Change *change = plan.changes; change < plan.changes + plan.count; change++) {
        if (change->contents.bytes)
            host->replace_file(scratch, change->path, change->contents);
        else
            host->remove_file(scratch, change->path);
    }
    update->has_written = true;
    update->kept = borrowed;
}

Ending update_files(Update *update)
{
    return run_attempt(&update->trial->scratch, update_task, update);
}
