/* The public interface. Each function that can fail is one attempt, so nothing unwinds through a
 * host's frames. */
#include "esorun.h"

#include "lang/registry.h"
#include "lib/session.h"
#include "lib/settings.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#define SAME(public, private) static_assert((int)(public) == (int)(private), #public)
SAME(ESORUN_OK, STATUS_OK);
SAME(ESORUN_FAILED, STATUS_FAILED);
SAME(ESORUN_USAGE, STATUS_USAGE);
SAME(ESORUN_LIMIT, STATUS_LIMIT);
SAME(ESORUN_IO, STATUS_IO);
SAME(ESORUN_STOPPED, STATUS_STOPPED);
SAME(ESORUN_AGAIN, TRANSFER_AGAIN);
SAME(ESORUN_ERROR, TRANSFER_FAILED);
SAME(ESORUN_CLOSED, TRANSFER_CLOSED);

enum {
    BUFFER_SIZE = 16 << 10
};

struct Esorun {
    Run run;
    Settings settings;
    Session session;
    bool has_run;
    uint8_t in[BUFFER_SIZE], out[BUFFER_SIZE], err[BUFFER_SIZE];
};

const char *esorun_version(void)
{
    return ESORUN_VERSION;
}

const char *esorun_language(size_t index)
{
    const Language *language = registry_at(index);
    return language ? language->name : NULL;
}

Esorun *esorun_new(const char *language)
{
    const Language *found = language ? registry_find(language) : NULL;
    Esorun *esorun = found ? calloc(1, sizeof *esorun) : NULL;
    if (!esorun)
        return NULL;
    run_init(&esorun->run);
    esorun->settings = settings_default();
    esorun->session = (Session){.run = &esorun->run, .language = found};
    esorun_set_output(esorun, NULL, NULL);
    esorun_set_messages(esorun, NULL, NULL);
    return esorun;
}

void esorun_free(Esorun *esorun)
{
    if (esorun)
        run_destroy(&esorun->run);
    free(esorun);
}

Session *session_of(Esorun *esorun)
{
    return &esorun->session;
}

/* Returns the ending's status. Unless it is a normal one, esorun_message then gives its message. */
static EsorunStatus conclude(Esorun *esorun, const Ending *ending)
{
    if (!ending_is_normal(ending))
        esorun->run.outcome = *ending;
    return (EsorunStatus)ending->status;
}

static void require(Esorun *esorun, bool condition, const char *message)
{
    if (!condition)
        run_stop(&esorun->run, STATUS_USAGE, NO_POSITION, "%s", message);
}

/* ---- Before the run ---- */

typedef struct Assignment {
    Esorun *esorun;
    const char *option, *value;
} Assignment;

static void assign(void *context)
{
    const Assignment *assignment = context;
    Esorun *esorun = assignment->esorun;
    const char *option = assignment->option ? assignment->option : "";
    require(esorun, !esorun->has_run, "an option must be set before esorun_run");
    settings_set(&esorun->run, &esorun->settings, esorun->session.language, option,
                 assignment->value);
}

EsorunStatus esorun_set(Esorun *esorun, const char *option, const char *value)
{
    /* Keep the clock from being read here, which would use up a stop that is meant for the run. */
    esorun->run.clock.credit = SIZE_MAX;
    const Ending ending = run_attempt(&esorun->run, assign, &(Assignment){esorun, option, value});
    esorun->run.clock.credit = 0;
    return conclude(esorun, &ending);
}

void esorun_set_input(Esorun *esorun, EsorunRead *read, void *context)
{
    Run *run = &esorun->run;
    run->in = read ? input_from_feed(&run->heap, (Feed){read, context, "the input"}, esorun->in,
                                     BUFFER_SIZE)
                   : input_from_memory(&run->heap, text_of(""));
}

static ptrdiff_t discard(void *context, const void *bytes, size_t length)
{
    (void)context;
    (void)bytes;
    return (ptrdiff_t)length;
}

static Output output_to_host(Esorun *esorun, Sink sink, uint8_t buffer[BUFFER_SIZE])
{
    if (!sink.write)
        sink.write = discard;
    return output_to_sink(&esorun->run.heap, sink, buffer, BUFFER_SIZE);
}

