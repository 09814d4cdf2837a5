#include "tools/program.h"

#include "esorun/integer.h"
#include "esorun/show.h"

#include <inttypes.h>
#include <stdio.h>

enum {
    LONGEST_INSTRUCTION = 20
};

/* Leaves the string with its NUL if it starts as all zeros. */
static void show_instruction(Run *run, Text name, char *string, size_t size)
{
    size_t shown = size_min(name.length, LONGEST_INSTRUCTION);
    while (shown < name.length && utf8_is_continuation(name.bytes[shown]))
        shown--;
    Output output = output_to_memory(&run->heap, (uint8_t *)string, size - 1);
    show_text(&output, (Text){name.bytes, shown});
    if (shown < name.length)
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
