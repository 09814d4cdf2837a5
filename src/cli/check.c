#include "cli/check.h"

#include "cli/files.h"
#include "cli/job.h"
#include "esorun/show.h"

typedef struct Check {
    Run run;
    Options options;
    Channel standard_input, standard_error;
    uint8_t in[FILE_BUFFER_SIZE], err[FILE_BUFFER_SIZE], verdict[MESSAGE_SIZE];
} Check;

bool checks_many(const Options *options)
{
    return options->settings.checking && !options->settings.generating && !options->code.bytes &&
           options->operands.count > 1;
}

static void check_task(void *context)
{
    Check *check = context;
    options_finish(&check->run, &check->options);
    job_run(&check->run, &check->options);
}

/* Checks one file in a run of its own. A verdict, such as that of `_`, is written after its name.
 */
static void check_one(Run *outer, const Options *options, const char **path)
{
    Check check = {.options = *options,
                   .standard_input = {STANDARD_INPUT},
                   .standard_error = {STANDARD_ERROR}};
    check.options.operands = (Words){path, 1, 1};
    Run *run = &check.run;
    run_init_within(run, outer);
    run->in = file_input(run, &check.standard_input, "standard input", check.in, sizeof check.in);
    run->out = output_to_memory(&run->heap, check.verdict, sizeof check.verdict);
    run->err = file_output(run, &check.standard_error, NULL, check.err, sizeof check.err);
    run->display = (Display){.colors_err = outer->display.colors_err, .subject = *path};
    run_guard(run, check_task, &check);
    run_destroy(run);

    run_record(outer, &run->outcome);
    if (output_count(&run->out) > 0) {
        show_text(&outer->out, text_of(*path));
        output_string(&outer->out, ": ");
        output_text(&outer->out, output_contents(&run->out));
        run_flush(outer);
    }
}

void check_each(Run *run, const Options *options)
{
    for (size_t i = 0; i < options->operands.count && run->outcome.status != STATUS_STOPPED; i++)
        check_one(run, options, &options->operands.items[i]);
}
