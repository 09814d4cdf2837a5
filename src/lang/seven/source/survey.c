#include "lang/seven/source/survey.h"

#include "esorun/diag.h"
#include "esorun/integer.h"
#include "esorun/lexer.h"
#include "esorun/show.h"
#include "lang/seven/source/hex.h"

/* A packed byte is printable ASCII about one time in three, and an octal digit one time in 32. */
enum {
    SHORTEST_RARE_TEXT = 4, /* In bytes, of a text that has a rare kind of space. */
    SHORTEST_SURE_TEXT = 6, /* In bytes, of such a text that gets no warning. */
    SHORTEST_PROSE_WITH_DIGITS = 5,
    SHORTEST_PROSE = 12,
};

Survey survey_source(Run *run, const Source *source)
{
    Survey found = {
        .first_stray = NO_POSITION, .first_wide = NO_POSITION, .first_vertical_tab = NO_POSITION};
    size_t digit_run = 0;
    for (Lexer lexer = lexer_over(run, source->text); !lexer_at_end(&lexer); found.characters++) {
        const Position position = lexer_position(&lexer);
        const Character character = lexer_next(&lexer);
        if (character >= '0' && character <= '7') {
            found.digits++;
            found.longest_digit_run = size_max(found.longest_digit_run, ++digit_run);
            continue;
        }
        digit_run = 0;
        if (character >= 0x80 && found.wide++ == 0)
            found.first_wide = position;
        if (character == '\v' && found.first_vertical_tab == NO_POSITION)
            found.first_vertical_tab = position;
        if (is_white_space(character))
            continue;
        if (found.strays++ == 0)
            found.first_stray = position;
        found.nuls += character == 0;
        found.controls += character < ' ';
        found.high_controls += character >= 0x7F && character < 0xA0;
        found.two_byte_letters += character >= 0x100 && character < 0x800;
    }
    return found;
}

/* Returns whether a file of digits and white space has a rare kind of space: a vertical tab, or any
 * character beyond ASCII but the no-break space. The program 02 is packed as a vertical tab. */
static bool rests_on_rare_space(Text raw)
{
    for (size_t i = 0; i < raw.length; i++) {
        const bool is_no_break_space = text_starts_with(text_after(raw, i), text_of("\xC2\xA0"));
        if (raw.bytes[i] == '\v' || (raw.bytes[i] >= 0xC2 && !is_no_break_space))
            return true;
    }
    return false;
}

/* A file with bytes beyond ASCII must have a digit, as two packed bytes can look like a no-break
 * space. */
bool survey_may_be_text(const Source *source, const Survey *survey)
{
    if (text_equals(source->raw, text_of("\xEF\xBB\xBF")))
        return true;
    if (survey->strays > 0 || source->encoding == ENCODING_OTHER)
        return false;
    if (survey->digits > 0 && source->raw.length >= SHORTEST_RARE_TEXT)
        return true;
    return (survey->digits > 0 || source->encoding == ENCODING_ASCII) &&
           !rests_on_rare_space(source->raw);
}

/* Returns whether the file has a byte-order mark, a #! line or a fence, which only a text would. */
static bool is_marked_as_text(const Source *source)
{
    return source->encoding == ENCODING_UTF16 || source->skipped_lines > 0 ||
           text_starts_with(source->raw, text_of("\xEF\xBB\xBF"));
}

/* Digits with a vertical tab among them are packed. The first release's --pack wrote such files, as
 * 1, vertical tab, 2, 3 for 1420546214, and they must go on meaning the same. */
bool survey_is_text(const Source *source, const Survey *survey)
{
    return survey_may_be_text(source, survey) &&
           (survey->first_vertical_tab == NO_POSITION || is_marked_as_text(source));
}

/* That release also wrote bytes that are digits with, say, a zero-width space among them. But that
 * is far likelier to have been pasted from a web page, so it is a text, and only a tiny one is in
 * doubt. */
void survey_warn_of_text(Run *run)
{
    const Source *source = &run->source;
    if (source->raw.length < SHORTEST_SURE_TEXT && !is_marked_as_text(source) &&
        rests_on_rare_space(source->raw))
        diag_warn(run, NO_POSITION,
                  "this file is read as text with a character that does not show, but it may be a "
                  "packed program; --source-format text or packed says which it is");
}

static bool is_bare_hex(Run *run)
{
    HexReading reading = hex_read_bare(run);
    const bool is_hex = !reading.flaw && reading.length > 0;
    hex_free(&run->heap, &reading);
    return is_hex;
}

