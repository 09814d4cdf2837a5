#include "cli/options.h"

#include "cli/conflicts.h"
#include "cli/hints.h"
#include "cli/option_table.h"
#include "cli/platform/platform.h"
#include "esorun/show.h"
#include "lang/registry.h"
#include "lib/values.h"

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

/* Records one option. The value is NULL if it has none. */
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
    case OPTION_OF_LANGUAGE: /* It waits in `given` until the language is known. */
        break;
    }
}

/* Returns the option that the word names. `value` gets what follows the name in the same word, as
 * in --lang=x7 or -lx7, or NULL. */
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

/* Reads one option, and takes the next word as its value if it needs one. */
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

/* Whether the action has a use for more words. After --help, say, the rest are ignored. */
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

/* Whether a word is meant as a program, and not as an argument. Most extensions are digits, so a
 * word such as 2.7 or "python 2.7" counts only if there is a file of that name. */
static bool names_program(const char *word)
{
    if (!registry_for_path(word))
        return is_standard_stream(word);
    const bool has_letter = strpbrk(word, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ");
    return (has_letter && !strchr(word, ' ')) || platform_examine(word).kind == PATH_FILE;
}

/* Stops the run if the operand at this index cannot be an argument. */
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

/* Makes the input from the operands from `first` on. Each is a line of it; but for --generate they
 * are the words of one text. */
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

/* Returns the language of the file's extension, when no --lang is given. */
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

/* Whether to open the REPL unasked: a language is named at a terminal, with no program or tool. */
static bool implies_repl(const Options *options)
{
    return options->language && options->language->interactive && !options->code.bytes &&
           options->operands.count == 0 && !options_name_a_tool(options) &&
           !options->settings.each_line && platform_is_terminal(STANDARD_INPUT);
}

/* Whether the first operand is the program's file. The REPL needs none, so there it may also be an
 * argument. */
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
    conflicts_check_source(run, options);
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

    for (size_t i = 0; i < options->given_count; i++) {
        const GivenOption *given = &options->given[i];
        if (given->option.id == OPTION_OF_LANGUAGE)
            settings_set(run, settings, options->language, given->option.name, given->value);
    }
    settings_check(run, settings, options->language);
    conflicts_check_language(run, options);
    if (!options->doc)
        take_arguments(run, options, options->path ? 1 : 0);
}
