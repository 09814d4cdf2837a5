/* --emit-c: one C statement for each instruction, with the registers in local variables and goto
 * for the jumps. The C compiler then does what the traces do, and turns x ~ = and < into nothing.
 *
 * No text of the program reaches the C, other than the letters and digits of a label in a comment.
 * So nothing in a program can end a comment or a string there. */
#include "lang/o815/machine.h"
#include "lang/o815/token.h"
#include "lang/o815/tools/emit_runtime.h"
#include "lang/o815/tools/tools.h"

#include <inttypes.h>
#include <string.h>

enum {
    LONGEST_LABEL_SHOWN = 40,
    LONGEST_PROMOTED_QUEUE = 16,

    /* Stands for the queue's length at an instruction to which no path has led yet. */
    UNREACHED = UINT8_MAX,
};

typedef struct Emitter {
    Run *run;
    Output *output;
    const O815Code *code;
    size_t count;
    OpcodeSet used;
    bool *is_target;        /* For each instruction, and for the end. */
    uint8_t *queue_lengths; /* The queue's length before each instruction, and at the end. */
    bool promotes_queue;
} Emitter;

static size_t target_of(const Emitter *e, Instruction jump)
{
    return size_min(jump.operand, e->count);
}

/* ---- The queue as variables ----
 *
 * Many programs keep a few variables in the queue, and its length at each instruction is then the
 * same on every path. If so, its items become the local variables q0, q1 and so on (scalar
 * replacement), which the compiler can keep in registers. */

static size_t length_after(O815Opcode opcode, size_t length)
{
    return opcode == OP_CLEAR     ? 0
           : opcode == OP_ENQUEUE ? length + 1
                                  : length - (opcode == OP_DEQUEUE && length > 0);
}

/* Finds the queue's length before each instruction. Returns false if two paths disagree about it,
 * or if it gets too long. */
static bool find_queue_lengths(const Emitter *e)
{
    Heap *heap = &e->run->heap;
    uint32_t *pending = memory_alloc(heap, (e->count + 1) * sizeof *pending);
    size_t pending_count = e->count > 0;
    bool is_fixed = true;
    memset(e->queue_lengths, UNREACHED, e->count + 1);
    pending[0] = e->queue_lengths[0] = 0;
    while (pending_count > 0 && is_fixed) {
        run_poll(e->run);
        const size_t place = pending[--pending_count];
        const Instruction instruction = e->code->instructions.at[place];
        const size_t length = length_after((O815Opcode)instruction.opcode, e->queue_lengths[place]);
        const size_t successors[] = {
            place + 1, is_jump(instruction.opcode) ? target_of(e, instruction) : e->count};
        is_fixed = length <= LONGEST_PROMOTED_QUEUE;
        for (size_t i = 0; i < COUNT_OF(successors); i++) {
            const size_t next = successors[i];
            if (next < e->count && e->queue_lengths[next] == UNREACHED) {
                e->queue_lengths[next] = (uint8_t)length;
                pending[pending_count++] = (uint32_t)next;
            }
            is_fixed &= next == e->count || e->queue_lengths[next] == length;
        }
    }
    memory_free(heap, pending, (e->count + 1) * sizeof *pending);
    return is_fixed;
}

/* Writes a roll to the left by this distance, for a queue in variables. */
static void emit_promoted_roll(const Emitter *e, size_t length, size_t distance)
{
    output_string(e->output, "{ const uint64_t");
    for (size_t i = 0; i < length; i++)
        output_format(e->output, "%s r%zu = q%zu", i > 0 ? "," : "", i, i);
    output_byte(e->output, ';');
    for (size_t i = 0; i < length; i++)
        output_format(e->output, " q%zu = r%zu;", i, (i + distance) % length);
    output_string(e->output, " }");
}

static void emit_promoted(const Emitter *e, Instruction instruction, size_t length)
{
    if (instruction.opcode == OP_ENQUEUE) {
        output_format(e->output, "q%zu = z;", length);
    } else if (instruction.opcode == OP_DEQUEUE) {
        output_string(e->output, length > 0 ? "x = q0" : "x = 0");
        for (size_t i = 1; i < length; i++)
            output_format(e->output, ", q%zu = q%zu", i - 1, i);
        output_byte(e->output, ';');
    } else if (is_roll(instruction.opcode) && length > 1) {
        emit_promoted_roll(e, length,
                           queue_roll_distance(e->code->numbers[instruction.operand],
                                               instruction.opcode == OP_ROLL_LEFT, length));
    } else {
        output_byte(e->output, ';');
    }
}

