/* What the files of the REPL share. Each has one job:
 *
 *     repl.c       reads lines, survives their failures, and shows the state
 *     commands.c   the lines that start with a backslash
 *     code.c       turns a typed line, a paste or a file into passages of the transcript
 *     files.c      \load and \save
 *     feed.c       gives the passages to the machine, and gets earlier states back */
#ifndef TOOLS_REPL_DIALOGUE_H
#define TOOLS_REPL_DIALOGUE_H

#include "tools/byte_list.h"
#include "tools/repl/repl.h"
#include "tools/repl/transcript.h"

#include <stdio.h>

/* The file that was last loaded or saved, as it was then. */
typedef struct KnownFile {
    char path[FILENAME_MAX]; /* Empty if there is none, or it may be replaced without a word. */
    ByteList contents;
    bool has_failed; /* Loading it failed, so its program is not among the lines. */
} KnownFile;

typedef struct Repl {
    Replay *replay;
    Session *session;
    Run *run;
    const Interactive *interactive;
    const ReplHost *host;
    Settings given_settings; /* By the command line, without those of any options line. */

    Transcript transcript;
    size_t fed;      /* How many of its passages the machine has taken. */
    bool is_spoiled; /* The machine no longer matches those passages, and must be rebuilt. */

    size_t bookmarked;    /* How many passages the replay's bookmark has taken; 0 if it has none. */
    uint64_t replay_cost; /* Roughly how many nanoseconds the passages after those have taken. */

    const char *first_path; /* Of the program that the REPL starts with, or NULL. */
    Text line;              /* The line that is being handled. */
    bool shows_state;       /* The state is to be shown after this line. */
    bool is_over;
    ByteList scratch;        /* Holds a text until the next one is needed. */
    char path[FILENAME_MAX]; /* Of the file that \load or \save was last given. */
    KnownFile known;

    Task *usual_tick; /* The clock's tick, from before the REPL put its own there. */
    void *usual_context;
} Repl;

/* Fails the line in hand, with this message. */
static inline _Noreturn void repl_refuse(const Repl *repl, const char *reason)
{
    run_stop(repl->run, STATUS_USAGE, NO_POSITION, "%s", reason);
}

/* ---- feed.c ---- */

/* Lengthens run->source to the end of a passage, so that messages can point into that. */
void repl_extend_source(Repl *repl, Passage passage);

/* Gives the machine the passages that it has not yet taken. */
void repl_feed(Repl *repl);

/* Drops all but the first `count` passages. The machine is not changed until the next
 * repl_rebuild. */
void repl_take_back(Repl *repl, size_t count);

/* Gives the session a machine that has taken the whole transcript and nothing else. */
void repl_rebuild(Repl *repl);

/* Throws the machine away and loads a whole program in its place, until the next repl_rebuild. */
void repl_load_aside(Repl *repl, const char *name, Text program);

/* Ends the program's last line of output, and returns the output for the REPL's own text. That text
 * counts against no limit, and is never replayed. */
Pen repl_answer_pen(const Repl *repl);

/* ---- code.c ---- */

/* Runs a typed line, or a paste of several. */
void repl_run_code(Repl *repl, Text code);

/* Runs the contents of a file. */
void repl_run_file(Repl *repl, const char *name, Text file);

/* Keeps the code for later lines to call. */
void repl_define(Repl *repl, Text code);

/* Whether any line so far has more than blanks and comments. */
bool repl_has_code(const Repl *repl);

/* Returns a program that does what the lines so far did. It lasts until `scratch` is next used. */
Text repl_whole_program(Repl *repl);

/* ---- files.c ---- */

/* Runs a file that has been read from this path. */
void repl_load_contents(Repl *repl, const char *path, Text file);

/* Does \load. The argument is a path, which may be quoted or start with ~/. */
void repl_load(Repl *repl, Text argument);

/* Does \save. The argument is a path, as for repl_load. */
void repl_save(Repl *repl, Text argument);

/* ---- commands.c ---- */

/* Returns the commands, of which only those that apply to the language are listed. */
CommandTable repl_commands(const Repl *repl);

/* Does what a line that is a command says. */
void repl_perform(Repl *repl, Text line);

#endif
