#include "lang/x7/code.h"

const Function *bytecode_find_function(Heap *heap, const Bytecode *code, Text name)
{
    const uint32_t number = table_find(heap, &code->function_numbers, name);
    return number == TABLE_MISSING ? NULL : &code->functions[number];
}

uint32_t bytecode_add_variable(Heap *heap, Bytecode *code, Text name)
{
    const size_t count = code->variable_count;
    const uint32_t number = table_add(heap, &code->variable_numbers, name, (uint32_t)count);
    if (number == count) {
        MEMORY_RESERVE(heap, code->variable_names, code->variable_capacity, count + 1);
        MEMORY_RESERVE(heap, code->first_stores, code->store_capacity, count + 1);
        code->variable_names[count] = name;
        code->first_stores[count] = NO_POSITION;
        code->variable_count++;
    }
    return number;
}

void bytecode_free(Heap *heap, Bytecode *code)
{
    for (size_t i = 0; i < code->constants.count; i++)
        value_release(heap, code->constants.at[i]);
    value_stack_free(heap, &code->constants);
    memory_free(heap, code->ops, code->capacity * sizeof *code->ops);
    memory_free(heap, code->variable_names, code->variable_capacity * sizeof(Text));
    memory_free(heap, code->first_stores, code->store_capacity * sizeof *code->first_stores);
    table_free(heap, &code->variable_numbers);
    memory_free(heap, code->functions, code->function_capacity * sizeof *code->functions);
    table_free(heap, &code->function_numbers);
    memory_free(heap, code->uses, code->use_capacity * sizeof *code->uses);
    table_free(heap, &code->use_lists);
    memory_free(heap, code->line_starts, code->line_capacity * sizeof *code->line_starts);
}
