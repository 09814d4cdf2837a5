#include "tools/program.h"

#include "esorun/inspect.h"
#include "esorun/show.h"
#include "tools/layout.h"

#include <inttypes.h>
#include <stdio.h>

enum {
    LONGEST_INSTRUCTION = 20
};

/* Writes the name into a string of zeros, escaped and cut short. */
static void show_instruction(Run *run, Text name, char *string, size_t size)
{
    const Text shown = text_start(name, LONGEST_INSTRUCTION);
    Output output = output_to_memory(&run->heap, (uint8_t *)string, size - 1);
    show_text(&output, shown);
    if (shown.length < name.length)
        output_string(&output, "...");
}

StepLabel program_label_step(const Session *program, const Step *step)
{
    const Source *source = &program->run->source;
    StepLabel label = {.place = "-"};
    Text name = text_of(step->instruction);
    if (step->position != NO_POSITION) {
        const Location at = source_locate(source, step->position);
        snprintf(label.place, sizeof label.place, "%" PRIu32 ":%" PRIu32, at.line, at.column);
        if (name.length == 0)
            name = (Text){source->text.bytes + step->position, step->length};
    }
    show_instruction(program->run, name, label.instruction, sizeof label.instruction);
    return label;
}

void program_show_state(const Session *program, size_t budget)
{
    Output *err = run_stderr(program->run);
    err->escapes = ESCAPE_CONTROLS_AND_LAYOUT;
    program->language->print_state(program->machine, err, budget);
}

size_t program_depth(const Session *program)
{
    const Inspector *inspector = program->language->inspector;
    return inspector && inspector->depth ? inspector->depth(program->machine) : 0;
}

/* A tail call takes the place of its caller, so what it calls runs at the caller's own depth. */
size_t program_depth_within_step(const Session *program)
{
    const Inspector *inspector = program->language->inspector;
    if (!inspector || !inspector->depth)
        return SIZE_MAX;
    const bool is_tail_call = inspector->is_tail_call && inspector->is_tail_call(program->machine);
    return inspector->depth(program->machine) + !is_tail_call;
}
