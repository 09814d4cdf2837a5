/* Runs a program in this process, on memory, as the command line would. */
#ifndef TESTS_TRIAL_H
#define TESTS_TRIAL_H

#include "esorun/trace_log.h"

typedef struct Trial {
    const char *options;                /* Words between spaces, such as "-l x7 --max-steps 5". */
    const char *source;                 /* Not used by --generate, whose text is the input. */
    const char *input;                  /* NULL for none. */
    size_t source_length, input_length; /* 0 for a string that ends at its first NUL. */
    uint64_t fail_allocation;           /* If not 0, that allocation fails. */
    void (*on_fast_path)(const char *name); /* For fast_paths.h, or NULL. */
    bool without_kernels; /* Leaves to x7's traces the loops that its kernels would do. */
} Trial;

enum {
    TRIAL_OUTPUT_SIZE = 1 << 16
};

typedef struct Outcome {
    Status status;
    /* The start of each stream, with a NUL after it. */
    char out[TRIAL_OUTPUT_SIZE], err[TRIAL_OUTPUT_SIZE];
    size_t out_length;
    uint64_t steps;
    size_t peak_memory;
    TraceCounts trace_counts; /* All 0 in a language with no tracer. */
    uint64_t kernel_elements; /* How many elements and passes x7's kernels did. */
    bool allocation_failed;
} Outcome;

/* Runs the trial, and stores its outcome. Messages call the program <eval>.
 *
 * If the program ends, fails or reaches the step limit, this also checks its memory. It aborts if
 * the heap breaks an invariant, or if the language's `unload` leaves a leak. */
void trial_run(const Trial *trial, Outcome *outcome);

/* Does the same, with more options beside the trial's own. */
void trial_run_with(const Trial *trial, const char *more_options, Outcome *outcome);

/* Whether they have the same status, step count, output and messages. */
bool outcomes_agree(const Outcome *a, const Outcome *b);

#endif
