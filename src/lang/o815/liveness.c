/* Follows each value along every path, until it is read or replaced. The search is short, and a
 * value that outlasts it counts as live, so the cost does not depend on the program's length. */
#include "lang/o815/liveness.h"

enum {
    LOOKAHEAD = 64
};

void registers_rename(uint16_t names[REGISTER_COUNT], Opcode opcode)
{
    const uint16_t x = names[X], y = names[Y], z = names[Z];
    if (opcode != OP_SWAP && opcode != OP_ROTATE_LEFT && opcode != OP_ROTATE_RIGHT)
        return;
    names[X] = opcode == OP_ROTATE_RIGHT ? z : y;
    names[Y] = opcode == OP_ROTATE_LEFT ? z : x;
    names[Z] = opcode == OP_SWAP ? z : opcode == OP_ROTATE_LEFT ? x : y;
}

typedef struct Path {
    size_t next;
    uint16_t origins[REGISTER_COUNT]; /* The bit of the register that each value began in, or 0. */
} Path;

static unsigned all_origins(const Path *path)
{
    return (unsigned)(path->origins[X] | path->origins[Y] | path->origins[Z]);
}

/* Takes the path through an instruction, and returns the origins of the values that it reads. */
static unsigned follow(const Machine *m, Path *path, Opcode opcode)
{
    uint16_t *origins = path->origins;
    switch (opcode) {
    case OP_READ_NUMBER:
    case OP_READ_BYTE:
        if (m->run->settings.language_options[OPTION_EOF] != EOF_KEEP)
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
        registers_rename(origins, opcode);
        return 0;
    }
}

unsigned liveness_at(const Machine *m, size_t next)
{
    const Instructions *list = &m->code.instructions;
    Path paths[LOOKAHEAD + 1] = {{next, {1 << X, 1 << Y, 1 << Z}}};
    if (m->run->settings.dumps_state)
        return all_origins(&paths[0]);

    unsigned live = 0;
    for (size_t count = 1, budget = LOOKAHEAD; count > 0;) {
        Path *path = &paths[count - 1];
        const bool is_settled = path->next == list->count || (all_origins(path) & ~live) == 0;
        if (is_settled || budget == 0) {
            live |= is_settled ? 0 : all_origins(path);
            count--;
            continue;
        }
        budget--;
        const Instruction instruction = list->at[path->next++];
        live |= follow(m, path, (Opcode)instruction.opcode);
        if (instruction.opcode == OP_JUMP_IF_ZERO || instruction.opcode == OP_JUMP_IF_NOT_ZERO) {
            paths[count] = *path;
            paths[count++].next = instruction.operand;
        }
    }
    return live;
}
