/* Paths and folders on Windows. */
#include "cli/platform/shared_windows.h"

#include <errno.h>
#include <stdlib.h>
#include <wchar.h>

#include <windows.h>
#include <winternl.h>

const wchar_t *wide_path(const char *path, const wchar_t *ending)
{
    enum {
        MAX_WIDE_PATH = 32768,
        MARGIN = 8, /* Room for the prefix, and for the ending. */
        LONGEST = MAX_WIDE_PATH - 2 * MARGIN,
    };
    static wchar_t given[LONGEST], whole[MAX_WIDE_PATH];
    wchar_t *full = whole + MARGIN;
    if (!MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path, -1, given, LONGEST))
        return NULL;
    const DWORD length = GetFullPathNameW(given, LONGEST, full, NULL);
    if (length == 0 || length >= LONGEST) {
        SetLastError(length == 0 ? ERROR_PATH_NOT_FOUND : ERROR_FILENAME_EXCED_RANGE);
        return NULL;
    }
    const size_t skipped = *ending == L'\\' && full[length - 1] == L'\\';
    wmemcpy(full + length - skipped, ending, wcslen(ending) + 1);

    const bool is_remote = full[0] == L'\\';
    if (length < MAX_PATH - MARGIN || (is_remote && (full[2] == L'?' || full[2] == L'.')))
        return full;
    return is_remote ? wmemcpy(full - 6, L"\\\\?\\UNC", 7) : wmemcpy(full - 4, L"\\\\?\\", 4);
}

static HANDLE open_handle(const char *path, DWORD access, DWORD flags)
{
    const wchar_t *wide = wide_path(path, L"");
    const DWORD sharing = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;
    return wide ? CreateFileW(wide, access, sharing, NULL, OPEN_EXISTING, flags, NULL)
                : INVALID_HANDLE_VALUE;
}

/* Opens a file or folder only to look at it. Unless it `follows`, a link itself is opened. */
static HANDLE open_to_look(const char *path, bool follows)
{
    return open_handle(path, FILE_READ_ATTRIBUTES,
                       FILE_FLAG_BACKUP_SEMANTICS | (follows ? 0 : FILE_FLAG_OPEN_REPARSE_POINT));
}

/* Returns whether it is a symbolic link or a junction. Other reparse points, such as a cloud's
 * files, are not links. */
static bool is_link(HANDLE handle)
{
    FILE_ATTRIBUTE_TAG_INFO tag;
    return GetFileInformationByHandleEx(handle, FileAttributeTagInfo, &tag, sizeof tag) &&
           (tag.FileAttributes & FILE_ATTRIBUTE_REPARSE_POINT) &&
           IsReparseTagNameSurrogate(tag.ReparseTag);
}

static PathFacts facts_of(HANDLE handle, bool is_linked)
{
    BY_HANDLE_FILE_INFORMATION facts;
    if (GetFileType(handle) != FILE_TYPE_DISK || !GetFileInformationByHandle(handle, &facts))
        return (PathFacts){PATH_FILE, 0, is_linked};
    const bool is_folder = facts.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY;
    const PathKind folder = is_linked ? PATH_LINKED_FOLDER : PATH_FOLDER;
    return (PathFacts){.kind = is_folder ? folder : PATH_FILE,
                       .is_link = is_linked,
                       .is_regular = !is_folder,
                       .volume = facts.dwVolumeSerialNumber,
                       .number = (uint64_t)facts.nFileIndexHigh << 32 | facts.nFileIndexLow};
}

/* Returns whether the path is that of a device, such as NUL, or of a named pipe. */
static bool names_device(const char *path)
{
    const wchar_t *wide = wide_path(path, L"");
    return wide && wcsncmp(wide, L"\\\\.\\", 4) == 0 && !wcschr(wide, L':');
}

PathFacts platform_examine(const char *path)
{
    if (names_device(path)) /* To open a pipe, even for a look, would use up its connection. */
        return (PathFacts){PATH_FILE};
    HANDLE handle = open_to_look(path, false);
    if (handle == INVALID_HANDLE_VALUE) {
        const int error = last_errno();
        return (PathFacts){error == ENOENT || error == ENOTDIR ? PATH_MISSING : PATH_UNKNOWN,
                           error};
    }
    const bool is_linked = is_link(handle);
    if (is_linked) {
        CloseHandle(handle);
        handle = open_to_look(path, true);
        if (handle == INVALID_HANDLE_VALUE)
            return (PathFacts){PATH_UNKNOWN, last_errno(), true};
    }
    const PathFacts facts = facts_of(handle, is_linked);
    CloseHandle(handle);
    return facts;
}

