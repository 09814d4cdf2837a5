#include "lang/o815/code.h"

#include "esorun/diag.h"
#include "esorun/lexer.h"
#include "esorun/show.h"

/* The character of each opcode, in the order of Opcode. */
static const char SYMBOLS[] = "<x~=+-*/^#|!%$?>{@&";

typedef struct Token {
    Character symbol;
    Position position;
    Text parameter; /* Empty if there is none. */
} Token;

static bool takes_parameter(Character symbol)
{
    return find_character("<}^#@&", symbol) != NULL;
}

static Token take_token(Lexer *lexer)
{
    Token token = {.position = lexer_position(lexer)};
    token.symbol = lexer_next(lexer);
    if (token.symbol == 'X')
        token.symbol = 'x';
    if (takes_parameter(token.symbol) && lexer_accept(lexer, ':')) {
        token.parameter = lexer_take_until(lexer, ':');
        lexer_next(lexer);
    }
    return token;
}

size_t o815_instruction_length(Run *run, Position position)
{
    Lexer lexer = lexer_at(run, position);
    take_token(&lexer);
    return lexer.at - position;
}

static uint64_t parse_number(Run *run, const Token *token)
{
    const Position start = token->position + 2;
    Lexer lexer = lexer_over(run, token->parameter);
    const bool negative = lexer_accept(&lexer, '-');
    const Text digits = lexer_take_digits(&lexer, 16);
    if (!lexer_at_end(&lexer))
        run_stop(run, STATUS_USAGE, start + lexer_position(&lexer),
                 "%s is not a hexadecimal digit, in the number %s",
                 quote_character(lexer_peek(&lexer)).string, quote_text(token->parameter).string);
    if (digits.length == 0)
        run_stop(run, STATUS_USAGE, start, "a minus sign needs digits after it");
    uint64_t value;
    if (!digits_value(digits, 16, &value))
        run_stop(run, STATUS_USAGE, start, "the number %s does not fit in 64 bits",
                 quote_text(token->parameter).string);
    return negative ? 0 - value : value;
}

static uint32_t add_number(Run *run, Code *code, uint64_t value)
{
    MEMORY_RESERVE(&run->heap, code->numbers, code->number_capacity, code->number_count + 1);
    code->numbers[code->number_count] = value;
    return (uint32_t)code->number_count++;
}

static void add_instruction(Run *run, Code *code, Opcode opcode, const Token *token)
{
    const bool has_number = opcode == OP_SET || opcode == OP_ROLL_LEFT || opcode == OP_ROLL_RIGHT;
    const uint32_t operand = has_number && token->parameter.length > 0
                                 ? add_number(run, code, parse_number(run, token))
                                 : 0;
    instructions_add(run, &code->instructions, opcode, token->position, operand);
}

static void add_label(Run *run, Code *code, const Token *token)
{
    const size_t known = code->labels.count;
    table_add(&run->heap, &code->labels, token->parameter, (uint32_t)code->instructions.count);
    if (code->labels.count == known && run->settings.checking)
        diag_warn(run, token->position, "duplicate label %s; only the first counts",
                  quote_text(token->parameter).string);
}

static void add_token(Run *run, Code *code, const Token *token)
{
    const bool is_roll = token->symbol == '@' || token->symbol == '&';
    if (takes_parameter(token->symbol) && !is_roll && token->parameter.length == 0) {
        if (run->settings.checking)
            diag_warn(run, token->position, "'%c' has no parameter, and is ignored", token->symbol);
    } else if (token->symbol == '}') {
        add_label(run, code, token);
    } else {
        const char *symbol = find_character(SYMBOLS, token->symbol);
        if (symbol)
            add_instruction(run, code, (Opcode)(symbol - SYMBOLS), token);
    }
}

static void resolve_jump(Run *run, const Code *code, Instruction *jump)
{
    Lexer lexer = lexer_at(run, jump->position);
    const Text label = take_token(&lexer).parameter;
    jump->operand = table_find(&run->heap, &code->labels, label);
    if (jump->operand != TABLE_MISSING)
        return;
    jump->operand = (uint32_t)code->instructions.count;
    if (run->settings.checking)
        diag_warn(run, jump->position, "missing label %s; this jump ends the program",
                  quote_text(label).string);
}

Code o815_parse(Run *run)
{
    Code code = {0};
    add_number(run, &code, 1); /* Operand 0 serves every roll that has no parameter. */
    for (Lexer lexer = lexer_at(run, 0); !lexer_at_end(&lexer);) {
        const Token token = take_token(&lexer);
        add_token(run, &code, &token);
    }
    for (size_t i = 0; i < code.instructions.count; i++) {
        Instruction *instruction = &code.instructions.at[i];
        if (instruction->opcode == OP_JUMP_IF_NOT_ZERO || instruction->opcode == OP_JUMP_IF_ZERO)
            resolve_jump(run, &code, instruction);
    }
    return code;
}
