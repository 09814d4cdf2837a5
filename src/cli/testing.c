#include "cli/testing.h"

#include "cli/files.h"
#include "cli/job.h"
#include "cli/write_file.h"
#include "tools/suite/suite.h"
#include "tools/suite/test_case.h"

#include <errno.h>
#include <string.h>

typedef struct Tester {
    SuiteHost host; /* First, so that a pointer to it points at the whole. */
    const Words *command_line;
    Options options; /* Of the present test. */
} Tester;

/* The name of an option among these that no test can have, or NULL. */
static const char *unfit_option(const Options *options)
{
    /* Running a stranger's suite must not overwrite files. */
    if (options->dump_path && strcmp(options->dump_path, "-") != 0)
        return "--dump-state=FILE";
    if (options->settings.generating)
        return "--generate";
    if (options->debug || options->repl)
        return options->debug ? "--debug" : "--repl";
    return options->code.bytes ? "--eval" : options->doc ? "--doc" : NULL;
}

static void configure(SuiteHost *host, Run *run, const TestSetup *setup)
{
    Tester *tester = (Tester *)host;
    Options *options = &tester->options;
    *options = options_default();
    options->settings.timeout = TEST_TIMEOUT_SECONDS;
    options_parse(run, options, tester->command_line);
    options->action = ACTION_RUN;
    options->update = options->tap = false;
    options->operands.count = 0;
    words_add(&run->heap, &options->operands, setup->program);
    if (setup->input)
        options->input_path = setup->input;

    options_parse(run, options, &setup->words);
    const char *unfit =
        options->action == ACTION_RUN ? unfit_option(options) : "an option that runs no program";
    if (unfit)
        run_stop(run, STATUS_USAGE, NO_POSITION, "a test cannot have %s", unfit);
    if (options->update || options->tap)
        run_stop(run, STATUS_USAGE, NO_POSITION, "a test cannot have --%s",
                 options->update ? "update" : "tap");
    options_check_tools(run, options);
    options_finish(run, options);
}

static void execute(SuiteHost *host, Run *run, uint64_t max_output)
{
    Options *options = &((Tester *)host)->options;
    if (options->settings.max_output > max_output)
        options->settings.max_output = max_output;
    job_run(run, options);
}

static void replace_file(Run *run, const char *path, Text contents)
{
    if (contents.bytes) {
        file_write_as(run, path, WRITE_ENTRY, contents);
        return;
    }
    const int error = platform_remove(path);
    if (error && error != ENOENT)
        run_stop(run, STATUS_IO, NO_POSITION, "cannot remove %s: %s", path, strerror(error));
}

void test_paths(Run *run, const Options *options, const Words *words)
{
    const char *unfit = unfit_option(options);
    if (unfit)
        run_stop(run, STATUS_USAGE, NO_POSITION, "--test does not go with %s", unfit);
    Tester tester = {{platform_examine, folder_list, file_read, replace_file, configure, execute},
                     words};
    suite_run(run, &tester.host, &options->operands,
              (SuiteOptions){options->language, options->update, options->tap});
}
