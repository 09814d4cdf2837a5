#include "lang/registry.h"

#include <string.h>

/* One entry for each language, in the order that users see. */
#define LANGUAGES(ENTRY)                                                                           \
    ENTRY(seven_language)                                                                          \
    ENTRY(underscore_language)                                                                     \
    ENTRY(o815_language)                                                                           \
    ENTRY(x7_language)                                                                             \
    ENTRY(seventy_eight_language)

#define DECLARE(descriptor) extern const Language descriptor;
LANGUAGES(DECLARE)

const Language *registry_at(size_t index)
{
#define ADDRESS(descriptor) &(descriptor),
    static const Language *const languages[] = {LANGUAGES(ADDRESS)};
    return index < COUNT_OF(languages) ? languages[index] : NULL;
}

static bool same_but_for_case(const char *a, const char *b)
{
    for (; ascii_lower(*a) == ascii_lower(*b); a++, b++)
        if (*a == '\0')
            return true;
    return false;
}

const Language *registry_find(const char *name)
{
    const Language *language;
    for (size_t i = 0; (language = registry_at(i)) != NULL; i++)
        if (same_but_for_case(name, language->name) ||
            (language->alias && same_but_for_case(name, language->alias)))
            break;
    return language;
}

const char *path_extension(const char *path)
{
    const char *dot = strrchr(path, '.');
    return dot && !strchr(dot, '/') ? dot + 1 : NULL;
}

const Language *registry_for_path(const char *path)
{
    const char *extension = path_extension(path);
    const Language *language = extension ? registry_find(extension) : NULL;
    return language && same_but_for_case(extension, language->name) ? language : NULL;
}
