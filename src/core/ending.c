/* Ends an attempt early, with setjmp and longjmp. The interface is in include/esorun/ending.h. */
#include "esorun/ending.h"

#include <assert.h>
#include <stdarg.h>
#include <stdio.h>

/* On macOS, setjmp and longjmp also save and restore the signal mask. That costs system calls, and
 * a library should leave its host's mask alone. The forms with an underscore do neither. */
#ifdef __APPLE__
#define SET_JUMP _setjmp
#define LONG_JUMP _longjmp
#else
#define SET_JUMP setjmp
#define LONG_JUMP longjmp
#endif

Ending unwinder_attempt(Unwinder *unwinder, Task *task, void *context)
{
    jmp_buf attempt;
    jmp_buf *const outer = unwinder->innermost;
    unwinder->innermost = &attempt;
    if (SET_JUMP(attempt) == 0)
        task(context);
    unwinder->innermost = outer;
    const Ending ending = unwinder->ending;
    unwinder->ending = (Ending){0};
    return ending;
}

void unwind(Unwinder *unwinder)
{
    assert(unwinder->innermost);
    LONG_JUMP(*unwinder->innermost, 1);
}

void unwind_with(Unwinder *unwinder, Status status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(unwinder->ending.message, MESSAGE_SIZE, format, arguments);
    va_end(arguments);
    unwinder->ending.status = status;
    unwinder->ending.position = NO_POSITION;
    unwind(unwinder);
}

void unwind_silently(Unwinder *unwinder)
{
    unwind_with(unwinder, STATUS_STOPPED, "the run was stopped");
}
