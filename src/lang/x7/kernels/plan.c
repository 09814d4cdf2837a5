/* Makes a plan by running the block once, on columns in place of values. plan.h has the method. */
#include "lang/x7/kernels/plan.h"

#include "lang/x7/instructions/table.h"
#include "lang/x7/kernels/lanes.h"

enum {
    TALLEST_STACK = 16,
    DEEPEST_NESTING = 8,
    MOST_OPS = 200, /* Of the program, with those of the lines that the block calls. */
};

/* The stack and the variables at one point of the block, and the lanes that get there. */
typedef struct Point {
    Column stack[TALLEST_STACK];
    size_t height;
    Column variables[VARIABLE_SLOTS];
    unsigned assigned; /* Bit i says that the pass has surely set variable i by now. */
    Column mask;
} Point;

/* A block within the loop's block: that of q, s, e, ! or _. */
typedef struct Inner {
    Point start;
    Point first_end; /* For e: where its first block ended, once it has. */
    const Op
        *second_end;    /* For e: the operation after its second block. Until that starts, NULL. */
    Column second_mask; /* For e: the lanes that start its second block. */
} Inner;

typedef struct Planner {
    Plan *plan;
    const Bytecode *code;
    Point now;
    Inner inner[DEEPEST_NESTING];
    size_t nesting;
    bool awaits_only; /* The last instruction was an n, which has been planned with its @. */
    bool has_failed;
} Planner;

/* ---- Columns ---- */

static Column add_op(Planner *p, LaneOp op)
{
    Plan *plan = p->plan;
    if (plan->column_count == MOST_COLUMNS) {
        p->has_failed = true;
        return ALL_LANES;
    }
    const size_t column = plan->column_count++;
    plan->ops[column] = op;
    plan->steps[column] = 0;
    return (Column)column;
}

static Column constant(Planner *p, Value value)
{
    for (size_t column = FIRST_RESULT; column < p->plan->column_count; column++)
        if (p->plan->ops[column].code == LANE_CONSTANT && p->plan->ops[column].constant == value)
            return (Column)column;
    return add_op(p, (LaneOp){LANE_CONSTANT, 0, ALL_LANES, ALL_LANES, ALL_LANES, value});
}

static Column arithmetic(Planner *p, Arithmetic operation, Column a, Column b)
{
    return add_op(p, (LaneOp){LANE_ARITHMETIC, (uint8_t)operation, a, b, ALL_LANES});
}

static Column select_by(Planner *p, Column mask, Column a, Column b)
{
    return a == b || mask == ALL_LANES ? a : add_op(p, (LaneOp){LANE_SELECT, 0, a, b, mask});
}

/* ---- The stack and the variables ---- */

static void push(Planner *p, Column column)
{
    if (p->now.height == TALLEST_STACK)
        p->has_failed = true;
    else
        p->now.stack[p->now.height++] = column;
}

static Column pop(Planner *p)
{
    if (p->now.height == 0) {
        p->has_failed = true;
        return ALL_LANES;
    }
    if (--p->now.height < STACK_SLOTS - p->plan->depth)
        p->plan->slots[STACK_SLOTS - ++p->plan->depth].is_read = true;
    return p->now.stack[p->now.height];
}

/* Returns the place of a variable in a Point, and gives it a slot if it has none. */
static size_t place_of(Planner *p, int32_t variable)
{
    Plan *plan = p->plan;
    for (size_t slot = STACK_SLOTS; slot < plan->slot_end; slot++)
        if (plan->slots[slot].variable == variable)
            return slot - STACK_SLOTS;
    if (plan->slot_end == SLOTS) {
        p->has_failed = true;
        return 0;
    }
    plan->slots[plan->slot_end].variable = variable;
    return plan->slot_end++ - STACK_SLOTS;
}

static void load(Planner *p, size_t place)
{
    if (!(p->now.assigned >> place & 1))
        p->plan->slots[STACK_SLOTS + place].is_read = true;
    push(p, p->now.variables[place]);
}

static void store(Planner *p, size_t place)
{
    p->now.variables[place] = pop(p);
    p->now.assigned |= 1U << place;
}

static void pay(Planner *p, unsigned steps)
{
    p->plan->steps[p->now.mask] = (uint16_t)(p->plan->steps[p->now.mask] + steps);
}

/* ---- Instructions ---- */

