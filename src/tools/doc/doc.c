#include "tools/doc/doc.h"

#include "esorun/integer.h"
#include "esorun/show.h"
#include "esorun/suggest.h"
#include "tools/layout.h"

enum {
    SHORTEST_STEM = 3,
    LONGEST_ENDING = 3, /* As in "indexes" and "sorting". */
    WIDEST_LISTED_FORM = 7,
    INDENT = 4,
    LABEL_WIDTH = 10,
};

static Text text_or_empty(const char *string)
{
    return text_of(string ? string : "");
}

/* ---- Matching ---- */

static uint8_t lower_case(uint8_t byte)
{
    return byte >= 'A' && byte <= 'Z' ? (uint8_t)(byte - 'A' + 'a') : byte;
}

static bool is_letter(uint8_t byte)
{
    return lower_case(byte) >= 'a' && lower_case(byte) <= 'z';
}

static size_t common_start(Text a, Text b)
{
    size_t length = 0;
    while (length < size_min(a.length, b.length) &&
           lower_case(a.bytes[length]) == lower_case(b.bytes[length]))
        length++;
    return length;
}

static bool is_same(Text word, Text topic)
{
    return word.length == topic.length && common_start(word, topic) == word.length;
}

/* Returns whether the topic is the start of the word, or the word with an ending. */
static bool is_like(Text word, Text topic)
{
    const size_t stem = common_start(word, topic);
    return stem >= SHORTEST_STEM &&
           (stem == topic.length ||
            (stem > SHORTEST_STEM && stem + 1 >= word.length &&
             topic.length - stem <= LONGEST_ENDING) ||
            (stem == word.length && text_equals(text_after(topic, stem), text_of("s"))));
}

static bool has_word(const char *string, bool (*matches)(Text word, Text topic), Text topic)
{
    for (Text words = text_or_empty(string); words.length > 0;)
        if (matches(take_field(&words, ' '), topic))
            return true;
    return false;
}

/* Returns whether the topic is the instruction with an operand, as in ":x". A topic that starts
 * with a letter is taken as a word instead, unless it only repeats that letter, like "ggg". */
static bool is_use_of(Text instruction, Text topic)
{
    if (instruction.length == 0 || !text_starts_with(topic, instruction))
        return false;
    for (size_t i = 1; i < topic.length; i++)
        if (is_letter(topic.bytes[0]) && topic.bytes[i] != topic.bytes[0])
            return false;
    return true;
}

/* The same for a keyword of one character. Such a keyword is another way in which the instruction
 * can start, as any digit starts a number. */
static bool is_use_of_symbol(Text keyword, Text topic)
{
    return keyword.length == 1 && is_use_of(keyword, topic);
}

Relevance doc_relevance(const ReferenceEntry *entry, Text topic)
{
    const Text instruction = text_or_empty(entry->instruction);
    if (topic.length == 0)
        return RELEVANCE_NONE;
    if (text_equals(instruction, topic) || text_equals(text_or_empty(entry->form), topic))
        return RELEVANCE_INSTRUCTION;
    if (is_same(text_of(entry->name), topic))
        return RELEVANCE_NAME;
    if (has_word(entry->keywords, is_same, topic) ||
        (topic.length > 1 && has_word(entry->name, is_same, topic)))
        return RELEVANCE_KEYWORD;
    if (is_use_of(instruction, topic) || has_word(entry->keywords, is_use_of_symbol, topic))
        return RELEVANCE_USE;
    if (has_word(entry->name, is_like, topic) || has_word(entry->keywords, is_like, topic) ||
        has_word(entry->summary, is_like, topic))
        return RELEVANCE_MENTION;
    return has_word(entry->details, is_like, topic) ? RELEVANCE_DETAIL : RELEVANCE_NONE;
}

static Relevance best_relevance(const Reference *reference, Text topic)
{
    Relevance best = RELEVANCE_NONE;
    const ReferenceEntry *entry;
    for (size_t i = 0; (entry = reference_at(reference, i)) != NULL; i++) {
        const Relevance relevance = doc_relevance(entry, topic);
        best = relevance > best ? relevance : best;
    }
    return best;
}

Phrase doc_refusal(const Language *language, Text topic)
{
    const Reference *reference = language->reference;
    Suggestion suggestion = {.typed = topic};
    const ReferenceEntry *entry;
    for (size_t i = 0; (entry = reference_at(reference, i)) != NULL; i++) {
        suggestion_offer(&suggestion, text_of(entry->name));
        for (Text words = text_or_empty(entry->keywords); words.length > 0;)
            suggestion_offer(&suggestion, take_field(&words, ' '));
    }
    Phrase refusal = {""};
    phrase_add(&refusal, "%s has no instruction or topic %s", language->name,
               quote_text(topic).string);
    if (suggestion.nearest.bytes)
        phrase_add(&refusal, "; did you mean %s?", quote_text(suggestion.nearest).string);
    return refusal;
}

