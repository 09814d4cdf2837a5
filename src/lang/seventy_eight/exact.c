/* The default dialect. Its numbers are fixed-point: integers that count the smallest fraction which
 * the program can add. If the longest run of g is ggg, the scale is 3, and 7.25 is held as 7250.
 *
 * The optimiser is constant folding. A straight run of additions, such as aab, becomes one addition
 * of its sum, and a loop that holds nothing else runs in the processor's registers. */
#include "lang/seventy_eight/exact_code.h"

#include "esorun/annotation.h"
#include "esorun/diag.h"
#include "esorun/show.h"
#include "lang/seventy_eight/numbers.h"

#include <assert.h>

enum {
    /* Past this scale the numbers are too large to keep many of them, so nothing is folded, and the
     * power of ten for a run of g is worked out each time. */
    LARGEST_KEPT_SCALE = 100,

    /* More than a fold and its sum can take. Up to that scale, a number has only a few limbs. */
    BYTES_A_FOLD = 256,

    /* More than all else that a run can allocate. Folds leave this much of the limit free. */
    BYTES_FOR_NUMBERS = 1 << 20,

    MOST_DIGITS_SHOWN = 1 << 22, /* Even a whole state elides a longer number. */
};

/* A straight run of additions. */
typedef struct Fold {
    BigInt sum;
    Instruction first; /* The instruction that OP_FOLD has replaced. */
    uint32_t length;
    bool is_loop; /* It is the whole body of a loop. */
} Fold;

typedef struct ExactMachine {
    SeventyEightMachine base;
    Heap *heap;
    uint32_t scale;    /* The numbers count units of 10 to minus this. */
    bool skipping;     /* A condition has failed, so the next instruction is skipped. */
    bool owes_warning; /* The first kh that runs must warn that the dialects differ on it. */
    BigInt value, extra;
    BigInt one, seven, eight, minus_eight;
    BigInt fractions[LARGEST_KEPT_SCALE + 1]; /* What each run of g adds; 0 until it is needed. */
    BigInt scratch;
    Fold *folds;
    size_t fold_count;
} ExactMachine;

static SeventyEightMachine *load(Run *run)
{
    ExactMachine *m = memory_alloc_zeroed(&run->heap, sizeof *m);
    m->base = (SeventyEightMachine){&exact_engine, run};
    m->heap = &run->heap;
    m->owes_warning = run->settings.dialect == DIALECT_UNSTATED;
    m->scale = exact_parse(run, 0, &m->base.instructions);
    return &m->base;
}

static void free_folds(ExactMachine *m)
{
    for (size_t i = 0; i < m->fold_count; i++)
        bigint_free(m->heap, &m->folds[i].sum);
    memory_free(m->heap, m->folds, m->fold_count * sizeof *m->folds);
    m->folds = NULL;
    m->fold_count = 0;
}

static void free_fractions(ExactMachine *m)
{
    for (size_t i = 0; i < COUNT_OF(m->fractions); i++)
        bigint_free(m->heap, &m->fractions[i]);
}

static void unload(SeventyEightMachine *machine)
{
    ExactMachine *m = (ExactMachine *)machine;
    BigInt *const numbers[] = {&m->value, &m->extra,       &m->one,    &m->seven,
                               &m->eight, &m->minus_eight, &m->scratch};
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        bigint_free(m->heap, numbers[i]);
    free_fractions(m);
    free_folds(m);
    memory_free(m->heap, m, sizeof *m);
}

static void set_constant(const ExactMachine *m, BigInt *constant, int64_t value)
{
    const BigInt factor = bigint_of(value);
    bigint_multiply(m->heap, constant, &factor, &m->one);
}

static void set_constants(ExactMachine *m)
{
    bigint_power_of_ten(m->heap, &m->one, m->scale);
    set_constant(m, &m->seven, 7);
    set_constant(m, &m->eight, 8);
    set_constant(m, &m->minus_eight, -8);
    free_fractions(m);
}

/* Returns what the instruction adds. The result is valid until the next call. */
static const BigInt *addend_of(ExactMachine *m, Instruction addition)
{
    if (addition.opcode != OP_ADD_FRACTION)
        return addition.opcode == OP_ADD_SEVEN ? &m->seven : &m->minus_eight;
    const bool kept = addition.operand <= LARGEST_KEPT_SCALE;
    BigInt *fraction = kept ? &m->fractions[addition.operand] : &m->scratch;
    if (!kept || bigint_sign(fraction) == 0)
        bigint_power_of_ten(m->heap, fraction, m->scale - addition.operand);
    return fraction;
}

static void add(ExactMachine *m, const BigInt *addend)
{
    int64_t sum;
    if (bigint_is_small(&m->value) && bigint_is_small(addend) &&
        checked_add(m->value.small, addend->small, &sum))
        m->value.small = sum;
    else
        bigint_add(m->heap, &m->value, &m->value, addend);
}

/* ---- The optimiser ---- */

