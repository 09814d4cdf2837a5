#include "tools/debugger/breakpoints.h"

#include "esorun/inspect.h"
#include "esorun/lexer.h"
#include "esorun/show.h"

#include <inttypes.h>
#include <string.h>

/* Takes a number, and returns whether there was one. One that is too large is no line or column. */
static bool take_number(Lexer *lexer, uint32_t *number)
{
    const Text digits = lexer_take_digits(lexer, 10);
    uint64_t value;
    *number = digits_value(digits, 10, &value) && value < UINT32_MAX ? (uint32_t)value : UINT32_MAX;
    return digits.length > 0;
}

/* Looks for the first instruction that ends after a position. */
typedef struct PlaceSearch {
    PlaceList list; /* First, so that a pointer to it is one to the whole. */
    Position wanted, found;
} PlaceSearch;

static void consider_place(PlaceList *list, Position position, size_t length)
{
    PlaceSearch *search = (PlaceSearch *)list;
    if (search->found == NO_POSITION && position + length > search->wanted)
        search->found = position;
}

/* Returns the position of the first instruction at or after this one, or NO_POSITION. */
static Position instruction_from(const Session *program, Position position)
{
    const Inspector *inspector = program->language->inspector;
    if (!inspector || position == NO_POSITION)
        return position;
    PlaceSearch search = {{consider_place}, position, NO_POSITION};
    inspector->list_places(program->machine, &search.list);
    return search.found;
}

/* Reads LINE or LINE:COLUMN. If no instruction is there, it takes the next, and sets `moved`. */
static bool find_in_source(const Session *program, Text place, Breakpoint *breakpoint, bool *moved)
{
    const Source *source = &program->run->source;
    Lexer lexer = lexer_over(program->run, place);
    Location location = {.column = 1};
    if (!take_number(&lexer, &location.line))
        return false;
    const bool has_column = lexer_accept(&lexer, ':');
    if ((has_column && !take_number(&lexer, &location.column)) || !lexer_at_end(&lexer) ||
        location.line == 0 || location.column == 0)
        return false;

    const Position exact = source_find(source, location);
    const uint32_t first_line = source_locate(source, 0).line;
    const Location next_line = {location.line < first_line ? first_line : location.line + 1, 1};
    const Position found =
        instruction_from(program, exact != NO_POSITION ? exact : source_find(source, next_line));
    if (found == NO_POSITION)
        return false;
    if (has_column) {
        *moved = exact == NO_POSITION || found > exact;
        breakpoint->position = *moved ? found : exact;
    } else {
        breakpoint->line = source_locate(source, found).line;
        *moved = breakpoint->line != location.line;
    }
    return true;
}

/* Finds the event with this name, or all events if the name is empty. */
static bool find_event(const Language *language, Text name, Breakpoint *breakpoint)
{
    for (size_t i = 0; i < language->event_count; i++)
        if (name.length == 0 || text_equals(name, text_of(language->events[i])))
            breakpoint->events |= 1U << i;
    return breakpoint->events != 0;
}

/* Finds a label or a function. Colons around a label tell it from a line number. */
static bool find_label(const Session *program, Text name, Breakpoint *breakpoint)
{
    if (!program->language->find_label)
        return false;
    if (name.length > 2 && name.bytes[0] == ':' && name.bytes[name.length - 1] == ':')
        name = (Text){name.bytes + 1, name.length - 2};
    Position position = program->language->find_label(program->machine, name);
    if (position == NO_POSITION)
        position = program->language->find_label(program->machine, bare_name(name));
    *breakpoint = (Breakpoint){.position = position, .is_label = true};
    return breakpoint->position != NO_POSITION;
}

static void refuse_place(const Session *program, Text place)
{
    const Language *language = program->language;
    Output *err = run_stderr(program->run);
    if (place.length > 0)
        output_format(err, "the program has no place %s; ", quote_text(place).string);
    output_string(err, "break at LINE, or LINE:COLUMN");
    const bool has_functions = language->inspector && language->inspector->function_at;
    if (language->find_label && !has_functions)
        output_string(err, ", or a label");
    else if (language->find_label && program->run->source.is_annotated)
        output_string(err, ", or the name of a function");
    for (size_t i = 0; i < language->event_count; i++)
        output_format(err, ", or %s", language->events[i]);
    output_byte(err, '\n');
}

