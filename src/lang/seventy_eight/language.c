/* 78, by oatmealine: add 7, subtract 8. See docs/78.md. */
#include "lang/seventy_eight/dialect.h"
#include "lang/seventy_eight/generate.h"
#include "lang/seventy_eight/reference.h"

#include "esorun/annotation.h"

static const char *const VARIABLES[VARIABLE_COUNT] = {[VALUE] = "value", [EXTRA] = "extra"};

/* Only the default dialect has annotated programs. The author's interpreter does not take # for a
 * comment. */
static bool is_annotated(Run *run)
{
    return run->settings.dialect != DIALECT_ORIGINAL;
}

static Machine *load(Run *run)
{
    const bool is_original = run->settings.dialect == DIALECT_ORIGINAL;
    return (Machine *)(is_original ? &original_engine : &exact_engine)->load(run);
}

static void unload(Machine *machine)
{
    SeventyEightMachine *m = seventy_eight_machine(machine);
    instructions_free(&m->run->heap, &m->instructions);
    m->engine->unload(m);
}

static void execute(Machine *machine)
{
    SeventyEightMachine *m = seventy_eight_machine(machine);
    m->engine->execute(m);
}

static void check(Machine *machine)
{
    const SeventyEightMachine *m = seventy_eight_machine(machine);
    m->engine->check(m);
}

static void minify(Machine *machine)
{
    const SeventyEightMachine *m = seventy_eight_machine(machine);
    m->engine->minify(m);
}

/* ---- For the debugger ---- */

static Text variable_name(const Machine *machine, size_t variable)
{
    (void)machine;
    return text_of(variable < VARIABLE_COUNT ? VARIABLES[variable] : "");
}

static void print_variable(const Machine *machine, size_t variable, Output *output, size_t budget)
{
    const SeventyEightMachine *m = seventy_eight_machine(machine);
    m->engine->print_variable(m, (SeventyEightVariable)variable, output, budget);
}

static void print_state(const Machine *machine, Output *output, size_t budget)
{
    for (size_t i = 0; i < VARIABLE_COUNT; i++) {
        output_string(output, i > 0 ? " " : "");
        output_string(output, VARIABLES[i]);
        output_byte(output, '=');
        print_variable(machine, i, output, budget / VARIABLE_COUNT);
    }
}

static Position next_position(const Machine *machine)
{
    const SeventyEightMachine *m = seventy_eight_machine(machine);
    return m->instructions.at[m->next].position;
}

static Step next_step(const Machine *machine)
{
    const SeventyEightMachine *m = seventy_eight_machine(machine);
    const Position position = next_position(machine);
    return (Step){position, m->engine->instruction_length(m->run, position)};
}

/* An instruction that shares the place of an earlier one is not listed again. */
static void list_places(const Machine *machine, PlaceList *list)
{
    const SeventyEightMachine *m = seventy_eight_machine(machine);
    for (size_t i = 0; i < m->instructions.count; i++) {
        const Position position = m->instructions.at[i].position;
        if (i == 0 || position > m->instructions.at[i - 1].position)
            list->add(list, position, m->engine->instruction_length(m->run, position));
    }
}

static const Inspector INSPECTOR = {
    .list_places = list_places,
    .next_position = next_position,
    .variable_name = variable_name,
    .print_variable = print_variable,
};

/* ---- For the REPL ---- */

static void run_line(Machine *machine, Position start)
{
    SeventyEightMachine *m = seventy_eight_machine(machine);
    m->instructions.count = m->next = 0; /* No jump leads back to an earlier line. */
    m->engine->run_line(m, start);
}

/* In a file, a loop would stay open past its line's end, and a final k or f would join the next
 * line's first letter. So each line is closed off, as the REPL took it. */
static void write_passage(Run *run, const Passage *passage, bool is_last, Output *output)
{
    Lexer lexer = passage_lexer(run, passage);
    size_t code_end = lexer.at;
    bool in_loop = false;
    Character last = ' ';
    for (;;) {
        (passage->is_annotated ? annotation_skip_comments : lexer_skip_space)(&lexer);
        if (lexer_at_end(&lexer))
            break;
        last = lexer_next(&lexer);
        in_loop ^= last == '!';
        code_end = lexer.at;
    }
    const bool may_join =
        (last == 'k' || last == 'f') && !is_last && run->settings.dialect != DIALECT_ORIGINAL;
    output_text(output, (Text){lexer.text.bytes + passage->start, code_end - passage->start});
    output_string(output, in_loop ? "!" : may_join ? " c" : "");
    output_text(output, text_after(lexer.text, code_end));
    output_byte(output, '\n');
}

static void write_program(Run *run, Passages passages, Output *output)
{
    for (size_t i = 0; i < passages.count; i++)
        write_passage(run, &passages.at[i], i + 1 == passages.count, output);
}

static const Interactive INTERACTIVE = {
    .run_line = run_line,
    .repeats = true,
    .write_program = write_program,
};

const Language seventy_eight_language = {
    .name = "78",
    .summary = "two numbers, add 7 and subtract 8 (oatmealine)",
    .has_no_input = true,
    .annotates_one_dialect = true,
    .load = load,
    .execute = execute,
    .print_state = print_state,
    .next_step = next_step,
    .is_annotated = is_annotated,
    .unload = unload,
    .check = check,
    .generate = seventy_eight_generate,
    .minify = minify,
    .reference = &seventy_eight_reference,
    .inspector = &INSPECTOR,
    .interactive = &INTERACTIVE,
};
