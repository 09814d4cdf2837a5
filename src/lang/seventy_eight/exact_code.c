#include "lang/seventy_eight/exact_code.h"

#include "esorun/annotation.h"
#include "esorun/diag.h"
#include "esorun/show.h"
#include "lang/seventy_eight/reference.h"

#include <stdio.h>

/* Takes the character if only white space or comments come before it. */
static bool accept_spaced(Lexer *lexer, Character wanted)
{
    Lexer ahead = *lexer;
    annotation_skip_space(&ahead);
    if (!lexer_accept(&ahead, wanted))
        return false;
    *lexer = ahead;
    return true;
}

static ExactOpcode take_opcode(Lexer *lexer)
{
    switch (lexer_next(lexer)) {
    case 'a':
        return OP_ADD_SEVEN;
    case 'b':
        return OP_SUBTRACT_EIGHT;
    case 'g':
        while (lexer_accept(lexer, 'g'))
            continue;
        return OP_ADD_FRACTION;
    case 'r':
        return OP_RESET;
    case 's':
        return OP_SWAP;
    case 'k':
        return accept_spaced(lexer, 'h')   ? OP_SKIP_UNLESS_NEGATIVE
               : accept_spaced(lexer, 'j') ? OP_SKIP_UNLESS_ZERO
                                           : OP_NEGATE;
    case 'o':
        return OP_WRITE_NUMBER;
    case 'y':
        return OP_WRITE_CHARACTER;
    case 'h':
        return OP_SKIP_IF_POSITIVE;
    case 'j':
        return OP_SKIP_IF_ZERO;
    case '!':
        return OP_CLOSE;
    case 'f':
        if (!accept_spaced(lexer, 'u'))
            return OP_NOTHING;
        if (accept_spaced(lexer, 'c'))
            accept_spaced(lexer, 'k');
        return OP_END;
    case 'u':
    case 'c':
        return OP_NOTHING;
    default:
        return OP_UNKNOWN;
    }
}

size_t exact_instruction_length(Run *run, Position position)
{
    Lexer lexer = lexer_at(run, position);
    take_opcode(&lexer);
    return lexer.at - position;
}

uint32_t exact_parse(Run *run, Position start, Instructions *list)
{
    uint32_t scale = 0;
    uint32_t loop_start = 0; /* 0 outside a loop. */
    Lexer lexer = lexer_at(run, start);
    for (annotation_skip_space(&lexer); !lexer_at_end(&lexer); annotation_skip_space(&lexer)) {
        const Position position = lexer_position(&lexer);
        ExactOpcode opcode = take_opcode(&lexer);
        uint32_t operand = 0;
        if (opcode == OP_ADD_FRACTION) {
            operand = lexer_position(&lexer) - position;
            scale = operand > scale ? operand : scale;
        } else if (opcode == OP_CLOSE) {
            opcode = loop_start ? OP_CLOSE : OP_OPEN;
            operand = loop_start;
            loop_start = loop_start ? 0 : (uint32_t)list->count + 1;
        }
        instructions_add(run, list, opcode, position, operand);
    }
    /* A loop that is left open closes at the end of the program. That ! is given the place of its
     * opener. */
    if (loop_start)
        instructions_add(run, list, OP_CLOSE, list->at[loop_start - 1].position, loop_start);
    return scale;
}

/* Returns the index of the first end that no condition can skip, or else of the last end. Returns
 * the count if there is no end. */
static size_t find_end(const Instructions *list)
{
    size_t end = list->count;
    for (size_t i = 0; i < list->count; i++) {
        if (list->at[i].opcode == OP_END) {
            end = i;
            if (!follows_condition(list, i))
                break;
        }
    }
    return end;
}

static Character character_at(Run *run, Position position)
{
    const Lexer lexer = lexer_at(run, position);
    return lexer_peek(&lexer);
}

void exact_check(const SeventyEightMachine *m)
{
    const Instructions *list = &m->instructions;
    const size_t end = find_end(list);
    if (end == list->count && list->count > 0)
        diag_warn(m->run, NO_POSITION,
                  "this program never ends normally, as it starts again after its last "
                  "instruction; end it with fu");
    for (size_t i = 0; i < end; i++)
        if (list->at[i].opcode == OP_UNKNOWN)
            diag_warn(m->run, list->at[i].position, "unknown instruction %s; it fails if it is run",
                      quote_character(character_at(m->run, list->at[i].position)).string);
}

/* ---- --minify and --explain ---- */

