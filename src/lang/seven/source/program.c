#include "lang/seven/source/program.h"

#include "esorun/annotation.h"
#include "esorun/diag.h"
#include "esorun/show.h"
#include "lang/seven/bits.h"
#include "lang/seven/source/annotated.h"
#include "lang/seven/source/hex.h"
#include "lang/seven/source/survey.h"

void program_add(Heap *heap, SevenProgram *program, Command command)
{
    clock_poll(heap->clock, 1);
    MEMORY_RESERVE(heap, program->commands, program->capacity, program->length + 1);
    program->commands[program->length++] = command;
}

void program_add_digits(Heap *heap, SevenProgram *program, const char *digits)
{
    for (; *digits; digits++)
        program_add(heap, program, command_of_digit((unsigned)(*digits - '0')));
}

void program_drop_final_bars(SevenProgram *program)
{
    while (program->length > 0 && program->commands[program->length - 1] == BAR)
        program->length--;
}

void program_free(Heap *heap, SevenProgram *program)
{
    memory_free(heap, program->commands, program->capacity);
    *program = (SevenProgram){0};
}

void program_read_text(Run *run, SevenProgram *program, Position start)
{
    Lexer lexer = lexer_at(run, start);
    Position last = NO_POSITION;
    for (annotation_skip_space(&lexer); !lexer_at_end(&lexer); annotation_skip_space(&lexer)) {
        last = lexer_position(&lexer);
        const Character character = lexer_next(&lexer);
        if (digit_value(character) >= 8)
            run_stop(run, STATUS_USAGE, last, "%s is not an octal digit",
                     quote_character(character).string);
        program_add(&run->heap, program, command_of_digit(digit_value(character)));
    }
    if (run->settings.checking && last != NO_POSITION && run->source.text.bytes[last] == '7')
        diag_warn(run, last, "a program cannot end in 7, so this one is dropped");
    program->size = run->source.text.length;
}

/* The 1 bits at the end are padding. They read as 7s, which are dropped in any case:
 *
 *     29 a7    001 010 011 010 011 1(11)    1 2 3 2 3 (7)
 */
static void read_packed(Heap *heap, SevenProgram *program, Text packed)
{
    unsigned bits = 0, count = 0;
    for (size_t i = 0; i <= packed.length; i++) {
        bits = (bits << 8 | (i < packed.length ? packed.bytes[i] : 0xFFU)) & 0x3FF;
        for (count += 8; count >= 3; count -= 3)
            program_add(heap, program, command_of_digit(bits >> (count - 3) & 7));
    }
    program->is_packed = true;
    program->size = packed.length;
}

/* Returns the bytes of a packed file, which are the whole file as it is. But if they were typed
 * inside a fence or after a #! line, they are only the characters there, without a line end. */
static Text packed_bytes(const Source *source)
{
    const bool is_typed = source->skipped_lines > 0 && source->encoding != ENCODING_OTHER;
    return is_typed ? source->text : source->raw;
}

static void take_hex(Run *run, SevenProgram *program, HexReading *reading)
{
    if (reading->misprint != NO_POSITION)
        diag_warn(run, reading->misprint,
                  "these characters are not the bytes beside them; the hexadecimal is what runs");
    read_packed(&run->heap, program, (Text){reading->bytes, reading->length});
    hex_free(&run->heap, reading);
}

static void read_hex(Run *run, SevenProgram *program)
{
    HexReading reading =
        hex_starts_dump(run, &run->source) ? hex_read_dump(run) : hex_read_bare(run);
    if (reading.flaw)
        run_stop(run, STATUS_USAGE, reading.flaw_position, "%s", reading.flaw);
    take_hex(run, program, &reading);
}

/* Reads run->source in the form that it seems to have, and warns if that is in doubt. */
static void read_any(Run *run, SevenProgram *program)
{
    const Survey survey = survey_source(run, &run->source);
    const bool may_be_dump =
        run->source.encoding != ENCODING_OTHER && hex_starts_dump(run, &run->source);
    HexReading dump = may_be_dump ? hex_read_dump(run) : (HexReading){0};
    if (survey_is_text(&run->source, &survey)) {
        if (dump.states_length && !dump.flaw)
            diag_warn(run, NO_POSITION,
                      "this file is read as text, as it has only octal digits, but it is also a "
                      "hex dump; --source-format hex or text says which it is");
        else if (may_be_dump && hex_is_octal_dump(run))
            diag_warn(run, NO_POSITION,
                      "this file is read as text, offsets and all, but it looks like a dump in "
                      "octal; make it again with xxd, or say --source-format text");
        else
            survey_warn_of_text(run);
        program_read_text(run, program, 0);
    } else if (may_be_dump && !dump.flaw) {
        take_hex(run, program, &dump);
    } else {
        const Text packed = packed_bytes(&run->source);
        if (may_be_dump)
            diag_warn(run, dump.flaw_position,
                      "%s, so this file is read as packed, and not as a hex dump", dump.flaw);
        else if (!annotated_warn_of_packed(run))
            survey_warn_of_packed(run, &survey, packed);
        read_packed(&run->heap, program, packed);
    }
    hex_free(&run->heap, &dump);
}

