#include "lang/o815/tools/tools.h"
#include "lang/registry.h"
#include "support/expect.h"
#include "support/fixture.h"

TEST(explain_says_what_each_parameter_means)
{
    static const char *const meanings[] = {
        "set X to 65, the code of 'A'\n",
        "set X to -1\n",
        "move the back of the queue to its front, 3 times\n",
        "move the front of the queue to its back\n",
        "the label 'a'\n",
        "write Z in hexadecimal\n",
        "ignored, as an earlier label has this name\n",
        "ignored, as it has no parameter\n",
        "jump to 'a' if Z is not 0\n",
        "end if Z is 0, as there is no such label\n",
    };
    static Outcome outcome;
    trial_run(&(Trial){"-l 0815 --explain", "<:41:<:-1:@:-3:@ }:a:%}:a:< ^:a:#:b"}, &outcome);
    for (size_t i = 0; i < COUNT_OF(meanings); i++)
        assert_contains(outcome.out, meanings[i]);
}

TEST(the_queue_is_shown_item_by_item)
{
    enum {
        VARIABLE_X = 0,
        VARIABLE_QUEUE = 3
    };
    Run *run = fresh_run();
    run->source =
        source_decode(&run->heap, "queue", text_of("<:a:~> <:b:~> <:c:~> @"), (SourceRules){0});
    const Language *language = registry_find("0815");
    Machine *machine = language->load(run);
    language->execute(machine);
    assert_true(o815_inspector.item_count(machine, VARIABLE_X) == NOT_A_SEQUENCE);
    assert_int_equal(o815_inspector.item_count(machine, VARIABLE_QUEUE), 3);
    o815_inspector.print_item(machine, VARIABLE_QUEUE, 2, &run->out, WHOLE_STATE);
    assert_string_equal(take_output(&run->out), "A");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(explain_says_what_each_parameter_means),
        cmocka_unit_test(the_queue_is_shown_item_by_item),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
