/* Records a trace by symbolic execution. The slots hold the ids of IR nodes in place of numbers,
 * and each instruction either moves those ids about or adds a node. Arithmetic on constants, and a
 * jump that tests a constant, are done here and now (constant folding). */
#include "lang/o815/trace/ir.h"

#include "lang/o815/liveness.h"

#include <assert.h>
#include <limits.h>
#include <string.h>

enum {
    /* A trace ends after this many jumps that may go either way, as each makes it less likely that
     * what follows will run. */
    MOST_BRANCHES = 4,

    /* Up to this count, rolling item by item is quicker than working out the shorter way round. */
    LONGEST_SIMPLE_ROLL = 8,

    /* A trace does not read the clock, so it leaves a longer roll to the interpreter. */
    LONGEST_ROLL = 64,
};

typedef struct Recorder {
    TraceIr *ir;
    const O815Machine *m;
    TraceEntry start;
    TraceEntry at;     /* The instruction that is being recorded, and the queue's length there. */
    uint32_t steps;    /* How many instructions have been recorded before it. */
    uint32_t branches; /* How many of those were jumps that may go either way. */
    ValueId slots[SLOT_COUNT]; /* The value that each slot holds by now. */
} Recorder;

/* Adds an exit to the instruction `next`, with a snapshot of the slots that are live there. */
static const IrExit *add_exit(const Recorder *r, TraceOpcode opcode, uint32_t next, uint32_t steps)
{
    assert(r->ir->exit_count < MOST_EXITS);
    IrExit *exit = &r->ir->exits[r->ir->exit_count++];
    *exit = (IrExit){opcode, {next, r->at.promoted}, steps, {0}};
    const unsigned live = r->m->shows_state ? UINT_MAX
                                            : liveness_at(&r->m->code.instructions, next,
                                                          end_of_input(r->m) == EOF_KEEP);
    const size_t promoted = promoted_length(r->at);
    for (size_t i = 0; i < SLOT_COUNT; i++) {
        const bool is_live = i < REGISTER_COUNT ? live >> i & 1 : i < REGISTER_COUNT + promoted;
        exit->snapshot[i] = is_live ? r->slots[i] : NO_VALUE;
    }
    return exit;
}

/* Adds an exit that hands the present instruction to the interpreter. */
static const IrExit *exit_before(const Recorder *r)
{
    return add_exit(r, T_INTERPRET, r->at.next, r->steps);
}

/* Adds an exit that is taken after the present instruction, and leads to `next`. */
static const IrExit *exit_to(const Recorder *r, uint32_t next)
{
    const bool repeats = next == r->start.next && r->at.promoted == r->start.promoted;
    return add_exit(r, repeats ? T_REPEAT : T_JUMP, next, r->steps + 1);
}

/* Ends the trace before the present instruction, which only the interpreter can run. Returns false,
 * for "the trace does not go on". */
static bool cut_short(const Recorder *r, const char *why)
{
    exit_before(r);
    r->ir->why_cut_short = why;
    return false;
}

static ValueId add_node(const Recorder *r, IrNode node)
{
    assert(r->ir->node_count < MOST_NODES);
    r->ir->nodes[r->ir->node_count] = node;
    return (ValueId)r->ir->node_count++;
}

static ValueId constant(const Recorder *r, uint64_t value)
{
    return add_node(
        r, (IrNode){.kind = NODE_CONSTANT, .a = NO_VALUE, .b = NO_VALUE, .constant = value});
}

/* Adds an operation to the IR. It is a guard if it has an exit. */
static ValueId operation(const Recorder *r, TraceOpcode opcode, ValueId a, ValueId b,
                         const IrExit *exit)
{
    assert((a == NO_VALUE || a < r->ir->node_count) && (b == NO_VALUE || b < r->ir->node_count));
    return add_node(r, (IrNode){NODE_OPERATION, opcode, a, b, 0, exit});
}

/* Returns whether the value is a constant, and if so stores it. */
static bool is_constant(const Recorder *r, ValueId id, uint64_t *value)
{
    *value = r->ir->nodes[id].constant;
    return r->ir->nodes[id].kind == NODE_CONSTANT;
}

static void record_arithmetic(Recorder *r, TraceOpcode opcode)
{
    uint64_t x, y;
    if (is_constant(r, r->slots[X], &x) && is_constant(r, r->slots[Y], &y))
        r->slots[Z] = constant(r, opcode == T_ADD ? x + y : opcode == T_SUBTRACT ? x - y : x * y);
    else
        r->slots[Z] = operation(r, opcode, r->slots[X], r->slots[Y], NULL);
}

/* Records a division. A guard leaves a divisor of 0 to the interpreter, which reports the
 * failure. */
static void record_division(Recorder *r)
{
    uint64_t divisor;
    if (!is_constant(r, r->slots[Y], &divisor) || divisor == 0)
        operation(r, T_EXIT_IF_ZERO, r->slots[Y], NO_VALUE, exit_before(r));
    r->slots[Z] = operation(r, T_QUOTIENT, r->slots[X], r->slots[Y], NULL);
    r->slots[Y] = operation(r, T_REMAINDER, r->slots[Z], NO_VALUE, NULL);
}

/* Records a jump, and returns whether the trace goes on.
 *
 * The trace follows the likelier way, and a guard exits for the other. The guess is static: a
 * backward jump closes a loop, so it is expected to be taken, and a forward one is expected not to
 * be. A jump that is taken ends the trace. */
