#include "lib/values.h"

#include "esorun/lexer.h"
#include "esorun/show.h"
#include "esorun/suggest.h"
#include "lang/registry.h"
#include "lib/choices.h"

#include <ctype.h>
#include <float.h>
#include <stdlib.h>
#include <string.h>

static _Noreturn void refuse_choice(Run *run, const char *option, const char *value,
                                    const char *choices)
{
    Suggestion suggestion = {.typed = text_of(value)};
    for (const char *rest = choices; rest;)
        suggestion_offer(&suggestion, next_choice(&rest));
    run_add_note(run, "valid values: %s", join_choices(choices, ", ").string);
    Phrase guess = {""};
    if (suggestion.nearest.bytes)
        phrase_add(&guess, "; did you mean %s?", quote_text(suggestion.nearest).string);
    run_stop(run, STATUS_USAGE, NO_POSITION, "unknown value %s for --%s%s",
             quote_string(value).string, option, guess.string);
}

unsigned parse_choice(Run *run, const char *option, const char *value, const char *choices)
{
    const char *rest = choices;
    for (unsigned index = 0; rest; index++)
        if (text_equals(next_choice(&rest), text_of(value)))
            return index;
    refuse_choice(run, option, value, choices);
}

const Language *parse_language(Run *run, const char *option, const char *value)
{
    const Language *language = registry_find(value);
    if (!language)
        refuse_choice(run, option, value, language_choices().string);
    return language;
}

static _Noreturn void refuse(Run *run, const char *option, const char *value, const char *wanted)
{
    run_stop(run, STATUS_USAGE, NO_POSITION, "bad value %s for --%s; give %s, or none",
             quote_string(value).string, option, wanted);
}

static bool is_none(const char *value)
{
    return strcmp(value, "none") == 0;
}

/* A number with one of the units after it, or none. Each unit is 1,024 of the one before. */
static uint64_t parse_scaled(Run *run, const char *option, const char *value, const char *units,
                             const char *wanted)
{
    if (is_none(value))
        return NO_LIMIT;
    Lexer lexer = lexer_over(run, text_of(value));
    const Text digits = lexer_take_digits(&lexer, 10);
    unsigned shift = 0;
    for (unsigned i = 0; units[i] && shift == 0; i++)
        if (lexer_accept(&lexer, units[i]) || lexer_accept(&lexer, tolower(units[i])))
            shift = 10 * (i + 1);
    if (digits.length == 0 || !lexer_at_end(&lexer))
        refuse(run, option, value, wanted);
    uint64_t number;
    const bool fits = digits_value(digits, 10, &number) && number <= UINT64_MAX >> shift;
    if (!fits)
        refuse(run, option, value, "a number below 2^64");
    return number << shift;
}

uint64_t parse_count(Run *run, const char *option, const char *value)
{
    return parse_scaled(run, option, value, "", "a whole number");
}

uint64_t parse_size(Run *run, const char *option, const char *value)
{
    return parse_scaled(run, option, value, "KMG", "a size such as 4096, 64K, 16M or 2G");
}

/* strtod takes its decimal point from the host's locale, so it is given 2.50 as 250e-2. */
static Phrase without_point(Run *run, const char *value)
{
    Lexer lexer = lexer_over(run, text_of(value));
    const Text whole = lexer_take_digits(&lexer, 10);
    const bool has_point = lexer_accept(&lexer, '.');
    const Text fraction = lexer_take_digits(&lexer, 10);
    Phrase number = {""};
    if (has_point && lexer_at_end(&lexer) && lexer.at < sizeof number.string / 2)
        phrase_add(&number, "%.*s%.*se-%d", (int)whole.length, whole.bytes, (int)fraction.length,
                   fraction.bytes, (int)fraction.length);
    return number;
}

double parse_seconds(Run *run, const char *option, const char *value)
{
    if (is_none(value))
        return 0;
    const Phrase plain = without_point(run, value);
    char *end;
    const double seconds = strtod(*plain.string ? plain.string : value, &end);
    if (*end != '\0' || !(seconds > 0 && seconds <= DBL_MAX))
        refuse(run, option, value, "seconds above 0, such as 2 or 0.5");
    return seconds;
}
