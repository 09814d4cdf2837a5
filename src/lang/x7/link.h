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

/* For the REPL, which has defined a function anew: makes each ;(name) among the first `count`
 * operations, which were linked before, call the function that now has that name. */
void x7_relink(Run *run, Bytecode *code, size_t count);

#endif
