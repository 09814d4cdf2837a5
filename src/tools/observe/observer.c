#include "tools/observe/observer.h"

#include "tools/debugger/debugger.h"

#include <inttypes.h>

/* Does what show_step would for a profile alone, in less time. */
static uint64_t count_step(Observer *observer)
{
    profile_count_step(observer->profile);
    return 1;
}

static uint64_t show_step(Observer *observer);

/* Passes a remark to --trace if that is on, and else to the debugger. */
static void remark(Observer *observer, const char *remark)
{
    if (observer->tracer)
        tracer_remark(observer->tracer, remark);
    else
        debugger_remark(observer->debugger, remark);
}

static void interrupt(Observer *observer)
{
    debugger_interrupt(observer->debugger);
}

static void tick(Observer *observer)
{
    debugger_tick(observer->debugger);
}

/* Ends a line of --each-line. --trace shows the state after the last step, so that must be written
 * now, before the machine is reset. */
static void after_line(Observer *observer)
{
    Run *run = observer->program->run;
    run_remark(run, "end of input line %" PRIu64, run->input_line);
    if (observer->tracer)
        tracer_close_step(observer->tracer);
}

/* Picks the hooks that the tools need now. A remark costs more to format than a step does to run,
 * so its hook is left out while no remark would be shown. */
static const ObserverHooks *hooks_for(const Observer *observer)
{
    static const ObserverHooks counting = {count_step};
    static const ObserverHooks tracing = {show_step, remark, NULL, NULL, after_line};
    static const ObserverHooks stepping = {show_step, remark, interrupt, tick, after_line};
    static const ObserverHooks running = {show_step, NULL, interrupt, tick, after_line};
    const Debugger *debugger = observer->debugger;
    if (!debugger)
        return observer->tracer ? &tracing : &counting;
    return !debugger->is_replaying && (observer->tracer || debugger_is_stepping(debugger))
               ? &stepping
               : &running;
}

/* Closes the line of the last step, and hands the next step to each tool. */
static uint64_t show_step(Observer *observer)
{
    const Session *program = observer->program;
    const uint64_t to_replay = observer->debugger ? debugger_replay_stride(observer->debugger) : 0;
    if (to_replay > 0)
        return to_replay;

    if (observer->tracer)
        tracer_close_step(observer->tracer);
    const Step step = program->language->next_step(program->machine);
    if (observer->profile)
        profile_count_step(observer->profile);
    if (observer->debugger) {
        debugger_before_step(observer->debugger, &step);
        if (program->run->hooks != hooks_for(observer))
            observer_attach(observer);
    }
    if (observer->tracer)
        tracer_open_step(observer->tracer, &step);
    return 1;
}

void observer_attach(Observer *observer)
{
    run_observe(observer->program->run, observer, hooks_for(observer));
}
