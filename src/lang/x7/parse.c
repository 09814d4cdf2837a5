/* One pass over the text, with a stack of what is open in place of recursion. */
#include "lang/x7/instructions.h"

#include "esorun/diag.h"
#include "esorun/lexer.h"
#include "esorun/show.h"
#include "esorun/table.h"
#include "lang/x7/number.h"

enum {
    DEEPEST_NESTING = 10000
};

typedef enum Construct {
    ONLY_BLOCK,
    FIRST_BLOCK,
    SECOND_BLOCK,
    BRACES,
} Construct;

typedef struct Open {
    Construct construct;
    size_t opener; /* The index of its operation. */
} Open;

typedef struct Parser {
    Run *run;
    Lexer lexer;
    Code code;
    Open *open;
    size_t open_count, open_capacity;
    uint32_t *line_starts; /* As indices of operations. */
    size_t line_count, line_capacity;
    size_t last_line; /* The number of the last that is not blank. */
    Table variables;
} Parser;

static size_t emit(Parser *p, Opcode opcode, uint8_t symbol, Position position, int32_t operand)
{
    Code *code = &p->code;
    MEMORY_RESERVE(&p->run->heap, code->ops, code->capacity, code->count + 1);
    code->ops[code->count] = (Op){(uint8_t)opcode, symbol, position, operand};
    return code->count++;
}

static void emit_row(Parser *p, uint8_t symbol, Position position, int32_t operand)
{
    emit(p, INSTRUCTIONS[symbol].opcode, symbol, position, operand);
}

static void aim(Parser *p, size_t from, size_t target)
{
    p->code.ops[from].operand = (int32_t)target - (int32_t)from;
}

/* ---- Blocks ---- */

static void open_construct(Parser *p, Construct construct, Position position)
{
    if (p->open_count == DEEPEST_NESTING)
        run_stop(p->run, STATUS_LIMIT, position, "blocks are nested more than 10,000 deep");
    MEMORY_RESERVE(&p->run->heap, p->open, p->open_capacity, p->open_count + 1);
    p->open[p->open_count++] = (Open){construct, p->code.count};
}

static bool is_open(const Parser *p, Construct construct)
{
    return p->open_count > 0 && p->open[p->open_count - 1].construct == construct;
}

static void emit_end(Parser *p, size_t opener)
{
    const Op op = p->code.ops[opener];
    aim(p, emit(p, op.symbol == 'T' ? OP_END_TIMES : OP_END, op.symbol, op.position, 0),
        opener + 1);
}

/* Ends the innermost construct. A first block gives way to the second. */
static void close_construct(Parser *p)
{
    Open *open = &p->open[p->open_count - 1];
    if (open->construct == ONLY_BLOCK || open->construct == FIRST_BLOCK) {
        emit_end(p, open->opener);
        aim(p, open->opener, p->code.count);
    } else if (open->construct == SECOND_BLOCK) {
        const Op opener = p->code.ops[open->opener];
        if (INSTRUCTIONS[opener.symbol].block->second_has_end)
            emit_end(p, open->opener);
        aim(p, open->opener + (size_t)opener.operand - 1, p->code.count);
    }
    if (open->construct == FIRST_BLOCK)
        open->construct = SECOND_BLOCK;
    else
        p->open_count--;
}

static void parse_backtick(Parser *p, Position position)
{
    while (is_open(p, BRACES))
        close_construct(p);
    if (p->open_count == 0) {
        diag_warn(p->run, position, "this ` has no block to end");
        return;
    }
    if (is_open(p, FIRST_BLOCK))
        diag_warn(p->run, position, "the first of two blocks should end with }, not `");
    close_construct(p);
}

static void parse_closing_brace(Parser *p)
{
    while (is_open(p, ONLY_BLOCK) || is_open(p, SECOND_BLOCK))
        close_construct(p);
    if (p->open_count > 0)
        close_construct(p);
}

/* ---- Tokens ---- */

/* A 0 stands alone. */
static Text take_number(Lexer *lexer)
{
    const size_t start = lexer->at;
    return lexer_accept(lexer, '0') ? lexer_since(lexer, start) : lexer_take_digits(lexer, 10);
}

static bool is_digit(Character character)
{
    return digit_value(character) < 10;
}

size_t x7_token_length(Run *run, Position position)
{
    Lexer lexer = lexer_at(run, position);
    if (!lexer_accept(&lexer, ':'))
        lexer_accept(&lexer, ';');
    if (take_number(&lexer).length == 0)
        lexer_next(&lexer);
    return lexer.at - position;
}

static void parse_literal(Parser *p, Position position)
{
    const Text digits = take_number(&p->lexer);
    uint64_t small;
    if (digits_value(digits, 10, &small) && small <= INT32_MAX / 2) {
        emit_row(p, SYMBOL_SMALL, position, (int32_t)small_value((intptr_t)small));
        return;
    }
    emit_row(p, SYMBOL_CONSTANT, position, (int32_t)p->code.constants.count);
    value_stack_push(p->run, &p->code.constants, number_parse(p->run, digits));
}

