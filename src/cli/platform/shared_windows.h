/* What the Windows files of the platform layer share. */
#ifndef CLI_SHARED_WINDOWS_H
#define CLI_SHARED_WINDOWS_H

#include "cli/platform/platform.h"

#include <stddef.h>

enum {
    BRIEF_MILLISECONDS = 50
};

typedef void *HANDLE; /* As in windows.h. */

/* Returns the errno value for the error of the last call to Windows. */
int last_errno(void);

/* Makes a File that owns the handle. Returns the error, and has then closed the handle. */
int adopt_handle(HANDLE handle, File *file);

HANDLE handle_of(File file);

/* Ends the File, and returns its handle, which the caller must close. */
HANDLE release_handle(File file);

/* Returns the path and its ending in UTF-16, which lasts until the next call. A long one gets the
 * prefix that lifts the limit of 260 characters. On failure, returns NULL and sets the last error.
 */
const wchar_t *wide_path(const char *path, const wchar_t *ending);

#endif
