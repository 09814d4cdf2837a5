/* --generate for 78, by the search in search.h.
 *
 * A state is the value and the extra. Each move prints a character: it may swap or reset, and then
 * takes the value to the character's code. What the search decides is which earlier code to keep in
 * the extra. A near code is reached by a walk of a, b and k. A far one takes loops, which multiply:
 *
 *     r !saasba!s b      8 passes add 14 each to the extra, and 112 - 8 is 'h'
 *
 * The product of one loop can count the passes of the next, as in Horner's rule, so the code for a
 * character grows with the logarithm of the distance. */
#include "lang/seventy_eight/generate.h"

#include "esorun/integer.h"
#include "esorun/search.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

enum {
    SLACK = 8,
    LOOP_FRAME = 5, /* The bytes of !ss!s, around the additions and the countdown. */
    LONGEST_BODY = 16,
    MOST_STAGES = 2,
    USUAL_STAGE_BODY = 6,   /* The loop body that multiplies by about the most for each byte. */
    REACH_OF_A_LOOP = 1500, /* Beyond this, one more loop tends to pay. */
};

typedef struct Numbers {
    int32_t value, extra;
} Numbers;

typedef struct CharacterProblem {
    SearchProblem base;
    const Character *text;
    bool can_negate; /* Not in the original dialect. */
} CharacterProblem;

/* Counts the bytes of some code, and also writes it if there is an output. So one function serves
 * both to price a move and to spell it, and the two cannot disagree. */
typedef struct Coder {
    const CharacterProblem *problem;
    Output *output;
    Numbers numbers; /* After the code so far. */
    unsigned cost;
} Coder;

static void code_repeat(Coder *coder, char letter, int32_t count)
{
    if (count <= 0)
        return;
    coder->cost += (unsigned)count;
    if (coder->output)
        output_repeat(coder->output, (uint8_t)letter, (size_t)count);
}

static void code_string(Coder *coder, const char *string)
{
    for (; *string; string++)
        code_repeat(coder, *string, 1);
}

/* ---- Walks ---- */

/* A walk adds 7 * sevens - 8 * eights. An a or b that comes before a k counts as minus one. */
typedef struct NumberWalk {
    int32_t sevens, eights;
    int32_t negations;
} NumberWalk;

static int32_t walk_cost(NumberWalk walk)
{
    return abs(walk.sevens) + abs(walk.eights) + walk.negations;
}

static NumberWalk cheaper(NumberWalk a, NumberWalk b)
{
    return walk_cost(a) <= walk_cost(b) ? a : b;
}

/* Returns the solution of 7s - 8e = sum that has the least s >= 0. Each other solution differs from
 * it by a multiple of 8 in s, and of 7 in e. */
static NumberWalk first_solution(int32_t sum, int32_t negations)
{
    const int32_t sevens = (int32_t)((0 - (uint32_t)sum) % 8);
    return (NumberWalk){sevens, (7 * sevens - sum) / 8, negations};
}

/* Returns the cheapest walk that adds the sum, where counts may be negative. A b goes further than
 * an a, so its s is one of the two that are nearest to 0. */
static NumberWalk signed_walk(int32_t sum, int32_t negations)
{
    const NumberWalk first = first_solution(sum, negations);
    return cheaper(first, (NumberWalk){first.sevens - 8, first.eights - 7, negations});
}

/* Returns the cheapest walk that adds the sum with no k. */
static NumberWalk unsigned_walk(int32_t sum)
{
    const NumberWalk first = first_solution(sum, 0);
    const int32_t shifts = first.eights < 0 ? (6 - first.eights) / 7 : 0;
    return (NumberWalk){first.sevens + 8 * shifts, first.eights + 7 * shifts, 0};
}

/* Takes the value to the goal in the fewest a, b and k. More than two k never help. */
static void code_walk(Coder *coder, int32_t goal)
{
    const int32_t value = coder->numbers.value;
    NumberWalk walk = unsigned_walk(goal - value);
    if (coder->problem->can_negate)
        walk = cheaper(walk, cheaper(signed_walk(goal + value, 1), signed_walk(goal - value, 2)));
    coder->numbers.value = goal;
    if (!coder->output) {
        coder->cost += (unsigned)walk_cost(walk);
        return;
    }
    code_repeat(coder, 'k', walk.negations == 2);
    code_repeat(coder, 'a', -walk.sevens);
    code_repeat(coder, 'b', -walk.eights);
    code_repeat(coder, 'k', walk.negations > 0);
    code_repeat(coder, 'a', walk.sevens);
    code_repeat(coder, 'b', walk.eights);
}

/* ---- Moves ---- */

static const char *const OPENINGS[] = {"r", "", "s", "sr", "rs", "rsr", "rbsr"};

enum {
    CLEARING_OPENING = COUNT_OF(OPENINGS) - 1, /* It leaves the extra 0, whatever it was. */
    WALKING_OPENINGS = 4,                      /* The rest gain nothing without a loop. */
};

