#include "lang/x7/values/value.h"

#include "lang/x7/values/list.h"
#include "lang/x7/values/view.h"

Value tuple_new(Heap *heap, Kind kind, Value first, Value second)
{
    Tuple *tuple = memory_alloc(heap, sizeof *tuple);
    *tuple = (Tuple){object_header(kind, height_holding(height_holding(0, first), second)),
                     {first, second}};
    return (Value)tuple;
}

Value *pair_open_part(Heap *heap, Value *pair, uint32_t part, uint32_t height)
{
    if (!is_unshared(*pair)) {
        const Value shared = *pair;
        const Value *parts = tuple_of(shared)->parts;
        *pair = tuple_new(heap, KIND_PAIR, value_retain(parts[0]), value_retain(parts[1]));
        value_release(heap, shared);
    }
    Tuple *own = tuple_of(*pair);
    if (height > own->object.height)
        own->object.height = height;
    return &own->parts[part];
}

/* ---- Freeing. Objects that lose their last reference wait in a list, so nothing recurses. ---- */

static Object *drop(Object *dead, Value value)
{
    if (!is_object(value) || --object_of(value)->references > 0)
        return dead;
    object_of(value)->next_dead = dead;
    return object_of(value);
}

static Object *drop_all(Object *dead, const Value *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        dead = drop(dead, values[i]);
    return dead;
}

static Object *free_list(Heap *heap, List *list, Object *dead)
{
    assert(!list->older);
    switch (list->form) {
    case LIST_ARRAY:
        if (!holds_only_small(list))
            dead = drop_all(dead, list->items, list->length);
        buffer_discard(heap, list->array.buffer);
        break;
    case LIST_DIFF:
        for (size_t i = 0; i < list->diff.count && !holds_only_small(list); i++)
            dead = drop(dead, list->diff.edits[i].displaced);
        memory_free(heap, list->diff.edits, list->diff.capacity * sizeof(Edit));
        list->diff.newer->older = NULL;
        dead = drop(dead, (Value)list->diff.newer);
        break;
    case LIST_TRIE:
        dead = drop(dead, list->tree.trie.root);
        break;
    }
    memory_free(heap, list, sizeof *list);
    return dead;
}

/* Frees one object, and returns the list of the dead with whatever died with it. */
static Object *free_one(Heap *heap, Object *object, Object *dead)
{
    switch (object->kind) {
    case KIND_NUMBER:
        rational_free(heap, &((Number *)object)->rational);
        memory_free(heap, object, sizeof(Number));
        break;
    case KIND_BOX:
    case KIND_PAIR:
    case KIND_GROUP:
        dead = drop_all(dead, ((Tuple *)object)->parts, 2);
        memory_free(heap, object, sizeof(Tuple));
        break;
    case KIND_LIST:
        dead = free_list(heap, (List *)object, dead);
        break;
    case KIND_VIEW:
        dead = drop(dead, ((BoxedView *)object)->view.whole);
        level_release(heap, ((BoxedView *)object)->view.level);
        memory_free(heap, object, sizeof(BoxedView));
        break;
    case KIND_TRIE_NODE:
        dead = drop_all(dead, ((TrieNode *)object)->slots, TRIE_WIDTH);
        memory_free(heap, object, sizeof(TrieNode));
        break;
    }
    return dead;
}

void object_free(Heap *heap, Object *object)
{
    object->next_dead = NULL;
    while (object)
        object = free_one(heap, object, object->next_dead);
}
