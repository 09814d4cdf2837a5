/* Finds the comments and options lines of an annotated program. The interface is in
 * include/esorun/annotation.h. */
#include "esorun/annotation.h"

#include "esorun/diag.h"

static const char OPTIONS_LABEL[] = "options:";

bool annotation_has_heading(Text text)
{
    if (!text_starts_with(text, text_of("#")))
        return false;
    Character second = '\n';
    if (text.length > 1)
        utf8_decode(text_after(text, 1), &second);
    return is_white_space(second);
}

/* Takes white space, and the comment after it. Returns false if code or the end comes first. */
static bool take_comment(Lexer *lexer, Text *comment)
{
    lexer_skip_space(lexer);
    if (!lexer_accept(lexer, '#'))
        return false;
    lexer_skip_blanks(lexer);
    *comment = lexer_take_until(lexer, '\n');
    return true;
}

void annotation_skip_comments(Lexer *lexer)
{
    for (Text comment; take_comment(lexer, &comment);)
        continue;
}

void annotation_skip_space(Lexer *lexer)
{
    if (lexer->run->source.is_annotated)
        annotation_skip_comments(lexer);
    else
        lexer_skip_space(lexer);
}

/* ---- Options lines ---- */

bool annotation_next_options(Lexer *lexer, Text *options)
{
    const Text label = text_of(OPTIONS_LABEL);
    for (Text comment; take_comment(lexer, &comment);) {
        if (text_starts_with(comment, label)) {
            Lexer words = lexer_over(lexer->run, text_after(comment, label.length));
            lexer_skip_space(&words);
            *options = lexer_take_until(&words, '#');
            return true;
        }
    }
    return false;
}

/* Returns whether the comment is `option` or `options` in any case, perhaps a colon, and `--`. */
static bool looks_like_options(Run *run, Text comment)
{
    Lexer lexer = lexer_over(run, comment);
    for (const char *letter = "option"; *letter; letter++)
        if (!lexer_accept(&lexer, *letter) && !lexer_accept(&lexer, *letter - 'a' + 'A'))
            return false;
    if (!lexer_accept(&lexer, 's'))
        lexer_accept(&lexer, 'S');
    lexer_skip_space(&lexer);
    lexer_accept(&lexer, ':');
    lexer_skip_space(&lexer);
    return text_starts_with(lexer_rest(&lexer), text_of("--"));
}

void annotation_warn_of_ignored_options(Run *run)
{
    bool follows_code = false;
    for (Lexer lexer = lexer_at(run, 0); !lexer_at_end(&lexer);) {
        Text comment;
        if (!take_comment(&lexer, &comment)) {
            lexer_take_until(&lexer, '\n');
            follows_code = true;
        } else if (looks_like_options(run, comment) &&
                   (follows_code || !text_starts_with(comment, text_of(OPTIONS_LABEL)))) {
            diag_warn(run, (Position)(comment.bytes - lexer.text.bytes),
                      "these options are ignored; an options line starts with '# options:', and "
                      "comes before any code");
        }
    }
}

void annotation_suggest(Run *run, const char *features)
{
    run_add_note(run, "only an annotated program has %s; a first line '# ...' makes it one",
                 features);
}
