#include "lang/underscore/reference.h"

#include "esorun/show.h"
#include "lang/underscore/machine.h"

#include <stdio.h>

static const ReferenceEntry ENTRIES[] = {
    {"Commands",
     "%",
     NULL,
     "remove",
     "delete drop pop erase",
     "remove the last character",
     "Any character that is no command appends itself, so each needs one of these if the program "
     "is "
     "to end.",
     {"hi%%", .state = "hi%%"}},
    {NULL,
     "$",
     NULL,
     "move",
     "replace overwrite",
     "move the last character over the next one",
     "The moved character runs next. If none follows once the last is removed, it is lost.",
     {"$ab%", .state = "$%"}},
    {NULL,
     "^",
     NULL,
     "skip",
     "if condition branch test zero",
     "skip the next character if the last one is 0",
     "^0 ends at once, and ^1 never does.",
     {"^0", .state = "^0"}},
    {NULL,
     "\\",
     NULL,
     "escape",
     "quote defer delay",
     "append the next character, and skip it",
     "That puts a command off until the pointer reaches the end of the string as it is now.",
     {"\\^0", .state = "\\^0^0"}},

    {"Tasks",
     NULL,
     NULL,
     "append",
     "other character letter copy loop forever",
     "any other character appends itself",
     "White space does too. Once no command is left, the string grows for ever.",
     {"ab", "--max-steps 4", .state = "ababab", .status = STATUS_LIMIT}},
    {NULL,
     NULL,
     NULL,
     "output",
     "print result input read",
     "there is none; the result is the string",
     "--dump-state=- prints it. There is no input either.",
     {"hi%%", "--dump-state=-", .output = "hi%%\n"}},
    {NULL,
     NULL,
     NULL,
     "halt",
     "end exit stop terminate decide",
     "the program ends when the pointer passes the end",
     "--check decides whether it ever does.",
     {"hi%", "--check", .output = "never halts\n"}},
};

/* The entry of a command, or NULL for any other character. */
static const ReferenceEntry *command_entry(Character character)
{
    for (size_t i = 0; i < COUNT_OF(ENTRIES); i++)
        if (ENTRIES[i].instruction && ENTRIES[i].instruction[0] == character)
            return &ENTRIES[i];
    return NULL;
}

static const char *meaning_of(Character character)
{
    return command_entry(character) ? command_entry(character)->summary : "append itself";
}

/* The string edits itself, so what a character does is found by running the first turn. */
static void explain(Machine *machine, Explainer *explainer)
{
    UnderscoreMachine *m = (UnderscoreMachine *)machine;
    const Text source = m->run->source.text;
    for (Position position = 0; position < source.length;) {
        run_poll(m->run);
        Character written = 0;
        const size_t length = utf8_decode(text_after(source, position), &written);
        char replaced[sizeof(Quote) + 100];
        Gloss gloss = {position, length, 0, meaning_of(written), GLOSS_IGNORED};
        if (position < m->position) {
            gloss.meaning = "is skipped";
        } else if (m->in_source == 0) {
            gloss.meaning = "is removed before it is reached";
        } else {
            const Character found = underscore_at(m, 0);
            snprintf(replaced, sizeof replaced, "is replaced by %s: %s",
                     quote_character(found).string, meaning_of(found));
            gloss.meaning = found == written ? gloss.meaning : replaced;
            gloss.kind = command_entry(found) ? GLOSS_CONTROL : GLOSS_LITERAL;
            underscore_step(m);
        }
        explainer->add(explainer, &gloss);
        position += (Position)length;
    }
}

const Reference underscore_reference = {ENTRIES, COUNT_OF(ENTRIES), explain};
