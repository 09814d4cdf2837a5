#include "lang/x7/value.h"

#include "lang/x7/list.h"
#include "lang/x7/view.h"

Value tuple_new(Run *run, Kind kind, Value first, Value second)
{
    Tuple *tuple = memory_alloc(&run->heap, sizeof *tuple);
    *tuple = (Tuple){object_header(kind, height_holding(height_holding(0, first), second)),
                     {first, second}};
    return (Value)tuple;
}

/* Gives up references. Objects that lose their last join the list of the dead. */
static Object *drop(Object *dead, Values values)
{
    for (size_t i = 0; i < values.count; i++) {
        if (is_object(values.at[i]) && --object_of(values.at[i])->references == 0) {
            object_of(values.at[i])->next_dead = dead;
            dead = object_of(values.at[i]);
        }
    }
    return dead;
}

/* Frees one object, and returns the list of the dead with whatever died with it. */
static Object *bury(Run *run, Object *object, Object *dead)
{
    switch (object->kind) {
    case KIND_NUMBER:
        rational_free(&run->heap, &((Number *)object)->rational);
        memory_free(&run->heap, object, sizeof(Number));
        break;
    case KIND_BOX:
    case KIND_PAIR:
    case KIND_GROUP:
        dead = drop(dead, (Values){((Tuple *)object)->parts, 2});
        memory_free(&run->heap, object, sizeof(Tuple));
        break;
    case KIND_LIST:
        dead = drop(dead, (Values){&(Value){(Value)((List *)object)->buffer}, 1});
        memory_free(&run->heap, object, sizeof(List));
        break;
    case KIND_VIEW:
        dead = drop(dead, (Values){&((BoxedView *)object)->view.whole, 1});
        level_release(run, ((BoxedView *)object)->view.level);
        memory_free(&run->heap, object, sizeof(BoxedView));
        break;
    case KIND_BUFFER:
        dead = drop(dead, buffer_values((Buffer *)object));
        buffer_discard(run, (Buffer *)object);
        break;
    }
    return dead;
}

void object_free(Run *run, Object *object)
{
    object->next_dead = NULL;
    while (object)
        object = bury(run, object, object->next_dead);
}
