/* Tries each output format, and keeps the shortest program.
 *
 * Digits in a source append active commands, and pacifying turns those back into the digits. So to
 * eject the strings A and then B, each with its format's digit at the front, a program is
 *
 *     B 77 A 7 403 403        the frame  ||b||a|g6eg6e
 *
 * Each g6e grabs a string from under the section above it, pacifies it, and ejects it with that
 * section. A c6 before the e makes A into A7A6, and formats 3 and 5 skip the 7 and 6: so two more
 * digits double a string. */
#include "lang/seven/tools/tools.h"

#include "lang/seven/tools/encode.h"

enum {
    DOUBLING_COST = 2,
    LONGEST_PERIOD = 128, /* In codes. */
    LARGEST_UNARY = 12,   /* Above this a number or code is shorter in another format. */
};

/* Keeps the shorter of the two programs as the best, and frees the other. An empty `best` means
 * that there is none yet. */
static void keep_shorter(Heap *heap, SevenProgram *best, SevenProgram *candidate)
{
    if (best->length == 0 || candidate->length < best->length) {
        program_free(heap, best);
        *best = *candidate;
    } else {
        program_free(heap, candidate);
    }
}

/* ---- Formats 1, 3 and 5: sections of codes ---- */

/* One section that the program ejects: a range of the codes, doubled so many times. */
typedef struct Ejection {
    size_t start, end;
    Format format;
    unsigned doublings;
} Ejection;

typedef struct Plan {
    Heap *heap;
    Codes codes;
    Ejection *ejections;
    size_t count, capacity;
} Plan;

static void add_ejection(Plan *plan, Ejection ejection)
{
    if (ejection.start == ejection.end)
        return;
    MEMORY_RESERVE(plan->heap, plan->ejections, plan->capacity, plan->count + 1);
    plan->ejections[plan->count++] = ejection;
}

/* Looks for codes that start here and repeat back to back (a tandem repeat). Returns the ejection
 * that saves the most by doubling them, or one with no doublings if none saves anything. `rest` is
 * the part of the codes that has yet to be planned. */
static Ejection best_doubling(const Plan *plan, const Ejection *rest, size_t start)
{
    const uint8_t *codes = plan->codes.at;
    Ejection best = {0};
    size_t best_saving = 0;
    for (size_t period = 1; period <= LONGEST_PERIOD && start + 2 * period <= rest->end; period++) {
        size_t end = start + period;
        while (end < rest->end && codes[end] == codes[end - period])
            end++;
        clock_poll(plan->heap->clock, 1 + end - start - period);
        if (end - start < 2 * period)
            continue;
        const unsigned doublings = bit_length((end - start) / period) - 1;
        const size_t covered = period << doublings;
        const size_t new_sections = (size_t)(start > rest->start) + (start + covered < rest->end);
        const size_t cost = new_sections * SECTION_COST + (size_t)doublings * DOUBLING_COST;
        const size_t spared = (covered - period) * digits_per_code(rest->format);
        if (spared > cost + best_saving) {
            best_saving = spared - cost;
            best = (Ejection){start, start + period, rest->format, doublings};
        }
    }
    return best;
}

/* Plans the codes from one selector to the next. */
static void plan_format(Plan *plan, Ejection rest, bool may_double)
{
    for (size_t at = rest.start + 1; may_double && at < rest.end;) {
        const Ejection doubled = best_doubling(plan, &rest, at);
        if (doubled.doublings == 0) {
            at++;
            continue;
        }
        add_ejection(plan, (Ejection){rest.start, at, rest.format, 0});
        add_ejection(plan, doubled);
        rest.start = at += (doubled.end - doubled.start) << doubled.doublings;
    }
    add_ejection(plan, rest);
}