/* The shortest way to write each opcode. A fraction takes as many g as its operand says. */
static const char *const SPELLINGS[] = {
    [OP_ADD_SEVEN] = "a",
    [OP_SUBTRACT_EIGHT] = "b",
    [OP_ADD_FRACTION] = "g",
    [OP_RESET] = "r",
    [OP_SWAP] = "s",
    [OP_NEGATE] = "k",
    [OP_WRITE_NUMBER] = "o",
    [OP_WRITE_CHARACTER] = "y",
    [OP_SKIP_IF_POSITIVE] = "h",
    [OP_SKIP_IF_ZERO] = "j",
    [OP_SKIP_UNLESS_NEGATIVE] = "kh",
    [OP_SKIP_UNLESS_ZERO] = "kj",
    [OP_OPEN] = "!",
    [OP_CLOSE] = "!",
    [OP_NOTHING] = "c",
    [OP_END] = "fu",
    [OP_UNKNOWN] = "z",
};

/* Returns whether no run gets past this instruction. Nothing jumps forward, so that holds for an
 * end or a failure that no condition can skip. */
static bool is_last(const Instructions *list, size_t index)
{
    const unsigned opcode = list->at[index].opcode;
    return (opcode == OP_END || opcode == OP_UNKNOWN) && !follows_condition(list, index);
}

/* Returns the index of the first instruction from this one on that is not a condition, or the
 * count. */
static size_t after_conditions(const Instructions *list, size_t index)
{
    while (index < list->count && is_condition(list->at[index].opcode))
        index++;
    return index;
}

/* Returns whether this instruction, which follows a run of conditions, does nothing. Those
 * conditions can then be dropped with it, as they could only skip it or each other. Conditions at
 * the end of the program govern its first instruction. */
static bool leads_to_nothing(const Instructions *list, size_t governed)
{
    if (governed == list->count)
        governed = after_conditions(list, 0);
    return governed == list->count || list->at[governed].opcode == OP_NOTHING;
}

/* Returns what must stand between two instructions to keep them from being read as one. */
static const char *separator(unsigned first, unsigned second)
{
    if (first == OP_ADD_FRACTION && second == OP_ADD_FRACTION)
        return " ";
    const bool second_joins_k = second == OP_SKIP_IF_POSITIVE || second == OP_SKIP_IF_ZERO;
    return first == OP_NEGATE && second_joins_k ? SPELLINGS[OP_NOTHING] : "";
}

void exact_minify(const SeventyEightMachine *m)
{
    const Instructions *list = &m->instructions;
    Output *out = &m->run->out;
    unsigned written = OP_NOTHING; /* The opcode that was written last. */
    bool owes_close = false;       /* A closing ! is left out if nothing follows it. */
    for (size_t i = 0, governed = 0; i < list->count; i++) {
        run_poll(m->run);
        if (i == 0 || i > governed)
            governed = after_conditions(list, i);
        if (leads_to_nothing(list, governed)) {
            i = governed;
            continue;
        }
        const Instruction instruction = list->at[i];
        output_string(out, owes_close ? "!" : separator(written, instruction.opcode));
        written = instruction.opcode;
        owes_close = written == OP_CLOSE;
        if (written == OP_ADD_FRACTION)
            output_repeat(out, 'g', instruction.operand);
        else if (!owes_close)
            output_string(out, SPELLINGS[written]);
        if (is_last(list, i))
            break;
    }
    /* An empty program ends, but one that does nothing runs for ever. */
    output_string(out, written == OP_NOTHING && list->count > 0 ? "c\n" : "\n");
}

static GlossKind kind_of(unsigned opcode)
{
    if (opcode == OP_WRITE_NUMBER || opcode == OP_WRITE_CHARACTER)
        return GLOSS_IO;
    if (opcode == OP_SWAP)
        return GLOSS_VARIABLE;
    if (opcode == OP_NOTHING || opcode == OP_UNKNOWN)
        return GLOSS_IGNORED;
    return opcode >= OP_SKIP_IF_POSITIVE ? GLOSS_CONTROL : GLOSS_OPERATION;
}

Description exact_describe(const SeventyEightMachine *m, size_t index)
{
    const Instruction instruction = m->instructions.at[index];
    Description description = {.kind = kind_of(instruction.opcode),
                               .opens_loop = instruction.opcode == OP_OPEN,
                               .closes_loop = instruction.opcode == OP_CLOSE,
                               .is_last = instruction.opcode == OP_END &&
                                          is_last(&m->instructions, index)};
    const char *meaning = description.opens_loop    ? "start a loop"
                          : description.closes_loop ? "go round again unless the value is 0"
                          : instruction.opcode == OP_UNKNOWN
                              ? "fail, as this is no instruction"
                              : seventy_eight_summary(SPELLINGS[instruction.opcode]);
    if (instruction.opcode != OP_ADD_FRACTION)
        snprintf(description.meaning, MEANING_SIZE, "%s", meaning);
    else if (instruction.operand <= 9)
        snprintf(description.meaning, MEANING_SIZE, "add 0.%0*d to the value",
                 (int)instruction.operand, 1);
    else
        snprintf(description.meaning, MEANING_SIZE, "add 10^-%lu to the value",
                 (unsigned long)instruction.operand);
    return description;
}
