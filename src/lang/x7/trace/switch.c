#include "lang/x7/trace/switch.h"

#include "lang/x7/values/value.h"

enum {
    SHORTEST_ROW = 8, /* Processors predict a shorter row of branches better than one jump. */
    NO_REGISTER = FIRST_CONSTANT, /* No row tests a constant. */
};

/* The register that the operation compares with a constant, or NO_REGISTER if it does not. */
static Register tested_by(const IrOp *op)
{
    if (op->code == IR_SWITCH)
        return op->result;
    if (!is_small_comparison(op->code) ||
        is_constant_register(op->a) == is_constant_register(op->b))
        return NO_REGISTER;
    return is_constant_register(op->a) ? op->b : op->a;
}

IrOp *switch_find_row(const Trace *side_trace)
{
    const Register tested = tested_by(&side_trace->ops[0]);
    IrOp *first = NULL;
    size_t length = 1;
    for (const Trace *trace = side_trace; tested != NO_REGISTER && trace->parent;
         trace = trace->parent) {
        IrOp *guard = &trace->parent->ops[trace->guard];
        if (trace->failure != FAILURE_RAISED || tested_by(guard) != tested)
            break;
        first = guard;
        length++;
        if (guard->index > 0)
            break;
    }
    return length >= SHORTEST_ROW && first->code != IR_SWITCH ? first : NULL;
}

void switch_install(Switch *table, uint8_t number, IrOp *first)
{
    *table = (Switch){.first_code = first->code};
    first->result = tested_by(first);
    first->code = IR_SWITCH;
    first->argument = number;
}

static bool passes(IrCode comparison, Value a, Value b)
{
    return comparison == IR_LESS      ? a < b
           : comparison == IR_AT_MOST ? a <= b
                                      : (a == b) == (comparison == IR_EQUAL);
}

void switch_learn(Switch *table, IrOp *first, const Value *registers)
{
    const Value value = registers[first->result];
    if (!is_small(value) || (size_t)small_of(value) >= SWITCH_CASES)
        return;
    IrOp *op = first;
    IrCode comparison = table->first_code;
    do {
        if (passes(comparison, registers[op->a], registers[op->b]))
            op++;
        else if (op->guard.side_traces[FAILURE_RAISED])
            op = side_trace_of(op, FAILURE_RAISED);
        else
            return;
        comparison = op->code;
    } while (comparison != IR_SWITCH && tested_by(op) == first->result);
    table->cases[small_of(value)] = op;
}
