#include "cli/slips.h"

#include "cli/platform/platform.h"
#include "esorun/diag.h"
#include "esorun/show.h"

#include <string.h>

static bool leads_to(const char *path, PathFacts file)
{
    return path && !is_standard_stream(path) && is_same_regular_file(file, platform_examine(path));
}

const char *use_of_file(PathFacts file, const Options *options)
{
    if (leads_to(options->path, file))
        return "the program";
    if (leads_to(options->input_path, file))
        return "the --input";
    if (is_same_regular_file(file, platform_examine_file(STANDARD_INPUT)))
        return "standard input";
    return NULL;
}

/* Returns the name of the option that has a program written, or NULL if there is none. */
static const char *golf_tool(const Options *options)
{
    const Settings *settings = &options->settings;
    if (settings->generating || settings->minifying)
        return settings->generating ? "generate" : "minify";
    const LanguageOption *action = settings_action(settings, options->language);
    return action && !settings->checking ? action->name : NULL;
}

/* Warns if the whole text is one word that names a file, such as poem.txt. */
static void warn_if_text_is_a_path(Run *run, const Words *text)
{
    if (text->count == 1 && strpbrk(text->items[0], "./") &&
        platform_examine(text->items[0]).is_regular)
        diag_warn(run, NO_POSITION,
                  "the program prints the name %s; to print what that file holds, use --input",
                  quote_string(text->items[0]).string);
}

/* Warns of input for a program that will not run. An argument was likely meant as the new file. */
static void warn_of_input(Run *run, const Options *options, const char *tool)
{
    if (options->settings.has_arguments)
        diag_warn(run, NO_POSITION, "%s is ignored; --%s writes to standard output, so use > FILE",
                  quote_string(options->operands.items[options->path ? 1 : 0]).string, tool);
    else if (options->input_path)
        diag_warn(run, NO_POSITION, "--input is ignored, as --%s runs nothing", tool);
}

void check_golf_slips(Run *run, const Options *options)
{
    const Settings *settings = &options->settings;
    const char *tool = golf_tool(options);
    if (!tool)
        return;
    const char *use = use_of_file(platform_examine_file(STANDARD_OUTPUT), options);
    if (use) {
        run_add_note(run, "with >, the shell has emptied that file before esorun starts");
        run_stop(run, STATUS_USAGE, NO_POSITION,
                 "standard output is the same file as %s; send what --%s writes to another", use,
                 tool);
    }
    if (settings->generating)
        warn_if_text_is_a_path(run, &options->operands);
    else
        warn_of_input(run, options, tool);
    if (settings->dumps_state && (settings->generating || settings->minifying))
        diag_warn(run, NO_POSITION, "--dump-state is ignored, as --%s runs nothing", tool);
}

void check_output_file(Run *run, const Options *options)
{
    if (golf_tool(options))
        return; /* check_golf_slips has refused it already. */
    const char *use = use_of_file(platform_examine_file(STANDARD_OUTPUT), options);
    if (!use)
        return;
    if (run->settings.each_line) {
        run_add_note(run, "with >, the shell has emptied that file before esorun starts");
        run_stop(run, STATUS_USAGE, NO_POSITION,
                 "standard output is the same file as %s; send the results to another", use);
    }
    diag_warn(run, NO_POSITION,
              "standard output is the same file as %s; with >, the shell has emptied it first",
              use);
}
