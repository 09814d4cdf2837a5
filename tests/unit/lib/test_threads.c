/* Runs in different threads. CI runs this under ThreadSanitizer, which finds any memory that they
 * share. cmocka's assertions are for the main thread alone. */
#include "esorun.h"
#include "esorun/compiler.h"
#include "support/testing.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <string.h>

typedef struct Sample {
    const char *language, *code, *output;
    EsorunStatus status;
} Sample;

typedef struct Worker {
    const Sample *sample;
    Esorun *run;
    pthread_t thread;
    EsorunStatus status;
    char output[64];
    atomic_bool has_ticked;
} Worker;

static ptrdiff_t collect(void *context, const void *bytes, size_t length)
{
    Worker *worker = context;
    const size_t used = strlen(worker->output);
    if (length == 0)
        atomic_store(&worker->has_ticked, true);
    if (length >= sizeof worker->output - used)
        return ESORUN_ERROR;
    memcpy(worker->output + used, bytes, length);
    return (ptrdiff_t)length;
}

static ptrdiff_t never_arrive(void *context, void *bytes, size_t capacity)
{
    (void)context;
    (void)bytes;
    (void)capacity;
    sched_yield();
    return ESORUN_AGAIN;
}

static void *work(void *context)
{
    Worker *worker = context;
    const char *code = worker->sample->code;
    worker->status = esorun_run(worker->run, NULL, code, strlen(code));
    return NULL;
}

static void start(Worker *worker, const Sample *sample, const char *max_steps)
{
    *worker = (Worker){.sample = sample, .run = esorun_new(sample->language)};
    esorun_set(worker->run, "max-steps", max_steps);
    esorun_set_input(worker->run, never_arrive, NULL);
    esorun_set_output(worker->run, collect, worker);
    assert_int_equal(pthread_create(&worker->thread, NULL, work, worker), 0);
}

static void finish(Worker *worker)
{
    assert_int_equal(pthread_join(worker->thread, NULL), 0);
    assert_int_equal(worker->status, worker->sample->status);
    assert_string_equal(worker->output, worker->sample->output);
    esorun_free(worker->run);
}

TEST(runs_in_different_threads_are_independent)
{
    static const Sample samples[] = {
        {"7", "7 753210 6 7133", "HI", ESORUN_OK},
        {"_", "0", "", ESORUN_LIMIT},
        {"0815", "<:2710:~}:a:~<:1:x-^:a:%", "0", ESORUN_OK},
        {"x7", "3 17Td*`d1+*dD", "1\n", ESORUN_OK}, /* Numbers of thousands of limbs. */
        {"x7", "1 0D", "", ESORUN_FAILED},
        {"78", "aofu", "14", ESORUN_OK},
    };
    Worker workers[3 * COUNT_OF(samples)];
    for (size_t i = 0; i < COUNT_OF(workers); i++)
        start(&workers[i], &samples[i % COUNT_OF(samples)], "200000");
    for (size_t i = 0; i < COUNT_OF(workers); i++)
        finish(&workers[i]);
}

TEST(each_run_is_stopped_by_itself_from_another_thread)
{
    static const Sample samples[] = {
        {"7", "25", "", ESORUN_STOPPED},
        {"_", "0", "", ESORUN_STOPPED},
        {"0815", "%}:a:#:a:", "0", ESORUN_STOPPED},
        {"0815", "%!", "0", ESORUN_STOPPED},        /* While it waits for input. */
        {"x7", "2T0 99Td,``=", "", ESORUN_STOPPED}, /* Within one step. */
        {"78", "o a !c!", "0", ESORUN_STOPPED},
    };
    Worker workers[COUNT_OF(samples)];
    for (size_t i = 0; i < COUNT_OF(workers); i++)
        start(&workers[i], &samples[i], "none");
    for (size_t i = 0; i < COUNT_OF(workers); i++) {
        /* It shows that it still runs, though those before it have been stopped. */
        atomic_store(&workers[i].has_ticked, false);
        while (!atomic_load(&workers[i].has_ticked))
            sched_yield();
        esorun_stop(workers[i].run);
        finish(&workers[i]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(runs_in_different_threads_are_independent),
        cmocka_unit_test(each_run_is_stopped_by_itself_from_another_thread),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
