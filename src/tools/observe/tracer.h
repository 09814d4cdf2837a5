/* Writes the lines of --trace, which has nothing to do with the tracing optimisers. A line shows
 * the state after its step, so it is written only when that step has ended. */
#ifndef TOOLS_TRACER_H
#define TOOLS_TRACER_H

#include "lib/phrase.h"
#include "tools/program.h"

/* Start with only `program` set. */
typedef struct Tracer {
    const Session *program;
    bool step_is_open;
    Step step;
    Phrase remarks;
} Tracer;

/* Notes the step that is about to run. */
void tracer_open_step(Tracer *tracer, const Step *step);

/* Adds a remark to the line of the open step. */
void tracer_remark(Tracer *tracer, const char *remark);

/* Writes the line of the step that has just ended, if there is one. */
void tracer_close_step(Tracer *tracer);

#endif