PathFacts platform_examine_file(File file)
{
    return facts_of(handle_of(file), false);
}

/* Stores the path of an open file, and returns the error. The usual call fails on some RAM disks,
 * and under Wine for a long path, so the kernel's own name for the file is the second try. */
static int find_path(HANDLE handle, wchar_t path[PATH_SIZE])
{
    const DWORD length = GetFinalPathNameByHandleW(handle, path, PATH_SIZE, 0);
    if (length > 0)
        return length < PATH_SIZE ? 0 : ENAMETOOLONG;
    const int error = last_errno();
    struct {
        UNICODE_STRING name;
        wchar_t room[PATH_SIZE - MAX_PATH];
    } object = {0};
    if (NtQueryObject(handle, ObjectNameInformation, &object, sizeof object, NULL) != 0 ||
        !object.name.Buffer)
        return error;
    const wchar_t *name = object.name.Buffer;
    const bool has_drive = wcsncmp(name, L"\\??\\", 4) == 0;
    wcscpy(path, has_drive ? L"\\\\?" : L"\\\\?\\GLOBALROOT");
    wcsncat(path, name + (has_drive ? 3 : 0), PATH_SIZE - MAX_PATH);
    return 0;
}

int platform_real_path(const char *path, Path *real)
{
    HANDLE handle = open_to_look(path, true);
    if (handle == INVALID_HANDLE_VALUE)
        return last_errno();
    wchar_t wide[PATH_SIZE];
    const int error = find_path(handle, wide);
    CloseHandle(handle);
    if (error)
        return error;
    for (wchar_t *slash = wide; (slash = wcschr(slash, L'\\')) != NULL;)
        *slash = L'/';
    const int size = WideCharToMultiByte(CP_UTF8, 0, wide, -1, real->string, PATH_SIZE, NULL, NULL);
    return size > 0 ? 0 : ENAMETOOLONG;
}

Transfer platform_open(const char *path, Access access, Wait wait, File *file)
{
    (void)wait;
    HANDLE handle = open_handle(path, access == ACCESS_READ ? GENERIC_READ : GENERIC_WRITE, 0);
    if (handle != INVALID_HANDLE_VALUE)
        return (Transfer){.error = adopt_handle(handle, file)};
    if (GetLastError() == ERROR_PIPE_BUSY) {
        Sleep(BRIEF_MILLISECONDS);
        return (Transfer){.again = true};
    }
    const int error = last_errno();
    const PathKind kind = platform_examine(path).kind;
    return (Transfer){.error = kind == PATH_FOLDER || kind == PATH_LINKED_FOLDER ? EISDIR : error};
}

int platform_remove(const char *path)
{
    const wchar_t *wide = wide_path(path, L"");
    return wide && DeleteFileW(wide) ? 0 : last_errno();
}

struct Folder {
    HANDLE search;
    WIN32_FIND_DATAW entry;
    bool has_entry; /* Starting a search finds the first one. */
    char name[3 * MAX_PATH];
};

int platform_open_folder(const char *path, Folder **folder)
{
    const wchar_t *pattern = wide_path(path, L"\\*");
    if (!pattern)
        return last_errno();
    Folder *opened = malloc(sizeof *opened);
    if (!opened)
        return ENOMEM;
    opened->search = FindFirstFileW(pattern, &opened->entry);
    opened->has_entry = opened->search != INVALID_HANDLE_VALUE;
    /* The top folder of an empty drive has not even the entry "." to find. */
    if (!opened->has_entry && GetLastError() != ERROR_FILE_NOT_FOUND) {
        const int error = last_errno();
        free(opened);
        return error;
    }
    *folder = opened;
    return 0;
}

int platform_next_name(Folder *folder, const char **name)
{
    *name = NULL;
    if (folder->search == INVALID_HANDLE_VALUE)
        return 0;
    if (!folder->has_entry && !FindNextFileW(folder->search, &folder->entry))
        return GetLastError() == ERROR_NO_MORE_FILES ? 0 : last_errno();
    folder->has_entry = false;
    if (!WideCharToMultiByte(CP_UTF8, WC_ERR_INVALID_CHARS, folder->entry.cFileName, -1,
                             folder->name, sizeof folder->name, NULL, NULL))
        return last_errno();
    *name = folder->name;
    return 0;
}

void platform_close_folder(Folder *folder)
{
    if (folder->search != INVALID_HANDLE_VALUE)
        FindClose(folder->search);
    free(folder);
}
