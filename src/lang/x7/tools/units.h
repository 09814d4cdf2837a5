/* The REPL's lines, divided into the pieces that a program is made of. */
#ifndef X7_UNITS_H
#define X7_UNITS_H

#include "esorun/inspect.h"
#include "esorun/table.h"
#include "lang/x7/syntax.h"

typedef enum UnitKind {
    UNIT_TYPED,    /* A line that ran once. */
    UNIT_NUMBERED, /* A line for ;N to call. It may be blank. */
    UNIT_FUNCTION,
} UnitKind;

/* The units lie end to end in run->source, and only comments come after the last:
 *
 *     # Squares a number.       lead: the comment lines and blank lines before it
 *     (square)                  start
 *         d*    # in place      end is at the end of this line, and code_end just after the *
 */
typedef struct Unit {
    UnitKind kind;
    Position lead, start, code_end, end;
    Position tail_end;  /* The end of the comments after a program's last unit; else `end`. */
    size_t open_blocks; /* How many blocks only the unit's end closes. */
    bool runs;          /* It ran when it was entered: it is typed, or the last of a program. */
    uint32_t number;    /* Of a numbered line. */
    Text name;          /* Of a function. */
    bool is_first;      /* No earlier function has its name. */
    uint32_t newest;    /* If `is_first`, the index of the last function of this name. */
} Unit;

typedef struct Units {
    Run *run;
    Unit *at;
    size_t count, capacity;
    uint32_t numbered_count;
    Table functions; /* From a name to the index of the first function that has it. */
    Table names;     /* Every name in brackets that follows a ; or a :, and every variable. */
    bool calls_by_number;
    bool is_annotated; /* There is a comment, a name or a text. */
} Units;

/* Divides the passages, which have all been accepted. */
Units units_of(Run *run, Passages passages);

void units_free(Units *units);

/* Returns the first function that has this name, or NULL. */
const Unit *units_find(const Units *units, Text name);

/* Returns a scanner over the unit's code. */
Scanner unit_scanner(const Units *units, const Unit *unit);

/* Returns the source from one position up to another. */
static inline Text units_text(const Units *units, Position start, Position end)
{
    return (Text){units->run->source.text.bytes + start, end - start};
}

#endif
