#include "lang/x7/state.h"

State state_new(Run *run, size_t variable_count)
{
    State state = {.run = run};
    state.variables =
        memory_alloc(&run->heap, memory_size(&run->heap, 0, variable_count, sizeof(Variable)));
    for (size_t i = 0; i < variable_count; i++)
        state.variables[i] = (Variable){NO_VALUE, 0};
    size_t capacity = 0;
    state.base = state.guard = state.top =
        memory_grow(&run->heap, NULL, &capacity, 1, sizeof(Value));
    state.limit = state.base + capacity;
    return state;
}

void state_grow(State *state)
{
    const size_t height = state_height(state);
    const size_t guard = (size_t)(state->guard - state->base);
    size_t capacity = height;
    state->base = memory_grow(&state->run->heap, state->base, &capacity, height + 1, sizeof(Value));
    state->guard = state->base + guard;
    state->top = state->base + height;
    state->limit = state->base + capacity;
}

/* Adds a chain of entries, which continues the snapshot's own downward. */
static void add_saved(Snapshot *snapshot, SavedEntry *highest, SavedEntry *lowest)
{
    *(snapshot->highest ? &snapshot->lowest->below : &snapshot->highest) = highest;
    snapshot->lowest = lowest;
}

/* Removes the highest saved entry, and returns its value. */
static Value take_saved(Run *run, Snapshot *snapshot)
{
    const SavedEntry saved = *snapshot->highest;
    memory_free(&run->heap, snapshot->highest, sizeof saved);
    snapshot->highest = saved.below;
    return saved.value;
}

void state_lower_guard(State *state, const Value *lowest)
{
    while (state->guard > lowest) {
        SavedEntry *saved = memory_alloc(&state->run->heap, sizeof *saved);
        *saved = (SavedEntry){NULL, value_retain(*--state->guard)};
        add_saved(&state->snapshots[state->snapshot_count - 1], saved, saved);
    }
}

/* Takes an entry, and pushes each value of it. */
static void push_dissolved(State *state, Value entry)
{
    Run *run = state->run;
    ValueStack later = {0};
    for (Value part = entry;; run_poll(run)) {
        if (kind_of(part) == KIND_GROUP) {
            value_stack_push(run, &later, tuple_of(part)->parts[1]);
            part = tuple_of(part)->parts[0];
            continue;
        }
        state_push(state, value_retain(part));
        if (later.count == 0)
            break;
        part = later.at[--later.count];
    }
    value_stack_free(run, &later);
    value_release(run, entry);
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
    if (!state->has_grouped)
        return;
    size_t lowest = 0;
    while (lowest < state_height(state) && kind_of(state->base[lowest]) != KIND_GROUP)
        lowest++;
    ValueStack lifted = {0};
    for (; state_height(state) > lowest; run_poll(state->run))
        value_stack_push(state->run, &lifted, state_pop(state));
    while (lifted.count > 0)
        push_dissolved(state, lifted.at[--lifted.count]);
    value_stack_free(state->run, &lifted);
}

void state_join_top(State *state)
{
    const Value upper = state_pop(state), lower = state_pop(state);
    state_push(state, tuple_new(state->run, KIND_GROUP, lower, upper));
    state->has_grouped = true;
}

void state_set_variable(State *state, Variable *variable, Value value)
{
    if (variable->saved_at == state->snapshot_count) {
        value_release(state->run, variable->value);
    } else {
        MEMORY_RESERVE(&state->run->heap, state->saved_variables, state->saved_variable_capacity,
                       state->saved_variable_count + 1);
        state->saved_variables[state->saved_variable_count++] =
            (SavedVariable){variable, *variable};
    }
    *variable = (Variable){value, state->snapshot_count};
}

/* The enclosing snapshot inherits what it has not saved itself. The rest is released, so that a
 * loop of tries does not pile it up. */
void state_merge_saved(State *state, Snapshot *inner)
{
    for (size_t height = inner->height; inner->highest && height > inner->outer_guard; height--)
        value_release(state->run, take_saved(state->run, inner));
    if (inner->highest)
        add_saved(inner - 1, inner->highest, inner->lowest);
    else
        state->guard = state->base + inner->outer_guard;

    size_t kept = inner->saved_variable_count;
    for (size_t i = kept; i < state->saved_variable_count; i++) {
        const SavedVariable saved = state->saved_variables[i];
        saved.variable->saved_at = state->snapshot_count;
        if (saved.old.saved_at == state->snapshot_count)
            value_release(state->run, saved.old.value);
        else
            state->saved_variables[kept++] = saved;
    }
    state->saved_variable_count = kept;
}

void state_rewind(State *state)
{
    Snapshot *snapshot = &state->snapshots[--state->snapshot_count];
    while (state->top > state->guard)
        value_release(state->run, *--state->top);
    state->top = state->base + snapshot->height;
    for (Value *entry = state->top; snapshot->highest;)
        *--entry = take_saved(state->run, snapshot);
    state->guard = state->base + snapshot->outer_guard;

    while (state->saved_variable_count > snapshot->saved_variable_count) {
        const SavedVariable *saved = &state->saved_variables[--state->saved_variable_count];
        value_release(state->run, saved->variable->value);
        *saved->variable = saved->old;
    }
}