/* Returns how many additions there are in a row from here. If the first follows a condition, which
 * may skip it alone, it starts no run, and the result is 0. */
static size_t run_length(const Instructions *list, size_t start)
{
    size_t end = start;
    while (end < list->count && is_addition(list->at[end].opcode) &&
           !follows_condition(list, start))
        end++;
    return end - start;
}

/* A lone addition gains nothing, unless it is a whole loop. */
static bool is_worth_folding(const Instructions *list, size_t start, size_t length)
{
    return length > 1 ||
           (length == 1 && start + 1 < list->count && list->at[start + 1].opcode == OP_CLOSE);
}

/* Moves *start to the next run that is worth folding, and returns its length, or 0 if there is
 * none. */
static size_t find_run(const ExactMachine *m, size_t *start)
{
    const Instructions *list = &m->base.instructions;
    for (; *start < list->count; ++*start) {
        const size_t length = run_length(list, *start);
        clock_poll(m->heap->clock, 1 + length);
        if (is_worth_folding(list, *start, length))
            return length;
    }
    return 0;
}

static void make_fold(ExactMachine *m, size_t number, size_t start, size_t length)
{
    const Instructions *list = &m->base.instructions;
    const size_t end = start + length;
    Fold *fold = &m->folds[number];
    fold->first = list->at[start];
    fold->length = (uint32_t)length;
    fold->is_loop =
        end < list->count && list->at[end].opcode == OP_CLOSE && list->at[end].operand == start;
    for (size_t i = start; i < end; i++) {
        run_poll(m->base.run);
        bigint_add(m->heap, &fold->sum, &fold->sum, addend_of(m, list->at[i]));
    }
    list->at[start].opcode = OP_FOLD;
    list->at[start].operand = (uint32_t)number;
}

/* Folds as many runs as there is memory to spare for, so that a program reaches the memory limit
 * only where it would with no optimiser. */
static void make_folds(ExactMachine *m)
{
    const size_t room = memory_room(m->heap);
    const size_t most = room > BYTES_FOR_NUMBERS ? (room - BYTES_FOR_NUMBERS) / BYTES_A_FOLD : 0;
    size_t count = 0;
    for (size_t start = 0, length; count < most && (length = find_run(m, &start)) > 0; count++)
        start += length;
    if (count == 0)
        return;
    m->folds = memory_alloc_zeroed(m->heap, count * sizeof *m->folds);
    m->fold_count = count;
    for (size_t number = 0, start = 0; number < count; number++) {
        const size_t length = find_run(m, &start);
        make_fold(m, number, start, length);
        start += length;
    }
}

/* Runs a folded loop in local variables. It stops before the last pass, or before one that would
 * need more fuel or more than 64 bits, and leaves that pass to the caller. */
static void spin(ExactMachine *m, const Fold *fold)
{
    const uint64_t cost = (uint64_t)fold->length + 1;
    const int64_t sum = fold->sum.small;
    uint64_t fuel = m->base.run->fuel;
    int64_t value = m->value.small;
    for (int64_t next; fuel >= cost && checked_add(value, sum, &next) && next != 0; fuel -= cost)
        value = next;
    m->base.run->fuel = fuel;
    m->value.small = value;
}

/* Runs all the additions of a fold at once. Returns false if they must go one by one. That is so if
 * the step limit lies among them, or if the fold starts the program and a condition at the
 * program's end is skipping its first instruction. */
static bool take_fold(ExactMachine *m, const Fold *fold)
{
    if (m->skipping)
        return false;
    if (fold->is_loop && bigint_is_small(&m->value) && bigint_is_small(&fold->sum))
        spin(m, fold);
    if (!run_can_afford(m->base.run, fold->length))
        return false;
    note_fast_path(m->heap->clock, "fold");
    add(m, &fold->sum);
    m->base.run->fuel -= fold->length;
    m->base.next += fold->length;
    return true;
}

/* ---- The interpreter ---- */

static void write_character(ExactMachine *m)
{
    const BigInt *code = &m->value;
    if (m->scale > 0) {
        bigint_divide(m->heap, &m->scratch, NULL, &m->value, &m->one, ROUND_TOWARD_ZERO);
        code = &m->scratch;
    }
    output_character(&m->base.run->out, bigint_is_small(code) ? code->small : -1);
}

static void warn_of_kh(ExactMachine *m, Position position)
{
    m->owes_warning = false;
    diag_warn(m->base.run, position,
              "kh runs the next instruction only below 0, but skips it there in the author's "
              "interpreter; choose with --dialect spec or --dialect original");
}

static _Noreturn void fail_unknown(Run *run, Position position)
{
    const Lexer lexer = lexer_at(run, position);
    if (lexer_peek(&lexer) == '#')
        annotation_suggest(run, "comments");
    run_stop(run, STATUS_FAILED, position, "unknown instruction %s",
             quote_character(lexer_peek(&lexer)).string);
}

