#include "esorun/ending.h"

#include <assert.h>
#include <stdarg.h>
#include <stdio.h>

Ending unwinder_attempt(Unwinder *unwinder, Task *task, void *context)
{
    jmp_buf attempt;
    jmp_buf *const outer = unwinder->innermost;
    unwinder->innermost = &attempt;
    if (setjmp(attempt) == 0)
        task(context);
    unwinder->innermost = outer;
    const Ending ending = unwinder->ending;
    unwinder->ending = (Ending){0};
    return ending;
}

void unwind(Unwinder *unwinder)
{
    assert(unwinder->innermost);
    longjmp(*unwinder->innermost, 1);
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
