#include "lang/o815/sketch.h"

#include "lang/o815/liveness.h"

#include <string.h>

enum {
    MOST_BRANCHES = 4, /* Each one makes what follows less likely to be worth compiling. */
    LONGEST_ROLL = 64, /* A trace does not poll, so it leaves longer rolls to the interpreter. */
};

typedef struct Sketcher {
    Sketch *sketch;
    const Machine *m;
    Place start, place;
    uint32_t steps, branches;
    Name slots[SLOT_COUNT];
} Sketcher;

static const Exit *add_exit(const Sketcher *s, TraceOpcode opcode, uint32_t next, uint32_t steps)
{
    Exit *exit = &s->sketch->exits[s->sketch->exit_count++];
    *exit = (Exit){opcode, {next, s->place.held}, steps, {0}};
    const unsigned live = liveness_at(s->m, next);
    const size_t held = s->place.held == IN_RING ? 0 : s->place.held;
    for (size_t i = 0; i < SLOT_COUNT; i++) {
        const bool matters = i < REGISTER_COUNT ? live >> i & 1 : i < REGISTER_COUNT + held;
        exit->slots[i] = matters ? s->slots[i] : NO_NAME;
    }
    return exit;
}

/* An exit to the interpreter, before the present instruction. */
static const Exit *exit_before(const Sketcher *s)
{
    return add_exit(s, T_INTERPRET, s->place.next, s->steps);
}

/* An exit after the present instruction. */
static const Exit *exit_to(const Sketcher *s, uint32_t next)
{
    const bool repeats = next == s->start.next && s->place.held == s->start.held;
    return add_exit(s, repeats ? T_REPEAT : T_JUMP, next, s->steps + 1);
}

static Name add_node(const Sketcher *s, Node node)
{
    s->sketch->nodes[s->sketch->node_count] = node;
    return (Name)s->sketch->node_count++;
}

static Name constant(const Sketcher *s, uint64_t value)
{
    return add_node(s,
                    (Node){.kind = NODE_CONSTANT, .a = NO_NAME, .b = NO_NAME, .constant = value});
}

static Name operation(const Sketcher *s, TraceOpcode opcode, Name a, Name b, const Exit *exit)
{
    return add_node(s, (Node){NODE_OPERATION, opcode, a, b, 0, exit});
}

static bool is_constant(const Sketcher *s, Name name, uint64_t *value)
{
    *value = s->sketch->nodes[name].constant;
    return s->sketch->nodes[name].kind == NODE_CONSTANT;
}

static void sketch_arithmetic(Sketcher *s, TraceOpcode opcode)
{
    uint64_t x, y;
    if (is_constant(s, s->slots[X], &x) && is_constant(s, s->slots[Y], &y))
        s->slots[Z] = constant(s, opcode == T_ADD ? x + y : opcode == T_SUBTRACT ? x - y : x * y);
    else
        s->slots[Z] = operation(s, opcode, s->slots[X], s->slots[Y], NULL);
}

static void sketch_division(Sketcher *s)
{
    uint64_t divisor;
    if (!is_constant(s, s->slots[Y], &divisor) || divisor == 0)
        operation(s, T_EXIT_IF_ZERO, s->slots[Y], NO_NAME, exit_before(s));
    s->slots[Z] = operation(s, T_QUOTIENT, s->slots[X], s->slots[Y], NULL);
    s->slots[Y] = operation(s, T_REMAINDER, s->slots[Z], NO_NAME, NULL);
}

/* A backward jump is expected to be taken, and ends the trace. A forward one is expected not to be.
 * Returns whether the trace goes on. */
static bool sketch_jump(Sketcher *s, bool if_zero, uint32_t target)
{
    uint64_t z;
    const bool known = is_constant(s, s->slots[Z], &z);
    const bool taken = known ? (z == 0) == if_zero : target <= s->place.next;
    if (!known)
        operation(s, if_zero != taken ? T_EXIT_IF_ZERO : T_EXIT_IF_NOT_ZERO, s->slots[Z], NO_NAME,
                  exit_to(s, taken ? s->place.next + 1 : target));
    const bool ends = taken || (!known && ++s->branches == MOST_BRANCHES);
    if (ends)
        exit_to(s, taken ? target : s->place.next + 1);
    return !ends;
}

