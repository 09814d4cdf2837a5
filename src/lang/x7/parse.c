/* Turns the scanner's tokens into bytecode. A call may come before what it calls, so calls and
 * names are left open here, and link.c resolves them at the end. */
#include "lang/x7/instructions/table.h"

#include "esorun/show.h"
#include "lang/x7/link.h"
#include "lang/x7/syntax.h"
#include "lang/x7/values/list.h"
#include "lang/x7/values/number.h"

#include <inttypes.h>

typedef struct Parser {
    Run *run;
    Bytecode *code;
    Position start; /* Of the text that is parsed. */

    size_t *openers; /* Of the blocks that are open, as indices of operations. */
    size_t opener_count, opener_capacity;

    size_t line_start; /* The index of the first operation of the present line or function. */
    size_t last_start; /* The same for the last one that is not blank. */
    size_t last_line;  /* The number of the last line that is not blank. */
    bool in_function;  /* A function has started, so no numbered line can follow. */
} Parser;

/* Adds an operation, and returns its index. */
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

/* Sets the operand of one operation to the distance from there to the target. */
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

/* Adds the end of a block, which leads back to the start of the first block for another pass. */
static void emit_end(Parser *p, size_t opener)
{
    const Op op = p->code->ops[opener];
    aim(p, emit(p, OP_END, op.symbol, op.position, 0), opener + 1);
}

/* Ends a first or only block, and makes its opener lead to what follows it. */
static void end_first_block(Parser *p, size_t opener)
{
    emit_end(p, opener);
    aim(p, opener, p->code->count);
}

/* Ends an only or second block. code.h shows where each operation leads. */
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

/* Adds an operation that pushes the value, which it takes. The bytecode keeps its reference for
 * good, so the value is always shared, and no instruction changes it in place. */
static void emit_constant(Parser *p, Position position, Value value)
{
    emit_row(p, SYMBOL_CONSTANT, position, (int32_t)p->code->constants.count);
    value_stack_push(&p->run->heap, &p->code->constants, value);
}

static void parse_number(Parser *p, const Token *token)
{
    uint64_t small;
    if (digits_value(token->text, 10, &small) && small <= INT32_MAX / 2)
        emit_row(p, SYMBOL_SMALL, token->position, (int32_t)small_value((intptr_t)small));
    else
        emit_constant(p, token->position, number_parse(&p->run->heap, token->text));
}

/* A text is a constant, like a large number: the list of its code points. */
static void parse_text(Parser *p, const Token *token)
{
    Heap *heap = &p->run->heap;
    size_t length = 0;
    for (Lexer lexer = x7_text_lexer(p->run, token); !lexer_at_end(&lexer); length++)
        x7_next_of_text(&lexer);
    Buffer *codes = buffer_new(heap, length);
    for (Lexer lexer = x7_text_lexer(p->run, token); !lexer_at_end(&lexer);)
        buffer_add(codes, small_value(x7_next_of_text(&lexer)));
    emit_constant(p, token->position, list_adopt(heap, codes));
}

static uint32_t line_of(const Parser *p, Position position)
{
    return source_cite(&p->run->source, position).location.line;
}

static void parse_variable(Parser *p, const Token *token)
{
    Heap *heap = &p->run->heap;
    const Text name = x7_name_in(token->text);
    const uint32_t variable = bytecode_add_variable(heap, p->code, name);
    emit_row(p, token->symbol, token->position, (int32_t)variable);
    if (token->kind == TOKEN_LOAD || p->code->first_stores[variable] != NO_POSITION)
        return;
    p->code->first_stores[variable] = token->position;
    const Function *function = bytecode_find_function(heap, p->code, name);
    if (function) {
        run_add_note(p->run, "give the variable or the function another name");
        run_stop(p->run, STATUS_USAGE, token->position,
                 "%s is the function defined on line %" PRIu32 ", so it cannot be stored in",
                 quote_text(name).string, line_of(p, function->position));
    }
}

