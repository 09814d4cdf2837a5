/* How a run ends early. A failure, a limit or a request to stop unwinds to the nearest attempt with
 * longjmp, as an exception would, so no caller has to check for one. Any function that can reach an
 * Unwinder, through a clock, a heap, a stream or a run, may end in this way. */
#ifndef ESORUN_ENDING_H
#define ESORUN_ENDING_H

#include "esorun/compiler.h"

#include <setjmp.h>
#include <stddef.h>

/* How a run ended. Each but the last is also the exit status. If a run has several endings, the
 * greatest status counts. */
typedef enum Status {
    STATUS_OK,
    STATUS_FAILED, /* The program failed while running. */
    STATUS_USAGE,  /* Wrong usage or a syntax error; nothing ran. */
    STATUS_LIMIT,
    STATUS_IO,
    STATUS_STOPPED, /* The host stopped it, or the output has no reader. No message is written. */
} Status;

/* A byte offset into the program's text, or NO_POSITION. */
typedef uint32_t Position;
#define NO_POSITION UINT32_MAX

enum {
    MESSAGE_SIZE = 512,
    MAX_NOTES = 6,
};

/* Why a task stopped. All zero is a normal end. */
typedef struct Ending {
    Status status;
    Position position;
    char message[MESSAGE_SIZE];
    char notes[MAX_NOTES][MESSAGE_SIZE];
    size_t note_count;
} Ending;

static inline bool ending_is_normal(const Ending *ending)
{
    return ending->status == STATUS_OK;
}

/* The state of the attempts of one run. An attempt is a call of unwinder_attempt. */
typedef struct Unwinder {
    jmp_buf *innermost; /* The attempt that an ending returns from. */
    Ending ending;      /* The ending that is being carried there. */
} Unwinder;

/* A piece of work to be called back, as in an attempt. */
typedef void Task(void *context);

/* Calls the task, and returns how it ended. Attempts may nest. */
Ending unwinder_attempt(Unwinder *unwinder, Task *task, void *context);

/* Ends the innermost attempt with unwinder->ending as it stands. */
_Noreturn void unwind(Unwinder *unwinder);

/* Ends the innermost attempt with this status, and a message that has no position. */
_Noreturn void unwind_with(Unwinder *unwinder, Status status, const char *format, ...)
    PRINTF_LIKE(3);

/* Ends the innermost attempt with STATUS_STOPPED. */
_Noreturn void unwind_silently(Unwinder *unwinder);

#endif
