/* Turns a typed line, a paste or a file into passages of the REPL's transcript. */
#include "tools/repl/dialogue.h"

#include "esorun/annotation.h"
#include "esorun/diag.h"
#include "lib/program_options.h"
#include "tools/layout.h"

#include <string.h>

/* A text as the loader gives it. It is in the REPL's `scratch`. */
typedef struct Decoded {
    Text text;
    Text script_line; /* Its #! line, or empty. */
    bool is_annotated;
    uint32_t first_line; /* The number of the text's first line, after any #! line or fence. */
    const char *name;    /* Of its file, or NULL if it was typed or pasted. */
} Decoded;

/* Asks the language, which looks at the run's source, about another source. */
static bool is_annotated(Repl *repl, const Source *source)
{
    const Language *language = repl->session->language;
    if (!language->is_annotated || !annotation_has_heading(source->text))
        return false;
    const Source own = repl->run->source;
    repl->is_spoiled = true; /* If Ctrl-C comes now, the run is left with the wrong source. */
    repl->run->source = *source;
    const bool answer = language->is_annotated(repl->run);
    repl->run->source = own;
    repl->is_spoiled = false;
    return answer;
}

/* Goes through the loader, so that typed or pasted text is read as it would be in a file. */
static Decoded decode(Repl *repl, Text raw)
{
    Heap *heap = &repl->replay->heap;
    ByteList *scratch = &repl->scratch;
    if (raw.length > SOURCE_MAX_SIZE)
        repl_refuse(repl, "that is larger than the 64 MiB a program may have");
    Source source = source_decode(heap, "", raw, repl->session->language->source_rules);
    const size_t length = source.text.length;
    scratch->length = 0;
    byte_list_add(scratch, source.text);
    byte_list_add(scratch, source.script_line);
    const Text both = byte_list_text(scratch);
    const Decoded decoded = {text_slice(both, 0, length), text_after(both, length),
                             is_annotated(repl, &source), source.skipped_lines + 1};
    source_free(heap, &source);
    return decoded;
}

static bool is_blank(const Repl *repl, Text text, bool has_comments)
{
    Lexer lexer = lexer_over(repl->run, text);
    (has_comments ? annotation_skip_comments : lexer_skip_space)(&lexer);
    return lexer_at_end(&lexer);
}

bool repl_has_code(const Repl *repl)
{
    const Transcript *transcript = &repl->transcript;
    for (size_t i = 0; i < transcript->count; i++) {
        const Passage *passage = &transcript->passages[i];
        const Text text = {transcript->text + passage->start, passage->end - passage->start};
        if (!is_blank(repl, text, passage->is_annotated))
            return true;
    }
    return false;
}

/* ---- Adding passages ---- */

/* Adds the text as one passage, unless it is blank. Once one passage may have comments, all later
 * ones may. */
static void add_passage(Repl *repl, Decoded decoded, PassageKind kind)
{
    Transcript *transcript = &repl->transcript;
    const size_t count = transcript->count;
    if (is_blank(repl, decoded.text, false))
        return;
    const bool has_comments = decoded.is_annotated || repl->interactive->classify ||
                              (count > 0 && transcript->passages[count - 1].is_annotated);
    transcript_add(
        transcript, decoded.text,
        (Passage){.kind = kind, .begins_turn = count == repl->fed, .is_annotated = has_comments});
    if (decoded.name)
        transcript_note_origin(transcript, decoded.name, decoded.first_line);
}

/* Adds each line of the text as a passage of its own. */
static void add_lines(Repl *repl, Decoded decoded)
{
    for (Decoded line = decoded; decoded.text.length > 0; line.first_line++) {
        line.text = take_field(&decoded.text, '\n');
        add_passage(repl, line, PASSAGE_LINE);
    }
}

/* Returns the present settings, with what the text's options lines add. The text is a passage while
 * they are read, so that a mistake in them has a place. The machine must then be rebuilt. */
static Settings read_options(Repl *repl, Decoded decoded)
{
    const size_t count = repl->transcript.count;
    Settings wanted = repl->replay->settings;
    add_passage(repl, decoded, PASSAGE_LINE);
    const Passage passage = repl->transcript.passages[count];
    repl->is_spoiled = true;
    repl_extend_source(repl, passage);
    program_options_apply(repl->run, repl->session->language, passage.start, &wanted);
    repl_take_back(repl, count);
    return wanted;
}

/* Takes the options that the text asks for, if nothing has run yet. Later they could change what
 * the earlier lines meant, so then this warns and returns false. */