bool program_is_annotated(Run *run, SourceFormat format)
{
    return format == SOURCE_TEXT ||
           (format == SOURCE_AUTO && annotated_is_certain(run, &run->source));
}

SevenProgram program_read(Run *run, SourceFormat format)
{
    SevenProgram program = {0};
    switch (run->source.is_annotated ? SOURCE_TEXT : format) {
    case SOURCE_AUTO:
        read_any(run, &program);
        break;
    case SOURCE_TEXT:
        diag_warn_if_wide(run);
        program_read_text(run, &program, 0);
        break;
    case SOURCE_PACKED:
        read_packed(&run->heap, &program, run->source.raw);
        break;
    case SOURCE_HEX:
        read_hex(run, &program);
        break;
    }
    program_drop_final_bars(&program);
    return program;
}

/* Returns whether a file of these bytes would pass for a text or a dump, or lose a line or a fence.
 * A final ff, which is no UTF-8, prevents each. It also goes after digits with a vertical tab,
 * which are read as packed, but with a warning. */
static bool would_be_misread(Run *run, Text packed)
{
    if (packed.length > SOURCE_MAX_SIZE)
        return false;
    Source file = source_decode(&run->heap, "", packed, (SourceRules){.may_be_binary = true});
    const Survey survey = survey_source(run, &file);
    const bool is_misread = file.encoding != ENCODING_OTHER &&
                            (survey_may_be_text(&file, &survey) || file.skipped_lines > 0 ||
                             hex_starts_dump(run, &file) || annotated_is_certain(run, &file));
    source_free(&run->heap, &file);
    return is_misread;
}

Text program_pack(Run *run, const SevenProgram *program)
{
    const size_t capacity = program->length / 8 * 3 + 5;
    uint8_t *bytes = memory_alloc(&run->heap, capacity);
    size_t length = 0;
    SpareBits spare = {0};
    for (size_t i = 0; i < program->length; i++) {
        run_poll(run);
        const int byte = spare_bits_add(&spare, program->commands[i]);
        if (byte >= 0)
            bytes[length++] = (uint8_t)byte;
    }
    if (spare_bits_padded(&spare) != 0xFF)
        bytes[length++] = spare_bits_padded(&spare);
    if (would_be_misread(run, (Text){bytes, length}))
        bytes[length++] = 0xFF;
    return (Text){memory_resize(&run->heap, bytes, capacity, length), length};
}

Text program_spell(Heap *heap, const SevenProgram *program)
{
    uint8_t *digits = memory_alloc(heap, program->length);
    for (size_t i = 0; i < program->length; i++) {
        clock_poll(heap->clock, 1);
        digits[i] = (uint8_t)command_symbol(program->commands[i]);
    }
    return (Text){digits, program->length};
}

void program_write(Run *run, const SevenProgram *program, bool packed)
{
    const Text form = packed ? program_pack(run, program) : program_spell(&run->heap, program);
    output_text(&run->out, form);
    output_string(&run->out, packed ? "" : "\n");
    memory_free_text(&run->heap, form);
}

void program_write_dump(Run *run, const SevenProgram *program)
{
    const Text packed = program_pack(run, program);
    output_string(&run->out, "000000: ");
    for (size_t i = 0; i < packed.length; i++)
        output_format(&run->out, "%02x", packed.bytes[i]);
    output_string(&run->out, packed.length > 0 ? "\n" : "ff\n"); /* A dump needs a byte. */
    memory_free_text(&run->heap, packed);
}

Position *program_positions(Run *run, const SevenProgram *program)
{
    Position *positions =
        memory_alloc(&run->heap, memory_size(&run->heap, 0, program->length, sizeof *positions));
    Lexer lexer = lexer_at(run, 0);
    for (size_t i = 0; i < program->length; i++) {
        annotation_skip_space(&lexer);
        positions[i] = lexer_position(&lexer);
        lexer_next(&lexer);
    }
    return positions;
}
