/* Writes doubles in the same way in every locale. A host of the library may have chosen a locale
 * whose decimal point is a comma, or a character of several bytes, and printf would follow it. */
#ifndef ESORUN_NUMERAL_H
#define ESORUN_NUMERAL_H

#include "esorun/compiler.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* A short string, returned by value: pass `format_double("%g", seconds).string` for a %s. */
typedef struct Numeral {
    char string[48];
} Numeral;

/* Returns the decimal point that printf writes, and strtod expects, in this thread's locale.
 * localeconv is not safe in threads, so this prints 0.5 and takes what is between the digits. */
static inline Numeral locale_decimal_point(void)
{
    Numeral half, point = {""};
    snprintf(half.string, sizeof half.string, "%.1f", 0.5);
    memcpy(point.string, half.string + 1, strlen(half.string) - 2);
    return point;
}

/* Formats one double as printf does in the "C" locale. */
PRINTF_LIKE(1) static inline Numeral format_double(const char *format, ...)
{
    Numeral numeral;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(numeral.string, sizeof numeral.string, format, arguments);
    va_end(arguments);
    if (strchr(numeral.string, '.'))
        return numeral;

    const Numeral point = locale_decimal_point();
    char *const place = strstr(numeral.string, point.string);
    if (place) {
        const char *const fraction = place + strlen(point.string);
        *place = '.';
        memmove(place + 1, fraction, strlen(fraction) + 1);
    }
    return numeral;
}

#endif
