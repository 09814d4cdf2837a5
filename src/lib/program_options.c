#include "lib/program_options.h"

#include "esorun/annotation.h"
#include "esorun/diag.h"
#include "esorun/show.h"
#include "esorun/suggest.h"
#include "lib/choices.h"
#include "lib/settings.h"

/* ---- The options that shape a run ---- */

/* The options are numbered in this file. These two come first, and then the language's own. */
enum {
    EACH_LINE,
    DIALECT,
    FIRST_OWN,
    MOST_OPTIONS = FIRST_OWN + MAX_LANGUAGE_OPTIONS,
};

static size_t option_count(const Language *language)
{
    return FIRST_OWN + language->option_count;
}

static const LanguageOption *option_of(const Language *language, size_t number)
{
    static const LanguageOption common[FIRST_OWN] = {
        [EACH_LINE] = {"each-line"}, [DIALECT] = {"dialect", DIALECT_CHOICES}};
    return number < FIRST_OWN ? &common[number] : &language->options[number - FIRST_OWN];
}

/* Whether an options line of this language may hold the option. */
static bool is_allowed(const Language *language, size_t number)
{
    if (number == EACH_LINE)
        return language->reset != NULL;
    if (number == DIALECT)
        return !language->annotates_one_dialect;
    return option_of(language, number)->is_for_input_or_output;
}

/* The number of the option with this name, or option_count if there is none. */
static size_t find_option(const Language *language, Text name)
{
    size_t number = 0;
    while (number < option_count(language) &&
           !text_equals(name, text_of(option_of(language, number)->name)))
        number++;
    return number;
}

/* Whether the two options cannot both be given, as each takes the whole input. */
static bool are_rivals(const Language *language, size_t a, size_t b)
{
    return a != b && option_of(language, a)->takes_input && option_of(language, b)->takes_input;
}

static bool is_set(const Settings *settings, size_t number)
{
    if (number < FIRST_OWN)
        return number == EACH_LINE ? settings->each_line : settings->dialect != DIALECT_UNSTATED;
    return settings->given_language_options >> (number - FIRST_OWN) & 1;
}

/* Whether the settings have the option, or a rival of it. */
static bool is_settled(const Language *language, const Settings *settings, size_t number)
{
    for (size_t other = 0; other < option_count(language); other++)
        if (is_set(settings, other) && (other == number || are_rivals(language, number, other)))
            return true;
    return false;
}

/* ---- Reading them from a line ---- */

/* An option as it is written: `--name`, `--name=value` or `--name value`. */
typedef struct Written {
    Text word;     /* The first or only word. */
    Text name;     /* Its bytes are NULL if the word does not start with two hyphens. */
    size_t number; /* As find_option gives it. */
    Text value;    /* Its bytes are NULL if there is none. */
} Written;

/* Takes an option, or any other word, and the white space after it. */
static Written take_option(Lexer *lexer, const Language *language)
{
    Written written = {.word = lexer_take_word(lexer), .number = option_count(language)};
    lexer_skip_space(lexer);
    if (!text_starts_with(written.word, text_of("--")))
        return written;
    Lexer word = lexer_over(lexer->run, text_after(written.word, 2));
    written.name = lexer_take_until(&word, '=');
    written.number = find_option(language, written.name);
    if (lexer_accept(&word, '=')) {
        written.value = lexer_rest(&word);
    } else if (written.number < option_count(language) &&
               option_of(language, written.number)->choices && !lexer_at_end(lexer)) {
        written.value = lexer_take_word(lexer);
        lexer_skip_space(lexer);
    }
    return written;
}

enum {
    NO_CHOICE = -1
};

/* The index of the value among the choices, or NO_CHOICE. */
static int find_choice(const char *choices, Text value)
{
    for (int index = 0; choices && value.bytes; index++)
        if (text_equals(next_choice(&choices), value))
            return index;
    return NO_CHOICE;
}

/* ---- Options lines ---- */

typedef struct Reader {
    Run *run;
    const Language *language;
    Written found[MOST_OPTIONS]; /* By number. The word of an option that is absent is empty. */
} Reader;

static Position position_of(const Reader *r, Text part)
{
    return (Position)(part.bytes - r->run->source.text.bytes);
}

/* Stops the run at a word that may not stand on an options line, and says what to do with it. */
static _Noreturn void refuse_option(const Reader *r, const Written *written)
{
    Text bare = written->name.bytes ? written->name : written->word;
    while (bare.length > 0 && bare.bytes[0] == '-')
        bare = text_after(bare, 1);
    Suggestion suggestion = {.typed = bare};
    Phrase allowed = {""}, guess = {""};
    for (size_t number = 0; number < option_count(r->language); number++) {
        if (is_allowed(r->language, number)) {
            const char *name = option_of(r->language, number)->name;
            phrase_add(&allowed, " --%s", name);
            suggestion_offer(&suggestion, text_of(name));
        }
    }
    if (*allowed.string)
        run_add_note(r->run, "in %s it may hold only:%s", r->language->name, allowed.string);
    else
        run_add_note(r->run, "%s has no option that may stand there", r->language->name);
    if (suggestion.nearest.bytes)
        phrase_add(&guess, "; did you mean '--%s'?", (const char *)suggestion.nearest.bytes);
    else if (written->number == DIALECT)
        run_add_note(r->run, "delete it: only the default dialect has annotated programs");
    else if (written->word.bytes[0] == '-')
        run_add_note(r->run, "delete it here, and give it on the command line");
    else
        run_add_note(r->run, "if it is a remark, put a # before it");
    run_stop(r->run, STATUS_USAGE, position_of(r, written->word),
             "an options line cannot hold %s%s", quote_text(written->word).string, guess.string);
}

