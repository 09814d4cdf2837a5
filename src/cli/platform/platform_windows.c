/* The platform layer for Windows. Text crosses it as UTF-8 and is UTF-16 on the other side, so no
 * code page is involved. Files are read and written through their handles, which never translate
 * line ends. */
#include "cli/platform/platform.h"

#include "esorun/integer.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

#include <windows.h>
#include <winternl.h>

enum {
    BRIEF_MILLISECONDS = 50,
    MAX_FILES = 16,
    MAX_WIDE_PATH = 32768,
    ERRAND_SIZE = 64 << 10,
    CONSOLE_PIECE = 4096, /* In UTF-16 units, each of which is at most three bytes of UTF-8. */
};

static int errno_of(DWORD error)
{
    switch (error) {
    case ERROR_SUCCESS:
        return 0;
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
    case ERROR_INVALID_NAME:
    case ERROR_INVALID_DRIVE:
        return ENOENT;
    case ERROR_DIRECTORY:
        return ENOTDIR;
    case ERROR_ACCESS_DENIED:
    case ERROR_SHARING_VIOLATION:
    case ERROR_LOCK_VIOLATION:
    case ERROR_WRITE_PROTECT:
        return EACCES;
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL:
        return ENOSPC;
    case ERROR_INVALID_HANDLE:
        return EBADF;
    case ERROR_NOT_ENOUGH_MEMORY:
    case ERROR_OUTOFMEMORY:
        return ENOMEM;
    case ERROR_FILENAME_EXCED_RANGE:
        return ENAMETOOLONG;
    case ERROR_NO_UNICODE_TRANSLATION:
        return EILSEQ;
    default:
        return EIO;
    }
}

static int last_errno(void)
{
    return errno_of(GetLastError());
}

/* ---- Streams ----
 *
 * Windows cannot poll a pipe or a console that another process has opened. So each call that might
 * wait is an errand for a thread of its own, and the caller waits for that thread only briefly. An
 * errand that outlasts the wait goes on, and the caller's next try collects its result. It works in
 * the stream's buffer, as the caller's may be gone by then. */

typedef struct Stream {
    HANDLE handle; /* NULL if the slot is free. */
    HANDLE errand; /* The thread, or NULL. While it runs, only it may change the fields below. */

    size_t start, end; /* The bytes of the buffer that are to be written, or have been read. */
    uint8_t buffer[ERRAND_SIZE];
    size_t unfinished_length;
    uint8_t unfinished[UTF8_MAX_LENGTH]; /* The start of a character for the console. */
    DWORD error;
    bool is_disk, is_console;
} Stream;

static Stream streams[MAX_FILES];

static void stream_open(Stream *stream, HANDLE handle)
{
    DWORD mode;
    stream->handle = handle ? handle : INVALID_HANDLE_VALUE;
    stream->is_disk = GetFileType(handle) == FILE_TYPE_DISK;
    stream->is_console = GetConsoleMode(handle, &mode);
    stream->start = stream->end = stream->unfinished_length = 0;
}

/* Starts the errand, unless it is under way. Returns whether it has ended within a brief wait. */
static bool errand_ends(Stream *stream, LPTHREAD_START_ROUTINE task)
{
    if (!stream->errand) {
        stream->error = ERROR_SUCCESS;
        stream->errand = stream->is_disk ? NULL : CreateThread(NULL, 0, task, stream, 0, NULL);
    }
    if (!stream->errand) {
        task(stream);
        return true;
    }
    if (WaitForSingleObject(stream->errand, BRIEF_MILLISECONDS) == WAIT_TIMEOUT)
        return false;
    CloseHandle(stream->errand);
    stream->errand = NULL;
    return true;
}

static DWORD WINAPI read_bytes(void *context)
{
    Stream *stream = context;
    DWORD count = 0;
    if (!ReadFile(stream->handle, stream->buffer, ERRAND_SIZE, &count, NULL))
        stream->error = GetLastError();
    stream->start = 0;
    stream->end = count;
    return 0;
}

/* As on a Unix terminal, a line ends in a line feed alone. At its start, Windows' Ctrl-Z ends the
 * input, and so does Ctrl-D, which the prompts name. */
