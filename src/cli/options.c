#include "cli/options.h"

#include "cli/hints.h"
#include "cli/option_table.h"
#include "cli/platform/platform.h"
#include "esorun/show.h"
#include "lang/registry.h"
#include "lib/values.h"

#include <assert.h>
#include <string.h>

typedef struct Parser {
    Run *run;
    Options *options;
    const Words *words;
    size_t next;
} Parser;

Options options_default(void)
{
    return (Options){.settings = settings_default()};
}

bool is_standard_stream(const char *path)
{
    return path && strcmp(path, "-") == 0;
}

/* The value is NULL if the option has none. */
static void apply(Run *run, Options *options, const Option *option, const char *value)
{
    Settings *settings = &options->settings;
    MEMORY_RESERVE(&run->heap, options->given, options->given_capacity, options->given_count + 1);
    options->given[options->given_count++] = (GivenOption){*option, value};
    switch (option->id) {
    case OPTION_EACH_LINE:
    case OPTION_DIALECT:
    case OPTION_MAX_STEPS:
    case OPTION_TIMEOUT:
    case OPTION_MAX_MEMORY:
    case OPTION_MAX_OUTPUT:
    case OPTION_CHECK:
    case OPTION_NO_OPTIMIZE:
    case OPTION_GENERATE:
    case OPTION_MINIFY:
        settings_set_common(run, settings, option->name, value);
        break;
    case OPTION_LANG:
        options->language = parse_language(run, option->name, value);
        break;
    case OPTION_EVAL:
        options->code = text_of(value);
        break;
    case OPTION_INPUT:
        options->input_path = value;
        break;
    case OPTION_DOC:
        options->doc = true;
        break;
    case OPTION_EXPLAIN:
        options->explain = true;
        settings->optimize = false;
        break;
    case OPTION_REPL:
        options->repl = true;
        break;
    case OPTION_PROFILE:
        options->profile = true;
        settings->optimize = false;
        break;
    case OPTION_UPDATE:
        options->update = true;
        break;
    case OPTION_TAP:
        options->tap = true;
        break;
    case OPTION_TRACE:
        options->trace = true;
        settings->optimize = false;
        break;
    case OPTION_DEBUG:
        options->debug = true;
        settings->optimize = false;
        break;
    case OPTION_DUMP_STATE:
        settings->dumps_state = true;
        options->dump_path = value && *value ? value : NULL;
        break;
    case OPTION_STATS:
        options->stats = true;
        break;
    case OPTION_SHOW_TRACES:
        settings->shows_traces = true;
        break;
    case OPTION_TEST:
        options->action = ACTION_TEST;
        break;
    case OPTION_COLOR:
        options->color = (ColorMode)parse_choice(run, option->name, value, option->value);
        break;
    case OPTION_LIST:
        options->action = ACTION_LIST;
        break;
    case OPTION_HELP:
        options->action = ACTION_HELP;
        break;
    case OPTION_VERSION:
        options->action = ACTION_VERSION;
        break;
    case OPTION_OF_LANGUAGE:
        words_add(&run->heap, &options->language_words, option->name);
        words_add(&run->heap, &options->language_words, value);
        break;
    }
}

/* Finds the option that a word names, and the value that the word holds too, or NULL. */
static Option identify(Run *run, const char *word, const char **value)
{
    const bool is_long = word[1] == '-';
    const Text name = {(const uint8_t *)word + 2, strcspn(word + 2, "=")};
    const char *rest = is_long ? word + 2 + name.length : word + 2;
    *value = *rest ? rest + is_long : NULL;

    Option option;
    for (size_t i = 0; option_at(i, &option); i++) {
        if (is_long ? text_equals(name, text_of(option.name))
                    : word[1] == option.letter && (!*value || option.argument != ARGUMENT_NONE))
            return option;
    }
    hint_refuse_option(run, word);
}

static void parse_option(Parser *parser, const char *word)
{
    const char *value;
    const Option option = identify(parser->run, word, &value);
    if (value && option.argument == ARGUMENT_NONE)
        run_stop(parser->run, STATUS_USAGE, NO_POSITION, "--%s takes no value", option.name);
    if (!value && option.argument != ARGUMENT_NONE && option.argument != ARGUMENT_OPTIONAL_FILE) {
        if (parser->next == parser->words->count)
            run_stop(parser->run, STATUS_USAGE, NO_POSITION, "--%s needs a value: %s", option.name,
                     option_synopsis(&option).string);
        value = parser->words->items[parser->next++];
    }
    if (!value && option.id == OPTION_DUMP_STATE && parser->next < parser->words->count)
        parser->options->after_dump = parser->words->items[parser->next];
    apply(parser->run, parser->options, &option, value);
}

static bool needs_programs(Action action)
{
    return action == ACTION_RUN || action == ACTION_TEST;
}

/* Whether a word before any `--` is an operand. One that starts with - and a digit is a number. */
static bool is_operand(const char *word)
{
    return word[0] != '-' || word[1] == '\0' || digit_value(word[1]) < 10;
}

