/* Drafts on POSIX.
 *
 * A user may be allowed to write a file and yet not to replace it: its folder may be read-only, or
 * the file may be mounted on its own, as in a container. The draft is then copied over the file, in
 * an order that a full disk cannot harm. See copy_over_target. */
#include "cli/platform/draft.h"

#include "cli/platform/shared_posix.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/xattr.h>
#endif

enum {
    MAX_LINKS = 40,    /* In one chain, as Linux allows. */
    MAX_NAMES = 10000, /* How many names a draft tries. */
    PIECE_SIZE = 16 << 10,
};

/* Returns the error of a call that returned this result. */
static int error_of(long long result)
{
    return result < 0 ? errno : 0;
}

/* ---- Finding the target ---- */

/* Puts the name in place of the path's last part, or of the whole path if the name is absolute. */
static int replace_last_part(Path *path, const char *name)
{
    const size_t kept = name[0] == '/' ? 0 : (size_t)(path_name(path->string) - path->string);
    const size_t size = strlen(name) + 1;
    if (kept + size > PATH_SIZE)
        return ENAMETOOLONG;
    memcpy(path->string + kept, name, size);
    return 0;
}

/* Returns whether the path is the name of an open file, such as /dev/fd/3. Linux keeps those on a
 * file system of their own, in several folders. macOS has only /dev/fd, which is a part of /dev. */
static bool names_open_file(const Path *path)
{
    Path folder = *path;
    struct stat own, open_files, devices;
    if (replace_last_part(&folder, ".") != 0 || stat(folder.string, &own) != 0 ||
        stat("/dev/fd", &open_files) != 0 || own.st_dev != open_files.st_dev)
        return false;
    return own.st_ino == open_files.st_ino ||
           (stat("/dev", &devices) == 0 && own.st_dev != devices.st_dev);
}

/* Follows symbolic links until the path's last part is none. The file there need not exist. */
static int follow_links(Path *path)
{
    for (int count = 0; count <= MAX_LINKS; count++) {
        if (names_open_file(path))
            return 0;
        char link[PATH_SIZE + 1];
        const ssize_t length = readlink(path->string, link, PATH_SIZE);
        if (length < 0)
            return errno == EINVAL || errno == ENOENT ? 0 : errno;
        link[length] = '\0';
        const int error = replace_last_part(path, link);
        if (error)
            return error;
    }
    return ELOOP;
}

static int find_target(const char *path, WriteMode mode, Path *target)
{
    target->string[0] = '\0';
    const int error = replace_last_part(target, path);
    return error || mode == WRITE_ENTRY ? error : follow_links(target);
}

bool draft_is_impossible(const char *path)
{
    const PathFacts facts = platform_examine(path);
    Path target;
    return (facts.kind == PATH_FILE && !facts.is_regular) ||
           (find_target(path, WRITE_NAMED, &target) == 0 && names_open_file(&target));
}

/* ---- Beginning ---- */

/* Creates the draft beside its target. Its name is its own, so the target's may have any length. */
static int create_beside_target(Draft *draft, mode_t permissions)
{
    for (int count = 0; count < MAX_NAMES; count++) {
        char name[48];
        snprintf(name, sizeof name, ".esorun-%ld-%d.tmp", (long)getpid(), count);
        Path path = draft->target;
        if (replace_last_part(&path, name) != 0)
            return ENAMETOOLONG;
        const File file = open(path.string, O_RDWR | O_CREAT | O_EXCL, permissions);
        if (file >= 0) {
            draft->path = path;
            draft->file = avoid_standard_streams(file);
            return error_of(draft->file);
        }
        if (errno != EEXIST && errno != EINTR)
            return errno;
    }
    return EEXIST;
}

/* Creates the draft in the system's temporary folder, with no name. */
static int create_elsewhere(Draft *draft)
{
    FILE *stream = tmpfile();
    if (!stream)
        return errno;
    draft->file = fcntl(fileno(stream), F_DUPFD, STANDARD_ERROR + 1);
    const int error = error_of(draft->file);
    fclose(stream);
    return error;
}

/* Gives the draft its target's access control list, or none if that has none. */
static int copy_access_list(const Draft *draft)
{
#ifdef __linux__
    static const char name[] = "system.posix_acl_access";
    char list[PIECE_SIZE];
    const ssize_t size = getxattr(draft->target.string, name, list, sizeof list);
    if (size >= 0)
        return error_of(fsetxattr(draft->file, name, list, (size_t)size, 0));
    const int error = errno == ENODATA ? error_of(fremovexattr(draft->file, name)) : errno;
    return error == ENODATA || error == ENOTSUP ? 0 : error;
#else
    (void)draft;
    return 0;
#endif
}

/* Gives the draft the old file's owner, group and permissions. Only root can give a file away, so
 * the owner may change. If the group changes, the new one is allowed no more than everyone is. */
static int copy_permissions(const Draft *draft, const struct stat *old)
{
    struct stat own;
    if (fstat(draft->file, &own) != 0)
        return errno;
    const bool has_group =
        own.st_gid == old->st_gid || fchown(draft->file, (uid_t)-1, old->st_gid) == 0;
    mode_t permissions = old->st_mode & (S_IRWXU | S_IRWXG | S_IRWXO);
    if (!has_group)
        permissions &= (mode_t)(~(mode_t)S_IRWXG | (permissions & S_IRWXO) << 3);

    int error = copy_access_list(draft);
    /* Some file systems give all files the same permissions, and refuse any call to set them. */
    if (!error && fchmod(draft->file, permissions) != 0 &&
        (own.st_mode & ~(mode_t)S_IFMT) != permissions)
        error = errno;
    if (!error && own.st_uid != old->st_uid && fchown(draft->file, old->st_uid, (gid_t)-1) != 0)
        error = errno == EPERM || errno == EINVAL ? 0 : errno;
    return error;
}

