/* Connects a run to the process: its arguments, standard streams, signals and exit status. */
#include "cli/help.h"
#include "cli/session.h"
#include "cli/suite.h"
#include "core/platform.h"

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

static void read_arguments(void *context)
{
    Invocation *invocation = context;
    for (char **argument = invocation->arguments; *argument; argument++)
        words_add(invocation->run, &invocation->words, *argument);
    options_parse(invocation->run, &invocation->options, &invocation->words);
    if (invocation->options.action == ACTION_RUN)
        options_finish(invocation->run, &invocation->options);
}

static bool wants_color(ColorMode mode, File file)
{
    const char *no_color = getenv("NO_COLOR");
    if (mode != COLOR_AUTO)
        return mode == COLOR_ALWAYS;
    return !(no_color && *no_color) && platform_is_terminal(file);
}

static void act(void *context)
{
    const Invocation *invocation = context;
    Run *run = invocation->run;
    switch (invocation->options.action) {
    case ACTION_RUN:
        session_run(run, &invocation->options);
        break;
    case ACTION_TEST:
        run->out.color = wants_color(invocation->options.color, STANDARD_OUTPUT);
        suite_run(run, &invocation->options, &invocation->words);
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

int main(int argc, char **argv)
{
    static uint8_t in[STREAM_BUFFER_SIZE], out[STREAM_BUFFER_SIZE], err[STREAM_BUFFER_SIZE];
    Run run;
    platform_start();
    run_init(&run);
    run.in = input_from_file(&run, STANDARD_INPUT, "standard input", in, sizeof in);
    run.out = output_to_file(&run, STANDARD_OUTPUT, "standard output", out, sizeof out);
    run.err = output_to_file(&run, STANDARD_ERROR, NULL, err, sizeof err);

    run.shares_terminal =
        platform_is_terminal(STANDARD_OUTPUT) && platform_is_terminal(STANDARD_ERROR);

    Invocation invocation = {&run, argv + (argc > 0), {0}, options_default()};
    const Ending usage = run_attempt(&run, read_arguments, &invocation);
    run.err.color = wants_color(invocation.options.color, STANDARD_ERROR);
    if (ending_is_normal(&usage))
        run_guard(&run, act, &invocation);
    else
        run_report(&run, &usage);

    const int signal = run.signal ? run.signal : platform_take_signal();
    if (signal)
        platform_die(signal);
    run_destroy(&run);
    return (int)run.status;
}
