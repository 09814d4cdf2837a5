/* A rope that is too long for the budget is elided: it is shown as its length in braces, and is
 * never expanded. */
#include "lang/seven/state.h"

#include <inttypes.h>

enum {
    /* Even a whole state elides a rope longer than this, as one may have 100! commands. */
    LONGEST_ROPE_SHOWN = 1 << 26,
    /* A million sections can share one rope, so there is a bound on all of them together too. */
    MOST_SHOWN_OF_ROPES = 1 << 27,
    ELISION_WIDTH = 16,
};

typedef struct Printer {
    Output *output;
    size_t budget;
    size_t allowance; /* How many more commands of ropes may be shown. */
} Printer;

static Printer printer_for(Output *output, size_t budget)
{
    return (Printer){output, budget, MOST_SHOWN_OF_ROPES};
}

static void print_flat(const Printer *printer, Flat flat)
{
    for (size_t i = 0; i < flat.length; i++)
        output_byte(printer->output, (uint8_t)command_symbol(flat.at[i]));
}

static bool is_elided(const Printer *printer, Rope rope)
{
    const size_t allowed = size_max(printer->allowance, ELISION_WIDTH);
    return rope_length(rope) > size_min(size_min(printer->budget, allowed), LONGEST_ROPE_SHOWN);
}

/* Returns about how many characters print_rope would write. */
static size_t rope_width(const Printer *printer, Rope rope)
{
    return is_elided(printer, rope) ? ELISION_WIDTH : (size_t)rope_length(rope);
}

static void print_rope(Printer *printer, Rope rope)
{
    Output *output = printer->output;
    if (is_elided(printer, rope)) {
        if (rope_length(rope) == UINT64_MAX)
            output_string(output, "{over 10^19 commands}");
        else
            output_format(output, "{%" PRIu64 " commands}", rope_length(rope));
    } else if (!rope_is_empty(rope)) {
        printer->allowance -= size_min(printer->allowance, (size_t)rope_length(rope));
        Stream stream = stream_new(output->heap);
        stream_push_rope(&stream, rope);
        stream_write(&stream, output);
        stream_free(&stream);
    }
}

static void print_section(Printer *printer, const Section *section)
{
    print_rope(printer, section->rope);
    print_flat(printer, section_tail(section));
}

/* Returns the first section that fits the budget. The machine works at the frame's end, so it is
 * the start that is left out. */
static const Section *first_shown(const Printer *printer, const SevenFrame *frame)
{
    const Section *first = frame->last;
    for (size_t width = 0; first > frame->window; first--) {
        width += 1 + rope_width(printer, first->rope) + first->tail_length;
        if (width > printer->budget)
            break;
    }
    return first;
}

/* Prints all the stowed sections, first to last, each with the bar after it. */
static void print_stowed(Printer *printer, const Stream *stowed)
{
    size_t rope = 0;
    for (const Command *byte = stowed->end; byte > stowed->next && !printer->output->dropped;) {
        if (*--byte == ROPE_MARK)
            print_rope(printer, stowed->ropes[rope++]);
        else
            output_byte(printer->output,
                        *byte == STOWED_BAR ? '|' : (uint8_t)command_symbol(*byte));
    }
}

void seven_print_section(const Section *section, Output *output, size_t budget)
{
    Printer printer = printer_for(output, budget);
    print_section(&printer, section);
}

void seven_print_frame(const SevenFrame *frame, Output *output, size_t budget)
{
    Printer printer = printer_for(output, budget);
    const Section *first = budget == WHOLE_STATE ? frame->window : first_shown(&printer, frame);
    const size_t hidden = frame->stowed_count + (size_t)(first - frame->window);
    if (budget == WHOLE_STATE)
        print_stowed(&printer, &frame->stowed);
    else if (hidden > 0)
        output_format(output, "{%zu more}|", hidden);
    for (const Section *section = first; section <= frame->last; section++) {
        output_string(output, section > first ? "|" : "");
        print_section(&printer, section);
    }
}

void seven_print_commands(const Stream *commands, Output *output, size_t budget)
{
    Printer printer = printer_for(output, budget);
    size_t rope = commands->rope_count;
    const Command *next = commands->next;
    for (size_t width = 0; next < commands->end && width < budget && !output->dropped; next++) {
        if (*next == ROPE_MARK)
            print_rope(&printer, commands->ropes[--rope]);
        else
            print_flat(&printer, (Flat){next, 1});
        if (budget != WHOLE_STATE)
            width += *next == ROPE_MARK ? rope_width(&printer, commands->ropes[rope]) : 1;
    }
    output_string(output, next < commands->end ? "..." : "");
}

void seven_print_state(const SevenMachine *m, Output *output, size_t budget)
{
    const size_t half = budget == WHOLE_STATE ? WHOLE_STATE : budget / 2;
    output_string(output, "frame=");
    seven_print_frame(&m->frame, output, half);
    output_string(output, " commands=");
    seven_print_commands(&m->commands, output, half);
}
