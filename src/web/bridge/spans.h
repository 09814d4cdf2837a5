/* Turns positions in the loaded text into offsets in the page's text area.
 *
 * The two differ. The loader drops a #! line, a fence and invisible characters, and it counts bytes
 * of UTF-8; a text area keeps all of those, and counts units of UTF-16. */
#ifndef WEB_SPANS_H
#define WEB_SPANS_H

#include "esorun/ending.h"
#include "esorun/source.h"
#include "web/bridge/bridge.h"

/* Start with only `source` set. The table is made when it is first needed. */
typedef struct SpanMap {
    const Source *source;
    bool is_made;
    uint32_t *offsets; /* One for each byte of the text, and one for its end. */
} SpanMap;

/* Whether the text has a place in the code at all. It has none if it is only derived from the code,
 * as the digits of a hex dump are. */
bool spans_exist(SpanMap *map);

/* Returns where a piece of the text lies. Spans must exist. A piece of no length is taken to be one
 * character. */
Span span_of(SpanMap *map, Position position, size_t length);

/* Adds the field "span" to the report, unless the piece has no place in the code. */
void report_span(SpanMap *map, Position position, size_t length);

void spans_free(SpanMap *map);

#endif
