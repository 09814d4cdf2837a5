#include "lang/x7/state.h"

enum {
    TALL_STACK = 2048,     /* From this height on, the stack may grow in leaps. */
    LEAP = 16,             /* A leap multiplies its capacity by this. */
    SHARE_OF_MEMORY = 128, /* A leap may take one part in this many of the memory that is left. */
};

State state_new(Run *run)
{
    State state = {.run = run, .heap = &run->heap, .lowest_group = NO_GROUP};
    size_t capacity = 0;
    state.base = memory_grow(state.heap, NULL, &capacity, 1, sizeof(Value));
    state.barrier = state.top = state.base;
    state.limit = state.base + capacity;
    return state;
}

void state_add_variables(State *state, size_t count)
{
    const size_t old = state->variable_count;
    if (count <= old)
        return;
    state->variables =
        memory_resize(state->heap, state->variables, old * sizeof(Value), count * sizeof(Value));
    state->saved_at =
        memory_resize(state->heap, state->saved_at, old * sizeof(size_t), count * sizeof(size_t));
    for (size_t i = old; i < count; i++) {
        state->variables[i] = NO_VALUE;
        state->saved_at[i] = 0;
    }
    state->variable_count = count;
}

static void release_values(State *state)
{
    while (state->checkpoint_count > 0)
        state_commit(state);
    while (state->top > state->base)
        value_release(state->heap, *--state->top);
    for (size_t i = 0; i < state->variable_count; i++) {
        value_release(state->heap, state->variables[i]);
        state->variables[i] = NO_VALUE;
    }
}

static void free_checkpoints(State *state)
{
    memory_free(state->heap, state->checkpoints, state->checkpoint_capacity * sizeof(Checkpoint));
    memory_free(state->heap, state->saved_variables,
                state->saved_variable_capacity * sizeof(SavedVariable));
    state->checkpoints = NULL;
    state->saved_variables = NULL;
    state->checkpoint_capacity = state->saved_variable_capacity = 0;
}

void state_reset(State *state)
{
    release_values(state);
    state->lowest_group = NO_GROUP;
    if (state->checkpoint_capacity + state->saved_variable_capacity > MOST_KEPT_ROOM)
        free_checkpoints(state);
    const size_t capacity = (size_t)(state->limit - state->base);
    if (capacity > MOST_KEPT_ROOM) {
        state->base = memory_resize(state->heap, state->base, capacity * sizeof(Value),
                                    MOST_KEPT_ROOM * sizeof(Value));
        state->limit = state->base + MOST_KEPT_ROOM;
    }
    state->barrier = state->top = state->base;
}

void state_free(State *state)
{
    Heap *heap = state->heap;
    release_values(state);
    free_checkpoints(state);
    memory_free(heap, state->base, (size_t)(state->limit - state->base) * sizeof(Value));
    memory_free(heap, state->variables, state->variable_count * sizeof(Value));
    memory_free(heap, state->saved_at, state->variable_count * sizeof(size_t));
}

/* Returns the capacity to ask for when the stack is full. Growing may copy the whole stack, whereas
 * room that is never touched costs no time. So a tall stack grows in leaps, if memory is ample. */
static size_t next_capacity(const State *state, size_t more)
{
    const size_t height = state_height(state);
    const size_t plenty = memory_room(state->heap) / SHARE_OF_MEMORY / sizeof(Value);
    return height >= TALL_STACK && height < plenty / LEAP ? height * LEAP : height + more;
}

void state_grow(State *state, size_t more)
{
    const size_t height = state_height(state);
    const size_t barrier = (size_t)(state->barrier - state->base);
    size_t capacity = (size_t)(state->limit - state->base);
    state->base =
        memory_grow(state->heap, state->base, &capacity, next_capacity(state, more), sizeof(Value));
    state->barrier = state->base + barrier;
    state->top = state->base + height;
    state->limit = state->base + capacity;
}

/* Adds a linked list of saved entries below those that the checkpoint has saved already. */
static void add_saved(Checkpoint *checkpoint, SavedEntry *highest, SavedEntry *lowest)
{
    *(checkpoint->highest ? &checkpoint->lowest->below : &checkpoint->highest) = highest;
    checkpoint->lowest = lowest;
}

/* Removes the highest saved entry, and returns its value. */
static Value take_saved(Heap *heap, Checkpoint *checkpoint)
{
    const SavedEntry saved = *checkpoint->highest;
    memory_free(heap, checkpoint->highest, sizeof saved);
    checkpoint->highest = saved.below;
    return saved.value;
}