static void swap(BigInt *a, BigInt *b)
{
    const BigInt first = *a;
    *a = *b;
    *b = first;
}

static void perform(ExactMachine *m, Instruction instruction)
{
    switch ((ExactOpcode)instruction.opcode) {
    case OP_ADD_SEVEN:
    case OP_SUBTRACT_EIGHT:
    case OP_ADD_FRACTION:
        add(m, addend_of(m, instruction));
        break;
    case OP_RESET:
        if (bigint_is_small(&m->value) && bigint_is_small(&m->eight))
            m->value.small = m->eight.small;
        else
            bigint_copy(m->heap, &m->value, &m->eight);
        break;
    case OP_SWAP:
        swap(&m->value, &m->extra);
        break;
    case OP_NEGATE:
        if (bigint_is_small(&m->value) && m->value.small != INT64_MIN)
            m->value.small = -m->value.small;
        else
            bigint_negate(m->heap, &m->value, &m->value);
        break;
    case OP_WRITE_NUMBER:
        bigint_add(m->heap, &m->scratch, &m->value, &m->value);
        print_scaled(&m->base.run->out, &m->scratch, m->scale);
        break;
    case OP_WRITE_CHARACTER:
        write_character(m);
        break;
    case OP_SKIP_IF_POSITIVE:
        m->skipping = bigint_sign(&m->value) > 0;
        break;
    case OP_SKIP_IF_ZERO:
        m->skipping = bigint_sign(&m->value) == 0;
        break;
    case OP_SKIP_UNLESS_NEGATIVE:
        if (m->owes_warning)
            warn_of_kh(m, instruction.position);
        m->skipping = bigint_sign(&m->value) >= 0;
        break;
    case OP_SKIP_UNLESS_ZERO:
        m->skipping = bigint_sign(&m->value) != 0;
        break;
    case OP_CLOSE:
        if (bigint_sign(&m->value) != 0)
            m->base.next = instruction.operand;
        break;
    case OP_UNKNOWN:
        fail_unknown(m->base.run, instruction.position);
    case OP_OPEN:
    case OP_NOTHING:
    case OP_END:
    case OP_FOLD:
        break;
    }
}

/* Runs until an instruction ends the program. At the end of the list it starts again, or returns if
 * it is not to. */
static void run_instructions(ExactMachine *m, bool starts_again)
{
    const Instructions list = m->base.instructions;
    if (m->base.run->settings.optimize && m->scale <= LARGEST_KEPT_SCALE)
        make_folds(m);
    for (;;) {
        if (m->base.next == list.count) {
            if (!starts_again || list.count == 0)
                return;
            m->base.next = 0;
        }
        Instruction instruction = list.at[m->base.next];
        if (instruction.opcode == OP_FOLD) {
            assert(instruction.operand < m->fold_count);
            if (take_fold(m, &m->folds[instruction.operand]))
                continue;
            instruction = m->folds[instruction.operand].first;
        }
        run_step(m->base.run);
        m->base.next++;
        if (m->skipping) {
            m->skipping = false;
            if (run_is_observed(m->base.run))
                run_remark(m->base.run, "skipped");
        } else if (instruction.opcode == OP_END) {
            return;
        } else {
            perform(m, instruction);
        }
    }
}

static void execute(SeventyEightMachine *machine)
{
    ExactMachine *m = (ExactMachine *)machine;
    set_constants(m);
    run_instructions(m, true);
}

static void run_line(SeventyEightMachine *machine, Position start)
{
    ExactMachine *m = (ExactMachine *)machine;
    const uint32_t scale = exact_parse(m->base.run, start, &m->base.instructions);
    if (scale > m->scale) {
        bigint_power_of_ten(m->heap, &m->scratch, scale - m->scale);
        bigint_multiply(m->heap, &m->value, &m->value, &m->scratch);
        bigint_multiply(m->heap, &m->extra, &m->extra, &m->scratch);
        m->scale = scale;
    }
    set_constants(m);
    run_instructions(m, false);
    free_folds(m);
}

static void print_variable(const SeventyEightMachine *machine, SeventyEightVariable variable,
                           Output *output, size_t budget)
{
    const ExactMachine *m = (const ExactMachine *)machine;
    const BigInt *number = variable == VALUE ? &m->value : &m->extra;
    const size_t digits = size_min(budget, MOST_DIGITS_SHOWN);
    if (bigint_sign(number) == 0 ||
        (m->scale <= digits && !bigint_is_longer_than(number, digits))) {
        print_scaled(output, number, m->scale);
    } else {
        bigint_print_brief(output, number, digits);
        output_format(output, "e-%lu", (unsigned long)m->scale);
    }
}

const SeventyEightEngine exact_engine = {
    .load = load,
    .unload = unload,
    .execute = execute,
    .run_line = run_line,
    .check = exact_check,
    .minify = exact_minify,
    .print_variable = print_variable,
    .instruction_length = exact_instruction_length,
    .describe = exact_describe,
};
