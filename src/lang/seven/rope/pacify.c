/* There are three ways to pacify, each for longer sections than the one before:
 *
 *   1. A flat string is pacified with masks of bits, by pacify_flat.
 *   2. A rope is scanned, by most of this file. That leaves nothing behind.
 *   3. If the scan has to open too many nodes, as it does when they are shared many times over,
 *      it gives up, and normal_form.c takes over. That leaves a form on every node.
 *
 * The scan is a shift-reduce parser. It reads from left to right onto a stack of stretches, each of
 * which is either passive (in square brackets below) or all active. When a 6 finds a passive
 * stretch on top, with a 7 before it, the three are reduced to one passive stretch. For  7 1 7 2 6
 * c:
 *
 *     after reading   the stack      the output gets
 *     7172            7 [1] 7 [2]
 *     6               7 [1726]
 *     c               c              1  7 1726 6     as no group can reach across a c
 *     the end                        2
 *
 * A rope that is passive, or all active, is shifted whole. It is cut open only where a group takes
 * a 6 from its start or a 7 from its end. */
#include "lang/seven/rope/pacify.h"

#include "lang/seven/rope/normal_form.h"

/* An entry of the scan's stack. */
typedef struct Stretch {
    Section section; /* Never empty. */
    bool passive;
} Stretch;

/* A repeat that the scan is inside, and whose unit has an anonymous command. That command empties
 * the stack in every copy. So from the third copy on, each starts from the same stack and gives the
 * same output. The scan reads only three copies, and repeats the output of the third. */
typedef struct Period {
    size_t end_depth; /* The depth that the input will have once the three copies have been read. */
    bool recording;   /* Whether the third copy is being read. */
    Section earlier;  /* The output before the third copy. */
    BigInt times;     /* How often the third copy's output is to stand. */
} Period;

enum {
    COPIES_READ = 3,
    MOST_CUTS = 256, /* Unless it is patient, the scan gives up after opening this many nodes. */
};

Pacifier pacifier_new(Heap *heap)
{
    return (Pacifier){.heap = heap, .input = stream_new(heap)};
}

/* Releases all that an unfinished scan holds. */
static void abandon_scan(Pacifier *p)
{
    stream_clear(&p->input);
    section_clear(p->heap, &p->output);
    while (p->stretch_count > 0)
        section_clear(p->heap, &p->stretches[--p->stretch_count].section);
    while (p->period_count > 0) {
        Period *period = &p->periods[--p->period_count];
        section_clear(p->heap, &period->earlier);
        bigint_free(p->heap, &period->times);
    }
}

void pacifier_free(Pacifier *p)
{
    abandon_scan(p);
    rope_release(p->heap, p->source);
    stream_free(&p->input);
    memory_free(p->heap, p->stretches, p->stretch_capacity * sizeof *p->stretches);
    memory_free(p->heap, p->periods, p->period_capacity * sizeof *p->periods);
}

/* Pacifies the whole stack to the output. Call it when nothing more can match what is on the
 * stack. */
static void settle(Pacifier *p)
{
    for (size_t i = 0; i < p->stretch_count; i++) {
        clock_poll(p->heap->clock, 1);
        Section *section = &p->stretches[i].section;
        if (p->stretches[i].passive) {
            section_add_group(p->heap, &p->output, section);
            continue;
        }
        section->rope = rope_swapped(section->rope);
        for (size_t j = 0; j < section->tail_length; j++)
            section->tail[j] = command_partner(section->tail[j]);
        section_add_section(p->heap, &p->output, section);
        section_clear(p->heap, section);
    }
    p->stretch_count = 0;
}

static Stretch *top(const Pacifier *p)
{
    return &p->stretches[p->stretch_count - 1];
}

static Section *push_stretch(Pacifier *p, bool passive)
{
    MEMORY_RESERVE(p->heap, p->stretches, p->stretch_capacity, p->stretch_count + 1);
    p->stretch_count++;
    top(p)->passive = passive;
    section_init(&top(p)->section);
    return &top(p)->section;
}

