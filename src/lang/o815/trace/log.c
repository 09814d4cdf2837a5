#include "lang/o815/trace/log.h"

#include "esorun/trace_log.h"

#include <inttypes.h>

enum {
    LINE_WIDTH = 100
};

#define SPELL(name) #name,
static const char *const OPCODE_NAMES[] = {TRACE_OPS(SPELL)};

static const char *const SLOT_NAMES[] = {"X", "Y", "Z", "Q0", "Q1", "Q2", "Q3", "Q4", "Q5"};

_Static_assert(COUNT_OF(SLOT_NAMES) == SLOT_COUNT, "every slot needs a name");

typedef struct Listing {
    Output *output;
    const O815Machine *m;
    const TraceIr *ir;
    uint16_t numbers[MOST_NODES]; /* The N of each result's name, vN. They count from 1. */
} Listing;

static const char *name_of(TraceOpcode opcode)
{
    return OPCODE_NAMES[opcode] + strlen("T_");
}

static bool has_result(TraceOpcode opcode)
{
    return is_pure(opcode) || opcode == T_READ_BYTE || opcode == T_DEQUEUE;
}

/* Starts an entry of the log with the place of this instruction. */
static Output *start_entry(const O815Machine *m, TraceEntry entry)
{
    return trace_log_entry(m->run, m->code.instructions.at[entry.next].position);
}

/* Writes the name of a slot or a result, or else a constant in hexadecimal. */
static void write_value(const Listing *l, ValueId id)
{
    const IrNode *node = &l->ir->nodes[id];
    const int64_t constant = (int64_t)node->constant;
    if (node->kind == NODE_SLOT)
        output_string(l->output, SLOT_NAMES[id]);
    else if (node->kind == NODE_CONSTANT)
        output_format(l->output, "%s%" PRIX64, constant < 0 ? "-" : "", magnitude_of(constant));
    else
        output_format(l->output, "v%u", (unsigned)l->numbers[id]);
}

static void write_place(const Listing *l, uint32_t index)
{
    const Instructions *list = &l->m->code.instructions;
    if (index < list->count) {
        const Location at = source_locate(&l->m->run->source, list->at[index].position);
        output_format(l->output, "%" PRIu32 ":%" PRIu32, at.line, at.column);
    } else {
        output_string(l->output, "end");
    }
}

/* Writes an exit with its snapshot, as in "JUMP 2:7 {Z=v1 Q0=X}", and ends the line. */
static void write_exit(const Listing *l, const IrExit *exit)
{
    output_format(l->output, "%s ", name_of(exit->opcode));
    write_place(l, exit->target.next);
    output_string(l->output, " {");
    const char *separator = "";
    for (size_t slot = 0; slot < SLOT_COUNT; slot++) {
        if (exit->snapshot[slot] != NO_VALUE) {
            output_format(l->output, "%s%s=", separator, SLOT_NAMES[slot]);
            write_value(l, exit->snapshot[slot]);
            separator = " ";
        }
    }
    output_string(l->output, "}\n");
}

static void write_operation(const Listing *l, ValueId id)
{
    const IrNode *node = &l->ir->nodes[id];
    output_string(l->output, "  ");
    if (has_result(node->opcode)) {
        write_value(l, id);
        output_string(l->output, " = ");
    }
    output_string(l->output, name_of(node->opcode));
    const ValueId operands[] = {node->a, node->b};
    for (size_t i = 0; i < COUNT_OF(operands) && operands[i] != NO_VALUE; i++) {
        output_byte(l->output, ' ');
        write_value(l, operands[i]);
    }
    if (node->exit) {
        output_string(l->output, " -> ");
        write_exit(l, node->exit);
    } else {
        output_byte(l->output, '\n');
    }
}

static void write_ir(Listing *l)
{
    uint16_t result_count = 0;
    for (size_t id = 0; id < l->ir->node_count; id++) {
        const IrNode *node = &l->ir->nodes[id];
        if (node->kind != NODE_OPERATION)
            continue;
        if (has_result(node->opcode))
            l->numbers[id] = ++result_count;
        write_operation(l, (ValueId)id);
    }
    output_string(l->output, "  ");
    write_exit(l, last_exit(l->ir));
}

/* Names the operations that run if every guard holds. */
static void write_code(Output *output, const TraceOp *op)
{
    static const char heading[] = "  code:", indent[] = "\n       ";
    output_string(output, heading);
    for (size_t column = strlen(heading);; op += op->opcode == T_DIVIDE ? 2 : 1) {
        const size_t width = 1 + strlen(name_of(op->opcode));
        if (column + width > LINE_WIDTH) {
            output_string(output, indent);
            column = strlen(heading);
        }
        output_format(output, " %s", name_of(op->opcode));
        column += width;
        if (ends_trace(op->opcode))
            break;
    }
    output_byte(output, '\n');
}

void o815_log_trace(const O815Machine *m, const O815Trace *trace, const TraceIr *ir,
                    bool is_side_trace)
{
    Listing l = {.output = start_entry(m, trace->entry), .m = m, .ir = ir};
    const uint32_t steps = last_exit(ir)->steps;
    output_format(l.output, "%s %" PRIu32 ": %" PRIu32 " step%s, for a queue of ",
                  is_side_trace ? "side trace" : "trace", trace->number, steps,
                  steps == 1 ? "" : "s");
    if (trace->entry.promoted == IN_RING)
        output_format(l.output, "more than %d\n", MOST_PROMOTED);
    else
        output_format(l.output, "%" PRIu32 "\n", trace->entry.promoted);
    write_ir(&l);
    if (ir->why_cut_short)
        output_format(l.output, "  cut short: %s\n", ir->why_cut_short);
    write_code(l.output, trace->ops);
}

void o815_log_given_up(const O815Machine *m, const O815Trace *trace)
{
    output_format(start_entry(m, trace->entry),
                  "given up: trace %" PRIu32 " exits too soon to be worth entering\n",
                  trace->number);
}

void o815_log_full_cache(const O815Machine *m, TraceEntry entry)
{
    output_string(start_entry(m, entry),
                  "given up: the memory for traces is full, so no more will be compiled\n");
}
