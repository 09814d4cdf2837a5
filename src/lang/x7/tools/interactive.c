/* How the REPL runs x7 a line at a time. save.c writes the lines as a program. */
#include "lang/x7/tools/tools.h"

#include "esorun/show.h"
#include "lang/x7/language.h"
#include "lang/x7/syntax.h"
#include "lang/x7/tools/save.h"

/* The first passage also reads the starting stack. */
static void add_lines(X7Machine *m, Position start, Lines lines)
{
    if (start == 0)
        x7_read_starting_stack(&m->state);
    x7_add_lines(m, start, lines);
}

/* Nothing can call the line again, so its code and its constants are dropped once it has run. */
static void run_line(Machine *machine, Position start)
{
    X7Machine *m = (X7Machine *)machine;
    ValueStack *constants = &m->code.constants;
    const size_t op_count = m->code.count, constant_count = constants->count;
    add_lines(m, start, LINES_ANONYMOUS);
    x7_run_to_end(m);
    m->code.count = op_count;
    while (constants->count > constant_count)
        value_release(m->heap, constants->at[--constants->count]);
}

static void define(Machine *machine, Position start)
{
    add_lines((X7Machine *)machine, start, LINES_CALLABLE);
}

static size_t count_lines(const Machine *machine)
{
    return ((const X7Machine *)machine)->code.line_count;
}

/* ---- Whole programs ---- */

/* What a text has, as far as that can be seen without finding its syntax errors. */
typedef struct Outline {
    bool has_function, calls_by_number;
} Outline;

static void skip_text(Lexer *lexer)
{
    for (Character next; (next = lexer_peek(lexer)) != '\n' && next != END_OF_TEXT;) {
        if (lexer_next(lexer) == '"')
            return;
        if (next == '\\')
            lexer_next(lexer);
    }
}

/* Any character after a : or a ; is a variable's name, unless it is a digit. */
static Outline outline_of(Lexer lexer)
{
    Outline outline = {false, false};
    while (!lexer_at_end(&lexer)) {
        const Character character = lexer_next(&lexer);
        if (character == '(')
            outline.has_function = true;
        else if (character == '#')
            lexer_take_until(&lexer, '\n');
        else if (character == '"')
            skip_text(&lexer);
        else if (character == ':' || character == ';')
            outline.calls_by_number |= digit_value(lexer_next(&lexer)) < 10 && character == ';';
    }
    return outline;
}

/* A file of one line with a call is a program that calls itself, unless \def has made line 1. */
static PassageKind classify(const Machine *machine, Text text, bool is_whole)
{
    Lexer lexer = lexer_over(((const X7Machine *)machine)->run, text);
    const Outline outline = outline_of(lexer);
    if (outline.has_function)
        return is_whole ? PASSAGE_PROGRAM : PASSAGE_DEFINITION;
    const bool is_one_line = lexer_take_until(&lexer, '\n').length == text.length;
    return is_whole && outline.calls_by_number && !(is_one_line && count_lines(machine) > 0)
               ? PASSAGE_PROGRAM
               : PASSAGE_LINE;
}

/* Gives the errors that the text would get as a file, such as for code outside every function. */
static void check_as_annotated(Run *run, Position start)
{
    Scanner scanner = x7_scanner(lexer_at(run, start), NOTATION_ANNOTATED, false);
    for (Token token; x7_scan(&scanner, &token);)
        continue;
}

static void run_program(Machine *machine, Position start)
{
    X7Machine *m = (X7Machine *)machine;
    if (outline_of(lexer_at(m->run, start)).has_function)
        check_as_annotated(m->run, start);
    else if (count_lines(machine) > 0)
        run_stop(
            m->run, STATUS_USAGE, NO_POSITION,
            "the program calls its lines by number, and those numbers are taken; \\reset first");
    add_lines(m, start, LINES_LOADED);
    x7_run_to_end(m);
}

/* ---- \list ---- */

static void list(const Machine *machine, Passages passages, Output *output, size_t budget)
{
    const X7Machine *m = (const X7Machine *)machine;
    x7_list_definitions(m->run, passages, output);
    for (size_t i = 0; i < m->code.variable_count; i++) {
        if (m->state.variables[i] == NO_VALUE)
            continue;
        show_text(output, x7_inspector.variable_name(machine, i + 1));
        output_byte(output, '=');
        x7_inspector.print_variable(machine, i + 1, output, budget);
        output_byte(output, '\n');
    }
}

const Interactive x7_interactive = {
    .run_line = run_line,
    .classify = classify,
    .define = define,
    .run_program = run_program,
    .count_lines = count_lines,
    .list = list,
    .print_result = x7_print_stack,
    .write_program = x7_write_passages,
};
