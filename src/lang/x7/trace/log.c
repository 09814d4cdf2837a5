#include "lang/x7/trace/log.h"

#include "esorun/show.h"
#include "esorun/trace_log.h"
#include "lang/x7/io/print.h"

#include <inttypes.h>

enum {
    CONSTANT_BUDGET = 24 /* About how many characters of a constant are shown. */
};

/* An operation's name, and the letters of the fields that it uses, as in ir.h. */
typedef struct IrFormat {
    const char *name, *fields;
} IrFormat;

#define FORMAT_OF_ROW(unused, name, fields) {#name, fields},
static const IrFormat FORMATS[] = {X7_IR_TABLE(FORMAT_OF_ROW, )};

/* The end of a line is at no place in the source, so it is shown at the instruction before it. */
static Position position_of(const X7Machine *m, const Op *op)
{
    while (op > m->code.ops && op->kind == OP_RETURN)
        op--;
    return op->position;
}

static void write_place(const X7Machine *m, Output *output, const Op *op)
{
    const Location where = source_locate(&m->run->source, position_of(m, op));
    output_format(output, "%s%" PRIu32 ":%" PRIu32,
                  op->kind == OP_END      ? "the end of the block at "
                  : op->kind == OP_RETURN ? "the end of the line after "
                                          : "",
                  where.line, where.column);
}

/* A constant is shown as its value, and a variable as the instruction that reads it. */
static void write_register(const Recorder *r, Output *output, Register reg)
{
    if (reg >= FIRST_VARIABLE) {
        const Text name = r->machine->code.variable_names[reg - FIRST_VARIABLE];
        output_string(output, name.length > 1 ? ";(" : ";");
        show_text(output, name);
        output_string(output, name.length > 1 ? ")" : "");
    } else if (reg >= FIRST_CONSTANT) {
        print_entry(output, r->registers[reg], CONSTANT_BUDGET);
    } else if (reg >= FIRST_TEMPORARY) {
        output_format(output, "t%" PRIu32, reg);
    } else {
        output_string(output, reg == FOCUS_REGISTER ? "focus" : "partner");
    }
}

static void write_operand(const Recorder *r, Output *output, const IrOp *op, Register reg, int flag)
{
    if (op->code >= IR_WIDE_ADD && op->code <= IR_WIDE_TO_VALUE && (op->argument & flag))
        output_format(output, "w%" PRIu32, reg);
    else
        write_register(r, output, reg);
}

static void write_field(const Recorder *r, Output *output, const IrOp *op, char field)
{
    output_byte(output, ' ');
    switch (field) {
    case 'v':
        write_register(r, output, op->result);
        break;
    case 'a':
        write_operand(r, output, op, op->a, A_IS_WIDE);
        break;
    case 'b':
        write_operand(r, output, op, op->b, B_IS_WIDE);
        break;
    case 'c':
        write_register(r, output, op->c);
        break;
    case 'n':
        output_format(output, "n=%u", op->argument);
        break;
    case 'i':
        output_format(output, "%" PRId32, (int32_t)op->b / 2);
        break;
    case 'o':
        write_place(r->machine, output, op->op);
        break;
    case 's':
        output_format(output, "(%" PRIu32 " step%s)", op->steps, op->steps == 1 ? "" : "s");
        break;
    default:
        print_entry(output, op->constant, CONSTANT_BUDGET);
    }
}

/* A list of fewer than two elements leaves out the operands that it lacks. */
static bool is_unused(const IrOp *op, char field)
{
    return op->code == IR_LIST &&
           ((field == 'a' && op->argument < 1) || (field == 'b' && op->argument < 2));
}

static void write_op(const Recorder *r, Output *output, unsigned number, const IrOp *op)
{
    const char *fields = FORMATS[op->code].fields;
    output_format(output, "%6u  ", number);
    if (*fields == 'r' || *fields == 'w')
        output_format(output, "%c%" PRIu32 " = ", *fields++ == 'r' ? 't' : 'w', op->result);
    for (const char *letter = FORMATS[op->code].name; *letter; letter++)
        output_byte(output, (uint8_t)(*letter == '_' ? '_' : *letter - 'A' + 'a'));
    for (; *fields; fields++)
        if (!is_unused(op, *fields))
            write_field(r, output, op, *fields);
    output_byte(output, '\n');
}

static void write_heading(const Recorder *r, Output *output)
{
    const Trace *trace = r->trace;
    output_format(output, "trace %" PRIu32, trace->number);
    if (trace->parent)
        output_format(output, ", a side trace for when guard %u of trace %" PRIu32 " %s",
                      trace->guard, trace->parent->number,
                      trace->failure == FAILURE_RAISED ? "raises" : "meets other operands");
    else if (trace->tree->starts_pass)
        output_string(output, ", for a pass of this loop");
    else if (trace->tree->op->kind == OP_END)
        output_string(output, ", from the end of this block");
    output_byte(output, '\n');
}

void log_trace(const Recorder *r)
{
    const Trace *trace = r->trace;
    Output *output = trace_log_entry(r->machine->run, position_of(r->machine, r->first_op));
    write_heading(r, output);
    unsigned number = 0; /* No IR_COUNT comes before a guard, so each is shown with its index. */
    for (const IrOp *op = trace->ops; op < trace->ops + trace->op_count; op++)
        if (op->code != IR_COUNT)
            write_op(r, output, number++, op);
    if (r->why_ended)
        output_format(output, "        cut short: %s\n", r->why_ended);
}

void log_switch(const Recorder *r, const IrOp *guard)
{
    Output *output = run_stderr(r->machine->run);
    output_format(output, "        guard %u of trace %" PRIu32 " becomes a jump table:\n",
                  guard->index, trace_of(guard)->number);
    write_op(r, output, guard->index, guard);
}

void log_given_up(const X7Machine *m, const TraceTree *tree)
{
    output_string(trace_log_entry(m->run, position_of(m, tree->op)),
                  "given up: its traces keep leaving for the plain interpreter before they have "
                  "saved any time\n");
}

void log_flush(const X7Machine *m)
{
    output_string(trace_log_entry(m->run, NO_POSITION),
                  "all traces are dropped, as the cache is full\n");
}
