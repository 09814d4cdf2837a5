#include "lang/x7/link.h"

#include "esorun/diag.h"
#include "esorun/show.h"
#include "esorun/suggest.h"
#include "lang/x7/instructions/table.h"
#include "lang/x7/syntax.h"

enum {
    LONGEST_COMPARED = 64 /* A longer name is left out of suggestions, which bounds the work. */
};

/* Returns the operation as it is written in the source. */
static Text text_of_op(Run *run, const Op *op)
{
    return (Text){run->source.text.bytes + op->position, x7_token_length(run, op->position)};
}

/* Makes the operation a call of the code at this index. A call that ends its line needs no frame,
 * so a loop that is made of one runs in constant memory. */
static void make_call(Bytecode *code, Op *op, uint32_t target)
{
    op->kind = op[1].kind == OP_RETURN ? OP_TAIL_CALL : OP_CALL;
    op->symbol = SYMBOL_CALL;
    op->operand = (int32_t)target - (int32_t)(op - code->ops);
}

/* ---- Calls by number ---- */

static _Noreturn void refuse_call(Run *run, const Op *call, size_t last_line)
{
    if (run->source.skipped_lines > 0)
        run_add_note(run, ";N does not count a #! line or a fence: ;1 calls line %zu of the file",
                     (size_t)run->source.skipped_lines + 1);
    if (last_line == 0)
        run_add_note(run, "no line has been defined yet; \\def adds one");
    else
        run_add_note(run, "lines are counted from 1, and the last is ;%zu", last_line);
    run_stop(run, STATUS_USAGE, call->position, "%s calls a line that the program lacks",
             quote_text(text_of_op(run, call)).string);
}

static void link_number(Run *run, Bytecode *code, Op *call)
{
    if (call->operand == 0 || (size_t)call->operand > code->line_count)
        refuse_call(run, call, code->line_count);
    make_call(code, call, code->line_starts[call->operand - 1]);
}

/* ---- Names ---- */

static void offer(Run *run, Suggestion *suggestion, Text name)
{
    clock_poll(&run->clock, LONGEST_COMPARED);
    if (size_max(name.length, suggestion->typed.length) <= LONGEST_COMPARED)
        suggestion_offer(suggestion, name);
}

/* Stops at a name that is neither defined nor stored in, and suggests the nearest one that is. */
static _Noreturn void refuse_name(Run *run, const Bytecode *code, Text name, Position position)
{
    Suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < code->function_count; i++)
        offer(run, &suggestion, code->functions[i].name);
    for (size_t i = 0; i < code->variable_count; i++)
        if (code->first_stores[i] != NO_POSITION)
            offer(run, &suggestion, code->variable_names[i]);
    if (suggestion.nearest.bytes)
        run_add_note(run, "did you mean %s?", quote_text(suggestion.nearest).string);
    else
        run_add_note(run, "define it with (name) first on a line, or store in it with :(name)");
    run_stop(run, STATUS_USAGE, position, "there is no function or variable called %s",
             quote_text(name).string);
}

/* Adds the operation to the uses of its name, for x7_relink. */
static void note_use(Heap *heap, Bytecode *code, Text name, const Op *op)
{
    MEMORY_RESERVE(heap, code->uses, code->use_capacity, code->use_count + 2);
    const uint32_t head = table_add(heap, &code->use_lists, name, (uint32_t)code->use_count);
    if (head == code->use_count)
        code->uses[code->use_count++] = (NameUse){0};
    code->uses[code->use_count] = (NameUse){(uint32_t)(op - code->ops), code->uses[head].next};
    code->uses[head].next = (uint32_t)code->use_count++;
}

/* Makes the operation a call if a function has its name, and else a load. */
static void link_name(Run *run, Bytecode *code, Op *op, Lines lines)
{
    const Text name = x7_name_in(text_of_op(run, op));
    const Function *function = bytecode_find_function(&run->heap, code, name);
    if (lines == LINES_CALLABLE || lines == LINES_LOADED)
        note_use(&run->heap, code, name, op);
    if (function) {
        make_call(code, op, function->start);
        return;
    }
    const uint32_t variable = bytecode_add_variable(&run->heap, code, name);
    *op = (Op){
        .kind = OP_PERFORM, .symbol = ';', .position = op->position, .operand = (int32_t)variable};
    if (code->first_stores[variable] != NO_POSITION)
        return;
    if (lines != LINES_CALLABLE)
        refuse_name(run, code, name, op->position);
    diag_warn(run, op->position, "there is no function or variable called %s yet",
              quote_text(name).string);
}

void x7_link(Run *run, Bytecode *code, size_t first_op, Lines lines)
{
    for (Op *op = code->ops + first_op; op < code->ops + code->count; op++) {
        if (op->kind == OP_CALL && op->operand == CALL_BY_NAME)
            link_name(run, code, op, lines);
        else if (op->kind == OP_CALL)
            link_number(run, code, op);
    }
}

/* Blanks out a function that has been replaced, which marks the uses in it as dead. */
static void retire(Bytecode *code, const Function *function)
{
    for (Op *op = &code->ops[function->start]; op->kind != OP_RETURN; op++)
        *op = (Op){.kind = OP_RETURN, .symbol = SYMBOL_CALL, .position = NO_POSITION};
}

/* It drops each dead use that it meets, so a function that calls itself can be defined any number
 * of times at the same cost. */
void x7_relink(Run *run, Bytecode *code, Text name)
{
    const uint32_t head = table_find(&run->heap, &code->use_lists, name);
    const Function *earlier = bytecode_find_function(&run->heap, code, name);
    if (earlier)
        retire(code, earlier);
    if (head == TABLE_MISSING)
        return;
    for (uint32_t *link = &code->uses[head].next; *link != 0; run_poll(run)) {
        NameUse *use = &code->uses[*link];
        if (code->ops[use->op].kind == OP_RETURN) {
            *link = use->next;
        } else {
            make_call(code, &code->ops[use->op], (uint32_t)code->count);
            link = &use->next;
        }
    }
}
