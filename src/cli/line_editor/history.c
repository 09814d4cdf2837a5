/* Each line is added to the end of the file as soon as it is typed, under a lock. So prompts that
 * run side by side lose nothing of each other's, and neither does one that is killed. */
#include "cli/line_editor/history.h"

#include "cli/line_editor/history_file.h"
#include "cli/write_file.h"
#include "tools/byte_list.h"
#include "tools/layout.h"

#include <stdlib.h>
#include <string.h>

#define HEADING_START "esorun history, version "
#define HEADING HEADING_START "1\n"

enum {
    LONGEST_STORED_ENTRY = 64 << 10,
    KEPT_SIZE = 1 << 20, /* How much of the file's end is read, and kept when it is trimmed. */
    LARGEST_FILE = 2 * KEPT_SIZE,
};

/* ---- In memory ---- */

/* Returns whether the line was worth keeping. */
static bool remember(History *history, Text line)
{
    const size_t count = history->count;
    if (text_trimmed(line).length == 0 ||
        (count > 0 && text_equals(line, history->entries[count - 1])))
        return false;
    const Text copy = text_copy(history->heap, line);
    if (count == HISTORY_SIZE) {
        memory_free_text(history->heap, history->entries[0]);
        memmove(history->entries, history->entries + 1, --history->count * sizeof(Text));
    }
    history->entries[history->count++] = copy;
    return true;
}

bool history_search(const History *history, Text wanted, size_t before, HistoryMatch *match)
{
    while (before-- > 0) {
        const Text entry = history->entries[before];
        for (size_t offset = 0; offset < entry.length; offset++) {
            if (text_starts_with(text_after(entry, offset), wanted)) {
                *match = (HistoryMatch){before, offset};
                return true;
            }
        }
    }
    return false;
}

/* ---- Reading the file ---- */

static void find_path(History *history, const char *tool, const char *language)
{
    const char *choice = getenv("ESORUN_HISTORY");
    const char *state = getenv("XDG_STATE_HOME");
    const bool has_state = state && *state == '/';
    const char *base = has_state ? state : getenv("HOME");
    if ((choice && strcmp(choice, "off") == 0) || !base || !*base)
        return;
    const int length = snprintf(history->path, sizeof history->path, "%s%s/esorun/%s-%s.history",
                                base, has_state ? "" : "/.local/state", tool, language);
    if (length < 0 || (size_t)length >= sizeof history->path)
        history->path[0] = '\0';
}

/* A later release may store its history in another way. Such a file is left alone. */
static bool is_of_another_version(const HistoryFile *file)
{
    uint8_t bytes[sizeof HEADING - 1];
    const Text start = {bytes, history_file_read(file, 0, bytes, sizeof bytes)};
    return start.length == sizeof bytes && text_starts_with(start, text_of(HEADING_START)) &&
           !text_equals(start, text_of(HEADING));
}

/* Reads the last KEPT_SIZE bytes of the file into the buffer, and returns the whole lines there. */
static Text read_last_lines(const HistoryFile *file, uint8_t *buffer)
{
    const uint64_t offset = file->size > KEPT_SIZE ? file->size - KEPT_SIZE : 0;
    Text lines = {buffer, history_file_read(file, offset, buffer, KEPT_SIZE)};
    while (lines.length > 0 && lines.bytes[lines.length - 1] != '\n')
        lines.length--;
    if (offset > 0 || text_starts_with(lines, text_of(HEADING)))
        take_field(&lines, '\n');
    return lines;
}

/* Whether the line could have been typed: it is UTF-8, with no control code but for those stored.
 */
static bool is_sound(Text line)
{
    for (size_t length; line.length > 0; line = text_after(line, length)) {
        Character character;
        length = utf8_decode(line, &character);
        if (length == 0 || (character < ' ' && character != '\t' && character != '\n'))
            return false;
    }
    return true;
}

static void replace_bytes(uint8_t *bytes, size_t length, uint8_t old, uint8_t replacement)
{
    for (size_t i = 0; i < length; i++)
        bytes[i] = bytes[i] == old ? replacement : bytes[i];
}

