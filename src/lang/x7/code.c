#include "lang/x7/code.h"

#include "esorun/diag.h"
#include "esorun/show.h"

void bytecode_free(Heap *heap, Bytecode *code)
{
    for (size_t i = 0; i < code->constants.count; i++)
        value_release(heap, code->constants.at[i]);
    value_stack_free(heap, &code->constants);
    memory_free(heap, code->ops, code->capacity * sizeof *code->ops);
    memory_free(heap, code->variable_names, code->variable_capacity * sizeof(Text));
    table_free(heap, &code->variable_numbers);
    memory_free(heap, code->line_starts, code->line_capacity * sizeof *code->line_starts);
}

void x7_check_variables(Run *run, const Bytecode *code)
{
    bool *excused = memory_alloc_zeroed(&run->heap, code->variable_count * sizeof *excused);
    for (const Op *op = code->ops; op < code->ops + code->count; op++)
        if (op->symbol == ':')
            excused[op->operand] = true;
    for (const Op *op = code->ops; op < code->ops + code->count; op++) {
        if (op->symbol == ';' && !excused[op->operand]) {
            excused[op->operand] = true;
            diag_warn(run, op->position, "the variable %s is never set, so this raises",
                      quote_text(code->variable_names[op->operand]).string);
        }
    }
    memory_free(&run->heap, excused, code->variable_count * sizeof *excused);
}
