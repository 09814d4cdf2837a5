/* A program runs only its last line or function, but the REPL has run many. So the definitions come
 * first, and then something that runs the rest in turn:
 *
 *     typed                 plain         typed                   annotated
 *
 *     \def d*               d*            \def d*                 # Saved from the REPL.
 *     3                     3             \def (twice) ;1;1       (line-1) d*
 *     ;1                    ;1            2T3                     (twice) ;(line-1);(line-1)
 *                           ;2;3          ;(twice)                (main)
 *                                                                     2T3`
 *                                                                     ;(twice)
 */
#include "lang/x7/tools/save.h"

#include "esorun/annotation.h"
#include "esorun/diag.h"
#include "esorun/show.h"
#include "lang/x7/tools/units.h"

#include <inttypes.h>
#include <stdio.h>

#define INDENT "    "

static void write_line(Output *output, Text text)
{
    output_text(output, text);
    output_byte(output, '\n');
}

/* ---- A plain program ---- */

static void write_plain_lines(const Units *units, UnitKind kind, Output *output)
{
    for (const Unit *unit = units->at; unit < units->at + units->count; unit++)
        if (unit->kind == kind)
            write_line(output, units_text(units, unit->start, unit->end));
}

/* The last line calls those that ran, unless only the line before it did. Even then it is needed if
 * there would be no call at all, as \load takes such a file a line at a time. */
static void write_plain(const Units *units, Output *output)
{
    size_t run_count = 0;
    for (size_t i = 0; i < units->count; i++)
        run_count += units->at[i].runs;
    write_plain_lines(units, UNIT_NUMBERED, output);
    write_plain_lines(units, UNIT_TYPED, output);
    const size_t typed_count = units->count - units->numbered_count;
    const bool ends_with_run = typed_count > 0 || units->at[units->count - 1].runs;
    if (run_count == 1 && ends_with_run && (units->count == 1 || units->calls_by_number))
        return;
    if (run_count == 0)
        output_string(output, "{}");
    if (run_count == 0 && !units->calls_by_number)
        output_format(output, "\n;%zu", units->count + 1);
    uint32_t last_typed = units->numbered_count;
    for (const Unit *unit = units->at; unit < units->at + units->count; unit++)
        if (unit->runs)
            output_format(output, ";%" PRIu32, unit->number ? unit->number : ++last_typed);
    output_byte(output, '\n');
}

/* ---- An annotated program ---- */

typedef struct Saver {
    const Units *units;
    Output *output;
    Table stored; /* The variables that the program stores in. */
} Saver;

/* Writes (line-N) for that numbered line, or (main) for 0. If the lines already use the name, a
 * number is added to it. */
static void write_new_name(const Saver *s, uint32_t line)
{
    const Units *units = s->units;
    char name[48];
    const size_t length = (size_t)(line > 0 ? snprintf(name, sizeof name, "line-%" PRIu32, line)
                                            : snprintf(name, sizeof name, "main"));
    for (uint32_t version = 2;
         units_find(units, text_of(name)) ||
         table_find(&units->run->heap, &units->names, text_of(name)) != TABLE_MISSING;
         version++)
        snprintf(name + length, sizeof name - length, "-%" PRIu32, version);
    output_format(s->output, "(%s)", name);
}

/* Writes the unit without its lead, and with a name in place of each call by number. If more code
 * will follow in the same function, the blocks that the unit's end closed are closed by backticks.
 */
static void write_body(Saver *s, const Unit *unit, bool is_followed)
{
    const Units *units = s->units;
    Position written = unit->start;
    Scanner scanner = unit_scanner(units, unit);
    for (Token token; x7_scan(&scanner, &token);) {
        if (token.kind == TOKEN_STORE)
            table_add(&units->run->heap, &s->stored, x7_name_in(token.text), 0);
        if (token.kind == TOKEN_CALL) {
            output_text(s->output, units_text(units, written, token.position + 1));
            write_new_name(s, x7_called_line(&token));
            written = token.position + (Position)token.text.length;
        }
    }
    output_text(s->output, units_text(units, written, unit->code_end));
    output_repeat(s->output, '`', is_followed ? unit->open_blocks : 0);
    write_line(s->output, units_text(units, unit->code_end, unit->end));
}

/* The first unit's lead has been written already, as it holds the heading and the options. */
static void write_lead(const Saver *s, const Unit *unit)
{
    if (unit > s->units->at)
        output_text(s->output, units_text(s->units, unit->lead, unit->start));
}

/* A function stands where it was first defined, after the comments that it had there. */
static void write_definition(Saver *s, const Unit *unit, bool is_followed)
{
    const Unit *newest = unit->kind == UNIT_FUNCTION ? &s->units->at[unit->newest] : unit;
    const Text old_lead = units_text(s->units, unit->lead, unit->start);
    const Text new_lead = units_text(s->units, newest->lead, newest->start);
    write_lead(s, unit);
    if (!text_equals(old_lead, new_lead))
        write_lead(s, newest);
    if (unit->kind == UNIT_NUMBERED) {
        write_new_name(s, unit->number);
        output_byte(s->output, ' ');
    }
    write_body(s, newest, is_followed);
    if (unit->tail_end > unit->end)
        write_line(s->output, units_text(s->units, unit->end + 1, unit->tail_end));
}

/* Returns the function that the typed lines can be added to, or NULL. That is the last of a program
 * that was loaded before anything else ran, if nothing calls it and it is not loaded again. */
