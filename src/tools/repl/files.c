/* The REPL's \load and \save, and the checks that keep \save from destroying a file by mistake. */
#include "tools/repl/dialogue.h"

#include "esorun/diag.h"
#include "esorun/show.h"
#include "lang/registry.h"
#include "tools/layout.h"

#include <stdio.h>
#include <string.h>

/* ---- Paths ---- */

/* Takes the quotes off a name that starts with one. */
static Text unquoted(const Repl *repl, Text name)
{
    if (name.length == 0 || (name.bytes[0] != '"' && name.bytes[0] != '\''))
        return name;
    if (name.length == 1 ||
        memchr(name.bytes + 1, name.bytes[0], name.length - 1) != name.bytes + name.length - 1)
        run_stop(repl->run, STATUS_USAGE, NO_POSITION,
                 "the name %s starts with a quote, so it must end with the next one",
                 quote_text(name).string);
    return text_slice(name, 1, name.length - 1);
}

/* Stores the path that the argument stands for. The ~/ may be inside the quotes or before them. */
static void read_path(Repl *repl, Text argument)
{
    const char *home = repl->host->home;
    Text name = unquoted(repl, argument);
    const bool is_in_home =
        text_starts_with(name, text_of("~/")) || text_equals(name, text_of("~"));
    if (name.length == 0 || memchr(name.bytes, '\0', name.length))
        repl_refuse(repl, "that command needs the name of a file");
    if (is_in_home && (!home || !*home))
        repl_refuse(repl, "~ stands for the home folder, but HOME is not set");
    if (is_in_home) {
        const bool was_quoted = name.length < argument.length;
        name = text_after(name, name.length > 1 ? 2 : 1);
        name = was_quoted ? name : unquoted(repl, name);
    }
    if (name.length >= sizeof repl->path ||
        (size_t)snprintf(repl->path, sizeof repl->path, "%s%s%.*s", is_in_home ? home : "",
                         is_in_home ? "/" : "", (int)name.length, name.bytes) >= sizeof repl->path)
        repl_refuse(repl, "the name of that file is too long");
}

/* Whether the file in hand is also the one at this path, which may be NULL. */
static bool is_also_at(const Repl *repl, const char *path)
{
    return path && is_same_regular_file(repl->host->examine(repl->path), repl->host->examine(path));
}

/* ---- Slips in a file that has been loaded or saved ---- */

/* Cancels a --dump-state that would write over the program when the REPL ends. */
static void protect_from_dump(Repl *repl)
{
    if (!repl->given_settings.dumps_state || !is_also_at(repl, repl->host->dump_path))
        return;
    repl->given_settings.dumps_state = false;
    repl->replay->settings.dumps_state = false;
    repl->run->settings.dumps_state = false;
    diag_warn(repl->run, NO_POSITION, "--dump-state is ignored, as it would overwrite %s",
              repl->path);
}

static void warn_of_other_language(const Repl *repl)
{
    const Language *named = registry_for_path(repl->path), *own = repl->session->language;
    if (named && named != own)
        diag_warn(repl->run, NO_POSITION, "%s has the extension of %s, but this REPL is for %s",
                  repl->path, named->name, own->name);
}

/* ---- Loading ---- */

static void remember_file(Repl *repl, const char *path, Text contents)
{
    KnownFile *known = &repl->known;
    known->path[0] = '\0';
    known->contents.length = 0;
    byte_list_add(&known->contents, contents);
    snprintf(known->path, sizeof known->path, "%s", path);
    known->has_failed = false;
}

/* It runs the copy of the file, as the machine's heap does not outlast the machine. */
static void run_known_file(Repl *repl)
{
    KnownFile *known = &repl->known;
    known->has_failed = true;
    repl_run_file(repl, known->path, byte_list_text(&known->contents));
    known->has_failed = false;
}

void repl_load_contents(Repl *repl, const char *path, Text file)
{
    remember_file(repl, path, file);
    run_known_file(repl);
}

void repl_load(Repl *repl, Text argument)
{
    read_path(repl, argument);
    run_relax_limits(repl->run);
    const Text file = repl->host->read_file(repl->run, repl->path, (size_t)SOURCE_MAX_SIZE + 1);
    remember_file(repl, repl->path, file);
    memory_free_text(&repl->run->heap, file);
    protect_from_dump(repl);
    warn_of_other_language(repl);
    run_known_file(repl);
}

/* ---- Saving ---- */

/* Whether the file to be saved holds exactly this now. */
static bool file_holds(const Repl *repl, Text contents)
{
    const Text now = repl->host->read_file(repl->run, repl->path, contents.length + 1);
    const bool is_same = text_equals(now, contents);
    memory_free_text(&repl->run->heap, now);
    return is_same;
}

static _Noreturn void refuse_once(Repl *repl, const char *reason)
{
    repl->known.path[0] = '\0';
    run_add_note(repl->run, "save under another name, or \\save again to replace it");
    run_stop(repl->run, STATUS_USAGE, NO_POSITION, "%s %s", repl->path, reason);
}

/* Refuses to write over a file where that would most likely destroy a program by mistake. */
static void protect_file(Repl *repl)
{
    const KnownFile *known = &repl->known;
    const PathFacts facts = repl->host->examine(repl->path);
    if (!facts.is_regular)
        return;
    if (is_also_at(repl, repl->host->input_path))
        run_stop(repl->run, STATUS_USAGE, NO_POSITION,
                 "%s is the --input, so it is left as it is; save under another name", repl->path);
    const bool is_known = is_same_regular_file(facts, repl->host->examine(known->path));
    if (!repl_has_code(repl) && !file_holds(repl, text_of(""))) {
        if (is_known && known->has_failed)
            run_add_note(repl->run, "it failed when it was loaded, so its lines were taken back");
        run_stop(repl->run, STATUS_USAGE, NO_POSITION,
                 "there is no code to save, so %s is left as it is", repl->path);
    }
    if (is_known && known->has_failed)
        refuse_once(repl, "failed when it was loaded, so saving would lose its program");
    if (is_known && !file_holds(repl, byte_list_text(&known->contents)))
        refuse_once(repl, "has been changed by something else, and saving would lose that change");
}

void repl_save(Repl *repl, Text argument)
{
    read_path(repl, argument);
    run_relax_limits(repl->run);
    protect_file(repl);
    const Text program = repl_whole_program(repl);
    repl->host->write_file(repl->run, repl->path, program);
    protect_from_dump(repl);
    warn_of_other_language(repl);
    if (repl->transcript.ignored_options_count > 0)
        diag_warn(
            repl->run, NO_POSITION,
            "%s has an options line that the REPL ignored, so it may not do what the lines did",
            repl->path);
    diag_summarize_warnings(repl->run);

    /* A file that failed to load stays protected. One that was added to, as /dev/stdout is, is not.
     */
    const bool guards_another = repl->known.has_failed && *repl->known.path;
    if (!guards_another && !text_starts_with(text_of(repl->path), text_of("/dev/")))
        remember_file(repl, repl->path, program);
}
