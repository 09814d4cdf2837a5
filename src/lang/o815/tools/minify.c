/* --minify for 0815. It writes only the instructions that can run and can matter, each in its
 * shortest form, and gives the shortest labels to the places that are jumped to most. */
#include "lang/o815/liveness.h"
#include "lang/o815/tools/tools.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* The facts about a register: what it may hold before an instruction. If it can hold nothing, the
 * instruction is never reached. */
enum {
    MAY_BE_ZERO = 1,
    MAY_BE_OTHER = 2,
    MAY_BE_ANY = MAY_BE_ZERO | MAY_BE_OTHER,
    FACT_BITS = 2,
};

enum {
    MOST_SWEEPS = 16
};

#define NO_LABEL UINT32_MAX

typedef struct Label {
    uint32_t target, uses;
} Label;

/* Each of the arrays has an item for every instruction, and one for the program's end. */
typedef struct O815Minifier {
    Run *run;
    const O815Code *code;
    size_t count;
    uint8_t *facts;       /* The facts about the three registers, packed into a byte. */
    uint8_t *live;        /* A bit for each register whose value may yet matter. */
    uint32_t *first_kept; /* The first instruction from here on that is kept, or the end. */
    uint32_t *label_at;   /* The rank of the place's label, or NO_LABEL. */
} O815Minifier;

static size_t target_of(const O815Minifier *f, Instruction jump)
{
    return size_min(jump.operand, f->count);
}

/* ---- What can run ----
 *
 * 0815 has no plain jump, so programs jump on a Z that they know: ^:a:#:a: always goes to a, and
 * so does #:a: at the start. A data-flow analysis finds that out. It pushes what each register may
 * hold along every edge, until nothing changes. */

static uint8_t pack(const uint16_t facts[REGISTER_COUNT])
{
    return (uint8_t)(facts[X] | facts[Y] << FACT_BITS | facts[Z] << 2 * FACT_BITS);
}

static void unpack(uint8_t packed, uint16_t facts[REGISTER_COUNT])
{
    for (unsigned i = 0; i < REGISTER_COUNT; i++)
        facts[i] = packed >> i * FACT_BITS & MAY_BE_ANY;
}

/* Returns what Z must hold for the jump to be taken. */
static uint16_t taken_if(Instruction jump)
{
    return jump.opcode == OP_JUMP_IF_ZERO ? MAY_BE_ZERO : MAY_BE_OTHER;
}

/* Turns the facts before an instruction into those after it. For a jump, those are the facts where
 * it is not taken. */
static void transfer(const O815Minifier *f, Instruction instruction, uint16_t facts[REGISTER_COUNT])
{
    const O815Opcode opcode = (O815Opcode)instruction.opcode;
    if (opcode == OP_SET)
        facts[X] = f->code->numbers[instruction.operand] == 0 ? MAY_BE_ZERO : MAY_BE_OTHER;
    else if (opcode == OP_READ_NUMBER || opcode == OP_READ_BYTE || opcode == OP_DEQUEUE)
        facts[X] = MAY_BE_ANY;
    else if (is_arithmetic(opcode))
        facts[Z] = MAY_BE_ANY;
    else if (opcode == OP_DIVIDE)
        facts[Y] = facts[Z] = MAY_BE_ANY;
    else if (is_jump(opcode))
        facts[Z] &= (uint16_t)~taken_if(instruction);
    else
        registers_permute(facts, opcode);
}

typedef struct Worklist {
    uint32_t *places;
    size_t count, capacity;
} Worklist;

/* Merges the facts of one more path into a place, and lists the place if that has changed it. Facts
 * only gain bits, so a place is listed at most once for each bit. */
static void arrive(const O815Minifier *f, Worklist *work, size_t place,
                   const uint16_t facts[REGISTER_COUNT])
{
    const uint8_t merged = f->facts[place] | pack(facts);
    if (facts[Z] == 0 || merged == f->facts[place] || place == f->count)
        return;
    f->facts[place] = merged;
    MEMORY_RESERVE(&f->run->heap, work->places, work->capacity, work->count + 1);
    work->places[work->count++] = (uint32_t)place;
}

