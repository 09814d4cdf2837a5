#include "lang/seven/rope/normal_form.h"

#include <assert.h>

/* ---- Adding to the end of a form. Each function borrows what it adds. ---- */

/* Adds a gap and a chain to the form's chain of this role, with no matching. */
static void put_chain(Heap *heap, NormalForm *form, ChainRole role, Rope gap, Chain *chain)
{
    if (form->chains[role]) {
        chain_extend(heap, role, &form->chains[role], gap, chain);
    } else {
        form->gaps[role] = rope_retain(gap);
        form->chains[role] = chain_retain(chain);
    }
}

/* Removes a chain, and the gap before it, from the form. They are returned as the `right` and the
 * `gap` of a split that has no `left`. */
static ChainSplit take_chain(NormalForm *form, ChainRole role)
{
    const ChainSplit taken = {NULL, form->gaps[role], form->chains[role]};
    form->gaps[role] = EMPTY_ROPE;
    form->chains[role] = NULL;
    return taken;
}

/* Moves the form's openers to the end of its blocked chain, as a block is about to follow them. */
static void block_openers(Heap *heap, NormalForm *form)
{
    const ChainSplit openers = take_chain(form, CHAIN_OPENERS);
    if (openers.right)
        put_chain(heap, form, CHAIN_BLOCKED, openers.gap, openers.right);
    chain_split_release(heap, &openers);
}

/* Removes the last `count` openers from the form, or all if it has no more than that. They are
 * returned as take_chain returns them. */
static ChainSplit take_openers(Heap *heap, NormalForm *form, const BigInt *count)
{
    Chain *openers = form->chains[CHAIN_OPENERS];
    if (bigint_compare(&openers->brackets, count) <= 0)
        return take_chain(form, CHAIN_OPENERS);
    BigInt kept = {0};
    bigint_subtract(heap, &kept, &openers->brackets, count);
    ChainSplit split = chain_split(heap, CHAIN_OPENERS, openers, &kept);
    bigint_free(heap, &kept);
    chain_release(heap, openers);
    form->chains[CHAIN_OPENERS] = split.left;
    split.left = NULL;
    return split;
}

/* Returns the passive stretch that is made of the openers, the inside, and equally many closers. */
static Rope enclose(Heap *heap, const Chain *openers, Rope inside, const Chain *closers)
{
    if (bigint_saturate(&openers->brackets) == 1)
        return rope_group(heap, inside);
    Rope whole = rope_join(heap, openers->text, inside);
    rope_append(heap, &whole, closers->text);
    if (!rope_is_passive(whole))
        rope_node(whole)->passivity = PASSIVE_AS_A_WHOLE;
    return whole;
}

/* Matches as many of the closers as it can with the form's last openers, and makes the result the
 * form's trail. Returns the closers that are left over, or NULL. */
static Chain *cancel(Heap *heap, NormalForm *form, Chain *closers)
{
    const ChainSplit before = take_openers(heap, form, &closers->brackets);
    const BigInt *matches = &before.right->brackets;
    const ChainSplit after = bigint_compare(matches, &closers->brackets) < 0
                                 ? chain_split(heap, CHAIN_CLOSERS, closers, matches)
                                 : (ChainSplit){chain_retain(closers), EMPTY_ROPE, NULL};
    const Rope matched = enclose(heap, before.right, form->trail, after.left);
    rope_assign(heap, &form->trail, rope_join(heap, before.gap, matched));
    rope_append(heap, &form->trail, after.gap);

    Chain *left_over = after.right ? chain_retain(after.right) : NULL;
    rope_release(heap, matched);
    chain_split_release(heap, &before);
    chain_split_release(heap, &after);
    return left_over;
}

/* Adds a chain after the form's trail. Closers first cancel against the form's openers, unless the
 * trail is empty, which would make an empty group. Closers that are then left are blocked if
 * anything but closers comes before them. */
static void add_chain(Heap *heap, NormalForm *form, ChainRole role, Chain *chain)
{
    const bool cancels =
        role == CHAIN_CLOSERS && form->chains[CHAIN_OPENERS] && !rope_is_empty(form->trail);
    Chain *rest = cancels ? cancel(heap, form, chain) : chain_retain(chain);
    if (!rest)
        return;
    if (role == CHAIN_CLOSERS && (form->chains[CHAIN_BLOCKED] || form->chains[CHAIN_OPENERS]))
        role = CHAIN_BLOCKED;
    if (role == CHAIN_BLOCKED)
        block_openers(heap, form);
    put_chain(heap, form, role, form->trail, rest);
    rope_assign(heap, &form->trail, EMPTY_ROPE);
    chain_release(heap, rest);
}

