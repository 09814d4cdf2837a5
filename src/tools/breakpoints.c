#include "tools/breakpoints.h"

#include "esorun/lexer.h"
#include "esorun/show.h"

#include <inttypes.h>
#include <string.h>

static bool take_number(Lexer *lexer, uint32_t *number)
{
    const Text digits = lexer_take_digits(lexer, 10);
    uint64_t value;
    *number = digits_value(digits, 10, &value) && value < UINT32_MAX ? (uint32_t)value : UINT32_MAX;
    return digits.length > 0;
}

/* Reads LINE or LINE:COLUMN. With no column, it is the line's first. */
static bool find_in_source(const Session *program, Text place, Breakpoint *breakpoint)
{
    const Source *source = &program->run->source;
    Lexer lexer = lexer_over(program->run, place);
    Location location = {.column = 1};
    if (!take_number(&lexer, &location.line))
        return false;
    const bool has_column = lexer_accept(&lexer, ':');
    if ((has_column && !take_number(&lexer, &location.column)) || !lexer_at_end(&lexer))
        return false;

    const Position position = source_find(source, location);
    if (has_column)
        breakpoint->position = position;
    else
        breakpoint->line = location.line;
    return position != NO_POSITION;
}

/* With no name, it finds every event. */
static bool find_event(const Language *language, Text name, Breakpoint *breakpoint)
{
    for (size_t i = 0; i < language->event_count; i++)
        if (name.length == 0 || text_equals(name, text_of(language->events[i])))
            breakpoint->events |= 1U << i;
    return breakpoint->events != 0;
}

/* Colons around a label tell it from a line number. */
static bool find_label(const Session *program, Text name, Breakpoint *breakpoint)
{
    if (!program->language->find_label)
        return false;
    if (name.length > 2 && name.bytes[0] == ':' && name.bytes[name.length - 1] == ':')
        name = (Text){name.bytes + 1, name.length - 2};
    *breakpoint = (Breakpoint){.position = program->language->find_label(program->machine, name)};
    return breakpoint->position != NO_POSITION;
}

static void refuse_place(const Session *program, Text place)
{
    const Language *language = program->language;
    Output *err = run_stderr(program->run);
    if (place.length > 0)
        output_format(err, "the program has no place %s; ", quote_text(place).string);
    output_string(err, "break at LINE, or LINE:COLUMN");
    if (language->find_label)
        output_string(err, ", or a label");
    for (size_t i = 0; i < language->event_count; i++)
        output_format(err, ", or %s", language->events[i]);
    output_byte(err, '\n');
}

static void describe(const Session *program, const Breakpoint *breakpoint)
{
    Output *err = run_stderr(program->run);
    output_format(err, "breakpoint %" PRIu64 " at", breakpoint->number);
    if (breakpoint->line)
        output_format(err, " line %" PRIu32, breakpoint->line);
    if (breakpoint->position != NO_POSITION) {
        const Location at = source_locate(&program->run->source, breakpoint->position);
        output_format(err, " %" PRIu32 ":%" PRIu32, at.line, at.column);
    }
    const char *joint = "each";
    for (size_t i = 0; i < program->language->event_count; i++) {
        if (breakpoint->events >> i & 1) {
            output_format(err, " %s %s", joint, program->language->events[i]);
            joint = "or";
        }
    }
    output_byte(err, '\n');
}

void breakpoints_add(Breakpoints *breakpoints, const Session *program, Text place)
{
    Breakpoint breakpoint = {.position = NO_POSITION};
    if (breakpoints->count == MAX_BREAKPOINTS) {
        output_format(run_stderr(program->run), "there can be only %d breakpoints; delete one\n",
                      MAX_BREAKPOINTS);
    } else if (find_event(program->language, place, &breakpoint) ||
               find_in_source(program, place, &breakpoint) ||
               find_label(program, place, &breakpoint)) {
        breakpoint.number = ++breakpoints->last_number;
        breakpoints->items[breakpoints->count++] = breakpoint;
        describe(program, &breakpoint);
    } else {
        refuse_place(program, place);
    }
}

bool breakpoints_delete(Breakpoints *breakpoints, uint64_t number)
{
    for (size_t i = 0; i < breakpoints->count; i++) {
        Breakpoint *breakpoint = &breakpoints->items[i];
        if (breakpoint->number == number) {
            memmove(breakpoint, breakpoint + 1, (--breakpoints->count - i) * sizeof *breakpoint);
            return true;
        }
    }
    return false;
}

/* A line is entered from another line, or by going back within it. */
static bool enters_line(const Source *source, uint32_t line, Position position, Position previous)
{
    return position != NO_POSITION && source_locate(source, position).line == line &&
           (previous >= position || source_locate(source, previous).line != line);
}

static bool covers(const Step *step, Position position)
{
    return position != NO_POSITION && position >= step->position &&
           position - step->position < step->length;
}

const Breakpoint *breakpoints_hit(const Breakpoints *breakpoints, const Source *source,
                                  const Step *step, Position previous)
{
    for (size_t i = 0; i < breakpoints->count; i++) {
        const Breakpoint *breakpoint = &breakpoints->items[i];
        if ((breakpoint->events & step->events) || covers(step, breakpoint->position) ||
            (breakpoint->line && enters_line(source, breakpoint->line, step->position, previous)))
            return breakpoint;
    }
    return NULL;
}
