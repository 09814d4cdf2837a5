#include "lib/phrase.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void phrase_add(Phrase *phrase, const char *format, ...)
{
    const size_t length = strlen(phrase->string);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(phrase->string + length, sizeof phrase->string - length, format, arguments);
    va_end(arguments);
}