/* Returns whether the error says that the target cannot be replaced, though it might be written. */
static bool calls_for_copy(const Draft *draft, int error)
{
    return draft->mode == WRITE_NAMED && platform_examine(draft->target.string).is_regular &&
           (error == EACCES || error == EPERM || error == EROFS || error == EBUSY ||
            error == ENAMETOOLONG);
}

/* Starts a draft that has no file yet, if its target may be replaced. Stores the target's facts,
 * whose mode is 0 if there is no such file. */
static int aim(Draft *draft, const char *path, WriteMode mode, struct stat *old)
{
    *draft = (Draft){.mode = mode, .file = NO_FILE};
    const int error = find_target(path, mode, &draft->target);
    if (error)
        return error;
    if (lstat(draft->target.string, old) != 0) {
        old->st_mode = 0;
        return errno == ENOENT ? 0 : errno;
    }
    if (S_ISDIR(old->st_mode))
        return EISDIR;
    if (mode == WRITE_ENTRY)
        return 0;
    if (!S_ISREG(old->st_mode))
        return EEXIST; /* A device has come since draft_is_impossible looked. */
    return error_of(faccessat(AT_FDCWD, draft->target.string, W_OK, AT_EACCESS));
}

int draft_foresee(const char *path, WriteMode mode)
{
    Draft draft;
    struct stat old;
    int error = aim(&draft, path, mode, &old);
    if (error)
        return error;
    Path folder = draft.target;
    error = replace_last_part(&folder, ".");
    if (!error)
        error = error_of(faccessat(AT_FDCWD, folder.string, W_OK | X_OK, AT_EACCESS));
    return error && calls_for_copy(&draft, error) ? 0 : error;
}

int draft_begin(Draft *draft, const char *path, WriteMode mode)
{
    struct stat old;
    int error = aim(draft, path, mode, &old);
    if (error)
        return error;

    /* No one else can open the draft before it has the permissions that it is to keep. */
    const bool inherits = S_ISREG(old.st_mode) && mode != WRITE_PRIVATE;
    error = create_beside_target(draft, inherits || mode == WRITE_PRIVATE ? 0600 : 0666);
    if (error)
        return calls_for_copy(draft, error) && create_elsewhere(draft) == 0 ? 0 : error;
    return inherits ? copy_permissions(draft, &old) : 0;
}

/* ---- Publishing ---- */

/* Waits until the file's bytes are on the disk. Some file systems cannot, which is no failure. */
static int synchronize(File file)
{
#ifdef F_BARRIERFSYNC
    /* On macOS, fsync alone lets the drive put a later rename on the disk before these bytes. */
    if (fcntl(file, F_BARRIERFSYNC) == 0)
        return 0;
#endif
    int error;
    do {
        error = error_of(fsync(file));
    } while (error == EINTR);
    return error == EINVAL || error == ENOTSUP ? 0 : error;
}

/* Copies the bytes from `start` up to `end` to the same place in the other file. */
static int copy_range(File from, File to, off_t start, off_t end)
{
    while (start < end) {
        char block[PIECE_SIZE];
        const size_t wanted = end - start < PIECE_SIZE ? (size_t)(end - start) : PIECE_SIZE;
        ssize_t count = pread(from, block, wanted, start);
        if (count > 0)
            count = pwrite(to, block, (size_t)count, start);
        if (count > 0)
            start += count;
        else if (count == 0 || errno != EINTR)
            return count == 0 ? EIO : errno;
    }
    return 0;
}

/* Makes one file a copy of another. Only the bytes past its old end need new room on the disk, so
 * they go first: if they do not fit, cutting them off again leaves the old file whole. */
static int copy_file(File from, File to)
{
    const off_t new_size = lseek(from, 0, SEEK_END);
    const off_t old_size = lseek(to, 0, SEEK_END);
    if (new_size < 0 || old_size < 0)
        return errno;
    int error = copy_range(from, to, old_size, new_size);
    if (!error)
        error = synchronize(to);
    if (error)
        return ftruncate(to, old_size) == 0 ? error : errno;
    error = copy_range(from, to, 0, old_size < new_size ? old_size : new_size);
    if (!error)
        error = error_of(ftruncate(to, new_size));
    return error ? error : synchronize(to);
}

/* The last resort, for a target that can be written but not replaced. It heeds no signal. */
static int copy_over_target(Draft *draft)
{
    if (draft->file == NO_FILE)
        draft->file = open(draft->path.string, O_RDONLY);
    const File target = draft->file < 0 ? NO_FILE : open(draft->target.string, O_WRONLY);
    if (target < 0)
        return errno;
    const int error = copy_file(draft->file, target);
    const int late_error = error_of(close(target));
    return error ? error : late_error;
}

int draft_publish(Draft *draft)
{
    if (!draft->path.string[0])
        return copy_over_target(draft);
    int error = synchronize(draft->file);
    if (error)
        return error;
    error = error_of(close(draft->file));
    draft->file = NO_FILE;
    if (error)
        return error;
    error = error_of(rename(draft->path.string, draft->target.string));
    if (!error)
        draft->path.string[0] = '\0';
    return error && calls_for_copy(draft, error) ? copy_over_target(draft) : error;
}

void draft_end(Draft *draft)
{
    if (draft->file != NO_FILE)
        close(draft->file);
    if (draft->path.string[0])
        unlink(draft->path.string);
}