/* Adds one chain of another form, with the gap before it. */
static void add_part(Heap *heap, NormalForm *form, const NormalForm *more, ChainRole role)
{
    if (more->chains[role]) {
        rope_append(heap, &form->trail, more->gaps[role]);
        add_chain(heap, form, role, more->chains[role]);
    }
}

/* Adds the head of another form: all that it has up to its last closer or block. */
static void add_head(Heap *heap, NormalForm *form, const NormalForm *more)
{
    add_part(heap, form, more, CHAIN_CLOSERS);
    add_part(heap, form, more, CHAIN_BLOCKED);
}

/* Adds the tail of another form: all that follows its head, which is its openers and its trail. */
static void add_tail(Heap *heap, NormalForm *form, const NormalForm *more)
{
    add_part(heap, form, more, CHAIN_OPENERS);
    rope_append(heap, &form->trail, more->trail);
}

static void add_passive_flat(Heap *heap, NormalForm *form, Flat flat)
{
    const Rope leaf = rope_leaf(heap, flat);
    rope_append(heap, &form->trail, leaf);
    rope_release(heap, leaf);
}

/* Adds any flat string. Its leading unmatched 6s are its closers, its trailing unmatched 7s are its
 * openers, and any unmatched commands between those are blocked. */
static void add_flat(Heap *heap, NormalForm *form, Flat flat)
{
    const uint64_t unmatched = flat_unmatched_bits(flat);
    size_t closers_end = 0, openers_start = flat.length;
    while (closers_end < flat.length &&
           (!(unmatched >> closers_end & 1) || flat.at[closers_end] == PACIFY))
        closers_end++;
    while (openers_start > closers_end &&
           (!(unmatched >> (openers_start - 1) & 1) || flat.at[openers_start - 1] == BAR))
        openers_start--;

    const size_t bounds[] = {0, closers_end, openers_start, flat.length};
    size_t done = 0;
    for (ChainRole role = CHAIN_CLOSERS; role < CHAIN_ROLE_COUNT; role++) {
        const uint64_t bits = unmatched & bits_between(bounds[role], bounds[role + 1]);
        if (bits == 0)
            continue;
        add_passive_flat(heap, form, flat_between(flat, done, trailing_zeros(bits)));
        done = bit_length(bits);
        Chain *chain = chain_leaf(heap, role, flat_between(flat, trailing_zeros(bits), done));
        add_chain(heap, form, role, chain);
        chain_release(heap, chain);
    }
    add_passive_flat(heap, form, flat_between(flat, done, flat.length));
}

/* Adds `times` copies of a form that has at most one chain, so that its copies cannot cancel
 * against each other. */
static void add_simple_repeat(Heap *heap, NormalForm *form, const NormalForm *unit,
                              const BigInt *times)
{
    ChainRole role = CHAIN_CLOSERS;
    while (role < CHAIN_ROLE_COUNT && !unit->chains[role])
        role++;
    if (role == CHAIN_ROLE_COUNT) {
        const Rope repeat = rope_repeat(heap, unit->trail, times);
        rope_append(heap, &form->trail, repeat);
        rope_release(heap, repeat);
        return;
    }
    const Rope between = rope_join(heap, unit->trail, unit->gaps[role]);
    Chain *repeat = chain_repeat(heap, role, unit->chains[role], between, times);
    rope_append(heap, &form->trail, unit->gaps[role]);
    add_chain(heap, form, role, repeat);
    rope_append(heap, &form->trail, unit->trail);
    chain_release(heap, repeat);
    rope_release(heap, between);
}

/* Adds `times` copies of any form, where `times` is at least 2.
 *
 * (head tail)^n  is the same string as  head (tail head)^(n-1) tail.  Call  tail head  the seam.
 * Within the seam the openers have met the closers, which leaves at most one kind of them. So the
 * seam is a form that add_simple_repeat can repeat. */
static void add_repeat(Heap *heap, NormalForm *form, const NormalForm *unit, const BigInt *times)
{
    NormalForm seam = {0};
    add_tail(heap, &seam, unit);
    add_head(heap, &seam, unit);
    if (seam.chains[CHAIN_CLOSERS] && seam.chains[CHAIN_BLOCKED]) {
        /* In every copy these closers follow the block of the copy before, so they are blocked
         * too. */
        const ChainSplit closers = take_chain(&seam, CHAIN_CLOSERS);
        const ChainSplit blocked = take_chain(&seam, CHAIN_BLOCKED);
        put_chain(heap, &seam, CHAIN_BLOCKED, closers.gap, closers.right);
        put_chain(heap, &seam, CHAIN_BLOCKED, blocked.gap, blocked.right);
        chain_split_release(heap, &closers);
        chain_split_release(heap, &blocked);
    }
    const BigInt one = bigint_of(1);
    BigInt seams = {0};
    bigint_subtract(heap, &seams, times, &one);
    add_head(heap, form, unit);
    add_simple_repeat(heap, form, &seam, &seams);
    add_tail(heap, form, unit);
    bigint_free(heap, &seams);
    normal_form_clear(heap, &seam);
}

