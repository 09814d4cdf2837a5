/* Runs the fuzzer's bytes as a program in FUZZ_LANGUAGE, under small limits. What follows the last
 * 0xFE byte is the program's input, and the length picks the options. Besides what the sanitizers
 * find, it is a fault if the optimiser changes the outcome, a message holds a control code, an
 * annotated program differs from its plain form, or trial_run finds a leak. */
#include "cli/option_table.h"
#include "lang/registry.h"
#include "support/trial.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Takes one of `count` alternatives out of the number. */
static size_t pick(size_t *number, size_t count)
{
    const size_t choice = *number % count;
    *number /= count;
    return choice;
}

#define LIMITED                                                                                    \
    "-l " FUZZ_LANGUAGE " --max-steps 2000 --max-memory 256K --max-output 4K --timeout 0.05"

static Phrase options_for(size_t number)
{
    static const char *const modes[] = {
        "",
        "--dump-state",
        "--dialect original",
        "--dump-state --dialect spec",
        "--trace --max-steps 100",
        "",
        "--check",
        "--explain",
        "--each-line",
        "--each-line --dump-state",
    };
    Phrase options = {LIMITED};
    phrase_add(&options, " %s", modes[pick(&number, COUNT_OF(modes))]);

    const Language *language = registry_find(FUZZ_LANGUAGE);
    const size_t mode_count = COUNT_OF(modes) - (language->reset ? 0 : 2); /* Less --each-line. */
    phrase_add(&options, " --timeout 0.05 %s", modes[pick(&number, mode_count)]);

    const size_t index = pick(&number, 2 * language->option_count + 1);
    if (index < language->option_count) {
        const char *choices = language->options[index].choices;
        phrase_add(&options, " --%s", language->options[index].name);
        for (size_t skipped = pick(&number, 4); choices; skipped--) {
            const Text choice = next_choice(&choices);
            if (skipped == 0 || !choices) {
                phrase_add(&options, "=%.*s", (int)choice.length, choice.bytes);
                break;
            }
        }
    }
    return options;
}

/* An optimiser needs another amount of time and of memory. */
static bool is_comparable(const Outcome *outcome)
{
    return !strstr(outcome->err, "--timeout") && !strstr(outcome->err, "--max-memory") &&
           strlen(outcome->err) < TRIAL_OUTPUT_SIZE - 1;
}

/* The result of --minify must do what the program does. There is nothing to compare if it warns
 * that the result needs options, or if either run reaches a limit. */
static void check_minified(Trial trial)
{
    static Outcome written, before, after;
    trial.options = LIMITED;
    trial_run_with(&trial, "--minify", &written);
    if (written.status != STATUS_OK || written.err[0] != '\0')
        return;
    trial_run(&trial, &before);
    trial.source = written.out;
    trial.source_length = written.out_length;
    trial_run(&trial, &after);
    if (before.status == STATUS_LIMIT || after.status == STATUS_LIMIT)
        return;
    if (before.status != after.status || before.out_length != after.out_length ||
        memcmp(before.out, after.out, before.out_length) != 0)
        abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static Outcome optimized, plain;
    size_t input_start = size;
    while (input_start > 0 && data[input_start - 1] != 0xFE)
        input_start--;
    const size_t source_length = input_start > 0 ? input_start - 1 : size;
    const size_t input_length = input_start > 0 ? size - input_start : 0;
    const Phrase options = options_for(size);
    const Trial trial = {options.string, source_length > 0 ? (const char *)data : "",
                         input_length > 0 ? (const char *)data + input_start
                                          : "3 70 ab\r\n5\n[1,2] 3\n0\n7 2\n4",
                         source_length, input_length};

    trial_run(&trial, &optimized);
    trial_run_with(&trial, "--no-optimize", &plain);
    if (is_comparable(&optimized) && is_comparable(&plain) && !outcomes_agree(&optimized, &plain))
        abort();
    for (const char *byte = optimized.err; *byte; byte++)
        if ((uint8_t)*byte < ' ' && *byte != '\n' && *byte != '\t')
            abort();
    if (source_length > 0 && data[0] == '#')
        check_minified(trial);
    return 0;
}