/* Returns the section to which commands of this kind are to be added: the top one if it is of that
 * kind, and else a new one. */
static Section *open_stretch(Pacifier *p, bool passive)
{
    const bool continues = p->stretch_count > 0 && top(p)->passive == passive;
    return continues ? &top(p)->section : push_stretch(p, passive);
}

/* Whether a 6 would now close a group: the top stretch is passive, and a 7 comes just before it. */
static bool can_close_group(const Pacifier *p)
{
    return p->stretch_count >= 2 && top(p)->passive && section_last(&top(p)[-1].section) == BAR;
}

/* Removes the last command of the top stretch, which is active. To reach it, the rope may have to
 * be cut several times. The parts stay on the stack as stretches of their own, so that the next
 * call need not walk down the rope again. */
static void drop_last_command(Pacifier *p)
{
    assert(!top(p)->passive);
    while (top(p)->section.tail_length == 0) {
        clock_poll(p->heap->clock, 1);
        Section *section = &top(p)->section;
        const Rope rope = section->rope;
        if (rope_node(rope)->kind == ROPE_LEAF) {
            section->tail_length = (uint8_t)rope_read_leaf(rope, section->tail).length;
            section->rope = EMPTY_ROPE;
        } else {
            Rope right;
            p->cuts++;
            rope_cut(p->heap, rope, ROPE_END, &section->rope, &right);
            push_stretch(p, false)->rope = right;
        }
        rope_release(p->heap, rope);
    }
    top(p)->section.tail_length--;
    if (section_is_empty(&top(p)->section))
        p->stretch_count--;
}

/* Reduces a 7, the passive stretch on top and the 6 that has just been read to one group. */
static void close_group(Pacifier *p)
{
    Section inside = top(p)->section;
    p->stretch_count--;
    drop_last_command(p);
    section_add_group(p->heap, open_stretch(p, true), &inside);
}

static void read_command(Pacifier *p, Command command)
{
    if (set_has(ANONYMOUS, command))
        settle(p);
    if (command == PACIFY && can_close_group(p))
        close_group(p);
    else
        section_add_command(p->heap, open_stretch(p, command < ACTIVE), command);
}

/* Replaces the repeat at the front of the input with three copies of its unit: see Period. */
static void start_period(Pacifier *p, Rope repeat)
{
    note_fast_path(p->heap->clock, "scan of a period");
    const BigInt unrecorded = bigint_of(COPIES_READ - 1);
    const Rope copy = rope_retain(rope_left(repeat));
    MEMORY_RESERVE(p->heap, p->periods, p->period_capacity, p->period_count + 1);
    Period *period = &p->periods[p->period_count++];
    *period = (Period){.end_depth = stream_depth(&p->input) - 1};
    bigint_subtract(p->heap, &period->times, &rope_node(repeat)->count, &unrecorded);
    stream_drop_rope(&p->input);
    for (size_t i = 0; i < COPIES_READ; i++)
        stream_push_rope(&p->input, copy);
    rope_release(p->heap, copy);
}

/* Starts or ends the recording of the innermost period's third copy, if the input has come that
 * far. Returns whether it did. */
static bool advance_period(Pacifier *p)
{
    Period *period = &p->periods[p->period_count - 1];
    if (stream_depth(&p->input) != period->end_depth + !period->recording)
        return false;
    if (period->recording) {
        section_repeat(p->heap, &p->output, &period->times);
        section_add_section(p->heap, &period->earlier, &p->output);
        section_clear(p->heap, &p->output);
        bigint_free(p->heap, &period->times);
        p->output = period->earlier;
        p->period_count--;
    } else {
        period->earlier = p->output;
        period->recording = true;
        section_init(&p->output);
    }
    return true;
}

/* Counts the opening of a node toward the limit at which the scan gives up.
 *
 * Counting starts at the first shared node. Before that, each node is held only by its parent and
 * by the input, so it is read once and then freed. That costs no more than making the node did, and
 * a normal form for it would never be used again. */
