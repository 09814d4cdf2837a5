#include "cli/hints.h"

#include "cli/option_table.h"
#include "cli/platform.h"
#include "esorun/show.h"
#include "lang/registry.h"
#include "lib/suggest.h"

#include <errno.h>
#include <string.h>

enum {
    LONGEST_ECHO = 60 /* Of a word that a hint repeats. */
};

/* ---- Options ---- */

/* The option that other interpreters know by this name, or NULL. */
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
    if (!language && !nearest.bytes && word[1] != '-')
        run_add_note(run, "if it is a file or an argument, put -- before it");
    run_stop(run, STATUS_USAGE, NO_POSITION, "unknown option %s; %s",
             quote_text((Text){(const uint8_t *)word, strcspn(word, "=")}).string, hint.string);
}

/* ---- Operands ---- */

/* Whether a message shows the word as it is, so that it can be copied from there. */
static bool can_echo(Run *run, const char *word)
{
    uint8_t buffer[LONGEST_ECHO];
    Output shown = output_to_memory(&run->heap, buffer, sizeof buffer);
    show_text(&shown, text_of(word));
    return text_equals(output_contents(&shown), text_of(word));
}

/* The word as a shell wants it, or the stand-in if it is too long or odd to repeat. */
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

/* Many programs have commands, as in `git help`, where esorun has options. */
static void refuse_if_command(Run *run, const char *word)
{
    Option option;
    for (size_t i = 0; option_at(i, &option); i++)
        if (strcmp(word, option.name) == 0)
            run_stop(run, STATUS_USAGE, NO_POSITION,
                     "there is no file %s; for the option, type: esorun --%s",
                     quote_string(word).string, option.name);
}

/* As in `esorun run a.x7`, or `esorun x7 CODE`. */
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

/* Code can be too long for a path, too. */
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
    note_how_to_run_code(run, language->name, path);
    run_stop(run, STATUS_USAGE, NO_POSITION, "cannot read %s: %s", quote_string(path).string,
             strerror(ENOENT));
}
