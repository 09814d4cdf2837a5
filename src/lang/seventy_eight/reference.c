#include "lang/seventy_eight/reference.h"

#include "lang/seventy_eight/dialect.h"

#include <assert.h>
#include <string.h>

static const ReferenceEntry ENTRIES[] = {
    {"Numbers",
     "a",
     NULL,
     "add seven",
     "plus increase 7",
     "add 7 to the value",
     NULL,
     {"aa fu", .state = "value=14 extra=0"}},
    {NULL,
     "b",
     NULL,
     "subtract eight",
     "minus decrease 8",
     "subtract 8 from the value",
     NULL,
     {"aab fu", .state = "value=6 extra=0"}},
    {NULL,
     "g",
     NULL,
     "add fraction",
     "decimal tenth hundredth point",
     "add 0.1; gg adds 0.01, ggg 0.001, and so on",
     "White space ends a run of g, so g g adds 0.2. Numbers are exact, and of any size. With "
     "--dialect original they are doubles, and three or more g add nothing.",
     {"g g ggg fu", .state = "value=0.201 extra=0"}},
    {NULL,
     "r",
     NULL,
     "reset",
     "set load constant 8",
     "set the value to 8",
     NULL,
     {"aaa r fu", .state = "value=8 extra=0"}},
    {NULL,
     "k",
     NULL,
     "negate",
     "minus sign negative",
     "negate the value",
     "Before h or j it is part of a condition instead; write kch to negate and then test. With "
     "--dialect original it never negates.",
     {"a k fu", .state = "value=-7 extra=0"}},
    {NULL,
     "s",
     NULL,
     "swap",
     "exchange extra variable store save",
     "swap the value and the extra",
     "No other instruction touches the extra.",
     {"a s r fu", .state = "value=8 extra=7"}},

    {"Output",
     "o",
     NULL,
     "write number",
     "print output decimal double",
     "write twice the value",
     "It writes plain decimal, with no trailing zero and no separator.",
     {"a o fu", .output = "14"}},
    {NULL,
     "y",
     NULL,
     "write character",
     "print output unicode letter",
     "write the value as a character",
     "The code is the value's whole part. One that is no Unicode character is written as U+FFFD.",
     {"raaaaaaaaaa y fu", .output = "N"}},

    {"Control",
     "h",
     NULL,
     "skip if positive",
     "condition greater above",
     "skip the next instruction if the value is above 0",
     NULL,
     {"a h r o fu", .output = "14"}},
    {NULL,
     "j",
     NULL,
     "skip if zero",
     "condition equal",
     "skip the next instruction if the value is 0",
     NULL,
     {"j r o fu", .output = "0"}},
    {NULL,
     "kh",
     NULL,
     "only if negative",
     "condition less below",
     "run the next instruction only if the value is below 0",
     "With --dialect original, it skips the next instruction there instead. So it gives a warning "
     "unless a dialect is chosen.",
     {"b kh k o fu", "--dialect spec", .output = "16"}},
    {NULL,
     "kj",
     NULL,
     "only if zero",
     "condition equal",
     "run the next instruction only if the value is 0",
     NULL,
     {"kj r o fu", .output = "16"}},
    {NULL,
     "!",
     "!...!",
     "loop",
     "while repeat until for",
     "repeat until the value is 0",
     "The body runs at least once. Loops do not nest: each ! closes the one before it, or opens a "
     "new one. A condition that skips the closing ! leaves the loop.",
     {"rbababababa !o ba! fu", .output = "642"}},
    {NULL,
     "fu",
     NULL,
     "end",
     "fuc fuck exit halt stop quit comment",
     "end the program",
     "A program that does not end starts again. fuc and fuck are the same instruction, and "
     "--dialect original knows only the last. What follows the end is never run, and is the place "
     "for comments.",
     {"a o fu A comment.", .output = "14"}},
    {NULL,
     "c",
     NULL,
     "nothing",
     "f u nop",
     "do nothing",
     "So do f and u, where they do not spell an end. Any other character fails when it is run.",
     {"c a o fu", .output = "14"}},

    {"Tasks",
     NULL,
     NULL,
     "subtract one",
     "decrement count countdown",
     "ba adds 7 and subtracts 8",
     NULL,
     {"r ba fu", .state = "value=7 extra=0"}},
    {NULL,
     NULL,
     NULL,
     "add one",
     "increment count",
     "negate, subtract one, and negate again",
     NULL,
     {"r kbak fu", .state = "value=9 extra=0"}},
    {NULL,
     NULL,
     NULL,
     "zero",
     "clear reset",
     "rb sets the value to 8 and subtracts 8",
     NULL,
     {"aaa rb fu", .state = "value=0 extra=0"}},
    {NULL,
     NULL,
     NULL,
     "multiply",
     "times product large number",
     "count the value down while adding to the extra",
     "The example adds 14 to the extra, 8 times.",
     {"r !saas ba! fu", .state = "value=0 extra=112"}},
    {NULL,
     NULL,
     NULL,
     "if and else",
     "condition branch then",
     "follow each test with one instruction",
     "A condition governs one instruction, so repeat it for each. The example writes the value if "
     "it is not 0, and else sets it to 8.",
     {"a jo kjr fu", .output = "14"}},
    {NULL,
     NULL,
     NULL,
     "text",
     "string hello print message",
     "move the value to each code, and write it",
     "--generate writes such a program for any text.",
     {"r!saasba!s bbbbb y aaaaaaab b y fu", .output = "Hi"}},
};

const char *seventy_eight_summary(const char *instruction)
{
    const ReferenceEntry *entry = ENTRIES;
    for (; strcmp(entry->instruction, instruction) != 0; entry++)
        assert(entry[1].instruction);
    return entry->summary;
}

/* Two instructions have one place where the source has no room for both: the ! that is taken to
 * close the last loop, and the halves of a character that JavaScript sees as two. */
static void explain(Machine *machine, Explainer *explainer)
{
    const SeventyEightMachine *m = seventy_eight_machine(machine);
    size_t depth = 0, explained = 0;
    for (size_t i = 0; i < m->instructions.count; i++) {
        const Position position = m->instructions.at[i].position;
        const size_t length = m->engine->instruction_length(m->run, position);
        const Description description = m->engine->describe(m, i);
        if (position >= explained && position < m->run->source.text.length &&
            description.meaning[0]) {
            const bool is_bracket = m->run->source.text.bytes[position] == '!';
            explainer->add(explainer, &(Gloss){position, length,
                                               is_bracket ? 0 : depth + description.opens_loop,
                                               description.meaning, description.kind});
            explained = position + length;
        }
        depth = (depth || description.opens_loop) && !description.closes_loop;
        if (description.is_last)
            break;
    }
}

const Reference seventy_eight_reference = {ENTRIES, COUNT_OF(ENTRIES), explain};
