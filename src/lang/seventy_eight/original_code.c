#include "lang/seventy_eight/original_code.h"

#include "esorun/diag.h"
#include "esorun/lexer.h"
#include "esorun/show.h"
#include "lang/seventy_eight/reference.h"

#include <stdio.h>

/* The letter of each opcode that has one of its own, and the characters that are OP_NOTHING. */
static const char LETTERS[OP_NOTHING + 1] = {
    [OP_ADD_SEVEN] = 'a', [OP_SUBTRACT_EIGHT] = 'b', [OP_COUNT] = 'g',          [OP_RESET] = 'r',
    [OP_SWAP] = 's',      [OP_WRITE_NUMBER] = 'o',   [OP_WRITE_CHARACTER] = 'y'};
static const char SILENT[] = "khjuc \n";

_Static_assert(OP_NOTHING == 7,
               "the seven opcodes with letters come first, so LETTERS is a string");

/* Returns a lexer over the text and the final line ends, which the loader dropped. They are
 * instructions here. */
static Lexer lexer_with_line_ends(Run *run, Position position)
{
    Lexer lexer = lexer_at(run, position);
    lexer.text.length += run->source.final_line_ends;
    return lexer;
}

static OriginalOpcode opcode_of(Character character, Lexer after)
{
    const char *letter = find_character(LETTERS, character);
    if (letter)
        return (OriginalOpcode)(letter - LETTERS);
    if (character == 'f' && lexer_accept(&after, 'u') && lexer_accept(&after, 'c') &&
        lexer_accept(&after, 'k'))
        return OP_END;
    return find_character(SILENT, character) ? OP_NOTHING : OP_UNKNOWN;
}

/* Returns the bits of an operand that follow from the two characters before the instruction. */
static uint32_t flags_after(Character second_last, Character last)
{
    if (last == 'h')
        return second_last == 'k' ? SKIP_IF_NEGATIVE : SKIP_IF_POSITIVE;
    if (last == 'j')
        return second_last == 'k' ? SKIP_IF_NEGATIVE | SKIP_IF_POSITIVE : SKIP_IF_ZERO;
    return last == 'g' ? FOLLOWS_G : 0;
}

/* Takes the text up to the next !. Returns whether it holds more than white space. */
static bool parse_piece(Instructions *list, Lexer *lexer, bool is_loop)
{
    const size_t start = list->count;
    bool has_substance = false;
    Character second_last = END_OF_TEXT, last = END_OF_TEXT;
    while (!lexer_at_end(lexer) && lexer_peek(lexer) != '!') {
        const Position position = lexer_position(lexer);
        const Character character = lexer_next(lexer);
        instructions_add(lexer->run, list, opcode_of(character, *lexer), position,
                         flags_after(second_last, last));
        if (character > 0xFFFF)
            instructions_add(lexer->run, list, OP_UNKNOWN, position, 0);
        has_substance |= !is_white_space(character);
        second_last = last;
        last = character;
    }
    if (is_loop && list->count > start) {
        list->at[start].operand |= OPENS_LOOP;
        list->at[list->count - 1].operand |= CLOSES_LOOP;
    }
    return has_substance;
}

/* Returns whether the text holds more than white space and !. */
static bool parse_pieces(Instructions *list, Lexer lexer)
{
    bool has_substance = false;
    for (bool is_loop = false; !lexer_at_end(&lexer); is_loop = !is_loop) {
        has_substance |= parse_piece(list, &lexer, is_loop);
        lexer_next(&lexer);
    }
    return has_substance;
}

void original_parse(Run *run, Instructions *list)
{
    if (!parse_pieces(list, lexer_with_line_ends(run, 0)))
        list->count = 0;
}

/* The line feed matters: it is what a final g adds before, and what a final h skips. */
void original_parse_line(Run *run, Position start, Instructions *list)
{
    const Text line = text_after(run->source.text, start);
    parse_pieces(list, lexer_at(run, start));
    const bool in_loop = list->count > 0 && (list->at[list->count - 1].operand & CLOSES_LOOP);
    const Character second_last = line.length > 1 ? line.bytes[line.length - 2] : END_OF_TEXT;
    if (!in_loop)
        instructions_add(run, list, OP_NOTHING, start,
                         flags_after(second_last, line.bytes[line.length - 1]));
}

Character original_character_at(Run *run, Position position)
{
    const Lexer lexer = lexer_with_line_ends(run, position);
    return lexer_peek(&lexer);
}

size_t original_instruction_length(Run *run, Position position)
{
    Lexer lexer = lexer_with_line_ends(run, position);
    lexer_next(&lexer);
    return lexer.at - position;
}

void original_check(const SeventyEightMachine *m)
{
    const Instructions *list = &m->instructions;
    size_t end = 0;
    while (end < list->count && list->at[end].opcode != OP_END)
        end++;
    if (end == list->count && list->count > 0)
        diag_warn(m->run, NO_POSITION,
                  "this program never ends, as it starts again after its last instruction; in "
                  "this dialect, only all four letters of fuck end it");
    for (size_t i = 0; i < end; i++)
        if (list->at[i].opcode == OP_UNKNOWN)
            diag_warn(m->run, list->at[i].position,
                      "unknown instruction %s; it writes a complaint if it is run",
                      quote_character(original_character_at(m->run, list->at[i].position)).string);
}

