#include "lang/x7/values/value.h"

#include "lang/x7/values/list_versions.h"
#include "lang/x7/values/view.h"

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

/* ---- Freeing ---- */

static Object *drop_all(Object *dead, const Value *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        dead = value_drop(dead, values[i]);
    return dead;
}

/* Frees an object of one of the rarer kinds, as free_one does. */
static NEVER_INLINE Object *free_other(Heap *heap, Object *object, Object *dead)
{
    if (object->kind == KIND_LIST)
        return version_free(heap, (Version *)object, dead);
    if (object->kind == KIND_NUMBER) {
        rational_free(heap, &((Number *)object)->rational);
        memory_free(heap, object, sizeof(Number));
    } else if (object->kind == KIND_VIEW) {
        dead = value_drop(dead, ((BoxedView *)object)->view.whole);
        level_release(heap, ((BoxedView *)object)->view.level);
        memory_free(heap, object, sizeof(BoxedView));
    } else {
        assert(object->kind == KIND_TRIE_NODE);
        dead = drop_all(dead, ((TrieNode *)object)->slots, TRIE_WIDTH);
        memory_free(heap, object, sizeof(TrieNode));
    }
    return dead;
}

/* Frees one object, and returns the list of the dead with whatever has died with it. */
static ALWAYS_INLINE Object *free_one(Heap *heap, Object *object, Object *dead)
{
    if (object->kind == KIND_PAIR || object->kind == KIND_GROUP) {
        dead = drop_all(dead, ((Tuple *)object)->parts, 2);
        memory_free(heap, object, tuple_size(KIND_PAIR));
    } else if (object->kind == KIND_BOX) {
        dead = value_drop(dead, ((Tuple *)object)->parts[0]);
        memory_free(heap, object, tuple_size(KIND_BOX));
    } else if (object->kind == KIND_LIST && object->form == LIST_SHORT) {
        const List *list = (List *)object;
        if (!holds_only_small(list))
            dead = drop_all(dead, list->items, list->length);
        memory_free(heap, object, short_list_size(object->capacity));
    } else {
        dead = free_other(heap, object, dead);
    }
    return dead;
}

void objects_free(Heap *heap, Object *dead)
{
    while (dead)
        dead = free_one(heap, dead, dead->next_dead);
}

void object_free(Heap *heap, Object *object)
{
    object->next_dead = NULL;
    objects_free(heap, object);
}
