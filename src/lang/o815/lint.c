#include "lang/o815/lint.h"

#include "esorun/diag.h"
#include "esorun/show.h"
#include "lang/o815/code.h"
#include "lang/o815/token.h"

/* What word processors, web pages and typesetters put in place of an instruction. */
static const struct {
    CharacterRange range;
    char meant;
} LOOKALIKES[] = {
    {{0x00D7, 0x00D7}, 'x'}, /* multiplication sign */
    {{0x02C6, 0x02C6}, '^'}, /* modifier circumflex */
    {{0x02D7, 0x02D7}, '-'}, /* modifier minus */
    {{0x02DC, 0x02DC}, '~'}, /* small tilde */
    {{0x2010, 0x2015}, '-'}, /* hyphens and dashes */
    {{0x2043, 0x2043}, '-'}, /* hyphen bullet */
    {{0x207B, 0x207B}, '-'}, /* superscript minus */
    {{0x208B, 0x208B}, '-'}, /* subscript minus */
    {{0x2212, 0x2212}, '-'}, /* minus sign */
    {{0x2215, 0x2215}, '/'}, /* division slash */
    {{0x2217, 0x2217}, '*'}, /* asterisk operator */
    {{0x2223, 0x2223}, '|'}, /* divides */
    {{0x223C, 0x223C}, '~'}, /* tilde operator */
    {{0x2796, 0x2796}, '-'}, /* heavy minus */
    {{0x2E3A, 0x2E3B}, '-'}, /* long dashes */
    {{0xFE58, 0xFE58}, '-'}, /* small em dash */
    {{0xFE63, 0xFE63}, '-'}, /* small hyphen */
    {{0xFF0D, 0xFF0D}, '-'}, /* full-width hyphen */
    {{0xFF5E, 0xFF5E}, '~'}, /* full-width tilde */
};

/* Returns the instruction that the character looks like, or 0. */
static char lookalike_of(Character character)
{
    for (size_t i = 0; i < COUNT_OF(LOOKALIKES) && character >= LOOKALIKES[i].range.first; i++)
        if (character <= LOOKALIKES[i].range.last)
            return LOOKALIKES[i].meant;
    return 0;
}

/* Whether the token is an instruction that is not ignored. */
static bool runs(const O815Token *token)
{
    return find_character(O815_SYMBOLS, token->symbol) && !lacks_parameter(token);
}

static bool is_code(const O815Token *token)
{
    return runs(token) || token->parameter.length > 0;
}

static bool is_ascii_letter(Character character)
{
    return (character | 0x20) >= 'a' && (character | 0x20) <= 'z';
}

/* Whether the character is a letter, of roughly any script, other than the instruction x. */
static bool is_comment_letter(Character character)
{
    static const CharacterRange letters[] = {{0xC0, 0xD6},    {0xD8, 0xF6},     {0xF8, 0x2AF},
                                             {0x370, 0x167F}, {0x1E00, 0x1FFF}, {0x3040, 0xD7FF}};
    return character < 0x80 ? is_ascii_letter(character) && character != 'x'
                            : is_in_ranges(character, letters, COUNT_OF(letters));
}

static bool is_hex_digit(Character character)
{
    return digit_value(character) < 16;
}

/* Returns the HTML entity that starts at this &, such as &lt; or &#60; or &#x3c;. If there is none,
 * the result is empty. */
static Text entity_at(Run *run, Position position)
{
    static const char *const names[] = {"lt",    "gt",    "amp",  "quot", "apos", "nbsp", "minus",
                                        "ndash", "mdash", "plus", "LT",   "GT",   "AMP",  "QUOT"};
    Lexer lexer = lexer_at(run, position + 1);
    bool is_known = false;
    if (lexer_accept(&lexer, '#')) {
        if (!lexer_accept(&lexer, 'x'))
            lexer_accept(&lexer, 'X');
        is_known = lexer_take_while(&lexer, is_hex_digit).length > 0;
    } else {
        const Text name = lexer_take_while(&lexer, is_ascii_letter);
        for (size_t i = 0; i < COUNT_OF(names) && name.length > 0; i++)
            is_known |= text_equals(name, text_of(names[i]));
    }
    return is_known && lexer_accept(&lexer, ';') ? lexer_since(&lexer, position) : (Text){NULL, 0};
}

typedef struct Linter {
    Run *run;
    O815Token before, token, after;
    bool found_entity;   /* Only the first entity of a program gets a warning. */
    bool warned_of_word; /* The present word has had its one warning. */
} Linter;

static void check_entity(Linter *l)
{
    const Text entity = entity_at(l->run, l->token.position);
    if (entity.length == 0)
        return;
    l->warned_of_word = true;
    if (!l->found_entity)
        diag_warn(l->run, l->token.position,
                  "%s looks like an HTML entity, but runs as the roll '&' and a comment; "
                  "write <, > and & for &lt;, &gt; and &amp;",
                  quote_text(entity).string);
    l->found_entity = true;
}

static void check_lookalike(const Linter *l)
{
    const char meant = lookalike_of(l->token.symbol);
    if (meant && (is_code(&l->before) || is_code(&l->after)))
        diag_warn(l->run, l->token.position, "%s is a comment; for the instruction, write '%c'",
                  quote_character(l->token.symbol).string, meant);
}

/* Warns of an instruction that touches a letter. One with a parameter is not suspect, as nobody
 * writes a parameter by accident. */
static void check_prose(Linter *l)
{
    if (is_white_space(l->token.symbol) || l->token.parameter.length > 0) {
        l->warned_of_word = false;
    } else if (!l->warned_of_word && runs(&l->token) &&
               (is_comment_letter(l->before.symbol) || is_comment_letter(l->after.symbol))) {
        l->warned_of_word = true;
        diag_warn(l->run, l->token.position,
                  "this '%c' looks like part of a comment, but runs as an instruction; "
                  "reword the comment, or set the instruction apart",
                  l->run->source.text.bytes[l->token.position]);
    }
}

/* Whether the text needs a closer look. Outside --check, there can be a warning only for an entity,
 * which has a semicolon, or for a character beyond ASCII. */
static bool may_warn(Run *run, Text text)
{
    for (size_t i = 0; i < text.length; i++) {
        run_poll(run);
        if (text.bytes[i] == ';' || text.bytes[i] >= 0x80)
            return true;
    }
    return run->settings.checking;
}

void o815_lint(Run *run, Position start)
{
    if (!may_warn(run, text_after(run->source.text, start)))
        return;
    Lexer lexer = lexer_at(run, start);
    Linter l = {.run = run, .token = {.symbol = ' '}, .after = take_token(&lexer)};
    while (l.after.symbol != END_OF_TEXT) {
        l.before = l.token;
        l.token = l.after;
        l.after = take_token(&lexer);
        if (l.token.symbol == '&')
            check_entity(&l);
        else if (l.token.symbol >= 0x80)
            check_lookalike(&l);
        if (run->settings.checking)
            check_prose(&l);
    }
}