static DWORD WINAPI read_console(void *context)
{
    enum {
        CONTROL_D = 0x04,
        CONTROL_Z = 0x1A
    };
    Stream *stream = context;
    wchar_t wide[CONSOLE_PIECE + 1];
    DWORD count = 0, more = 0;
    SetLastError(ERROR_SUCCESS);
    if (!ReadConsoleW(stream->handle, wide, CONSOLE_PIECE, &count, NULL) || count == 0)
        stream->error = GetLastError();
    else if (IS_HIGH_SURROGATE(wide[count - 1]) || wide[count - 1] == L'\r')
        ReadConsoleW(stream->handle, wide + count, 1, &more, NULL);

    int kept = 0;
    for (DWORD i = 0; i < count + more && wide[0] != CONTROL_Z && wide[0] != CONTROL_D; i++)
        if (wide[i] != L'\r')
            wide[kept++] = wide[i];
    stream->start = 0;
    stream->end = (size_t)WideCharToMultiByte(CP_UTF8, 0, wide, kept, (char *)stream->buffer,
                                              ERRAND_SIZE, NULL, NULL);
    return 0;
}

static DWORD WINAPI write_bytes(void *context)
{
    Stream *stream = context;
    DWORD count = 0;
    if (!WriteFile(stream->handle, stream->buffer, (DWORD)stream->end, &count, NULL))
        stream->error = GetLastError();
    stream->end = count;
    return 0;
}

/* A character that is cut short waits in `unfinished` for its rest. */
static DWORD WINAPI write_console(void *context)
{
    Stream *stream = context;
    uint8_t bytes[UTF8_MAX_LENGTH + CONSOLE_PIECE];
    stream->end = size_min(stream->end, CONSOLE_PIECE);
    memcpy(bytes, stream->unfinished, stream->unfinished_length);
    memcpy(bytes + stream->unfinished_length, stream->buffer, stream->end);
    const size_t length = stream->unfinished_length + stream->end;

    size_t held = size_min(length, UTF8_MAX_LENGTH - 1);
    while (held > 0 && !utf8_is_unfinished((Text){bytes + length - held, held}))
        held--;
    memcpy(stream->unfinished, bytes + length - held, held);
    stream->unfinished_length = held;

    wchar_t wide[sizeof bytes];
    DWORD count = (DWORD)MultiByteToWideChar(CP_UTF8, 0, (const char *)bytes, (int)(length - held),
                                             wide, COUNT_OF(wide));
    if (count > 0 && !WriteConsoleW(stream->handle, wide, count, &count, NULL))
        stream->error = GetLastError();
    return 0;
}

static const Transfer AGAIN = {.again = true};

Transfer platform_read(File file, uint8_t *bytes, size_t capacity)
{
    Stream *stream = &streams[file];
    if (stream->errand || stream->start == stream->end) {
        /* Ctrl-C aborts a read of the console. */
        if (!errand_ends(stream, stream->is_console ? read_console : read_bytes) ||
            stream->error == ERROR_OPERATION_ABORTED)
            return AGAIN;
        if (stream->error != ERROR_BROKEN_PIPE && stream->error != ERROR_MORE_DATA && stream->error)
            return (Transfer){.error = errno_of(stream->error)};
    }
    const size_t count = size_min(capacity, stream->end - stream->start);
    memcpy(bytes, stream->buffer + stream->start, count);
    stream->start += count;
    return (Transfer){.count = count};
}

void platform_unread(File file, size_t count)
{
    Stream *stream = &streams[file];
    if (!stream->is_disk)
        return;
    const LARGE_INTEGER back = {.QuadPart = -(LONGLONG)(count + stream->end - stream->start)};
    SetFilePointerEx(stream->handle, back, NULL, FILE_CURRENT);
    stream->start = stream->end;
}

/* A write of no bytes would tell too, but the reader could take it for the end. */
static bool reader_is_gone(const Stream *stream)
{
    enum {
        PIPE_IS_CLOSING = 4
    };
    IO_STATUS_BLOCK result;
    FILE_PIPE_LOCAL_INFORMATION pipe;
    return !stream->errand && GetFileType(stream->handle) == FILE_TYPE_PIPE &&
           NtQueryInformationFile(stream->handle, &result, &pipe, sizeof pipe,
                                  FilePipeLocalInformation) == 0 &&
           pipe.NamedPipeState == PIPE_IS_CLOSING;
}

