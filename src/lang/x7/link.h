/* Resolves what each call and each ;(name) refers to, once the parser has seen all the code. After
 * this an annotated program has the same operations as a plain one. */
#ifndef X7_LINK_H
#define X7_LINK_H

#include "lang/x7/code.h"

/* Until it is linked, the operand of an OP_CALL is the number of a line, or this for ;(name). */
enum {
    CALL_BY_NAME = -1
};

/* Links the operations from this index on. A missing line or name is a syntax error. */
void x7_link(Run *run, Bytecode *code, size_t first_op, Lines lines);

/* For a function that is about to be defined, at the end of the code. If the REPL's earlier lines
 * use its name, they will now call it, in place of any earlier function of that name. */
void x7_relink(Run *run, Bytecode *code, Text name);

#endif