void history_load(History *history, const char *tool, const char *language)
{
    HistoryFile file;
    find_path(history, tool, language);
    uint8_t *buffer = memory_alloc(history->heap, KEPT_SIZE);
    Text lines = text_of("");
    if (*history->path && history_file_open(history->path, &file) == 0) {
        if (!is_of_another_version(&file))
            lines = read_last_lines(&file, buffer);
        platform_close(file.file);
    }
    while (lines.length > 0) {
        const Text entry = take_field(&lines, '\n');
        replace_bytes(buffer + (entry.bytes - buffer), entry.length, '\r', '\n');
        if (is_sound(entry))
            remember(history, entry);
    }
    memory_free(history->heap, buffer, KEPT_SIZE);
}

/* ---- Adding to the file ---- */

typedef struct Addition {
    History *history;
    Text line;
    HistoryFile file;
    ByteList bytes; /* What is to be written. */
} Addition;

static _Noreturn void give_up(const Addition *addition, const char *reason)
{
    run_stop(addition->history->run, STATUS_IO, NO_POSITION, "cannot write %s: %s",
             addition->history->path, reason);
}

/* What must come before a new entry: the heading, or the end of a line that was left without one.
 */
static const char *lead_in(const HistoryFile *file)
{
    uint8_t last = '\n';
    if (file->size == 0)
        return HEADING;
    history_file_read(file, file->size - 1, &last, 1);
    return last == '\n' ? "" : "\n";
}

/* Puts a file with only the newer entries in the place of this one. */
static void trim(Addition *addition)
{
    ByteList *bytes = &addition->bytes;
    const size_t heading = strlen(HEADING);
    MEMORY_RESERVE(bytes->heap, bytes->bytes, bytes->capacity, heading + KEPT_SIZE);
    const Text lines = read_last_lines(&addition->file, bytes->bytes + heading);
    if (lines.length == 0)
        return; /* The read has failed, as the entry that was just added is missing. */
    memmove(bytes->bytes + heading, lines.bytes, lines.length);
    memcpy(bytes->bytes, HEADING, heading);
    file_write(addition->history->run, addition->history->path,
               (Text){bytes->bytes, heading + lines.length});
}

static void add_to_file(void *context)
{
    Addition *addition = context;
    HistoryFile *file = &addition->file;
    ByteList *bytes = &addition->bytes;
    HistoryFile opened;
    int error = history_file_open_to_add(addition->history->path, &opened);
    if (error)
        give_up(addition, strerror(error));
    *file = opened;
    if (is_of_another_version(file))
        give_up(addition, "a later release of esorun wrote it");

    byte_list_add(bytes, text_of(lead_in(file)));
    const size_t start = bytes->length;
    byte_list_add(bytes, addition->line);
    replace_bytes(bytes->bytes + start, addition->line.length, '\n', '\r');
    byte_list_add(bytes, text_of("\n"));
    error = history_file_add(file, byte_list_text(bytes));
    if (error)
        give_up(addition, strerror(error));
    if (file->size > LARGEST_FILE && file->is_locked)
        trim(addition);
}

void history_add(History *history, Text line)
{
    Run *run = history->run;
    if (!remember(history, line) || !*history->path || line.length > LONGEST_STORED_ENTRY)
        return;
    Addition addition = {history, line, {NO_FILE}, {history->heap}};
    const Ending ending = run_attempt(run, add_to_file, &addition);
    platform_close(addition.file.file);
    memory_free(history->heap, addition.bytes.bytes, addition.bytes.capacity);
    if (ending.status == STATUS_STOPPED)
        run_pass_on(run, &ending);
    if (ending_is_normal(&ending) || history->has_warned)
        return;
    history->has_warned = true;
    char warning[MESSAGE_SIZE + 80];
    snprintf(warning, sizeof warning,
             "the history is not kept (ESORUN_HISTORY=off stops trying): %s", ending.message);
    message_write(run_err_pen(run), &run->source, NO_POSITION, SEVERITY_WARNING, warning);
}
