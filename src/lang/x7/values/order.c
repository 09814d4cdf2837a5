/* Both questions are one walk over two values side by side, which stops at the first difference. */
#include "lang/x7/values/order.h"

#include "lang/x7/values/list.h"
#include "lang/x7/values/number.h"

/* Two containers, with how many parts of each count, and the next that is yet to be looked at. */
typedef struct Cursor {
    Value a, b;
    size_t a_count, b_count, next;
} Cursor;

typedef struct Walk {
    Heap *heap;
    bool shapes_only;
    Cursor present;
    Cursor *outer;
    size_t depth, capacity;
} Walk;

/* Returns the difference that shows at once, or else steps into the two values. */
static int visit(Walk *walk, Value a, Value b)
{
    if (a == b)
        return 0;
    const Kind kind = kind_of(a);
    if (kind != kind_of(b))
        return kind < kind_of(b) ? -1 : 1;
    if (kind == KIND_NUMBER)
        return walk->shapes_only ? 0 : number_compare(walk->heap, a, b);

    Cursor inner = {a, b, value_part_count(a), value_part_count(b), 0};
    if (walk->shapes_only && kind != KIND_PAIR)
        inner.a_count = inner.b_count = kind == KIND_LIST && inner.a_count > 0 && inner.b_count > 0;
    const Cursor *present = &walk->present;
    if (present->next < present->a_count || present->next < present->b_count) {
        MEMORY_RESERVE(walk->heap, walk->outer, walk->capacity, walk->depth + 1);
        walk->outer[walk->depth++] = *present;
    }
    walk->present = inner;
    return 0;
}

/* Passes over the next elements of two lists, as far as they are the very same values. */
static void skip_identical(Heap *heap, Cursor *cursor)
{
    if (cursor->next >= cursor->a_count || kind_of(cursor->a) != KIND_LIST)
        return;
    const List *a = list_of(cursor->a), *b = list_of(cursor->b);
    const size_t first = cursor->next;
    const size_t end = size_min(size_min(a->readable, b->readable),
                                size_min(cursor->a_count, first + POLLED_STRETCH));
    size_t next = first;
    while (next < end && a->items[next] == b->items[next])
        next++;
    cursor->next = next;
    clock_poll(heap->clock, next - first);
}

static int first_difference(Heap *heap, Value a, Value b, bool shapes_only)
{
    Walk walk = {.heap = heap, .shapes_only = shapes_only};
    Cursor *cursor = &walk.present;
    int order = visit(&walk, a, b);
    while (order == 0) {
        clock_poll(heap->clock, 1);
        skip_identical(heap, cursor);
        if (cursor->next < cursor->a_count && cursor->next < cursor->b_count) {
            const size_t i = cursor->next++;
            order = visit(&walk, value_part(heap, cursor->a, i), value_part(heap, cursor->b, i));
        } else if (cursor->a_count != cursor->b_count) {
            order = cursor->a_count < cursor->b_count ? -1 : 1;
        } else if (walk.depth > 0) {
            *cursor = walk.outer[--walk.depth];
        } else {
            break;
        }
    }
    if (walk.outer)
        memory_free(heap, walk.outer, walk.capacity * sizeof *walk.outer);
    return order;
}

bool order_shapes_match(Heap *heap, Value a, Value b)
{
    return first_difference(heap, a, b, true) == 0;
}

int value_compare(Heap *heap, Value a, Value b)
{
    return first_difference(heap, a, b, false);
}

bool list_can_hold(Heap *heap, Value list, Value item)
{
    return kind_of(list) == KIND_LIST &&
           (list_length(list) == 0 || are_compatible(heap, list_item(heap, list, 0), item));
}
