/* An x7 program as bytecode: one array of operations, in the order of the source. Each line ends
 * with an OP_RETURN.
 *
 * A block's operations follow the OP_OPEN of its instruction, which is called its opener. With A
 * and B for blocks, there are three layouts:
 *
 *     T A       opener -> after    A    end -> A
 *     e A } B   opener -> B        A    end -> after    B
 *     l A } B   opener -> B        A    end -> after    B    end -> A
 *
 * An arrow shows where an operation's operand leads, as a distance in operations. "After" is the
 * first operation past the whole instruction. Every instruction with one block is laid out as T. */
#ifndef X7_CODE_H
#define X7_CODE_H

#include "esorun/run.h"
#include "esorun/table.h"
#include "lang/x7/values/value.h"

typedef enum OpKind {
    OP_PERFORM,   /* A literal, or an instruction with no block. */
    OP_OPEN,      /* An instruction with a block, which starts at the next operation. */
    OP_END,       /* The end of a block. */
    OP_CALL,      /* A call of a line or a function. */
    OP_TAIL_CALL, /* A call that ends its line, and so needs no frame. */
    OP_RETURN,    /* The end of a line. */
} OpKind;

/* An operation's heat tells the optimiser how often the program has come to that place. Values
 * above these mean that a trace starts there: see trace/cache.h. */
enum {
    HEAT_UNWATCHED, /* No trace is likely to start here. */
    HEAT_GIVEN_UP,  /* Traces from here have lost time. */
    HEAT_COLD,      /* From this value on, the plain interpreter stops here for the optimiser. */
    HEAT_HOT = HEAT_COLD + 3, /* Each visit adds one, up to this. */
};

/* One operation. It takes only twelve bytes, so that the largest program fits the default memory
 * limit. */
typedef struct Op {
    uint8_t kind;      /* An OpKind. */
    uint8_t symbol;    /* Its row in the table of instructions. */
    uint16_t heat;     /* Only the optimiser changes it. */
    Position position; /* The end of a block has the position of its opener. */
    int32_t operand; /* A distance, an index, a small literal as a Value, or the row's argument. */
} Op;

/* Returns the opener of a block, given its end. The instruction must take only one block. */
static inline const Op *opener_of(const Op *end)
{
    return end + end->operand - 1;
}

/* A function of an annotated program. Its code is that of a line. */
typedef struct Function {
    Text name;
    Position position; /* Of the (name) that starts it. */
    uint32_t start;    /* The index of its first operation. */
} Function;

/* A ;(name) in code that the REPL keeps. */
typedef struct NameUse {
    uint32_t op;   /* Its index. */
    uint32_t next; /* The index of the next use of the same name, or 0 if there is none. */
} NameUse;

/* A whole program. One of all zero bytes is empty. */
typedef struct Bytecode {
    Op *ops;
    size_t count, capacity;
    ValueStack constants; /* Large numbers, and the lists that texts stand for. */

    /* The variables, by the number that is the operand of a load or a store. */
    Text *variable_names;
    Position *first_stores; /* Where each is first stored in, or NO_POSITION. */
    size_t variable_count, variable_capacity, store_capacity;
    Table variable_numbers;

    /* The index of the first operation of each line that has a number. */
    uint32_t *line_starts;
    size_t line_count, line_capacity;

    /* The functions, in the order of the source. They have no line numbers. */
    Function *functions;
    size_t function_count, function_capacity;
    Table function_numbers;

    /* For the REPL, which can define a function anew: a list, for each name, of its uses. */
    NameUse *uses;
    size_t use_count, use_capacity;
    Table use_lists; /* From a name to the head of its list. The head is a dummy entry. */
} Bytecode;

/* Where the lines to parse come from. Those typed at the REPL may mix calls by number with
 * comments, names and texts, and a function among them replaces any earlier one of its name. */
typedef enum Lines {
    LINES_OF_FILE,   /* A whole program, plain or annotated. */
    LINES_CALLABLE,  /* Typed as definitions. They may use a name that will be defined later. */
    LINES_LOADED,    /* A program that the REPL has loaded. Every name in it must be known. */
    LINES_ANONYMOUS, /* Typed to be run once. They get no line numbers. */
} Lines;

/* Adds the lines of run->source from this position on. Returns the index of the first operation of
 * the last function, or of the last line that is not blank. */
size_t x7_parse(Run *run, Bytecode *code, Position start, Lines lines);

/* Returns the function of this name, or NULL. */
const Function *bytecode_find_function(Heap *heap, const Bytecode *code, Text name);

/* Returns the number of the variable of this name, which it adds if it is new. */
uint32_t bytecode_add_variable(Heap *heap, Bytecode *code, Text name);

void bytecode_free(Heap *heap, Bytecode *code);

#endif
