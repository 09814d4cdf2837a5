/* The default dialect. Values are exact decimals, held as integers that count the smallest fraction
 * which the program can add. */
#include "lang/seventy_eight/dialect.h"

#include "esorun/diag.h"
#include "esorun/lexer.h"
#include "esorun/show.h"
#include "lang/seventy_eight/code.h"
#include "lang/seventy_eight/numbers.h"

enum {
    /* Past this scale, sums and powers of ten are too large to keep one of each. */
    LARGEST_KEPT_SCALE = 100
};

/* A straight run of additions. */
typedef struct Fold {
    BigInt sum;
    uint32_t length; /* 0 until the run is first reached. */
    bool is_loop;    /* It is the whole body of a loop. */
} Fold;

struct Exact {
    Run *run;
    Code code;
    size_t next; /* The index of the next instruction. */
    bool skipping;
    bool owes_warning; /* Of the two meanings of kh. */
    BigInt value, extra;
    BigInt one, seven, eight, minus_eight;
    BigInt *fractions; /* What each run of g adds, by its length; 0 until it is first needed. */
    BigInt scratch;
    Fold *folds;
};

static void set_constant(const Exact *m, BigInt *constant, int64_t value)
{
    *constant = bigint_of(value);
    bigint_multiply(&m->run->heap, constant, constant, &m->one);
}

Exact *exact_load(Run *run)
{
    Exact *m = memory_alloc(&run->heap, sizeof *m);
    *m = (Exact){.run = run, .code = exact_parse(run)};
    m->owes_warning = run->settings.dialect == DIALECT_UNSTATED;
    m->folds = memory_alloc_zeroed(&run->heap,
                                   memory_size(&run->heap, 0, m->code.fold_count, sizeof(Fold)));
    m->fractions = memory_alloc_zeroed(&run->heap, (LARGEST_KEPT_SCALE + 1) * sizeof(BigInt));
    return m;
}

void exact_check(const Exact *m)
{
    exact_check_code(m->run, &m->code);
}

/* Valid until the next call. */
static const BigInt *addend_of(Exact *m, Instruction addition)
{
    if (addition.opcode != OP_ADD_FRACTION)
        return addition.opcode == OP_ADD_SEVEN ? &m->seven : &m->minus_eight;
    const bool kept = addition.operand <= LARGEST_KEPT_SCALE;
    BigInt *fraction = kept ? &m->fractions[addition.operand] : &m->scratch;
    if (!kept || bigint_sign(fraction) == 0)
        bigint_power_of_ten(&m->run->heap, fraction, m->code.scale - addition.operand);
    return fraction;
}

static void add(Exact *m, const BigInt *addend)
{
    int64_t sum;
    if (bigint_is_small(&m->value) && bigint_is_small(addend) &&
        checked_add(m->value.small, addend->small, &sum))
        m->value.small = sum;
    else
        bigint_add(&m->run->heap, &m->value, &m->value, addend);
}

/* The run starts at the next instruction. */
static void prepare_fold(Exact *m, Fold *fold)
{
    const Instructions *list = &m->code.instructions;
    size_t end = m->next;
    for (; end < list->count && is_addition(list->at[end].opcode); end++) {
        run_poll(m->run);
        bigint_add(&m->run->heap, &fold->sum, &fold->sum, addend_of(m, list->at[end]));
    }
    fold->length = (uint32_t)(end - m->next);
    fold->is_loop = end < list->count && list->at[end].opcode == OP_CLOSE &&
                    list->at[end].operand == m->next - 1;
}

/* Takes the passes of a loop that go back to its start, while they fit the fuel and 64 bits. */
static void spin(Exact *m, const Fold *fold)
{
    const uint64_t cost = (uint64_t)fold->length + 1;
    const int64_t sum = fold->sum.small;
    uint64_t fuel = m->run->fuel;
    int64_t value = m->value.small;
    for (int64_t next; fuel >= cost && checked_add(value, sum, &next) && next != 0; fuel -= cost)
        value = next;
    m->run->fuel = fuel;
    m->value.small = value;
}

/* Takes the whole run that starts at the next instruction, unless the step limit lies within it. */
static void take_fold(Exact *m, Fold *fold)
{
    if (m->code.scale > LARGEST_KEPT_SCALE)
        return;
    if (fold->length == 0)
        prepare_fold(m, fold);
    if (fold->is_loop && bigint_is_small(&m->value) && bigint_is_small(&fold->sum))
        spin(m, fold);
    if (run_can_afford(m->run, fold->length)) {
        add(m, &fold->sum);
        m->run->fuel -= fold->length;
        m->next += fold->length;
    }
}

