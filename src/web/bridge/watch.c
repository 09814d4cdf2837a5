/* A run that is followed step by step, without the optimiser. */
#include "web/bridge/bridge.h"

#include "web/bridge/breakpoints.h"
#include "web/bridge/frame.h"
#include "web/bridge/report.h"

#include <stdio.h>

enum {
    REMARKS_KEPT = 32,
    REMARK_SIZE = 120,
};

/* What the language said of a step, such as that it raised. */
typedef struct Remark {
    uint64_t step; /* The count of steps, with that one. */
    char text[REMARK_SIZE];
} Remark;

struct Observer {
    Host host;
    BreakFinder finder;
    uint64_t first;       /* No frame is wanted before this count of steps. */
    uint64_t frames_left; /* How many more are wanted. */
    bool wants_only_breaks;

    /* The latest remarks that are yet to be reported, in a ring. */
    Remark remarks[REMARKS_KEPT];
    uint64_t remark_count;
};

static void keep_remark(Observer *observer, const char *text)
{
    Remark *remark = &observer->remarks[observer->remark_count++ % REMARKS_KEPT];
    remark->step = run_step_count(observer->host.session->run);
    snprintf(remark->text, sizeof remark->text, "%s", text);
}

static void send_remarks(Observer *observer)
{
    const uint64_t count = observer->remark_count;
    for (uint64_t i = count > REMARKS_KEPT ? count - REMARKS_KEPT : 0; i < count; i++) {
        const Remark *remark = &observer->remarks[i % REMARKS_KEPT];
        report_begin("remark");
        report_number("step", (double)remark->step);
        report_string("text", remark->text);
        report_send();
    }
    observer->remark_count = 0;
}

static void begin_frame(Observer *observer)
{
    const Session *session = observer->host.session;
    send_remarks(observer);
    report_begin("frame");
    report_number("step", (double)run_step_count(session->run));
    report_parts(session);
}

static uint64_t before_step(Observer *observer)
{
    Host *host = &observer->host;
    Run *run = host->session->run;
    const uint64_t step = run_step_count(run);
    /* The step before the first is looked at too, to know from where the first was reached. */
    if (step + 1 < observer->first)
        return observer->first - step - 1;
    const bool is_break = is_at_breakpoint(&observer->finder, host);
    if (step < observer->first || (observer->wants_only_breaks && !is_break))
        return 1;

    begin_frame(observer);
    report_number("written", (double)output_count(&run->out));
    report_truth("isBreak", is_break);
    report_next_step(host->session, &host->spans);
    report_send();
    if (--observer->frames_left == 0)
        unwind_silently(&run->unwinder);
    return 1;
}

static void send_last_frame(void *observer)
{
    begin_frame(observer);
    report_send();
}

static void follow(Observer *observer, Text code)
{
    static const ObserverHooks hooks = {.before_step = before_step, .remark = keep_remark};
    Host *host = &observer->host;
    esorun_set(host->esorun, "no-optimize", NULL);
    run_observe(host->session->run, observer, &hooks);
    host_run(host, code);

    Ending ending = {STATUS_STOPPED, NO_POSITION};
    if (observer->frames_left > 0) {
        ending = host_conclude(host);
        if (host->session->started)
            run_attempt(host->session->run, send_last_frame, observer);
    }
    host_end(host, &ending);
    break_finder_free(&observer->finder);
}

void bridge_watch(Esorun *esorun, const uint8_t *code, size_t code_length, const uint8_t *input,
                  size_t input_length, const Span *breakpoints, size_t breakpoint_count,
                  double first, double count)
{
    Observer observer = {.host = host_new(esorun, (Text){input, input_length}),
                         .finder = {breakpoints, breakpoint_count},
                         .first = (uint64_t)first,
                         .frames_left = (uint64_t)count};
    follow(&observer, (Text){code, code_length});
}

void bridge_continue(Esorun *esorun, const uint8_t *code, size_t code_length, const uint8_t *input,
                     size_t input_length, const Span *breakpoints, size_t breakpoint_count,
                     double first)
{
    Observer observer = {.host = host_new(esorun, (Text){input, input_length}),
                         .finder = {breakpoints, breakpoint_count},
                         .first = (uint64_t)first,
                         .frames_left = 1,
                         .wants_only_breaks = true};
    follow(&observer, (Text){code, code_length});
}
