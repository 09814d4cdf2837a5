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

void transcript_add(Transcript *transcript, Text text, bool is_definition, bool begins_turn)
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
    transcript->passages[transcript->count++] =
        (Passage){(Position)start, (Position)(start + text.length), is_definition, begins_turn};
}

size_t transcript_before_last_turn(const Transcript *transcript)
{
    size_t count = transcript->count - 1;
    while (!transcript->passages[count].begins_turn)
        count--;
    return count;
}

/* Lists the lines, unless `lines` is NULL, and returns how many of them are definitions, or how
 * many there are in all. Definitions are numbered, so a passage of several counts as several. */
static size_t list_lines(const Transcript *transcript, bool only_definitions, ReplLine *lines)
{
    size_t count = 0;
    for (size_t i = 0; i < transcript->count; i++) {
        const Passage *passage = &transcript->passages[i];
        Text rest = {transcript->text + passage->start, passage->end - passage->start};
        if (only_definitions && !passage->is_definition)
            continue;
        do {
            const Text line = passage->is_definition ? take_field(&rest, '\n') : rest;
            if (lines)
                lines[count] = (ReplLine){line, passage->is_definition};
            count++;
        } while (passage->is_definition && rest.length > 0);
    }
    return count;
}

size_t transcript_definition_count(const Transcript *transcript)
{
    return list_lines(transcript, true, NULL);
}

void transcript_write(const Transcript *transcript, Run *run, const Interactive *interactive,
                      Output *output)
{
    if (transcript->count == 0)
        return;
    if (!interactive->write_program) {
        output_text(output, (Text){transcript->text, length_of(transcript)});
        output_byte(output, '\n');
        return;
    }
    const size_t count = list_lines(transcript, false, NULL);
    const size_t size = memory_size(transcript->heap, 0, count, sizeof(ReplLine));
    ReplLine *lines = memory_alloc(transcript->heap, size);
    list_lines(transcript, false, lines);
    interactive->write_program(run, lines, count, output);
    memory_free(transcript->heap, lines, size);
}
