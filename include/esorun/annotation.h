/* What the annotated programs of all languages share: comments, and options lines.
 *
 *     # Doubles each number.          a first line like this makes the program annotated
 *     # options: --each-line          an options line: a comment before any code
 *     2*    # twice                   a comment runs to the end of its line
 *
 * The text is never rewritten, so every position is one in the file as it was written. The format
 * is described in docs/annotated.md. */
#ifndef ESORUN_ANNOTATION_H
#define ESORUN_ANNOTATION_H

#include "esorun/lexer.h"

/* Returns whether the first line is `#` alone or starts with `# `. Only such a text can be
 * annotated, and Language.is_annotated then decides. */
bool annotation_has_heading(Text text);

/* Takes white space and comments. */
void annotation_skip_comments(Lexer *lexer);

/* Takes white space, and comments too if the run's source is annotated. */
void annotation_skip_space(Lexer *lexer);

/* Finds the next options line, and returns false if there is no more. `options` gets the words
 * after `options:`, without any further comment; they are a part of the lexer's text. To go through
 * all the options lines of an annotated source, start with lexer_at(run, 0). */
bool annotation_next_options(Lexer *lexer, Text *options);

/* Warns of each comment that looks like an options line, but is too late or misspelt. */
void annotation_warn_of_ignored_options(Run *run);

/* Adds a note to the message of the run_stop that follows: how to make a program annotated, so that
 * it can have these features, such as "comments". */
void annotation_suggest(Run *run, const char *features);

#endif
