#include "tools/suite/trial.h"

enum {
    SURPLUS = 4096,
    SURPLUS_WHEN_UPDATING = 64 << 20,
};

void test_trial_begin(TestTrial *trial, const Run *outer, SuiteHost *host, const Test *test,
                      bool updates)
{
    *trial = (TestTrial){.files = {&trial->scratch, host, test},
                         .updates = updates,
                         .output = {&trial->output_heap}};
    run_init_within(&trial->scratch, outer);
    run_init_within(&trial->run, outer);
    trial->output_heap = heap_new(&trial->run.clock);
    clock_set_timeout(&trial->scratch.clock, TEST_TIMEOUT_SECONDS);
}

void test_trial_end(TestTrial *trial)
{
    memory_free_all(&trial->output_heap);
    run_destroy(&trial->run);
    run_destroy(&trial->scratch);
}

static void read_status(void *files)
{
    test_files_read_status(files);
}

/* A malformed .status is no obstacle to an update, which writes over it. */
static void read_files(void *context)
{
    TestTrial *trial = context;
    test_files_read(&trial->files);
    const Ending ending = run_attempt(&trial->scratch, read_status, &trial->files);
    trial->has_bad_status = !ending_is_normal(&ending);
    if (trial->has_bad_status && !(trial->updates && trial->files.culprit))
        run_pass_on(&trial->scratch, &ending);
    trial->files.culprit = NULL;
}

/* Returns how many bytes the program may write before it is cut off. That is enough for a diff, and
 * for the expected output with a carriage return on every line. */
static size_t output_limit(const TestTrial *trial)
{
    const size_t expected = trial->files.expected.length;
    return trial->updates ? expected + SURPLUS_WHEN_UPDATING : 2 * expected + SURPLUS;
}

Ending test_trial_run(TestTrial *trial)
{
    const Ending ending = run_attempt(&trial->scratch, read_files, trial);
    if (!ending_is_normal(&ending))
        return ending;
    Run *run = &trial->run;
    trial->output.limit = output_limit(trial);
    run->out = byte_list_output(&trial->output, &run->heap);
    run->err = output_to_memory(&run->heap, trial->messages, sizeof trial->messages);
    trial->files.host->execute(trial->files.host, run, trial->output.limit);
    return run->outcome.status == STATUS_STOPPED ? run->outcome : ending;
}

bool has_expected_output(const TestTrial *trial)
{
    return trial->files.expected.bytes &&
           text_equals(byte_list_text(&trial->output), trial->files.expected);
}

bool has_expected_status(const TestTrial *trial)
{
    return !trial->has_bad_status && trial->run.outcome.status == trial->files.expected_status;
}

bool was_cut_off(const TestTrial *trial)
{
    return trial->output.length >= trial->output.limit;
}
