/* Connects a run to the process: its arguments, standard streams, signals and exit status. */
#include "cli/check.h"
#include "cli/conflicts.h"
#include "cli/files.h"
#include "cli/help.h"
#include "cli/job.h"
#include "cli/testing.h"

#include <stdlib.h>

enum {
    STREAM_BUFFER_SIZE = 64 << 10 /* What a pipe holds. */
};

typedef struct Invocation {
    Run *run;
    char **arguments;
    Words words;
    Options options;
} Invocation;

/* Fills in the options from the command line, and stops the run at wrong usage. */
static void read_arguments(void *context)
{
    Invocation *invocation = context;
    for (char **argument = invocation->arguments; *argument; argument++)
        words_add(&invocation->run->heap, &invocation->words, *argument);
    options_parse(invocation->run, &invocation->options, &invocation->words);
    if (invocation->options.action == ACTION_RUN || invocation->options.action == ACTION_TEST)
        conflicts_check_tools(invocation->run, &invocation->options);
    if (invocation->options.action == ACTION_RUN && !checks_many(&invocation->options))
        options_finish(invocation->run, &invocation->options);
}

static bool wants_color(ColorMode mode, File file)
{
    const char *no_color = getenv("NO_COLOR");
    if (mode != COLOR_AUTO)
        return mode == COLOR_ALWAYS;
    return !(no_color && *no_color) && platform_shows_color(file);
}

/* Does what the options ask. */
static void act(void *context)
{
    const Invocation *invocation = context;
    Run *run = invocation->run;
    switch (invocation->options.action) {
    case ACTION_RUN:
        if (invocation->options.doc)
            print_doc(run, invocation->options.language, &invocation->options.operands);
        else if (checks_many(&invocation->options))
            check_each(run, &invocation->options);
        else
            job_run(run, &invocation->options);
        break;
    case ACTION_TEST:
        test_paths(run, &invocation->options, &invocation->words);
        break;
    case ACTION_LIST:
        print_languages(&run->out);
        break;
    case ACTION_HELP:
        print_help(&run->out);
        break;
    case ACTION_VERSION:
        print_version(&run->out);
        break;
    }
}

/* Ends an unfinished line of output, so that the shell's prompt starts on a line of its own. */
static void end_line(void *context)
{
    Run *run = context;
    output_allow(&run->out, NO_LIMIT);
    if (output_is_within_line(&run->out))
        output_byte(&run->out, '\n');
}

static void connect_streams(Run *run)
{
    static uint8_t in[STREAM_BUFFER_SIZE], out[STREAM_BUFFER_SIZE], err[STREAM_BUFFER_SIZE];
    static Channel channels[] = {{STANDARD_INPUT}, {STANDARD_OUTPUT}, {STANDARD_ERROR}};
    run->in = file_input(run, &channels[STANDARD_INPUT], "standard input", in, sizeof in);
    run->out = file_output(run, &channels[STANDARD_OUTPUT], "standard output", out, sizeof out);
    run->err = file_output(run, &channels[STANDARD_ERROR], NULL, err, sizeof err);
}

static Display display_for(ColorMode color)
{
    return (Display){.colors_out = wants_color(color, STANDARD_OUTPUT),
                     .colors_err = wants_color(color, STANDARD_ERROR),
                     .shared = platform_is_terminal(STANDARD_OUTPUT) &&
                               platform_is_terminal(STANDARD_ERROR)};
}

int main(int argc, char **argv)
{
    static Run run; /* A signal handler may use its flag even after main has returned. */
    run_init(&run);
    clock_use_source(&run.clock, platform_now);
    char **arguments = platform_start(argc, argv, run.clock.request);
    connect_streams(&run);

    Invocation invocation = {&run, arguments, {0}, options_default()};
    const Ending usage = run_attempt(&run, read_arguments, &invocation);
    run.display = display_for(invocation.options.color);
    if (ending_is_normal(&usage))
        run_guard(&run, act, &invocation);
    else
        run_report(&run, &usage);

    if (platform_is_terminal(STANDARD_OUTPUT))
        run_guard(&run, end_line, &run);
    platform_unread(STANDARD_INPUT, input_unread(&run.in));
    if (run.outcome.status == STATUS_STOPPED || atomic_load(run.clock.request) != REQUEST_NONE)
        platform_die();
    run_destroy(&run);
    return (int)run.outcome.status;
}
