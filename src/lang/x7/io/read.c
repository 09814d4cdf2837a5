/* Values may nest to any depth, so nothing here recurses: the parts of a container that is not
 * finished wait on x7's own stack. */
#include "lang/x7/io/read.h"

#include "esorun/lexer.h"
#include "esorun/show.h"
#include "lang/x7/values/list.h"
#include "lang/x7/values/number.h"

enum {
    /* A number of this many decimal digits is always a small value. */
    MOST_SMALL_DIGITS = sizeof(Value) >= 8 ? 18 : 9
};

/* A list, pair or box whose end is yet to be read. */
typedef struct Unfinished {
    Kind kind;
    size_t start; /* The stack's height when it was opened. */
} Unfinished;

typedef struct Reader {
    Run *run;
    State *state;
    Lexer lexer;
    Unfinished *unfinished;
    size_t depth, capacity;
} Reader;

/* Which argument the lexer is in, counted from 1. Each argument is a line of the input. */
static size_t argument_number(const Lexer *lexer)
{
    size_t number = 1;
    for (size_t i = 0; i < lexer->at && i + 1 < lexer->text.length; i++)
        number += lexer->text.bytes[i] == '\n';
    return number;
}

static void reader_free(const Reader *r)
{
    memory_free(&r->run->heap, r->unfinished, r->capacity * sizeof *r->unfinished);
    memory_free_text(&r->run->heap, r->lexer.text);
}

/* Stops the run at bad input. It frees the reader first, as --each-line goes on to the next line.
 */
static _Noreturn void refuse(const Reader *r, const char *wanted)
{
    Run *run = r->run;
    Lexer ahead = r->lexer;
    const Text rest =
        run->settings.has_arguments ? lexer_take_until(&ahead, '\n') : lexer_rest(&ahead);
    const Quote quote = quote_text(rest);
    const char *found = rest.length > 0 ? quote.string : "its end";
    const size_t argument = argument_number(&r->lexer), byte = r->lexer.at + 1;
    reader_free(r);

    run_add_note(run, "values look like 7 -2.5 1/3 [1,2] (1,2) #1; for text, use --read-text");
    if (run->settings.each_line)
        run_stop(run, STATUS_USAGE, NO_POSITION, "expected %s at byte %zu, but found %s", wanted,
                 byte, found);
    if (run->settings.has_arguments)
        run_stop(run, STATUS_USAGE, NO_POSITION, "expected %s in argument %zu, but found %s",
                 wanted, argument, found);
    run_stop(run, STATUS_USAGE, NO_POSITION,
             "--read-stack: expected %s at byte %zu of the input, but found %s", wanted, byte,
             found);
}

static void expect(Reader *r, Character character, const char *wanted)
{
    if (!lexer_accept(&r->lexer, character))
        refuse(r, wanted);
}

/* ---- Numbers ---- */

/* A number as it was written. Each part is its digits, and is empty if it is missing:
 *
 *     -1.2(3)     whole 1, decimals 2, period 3
 *     1+2/3       whole 1, numerator 2, denominator 3
 *     2/3         numerator 2, denominator 3
 *
 * All of it is read before any value is made, so a bad number leaves nothing to free. */
typedef struct Numeral {
    bool is_negative;
    Text whole, decimals, period, numerator, denominator;
} Numeral;

static Text take_digits(Reader *r, const char *wanted)
{
    const Text digits = lexer_take_digits(&r->lexer, 10);
    if (digits.length == 0)
        refuse(r, wanted);
    return digits;
}

/* Reads what follows a point: digits, or repeating digits in brackets, or both. */
static void take_decimals(Reader *r, Numeral *numeral)
{
    if (lexer_peek(&r->lexer) != '(')
        numeral->decimals = take_digits(r, "a digit");
    if (lexer_accept(&r->lexer, '(')) {
        numeral->period = take_digits(r, "a digit");
        expect(r, ')', "')'");
    }
}

/* Reads a slash and the digits after it. */
static Text take_denominator(Reader *r)
{
    expect(r, '/', "'/'");
    const Lexer before = r->lexer;
    const Text digits = take_digits(r, "a denominator");
    uint64_t value;
    if (digits_value(digits, 10, &value) && value == 0) {
        r->lexer = before;
        refuse(r, "a denominator above 0");
    }
    return digits;
}

static void take_numeral(Reader *r, Numeral *numeral)
{
    numeral->is_negative = lexer_accept(&r->lexer, '-');
    const Text digits = take_digits(r, numeral->is_negative ? "a digit" : "a value");
    const Character next = lexer_peek(&r->lexer);
    if (next == '/') {
        numeral->numerator = digits;
        numeral->denominator = take_denominator(r);
        return;
    }
    numeral->whole = digits;
    if (next == '.') {
        lexer_next(&r->lexer);
        take_decimals(r, numeral);
    } else if (next == (numeral->is_negative ? '-' : '+')) {
        lexer_next(&r->lexer);
        numeral->numerator = take_digits(r, "a numerator");
        numeral->denominator = take_denominator(r);
    }
}

/* The value of decimal digits, which is 0 if there are none. */
static Value integer_of(Heap *heap, Text digits)
{
    if (digits.length > MOST_SMALL_DIGITS)
        return number_parse(heap, digits);
    intptr_t value = 0;
    for (size_t i = 0; i < digits.length; i++)
        value = value * 10 + (digits.bytes[i] - '0');
    return small_value(value);
}