/* ---- Statements ---- */

/* The C for each simple instruction. One that ends in an open bracket is completed with the
 * instruction's line and column, for a message. */
static const char *const STATEMENTS[OPCODE_COUNT] = {
    [OP_SWAP] = "t = x, x = y, y = t;",
    [OP_ROTATE_LEFT] = "t = x, x = y, y = z, z = t;",
    [OP_ROTATE_RIGHT] = "t = z, z = y, y = x, x = t;",
    [OP_ADD] = "z = x + y;",
    [OP_SUBTRACT] = "z = x - y;",
    [OP_MULTIPLY] = "z = x * y;",
    [OP_DIVIDE] = "DIVIDE(",
    [OP_READ_NUMBER] = "READ_NUMBER(",
    [OP_READ_BYTE] = "READ_BYTE();",
    [OP_WRITE_NUMBER] = "write_number(z);",
    [OP_WRITE_BYTE] = "write_byte((unsigned char)z);",
    [OP_CLEAR] = "front = back;",
    [OP_ENQUEUE] = "ENQUEUE(",
    [OP_DEQUEUE] = "DEQUEUE();",
};

static void emit_jump(const Emitter *e, size_t place)
{
    const Instruction jump = e->code->instructions.at[place];
    const size_t target = target_of(e, jump);
    output_format(e->output, "if (z %s 0) ", jump.opcode == OP_JUMP_IF_ZERO ? "==" : "!=");
    if (target <= place && (e->used & WRITES))
        output_format(e->output, "LOOP_TO(at_%zu); /* ", target);
    else
        output_format(e->output, "goto at_%zu; /* ", target);

    const Text label = token_at(e->run, jump.position).parameter;
    for (size_t i = 0; i < size_min(label.length, LONGEST_LABEL_SHOWN); i++) {
        const uint8_t byte = label.bytes[i];
        const bool is_plain =
            digit_value(byte) < 10 || ((byte | 0x20) >= 'a' && (byte | 0x20) <= 'z');
        output_byte(e->output, is_plain ? byte : '_');
    }
    output_string(e->output, " */");
}

static void emit_roll(const Emitter *e, Instruction roll)
{
    const uint64_t count = e->code->numbers[roll.operand];
    const bool to_the_left = (roll.opcode == OP_ROLL_LEFT) == ((int64_t)count >= 0);
    const uint64_t amount = magnitude_of((int64_t)count);
    if (amount == 1)
        output_string(e->output, to_the_left ? "ROLL_LEFT();" : "ROLL_RIGHT();");
    else
        output_format(e->output, "ROLL(UINT64_C(0x%" PRIX64 "), %s);", amount,
                      to_the_left ? "ROLL_LEFT, ROLL_RIGHT" : "ROLL_RIGHT, ROLL_LEFT");
}

static void emit_instruction(const Emitter *e, size_t place)
{
    const Instruction instruction = e->code->instructions.at[place];
    const char *statement = STATEMENTS[instruction.opcode];
    if (e->promotes_queue && (OPCODE_BIT(instruction.opcode) & QUEUES)) {
        emit_promoted(e, instruction, e->queue_lengths[place]);
    } else if (instruction.opcode == OP_SET) {
        output_format(e->output, "x = UINT64_C(0x%" PRIX64 ");",
                      e->code->numbers[instruction.operand]);
    } else if (is_jump(instruction.opcode)) {
        emit_jump(e, place);
    } else if (is_roll(instruction.opcode)) {
        emit_roll(e, instruction);
    } else if (statement[strlen(statement) - 1] == '(') {
        const Location at = source_locate(&e->run->source, instruction.position);
        clock_poll(&e->run->clock, 256);
        output_format(e->output, "%s\"%" PRIu32 ":%" PRIu32 "\");", statement, at.line, at.column);
    } else {
        output_string(e->output, statement);
    }
}

/* ---- The file ---- */

