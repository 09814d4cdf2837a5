/* The grammar of x7, which the parser, --explain and --minify share.
 *
 * A backtick, a brace or a line's end may end one block or several. The scanner works that out, so
 * its tokens nest like brackets. The line  e 2T d } 5  gives:
 *
 *     e       2        T       d             }      }        5        (line end)
 *     OPENER  NUMBER   OPENER  INSTRUCTION   END    BETWEEN  NUMBER   END  LINE_END
 */
#ifndef X7_SYNTAX_H
#define X7_SYNTAX_H

#include "esorun/lexer.h"

enum {
    X7_DEEPEST_NESTING = 10000 /* Of blocks and braces together. */
};

typedef enum TokenKind {
    TOKEN_NUMBER,
    TOKEN_LOAD,
    TOKEN_STORE,
    TOKEN_CALL,
    TOKEN_INSTRUCTION, /* One that takes no block. */
    TOKEN_OPENER,      /* One that does. */
    TOKEN_BETWEEN,     /* The first of two blocks ends, and the second begins. */
    TOKEN_END,         /* An only or second block ends. */
    TOKEN_PUNCTUATION, /* A {, or a } or backtick that has no more blocks to end. */
    TOKEN_LINE_END,
} TokenKind;

typedef struct Token {
    TokenKind kind;
    uint8_t symbol; /* The row in the table of instructions; where a block ends, its opener's. */
    Position position;
    Text text; /* All tokens that one } gives have it as their text. At a line's end it is empty. */
} Token;

typedef struct Scanner {
    Lexer lexer;
    bool warns, has_ended;
    struct OpenConstruct *open;
    size_t open_count, open_capacity;
} Scanner;

/* Scans run->source from the start of a line. A text that is scanned again should not warn. */
Scanner x7_scanner_at(Run *run, Position start, bool warns);

/* Takes the next token. After the last, which is a line end, it frees the scanner's memory and
 * returns false. A syntax error stops the run; a call of a missing line is not one here. */
bool x7_scan(Scanner *scanner, Token *token);

/* The name that a load or a store holds. */
static inline Text x7_variable_name(const Token *token)
{
    return text_after(token->text, 1);
}

/* The line that a call names, or 0 if no program could have it. */
uint32_t x7_called_line(const Token *call);

/* How many bytes of the source the literal or instruction at this position takes. */
size_t x7_token_length(Run *run, Position position);

#endif
