/* The report of --profile. A row for each instruction would bury a reader, so neighbours on a line
 * that ran equally often share one row, a stretch: what a compiler calls a basic block. */
#include "tools/observe/profile.h"

#include "esorun/integer.h"
#include "esorun/memory.h"
#include "esorun/show.h"
#include "tools/layout.h"

#include <assert.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    LONGEST_STRETCH = 40, /* In bytes. */
    LONGEST_LINE = 200,
};

typedef struct Stretch {
    Position start, end; /* `start` is NO_POSITION for code that the program has built. */
    uint64_t times;      /* How often each of its instructions ran. */
    uint64_t steps;
    const char *built; /* The name of an instruction that has no position. */
} Stretch;

typedef struct Report {
    PlaceList places; /* First, so that a pointer to it is one to the whole. */
    Profile *profile;
    Pen pen;
    Stretch *stretches;
    size_t count, capacity;
    uint64_t total;
    int digits; /* The width of a column of counts. */
} Report;

/* ---- Gathering ---- */

static void add_stretch(Report *report, Stretch stretch)
{
    MEMORY_RESERVE(report->profile->heap, report->stretches, report->capacity, report->count + 1);
    report->stretches[report->count++] = stretch;
    report->total += stretch.steps;
}

/* Returns a part of the source. It may reach into the line ends that the loader dropped, as those
 * still follow the text in memory. */
static Text code_between(const Report *report, size_t start, size_t end)
{
    return (Text){report->profile->source->text.bytes + start, end - start};
}

/* Whether the next instruction ran as often as the stretch, on the same line and near enough. */
static bool can_extend(const Report *report, const Stretch *last, Position end, uint64_t times)
{
    if (last->times != times || end - last->start > LONGEST_STRETCH)
        return false;
    const Text joined = code_between(report, last->start, end);
    return !memchr(joined.bytes, '\n', joined.length);
}

/* Adds an instruction to the last stretch if it fits there, and else starts a new stretch. */
static void add_place(PlaceList *places, Position position, size_t length)
{
    Report *report = (Report *)places;
    const uint64_t times = report->profile->steps[position];
    const Position end = position + (Position)length;
    if (report->count > 0) {
        Stretch *last = &report->stretches[report->count - 1];
        assert(position >= last->end);
        if (can_extend(report, last, end, times)) {
            last->end = end;
            last->steps += times;
            report->total += times;
            return;
        }
    }
    add_stretch(report, (Stretch){position, end, times, times});
}

static void add_built(Report *report, const char *name, uint64_t steps)
{
    if (steps > 0)
        add_stretch(report, (Stretch){NO_POSITION, NO_POSITION, steps, steps, name});
}

static void gather(Report *report)
{
    const Profile *profile = report->profile;
    profile->language->inspector->list_places(profile->machine, &report->places);
    for (size_t i = 0; i < profile->built_count; i++)
        add_built(report, profile->built[i].step.instruction, profile->built[i].steps);
    add_built(report, "others", profile->other_built_steps);
    report->digits = snprintf(NULL, 0, "%5" PRIu64, report->total);
}

/* ---- Writing ---- */

static void write_heading(const Report *report, const char *heading)
{
    pen_write(report->pen, STYLE_STRONG, heading);
    output_byte(report->pen.output, '\n');
}

static void write_place(const Report *report, Position position)
{
    char place[24] = "-";
    if (position != NO_POSITION) {
        const Source *source = report->profile->source;
        const Location at =
            source_locate(source, (Position)size_min(position, source->text.length));
        snprintf(place, sizeof place, "%" PRIu32 ":%" PRIu32, at.line, at.column);
    }
    output_format(report->pen.output, "  %-7s  ", place);
}

static void write_code(Output *output, Text code, size_t most)
{
    const Text shown = text_start(code, most);
    show_text(output, shown);
    output_string(output, shown.length < code.length ? "...\n" : "\n");
}

static void write_stretch(const Report *report, const Stretch *stretch)
{
    write_place(report, stretch->start);
    write_code(report->pen.output,
               stretch->built ? text_of(stretch->built)
                              : code_between(report, stretch->start, stretch->end),
               LONGEST_STRETCH);
}

