#include "tools/repl/transcript.h"

#include "esorun/integer.h"
#include "tools/layout.h"

#include <string.h>

static size_t length_of(const Transcript *transcript)
{
    return transcript->count > 0 ? transcript->passages[transcript->count - 1].end : 0;
}

/* The machine may point into the old block, so that is never freed. As the size doubles, all the
 * old ones together are smaller than the new. */
static void make_room(Transcript *transcript, size_t needed)
{
    if (needed < transcript->capacity)
        return;
    const size_t capacity = size_max(needed + 1, 2 * transcript->capacity);
    uint8_t *text = memory_alloc(transcript->heap, capacity);
    if (transcript->text)
        memcpy(text, transcript->text, length_of(transcript));
    transcript->text = text;
    transcript->capacity = capacity;
}

void transcript_add(Transcript *transcript, Text text, Passage passage)
{
    const size_t start = length_of(transcript) + (transcript->count > 0);
    if (start + text.length > SOURCE_MAX_SIZE)
        unwind_with(transcript->heap->clock->unwinder, STATUS_LIMIT,
                    "the lines would be larger than the 64 MiB a program may have");
    make_room(transcript, start + text.length);
    MEMORY_RESERVE(transcript->heap, transcript->passages, transcript->passage_capacity,
                   transcript->count + 1);
    if (transcript->count > 0)
        transcript->text[start - 1] = '\n';
    memcpy(transcript->text + start, text.bytes, text.length);
    passage.start = (Position)start;
    passage.end = (Position)(start + text.length);
    transcript->passages[transcript->count++] = passage;
}

void transcript_note_origin(Transcript *transcript, const char *name, uint32_t line)
{
    Excerpts *excerpts = &transcript->excerpts;
    if (!transcript->last_name || strcmp(transcript->last_name, name) != 0) {
        const size_t size = strlen(name) + 1;
        transcript->last_name = memcpy(memory_alloc(transcript->heap, size), name, size);
    }
    MEMORY_RESERVE(transcript->heap, excerpts->at, excerpts->capacity, excerpts->count + 1);
    const Passage *passage = &transcript->passages[transcript->count - 1];
    excerpts->at[excerpts->count++] =
        (Excerpt){passage->start, passage->end, transcript->last_name, line};
}

void transcript_add_script_line(Transcript *transcript, Text line)
{
    if (line.length > 0 && transcript->script_line.length == 0) {
        transcript->script_line = text_copy(transcript->heap, line);
        transcript->script_count = transcript->count;
    }
}

void transcript_set_file(Transcript *transcript, Text file)
{
    if (transcript->count > 0) {
        transcript->file = text_copy(transcript->heap, file);
        transcript->file_count = transcript->count;
    }
}

static void forget(Heap *heap, Text *text)
{
    memory_free_text(heap, *text);
    *text = (Text){0};
}

void transcript_cut(Transcript *transcript, size_t count)
{
    Excerpts *excerpts = &transcript->excerpts;
    transcript->count = count;
    while (excerpts->count > 0 && excerpts->at[excerpts->count - 1].end > length_of(transcript))
        excerpts->count--;
    if (count < transcript->ignored_options_count)
        transcript->ignored_options_count = 0;
    if (count <= transcript->script_count)
        forget(transcript->heap, &transcript->script_line);
    if (count < transcript->file_count)
        forget(transcript->heap, &transcript->file);
}

size_t transcript_before_last_turn(const Transcript *transcript)
{
    size_t count = transcript->count - 1;
    while (!transcript->passages[count].begins_turn)
        count--;
    return count;
}

bool transcript_is_one_file(const Transcript *transcript)
{
    return transcript->file.length > 0 && transcript->count == transcript->file_count;
}