static bool record_jump(Recorder *r, bool if_zero, uint32_t target)
{
    uint64_t z;
    const bool known = is_constant(r, r->slots[Z], &z);
    const bool taken = known ? (z == 0) == if_zero : target <= r->at.next;
    if (!known)
        operation(r, if_zero != taken ? T_EXIT_IF_ZERO : T_EXIT_IF_NOT_ZERO, r->slots[Z], NO_VALUE,
                  exit_to(r, taken ? r->at.next + 1 : target));
    const bool ends = taken || (!known && ++r->branches == MOST_BRANCHES);
    if (ends)
        exit_to(r, taken ? target : r->at.next + 1);
    if (ends && !taken)
        r->ir->why_cut_short = "it has the most branches that a trace may have";
    return !ends;
}

/* Records an instruction on a queue that is in its ring. Returns whether the trace goes on. */
static bool record_ring(Recorder *r, O815Opcode opcode, uint64_t count)
{
    if (opcode == OP_CLEAR) {
        operation(r, T_CLEAR, NO_VALUE, NO_VALUE, NULL);
        r->at.promoted = 0;
    } else if (opcode == OP_ENQUEUE) {
        operation(r, T_ENQUEUE, r->slots[Z], NO_VALUE, exit_before(r));
    } else if (opcode == OP_DEQUEUE) {
        r->slots[X] = operation(r, T_DEQUEUE, NO_VALUE, NO_VALUE, NULL);
    } else {
        const uint64_t amount = magnitude_of((int64_t)count);
        const bool left = (opcode == OP_ROLL_LEFT) == (amount == count);
        if (amount > LONGEST_ROLL)
            return cut_short(r, "the next roll is too long for a trace");
        if (amount > LONGEST_SIMPLE_ROLL)
            operation(r, T_ROLL, constant(r, left ? amount : 0 - amount), NO_VALUE, NULL);
        else
            operation(r, left ? T_ROLL_LEFT : T_ROLL_RIGHT, constant(r, amount), NO_VALUE, NULL);
    }
    return true;
}

/* Records an instruction on a queue that is in slots, which only moves ids. Returns whether the
 * trace goes on. */
static bool record_promoted(Recorder *r, O815Opcode opcode, uint64_t count)
{
    ValueId *items = r->slots + REGISTER_COUNT;
    uint32_t *length = &r->at.promoted;
    if (opcode == OP_CLEAR) {
        *length = 0;
    } else if (opcode == OP_ENQUEUE) {
        if (*length == MOST_PROMOTED)
            return cut_short(r, "the queue outgrows its slots");
        items[(*length)++] = r->slots[Z];
    } else if (opcode == OP_DEQUEUE) {
        r->slots[X] = *length > 0 ? items[0] : constant(r, 0);
        if (*length > 0)
            memmove(items, items + 1, --*length * sizeof *items);
    } else if (*length > 0) {
        ValueId before[MOST_PROMOTED];
        memcpy(before, items, sizeof before);
        const size_t distance = queue_roll_distance(count, opcode == OP_ROLL_LEFT, *length);
        for (size_t i = 0; i < *length; i++)
            items[i] = before[(i + distance) % *length];
    }
    return true;
}

/* Records one instruction, and returns whether the trace goes on. If not, its last exit has been
 * added. */
static bool record_instruction(Recorder *r, Instruction instruction)
{
    const O815Opcode opcode = (O815Opcode)instruction.opcode;
    const uint64_t *numbers = r->m->code.numbers;
    switch (opcode) {
    case OP_SET:
        r->slots[X] = constant(r, numbers[instruction.operand]);
        return true;
    case OP_SWAP:
    case OP_ROTATE_LEFT:
    case OP_ROTATE_RIGHT:
        registers_permute(r->slots, opcode);
        return true;
    case OP_ADD:
    case OP_SUBTRACT:
    case OP_MULTIPLY:
        record_arithmetic(r, opcode == OP_ADD        ? T_ADD
                             : opcode == OP_SUBTRACT ? T_SUBTRACT
                                                     : T_MULTIPLY);
        return true;
    case OP_DIVIDE:
        record_division(r);
        return true;
    case OP_JUMP_IF_NOT_ZERO:
    case OP_JUMP_IF_ZERO:
        return record_jump(r, opcode == OP_JUMP_IF_ZERO, instruction.operand);
    case OP_READ_BYTE:
        r->slots[X] = operation(r, T_READ_BYTE, NO_VALUE, NO_VALUE, exit_before(r));
        return true;
    case OP_WRITE_NUMBER:
    case OP_WRITE_BYTE:
        operation(r, opcode == OP_WRITE_BYTE ? T_WRITE_BYTE : T_WRITE_NUMBER, r->slots[Z], NO_VALUE,
                  exit_before(r));
        return true;
    case OP_READ_NUMBER:
        return cut_short(r, "only the plain interpreter reads numbers");
    default:
        return r->at.promoted == IN_RING ? record_ring(r, opcode, numbers[instruction.operand])
                                         : record_promoted(r, opcode, numbers[instruction.operand]);
    }
}

void o815_record_trace(TraceIr *ir, const O815Machine *m, TraceEntry start)
{
    const Instructions *list = &m->code.instructions;
    Recorder r = {.ir = ir, .m = m, .start = start, .at = start};
    ir->node_count = ir->exit_count = 0;
    ir->why_cut_short = NULL;
    for (size_t i = 0; i < SLOT_COUNT; i++)
        r.slots[i] = add_node(&r, (IrNode){.kind = NODE_SLOT, .a = NO_VALUE, .b = NO_VALUE});
    for (; r.steps < MOST_TRACE_STEPS && r.at.next < list->count; r.steps++, r.at.next++)
        if (!record_instruction(&r, list->at[r.at.next]))
            return;
    add_exit(&r, T_JUMP, r.at.next, r.steps);
    if (r.at.next < list->count)
        ir->why_cut_short = "it has the most steps that a trace may have";
}