void state_lower_barrier(State *state, const Value *lowest)
{
    while (state->barrier > lowest) {
        SavedEntry *saved = memory_alloc(state->heap, sizeof *saved);
        *saved = (SavedEntry){NULL, value_retain(*--state->barrier)};
        add_saved(&state->checkpoints[state->checkpoint_count - 1], saved, saved);
    }
}

/* ---- Groups ---- */

/* Stores an entry in a place on the stack, and keeps `lowest_group` up to date. */
static void place_entry(State *state, Value *place, Value entry)
{
    *place = entry;
    if (kind_of(entry) == KIND_GROUP)
        state->lowest_group = size_min(state->lowest_group, (size_t)(place - state->base));
}

void state_push_entry(State *state, Value entry)
{
    if (state->top == state->limit)
        state_grow(state, 1);
    place_entry(state, state->top++, entry);
}

/* Takes an entry, and pushes each value of it. */
static void push_dissolved(State *state, Value entry)
{
    Heap *heap = state->heap;
    ValueStack later = {0};
    for (Value part = entry;; run_poll(state->run)) {
        if (kind_of(part) == KIND_GROUP) {
            value_stack_push(heap, &later, tuple_of(part)->parts[1]);
            part = tuple_of(part)->parts[0];
            continue;
        }
        state_push(state, value_retain(part));
        if (later.count == 0)
            break;
        part = later.at[--later.count];
    }
    value_stack_free(heap, &later);
    value_release(heap, entry);
}

bool state_dissolve(State *state, size_t count)
{
    const size_t height = state_height(state);
    if (height >= 1 && kind_of(state->top[-1]) == KIND_GROUP) {
        push_dissolved(state, state_pop(state));
    } else if (count == 2 && height >= 2 && kind_of(state->top[-2]) == KIND_GROUP) {
        const Value upper = state_pop(state);
        push_dissolved(state, state_pop(state));
        state_push(state, upper);
    }
    return state_height(state) >= count;
}

void state_dissolve_all(State *state)
{
    size_t lowest = state->lowest_group;
    while (lowest < state_height(state) && kind_of(state->base[lowest]) != KIND_GROUP)
        lowest++;
    ValueStack lifted = {0};
    for (; state_height(state) > lowest; run_poll(state->run))
        value_stack_push(state->heap, &lifted, state_pop(state));
    while (lifted.count > 0)
        push_dissolved(state, lifted.at[--lifted.count]);
    value_stack_free(state->heap, &lifted);
    state->lowest_group = NO_GROUP;
}

void state_join_top(State *state)
{
    const Value upper = state_pop(state), lower = state_pop(state);
    state_push_entry(state, tuple_new(state->heap, KIND_GROUP, lower, upper));
}

/* ---- Checkpoints ---- */

void state_save_variable(State *state, size_t variable)
{
    MEMORY_RESERVE(state->heap, state->saved_variables, state->saved_variable_capacity,
                   state->saved_variable_count + 1);
    state->saved_variables[state->saved_variable_count++] = (SavedVariable){
        variable, value_retain(state->variables[variable]), state->saved_at[variable]};
    state->saved_at[variable] = state->checkpoint_count;
}

/* The enclosing checkpoint inherits what it has not saved itself. The rest is released, so that a
 * loop of tries does not pile it up. */
void state_merge_saved(State *state, Checkpoint *inner)
{
    for (size_t height = inner->height; inner->highest && height > inner->outer_barrier; height--)
        value_release(state->heap, take_saved(state->heap, inner));
    if (inner->highest)
        add_saved(inner - 1, inner->highest, inner->lowest);
    else
        state->barrier = state->base + inner->outer_barrier;

    size_t kept = inner->saved_variable_count;
    for (size_t i = kept; i < state->saved_variable_count; i++) {
        const SavedVariable saved = state->saved_variables[i];
        state->saved_at[saved.variable] = state->checkpoint_count;
        if (saved.saved_at == state->checkpoint_count)
            value_release(state->heap, saved.value);
        else
            state->saved_variables[kept++] = saved;
    }
    state->saved_variable_count = kept;
}

void state_rewind(State *state)
{
    Checkpoint *checkpoint = &state->checkpoints[--state->checkpoint_count];
    while (state->top > state->barrier)
        value_release(state->heap, *--state->top);
    state->top = state->base + checkpoint->height;
    for (Value *entry = state->top; checkpoint->highest;)
        place_entry(state, --entry, take_saved(state->heap, checkpoint));
    state->barrier = state->base + checkpoint->outer_barrier;

    while (state->saved_variable_count > checkpoint->saved_variable_count) {
        const SavedVariable *saved = &state->saved_variables[--state->saved_variable_count];
        value_release(state->heap, state->variables[saved->variable]);
        state->variables[saved->variable] = saved->value;
        state->saved_at[saved->variable] = saved->saved_at;
    }
}
