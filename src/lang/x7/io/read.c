/* The parts of unfinished containers wait on the stack itself, so nothing recurses. */
#include "lang/x7/io/read.h"

#include "esorun/lexer.h"
#include "esorun/show.h"
#include "lang/x7/values/list.h"
#include "lang/x7/values/number.h"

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

/* Each argument is a line of the input. */
static size_t argument_number(const Lexer *lexer)
{
    size_t number = 1;
    for (size_t i = 0; i < lexer->at && i + 1 < lexer->text.length; i++)
        number += lexer->text.bytes[i] == '\n';
    return number;
}

static _Noreturn void refuse(const Reader *r, const char *wanted)
{
    Run *run = r->run;
    Lexer ahead = r->lexer;
    const Text rest =
        run->settings.has_arguments ? lexer_take_until(&ahead, '\n') : lexer_rest(&ahead);
    const Quote quote = quote_text(rest);
    const char *found = rest.length > 0 ? quote.string : "its end";
    run_add_note(run, "values look like 7 -2.5 1/3 [1,2] (1,2) #1; for text, use --read-text");
    if (run->settings.has_arguments)
        run_stop(run, STATUS_USAGE, NO_POSITION, "expected %s in argument %zu, but found %s",
                 wanted, argument_number(&r->lexer), found);
    run_stop(run, STATUS_USAGE, NO_POSITION,
             "--read-stack: expected %s at byte %zu of the input, but found %s", wanted,
             r->lexer.at + 1, found);
}

static void expect(Reader *r, Character character, const char *wanted)
{
    if (!lexer_accept(&r->lexer, character))
        refuse(r, wanted);
}

/* ---- Numbers ---- */

static Text take_digits(Reader *r, const char *wanted)
{
    const Text digits = lexer_take_digits(&r->lexer, 10);
    if (digits.length == 0)
        refuse(r, wanted);
    return digits;
}

static Value power_of_ten(Run *run, size_t exponent)
{
    Rational number = rational_of(0);
    bigint_power_of_ten(&run->heap, &number.numerator, exponent);
    return number_new(&run->heap, number);
}

/* Takes both. */
static Value combine(Run *run, Arithmetic operation, Value a, Value b)
{
    const Value result = number_arithmetic(&run->heap, operation, a, b);
    value_release(&run->heap, b);
    return result;
}

/* After a point: digits, or repeating digits in brackets, or both. */
static Value read_decimals(Reader *r)
{
    Run *run = r->run;
    const Text digits = lexer_peek(&r->lexer) == '(' ? text_of("") : take_digits(r, "a digit");
    Value number = number_parse(&run->heap, digits);
    if (lexer_accept(&r->lexer, '(')) {
        const Text period = take_digits(r, "a digit");
        expect(r, ')', "')'");
        const Value nines =
            combine(run, ARITHMETIC_SUBTRACT, power_of_ten(run, period.length), small_value(1));
        number = combine(run, ARITHMETIC_ADD, number,
                         combine(run, ARITHMETIC_DIVIDE, number_parse(&run->heap, period), nines));
    }
    return combine(run, ARITHMETIC_DIVIDE, number, power_of_ten(run, digits.length));
}

static Value read_over(Reader *r, Value numerator)
{
    expect(r, '/', "'/'");
    const Lexer before = r->lexer;
    const Value denominator = number_parse(&r->run->heap, take_digits(r, "a denominator"));
    if (denominator == small_value(0)) {
        r->lexer = before;
        refuse(r, "a denominator above 0");
    }
    return combine(r->run, ARITHMETIC_DIVIDE, numerator, denominator);
}

static Value read_number(Reader *r)
{
    Run *run = r->run;
    const bool negative = lexer_accept(&r->lexer, '-');
    Value number = number_parse(&run->heap, take_digits(r, negative ? "a digit" : "a value"));
    if (lexer_accept(&r->lexer, '.'))
        number = combine(run, ARITHMETIC_ADD, number, read_decimals(r));
    else if (lexer_peek(&r->lexer) == '/')
        number = read_over(r, number);
    else if (lexer_accept(&r->lexer, negative ? '-' : '+'))
        number = combine(run, ARITHMETIC_ADD, number,
                         read_over(r, number_parse(&run->heap, take_digits(r, "a numerator"))));
    return negative ? combine(run, ARITHMETIC_SUBTRACT, small_value(0), number) : number;
}

/* ---- Containers ---- */

static bool accept_spaced(Reader *r, Character character)
{
    lexer_skip_space(&r->lexer);
    return lexer_accept(&r->lexer, character);
}

static void begin(Reader *r, Kind kind)
{
    MEMORY_RESERVE(&r->run->heap, r->unfinished, r->capacity, r->depth + 1);
    r->unfinished[r->depth++] = (Unfinished){kind, state_height(r->state)};
}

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

/* Reads up to the end of a number or of an empty list. */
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

/* Finishes containers, until one has another part. */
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
    memory_free(&run->heap, r.unfinished, r.capacity * sizeof *r.unfinished);
    memory_free_text(&run->heap, text);
}
