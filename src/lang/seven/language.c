/* 7, by ais523: twelve commands that build their own code, three bits each. See docs/7.md. */
#include "lang/seven/state.h"
#include "lang/seven/tools/tools.h"

enum {
    OPTION_SOURCE_FORMAT,
    OPTION_PACK,
    OPTION_UNPACK,
};

static void pack(Machine *machine)
{
    const SevenMachine *m = (const SevenMachine *)machine;
    program_write(m->run, &m->program, true);
}

static void unpack(Machine *machine)
{
    const SevenMachine *m = (const SevenMachine *)machine;
    program_write(m->run, &m->program, false);
}

static const LanguageOption OPTIONS[] = {
    [OPTION_SOURCE_FORMAT] = {"source-format", SOURCE_FORMAT_CHOICES,
                              "how to read the program file"},
    [OPTION_PACK] = {"pack", NULL, "do not run; write the program packed", pack, true, true},
    [OPTION_UNPACK] = {"unpack", NULL, "do not run; write the program as digits", unpack, true},
};

static void check_options(Run *run)
{
    const unsigned *options = run->settings.language_options;
    if (options[OPTION_PACK] && options[OPTION_UNPACK])
        run_stop(run, STATUS_USAGE, NO_POSITION, "--pack does not go with --unpack");
}

/* Packed bytes have no lines or columns, so an observer is shown the digits instead. */
static void prepare_for_observer(SevenMachine *m)
{
    Run *run = m->run;
    if (m->program.is_packed)
        source_replace_text(&run->heap, &run->source, program_spell(&run->heap, &m->program));
    else
        m->positions = program_positions(run, &m->program);
}

static bool is_annotated(Run *run)
{
    return program_is_annotated(run, run->settings.language_options[OPTION_SOURCE_FORMAT]);
}

static Machine *load(Run *run)
{
    check_options(run);
    const SourceFormat format = run->settings.language_options[OPTION_SOURCE_FORMAT];
    SevenMachine *m = seven_new(run, program_read(run, format));
    if (run_is_observed(run))
        prepare_for_observer(m);
    return (Machine *)m;
}

static void unload(Machine *machine)
{
    seven_free((SevenMachine *)machine);
}

static void reset(Machine *machine)
{
    seven_reset((SevenMachine *)machine);
}

static void execute(Machine *machine)
{
    seven_execute((SevenMachine *)machine);
}

static void print_state(const Machine *machine, Output *output, size_t budget)
{
    seven_print_state((const SevenMachine *)machine, output, budget);
}

static void print_size(const Machine *machine, Output *output)
{
    const SevenMachine *m = (const SevenMachine *)machine;
    const Text packed = program_pack(m->run, &m->program);
    output_format(output, "size: %zu\npacked size: %zu\n", m->program.size, packed.length);
    memory_free_text(&m->run->heap, packed);
}

static void generate(Run *run, Text text)
{
    check_options(run);
    SevenProgram program = seven_generate(&run->heap, text, quirks_of(run->settings.dialect));
    program_write(run, &program, run->settings.language_options[OPTION_PACK]);
    program_free(&run->heap, &program);
}

/* Format 7 writes as the source is, so a packed program stays packed unless --unpack is given.
 * After a #! line, where raw bytes would be misread, it is written as a dump. */
static void minify(Machine *machine)
{
    const SevenMachine *m = (const SevenMachine *)machine;
    const unsigned *options = m->run->settings.language_options;
    SevenProgram shorter = seven_minify(&m->run->heap, &m->program);
    const bool stays_packed = m->program.is_packed && !options[OPTION_UNPACK];
    if (stays_packed && !options[OPTION_PACK] && m->run->source.script_line.length > 0)
        program_write_dump(m->run, &shorter);
    else
        program_write(m->run, &shorter, stays_packed || options[OPTION_PACK]);
    program_free(&m->run->heap, &shorter);
}

const Language seven_language = {
    .name = "7",
    .summary = "twelve commands that build their own code (ais523)",
    .options = OPTIONS,
    .option_count = COUNT_OF(OPTIONS),
    .events = seven_events,
    .event_count = SEVEN_EVENT_COUNT,
    .source_rules = {.may_be_binary = true},
    .load = load,
    .execute = execute,
    .print_state = print_state,
    .next_step = seven_next_step,
    .is_annotated = is_annotated,
    .reset = reset,
    .unload = unload,
    .generate = generate,
    .minify = minify,
    .print_size = print_size,
    .reference = &seven_reference,
    .inspector = &seven_inspector,
    .interactive = &seven_interactive,
};
