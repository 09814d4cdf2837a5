#include "web/bridge/bridge.h"

#include "esorun/integer.h"
#include "web/bridge/frame.h"
#include "web/bridge/report.h"

#include <string.h>

/* A page slows down as its text grows, so it is given no more than this. */
enum {
    OUTPUT_CAP = 128 << 10,
    MESSAGES_CAP = 32 << 10,
};

/* What messages call the program. */
#define PROGRAM_NAME "code"

typedef struct Host {
    Esorun *esorun;
    Session *session;
    Text input;                          /* What the program has yet to be given. */
    size_t output_count, messages_count; /* Of bytes that the page has been given. */
    bool is_output_cut, are_messages_cut;
} Host;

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

static void host_run(Host *host, Text code)
{
    esorun_set_input(host->esorun, read_input, host);
    esorun_set_output(host->esorun, write_output, host);
    esorun_set_messages(host->esorun, write_messages, host);
    esorun_run(host->esorun, PROGRAM_NAME, code.bytes, code.length);
}

/* Returns how the run ended, which writing its state may overwrite. */
static Ending dump_state_if_asked(Host *host)
{
    const Run *run = host->session->run;
    const Ending ending = run->outcome;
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

static void report_outcome(const Host *host, const Ending *ending)
{
    Session *session = host->session;
    report_begin("outcome");
    report_number("status", host->is_output_cut ? STATUS_STOPPED : ending->status);
    report_string("message", ending->message);
    report_number("steps", (double)esorun_figure(host->esorun, ESORUN_STEPS));
    report_number("seconds", (double)esorun_figure(host->esorun, ESORUN_MICROSECONDS) / 1e6);
    if (host->is_output_cut)
        report_number("cappedAt", OUTPUT_CAP);
    if (!ending_is_normal(ending))
        report_span(&session->run->source, ending->position, 0);
    if (session->started)
        run_attempt(session->run, add_final_state, session);
    report_send();
}

void bridge_run(Esorun *esorun, const uint8_t *code, size_t code_length, const uint8_t *input,
                size_t input_length)
{
    Host host = {esorun, session_of(esorun), {input, input_length}};
    host_run(&host, (Text){code, code_length});
    const Ending ending = dump_state_if_asked(&host);
    report_outcome(&host, &ending);
}

/* ---- A run that is watched ---- */

struct Observer {
    Session *session;
    uint64_t first, end; /* Frames are wanted from the first step count up to the second. */
    bool has_enough;
};

static void begin_frame(const Session *session)
{
    report_begin("frame");
    report_number("step", (double)run_step_count(session->run));
    report_parts(session);
}

static uint64_t before_step(Observer *observer)
{
    Run *run = observer->session->run;
    const uint64_t step = run_step_count(run);
    if (step < observer->first)
        return observer->first - step;
    observer->has_enough = step >= observer->end;
    if (observer->has_enough)
        unwind_silently(&run->unwinder);
    begin_frame(observer->session);
    report_number("written", (double)output_count(&run->out));
    report_next_step(observer->session);
    report_send();
    return 1;
}

static void report_last_frame(void *session)
{
    begin_frame(session);
    report_send();
}

void bridge_watch(Esorun *esorun, const uint8_t *code, size_t code_length, const uint8_t *input,
                  size_t input_length, double first, double count)
{
    static const ObserverHooks hooks = {.before_step = before_step};
    Host host = {esorun, session_of(esorun), {input, input_length}};
    Observer observer = {host.session, (uint64_t)first, (uint64_t)first + (uint64_t)count};
    esorun_set(esorun, "no-optimize", NULL);
    run_observe(host.session->run, &observer, &hooks);
    host_run(&host, (Text){code, code_length});

    Ending ending = {STATUS_STOPPED, NO_POSITION};
    if (!observer.has_enough) {
        ending = dump_state_if_asked(&host);
        if (host.session->started)
            run_attempt(host.session->run, report_last_frame, host.session);
    }
    report_outcome(&host, &ending);
}

/* ---- The size ---- */

static void report_size(void *context)
{
    const Session *session = context;
    uint8_t buffer[256];
    Output output = output_to_memory(&session->run->heap, buffer, sizeof buffer);
    session_print_statistics(session, &output);
    report_begin("size");
    report_text("lines", output_contents(&output));
    report_send();
}

void bridge_measure(Esorun *esorun, const uint8_t *code, size_t code_length)
{
    Session *session = session_of(esorun);
    esorun_set(esorun, "no-optimize", NULL);
    esorun_set(esorun, "max-steps", "0");
    esorun_run(esorun, PROGRAM_NAME, code, code_length);
    if (session->machine)
        run_attempt(session->run, report_size, session);
}
