/* Jump tables, for code that chooses among many cases, as an interpreter does.
 *
 * x7 has no instruction for that, so a program has a row of tries:
 *
 *     e ;c43= ...}  e ;c45= ...}  e ;c62= ...}  ...
 *
 * That is recorded as a row of guards which compare one register with constants, where each leads
 * straight to the next. Once the row is long enough, its first guard becomes an IR_SWITCH. For each
 * small value, that remembers where the row has led ("memoisation"), and next time jumps there. */
#ifndef X7_TRACE_SWITCH_H
#define X7_TRACE_SWITCH_H

#include "lang/x7/trace/tree.h"

enum {
    SWITCH_CASES = 128, /* The values from 0 that have a place in a table: all of ASCII. */
    MOST_SWITCHES = 64,
};

typedef struct Switch {
    IrOp *cases[SWITCH_CASES]; /* Where to go for each value, or NULL if that is not known yet. */
    IrCode first_code; /* What the first guard was. It still runs for a value with no case. */
} Switch;

/* For a side trace that has just been linked: returns the first guard of the row that it makes long
 * enough for a table, or NULL. */
IrOp *switch_find_row(const Trace *side_trace);

/* Makes that guard an IR_SWITCH, which uses the table that has this number. */
void switch_install(Switch *table, uint8_t number, IrOp *first);

/* Finds where the row leads for the value that it now tests, and remembers that. It does nothing if
 * the value has no place in the table, or if the way lacks a side trace. */
void switch_learn(Switch *table, IrOp *first, const Value *registers);

#endif
