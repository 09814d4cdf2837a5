/* 0815, by Paulo Jorente: three registers and a queue, in hexadecimal. See docs/0815.md. */
#include "lang/o815/optimizer.h"

#include <inttypes.h>

static const LanguageOption OPTIONS[] = {
    [OPTION_EOF] = {"eof", "stop|zero|minus-one|keep", "what a read does at the end of the input"},
    [OPTION_RAW_IO] = {"raw-io", NULL, "do not turn byte 13 into a newline"},
};

static Machine *load(Run *run)
{
    Machine *m = memory_alloc(&run->heap, sizeof *m);
    const NewlineFilter filter = {.on = !run->settings.language_options[OPTION_RAW_IO]};
    *m = (Machine){.run = run, .code = o815_parse(run), .reading = filter, .writing = filter};
    m->queue = queue_new(run);
    return m;
}

static void execute(Machine *m)
{
    if (m->run->settings.optimize)
        o815_run_optimized(m);
    while (m->next < m->code.instructions.count)
        o815_interpret(m, SIZE_MAX);
}

static void print_state(const Machine *m, Output *output, size_t budget)
{
    output_format(output, "X=%" PRIX64 " Y=%" PRIX64 " Z=%" PRIX64 " queue=[", m->registers[X],
                  m->registers[Y], m->registers[Z]);
    const size_t length = queue_length(&m->queue);
    size_t shown = 0;
    for (size_t width = 0; shown < length && width < budget / 2; shown++) {
        uint8_t digits[MOST_HEX_DIGITS];
        const Text item = {digits, spell_hex(queue_at(&m->queue, shown), digits)};
        output_string(output, shown > 0 ? " " : "");
        output_text(output, item);
        width += budget == WHOLE_STATE ? 0 : item.length + 1;
    }
    if (shown < length)
        output_format(output, " ...%zu more", length - shown);
    output_byte(output, ']');
}

static Step next_step(const Machine *m)
{
    const Position position = m->code.instructions.at[m->next].position;
    return (Step){.position = position, .length = o815_instruction_length(m->run, position)};
}

static Position find_label(const Machine *m, Text name)
{
    const uint32_t index = table_find(&m->run->heap, &m->code.labels, name);
    return index < m->code.instructions.count ? m->code.instructions.at[index].position
                                              : NO_POSITION;
}

const Language o815_language = {
    .name = "0815",
    .summary = "three registers and a queue, in hexadecimal (Paulo Jorente)",
    .options = OPTIONS,
    .option_count = COUNT_OF(OPTIONS),
    .load = load,
    .execute = execute,
    .print_state = print_state,
    .next_step = next_step,
    .find_label = find_label,
};
