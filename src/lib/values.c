#include "lib/values.h"

#include "esorun/lexer.h"
#include "esorun/memory.h"
#include "esorun/numeral.h"
#include "esorun/show.h"
#include "esorun/suggest.h"
#include "lang/registry.h"
#include "lib/choices.h"

#include <float.h>
#include <stdio.h>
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
        if (lexer_accept(&lexer, units[i]) || lexer_accept(&lexer, ascii_lower(units[i])))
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

/* Reads the whole string as strtod does in the "C" locale. Returns 0 if it is no number. */
static double read_double(Run *run, const char *string)
{
    const Numeral point = locale_decimal_point();
    if (strcmp(point.string, ".") != 0 && strstr(string, point.string))
        return 0;

    /* strtod expects the point of the host's locale, so it is given a copy with that one. */
    const size_t size = strlen(string) + sizeof point.string;
    const size_t whole = strcspn(string, ".");
    char *const copy = memory_alloc_exempt(&run->heap, size);
    if (!copy)
        run_stop(run, STATUS_LIMIT, NO_POSITION, "out of memory");
    if (string[whole] == '.')
        snprintf(copy, size, "%.*s%s%s", (int)whole, string, point.string, string + whole + 1);
    else
        snprintf(copy, size, "%s", string);
    char *end;
    const double number = strtod(copy, &end);
    const bool is_all_read = *end == '\0';
    memory_free_exempt(&run->heap, copy, size);
    return is_all_read ? number : 0;
}

double parse_seconds(Run *run, const char *option, const char *value)
{
    if (is_none(value))
        return 0;
    const double seconds = read_double(run, value);
    if (!(seconds > 0 && seconds <= DBL_MAX))
        refuse(run, option, value, "seconds above 0, such as 2 or 0.5");
    return seconds;
}
