/* What the page shows of a machine. Each of these adds a field to the report, and may unwind. */
#ifndef WEB_FRAME_H
#define WEB_FRAME_H

#include "lib/session.h"
#include "web/bridge/spans.h"

/* Adds "next": the step that the machine is about to take. */
void report_next_step(const Session *session, SpanMap *spans);

/* Adds "parts": each register, variable, stack or queue by itself. */
void report_parts(const Session *session);

/* Adds the whole state, as one short line. */
void report_state(const Session *session, const char *key);

#endif