/* ---- --minify and --explain ---- */

/* Returns whether no run gets past this instruction. Nothing jumps forward, so that holds for an
 * end that cannot be skipped. */
static bool is_last(Instruction instruction)
{
    return instruction.opcode == OP_END && !(instruction.operand & ANY_SKIP);
}

/* The last characters that have been written, the latest first. A piece starts after a !. */
typedef struct Written {
    Character last, second_last, third_last;
    bool in_loop;
} Written;

/* Returns whether a blank before `next` must be kept, for a blank is an instruction here. It
 * matters where a condition or a g acts on it, and where it keeps two letters from joining. At the
 * end of a loop it also keeps the piece from being empty, or from ending in a character that can be
 * skipped, which would leave the loop. */
static bool blank_matters(const Written *w, Character next)
{
    if (flags_after(w->second_last, w->last))
        return true;
    if (w->in_loop && (next == '!' || next == END_OF_TEXT))
        return w->last == '!' || (flags_after(w->third_last, w->second_last) & ANY_SKIP);
    return (w->last == 'k' && (next == 'h' || next == 'j')) || (w->last == 'f' && next == 'u') ||
           (w->second_last == 'f' && w->last == 'u' && next == 'c') ||
           (w->third_last == 'f' && w->last == 'c' && next == 'k');
}

static bool is_blank(Character character)
{
    return character == ' ' || character == '\n';
}

void original_minify(const SeventyEightMachine *m)
{
    const Instructions *list = &m->instructions;
    Output *out = &m->run->out;
    Lexer lexer = lexer_with_line_ends(m->run, 0);
    size_t end = 0;
    while (end < list->count && !is_last(list->at[end]))
        end++;
    if (end < list->count || list->count == 0)
        lexer.text.length = end < list->count ? list->at[end].position + text_of("fuck").length : 0;

    Written w = {'!', '!', '!', false};
    for (bool is_first = true;; is_first = false) {
        const bool had_blank = lexer_take_while(&lexer, is_blank).length > 0;
        const Character next = lexer_next(&lexer);
        if (next == END_OF_TEXT) {
            /* A final line end is a blank too, so it is written if it was there or is harmless. */
            const bool is_harmless = end < list->count || !blank_matters(&w, next);
            output_string(out, had_blank || is_harmless ? "\n" : "");
            return;
        }
        /* A first # or backtick gets a blank before it, or the loader could take the line for a #!
         * line or a fence. */
        if (is_first ? next == '#' || next == '`' : had_blank && blank_matters(&w, next)) {
            output_byte(out, ' ');
            w = (Written){' ', w.last, w.second_last, w.in_loop};
        }
        output_character(out, next);
        w = (Written){next, w.last, w.second_last, w.in_loop != (next == '!')};
    }
}

static const char *meaning_of(Instruction instruction, Character character, Character next)
{
    if (instruction.opcode == OP_COUNT)
        return "count a g: the next other character adds the fraction";
    if (instruction.opcode < OP_NOTHING)
        return seventy_eight_summary((char[]){LETTERS[instruction.opcode], '\0'});
    if (instruction.opcode != OP_NOTHING)
        return instruction.opcode == OP_END ? seventy_eight_summary("fu") : "write a complaint";
    if (character == 'h' || character == 'j')
        return "make the next character conditional";
    if (character == 'k' && (next == 'h' || next == 'j'))
        return "change the condition that follows";
    return is_blank(character) ? "" : seventy_eight_summary("c");
}

static const char *condition_of(Instruction instruction)
{
    switch (instruction.operand & ANY_SKIP) {
    case SKIP_IF_NEGATIVE:
        return ", unless the value is below 0";
    case SKIP_IF_ZERO:
        return ", unless the value is 0";
    case SKIP_IF_POSITIVE:
        return ", unless the value is above 0";
    case SKIP_IF_NEGATIVE | SKIP_IF_POSITIVE:
        return ", if the value is 0";
    default:
        return "";
    }
}

static GlossKind kind_of(Instruction instruction)
{
    if (instruction.opcode == OP_WRITE_NUMBER || instruction.opcode == OP_WRITE_CHARACTER)
        return GLOSS_IO;
    if (instruction.opcode == OP_SWAP)
        return GLOSS_VARIABLE;
    if (instruction.opcode == OP_UNKNOWN)
        return GLOSS_IGNORED;
    return instruction.opcode >= OP_NOTHING ? GLOSS_CONTROL : GLOSS_OPERATION;
}

Description original_describe(const SeventyEightMachine *m, size_t index)
{
    const Instruction instruction = m->instructions.at[index];
    Description description = {.kind = kind_of(instruction),
                               .opens_loop = instruction.operand & OPENS_LOOP,
                               .closes_loop = instruction.operand & CLOSES_LOOP,
                               .is_last = is_last(instruction)};
    Lexer lexer = lexer_with_line_ends(m->run, instruction.position);
    const Character character = lexer_next(&lexer);
    const char *meaning = meaning_of(instruction, character, lexer_peek(&lexer));
    const char *loop = description.closes_loop ? "go round again unless the value is 0" : "";
    if (*meaning || *loop)
        snprintf(description.meaning, MEANING_SIZE, "%s%s%s%s", meaning,
                 *meaning ? condition_of(instruction) : "", *meaning && *loop ? "; then " : "",
                 loop);
    return description;
}
