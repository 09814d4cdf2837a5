/* The plain interpreter. It defines what each instruction does, and takes every step that can wait,
 * allocate or fail. */
#include "lang/o815/machine.h"

#include "esorun/show.h"

/* clang-format off */
#define ROW(d) d "0" d "1" d "2" d "3" d "4" d "5" d "6" d "7" \
               d "8" d "9" d "A" d "B" d "C" d "D" d "E" d "F"
const char O815_HEX_PAIRS[256 * 2 + 1] =
    ROW("0") ROW("1") ROW("2") ROW("3") ROW("4") ROW("5") ROW("6") ROW("7")
    ROW("8") ROW("9") ROW("A") ROW("B") ROW("C") ROW("D") ROW("E") ROW("F");
/* clang-format on */

static void read_past_end(O815Machine *m)
{
    switch (end_of_input(m)) {
    case EOF_STOP:
        m->run->why_ended = "it read past the end of its input";
        m->next = m->code.instructions.count;
        break;
    case EOF_ZERO:
        m->registers[X] = 0;
        break;
    case EOF_MINUS_ONE:
        m->registers[X] = UINT64_MAX;
        break;
    case EOF_KEEP:
        break;
    }
}

static void read_byte(O815Machine *m)
{
    for (int byte; (byte = input_byte(&m->run->in)) != END_OF_TEXT;) {
        const int filtered = newline_filter(&m->reading, (uint8_t)byte);
        m->reading.previous = (uint8_t)byte;
        if (filtered != DROPPED) {
            m->registers[X] = (uint64_t)filtered;
            return;
        }
    }
    read_past_end(m);
}

/* What has been read of a number, for the message if it is a bad one. */
typedef struct Echo {
    uint8_t bytes[40];
    size_t length;
} Echo;

static int take(Input *input, Echo *echo)
{
    const int byte = input_byte(input);
    if (echo->length < sizeof echo->bytes)
        echo->bytes[echo->length++] = (uint8_t)byte;
    return byte;
}

/* Fails the run with a message that quotes the bad number. It adds as much of the rest of the line
 * as has arrived, and does not wait for more. */
static _Noreturn void refuse_number(Run *run, Position position, Echo *echo, const char *fault)
{
    while (echo->length < sizeof echo->bytes && run->in.next < run->in.end && *run->in.next != '\n')
        take(&run->in, echo);
    run_stop(run, STATUS_FAILED, position, "the input %s %s",
             quote_text((Text){echo->bytes, echo->length}).string, fault);
}

static bool is_hex_digit(int byte)
{
    return digit_value(byte) < 16;
}

static void read_number(O815Machine *m, Position position)
{
    Input *input = &m->run->in;
    m->reading.previous = 0;
    if (!input_skip_mark(input))
        run_stop(m->run, STATUS_FAILED, position,
                 "the input is UTF-16, and numbers are read from bytes; save it as UTF-8");
    input_skip_space(input, true);
    if (input_peek(input) == END_OF_TEXT) {
        read_past_end(m);
        return;
    }
    Echo echo = {.length = 0};
    const bool negative = input_peek(input) == '-';
    if (negative || input_peek(input) == '+')
        take(input, &echo);
    if (input_peek(input) == '0' && (input_peek_ahead(input, 1) | 0x20) == 'x' &&
        is_hex_digit(input_peek_ahead(input, 2))) {
        take(input, &echo);
        take(input, &echo);
    }
    if (!is_hex_digit(input_peek(input)))
        refuse_number(m->run, position, &echo, "is not a hexadecimal number");
    uint64_t number = 0;
    while (is_hex_digit(input_peek(input))) {
        if (number >> 60)
            refuse_number(m->run, position, &echo, "does not fit in 64 bits");
        number = number << 4 | digit_value(take(input, &echo));
    }
    m->registers[X] = negative ? 0 - number : number;
}

static void write_byte(O815Machine *m)
{
    const int filtered = newline_filter(&m->writing, (uint8_t)m->registers[Z]);
    m->writing.previous = (uint8_t)m->registers[Z];
    if (filtered != DROPPED)
        output_byte(&m->run->out, (uint8_t)filtered);
}

static void write_number(O815Machine *m)
{
    uint8_t digits[MOST_HEX_DIGITS];
    m->writing.previous = 0;
    output_text(&m->run->out, (Text){digits, spell_hex(m->registers[Z], digits)});
}

static void set_registers(O815Machine *m, uint64_t x, uint64_t y, uint64_t z)
{
    m->registers[X] = x;
    m->registers[Y] = y;
    m->registers[Z] = z;
}

/* Runs one instruction, and returns whether it took a jump. */
static bool perform(O815Machine *m, Instruction instruction)
{
    const uint64_t x = m->registers[X], y = m->registers[Y], z = m->registers[Z];
    const O815Opcode opcode = (O815Opcode)instruction.opcode;
    switch (opcode) {
    case OP_SET:
        m->registers[X] = m->code.numbers[instruction.operand];
        break;
    case OP_SWAP:
        set_registers(m, y, x, z);
        break;
    case OP_ROTATE_LEFT:
        set_registers(m, y, z, x);
        break;
    case OP_ROTATE_RIGHT:
        set_registers(m, z, x, y);
        break;
    case OP_ADD:
        m->registers[Z] = x + y;
        break;
    case OP_SUBTRACT:
        m->registers[Z] = x - y;
        break;
    case OP_MULTIPLY:
        m->registers[Z] = x * y;
        break;
    case OP_DIVIDE:
        if (y == 0)
            run_stop(m->run, STATUS_FAILED, instruction.position, "division by zero");
        set_registers(m, x, x - quotient_of(x, y) * y, quotient_of(x, y));
        break;
    case OP_JUMP_IF_NOT_ZERO:
    case OP_JUMP_IF_ZERO:
        if ((z == 0) != (opcode == OP_JUMP_IF_ZERO))
            break;
        m->next = instruction.operand;
        return true;
    case OP_READ_NUMBER:
        read_number(m, instruction.position);
        break;
    case OP_READ_BYTE:
        read_byte(m);
        break;
    case OP_WRITE_NUMBER:
        write_number(m);
        break;
    case OP_WRITE_BYTE:
        write_byte(m);
        break;
    case OP_CLEAR:
        queue_clear(&m->queue);
        break;
    case OP_ENQUEUE:
        if (queue_is_full(&m->queue))
            queue_grow(&m->run->heap, &m->queue);
        queue_add(&m->queue, z);
        break;
    case OP_DEQUEUE:
        m->registers[X] = queue_take(&m->queue);
        break;
    case OP_ROLL_LEFT:
    case OP_ROLL_RIGHT:
        queue_roll(&m->run->clock, &m->queue, m->code.numbers[instruction.operand],
                   opcode == OP_ROLL_LEFT);
        break;
    }
    return false;
}

void o815_interpret(O815Machine *m, size_t most)
{
    const Instructions *list = &m->code.instructions;
    for (; most > 0 && m->next < list->count; most--) {
        run_step(m->run);
        if (perform(m, list->at[m->next++]))
            return;
    }
}
