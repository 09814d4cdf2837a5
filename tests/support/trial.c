#include "support/trial.h"

#include "cli/job.h"
#include "esorun/integer.h"
#include "support/rope_checker.h"
#include "support/x7_heap.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct Setup {
    Run *run;
    const Trial *trial;
    char words[512];
    Options options;
    Session session;
    size_t used_before; /* By the options. */
} Setup;

static Text text_or_string(const char *bytes, size_t length)
{
    return length > 0 ? (Text){(const uint8_t *)bytes, length} : text_of(bytes ? bytes : "");
}

static void start(void *context)
{
    Setup *setup = context;
    Words words = {0};
    snprintf(setup->words, sizeof setup->words, "%s", setup->trial->options);
    for (char *word = strtok(setup->words, " "); word; word = strtok(NULL, " "))
        words_add(&setup->run->heap, &words, word);
    options_parse(setup->run, &setup->options, &words);
    if (!setup->options.settings.generating)
        setup->options.code = text_or_string(setup->trial->source, setup->trial->source_length);
    options_finish(setup->run, &setup->options);
    setup->options.settings.without_kernels = setup->trial->without_kernels;
    setup->used_before = setup->run->heap.used;
    setup->session = job_run(setup->run, &setup->options);
}

/* A limit on time, memory or output may strike while blocks are held only by the C stack. */
static bool ended_between_steps(const Run *run)
{
    if (run->clock.hurried) /* The timeout may have broken off the dump that followed. */
        return false;
    return run->outcome.status <= STATUS_FAILED ||
           text_starts_with(text_of(run->outcome.message), text_of("step limit"));
}

/* Walks the machine's heap, in a language that has a checker. */
static void require_sound_heap(const Setup *setup)
{
    const Session *session = &setup->session;
    const char *fault = NULL;
    if (strcmp(session->language->name, "x7") == 0)
        fault = x7_machine_fault((const X7Machine *)session->machine);
    if (strcmp(session->language->name, "7") == 0)
        fault = seven_machine_fault((const SevenMachine *)session->machine);
    if (fault) {
        fprintf(stderr, "%s, with %s, after: %.*s\n", fault, setup->trial->options,
                (int)size_min(setup->options.code.length, 300), setup->options.code.bytes);
        abort();
    }
}

/* The run frees whatever is left at its end, so no sanitizer can see a leak. This does. */
static void require_no_leak(Setup *setup)
{
    Run *run = setup->run;
    const Session *session = &setup->session;
    if (!session->started || !session->language->unload || !ended_between_steps(run) ||
        setup->trial->fail_allocation > 0)
        return;
    require_sound_heap(setup);
    session->language->unload(session->machine);
    source_free(&run->heap, &run->source);
    if (run->heap.used != setup->used_before) {
        fprintf(stderr, "%zu bytes leak, with %s, from: %.*s\n",
                run->heap.used - setup->used_before, setup->trial->options,
                (int)size_min(setup->options.code.length, 300), setup->options.code.bytes);
        abort();
    }
}

void trial_run(const Trial *trial, Outcome *outcome)
{
    Run run;
    run_init(&run);
    memory_audit(&run.heap, trial->fail_allocation);
    run.clock.on_fast_path = trial->on_fast_path;
    run.in = input_from_memory(&run.heap, text_or_string(trial->input, trial->input_length));
    run.out = output_to_memory(&run.heap, (uint8_t *)outcome->out, TRIAL_OUTPUT_SIZE - 1);
    run.err = output_to_memory(&run.heap, (uint8_t *)outcome->err, TRIAL_OUTPUT_SIZE - 1);
    Setup setup = {.run = &run, .trial = trial, .options = options_default()};
    run_guard(&run, start, &setup);

    outcome->status = run.outcome.status;
    outcome->out_length = output_contents(&run.out).length;
    outcome->out[outcome->out_length] = '\0';
    outcome->err[output_contents(&run.err).length] = '\0';
    outcome->steps = run_step_count(&run);
    outcome->peak_memory = run.heap.peak;
    const Session *session = &setup.session;
    outcome->trace_counts = session->machine && session->language->count_traces
                                ? session->language->count_traces(session->machine)
                                : (TraceCounts){0};
    const bool ran_x7 = session->machine && strcmp(session->language->name, "x7") == 0;
    outcome->kernel_elements = ran_x7 ? ((X7Machine *)session->machine)->kernel_elements : 0;
    outcome->allocation_failed = trial->fail_allocation > 0 && run.heap.fail_countdown == 0;
    require_no_leak(&setup);
    run_destroy(&run);
}

void trial_run_with(const Trial *trial, const char *more_options, Outcome *outcome)
{
    char options[512];
    snprintf(options, sizeof options, "%s %s", trial->options, more_options);
    Trial extended = *trial;
    extended.options = options;
    trial_run(&extended, outcome);
}

bool outcomes_agree(const Outcome *a, const Outcome *b)
{
    return a->status == b->status && a->steps == b->steps && a->out_length == b->out_length &&
           memcmp(a->out, b->out, a->out_length) == 0 && strcmp(a->err, b->err) == 0;
}
