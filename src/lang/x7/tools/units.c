#include "lang/x7/tools/units.h"

#include <string.h>

Scanner unit_scanner(const Units *units, const Unit *unit)
{
    const Lexer lexer = {units->run, units_text(units, 0, unit->end), unit->start};
    return x7_scanner(lexer, NOTATION_MIXED, false);
}

const Unit *units_find(const Units *units, Text name)
{
    const uint32_t index = table_find(&units->run->heap, &units->functions, name);
    return index == TABLE_MISSING ? NULL : &units->at[index];
}

static Position line_start(const Units *units, Position position)
{
    while (position > 0 && units->run->source.text.bytes[position - 1] != '\n')
        position--;
    return position;
}

static Position line_end(const Units *units, Position position)
{
    Lexer lexer = lexer_at(units->run, position);
    lexer_take_until(&lexer, '\n');
    return lexer_position(&lexer);
}

static void add_unit(Units *units, Unit unit)
{
    Heap *heap = &units->run->heap;
    const uint32_t index = (uint32_t)units->count;
    unit.lead = index > 0 ? units->at[index - 1].tail_end + 1 : 0;
    unit.end = unit.tail_end = line_end(units, unit.code_end);
    unit.number = unit.kind == UNIT_NUMBERED ? ++units->numbered_count : 0;
    MEMORY_RESERVE(heap, units->at, units->capacity, units->count + 1);
    units->at[units->count++] = unit;
    if (unit.kind == UNIT_FUNCTION) {
        Unit *first = &units->at[table_add(heap, &units->functions, unit.name, index)];
        first->is_first = true;
        first->newest = index;
    }
}

/* Notes what a token other than a line end means for its unit, and for the whole. */
static void note_token(Units *units, Unit *unit, const Token *token)
{
    const bool is_variable = token->kind == TOKEN_LOAD || token->kind == TOKEN_STORE;
    if (token->text.length == 0) {
        unit->open_blocks++;
        return;
    }
    unit->code_end = token->position + (Position)token->text.length;
    if (token->kind == TOKEN_FUNCTION) {
        unit->kind = UNIT_FUNCTION;
        unit->name = x7_name_in(token->text);
    } else if (is_variable || token->kind == TOKEN_NAME) {
        const Text name = x7_name_in(token->text);
        table_add(&units->run->heap, &units->names, name, 0);
        units->is_annotated |= name.length + 1 < token->text.length;
    }
    units->calls_by_number |= token->kind == TOKEN_CALL;
    units->is_annotated |= token->kind == TOKEN_FUNCTION || token->kind == TOKEN_TEXT;
}

/* A line with no code is a unit only if it has a number: if a numbered line with code follows it in
 * its passage. */
static void add_blank_lines(Units *units, Position start, Position end)
{
    for (; start < end; start = line_end(units, start) + 1)
        add_unit(units, (Unit){UNIT_NUMBERED, .start = start, .code_end = start});
}

static void add_passage(Units *units, const Passage *passage)
{
    const UnitKind kind = passage->kind == PASSAGE_LINE ? UNIT_TYPED : UNIT_NUMBERED;
    const size_t count_before = units->count;
    Position rest = passage->start;
    Unit unit = {kind, .start = NO_POSITION};
    Scanner scanner = x7_scanner(passage_lexer(units->run, passage), NOTATION_MIXED, false);
    for (Token token; x7_scan(&scanner, &token);) {
        if (token.kind != TOKEN_LINE_END) {
            unit.start = unit.start == NO_POSITION ? line_start(units, token.position) : unit.start;
            note_token(units, &unit, &token);
        } else if (unit.start != NO_POSITION) {
            if (unit.kind == UNIT_NUMBERED)
                add_blank_lines(units, rest, unit.start);
            add_unit(units, unit);
            rest = units->at[units->count - 1].end + 1;
            unit = (Unit){kind, .start = NO_POSITION};
        }
    }
    if (passage->kind != PASSAGE_DEFINITION && units->count > count_before) {
        units->at[units->count - 1].runs = true;
        units->at[units->count - 1].tail_end = passage->end;
    }
}

/* A comment can stand only between the code of one line and that of the next. */
static bool has_comment(const Units *units)
{
    Position from = 0;
    for (size_t i = 0; i <= units->count; i++) {
        const bool is_unit = i < units->count;
        const Position to = is_unit ? units->at[i].start : (Position)units->run->source.text.length;
        if (from < to && memchr(units->run->source.text.bytes + from, '#', to - from))
            return true;
        from = is_unit ? units->at[i].code_end : from;
    }
    return false;
}

Units units_of(Run *run, Passages passages)
{
    Units units = {run};
    for (size_t i = 0; i < passages.count; i++)
        add_passage(&units, &passages.at[i]);
    units.is_annotated = units.is_annotated || has_comment(&units);
    return units;
}

void units_free(Units *units)
{
    Heap *heap = &units->run->heap;
    memory_free(heap, units->at, units->capacity * sizeof *units->at);
    table_free(heap, &units->functions);
    table_free(heap, &units->names);
}
