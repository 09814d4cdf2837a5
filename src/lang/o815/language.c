/* 0815, by Paulo Jorente: three registers and a queue, in hexadecimal. See docs/0815.md. */
#include "lang/o815/token.h"
#include "lang/o815/tools/tools.h"
#include "lang/o815/trace/optimizer.h"

_Static_assert(EOF_STOP == 0 && EOF_ZERO == 1 && EOF_MINUS_ONE == 2 && EOF_KEEP == 3,
               "the choices of --eof are numbered in the order in which they are listed");

static const LanguageOption OPTIONS[] = {
    [OPTION_EOF] = {"eof", "stop|zero|minus-one|keep", "what a read does at the end of the input",
                    .is_for_input_or_output = true},
    [OPTION_RAW_IO] = {"raw-io", NULL, "do not turn byte 13 into a newline",
                       .is_for_input_or_output = true},
    [OPTION_EMIT_C] = {"emit-c", NULL, "write the program as one file of ISO C", o815_emit_c},
};

static Machine *load(Run *run)
{
    O815Machine *m = memory_alloc(&run->heap, sizeof *m);
    const NewlineFilter filter = {.on = !run->settings.language_options[OPTION_RAW_IO]};
    *m = (O815Machine){
        .run = run, .reading = filter, .writing = filter, .shows_state = run->settings.dumps_state};
    o815_parse(run, &m->code, 0);
    m->queue = queue_new(&run->heap);
    return (Machine *)m;
}

static void unload(Machine *machine)
{
    O815Machine *m = o815_machine(machine);
    Heap *heap = &m->run->heap;
    o815_optimizer_free(m->optimizer);
    queue_free(heap, &m->queue);
    o815_free_code(heap, &m->code);
    memory_free(heap, m, sizeof *m);
}

static void reset(Machine *machine)
{
    O815Machine *m = o815_machine(machine);
    queue_clear(&m->queue);
    m->next = 0;
    m->registers[X] = m->registers[Y] = m->registers[Z] = 0;
    m->reading.previous = m->writing.previous = 0;
}

static void execute(Machine *machine)
{
    O815Machine *m = o815_machine(machine);
    if (m->run->settings.optimize && !m->optimizer)
        m->optimizer = o815_optimizer_new(m);
    if (m->run->settings.optimize && m->optimizer)
        o815_run_optimized(m->optimizer);
    while (m->next < m->code.instructions.count)
        o815_interpret(m, SIZE_MAX);
}

static TraceCounts count_traces(const Machine *machine)
{
    return o815_optimizer_counts(o815_machine(machine)->optimizer);
}

/* Runs a line of the REPL. The optimiser starts afresh for each line, at a cost that grows with the
 * whole of the code. So a line first runs plainly for about as long as that would take. */
static void run_line(Machine *machine, Position start)
{
    O815Machine *m = o815_machine(machine);
    m->shows_state = true;
    m->next = m->code.instructions.count;
    o815_parse_line(m->run, &m->code, start);
    const size_t count = m->code.instructions.count;
    const uint64_t first_step = run_step_count(m->run);
    while (m->next < count && run_step_count(m->run) - first_step < count)
        o815_interpret(m, count);
    if (m->next < count)
        execute(machine);
    o815_optimizer_flush(m->optimizer);
}

/* Writes the REPL's lines as a program. A parameter that a line left open gets its closing colon,
 * as in a file it would run on into the next line. */
static void write_program(Run *run, Passages passages, Output *output)
{
    for (size_t i = 0; i < passages.count; i++) {
        Lexer lexer = passage_lexer(run, &passages.at[i]);
        bool is_unclosed = false;
        output_text(output, lexer_rest(&lexer));
        while (!lexer_at_end(&lexer))
            is_unclosed = take_token(&lexer).is_unclosed;
        output_string(output, is_unclosed ? ":\n" : "\n");
    }
}

static const Interactive INTERACTIVE = {.run_line = run_line, .write_program = write_program};

const Language o815_language = {
    .name = "0815",
    .summary = "three registers and a queue, in hexadecimal (Paulo Jorente)",
    .options = OPTIONS,
    .option_count = COUNT_OF(OPTIONS),
    .load = load,
    .execute = execute,
    .print_state = o815_print_state,
    .next_step = o815_next_step,
    .reset = reset,
    .unload = unload,
    .generate = o815_generate,
    .minify = o815_minify,
    .find_label = o815_find_label,
    .count_traces = count_traces,
    .reference = &o815_reference,
    .inspector = &o815_inspector,
    .interactive = &INTERACTIVE,
};
