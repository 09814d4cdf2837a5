/* libesorun runs programs in 7, _, 0815, x7 and 78, within limits. docs/library.md is its manual.
 *
 * An Esorun is one run of one program. Runs share nothing, so each may have its own thread. The
 * library never exits, prints, or touches signals or the locale. */
#ifndef ESORUN_H
#define ESORUN_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The library is compiled with its names hidden. Those that are declared here are exported. */
#if defined(__GNUC__) && (defined(__ELF__) || defined(__APPLE__))
#pragma GCC visibility push(default)
#endif

typedef struct Esorun Esorun;

/* All but the last are the exit statuses of the esorun command. */
typedef enum EsorunStatus {
    ESORUN_OK = 0,
    ESORUN_FAILED = 1,  /* The program failed while running. */
    ESORUN_USAGE = 2,   /* A bad option or a syntax error; nothing ran. */
    ESORUN_LIMIT = 3,   /* A limit was reached, or memory ran out. */
    ESORUN_IO = 4,      /* A callback failed. */
    ESORUN_STOPPED = 5, /* By esorun_stop, or by a callback's ESORUN_CLOSED. */
} EsorunStatus;

/* What a callback returns if it has no count of bytes. */
enum {
    ESORUN_AGAIN = -1,  /* Nothing yet: look at the timeout and at esorun_stop, and call again. */
    ESORUN_ERROR = -2,  /* End the run with ESORUN_IO. If errno is set, it gives the reason. */
    ESORUN_CLOSED = -3, /* End the run with ESORUN_STOPPED. */
};

/* Stores up to `capacity` bytes, and returns how many; 0 is the end of the input. */
typedef ptrdiff_t EsorunRead(void *context, void *bytes, size_t capacity);

/* Takes at least one of the bytes, and returns how many. The output's callback is also called with
 * a length of 0 some 50 times a second, and then returns 0, or ESORUN_CLOSED. */
typedef ptrdiff_t EsorunWrite(void *context, const void *bytes, size_t length);

/* The library's version, such as "1.2.3". */
const char *esorun_version(void);

/* The name of the language at this index, or NULL past the last. */
const char *esorun_language(size_t index);

/* Returns NULL if there is no such language, or no memory. */
Esorun *esorun_new(const char *language);

/* Frees the run and all that it holds. NULL is allowed. */
void esorun_free(Esorun *esorun);

/* Sets an option or limit by its name on the command line, without the dashes: "timeout" to "0.5",
 * say. A flag's value is NULL. If this fails, esorun_run fails too, with the same message. */
EsorunStatus esorun_set(Esorun *esorun, const char *option, const char *value);

/* Until these are set, the input is empty, and output and messages are dropped. Messages are what
 * the command writes to standard error: warnings, errors and x7's asides. */
void esorun_set_input(Esorun *esorun, EsorunRead *read, void *context);
void esorun_set_output(Esorun *esorun, EsorunWrite *write, void *context);
void esorun_set_messages(Esorun *esorun, EsorunWrite *write, void *context);

/* Runs the bytes of a program file, once. Messages call it `name`, or "<program>" if that is NULL.
 * Both are copied. */
EsorunStatus esorun_run(Esorun *esorun, const char *name, const void *source, size_t length);

/* Makes esorun_run return soon, even if it has yet to be called. This alone may be called from
 * another thread or from a signal handler. */
void esorun_stop(Esorun *esorun);

/* Why the status is not ESORUN_OK, in one line; else "". It lasts until the next call. */
const char *esorun_message(const Esorun *esorun);

/* Writes the final state, as --dump-state does. The option "dump-state" must have been set. */
EsorunStatus esorun_write_state(Esorun *esorun, EsorunWrite *write, void *context);

typedef enum EsorunFigure {
    ESORUN_STEPS = 0,
    ESORUN_MICROSECONDS = 1,
    ESORUN_PEAK_MEMORY = 2, /* In bytes. */
    ESORUN_LINE = 3,        /* Where the message points, from 1; or 0 if nowhere. */
    ESORUN_COLUMN = 4,      /* In characters. */
} EsorunFigure;

/* A figure of the run that has ended; 0 for one that this version does not know. */
uint64_t esorun_figure(const Esorun *esorun, EsorunFigure figure);

#if defined(__GNUC__) && (defined(__ELF__) || defined(__APPLE__))
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
