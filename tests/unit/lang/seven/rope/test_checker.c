/* The checker that the other tests rely on must itself notice a broken rope. */
#include "lang/seven/rope/normal_form.h"
#include "support/fixture.h"
#include "support/rope_checker.h"

typedef enum Fault {
    NO_FAULT,
    FAULT_REFERENCES,
    FAULT_LENGTH,
    FAULT_VALUE,
    FAULT_COMMANDS,
    FAULT_LAST_COMMAND,
    FAULT_NEIGHBOURS,
    FAULT_PASSIVITY,
    FAULT_PRODUCER,
    FAULT_BRACKETS,
    FAULT_COUNT,
} Fault;

/* Returns 71 71 71..., with its normal form, and with the fault. */
static Rope rope_with(Fault fault)
{
    static const Command commands[] = {BAR, 1};
    Heap *heap = &fresh_run()->heap;
    const Rope leaf = rope_leaf(heap, (Flat){commands, COUNT_OF(commands)});
    const Rope rope = rope_repeat(heap, leaf, &(BigInt){100, NULL});
    rope_release(heap, normal_form_pacify(heap, rope));
    if (fault != FAULT_REFERENCES)
        rope_release(heap, leaf);

    RopeNode *node = rope_node(rope);
    node->length += fault == FAULT_LENGTH;
    node->value.small += fault == FAULT_VALUE;
    node->commands ^= fault == FAULT_COMMANDS;
    node->last ^= fault == FAULT_LAST_COMMAND;
    node->neighbours = fault == FAULT_NEIGHBOURS ? 0 : node->neighbours;
    node->passivity = fault == FAULT_PASSIVITY ? PASSIVE_IN_EVERY_NODE : node->passivity;
    node->producer = fault == FAULT_PRODUCER ? rope_node(leaf) : node->producer;
    node->form->chains[CHAIN_OPENERS]->brackets.small += fault == FAULT_BRACKETS;
    return rope;
}

TEST(each_kind_of_fault_is_found)
{
    for (Fault fault = NO_FAULT; fault < FAULT_COUNT; fault++) {
        const Rope rope = rope_with(fault);
        assert_int_equal(ropes_fault(&rope, 1) != NULL, fault != NO_FAULT);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_kind_of_fault_is_found),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
