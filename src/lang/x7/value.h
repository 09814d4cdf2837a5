/* A value of x7 is one word: a small integer, or a counted reference to an object. Objects look
 * immutable; one is changed in place only by its sole owner.
 *
 * Unless said, a function that returns a Value gives the caller a reference. "Takes" means that the
 * caller gives one up; any other Value is borrowed. */
#ifndef X7_VALUE_H
#define X7_VALUE_H

#include "esorun/rational.h"
#include "esorun/run.h"

/* Odd for the integer (value - 1) / 2; else the address of an Object, or NO_VALUE. */
typedef intptr_t Value;

/* A raise in place of a result, an unset variable, or a focus to delete. */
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
    KIND_BUFFER,
} Kind;

typedef struct Object {
    union {
        size_t references;
        struct Object *next_dead;
    };
    Kind kind;
    uint32_t height; /* Greater than that of every value inside it. */
} Object;

/* A number that is not a small integer. */
typedef struct Number {
    Object object;
    Rational rational;
} Number;

/* A box, which has one part; a pair; or a group, as the two that were joined to make it. */
typedef struct Tuple {
    Object object;
    Value parts[2];
} Tuple;

/* Room for the elements of lists. It owns those from `start` up to `end`. */
typedef struct Buffer {
    Object object;
    size_t capacity, start, end;
    Value slots[];
} Buffer;

/* A slice of a buffer. Its height is its buffer's. */
typedef struct List {
    Object object;
    Buffer *buffer;
    Value *items;
    size_t length;
} List;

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
    return is_small(value) ? KIND_NUMBER : object_of(value)->kind;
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

static inline List *list_of(Value value)
{
    return (List *)value;
}

static inline Values list_items(Value list)
{
    return (Values){list_of(list)->items, list_of(list)->length};
}

/* What a box, pair, group or list holds. */
static inline Values value_parts(Value value)
{
    const Kind kind = kind_of(value);
    return kind == KIND_LIST ? list_items(value)
                             : (Values){tuple_of(value)->parts, kind == KIND_BOX ? 1 : 2};
}

static inline size_t value_part_count(Value value)
{
    return value_parts(value).count;
}

/* The part is borrowed. */
static inline Value value_part(Value value, size_t index)
{
    return value_parts(value).at[index];
}

static inline Value value_retain(Value value)
{
    if (is_object(value))
        object_of(value)->references++;
    return value;
}

/* The slow half of value_release. */
void object_free(Run *run, Object *object);

static inline void value_release(Run *run, Value value)
{
    if (is_object(value) && --object_of(value)->references == 0)
        object_free(run, object_of(value));
}

static inline Object object_header(Kind kind, uint32_t height)
{
    return (Object){.references = 1, .kind = kind, .height = height};
}

/* The greater of the height, and that of something which holds the value. */
static inline uint32_t height_holding(uint32_t height, Value value)
{
    return height > height_of(value) ? height : height_of(value) + 1;
}

/* Takes both. For a box, the second is NO_VALUE. */
Value tuple_new(Run *run, Kind kind, Value first, Value second);

/* A growing array of values, for walks that must not recurse. One of all zero bytes is empty. */
typedef struct ValueStack {
    Value *at;
    size_t count, capacity;
} ValueStack;

static inline void value_stack_push(Run *run, ValueStack *stack, Value value)
{
    MEMORY_RESERVE(&run->heap, stack->at, stack->capacity, stack->count + 1);
    stack->at[stack->count++] = value;
}

/* Frees the array, and not its values. */
static inline void value_stack_free(Run *run, const ValueStack *stack)
{
    memory_free(&run->heap, stack->at, stack->capacity * sizeof *stack->at);
}

#endif
