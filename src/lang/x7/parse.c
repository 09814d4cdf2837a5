/* Turns the scanner's tokens into bytecode. */
#include "lang/x7/instructions/table.h"

#include "esorun/show.h"
#include "esorun/table.h"
#include "lang/x7/syntax.h"
#include "lang/x7/values/number.h"

typedef struct Parser {
    Run *run;
    Bytecode *code;
    size_t *openers; /* Of the blocks that are open, as indices of operations. */
    size_t opener_count, opener_capacity;
    size_t last_line; /* The number of the last that is not blank. */
} Parser;

static size_t emit(Parser *p, OpKind kind, uint8_t symbol, Position position, int32_t operand)
{
    Bytecode *code = p->code;
    MEMORY_RESERVE(&p->run->heap, code->ops, code->capacity, code->count + 1);
    code->ops[code->count] = (Op){(uint8_t)kind, symbol, 0, position, operand};
    return code->count++;
}

static void emit_row(Parser *p, uint8_t symbol, Position position, int32_t operand)
{
    emit(p, OP_PERFORM, symbol, position, operand);
}

static void aim(Parser *p, size_t from, size_t target)
{
    p->code->ops[from].operand = (int32_t)target - (int32_t)from;
}

/* ---- Blocks ---- */

static void open_block(Parser *p, const Token *token)
{
    MEMORY_RESERVE(&p->run->heap, p->openers, p->opener_capacity, p->opener_count + 1);
    p->openers[p->opener_count++] = emit(p, OP_OPEN, token->symbol, token->position, 0);
}

static size_t innermost_opener(const Parser *p)
{
    assert(p->openers && p->opener_count > 0); /* The scanner's tokens are well nested. */
    return p->openers[p->opener_count - 1];
}

static void emit_end(Parser *p, size_t opener)
{
    const Op op = p->code->ops[opener];
    aim(p, emit(p, OP_END, op.symbol, op.position, 0), opener + 1);
}

static void end_first_block(Parser *p, size_t opener)
{
    emit_end(p, opener);
    aim(p, opener, p->code->count);
}

static void end_last_block(Parser *p, size_t opener)
{
    const Op op = p->code->ops[opener];
    const Block *block = INSTRUCTIONS[op.symbol].block;
    if (!block->has_second_block) {
        end_first_block(p, opener);
        return;
    }
    if (block->second_has_end)
        emit_end(p, opener);
    aim(p, opener + (size_t)op.operand - 1, p->code->count);
}

/* ---- Literals and variables ---- */

static void parse_literal(Parser *p, const Token *token)
{
    uint64_t small;
    if (digits_value(token->text, 10, &small) && small <= INT32_MAX / 2) {
        emit_row(p, SYMBOL_SMALL, token->position, (int32_t)small_value((intptr_t)small));
        return;
    }
    emit_row(p, SYMBOL_CONSTANT, token->position, (int32_t)p->code->constants.count);
    value_stack_push(&p->run->heap, &p->code->constants, number_parse(&p->run->heap, token->text));
}

static void parse_variable(Parser *p, const Token *token)
{
    Heap *heap = &p->run->heap;
    Bytecode *code = p->code;
    const Text name = x7_variable_name(token);
    const uint32_t index =
        table_add(heap, &code->variable_numbers, name, (uint32_t)code->variable_count);
    if (index == code->variable_count) {
        MEMORY_RESERVE(heap, code->variable_names, code->variable_capacity, (size_t)index + 1);
        code->variable_names[code->variable_count++] = name;
    }
    emit_row(p, token->symbol, token->position, (int32_t)index);
}

/* ---- Lines ---- */

static void begin_line(Parser *p)
{
    Bytecode *code = p->code;
    MEMORY_RESERVE(&p->run->heap, code->line_starts, code->line_capacity, code->line_count + 1);
    code->line_starts[code->line_count++] = (uint32_t)code->count;
}

static void parse_token(Parser *p, const Token *token)
{
    switch (token->kind) {
    case TOKEN_NUMBER:
        parse_literal(p, token);
        break;
    case TOKEN_LOAD:
    case TOKEN_STORE:
        parse_variable(p, token);
        break;
    case TOKEN_CALL: /* Until the calls are resolved, the operand is the line's number. */
        emit(p, OP_CALL, SYMBOL_CALL, token->position, (int32_t)x7_called_line(token));
        break;
    case TOKEN_INSTRUCTION:
        emit_row(p, token->symbol, token->position, INSTRUCTIONS[token->symbol].argument);
        break;
    case TOKEN_OPENER:
        open_block(p, token);
        break;
    case TOKEN_BETWEEN:
        end_first_block(p, innermost_opener(p));
        break;
    case TOKEN_END:
        end_last_block(p, innermost_opener(p));
        p->opener_count--;
        break;
    case TOKEN_PUNCTUATION:
        break;
    case TOKEN_LINE_END:
        emit(p, OP_RETURN, SYMBOL_CALL, NO_POSITION, 0);
        begin_line(p);
        return;
    }
    p->last_line = p->code->line_count;
}

static _Noreturn void refuse_call(Run *run, Position position, size_t last_line)
{
    const Text call = {run->source.text.bytes + position, x7_token_length(run, position)};
    if (run->source.skipped_lines > 0)
        run_add_note(run, ";N does not count a #! line or a fence: ;1 calls line %zu of the file",
                     (size_t)run->source.skipped_lines + 1);
    if (last_line == 0)
        run_add_note(run, "no line has been defined yet; \\def adds one");
    else
        run_add_note(run, "lines are counted from 1, and the last is ;%zu", last_line);
    run_stop(run, STATUS_USAGE, position, "%s calls a line that the program lacks",
             quote_text(call).string);
}

/* A call that ends its line needs no frame, so that a loop made of one runs in constant memory. */
static void resolve_call(Parser *p, size_t index)
{
    Op *call = &p->code->ops[index];
    if (call->operand == 0 || (size_t)call->operand > p->code->line_count)
        refuse_call(p->run, call->position, p->code->line_count);
    aim(p, index, p->code->line_starts[call->operand - 1]);
    if (call[1].kind == OP_RETURN)
        call->kind = OP_TAIL_CALL;
}

size_t x7_parse(Run *run, Bytecode *code, Position start, Lines lines)
{
    const size_t first_op = code->count, lines_before = code->line_count;
    Parser p = {.run = run, .code = code, .last_line = lines_before + 1};
    begin_line(&p);
    Scanner scanner = x7_scanner_at(run, start, true);
    for (Token token; x7_scan(&scanner, &token);)
        parse_token(&p, &token);
    memory_free(&run->heap, p.openers, p.opener_capacity * sizeof *p.openers);

    code->line_count = lines == LINES_CALLABLE ? p.last_line : lines_before;
    for (size_t i = first_op; i < code->count; i++)
        if (code->ops[i].kind == OP_CALL)
            resolve_call(&p, i);
    return code->line_starts[p.last_line - 1];
}