/* Each of these two returns false if the instruction is one for the interpreter. */
static bool sketch_ring(Sketcher *s, Opcode opcode, uint64_t count)
{
    if (opcode == OP_CLEAR) {
        operation(s, T_CLEAR, NO_NAME, NO_NAME, NULL);
        s->place.held = 0;
    } else if (opcode == OP_ENQUEUE) {
        operation(s, T_ENQUEUE, s->slots[Z], NO_NAME, exit_before(s));
    } else if (opcode == OP_DEQUEUE) {
        s->slots[X] = operation(s, T_DEQUEUE, NO_NAME, NO_NAME, NULL);
    } else {
        const uint64_t amount = magnitude_of((int64_t)count);
        const bool left = (opcode == OP_ROLL_LEFT) == (amount == count);
        if (amount > LONGEST_ROLL)
            return false;
        operation(s, left ? T_ROLL_LEFT : T_ROLL_RIGHT, constant(s, amount), NO_NAME, NULL);
    }
    return true;
}

static bool sketch_held(Sketcher *s, Opcode opcode, uint64_t count)
{
    Name *items = s->slots + REGISTER_COUNT;
    uint32_t *length = &s->place.held;
    if (opcode == OP_CLEAR) {
        *length = 0;
    } else if (opcode == OP_ENQUEUE) {
        if (*length == MOST_HELD)
            return false;
        items[(*length)++] = s->slots[Z];
    } else if (opcode == OP_DEQUEUE) {
        s->slots[X] = *length > 0 ? items[0] : constant(s, 0);
        if (*length > 0)
            memmove(items, items + 1, --*length * sizeof *items);
    } else if (*length > 0) {
        Name before[MOST_HELD];
        memcpy(before, items, sizeof before);
        const size_t distance = queue_roll_distance(count, opcode == OP_ROLL_LEFT, *length);
        for (size_t i = 0; i < *length; i++)
            items[i] = before[(i + distance) % *length];
    }
    return true;
}

/* Returns whether the trace goes on. If not, its last exit has been added. */
static bool sketch_instruction(Sketcher *s, Instruction instruction)
{
    const Opcode opcode = (Opcode)instruction.opcode;
    const uint64_t *numbers = s->m->code.numbers;
    switch (opcode) {
    case OP_SET:
        s->slots[X] = constant(s, numbers[instruction.operand]);
        return true;
    case OP_SWAP:
    case OP_ROTATE_LEFT:
    case OP_ROTATE_RIGHT:
        registers_rename(s->slots, opcode);
        return true;
    case OP_ADD:
    case OP_SUBTRACT:
    case OP_MULTIPLY:
        sketch_arithmetic(s, opcode == OP_ADD        ? T_ADD
                             : opcode == OP_SUBTRACT ? T_SUBTRACT
                                                     : T_MULTIPLY);
        return true;
    case OP_DIVIDE:
        sketch_division(s);
        return true;
    case OP_JUMP_IF_NOT_ZERO:
    case OP_JUMP_IF_ZERO:
        return sketch_jump(s, opcode == OP_JUMP_IF_ZERO, instruction.operand);
    case OP_READ_BYTE:
        s->slots[X] = operation(s, T_READ_BYTE, NO_NAME, NO_NAME, exit_before(s));
        return true;
    case OP_WRITE_NUMBER:
    case OP_WRITE_BYTE:
        operation(s, opcode == OP_WRITE_BYTE ? T_WRITE_BYTE : T_WRITE_NUMBER, s->slots[Z], NO_NAME,
                  exit_before(s));
        return true;
    case OP_READ_NUMBER:
        break;
    default:
        if ((s->place.held == IN_RING ? sketch_ring : sketch_held)(s, opcode,
                                                                   numbers[instruction.operand]))
            return true;
    }
    exit_before(s);
    return false;
}

void sketch_trace(Sketch *sketch, const Machine *m, Place start)
{
    const Instructions *list = &m->code.instructions;
    Sketcher s = {.sketch = sketch, .m = m, .start = start, .place = start};
    sketch->node_count = sketch->exit_count = 0;
    for (size_t i = 0; i < SLOT_COUNT; i++)
        s.slots[i] = add_node(&s, (Node){.kind = NODE_SLOT, .a = NO_NAME, .b = NO_NAME});
    for (; s.steps < MOST_TRACE_STEPS && s.place.next < list->count; s.steps++, s.place.next++)
        if (!sketch_instruction(&s, list->at[s.place.next]))
            return;
    add_exit(&s, T_JUMP, s.place.next, s.steps);
}
