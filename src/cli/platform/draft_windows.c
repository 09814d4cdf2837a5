/* Drafts on Windows, where a file's permissions are its access control list. */
#include "cli/platform/draft.h"

#include "cli/platform/shared_windows.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <wchar.h>

#include <windows.h>

#include <aclapi.h>
#include <sddl.h>

enum {
    MAX_NAMES = 10000 /* How many names a draft tries. */
};

bool draft_is_impossible(const char *path)
{
    const PathFacts facts = platform_examine(path);
    return facts.kind == PATH_FILE && !facts.is_regular;
}

/* Returns the permissions that the draft is to have, or NULL for those that its folder hands down.
 * Free them with LocalFree. */
static PSECURITY_DESCRIPTOR permissions_for(const Draft *draft)
{
    static const wchar_t owner_alone[] = L"D:P(A;;FA;;;OW)";
    PSECURITY_DESCRIPTOR permissions = NULL;
    const wchar_t *target = wide_path(draft->target.string, L"");
    if (draft->mode == WRITE_PRIVATE)
        ConvertStringSecurityDescriptorToSecurityDescriptorW(owner_alone, SDDL_REVISION_1,
                                                             &permissions, NULL);
    else if (target)
        GetNamedSecurityInfoW(target, SE_FILE_OBJECT, DACL_SECURITY_INFORMATION, NULL, NULL, NULL,
                              NULL, &permissions);
    return permissions;
}

/* Creates the draft beside its target. Its name is its own, so the target's may have any length. */
static int create_beside_target(Draft *draft, PSECURITY_DESCRIPTOR permissions)
{
    SECURITY_ATTRIBUTES security = {sizeof security, permissions, FALSE};
    const char *target = draft->target.string;
    const int folder_length = (int)(path_name(target) - target);
    int error = EEXIST;
    for (int count = 0; count < MAX_NAMES && error == EEXIST; count++) {
        Path path;
        if (snprintf(path.string, PATH_SIZE, "%.*s.esorun-%lu-%d.tmp", folder_length, target,
                     GetCurrentProcessId(), count) >= PATH_SIZE)
            return ENAMETOOLONG;
        const wchar_t *wide = wide_path(path.string, L"");
        HANDLE handle = wide ? CreateFileW(wide, GENERIC_WRITE, 0, &security, CREATE_NEW, 0, NULL)
                             : INVALID_HANDLE_VALUE;
        if (handle != INVALID_HANDLE_VALUE) {
            draft->path = path;
            return adopt_handle(handle, &draft->file);
        }
        error = last_errno();
    }
    return error;
}

static bool is_read_only(const char *path)
{
    const wchar_t *wide = wide_path(path, L"");
    const DWORD attributes = wide ? GetFileAttributesW(wide) : INVALID_FILE_ATTRIBUTES;
    return attributes != INVALID_FILE_ATTRIBUTES && (attributes & FILE_ATTRIBUTE_READONLY);
}

int draft_begin(Draft *draft, const char *path, WriteMode mode)
{
    *draft = (Draft){.mode = mode, .file = NO_FILE};
    const PathFacts old = platform_examine(path);
    if (old.kind == PATH_FOLDER || old.kind == PATH_LINKED_FOLDER)
        return EISDIR;
    int error = 0;
    if (old.is_link && mode != WRITE_ENTRY)
        error = platform_real_path(path, &draft->target);
    else if (snprintf(draft->target.string, PATH_SIZE, "%s", path) >= PATH_SIZE)
        error = ENAMETOOLONG;
    if (error)
        return error;
    if (is_read_only(draft->target.string))
        return EACCES;
    PSECURITY_DESCRIPTOR permissions = permissions_for(draft);
    error = create_beside_target(draft, permissions);
    LocalFree(permissions);
    return error;
}

/* Windows has no simple way to ask whether a folder may be written, so this tries it. */
int draft_foresee(const char *path, WriteMode mode)
{
    Draft draft;
    const int error = draft_begin(&draft, path, mode);
    draft_end(&draft);
    return error;
}

static int rename_to_target(const Draft *draft)
{
    const wchar_t *wide = wide_path(draft->path.string, L"");
    wchar_t *from = wide ? _wcsdup(wide) : NULL;
    if (!from)
        return ENOMEM;
    const wchar_t *to = wide_path(draft->target.string, L"");
    const DWORD flags = MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH;
    const int error = to && MoveFileExW(from, to, flags) ? 0 : last_errno();
    free(from);
    return error;
}

int draft_publish(Draft *draft)
{
    if (!FlushFileBuffers(handle_of(draft->file)))
        return last_errno();
    HANDLE handle = release_handle(draft->file);
    draft->file = NO_FILE;
    const int error = CloseHandle(handle) ? rename_to_target(draft) : last_errno();
    if (!error)
        draft->path.string[0] = '\0';
    return error;
}

void draft_end(Draft *draft)
{
    platform_close(draft->file);
    if (draft->path.string[0])
        platform_remove(draft->path.string);
}
