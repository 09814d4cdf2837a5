#include "lang/x7/tools/draft.h"

#include <string.h>

CharacterRange characters_range(Characters text)
{
    CharacterRange range = {text.at[0], text.at[0]};
    for (size_t i = 1; i < text.count; i++) {
        if (text.at[i] < range.first)
            range.first = text.at[i];
        if (text.at[i] > range.last)
            range.last = text.at[i];
    }
    return range;
}

static void append(Draft *draft, Text text)
{
    MEMORY_RESERVE(draft->heap, draft->bytes, draft->capacity, draft->length + text.length);
    memcpy(draft->bytes + draft->length, text.bytes, text.length);
    draft->length += text.length;
    clock_poll(draft->heap->clock, 1);
}

void draft_code(Draft *draft, const char *code)
{
    append(draft, text_of(code));
    draft->ends_in_digits = false;
}

void draft_append(Draft *draft, Draft more)
{
    append(draft, (Text){more.bytes, more.length});
    draft->ends_in_digits = more.ends_in_digits;
    draft_free(&more);
}

void draft_big_number(Draft *draft, const BigInt *number)
{
    if (draft->ends_in_digits)
        append(draft, text_of(" "));
    const Text digits = bigint_digits(draft->heap, number);
    append(draft, digits);
    memory_free_text(draft->heap, digits);
    draft->ends_in_digits = bigint_sign(number) != 0;
}

void draft_number(Draft *draft, uint64_t number)
{
    const BigInt big = bigint_of((int64_t)number);
    draft_big_number(draft, &big);
}

void draft_free(const Draft *draft)
{
    memory_free(draft->heap, draft->bytes, draft->capacity);
}

/* Returns the length of the program. A last backtick is not counted, as the end of the line can
 * stand for it. */
static size_t cost(const Draft *draft)
{
    return draft->length - (draft->bytes[draft->length - 1] == '`');
}

Draft draft_shorter(Draft a, Draft b)
{
    const bool keeps_first = cost(&a) <= cost(&b);
    draft_free(keeps_first ? &b : &a);
    return keeps_first ? a : b;
}

void draft_write(Output *output, const Draft *draft)
{
    output_text(output, (Text){draft->bytes, cost(draft)});
}

void shift_in_digit(Heap *heap, BigInt *number, size_t base, size_t digit)
{
    const BigInt factor = bigint_of((int64_t)base), term = bigint_of((int64_t)digit);
    bigint_multiply(heap, number, number, &factor);
    bigint_add(heap, number, number, &term);
    clock_poll(heap->clock, 1);
}
