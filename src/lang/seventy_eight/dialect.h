/* The two dialects of 78 share no rule of syntax or arithmetic, so each is an engine of its own:
 * exact.c follows the description, and original.c the author's interpreter. */
#ifndef SEVENTY_EIGHT_DIALECT_H
#define SEVENTY_EIGHT_DIALECT_H

#include "esorun/inspect.h"
#include "esorun/instruction.h"
#include "esorun/reference.h"

typedef struct SeventyEightEngine SeventyEightEngine;

/* The first member of each dialect's machine, so that a pointer to either is also a pointer to
 * this. */
typedef struct SeventyEightMachine {
    const SeventyEightEngine *engine;
    Run *run;
    Instructions instructions;
    size_t next; /* The index of the next instruction. */
} SeventyEightMachine;

typedef enum SeventyEightVariable {
    VALUE,
    EXTRA,
    VARIABLE_COUNT
} SeventyEightVariable;

enum {
    MEANING_SIZE = 160
};

/* An instruction in words, for --explain. */
typedef struct Description {
    char meaning[MEANING_SIZE];
    GlossKind kind;
    bool opens_loop, closes_loop;
    bool is_last; /* The program never gets past it. */
} Description;

/* A dialect's functions. Each one without a comment does what the hook of the same name in
 * language.h or inspect.h does. */
struct SeventyEightEngine {
    SeventyEightMachine *(*load)(Run *run);
    void (*unload)(SeventyEightMachine *machine);
    void (*execute)(SeventyEightMachine *machine);
    void (*run_line)(SeventyEightMachine *machine, Position start);
    void (*check)(const SeventyEightMachine *machine);
    void (*minify)(const SeventyEightMachine *machine);
    void (*print_variable)(const SeventyEightMachine *machine, SeventyEightVariable variable,
                           Output *output, size_t budget);

    /* How many bytes of the source the instruction at this position takes. */
    size_t (*instruction_length)(Run *run, Position position);

    Description (*describe)(const SeventyEightMachine *machine, size_t index);
};

extern const SeventyEightEngine exact_engine, original_engine;

static inline SeventyEightMachine *seventy_eight_machine(const Machine *machine)
{
    return (SeventyEightMachine *)machine;
}

#endif