/* Plans an instruction that takes two values. */
static void plan_binary(Planner *p, const Op *op)
{
    Perform *const perform = INSTRUCTIONS[op->symbol].perform;
    const Column b = pop(p), a = pop(p);
    if (perform == x7_arithmetic) {
        push(p, arithmetic(p, (Arithmetic)op->operand, a, b));
    } else if (perform == x7_compare) {
        p->now.mask = add_op(p, (LaneOp){LANE_COMPARE, (uint8_t)op->operand, a, b, p->now.mask});
    } else if (op->symbol == 'f') {
        push(p, b);
        push(p, a);
    } else if (op->symbol == '^') {
        push(p, a);
        push(p, b);
        push(p, a);
    } else if (op->symbol == 'n' && op[1].kind == OP_PERFORM && op[1].symbol == '@' && a < SLOTS) {
        p->plan->slots[a].is_list = p->awaits_only = true;
        push(p, add_op(p, (LaneOp){LANE_ITEM, 0, a, b, ALL_LANES}));
    } else {
        p->has_failed = true;
    }
}

static void plan_instruction(Planner *p, const Op *op)
{
    pay(p, 1);
    switch (op->symbol) {
    case SYMBOL_SMALL:
        push(p, constant(p, op->operand));
        break;
    case SYMBOL_CONSTANT:
        p->has_failed |= !is_small(p->code->constants.at[op->operand]);
        push(p, constant(p, p->code->constants.at[op->operand]));
        break;
    case ';':
        load(p, place_of(p, op->operand));
        break;
    case ':':
        store(p, place_of(p, op->operand));
        break;
    case 'p':
        pop(p);
        break;
    case 'd': {
        const Column top = pop(p);
        push(p, top);
        push(p, top);
        break;
    }
    case 'N': {
        const Column top = pop(p);
        push(p, arithmetic(p, ARITHMETIC_SUBTRACT, constant(p, small_value(0)), top));
        break;
    }
    case '@':
        p->has_failed |= !p->awaits_only;
        p->awaits_only = false;
        break;
    default:
        plan_binary(p, op);
    }
}

/* ---- Tries ---- */

/* Joins two paths: the lanes of `first` get its values, and the others keep the present ones. */
static void merge(Planner *p, const Point *first)
{
    Point *now = &p->now;
    p->has_failed |= first->height != now->height;
    for (size_t i = 0; i < size_min(first->height, now->height); i++)
        now->stack[i] = select_by(p, first->mask, first->stack[i], now->stack[i]);
    for (size_t i = 0; i < VARIABLE_SLOTS; i++)
        now->variables[i] = select_by(p, first->mask, first->variables[i], now->variables[i]);
    now->assigned &= first->assigned;
}

/* Ends a try that started at `start`, and rewinds the lanes that have raised. */
static void end_try(Planner *p, const Point *start)
{
    if (p->now.mask == start->mask)
        return;
    const Point passed = p->now;
    p->now = *start;
    merge(p, &passed);
}

static void open_inner(Planner *p, const Op *opener)
{
    const uint8_t symbol = opener->symbol;
    if (p->nesting == DEEPEST_NESTING ||
        (symbol != 'q' && symbol != 's' && symbol != 'e' && symbol != '!' && symbol != '_')) {
        p->has_failed = true;
        return;
    }
    pay(p, 2); /* The instruction and its pass. */
    p->inner[p->nesting++] = (Inner){.start = p->now};
    if (symbol == '_')
        pop(p);
}

/* Ends a !, which does not rewind. So its block may raise only in its very last instruction. */
static void end_invert(Planner *p, const Op *end, const Point *start)
{
    const LaneOp *last = &p->plan->ops[p->now.mask];
    p->has_failed |= end[-1].kind != OP_PERFORM ||
                     INSTRUCTIONS[end[-1].symbol].perform != x7_compare ||
                     last->code != LANE_COMPARE || last->mask != start->mask;
    p->now.mask = select_by(p, p->now.mask, constant(p, LANE_OFF), start->mask);
}

static void end_inner(Planner *p, const Op *end)
{
    Inner *inner = &p->inner[--p->nesting];
    if (end->symbol == '_') {
        push(p, inner->start.stack[inner->start.height - 1]);
    } else if (end->symbol == '!') {
        end_invert(p, end, &inner->start);
    } else if (end->symbol != 'e') {
        end_try(p, &inner->start);
    } else {
        inner->first_end = p->now;
        inner->second_end = end + end->operand;
        p->nesting++;
        p->now = inner->start;
        p->now.mask = select_by(p, inner->first_end.mask, constant(p, LANE_OFF), inner->start.mask);
        inner->second_mask = p->now.mask;
        pay(p, 1);
    }
}

