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

/* Both count from 1. A column is a character. */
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

    /* A file need not be text, so it is for the language to call diag_warn_if_wide. */
    bool may_be_binary;
} SourceRules;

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

    Text block;          /* The memory that holds the text. */
    Location *landmarks; /* The location of every 1,024th byte. */
} Source;

/* Decodes a file of at most SOURCE_MAX_SIZE bytes. The source borrows the name and those bytes. */
Source source_decode(Heap *heap, const char *name, Text raw, SourceRules rules);

/* Puts another text, of less than 4 GiB, in place of the decoded one, such as the spelling of a
 * binary program. It is UTF-8 and a whole block, which the source then owns. */
void source_replace_text(Heap *heap, Source *source, Text text);

/* For the REPL: takes a text that starts with the present one. The source only borrows it. */
void source_extend(Heap *heap, Source *source, Text text);

void source_free(Heap *heap, Source *source);

/* Whether the text has a NUL beside each character, like UTF-16 with no mark, or UTF-32. */
bool source_looks_wide(const Source *source);

/* The position of a Markdown fence that was not dropped, and so is code; or NO_POSITION. */
Position source_find_stray_fence(const Source *source);

/* The position may be the text's length. */
Location source_locate(const Source *source, Position position);

/* The position of a character or line end, or NO_POSITION if the text has none there. */
Position source_find(const Source *source, Location location);

#endif