static void add_code(Heap *heap, SevenProgram *program, Format format, unsigned code)
{
    static const unsigned powers[] = {1, 6, 36};
    if (code >= FIRST_SELECTOR) {
        program_add(heap, program, (Command)(code - FIRST_SELECTOR));
        return;
    }
    for (unsigned place = digits_per_code(format); place-- > 0;)
        program_add(heap, program, (Command)(code / powers[place] % 6));
}

static SevenProgram write_plan(const Plan *plan)
{
    SevenProgram program = {0};
    for (size_t i = plan->count; i-- > 0;) {
        const Ejection *ejection = &plan->ejections[i];
        for (size_t at = ejection->start; at < ejection->end; at++)
            add_code(plan->heap, &program, ejection->format, plan->codes.at[at]);
        program_add_digits(plan->heap, &program, i > 0 ? "77" : "7");
    }
    for (size_t i = 0; i < plan->count; i++) {
        program_add_digits(plan->heap, &program, "40");
        for (unsigned done = 0; done < plan->ejections[i].doublings; done++)
            program_add_digits(plan->heap, &program, "20");
        program_add_digits(plan->heap, &program, "3");
    }
    return program;
}

/* Tries a program of codes. Returns whether it ends in format 1. */
static bool try_codes(Heap *heap, SevenProgram *best, Text text, size_t final_digits, Quirks quirks)
{
    Plan plan = {.heap = heap, .codes = encode_text(heap, text, final_digits, quirks)};
    Format format = NO_FORMAT;
    for (size_t start = 0, end; start < plan.codes.length; start = end) {
        format = (Format)(plan.codes.at[start] - FIRST_SELECTOR);
        for (end = start + 1; end < plan.codes.length && plan.codes.at[end] < FIRST_SELECTOR;)
            end++;
        plan_format(&plan, (Ejection){start, end, format, 0},
                    format != FORMAT_DIGITS && !quirks.eject_resets_modes);
    }
    SevenProgram program = write_plan(&plan);
    keep_shorter(heap, best, &program);
    memory_free(heap, plan.ejections, plan.capacity * sizeof *plan.ejections);
    memory_free(heap, plan.codes.at, plan.codes.capacity);
    return format == FORMAT_DIGITS;
}

/* ---- Formats 0, 1, 2 and 4: the whole text as one string of commands ---- */

/* Tries a program that ejects this string of commands, and frees the string. Pacifying cannot make
 * a string that holds a 6 or a 7. So such a string is built as it is, and the code 7ee deletes
 * itself and ejects it. */
static void try_string(Heap *heap, SevenProgram *best, SevenProgram *string)
{
    bool has_bracket = false;
    for (size_t i = 0; i < string->length; i++)
        has_bracket |= string->commands[i] >= ACTIVE;
    if (!has_bracket) {
        program_add_digits(heap, string, "7403");
        keep_shorter(heap, best, string);
        return;
    }
    SevenProgram program = {0};
    for (size_t i = 0; i < string->length; i++) {
        const Command *command = &string->commands[i];
        const bool is_digit = *command < ACTIVE;
        if (is_digit && (i == 0 || command[-1] >= ACTIVE))
            program_add(heap, &program, BAR);
        program_add(heap, &program, is_digit ? *command : command_partner(*command));
        if (is_digit && (i + 1 == string->length || command[1] >= ACTIVE))
            program_add(heap, &program, PACIFY);
    }
    program_add_digits(heap, &program, "7133");
    program_free(heap, string);
    keep_shorter(heap, best, &program);
}

static SevenProgram string_in(Heap *heap, Format format)
{
    SevenProgram string = {0};
    program_add(heap, &string, (Command)format);
    return string;
}

/* Returns how many bytes at the end of the text are in the set. */
static size_t count_final(Text text, const char *set)
{
    size_t count = 0;
    while (count < text.length && find_character(set, text.bytes[text.length - 1 - count]))
        count++;
    return count;
}

