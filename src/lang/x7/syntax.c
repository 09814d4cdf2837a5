/* The scanner makes one pass over the text. It keeps the open blocks on a stack of its own, so that
 * it never recurses. */
#include "lang/x7/syntax.h"

#include "esorun/annotation.h"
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

Scanner x7_scanner(Lexer lexer, Notation notation, bool warns)
{
    return (Scanner){.lexer = lexer,
                     .notation = notation,
                     .warns = warns,
                     .starts_line = true,
                     .unit = NO_POSITION,
                     .odd_paren = NO_POSITION};
}

Scanner x7_program_scanner(Run *run, bool warns)
{
    const Notation notation = run->source.is_annotated ? NOTATION_ANNOTATED : NOTATION_PLAIN;
    return x7_scanner(lexer_at(run, 0), notation, warns);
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

/* Closes the braces that lie within the innermost block. */
static void forget_braces(Scanner *s)
{
    while (innermost(s) == BRACES)
        s->open_count--;
}

/* Closes the innermost block or braces. If that is a first block, the second opens in its place. */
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

/* At the end of a line or function: closes one block each time, and at last gives the line end. */
static TokenKind scan_line_end(Scanner *s, Token *token)
{
    forget_braces(s);
    if (innermost(s) == FIRST_BLOCK) {
        const OpenConstruct *open = &s->open[s->open_count - 1];
        run_stop(s->lexer.run, STATUS_USAGE, open->position,
                 "'%c' takes two blocks, and the %s ends before the } that ends the first",
                 open->symbol, s->in_function ? "function" : "line");
    }
    if (innermost(s) == LAST_BLOCK)
        return close_innermost(s, token);
    s->has_ended = lexer_at_end(&s->lexer);
    lexer_accept(&s->lexer, '\n');
    s->starts_line = true;
    s->unit = s->odd_paren = NO_POSITION;
    return TOKEN_LINE_END;
}

/* ---- Numbers ---- */

static bool is_digit(Character character)
{
    return digit_value(character) < 10;
}

/* Takes a number, and returns whether there was one. A 0 is a whole number: 01 is two. */
static bool take_number(Lexer *lexer)
{
    return lexer_accept(lexer, '0') || lexer_take_digits(lexer, 10).length > 0;
}

uint32_t x7_called_line(const Token *call)
{
    uint64_t line;
    const bool fits = digits_value(text_after(call->text, 1), 10, &line) && line <= INT32_MAX;
    return fits ? (uint32_t)line : 0;
}

static TokenKind scan_call(const Scanner *s, const Token *token)
{
    Run *run = s->lexer.run;
    if (s->notation == NOTATION_ANNOTATED) {
        run_add_note(run, "start the function with (name), and call it with ;(name)");
        run_stop(run, STATUS_USAGE, token->position,
                 "%s calls a line by its number, which an annotated program cannot do",
                 quote_text(lexer_since(&s->lexer, token->position)).string);
    }
    return TOKEN_CALL;
}

/* ---- Names ---- */

static bool is_letter(Character character)
{
    const Character small = character | 0x20;
    return small >= 'a' && small <= 'z';
}

static bool is_in_name(Character character)
{
    return is_letter(character) || is_digit(character) || character == '-' || character == '_';
}

/* Takes a name in brackets, if one comes next, and returns whether it did. */
static bool take_name(Lexer *lexer)
{
    Lexer ahead = *lexer;
    if (!lexer_accept(&ahead, '(') || !is_letter(lexer_peek(&ahead)))
        return false;
    lexer_take_while(&ahead, is_in_name);
    if (!lexer_accept(&ahead, ')'))
        return false;
    *lexer = ahead;
    return true;
}

Text x7_name_in(Text token_text)
{
    const Text name = token_text.bytes[0] == '(' ? token_text : text_after(token_text, 1);
    const bool has_brackets = name.bytes[0] == '(' && name.length > 1;
    return has_brackets ? (Text){name.bytes + 1, name.length - 2} : name;
}

static void note_rule_of_names(Run *run)
{
    run_add_note(run, "a name is an ASCII letter and then letters, digits, - and _, in brackets: "
                      "(next-prime)");
}

/* Scans what follows a : or a ;, which is the symbol. */
static TokenKind scan_variable(Scanner *s, uint8_t symbol, Token *token)
{
    Run *run = s->lexer.run;
    token->symbol = symbol;
    if (take_name(&s->lexer)) {
        if (s->notation != NOTATION_PLAIN)
            return symbol == ':' ? TOKEN_STORE : TOKEN_NAME;
        annotation_suggest(run, "names");
        run_stop(run, STATUS_USAGE, token->position, "a plain program cannot use a name, as in %s",
                 quote_text(lexer_since(&s->lexer, token->position)).string);
    }
    const Character name = lexer_next(&s->lexer);
    if (name == END_OF_TEXT || name == '\n' || is_digit(name))
        run_stop(run, STATUS_USAGE, token->position,
                 "'%c' needs the name of a variable: one character that is not a digit%s", symbol,
                 s->notation == NOTATION_PLAIN ? "" : ", or (name)");
    if (name == '(')
        s->odd_paren = token->position;
    return symbol == ':' ? TOKEN_STORE : TOKEN_LOAD;
}

/* Scans the (name) that starts a function. */
static TokenKind scan_function(Scanner *s, const Token *token)
{
    Run *run = s->lexer.run;
    if (!take_name(&s->lexer)) {
        note_rule_of_names(run);
        run_stop(run, STATUS_USAGE, token->position, "unknown instruction '('");
    }
    if (!s->starts_line) {
        run_add_note(run, "to use the name here, put ; or : before it");
        run_stop(run, STATUS_USAGE, token->position,
                 "%s starts a function, so it must be first on its line",
                 quote_text(lexer_since(&s->lexer, token->position)).string);
    }
    s->in_function = true;
    return TOKEN_FUNCTION;
}

/* ---- Texts ---- */

/* Returns the code that a backslash and this character stand for, or END_OF_TEXT if none. */
static Character unescape(Character character)
{
    switch (character) {
    case 'n':
        return '\n';
    case 't':
        return '\t';
    case '"':
    case '\\':
        return character;
    default:
        return END_OF_TEXT;
    }
}

/* Takes the rest of a text, whose opening quote was at this position. */
static void take_text(Lexer *lexer, Position start)
{
    Run *run = lexer->run;
    while (!lexer_accept(lexer, '"')) {
        const Position position = lexer_position(lexer);
        const bool is_escape = lexer_accept(lexer, '\\');
        const Character character = lexer_next(lexer);
        if (character == '\n' || character == END_OF_TEXT) {
            run_add_note(run, "end it with \" on the same line; \\n stands for a line end");
            run_stop(run, STATUS_USAGE, start, "this text has no end");
        }
        if (is_escape && unescape(character) == END_OF_TEXT) {
            run_add_note(run, "the escapes are \\n, \\t, \\\" and \\\\");
            run_stop(run, STATUS_USAGE, position, "a backslash before %s is no escape",
                     quote_character(character).string);
        }
    }
}

Lexer x7_text_lexer(Run *run, const Token *text)
{
    return lexer_over(run, (Text){text->text.bytes + 1, text->text.length - 2});
}

Character x7_next_of_text(Lexer *lexer)
{
    const Character character = lexer_next(lexer);
    return character == '\\' ? unescape(lexer_next(lexer)) : character;
}

/* ---- Instructions ---- */

static bool is_other_quote(Character character)
{
    return character == '\'' || (character >= 0x2018 && character <= 0x201F);
}

/* Stops at a character that is no instruction, with a guess at what was meant. */
static _Noreturn void refuse_instruction(const Scanner *s, Character character, Position position)
{
    Run *run = s->lexer.run;
    const bool is_plain = s->notation == NOTATION_PLAIN;
    if (is_plain && find_character("#(\"", character))
        annotation_suggest(run, character == '#'   ? "comments"
                                : character == '(' ? "functions"
                                                   : "texts");
    else if (!is_plain && (character == ')' || s->odd_paren != NO_POSITION))
        note_rule_of_names(run);
    else if (!is_plain && is_other_quote(character))
        run_add_note(run, "a text stands between straight double quotes: \"Hi\"");
    else
        run_add_note(run, "esorun -l x7 --doc lists the instructions");
    run_stop(run, STATUS_USAGE, position, "unknown instruction %s",
             quote_character(character).string);
}

static TokenKind scan_instruction(Scanner *s, Character character, Token *token)
{
    token->symbol = x7_symbol_of(character, s->lexer.run->settings.dialect);
    if (token->symbol == 0)
        refuse_instruction(s, character, token->position);
    const Block *block = INSTRUCTIONS[token->symbol].block;
    if (!block)
        return TOKEN_INSTRUCTION;
    open_construct(s, block->has_second_block ? FIRST_BLOCK : LAST_BLOCK, token);
    return TOKEN_OPENER;
}

/* ---- Tokens ---- */

/* Scans a token that takes at least one character. The next character is no white space. */
static TokenKind scan_characters(Scanner *s, Token *token)
{
    const bool is_plain = s->notation == NOTATION_PLAIN;
    if (take_number(&s->lexer))
        return TOKEN_NUMBER;
    if (!is_plain && lexer_peek(&s->lexer) == '(')
        return scan_function(s, token);
    if (!is_plain && lexer_accept(&s->lexer, '"')) {
        take_text(&s->lexer, token->position);
        return TOKEN_TEXT;
    }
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
        return take_number(&s->lexer) ? scan_call(s, token) : scan_variable(s, ';', token);
    case ':':
        return scan_variable(s, ':', token);
    default:
        return scan_instruction(s, character, token);
    }
}

