/* What a language tells a learner: one table of its instructions, and the reading of a program.
 *
 * The table feeds --doc, the `help` of the debugger and of the REPL, and the index in the manual.
 * A test runs every example in it. All of its text is plain, with no Markdown and no line ends
 * except in an example. */
#ifndef ESORUN_REFERENCE_H
#define ESORUN_REFERENCE_H

#include "esorun/language.h"

/* A program, and what `esorun -l LANGUAGE OPTIONS -e PROGRAM` does with it. */
typedef struct Example {
    const char *program;
    const char *options; /* Words with one blank between them, as in "--eof zero"; or NULL. */
    const char *input;   /* NULL for none. */
    const char *output;  /* Exactly, with its final line end if it has one; NULL for none. */
    const char *state;   /* The line of --dump-state, without its end; NULL if not worth showing. */
    Status status;
} Example;

/* An instruction, or a task that takes several, such as "if and else". */
typedef struct ReferenceEntry {
    const char *heading; /* Of the group of entries that this one begins, or NULL. */
    const char
        *instruction;     /* Bare, as a user would look it up: "n", "<", "kh". NULL for a task. */
    const char *form;     /* With its operands or blocks, as in "<:HEX:"; NULL if it has none. */
    const char *name;     /* In lower case, and unique. Step.instruction uses the same names. */
    const char *keywords; /* More words to find it by, with one blank between them; or NULL. */
    const char *summary;  /* At most 56 characters, with no capital or full stop. */
    const char *details;  /* Whole sentences, which the tools wrap; or NULL. */
    Example example;
} ReferenceEntry;

/* What kind of instruction a gloss is about. The playground gives each kind a colour. */
typedef enum GlossKind {
    GLOSS_OPERATION, /* Any that is none of the others. */
    GLOSS_LITERAL,
    GLOSS_VARIABLE,
    GLOSS_CONTROL, /* A jump, a condition, or either end of a block or loop. */
    GLOSS_NAME,    /* A label, a function or a call. */
    GLOSS_IO,
    GLOSS_IGNORED, /* It looks like an instruction, but does not run. */
} GlossKind;

/* One line of --explain: a piece of the source, and what it does. */
typedef struct Gloss {
    Position position;
    size_t length;       /* In bytes. A piece may hold white space, and line ends too. */
    size_t depth;        /* How many blocks or loops enclose it. */
    const char *meaning; /* In the style of a summary. It may quote the source, unescaped. */
    GlossKind kind;
} Gloss;

/* Lays glosses out. It copies what it needs, so a meaning may live in the caller's buffer. */
typedef struct Explainer Explainer;
struct Explainer {
    void (*add)(Explainer *explainer, const Gloss *gloss);
};

struct Reference {
    const ReferenceEntry *entries; /* In the order in which they are best learned. */
    size_t entry_count;

    /* Gives a gloss for each instruction, in the order of the source and with no two overlapping.
     * Comments and white space get none. The machine has not run, and was loaded as for the
     * debugger: observed, and not optimised. */
    void (*explain)(Machine *machine, Explainer *explainer);

    /* A further table, whose entries follow these; or NULL. */
    const Reference *more;
};

/* Returns the entry with this index, counted through all the tables, or NULL past the last. A
 * reference that is NULL has no entries. */
static inline const ReferenceEntry *reference_at(const Reference *reference, size_t index)
{
    for (; reference && index >= reference->entry_count; reference = reference->more)
        index -= reference->entry_count;
    return reference ? &reference->entries[index] : NULL;
}

#endif
