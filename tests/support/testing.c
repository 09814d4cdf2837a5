#include "support/testing.h"

#include <string.h>

void assert_contains(const char *string, const char *part)
{
    if (!strstr(string, part))
        fail_msg("\"%s\" is not in \"%.1000s\"", part, string);
}

size_t count_lines(const char *string)
{
    size_t count = 0;
    for (; *string; string++)
        count += *string == '\n';
    return count;
}
