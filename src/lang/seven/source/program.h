/* The forms of a 7 source file: text, with a digit a command; packed, with three bits; and the
 * packed bytes written in hexadecimal. */
#ifndef SEVEN_PROGRAM_H
#define SEVEN_PROGRAM_H

#include "esorun/run.h"
#include "lang/seven/command.h"

typedef enum SourceFormat {
    SOURCE_AUTO,
    SOURCE_TEXT,
    SOURCE_PACKED,
    SOURCE_HEX,
} SourceFormat;

/* An option's value is the index of its choice, so these are in the order of SourceFormat. */
#define SOURCE_FORMAT_CHOICES "auto|text|packed|hex"

/* A program, as the commands of its source. One of all zero bytes is an empty program, read as
 * text. */
typedef struct SevenProgram {
    Command *commands;
    size_t length, capacity;
    bool is_packed;
    size_t size; /* Of the text or the packed bytes that it was read from. */
} SevenProgram;

/* For a run->source whose first line is a comment: returns whether it is an annotated text. */
bool program_is_annotated(Run *run, SourceFormat format);

/* Reads run->source, and drops any 7s at the end. It warns of a file that may be misread. */
SevenProgram program_read(Run *run, SourceFormat format);

/* Adds the digits of run->source from this position on. Any other character is a syntax error. */
void program_read_text(Run *run, SevenProgram *program, Position start);

void program_add(Heap *heap, SevenProgram *program, Command command);
void program_add_digits(Heap *heap, SevenProgram *program, const char *digits);
void program_drop_final_bars(SevenProgram *program);
void program_free(Heap *heap, SevenProgram *program);

/* Returns the packed bytes in a new block. As a file, they read back as the same program. */
Text program_pack(Run *run, const SevenProgram *program);

/* Returns the program's digits in a new block. */
Text program_spell(Heap *heap, const SevenProgram *program);

/* Writes the program to standard output, packed or as one line of digits. */
void program_write(Run *run, const SevenProgram *program, bool packed);

/* Writes the program's packed bytes to standard output, as a hex dump of one line. */
void program_write_dump(Run *run, const SevenProgram *program);

/* Returns a new array with the position of each command in run->source, which must be a text. */
Position *program_positions(Run *run, const SevenProgram *program);

#endif
