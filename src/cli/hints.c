#include "cli/hints.h"

#include "cli/option_table.h"
#include "cli/platform/platform.h"
#include "esorun/diag.h"
#include "esorun/show.h"
#include "esorun/suggest.h"
#include "lang/registry.h"

#include <errno.h>
#include <string.h>

enum {
    LONGEST_ECHO = 60 /* Of a word that a hint repeats. */
};

/* ---- Options ---- */

/* Returns our name for what other interpreters call by this one, or NULL. */
static const char *usual_meaning(Text name)
{
    static const struct {
        const char *theirs, *ours;
    } synonyms[] = {
        {"c", "eval"},    {"code", "eval"},  {"command", "eval"}, {"execute", "eval"},
        {"v", "version"}, {"d", "debug"},    {"i", "repl"},       {"interactive", "repl"},
        {"?", "help"},    {"usage", "help"},
    };
    for (size_t i = 0; i < COUNT_OF(synonyms); i++)
        if (text_equals(name, text_of(synonyms[i].theirs)))
            return synonyms[i].ours;
    return NULL;
}

/* Returns the option that the user most likely meant. Its bytes are NULL if none is near. */
static Text nearest_option(Text name)
{
    const char *meaning = usual_meaning(name);
    if (meaning)
        return text_of(meaning);
    Suggestion suggestion = {.typed = name};
    Option option;
    for (size_t i = 0; option_at(i, &option); i++)
        suggestion_offer(&suggestion, text_of(option.name));
    return suggestion.nearest;
}

void hint_refuse_option(Run *run, const char *word)
{
    const char *name = word + strspn(word, "-");
    const Language *language = registry_find(name);
    const Text nearest = nearest_option((Text){(const uint8_t *)name, strcspn(name, "=")});
    Phrase hint = {""};
    if (language)
        phrase_add(&hint, "did you mean '--lang %s'?", language->name);
    else if (nearest.bytes)
        phrase_add(&hint, "did you mean '--%.*s'?", (int)nearest.length, nearest.bytes);
    else
        phrase_add(&hint, "esorun --help lists them");
    if (strstr(word, " -"))
        run_add_note(run, "on a #! line, several options need: #!/usr/bin/env -S esorun OPTION...");
    else if (!language && !nearest.bytes && word[1] != '-')
        run_add_note(run, "if it is a file or an argument, put -- before it");
    run_stop(run, STATUS_USAGE, NO_POSITION, "unknown option %s; %s",
             quote_text((Text){(const uint8_t *)word, strcspn(word, "=")}).string, hint.string);
}

/* How many bytes of hyphens and dashes the word starts with. */
static size_t dashes_length(const char *word)
{
    static const CharacterRange dashes[] = {
        {'-', '-'}, {0x2010, 0x2015}, {0x2212, 0x2212}, {0xFF0D, 0xFF0D}};
    Text rest = text_of(word);
    while (rest.length > 0) {
        Character character = END_OF_TEXT;
        const size_t length = utf8_decode(rest, &character);
        if (!is_in_ranges(character, dashes, COUNT_OF(dashes)))
            break;
        rest = text_after(rest, length);
    }
    return strlen(word) - rest.length;
}

void hint_if_mistyped_option(Run *run, const char *word)
{
    const size_t dashes = dashes_length(word);
    const bool has_odd_dash = dashes > strspn(word, "-");
    const Text name = {(const uint8_t *)word + dashes, strcspn(word + dashes, "=")};
    /* `-lang` would be `-l ang`. But `-eval` may well be `-e val`. */
    if (!has_odd_dash && !(dashes == 1 && word[1] == 'l'))
        return;
    Option option;
    for (size_t i = 0; option_at(i, &option); i++) {
        const bool is_letter = has_odd_dash && name.length == 1 && word[dashes] == option.letter;
        if ((is_letter || text_equals(name, text_of(option.name))) &&
            platform_examine(word).kind != PATH_FILE)
            run_stop(run, STATUS_USAGE, NO_POSITION, "unknown option %s%s; did you mean '--%s'?",
                     quote_string(word).string, has_odd_dash ? ", with a dash for a hyphen" : "",
                     option.name);
    }
}

/* ---- Operands ---- */

void hint_if_file(Run *run, const char *argument, bool follows_dump_state)
{
    /* A plain word or a number, such as 1/3 or 2.5, is an argument whatever files there are. */
    if (!strpbrk(argument, "./\\") || argument[strspn(argument, "0123456789./-,[]()# ")] == '\0')
        return;
    if (follows_dump_state)
        diag_warn(run, NO_POSITION,
                  "%s is an argument, and so the program's input; to write the state there, type "
                  "--dump-state=FILE",
                  quote_string(argument).string);
    else if (platform_examine(argument).kind == PATH_FILE)
        diag_warn(
            run, NO_POSITION,
            "the program's input is the name %s; to give it what that file holds, use --input",
            quote_string(argument).string);
}

/* Whether a message shows the word as it is, so that it can be copied from there. */
static bool can_echo(Run *run, const char *word)
{
    uint8_t buffer[LONGEST_ECHO];
    Output shown = output_to_memory(&run->heap, buffer, sizeof buffer);
    show_text(&shown, text_of(word));
    return text_equals(output_contents(&shown), text_of(word));
}