void options_parse(Run *run, Options *options, const Words *words)
{
    Parser parser = {run, options, words, 0};
    while (parser.next < words->count && needs_programs(options->action)) {
        const char *word = words->items[parser.next++];
        if (strcmp(word, "--") == 0)
            break;
        hint_if_mistyped_option(run, word);
        if (is_operand(word))
            words_add(&run->heap, &options->operands, word);
        else
            parse_option(&parser, word);
    }
    options->first_after_dashes = options->operands.count;
    while (parser.next < words->count)
        words_add(&run->heap, &options->operands, words->items[parser.next++]);
}

/* Whether an argument is in fact a program. Most extensions are digits, so neither 2.7 nor
 * "python 2.7" is one, unless there is such a file. */
static bool names_program(const char *word)
{
    if (!registry_for_path(word))
        return is_standard_stream(word);
    const bool has_letter = strpbrk(word, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ");
    return (has_letter && !strchr(word, ' ')) || platform_examine(word).kind == PATH_FILE;
}

static void check_argument(Run *run, const Options *options, size_t index)
{
    const char *word = options->operands.items[index];
    if (options->input_path)
        run_stop(run, STATUS_USAGE, NO_POSITION,
                 "arguments such as %s are the whole input, so they do not go with --input",
                 quote_string(word).string);
    if (options->settings.generating)
        return;
    if (index < options->first_after_dashes && names_program(word)) {
        run_add_note(run, "--check and --test take several; to give a file as input, use --input");
        run_add_note(run, "if the word itself is an argument, put -- before it");
        run_stop(run, STATUS_USAGE, NO_POSITION, "only one program can run, and %s is another",
                 quote_string(word).string);
    }
    if (options->language->has_no_input)
        run_stop(run, STATUS_USAGE, NO_POSITION,
                 "the language %s has no input, so it cannot take the argument %s",
                 options->language->name, quote_string(word).string);
}

/* Each argument is a line of the input. For --generate they are the words of one text. */
static void take_arguments(Run *run, Options *options, size_t first)
{
    const Words *words = &options->operands;
    const bool joined = options->settings.generating;
    size_t size = 0;
    for (size_t i = first; i < words->count; i++) {
        check_argument(run, options, i);
        size += strlen(words->items[i]) + 1;
    }
    if (size == 0)
        return;
    Output text = output_to_memory(&run->heap, memory_alloc(&run->heap, size), size);
    for (size_t i = first; i < words->count; i++) {
        output_string(&text, words->items[i]);
        output_byte(&text, joined ? ' ' : '\n');
    }
    options->arguments = (Text){text.buffer, size - joined};
    options->settings.has_arguments = true;
    options->settings.arguments = words->items + first;
    options->settings.argument_count = words->count - first;
}

static const Language *language_of_program(Run *run, const Options *options)
{
    if (options->settings.generating || options->doc || (options->repl && !options->path))
        run_stop(run, STATUS_USAGE, NO_POSITION, "--%s needs --lang %s",
                 options->doc    ? "doc"
                 : options->repl ? "repl"
                                 : "generate",
                 language_choices().string);
    if (!options->path || is_standard_stream(options->path))
        run_stop(run, STATUS_USAGE, NO_POSITION, "a program with no file name needs --lang %s",
                 language_choices().string);
    const Language *language = registry_for_path(options->path);
    if (!language)
        hint_refuse_path(run, &options->operands);
    return language;
}

/* ---- The tools ---- */

#define OPTION_BIT(id) (1UL << (id))

/* Of the options that say what is to be done with a program, those that are given. */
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

void options_check_tools(Run *run, const Options *options)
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

    /* Releases have let --check and --pack ignore these two, so they still do. */
    const LanguageOption *action = settings_action(&options->settings, options->language);
    const bool rewrites = options->settings.minifying || (action && !action->is_program_form);
    if (rewrites && (options->trace || options->debug))
        run_stop(run, STATUS_USAGE, NO_POSITION, "--%s does not go with --%s, which runs nothing",
                 options->trace ? "trace" : "debug", idle);
}

/* Whether the command line is `-l LANG` and no more than settings, typed at a terminal. */
static bool implies_repl(const Options *options)
{
    return options->language && options->language->interactive && !options->code.bytes &&
           options->operands.count == 0 && tools_given(options) == 0 &&
           !options->settings.each_line && platform_is_terminal(STANDARD_INPUT);
}

/* The REPL needs no program, so with --lang its first word may be an argument. */
static bool takes_path(const Options *options)
{
    const Words *operands = &options->operands;
    if (options->code.bytes || options->settings.generating || options->doc)
        return false;
    if (!options->repl)
        return true;
    return operands->count > 0 && (!options->language || names_program(operands->items[0]) ||
                                   platform_examine(operands->items[0]).kind == PATH_FILE);
}

void options_finish(Run *run, Options *options)
{
    Settings *settings = &options->settings;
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
    options->repl |= implies_repl(options);
    if (takes_path(options)) {
        if (options->operands.count == 0)
            hint_refuse_nothing(run, options->language);
        options->path = options->operands.items[0];
        if (options->language)
            hint_if_code(run, options->language, options->path);
    }
    if (!options->language)
        options->language = language_of_program(run, options);

    const Words *given = &options->language_words;
    for (size_t i = 0; i < given->count; i += 2)
        settings_set(run, settings, options->language, given->items[i], given->items[i + 1]);
    settings_check(run, settings, options->language);
    check_has_steps(run, options);
    check_language_has_tool(run, options);
    if (!options->doc)
        take_arguments(run, options, options->path ? 1 : 0);
}
