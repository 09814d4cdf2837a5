#include "cli/conflicts.h"

#include <assert.h>

/* A set of options is a word with one bit for each. */
#define OPTION_BIT(id) (1UL << (id))

/* Returns the set of the given options that say what to do with a program. */
static unsigned long tools_given(const Options *options)
{
    const Settings *settings = &options->settings;
    const bool given[] = {
        [OPTION_CHECK] = settings->checking,      [OPTION_DOC] = options->doc,
        [OPTION_EXPLAIN] = options->explain,      [OPTION_REPL] = options->repl,
        [OPTION_TRACE] = options->trace,          [OPTION_DEBUG] = options->debug,
        [OPTION_PROFILE] = options->profile,      [OPTION_MINIFY] = settings->minifying,
        [OPTION_GENERATE] = settings->generating,
    };
    static_assert(COUNT_OF(given) <= 32, "an option's bit must fit an unsigned long");
    unsigned long set = 0;
    for (size_t id = 0; id < COUNT_OF(given); id++)
        set |= given[id] ? OPTION_BIT(id) : 0;
    return set;
}

bool options_name_a_tool(const Options *options)
{
    return tools_given(options) != 0;
}

/* The name of the first option in a set that is not empty. */
static const char *first_name(unsigned long set)
{
    size_t id = 0;
    while (!(set & OPTION_BIT(id)))
        id++;
    Option option;
    option_at(id, &option);
    return option.name;
}

/* These go with no other tool, except that a profile may be traced. */
static const unsigned long SOLITARY_TOOLS = OPTION_BIT(OPTION_DOC) | OPTION_BIT(OPTION_EXPLAIN) |
                                            OPTION_BIT(OPTION_REPL) | OPTION_BIT(OPTION_PROFILE);

void conflicts_check_tools(Run *run, const Options *options)
{
    if ((options->update || options->tap) && options->action == ACTION_RUN)
        run_stop(run, STATUS_USAGE, NO_POSITION, "--%s goes only with --test",
                 options->update ? "update" : "tap");
    if (options->repl && options->settings.each_line)
        run_stop(run, STATUS_USAGE, NO_POSITION,
                 "--each-line does not go with --repl, which keeps one machine for all its lines");
    const unsigned long given =
        tools_given(options) & ~(options->profile ? OPTION_BIT(OPTION_TRACE) : 0);
    const unsigned long solitary = given & SOLITARY_TOOLS;
    const unsigned long first = solitary & (0 - solitary); /* Its lowest bit. */
    if (solitary && given != first)
        run_stop(run, STATUS_USAGE, NO_POSITION, "--%s does not go with --%s", first_name(first),
                 first_name(given - first));
}

static void check_language_has_tool(Run *run, const Options *options)
{
    const Language *language = options->language;
    if (options->settings.shows_traces && !language->count_traces)
        run_stop(run, STATUS_USAGE, NO_POSITION,
                 "--show-traces does not apply to the language %s: it has no tracing optimiser",
                 language->name);
    const unsigned long solitary = tools_given(options) & SOLITARY_TOOLS;
    const LanguageOption *action = settings_action(&options->settings, language);
    if (solitary && action)
        run_stop(run, STATUS_USAGE, NO_POSITION, "--%s does not go with --%s", first_name(solitary),
                 action->name);
    const char *lack =
        options->repl && !language->interactive
            ? "its programs cannot run a line at a time; --debug takes a step at a time"
        : options->profile && !language->inspector ? "it lists no instructions"
        : (options->doc || options->explain) && !language->reference
            ? "it has no table of instructions"
            : NULL;
    if (lack)
        run_stop(run, STATUS_USAGE, NO_POSITION, "--%s does not apply to the language %s: %s",
                 first_name(solitary), language->name, lack);
}

/* The name of the option that keeps the program from running, or NULL if it runs. */
static const char *option_that_runs_nothing(const Options *options)
{
    const unsigned long idle = OPTION_BIT(OPTION_CHECK) | OPTION_BIT(OPTION_DOC) |
                               OPTION_BIT(OPTION_EXPLAIN) | OPTION_BIT(OPTION_MINIFY) |
                               OPTION_BIT(OPTION_GENERATE);
    if (tools_given(options) & idle)
        return first_name(tools_given(options) & idle);
    const LanguageOption *action = settings_action(&options->settings, options->language);
    return action ? action->name : NULL;
}

/* Refuses to watch the steps of a program that takes none. */
static void check_has_steps(Run *run, const Options *options)
{
    const char *idle = option_that_runs_nothing(options);
    if (idle && options->settings.shows_traces)
        run_stop(run, STATUS_USAGE, NO_POSITION,
                 "--show-traces does not go with --%s, which runs nothing", idle);

    /* --check and --pack only ignore --trace and --debug, as scripts may rely on that. */
    const LanguageOption *action = settings_action(&options->settings, options->language);
    const bool rewrites = options->settings.minifying || (action && !action->is_program_form);
    if (rewrites && (options->trace || options->debug))
        run_stop(run, STATUS_USAGE, NO_POSITION, "--%s does not go with --%s, which runs nothing",
                 options->trace ? "trace" : "debug", idle);
}

void conflicts_check_language(Run *run, const Options *options)
{
    check_has_steps(run, options);
    check_language_has_tool(run, options);
}

void conflicts_check_source(Run *run, const Options *options)
{
    const Settings *settings = &options->settings;
    if (settings->generating && (options->code.bytes || options->trace || options->debug))
        run_stop(run, STATUS_USAGE, NO_POSITION,
                 "--generate takes its text from the arguments or the input, and has no program "
                 "for --%s",
                 options->code.bytes ? "eval"
                 : options->trace    ? "trace"
                                     : "debug");
    if (options->doc && options->code.bytes)
        run_stop(run, STATUS_USAGE, NO_POSITION,
                 "--doc looks topics up; to have a program explained, use --explain");
}
