/* The tokens of 0815: an instruction with its parameter, a label, or one character of a comment. */
#ifndef O815_TOKEN_H
#define O815_TOKEN_H

#include "esorun/lexer.h"

typedef struct O815Token {
    Character symbol; /* The first character, with x in place of X. */
    Position position;
    size_t length;
    Text parameter;   /* Empty if there is none. */
    bool is_unclosed; /* The text ends before the parameter's second colon. */
} O815Token;

/* Whether a colon after this character opens a parameter. */
static inline bool takes_parameter(Character symbol)
{
    return symbol == '<' || symbol == '}' || symbol == '^' || symbol == '#' || symbol == '@' ||
           symbol == '&';
}

/* Takes the next token, with its parameter if it has one. */
static inline O815Token take_token(Lexer *lexer)
{
    O815Token token = {.position = lexer_position(lexer)};
    token.symbol = lexer_next(lexer);
    if (token.symbol == 'X')
        token.symbol = 'x';
    if (takes_parameter(token.symbol) && lexer_accept(lexer, ':')) {
        token.parameter = lexer_take_until(lexer, ':');
        token.is_unclosed = lexer_next(lexer) == END_OF_TEXT;
    }
    token.length = lexer->at - token.position;
    return token;
}

static inline O815Token token_at(Run *run, Position position)
{
    Lexer lexer = lexer_at(run, position);
    return take_token(&lexer);
}

/* Whether the token is one that does nothing without a parameter, and has none. */
static inline bool lacks_parameter(const O815Token *token)
{
    return takes_parameter(token->symbol) && token->symbol != '@' && token->symbol != '&' &&
           token->parameter.length == 0;
}

#endif
