/* Holds each language's table of instructions against the language, and the manual's indexes
 * against the tables. With the argument --update it rewrites those indexes instead. */
#include "esorun/reference.h"
#include "lang/registry.h"
#include "support/fixture.h"
#include "support/trial.h"
#include "tools/doc/doc.h"

#include <glob.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum {
    LONGEST_SUMMARY = 56,
    PAGE_SIZE = 1 << 18,
};

typedef void EntryCheck(const Language *language, const ReferenceEntry *entry);

static void check_every_entry(EntryCheck *check)
{
    size_t checked = 0;
    const Language *language;
    for (size_t i = 0; (language = registry_at(i)) != NULL; i++)
        for (size_t j = 0; reference_at(language->reference, j); j++) {
            check(language, reference_at(language->reference, j));
            checked++;
        }
    assert_true(checked > 0);
}

static const char *or_empty(const char *string)
{
    return string ? string : "";
}

static void run_example(const Language *language, const ReferenceEntry *entry)
{
    static Outcome outcome;
    const Example *example = &entry->example;
    char options[256], expected[1024];
    snprintf(options, sizeof options, "-l %s %s %s", language->name, or_empty(example->options),
             example->state ? "--dump-state=-" : "");
    snprintf(expected, sizeof expected, "%s%s%s", or_empty(example->output),
             or_empty(example->state), example->state ? "\n" : "");
    trial_run(&(Trial){options, example->program, example->input}, &outcome);
    if (outcome.status != example->status || strcmp(outcome.out, expected) != 0)
        fail_msg("%s, %s: %s\ngave status %d and \"%.200s\"\n%.300s", language->name, entry->name,
                 example->program, (int)outcome.status, outcome.out, outcome.err);
}

TEST(every_example_does_what_it_says)
{
    check_every_entry(run_example);
}

static void check_form(const Language *language, const ReferenceEntry *entry)
{
    const size_t length = strlen(entry->summary);
    if (length == 0 || length > LONGEST_SUMMARY || entry->summary[length - 1] == '.')
        fail_msg("%s, %s: the summary is too long, or has a full stop", language->name,
                 entry->name);
    for (size_t i = 0; reference_at(language->reference, i) != entry; i++)
        if (strcmp(reference_at(language->reference, i)->name, entry->name) == 0)
            fail_msg("%s has two entries named %s", language->name, entry->name);
}

TEST(names_are_unique_and_summaries_short)
{
    check_every_entry(check_form);
}

static void look_up(const Language *language, const ReferenceEntry *entry)
{
    Output *out = &fresh_run()->out;
    const char *const topics[] = {entry->name, entry->instruction, entry->form};
    for (size_t i = 0; i < COUNT_OF(topics); i++) {
        if (topics[i]) {
            assert_int_equal(doc_show((Pen){out}, language, text_of(topics[i])).length, 0);
            assert_contains(take_output(out), entry->summary);
        }
    }
}

TEST(every_entry_is_found_by_its_name_and_by_its_instruction)
{
    check_every_entry(look_up);
}

