#include "tools/repl/dialogue.h"

#include "esorun/show.h"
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

/* ---- Loading ---- */

void repl_load_contents(Repl *repl, const char *path, Text file)
{
    const PathFacts earlier = repl->unloaded, facts = repl->host->examine(path);
    repl->unloaded = facts;
    repl_run_file(repl, path, file);
    repl->unloaded = is_same_regular_file(earlier, facts) ? (PathFacts){0} : earlier;
}

/* The file is moved out of the machine's heap, which does not outlast the machine. */
void repl_load(Repl *repl, Text argument)
{
    read_path(repl, argument);
    run_relax_limits(repl->run);
    const Text file = repl->host->read_file(repl->run, repl->path, (size_t)SOURCE_MAX_SIZE + 1);
    repl->file.length = 0;
    byte_list_add(&repl->file, file);
    memory_free_text(&repl->run->heap, file);
    repl_load_contents(repl, repl->path, byte_list_text(&repl->file));
}

/* ---- Saving ---- */

static bool is_empty_file(const Repl *repl)
{
    const Text start = repl->host->read_file(repl->run, repl->path, 1);
    memory_free_text(&repl->run->heap, start);
    return start.length == 0;
}

/* Refuses to write over a file where that would most likely destroy a program by mistake. */
static void protect_file(Repl *repl)
{
    Run *run = repl->run;
    const PathFacts facts = repl->host->examine(repl->path);
    const bool is_unloaded = is_same_regular_file(facts, repl->unloaded);
    if (!facts.is_regular)
        return;
    if (!repl_has_code(repl) && !is_empty_file(repl)) {
        if (is_unloaded)
            run_add_note(run, "the file failed when it was loaded, so its lines were taken back");
        run_stop(run, STATUS_USAGE, NO_POSITION, "there is no code to save, so %s is left as it is",
                 repl->path);
    }
    if (is_unloaded) {
        repl->unloaded = (PathFacts){0};
        run_add_note(run, "save under another name, or \\save again to replace it");
        run_stop(run, STATUS_USAGE, NO_POSITION,
                 "%s failed when it was loaded, so saving would lose its program", repl->path);
    }
}

void repl_save(Repl *repl, Text argument)
{
    read_path(repl, argument);
    run_relax_limits(repl->run);
    protect_file(repl);
    repl->host->write_file(repl->run, repl->path, repl_whole_program(repl));
}