static void find_facts(const O815Minifier *f)
{
    Worklist work = {0};
    arrive(f, &work, 0, (const uint16_t[]){MAY_BE_ZERO, MAY_BE_ZERO, MAY_BE_ZERO});
    while (work.count > 0) {
        run_poll(f->run);
        const size_t place = work.places[--work.count];
        const Instruction instruction = f->code->instructions.at[place];
        uint16_t facts[REGISTER_COUNT];
        unpack(f->facts[place], facts);
        if (is_jump(instruction.opcode))
            arrive(f, &work, target_of(f, instruction),
                   (const uint16_t[]){facts[X], facts[Y], facts[Z] & taken_if(instruction)});
        transfer(f, instruction, facts);
        arrive(f, &work, place + 1, facts);
    }
    memory_free(&f->run->heap, work.places, work.capacity * sizeof *work.places);
}

/* ---- What can matter ----
 *
 * This is liveness again, but over the whole program and backward. An instruction that only writes
 * dead registers is dropped, and so reads nothing: a whole chain of useless work goes at once. */

/* The registers that each instruction reads, and those that it is sure to replace. A read of the
 * input is not sure to replace X, because of --eof keep. */
static const struct {
    uint8_t reads, replaces;
    bool is_seen; /* It uses a stream, or can fail. */
} EFFECTS[OPCODE_COUNT] = {
    [OP_SET] = {0, 1 << X},
    [OP_ADD] = {1 << X | 1 << Y, 1 << Z},
    [OP_SUBTRACT] = {1 << X | 1 << Y, 1 << Z},
    [OP_MULTIPLY] = {1 << X | 1 << Y, 1 << Z},
    [OP_DIVIDE] = {1 << X | 1 << Y, 1 << Y | 1 << Z, true},
    [OP_JUMP_IF_NOT_ZERO] = {1 << Z},
    [OP_JUMP_IF_ZERO] = {1 << Z},
    [OP_READ_NUMBER] = {.is_seen = true},
    [OP_READ_BYTE] = {.is_seen = true},
    [OP_WRITE_NUMBER] = {1 << Z, .is_seen = true},
    [OP_WRITE_BYTE] = {1 << Z, .is_seen = true},
    [OP_ENQUEUE] = {1 << Z},
    [OP_DEQUEUE] = {0, 1 << X},
};

/* Whether the instruction must be kept. first_kept and live must be known for every later place. */
static bool matters(const O815Minifier *f, size_t place)
{
    const Instruction instruction = f->code->instructions.at[place];
    const O815Opcode opcode = (O815Opcode)instruction.opcode;
    const uint32_t following = f->first_kept[place + 1];
    uint16_t facts[REGISTER_COUNT];
    unpack(f->facts[place], facts);
    if (facts[Z] == 0)
        return false;
    if (is_jump(opcode)) {
        const size_t target = target_of(f, instruction);
        return (facts[Z] & taken_if(instruction)) &&
               (target <= place || f->first_kept[target] != following);
    }
    if (opcode == OP_SET || is_arithmetic(opcode))
        return f->live[place + 1] & EFFECTS[opcode].replaces;
    if (is_permutation(opcode))
        return f->live[place + 1] != 0;
    if (is_roll(opcode) && f->code->numbers[instruction.operand] == 0)
        return false;
    return EFFECTS[opcode].is_seen || following < f->count;
}

