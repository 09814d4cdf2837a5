/* The platform layer for Windows. Text crosses it as UTF-8 and is UTF-16 on the other side, so no
 * code page is involved. Files are read and written through their handles, which never translate
 * line ends. */
#include "cli/platform/platform.h"

#include "cli/platform/shared_windows.h"
#include "esorun/integer.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

#include <windows.h>
#include <winternl.h>

enum {
    MAX_FILES = 16,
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
    case ERROR_FILE_EXISTS:
    case ERROR_ALREADY_EXISTS:
        return EEXIST;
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

int last_errno(void)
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

int adopt_handle(HANDLE handle, File *file)
{
    for (File slot = STANDARD_ERROR + 1; slot < MAX_FILES; slot++) {
        if (!streams[slot].handle) {
            stream_open(&streams[slot], handle);
            *file = slot;
            return 0;
        }
    }
    CloseHandle(handle);
    return EMFILE;
}

HANDLE handle_of(File file)
{
    return streams[file].handle;
}

HANDLE release_handle(File file)
{
    HANDLE handle = streams[file].handle;
    streams[file].handle = NULL;
    return handle;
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

/* Whether the stream is a pipe that has lost its reader. A write of no bytes would tell that too,
 * but the reader could take it for the end of its input. */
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

/* A write that returns `again` goes on in its thread. The caller then offers the same bytes once
 * more, so that call can return the count of the earlier write. */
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
    CloseHandle(release_handle(file));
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
