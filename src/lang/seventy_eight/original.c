/* --dialect original: the rules of the author's JavaScript interpreter. Numbers are doubles, and
 * every UTF-16 unit of the text is an instruction. What governs one depends only on the characters
 * before it in its piece, so that is worked out at load time. */
#include "lang/seventy_eight/dialect.h"

#include "esorun/diag.h"
#include "esorun/instruction.h"
#include "esorun/lexer.h"
#include "esorun/show.h"
#include "lang/seventy_eight/numbers.h"

/* The letter of each opcode up to OP_NOTHING, and the characters that have that one. */
static const char LETTERS[] = "abgrsoy";
static const char SILENT[] = "khjuc \n";

typedef enum Opcode {
    OP_ADD_SEVEN,
    OP_SUBTRACT_EIGHT,
    OP_COUNT,
    OP_RESET,
    OP_SWAP,
    OP_WRITE_NUMBER,
    OP_WRITE_CHARACTER,
    OP_NOTHING,
    OP_END,
    OP_UNKNOWN,
} Opcode;

/* The bits of an operand. */
enum {
    SKIP_IF_NEGATIVE = 1 << 0,
    SKIP_IF_ZERO = 1 << 1,
    SKIP_IF_POSITIVE = 1 << 2,
    FOLLOWS_G = 1 << 3,
    OPENS_LOOP = 1 << 4,
    CLOSES_LOOP = 1 << 5,
};

struct Original {
    Run *run;
    Instructions instructions;
    size_t next, loop_start;
    double value, extra;
    unsigned g_count; /* It stops at 3, as more would change nothing. */
};

/* The text, with the line ends that the loader dropped. */
static Lexer lexer_with_line_ends(Run *run, Position position)
{
    Lexer lexer = lexer_at(run, position);
    lexer.text.length += run->source.final_line_ends;
    return lexer;
}

static Opcode opcode_of(Character character, Lexer after)
{
    const char *letter = find_character(LETTERS, character);
    if (letter)
        return (Opcode)(letter - LETTERS);
    if (character == 'f' && lexer_accept(&after, 'u') && lexer_accept(&after, 'c') &&
        lexer_accept(&after, 'k'))
        return OP_END;
    return find_character(SILENT, character) ? OP_NOTHING : OP_UNKNOWN;
}

static uint32_t flags_after(Character second_last, Character last)
{
    if (last == 'h')
        return second_last == 'k' ? SKIP_IF_NEGATIVE : SKIP_IF_POSITIVE;
    if (last == 'j')
        return second_last == 'k' ? SKIP_IF_NEGATIVE | SKIP_IF_POSITIVE : SKIP_IF_ZERO;
    return last == 'g' ? FOLLOWS_G : 0;
}

/* Takes the text up to the next !. Returns whether it holds more than white space. */
static bool parse_piece(Original *m, Lexer *lexer, bool is_loop)
{
    Instructions *list = &m->instructions;
    const size_t start = list->count;
    bool has_substance = false;
    Character second_last = END_OF_TEXT, last = END_OF_TEXT;
    while (!lexer_at_end(lexer) && lexer_peek(lexer) != '!') {
        const Position position = lexer_position(lexer);
        const Character character = lexer_next(lexer);
        instructions_add(m->run, list, opcode_of(character, *lexer), position,
                         flags_after(second_last, last));
        if (character > 0xFFFF)
            instructions_add(m->run, list, OP_UNKNOWN, position, 0);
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

Original *original_load(Run *run)
{
    Original *m = memory_alloc(&run->heap, sizeof *m);
    *m = (Original){.run = run};
    Lexer lexer = lexer_with_line_ends(run, 0);
    bool has_substance = false;
    for (bool is_loop = false; !lexer_at_end(&lexer); is_loop = !is_loop) {
        has_substance |= parse_piece(m, &lexer, is_loop);
        lexer_next(&lexer);
    }
    if (!has_substance)
        m->instructions.count = 0;
    return m;
}

static Character character_of(const Original *m, Instruction instruction)
{
    const Lexer lexer = lexer_with_line_ends(m->run, instruction.position);
    return lexer_peek(&lexer);
}

void original_check(const Original *m)
{
    const Instructions *list = &m->instructions;
    for (size_t i = 0; i < list->count && list->at[i].opcode != OP_END; i++)
        if (list->at[i].opcode == OP_UNKNOWN)
            diag_warn(m->run, list->at[i].position,
                      "unknown instruction %s; it writes a complaint if it is run",
                      quote_character(character_of(m, list->at[i])).string);
}

static void perform(Original *m, Instruction instruction)
{
    static const double fractions[] = {1, 0.1, 0.01, 0};
    Output *out = &m->run->out;
    if ((instruction.operand & FOLLOWS_G) && instruction.opcode != OP_COUNT) {
        m->value += fractions[m->g_count];
        m->g_count = 0;
    }
    const double value = m->value;
    switch ((Opcode)instruction.opcode) {
    case OP_ADD_SEVEN:
        m->value += 7;
        break;
    case OP_SUBTRACT_EIGHT:
        m->value -= 8;
        break;
    case OP_COUNT:
        m->g_count += m->g_count < COUNT_OF(fractions) - 1;
        break;
    case OP_RESET:
        m->value = 8;
        break;
    case OP_SWAP:
        m->value = m->extra;
        m->extra = value;
        break;
    case OP_WRITE_NUMBER:
        print_double(out, 2 * value);
        break;
    case OP_WRITE_CHARACTER:
        /* Past 2^57, adding 8 changes nothing, so the value always fits. */
        output_character(out, (uint16_t)(int64_t)value);
        break;
    case OP_UNKNOWN: {
        const Character character = character_of(m, instruction);
        output_character(out, character > 0xFFFF ? REPLACEMENT_CHARACTER : character);
        output_string(out, ": Unrecognized instruction\n");
        break;
    }
    case OP_END:
    case OP_NOTHING:
        break;
    }
}

void original_execute(Original *m)
{
    const Instructions list = m->instructions;
    while (list.count > 0) {
        if (m->next == list.count)
            m->next = 0;
        run_step(m->run);
        const Instruction instruction = list.at[m->next++];
        if (instruction.operand & OPENS_LOOP)
            m->loop_start = m->next - 1;
        const uint32_t sign = m->value < 0    ? SKIP_IF_NEGATIVE
                              : m->value == 0 ? SKIP_IF_ZERO
                                              : SKIP_IF_POSITIVE;
        if (instruction.operand & sign) {
            run_remark(m->run, "skipped");
            continue;
        }
        perform(m, instruction);
        if (instruction.opcode == OP_END)
            return;
        if ((instruction.operand & CLOSES_LOOP) && m->value != 0)
            m->next = m->loop_start;
    }
}

void original_print_state(const Original *m, Output *output)
{
    output_string(output, "value=");
    print_double(output, m->value);
    output_string(output, " extra=");
    print_double(output, m->extra);
}

Step original_next_step(const Original *m)
{
    const Position position = m->instructions.at[m->next].position;
    Lexer lexer = lexer_with_line_ends(m->run, position);
    lexer_next(&lexer);
    return (Step){.position = position, .length = lexer.at - position};
}