static void describe(const Session *program, const Breakpoint *breakpoint)
{
    Output *err = run_stderr(program->run);
    if (breakpoint->is_watch) {
        output_format(err, "watch %" PRIu64 " on ", breakpoint->number);
        show_text(err, variable_name(program, breakpoint->watch.variable));
        output_format(err, ", which is %s\n", breakpoint->watch.brief);
        return;
    }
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

static bool has_room(const Breakpoints *breakpoints, const Session *program)
{
    if (breakpoints->count == MAX_BREAKPOINTS)
        output_format(run_stderr(program->run), "there can be only %d breakpoints; delete one\n",
                      MAX_BREAKPOINTS);
    return breakpoints->count < MAX_BREAKPOINTS;
}

static void keep(Breakpoints *breakpoints, const Session *program, Breakpoint *breakpoint)
{
    breakpoint->number = ++breakpoints->last_number;
    breakpoints->items[breakpoints->count++] = *breakpoint;
    describe(program, breakpoint);
}

void breakpoints_add(Breakpoints *breakpoints, const Session *program, Text place)
{
    Breakpoint breakpoint = {.position = NO_POSITION};
    bool moved = false;
    if (!has_room(breakpoints, program))
        return;
    if (!find_event(program->language, place, &breakpoint) &&
        !find_in_source(program, place, &breakpoint, &moved) &&
        !find_label(program, place, &breakpoint)) {
        refuse_place(program, place);
        return;
    }
    if (moved)
        output_format(run_stderr(program->run),
                      "there is no instruction at %s, so it is moved to the next\n",
                      quote_text(place).string);
    keep(breakpoints, program, &breakpoint);
}

void breakpoints_add_watch(Breakpoints *breakpoints, const Session *program, Text name)
{
    size_t variable;
    if (has_room(breakpoints, program) && variable_find(program, name, &variable))
        keep(breakpoints, program,
             &(Breakpoint){
                 .position = NO_POSITION, .is_watch = true, .watch = watch_of(program, variable)});
}

void breakpoints_delete(Breakpoints *breakpoints, const Session *program, uint64_t number)
{
    Output *err = run_stderr(program->run);
    for (size_t i = 0; i < breakpoints->count; i++) {
        Breakpoint *breakpoint = &breakpoints->items[i];
        if (breakpoint->number == number) {
            output_format(err, "deleted %s %" PRIu64 "\n",
                          breakpoint->is_watch ? "watch" : "breakpoint", number);
            memmove(breakpoint, breakpoint + 1, (--breakpoints->count - i) * sizeof *breakpoint);
            return;
        }
    }
    output_format(err, "there is no breakpoint %" PRIu64 "\n", number);
}

void breakpoints_list(const Breakpoints *breakpoints, const Session *program)
{
    if (breakpoints->count == 0)
        output_string(run_stderr(program->run), "there are no breakpoints or watches\n");
    for (size_t i = 0; i < breakpoints->count; i++)
        describe(program, &breakpoints->items[i]);
}

bool breakpoints_report_changes(Breakpoints *breakpoints, const Session *program)
{
    bool has_changed = false;
    for (size_t i = 0; i < breakpoints->count; i++) {
        Breakpoint *breakpoint = &breakpoints->items[i];
        Watch now;
        if (!breakpoint->is_watch || !watch_has_changed(program, &breakpoint->watch, &now))
            continue;
        Output *err = run_stderr(program->run);
        output_format(err, "watch %" PRIu64 ": ", breakpoint->number);
        show_text(err, variable_name(program, now.variable));
        output_format(err, " was %s, and is now %s\n", breakpoint->watch.brief, now.brief);
        breakpoint->watch = now;
        has_changed = true;
    }
    return has_changed;
}

void breakpoints_renew_watches(Breakpoints *breakpoints, const Session *program)
{
    for (size_t i = 0; i < breakpoints->count; i++)
        if (breakpoints->items[i].is_watch)
            breakpoints->items[i].watch = watch_of(program, breakpoints->items[i].watch.variable);
}

/* Whether a step enters the line: it comes from another line, or goes back within this one. */
static bool enters_line(const Source *source, uint32_t line, Position position, Position previous)
{
    return position != NO_POSITION && source_locate(source, position).line == line &&
           (previous >= position || source_locate(source, previous).line != line);
}

/* Whether the step is at the breakpoint's position. If a function starts with a block, each pass
 * through that is a step there too, with a name of its own. Those are no calls of the function. */
static bool covers(const Step *step, const Breakpoint *breakpoint)
{
    const Position position = breakpoint->position;
    return position != NO_POSITION && position >= step->position &&
           position - step->position < step->length &&
           !(breakpoint->is_label && *step->instruction);
}

const Breakpoint *breakpoints_hit(const Breakpoints *breakpoints, const Source *source,
                                  const Step *step, Position previous)
{
    for (size_t i = 0; i < breakpoints->count; i++) {
        const Breakpoint *breakpoint = &breakpoints->items[i];
        if ((breakpoint->events & step->events) || covers(step, breakpoint) ||
            (breakpoint->line && enters_line(source, breakpoint->line, step->position, previous)))
            return breakpoint;
    }
    return NULL;
}
