/* The program loader. It turns a file, however it was saved, into well-formed UTF-8 with LF line
 * ends, and maps positions in that text back to lines and columns. */
#ifndef ESORUN_SOURCE_H
#define ESORUN_SOURCE_H

#include "esorun/heap.h"
#include "esorun/text.h"

enum {
    SOURCE_MAX_SIZE = 64 << 20,
    POSITION_BITS = 27, /* Enough for any character, as decoding at most doubles a file. */
};

/* A place as a user would name it. Both numbers count from 1, and a column is one character. */
typedef struct Location {
    uint32_t line, column;
} Location;

/* How a language wants its files read. All zero is the usual way, which drops every invisible
 * character. */
typedef struct SourceRules {
    bool keeps_invisible; /* It drops none. */

    /* The character after one of these is a name, and is kept even if it is invisible. */
    const char *name_prefixes;

    /* With `name_prefixes`: invisible characters are also kept in a "text" outside a # comment. */
    bool has_texts;

    /* A file need not be text, so session_load does not warn if it looks like UTF-16. The language
     * calls diag_warn_if_wide when it knows that it has a text. */
    bool may_be_binary;
} SourceRules;

/* Whole lines of the REPL's text that it has loaded from a file. */
typedef struct Excerpt {
    Position start, end;
    const char *name;    /* Of the file. */
    uint32_t first_line; /* The number that the first of the lines has there. */
} Excerpt;

typedef struct Excerpts {
    Excerpt *at; /* In the order of their positions. */
    size_t count, capacity;
} Excerpts;

/* A place as a message gives it. */
typedef struct Citation {
    const char *name;
    Location location;
} Citation;

/* A program as the loader has read it. A Position is an offset in its `text`. */
typedef struct Source {
    const char *name;
    Text raw;               /* The file as it was. */
    Text text;              /* The program. */
    size_t final_line_ends; /* How many LF were dropped at the end. They still follow the text. */
    uint32_t skipped_lines; /* How many lines come before the text: a #! line, a fence or both. */
    Text script_line;       /* The #! line without its line end; empty if there is none. */
    Encoding encoding;

    /* The program may have comments and options lines, which annotation.h finds. session_load sets
     * this before the language loads the program. */
    bool is_annotated;

    const Excerpts *excerpts; /* NULL except in the REPL, which owns them. */

    Text block;          /* The memory that holds the text. */
    Location *landmarks; /* The location of every 1,024th byte. */
} Source;

/* Decodes a file of at most SOURCE_MAX_SIZE bytes. The source borrows the name and those bytes. */
Source source_decode(Heap *heap, const char *name, Text raw, SourceRules rules);

/* Replaces the decoded text with another, such as the digits that spell a binary program. The new
 * text is UTF-8, shorter than 4 GiB, and a whole block of the heap, which the source then owns. */
void source_replace_text(Heap *heap, Source *source, Text text);

/* For the REPL: replaces the text with a longer one that starts the same. The source only borrows
 * it. */
void source_extend(Heap *heap, Source *source, Text text);

void source_free(Heap *heap, Source *source);

/* Returns whether the text has a NUL beside each character, as UTF-32 has, and UTF-16 with no
 * mark. */
bool source_looks_wide(const Source *source);

/* Returns the position of a Markdown fence that was not dropped, and so is code; or NO_POSITION. */
Position source_find_stray_fence(const Source *source);

/* Returns the line and column of a position, which may be the end of the text. */
Location source_locate(const Source *source, Position position);

/* Returns the file, line and column in which the user can find a position. They are the source's
 * own, unless the position is in an excerpt. */
Citation source_cite(const Source *source, Position position);

/* Returns the position of the character or line end at a location, or NO_POSITION if there is
 * none. */
Position source_find(const Source *source, Location location);

#endif
