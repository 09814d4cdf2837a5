#include "lang/x7/tools/tools.h"

#include "esorun/lexer.h"
#include "lang/x7/language.h"

/* The empty program that the REPL loads is no line for `;N` to count. */
static void add_line(X7Machine *m, Position start, Lines lines)
{
    if (start == 0) {
        m->code.line_count = 0;
        x7_read_starting_stack(&m->state);
    }
    x7_add_lines(m, start, lines);
}

static void run_line(Machine *machine, Position start)
{
    add_line((X7Machine *)machine, start, LINES_ANONYMOUS);
    x7_run_to_end((X7Machine *)machine);
}

static void define_line(Machine *machine, Position start)
{
    add_line((X7Machine *)machine, start, LINES_CALLABLE);
}

/* Any other character after a : or a ; is the name of a variable. */
static bool calls_lines(Run *run, Text text)
{
    for (Lexer lexer = lexer_over(run, text); !lexer_at_end(&lexer);) {
        const Character character = lexer_next(&lexer);
        if (character == ':')
            lexer_next(&lexer);
        else if (character == ';' && digit_value(lexer_next(&lexer)) < 10)
            return true;
    }
    return false;
}

static size_t write_lines(const ReplLine *lines, size_t count, bool definitions, Output *output)
{
    size_t written = 0;
    for (size_t i = 0; i < count; i++) {
        if (lines[i].is_definition == definitions) {
            output_text(output, lines[i].text);
            output_byte(output, '\n');
            written++;
        }
    }
    return written;
}

/* The definitions keep their numbers. The other lines follow, and then one that calls those. */
static void write_program(Run *run, const ReplLine *lines, size_t count, Output *output)
{
    (void)run;
    const size_t defined = write_lines(lines, count, true, output);
    const size_t typed = write_lines(lines, count, false, output);
    if (typed == 1)
        return;
    for (size_t line = defined + 1; line <= count; line++)
        output_format(output, ";%zu", line);
    output_string(output, typed == 0 ? "{}\n" : "\n");
}

const Interactive x7_interactive = {
    .run_line = run_line,
    .define_line = define_line,
    .calls_lines = calls_lines,
    .print_result = x7_print_stack,
    .write_program = write_program,
};