static void try_digits(Heap *heap, SevenProgram *best, Text text)
{
    if (count_final(text, "01234567") < text.length)
        return;
    SevenProgram string = string_in(heap, FORMAT_DIGITS);
    for (size_t i = 0; i < text.length; i++)
        program_add(heap, &string, command_of_digit(digit_value(text.bytes[i])));
    try_string(heap, best, &string);
}

/* Tries format 4. The last command may have bits to spare. They are dropped, so any padding will
 * do. */
static void try_bits(Heap *heap, SevenProgram *best, Text text, unsigned padding)
{
    SevenProgram string = string_in(heap, FORMAT_BITS);
    unsigned bits = 0, count = 0;
    for (size_t i = 0; i < text.length; i++) {
        bits = (bits << 8 | text.bytes[i]) & 0x3FF;
        for (count += 8; count >= 3; count -= 3)
            program_add(heap, &string, command_of_digit(bits >> (count - 3) & 7));
    }
    if (count > 0)
        program_add(heap, &string, command_of_digit((bits << (3 - count) | padding >> count) & 7));
    try_string(heap, best, &string);
}

static void add_unary(Heap *heap, SevenProgram *string, Command command, unsigned count)
{
    for (; count > 0; count--)
        program_add(heap, string, command);
}

static void try_character(Heap *heap, SevenProgram *best, Text text)
{
    if (text.length > 1 || text.bytes[0] > LARGEST_UNARY)
        return;
    SevenProgram string = string_in(heap, FORMAT_CODES);
    add_unary(heap, &string, 1, text.bytes[0] + 1U);
    try_string(heap, best, &string);
}

/* Takes the marks of the set that start the text, and adds format 0's command for each to the
 * string. Returns how many there were. */
static size_t add_marks(Heap *heap, SevenProgram *string, Text *text, const char *set)
{
    static const char marks[] = "\n,[]";
    size_t count = 0;
    for (; count < text->length && find_character(set, text->bytes[count]); count++)
        program_add(heap, string, (Command)(2 + find_character(marks, text->bytes[count]) - marks));
    *text = text_after(*text, count);
    return count;
}

/* Tries format 0, if the text is one small number among brackets and commas, such as [-3]. */
static void try_number(Heap *heap, SevenProgram *best, Text text)
{
    SevenProgram string = string_in(heap, FORMAT_NUMBERS);
    const size_t openers = add_marks(heap, &string, &text, "[]");
    const bool is_negative = text_starts_with(text, text_of("-"));
    text = text_after(text, is_negative);
    unsigned value = 0;
    size_t digits = 0;
    while (digits < text.length && digit_value(text.bytes[digits]) < 10 && value <= LARGEST_UNARY &&
           (digits == 0 || value > 0))
        value = value * 10 + digit_value(text.bytes[digits++]);
    text = text_after(text, digits);
    add_unary(heap, &string, is_negative ? 0 : 1, value);

    /* A value of 0 is written as 10, and not as nothing, where a bracket would otherwise be taken
     * to come before the number, or the string would be one of the controls 23 to 25. */
    if (value == 0 && text.length > 0 &&
        (find_character("[]", text.bytes[0]) || (openers == 0 && text.length == 2)))
        program_add_digits(heap, &string, "10");
    add_marks(heap, &string, &text, "\n,[]");
    if (digits > 0 && text.length == 0 && (value > 0 || !is_negative))
        try_string(heap, best, &string);
    else
        program_free(heap, &string);
}

SevenProgram seven_generate(Heap *heap, Text text, Quirks quirks)
{
    SevenProgram best = {0};
    if (text.length == 0)
        return best;
    /* Format 1 is the shortest for digits, but cannot be doubled. */
    if (try_codes(heap, &best, text, count_final(text, "012345"), quirks))
        try_codes(heap, &best, text, 0, quirks);
    try_digits(heap, &best, text);
    try_number(heap, &best, text);
    try_character(heap, &best, text);
    if (!quirks.bits_are_lost) {
        try_bits(heap, &best, text, 0);
        try_bits(heap, &best, text, 7);
    }
    return best;
}
