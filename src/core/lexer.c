/* The cursor that parsers read text with. The interface is in include/esorun/lexer.h. */
#include "esorun/lexer.h"

#include "esorun/integer.h"

Character lexer_next_wide(Lexer *lexer)
{
    Character character = REPLACEMENT_CHARACTER;
    lexer->at += size_max(1, utf8_decode(lexer_rest(lexer), &character));
    return character;
}

void lexer_skip_space(Lexer *lexer)
{
    lexer_take_while(lexer, is_white_space);
}

static bool is_blank(Character character)
{
    return character != '\n' && is_white_space(character);
}

void lexer_skip_blanks(Lexer *lexer)
{
    lexer_take_while(lexer, is_blank);
}

Text lexer_take_while(Lexer *lexer, bool (*wanted)(Character))
{
    const size_t start = lexer->at;
    while (!lexer_at_end(lexer) && wanted(lexer_peek(lexer)))
        lexer_next(lexer);
    return lexer_since(lexer, start);
}

Text lexer_take_until(Lexer *lexer, Character stop)
{
    const size_t start = lexer->at;
    while (!lexer_at_end(lexer) && lexer_peek(lexer) != stop)
        lexer_next(lexer);
    return lexer_since(lexer, start);
}

static bool is_in_word(Character character)
{
    return !is_white_space(character);
}

Text lexer_take_word(Lexer *lexer)
{
    return lexer_take_while(lexer, is_in_word);
}

Text lexer_take_digits(Lexer *lexer, unsigned base)
{
    const size_t start = lexer->at;
    while (digit_value(lexer_peek(lexer)) < base)
        lexer_next(lexer);
    return lexer_since(lexer, start);
}

bool digits_value(Text digits, unsigned base, uint64_t *value)
{
    *value = 0;
    for (size_t i = 0; i < digits.length; i++) {
        const unsigned digit = digit_value(digits.bytes[i]);
        if (*value > (UINT64_MAX - digit) / base)
            return false;
        *value = *value * base + digit;
    }
    return true;
}