/* The ways to count a loop down, the cheapest first. */
static const struct {
    const char *code;
    int32_t step;
} COUNTDOWNS[] = {{"b", 8}, {"a", -7}, {"ba", 1}, {"bb", 16}, {"bba", 9}, {"baa", -6}};

enum {
    COUNT_BY_ONE = 2
};

/* A move, which prints one character. Its code has these parts, in order: the opening; a first
 * loop, unless `body` is 0; `stages` more loops; a walk; and a y or an o. */
typedef struct PrintPlan {
    uint16_t passes;
    int8_t body; /* What the first loop adds in each pass: this many a, or b if it is negative. */
    uint8_t countdown;
    uint8_t opening;
    uint8_t stages, stage_body;
    bool writes_digit;
} PrintPlan;

_Static_assert(sizeof(PrintPlan) == sizeof(SearchMove), "a plan is a move");

static int32_t sum_of(int body)
{
    return body > 0 ? 7 * body : 8 * body;
}

static void code_opening(Coder *coder, const char *opening)
{
    code_string(coder, opening);
    for (Numbers *n = &coder->numbers; *opening; opening++)
        *n = *opening == 's'   ? (Numbers){n->extra, n->value}
             : *opening == 'r' ? (Numbers){8, n->extra}
                               : (Numbers){n->value - 8, n->extra};
}

/* Walks to the loop's counter, runs the loop, and swaps the result into the value. */
static void code_loop(Coder *coder, int32_t passes, int body, size_t countdown)
{
    assert(passes > 0);
    code_walk(coder, passes * COUNTDOWNS[countdown].step);
    code_string(coder, "!s");
    code_repeat(coder, body > 0 ? 'a' : 'b', abs(body));
    code_string(coder, "s");
    code_string(coder, COUNTDOWNS[countdown].code);
    code_string(coder, "!s");
    coder->numbers = (Numbers){coder->numbers.extra + passes * sum_of(body), 0};
}

/* Returns what the value should be while this many of the later loops are still to come. */
static int32_t goal_before(int32_t code, unsigned stages, int stage_body)
{
    const int32_t factor = 7 * stage_body;
    for (; stages > 0; stages--)
        code = (code + factor / 2) / factor;
    return code;
}

/* Returns the value that prints the character. With y that is its code. o writes twice the value,
 * so it can print an even digit. */
static int32_t code_for(Character character, bool writes_digit)
{
    return writes_digit ? (character - '0') / 2 : character;
}

static void code_plan(Coder *coder, PrintPlan plan, Character character)
{
    const int32_t code = code_for(character, plan.writes_digit);
    code_opening(coder, OPENINGS[plan.opening]);
    if (plan.body != 0)
        code_loop(coder, plan.passes, plan.body, plan.countdown);
    for (unsigned stages = plan.stages; stages > 0; stages--)
        code_loop(coder, goal_before(code, stages, plan.stage_body), plan.stage_body, COUNT_BY_ONE);
    code_walk(coder, code);
    code_string(coder, plan.writes_digit ? "o" : "y");
}

/* ---- The search ---- */

static SearchState pack(Numbers numbers)
{
    return (uint32_t)numbers.value | (SearchState)(uint32_t)numbers.extra << 32;
}

/* After a move, both numbers are 0, 8 or the code of a character. */
static Numbers unpack(SearchState state)
{
    return (Numbers){(int32_t)(state & UINT32_MAX), (int32_t)(state >> 32)};
}

static void offer_plan(Search *search, Coder coder, PrintPlan plan, Character character)
{
    SearchMove move;
    memcpy(&move, &plan, sizeof move);
    code_plan(&coder, plan, character);
    if (coder.cost <= search_allowance(search))
        search_offer_print(search, move, coder.cost, pack(coder.numbers));
}

/* Completes the plan with the first loop that is the cheapest way to its goal, and offers it. */
static void offer_loops(Search *search, Coder start, PrintPlan plan, Character character)
{
    const int32_t goal = goal_before(character, plan.stages, plan.stage_body);
    const unsigned later_cost = 1 + plan.stages * (LOOP_FRAME + 2U + plan.stage_body);
    const unsigned allowance = search_allowance(search);
    if (goal == 0 || allowance <= later_cost)
        return;
    Coder opened = start;
    code_opening(&opened, OPENINGS[plan.opening]);
    unsigned best = allowance - later_cost + 1;

    /* A body of b goes further, and may be worth a k after the loop. */
    for (int32_t sign = 1; sign >= (start.problem->can_negate ? -1 : 1); sign -= 2) {
        const int32_t distance = sign * goal - opened.numbers.extra;
        for (int size = 1;
             size <= LONGEST_BODY && opened.cost + LOOP_FRAME + 1U + (unsigned)size < best;
             size++) {
            const int body = distance > 0 ? size : -size;
            const int32_t fewer = distance / sum_of(body);
            if (fewer >= 8 * (int32_t)best)
                continue;
            search_spend(search, 2 * COUNT_OF(COUNTDOWNS));
            for (size_t i = 0; i < 2 * COUNT_OF(COUNTDOWNS); i++) {
                const int32_t passes = fewer + (int32_t)(i % 2);
                if (passes == 0)
                    continue;
                Coder coder = opened;
                code_loop(&coder, passes, body, i / 2);
                code_walk(&coder, goal);
                if (coder.cost < best) {
                    best = coder.cost;
                    plan.passes = (uint16_t)passes, plan.body = (int8_t)body;
                    plan.countdown = (uint8_t)(i / 2);
                }
            }
        }
    }
    if (plan.body != 0)
        offer_plan(search, start, plan, character);
}

