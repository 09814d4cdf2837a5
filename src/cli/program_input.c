#include "cli/program_input.h"

#include "cli/hints.h"
#include "esorun/diag.h"

#include <string.h>

/* A feed with no bytes, for a program that has lost standard input to something else. */
static ptrdiff_t warn_of_no_input(void *context, void *bytes, size_t capacity)
{
    (void)bytes;
    (void)capacity;
    const ProgramInput *input = context;
    diag_warn(input->run, NO_POSITION,
              "the program reads, but standard input holds %s; give it input with --input FILE, or "
              "as arguments",
              is_standard_stream(input->options->path) ? "the program itself"
              : input->options->repl                   ? "the REPL's lines"
              : input->options->debug                  ? "the debugger's commands"
                                                       : "the program itself");
    return 0;
}

/* Whether the path is one that Unix gives to standard input. */
static bool leads_to_standard_input(const char *path)
{
    return path && (strcmp(path, "/dev/stdin") == 0 || strcmp(path, "/dev/fd/0") == 0);
}

/* The feed for a program that was read by such a path. A pipe is then used up, so this warns; but
 * a terminal may have more to give. */
static ptrdiff_t read_after_program(void *context, void *bytes, size_t capacity)
{
    const ProgramInput *input = context;
    const Feed *feed = &input->standard_input.feed;
    const ptrdiff_t count = feed->read(feed->context, bytes, capacity);
    const bool has_none = count == 0 && input->run->in.received == 0;
    return has_none ? warn_of_no_input(context, bytes, capacity) : count;
}

static void replace(ProgramInput *input, Input replacement)
{
    input->standard_input = input->run->in;
    input->is_replaced = true;
    input->run->in = replacement;
}

static void replace_with_feed(ProgramInput *input, Feed feed)
{
    replace(input, input_from_feed(&input->run->heap, feed, input->buffer, sizeof input->buffer));
}

static void connect_arguments(ProgramInput *input)
{
    const Options *options = input->options;
    const Words *words = &options->operands;
    const size_t doubtful = options->settings.generating ? 0 : options->first_after_dashes;
    for (size_t i = options->path ? 1 : 0; i < doubtful; i++)
        hint_if_file(input->run, words->items[i], words->items[i] == options->after_dump);
    replace(input, input_from_memory(&input->run->heap, options->arguments));
}

static void connect_file(ProgramInput *input, const char *path)
{
    input->channel.file = file_open(input->run, path, ACCESS_READ, STATUS_IO);
    replace(input,
            file_input(input->run, &input->channel, path, input->buffer, sizeof input->buffer));
}

void program_input_connect(ProgramInput *input, Run *run, const Options *options)
{
    input->run = run;
    input->options = options;
    input->channel.file = NO_FILE;
    if (options->settings.has_arguments)
        connect_arguments(input);
    else if (options->input_path && !is_standard_stream(options->input_path))
        connect_file(input, options->input_path);
    else if (options->debug || options->repl || is_standard_stream(options->path))
        replace_with_feed(input, (Feed){warn_of_no_input, input, ""});
    else if (leads_to_standard_input(options->path) && run->in.feed.read)
        replace_with_feed(input, (Feed){read_after_program, input, run->in.feed.name});
}

void program_input_disconnect(ProgramInput *input)
{
    if (!input->is_replaced)
        return;
    platform_close(input->channel.file);
    input->run->in = input->standard_input;
}
