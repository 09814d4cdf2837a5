#include "web/bridge/frame.h"

#include "esorun/inspect.h"
#include "esorun/integer.h"
#include "tools/doc/doc.h"
#include "web/bridge/report.h"

enum {
    EXCERPT_MARGIN = 16, /* In bytes, on each side of the instruction. */
    STATE_BUDGET = 400,  /* This and the next are in characters. */
    ITEM_BUDGET = 60,
    ITEMS_AT_EACH_END = 16,
    MAX_PARTS = 64,
    PRINT_BUFFER_SIZE = 4096,
};

/* ---- The next step ---- */

/* Reports a piece of the text with a little of its line on each side. */
static void report_excerpt(Text text, size_t start, size_t end)
{
    size_t from = start, to = end;
    while (from > 0 && text.bytes[from - 1] != '\n' &&
           (start - from < EXCERPT_MARGIN || utf8_is_continuation(text.bytes[from])))
        from--;
    while (to < text.length && text.bytes[to] != '\n' &&
           (to - end < EXCERPT_MARGIN || utf8_is_continuation(text.bytes[to])))
        to++;
    report_utf8("before", text.bytes + from, start - from);
    report_utf8("text", text.bytes + start, end - start);
    report_utf8("after", text.bytes + end, to - end);
}

/* Returns what the reference says that an instruction does, or NULL. */
static const char *summary_of(const Reference *reference, Text instruction)
{
    const char *summary = NULL;
    Relevance best = RELEVANCE_NONE;
    for (size_t i = 0; reference && i < reference->entry_count; i++) {
        const Relevance relevance = doc_relevance(&reference->entries[i], instruction);
        const bool is_the_same = relevance == RELEVANCE_USE || relevance >= RELEVANCE_NAME;
        if (is_the_same && relevance > best) {
            best = relevance;
            summary = reference->entries[i].summary;
        }
    }
    return summary;
}

void report_next_step(const Session *session, SpanMap *spans)
{
    const Source *source = &session->run->source;
    const Step step = session->language->next_step(session->machine);
    const Reference *reference = session->language->reference;
    Text text = text_of(step.instruction);
    report_open_object("next");
    if (step.position != NO_POSITION) {
        report_span(spans, step.position, step.length);
        report_excerpt(source->text, step.position, step.position + step.length);
        text = (Text){source->text.bytes + step.position, step.length};
    }
    const Text name = step.instruction[0] ? text_of(step.instruction) : text;
    const char *summary = summary_of(reference, name);
    report_text("name", name);
    report_string("does", summary ? summary : summary_of(reference, text));
    report_close();
}

/* ---- The state ---- */

void report_state(const Session *session, const char *key)
{
    uint8_t buffer[PRINT_BUFFER_SIZE];
    Output output = output_to_memory(&session->run->heap, buffer, sizeof buffer);
    session->language->print_state(session->machine, &output, STATE_BUDGET);
    report_text(key, output_contents(&output));
}

static void report_items(const Session *session, size_t variable, const char *key, size_t from,
                         size_t to)
{
    uint8_t buffer[PRINT_BUFFER_SIZE];
    report_open_list(key);
    for (size_t item = from; item < to; item++) {
        Output output = output_to_memory(&session->run->heap, buffer, sizeof buffer);
        session->language->inspector->print_item(session->machine, variable, item, &output,
                                                 ITEM_BUDGET);
        report_text(NULL, output_contents(&output));
    }
    report_close();
}

/* Reports one value, or else the two ends of a sequence. */
static void report_variable(const Session *session, size_t variable)
{
    const Inspector *inspector = session->language->inspector;
    const size_t count =
        inspector->item_count ? inspector->item_count(session->machine, variable) : NOT_A_SEQUENCE;
    if (count == NOT_A_SEQUENCE) {
        uint8_t buffer[PRINT_BUFFER_SIZE];
        Output output = output_to_memory(&session->run->heap, buffer, sizeof buffer);
        inspector->print_variable(session->machine, variable, &output, STATE_BUDGET);
        report_text("value", output_contents(&output));
        return;
    }
    const size_t head = size_min(count, ITEMS_AT_EACH_END);
    const size_t tail = size_min(count - head, ITEMS_AT_EACH_END);
    report_number("count", (double)count);
    report_items(session, variable, "head", 0, head);
    report_items(session, variable, "tail", count - tail, count);
}

void report_parts(const Session *session)
{
    const Inspector *inspector = session->language->inspector;
    report_open_list("parts");
    if (inspector && inspector->variable_name) {
        for (size_t variable = 0; variable < MAX_PARTS; variable++) {
            const Text name = inspector->variable_name(session->machine, variable);
            if (name.length == 0)
                break;
            report_open_object(NULL);
            report_text("name", name);
            report_variable(session, variable);
            report_close();
        }
    } else {
        report_open_object(NULL);
        report_string("name", "state");
        report_state(session, "value");
        report_close();
    }
    report_close();
}
