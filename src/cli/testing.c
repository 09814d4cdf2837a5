#include "cli/testing.h"
#include "cli/conflicts.h"

#include "cli/files.h"
#include "cli/job.h"
#include "cli/write_file.h"
#include "tools/suite/suite.h"

#include <stdio.h>
#include <string.h>

typedef struct Tester {
    SuiteHost host; /* First, so that a pointer to it points at the whole. */
    const Words *command_line;

    /* These are of the test that was last configured. */
    Options options;
    size_t inherited; /* How many of options.given are from the command line. They come first. */
    bool has_input_file;
    double seconds; /* How long it ran. */
} Tester;

/* ---- Options that a test cannot have ---- */

/* Returns the name of an option among these that no test can have, or NULL. */
static const char *unfit_option(const Options *options)
{
    /* Running a stranger's suite must not overwrite files. */
    if (options->dump_path && !is_standard_stream(options->dump_path))
        return "--dump-state=FILE";
    if (options->settings.generating)
        return "--generate";
    if (options->debug || options->repl)
        return options->debug ? "--debug" : "--repl";
    return options->code.bytes ? "--eval" : options->doc ? "--doc" : NULL;
}

/* Returns the option as its language describes it, or NULL if all languages have it. */
static const LanguageOption *as_language_option(const Option *option)
{
    const Language *language = option->language;
    for (size_t i = 0; language && i < language->option_count; i++)
        if (strcmp(language->options[i].name, option->name) == 0)
            return &language->options[i];
    return NULL;
}

/* Returns whether the option has esorun write something about the program, and not run it. */
static bool replaces_the_run(const Option *option)
{
    const LanguageOption *own = as_language_option(option);
    if (own)
        return own->act != NULL;
    return option->id == OPTION_CHECK || option->id == OPTION_EXPLAIN ||
           option->id == OPTION_MINIFY;
}

static void check_command_line(Run *run, const Options *options)
{
    const char *unfit = unfit_option(options);
    if (unfit)
        run_stop(run, STATUS_USAGE, NO_POSITION, "--test does not go with %s", unfit);
    for (size_t i = 0; i < options->given_count && options->update; i++) {
        const Option *option = &options->given[i].option;
        if (replaces_the_run(option))
            run_stop(run, STATUS_USAGE, NO_POSITION,
                     "--update does not go with --%s, which runs no program; to test that option, "
                     "put it in a .args file",
                     option->name);
    }
}

/* ---- Running a test ---- */

/* Returns whether the test's .args file gives an option of this name. */
static bool has_own_option(const Tester *tester, const char *name)
{
    for (size_t i = tester->inherited; i < tester->options.given_count; i++)
        if (strcmp(tester->options.given[i].option.name, name) == 0)
            return true;
    return false;
}

/* Returns the path of the file that is the test's input, or NULL if it has none. */
static const char *input_file(const Tester *tester)
{
    const char *path = tester->options.input_path;
    return is_standard_stream(path) ? NULL : path;
}

/* Returns whether this is an option of a language that takes the whole input, as --read-text is. */
static bool takes_input(const Option *option)
{
    const LanguageOption *own = as_language_option(option);
    return own && own->takes_input;
}

/* The command line gives only defaults. So if the test has its own way to read the input, this
 * drops the command line's, as the two cannot be given together. */
static void drop_overruled_options(Tester *tester)
{
    Options *options = &tester->options;
    bool has_own_way = false;
    for (size_t i = tester->inherited; i < options->given_count; i++)
        has_own_way |= takes_input(&options->given[i].option);
    if (!has_own_way)
        return;
    const size_t count = options->given_count, inherited = tester->inherited;
    options->given_count = 0;
    for (size_t i = 0; i < count; i++) {
        if (i < inherited && takes_input(&options->given[i].option))
            tester->inherited--;
        else
            options->given[options->given_count++] = options->given[i];
    }
}

