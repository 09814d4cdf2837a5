/* The C half of the playground: a host of libesorun. The worker calls these functions, and they
 * answer with reports, whose shapes are in types.d.ts. */
#ifndef WEB_BRIDGE_H
#define WEB_BRIDGE_H

#include "esorun.h"

/* A stretch of the code, counted as the page's text area counts: see spans.h. */
typedef struct Span {
    uint32_t start, end;
} Span;

/* Reports each "language", with its options and its reference. */
void bridge_describe(void);

/* For each call of the rest, the worker makes `esorun` with esorun_new, sets its options, and then
 * frees it. */

/* Runs the code, with a "progress" report now and then, and reports the "outcome". Under the option
 * "generate", the code is the text to print. */
void bridge_run(Esorun *esorun, const uint8_t *code, size_t code_length, const uint8_t *input,
                size_t input_length);

/* Runs the code, with a "frame" for each of `count` steps from the `first`, or for the run's end.
 * What the language says of those steps, and of some before them, is reported as "remark"s. */
void bridge_watch(Esorun *esorun, const uint8_t *code, size_t code_length, const uint8_t *input,
                  size_t input_length, const Span *breakpoints, size_t breakpoint_count,
                  double first, double count);

/* Like bridge_watch, but the only frame is that of the next breakpoint, or else the last. */
void bridge_continue(Esorun *esorun, const uint8_t *code, size_t code_length, const uint8_t *input,
                     size_t input_length, const Span *breakpoints, size_t breakpoint_count,
                     double first);

/* Reports the "glosses" of the code, as --explain finds them, if it loads. */
void bridge_explain(Esorun *esorun, const uint8_t *code, size_t code_length);

/* Reports each "problem" that --check finds in the code. */
void bridge_check(Esorun *esorun, const uint8_t *code, size_t code_length);

/* Reports the "options" lines of an annotated program, even if it has an error. */
void bridge_options(Esorun *esorun, const uint8_t *code, size_t code_length);

/* Reports the "size" of the code, if it loads. */
void bridge_measure(Esorun *esorun, const uint8_t *code, size_t code_length);

/* Reports the "spelling" of a file, if it loads: its text, or the digits of a packed program. */
void bridge_spell(Esorun *esorun, const uint8_t *file, size_t file_length);

/* Reports each entry of the language's reference that is a "match" for the topic. */
void bridge_search(Esorun *esorun, const uint8_t *topic, size_t topic_length);

#endif
