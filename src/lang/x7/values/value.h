/* A value of x7 is one word: a small integer, or a counted reference to an object. Objects look
 * immutable: one is changed in place only where no other holder can tell.
 *
 * Unless said, a function that returns a Value gives the caller a reference. "Takes" means that the
 * caller gives one up; any other Value is borrowed. */
#ifndef X7_VALUE_H
#define X7_VALUE_H

#include "esorun/rational.h"

#include "esorun/memory.h"
#include <assert.h>

/* The small integer n is stored as 2n + 1. Any even value is the address of an Object, or NO_VALUE.
 */
typedef intptr_t Value;

/* Stands where there is no value: for a result after a raise, a variable that is not set, or a
 * focus that is to be deleted. */
#define NO_VALUE ((Value)2)

#define SMALL_MAX (INTPTR_MAX / 2)
#define SMALL_MIN (INTPTR_MIN / 2)

/* The first four are the language's types, in their order. Views and groups are found only on the
 * stack, in variables and in groups. */
typedef enum Kind {
    KIND_NUMBER,
    KIND_BOX,
    KIND_PAIR,
    KIND_LIST,
    KIND_VIEW,
    KIND_GROUP,
    KIND_TRIE_NODE,
} Kind;

_Static_assert(KIND_NUMBER < KIND_BOX && KIND_BOX < KIND_PAIR && KIND_PAIR < KIND_LIST &&
                   KIND_LIST < KIND_VIEW && KIND_LIST < KIND_GROUP,
               "values are ordered by kind, and the plain ones come first");

/* An object's height says how deeply values may be nested in it. It shows at once that a list holds
 * only small integers, or that a value cannot contain a certain list. */
#define MAX_HEIGHT UINT32_MAX

/* The start of every value that is no small integer. */
typedef struct Object {
    union {
        size_t references;
        struct Object *next_dead; /* Once there is no reference, and until it is freed. */
    };
    uint8_t kind; /* A Kind. */

    /* Three bytes that would be padding, and that only lists use. */
    uint8_t form; /* A ListForm. */
    union {
        uint8_t capacity;  /* Of a short list. */
        uint8_t reversals; /* How often an array has turned between growing and shrinking. */
    };
    bool is_orphan; /* It has no reference, but an older version of the list needs it. */

    uint32_t height; /* At least 1, and above that of every value inside it, up to MAX_HEIGHT. */
} Object;

/* A number that is not a small integer. */
typedef struct Number {
    Object object;
    Rational rational;
} Number;

/* A box, which has one part; a pair; or a group, as the two that were joined to make it. */
typedef struct Tuple {
    Object object;
    Value parts[];
} Tuple;

/* Some borrowed values that lie side by side. */
typedef struct Values {
    const Value *at;
    size_t count;
} Values;

static inline bool is_small(Value value)
{
    return value & 1;
}

static inline bool is_object(Value value)
{
    return (value & 3) == 0;
}

static inline bool are_all_small(Values values)
{
    Value all = 1;
    for (size_t i = 0; i < values.count; i++)
        all &= values.at[i];
    return is_small(all);
}

static inline bool fits_small(int64_t integer)
{
    return integer >= SMALL_MIN && integer <= SMALL_MAX;
}

static inline Value small_value(intptr_t integer)
{
    return integer * 2 + 1;
}

static inline intptr_t small_of(Value value)
{
    return value >> 1;
}

static inline Object *object_of(Value value)
{
    return (Object *)value;
}

static inline Kind kind_of(Value value)
{
    return is_small(value) ? KIND_NUMBER : (Kind)object_of(value)->kind;
}

/* Whether it is a number, box, pair or list, and so no view or group. */
static inline bool is_plain(Value value)
{
    return kind_of(value) <= KIND_LIST;
}

static inline uint32_t height_of(Value value)
{
    return is_object(value) ? object_of(value)->height : 0;
}

static inline bool is_unshared(Value value)
{
    return is_object(value) && object_of(value)->references == 1;
}

static inline Tuple *tuple_of(Value value)
{
    return (Tuple *)value;
}

static inline Value value_retain(Value value)
{
    if (is_object(value))
        object_of(value)->references++;
    return value;
}

/* Frees a list of dead objects, which may be empty, and whatever dies with them. */
void objects_free(Heap *heap, Object *dead);

/* Gives up a reference, but frees nothing yet: an object that has lost its last one joins the list
 * of the dead, which is returned. So freeing needs no recursion. */
static inline Object *value_drop(Object *dead, Value value)
{
    if (!is_object(value) || --object_of(value)->references > 0)
        return dead;
    object_of(value)->next_dead = dead;
    return object_of(value);
}

/* The slow half of value_release. */
void object_free(Heap *heap, Object *object);

static inline void value_release(Heap *heap, Value value)
{
    if (is_object(value) && --object_of(value)->references == 0)
        object_free(heap, object_of(value));
}

static inline Object object_header(Kind kind, uint32_t height)
{
    return (Object){.references = 1, .kind = (uint8_t)kind, .height = height};
}

/* The height of something that holds a value of this height. */
static inline uint32_t height_above(uint32_t height)
{
    return height + (height < MAX_HEIGHT);
}

/* Returns the height, raised if need be to that of something which holds the value. */
static inline uint32_t height_holding(uint32_t height, Value value)
{
    const uint32_t needed = height_above(height_of(value));
    return height > needed ? height : needed;
}

static inline size_t tuple_part_count(Kind kind)
{
    return kind == KIND_BOX ? 1 : 2;
}

static inline size_t tuple_size(Kind kind)
{
    return sizeof(Tuple) + tuple_part_count(kind) * sizeof(Value);
}

/* Returns a box, a pair or a group, and takes both parts. For a box, the second is NO_VALUE. */
static inline Value tuple_new(Heap *heap, Kind kind, Value first, Value second)
{
    Tuple *tuple = memory_alloc(heap, tuple_size(kind));
    const uint32_t highest =
        height_of(first) > height_of(second) ? height_of(first) : height_of(second);
    tuple->object = object_header(kind, height_above(highest));
    tuple->parts[0] = first;
    if (kind != KIND_BOX)
        tuple->parts[1] = second;
    return (Value)tuple;
}

/* Makes the pair in the slot its holder's own, and returns the slot of one part. A value that is
 * put there must be lower than `height`. */
Value *pair_open_part(Heap *heap, Value *pair, uint32_t part, uint32_t height);

/* A growing array of values, for walks that must not recurse. One of all zero bytes is empty. */
typedef struct ValueStack {
    Value *at;
    size_t count, capacity;
} ValueStack;

static inline void value_stack_push(Heap *heap, ValueStack *stack, Value value)
{
    MEMORY_RESERVE(heap, stack->at, stack->capacity, stack->count + 1);
    stack->at[stack->count++] = value;
}

/* Frees the array, and not its values. */
static inline void value_stack_free(Heap *heap, const ValueStack *stack)
{
    memory_free(heap, stack->at, stack->capacity * sizeof *stack->at);
}

#endif