/* Returns whether digits outnumber strays. If a stray is a control code, they must do so fourfold.
 */
static bool is_mostly_digits(const Survey *survey)
{
    return survey->digits > survey->strays * (survey->controls + survey->high_controls > 0 ? 4 : 1);
}

/* Returns whether the file looks like words that someone typed, perhaps with digits among them. */
static bool is_prose(const Source *source, const Survey *survey)
{
    const bool is_sound = source->encoding != ENCODING_OTHER;
    if (survey->strays == 0 || survey->controls > 0 || (is_sound && survey->high_controls > 0))
        return false;
    if (survey->longest_digit_run >= (is_sound ? 2 : 3))
        return survey->characters >= SHORTEST_PROSE_WITH_DIGITS;
    return is_sound && survey->wide * 4 < survey->characters &&
           survey->characters >= SHORTEST_PROSE;
}

/* Returns whether packed bytes seem to have been typed as characters, and saved as UTF-8 or UTF-16.
 */
static bool is_typed_in_unicode(const Source *source, const Survey *survey)
{
    if (source->encoding == ENCODING_UTF16)
        return survey->characters >= 2 && survey->wide < survey->characters &&
               source->text.length <= 2 * survey->characters;
    const bool is_chance = survey->wide == 1 && survey->two_byte_letters == 1;
    return source->encoding == ENCODING_UTF8 && source->raw.length > 2 && !is_chance;
}

/* Returns whether an editor seems to have added a line end to packed bytes. One packed file in 256
 * ends in a line feed by chance, so the rest must also be characters that can be typed, or end as
 * nearly all programs do, in the two 1 bits of an eject or of padding. */
static bool has_line_end_added(const Survey *survey, Text packed)
{
    if (packed.length < 2 || packed.bytes[packed.length - 1] != '\n')
        return false;
    const size_t last = packed.length - 2;
    const uint8_t before = packed.bytes[last - (last > 0 && packed.bytes[last] == '\r')];
    return survey->controls == 0 || (before & 3) == 3;
}

/* Warns of the first character that keeps the file from being a text. */
static void warn_of_character(Run *run, const Survey *survey, const char *cure)
{
    const Position position = survey->strays > 0 ? survey->first_stray : survey->first_wide;
    Lexer lexer = lexer_at(run, position == NO_POSITION ? 0 : position);
    diag_warn(run, position, "%s %s, so this file is read as packed; %s",
              position == NO_POSITION ? "the first line"
                                      : quote_character(lexer_next(&lexer)).string,
              survey->strays > 0 ? "is not an octal digit" : "is not saved as UTF-8", cure);
}

void survey_warn_of_packed(Run *run, const Survey *survey, Text packed)
{
    const Source *source = &run->source;
    if (survey->strays == 0 && source->encoding != ENCODING_OTHER) {
        if (survey->digits > 0 && survey->first_vertical_tab != NO_POSITION)
            diag_warn(run, survey->first_vertical_tab,
                      "this file is read as packed, as it has a vertical tab; --source-format text "
                      "or packed says which it is");
        return;
    }
    if (survey->digits > 1 && survey->strays == survey->nuls && source_looks_wide(source))
        diag_warn_if_wide(run);
    else if (survey->strays > 0 && is_bare_hex(run))
        warn_of_character(run, survey, "--source-format hex reads it as bytes in hexadecimal");
    else if (is_mostly_digits(survey))
        warn_of_character(run, survey, "--source-format text or packed says which it is");
    else if (is_prose(source, survey))
        warn_of_character(
            run, survey,
            "keep only the digits, or start with a line '# A title' and put # before each "
            "comment, or say --source-format packed");
    else if (is_typed_in_unicode(source, survey))
        diag_warn(run, survey->first_wide,
                  "this file is read as packed, but it is in %s, where a character can take "
                  "several bytes; save it as Latin-1, or say --source-format packed",
                  source->encoding == ENCODING_UTF8 ? "UTF-8" : "UTF-16");
    else if (source->skipped_lines > 0 && source->encoding == ENCODING_OTHER)
        diag_warn(
            run, NO_POSITION,
            "this file is read as packed, so its first line is part of the program; keep only "
            "the packed bytes, or give a dump of them by xxd");
    else if (has_line_end_added(survey, packed))
        diag_warn(run, NO_POSITION,
                  "this file is read as packed, so the line end at its end is part of the "
                  "program; remove it, or say --source-format packed");
}