/* Takes blanks and comments. It takes line ends too, where they are only blanks. */
static void skip_space(Scanner *s)
{
    const bool spans_lines = s->in_function || s->notation == NOTATION_ANNOTATED;
    for (;;) {
        lexer_skip_blanks(&s->lexer);
        if (s->notation != NOTATION_PLAIN && lexer_peek(&s->lexer) == '#')
            lexer_take_until(&s->lexer, '\n');
        if (!spans_lines || !lexer_accept(&s->lexer, '\n'))
            return;
        s->starts_line = true;
        s->odd_paren = NO_POSITION;
    }
}

/* Stops at more code, on a later line, after a line of code that has no function around it. */
static _Noreturn void refuse_bare_code(const Scanner *s, Character next)
{
    Run *run = s->lexer.run;
    if (next == '(') {
        run_add_note(run, "put it in a function such as (main); the last function is the one that "
                          "runs");
        run_stop(run, STATUS_USAGE, s->unit, "this code is outside every function");
    }
    run_add_note(run, "put (main) on a line before the code, which may then take many lines");
    run_stop(run, STATUS_USAGE, lexer_position(&s->lexer),
             "this is a second line of code outside a function");
}

bool x7_scan(Scanner *s, Token *token)
{
    Lexer *lexer = &s->lexer;
    if (s->has_ended) {
        memory_free(&lexer->run->heap, s->open, s->open_capacity * sizeof *s->open);
        return false;
    }
    skip_space(s);
    const Position position = lexer_position(lexer);
    const Character next = lexer_peek(lexer);
    const bool is_later_line = s->starts_line && s->unit != NO_POSITION && next != END_OF_TEXT;
    if (is_later_line && !s->in_function)
        refuse_bare_code(s, next);

    *token = (Token){.position = position, .text = lexer_since(lexer, position)};
    if (next == '\n' || next == END_OF_TEXT || (is_later_line && next == '(')) {
        token->kind = scan_line_end(s, token);
    } else if (next == '}' && innermost(s) == LAST_BLOCK) {
        /* The brace stays, for whatever encloses this block. */
        token->kind = close_innermost(s, token);
        token->text.length = 1;
    } else {
        token->kind = scan_characters(s, token);
        token->text = lexer_since(lexer, position);
        s->starts_line = false;
        s->unit = s->unit == NO_POSITION ? position : s->unit;
    }
    return true;
}

/* The notation does not matter here. A name or a text is a syntax error in a plain program. */
size_t x7_token_length(Run *run, Position position)
{
    Lexer lexer = lexer_at(run, position);
    const bool has_prefix = lexer_accept(&lexer, ':') || lexer_accept(&lexer, ';');
    if (!has_prefix && lexer_accept(&lexer, '"'))
        take_text(&lexer, position);
    else if (!take_number(&lexer) && !take_name(&lexer))
        lexer_next(&lexer);
    return lexer.at - position;
}
