#include "tools/debugger/debugger.h"

#include "esorun/integer.h"
#include "esorun/show.h"
#include "tools/layout.h"

#include <inttypes.h>

enum {
    /* A replay calls the debugger after this many steps, so that Ctrl-C can stop it. */
    LONGEST_STRIDE = 1024
};

/* How long a step may go on after Ctrl-C before the prompt opens in the middle of it. */
static const double STEP_PATIENCE_SECONDS = 0.04;

static Output *terminal(const Debugger *debugger)
{
    return run_stderr(debugger->program->run);
}

static void glance_at_state(const Debugger *debugger)
{
    output_string(terminal(debugger), "state: ");
    program_show_state(debugger->program, GLANCE_BUDGET);
    output_byte(terminal(debugger), '\n');
}

/* ---- The prompt ---- */

/* Reads a command and performs it. An empty line repeats the last. */
static void take_command(void *context)
{
    Debugger *debugger = context;
    Heap *heap = &debugger->replay->heap;
    const LineRequest request = debugger_request(debugger->program->language);
    Text line;
    debugger->sequel = SEQUEL_QUIT; /* If reading fails, no more will come. */
    const LineResult result = debugger->reader->read(debugger->reader, &request, &line);
    debugger->sequel = result == LINE_END ? SEQUEL_QUIT : SEQUEL_PROMPT;
    if (result != LINE_READ)
        return;
    if (text_trimmed(line).length > 0) {
        const Text command = text_copy(heap, text_trimmed(line));
        memory_free_text(heap, debugger->last_command);
        debugger->last_command = command;
    }
    if (debugger->last_command.length > 0)
        debugger_perform(debugger, debugger->last_command);
}

/* Takes one command. The run goes on even if Ctrl-C or a lack of memory breaks the command off. */
static void survive_command(Debugger *debugger)
{
    Run *run = debugger->program->run;
    debugger->interrupted_at = 0;
    debugger->is_prompting = true;
    const Ending ending = run_attempt(run, take_command, debugger);
    debugger->is_prompting = false;
    if (ending.status >= STATUS_IO)
        run_pass_on(run, &ending);
    if (output_is_within_line(&run->err))
        output_byte(terminal(debugger), '\n');
    if (!ending_is_normal(&ending))
        message_write_ending(run_err_pen(run), &run->source, &ending);
}

/* Takes commands until one resumes the run, or unwinds it. --timeout stands still meanwhile. */
static void prompt(Debugger *debugger)
{
    Run *run = debugger->program->run;
    clock_pause(&run->clock, true);
    do
        survive_command(debugger);
    while (debugger->sequel == SEQUEL_PROMPT);
    clock_pause(&run->clock, false);
    if (debugger->sequel != SEQUEL_RESUME)
        run_halt(run);
}

/* ---- Stopping ---- */

/* If a replay is going on, ends it: messages are shown again, and the timeout runs again. */
static void end_replay(Debugger *debugger)
{
    if (!debugger->is_replaying)
        return;
    replay_mute(debugger->replay, false);
    debugger->is_replaying = false;
    clock_pause(&debugger->program->run->clock, false);
    if (debugger->program->machine)
        breakpoints_renew_watches(&debugger->breakpoints, debugger->program);
}

uint64_t debugger_replay_stride(Debugger *debugger)
{
    if (!debugger->is_replaying || debugger->interrupted_at > 0)
        return 0;
    const uint64_t left = debugger->destination - run_step_count(debugger->program->run);
    return left < LONGEST_STRIDE ? left : LONGEST_STRIDE;
}

/* Counts the step, and returns whether it is the last that was asked for. Steps within a call or
 * block that is being stepped over do not count. */
static bool has_gone_far_enough(Debugger *debugger)
{
    if (debugger->too_deep != SIZE_MAX) {
        const size_t depth = program_depth(debugger->program);
        if (depth >= debugger->too_deep)
            return false;
        debugger->too_deep = program_depth_within_step(debugger->program);
    }
    return --debugger->steps_to_go == 0;
}

static void announce_step(const Debugger *debugger)
{
    const Step *step = &debugger->step;
    Run *run = debugger->program->run;
    const StepLabel label = program_label_step(debugger->program, step);
    const bool is_placed = step->position != NO_POSITION;
    output_format(terminal(debugger), "step %" PRIu64 "%s%s: %s\n", run_step_count(run) + 1,
                  is_placed ? " at " : "", is_placed ? label.place : "", label.instruction);
    if (is_placed)
        message_show_line(run_err_pen(run), &run->source, step->position, step->length);
    glance_at_state(debugger);
}

