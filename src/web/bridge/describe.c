#include "web/bridge/bridge.h"

#include "lang/registry.h"
#include "lib/choices.h"
#include "lib/session.h"
#include "tools/doc/doc.h"
#include "web/bridge/report.h"

static void report_option(const LanguageOption *option)
{
    report_open_object(NULL);
    report_string("name", option->name);
    report_string("help", option->help);
    report_truth("isAction", option->act != NULL);
    report_string("takesInput", option->takes_input);
    if (option->choices) {
        report_open_list("choices");
        for (const char *choices = option->choices; choices;)
            report_text(NULL, next_choice(&choices));
        report_close();
    }
    report_close();
}

static void report_entry(const ReferenceEntry *entry)
{
    report_open_object(NULL);
    report_string("heading", entry->heading);
    report_string("form", entry->form ? entry->form : entry->instruction);
    report_string("name", entry->name);
    report_string("summary", entry->summary);
    report_string("details", entry->details);
    report_open_object("example");
    report_string("program", entry->example.program);
    report_string("options", entry->example.options);
    report_string("input", entry->example.input);
    report_string("output", entry->example.output);
    report_string("state", entry->example.state);
    report_close();
    report_close();
}

static void report_language(const Language *language)
{
    report_begin("language");
    report_open_object("language");
    report_string("name", language->name);
    report_string("alias", language->alias);
    report_string("summary", language->summary);
    report_truth("hasInput", !language->has_no_input);
    report_truth("mayBeBinary", language->source_rules.may_be_binary);
    report_truth("canGenerate", language->generate != NULL);
    report_string("whyNoGenerate", language->why_no_generate);
    report_open_list("options");
    for (size_t i = 0; i < language->option_count; i++)
        report_option(&language->options[i]);
    report_close();
    report_open_list("reference");
    for (size_t i = 0; reference_at(language->reference, i); i++)
        report_entry(reference_at(language->reference, i));
    report_send();
}

void bridge_describe(void)
{
    for (size_t i = 0; registry_at(i); i++)
        report_language(registry_at(i));
}

void bridge_search(Esorun *esorun, const uint8_t *topic, size_t topic_length)
{
    const Reference *reference = session_of(esorun)->language->reference;
    for (size_t i = 0; reference_at(reference, i); i++) {
        const Relevance relevance =
            doc_relevance(reference_at(reference, i), (Text){topic, topic_length});
        if (relevance == RELEVANCE_NONE)
            continue;
        report_begin("match");
        report_number("entry", (double)i);
        report_number("relevance", relevance);
        report_send();
    }
}