static bool take_options(Repl *repl, Decoded decoded)
{
    Replay *replay = repl->replay;
    Lexer lexer = lexer_over(repl->run, decoded.text);
    if (!decoded.is_annotated || !annotation_next_options(&lexer, &(Text){0}))
        return true;
    Settings wanted = read_options(repl, decoded);
    const bool asks_for_each_line = wanted.each_line;
    wanted.each_line = false;
    const bool is_in_time =
        repl->transcript.count == 0 ||
        (wanted.dialect == replay->settings.dialect &&
         wanted.given_language_options == replay->settings.given_language_options);
    if (is_in_time)
        replay->settings = wanted;
    repl_rebuild(repl);
    if (!is_in_time)
        diag_warn(repl->run, NO_POSITION,
                  "the options line is ignored, as other lines came before it; \\reset first");
    else if (asks_for_each_line)
        diag_warn(repl->run, NO_POSITION,
                  "the REPL ignores --each-line, and runs the program once; --debug follows it "
                  "through the lines of an --input");
    return is_in_time;
}

/* In a language with definitions, a text that is no program is taken a line at a time. In any other
 * language a jump may cross the lines, so they go to the machine together. */
static void run_decoded(Repl *repl, Decoded decoded)
{
    const Interactive *interactive = repl->interactive;
    Transcript *transcript = &repl->transcript;
    const Text text = decoded.text;
    repl->shows_state = true;
    const bool has_its_options = take_options(repl, decoded);
    if (!is_blank(repl, text, false))
        transcript_add_script_line(transcript, decoded.script_line);

    const bool is_whole = decoded.name || memchr(text.bytes, '\n', text.length);
    const PassageKind kind = interactive->classify
                                 ? interactive->classify(repl->session->machine, text, is_whole)
                                 : PASSAGE_LINE;
    if (kind == PASSAGE_LINE && interactive->classify)
        add_lines(repl, decoded);
    else
        add_passage(repl, decoded, kind);
    if (!has_its_options && transcript->ignored_options_count == 0)
        transcript->ignored_options_count = transcript->count;
    repl_feed(repl);
}

void repl_run_code(Repl *repl, Text code)
{
    run_decoded(repl, decode(repl, code));
}

/* Replaces the text of a file that is no text, such as a packed 7 program, with its spelling. */
static void spell_if_binary(Repl *repl, const char *name, Text file, Decoded *decoded)
{
    ByteList *scratch = &repl->scratch;
    const size_t script_length = decoded->script_line.length, start = scratch->length;
    repl_load_aside(repl, name, file);
    Output output = byte_list_output(scratch, &repl->replay->heap);
    const bool is_binary = repl->interactive->spell_binary(repl->session->machine, &output);
    output_flush(&output);
    const Text all = byte_list_text(scratch);
    decoded->script_line = text_slice(all, start - script_length, start);
    decoded->text = is_binary ? text_after(all, start) : text_slice(all, 0, decoded->text.length);
    repl_rebuild(repl);
}

void repl_run_file(Repl *repl, const char *name, Text file)
{
    const bool is_first = repl->transcript.count == 0;
    Decoded decoded = decode(repl, file);
    if (repl->interactive->spell_binary)
        spell_if_binary(repl, name, file, &decoded);
    decoded.name = name;
    run_decoded(repl, decoded);
    if (is_first)
        transcript_set_file(&repl->transcript, file);
}

void repl_define(Repl *repl, Text code)
{
    if (!repl->interactive->define)
        repl_refuse(repl, "\\def does not apply to this language, whose lines cannot be called");
    const Decoded decoded = decode(repl, code);
    if (is_blank(repl, decoded.text, true))
        repl_refuse(repl, "\\def needs the code of the line, or a (name) and its code");
    const size_t lines_before = repl->interactive->count_lines(repl->session->machine);
    add_passage(repl, decoded, PASSAGE_DEFINITION);
    repl_feed(repl);
    const size_t lines = repl->interactive->count_lines(repl->session->machine);
    if (repl->host->is_typed && lines > lines_before)
        output_format(run_stderr(repl->run), "defined as line %zu\n", lines);
}

/* ---- The whole program ---- */

static void write_passages(const Repl *repl, Output *output)
{
    const Transcript *transcript = &repl->transcript;
    const Passages passages = {transcript->passages, transcript->count};
    const bool needs_heading =
        passages.at[passages.count - 1].is_annotated && !passages.at[0].is_annotated;
    if (needs_heading)
        output_string(output, REPL_HEADING);
    if (repl->interactive->write_program) {
        repl->interactive->write_program(repl->run, passages, output);
    } else {
        output_text(output, repl->run->source.text);
        output_byte(output, '\n');
    }
}

/* A file to which nothing has been added is given back as it was, in its own encoding and form. */
Text repl_whole_program(Repl *repl)
{
    const Transcript *transcript = &repl->transcript;
    if (transcript_is_one_file(transcript))
        return transcript->file;
    run_relax_limits(repl->run);
    repl->scratch.length = 0;
    Output output = byte_list_output(&repl->scratch, &repl->replay->heap);
    if (transcript->script_line.length > 0) {
        output_text(&output, transcript->script_line);
        output_byte(&output, '\n');
    }
    if (transcript->count > 0)
        write_passages(repl, &output);
    output_flush(&output);
    return byte_list_text(&repl->scratch);
}
