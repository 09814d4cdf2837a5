/* The program loader. It turns a file, however it was saved, into well-formed UTF-8 with LF line
 * ends, and maps positions in that text back to lines and columns. */
#ifndef ESORUN_SOURCE_H
#define ESORUN_SOURCE_H

#include "esorun/text.h"

typedef struct Run Run;

/* A byte offset into Source.text, or NO_POSITION. */
typedef uint32_t Position;
#define NO_POSITION UINT32_MAX

enum {
    SOURCE_MAX_SIZE = 64 << 20,
    POSITION_BITS = 27, /* Enough for any character, as decoding at most doubles a file. */
};

typedef enum Encoding {
    ENCODING_ASCII,
    ENCODING_UTF8,  /* Well formed, with a byte-order mark or a character beyond ASCII. */
    ENCODING_UTF16, /* Marked, and well formed. */
    ENCODING_OTHER, /* Some bytes were read as Latin-1, or were broken UTF-16. */
} Encoding;

/* Both count from 1. A column is a character. */
typedef struct Location {
    uint32_t line, column;
} Location;

typedef struct Source {
    const char *name;
    Text raw;               /* The file as it was. */
    Text text;              /* The program. */
    size_t final_line_ends; /* How many LF were dropped at the end. They still follow the text. */
    Encoding encoding;
    Location *landmarks; /* The location of every 1,024th byte. */
} Source;

/* Decodes a file. The source borrows the name and the raw bytes. More than SOURCE_MAX_SIZE of them
 * end the run. */
Source source_decode(Run *run, const char *name, Text raw);

/* Whether the text has a NUL beside each character, like UTF-16 with no mark, or UTF-32. */
bool source_looks_wide(const Source *source);

/* The position may be the text's length. */
Location source_locate(const Source *source, Position position);

/* The position of a character or line end, or NO_POSITION if the text has none there. */
Position source_find(const Source *source, Location location);

#endif
