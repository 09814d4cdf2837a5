#include "lang/o815/optimizer.h"

#include "lang/o815/sketch.h"

#include <string.h>

enum {
    HOT = 3,           /* How often an instruction is arrived at before a trace starts there. */
    NEVER = UINT8_MAX, /* In place of a heat: there was no room for a trace. */
    MOST_TRACE_BYTES = 4 << 20, /* Traces that overflow the caches are slower than none. */
};

_Static_assert((int)MOST_HELD <= (int)QUEUE_FIRST_CAPACITY, "a held queue must fit any ring");

typedef struct Optimizer {
    Machine *m;
    uint8_t *heat; /* For each instruction. */
    Table places;  /* From the bytes of a Place to an index into `traces`. */
    TraceOp **traces;
    size_t trace_count, trace_capacity;
    size_t bytes_left; /* For traces. Once they are spent, new code is only interpreted. */
    uint64_t slots[SLOT_COUNT];
} Optimizer;

static Text key_of(const Place *place)
{
    return (Text){(const uint8_t *)place, sizeof *place};
}

static TraceOp *compile(Optimizer *o, Place place)
{
    Run *run = o->m->run;
    const size_t used_before = run->heap.used;
    Sketch sketch;
    sketch_trace(&sketch, o->m, place);
    TraceOp *trace = sketch_assemble(run, &sketch, o->slots);

    Place *key = memory_alloc(&run->heap, sizeof *key);
    *key = place;
    MEMORY_RESERVE(&run->heap, o->traces, o->trace_capacity, o->trace_count + 1);
    table_add(&run->heap, &o->places, key_of(key), (uint32_t)o->trace_count);
    o->traces[o->trace_count++] = trace;
    o->bytes_left -= size_min(o->bytes_left, run->heap.used - used_before);
    return trace;
}

/* Returns NULL if the place is for the interpreter. */
static TraceOp *trace_at(Optimizer *o, Place place)
{
    if (o->heat[place.next] < HOT) {
        o->heat[place.next]++;
        return NULL;
    }
    if (o->heat[place.next] == NEVER)
        return NULL;
    const uint32_t index = table_find(&o->m->run->heap, &o->places, key_of(&place));
    if (index < o->trace_count)
        return o->traces[index];
    if (o->bytes_left > 0)
        return compile(o, place);
    o->heat[place.next] = NEVER;
    return NULL;
}

static Place present_place(const Machine *m)
{
    const size_t length = queue_length(&m->queue);
    return (Place){(uint32_t)m->next, length <= MOST_HELD ? (uint32_t)length : IN_RING};
}

/* Moves the state into the slots, runs traces, and moves it back. Returns the one that left. */
static TraceOp *visit_traces(Optimizer *o, TraceOp *trace, Place start)
{
    Machine *m = o->m;
    uint64_t *held = o->slots + REGISTER_COUNT;
    memcpy(o->slots, m->registers, sizeof m->registers);
    for (size_t i = 0; start.held != IN_RING && i < start.held; i++)
        held[i] = queue_take(&m->queue);

    TraceOp *leaver = trace_run(m, trace);

    m->next = leaver->place.next;
    memcpy(m->registers, o->slots, sizeof m->registers);
    for (size_t i = 0; leaver->place.held != IN_RING && i < leaver->place.held; i++)
        queue_add(&m->queue, held[i]);
    return leaver;
}

/* Returns whether the interpreter must take the next step. */
static bool try_traces(Optimizer *o)
{
    Machine *m = o->m;
    const Place place = present_place(m);
    TraceOp *trace = trace_at(o, place);
    if (!trace || !run_can_afford(m->run, MOST_TRACE_STEPS))
        return true;
    TraceOp *leaver = visit_traces(o, trace, place);
    if (leaver->opcode == T_JUMP && !leaver->other && m->next < m->code.instructions.count)
        leaver->other = trace_at(o, leaver->place);
    return leaver->opcode == T_INTERPRET;
}

void o815_run_optimized(Machine *m)
{
    const size_t count = m->code.instructions.count;
    Optimizer o = {.m = m, .heat = memory_alloc_zeroed(&m->run->heap, count)};
    o.bytes_left = size_min(MOST_TRACE_BYTES, memory_room(&m->run->heap) / 16);
    while (m->next < count)
        if (try_traces(&o))
            o815_interpret(m, MOST_TRACE_STEPS);
}
