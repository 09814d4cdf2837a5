/* Takes one program through the stages of a run. The functions of esorun.h are a thin shell around
 * these. The command line and the tools call them directly, as they have work to do in between:
 *
 *     session_begin;  attempt { session_load, session_perform };  session_end;  run_report;
 *     and then, each in an attempt of its own, session_print_state and session_print_statistics. */
#ifndef LIB_SESSION_H
#define LIB_SESSION_H

#include "esorun/language.h"

typedef struct Session {
    Run *run;
    const Language *language;
    Machine *machine; /* NULL until the program is loaded. */
    bool started;     /* The machine has a state to show. */

    double began_at;    /* By the run's clock. */
    double seconds;     /* How long it took. session_end sets this. */
    size_t peak_memory; /* In bytes. session_end sets this. */
} Session;

/* Configures the run, whose output is connected, and starts its clock. */
Session session_begin(Run *run, const Language *language, const Settings *settings);

/* Decodes a program file, adds any options line to the run's settings, and parses the program. The
 * run borrows the name and the bytes. */
void session_load(Session *session, const char *name, Text file);

/* Does what the settings ask with the loaded program: runs, checks or minifies it, or takes an
 * action of the language's own. */
void session_perform(Session *session);

/* Writes a program that prints the text. --generate calls this in place of the two above. */
void session_generate(Session *session, Text text);

/* Notes the time and the peak memory, and relaxes the limits so that the state can be printed. Call
 * it however the attempt ended. */
void session_end(Session *session);

/* Writes the whole state of a session that has started, and a line end. */
void session_print_state(const Session *session, Output *output);

/* Writes the lines of --stats, for a session that has a machine. */
void session_print_statistics(const Session *session, Output *output);

/* Returns the session inside a run of the public interface. It is for a host that is built together
 * with the tools, as the playground is. Its run and language are set from the start. */
struct Esorun;
Session *session_of(struct Esorun *esorun);

#endif
