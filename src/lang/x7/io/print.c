/* One loop prints any entry, with a stack of open containers in place of recursion. For a view it
 * also follows the levels, whose entries come in the order in which they are printed. */
#include "lang/x7/io/print.h"

#include "esorun/language.h"
#include "lang/x7/language.h"
#include "lang/x7/values/number.h"
#include "lang/x7/values/view.h"

enum {
    NARROWEST_ENTRY = 8,
    LEAST_BUDGET = 24,
    NEVER_VAST = 1 << 23, /* Parts and words of numbers. */
    VAST_BUDGET = 4000,
};

#define OFF_PATH SIZE_MAX

/* A container whose parts are being printed. */
typedef struct Opened {
    Value value;
    size_t next;
    size_t depth; /* How many levels of the view lie above it. */
    size_t entry; /* Its index in its level, or OFF_PATH if it is in none. */
} Opened;

/* A level of the view in hand, and the first of its entries that is yet to be printed. */
typedef struct Track {
    const Level *level;
    size_t next;
} Track;

typedef struct Printer {
    Output *output;
    size_t budget;
    bool shows_texts;
    uint64_t start; /* The output's count of bytes at the start. */
    Opened *opened;
    size_t opened_count, opened_capacity;
    Track *tracks;
    size_t track_count, track_capacity;
} Printer;

typedef struct Punctuation {
    const char *open, *between, *close;
} Punctuation;

static const Punctuation PUNCTUATION[] = {
    [KIND_BOX] = {"#", "", ""},
    [KIND_PAIR] = {"(", ",", ")"},
    [KIND_LIST] = {"[", ",", "]"},
    [KIND_GROUP] = {"", "&", ""},
};

static void put(const Printer *p, const char *mark)
{
    if (*mark)
        output_byte(p->output, (uint8_t)*mark);
}

static void follow_levels(Printer *p, const Level *last)
{
    p->track_count = 0;
    for (const Level *level = last; level; level = level->above)
        p->track_count++;
    MEMORY_RESERVE(p->output->heap, p->tracks, p->track_capacity, p->track_count);
    for (size_t i = p->track_count; last; last = last->above)
        p->tracks[--i] = (Track){last, 0};
}

static bool is_focus(const Printer *p, size_t depth, size_t entry)
{
    return entry != OFF_PATH && depth == p->track_count;
}

/* ---- Lists as texts ---- */

static bool is_printable(Value value)
{
    if (!is_small(value) || !is_scalar(small_of(value)))
        return false;
    const Character code = (Character)small_of(value);
    const bool is_control = code < ' ' || (code >= 0x7F && code < 0xA0);
    return is_control ? code == '\n' || code == '\t' : !is_invisible(code);
}

/* Prints the list as an annotated program would write it, and returns true, if it is a text. Only
 * as much of it is looked at as the budget has room for. */
static bool print_as_text(const Printer *p, Value list)
{
    Heap *heap = p->output->heap;
    const uint64_t spent = output_count(p->output) - p->start;
    const size_t room = spent < p->budget ? p->budget - (size_t)spent : 0;
    const size_t shown = size_min(value_part_count(list), size_max(room, LEAST_BUDGET));
    for (size_t i = 0; i < shown; i++, clock_poll(heap->clock, 1))
        if (!is_printable(value_part(heap, list, i)))
            return false;
    output_byte(p->output, '"');
    for (size_t i = 0; i < shown; i++) {
        const intptr_t code = small_of(value_part(heap, list, i));
        if (code == '\n' || code == '\t' || code == '"' || code == '\\')
            output_byte(p->output, '\\');
        output_character(p->output, code == '\n' ? 'n' : code == '\t' ? 't' : code);
    }
    output_string(p->output, shown < value_part_count(list) ? "\"..." : "\"");
    return true;
}

/* Whether print_as_text should be tried on the value. A list with a focus inside it must show its
 * elements. */
static bool may_be_text(const Printer *p, Value value, size_t depth, size_t entry)
{
    return p->shows_texts && kind_of(value) == KIND_LIST && value_part_count(value) > 0 &&
           (entry == OFF_PATH || is_focus(p, depth, entry));
}

/* ---- Entries ---- */

/* Prints a number or a text, or the start of anything else. */
static void begin(Printer *p, Value value, size_t depth, size_t entry)
{
    if (kind_of(value) == KIND_VIEW) {
        const View *view = &((const BoxedView *)value)->view;
        follow_levels(p, view->level);
        value = view->whole;
        depth = 0;
        entry = view->level->count > 0 ? 0 : OFF_PATH;
    }
    const Kind kind = kind_of(value);
    put(p, is_focus(p, depth, entry) ? "<" : "");
    if (kind == KIND_NUMBER) {
        if (is_small(value))
            output_decimal(p->output, small_of(value));
        else
            print_number(p->output, value, p->budget);
        put(p, is_focus(p, depth, entry) ? ">" : "");
    } else if (may_be_text(p, value, depth, entry) && print_as_text(p, value)) {
        put(p, is_focus(p, depth, entry) ? ">" : "");
    } else {
        put(p, PUNCTUATION[kind].open);
        MEMORY_RESERVE(p->output->heap, p->opened, p->opened_capacity, p->opened_count + 1);
        p->opened[p->opened_count++] = (Opened){value, 0, depth, entry};
    }
}

