/* A cursor over UTF-8 text, which every parser uses. It polls the run as it moves, so loading a
 * huge program obeys --timeout. Copy a Lexer to look ahead or to go back. */
#ifndef ESORUN_LEXER_H
#define ESORUN_LEXER_H

#include "esorun/run.h"

typedef struct Lexer {
    Run *run;
    Text text;
    size_t at; /* The offset of the next character. */
} Lexer;

/* Returns a lexer at the start of the text. It reads a byte that is not UTF-8 as U+FFFD. */
static inline Lexer lexer_over(Run *run, Text text)
{
    return (Lexer){run, text, 0};
}

static inline bool lexer_at_end(const Lexer *lexer)
{
    return lexer->at == lexer->text.length;
}

/* Returns the position of the next character. The lexer must be over the program's text. */
static inline Position lexer_position(const Lexer *lexer)
{
    return (Position)lexer->at;
}

/* Returns a lexer over the program's text, from this position on. */
static inline Lexer lexer_at(Run *run, Position position)
{
    return (Lexer){run, run->source.text, position};
}

/* The slow half of lexer_next, for a character beyond ASCII. */
Character lexer_next_wide(Lexer *lexer);

/* Takes the next character, or returns END_OF_TEXT. */
static inline Character lexer_next(Lexer *lexer)
{
    run_poll(lexer->run);
    if (lexer_at_end(lexer))
        return END_OF_TEXT;
    if (UNLIKELY(lexer->text.bytes[lexer->at] >= 0x80))
        return lexer_next_wide(lexer);
    return lexer->text.bytes[lexer->at++];
}

/* Returns the next character or END_OF_TEXT, and does not take it. */
static inline Character lexer_peek(const Lexer *lexer)
{
    Lexer ahead = *lexer;
    return lexer_next(&ahead);
}

/* Takes the next character if it is the wanted one. */
static inline bool lexer_accept(Lexer *lexer, Character wanted)
{
    if (lexer_peek(lexer) != wanted)
        return false;
    lexer_next(lexer);
    return true;
}

/* Returns the text that was taken since the lexer was at this offset. */
static inline Text lexer_since(const Lexer *lexer, size_t start)
{
    return (Text){lexer->text.bytes + start, lexer->at - start};
}

/* Returns the text that is yet to be taken. */
static inline Text lexer_rest(const Lexer *lexer)
{
    return text_after(lexer->text, lexer->at);
}

/* Takes white space, line ends too. */
void lexer_skip_space(Lexer *lexer);

/* Takes white space, but stops at a line end. */
void lexer_skip_blanks(Lexer *lexer);

/* ---- Each of these returns the text that it took, which may be empty. ---- */

/* Takes characters for as long as they are wanted. */
Text lexer_take_while(Lexer *lexer, bool (*wanted)(Character));

/* Takes all up to the stop, which it leaves, or up to the end. */
Text lexer_take_until(Lexer *lexer, Character stop);

/* Takes all up to the next white space. */
Text lexer_take_word(Lexer *lexer);

/* Takes digits of this base, which is at most 16. */
Text lexer_take_digits(Lexer *lexer, unsigned base);

/* ---- Numbers ---- */

/* Works out the value of a text of digits. Returns false if it needs more than 64 bits. */
bool digits_value(Text digits, unsigned base, uint64_t *value);

#endif
