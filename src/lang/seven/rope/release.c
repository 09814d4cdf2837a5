/* Frees ropes, their normal forms and chains. Each of these can hold the others, to any depth, so
 * recursion could overflow the C stack. Instead, whatever loses its last reference waits in a list
 * until its own references are dropped. The lists are linked through the field that held the count,
 * so freeing needs no memory. */
#include "lang/seven/rope/normal_form.h"

typedef struct DeadLists {
    RopeNode *nodes;
    Chain *chains;
} DeadLists;

/* Gives up a reference. If it was the last, the node joins the list. */
static void drop_rope(DeadLists *dead, Rope rope)
{
    RopeNode *node = rope_node(rope);
    if (node && --node->references == 0) {
        node->next_dead = dead->nodes;
        dead->nodes = node;
    }
}

static void drop_chain(DeadLists *dead, Chain *chain)
{
    if (chain && --chain->references == 0) {
        chain->next_dead = dead->chains;
        dead->chains = chain;
    }
}

static void drop_form(DeadLists *dead, const NormalForm *form)
{
    for (size_t role = 0; role < CHAIN_ROLE_COUNT; role++) {
        drop_rope(dead, form->gaps[role]);
        drop_chain(dead, form->chains[role]);
    }
    drop_rope(dead, form->trail);
}

/* Frees one node, and gives up the references that it held. */
static void free_node(Heap *heap, DeadLists *dead, RopeNode *node)
{
    rope_forget_product(node);
    if (node->producer)
        rope_forget_product(node->producer);
    if (node->form) {
        drop_form(dead, node->form);
        memory_free(heap, node->form, sizeof *node->form);
    }
    if (node->kind != ROPE_LEAF)
        drop_rope(dead, node->left);
    if (node->kind == ROPE_PAIR)
        drop_rope(dead, node->right);
    if (node->kind == ROPE_REPEAT)
        bigint_free(heap, &node->count);
    bigint_free(heap, &node->value);
    memory_free(heap, node, rope_node_size(node->kind, node->length));
}

static void free_chain(Heap *heap, DeadLists *dead, Chain *chain)
{
    drop_rope(dead, chain->pacified);
    drop_rope(dead, chain->text);
    drop_rope(dead, chain->gap);
    drop_chain(dead, chain->left);
    drop_chain(dead, chain->right);
    bigint_free(heap, &chain->brackets);
    bigint_free(heap, &chain->times);
    memory_free(heap, chain, sizeof *chain);
}

static void free_all(Heap *heap, DeadLists *dead)
{
    while (dead->nodes || dead->chains) {
        if (dead->nodes) {
            RopeNode *node = dead->nodes;
            dead->nodes = node->next_dead;
            free_node(heap, dead, node);
        } else {
            Chain *chain = dead->chains;
            dead->chains = chain->next_dead;
            free_chain(heap, dead, chain);
        }
    }
}

void rope_free(Heap *heap, RopeNode *node)
{
    node->next_dead = NULL;
    free_all(heap, &(DeadLists){.nodes = node});
}

void chain_release(Heap *heap, Chain *chain)
{
    DeadLists dead = {0};
    drop_chain(&dead, chain);
    free_all(heap, &dead);
}

void normal_form_clear(Heap *heap, NormalForm *form)
{
    DeadLists dead = {0};
    drop_form(&dead, form);
    free_all(heap, &dead);
    *form = (NormalForm){0};
}