/* ---- Writing ---- */

static Text written_form(const ReferenceEntry *entry)
{
    return text_or_empty(entry->form ? entry->form : entry->instruction);
}

/* Returns the form to show in the list: the bare instruction, if its whole form is too wide. */
static Text listed_form(const ReferenceEntry *entry)
{
    const Text form = written_form(entry);
    return form.length <= WIDEST_LISTED_FORM ? form : text_or_empty(entry->instruction);
}

void doc_list(Pen pen, const Language *language)
{
    const Reference *reference = language->reference;
    Output *output = pen.output;
    const ReferenceEntry *entry;
    size_t form_width = 0, name_width = 0;
    for (size_t i = 0; (entry = reference_at(reference, i)) != NULL; i++) {
        if (entry->instruction) {
            form_width = size_max(form_width, layout_width(output->heap, listed_form(entry)) + 2);
            name_width = size_max(name_width, text_of(entry->name).length);
        }
    }
    for (size_t i = 0; (entry = reference_at(reference, i)) != NULL; i++) {
        if (entry->heading) {
            output_string(output, i > 0 ? "\n" : "");
            pen_write(pen, STYLE_STRONG, entry->heading);
            output_byte(output, '\n');
        }
        /* The name of a task takes the room of the instruction too. */
        const size_t taken = entry->instruction ? form_width : 0;
        output_string(output, "  ");
        layout_padded(output, listed_form(entry), taken);
        layout_padded(output, text_of(entry->name), form_width + name_width - taken);
        output_format(output, "  %s\n", entry->summary);
    }
}

/* Writes a label and its value, with each further line of the value under the first. An empty value
 * writes nothing. */
static void show_field(Output *output, const char *label, const char *value)
{
    for (Text lines = text_or_empty(value); lines.length > 0; label = "") {
        output_format(output, "%*s%-*s", INDENT, "", LABEL_WIDTH, label);
        show_text(output, take_field(&lines, '\n'));
        output_byte(output, '\n');
    }
}

static void show_example(Output *output, const Example *example)
{
    show_field(output, "example:", example->program);
    show_field(output, "options:", example->options);
    show_field(output, "input:", example->input);
    show_field(output, "output:", example->output);
    show_field(output, "state:", example->state);
    if (example->status != STATUS_OK)
        output_format(output, "%*s%-*s%d, as it %s\n", INDENT, "", LABEL_WIDTH,
                      "status:", (int)example->status,
                      example->status == STATUS_LIMIT ? "reaches a limit" : "fails");
}

static void show_entry(Pen pen, const ReferenceEntry *entry)
{
    Output *output = pen.output;
    pen_style(pen, STYLE_STRONG);
    show_text(output, written_form(entry));
    output_format(output, "%s%s:", entry->instruction ? "  " : "", entry->name);
    pen_style(pen, STYLE_PLAIN);
    output_format(output, " %s\n", entry->summary);
    if (entry->details)
        layout_paragraph(output, INDENT, text_of(entry->details));
    show_example(output, &entry->example);
}

/* Writes the entries that have exactly this relevance. `shown` counts the entries written so far,
 * so that a blank line can go between them. */
static void show_matches(Pen pen, const Reference *reference, Text topic, Relevance wanted,
                         size_t *shown)
{
    const ReferenceEntry *entry;
    for (size_t i = 0; (entry = reference_at(reference, i)) != NULL; i++) {
        if (doc_relevance(entry, topic) == wanted) {
            output_string(pen.output, (*shown)++ > 0 ? "\n" : "");
            show_entry(pen, entry);
        }
    }
}

/* Writes the best matches for the topic, and returns false if there is none. If the best is a name,
 * the entries that have the topic as a keyword follow it: "index" names one instruction, and helps
 * to find several. */
static bool show_topic(Pen pen, const Reference *reference, Text topic, size_t *shown)
{
    const Relevance best = best_relevance(reference, topic);
    if (best == RELEVANCE_NONE)
        return false;
    show_matches(pen, reference, topic, best, shown);
    if (best == RELEVANCE_NAME)
        show_matches(pen, reference, topic, RELEVANCE_KEYWORD, shown);
    return true;
}

Text doc_show(Pen pen, const Language *language, Text words)
{
    const Reference *reference = language->reference;
    Text unknown = text_of("");
    size_t shown = 0;
    if (best_relevance(reference, words) >= RELEVANCE_NAME) {
        show_topic(pen, reference, words, &shown);
        return unknown;
    }
    while (words.length > 0) {
        const Text topic = take_field(&words, ' ');
        if (!show_topic(pen, reference, topic, &shown) && unknown.length == 0)
            unknown = topic;
    }
    return unknown;
}