/* ---- The forms of ropes ---- */

/* Whether the rope holds only 7s, as a number does. Its form follows from its value alone, so none
 * of its nodes needs one, and it may have very many. */
static bool is_number(Rope rope)
{
    return rope_commands(rope) == 1 << BAR;
}

/* Whether the rope's form can be had without a visit to its children. */
static bool is_known(Rope rope)
{
    return rope_is_empty(rope) || rope_is_passive(rope) || is_number(rope) || rope_node(rope)->form;
}

/* Adds a rope for which is_known holds. */
static void add_known(Heap *heap, NormalForm *form, Rope rope)
{
    static const Command seven = BAR;
    assert(is_known(rope));
    if (rope_is_empty(rope) || rope_is_passive(rope)) {
        rope_append(heap, &form->trail, rope);
    } else if (is_number(rope)) {
        note_fast_path(heap->clock, "form of a number");
        NormalForm unit = {0};
        add_flat(heap, &unit, (Flat){&seven, 1});
        add_simple_repeat(heap, form, &unit, &rope_node(rope)->value);
        normal_form_clear(heap, &unit);
    } else {
        add_head(heap, form, rope_node(rope)->form);
        add_tail(heap, form, rope_node(rope)->form);
    }
}

/* Works out the form of a node whose children are known, and keeps it in the node. The node is
 * never a group, as a group is passive and so is known already. */
static void learn_node(Heap *heap, Rope rope)
{
    RopeNode *node = rope_node(rope);
    NormalForm form = {0};
    if (node->kind == ROPE_LEAF) {
        Command buffer[FLAT_LENGTH];
        add_flat(heap, &form, rope_read_leaf(rope, buffer));
    } else if (node->kind == ROPE_PAIR) {
        add_known(heap, &form, rope_left(rope));
        add_known(heap, &form, rope_right(rope));
    } else {
        NormalForm unit = {0};
        add_known(heap, &unit, rope_left(rope));
        add_repeat(heap, &form, &unit, &node->count);
        normal_form_clear(heap, &unit);
    }
    NormalForm *kept = memory_alloc(heap, sizeof *kept);
    *kept = form;
    node->form = kept;
}

/* Makes the root known. It visits the nodes that are not, children first, and keeps its path on the
 * heap because a rope can be very deep. */
static void learn(Heap *heap, Rope root)
{
    Rope *path = NULL;
    size_t depth = 0, capacity = 0;
    for (Rope rope = root; !is_known(root);) {
        clock_poll(heap->clock, ROPE_NODE_WORK);
        const RopeKind kind = rope_node(rope)->kind;
        const bool goes_left = kind != ROPE_LEAF && !is_known(rope_left(rope));
        if (goes_left || (kind == ROPE_PAIR && !is_known(rope_right(rope)))) {
            MEMORY_RESERVE(heap, path, capacity, depth + 1);
            path[depth++] = rope;
            rope = goes_left ? rope_left(rope) : rope_right(rope);
        } else {
            learn_node(heap, rope);
            rope = depth > 0 ? path[--depth] : root;
        }
    }
    memory_free(heap, path, capacity * sizeof *path);
}

/* Whether every passive stretch of the form is sure to rebuild itself: see rope_rebuilds_itself. */
static bool form_rebuilds_itself(const NormalForm *form)
{
    for (ChainRole role = CHAIN_CLOSERS; role < CHAIN_ROLE_COUNT; role++)
        if (form->chains[role] &&
            (form->chains[role]->may_change || !rope_rebuilds_itself(form->gaps[role])))
            return false;
    return rope_rebuilds_itself(form->trail);
}

Rope normal_form_pacify(Heap *heap, Rope rope)
{
    NormalForm form = {0};
    learn(heap, rope);
    add_known(heap, &form, rope);

    Rope pacified = EMPTY_ROPE;
    for (ChainRole role = CHAIN_CLOSERS; role < CHAIN_ROLE_COUNT; role++) {
        rope_append_group(heap, &pacified, form.gaps[role]);
        if (form.chains[role])
            rope_append(heap, &pacified, form.chains[role]->pacified);
    }
    rope_append_group(heap, &pacified, form.trail);
    if (!rope_is_empty(pacified) && !rope_flip(pacified) && form_rebuilds_itself(&form)) {
        note_fast_path(heap->clock, "product known from pacifying");
        rope_remember_product(rope_node(pacified), rope);
    }
    normal_form_clear(heap, &form);
    return pacified;
}
