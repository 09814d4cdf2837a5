/* Every point on which --dialect original, the author's 7.pl, differs from the description. */
#ifndef SEVEN_DIALECT_H
#define SEVEN_DIALECT_H

#include "esorun/run.h"

typedef struct Quirks {
    bool eject_resets_modes;  /* Formats 2, 3 and 5 start each eject in their first mode. */
    bool repeats_after_cycle; /* Input repeats a section only just before the next command. */
    bool comma_ends_input;    /* Reading a number does not skip commas. */
    bool bits_are_lost;       /* Format 4 writes nothing. */
    bool wide_code_is_query;  /* Format 2 writes ? for a code past 255. */
    bool code_52_is_blank;    /* In format 5, code 52 writes nothing instead of failing. */
    bool eject_may_end;       /* Too few bars at an eject is a normal end. */
} Quirks;

static inline Quirks quirks_of(Dialect dialect)
{
    return dialect == DIALECT_ORIGINAL ? (Quirks){true, true, true, true, true, true, true}
                                       : (Quirks){0};
}

#endif
