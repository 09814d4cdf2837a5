/* The checker makes two passes. The first finds every node and chain that can be reached, and
 * counts the references to each. The second holds each of them against its own children, which is
 * enough: if every node agrees with its children, all that it caches is true of its whole string.
 */
#include "support/rope_checker.h"

#include "lang/seven/rope/normal_form.h"

#include <setjmp.h>

/* Ends the check, with the condition as its fault, unless that holds. It needs a Checker `c`. */
#define REQUIRE(condition) require(c, condition, "7's ropes break the rule " #condition)

/* A node or a chain that has been reached. */
typedef struct Reached {
    Rope rope; /* Not flipped. It is empty for a chain. */
    const Chain *chain;
    size_t references; /* How many have been found. */
} Reached;

typedef struct Checker {
    Clock clock;
    Heap heap; /* Its own, so that checking does not change the run's counts. */
    Reached *reached;
    size_t count, capacity;
    size_t *table; /* Open addressing: 1 + an index into `reached`, or 0 for a free place. */
    size_t table_size;
    const char *fault;
    jmp_buf way_out;
} Checker;

static void require(Checker *c, bool holds, const char *fault)
{
    if (!holds) {
        c->fault = fault;
        longjmp(c->way_out, 1);
    }
}

/* ---- Finding what can be reached ---- */

static uintptr_t address_of(Reached item)
{
    return item.rope.bits | (uintptr_t)item.chain;
}

/* Returns the address's place in the table, or the free place where it belongs. */
static size_t *place_of(const Checker *c, uintptr_t address)
{
    size_t at = (size_t)(address * UINT64_C(0x9E3779B97F4A7C15) >> 32) % c->table_size;
    while (c->table[at] && address_of(c->reached[c->table[at] - 1]) != address)
        at = (at + 1) % c->table_size;
    return &c->table[at];
}

static void grow_table(Checker *c)
{
    memory_free(&c->heap, c->table, c->table_size * sizeof *c->table);
    c->table_size = 4 * c->count + 64;
    c->table = memory_alloc_zeroed(&c->heap, c->table_size * sizeof *c->table);
    for (size_t i = 0; i < c->count; i++)
        *place_of(c, address_of(c->reached[i])) = i + 1;
}

/* Counts one reference. */
static void reach(Checker *c, Reached item)
{
    if (address_of(item) == 0)
        return;
    if (2 * c->count >= c->table_size)
        grow_table(c);
    size_t *place = place_of(c, address_of(item));
    if (*place == 0) {
        MEMORY_RESERVE(&c->heap, c->reached, c->capacity, c->count + 1);
        c->reached[c->count++] = item;
        *place = c->count;
    }
    c->reached[*place - 1].references++;
}

static void reach_rope(Checker *c, Rope rope)
{
    const CommandSet commands = rope_commands(rope);
    REQUIRE(!rope_flip(rope) || !(commands & DIGITS) || !(commands & ACTIVE_COMMANDS));
    reach(c, (Reached){.rope = {(uintptr_t)rope_node(rope)}});
}

static void reach_from_node(Checker *c, const RopeNode *node)
{
    if (node->kind != ROPE_LEAF)
        reach_rope(c, node->left);
    if (node->kind == ROPE_PAIR)
        reach_rope(c, node->right);
    if (!node->form)
        return;
    for (size_t role = 0; role < CHAIN_ROLE_COUNT; role++) {
        reach_rope(c, node->form->gaps[role]);
        reach(c, (Reached){.chain = node->form->chains[role]});
    }
    reach_rope(c, node->form->trail);
}

static void reach_from_chain(Checker *c, const Chain *chain)
{
    reach_rope(c, chain->pacified);
    reach_rope(c, chain->text);
    reach_rope(c, chain->gap);
    reach(c, (Reached){.chain = chain->left});
    reach(c, (Reached){.chain = chain->right});
}

/* ---- Checking each node ---- */

/* Adds the rope's value to the sum. */
static void add_value(Checker *c, BigInt *sum, Rope rope)
{
    if (!rope_is_empty(rope))
        bigint_add(&c->heap, sum, sum, &rope_node(rope)->value);
}

/* Whether the numbers are equal. It frees the first. */
static bool comes_to(Checker *c, BigInt *found, const BigInt *cached)
{
    const bool are_equal = bigint_compare(found, cached) == 0;
    bigint_free(&c->heap, found);
    return are_equal;
}

/* The node must own up to these two commands standing side by side in it. */
static void check_neighbours(Checker *c, const RopeNode *node, Command first, Command second)
{
    REQUIRE(first != PACIFY || second != BAR || (node->neighbours & NEIGHBOURS_67));
    REQUIRE(first != 1 || second != BAR || (node->neighbours & NEIGHBOURS_17));
    REQUIRE(first != PACIFY || second != 0 || (node->neighbours & NEIGHBOURS_60));
}

