/* The lines that the REPL has accepted, as one growing text. Their places in messages are places in
 * that text, and running them again is how the REPL gets an earlier state back. */
#ifndef TOOLS_TRANSCRIPT_H
#define TOOLS_TRANSCRIPT_H

#include "esorun/inspect.h"

/* What is fed to the machine at once: one line, or several from a file. */
typedef struct Passage {
    Position start, end;
    bool is_definition;
    bool begins_turn; /* \undo takes back a turn: a line, or all that one \load added. */
} Passage;

/* Start with only `heap` set. */
typedef struct Transcript {
    Heap *heap;
    uint8_t *text;
    size_t capacity;
    Passage *passages;
    size_t count, passage_capacity;
} Transcript;

/* The text is decoded. More than a program may have stops the run. */
void transcript_add(Transcript *transcript, Text text, bool is_definition, bool begins_turn);

/* How many passages come before the last turn. There is one. */
size_t transcript_before_last_turn(const Transcript *transcript);

/* How many lines have been defined. */
size_t transcript_definition_count(const Transcript *transcript);

/* Writes a program that does what the lines did. */
void transcript_write(const Transcript *transcript, Run *run, const Interactive *interactive,
                      Output *output);

#endif
