#include "lang/seven/program.h"

#include "esorun/diag.h"
#include "esorun/lexer.h"
#include "esorun/run.h"
#include "esorun/show.h"
#include "lang/seven/bits.h"

/* How much a source looks like text. */
typedef struct Survey {
    size_t digits, strays;
    bool has_control_code;
    Position first_stray, first_wide; /* The second is the first character beyond ASCII. */
} Survey;

static Survey survey(Run *run, const Source *source)
{
    Survey found = {.first_stray = NO_POSITION, .first_wide = NO_POSITION};
    for (Lexer lexer = lexer_over(run, source->text); !lexer_at_end(&lexer);) {
        const Position position = lexer_position(&lexer);
        const Character character = lexer_next(&lexer);
        if (character >= 0x80 && found.first_wide == NO_POSITION)
            found.first_wide = position;
        if (character >= '0' && character <= '7') {
            found.digits++;
        } else if (!is_white_space(character)) {
            found.first_stray = found.strays++ == 0 ? position : found.first_stray;
            found.has_control_code |= character < ' ' || (character >= 0x7F && character < 0xA0);
        }
    }
    return found;
}

/* Beyond ASCII it takes a digit too: two packed bytes can look like a no-break space. */
static bool is_text(const Source *source, const Survey *found)
{
    const bool is_bare_mark = text_equals(source->raw, text_of("\xEF\xBB\xBF"));
    return found->strays == 0 && source->encoding != ENCODING_OTHER &&
           (source->encoding == ENCODING_ASCII || found->digits > 0 || is_bare_mark);
}

/* Packed bytes are seldom octal digits. With a control code among them it takes more to be sure. */
static void warn_of_slip(Run *run, const Survey *found)
{
    if (found->digits <= found->strays * (found->has_control_code ? 4 : 1))
        return;
    const Position position = found->strays > 0 ? found->first_stray : found->first_wide;
    Lexer lexer = lexer_at(run, position == NO_POSITION ? 0 : position);
    diag_warn(run, position,
              "%s %s, so this file is read as packed; --source-format text or packed says which "
              "it is",
              position == NO_POSITION ? "the first line"
                                      : quote_character(lexer_next(&lexer)).string,
              found->strays > 0 ? "is not an octal digit" : "is not saved as UTF-8");
}

static void add_digit(Run *run, SevenProgram *program, unsigned digit)
{
    MEMORY_RESERVE(&run->heap, program->commands, program->capacity, program->length + 1);
    program->commands[program->length++] = command_of_digit(digit);
}

static void read_text(Run *run, SevenProgram *program)
{
    Lexer lexer = lexer_at(run, 0);
    Position last = NO_POSITION;
    for (lexer_skip_space(&lexer); !lexer_at_end(&lexer); lexer_skip_space(&lexer)) {
        last = lexer_position(&lexer);
        const Character character = lexer_next(&lexer);
        if (digit_value(character) >= 8)
            run_stop(run, STATUS_USAGE, last, "%s is not an octal digit",
                     quote_character(character).string);
        add_digit(run, program, digit_value(character));
    }
    if (run->settings.checking && last != NO_POSITION && run->source.text.bytes[last] == '7')
        diag_warn(run, last, "a program cannot end in 7, so this one is dropped");
}

/* The 1 bits at the end are padding. They read as 7s, which are dropped in any case. */
static void read_packed(Run *run, SevenProgram *program)
{
    const Text raw = run->source.raw;
    unsigned bits = 0, count = 0;
    for (size_t i = 0; i <= raw.length; i++) {
        run_poll(run);
        bits = (bits << 8 | (i < raw.length ? raw.bytes[i] : 0xFFU)) & 0x3FF;
        for (count += 8; count >= 3; count -= 3)
            add_digit(run, program, bits >> (count - 3) & 7);
    }
}

SevenProgram program_read(Run *run, SourceFormat format)
{
    SevenProgram program = {.is_packed = format == SOURCE_PACKED};
    if (format == SOURCE_AUTO) {
        const Survey found = survey(run, &run->source);
        program.is_packed = !is_text(&run->source, &found);
        if (program.is_packed)
            warn_of_slip(run, &found);
    }
    if (program.is_packed)
        read_packed(run, &program);
    else
        read_text(run, &program);
    while (program.length > 0 && program.commands[program.length - 1] == BAR)
        program.length--;
    return program;
}

Text program_pack(Run *run, const SevenProgram *program)
{
    uint8_t *bytes = memory_alloc(&run->heap, program->length / 8 * 3 + 5);
    size_t length = 0;
    SpareBits spare = {0};
    for (size_t i = 0; i < program->length; i++) {
        const int byte = spare_bits_add(&spare, program->commands[i]);
        if (byte >= 0)
            bytes[length++] = (uint8_t)byte;
    }
    if (spare_bits_padded(&spare) != 0xFF)
        bytes[length++] = spare_bits_padded(&spare);

    const Source as_file =
        source_decode(&run->heap, run->source.name, (Text){bytes, length}, (SourceRules){0});
    const Survey found = survey(run, &as_file);
    if (is_text(&as_file, &found))
        bytes[length++] = 0xFF;
    return (Text){bytes, length};
}

Text program_spell(Run *run, const SevenProgram *program)
{
    uint8_t *digits = memory_alloc(&run->heap, program->length);
    for (size_t i = 0; i < program->length; i++)
        digits[i] = (uint8_t)command_symbol(program->commands[i]);
    return (Text){digits, program->length};
}

Position *program_positions(Run *run, const SevenProgram *program)
{
    Position *positions =
        memory_alloc(&run->heap, memory_size(&run->heap, 0, program->length, sizeof *positions));
    Lexer lexer = lexer_at(run, 0);
    for (size_t i = 0; i < program->length; i++) {
        lexer_skip_space(&lexer);
        positions[i] = lexer_position(&lexer);
        lexer_next(&lexer);
    }
    return positions;
}