static Value power_of_ten(Heap *heap, size_t exponent)
{
    Rational number = rational_of(0);
    bigint_power_of_ten(heap, &number.numerator, exponent);
    return number_new(heap, number);
}

/* Does the arithmetic, and releases both operands. */
static Value combine(Heap *heap, Arithmetic operation, Value a, Value b)
{
    const Value result = number_arithmetic(heap, operation, a, b);
    value_release(heap, b);
    return result;
}

/* The value of what follows the point. For .2(34) it is (2 + 34/99) / 10. */
static Value decimals_of(Heap *heap, const Numeral *numeral)
{
    Value number = integer_of(heap, numeral->decimals);
    if (numeral->period.length > 0) {
        const Value nines = combine(heap, ARITHMETIC_SUBTRACT,
                                    power_of_ten(heap, numeral->period.length), small_value(1));
        const Value period = integer_of(heap, numeral->period);
        number =
            combine(heap, ARITHMETIC_ADD, number, combine(heap, ARITHMETIC_DIVIDE, period, nines));
    }
    return combine(heap, ARITHMETIC_DIVIDE, number, power_of_ten(heap, numeral->decimals.length));
}

static Value fraction_of(Heap *heap, const Numeral *numeral)
{
    const Value numerator = integer_of(heap, numeral->numerator);
    return combine(heap, ARITHMETIC_DIVIDE, numerator, integer_of(heap, numeral->denominator));
}

static Value read_number(Reader *r)
{
    Heap *heap = &r->run->heap;
    Numeral numeral = {0};
    take_numeral(r, &numeral);
    Value number = integer_of(heap, numeral.whole);
    if (numeral.denominator.length > 0)
        number = combine(heap, ARITHMETIC_ADD, number, fraction_of(heap, &numeral));
    else if (numeral.decimals.length > 0 || numeral.period.length > 0)
        number = combine(heap, ARITHMETIC_ADD, number, decimals_of(heap, &numeral));
    return numeral.is_negative ? combine(heap, ARITHMETIC_SUBTRACT, small_value(0), number)
                               : number;
}

/* ---- Containers ---- */

static bool accept_spaced(Reader *r, Character character)
{
    lexer_skip_space(&r->lexer);
    return lexer_accept(&r->lexer, character);
}

/* Opens a container. Its parts will be pushed on the stack. */
static void begin(Reader *r, Kind kind)
{
    MEMORY_RESERVE(&r->run->heap, r->unfinished, r->capacity, r->depth + 1);
    r->unfinished[r->depth++] = (Unfinished){kind, state_height(r->state)};
}

/* Replaces the parts of the innermost container, which are on the stack, with the container. */
static void finish(Reader *r)
{
    State *state = r->state;
    const Unfinished container = r->unfinished[--r->depth];
    const Values parts = {state->base + container.start, state_height(state) - container.start};
    const Value value = container.kind == KIND_LIST
                            ? list_copy(&r->run->heap, parts)
                            : tuple_new(&r->run->heap, container.kind, value_retain(parts.at[0]),
                                        parts.count == 2 ? value_retain(parts.at[1]) : NO_VALUE);
    while (state_height(state) > container.start)
        value_release(&r->run->heap, state_pop(state));
    state_push(state, value);
}

/* Opens containers until it comes to a number or an empty list, and pushes that. */
static void read_inward(Reader *r)
{
    for (;;) {
        if (accept_spaced(r, '#')) {
            begin(r, KIND_BOX);
        } else if (accept_spaced(r, '(')) {
            begin(r, KIND_PAIR);
        } else if (!accept_spaced(r, '[')) {
            state_push(r->state, read_number(r));
            return;
        } else {
            begin(r, KIND_LIST);
            if (accept_spaced(r, ']')) {
                finish(r);
                return;
            }
        }
    }
}

/* Finishes containers until one has another part to read, or none is left. */
static void read_outward(Reader *r)
{
    for (; r->depth > 0; finish(r)) {
        const Unfinished *container = &r->unfinished[r->depth - 1];
        if (container->kind == KIND_BOX)
            continue;
        lexer_skip_space(&r->lexer);
        if (container->kind == KIND_LIST) {
            if (lexer_accept(&r->lexer, ']'))
                continue;
            expect(r, ',', "',' or ']'");
            return;
        }
        if (state_height(r->state) == container->start + 1) {
            expect(r, ',', "','");
            return;
        }
        expect(r, ')', "')'");
    }
}

static void read_value(Reader *r)
{
    do {
        read_inward(r);
        read_outward(r);
    } while (r->depth > 0);
    const Character next = lexer_peek(&r->lexer);
    if (next != END_OF_TEXT && next != '&' && !is_white_space(next))
        refuse(r, "white space or '&'");
}

void x7_read_stack(State *state)
{
    Run *run = state->run;
    const Text text = input_rest_as_utf8(&run->in);
    Reader r = {.run = run, .state = state, .lexer = lexer_over(run, text)};
    lexer_accept(&r.lexer, BYTE_ORDER_MARK);
    lexer_skip_space(&r.lexer);
    while (!lexer_at_end(&r.lexer)) {
        read_value(&r);
        while (accept_spaced(&r, '&')) {
            read_value(&r);
            state_join_top(state);
        }
    }
    reader_free(&r);
}
