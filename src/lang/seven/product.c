#include "lang/seven/product.h"

#include <assert.h>

/* Returns the product of a passive leaf, by running it on a small frame of its own. */
static Rope product_of_leaf(Pacifier *pacifier, Rope leaf)
{
    Heap *heap = pacifier->heap;
    Command buffer[FLAT_LENGTH];
    const Flat flat = rope_read_leaf(leaf, buffer);
    Section frame[FLAT_LENGTH / 2 + 1] = {0};
    size_t bars = 0;
    for (size_t i = 0; i < flat.length; i++) {
        if (flat.at[i] == BAR) {
            bars++;
        } else if (flat.at[i] == PACIFY && bars > 0) {
            pacify(pacifier, &frame[bars - 1], &frame[bars]);
            section_clear(heap, &frame[bars--]);
        } else {
            assert(flat.at[i] < ACTIVE);
            section_add_command(heap, &frame[bars], command_partner(flat.at[i]));
        }
    }
    section_seal(heap, &frame[0]);
    return frame[0].rope;
}

/* Returns the rope's product if that needs no visit to a child. Otherwise it returns the empty
 * rope, which is never a product. */
static Rope direct_product(Pacifier *pacifier, Rope rope)
{
    const RopeNode *node = rope_node(rope);
    if (set_is_within(rope_commands(rope), DIGITS))
        return rope_retain(rope_swapped(rope));
    if (node->kind == ROPE_LEAF)
        return product_of_leaf(pacifier, rope);
    if (node->kind == ROPE_GROUP && rope_rebuilds_itself(rope_left(rope))) {
        note_fast_path(pacifier->heap->clock, "group that rebuilds itself");
        return rope_retain(rope_left(rope));
    }
    if (!rope_is_empty(node->product))
        note_fast_path(pacifier->heap->clock, "remembered product");
    return rope_retain(node->product);
}

/* A node whose children are being visited. */
typedef struct Visit {
    Rope rope;
    Rope left_product; /* For a pair, the product of its left half, once that is known. */
} Visit;

/* Returns the product of a visited node, given that of its last child, and remembers it in the
 * node. It releases the products of the children. */
static Rope finish_visit(Pacifier *pacifier, const Visit *visit, Rope child)
{
    Heap *heap = pacifier->heap;
    RopeNode *node = rope_node(visit->rope);
    Section product = {0};
    if (node->kind == ROPE_PAIR) {
        product.rope = rope_join(heap, visit->left_product, child);
    } else if (node->kind == ROPE_REPEAT) {
        product.rope = rope_repeat(heap, child, &node->count);
    } else {
        pacify(pacifier, &product, &(Section){.rope = child});
        section_seal(heap, &product);
    }
    rope_release(heap, visit->left_product);
    rope_release(heap, child);
    rope_remember_product(node, product.rope);
    return product.rope;
}

/* Visits the nodes children first, with the path on the heap. In the loop, `product` is that of
 * `rope`, or is empty if `rope` has to be visited. */
Rope product_of(Pacifier *pacifier, Rope rope)
{
    Heap *heap = pacifier->heap;
    Visit *path = NULL;
    size_t depth = 0, capacity = 0;
    Rope product = direct_product(pacifier, rope);
    while (rope_is_empty(product) || depth > 0) {
        clock_poll(heap->clock, ROPE_NODE_WORK);
        if (rope_is_empty(product)) {
            MEMORY_RESERVE(heap, path, capacity, depth + 1);
            path[depth++] = (Visit){rope, EMPTY_ROPE};
            rope = rope_left(rope);
            product = direct_product(pacifier, rope);
            continue;
        }
        assert(path != NULL);
        Visit *visit = &path[depth - 1];
        if (rope_node(visit->rope)->kind == ROPE_PAIR && rope_is_empty(visit->left_product)) {
            visit->left_product = product;
            rope = rope_right(visit->rope);
            product = direct_product(pacifier, rope);
        } else {
            product = finish_visit(pacifier, visit, product);
            depth--;
        }
    }
    memory_free(heap, path, capacity * sizeof *path);
    return product;
}
