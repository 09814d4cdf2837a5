/* What the page asks about code without running it: its glosses, its problems and its size. */
#include "web/bridge/bridge.h"

#include "esorun/annotation.h"
#include "esorun/reference.h"
#include "esorun/table.h"
#include "web/bridge/host.h"
#include "web/bridge/report.h"

#include <string.h>

/* Never called, as the step limit comes first. */
static uint64_t before_step(Observer *observer)
{
    (void)observer;
    return 1;
}

/* Loads the code as the debugger would, and takes no step. Returns whether it loaded. */
static bool load_only(Esorun *esorun, Text code)
{
    static const ObserverHooks hooks = {.before_step = before_step};
    Session *session = session_of(esorun);
    esorun_set(esorun, "no-optimize", NULL);
    esorun_set(esorun, "max-steps", "0");
    run_observe(session->run, (Observer *)session, &hooks);
    esorun_run(esorun, PROGRAM_NAME, code.bytes, code.length);
    return session->machine != NULL;
}

/* ---- Glosses ---- */

/* Gathers four numbers for each gloss: its start, its end, its kind, and the index of its meaning.
 * Each meaning is reported once, when it is first met. */
typedef struct Glossary {
    Explainer explainer; /* First, so that a pointer to it is one to the whole. */
    Session *session;
    SpanMap spans;
    Table meanings;
    uint32_t *numbers;
    size_t count, capacity;
} Glossary;

static uint32_t index_of_meaning(Glossary *glossary, Text meaning)
{
    Heap *heap = &glossary->session->run->heap;
    const uint32_t known = table_find(heap, &glossary->meanings, meaning);
    if (known != TABLE_MISSING)
        return known;
    report_text(NULL, meaning);
    meaning.bytes = memcpy(memory_alloc(heap, meaning.length), meaning.bytes, meaning.length);
    return table_add(heap, &glossary->meanings, meaning, (uint32_t)glossary->meanings.count);
}

static void add_gloss(Explainer *explainer, const Gloss *gloss)
{
    Glossary *glossary = (Glossary *)explainer;
    const Span span = span_of(&glossary->spans, gloss->position, gloss->length);
    const uint32_t numbers[] = {span.start, span.end, gloss->kind,
                                index_of_meaning(glossary, text_of(gloss->meaning))};
    MEMORY_RESERVE(&glossary->session->run->heap, glossary->numbers, glossary->capacity,
                   glossary->count + COUNT_OF(numbers));
    memcpy(glossary->numbers + glossary->count, numbers, sizeof numbers);
    glossary->count += COUNT_OF(numbers);
}

static void send_glosses(void *context)
{
    Glossary *glossary = context;
    const Session *session = glossary->session;
    const bool has_spans = spans_exist(&glossary->spans);
    report_begin("glosses");
    report_truth("isDerived", !has_spans);
    report_open_list("meanings");
    if (has_spans && session->language->reference)
        session->language->reference->explain(session->machine, &glossary->explainer);
    report_close();
    report_numbers("numbers", glossary->numbers, glossary->count);
    report_send();
}

void bridge_explain(Esorun *esorun, const uint8_t *code, size_t code_length)
{
    Session *session = session_of(esorun);
    Glossary glossary = {{add_gloss}, session, {&session->run->source}};
    if (load_only(esorun, (Text){code, code_length}))
        run_attempt(session->run, send_glosses, &glossary);
    spans_free(&glossary.spans);
}

/* ---- Problems ---- */

typedef struct Checker {
    WarningLog log; /* First, so that a pointer to it is one to the whole. */
    SpanMap spans;
} Checker;

static void begin_problem(Checker *checker, const char *severity, Position position,
                          const char *message)
{
    report_begin("problem");
    report_string("severity", severity);
    report_string("message", message);
    report_span(&checker->spans, position, 0);
}

static void send_warning(WarningLog *log, Position position, const char *message)
{
    begin_problem((Checker *)log, "warning", position, message);
    report_send();
}

void bridge_check(Esorun *esorun, const uint8_t *code, size_t code_length)
{
    Run *run = session_of(esorun)->run;
    Checker checker = {{send_warning}, {&run->source}};
    run->warning_log = &checker.log;
    esorun_set(esorun, "check", NULL);
    const EsorunStatus status = esorun_run(esorun, PROGRAM_NAME, code, code_length);

    /* A check that runs out of time or memory has found nothing wrong with the code. */
    const Ending *ending = &run->outcome;
    if (status != ESORUN_OK && (status != ESORUN_LIMIT || ending->position != NO_POSITION)) {
        begin_problem(&checker, "error", ending->position, ending->message);
        report_open_list("notes");
        for (size_t i = 0; i < ending->note_count; i++)
            report_string(NULL, ending->notes[i]);
        report_send();
    }
    run->warning_log = NULL;
    spans_free(&checker.spans);
}

/* ---- The options line, the size and the spelling ---- */

static void send_options_lines(void *context)
{
    Lexer lexer = lexer_at(context, 0);
    report_begin("options");
    report_open_list("lines");
    for (Text options; annotation_next_options(&lexer, &options);)
        report_text(NULL, options);
    report_send();
}

void bridge_options(Esorun *esorun, const uint8_t *code, size_t code_length)
{
    Run *run = session_of(esorun)->run;
    load_only(esorun, (Text){code, code_length});
    if (run->source.is_annotated)
        run_attempt(run, send_options_lines, run);
}

static void send_size(void *context)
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
    if (load_only(esorun, (Text){code, code_length}))
        run_attempt(session->run, send_size, session);
}

void bridge_spell(Esorun *esorun, const uint8_t *file, size_t file_length)
{
    if (!load_only(esorun, (Text){file, file_length}))
        return;
    report_begin("spelling");
    report_text("text", session_of(esorun)->run->source.text);
    report_send();
}
