#include "tools/observe/tracer.h"

#include "esorun/show.h"

#include <inttypes.h>

void tracer_open_step(Tracer *tracer, const Step *step)
{
    tracer->step_is_open = true;
    tracer->step = *step;
    tracer->remarks.string[0] = '\0';
}

void tracer_remark(Tracer *tracer, const char *remark)
{
    phrase_add(&tracer->remarks, "  -- %s", remark);
}

void tracer_close_step(Tracer *tracer)
{
    if (!tracer->step_is_open)
        return;
    tracer->step_is_open = false;
    Run *run = tracer->program->run;
    const StepLabel label = program_label_step(tracer->program, &tracer->step);
    const Pen pen = run_err_pen(run);
    if (output_is_within_line(pen.output))
        output_byte(pen.output, '\n');
    pen_style(pen, STYLE_FAINT);
    output_format(pen.output, "%-5" PRIu64 " %-7s ", run_step_count(run), label.place);
    pen_style(pen, STYLE_PLAIN);
    pen_style(pen, STYLE_STRONG);
    output_format(pen.output, "%-9s ", label.instruction);
    pen_style(pen, STYLE_PLAIN);
    program_show_state(tracer->program, GLANCE_BUDGET);
    if (tracer->remarks.string[0]) {
        pen_style(pen, STYLE_WARY);
        show_text(pen.output, text_of(tracer->remarks.string));
        pen_style(pen, STYLE_PLAIN);
    }
    output_byte(pen.output, '\n');
}
