#include "tools/observer.h"

#include "esorun/show.h"

#include <inttypes.h>

enum {
    TRACE_BUDGET = 72
};

void observer_finish_step(Observer *observer)
{
    if (!observer->step_is_open)
        return;
    observer->step_is_open = false;
    Run *run = observer->program->run;
    const StepLabel label = program_label_step(observer->program, &observer->step);
    Output *err = run_stderr(run);
    pen_style(run_err_pen(run), STYLE_FAINT);
    output_format(err, "%-5" PRIu64 " %-7s ", run_step_count(run), label.place);
    pen_style(run_err_pen(run), STYLE_PLAIN);
    pen_style(run_err_pen(run), STYLE_STRONG);
    output_format(err, "%-9s ", label.instruction);
    pen_style(run_err_pen(run), STYLE_PLAIN);
    program_show_state(observer->program, TRACE_BUDGET);
    if (observer->remarks.string[0]) {
        pen_style(run_err_pen(run), STYLE_WARY);
        show_text(err, text_of(observer->remarks.string));
        pen_style(run_err_pen(run), STYLE_PLAIN);
        observer->remarks.string[0] = '\0';
    }
    output_byte(err, '\n');
}

static uint64_t before_step(Observer *observer)
{
    observer_finish_step(observer);
    observer->step = observer->program->language->next_step(observer->program->machine);
    if (observer->debugs)
        debugger_before_step(&observer->debugger, &observer->step);
    observer->step_is_open = observer->traces;
    return 1;
}

static void remark(Observer *observer, const char *remark)
{
    if (observer->traces) {
        phrase_add(&observer->remarks, "  -- %s", remark);
    } else if (debugger_is_stepping(&observer->debugger)) {
        Output *err = run_stderr(observer->program->run);
        show_text(err, text_of(remark));
        output_byte(err, '\n');
    }
}

static void interrupt(Observer *observer)
{
    debugger_interrupt(&observer->debugger);
}

static void tick(Observer *observer)
{
    debugger_tick(&observer->debugger);
}

void observer_attach(Observer *observer, const Session *program, bool traces, Input *commands,
                     bool echoes)
{
    static const ObserverHooks tracing = {before_step, remark, NULL, NULL};
    static const ObserverHooks debugging = {before_step, remark, interrupt, tick};
    *observer = (Observer){.program = program, .traces = traces, .debugs = commands != NULL};
    if (commands)
        debugger_init(&observer->debugger, program, commands, echoes);
    run_observe(program->run, observer, commands ? &debugging : &tracing);
}
