#include "support/fixture.h"

enum {
    CAPACITY = 1 << 16
};

Run *fresh_run(void)
{
    static uint8_t out[CAPACITY + 1], err[CAPACITY + 1];
    static Run run;
    run_destroy(&run);
    run_init(&run);
    run.out = output_to_memory(&run.heap, out, CAPACITY);
    run.err = output_to_memory(&run.heap, err, CAPACITY);
    return &run;
}

const char *take_output(Output *output)
{
    *output->next = '\0';
    output->next = output->buffer;
    return (const char *)output->buffer;
}

void assert_text(Text text, const char *expected)
{
    if (!text_equals(text, text_of(expected)))
        fail_msg("\"%.*s\" is not \"%s\"", (int)text.length, text.bytes, expected);
}

void assert_stops(Run *run, Task *task, Status status, const char *message)
{
    const Ending ending = run_attempt(run, task, run);
    assert_int_equal(ending.status, status);
    assert_contains(ending.message, message);
}