/* Ends the second block of an e. A lane that has raised in it stays off. */
static void end_second_block(Planner *p)
{
    const Inner *inner = &p->inner[--p->nesting];
    const Column first = inner->first_end.mask;
    merge(p, &inner->first_end);
    p->now.mask = p->now.mask == inner->second_mask ? inner->start.mask
                                                    : select_by(p, first, first, p->now.mask);
}

/* Plans the operations up to the end of the loop's block, and follows calls. */
static void plan_ops(Planner *p, const Op *op, const Op *end)
{
    const Op *returns[DEEPEST_NESTING];
    size_t call_count = 0;
    for (size_t planned = 0; !p->has_failed; planned++) {
        while (p->nesting > 0 && p->inner[p->nesting - 1].second_end == op)
            end_second_block(p);
        if (op == end)
            return;
        p->has_failed |= planned == MOST_OPS;
        if (op->kind == OP_PERFORM) {
            plan_instruction(p, op++);
        } else if (op->kind == OP_OPEN) {
            open_inner(p, op++);
        } else if (op->kind == OP_END) {
            end_inner(p, op++);
        } else if (op->kind == OP_RETURN && call_count > 0) {
            op = returns[--call_count];
        } else if (op->kind != OP_RETURN && call_count < DEEPEST_NESTING) {
            pay(p, 1);
            returns[call_count++] = op + 1;
            op += op->operand;
        } else {
            p->has_failed = true;
        }
    }
}

/* ---- The roles of the slots ---- */

/* Whether a marked column goes anywhere but back to its own slot. */
static bool escapes(const Plan *plan, size_t own, const bool *is_marked)
{
    for (size_t slot = 0; slot < plan->slot_end; slot++)
        if (slot != own && is_marked[plan->slots[slot].output])
            return true;
    return is_marked[plan->result];
}

/* Whether the slot is only added to. It follows the columns that are the slot's value plus
 * something else. */
static bool is_sum(const Plan *plan, size_t slot)
{
    bool holds_slot[MOST_COLUMNS] = {false};
    holds_slot[slot] = true;
    for (size_t column = FIRST_RESULT; column < plan->column_count; column++) {
        const LaneOp *op = &plan->ops[column];
        const bool in_a = holds_slot[op->a], in_b = holds_slot[op->b];
        const bool is_arithmetic = op->code == LANE_ARITHMETIC;
        holds_slot[column] =
            (is_arithmetic && op->argument == ARITHMETIC_ADD && in_a != in_b) ||
            (is_arithmetic && op->argument == ARITHMETIC_SUBTRACT && in_a && !in_b) ||
            (op->code == LANE_SELECT && in_a && in_b);
        if ((in_a || in_b) && !holds_slot[column])
            return false;
    }
    return holds_slot[plan->slots[slot].output] && !escapes(plan, slot, holds_slot);
}

/* Whether nothing is done with the slot's list but to read its elements. */
static bool is_only_indexed(const Plan *plan, size_t slot)
{
    bool is_list[MOST_COLUMNS] = {false};
    is_list[slot] = true;
    for (const LaneOp *op = plan->ops + FIRST_RESULT; op < plan->ops + plan->column_count; op++)
        if (op->b == slot || (op->a == slot && op->code != LANE_ITEM))
            return false;
    return plan->slots[slot].output == slot && !escapes(plan, slot, is_list);
}

/* If the slot's only use is one addition, whose result it keeps, makes that a running sum. */
static bool make_running_sum(Plan *plan, size_t slot)
{
    const Column output = plan->slots[slot].output;
    size_t uses = plan->result == slot;
    for (size_t other = 0; other < plan->slot_end; other++)
        uses += plan->slots[other].output == slot;
    for (const LaneOp *op = plan->ops + FIRST_RESULT; op < plan->ops + plan->column_count; op++)
        uses += (size_t)(op->a == slot) + (op->b == slot);
    LaneOp *add = &plan->ops[output];
    if (uses != 1 || output < FIRST_RESULT || add->code != LANE_ARITHMETIC ||
        add->argument != ARITHMETIC_ADD || (add->a != slot && add->b != slot))
        return false;
    *add = (LaneOp){LANE_RUNNING_SUM, 0, (Column)slot, add->a == slot ? add->b : add->a, ALL_LANES};
    return true;
}

static bool assign_role(Plan *plan, size_t index)
{
    Slot *slot = &plan->slots[index];
    if (slot->is_list)
        return is_only_indexed(plan, index);
    slot->role = slot->output == index           ? SLOT_UNCHANGED
                 : !slot->is_read                ? SLOT_WRITTEN
                 : is_sum(plan, index)           ? SLOT_SUM
                 : make_running_sum(plan, index) ? SLOT_RUNNING
                                                 : SLOT_GUESSED;
    return slot->role != SLOT_GUESSED ||
           (slot->output >= FIRST_RESULT && plan->ops[slot->output].code == LANE_SELECT);
}

