/* Lists a plan for --show-traces, where it counts as a trace. */
#include "lang/x7/kernels/plan.h"

#include "esorun/show.h"
#include "esorun/trace_log.h"
#include "lang/x7/kernels/lanes.h"

#include <inttypes.h>

static const char *const ARITHMETIC_NAMES[] = {
    [ARITHMETIC_ADD] = "add",           [ARITHMETIC_SUBTRACT] = "subtract",
    [ARITHMETIC_MULTIPLY] = "multiply", [ARITHMETIC_DIVIDE] = "divide",
    [ARITHMETIC_QUOTIENT] = "quotient", [ARITHMETIC_REMAINDER] = "remainder",
    [ARITHMETIC_MODULO] = "modulo",
};

/* By the set of orders that pass. */
static const char *const COMPARISON_NAMES[] = {"",        "less",    "equal",   "at_most",
                                               "greater", "unequal", "at_least"};

static const char *const ROLE_NAMES[] = {
    [SLOT_WRITTEN] = "gets the last of",
    [SLOT_SUM] = "gains the sum of",
    [SLOT_RUNNING] = "gets the last of",
    [SLOT_GUESSED] = "gets the first change in",
};

typedef struct Listing {
    Output *output;
    const Plan *plan;
    const Bytecode *code;
} Listing;

/* Writes a blank and a column. A constant is shown as its value, and a variable by its name. */
static void write_column(const Listing *listing, Column column)
{
    Output *output = listing->output;
    const LaneOp *op = &listing->plan->ops[column];
    if (column < STACK_SLOTS) {
        output_format(output, " entry%d", STACK_SLOTS - column);
    } else if (column < SLOTS) {
        const Text name = listing->code->variable_names[listing->plan->slots[column].variable];
        output_string(output, name.length > 1 ? " ;(" : " ;");
        show_text(output, name);
        output_string(output, name.length > 1 ? ")" : "");
    } else if (column < FIRST_RESULT) {
        output_string(output, column == FOCUS_COLUMN ? " focus" : " partner");
    } else if (op->code != LANE_CONSTANT) {
        output_format(output, " c%d", column - FIRST_RESULT);
    } else if (column == ALL_LANES || !is_small(op->constant)) {
        output_string(output, column == ALL_LANES ? " all" : " none");
    } else {
        output_format(output, " %" PRId64, (int64_t)small_of(op->constant));
    }
}

static void write_op(const Listing *listing, Column column)
{
    const LaneOp *op = &listing->plan->ops[column];
    output_format(listing->output, "        c%d = %s", column - FIRST_RESULT,
                  op->code == LANE_ARITHMETIC    ? ARITHMETIC_NAMES[op->argument]
                  : op->code == LANE_COMPARE     ? COMPARISON_NAMES[op->argument]
                  : op->code == LANE_SELECT      ? "select"
                  : op->code == LANE_ITEM        ? "item"
                  : op->code == LANE_RUNNING_SUM ? "running_sum"
                                                 : "copy");
    write_column(listing, op->a);
    if (op->code != LANE_SAME)
        write_column(listing, op->b);
    if (op->mask != ALL_LANES) {
        output_string(listing->output, " where");
        write_column(listing, op->mask);
    }
    output_byte(listing->output, '\n');
}

static void write_outcome(const Listing *listing, const char *label, Column column)
{
    output_string(listing->output, label);
    write_column(listing, column);
    output_byte(listing->output, '\n');
}

void plan_log(Run *run, const Plan *plan, const Bytecode *code, const Op *opener)
{
    const Listing listing = {trace_log_entry(run, opener->position), plan, code};
    output_format(listing.output, "a kernel, which is a trace for up to %d passes at once\n",
                  STRIP);
    for (size_t column = FIRST_RESULT; column < plan->column_count; column++)
        if (plan->ops[column].code != LANE_CONSTANT && plan->ops[column].code != LANE_UNUSED)
            write_op(&listing, (Column)column);
    for (size_t slot = 0; slot < plan->slot_end; slot++) {
        if (plan->slots[slot].role != SLOT_UNCHANGED) {
            output_string(listing.output, "       ");
            write_column(&listing, (Column)slot);
            output_byte(listing.output, ' ');
            write_outcome(&listing, ROLE_NAMES[plan->slots[slot].role], plan->slots[slot].output);
        }
    }
    if (plan->result != ALL_LANES)
        write_outcome(&listing, "        the results are", plan->result);
    else if (plan->passed != ALL_LANES)
        write_outcome(&listing, "        the passes that do not raise are", plan->passed);
}
