/* The C half of the playground: a host of libesorun. The worker calls these functions, and they
 * answer with reports. */
#ifndef WEB_BRIDGE_H
#define WEB_BRIDGE_H

#include "esorun.h"

/* Reports each "language", with its options and its reference. */
void bridge_describe(void);

/* For each call of the rest, the worker makes `esorun` with esorun_new, sets its options, and then
 * frees it. */

/* Runs the code, and reports the "outcome". Under the option "generate", the code is the text to
 * print. */
void bridge_run(Esorun *esorun, const uint8_t *code, size_t code_length, const uint8_t *input,
                size_t input_length);

/* The same, with a "frame" for each of `count` steps after the `first`, or for the run's end. */
void bridge_watch(Esorun *esorun, const uint8_t *code, size_t code_length, const uint8_t *input,
                  size_t input_length, double first, double count);

/* Reports the "size" of the code, if it loads. It takes no step. */
void bridge_measure(Esorun *esorun, const uint8_t *code, size_t code_length);

/* Reports each entry of the language's reference that is a "match" for the topic. */
void bridge_search(Esorun *esorun, const uint8_t *topic, size_t topic_length);

#endif
