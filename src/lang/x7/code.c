/* Passes over the finished bytecode. */
#include "lang/x7/code.h"

#include "esorun/diag.h"
#include "esorun/show.h"

void x7_check_variables(Run *run, const Code *code)
{
    bool *excused = memory_alloc_zeroed(&run->heap, code->variable_count * sizeof *excused);
    for (const Op *op = code->ops; op < code->ops + code->count; op++)
        if (op->opcode == OP_STORE)
            excused[op->operand] = true;
    for (const Op *op = code->ops; op < code->ops + code->count; op++) {
        if (op->opcode == OP_LOAD && !excused[op->operand]) {
            excused[op->operand] = true;
            diag_warn(run, op->position, "the variable %s is never set, so this raises",
                      quote_text(code->variable_names[op->operand]).string);
        }
    }
}

/* The second operation stays in place, for the times when the joined one cannot be taken whole. */
void x7_optimize(Code *code)
{
    for (Op *op = code->ops; op < code->ops + code->count; op++)
        if (op->opcode == OP_SMALL && op[1].opcode >= OP_ADD && op[1].opcode <= OP_COMPARE)
            op->opcode = (uint8_t)(op[1].opcode - OP_ADD + OP_SMALL_ADD);
}