static void check_leaf(Checker *c, Rope rope)
{
    const RopeNode *node = rope_node(rope);
    Command buffer[FLAT_LENGTH];
    REQUIRE(node->length >= 1 && node->length <= FLAT_LENGTH);
    const Flat flat = rope_read_leaf(rope, buffer);
    REQUIRE(node->commands == flat_commands(flat));
    REQUIRE(set_is_within(node->commands, DIGITS | ACTIVE_COMMANDS));
    REQUIRE(node->first == flat.at[0] && node->last == flat.at[flat.length - 1]);
    REQUIRE(bigint_is_small(&node->value) && node->value.small == flat_value(flat));
    REQUIRE(rope_is_passive(rope) == (flat_unmatched_bits(flat) == 0));
    for (size_t i = 1; i < flat.length; i++)
        check_neighbours(c, node, flat.at[i - 1], flat.at[i]);
}

/* A parent must own up to all that its child holds, and claim no more than the child does. */
static void check_child(Checker *c, const RopeNode *node, Rope child)
{
    REQUIRE(!rope_is_empty(child));
    REQUIRE(rope_flip(child) || set_is_within(rope_node(child)->neighbours, node->neighbours));
    REQUIRE(node->kind == ROPE_GROUP || node->passivity != PASSIVE_IN_EVERY_NODE ||
            rope_passivity(child) == PASSIVE_IN_EVERY_NODE);
}

static void check_pair(Checker *c, const RopeNode *node)
{
    check_child(c, node, node->right);
    REQUIRE(node->length == saturating_add(rope_length(node->left), rope_length(node->right)));
    REQUIRE(node->commands == (rope_commands(node->left) | rope_commands(node->right)));
    REQUIRE(node->first == rope_first(node->left) && node->last == rope_last(node->right));
    check_neighbours(c, node, rope_last(node->left), rope_first(node->right));
}

static void check_repeat(Checker *c, const RopeNode *node)
{
    const uint64_t times = bigint_saturate(&node->count), unit = rope_length(node->left);
    REQUIRE(bigint_sign(&node->count) > 0 && times >= 2);
    REQUIRE(node->length == (unit > UINT64_MAX / times ? UINT64_MAX : unit * times));
    REQUIRE(node->commands == rope_commands(node->left));
    REQUIRE(node->first == rope_first(node->left) && node->last == rope_last(node->left));
    check_neighbours(c, node, node->last, node->first);
}

static void check_group(Checker *c, const RopeNode *node)
{
    REQUIRE(rope_is_passive(node->left) && node->passivity != PASSIVITY_UNKNOWN);
    REQUIRE(node->length == saturating_add(rope_length(node->left), 2));
    REQUIRE(node->commands == (rope_commands(node->left) | BRACKETS));
    REQUIRE(node->first == BAR && node->last == PACIFY);
}

static void check_parent(Checker *c, const RopeNode *node)
{
    BigInt value = {0};
    check_child(c, node, node->left);
    add_value(c, &value, node->left);
    if (node->kind == ROPE_PAIR) {
        check_pair(c, node);
        add_value(c, &value, node->right);
    } else if (node->kind == ROPE_REPEAT) {
        check_repeat(c, node);
        bigint_multiply(&c->heap, &value, &value, &node->count);
    } else {
        REQUIRE(node->kind == ROPE_GROUP);
        check_group(c, node);
    }
    REQUIRE(comes_to(c, &value, &node->value));
}

static bool is_gap(Rope rope)
{
    return rope_is_empty(rope) || rope_is_passive(rope);
}

/* Pacifying keeps a string's value, so the parts of a form must add up to the node's. */
static void check_form(Checker *c, const RopeNode *node)
{
    const NormalForm *form = node->form;
    BigInt value = {0};
    for (size_t role = 0; role < CHAIN_ROLE_COUNT; role++) {
        REQUIRE(form->chains[role] ? is_gap(form->gaps[role]) : rope_is_empty(form->gaps[role]));
        add_value(c, &value, form->gaps[role]);
        if (form->chains[role])
            add_value(c, &value, form->chains[role]->pacified);
    }
    REQUIRE(is_gap(form->trail));
    add_value(c, &value, form->trail);
    REQUIRE(comes_to(c, &value, &node->value));
}

/* The two weak references must lead to nodes that are alive, and that point back. */
static void check_product(Checker *c, const RopeNode *node)
{
    const RopeNode *product = rope_node(node->product);
    if (product) {
        REQUIRE(*place_of(c, (uintptr_t)product) != 0 && product->producer == node);
        REQUIRE(bigint_compare(&product->value, &node->value) == 0);
    }
    if (node->producer)
        REQUIRE(*place_of(c, (uintptr_t)node->producer) != 0 &&
                rope_node(node->producer->product) == node);
}