/* Returns the registers that are live before an instruction that is kept. */
static unsigned live_before(const O815Minifier *f, size_t place)
{
    const Instruction instruction = f->code->instructions.at[place];
    const O815Opcode opcode = (O815Opcode)instruction.opcode;
    const unsigned after =
        f->live[place + 1] | (is_jump(opcode) ? f->live[target_of(f, instruction)] : 0);
    uint16_t origins[REGISTER_COUNT] = {X, Y, Z};
    registers_permute(origins, opcode);
    unsigned live = EFFECTS[opcode].reads;
    for (unsigned i = 0; i < REGISTER_COUNT; i++)
        live |= ((after & ~(unsigned)EFFECTS[opcode].replaces) >> i & 1) << origins[i];
    return live;
}

/* Goes through the program once, from its end, and updates live and first_kept. At a backward jump
 * it uses what the sweep before found. Returns whether anything has changed. */
static bool sweep(const O815Minifier *f)
{
    bool changed = false;
    for (size_t place = f->count; place-- > 0;) {
        run_poll(f->run);
        const bool is_kept = matters(f, place);
        const uint8_t live = is_kept ? (uint8_t)live_before(f, place) : f->live[place + 1];
        f->first_kept[place] = is_kept ? (uint32_t)place : f->first_kept[place + 1];
        changed |= live != f->live[place];
        f->live[place] = live;
    }
    return changed;
}

/* Sweeps until nothing more comes alive. A long chain of backward jumps could take a sweep for
 * each, so in the end it assumes that everything is live where they lead, which is safe. */
static void find_kept(const O815Minifier *f)
{
    f->first_kept[f->count] = (uint32_t)f->count;
    for (int i = 0; i < MOST_SWEEPS; i++)
        if (!sweep(f))
            return;
    memset(f->live, 1 << X | 1 << Y | 1 << Z, f->count);
    sweep(f);
}

/* ---- Labels ---- */

static int by_use(const void *first, const void *second)
{
    const Label *a = first, *b = second;
    return a->uses != b->uses ? (a->uses < b->uses ? 1 : -1)
                              : (a->target > b->target) - (a->target < b->target);
}

/* Gives a label to each place that a kept jump leads to. The one with the most jumps gets rank
 * 0. */
static void rank_labels(const O815Minifier *f)
{
    Label *labels = NULL;
    size_t count = 0, capacity = 0;
    memset(f->label_at, 0xFF, (f->count + 1) * sizeof *f->label_at);
    for (size_t place = f->first_kept[0]; place < f->count; place = f->first_kept[place + 1]) {
        const Instruction instruction = f->code->instructions.at[place];
        run_poll(f->run);
        if (!is_jump(instruction.opcode))
            continue;
        const uint32_t target = f->first_kept[target_of(f, instruction)];
        if (f->label_at[target] == NO_LABEL) {
            MEMORY_RESERVE(&f->run->heap, labels, capacity, count + 1);
            labels[count] = (Label){target, 0};
            f->label_at[target] = (uint32_t)count++;
        }
        labels[f->label_at[target]].uses++;
    }
    if (count > 0)
        qsort(labels, count, sizeof *labels, by_use);
    for (size_t rank = 0; rank < count; rank++)
        f->label_at[labels[rank].target] = (uint32_t)rank;
    memory_free(&f->run->heap, labels, capacity * sizeof *labels);
}

/* Writes the symbol, a colon and the name for this rank. Names are counted as a spreadsheet counts
 * its columns. They use no character that is an instruction, as the language's description forbids
 * that. */
static void write_label(Output *output, char symbol, uint32_t rank)
{
    static const char letters[] =
        "abcdefghijklmnopqrstuvwyzABCDEFGHIJKLMNOPQRSTUVWYZ0123456789(),.;[]_";
    const uint32_t base = sizeof letters - 1;
    output_format(output, "%c:", symbol);
    for (rank++; rank > 0; rank = (rank - 1) / base)
        output_byte(output, (uint8_t)letters[(rank - 1) % base]);
}

/* ---- The shortest forms ---- */

static void write_set(Output *output, uint64_t number)
{
    uint8_t digits[MOST_HEX_DIGITS];
    const bool negate = spell_hex(0 - number, digits) + 1 < spell_hex(number, digits);
    output_format(output, "<:%s%" PRIx64 ":", negate ? "-" : "", negate ? 0 - number : number);
}

