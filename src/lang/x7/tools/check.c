/* --check for x7: finds variables that are never set, and lines and functions that never run.
 *
 * A line runs only if a chain of calls leads to it from the last one. So this is a depth-first
 * search of the call graph. In the program below, line 2 calls itself but is not reached:
 *
 *     1+
 *     d*;2
 *     3;1
 */
#include "lang/x7/tools/tools.h"

#include "esorun/diag.h"
#include "esorun/show.h"
#include "lang/x7/machine.h"

/* Warns at the first load of each variable that is never stored in. */
static void warn_of_variables(const X7Machine *m)
{
    const Bytecode *code = &m->code;
    bool *warned = memory_alloc_zeroed(m->heap, code->variable_count * sizeof *warned);
    for (const Op *op = code->ops; op < code->ops + code->count; op++) {
        if (op->symbol != ';' || warned[op->operand] ||
            code->first_stores[op->operand] != NO_POSITION)
            continue;
        warned[op->operand] = true;
        const Text name = code->variable_names[op->operand];
        diag_warn(m->run, op->position, "the variable %s is never set, so this raises%s",
                  quote_text(name).string,
                  bytecode_find_function(m->heap, code, name)
                      ? "; to call the function, put its name in brackets"
                      : "");
    }
    memory_free(m->heap, warned, code->variable_count * sizeof *warned);
}

/* Sets reached[i] for the first operation i of each line or function that can run. */
static void mark_reached(const X7Machine *m, bool *reached)
{
    const Op *ops = m->code.ops;
    size_t *waiting = NULL;
    size_t count = 0, capacity = 0;
    reached[m->start] = true;
    for (size_t start = m->start;; start = waiting[--count]) {
        for (const Op *op = &ops[start]; op->kind != OP_RETURN; op++) {
            run_poll(m->run);
            if (op->kind != OP_CALL && op->kind != OP_TAIL_CALL)
                continue;
            const size_t target = (size_t)(op + op->operand - ops);
            if (!reached[target]) {
                reached[target] = true;
                MEMORY_RESERVE(m->heap, waiting, capacity, count + 1);
                waiting[count++] = target;
            }
        }
        if (count == 0)
            break;
    }
    memory_free(m->heap, waiting, capacity * sizeof *waiting);
}

/* A blank line is left alone: it may be there to give the next one its number. */
static void warn_of_lines(const X7Machine *m, const bool *reached)
{
    for (size_t i = 0; i < m->code.line_count; i++) {
        const uint32_t start = m->code.line_starts[i];
        if (!reached[start] && m->code.ops[start].kind != OP_RETURN)
            diag_warn(m->run, m->code.ops[start].position,
                      "this line never runs, as no ;%zu is reached from the last line; if lines "
                      "have moved, renumber the calls",
                      i + 1);
    }
}

static void warn_of_functions(const X7Machine *m, const bool *reached)
{
    for (size_t i = 0; i < m->code.function_count; i++) {
        const Function *function = &m->code.functions[i];
        if (!reached[function->start])
            diag_warn(m->run, function->position,
                      "%s never runs, as no call of it is reached from the last function; call "
                      "it, move it to the end, or delete it",
                      quote_text(function->name).string);
    }
}

void x7_check(Machine *machine)
{
    const X7Machine *m = (const X7Machine *)machine;
    warn_of_variables(m);
    bool *reached = memory_alloc_zeroed(m->heap, m->code.count * sizeof *reached);
    mark_reached(m, reached);
    warn_of_lines(m, reached);
    warn_of_functions(m, reached);
    memory_free(m->heap, reached, m->code.count * sizeof *reached);
}
