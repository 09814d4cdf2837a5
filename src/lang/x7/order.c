/* Both questions are one walk over two values side by side, which stops at the first difference. */
#include "lang/x7/order.h"

#include "lang/x7/number.h"

/* The parts of two containers that are yet to be looked at. */
typedef struct Rest {
    Values a, b;
} Rest;

typedef struct Walk {
    Run *run;
    bool shapes_only;
    Rest present;
    Rest *outer;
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
        return walk->shapes_only ? 0 : number_compare(walk->run, a, b);

    Rest inner = {value_parts(a), value_parts(b)};
    if (walk->shapes_only && kind != KIND_PAIR)
        inner.a.count = inner.b.count = kind == KIND_LIST && inner.a.count > 0 && inner.b.count > 0;
    if (walk->present.a.count > 0 || walk->present.b.count > 0) {
        MEMORY_RESERVE(&walk->run->heap, walk->outer, walk->capacity, walk->depth + 1);
        walk->outer[walk->depth++] = walk->present;
    }
    walk->present = inner;
    return 0;
}

static Value take_first(Values *values)
{
    values->count--;
    return *values->at++;
}

static int first_difference(Run *run, Value a, Value b, bool shapes_only)
{
    Walk walk = {.run = run, .shapes_only = shapes_only};
    Rest *rest = &walk.present;
    int order = visit(&walk, a, b);
    while (order == 0) {
        run_poll(run);
        if (rest->a.count > 0 && rest->b.count > 0)
            order = visit(&walk, take_first(&rest->a), take_first(&rest->b));
        else if (rest->a.count != rest->b.count)
            order = rest->a.count < rest->b.count ? -1 : 1;
        else if (walk.depth > 0)
            *rest = walk.outer[--walk.depth];
        else
            break;
    }
    if (walk.outer)
        memory_free(&run->heap, walk.outer, walk.capacity * sizeof *walk.outer);
    return order;
}

bool order_shapes_match(Run *run, Value a, Value b)
{
    return first_difference(run, a, b, true) == 0;
}

int value_compare(Run *run, Value a, Value b)
{
    return first_difference(run, a, b, false);
}