/* Returns a plan that reaches any code from any state, and is seldom far from the best. */
static PrintPlan usual_plan(Numbers numbers, Character character)
{
    PrintPlan plan = {.stage_body = USUAL_STAGE_BODY};
    if (character != 0 && abs(character - numbers.extra) <= REACH_OF_A_LOOP)
        return plan;
    plan.opening = numbers.extra == 0 ? 0 : CLEARING_OPENING;
    while (goal_before(character, plan.stages, plan.stage_body) > REACH_OF_A_LOOP)
        plan.stages++;
    assert(plan.stages <= MOST_STAGES);
    return plan;
}

static void expand(const SearchProblem *base, Search *search, SearchState state, size_t index)
{
    const CharacterProblem *problem = (const CharacterProblem *)base;
    const Character character = problem->text[index];
    const Coder start = {problem, NULL, unpack(state), 0};
    search_spend(search, 2 * (size_t)WALKING_OPENINGS);
    for (size_t opening = 0; opening < WALKING_OPENINGS; opening++) {
        offer_plan(search, start, (PrintPlan){.opening = (uint8_t)opening}, character);
        if (find_character("02468", character))
            offer_plan(search, start,
                       (PrintPlan){.opening = (uint8_t)opening, .writes_digit = true}, character);
    }

    /* Loops take the most work, so leave half of it to the other states of the beam. */
    const size_t reserve = search_work_left(search) / 2;
    offer_loops(search, start, usual_plan(start.numbers, character), character);
    for (size_t stages = 0; stages <= MOST_STAGES; stages++)
        for (size_t body = 2; body <= (stages == 0 ? 2 : LONGEST_BODY); body++)
            for (size_t opening = 0; opening < COUNT_OF(OPENINGS); opening++) {
                if (search_work_left(search) <= reserve)
                    return;
                search_spend(search, 2);
                offer_loops(search, start,
                            (PrintPlan){.opening = (uint8_t)opening,
                                        .stages = (uint8_t)stages,
                                        .stage_body = (uint8_t)body},
                            character);
            }
}

static void spell(const SearchProblem *base, Output *output, SearchState state, size_t index,
                  SearchMove move)
{
    const CharacterProblem *problem = (const CharacterProblem *)base;
    PrintPlan plan;
    memcpy(&plan, &move, sizeof plan);
    code_plan(&(Coder){problem, output, unpack(state), 0}, plan, problem->text[index]);
}

/* Decodes the text, and returns how many characters it has. It refuses one that 78 cannot write. */
static size_t decode(Run *run, Text text, Character *characters)
{
    size_t count = 0;
    for (size_t at = 0, line = 1, column = 1; at < text.length; count++) {
        run_poll(run);
        Character *character = &characters[count];
        const size_t length = utf8_decode(text_after(text, at), character);
        if (length == 0)
            run_stop(run, STATUS_USAGE, NO_POSITION,
                     "78 writes only UTF-8, and byte %zu of the text (0x%02X, at line %zu, column "
                     "%zu) is not UTF-8",
                     at + 1, text.bytes[at], line, column);
        if (*character > 0xFFFF && run->settings.dialect == DIALECT_ORIGINAL)
            run_stop(run, STATUS_USAGE, NO_POSITION,
                     "the original dialect writes no character beyond U+FFFF, and the text has "
                     "U+%lX at line %zu, column %zu",
                     (unsigned long)*character, line, column);
        at += length;
        line += *character == '\n';
        column = *character == '\n' ? 1 : column + 1;
    }
    return count;
}

void seventy_eight_generate(Run *run, Text text)
{
    if (text.length > 0) {
        const bool is_original = run->settings.dialect == DIALECT_ORIGINAL;
        const size_t size = memory_size(&run->heap, 0, text.length, sizeof(Character));
        Character *characters = memory_alloc(&run->heap, size);
        const CharacterProblem problem = {
            {decode(run, text, characters), SLACK, expand, spell}, characters, !is_original};
        search_write_program(run, &problem.base);
        output_string(&run->out, is_original ? "fuck" : "fu");
        memory_free(&run->heap, characters, size);
    }
    output_byte(&run->out, '\n');
}