static const Unit *find_entry(const Units *units)
{
    const Unit *entry = NULL;
    bool has_run = false;
    for (const Unit *unit = units->at; unit < units->at + units->count; unit++) {
        if (unit->runs && unit->kind == UNIT_FUNCTION) {
            if (has_run && (!entry || units_find(units, unit->name) == entry))
                return NULL;
            entry = has_run ? entry : units_find(units, unit->name);
        }
        has_run |= unit->runs;
    }
    const bool is_called =
        entry && table_find(&units->run->heap, &units->names, entry->name) != TABLE_MISSING;
    return is_called ? NULL : entry;
}

/* Writes, as a line of the last function, what makes the unit run. */
static void write_run(Saver *s, const Unit *unit, const char *indent, bool is_followed)
{
    if (unit->kind == UNIT_TYPED) {
        write_lead(s, unit);
        output_string(s->output, indent);
        write_body(s, unit, is_followed);
        return;
    }
    output_format(s->output, "%s;", indent);
    if (unit->kind == UNIT_NUMBERED) {
        write_new_name(s, unit->number);
    } else {
        output_byte(s->output, '(');
        output_text(s->output, unit->name);
        output_byte(s->output, ')');
    }
    output_byte(s->output, '\n');
}

static void write_last_function(Saver *s, const Unit *entry)
{
    const Units *units = s->units;
    size_t runs_left = 0;
    for (size_t i = 0; i < units->count; i++)
        runs_left += units->at[i].runs;
    const bool is_bare = units->count == 1 && units->at[0].kind == UNIT_TYPED;
    if (entry) {
        write_definition(s, entry, --runs_left > 0);
    } else if (!is_bare && units->count > 0) {
        write_new_name(s, 0);
        output_byte(s->output, '\n');
    }
    for (const Unit *unit = units->at; unit < units->at + units->count; unit++)
        if (unit->runs && !(unit->kind == UNIT_FUNCTION && units_find(units, unit->name) == entry))
            write_run(s, unit, is_bare ? "" : INDENT, --runs_left > 0);
}

/* Whether the program has the unit's code. A function that has been replaced is left out. */
static bool is_kept(const Units *units, const Unit *unit)
{
    return unit->kind != UNIT_FUNCTION || &units->at[units_find(units, unit->name)->newest] == unit;
}

/* Warns of each way in which the program will not do what the lines did. */
static void warn_of_differences(const Saver *s)
{
    const Units *units = s->units;
    Run *run = units->run;
    const Unit *last_typed = NULL;
    for (const Unit *unit = units->at; unit < units->at + units->count; unit++) {
        last_typed = unit->kind == UNIT_TYPED ? unit : last_typed;
        if (!is_kept(units, unit))
            continue;
        const Unit *first = unit->kind == UNIT_FUNCTION ? units_find(units, unit->name) : unit;
        if (last_typed && first < last_typed &&
            !text_equals(units_text(units, first->start, first->end),
                         units_text(units, unit->start, unit->end)))
            diag_warn(run, NO_POSITION,
                      "%s was replaced after lines had run; the program has only the new one, so "
                      "it may end in another state",
                      quote_text(unit->name).string);
        Scanner scanner = unit_scanner(units, unit);
        for (Token token; x7_scan(&scanner, &token);)
            if (token.kind == TOKEN_NAME && !units_find(units, x7_name_in(token.text)) &&
                table_find(&run->heap, &s->stored, x7_name_in(token.text)) == TABLE_MISSING)
                diag_warn(run, token.position,
                          "the program will not load until %s is defined or stored in",
                          quote_text(x7_name_in(token.text)).string);
    }
    diag_summarize_warnings(run);
}

static void write_annotated(const Units *units, Output *output)
{
    Saver s = {units, output};
    const Text source = units->run->source.text;
    const Text opening = units->count > 0 ? units_text(units, 0, units->at[0].start) : source;
    if (!annotation_has_heading(opening))
        output_string(output, REPL_HEADING);
    output_text(output, opening);
    output_string(output, units->count > 0 ? "" : "\n");

    const Unit *entry = find_entry(units);
    for (const Unit *unit = units->at; unit < units->at + units->count; unit++)
        if (unit != entry && (unit->kind == UNIT_NUMBERED || unit->is_first))
            write_definition(&s, unit, false);
    write_last_function(&s, entry);
    if (units->count > 0 && units->at[units->count - 1].tail_end < source.length)
        write_line(output, text_after(source, units->at[units->count - 1].tail_end + 1));
    warn_of_differences(&s);
    table_free(&units->run->heap, &s.stored);
}

void x7_write_passages(Run *run, Passages passages, Output *output)
{
    Units units = units_of(run, passages);
    (units.is_annotated ? write_annotated : write_plain)(&units, output);
    units_free(&units);
}

/* ---- \list ---- */

static void show_lines(Run *run, Output *output, Text text)
{
    Lexer lexer = lexer_over(run, text);
    do {
        show_text(output, lexer_take_until(&lexer, '\n'));
        output_byte(output, '\n');
    } while (lexer_accept(&lexer, '\n'));
}

void x7_list_definitions(Run *run, Passages passages, Output *output)
{
    Units units = units_of(run, passages);
    for (const Unit *unit = units.at; unit < units.at + units.count; unit++) {
        const Unit *shown = unit->is_first ? &units.at[unit->newest] : unit;
        if (unit->kind == UNIT_NUMBERED)
            output_format(output, ";%" PRIu32 "  ", unit->number);
        if (unit->kind == UNIT_NUMBERED || unit->is_first)
            show_lines(run, output, units_text(&units, shown->start, shown->end));
    }
    units_free(&units);
}