/* ---- Tidying ---- */

/* A sum's column is all zeros, so adding it changes nothing. */
static void skip_zero_additions(Plan *plan)
{
    for (LaneOp *op = plan->ops + FIRST_RESULT; op < plan->ops + plan->column_count; op++) {
        if (op->code != LANE_ARITHMETIC || op->argument != ARITHMETIC_ADD)
            continue;
        if (op->a < SLOTS && plan->slots[op->a].role == SLOT_SUM)
            *op = (LaneOp){LANE_SAME, 0, op->b, ALL_LANES, ALL_LANES};
        else if (op->b < SLOTS && plan->slots[op->b].role == SLOT_SUM)
            *op = (LaneOp){LANE_SAME, 0, op->a, ALL_LANES, ALL_LANES};
    }
}

/* A try selects every value that it changes, even one that is then dropped. */
static void skip_unused_selections(Plan *plan)
{
    bool is_used[MOST_COLUMNS] = {false};
    is_used[plan->passed] = is_used[plan->result] = true;
    for (size_t slot = 0; slot < plan->slot_end; slot++)
        is_used[plan->slots[slot].output] = true;
    for (size_t column = plan->column_count; column-- > FIRST_RESULT;) {
        LaneOp *op = &plan->ops[column];
        if (op->code == LANE_SELECT && !is_used[column] && plan->steps[column] == 0)
            *op = (LaneOp){LANE_UNUSED, 0, ALL_LANES, ALL_LANES, ALL_LANES};
        is_used[op->a] = is_used[op->b] = is_used[op->mask] = true;
    }
}

static void find_uniform_columns(Plan *plan)
{
    bool *is_uniform = plan->is_uniform;
    for (size_t column = 0; column < FIRST_RESULT; column++)
        is_uniform[column] = column < SLOTS;
    for (size_t column = FIRST_RESULT; column < plan->column_count; column++) {
        const LaneOp *op = &plan->ops[column];
        is_uniform[column] =
            op->code == LANE_CONSTANT || (op->code != LANE_RUNNING_SUM && is_uniform[op->a] &&
                                          is_uniform[op->b] && is_uniform[op->mask]);
    }
}

/* ---- The whole block ---- */

/* Starts with each slot in its own column, and with all lanes on. */
static void start_plan(Planner *p)
{
    Plan *plan = p->plan;
    plan->column_count = FIRST_RESULT;
    plan->depth = 0;
    plan->slot_end = STACK_SLOTS;
    for (size_t slot = 0; slot < SLOTS; slot++) {
        plan->slots[slot] = (Slot){SLOT_UNCHANGED};
        *(slot < STACK_SLOTS ? &p->now.stack[slot] : &p->now.variables[slot - STACK_SLOTS]) =
            (Column)slot;
    }
    p->now.height = STACK_SLOTS;
    p->now.mask = plan->result = constant(p, LANE_ON);
}

/* Does what the loop does at the end of a pass. */
static void end_pass(Planner *p, uint8_t symbol, const Point *start)
{
    Plan *plan = p->plan;
    plan->passed = p->now.mask;
    if (symbol == 'M' || symbol == 'Z') {
        const Column result = pop(p);
        plan->result = select_by(p, plan->passed, result, constant(p, NO_VALUE));
    }
    if (symbol == 'C') /* A kernel does only the passes that raise. */
        p->now = *start;
    else if (symbol != 'E') /* And for E, only those that do not. */
        end_try(p, start);
    p->has_failed |= p->now.height != STACK_SLOTS;
    for (size_t slot = 0; slot < SLOTS; slot++)
        plan->slots[slot].output =
            slot < STACK_SLOTS ? p->now.stack[slot] : p->now.variables[slot - STACK_SLOTS];
}

bool plan_block(Plan *plan, const Bytecode *code, const Op *opener)
{
    Planner p = {.plan = plan, .code = code};
    start_plan(&p);
    const Point start = p.now;
    pay(&p, 1);
    push(&p, FOCUS_COLUMN);
    if (opener->symbol == 'Z')
        push(&p, PARTNER_COLUMN);
    plan_ops(&p, opener + 1, opener + opener->operand - 1);
    end_pass(&p, opener->symbol, &start);
    skip_unused_selections(plan);
    for (size_t slot = 0; slot < plan->slot_end && !p.has_failed; slot++)
        p.has_failed = !assign_role(plan, slot);
    skip_zero_additions(plan);
    find_uniform_columns(plan);
    return !p.has_failed;
}
