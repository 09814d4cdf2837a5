/* The lines that the REPL has accepted, as one growing text. The places in its messages are places
 * in that text, and running the lines again is how it gets an earlier state back. */
#ifndef TOOLS_TRANSCRIPT_H
#define TOOLS_TRANSCRIPT_H

#include "esorun/inspect.h"

/* Start with only `heap` set. */
typedef struct Transcript {
    Heap *heap;
    uint8_t *text;
    size_t capacity;
    Passage *passages;
    size_t count, passage_capacity;

    Excerpts excerpts;     /* One for each passage that came from a file. */
    const char *last_name; /* The copy of a file's name that the newest excerpts share, or NULL. */

    /* How many passages there were once the first options line that was ignored had come, or 0. */
    size_t ignored_options_count;

    Text script_line;    /* The first #! line that was loaded, without its line end; or empty. */
    size_t script_count; /* How many passages there were before it came. */

    Text file;         /* The file that gave the first passages, byte for byte; or empty. */
    size_t file_count; /* How many it gave. */
} Transcript;

/* Adds a decoded text as a new passage, with the kind and flags of `passage`. It stops the run if
 * the transcript would be larger than a program may be. */
void transcript_add(Transcript *transcript, Text text, Passage passage);

/* Notes that the last passage came from this file, where it starts on this line. */
void transcript_note_origin(Transcript *transcript, const char *name, uint32_t line);

/* Keeps a copy of a #! line for the passages that are about to be added, unless there is one. */
void transcript_add_script_line(Transcript *transcript, Text line);

/* Notes that all the passages so far came from this file, and keeps a copy of it. */
void transcript_set_file(Transcript *transcript, Text file);

/* Drops all but the first `count` passages, and any #! line or file that came with the dropped
 * ones. */
void transcript_cut(Transcript *transcript, size_t count);

/* Returns how many passages come before the last turn. There must be a turn. */
size_t transcript_before_last_turn(const Transcript *transcript);

/* Whether the passages are just those of one file. */
bool transcript_is_one_file(const Transcript *transcript);

#endif
