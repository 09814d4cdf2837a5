/* What a path names. */
#ifndef TOOLS_PATH_H
#define TOOLS_PATH_H

#include <stdbool.h>

typedef enum PathKind {
    PATH_MISSING, /* There is no such file, and no link of that name either. */
    PATH_UNKNOWN, /* The system would not say, or it is a link that leads nowhere. */
    PATH_FILE,
    PATH_FOLDER,
    PATH_LINKED_FOLDER,
} PathKind;

typedef struct PathFacts {
    PathKind kind;
    int error; /* For the first two kinds, an errno value. */
    bool is_link;
} PathFacts;

#endif