static void parse_variable(Parser *p, uint8_t symbol, Position position)
{
    Code *code = &p->code;
    const Character name = lexer_next(&p->lexer);
    if (name == END_OF_TEXT || name == '\n' || is_digit(name))
        run_stop(p->run, STATUS_USAGE, position,
                 "'%c' needs the name of a variable: one character that is not a digit", symbol);
    const Text text = lexer_since(&p->lexer, position + 1);
    const uint32_t index =
        table_add(&p->run->heap, &p->variables, text, (uint32_t)code->variable_count);
    if (index == code->variable_count) {
        MEMORY_RESERVE(&p->run->heap, code->variable_names, code->variable_capacity,
                       (size_t)index + 1);
        code->variable_names[code->variable_count++] = text;
    }
    emit_row(p, symbol, position, (int32_t)index);
}

/* Until the calls are resolved, the operand is the line's number, or 0 if that is too large. */
static void parse_call(Parser *p, Position position)
{
    uint64_t line;
    const bool fits = digits_value(take_number(&p->lexer), 10, &line) && line <= INT32_MAX;
    emit_row(p, SYMBOL_CALL, position, fits ? (int32_t)line : 0);
}

static void parse_instruction(Parser *p, Character character, Position position)
{
    const uint8_t symbol = x7_symbol_of(character, p->run->settings.dialect);
    const Block *block = INSTRUCTIONS[symbol].block;
    if (symbol == 0)
        run_stop(p->run, STATUS_USAGE, position, "unknown instruction %s",
                 quote_character(character).string);
    if (block) {
        open_construct(p, block->has_second_block ? FIRST_BLOCK : ONLY_BLOCK, position);
        emit(p, OP_OPEN, symbol, position, 0);
    } else {
        emit_row(p, symbol, position, INSTRUCTIONS[symbol].argument);
    }
}

static void parse_token(Parser *p)
{
    const Position position = lexer_position(&p->lexer);
    if (is_digit(lexer_peek(&p->lexer))) {
        parse_literal(p, position);
        return;
    }
    const Character character = lexer_next(&p->lexer);
    if (character == '`')
        parse_backtick(p, position);
    else if (character == '}')
        parse_closing_brace(p);
    else if (character == '{')
        open_construct(p, BRACES, position);
    else if (character == ';' && is_digit(lexer_peek(&p->lexer)))
        parse_call(p, position);
    else if (character == ';' || character == ':')
        parse_variable(p, (uint8_t)character, position);
    else
        parse_instruction(p, character, position);
}

/* ---- Lines ---- */

static bool is_blank(Character character)
{
    return character != '\n' && is_white_space(character);
}

static void parse_line(Parser *p)
{
    MEMORY_RESERVE(&p->run->heap, p->line_starts, p->line_capacity, p->line_count + 1);
    p->line_starts[p->line_count++] = (uint32_t)p->code.count;
    for (;;) {
        lexer_take_while(&p->lexer, is_blank);
        if (lexer_at_end(&p->lexer) || lexer_peek(&p->lexer) == '\n')
            break;
        p->last_line = p->line_count;
        parse_token(p);
    }
    while (p->open_count > 0) {
        if (is_open(p, FIRST_BLOCK)) {
            const Op *opener = &p->code.ops[p->open[p->open_count - 1].opener];
            run_stop(p->run, STATUS_USAGE, opener->position,
                     "'%c' takes two blocks, and the line ends before the } that ends the first",
                     opener->symbol);
        }
        close_construct(p);
    }
    emit(p, OP_RETURN, SYMBOL_CALL, NO_POSITION, 0);
}

/* A call that ends its line needs no frame, so that a loop made of one runs in constant memory. */
static void resolve_call(Parser *p, size_t index)
{
    Op *call = &p->code.ops[index];
    if (call->operand == 0 || (size_t)call->operand > p->last_line) {
        const Text token = {p->lexer.text.bytes + call->position,
                            x7_token_length(p->run, call->position)};
        run_stop(p->run, STATUS_USAGE, call->position, "%s calls a line that the program lacks",
                 quote_text(token).string);
    }
    aim(p, index, p->line_starts[call->operand - 1]);
    if (call[1].opcode == OP_RETURN)
        call->opcode = OP_TAIL_CALL;
}

Code x7_parse(Run *run)
{
    Parser p = {.run = run, .lexer = lexer_at(run, 0), .last_line = 1};
    do
        parse_line(&p);
    while (lexer_accept(&p.lexer, '\n'));
    for (size_t i = 0; i < p.code.count; i++)
        if (p.code.ops[i].opcode == OP_CALL)
            resolve_call(&p, i);
    p.code.start = p.line_starts[p.last_line - 1];
    return p.code;
}