/* After `again`, a caller's next text starts with the same bytes, so the count still fits it. */
Transfer platform_write(File file, Text text, Wait wait)
{
    (void)wait;
    Stream *stream = &streams[file];
    if (text.length == 0)
        return (Transfer){.closed = reader_is_gone(stream)};
    if (!stream->errand) {
        stream->end = size_min(text.length, ERRAND_SIZE);
        memcpy(stream->buffer, text.bytes, stream->end);
    }
    if (!errand_ends(stream, stream->is_console ? write_console : write_bytes))
        return AGAIN;
    if (stream->error == ERROR_NO_DATA || stream->error == ERROR_BROKEN_PIPE ||
        stream->error == ERROR_PIPE_NOT_CONNECTED)
        return (Transfer){.closed = true};
    return (Transfer){.count = size_min(stream->end, text.length),
                      .error = errno_of(stream->error)};
}

void platform_close(File file)
{
    if (file <= STANDARD_ERROR)
        return;
    Stream *stream = &streams[file];
    if (stream->errand) {
        CancelSynchronousIo(stream->errand);
        if (!errand_ends(stream, read_bytes))
            return; /* Closing would wait for it. The slot stays taken. */
    }
    CloseHandle(stream->handle);
    stream->handle = NULL;
}

bool platform_is_terminal(File file)
{
    return streams[file].is_console;
}

bool platform_shows_color(File file)
{
    const char *kind = getenv("TERM");
    HANDLE handle = streams[file].handle;
    DWORD mode;
    return !(kind && strcmp(kind, "dumb") == 0) && GetConsoleMode(handle, &mode) &&
           SetConsoleMode(handle, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
}

/* ---- The process ---- */

static atomic_int *request_flag;

/* Windows calls this in a new thread. After any event but the two keys, it ends the process as soon
 * as this returns, so this then gives the run time to write its output. */
static BOOL WINAPI note_event(DWORD event)
{
    int none = REQUEST_NONE;
    if (event == CTRL_C_EVENT)
        atomic_compare_exchange_strong(request_flag, &none, REQUEST_INTERRUPT);
    else
        atomic_store(request_flag, REQUEST_STOP);
    if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT)
        Sleep(INFINITE);
    return TRUE;
}

/* One block holds the pointers, and after them the strings. */
static char **arguments_as_utf8(void)
{
    const wchar_t *line = GetCommandLineW();
    int count = 0;
    wchar_t **wide = CommandLineToArgvW(line, &count);
    int room = 3 * (int)wcslen(line) + count;
    char **arguments = wide ? calloc(1, (size_t)count * sizeof *arguments + (size_t)room) : NULL;
    if (!arguments)
        ExitProcess(STATUS_LIMIT);
    char *next = (char *)(arguments + count);
    for (int i = 1; i < count; i++) {
        const int size = WideCharToMultiByte(CP_UTF8, 0, wide[i], -1, next, room, NULL, NULL);
        arguments[i - 1] = next;
        next += size;
        room -= size;
    }
    LocalFree(wide);
    return arguments;
}

/* `argv` is of no use: it has lost whatever the code page lacks. */
char **platform_start(int argc, char **argv, atomic_int *request)
{
    (void)argc;
    (void)argv;
    request_flag = request;
    SetConsoleCtrlHandler(note_event, TRUE);
    stream_open(&streams[STANDARD_INPUT], GetStdHandle(STD_INPUT_HANDLE));
    stream_open(&streams[STANDARD_OUTPUT], GetStdHandle(STD_OUTPUT_HANDLE));
    stream_open(&streams[STANDARD_ERROR], GetStdHandle(STD_ERROR_HANDLE));
    return arguments_as_utf8();
}

/* Windows has no status for a broken pipe, so that takes the one which a Unix shell shows. */
void platform_die(void)
{
    enum {
        BROKEN_PIPE_EXIT = 141
    };
    ExitProcess(atomic_load(request_flag) != REQUEST_NONE ? CONTROL_C_EXIT : BROKEN_PIPE_EXIT);
}

