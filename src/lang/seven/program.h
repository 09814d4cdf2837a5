/* The two forms of a 7 source file: text, with a digit a command, and packed, with three bits. */
#ifndef SEVEN_PROGRAM_H
#define SEVEN_PROGRAM_H

#include "esorun/run.h"
#include "lang/seven/command.h"

/* In the order of the choices of --source-format. */
typedef enum SourceFormat {
    SOURCE_AUTO,
    SOURCE_TEXT,
    SOURCE_PACKED,
} SourceFormat;

typedef struct SevenProgram {
    Command *commands; /* They do not end in 7. */
    size_t length, capacity;
    bool is_packed;
} SevenProgram;

/* Reads run->source. It warns of a text with a slip in it, which reads as packed. */
SevenProgram program_read(Run *run, SourceFormat format);

/* The program in each form, in a new block. Each reads back as the same program. */
Text program_pack(Run *run, const SevenProgram *program);
Text program_spell(Run *run, const SevenProgram *program);

/* Where each command stands in run->source, which is text. */
Position *program_positions(Run *run, const SevenProgram *program);

#endif
