/* The grammar of x7, which the parser, --explain and --minify share.
 *
 * A backtick, a brace or a line's end may end one block or several. The scanner works that out, so
 * its tokens nest like brackets. The line  e 2T d } 5  gives:
 *
 *     e       2        T       d             }      }        5        (line end)
 *     OPENER  NUMBER   OPENER  INSTRUCTION   END    BETWEEN  NUMBER   END  LINE_END
 *
 * A function of an annotated program stands for one line, however many it takes in the file. So it
 * gives a FUNCTION token, then its code, and then a single LINE_END. Comments give nothing. */
#ifndef X7_SYNTAX_H
#define X7_SYNTAX_H

#include "esorun/lexer.h"

enum {
    X7_DEEPEST_NESTING = 10000 /* Of blocks and braces together. */
};

/* Which forms a text may have. */
typedef enum Notation {
    NOTATION_PLAIN,     /* Lines that call each other by number. */
    NOTATION_ANNOTATED, /* Comments, names and texts; and either functions or a single line. */
    NOTATION_MIXED,     /* For the REPL: both. It is read by lines until a function starts. */
} Notation;

typedef enum TokenKind {
    TOKEN_NUMBER,      /* 12 */
    TOKEN_TEXT,        /* "Hi" */
    TOKEN_LOAD,        /* ;x */
    TOKEN_STORE,       /* :x or :(name) */
    TOKEN_CALL,        /* ;12 */
    TOKEN_NAME,        /* ;(name), which is a call if there is such a function, and else a load. */
    TOKEN_FUNCTION,    /* (name), first on its line. */
    TOKEN_INSTRUCTION, /* An instruction that takes no block. */
    TOKEN_OPENER,      /* An instruction that takes one block or two. */
    TOKEN_BETWEEN,     /* The first of two blocks ends, and the second begins. */
    TOKEN_END,         /* An only or second block ends. */
    TOKEN_PUNCTUATION, /* A {, or a } or backtick that has no more blocks to end. */
    TOKEN_LINE_END,    /* A line ends, or a function does. */
} TokenKind;

typedef struct Token {
    TokenKind kind;
    uint8_t symbol; /* The row in the table of instructions; where a block ends, its opener's. */
    Position position;
    Text text; /* All tokens that one } gives have it as their text. At a line's end it is empty. */
} Token;

typedef struct Scanner {
    Lexer lexer;
    Notation notation;
    bool warns;         /* Whether to give warnings as it goes. */
    bool has_ended;     /* The last token has been given. */
    bool starts_line;   /* No token has been taken from the present line of the file. */
    bool in_function;   /* A function has started. */
    Position unit;      /* Where the present line or function starts; NO_POSITION before that. */
    Position odd_paren; /* Of a ;( or :( on this line that no name follows, or NO_POSITION. */

    /* The blocks and braces that are open, outermost first. */
    struct OpenConstruct *open;
    size_t open_count, open_capacity;
} Scanner;

/* Returns a scanner that starts where the lexer is, which is the start of a line. It should warn
 * only the first time that a text is scanned. */
Scanner x7_scanner(Lexer lexer, Notation notation, bool warns);

/* Returns a scanner of the whole of run->source, in the notation that it is written in. */
Scanner x7_program_scanner(Run *run, bool warns);

/* Takes the next token. After the last, which is a line end, it frees the scanner's memory and
 * returns false. A syntax error stops the run, but calls and names are not checked here. */
bool x7_scan(Scanner *scanner, Token *token);

/* Returns the name, without any brackets, in the text of a load, store, name or function token. */
Text x7_name_in(Text token_text);

/* Returns the number of the line that a call names, or 0 if no program could have it. */
uint32_t x7_called_line(const Token *call);

/* Returns a lexer over the inside of a text token, for x7_next_of_text. */
Lexer x7_text_lexer(Run *run, const Token *text);

/* Takes a character or an escape, and returns its code; or END_OF_TEXT. */
Character x7_next_of_text(Lexer *lexer);

/* Returns how many bytes of the source the literal or instruction at this position takes. */
size_t x7_token_length(Run *run, Position position);

#endif