static void check_node(Checker *c, Reached item)
{
    const RopeNode *node = rope_node(item.rope);
    REQUIRE(node->references == item.references);
    REQUIRE(!rope_is_passive(item.rope) || !(node->commands & ANONYMOUS));
    if (node->kind == ROPE_LEAF)
        check_leaf(c, item.rope);
    else
        check_parent(c, node);
    if (node->form)
        check_form(c, node);
    check_product(c, node);
}

static void check_chain(Checker *c, Reached item)
{
    const Chain *chain = item.chain;
    REQUIRE(chain->references == item.references);
    REQUIRE(!rope_is_empty(chain->pacified) && rope_is_passive(chain->pacified));
    REQUIRE(is_gap(chain->gap));
    if (rope_is_empty(chain->text))
        return; /* It is blocked. */

    REQUIRE(bigint_compare(&rope_node(chain->text)->value, &rope_node(chain->pacified)->value) ==
            0);
    REQUIRE(rope_first(chain->text) == rope_last(chain->text));
    REQUIRE(set_has(BRACKETS, rope_first(chain->text)));
    BigInt brackets = {0};
    if (!chain->left) {
        Command buffer[FLAT_LENGTH];
        REQUIRE(rope_node(chain->text)->kind == ROPE_LEAF);
        for (uint64_t bits = flat_unmatched_bits(rope_read_leaf(chain->text, buffer)); bits;
             bits >>= 1)
            brackets.small += (int64_t)(bits & 1);
    } else if (chain->right) {
        bigint_add(&c->heap, &brackets, &chain->left->brackets, &chain->right->brackets);
    } else {
        bigint_multiply(&c->heap, &brackets, &chain->left->brackets, &chain->times);
    }
    REQUIRE(comes_to(c, &brackets, &chain->brackets));
}

/* ---- Where the walk starts ---- */

static size_t count_bytes(const Stream *stream, Command byte)
{
    size_t count = 0;
    for (const Command *at = stream->next; at < stream->end; at++)
        count += *at == byte;
    return count;
}

static void reach_stream(Checker *c, const Stream *stream)
{
    REQUIRE(count_bytes(stream, ROPE_MARK) == stream->rope_count);
    for (size_t i = 0; i < stream->rope_count; i++) {
        REQUIRE(!rope_is_empty(stream->ropes[i]));
        reach_rope(c, stream->ropes[i]);
    }
}

static void reach_section(Checker *c, const Section *section)
{
    REQUIRE(section->tail_length <= FLAT_LENGTH);
    REQUIRE(set_is_within(flat_commands(section_tail(section)), DIGITS | ACTIVE_COMMANDS));
    reach_rope(c, section->rope);
}

static void reach_machine(Checker *c, const SevenMachine *m)
{
    const SevenFrame *frame = &m->frame;
    const Pacifier *pacifier = &m->pacifier;
    REQUIRE(frame->last >= frame->window && frame->last < frame->window + WINDOW_SECTIONS);
    REQUIRE(count_bytes(&frame->stowed, STOWED_BAR) == frame->stowed_count);
    REQUIRE(pacifier->stretch_count == 0 && pacifier->period_count == 0);
    REQUIRE(stream_depth(&pacifier->input) == 0 && section_is_empty(&pacifier->output));

    for (const Section *section = frame->window; section <= frame->last; section++)
        reach_section(c, section);
    reach_stream(c, &frame->stowed);
    reach_stream(c, &m->commands);
    reach_stream(c, &m->port.stream);
    reach_section(c, &m->port.string);
    reach_rope(c, pacifier->source);
}

/* Makes both passes, from the machine if there is one, and from the roots. */
static void walk(Checker *c, const SevenMachine *m, const Rope *roots, size_t root_count)
{
    if (setjmp(c->way_out) != 0)
        return;
    if (m)
        reach_machine(c, m);
    for (size_t i = 0; i < root_count; i++)
        reach_rope(c, roots[i]);
    for (size_t i = 0; i < c->count; i++) {
        if (c->reached[i].chain)
            reach_from_chain(c, c->reached[i].chain);
        else
            reach_from_node(c, rope_node(c->reached[i].rope));
    }
    for (size_t i = 0; i < c->count; i++)
        (c->reached[i].chain ? check_chain : check_node)(c, c->reached[i]);
}

static const char *find_fault(const SevenMachine *m, const Rope *roots, size_t root_count)
{
    Checker c = {0};
    clock_init(&c.clock, NULL);
    c.heap = heap_new(&c.clock);
    walk(&c, m, roots, root_count);
    memory_free_all(&c.heap);
    return c.fault;
}

const char *ropes_fault(const Rope *roots, size_t count)
{
    return find_fault(NULL, roots, count);
}

const char *seven_machine_fault(const SevenMachine *m)
{
    return find_fault(m, NULL, 0);
}
