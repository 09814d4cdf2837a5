/* What the page shows of a machine and of its source. */
#ifndef WEB_FRAME_H
#define WEB_FRAME_H

#include "lib/session.h"

/* Adds the field "span": where a piece of the loaded text lies in the code as it was typed. There
 * is none if the text is only derived from that, as from a hex dump. A piece of no length is taken
 * to be one character. */
void report_span(const Source *source, Position position, size_t length);

/* Adds the field "next": the step that the machine is about to take. */
void report_next_step(const Session *session);

/* These two add the fields "parts" and "state". They may unwind. */
void report_parts(const Session *session);
void report_state(const Session *session, const char *key);

#endif