/* Writes a roll with a positive count, or as a few single rolls if that is shorter. INT64_MIN
 * cannot be negated, so that count is written as it is. */
static void write_roll(Output *output, bool to_the_left, uint64_t count)
{
    const uint64_t amount = magnitude_of((int64_t)count);
    const char symbol = to_the_left == (amount == count) ? '@' : '&';
    if (amount < sizeof "@:N:" - 1)
        output_repeat(output, (uint8_t)symbol, (size_t)amount);
    else
        output_format(output, "%c:%" PRIx64 ":", symbol, amount);
}

/* Writes the shortest code for a run of x, ~ and =, and resets `origins` for the next run. Any such
 * run is one of six permutations, and what it leaves in X and Y tells which. */
static void write_permutation(Output *output, uint16_t origins[REGISTER_COUNT])
{
    static const char *const shortest[REGISTER_COUNT][REGISTER_COUNT] = {
        [X] = {[Y] = "", [Z] = "x~"}, [Y] = {[X] = "x", [Z] = "~"}, [Z] = {[X] = "=", [Y] = "x="}};
    output_string(output, shortest[origins[X]][origins[Y]]);
    origins[X] = X, origins[Y] = Y, origins[Z] = Z;
}

static void write_instruction(const O815Minifier *f, size_t place)
{
    Output *output = &f->run->out;
    const Instruction instruction = f->code->instructions.at[place];
    const char symbol = O815_SYMBOLS[instruction.opcode];
    if (instruction.opcode == OP_SET) {
        write_set(output, f->code->numbers[instruction.operand]);
    } else if (is_roll(instruction.opcode)) {
        write_roll(output, instruction.opcode == OP_ROLL_LEFT,
                   f->code->numbers[instruction.operand]);
    } else if (is_jump(instruction.opcode)) {
        /* The last parameter of a program needs no closing colon. A jump to the end gets a name
         * that no label has. */
        write_label(output, symbol, f->label_at[f->first_kept[target_of(f, instruction)]]);
        output_string(output, f->first_kept[place + 1] < f->count ? ":" : "");
    } else {
        output_byte(output, (uint8_t)symbol);
    }
}

static void write_program(const O815Minifier *f)
{
    Output *output = &f->run->out;
    uint16_t origins[REGISTER_COUNT] = {X, Y, Z};
    for (size_t place = f->first_kept[0]; place < f->count; place = f->first_kept[place + 1]) {
        const O815Opcode opcode = (O815Opcode)f->code->instructions.at[place].opcode;
        run_poll(f->run);
        if (f->label_at[place] != NO_LABEL || !is_permutation(opcode))
            write_permutation(output, origins);
        if (f->label_at[place] != NO_LABEL) {
            write_label(output, '}', f->label_at[place]);
            output_byte(output, ':');
        }
        if (is_permutation(opcode))
            registers_permute(origins, opcode);
        else
            write_instruction(f, place);
    }
    output_byte(output, '\n');
}

void o815_minify(Machine *machine)
{
    const O815Machine *m = o815_machine(machine);
    Heap *heap = &m->run->heap;
    const size_t places = m->code.instructions.count + 1;
    O815Minifier f = {m->run, &m->code, places - 1, memory_alloc_zeroed(heap, places)};
    f.live = memory_alloc_zeroed(heap, places);
    f.first_kept = memory_alloc(heap, places * sizeof *f.first_kept);
    f.label_at = memory_alloc(heap, places * sizeof *f.label_at);
    find_facts(&f);
    find_kept(&f);
    rank_labels(&f);
    write_program(&f);
    memory_free(heap, f.facts, places);
    memory_free(heap, f.live, places);
    memory_free(heap, f.first_kept, places * sizeof *f.first_kept);
    memory_free(heap, f.label_at, places * sizeof *f.label_at);
}
