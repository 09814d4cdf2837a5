/* The stack and the variables, and the checkpoints to which they can be rewound.
 *
 * A checkpoint copies nothing: it keeps an undo log, so a try costs only what its block changes. A
 * variable is saved the first time that it is set. For the stack there is a barrier, below which
 * the entries are still as the newest checkpoint saw them. To change one, an instruction first
 * claims it, which saves it and lowers the barrier. For `1 2 3 s+7r`:
 *
 *     at s      1 2 3 |        saved: nothing
 *     after +   1 | 5          saved: 3 2
 *     after 7   1 | 5 7        saved: 3 2
 *
 * The rewind drops all that is above the barrier, and puts the saved entries back. A try that ends
 * well commits: the enclosing checkpoint inherits whatever it has not saved itself.
 *
 * Each stack entry is one group: a value, a view, or several of those as a KIND_GROUP. */
#ifndef X7_STATE_H
#define X7_STATE_H

#include "esorun/run.h"
#include "lang/x7/values/value.h"

/* A stack entry as a checkpoint saw it. They form a list, from the highest down. */
typedef struct SavedEntry {
    struct SavedEntry *below;
    Value value;
} SavedEntry;

typedef struct Checkpoint {
    size_t height;                /* Of the stack, when the checkpoint was taken. */
    size_t outer_barrier;         /* Where the enclosing checkpoint's barrier was then. */
    SavedEntry *highest, *lowest; /* The entries from `height` - 1 down to the barrier. */
    size_t saved_variable_count;  /* The saved variables from this index on are its own. */
} Checkpoint;

/* A variable as a checkpoint saw it. */
typedef struct SavedVariable {
    size_t variable;
    Value value;
    size_t saved_at; /* What State.saved_at had for it before. */
} SavedVariable;

/* The value of State.lowest_group when the stack is known to hold no group. */
#define NO_GROUP SIZE_MAX

typedef struct State {
    Run *run;
    Heap *heap;
    Value *base, *barrier, *top, *limit; /* `top` is just past the highest entry. */
    size_t lowest_group;                 /* No entry below this index is a KIND_GROUP. */

    Value *variables; /* NO_VALUE for one that is not set. */
    size_t *saved_at; /* For each variable, the number of the last checkpoint to save it, or 0. */
    size_t variable_count;

    Checkpoint *checkpoints;
    size_t checkpoint_count, checkpoint_capacity;
    SavedVariable *saved_variables;
    size_t saved_variable_count, saved_variable_capacity;
} State;

/* Returns a state with an empty stack and no variable. */
State state_new(Run *run);
void state_free(State *state);

/* A reset frees an array that has room for more items than this, so that one run does not take
 * memory from those after it. */
enum {
    MOST_KEPT_ROOM = 256
};

/* Ends every checkpoint, empties the stack and unsets the variables. */
void state_reset(State *state);

/* Adds unset variables, until there are that many. */
void state_add_variables(State *state, size_t count);

static inline size_t state_height(const State *state)
{
    return (size_t)(state->top - state->base);
}

/* Enlarges the stack, so that it has room for that many more entries. */
void state_grow(State *state, size_t more);

/* The slow half of state_claim: saves the entries from the barrier down to `lowest`. */
void state_lower_barrier(State *state, const Value *lowest);

/* The slow half of state_expose, for a stack that may hold a group. */
bool state_dissolve(State *state, size_t count);

/* The slow half of state_claim_variable: saves the variable in the newest checkpoint. */
void state_save_variable(State *state, size_t variable);

/* The slow half of state_commit: hands what `inner` has saved to the enclosing checkpoint. */
void state_merge_saved(State *state, Checkpoint *inner);

/* Pushes a value, which it takes. It must not be a group. */
static inline void state_push(State *state, Value value)
{
    assert(kind_of(value) != KIND_GROUP);
    if (UNLIKELY(state->top == state->limit))
        state_grow(state, 1);
    *state->top++ = value;
}

/* Pushes an entry, which it takes. It may be a group. */
void state_push_entry(State *state, Value entry);

/* Saves the top `count` entries for a rewind, if need be, so that they may be changed or removed.
 * The stack must have that many. */
static inline void state_claim(State *state, size_t count)
{
    if (state->top - count < state->barrier)
        state_lower_barrier(state, state->top - count);
}

/* Pops an entry, which the caller then owns. The stack must not be empty. */
static inline Value state_pop(State *state)
{
    state_claim(state, 1);
    return *--state->top;
}

/* Dissolves groups until the top `count` entries are single values. The count is 1 or 2. Returns
 * false, with nothing changed, if there are too few. */
static inline bool state_expose(State *state, size_t count)
{
    return state->lowest_group == NO_GROUP ? state_height(state) >= count
                                           : state_dissolve(state, count);
}

/* Replaces every group on the stack by its values. */
void state_dissolve_all(State *state);

/* Makes one group of the top two entries. */
void state_join_top(State *state);

/* Saves the variable for a rewind, if need be, and returns its slot, which may then be changed. */
static inline Value *state_claim_variable(State *state, size_t variable)
{
    if (UNLIKELY(state->saved_at[variable] != state->checkpoint_count))
        state_save_variable(state, variable);
    return &state->variables[variable];
}

/* Starts a try: from now on, each change is logged so that it can be undone. */
static inline void state_take_checkpoint(State *state)
{
    MEMORY_RESERVE(state->heap, state->checkpoints, state->checkpoint_capacity,
                   state->checkpoint_count + 1);
    state->checkpoints[state->checkpoint_count++] =
        (Checkpoint){state_height(state), (size_t)(state->barrier - state->base), NULL, NULL,
                     state->saved_variable_count};
    state->barrier = state->top;
}

/* Ends the newest checkpoint, and keeps all the changes since it was taken. */
static inline void state_commit(State *state)
{
    Checkpoint *inner = &state->checkpoints[--state->checkpoint_count];
    if (inner->highest || inner->saved_variable_count < state->saved_variable_count)
        state_merge_saved(state, inner);
    else
        state->barrier = state->base + inner->outer_barrier;
}

/* Ends the newest checkpoint, and undoes all the changes since it was taken. */
void state_rewind(State *state);

#endif