/* ---- Lines and functions ---- */

/* Stops the run if a new function may not have this name. */
static void check_function_name(const Parser *p, Text name, Position position)
{
    Run *run = p->run;
    const Function *earlier = bytecode_find_function(&run->heap, p->code, name);
    if (earlier && earlier->position >= p->start) {
        run_add_note(run, "give one of the two functions another name");
        run_stop(run, STATUS_USAGE, position, "%s is already defined, on line %" PRIu32,
                 quote_text(name).string, line_of(p, earlier->position));
    }
    const uint32_t variable = table_find(&run->heap, &p->code->variable_numbers, name);
    if (variable != TABLE_MISSING && p->code->first_stores[variable] != NO_POSITION) {
        run_add_note(run, "give the variable or the function another name");
        run_stop(run, STATUS_USAGE, position,
                 "%s is a variable, stored in on line %" PRIu32 ", so it cannot be a function",
                 quote_text(name).string, line_of(p, p->code->first_stores[variable]));
    }
}

/* Starts a function. At the REPL it takes the place of any earlier one of its name. */
static void parse_function(Parser *p, const Token *token)
{
    Heap *heap = &p->run->heap;
    Bytecode *code = p->code;
    const Text name = x7_name_in(token->text);
    check_function_name(p, name, token->position);
    x7_relink(p->run, code, name);
    const size_t count = code->function_count;
    const uint32_t number = table_add(heap, &code->function_numbers, name, (uint32_t)count);
    MEMORY_RESERVE(heap, code->functions, code->function_capacity, count + 1);
    code->functions[number] = (Function){name, token->position, (uint32_t)code->count};
    code->function_count += number == count;
    p->in_function = true;
}

/* Ends a line or a function, and gives a line its number. */
static void end_line(Parser *p)
{
    Bytecode *code = p->code;
    emit(p, OP_RETURN, SYMBOL_CALL, NO_POSITION, 0);
    if (!p->in_function) {
        MEMORY_RESERVE(&p->run->heap, code->line_starts, code->line_capacity, code->line_count + 1);
        code->line_starts[code->line_count++] = (uint32_t)p->line_start;
    }
    p->line_start = code->count;
}

static void parse_token(Parser *p, const Token *token)
{
    switch (token->kind) {
    case TOKEN_NUMBER:
        parse_number(p, token);
        break;
    case TOKEN_TEXT:
        parse_text(p, token);
        break;
    case TOKEN_LOAD:
    case TOKEN_STORE:
        parse_variable(p, token);
        break;
    case TOKEN_CALL:
        emit(p, OP_CALL, SYMBOL_CALL, token->position, (int32_t)x7_called_line(token));
        break;
    case TOKEN_NAME:
        emit(p, OP_CALL, SYMBOL_CALL, token->position, CALL_BY_NAME);
        break;
    case TOKEN_FUNCTION:
        parse_function(p, token);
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
        end_line(p);
        return;
    }
    p->last_start = p->line_start;
    if (!p->in_function)
        p->last_line = p->code->line_count + 1;
}

size_t x7_parse(Run *run, Bytecode *code, Position start, Lines lines)
{
    const size_t first_op = code->count, lines_before = code->line_count;
    Parser p = {.run = run,
                .code = code,
                .start = start,
                .line_start = first_op,
                .last_start = first_op,
                .last_line = lines_before};
    Scanner scanner = lines == LINES_OF_FILE
                          ? x7_program_scanner(run, true)
                          : x7_scanner(lexer_at(run, start), NOTATION_MIXED, true);
    for (Token token; x7_scan(&scanner, &token);)
        parse_token(&p, &token);
    memory_free(&run->heap, p.openers, p.opener_capacity * sizeof *p.openers);

    code->line_count = lines == LINES_ANONYMOUS ? lines_before : p.last_line;
    x7_link(run, code, first_op, lines);
    return p.last_start;
}
