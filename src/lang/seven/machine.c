#include "lang/seven/machine.h"

#include "esorun/run.h"
#include "lang/seven/product.h"

#include <string.h>

/* The shortest ropes that are run by their product: one of only digits, and one with groups. A
 * shorter one takes less time or memory when it is run a step at a time. */
enum {
    SHORTEST_DIGIT_PRODUCT = 2 * FLAT_LENGTH,
    SHORTEST_MIXED_PRODUCT = 256,
};

/* Fills the command list, which is empty, with the program. */
static void push_program(SevenMachine *m)
{
    stream_reserve(&m->commands, m->program.length);
    m->unrun = m->program.length;
    if (m->unrun > 0)
        memcpy(m->commands.next -= m->unrun, m->program.commands, m->unrun);
}

SevenMachine *seven_new(Run *run, SevenProgram program)
{
    SevenMachine *m = memory_alloc(&run->heap, sizeof *m);
    memset(m, 0, offsetof(SevenMachine, frame));
    m->run = run;
    m->program = program;
    frame_init(&run->heap, &m->frame);
    m->commands = stream_new(&run->heap);
    push_program(m);
    m->pacifier = pacifier_new(&run->heap);
    m->pacifier.is_patient = !run->settings.optimize || run->settings.dumps_state;
    m->port = port_new(run, &m->pacifier, m->program.is_packed);
    return m;
}

/* Each new part is made before the old one is freed. So if memory runs out here, the machine can
 * still be printed. */
void seven_reset(SevenMachine *m)
{
    Heap *heap = &m->run->heap;
    const Port port = port_new(m->run, &m->pacifier, m->program.is_packed);
    port_free(&m->port);
    m->port = port;

    Pacifier pacifier = pacifier_new(heap);
    pacifier.is_patient = m->pacifier.is_patient;
    pacifier_free(&m->pacifier);
    m->pacifier = pacifier;

    frame_reset(&m->frame);
    const Stream commands = stream_new(heap);
    stream_free(&m->commands);
    m->commands = commands;
    m->unrun = 0;
    m->cycled_at = 0;
    push_program(m);
}

void seven_free(SevenMachine *m)
{
    Heap *heap = &m->run->heap;
    port_free(&m->port);
    pacifier_free(&m->pacifier);
    stream_free(&m->commands);
    frame_free(&m->frame);
    if (m->positions)
        memory_free(heap, m->positions, m->program.length * sizeof *m->positions);
    program_free(heap, &m->program);
    memory_free(heap, m, sizeof *m);
}

static _Noreturn void fail(SevenMachine *m, const char *message)
{
    run_stop(m->run, STATUS_FAILED, NO_POSITION, "%s", message);
}

static void need_bar(SevenMachine *m, const char *message)
{
    if (UNLIKELY(!frame_has_bars(&m->frame, 1)))
        fail(m, message);
}

/* Copies the last section to the front of the command list. */
static void push_last_section(SevenMachine *m)
{
    m->unrun = size_min(m->unrun, stream_depth(&m->commands));
    stream_push_section(&m->commands, m->frame.last);
}

/* Refills the empty command list from the last section that is not empty. Returns false if there is
 * none, which ends the program. */
static bool cycle(SevenMachine *m)
{
    while (section_is_empty(m->frame.last) && frame_has_bars(&m->frame, 1))
        frame_drop(&m->frame);
    if (section_is_empty(m->frame.last)) {
        port_close(&m->port);
        return false;
    }
    need_bar(m, "cannot cycle: the frame has no bar");
    push_last_section(m);
    if (UNLIKELY(run_is_observed(m->run))) {
        m->cycled_at = run_step_count(m->run);
        run_remark(m->run, "cycled");
    }
    return true;
}

/* Moves the last section to the front of the command list. Returns false if the program ends. */
static bool recycle(SevenMachine *m)
{
    if (UNLIKELY(!frame_has_bars(&m->frame, 1)) && section_is_empty(m->frame.last)) {
        port_close(&m->port);
        return false;
    }
    need_bar(m, "cannot recycle: the frame has no bar");
    push_last_section(m);
    frame_drop(&m->frame);
    return true;
}

/* Repeats the last section by a count that an eject has read. Returns false if the program ends. */
static bool repeat_for_input(SevenMachine *m, const BigInt *count)
{
    if (m->port.quirks.repeats_after_cycle && stream_depth(&m->commands) == 0 && !cycle(m))
        return false;
    if (bigint_saturate(count) != 1) {
        need_bar(m, "cannot repeat a section for the input: the frame has no bar");
        section_repeat(&m->run->heap, m->frame.last, count);
    }
    return true;
}

/* Outputs the last section, and deletes the last two. Returns false if the program ends. */
static bool eject(SevenMachine *m)
{
    const BigInt *count =
        section_is_empty(m->frame.last) ? NULL : port_eject(&m->port, m->frame.last);
    if (UNLIKELY(!frame_has_bars(&m->frame, 2))) {
        if (!m->port.quirks.eject_may_end)
            fail(m, "eject ran out of bars");
        return false;
    }
    frame_drop(&m->frame);
    frame_drop(&m->frame);
    return !count || repeat_for_input(m, count);
}