static void count_cut(Pacifier *p, const RopeNode *node)
{
    p->has_met_sharing |= node->references > 2 || node->kind == ROPE_REPEAT;
    p->cuts += p->has_met_sharing;
}

/* Deals with the rope at the front of the input: shifts it whole if it can, and else opens it. */
static void read_rope(Pacifier *p)
{
    const Rope rope = stream_rope(&p->input);
    const RopeNode *node = rope_node(rope);
    const CommandSet commands = rope_commands(rope);
    const bool is_active = !(commands & DIGITS);
    if (rope_is_passive(rope) ||
        (is_active && !(rope_first(rope) == PACIFY && can_close_group(p)))) {
        note_fast_path(p->heap->clock, is_active ? "active rope shifted" : "passive rope shifted");
        if (commands & ANONYMOUS)
            settle(p);
        section_add_rope(p->heap, open_stretch(p, !is_active), rope);
        stream_drop_rope(&p->input);
    } else if (node->form) {
        p->cuts = MOST_PLAIN_WORK + 1; /* The form is there already, so give up at once. */
    } else if (node->kind == ROPE_REPEAT && !is_active && (commands & ANONYMOUS) &&
               bigint_saturate(&node->count) > COPIES_READ) {
        count_cut(p, node);
        start_period(p, rope);
    } else {
        count_cut(p, node);
        stream_unfold(&p->input);
    }
}

/* Pacifies the section to the pacifier's output. Returns false if it gave up. */
static bool scan(Pacifier *p, const Section *section)
{
    Stream *input = &p->input;
    const size_t most_cuts =
        p->is_patient || !has_room_for_short_cuts(p->heap) ? MOST_PLAIN_WORK : MOST_CUTS;
    p->has_met_sharing = false;
    p->cuts = 0;
    stream_push_section(input, section);
    while (stream_depth(input) > 0 || p->period_count > 0) {
        clock_poll(p->heap->clock, 2);
        if (p->cuts > most_cuts)
            return false;
        if (p->period_count > 0 && advance_period(p))
            continue;
        if (*input->next == ROPE_MARK)
            read_rope(p);
        else
            read_command(p, *input->next++);
    }
    settle(p);
    return true;
}

static void pacify_by_normal_form(Pacifier *p, const Section *section)
{
    note_fast_path(p->heap->clock, "normal form");
    Section whole = *section;
    rope_retain(whole.rope);
    section_seal(p->heap, &whole);
    rope_assign(p->heap, &p->source, whole.rope);
    p->output.rope = normal_form_pacify(p->heap, p->source);
}

static NEVER_INLINE void pacify_long(Pacifier *p, Section *result, const Section *section)
{
    note_fast_path(p->heap->clock, "scan");
    if (!scan(p, section)) {
        abandon_scan(p);
        pacify_by_normal_form(p, section);
    }
    section_add_section(p->heap, result, &p->output);
    section_clear(p->heap, &p->output);
}

/* Writes the pacified string, of at most 2 * FLAT_LENGTH + 2 commands, and returns its length. */
static size_t pacify_flat(Flat flat, Command *pacified)
{
    const uint64_t passive = flat_passive_bits(flat);
    const uint64_t starts = passive & ~(passive << 1), ends = passive & ~(passive >> 1);
    size_t length = 0;
    for (size_t i = 0; i < flat.length; i++) {
        if (starts >> i & 1)
            pacified[length++] = BAR;
        pacified[length++] = passive >> i & 1 ? flat.at[i] : command_partner(flat.at[i]);
        if (ends >> i & 1)
            pacified[length++] = PACIFY;
    }
    return length;
}

void pacify(Pacifier *p, Section *result, const Section *section)
{
    Command pacified[2 * FLAT_LENGTH + 2];
    const size_t length =
        rope_is_empty(section->rope) ? pacify_flat(section_tail(section), pacified) : SIZE_MAX;
    if (length <= FLAT_LENGTH)
        section_add_flat(p->heap, result, (Flat){pacified, length});
    else
        pacify_long(p, result, section);
}