static void check_value(const Reader *r, const Written *written)
{
    const LanguageOption *option = option_of(r->language, written->number);
    const Position position = position_of(r, written->word);
    if (!option->choices && written->value.bytes)
        run_stop(r->run, STATUS_USAGE, position,
                 "--%s takes no value; delete the = and what follows", option->name);
    if (!option->choices || find_choice(option->choices, written->value) != NO_CHOICE)
        return;
    run_add_note(r->run, "valid values: %s", join_choices(option->choices, ", ").string);
    if (!written->value.bytes)
        run_stop(r->run, STATUS_USAGE, position, "--%s needs a value", option->name);
    run_stop(r->run, STATUS_USAGE, position_of(r, written->value), "unknown value %s for --%s",
             quote_text(written->value).string, option->name);
}

/* Checks one option of an options line, and notes it in `found`. */
static void read_option(Reader *r, const Written *written)
{
    const Language *language = r->language;
    if (written->number == option_count(language) || !is_allowed(language, written->number))
        refuse_option(r, written);
    check_value(r, written);
    for (size_t other = 0; other < option_count(language); other++)
        if (r->found[other].word.length > 0 && are_rivals(language, written->number, other))
            run_stop(r->run, STATUS_USAGE, position_of(r, written->word),
                     "--%s and --%s both take the whole input; delete one",
                     option_of(language, other)->name, option_of(language, written->number)->name);
    r->found[written->number] = *written;
}

/* Adds an option that has been checked to the settings. */
static void set_option(const Reader *r, const Written *written, Settings *settings)
{
    const LanguageOption *option = option_of(r->language, written->number);
    Phrase value = {""};
    if (option->choices)
        phrase_add(&value, "%.*s", (int)written->value.length, written->value.bytes);
    settings_set(r->run, settings, r->language, option->name,
                 option->choices ? value.string : NULL);
}

void program_options_apply(Run *run, const Language *language, Position start, Settings *settings)
{
    Reader r = {.run = run, .language = language};
    Lexer lines = lexer_at(run, start);
    for (Text options; annotation_next_options(&lines, &options);) {
        for (Lexer words = lexer_over(run, options); !lexer_at_end(&words);) {
            const Written written = take_option(&words, language);
            read_option(&r, &written);
        }
    }
    for (size_t number = 0; number < option_count(language); number++)
        if (r.found[number].word.length > 0 && !is_settled(language, settings, number))
            set_option(&r, &r.found[number], settings);
}

/* The choice that the settings have made for an option that has choices. */
static Text chosen_value(const Language *language, const Settings *settings, size_t number)
{
    const char *choices = option_of(language, number)->choices;
    unsigned index = number == DIALECT ? settings->dialect == DIALECT_ORIGINAL
                                       : settings->language_options[number - FIRST_OWN];
    for (; index > 0; index--)
        next_choice(&choices);
    return next_choice(&choices);
}

/* Adds a blank and the option to a list, with the value if the option takes one. */
static void list_option(Phrase *list, const LanguageOption *option, Text value)
{
    phrase_add(list, " --%s", option->name);
    if (option->choices)
        phrase_add(list, " %.*s", (int)value.length, value.bytes);
}

/* It lists the settings and not the line's own words, as the command line may have overruled those,
 * and the result is made for the dialect that won. */
void program_options_warn_if_lost(Run *run, const Language *language)
{
    Lexer lines = lexer_at(run, 0);
    if (!annotation_next_options(&lines, &(Text){0}))
        return;
    Phrase needed = {""};
    for (size_t number = 0; number < option_count(language); number++) {
        const LanguageOption *option = option_of(language, number);
        if (is_allowed(language, number) && is_set(&run->settings, number))
            list_option(&needed, option,
                        option->choices ? chosen_value(language, &run->settings, number)
                                        : (Text){0});
    }
    if (*needed.string)
        diag_warn(run, NO_POSITION, "the result has no options line, so run it with%s",
                  needed.string);
}

/* ---- The #! line ---- */

/* Whether giving the option would change this run. The first of its choices is the default, and
 * --check and --minify have no input or output. */
static bool is_lacking(const Run *run, const Language *language, const Written *written)
{
    if (written->number == option_count(language))
        return false;
    const LanguageOption *option = option_of(language, written->number);
    if (option->act || is_settled(language, &run->settings, written->number))
        return false;
    const bool runs_nothing = run->settings.checking || run->settings.minifying;
    if (runs_nothing && (written->number == EACH_LINE || option->is_for_input_or_output))
        return false;
    return !option->choices || find_choice(option->choices, written->value) > 0;
}

void program_options_check_script_line(Run *run, const Language *language)
{
    Phrase lacking = {""};
    for (Lexer words = lexer_over(run, run->source.script_line); !lexer_at_end(&words);) {
        const Written written = take_option(&words, language);
        if (is_lacking(run, language, &written))
            list_option(&lacking, option_of(language, written.number), written.value);
    }
    if (*lacking.string)
        diag_warn(run, NO_POSITION,
                  "the #! line of %s counts only when the file is run as a command, so this run "
                  "lacks:%s",
                  run->source.name, lacking.string);
}