void debugger_before_step(Debugger *debugger, const Step *step)
{
    Breakpoints *breakpoints = &debugger->breakpoints;
    const Session *program = debugger->program;
    const Breakpoint *hit =
        debugger->is_replaying
            ? NULL
            : breakpoints_hit(breakpoints, &program->run->source, step, debugger->step.position);
    end_replay(debugger);
    debugger->step = *step;
    const bool has_changed = breakpoints_report_changes(breakpoints, program);
    const bool is_interrupted = debugger->interrupted_at > 0;
    if (!has_gone_far_enough(debugger) && !hit && !has_changed && !is_interrupted)
        return;

    debugger->interrupted_at = 0;
    if (is_interrupted)
        output_string(terminal(debugger), "\ninterrupted, ");
    else if (hit)
        output_format(terminal(debugger), "breakpoint %" PRIu64 ", ", hit->number);
    announce_step(debugger);
    debugger->is_before_step = true;
    prompt(debugger);
    debugger->is_before_step = false;
}

void debugger_remark(const Debugger *debugger, const char *remark)
{
    show_text(terminal(debugger), text_of(remark));
    output_byte(terminal(debugger), '\n');
}

void debugger_interrupt(Debugger *debugger)
{
    Run *run = debugger->program->run;
    debugger->reader->was_interrupted = true;
    if (debugger->is_prompting) {
        debugger->sequel = SEQUEL_PROMPT;
        run_halt(run);
    }
    if (debugger->interrupted_at == 0)
        debugger->interrupted_at = clock_now(&run->clock);
}

void debugger_tick(Debugger *debugger)
{
    Run *run = debugger->program->run;
    if (debugger->interrupted_at == 0 || !debugger->program->machine || debugger->has_ended ||
        clock_now(&run->clock) - debugger->interrupted_at <= STEP_PATIENCE_SECONDS)
        return;
    debugger->interrupted_at = 0;
    end_replay(debugger);
    output_format(terminal(debugger), "\ninterrupted in the middle of step %" PRIu64 "\n",
                  run_step_count(run));
    prompt(debugger);
}

/* ---- From start to end ---- */

static void close_last_step(void *context)
{
    const Observer *observer = context;
    end_replay(observer->debugger);
    if (observer->tracer)
        tracer_close_step(observer->tracer);
}

static void prompt_after_end(void *context)
{
    Debugger *debugger = context;
    const Run *run = debugger->program->run;
    if (run->outcome.status == STATUS_OK)
        debugger->step.position = NO_POSITION;
    breakpoints_report_changes(&debugger->breakpoints, debugger->program);
    output_format(terminal(debugger), "the program ended with status %d at step %" PRIu64 "\n",
                  (int)run->outcome.status, run_step_count(run));
    glance_at_state(debugger);
    prompt(debugger);
}

/* Runs one machine until the user quits or goes back. */
static void follow_machine(Observer *observer, Task *task, void *context)
{
    Debugger *debugger = observer->debugger;
    Session *program = debugger->program;
    Run *run = program->run;
    debugger->step = (Step){.position = NO_POSITION};
    debugger->steps_to_go = 1;
    debugger->too_deep = SIZE_MAX;
    debugger->has_ended = debugger->is_before_step = false;
    debugger->sequel = SEQUEL_RESUME;
    observer_attach(observer);

    const Ending ending = run_attempt(run, task, context);
    if (debugger->sequel == SEQUEL_REWIND && ending_is_normal(&ending))
        return;
    debugger->has_ended = true;
    session_end(program);
    run_guard(run, close_last_step, observer);
    run_report(run, &ending);
    if (program->started && debugger->sequel != SEQUEL_QUIT &&
        run->outcome.status != STATUS_STOPPED)
        run_guard(run, prompt_after_end, debugger);
}

void debugger_run(Replay *replay, LineReader *reader, Tracer *tracer, Task *task, void *context)
{
    Session *program = replay->session;
    Run *run = program->run;
    Debugger debugger = {.program = program, .replay = replay, .reader = reader};
    Observer observer = {.program = program, .tracer = tracer, .debugger = &debugger};
    follow_machine(&observer, task, context);
    while (debugger.sequel == SEQUEL_REWIND && run->outcome.status != STATUS_STOPPED) {
        replay_restart(replay);
        replay_mute(replay, true);
        clock_pause(&run->clock, true);
        debugger.is_replaying = true;
        if (tracer)
            tracer->step_is_open = false;
        follow_machine(&observer, task, context);
    }
    run_observe(run, NULL, NULL);
}