static void write_character(Exact *m)
{
    const BigInt *code = &m->value;
    if (m->code.scale > 0) {
        bigint_divide(&m->run->heap, &m->scratch, NULL, &m->value, &m->one, ROUND_TOWARD_ZERO);
        code = &m->scratch;
    }
    output_character(&m->run->out, bigint_is_small(code) ? code->small : -1);
}

static void warn_of_kh(Exact *m, Position position)
{
    m->owes_warning = false;
    diag_warn(m->run, position,
              "kh runs the next instruction only below 0, but skips it there in the author's "
              "interpreter; choose with --dialect spec or --dialect original");
}

static _Noreturn void fail_unknown(Run *run, Position position)
{
    const Lexer lexer = lexer_at(run, position);
    run_stop(run, STATUS_FAILED, position, "unknown instruction %s",
             quote_character(lexer_peek(&lexer)).string);
}

static void perform(Exact *m, Instruction instruction)
{
    const BigInt value = m->value;
    switch ((Opcode)instruction.opcode) {
    case OP_ADD_SEVEN:
    case OP_SUBTRACT_EIGHT:
    case OP_ADD_FRACTION:
        add(m, addend_of(m, instruction));
        break;
    case OP_RESET:
        bigint_copy(&m->run->heap, &m->value, &m->eight);
        break;
    case OP_SWAP:
        m->value = m->extra;
        m->extra = value;
        break;
    case OP_NEGATE:
        bigint_negate(&m->run->heap, &m->value, &m->value);
        break;
    case OP_WRITE_NUMBER:
        bigint_add(&m->run->heap, &m->scratch, &value, &value);
        print_scaled(&m->run->out, &m->scratch, m->code.scale);
        break;
    case OP_WRITE_CHARACTER:
        write_character(m);
        break;
    case OP_SKIP_IF_POSITIVE:
        m->skipping = bigint_sign(&value) > 0;
        break;
    case OP_SKIP_IF_ZERO:
        m->skipping = bigint_sign(&value) == 0;
        break;
    case OP_SKIP_UNLESS_NEGATIVE:
        if (m->owes_warning)
            warn_of_kh(m, instruction.position);
        m->skipping = bigint_sign(&value) >= 0;
        break;
    case OP_SKIP_UNLESS_ZERO:
        m->skipping = bigint_sign(&value) != 0;
        break;
    case OP_CLOSE:
        if (bigint_sign(&value) != 0)
            m->next = instruction.operand;
        break;
    case OP_UNKNOWN:
        fail_unknown(m->run, instruction.position);
    case OP_NOTHING:
    case OP_END:
    case OP_FOLD:
        break;
    }
}

void exact_execute(Exact *m)
{
    const Instructions list = m->code.instructions;
    bigint_power_of_ten(&m->run->heap, &m->one, m->code.scale);
    set_constant(m, &m->seven, 7);
    set_constant(m, &m->eight, 8);
    set_constant(m, &m->minus_eight, -8);
    while (list.count > 0) {
        if (m->next == list.count)
            m->next = 0;
        const Instruction instruction = list.at[m->next];
        if (instruction.opcode == OP_FOLD) {
            m->next++;
            take_fold(m, &m->folds[instruction.operand]);
            continue;
        }
        run_step(m->run);
        m->next++;
        if (m->skipping) {
            m->skipping = false;
            if (run_is_observed(m->run))
                run_remark(m->run, "skipped");
        } else if (instruction.opcode == OP_END) {
            return;
        } else {
            perform(m, instruction);
        }
    }
}

static void print_number(const Exact *m, Output *output, const BigInt *number, size_t budget)
{
    if (bigint_sign(number) == 0 ||
        (m->code.scale <= budget && !bigint_is_longer_than(number, budget))) {
        print_scaled(output, number, m->code.scale);
    } else {
        bigint_print_brief(output, number, budget);
        output_format(output, "e-%lu", (unsigned long)m->code.scale);
    }
}

void exact_print_state(const Exact *m, Output *output, size_t budget)
{
    output_string(output, "value=");
    print_number(m, output, &m->value, budget / 2);
    output_string(output, " extra=");
    print_number(m, output, &m->extra, budget / 2);
}

Step exact_next_step(const Exact *m)
{
    const Position position = m->code.instructions.at[m->next].position;
    return (Step){.position = position, .length = exact_instruction_length(m->run, position)};
}
