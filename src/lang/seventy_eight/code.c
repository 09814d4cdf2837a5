#include "lang/seventy_eight/code.h"

#include "esorun/diag.h"
#include "esorun/lexer.h"
#include "esorun/show.h"

/* Takes the character if it comes next, white space aside. */
static bool accept_spaced(Lexer *lexer, Character wanted)
{
    Lexer ahead = *lexer;
    lexer_skip_space(&ahead);
    if (!lexer_accept(&ahead, wanted))
        return false;
    *lexer = ahead;
    return true;
}

static Opcode take_opcode(Lexer *lexer)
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

/* A condition skips one instruction, so a run starts only after the one that it governs. The last
 * instruction may be a condition too, and govern the first. */
static bool starts_fold(const Instructions *list, Lexer after)
{
    if (list->count == 0)
        return false;
    const unsigned previous = list->at[list->count - 1].opcode;
    const bool previous_stands_alone =
        list->count == 1 || is_condition(list->at[list->count - 2].opcode);
    if (is_condition(previous) || (is_addition(previous) && !previous_stands_alone))
        return false;
    lexer_skip_space(&after);
    const Opcode next = take_opcode(&after);
    return is_addition(next) || next == OP_CLOSE;
}

Code exact_parse(Run *run)
{
    Code code = {0};
    Instructions *list = &code.instructions;
    uint32_t loop_start = 0; /* 0 outside a loop. */
    Lexer lexer = lexer_at(run, 0);
    for (lexer_skip_space(&lexer); !lexer_at_end(&lexer); lexer_skip_space(&lexer)) {
        const Position position = lexer_position(&lexer);
        Opcode opcode = take_opcode(&lexer);
        uint32_t operand = 0;
        if (opcode == OP_ADD_FRACTION) {
            operand = lexer_position(&lexer) - position;
            code.scale = operand > code.scale ? operand : code.scale;
        } else if (opcode == OP_CLOSE) {
            opcode = loop_start ? OP_CLOSE : OP_NOTHING;
            operand = loop_start;
            loop_start = loop_start ? 0 : (uint32_t)list->count + 1;
        }
        if (is_addition(opcode) && run->settings.optimize && starts_fold(list, lexer))
            instructions_add(run, list, OP_FOLD, position, (uint32_t)code.fold_count++);
        instructions_add(run, list, opcode, position, operand);
    }
    /* The ! that is taken to end the program stands at the place of its opener. */
    if (loop_start)
        instructions_add(run, list, OP_CLOSE, list->at[loop_start - 1].position, loop_start);
    return code;
}

/* The first end that no condition governs, or else the last end; the count if there is none. */
static size_t find_end(const Instructions *list)
{
    size_t end = list->count;
    for (size_t i = 0; i < list->count; i++) {
        if (list->at[i].opcode == OP_END) {
            end = i;
            if (i == 0 || !is_condition(list->at[i - 1].opcode))
                break;
        }
    }
    return end;
}

void exact_check_code(Run *run, const Code *code)
{
    const Instructions *list = &code->instructions;
    const size_t end = find_end(list);
    for (size_t i = 0; i < end; i++) {
        if (list->at[i].opcode == OP_UNKNOWN) {
            const Lexer lexer = lexer_at(run, list->at[i].position);
            diag_warn(run, list->at[i].position, "unknown instruction %s; it fails if it is run",
                      quote_character(lexer_peek(&lexer)).string);
        }
    }
}
