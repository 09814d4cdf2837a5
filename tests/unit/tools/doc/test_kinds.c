/* The kind that each language gives to each gloss, by which the playground colours the code. */
#include "esorun/reference.h"
#include "lang/registry.h"
#include "lib/session.h"
#include "support/fixture.h"

#include <string.h>

/* Writes a letter for the kind under each byte of a gloss. */
typedef struct Painter {
    Explainer explainer; /* First, so that a pointer to it is one to the whole. */
    char letters[64];
} Painter;

static void paint(Explainer *explainer, const Gloss *gloss)
{
    static const char letters[] = {
        [GLOSS_OPERATION] = 'o', [GLOSS_LITERAL] = 'l', [GLOSS_VARIABLE] = 'v',
        [GLOSS_CONTROL] = 'c',   [GLOSS_NAME] = 'n',    [GLOSS_IO] = 'i',
        [GLOSS_IGNORED] = '-',
    };
    memset(((Painter *)explainer)->letters + gloss->position, letters[gloss->kind], gloss->length);
}

static uint64_t never_again(Observer *observer)
{
    (void)observer;
    return NO_LIMIT;
}

static void expect_kinds(const char *name, Dialect dialect, const char *source, const char *kinds)
{
    static const ObserverHooks hooks = {.before_step = never_again};
    Painter painter = {{paint}};
    memset(painter.letters, ' ', strlen(source));
    Settings settings = settings_default();
    settings.dialect = dialect;
    settings.optimize = false;
    Session session = session_begin(fresh_run(), registry_find(name), &settings);
    run_observe(session.run, (Observer *)&painter, &hooks);
    session_load(&session, "program", text_of(source));
    session.language->reference->explain(session.machine, &painter.explainer);
    assert_string_equal(painter.letters, kinds);
}

TEST(each_instruction_has_its_kind)
{
    expect_kinds("x7", DIALECT_SPEC, "12:a ;aT d` ;1", "llvv vvc oc nn");
    expect_kinds("0815", DIALECT_SPEC, "}:a: <:1:~$ next < ^:a:", "nnnn lllloi   o  - cccc");
    expect_kinds("7", DIALECT_SPEC, "12 736 7 74", "ll ooo c ll");
    expect_kinds("_", DIALECT_SPEC, "%ab", "cl-");
    expect_kinds("78", DIALECT_SPEC, "a!b!osy", "ococivi");
    expect_kinds("78", DIALECT_ORIGINAL, "aso", "ovi");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_instruction_has_its_kind),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
