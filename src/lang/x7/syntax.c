/* One pass over the text, with a stack of what is open in place of recursion. */
#include "lang/x7/syntax.h"

#include "esorun/diag.h"
#include "esorun/show.h"
#include "lang/x7/instructions/table.h"

typedef enum Construct {
    NOTHING,
    LAST_BLOCK, /* An only block, or the second of two. */
    FIRST_BLOCK,
    BRACES,
} Construct;

typedef struct OpenConstruct {
    Construct construct;
    uint8_t symbol;
    Position position;
} OpenConstruct;

Scanner x7_scanner_at(Run *run, Position start, bool warns)
{
    return (Scanner){.lexer = lexer_at(run, start), .warns = warns};
}

/* ---- Blocks ---- */

static Construct innermost(const Scanner *s)
{
    return s->open_count > 0 ? s->open[s->open_count - 1].construct : NOTHING;
}

static void open_construct(Scanner *s, Construct construct, const Token *token)
{
    Run *run = s->lexer.run;
    if (s->open_count == X7_DEEPEST_NESTING)
        run_stop(run, STATUS_LIMIT, token->position, "blocks are nested more than 10,000 deep");
    MEMORY_RESERVE(&run->heap, s->open, s->open_capacity, s->open_count + 1);
    s->open[s->open_count++] = (OpenConstruct){construct, token->symbol, token->position};
}

static void forget_braces(Scanner *s)
{
    while (innermost(s) == BRACES)
        s->open_count--;
}

/* A first block gives way to the second. */
static TokenKind close_innermost(Scanner *s, Token *token)
{
    if (innermost(s) == NOTHING)
        return TOKEN_PUNCTUATION;
    OpenConstruct *open = &s->open[s->open_count - 1];
    token->symbol = open->symbol;
    if (open->construct == FIRST_BLOCK) {
        open->construct = LAST_BLOCK;
        return TOKEN_BETWEEN;
    }
    s->open_count--;
    return open->construct == BRACES ? TOKEN_PUNCTUATION : TOKEN_END;
}

static TokenKind scan_backtick(Scanner *s, Token *token)
{
    Run *run = s->lexer.run;
    forget_braces(s);
    if (s->warns && innermost(s) == NOTHING)
        diag_warn(run, token->position, "this ` has no block to end");
    if (s->warns && innermost(s) == FIRST_BLOCK)
        diag_warn(run, token->position, "the first of two blocks should end with }, not `");
    return close_innermost(s, token);
}

static TokenKind scan_line_end(Scanner *s, Token *token)
{
    forget_braces(s);
    if (innermost(s) == FIRST_BLOCK) {
        const OpenConstruct *open = &s->open[s->open_count - 1];
        run_stop(s->lexer.run, STATUS_USAGE, open->position,
                 "'%c' takes two blocks, and the line ends before the } that ends the first",
                 open->symbol);
    }
    if (innermost(s) == LAST_BLOCK)
        return close_innermost(s, token);
    s->has_ended = !lexer_accept(&s->lexer, '\n');
    return TOKEN_LINE_END;
}

/* ---- Literals and instructions ---- */

static bool is_digit(Character character)
{
    return digit_value(character) < 10;
}

/* A 0 stands alone. Returns whether there was a number. */
static bool take_number(Lexer *lexer)
{
    return lexer_accept(lexer, '0') || lexer_take_digits(lexer, 10).length > 0;
}

size_t x7_token_length(Run *run, Position position)
{
    Lexer lexer = lexer_at(run, position);
    if (!lexer_accept(&lexer, ':'))
        lexer_accept(&lexer, ';');
    if (!take_number(&lexer))
        lexer_next(&lexer);
    return lexer.at - position;
}

uint32_t x7_called_line(const Token *call)
{
    uint64_t line;
    const bool fits = digits_value(text_after(call->text, 1), 10, &line) && line <= INT32_MAX;
    return fits ? (uint32_t)line : 0;
}

static TokenKind scan_variable(Scanner *s, uint8_t symbol, Token *token)
{
    const Character name = lexer_next(&s->lexer);
    if (name == END_OF_TEXT || name == '\n' || is_digit(name))
        run_stop(s->lexer.run, STATUS_USAGE, token->position,
                 "'%c' needs the name of a variable: one character that is not a digit", symbol);
    token->symbol = symbol;
    return symbol == ':' ? TOKEN_STORE : TOKEN_LOAD;
}

static TokenKind scan_instruction(Scanner *s, Character character, Token *token)
{
    Run *run = s->lexer.run;
    token->symbol = x7_symbol_of(character, run->settings.dialect);
    if (token->symbol == 0) {
        run_add_note(run, "x7 has no strings or comments; esorun -l x7 --doc lists what it has");
        run_stop(run, STATUS_USAGE, token->position, "unknown instruction %s",
                 quote_character(character).string);
    }
    const Block *block = INSTRUCTIONS[token->symbol].block;
    if (!block)
        return TOKEN_INSTRUCTION;
    open_construct(s, block->has_second_block ? FIRST_BLOCK : LAST_BLOCK, token);
    return TOKEN_OPENER;
}

/* Takes at least one character, which is within a line. */
static TokenKind scan_characters(Scanner *s, Token *token)
{
    if (take_number(&s->lexer))
        return TOKEN_NUMBER;
    const Character character = lexer_next(&s->lexer);
    switch (character) {
    case '`':
        return scan_backtick(s, token);
    case '}':
        return close_innermost(s, token);
    case '{':
        open_construct(s, BRACES, token);
        return TOKEN_PUNCTUATION;
    case ';':
        return take_number(&s->lexer) ? TOKEN_CALL : scan_variable(s, ';', token);
    case ':':
        return scan_variable(s, ':', token);
    default:
        return scan_instruction(s, character, token);
    }
}

static bool is_blank(Character character)
{
    return character != '\n' && is_white_space(character);
}

bool x7_scan(Scanner *s, Token *token)
{
    Lexer *lexer = &s->lexer;
    if (s->has_ended) {
        memory_free(&lexer->run->heap, s->open, s->open_capacity * sizeof *s->open);
        return false;
    }
    lexer_take_while(lexer, is_blank);
    const Position position = lexer_position(lexer);
    const Character next = lexer_peek(lexer);
    *token = (Token){.position = position, .text = lexer_since(lexer, position)};
    if (next == '\n' || next == END_OF_TEXT) {
        token->kind = scan_line_end(s, token);
    } else if (next == '}' && innermost(s) == LAST_BLOCK) {
        /* The brace stays, for whatever encloses this block. */
        token->kind = close_innermost(s, token);
        token->text.length = 1;
    } else {
        token->kind = scan_characters(s, token);
        token->text = lexer_since(lexer, position);
    }
    return true;
}