/* The index of the container's next part in the level below it, or OFF_PATH. */
static size_t entry_of_part(Printer *p, const Opened *container)
{
    if (container->entry == OFF_PATH || container->depth == p->track_count)
        return OFF_PATH;
    Track *track = &p->tracks[container->depth];
    if (track->next == track->level->count)
        return OFF_PATH;
    const Link link = level_link(track->level, track->next);
    return link.container == container->entry && link.index == container->next ? track->next++
                                                                               : OFF_PATH;
}

static bool is_over_budget(const Printer *p)
{
    /* A group opens with no character, so each open container counts as one. */
    return p->budget != WHOLE_STATE &&
           size_max((size_t)(output_count(p->output) - p->start), p->opened_count) > p->budget;
}

static void print_with(Output *output, Value entry, size_t budget, bool shows_texts)
{
    if (is_small(entry)) {
        output_decimal(output, small_of(entry));
        return;
    }
    Heap *heap = output->heap;
    Printer p = {.output = output,
                 .budget = budget,
                 .shows_texts = shows_texts,
                 .start = output_count(output)};
    for (begin(&p, entry, 0, OFF_PATH); p.opened_count > 0 && !output->dropped;
         clock_poll(heap->clock, 1)) {
        Opened *container = &p.opened[p.opened_count - 1];
        if (container->next == value_part_count(container->value)) {
            put(&p, PUNCTUATION[kind_of(container->value)].close);
            put(&p, is_focus(&p, container->depth, container->entry) ? ">" : "");
            p.opened_count--;
            continue;
        }
        put(&p, container->next > 0 ? PUNCTUATION[kind_of(container->value)].between : "");
        if (is_over_budget(&p)) {
            output_string(output, "...");
            break;
        }
        const size_t part_entry = entry_of_part(&p, container);
        begin(&p, value_part(heap, container->value, container->next++), container->depth + 1,
              part_entry);
    }
    memory_free(heap, p.opened, p.opened_capacity * sizeof *p.opened);
    memory_free(heap, p.tracks, p.track_capacity * sizeof *p.tracks);
}

void print_entry(Output *output, Value entry, size_t budget)
{
    print_with(output, entry, budget, false);
}

void print_held(const Run *run, Output *output, Value entry, size_t budget)
{
    print_with(output, entry, budget,
               run->display.is_at_prompt && run->settings.language_options[OPTION_PRINT_TEXT]);
}

void print_stack(Output *output, const State *state, size_t budget)
{
    const size_t height = state_height(state);
    const size_t shown =
        budget == WHOLE_STATE ? height : size_min(height, budget / NARROWEST_ENTRY);
    if (shown < height)
        output_format(output, "{%zu more} ", height - shown);
    for (size_t i = height - shown; i < height && !output->dropped; i++) {
        if (i > height - shown)
            output_byte(output, ' ');
        print_held(state->run, output, state->base[i],
                   budget == WHOLE_STATE ? budget : size_max(budget / shown, LEAST_BUDGET));
    }
}

/* ---- Vast states ---- */

/* Counts what the values print, by parts and by words of numbers, until that passes the bound. */
static uint64_t printed_size(Heap *heap, Values values, uint64_t bound)
{
    ValueStack waiting = {0};
    uint64_t size = values.count;
    for (size_t next = 0; size <= bound && (waiting.count > 0 || next < values.count);) {
        const Value value = waiting.count > 0 ? waiting.at[--waiting.count] : values.at[next++];
        if (!is_object(value))
            continue;
        if (kind_of(value) == KIND_NUMBER) {
            size += number_bits(value) / 64;
        } else if (kind_of(value) == KIND_VIEW) {
            value_stack_push(heap, &waiting, ((const BoxedView *)value)->view.whole);
        } else {
            size += value_part_count(value);
            for (size_t i = 0; i < value_part_count(value); i++, clock_poll(heap->clock, 1))
                if (is_object(value_part(heap, value, i)))
                    value_stack_push(heap, &waiting, value_part(heap, value, i));
        }
    }
    value_stack_free(heap, &waiting);
    return size;
}

size_t budget_for(Heap *heap, Values values, size_t budget)
{
    if (budget != WHOLE_STATE)
        return budget;
    const uint64_t bound = NEVER_VAST + (uint64_t)heap->used / sizeof(Value);
    return printed_size(heap, values, bound) > bound ? VAST_BUDGET : budget;
}
