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

/* Messages call the program <eval>. It aborts if a program ends, fails or reaches the step limit,
 * and then its heap is unsound, or its language's `unload` does not bring the heap's count back. */
void trial_run(const Trial *trial, Outcome *outcome);
void trial_run_with(const Trial *trial, const char *more_options, Outcome *outcome);

/* Whether they have the same status, step count, output and messages. */
bool outcomes_agree(const Outcome *a, const Outcome *b);

#endif