static inline void pacify_and_join(SevenMachine *m)
{
    need_bar(m, "cannot run 6: the frame has no bar");
    pacify(&m->pacifier, m->frame.last - 1, m->frame.last);
    frame_drop(&m->frame);
}

static void copy(SevenMachine *m)
{
    need_bar(m, "cannot copy: the frame has no bar");
    Section *duplicate = frame_add_bar(&m->frame);
    *duplicate = duplicate[-1];
    rope_retain(duplicate->rope);
}

/* Turns  a|b  at the frame's end into  b||a. */
static void grab(SevenMachine *m)
{
    need_bar(m, "cannot grab: the frame has no bar");
    Section *last = frame_add_bar(&m->frame);
    last[0] = last[-2];
    last[-2] = last[-1];
    section_init(&last[-1]);
}

/* Runs an active command. Returns false if the program ends. */
static ALWAYS_INLINE bool perform(SevenMachine *m, Command command)
{
    switch (command) {
    case PACIFY:
        pacify_and_join(m);
        return true;
    case BAR:
        section_init(frame_add_bar(&m->frame));
        return true;
    case COPY:
        copy(m);
        return true;
    case EJECT:
        return eject(m);
    case GRAB:
        grab(m);
        return true;
    default:
        return recycle(m);
    }
}

void seven_run_written(SevenMachine *m, Command command)
{
    assert(!set_has(ANONYMOUS, command));
    if (command == PACIFY)
        pacify_and_join(m);
    else if (command == BAR)
        section_init(frame_add_bar(&m->frame));
    else
        section_add_command(&m->run->heap, m->frame.last, command_partner(command));
}

/* Appends a vast product to a last section that is vast too, and releases the product.
 *
 * Each join of two vast ropes holds a big number, its value. A program that multiplies by adding
 * the same rope many times would make a long row of those, so equal terms are kept as one repeat.
 * That works only if each term is one rope with no tail. So the digits that follow the product in
 * the command list are run now, and sealed into the rope. */
static void add_vast_product(SevenMachine *m, Rope product)
{
    Heap *heap = &m->run->heap;
    Section *last = m->frame.last;
    note_fast_path(heap->clock, "vast sum");
    section_seal(heap, last);
    rope_assign(heap, &last->rope, rope_join_as_repeat(heap, last->rope, product));
    rope_release(heap, product);
    stream_drop_rope(&m->commands);
    while (m->commands.next < m->commands.end && set_has(DIGITS, *m->commands.next)) {
        run_step(m->run);
        section_add_command(heap, last, command_partner(*m->commands.next++));
    }
    section_seal(heap, last);
}

/* Whether to run the rope by its product, instead of a step at a time. MOST_PLAIN_WORK explains why
 * that depends on whether the state is shown. */
static bool is_worth_a_product(const SevenMachine *m, Rope rope)
{
    const uint64_t length = rope_length(rope);
    const bool is_shown = m->run->settings.dumps_state;
    if (set_is_within(rope_commands(rope), DIGITS))
        return is_shown || length >= SHORTEST_DIGIT_PRODUCT ||
               (rope_node(rope)->kind == ROPE_LEAF &&
                length + m->frame.last->tail_length <= FLAT_LENGTH);
    return length >= (is_shown ? MOST_PLAIN_WORK : SHORTEST_MIXED_PRODUCT) &&
           product_can_be_found(rope) && has_room_for_short_cuts(&m->run->heap);
}

/* Deals with the rope at the front of the command list. If it is passive and long, this appends its
 * product and pays for all its steps at once. Otherwise it unfolds the rope by one level. */
static NEVER_INLINE void run_rope(SevenMachine *m)
{
    Run *run = m->run;
    const Rope rope = stream_rope(&m->commands);
    const uint64_t steps = rope_length(rope);
    if (!run->settings.optimize || !is_worth_a_product(m, rope) || !run_can_afford(run, steps)) {
        stream_unfold(&m->commands);
        return;
    }
    note_fast_path(&run->clock, set_is_within(rope_commands(rope), DIGITS) ? "product of digits"
                                                                           : "product of groups");
    const Rope product = product_of(&m->pacifier, rope);
    run->fuel -= steps;
    if (rope_length(product) == UINT64_MAX && rope_length(m->frame.last->rope) == UINT64_MAX) {
        add_vast_product(m, product);
    } else {
        section_add_rope(&run->heap, m->frame.last, product);
        rope_release(&run->heap, product);
        stream_drop_rope(&m->commands);
    }
}

void seven_execute(SevenMachine *m)
{
    Run *run = m->run;
    Stream *commands = &m->commands;
    while (commands->next < commands->end || cycle(m)) {
        const Command command = *commands->next;
        if (UNLIKELY(command == ROPE_MARK)) {
            run_rope(m);
            continue;
        }
        run_step(run);
        commands->next++;
        if (command < ACTIVE)
            section_add_command(&run->heap, m->frame.last, command_partner(command));
        else if (!perform(m, command))
            return;
    }
}
