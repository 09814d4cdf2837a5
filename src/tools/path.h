/* What a path names. */
#ifndef TOOLS_PATH_H
#define TOOLS_PATH_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#ifdef _WIN32
#define PATH_SEPARATORS "/\\:"
#else
#define PATH_SEPARATORS "/"
#endif

/* Returns the path's last part, which is empty if the path ends in a separator. */
static inline const char *path_name(const char *path)
{
    const char *name = path + strlen(path);
    while (name > path && !strchr(PATH_SEPARATORS, name[-1]))
        name--;
    return name;
}

typedef enum PathKind {
    PATH_MISSING, /* There is no such file, and no link of that name either. */
    PATH_UNKNOWN, /* The system would not say, or it is a link that leads nowhere. */
    PATH_FILE,    /* Anything but a folder. */
    PATH_FOLDER,
    PATH_LINKED_FOLDER,
} PathKind;

typedef struct PathFacts {
    PathKind kind;
    int error;    /* For the first two kinds, an errno value. */
    bool is_link; /* The path's last part is a symbolic link. The other facts are its target's. */
    bool is_regular; /* It is a file that stores its bytes, and not a device or a pipe. */

    /* Together these tell one file from every other, whatever names it has. */
    uint64_t volume, number;
} PathFacts;

/* Returns whether both are regular files, and the same one. */
static inline bool is_same_regular_file(PathFacts a, PathFacts b)
{
    return a.is_regular && b.is_regular && a.volume == b.volume && a.number == b.number;
}

#endif
