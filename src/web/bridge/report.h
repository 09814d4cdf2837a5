/* How the bridge speaks to the page. These functions are JavaScript: see worker/wasm.js.
 *
 * A report is an object, built field by field; types.d.ts lists the shapes. So
 *
 *     report_begin("match");  report_number("entry", 3);  report_send();
 *
 * gives the page {type: "match", entry: 3}. A report that is never sent is dropped by the next
 * report_begin, so a run may unwind from the middle of one. */
#ifndef WEB_REPORT_H
#define WEB_REPORT_H

#include "esorun/text.h"

void report_begin(const char *type);
void report_send(void);

/* Within a list, the key is NULL. */
void report_number(const char *key, double number);
void report_truth(const char *key, bool truth);
void report_utf8(const char *key, const uint8_t *bytes, size_t length);

/* Adds a Uint32Array, which for a long list is much quicker than a field for each number. */
void report_numbers(const char *key, const uint32_t *numbers, size_t count);

/* The fields that follow, up to report_close, go inside the new one. */
void report_open_object(const char *key);
void report_open_list(const char *key);
void report_close(void);

/* Hands over bytes of the stream "output" or "messages". With none, it only lets time pass. */
void report_stream(const char *name, const uint8_t *bytes, size_t length);

static inline void report_text(const char *key, Text text)
{
    report_utf8(key, text.bytes, text.length);
}

/* A NULL string leaves the field out. */
static inline void report_string(const char *key, const char *string)
{
    if (string)
        report_text(key, text_of(string));
}

#endif
