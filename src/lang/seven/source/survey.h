/* Tells a text from a packed program. Any bytes at all are a packed program, so a text with one
 * stray character runs as garbage; this also gives the warnings for what looks like that. */
#ifndef SEVEN_SURVEY_H
#define SEVEN_SURVEY_H

#include "esorun/run.h"

/* A census of a source's characters. A position is NO_POSITION if there is none. */
typedef struct Survey {
    size_t characters, digits;
    size_t longest_digit_run;
    size_t strays; /* Neither octal digits nor white space. */
    size_t nuls;
    size_t controls, high_controls; /* Strays below the space, and from DEL to U+009F. */
    size_t wide;                    /* Beyond ASCII. */
    size_t two_byte_letters;        /* From U+0100 to U+07FF: what chance makes of two bytes. */
    Position first_stray, first_wide, first_vertical_tab;
} Survey;

Survey survey_source(Run *run, const Source *source);

/* Returns whether the source has only digits and white space, and enough of them to pass for a
 * text. */
bool survey_may_be_text(const Source *source, const Survey *survey);

/* Returns whether the source is read as a text. */
bool survey_is_text(const Source *source, const Survey *survey);

/* Warns if run->source, which is read as a text, may as well be a packed program. */
void survey_warn_of_text(Run *run);

/* Warns if run->source, which is read as these packed bytes, seems meant to be something else. */
void survey_warn_of_packed(Run *run, const Survey *survey, Text packed);

#endif
