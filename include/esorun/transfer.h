/* The callbacks through which streams reach whatever lies outside: a file, a socket, a web page. */
#ifndef ESORUN_TRANSFER_H
#define ESORUN_TRANSFER_H

#include <errno.h>
#include <stddef.h>
#include <string.h>

/* What a callback returns if it has no count of bytes. */
enum {
    TRANSFER_AGAIN = -1,  /* Nothing yet, after a short wait. It will be called again. */
    TRANSFER_FAILED = -2, /* errno says why, unless it is 0. */
    TRANSFER_CLOSED = -3, /* The other end has gone, and the run should stop in silence. */
};

/* Stores the bytes that have arrived, at most `capacity` of them, and returns how many. A count of
 * 0 means the end of the input. */
typedef ptrdiff_t ReadFunction(void *context, void *bytes, size_t capacity);

/* Writes at least one of the bytes, and returns how many. A call with a length of 0 only asks
 * whether the other end has closed. */
typedef ptrdiff_t WriteFunction(void *context, const void *bytes, size_t length);

/* Where an input gets its bytes. */
typedef struct Feed {
    ReadFunction *read;
    void *context;
    const char *name; /* For messages. */
} Feed;

/* Where an output sends its bytes. */
typedef struct Sink {
    WriteFunction *write;
    void *context;
    const char *name; /* For messages. If it is NULL, a failed write is not reported. */
} Sink;

/* Returns the reason for the TRANSFER_FAILED that a callback has just returned. */
static inline const char *transfer_error(void)
{
    return errno ? strerror(errno) : "the host gave no reason";
}

#endif