/* Quotes the word for a shell. Returns the stand-in if the word is too long or odd to repeat. */
static Phrase shell_word(Run *run, const char *word, const char *stand_in)
{
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_./-";
    Phrase quoted = {""};
    if (!can_echo(run, word)) {
        phrase_add(&quoted, "%s", stand_in);
    } else if (*word && word[strspn(word, plain)] == '\0') {
        phrase_add(&quoted, "%s", word);
    } else {
        phrase_add(&quoted, "'");
        for (; *word; word++)
            phrase_add(&quoted, *word == '\'' ? "'\\'%c" : "%c", *word);
        phrase_add(&quoted, "'");
    }
    return quoted;
}

static void note_how_to_run_code(Run *run, const char *language, const char *code)
{
    run_add_note(run, "to run it as code, type: esorun -l %s -e %s", language,
                 shell_word(run, code, "'CODE'").string);
}

void hint_refuse_nothing(Run *run, const Language *language)
{
    run_add_note(run, "to run a file, type: esorun FILE.%s", language ? language->name : "EXT");
    run_add_note(run, "to run code, type:   esorun -l %s -e 'CODE'",
                 language ? language->name : "LANG");
    if (!language)
        run_add_note(run, "the languages are %s",
                     join_choices(language_choices().string, ", ").string);
    run_stop(run, STATUS_USAGE, NO_POSITION, "no program to run; esorun --help shows the usage");
}

/* Catches `esorun help`: many programs have commands where esorun has options. */
static void refuse_if_command(Run *run, const char *word)
{
    Option option;
    for (size_t i = 0; option_at(i, &option); i++)
        if (strcmp(word, option.name) == 0)
            run_stop(run, STATUS_USAGE, NO_POSITION,
                     "there is no file %s; for the option, type: esorun --%s",
                     quote_string(word).string, option.name);
}

/* Catches a needless first word, as in `esorun run a.x7` or `esorun x7 CODE`. */
static void refuse_if_needless(Run *run, const char *word, const char *next)
{
    const Language *language = registry_find(word);
    if (strcmp(word, "run") == 0 || (language && next && registry_for_path(next) == language))
        run_stop(run, STATUS_USAGE, NO_POSITION,
                 "there is no file %s; to run a program, type: esorun %s",
                 quote_string(word).string, next ? shell_word(run, next, "FILE").string : "FILE");
    if (!language)
        return;
    const bool is_file = next && platform_examine(next).kind == PATH_FILE;
    run_stop(run, STATUS_USAGE, NO_POSITION,
             "there is no file %s; for that language, type: esorun -l %s %s%s",
             quote_string(word).string, language->name, is_file ? "" : "-e ",
             next ? shell_word(run, next, is_file ? "FILE" : "'CODE'").string : "'CODE'");
}

/* Catches `esorun hello` where there is a hello.x7. */
static void refuse_if_extension_is_left_off(Run *run, const char *path)
{
    const Language *language;
    for (size_t i = 0; can_echo(run, path) && (language = registry_at(i)) != NULL; i++) {
        Phrase whole = {""};
        phrase_add(&whole, "%s.%s", path, language->name);
        if (platform_examine(whole.string).kind == PATH_FILE)
            run_stop(run, STATUS_USAGE, NO_POSITION,
                     "there is no file %s; with its extension, type: esorun %s",
                     quote_string(path).string, shell_word(run, whole.string, "FILE").string);
    }
}

/* Whether there is no such file. Code in place of a path may also be too long to be one. */
static bool is_absent(const char *path)
{
    const PathFacts facts = platform_examine(path);
    return facts.kind == PATH_MISSING || facts.error == ENAMETOOLONG;
}

void hint_refuse_path(Run *run, const Words *operands)
{
    const char *path = operands->items[0];
    const PathKind kind = platform_examine(path).kind;
    if (kind == PATH_FOLDER || kind == PATH_LINKED_FOLDER)
        run_stop(run, STATUS_USAGE, NO_POSITION,
                 "%s is a folder; name a program in it, or run its tests with --test", path);
    if (is_absent(path)) {
        refuse_if_command(run, path);
        refuse_if_needless(run, path, operands->count > 1 ? operands->items[1] : NULL);
        refuse_if_extension_is_left_off(run, path);
    }

    Phrase extensions = {""};
    const Language *language;
    for (size_t i = 0; (language = registry_at(i)) != NULL; i++)
        phrase_add(&extensions, " .%s", language->name);
    run_add_note(run, "valid extensions:%s; or name the language with --lang", extensions.string);
    if (is_absent(path))
        note_how_to_run_code(run, "LANG", path);
    const char *extension = path_extension(path);
    if (!extension)
        run_stop(run, STATUS_USAGE, NO_POSITION, "%s has no extension", quote_string(path).string);
    run_stop(run, STATUS_USAGE, NO_POSITION, "unknown extension %s of %s",
             quote_string(extension - 1).string, path);
}

void hint_if_code(Run *run, const Language *language, const char *path)
{
    if (strcmp(path, "-") == 0 || !is_absent(path))
        return;
    refuse_if_command(run, path);
    if (registry_for_path(path) && !strchr(path, ' '))
        return;
    refuse_if_extension_is_left_off(run, path);
    note_how_to_run_code(run, language->name, path);
    run_stop(run, STATUS_USAGE, NO_POSITION, "cannot read %s: %s", quote_string(path).string,
             strerror(ENOENT));
}
