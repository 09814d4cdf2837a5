/* Loads the fuzzer's bytes as a program file, and as input. The text must be well-formed UTF-8 with
 * LF line ends, and any of its positions must lead to a location and back. And each form that a
 * program is pasted in, made here from the same bytes, must read as the clean one does. */
#include "esorun.h"
#include "esorun/diag.h"
#include "esorun/integer.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

enum {
    DUMP_ROW = 16
};

static void require(bool condition)
{
    if (!condition)
        abort();
}

/* An output to memory with room for any of the forms. */
static Output new_form(Run *run, Text original)
{
    const size_t capacity = 24 * original.length + 200;
    return output_to_memory(&run->heap, memory_alloc(&run->heap, capacity), capacity);
}

static Character take_sound_character(Text *text)
{
    Character character = END_OF_TEXT;
    const size_t length = utf8_decode(*text, &character);
    require(length > 0);
    *text = text_after(*text, length);
    return character;
}

static void check_text(Run *run, Text raw, SourceRules rules)
{
    run->source = source_decode(&run->heap, "file", raw, rules);
    const Source *source = &run->source;
    const Text text = source->text;
    require(text.length == 0 || text.bytes[text.length - 1] != '\n');
    require(!source_looks_wide(source) || text.length > 0);
    Character previous = END_OF_TEXT;
    bool follows_quote = false; /* On the same line. */
    for (Text rest = text; rest.length > 0;) {
        const Position at = (Position)(text.length - rest.length);
        const Character character = take_sound_character(&rest);
        require(character != '\r');
        require(!is_invisible(character) || rules.keeps_invisible ||
                (rules.has_texts && follows_quote) || (rules.name_prefixes && previous == ':'));
        if (at % 97 == 0) {
            require(source_find(source, source_locate(source, at)) == at);
            message_show_line(run_err_pen(run), source, at, at % 7);
        }
        previous = character;
        follows_quote = character == '"' || (follows_quote && character != '\n');
    }
    diag_warn(run, (Position)text.length, "the end");
    diag_warn(run, source_find_stray_fence(source), "a fence");
}

/* In a fence, with CR LF and an invisible character after every other. */
static void check_pasted(Run *run, Text clean)
{
    Output form = new_form(run, clean);
    output_string(&form, "#!esorun\r\n```word\r\n");
    for (Text rest = clean; rest.length > 0;) {
        const Character character = take_sound_character(&rest);
        output_string(&form, character == '\n' ? "\r" : "");
        output_character(&form, character);
        output_string(&form, "\u200B");
    }
    output_string(&form, "\r\n```\r\n");
    const Source pasted =
        source_decode(&run->heap, "pasted", output_contents(&form), (SourceRules){0});
    require(text_equals(pasted.text, clean) && pasted.skipped_lines == 2);
}

static void check_input(Run *run, Text raw)
{
    Input input = input_from_memory(&run->heap, raw);
    const Text decoded = input_rest_as_utf8(&input);
    for (Text rest = decoded; rest.length > 0;)
        take_sound_character(&rest);
    input = input_from_memory(&run->heap, decoded);
    require(text_equals(input_rest_as_utf8(&input), decoded));
}

/* ---- Hex dumps of packed 7 ---- */

static ptrdiff_t append(void *output, const void *bytes, size_t length)
{
    output_text(output, (Text){bytes, length});
    return (ptrdiff_t)length;
}

static Text unpack(Run *run, Text file, const char *format)
{
    Output digits = new_form(run, file);
    Esorun *seven = esorun_new("7");
    esorun_set(seven, "unpack", NULL);
    esorun_set(seven, "source-format", format);
    esorun_set_output(seven, append, &digits);
    esorun_run(seven, NULL, file.bytes, file.length);
    esorun_free(seven);
    return output_contents(&digits);
}

typedef struct DumpStyle {
    const char *source_format;
    int offset_digits; /* 0 for no offsets. */
    const char *after_offset;
    size_t group;             /* How many bytes stand together. */
    const char *open, *close; /* Around the bytes as characters; NULL if they are not shown. */
} DumpStyle;

static void write_row(Output *form, const DumpStyle *style, Text row)
{
    for (size_t i = 0; i < DUMP_ROW; i++) {
        output_string(form, i % style->group == 0 ? " " : "");
        if (i < row.length)
            output_format(form, "%02x", row.bytes[i]);
        else
            output_string(form, "  ");
    }
    if (style->open) {
        output_string(form, style->open);
        for (size_t i = 0; i < row.length; i++)
            output_byte(form, row.bytes[i] >= ' ' && row.bytes[i] <= '~' ? row.bytes[i] : '.');
        output_string(form, style->close);
    }
    output_byte(form, '\n');
}

static void check_dump(Run *run, Text packed)
{
    static const DumpStyle styles[] = {
        {"auto", 8, ":", 2, "  ", ""},   /* xxd */
        {"auto", 8, " ", 1, "  |", "|"}, /* hexdump -C */
        {"hex", 0, "", 1, NULL, NULL},
    };
    const DumpStyle *style = &styles[packed.length % COUNT_OF(styles)];
    Output form = new_form(run, packed);
    for (size_t at = 0; at < packed.length; at += DUMP_ROW) {
        if (style->offset_digits > 0)
            output_format(&form, "%0*zx%s", style->offset_digits, at, style->after_offset);
        write_row(&form, style, (Text){packed.bytes + at, size_min(DUMP_ROW, packed.length - at)});
    }
    require(text_equals(unpack(run, output_contents(&form), style->source_format),
                        unpack(run, packed, "packed")));
}

static void check_all(void *context)
{
    Run *run = context;
    const Text raw = run->source.raw;
    check_text(run, raw, (SourceRules){.keeps_invisible = true});
    check_text(run, raw, (SourceRules){.name_prefixes = ":"});
    check_text(run, raw, (SourceRules){.name_prefixes = ":", .has_texts = true});
    check_text(run, raw, (SourceRules){0});
    check_pasted(run, run->source.text);
    check_input(run, raw);
    check_dump(run, raw);
    unpack(run, raw, "auto");
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Run run;
    run_init(&run);
    run.source.raw = (Text){data, size};
    require(run_guard(&run, check_all, &run));
    run_destroy(&run);
    return 0;
}
