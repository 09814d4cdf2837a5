/* The stack and the variables, and the snapshots to which they can be rewound.
 *
 * A snapshot copies nothing. The stack entries below `guard` are still as they were when the newest
 * snapshot was taken. To change one, an instruction first claims it, which saves it and lowers the
 * guard. A variable is saved the first time that it is set. So a try costs what its block changes.
 *
 * Each stack entry is one group: a value, a view, or several of those as a KIND_GROUP. */
#ifndef X7_STATE_H
#define X7_STATE_H

#include "lang/x7/value.h"

typedef struct SavedEntry {
    struct SavedEntry *below;
    Value value;
} SavedEntry;

typedef struct Snapshot {
    size_t height, outer_guard;
    SavedEntry *highest, *lowest; /* The entries from `height` - 1 down to the guard. */
    size_t saved_variable_count;
} Snapshot;

typedef struct Variable {
    Value value;
    size_t saved_at; /* It has been saved if this is the number of snapshots. */
} Variable;

typedef struct SavedVariable {
    Variable *variable;
    Variable old;
} SavedVariable;

typedef struct State {
    Run *run;
    Value *base, *guard, *top, *limit; /* `top` is just past the highest entry. */
    Variable *variables;
    bool has_grouped; /* If not, no entry is a KIND_GROUP. */

    Snapshot *snapshots;
    size_t snapshot_count, snapshot_capacity;
    SavedVariable *saved_variables;
    size_t saved_variable_count, saved_variable_capacity;
} State;

State state_new(Run *run, size_t variable_count);

static inline size_t state_height(const State *state)
{
    return (size_t)(state->top - state->base);
}

/* The slow halves of the functions below. */
void state_grow(State *state);
void state_lower_guard(State *state, const Value *lowest);
bool state_dissolve(State *state, size_t count);
void state_merge_saved(State *state, Snapshot *inner);

/* Takes the value. */
static inline void state_push(State *state, Value value)
{
    if (UNLIKELY(state->top == state->limit))
        state_grow(state);
    *state->top++ = value;
}

/* Makes the top entries, of which there are that many, free to be changed or removed. */
static inline void state_claim(State *state, size_t count)
{
    if (state->top - count < state->guard)
        state_lower_guard(state, state->top - count);
}

/* There is an entry. */
static inline Value state_pop(State *state)
{
    state_claim(state, 1);
    return *--state->top;
}

/* Dissolves groups until the top `count` entries are single values. The count is 1 or 2. Returns
 * false, with nothing changed, if there are too few. */
static inline bool state_expose(State *state, size_t count)
{
    return state->has_grouped ? state_dissolve(state, count) : state_height(state) >= count;
}

void state_dissolve_all(State *state);

/* Makes one group of the top two entries. */
void state_join_top(State *state);

/* Takes the value. */
void state_set_variable(State *state, Variable *variable, Value value);

static inline void state_take_snapshot(State *state)
{
    MEMORY_RESERVE(&state->run->heap, state->snapshots, state->snapshot_capacity,
                   state->snapshot_count + 1);
    state->snapshots[state->snapshot_count++] =
        (Snapshot){state_height(state), (size_t)(state->guard - state->base), NULL, NULL,
                   state->saved_variable_count};
    state->guard = state->top;
}

/* Each of these ends the newest snapshot: the first keeps all changes since, the second none. */
static inline void state_commit(State *state)
{
    Snapshot *inner = &state->snapshots[--state->snapshot_count];
    if (inner->highest || inner->saved_variable_count < state->saved_variable_count)
        state_merge_saved(state, inner);
    else
        state->guard = state->base + inner->outer_guard;
}

void state_rewind(State *state);

#endif
