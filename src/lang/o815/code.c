#include "lang/o815/code.h"

#include "esorun/diag.h"
#include "esorun/show.h"
#include "lang/o815/lint.h"
#include "lang/o815/token.h"

const char O815_SYMBOLS[OPCODE_COUNT + 1] = {
    [OP_SET] = '<',          [OP_SWAP] = 'x',        [OP_ROTATE_LEFT] = '~',
    [OP_ROTATE_RIGHT] = '=', [OP_ADD] = '+',         [OP_SUBTRACT] = '-',
    [OP_MULTIPLY] = '*',     [OP_DIVIDE] = '/',      [OP_JUMP_IF_NOT_ZERO] = '^',
    [OP_JUMP_IF_ZERO] = '#', [OP_READ_NUMBER] = '|', [OP_READ_BYTE] = '!',
    [OP_WRITE_NUMBER] = '%', [OP_WRITE_BYTE] = '$',  [OP_CLEAR] = '?',
    [OP_ENQUEUE] = '>',      [OP_DEQUEUE] = '{',     [OP_ROLL_LEFT] = '@',
    [OP_ROLL_RIGHT] = '&',
};

_Static_assert(OPCODE_COUNT <= 1 << (32 - POSITION_BITS), "an opcode must fit an Instruction");

static uint64_t parse_number(Run *run, const O815Token *token)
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

static uint32_t add_number(Run *run, O815Code *code, uint64_t value)
{
    MEMORY_RESERVE(&run->heap, code->numbers, code->number_capacity, code->number_count + 1);
    code->numbers[code->number_count] = value;
    return (uint32_t)code->number_count++;
}

static void add_instruction(Run *run, O815Code *code, O815Opcode opcode, const O815Token *token)
{
    uint32_t operand = is_jump(opcode) ? MISSING_LABEL : 0;
    if (!is_jump(opcode) && token->parameter.length > 0)
        operand = add_number(run, code, parse_number(run, token));
    instructions_add(run, &code->instructions, opcode, token->position, operand);
}

/* Aims the jumps of the REPL's earlier lines that lack this label at the next instruction. */
static void aim_waiting_jumps(Run *run, O815Code *code, Text label)
{
    for (uint32_t i = table_find(&run->heap, &code->waiting_lists, label); i != TABLE_MISSING;
         i = code->waiting[i].next)
        code->instructions.at[code->waiting[i].jump].operand = (uint32_t)code->instructions.count;
}

static void add_label(Run *run, O815Code *code, const O815Token *token)
{
    const size_t known = code->labels.count;
    table_add(&run->heap, &code->labels, token->parameter, (uint32_t)code->instructions.count);
    if (code->labels.count > known)
        aim_waiting_jumps(run, code, token->parameter);
    else if (run->settings.checking)
        diag_warn(run, token->position, "duplicate label %s; only the first counts",
                  quote_text(token->parameter).string);
}

static void add_token(Run *run, O815Code *code, const O815Token *token)
{
    if (lacks_parameter(token)) {
        if (run->settings.checking)
            diag_warn(run, token->position, "'%c' has no parameter, and is ignored", token->symbol);
    } else if (token->symbol == '}') {
        add_label(run, code, token);
    } else {
        const char *symbol = find_character(O815_SYMBOLS, token->symbol);
        if (symbol)
            add_instruction(run, code, (O815Opcode)(symbol - O815_SYMBOLS), token);
    }
}

static void resolve_jump(Run *run, const O815Code *code, Instruction *jump)
{
    _Static_assert(MISSING_LABEL == TABLE_MISSING, "a failed look-up is itself the target");
    const Text label = token_at(run, jump->position).parameter;
    jump->operand = table_find(&run->heap, &code->labels, label);
    if (jump->operand == MISSING_LABEL && run->settings.checking)
        diag_warn(run, jump->position, "missing label %s; this jump ends the program",
                  quote_text(label).string);
}

void o815_parse(Run *run, O815Code *code, Position start)
{
    o815_lint(run, start);
    const size_t first = code->instructions.count;
    if (code->number_count == 0)
        add_number(run, code, 1); /* Operand 0 serves every roll that has no parameter. */
    for (Lexer lexer = lexer_at(run, start); !lexer_at_end(&lexer);) {
        const O815Token token = take_token(&lexer);
        add_token(run, code, &token);
    }
    for (size_t i = first; i < code->instructions.count; i++, run_poll(run))
        if (is_jump(code->instructions.at[i].opcode))
            resolve_jump(run, code, &code->instructions.at[i]);
}

void o815_parse_line(Run *run, O815Code *code, Position start)
{
    Heap *heap = &run->heap;
    const size_t first = code->instructions.count;
    o815_parse(run, code, start);
    for (size_t i = first; i < code->instructions.count; i++) {
        const Instruction *jump = &code->instructions.at[i];
        if (!is_jump(jump->opcode) || jump->operand != MISSING_LABEL)
            continue;
        const uint32_t added = (uint32_t)code->waiting_count;
        const uint32_t head =
            table_add(heap, &code->waiting_lists, token_at(run, jump->position).parameter, added);
        MEMORY_RESERVE(heap, code->waiting, code->waiting_capacity, code->waiting_count + 1);
        code->waiting[code->waiting_count++] = (WaitingJump){(uint32_t)i, TABLE_MISSING};
        code->waiting[added].next = code->waiting[head].next;
        code->waiting[head].next = head == added ? TABLE_MISSING : added;
    }
}

void o815_free_code(Heap *heap, O815Code *code)
{
    instructions_free(heap, &code->instructions);
    memory_free(heap, code->numbers, code->number_capacity * sizeof *code->numbers);
    table_free(heap, &code->labels);
    memory_free(heap, code->waiting, code->waiting_capacity * sizeof *code->waiting);
    table_free(heap, &code->waiting_lists);
}
