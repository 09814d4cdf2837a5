/* A run at full speed.
 *
 * A busy worker hears nothing from the page, so Stop simply ends the worker. For the page still to
 * know where the run was, the run reports its progress about ten times a second. */
#include "web/bridge/bridge.h"

#include "web/bridge/frame.h"
#include "web/bridge/host.h"
#include "web/bridge/report.h"

static const double SECONDS_BETWEEN_REPORTS = 0.1;

/* A state that is slow to print is reported less often, so that it takes no more than about a
 * twentieth of the run's time. */
static const double PAUSE_PER_SECOND_SPENT = 20;

typedef struct FastRun {
    Host host; /* First, so that a pointer to it is one to the whole. */
    double report_due;
} FastRun;

static void send_progress(void *context)
{
    Host *host = context;
    report_begin("progress");
    report_number("steps", (double)run_step_count(host->session->run));
    report_next_step(host->session, &host->spans);
    report_state(host->session, "state");
    report_send();
}

/* Reports the progress. If there is no memory for that, the run goes on without it. */
static void glance(void *context)
{
    FastRun *fast = context;
    Run *run = fast->host.session->run;
    run_flush(run);
    const double began_at = clock_now(&run->clock);
    const Ending ending = run_attempt(run, send_progress, &fast->host);
    if (!ending_is_normal(&ending) && (run->clock.hurried || ending.status == STATUS_STOPPED))
        run_pass_on(run, &ending);
    const double now = clock_now(&run->clock);
    /* A young run reports more often, as even a short delay would be much of its life. */
    const double pause = now / 4 < SECONDS_BETWEEN_REPORTS ? now / 4 : SECONDS_BETWEEN_REPORTS;
    fast->report_due = now + pause + PAUSE_PER_SECOND_SPENT * (now - began_at);
}

static void glance_if_due(Host *host)
{
    Run *run = host->session->run;
    if (run->clock.now >= ((FastRun *)host)->report_due)
        run_glance(run, glance, host);
}

void bridge_run(Esorun *esorun, const uint8_t *code, size_t code_length, const uint8_t *input,
                size_t input_length)
{
    FastRun fast = {host_new(esorun, (Text){input, input_length})};
    fast.host.tick = glance_if_due;
    glance_if_due(&fast.host);
    host_run(&fast.host, (Text){code, code_length});
    const Ending ending = host_conclude(&fast.host);
    host_end(&fast.host, &ending);
}