static void emit_head(const Emitter *e, const O815Machine *m)
{
    static const char *const at_end_of_input[] = {
        [EOF_STOP] = "goto end",
        [EOF_ZERO] = "x = 0",
        [EOF_MINUS_ONE] = "x = UINT64_MAX",
        [EOF_KEEP] = "(void)x",
    };
    output_string(e->output, "/* An 0815 program, translated to C11 by esorun --emit-c. */\n"
                             "#include <stdint.h>\n"
                             "#include <stdio.h>\n"
                             "#include <stdlib.h>\n"
                             "#include <string.h>\n\n");
    output_format(e->output, "#define RAW_IO %d\n#define AT_END_OF_INPUT %s\n", !m->writing.on,
                  at_end_of_input[end_of_input(m)]);
    emit_runtime(e->output, e->used);
}

/* Not every program reads every variable, so each is cast to void. */
static void emit_variables(const Emitter *e)
{
    output_string(e->output, "    uint64_t x = 0, y = 0, z = 0, t = 0;\n"
                             "    (void)x, (void)y, (void)z, (void)t;\n");
    if (e->used & WRITES)
        output_string(e->output, "    uint32_t patience = PATIENCE;\n"
                                 "    (void)patience;\n");
    if (e->used & QUEUES)
        output_string(e->output, "    size_t front = 0, back = 0, mask = 15;\n"
                                 "    (void)front, (void)back;\n"
                                 "    uint64_t *queue = calloc(mask + 1, sizeof *queue);\n"
                                 "    if (!queue)\n"
                                 "        return 3;\n");
    size_t longest = 0;
    for (size_t place = 0; e->promotes_queue && place < e->count; place++)
        if (e->code->instructions.at[place].opcode == OP_ENQUEUE)
            longest = size_max(longest, e->queue_lengths[place] + 1U);
    for (size_t i = 0; i < longest; i++)
        output_format(e->output, "    uint64_t q%zu = 0;\n    (void)q%zu;\n", i, i);
}

static void emit_main(const Emitter *e, const O815Machine *m)
{
    output_string(e->output, "\nint main(void)\n{\n"
                             "#ifdef _WIN32 /* Its streams would otherwise change line ends. */\n"
                             "    int _setmode(int, int);\n"
                             "    _setmode(0, 0x8000), _setmode(1, 0x8000);\n"
                             "#endif\n"
                             "    setvbuf(stdout, NULL, _IONBF, 0);\n");
    if (e->used & READS)
        output_string(e->output,
                      "    static char input_buffer[sizeof input];\n"
                      "    setvbuf(stdin, input_buffer, _IOFBF, sizeof input_buffer);\n");
    emit_variables(e);
    output_byte(e->output, '\n');
    for (size_t place = 0; place <= e->count; place++) {
        run_poll(e->run);
        if (e->is_target[place])
            output_format(e->output, "at_%zu:\n", place);
        if (place < e->count) {
            output_string(e->output, "    ");
            emit_instruction(e, place);
            output_byte(e->output, '\n');
        }
    }
    if ((e->used & READS) && end_of_input(m) == EOF_STOP)
        output_string(e->output, "end:\n");
    output_string(e->output, "    flush_output();\n");
    if (e->used & QUEUES)
        output_string(e->output, "    free(queue);\n");
    output_string(e->output, "    return 0;\n}\n");
}

void o815_emit_c(Machine *machine)
{
    const O815Machine *m = o815_machine(machine);
    Heap *heap = &m->run->heap;
    Emitter e = {m->run, &m->run->out, &m->code, m->code.instructions.count};
    e.is_target = memory_alloc_zeroed(heap, (e.count + 1) * sizeof *e.is_target);
    e.queue_lengths = memory_alloc(heap, e.count + 1);
    for (size_t place = 0; place < e.count; place++) {
        const Instruction instruction = m->code.instructions.at[place];
        run_poll(m->run);
        e.used |= OPCODE_BIT(instruction.opcode);
        if (is_jump(instruction.opcode))
            e.is_target[target_of(&e, instruction)] = true;
    }
    e.promotes_queue = find_queue_lengths(&e);
    if (e.promotes_queue)
        e.used &= ~QUEUES;
    emit_head(&e, m);
    emit_main(&e, m);
    memory_free(heap, e.is_target, (e.count + 1) * sizeof *e.is_target);
    memory_free(heap, e.queue_lengths, e.count + 1);
}
