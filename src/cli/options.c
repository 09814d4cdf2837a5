#include "cli/options.h"

#include "cli/option_table.h"
#include "cli/suggest.h"
#include "cli/values.h"
#include "core/platform.h"
#include "esorun/run.h"
#include "esorun/show.h"
#include "lang/registry.h"

#include <string.h>

typedef struct Parser {
    Run *run;
    Options *options;
    const Words *words;
    size_t next;
} Parser;

void words_add(Run *run, Words *words, const char *word)
{
    MEMORY_RESERVE(&run->heap, words->items, words->capacity, words->count + 1);
    words->items[words->count++] = word;
}

Options options_default(void)
{
    return (Options){.settings = settings_default()};
}

static void apply(Run *run, Options *options, const Option *option, const char *value)
{
    Settings *settings = &options->settings;
    switch (option->id) {
    case OPTION_LANG:
        options->language = parse_language(run, option->name, value);
        break;
    case OPTION_EVAL:
        options->code = text_of(value);
        break;
    case OPTION_INPUT:
        options->input_path = strcmp(value, "-") == 0 ? NULL : value;
        break;
    case OPTION_DIALECT:
        settings->dialect =
            parse_choice(run, option->name, value, option->value) ? DIALECT_ORIGINAL : DIALECT_SPEC;
        break;
    case OPTION_MAX_STEPS:
        settings->max_steps = parse_count(run, option->name, value);
        break;
    case OPTION_TIMEOUT:
        settings->timeout = parse_seconds(run, option->name, value);
        break;
    case OPTION_MAX_MEMORY:
        settings->max_memory = parse_size(run, option->name, value);
        break;
    case OPTION_MAX_OUTPUT:
        settings->max_output = parse_size(run, option->name, value);
        break;
    case OPTION_CHECK:
        settings->checking = true;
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
        options->dump_path = *value ? value : NULL;
        break;
    case OPTION_STATS:
        options->stats = true;
        break;
    case OPTION_NO_OPTIMIZE:
        settings->optimize = false;
        break;
    case OPTION_TEST:
        options->action = ACTION_TEST;
        break;
    case OPTION_GENERATE:
        options->generate = true;
        break;
    case OPTION_MINIFY:
        options->minify = true;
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
        words_add(run, &options->language_words, option->name);
        words_add(run, &options->language_words, value);
        break;
    }
}

static _Noreturn void refuse_option(Run *run, const char *word)
{
    const char *name = word + strspn(word, "-");
    Suggestion suggestion = {.typed = {(const uint8_t *)name, strcspn(name, "=")}};
    Option option;
    for (size_t i = 0; option_at(i, &option); i++)
        suggestion_offer(&suggestion, text_of(option.name));
    run_stop(run, STATUS_USAGE, NO_POSITION, "unknown option %s; did you mean '--%.*s'?",
             quote_text((Text){(const uint8_t *)word, strcspn(word, "=")}).string,
             (int)suggestion.nearest.length, suggestion.nearest.bytes);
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
    refuse_option(run, word);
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
    apply(parser->run, parser->options, &option, value ? value : "");
}

static bool needs_programs(Action action)
{
    return action == ACTION_RUN || action == ACTION_TEST;
}

void options_parse(Run *run, Options *options, const Words *words)
{
    Parser parser = {run, options, words, 0};
    bool options_ended = false;
    while (parser.next < words->count && needs_programs(options->action)) {
        const char *word = words->items[parser.next++];
        if (options_ended || word[0] != '-' || word[1] == '\0' || digit_value(word[1]) < 10)
            words_add(run, &options->paths, word);
        else if (strcmp(word, "--") == 0)
            options_ended = true;
        else
            parse_option(&parser, word);
    }
}

static const Language *language_of_path(Run *run, const char *path)
{
    const Language *language = registry_for_path(path);
    if (language)
        return language;
    if (platform_path_kind(path) >= PATH_FOLDER)
        run_stop(run, STATUS_USAGE, NO_POSITION,
                 "%s is a folder; name a program in it, or run its tests with --test", path);

    Phrase extensions = {""};
    for (size_t i = 0; (language = registry_at(i)) != NULL; i++)
        phrase_add(&extensions, " .%s", language->name);
    run_add_note(run, "valid extensions:%s; or name the language with --lang", extensions.string);
    const char *extension = path_extension(path);
    if (!extension)
        run_stop(run, STATUS_USAGE, NO_POSITION, "%s has no extension", path);
    run_stop(run, STATUS_USAGE, NO_POSITION, "unknown extension %s of %s",
             quote_string(extension - 1).string, path);
}

static void apply_language_option(Run *run, Options *options, const char *name, const char *value)
{
    const Language *language = options->language;
    for (size_t i = 0; i < language->option_count; i++) {
        const LanguageOption *option = &language->options[i];
        if (strcmp(option->name, name) == 0) {
            options->settings.language_options[i] =
                option->choices ? parse_choice(run, name, value, option->choices) : 1;
            if (option->act)
                options->act = option;
            return;
        }
    }
    run_stop(run, STATUS_USAGE, NO_POSITION, "the language %s has no option --%s", language->name,
             name);
}

/* Each argument is a line of the input. For --generate they are the words of one text. */
static void take_arguments(Run *run, Options *options, size_t first)
{
    const Words *words = &options->paths;
    size_t size = 0;
    for (size_t i = first; i < words->count; i++)
        size += strlen(words->items[i]) + 1;
    if (size == 0)
        return;
    Output text = output_to_memory(&run->heap, memory_alloc(&run->heap, size), size);
    for (size_t i = first; i < words->count; i++) {
        output_string(&text, words->items[i]);
        output_byte(&text, options->generate ? ' ' : '\n');
    }
    options->arguments = (Text){text.buffer, size - options->generate};
    options->settings.has_arguments = true;
}

void options_finish(Run *run, Options *options)
{
    const Words *paths = &options->paths;
    if (paths->count == 0 && !options->code.bytes && !options->generate)
        run_stop(run, STATUS_USAGE, NO_POSITION,
                 "no program to run; esorun --help shows the usage");
    take_arguments(run, options, options->code.bytes || options->generate ? 0 : 1);

    if (!options->language) {
        if (options->code.bytes || options->generate || strcmp(paths->items[0], "-") == 0)
            run_stop(run, STATUS_USAGE, NO_POSITION, "a program with no file name needs --lang %s",
                     language_choices().string);
        options->language = language_of_path(run, paths->items[0]);
    }
    const Language *language = options->language;
    if ((options->generate && !language->generate) || (options->minify && !language->minify))
        run_stop(run, STATUS_USAGE, NO_POSITION, "the language %s has no --%s", language->name,
                 options->generate ? "generate" : "minify");
    if (options->settings.has_arguments && language->has_no_input && !options->generate)
        run_stop(run, STATUS_USAGE, NO_POSITION, "the language %s has no input", language->name);
    const Words *given = &options->language_words;
    for (size_t i = 0; i < given->count; i += 2)
        apply_language_option(run, options, given->items[i], given->items[i + 1]);
}