/* Writes the source, with the steps of each line that has an instruction. The stretches must still
 * be in the order of the source. */
static void write_lines(const Report *report)
{
    const Source *source = report->profile->source;
    const Stretch *next = report->stretches;
    size_t left = report->count;
    write_heading(report, "steps by line:");
    uint32_t number = source_locate(source, 0).line;
    for (Text rest = source->text; rest.length > 0; number++) {
        const Text line = take_field(&rest, '\n');
        const size_t end = (size_t)(line.bytes - source->text.bytes) + line.length;
        const size_t left_before = left;
        uint64_t steps = 0;
        for (; left > 0 && !next->built && (next->start <= end || rest.length == 0); left--)
            steps += next++->steps;
        if (left < left_before)
            output_format(report->pen.output, "  %*" PRIu64, report->digits, steps);
        else
            output_repeat(report->pen.output, ' ', (size_t)report->digits + 2);
        output_format(report->pen.output, " %5" PRIu32 " | ", number);
        write_code(report->pen.output, line, LONGEST_LINE);
    }
}

/* For qsort: the greater count first, and of equal counts the earlier place. */
static int compare_heat(uint64_t count_a, Position a, uint64_t count_b, Position b)
{
    return count_a != count_b ? (count_a < count_b) - (count_a > count_b) : (a > b) - (a < b);
}

static int compare_stretches(const void *left, const void *right)
{
    const Stretch *a = left, *b = right;
    const int order = compare_heat(a->steps, a->start, b->steps, b->start);
    return order != 0 || !a->built ? order : strcmp(a->built, b->built);
}

static int compare_catches(const void *left, const void *right)
{
    const CatchCount *a = left, *b = right;
    const int order = compare_heat(a->count, a->position, b->count, b->position);
    return order != 0 ? order : strcmp(a->reason, b->reason);
}

/* Writes the stretches, which have been sorted, and then those that never ran. */
static void write_places(const Report *report)
{
    Output *output = report->pen.output;
    const int digits = report->digits;
    size_t i = 0;
    if (report->total > 0) {
        write_heading(report, "steps by place, hottest first:");
        output_format(output, "  %*s   share  %*s  place    code\n", digits, "steps", digits,
                      "times");
    }
    for (; i < report->count && report->stretches[i].steps > 0; i++) {
        const Stretch *stretch = &report->stretches[i];
        const unsigned tenths =
            (unsigned)(2000.0 * (double)stretch->steps / (double)report->total + 1) / 2;
        output_format(output, "  %*" PRIu64 "  %3u.%u%%  %*" PRIu64, digits, stretch->steps,
                      tenths / 10, tenths % 10, digits, stretch->times);
        write_stretch(report, stretch);
    }
    if (i < report->count)
        write_heading(report, "never ran:");
    for (; i < report->count; i++)
        write_stretch(report, &report->stretches[i]);
}

static void write_catches(const Report *report)
{
    const Profile *profile = report->profile;
    qsort(profile->catches, profile->catch_count, sizeof *profile->catches, compare_catches);
    write_heading(report, "raises that were caught:");
    for (size_t i = 0; i < profile->catch_count; i++) {
        const CatchCount *caught = &profile->catches[i];
        output_format(report->pen.output, "  %*" PRIu64, report->digits, caught->count);
        write_place(report, caught->position);
        show_text(report->pen.output, text_of(caught->reason));
        output_byte(report->pen.output, '\n');
    }
}

void profile_report(Profile *profile, Pen pen)
{
    Report report = {{add_place}, profile, pen};
    gather(&report);
    if (report.count > 0) {
        write_lines(&report);
        qsort(report.stretches, report.count, sizeof *report.stretches, compare_stretches);
        write_places(&report);
    }
    if (profile->catch_count > 0)
        write_catches(&report);
    output_format(pen.output, "total: %" PRIu64 " step%s\n", report.total,
                  report.total == 1 ? "" : "s");
    memory_free(profile->heap, report.stretches, report.capacity * sizeof *report.stretches);
}
