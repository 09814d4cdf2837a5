/* Prints the frame and the command list. A rope that would overrun the budget is never expanded: it
 * appears as its length in braces. */
#include "lang/seven/machine.h"

#include <inttypes.h>

enum {
    /* Even a whole state elides a rope longer than this, as one may have 100! commands. */
    LONGEST_ROPE_SHOWN = 1 << 26,
    ELISION_WIDTH = 16,
};

static void print_flat(Output *output, Flat flat)
{
    for (size_t i = 0; i < flat.length; i++)
        output_byte(output, (uint8_t)command_symbol(flat.at[i]));
}

static bool is_elided(Rope rope, size_t budget)
{
    return rope_length(rope) > size_min(budget, LONGEST_ROPE_SHOWN);
}

static size_t rope_width(Rope rope, size_t budget)
{
    return is_elided(rope, budget) ? ELISION_WIDTH : (size_t)rope_length(rope);
}

static void print_rope(Output *output, Rope rope, size_t budget)
{
    if (is_elided(rope, budget)) {
        if (rope_length(rope) == UINT64_MAX)
            output_string(output, "{over 10^19 commands}");
        else
            output_format(output, "{%" PRIu64 " commands}", rope_length(rope));
    } else if (!rope_is_empty(rope)) {
        Stream stream = stream_new(output->heap);
        stream_push_rope(&stream, rope);
        stream_write(&stream, output);
        stream_free(&stream);
    }
}

/* The machine works at the frame's end, so that is the part to keep. */
static const Section *first_shown(const SevenFrame *frame, size_t budget)
{
    const Section *first = frame->last;
    for (size_t width = 0; first > frame->window; first--) {
        width += 1 + rope_width(first->rope, budget) + first->tail_length;
        if (width > budget)
            break;
    }
    return first;
}

static void print_stowed(const Stream *stowed, Output *output)
{
    size_t rope = 0;
    for (const Command *byte = stowed->end; byte > stowed->next;) {
        if (*--byte == ROPE_MARK)
            print_rope(output, stowed->ropes[rope++], WHOLE_STATE);
        else
            output_byte(output, *byte == STOWED_BAR ? '|' : (uint8_t)command_symbol(*byte));
    }
}

static void print_frame(const SevenFrame *frame, Output *output, size_t budget)
{
    const Section *first = budget == WHOLE_STATE ? frame->window : first_shown(frame, budget);
    const size_t hidden = frame->stowed_count + (size_t)(first - frame->window);
    if (budget == WHOLE_STATE)
        print_stowed(&frame->stowed, output);
    else if (hidden > 0)
        output_format(output, "{%zu more}|", hidden);
    for (const Section *section = first; section <= frame->last; section++) {
        output_string(output, section > first ? "|" : "");
        print_rope(output, section->rope, budget);
        print_flat(output, section_tail(section));
    }
}

static void print_commands(const Stream *commands, Output *output, size_t budget)
{
    size_t rope = commands->rope_count;
    const Command *next = commands->next;
    for (size_t width = 0; next < commands->end && width < budget; next++) {
        if (*next == ROPE_MARK)
            print_rope(output, commands->ropes[--rope], budget);
        else
            print_flat(output, (Flat){next, 1});
        if (budget != WHOLE_STATE)
            width += *next == ROPE_MARK ? rope_width(commands->ropes[rope], budget) : 1;
    }
    output_string(output, next < commands->end ? "..." : "");
}

void seven_print_state(const SevenMachine *m, Output *output, size_t budget)
{
    const size_t half = budget == WHOLE_STATE ? WHOLE_STATE : budget / 2;
    output_string(output, "frame=");
    print_frame(&m->frame, output, half);
    output_string(output, " commands=");
    print_commands(&m->commands, output, half);
}
