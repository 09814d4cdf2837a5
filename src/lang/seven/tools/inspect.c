/* 7's machine as --trace, the debugger, the profiler and the REPL see it. */
#include "lang/seven/tools/tools.h"

#include "lang/seven/state.h"

#include <stdio.h>

const char *const seven_events[] = {[SEVEN_EVENT_EJECT] = "eject", [SEVEN_EVENT_CYCLE] = "cycle"};

/* Returns the position of the next command, or NO_POSITION. Code that the program has built has no
 * position, and positions are kept only in an observed run. */
static Position next_position(const Machine *machine)
{
    const SevenMachine *m = (const SevenMachine *)machine;
    const size_t depth = run_is_observed(m->run) ? stream_depth(&m->commands) : 0;
    return depth > 0 && depth <= m->unrun ? seven_position(m, m->program.length - depth)
                                          : NO_POSITION;
}

Step seven_next_step(const Machine *machine)
{
    static const char *const names[] = {
        [COPY] = "copy", [EJECT] = "eject", [GRAB] = "grab", [RECYCLE] = "recycle"};
    const SevenMachine *m = (const SevenMachine *)machine;
    const Command command = *m->commands.next;
    const bool has_cycled = m->cycled_at > 0 && m->cycled_at == run_step_count(m->run);
    Step step = {.position = next_position(machine),
                 .length = 1,
                 .instruction = {command_symbol(command)},
                 .events = (command == EJECT ? 1U << SEVEN_EVENT_EJECT : 0) |
                           (has_cycled ? 1U << SEVEN_EVENT_CYCLE : 0)};
    if (set_has(ANONYMOUS, command))
        snprintf(step.instruction, sizeof step.instruction, "%s", names[command]);
    return step;
}

static void list_places(const Machine *machine, PlaceList *list)
{
    const SevenMachine *m = (const SevenMachine *)machine;
    for (size_t i = 0; i < m->program.length; i++) {
        run_poll(m->run);
        list->add(list, seven_position(m, i), 1);
    }
}

enum {
    VARIABLE_FRAME,
    VARIABLE_COMMANDS,
    VARIABLE_LAST,
    VARIABLE_VALUE,
    VARIABLE_FORMAT,
};

static Text variable_name(const Machine *machine, size_t variable)
{
    static const char *const names[] = {
        [VARIABLE_FRAME] = "frame", [VARIABLE_COMMANDS] = "commands", [VARIABLE_LAST] = "last",
        [VARIABLE_VALUE] = "value", [VARIABLE_FORMAT] = "format",
    };
    (void)machine;
    return text_of(variable < COUNT_OF(names) ? names[variable] : "");
}

static void print_value(const Section *section, Output *output, size_t budget)
{
    BigInt value = {0};
    section_value(output->heap, &value, section);
    bigint_print_brief(output, &value, budget);
    bigint_free(output->heap, &value);
}

static void print_variable(const Machine *machine, size_t variable, Output *output, size_t budget)
{
    const SevenMachine *m = (const SevenMachine *)machine;
    if (variable == VARIABLE_FRAME)
        seven_print_frame(&m->frame, output, budget);
    else if (variable == VARIABLE_COMMANDS)
        seven_print_commands(&m->commands, output, budget);
    else if (variable == VARIABLE_LAST)
        seven_print_section(m->frame.last, output, budget);
    else if (variable == VARIABLE_VALUE)
        print_value(m->frame.last, output, budget);
    else if (m->port.format == NO_FORMAT)
        output_string(output, "unset");
    else
        output_decimal(output, m->port.format);
}

static size_t item_count(const Machine *machine, size_t variable)
{
    const SevenMachine *m = (const SevenMachine *)machine;
    return variable == VARIABLE_FRAME ? frame_section_count(&m->frame) : NOT_A_SEQUENCE;
}

static void print_item(const Machine *machine, size_t variable, size_t item, Output *output,
                       size_t budget)
{
    assert(variable == VARIABLE_FRAME);
    (void)variable;
    const Section section = frame_section(&((const SevenMachine *)machine)->frame, item);
    seven_print_section(&section, output, budget);
}

const Inspector seven_inspector = {
    .list_places = list_places,
    .next_position = next_position,
    .variable_name = variable_name,
    .print_variable = print_variable,
    .item_count = item_count,
    .print_item = print_item,
};

/* A line only builds sections. What it builds would run at a cycle, which a line never reaches. */
static void run_line(Machine *machine, Position start)
{
    SevenMachine *m = (SevenMachine *)machine;
    const size_t first = m->program.length;
    program_read_text(m->run, &m->program, start);
    for (size_t i = first; i < m->program.length; i++) {
        run_step(m->run);
        seven_run_written(m, m->program.commands[i]);
    }
}

static bool spell_binary(const Machine *machine, Output *output)
{
    const SevenMachine *m = (const SevenMachine *)machine;
    if (m->program.is_packed)
        output_text(output, program_spell(&m->run->heap, &m->program));
    return m->program.is_packed;
}

const Interactive seven_interactive = {
    .run_line = run_line, .repeats = true, .spell_binary = spell_binary};
