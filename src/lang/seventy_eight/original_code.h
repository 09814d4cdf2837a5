/* A 78 program under --dialect original. Every UTF-16 unit of the text is an instruction. A piece
 * is the text between two !. Whether an instruction is skipped depends on the characters before it
 * in its piece, so the parser works that out and keeps it in the operand. */
#ifndef SEVENTY_EIGHT_ORIGINAL_CODE_H
#define SEVENTY_EIGHT_ORIGINAL_CODE_H

#include "lang/seventy_eight/dialect.h"

typedef enum OriginalOpcode {
    OP_ADD_SEVEN,
    OP_SUBTRACT_EIGHT,
    OP_COUNT,
    OP_RESET,
    OP_SWAP,
    OP_WRITE_NUMBER,
    OP_WRITE_CHARACTER,
    OP_NOTHING,
    OP_END,
    OP_UNKNOWN,
} OriginalOpcode;

/* The bits of an operand. */
enum {
    SKIP_IF_NEGATIVE = 1 << 0,
    SKIP_IF_ZERO = 1 << 1,
    SKIP_IF_POSITIVE = 1 << 2,
    FOLLOWS_G = 1 << 3,
    OPENS_LOOP = 1 << 4,
    CLOSES_LOOP = 1 << 5,

    ANY_SKIP = SKIP_IF_NEGATIVE | SKIP_IF_ZERO | SKIP_IF_POSITIVE,
};

/* Parses the whole of run->source into an empty list. */
void original_parse(Run *run, Instructions *list);

/* Parses a line of the REPL into an empty list, as if a line feed followed it outside any loop. */
void original_parse_line(Run *run, Position start, Instructions *list);

/* Returns the character at this position, which may be one of the final line ends. */
Character original_character_at(Run *run, Position position);

/* These are the engine's hooks that need only the code. */
size_t original_instruction_length(Run *run, Position position);
void original_check(const SeventyEightMachine *m);
void original_minify(const SeventyEightMachine *m);
Description original_describe(const SeventyEightMachine *m, size_t index);

#endif
