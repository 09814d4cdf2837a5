#include "tools/observe/profile.h"

#include "esorun/memory.h"

#include <string.h>

/* Returns an array of zeros, with one item for each position in the source. */
static void *table_by_position(const Profile *profile, size_t item_size)
{
    /* In 78's original dialect, the line ends after the text are steps too. */
    const uint64_t count = profile->source->text.length + profile->source->final_line_ends + 1;
    return memory_alloc_zeroed(profile->heap, memory_size(profile->heap, 0, count, item_size));
}

/* Counts a raise that was caught. The counts of one place form a linked list, one for each reason.
 */
static void count_catch(CatchLog *log, Position position, const char *reason)
{
    Profile *profile = (Profile *)log;
    if (!profile->first_catch)
        profile->first_catch = table_by_position(profile, sizeof *profile->first_catch);
    for (uint32_t number = profile->first_catch[position]; number > 0;) {
        CatchCount *known = &profile->catches[number - 1];
        if (known->reason == reason || strcmp(known->reason, reason) == 0) {
            known->count++;
            return;
        }
        number = known->next;
    }
    MEMORY_RESERVE(profile->heap, profile->catches, profile->catch_capacity,
                   profile->catch_count + 1);
    profile->catches[profile->catch_count++] =
        (CatchCount){position, reason, 1, profile->first_catch[position]};
    profile->first_catch[position] = (uint32_t)profile->catch_count;
}

void profile_start(Profile *profile, Heap *heap, const Language *language, Machine *machine,
                   const Source *source)
{
    *profile = (Profile){{count_catch}, heap, language, machine, source};
    profile->steps = table_by_position(profile, sizeof *profile->steps);
    if (language->inspector && language->inspector->log_catches)
        language->inspector->log_catches(machine, &profile->log);
}

/* Counts a step that has no position, under the name of its instruction. */
static void count_built(Profile *profile, const Step *step)
{
    size_t i = 0;
    while (i < profile->built_count &&
           strcmp(profile->built[i].step.instruction, step->instruction) != 0)
        i++;
    if (i == MOST_BUILT_KINDS)
        profile->other_built_steps++;
    else if (i == profile->built_count)
        profile->built[profile->built_count++] = (BuiltCount){*step, 1};
    else
        profile->built[i].steps++;
}

void profile_count_step(Profile *profile)
{
    const Inspector *inspector = profile->language->inspector;
    if (inspector && inspector->next_position) {
        const Position position = inspector->next_position(profile->machine);
        if (LIKELY(position != NO_POSITION)) {
            profile->steps[position]++;
            return;
        }
    }
    const Step step = profile->language->next_step(profile->machine);
    if (step.position == NO_POSITION)
        count_built(profile, &step);
    else
        profile->steps[step.position]++;
}
