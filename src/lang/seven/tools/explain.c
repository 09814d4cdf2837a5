/* --explain for 7. A source takes no input and writes nothing: all that it does is build sections.
 * So it is explained by running it, a piece at a time. A piece is a run of digits on one line, or a
 * 7 with all that follows up to the 6 that matches it. A 7 that nothing matches starts a section,
 * and is explained together with the piece after it. */
#include "lang/seven/machine.h"
#include "lang/seven/tools/tools.h"

#include <string.h>

enum {
    LONGEST_SHOWN = 40,
    MEANING_SIZE = 256,
};

typedef struct Reader {
    SevenMachine *m;
    const Command *commands;
    size_t length, at;
    bool *is_lasting; /* For each command: whether it is a 7 that no 6 matches. */
    size_t code_end;  /* Where the last section that is not empty is finished. */
    Output meaning;
} Reader;

static void find_lasting_bars(Reader *reader)
{
    size_t sixes = 0;
    for (size_t i = reader->length; i-- > 0;) {
        run_poll(reader->m->run);
        const Command command = reader->commands[i];
        reader->is_lasting[i] = command == BAR && sixes == 0;
        sixes += command == PACIFY;
        sixes -= command == BAR && sixes > 0;
        if (command < ACTIVE && reader->code_end == 0)
            reader->code_end = i + 1;
    }
}

static bool ends_section(const Reader *reader)
{
    return reader->at == reader->length || reader->is_lasting[reader->at];
}

static void run_next(Reader *reader)
{
    run_poll(reader->m->run);
    seven_run_written(reader->m, reader->commands[reader->at++]);
}

/* Writes the words, and then the start of the last section. */
static void say_section(Reader *reader, const char *words)
{
    const Section *section = reader->m->frame.last;
    Output *meaning = &reader->meaning;
    output_string(meaning, words);
    output_string(meaning, section_is_empty(section) ? "(empty)" : "");
    Stream stream = stream_new(&reader->m->run->heap);
    stream_push_section(&stream, section);
    for (uint64_t i = 0; i < LONGEST_SHOWN && i < section_length(section); i++)
        output_byte(meaning, (uint8_t)command_symbol((Command)stream_take(&stream, 0)));
    output_string(meaning, section_length(section) > LONGEST_SHOWN ? "..." : "");
    stream_free(&stream);
}

static bool starts_line(const Reader *reader)
{
    const Position from = seven_position(reader->m, reader->at - 1);
    return memchr(reader->m->run->source.text.bytes + from, '\n',
                  seven_position(reader->m, reader->at) - from) != NULL;
}

static void run_piece(Reader *reader)
{
    if (reader->commands[reader->at] != BAR) {
        do
            run_next(reader);
        while (reader->at < reader->length && reader->commands[reader->at] < ACTIVE &&
               !starts_line(reader));
        return;
    }
    size_t depth = 0;
    do {
        depth += reader->commands[reader->at] == BAR;
        depth -= reader->commands[reader->at] == PACIFY;
        run_next(reader);
    } while (depth > 0);
}

static void explain_first_piece(Reader *reader)
{
    if (!ends_section(reader))
        run_piece(reader);
    if (ends_section(reader) && section_is_empty(reader->m->frame.last))
        output_string(&reader->meaning, "an empty section");
    else
        say_section(reader, ends_section(reader) ? "the section " : "start a section with ");
}

/* Explains a piece that adds to a section. To show it alone, it is built after an extra bar, and
 * then joined on. */
static void explain_later_piece(Reader *reader)
{
    SevenFrame *frame = &reader->m->frame;
    seven_run_written(reader->m, BAR);
    run_piece(reader);
    say_section(reader, "append ");
    frame_has_bars(frame, 1);
    section_add_section(&reader->m->run->heap, frame->last - 1, frame->last);
    frame_drop(frame);
    if (ends_section(reader))
        say_section(reader, ", which makes ");
}

static void explain_lone_six(Reader *reader)
{
    if (frame_has_bars(&reader->m->frame, 1)) {
        run_next(reader);
        say_section(reader, "pacify, and join to the section before: ");
    } else {
        reader->at = reader->length;
        reader->code_end = 0;
        output_string(&reader->meaning, "fail, as the frame has no bar left for this 6");
    }
}

/* Runs the next piece and writes its meaning. Returns how deep its gloss is to be indented. */
static size_t explain_piece(Reader *reader)
{
    size_t depth = 0;
    if (reader->commands[reader->at] == PACIFY) {
        explain_lone_six(reader);
    } else if (reader->at == 0 || reader->is_lasting[reader->at]) {
        if (reader->is_lasting[reader->at])
            run_next(reader);
        explain_first_piece(reader);
    } else {
        explain_later_piece(reader);
        depth = 1;
    }
    if (ends_section(reader) && reader->code_end > 0 && reader->at >= reader->code_end) {
        output_string(&reader->meaning, frame_has_bars(&reader->m->frame, 1)
                                            ? "; this is the code that runs"
                                            : "; with no bar before it, it cannot run");
        reader->code_end = 0;
    }
    return depth;
}

/* Returns the kind of the next piece, which is an empty section, works on sections with a 6, or
 * only appends digits. */
static GlossKind next_kind(const Reader *reader)
{
    const size_t at = reader->at + reader->is_lasting[reader->at];
    if (at == reader->length || reader->is_lasting[at])
        return GLOSS_CONTROL;
    const Command command = reader->commands[at];
    return command == BAR || command == PACIFY ? GLOSS_OPERATION : GLOSS_LITERAL;
}

void seven_explain(Machine *machine, Explainer *explainer)
{
    SevenMachine *m = (SevenMachine *)machine;
    Heap *heap = &m->run->heap;
    Reader reader = {.m = m, .commands = m->program.commands, .length = m->program.length};
    reader.is_lasting = memory_alloc(heap, reader.length * sizeof *reader.is_lasting);
    find_lasting_bars(&reader);
    while (reader.at < reader.length) {
        uint8_t meaning[MEANING_SIZE] = {0};
        reader.meaning = output_to_memory(heap, meaning, sizeof meaning - 1);
        const Position start = seven_position(m, reader.at);
        const GlossKind kind = next_kind(&reader);
        const size_t depth = explain_piece(&reader);
        explainer->add(explainer, &(Gloss){start, seven_position(m, reader.at - 1) + 1 - start,
                                           depth, (const char *)meaning, kind});
    }
    memory_free(heap, reader.is_lasting, reader.length * sizeof *reader.is_lasting);
}
