#include "web/bridge/host.h"

#include "esorun/integer.h"
#include "web/bridge/frame.h"
#include "web/bridge/report.h"

#include <string.h>

/* The page keeps all that it is given, so it is given no more than this. */
enum {
    OUTPUT_CAP = 16 << 20,
    MESSAGES_CAP = 32 << 10,
};

/* ---- The streams ---- */

static ptrdiff_t read_input(void *context, void *bytes, size_t capacity)
{
    Host *host = context;
    const size_t count = size_min(capacity, host->input.length);
    if (count > 0) {
        memcpy(bytes, host->input.bytes, count);
        host->input = text_after(host->input, count);
    }
    return (ptrdiff_t)count;
}

/* A byte past the cap ends the run. */
static ptrdiff_t write_output(void *context, const void *bytes, size_t length)
{
    Host *host = context;
    if (length == 0 && host->tick)
        host->tick(host);
    const size_t count = size_min(length, OUTPUT_CAP - host->output_count);
    report_stream("output", bytes, count);
    host->output_count += count;
    host->is_output_cut |= count < length;
    return host->is_output_cut ? ESORUN_CLOSED : (ptrdiff_t)count;
}

/* Bytes past the cap are dropped, and the run goes on. */
static ptrdiff_t write_messages(void *context, const void *bytes, size_t length)
{
    Host *host = context;
    if (host->are_messages_cut)
        return (ptrdiff_t)length;
    const size_t count = size_min(length, MESSAGES_CAP - host->messages_count);
    report_stream("messages", bytes, count);
    host->messages_count += count;
    if (count < length) {
        const Text note = text_of("\n[The messages are capped here; the rest is not shown.]\n");
        report_stream("messages", note.bytes, note.length);
        host->are_messages_cut = true;
    }
    return (ptrdiff_t)length;
}

/* ---- A run ---- */

Host host_new(Esorun *esorun, Text input)
{
    Session *session = session_of(esorun);
    return (Host){esorun, session, {&session->run->source}, input};
}

void host_run(Host *host, Text code)
{
    esorun_set_input(host->esorun, read_input, host);
    esorun_set_output(host->esorun, write_output, host);
    esorun_set_messages(host->esorun, write_messages, host);
    esorun_run(host->esorun, PROGRAM_NAME, code.bytes, code.length);
}

Ending host_conclude(Host *host)
{
    const Run *run = host->session->run;
    const Ending ending = run->outcome; /* Writing the state may overwrite it. */
    if (run->settings.dumps_state && host->session->started && !host->is_output_cut) {
        const EsorunStatus status = esorun_write_state(host->esorun, write_output, host);
        if (status != ESORUN_OK && ending_is_normal(&ending))
            return run->outcome;
    }
    return ending;
}

static void add_final_state(void *session)
{
    report_state(session, "state");
}

void host_end(Host *host, const Ending *ending)
{
    Session *session = host->session;
    report_begin("outcome");
    report_number("status", host->is_output_cut ? STATUS_STOPPED : ending->status);
    report_string("message", ending->message);
    report_number("steps", (double)esorun_figure(host->esorun, ESORUN_STEPS));
    report_number("seconds", (double)esorun_figure(host->esorun, ESORUN_MICROSECONDS) / 1e6);
    if (host->is_output_cut)
        report_number("cappedAt", OUTPUT_CAP);
    if (ending_is_normal(ending))
        report_string("whyEnded", session->run->why_ended);
    else
        report_span(&host->spans, ending->position, 0);
    if (session->started)
        run_attempt(session->run, add_final_state, session);
    report_send();
    spans_free(&host->spans);
}
