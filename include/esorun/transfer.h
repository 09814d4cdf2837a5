/* The callbacks through which streams reach whatever lies outside: a file, a socket, a web page. */
#ifndef ESORUN_TRANSFER_H
#define ESORUN_TRANSFER_H

#include <stddef.h>

/* What a callback returns if it has no count of bytes. */
enum {
    TRANSFER_AGAIN = -1,  /* It has waited a while, and is called again once the clock is read. */
    TRANSFER_FAILED = -2, /* errno says why, unless it is 0. */
    TRANSFER_CLOSED = -3, /* The other end has gone, and the run should stop in silence. */
};

/* Gives what has arrived, at most `capacity` bytes. A count of 0 is the end. */
typedef ptrdiff_t ReadFunction(void *context, void *bytes, size_t capacity);

/* Takes at least one of the bytes. With a length of 0, it is only asked whether it is closed. */
typedef ptrdiff_t WriteFunction(void *context, const void *bytes, size_t length);

typedef struct Feed {
    ReadFunction *read;
    void *context;
    const char *name; /* For messages. */
} Feed;

typedef struct Sink {
    WriteFunction *write;
    void *context;
    const char *name; /* For messages; NULL if a failed write is not worth one. */
} Sink;

/* Why the callback that has just returned TRANSFER_FAILED failed. */
const char *transfer_error(void);

#endif
