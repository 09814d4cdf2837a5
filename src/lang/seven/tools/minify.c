/* A source matters only through the frame that it builds, so any piece can give way to a shorter
 * one that builds the same. This is a peephole optimiser, with these rules:
 *
 *     76               nothing: an empty section is added and taken away
 *     67 at the start  nothing: an empty section is taken away and added
 *     7 12 6 7 34 6    7 1234 6, where both hold only the digits 0 to 5
 *
 * A program that fails at a 6 has written nothing, and is 666. One with no digit is empty. */
#include "lang/seven/tools/tools.h"

#include <string.h>

enum {
    FIRST_BARS = 2
};

static size_t digits_before(const SevenProgram *program, size_t end)
{
    size_t start = end;
    while (start > 0 && program->commands[start - 1] < ACTIVE)
        start--;
    return end - start;
}

/* Whether the program has this command, that far from its end. The last is at 1. */
static bool has_at(const SevenProgram *program, size_t distance, Command command)
{
    return program->length >= distance && program->commands[program->length - distance] == command;
}

static void add_bar(Heap *heap, SevenProgram *shorter)
{
    if (shorter->length <= FIRST_BARS && has_at(shorter, 1, PACIFY) &&
        shorter->commands[0] == PACIFY)
        shorter->length--;
    else
        program_add(heap, shorter, BAR);
}

/* `plain_end` is the length just after the last group of only digits, or 0. */
static void add_six(Heap *heap, SevenProgram *shorter, size_t *plain_end)
{
    if (has_at(shorter, 1, BAR)) {
        shorter->length--;
        return;
    }
    const size_t digits = digits_before(shorter, shorter->length);
    const size_t start = shorter->length - digits;
    const bool is_plain = digits > 0 && (start == 0 || has_at(shorter, digits + 1, BAR));
    if (is_plain && *plain_end > 0 && *plain_end + 1 == start) {
        memmove(shorter->commands + start - 2, shorter->commands + start, digits);
        shorter->length -= 2;
    }
    program_add(heap, shorter, PACIFY);
    *plain_end = is_plain ? shorter->length : 0;
}

SevenProgram seven_minify(Heap *heap, const SevenProgram *program)
{
    SevenProgram shorter = {0};
    size_t bars = FIRST_BARS, plain_end = 0;
    bool has_digit = false;
    for (size_t i = 0; i < program->length; i++) {
        clock_poll(heap->clock, 1);
        const Command command = program->commands[i];
        if (command == BAR) {
            bars++;
            add_bar(heap, &shorter);
        } else if (command != PACIFY) {
            has_digit = true;
            program_add(heap, &shorter, command);
        } else if (bars-- > 0) {
            add_six(heap, &shorter, &plain_end);
        } else {
            shorter.length = 0;
            program_add_digits(heap, &shorter, "666");
            return shorter;
        }
    }
    if (!has_digit)
        shorter.length = 0;
    program_drop_final_bars(&shorter);
    return shorter;
}
