/* --dialect original, which follows the author's JavaScript interpreter. Its numbers are
 * doubles. */
#include "lang/seventy_eight/original_code.h"

#include "lang/seventy_eight/numbers.h"

typedef struct OriginalMachine {
    SeventyEightMachine base;
    size_t loop_start;
    double value, extra;
    unsigned g_count; /* It stops at 3, as more would change nothing. */
} OriginalMachine;

static SeventyEightMachine *load(Run *run)
{
    OriginalMachine *m = memory_alloc(&run->heap, sizeof *m);
    *m = (OriginalMachine){.base = {&original_engine, run}};
    original_parse(run, &m->base.instructions);
    return &m->base;
}

static void unload(SeventyEightMachine *machine)
{
    memory_free(&machine->run->heap, machine, sizeof(OriginalMachine));
}

static void perform(OriginalMachine *m, Instruction instruction)
{
    static const double fractions[] = {1, 0.1, 0.01, 0};
    Output *out = &m->base.run->out;
    if ((instruction.operand & FOLLOWS_G) && instruction.opcode != OP_COUNT) {
        m->value += fractions[m->g_count];
        m->g_count = 0;
    }
    const double value = m->value;
    switch ((OriginalOpcode)instruction.opcode) {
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
        const Character character = original_character_at(m->base.run, instruction.position);
        output_character(out, character > 0xFFFF ? REPLACEMENT_CHARACTER : character);
        output_string(out, ": Unrecognized instruction\n");
        break;
    }
    case OP_END:
    case OP_NOTHING:
        break;
    }
}

/* Runs until an instruction ends the program. At the end of the list it starts again, or returns if
 * it is not to. */
static void run_instructions(OriginalMachine *m, bool starts_again)
{
    const Instructions list = m->base.instructions;
    for (;;) {
        if (m->base.next == list.count) {
            if (!starts_again || list.count == 0)
                return;
            m->base.next = 0;
        }
        run_step(m->base.run);
        const Instruction instruction = list.at[m->base.next++];
        if (instruction.operand & OPENS_LOOP)
            m->loop_start = m->base.next - 1;
        const uint32_t sign = m->value < 0    ? SKIP_IF_NEGATIVE
                              : m->value == 0 ? SKIP_IF_ZERO
                                              : SKIP_IF_POSITIVE;
        if (instruction.operand & sign) {
            run_remark(m->base.run, "skipped");
            continue;
        }
        perform(m, instruction);
        if (instruction.opcode == OP_END)
            return;
        if ((instruction.operand & CLOSES_LOOP) && m->value != 0)
            m->base.next = m->loop_start;
    }
}

static void execute(SeventyEightMachine *machine)
{
    run_instructions((OriginalMachine *)machine, true);
}

static void run_line(SeventyEightMachine *machine, Position start)
{
    original_parse_line(machine->run, start, &machine->instructions);
    run_instructions((OriginalMachine *)machine, false);
}

static void print_variable(const SeventyEightMachine *machine, SeventyEightVariable variable,
                           Output *output, size_t budget)
{
    const OriginalMachine *m = (const OriginalMachine *)machine;
    (void)budget;
    print_double(output, variable == VALUE ? m->value : m->extra);
}

const SeventyEightEngine original_engine = {
    .load = load,
    .unload = unload,
    .execute = execute,
    .run_line = run_line,
    .check = original_check,
    .minify = original_minify,
    .print_variable = print_variable,
    .instruction_length = original_instruction_length,
    .describe = original_describe,
};