TEST(a_word_for_an_everyday_task_finds_its_recipe)
{
    static const char *const rows[][2] = {
        {"parse", "(parse)"},  {"split", "(split)"},        {"join", "(join)"},
        {"joining", "(join)"}, {"count", "(tally)"},        {"counting", "(tally)"},
        {"sort", "(sort)"},    {"sorting", "(sort)"},       {"format", "(format)"},
        {"words", "(words)"},  {"comment", "# six sevens"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        Output *out = &fresh_run()->out;
        doc_show((Pen){out}, registry_find("x7"), text_of(rows[i][0]));
        assert_contains(take_output(out), rows[i][1]);
    }
}

/* ---- The indexes in the manual ---- */

/* Text in a cell of a Markdown table. A bar needs its backslash even in code. */
static void write_escaped(FILE *page, const char *text, size_t length, const char *special)
{
    for (size_t i = 0; i < length; i++) {
        const unsigned char byte = (unsigned char)text[i];
        if (byte < ' ')
            fprintf(page, "\\x%02x", byte);
        else
            fprintf(page, "%s%c", strchr(special, byte) ? "\\" : "", byte);
    }
}

/* Each line becomes a code span, whose fence is longer than any run of backticks in it. */
static void write_code(FILE *page, const char *label, const char *lines)
{
    for (const char *line = or_empty(lines); *line; label = "<br>") {
        const size_t length = strcspn(line, "\n");
        size_t fence = 1;
        for (size_t i = 0, run = 0; i < length; i++) {
            run = line[i] == '`' ? run + 1 : 0;
            fence = run >= fence ? run + 1 : fence;
        }
        fputs(label, page);
        if (length > 0) {
            fprintf(page, "%.*s%s", (int)fence, "````````", fence > 1 ? " " : "");
            write_escaped(page, line, length, "|");
            fprintf(page, "%s%.*s", fence > 1 ? " " : "", (int)fence, "````````");
        }
        line += length + (line[length] == '\n');
    }
}

static void write_row(FILE *page, const ReferenceEntry *entry)
{
    const Example *example = &entry->example;
    fputs("|", page);
    write_code(page, " ", entry->form ? entry->form : entry->instruction);
    fprintf(page, " | %s | ", entry->name);
    write_escaped(page, entry->summary, strlen(entry->summary), "|\\`*_<[");
    fputs(" |", page);
    write_code(page, " ", example->program);
    write_code(page, " with ", example->options);
    write_code(page, " on the input ", example->input);
    fputs(" |", page);
    write_code(page, " ", example->output);
    write_code(page, example->output ? ", leaves " : " leaves ", example->state);
    if (example->status != STATUS_OK)
        fprintf(page, " (status %d)", (int)example->status);
    fputs(" |\n", page);
}

static void write_index(FILE *page, const Reference *reference)
{
    const ReferenceEntry *entry;
    for (size_t i = 0; (entry = reference_at(reference, i)) != NULL; i++) {
        if (entry->heading)
            fprintf(page, "\n### %s\n", entry->heading);
        if (entry->heading || i == 0)
            fputs("\n| code | name | what it does | example | result |\n|---|---|---|---|---|\n",
                  page);
        write_row(page, entry);
    }
    fputs("\n", page);
}

/* Copies the page, with a fresh index between each pair of marks. Returns how many it has. */
static size_t copy_with_indexes(const char *text, FILE *page)
{
    static const char opening[] = "<!-- index of ", closing[] = "<!-- end of index -->";
    size_t count = 0;
    for (const char *mark; (mark = strstr(text, opening)) != NULL; count++) {
        char name[32] = "";
        sscanf(mark + strlen(opening), "%31s", name);
        const Language *language = registry_find(name);
        const char *end = strstr(mark, closing);
        if (!language || !language->reference || !end) {
            fail_msg("the index of %s has no table, or no end", name);
            break;
        }
        fprintf(page, "%.*s\n", (int)((size_t)(mark - text) + strcspn(mark, "\n")), text);
        write_index(page, language->reference);
        text = end;
    }
    fputs(text, page);
    return count;
}

static bool updates;

static size_t check_page(const char *path)
{
    static char old[PAGE_SIZE], fresh[PAGE_SIZE];
    FILE *file = fopen(path, "r");
    assert_non_null(file);
    old[fread(old, 1, sizeof old - 1, file)] = '\0';
    fclose(file);

    FILE *page = fmemopen(fresh, sizeof fresh, "w");
    const size_t count = copy_with_indexes(old, page);
    fclose(page);
    if (strcmp(old, fresh) == 0)
        return count;
    if (!updates)
        fail_msg("the index in %s is stale; run this test with --update", path);
    file = fopen(path, "w");
    assert_non_null(file);
    fputs(fresh, file);
    assert_int_equal(fclose(file), 0);
    return count;
}

TEST(the_indexes_in_the_manual_are_current)
{
    glob_t pages;
    size_t indexes = 0;
    assert_int_equal(chdir(ESORUN_SOURCE_DIR), 0);
    assert_int_equal(glob("docs/*.md", 0, NULL, &pages), 0);
    for (size_t i = 0; i < pages.gl_pathc; i++)
        indexes += check_page(pages.gl_pathv[i]);
    globfree(&pages);
    assert_true(indexes > 0);
}

int main(int argc, char **argv)
{
    updates = argc > 1 && strcmp(argv[1], "--update") == 0;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_example_does_what_it_says),
        cmocka_unit_test(names_are_unique_and_summaries_short),
        cmocka_unit_test(every_entry_is_found_by_its_name_and_by_its_instruction),
        cmocka_unit_test(a_word_for_an_everyday_task_finds_its_recipe),
        cmocka_unit_test(the_indexes_in_the_manual_are_current),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
