#include "lang/seven/source/annotated.h"

#include "esorun/annotation.h"
#include "esorun/diag.h"
#include "esorun/show.h"

enum {
    SHORTEST_WARNED = 5 /* In bytes. A shorter file starts like a comment too often by chance. */
};

/* What a source that starts with a comment holds. */
typedef struct Contents {
    bool has_word;        /* In its first line. */
    bool has_digit;       /* Outside its comments. */
    Position first_stray; /* Of a character there that is no octal digit, or NO_POSITION. */
} Contents;

/* Any character beyond Latin-1's signs counts, so that the word may be in any script. */
static bool is_letter(Character character)
{
    const Character small = character | 0x20;
    return (small >= 'a' && small <= 'z') || (character >= 0xC0 && !is_white_space(character));
}

static Contents read_contents(Run *run, const Source *source)
{
    Contents found = {.first_stray = NO_POSITION};
    Lexer lexer = lexer_over(run, source->text);
    while (!lexer_at_end(&lexer) && !lexer_accept(&lexer, '\n'))
        found.has_word |= is_letter(lexer_next(&lexer));
    for (;;) {
        annotation_skip_comments(&lexer);
        if (lexer_take_digits(&lexer, 8).length == 0)
            break;
        found.has_digit = true;
    }
    if (!lexer_at_end(&lexer))
        found.first_stray = lexer_position(&lexer);
    return found;
}

static bool is_utf8(const Source *source)
{
    return source->encoding == ENCODING_ASCII || source->encoding == ENCODING_UTF8;
}

bool annotated_is_certain(Run *run, const Source *source)
{
    if (!annotation_has_heading(source->text) || !is_utf8(source))
        return false;
    const Contents found = read_contents(run, source);
    return found.has_word && found.has_digit && found.first_stray == NO_POSITION;
}

bool annotated_warn_of_packed(Run *run)
{
    const Source *source = &run->source;
    if (!annotation_has_heading(source->text) || source->raw.length < SHORTEST_WARNED)
        return false;
    const Contents found = read_contents(run, source);
    const bool is_clean = found.first_stray == NO_POSITION;
    if (!is_utf8(source) && !(found.has_digit && is_clean))
        return false;
    if (!is_clean) {
        const Lexer lexer = lexer_at(run, found.first_stray);
        diag_warn(run, found.first_stray,
                  "%s is not an octal digit, so this file is read as packed, comments and all; "
                  "remove it, or put # before it",
                  quote_character(lexer_peek(&lexer)).string);
    } else {
        diag_warn(run, NO_POSITION, "this file is read as packed, comments and all; %s",
                  !is_utf8(source)   ? "an annotated program must be saved as UTF-8"
                  : !found.has_digit ? "an annotated program needs a digit outside its comments"
                                     : "an annotated program needs a word in its first line");
    }
    return true;
}