void esorun_set_output(Esorun *esorun, EsorunWrite *write, void *context)
{
    esorun->run.out = output_to_host(esorun, (Sink){write, context, "the output"}, esorun->out);
}

void esorun_set_messages(Esorun *esorun, EsorunWrite *write, void *context)
{
    esorun->run.err = output_to_host(esorun, (Sink){write, context, NULL}, esorun->err);
}

/* ---- The run ---- */

typedef struct Submission {
    Esorun *esorun;
    const char *name;
    Text source;
} Submission;

static const void *copy_of(Heap *heap, const void *bytes, size_t size)
{
    return size > 0 ? memcpy(memory_alloc(heap, size), bytes, size) : "";
}

static void load_and_perform(void *context)
{
    const Submission *submission = context;
    Esorun *esorun = submission->esorun;
    Run *run = &esorun->run;
    clock_check(&run->clock);
    settings_check(run, &esorun->settings, esorun->session.language);
    if (esorun->settings.generating) {
        session_generate(&esorun->session, submission->source);
        return;
    }
    Text source = submission->source;
    if (source.length <= SOURCE_MAX_SIZE)
        source.bytes = copy_of(&run->heap, source.bytes, source.length);
    session_load(&esorun->session,
                 copy_of(&run->heap, submission->name, strlen(submission->name) + 1), source);
    session_perform(&esorun->session);
}

EsorunStatus esorun_run(Esorun *esorun, const char *name, const void *source, size_t length)
{
    static const Ending twice = {STATUS_USAGE, NO_POSITION, "an Esorun runs only one program"};
    if (esorun->has_run)
        return conclude(esorun, &twice);
    esorun->has_run = true;

    Run *run = &esorun->run;
    Ending ending = run->outcome;
    if (ending_is_normal(&ending)) {
        Submission submission = {esorun, name ? name : "<program>",
                                 length > 0 ? (Text){source, length} : text_of("")};
        esorun->session = session_begin(run, esorun->session.language, &esorun->settings);
        ending = run_attempt(run, load_and_perform, &submission);
        session_end(&esorun->session);
    }
    run_report(run, &ending);
    return (EsorunStatus)run->outcome.status;
}

void esorun_stop(Esorun *esorun)
{
    atomic_store(&esorun->run.clock.own_request, REQUEST_STOP);
}

/* ---- After the run ---- */

const char *esorun_message(const Esorun *esorun)
{
    return esorun->run.outcome.message;
}

static void print_state(void *context)
{
    Esorun *esorun = context;
    require(esorun, esorun->settings.dumps_state, "the option dump-state was not set");
    require(esorun, esorun->session.started, "the program has not started, and has no state");
    run_relax_limits(&esorun->run);
    esorun->run.clock.hurried = false; /* Or a slow writer would lose the state in silence. */
    session_print_state(&esorun->session, &esorun->run.out);
}

EsorunStatus esorun_write_state(Esorun *esorun, EsorunWrite *write, void *context)
{
    Run *run = &esorun->run;
    const Output program_output = run->out;
    run->out = output_to_host(esorun, (Sink){write, context, "the state"}, esorun->out);
    /* A stop that came too late for the run was not meant for this. */
    if (esorun->has_run)
        atomic_store(&run->clock.own_request, REQUEST_NONE);
    const Ending ending = run_attempt(run, print_state, esorun);
    run->out = program_output;
    return conclude(esorun, &ending);
}

/* Where the outcome's message points, or line 0 if nowhere. */
static Location message_location(const Run *run)
{
    const Ending *outcome = &run->outcome;
    if (ending_is_normal(outcome) || outcome->position == NO_POSITION)
        return (Location){0, 0};
    return source_locate(&run->source, outcome->position);
}

uint64_t esorun_figure(const Esorun *esorun, EsorunFigure figure)
{
    switch (figure) {
    case ESORUN_STEPS:
        return run_step_count(&esorun->run);
    case ESORUN_MICROSECONDS:
        return (uint64_t)(esorun->session.seconds * 1e6);
    case ESORUN_PEAK_MEMORY:
        return esorun->session.peak_memory;
    case ESORUN_LINE:
        return message_location(&esorun->run).line;
    case ESORUN_COLUMN:
        return message_location(&esorun->run).column;
    }
    return 0;
}