double platform_now(void)
{
    LARGE_INTEGER ticks, frequency;
    QueryPerformanceCounter(&ticks);
    QueryPerformanceFrequency(&frequency);
    return (double)ticks.QuadPart / (double)frequency.QuadPart;
}

/* ---- Paths and folders ---- */

/* The path and its ending in UTF-16, until the next call. A long one gets the prefix \\?\ that
 * lifts the limit of 260 characters. Returns NULL and sets the last error if it cannot. */
static const wchar_t *wide_path(const char *path, const wchar_t *ending)
{
    enum {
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

static HANDLE open_handle(const char *path, DWORD access, DWORD disposition, DWORD flags)
{
    const wchar_t *wide = wide_path(path, L"");
    const DWORD sharing = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;
    return wide ? CreateFileW(wide, access, sharing, NULL, disposition, flags, NULL)
                : INVALID_HANDLE_VALUE;
}

/* Looks at the path itself, or with `follows` at what it leads to. Returns the error. */
static int read_tag(const char *path, bool follows, FILE_ATTRIBUTE_TAG_INFO *tag)
{
    HANDLE handle =
        open_handle(path, FILE_READ_ATTRIBUTES, OPEN_EXISTING,
                    FILE_FLAG_BACKUP_SEMANTICS | (follows ? 0 : FILE_FLAG_OPEN_REPARSE_POINT));
    if (handle == INVALID_HANDLE_VALUE)
        return last_errno();
    /* A device has no attributes, and some file systems have no tags. */
    BY_HANDLE_FILE_INFORMATION facts;
    if (!GetFileInformationByHandleEx(handle, FileAttributeTagInfo, tag, sizeof *tag))
        *tag = (FILE_ATTRIBUTE_TAG_INFO){
            GetFileInformationByHandle(handle, &facts) ? facts.dwFileAttributes : 0, 0};
    CloseHandle(handle);
    return 0;
}

/* A symbolic link or a junction. Other reparse points, such as a cloud's files, are not links. */
static bool is_link(FILE_ATTRIBUTE_TAG_INFO tag)
{
    return (tag.FileAttributes & FILE_ATTRIBUTE_REPARSE_POINT) &&
           IsReparseTagNameSurrogate(tag.ReparseTag);
}

PathFacts platform_examine(const char *path)
{
    FILE_ATTRIBUTE_TAG_INFO tag = {0};
    int error = read_tag(path, false, &tag);
    if (error)
        return (PathFacts){error == ENOENT || error == ENOTDIR ? PATH_MISSING : PATH_UNKNOWN,
                           error};
    const bool is_linked = is_link(tag);
    error = is_linked ? read_tag(path, true, &tag) : 0;
    if (error)
        return (PathFacts){PATH_UNKNOWN, error};
    if (!(tag.FileAttributes & FILE_ATTRIBUTE_DIRECTORY))
        return (PathFacts){PATH_FILE, 0};
    return (PathFacts){is_linked ? PATH_LINKED_FOLDER : PATH_FOLDER, 0};
}

Transfer platform_open(const char *path, Access access, Wait wait, File *file)
{
    (void)wait;
    File slot = STANDARD_ERROR + 1;
    while (slot < MAX_FILES && streams[slot].handle)
        slot++;
    if (slot == MAX_FILES)
        return (Transfer){.error = EMFILE};
    FILE_ATTRIBUTE_TAG_INFO tag = {0};
    if (access == ACCESS_WRITE_NO_LINK && read_tag(path, false, &tag) == 0 && is_link(tag))
        return (Transfer){.error = ELOOP};

    HANDLE handle = access == ACCESS_READ ? open_handle(path, GENERIC_READ, OPEN_EXISTING, 0)
                                          : open_handle(path, GENERIC_WRITE, CREATE_ALWAYS, 0);
    if (handle != INVALID_HANDLE_VALUE) {
        stream_open(&streams[slot], handle);
        *file = slot;
        return (Transfer){0};
    }
    if (GetLastError() == ERROR_PIPE_BUSY) {
        Sleep(BRIEF_MILLISECONDS);
        return AGAIN;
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
