/* 7, by ais523: twelve commands that build their own code, three bits each. See docs/7.md. */
#include "lang/seven/machine.h"

#include <stdio.h>

enum {
    OPTION_SOURCE_FORMAT,
    OPTION_PACK,
    OPTION_UNPACK,
};

static const LanguageOption OPTIONS[] = {
    [OPTION_SOURCE_FORMAT] = {"source-format", "auto|text|packed", "how to read the program file"},
    [OPTION_PACK] = {"pack", NULL, "do not run; write the program packed"},
    [OPTION_UNPACK] = {"unpack", NULL, "do not run; write the program as digits"},
};

enum {
    EVENT_EJECT,
    EVENT_CYCLE,
};

static const char *const EVENTS[] = {[EVENT_EJECT] = "eject", [EVENT_CYCLE] = "cycle"};

/* Packed bytes have no lines or columns, so an observer is shown the digits instead. */
static void prepare_for_observer(SevenMachine *m)
{
    Run *run = m->run;
    if (m->program.is_packed) {
        source_replace_text(&run->heap, &run->source, program_spell(run, &m->program));
    }
    m->positions = program_positions(run, &m->program);
}

static Machine *load(Run *run)
{
    const unsigned *options = run->settings.language_options;
    if (options[OPTION_PACK] && options[OPTION_UNPACK])
        run_stop(run, STATUS_USAGE, NO_POSITION, "--pack does not go with --unpack");
    SevenMachine *m =
        seven_new(run, program_read(run, (SourceFormat)options[OPTION_SOURCE_FORMAT]));
    if (run_is_observed(run))
        prepare_for_observer(m);
    return (Machine *)m;
}

static void execute(Machine *machine)
{
    SevenMachine *m = (SevenMachine *)machine;
    Run *run = m->run;
    if (run->settings.language_options[OPTION_PACK]) {
        output_text(&run->out, program_pack(run, &m->program));
    } else if (run->settings.language_options[OPTION_UNPACK]) {
        output_text(&run->out, program_spell(run, &m->program));
        output_byte(&run->out, '\n');
    } else {
        seven_execute(m);
    }
}

static void print_state(const Machine *machine, Output *output, size_t budget)
{
    seven_print_state((const SevenMachine *)machine, output, budget);
}

static Step next_step(const Machine *machine)
{
    const SevenMachine *m = (const SevenMachine *)machine;
    static const char *const anonymous[] = {"copy", "eject", "grab", "recycle"};
    const Command command = *m->commands.next;
    const size_t depth = stream_depth(&m->commands);
    const bool has_cycled = m->cycled_at > 0 && m->cycled_at == run_step_count(m->run);
    Step step = {.position =
                     depth <= m->unrun ? m->positions[m->program.length - depth] : NO_POSITION,
                 .length = 1,
                 .instruction = {command_symbol(command)},
                 .events = (command == EJECT ? 1U << EVENT_EJECT : 0) |
                           (has_cycled ? 1U << EVENT_CYCLE : 0)};
    if (set_has(ANONYMOUS, command))
        snprintf(step.instruction, sizeof step.instruction, "%s", anonymous[command - COPY]);
    return step;
}

static void print_size(const Machine *machine, Output *output)
{
    const SevenMachine *m = (const SevenMachine *)machine;
    const Source *source = &m->run->source;
    output_format(output, "size: %zu\npacked size: %zu\n",
                  m->program.is_packed ? source->raw.length : source->text.length,
                  program_pack(m->run, &m->program).length);
}

const Language seven_language = {
    .name = "7",
    .summary = "twelve commands that build their own code (ais523)",
    .options = OPTIONS,
    .option_count = COUNT_OF(OPTIONS),
    .events = EVENTS,
    .event_count = COUNT_OF(EVENTS),
    .load = load,
    .execute = execute,
    .print_state = print_state,
    .next_step = next_step,
    .print_size = print_size,
};
