/* Paths and folders on POSIX. */
#include "cli/platform/platform.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static PathFacts facts_of(const struct stat *facts, bool is_link)
{
    const PathKind folder = is_link ? PATH_LINKED_FOLDER : PATH_FOLDER;
    return (PathFacts){.kind = S_ISDIR(facts->st_mode) ? folder : PATH_FILE,
                       .is_link = is_link,
                       .is_regular = S_ISREG(facts->st_mode),
                       .volume = (uint64_t)facts->st_dev,
                       .number = (uint64_t)facts->st_ino};
}

PathFacts platform_examine(const char *path)
{
    struct stat facts;
    if (lstat(path, &facts) != 0)
        return (PathFacts){errno == ENOENT || errno == ENOTDIR ? PATH_MISSING : PATH_UNKNOWN,
                           errno};
    const bool is_link = S_ISLNK(facts.st_mode);
    if (is_link && stat(path, &facts) != 0)
        return (PathFacts){PATH_UNKNOWN, errno, true};
    return facts_of(&facts, is_link);
}

PathFacts platform_examine_file(File file)
{
    struct stat facts;
    return fstat(file, &facts) == 0 ? facts_of(&facts, false) : (PathFacts){PATH_UNKNOWN, errno};
}

int platform_real_path(const char *path, Path *real)
{
    char *found = realpath(path, NULL);
    if (!found)
        return errno;
    const int length = snprintf(real->string, PATH_SIZE, "%s", found);
    free(found);
    return length < PATH_SIZE ? 0 : ENAMETOOLONG;
}

int platform_remove(const char *path)
{
    return unlink(path) == 0 ? 0 : errno;
}

int platform_open_folder(const char *path, Folder **folder)
{
    *folder = (Folder *)opendir(path);
    return *folder ? 0 : errno;
}

int platform_next_name(Folder *folder, const char **name)
{
    errno = 0;
    const struct dirent *entry = readdir((DIR *)folder);
    *name = entry ? entry->d_name : NULL;
    return entry ? 0 : errno;
}

void platform_close_folder(Folder *folder)
{
    closedir((DIR *)folder);
}