static const char *configure(SuiteHost *host, Run *run, const TestSetup *setup)
{
    Tester *tester = (Tester *)host;
    Options *options = &tester->options;
    *options = options_default();
    options->settings.timeout = TEST_TIMEOUT_SECONDS;
    options_parse(run, options, tester->command_line);
    tester->inherited = options->given_count;
    options->action = ACTION_RUN;
    options->update = options->tap = false;
    options->operands.count = 0;
    words_add(&run->heap, &options->operands, setup->program);
    tester->has_input_file = setup->input != NULL;
    if (setup->input)
        options->input_path = setup->input;

    options_parse(run, options, &setup->words);
    drop_overruled_options(tester);
    const char *unfit =
        options->action == ACTION_RUN ? unfit_option(options) : "an option that runs no program";
    if (unfit)
        run_stop(run, STATUS_USAGE, NO_POSITION, "a test cannot have %s", unfit);
    if (options->update || options->tap)
        run_stop(run, STATUS_USAGE, NO_POSITION, "a test cannot have --%s",
                 options->update ? "update" : "tap");
    conflicts_check_tools(run, options);
    options_finish(run, options);
    if (setup->input && setup->words_are_shared)
        options->input_path = setup->input;
    return has_own_option(tester, "input") ? input_file(tester) : NULL;
}

static void execute(SuiteHost *host, Run *run, uint64_t max_output)
{
    Tester *tester = (Tester *)host;
    Options *options = &tester->options;
    if (options->settings.max_output > max_output)
        options->settings.max_output = max_output;
    tester->seconds = job_run(run, options).seconds;
}

/* ---- What an update must keep ---- */

/* Returns whether the test might have had another result without this option. */
static bool shapes_result(const Tester *tester, const GivenOption *given, const Run *finished)
{
    /* A limit's message names its option. */
    const bool met_limit = finished->outcome.status == STATUS_LIMIT &&
                           strstr(finished->outcome.message, given->option.name);
    switch (given->option.id) {
    case OPTION_MAX_STEPS:
    case OPTION_MAX_OUTPUT:
        return met_limit;
    case OPTION_MAX_MEMORY:
        return met_limit || finished->heap.peak > settings_default().max_memory / 2;
    case OPTION_TIMEOUT:
        return tester->seconds > (double)TEST_TIMEOUT_SECONDS / 2;
    case OPTION_DUMP_STATE:
        return is_standard_stream(given->value);
    case OPTION_INPUT: /* Its file is kept instead. */
    case OPTION_TEST:
    case OPTION_UPDATE:
    case OPTION_TAP:
    case OPTION_LANG:
    case OPTION_COLOR:
    case OPTION_NO_OPTIMIZE:
    case OPTION_TRACE:
    case OPTION_PROFILE:
    case OPTION_STATS:
    case OPTION_SHOW_TRACES:
        return false;
    default:
        return true;
    }
}

/* Returns the option as one word. */
static const char *spell(Heap *heap, const GivenOption *given)
{
    const char *value = given->value ? given->value : "";
    const size_t size = sizeof "--=" + strlen(given->option.name) + strlen(value);
    char *word = memory_alloc(heap, size);
    snprintf(word, size, "--%s%s%s", given->option.name, *value ? "=" : "", value);
    return word;
}

static Borrowed borrowed(SuiteHost *host, Run *run, const Run *finished)
{
    const Tester *tester = (const Tester *)host;
    const bool has_own_input = tester->has_input_file || has_own_option(tester, "input");
    Borrowed result = {.input = has_own_input ? NULL : input_file(tester)};
    for (size_t i = 0; i < tester->inherited; i++) {
        const GivenOption *given = &tester->options.given[i];
        if (shapes_result(tester, given, finished) && !has_own_option(tester, given->option.name))
            words_add(&run->heap, &result.options, spell(&run->heap, given));
    }
    return result;
}

static void replace_file(Run *run, const char *path, Text contents)
{
    file_write_as(run, path, WRITE_ENTRY, contents);
}

void test_paths(Run *run, const Options *options, const Words *words)
{
    check_command_line(run, options);
    Tester tester = {.host = {.examine = platform_examine,
                              .list_folder = folder_list,
                              .real_path = file_real_path,
                              .read_file = file_read,
                              .replace_file = replace_file,
                              .remove_file = file_remove,
                              .configure = configure,
                              .execute = execute,
                              .borrowed = borrowed},
                     .command_line = words};
    suite_run(run, &tester.host, &options->operands,
              (SuiteOptions){options->language, options->update, options->tap});
}
