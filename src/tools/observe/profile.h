/* --profile: counts the steps taken at each place in the source, and the raises that are caught. */
#ifndef TOOLS_PROFILE_H
#define TOOLS_PROFILE_H

#include "esorun/inspect.h"

enum {
    MOST_BUILT_KINDS = 16
};

/* The count of steps for one kind of instruction, in code that has no position because the program
 * built it while running, as in 7. */
typedef struct BuiltCount {
    Step step;
    uint64_t steps;
} BuiltCount;

/* The raises that were caught from one place for one reason. */
typedef struct CatchCount {
    Position position;
    const char *reason;
    uint64_t count;
    uint32_t next; /* The number of another one for this place, counting from 1; or 0. */
} CatchCount;

typedef struct Profile {
    CatchLog log; /* First, so that a pointer to it is one to the whole. */
    Heap *heap;
    const Language *language;
    const Machine *machine;
    const Source *source;

    uint64_t *steps; /* By position. */
    BuiltCount built[MOST_BUILT_KINDS];
    size_t built_count;
    uint64_t other_built_steps; /* Of the instructions for which `built` had no room. */

    CatchCount *catches;
    size_t catch_count, catch_capacity;
    uint32_t *first_catch; /* By position, as CatchCount.next; NULL until a raise is caught. */
} Profile;

/* Starts to count for a machine that is loaded and has not run. The counts are kept in the heap. */
void profile_start(Profile *profile, Heap *heap, const Language *language, Machine *machine,
                   const Source *source);

/* Counts the step that the machine is about to take. */
void profile_count_step(Profile *profile);

/* Writes the report. The profile counts nothing after that. */
void profile_report(Profile *profile, Pen pen);

#endif
