/* Liveness analysis, by a forward search from the place in question. It follows each register's
 * value along every path, until it is read (live) or replaced (dead). Before  ~<:1:x-  the value of
 * Y moves to X and is replaced by the 1, and that of X moves to Z and is replaced by the
 * difference; only that of Z is read.
 *
 * The search is short, and a value that outlasts it counts as live, so the cost does not depend on
 * the program's length. */
#include "lang/o815/liveness.h"

enum {
    LOOKAHEAD = 64
};

void registers_permute(uint16_t registers[REGISTER_COUNT], O815Opcode opcode)
{
    const uint16_t x = registers[X], y = registers[Y], z = registers[Z];
    if (!is_permutation(opcode))
        return;
    registers[X] = opcode == OP_ROTATE_RIGHT ? z : y;
    registers[Y] = opcode == OP_ROTATE_LEFT ? z : x;
    registers[Z] = opcode == OP_SWAP ? z : opcode == OP_ROTATE_LEFT ? x : y;
}

typedef struct LivenessPath {
    size_t next;
    /* For the value in each register: the bit of the register in which it began, or 0 if it is
     * new. */
    uint16_t origins[REGISTER_COUNT];
} LivenessPath;

static unsigned all_origins(const LivenessPath *path)
{
    return (unsigned)(path->origins[X] | path->origins[Y] | path->origins[Z]);
}

/* Takes the path through one instruction. Returns the origins of the values that the instruction
 * reads. */
static unsigned follow(LivenessPath *path, O815Opcode opcode, bool reads_may_keep)
{
    uint16_t *origins = path->origins;
    switch (opcode) {
    case OP_READ_NUMBER:
    case OP_READ_BYTE:
        if (!reads_may_keep)
            origins[X] = 0;
        return 0;
    case OP_SET:
    case OP_DEQUEUE:
        origins[X] = 0;
        return 0;
    case OP_ADD:
    case OP_SUBTRACT:
    case OP_MULTIPLY:
    case OP_DIVIDE:
        origins[Z] = 0;
        return all_origins(path);
    case OP_WRITE_NUMBER:
    case OP_WRITE_BYTE:
    case OP_ENQUEUE:
    case OP_JUMP_IF_NOT_ZERO:
    case OP_JUMP_IF_ZERO:
        return origins[Z];
    default:
        registers_permute(origins, opcode);
        return 0;
    }
}

unsigned liveness_at(const Instructions *list, size_t next, bool reads_may_keep)
{
    LivenessPath paths[LOOKAHEAD + 1] = {{next, {1 << X, 1 << Y, 1 << Z}}};
    unsigned live = 0;
    for (size_t count = 1, budget = LOOKAHEAD; count > 0;) {
        LivenessPath *path = &paths[count - 1];
        const bool is_settled = path->next >= list->count || (all_origins(path) & ~live) == 0;
        if (is_settled || budget == 0) {
            live |= is_settled ? 0 : all_origins(path);
            count--;
            continue;
        }
        budget--;
        const Instruction instruction = list->at[path->next++];
        live |= follow(path, (O815Opcode)instruction.opcode, reads_may_keep);
        if (is_jump(instruction.opcode)) {
            paths[count] = *path;
            paths[count++].next = instruction.operand;
        }
    }
    return live;
}
