#include "support/minified.h"

#include "support/testing.h"

#include <string.h>

/* A step becomes at most three, as @:3: does, so with thrice the limit it gets at least as far. */
const Outcome *expect_same_minified(const char *options, const char *source, const char *input)
{
    static Outcome written, first, second;
    trial_run_with(&(Trial){options, source}, "--minify", &written);
    assert_int_equal(written.status, STATUS_OK);
    assert_true(written.out_length <= strlen(source) + 1);
    trial_run_with(&(Trial){options, source, input}, "--max-steps 1000", &first);
    trial_run_with(&(Trial){options, written.out, input}, "--max-steps 3000", &second);
    const bool agree = first.status == STATUS_LIMIT
                           ? second.out_length >= first.out_length
                           : second.out_length == first.out_length && second.status == first.status;
    if (!agree || memcmp(first.out, second.out, first.out_length) != 0)
        fail_msg("with %s,\n%s\ndiffers from\n%s", options, source, written.out);

    /* Nor does it end where the original would go on. */
    if (first.status == STATUS_LIMIT && second.status != STATUS_LIMIT) {
        trial_run_with(&(Trial){options, source, input}, "--max-steps 100000", &first);
        assert_int_equal(first.status, second.status);
    }
    return &second;
}
