/* The list of languages. Nothing else outside a language's folder knows its name. */
#ifndef LANG_REGISTRY_H
#define LANG_REGISTRY_H

#include "esorun/language.h"

/* The language at this index, or NULL past the last. */
const Language *registry_at(size_t index);

/* The language with this name or alias, in either letter case, or NULL. */
const Language *registry_find(const char *name);

/* What follows the last dot of the path's last part, or NULL if that has no dot. */
const char *path_extension(const char *path);

/* The language that the path's extension names, or NULL. */
const Language *registry_for_path(const char *path);

#endif
