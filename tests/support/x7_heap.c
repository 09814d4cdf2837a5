#include "support/x7_heap.h"

#include "lang/x7/instructions/loop.h"
#include "lang/x7/instructions/table.h"
#include "lang/x7/values/list_versions.h"

#include <stdlib.h>

/* An object or a level that the walk has reached. */
typedef struct Sighting {
    const Object *object; /* One of these two is NULL. */
    const Level *level;
    size_t references; /* How many the walk has come across. */
} Sighting;

typedef struct Walk {
    Sighting *sightings; /* In the order in which they were made, which is also that of the walk. */
    size_t count;
    size_t *table; /* A hash table of 1 + the index of each sighting, with 0 for an empty place. */
    size_t table_size;
    const char *fault;
} Walk;

static bool require(Walk *walk, bool holds, const char *fault)
{
    if (!holds && !walk->fault)
        walk->fault = fault;
    return holds;
}

/* ---- Counting references ---- */

static size_t *place_of(const Walk *walk, Sighting key)
{
    const uint64_t address = (uintptr_t)key.object | (uintptr_t)key.level;
    for (size_t i = (size_t)(address * UINT64_C(0x9E3779B97F4A7C15) >> 32);; i++) {
        size_t *place = &walk->table[i & (walk->table_size - 1)];
        if (*place == 0 || (walk->sightings[*place - 1].object == key.object &&
                            walk->sightings[*place - 1].level == key.level))
            return place;
    }
}

static void enlarge(Walk *walk)
{
    free(walk->table);
    walk->table_size = size_max(64, 2 * walk->table_size);
    walk->table = calloc(walk->table_size, sizeof *walk->table);
    Sighting *sightings = realloc(walk->sightings, walk->table_size / 2 * sizeof *sightings);
    if (!walk->table || !sightings)
        abort();
    walk->sightings = sightings;
    for (size_t i = 0; i < walk->count; i++)
        *place_of(walk, sightings[i]) = i + 1;
}

/* Adds the references to those already seen. What is new will be walked. */
static void sight(Walk *walk, Sighting sighting)
{
    if (walk->count == walk->table_size / 2)
        enlarge(walk);
    size_t *place = place_of(walk, sighting);
    if (*place == 0) {
        walk->sightings[walk->count] = sighting;
        *place = ++walk->count;
    } else {
        walk->sightings[*place - 1].references += sighting.references;
    }
}

static void hold(Walk *walk, Value value)
{
    if (is_object(value) && require(walk, value != 0, "a value is a null pointer"))
        sight(walk, (Sighting){.object = object_of(value), .references = 1});
}

static void hold_all(Walk *walk, const Value *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        hold(walk, values[i]);
}

static void hold_level(Walk *walk, const Level *level)
{
    if (level)
        sight(walk, (Sighting){.level = level, .references = 1});
}

/* Checks a part of a box, a pair or a list, and does not count it. */
static void check_part(Walk *walk, const Object *container, Value part)
{
    if (require(walk, part != NO_VALUE && is_plain(part), "a container holds no plain value"))
        require(walk, height_of(part) < container->height || container->height == MAX_HEIGHT,
                "a part is not lower than its container");
}

static void hold_part(Walk *walk, const Object *container, Value part)
{
    check_part(walk, container, part);
    hold(walk, part);
}

/* ---- Lists ---- */

/* Checks a link of a chain, which is no counted reference. */
static void follow_chain(Walk *walk, const Version *older, const Version *newer)
{
    const ListForm form = form_of(older);
    if (!require(walk, form == LIST_WINDOW || form == LIST_DIFF, "an older version has storage"))
        return;
    require(walk, older->newer == newer && newer->older == older, "a chain is broken");
    require(walk, older->list.object.height == newer->list.object.height,
            "the versions in a chain differ in height");
    sight(walk, (Sighting){.object = &older->list.object});
    sight(walk, (Sighting){.object = &newer->list.object});
}

static void check_array(Walk *walk, const Version *array)
{
    const List *list = &array->list;
    const Value *slots = array->buffer->slots;
    require(walk, (form_of(array) == LIST_HEAD) == (array->older != NULL),
            "an array has an older version, or a head has none");
    if (require(walk,
                list->items >= slots &&
                    list->items + list->length <= slots + array->buffer->capacity,
                "an array lies outside its buffer"))
        for (size_t i = 0; i < list->length; i++)
            hold_part(walk, &list->object, list->items[i]);
}

static void check_window(Walk *walk, const Version *window)
{
    const List *list = &window->list, *newer = &window->newer->list;
    require(walk,
            (newer->object.form == LIST_WINDOW || newer->object.form == LIST_HEAD) &&
                list->items >= newer->items &&
                list->items + list->length <= newer->items + newer->length,
            "a window lies outside the newer version");
}

/* Goes back through the log, keeping track of the length. */
static void check_diff(Walk *walk, const Version *diff)
{
    const Log *log = diff->list.log;
    size_t length = diff->newer->list.length;
    require(walk, log->count <= log->capacity, "a log is too full");
    for (const Edit *edit = log->edits + log->count; edit-- > log->edits;) {
        length += edit->kind == EDIT_POP;
        require(walk,
                edit->index < length &&
                    (edit->kind == EDIT_SET || edit->index == 0 || edit->index == length - 1),
                "an edit has a wrong index");
        length -= edit->kind == EDIT_PUSH;
        if (edit->kind != EDIT_PUSH)
            hold_part(walk, &diff->list.object, edit->displaced);
    }
    require(walk, log->offset + diff->list.length <= length,
            "a diff is longer than its log allows");
}

static void check_overlay(Walk *walk, const Version *version)
{
    const Overlay *overlay = version->list.overlay;
    const List *base = &version->base->list;
    hold(walk, overlay->trie.root);
    hold(walk, (Value)base);
    require(walk, base->object.form == LIST_ARRAY, "a base is no array");
    require(walk, base->object.height <= version->list.object.height, "a base is too high");
    for (size_t index = 0, count; index < version->list.length; index += count) {
        const Values leaf = trie_leaf(&overlay->trie, index);
        const int64_t place = overlay->offset + (int64_t)index;
        count = leaf.at ? 1 : size_min(leaf.count, version->list.length - index);
        if (leaf.at && *leaf.at != NO_VALUE)
            check_part(walk, &version->list.object, *leaf.at);
        else
            require(walk, place >= 0 && place + (int64_t)count <= base->length,
                    "an element is in neither the trie nor the base");
    }
}

static void check_list(Walk *walk, const List *list)
{
    const ListForm form = (ListForm)list->object.form;
    require(walk, list->readable == (form <= LIST_WINDOW ? list->length : 0),
            "a list is wrong about how much is readable");
    if (form == LIST_SHORT) {
        if (require(walk,
                    list->items == (const Value *)(list + 1) &&
                        list->length <= list->object.capacity,
                    "a short list lies outside its block"))
            for (size_t i = 0; i < list->length; i++)
                hold_part(walk, &list->object, list->items[i]);
        return;
    }
    const Version *version = (const Version *)list;
    require(walk, version->older || !list->object.is_orphan, "no version needs an orphan");
    if (version->older)
        follow_chain(walk, version->older, version);
    if (form == LIST_WINDOW || form == LIST_DIFF)
        follow_chain(walk, version, version->newer);

    if (has_buffer(version))
        check_array(walk, version);
    else if (form == LIST_WINDOW)
        check_window(walk, version);
    else if (form == LIST_DIFF)
        check_diff(walk, version);
    else
        check_overlay(walk, version);
}

/* ---- Views ---- */

/* Returns a part of a pair or a list, or NO_VALUE if reading it could change the list's form. */
static Value glance(Value container, size_t index)
{
    if (kind_of(container) == KIND_PAIR)
        return tuple_of(container)->parts[index];
    return index < list_of(container)->readable ? list_of(container)->items[index] : NO_VALUE;
}

/* Returns a value of a level, or NO_VALUE likewise. With no level, that is the whole. */
static Value glance_at_level(const Level *level, Value whole, size_t entry)
{
    if (!level)
        return whole;
    return level_is_range(level) ? glance(level->range.list, level->range.first + entry)
                                 : level->values[entry];
}

/* The entries of a level must be in order, and must be the parts that their links name. */
static void check_level(Walk *walk, const Level *level, Value whole)
{
    const size_t containers = level->above ? level->above->count : 1;
    uint64_t least = 0;
    require(walk, level_is_range(level) || level->count <= level->capacity, "a level is too full");
    for (size_t i = 0; i < level->count && !walk->fault; i++) {
        const Link link = level_link(level, i);
        const uint64_t order = (uint64_t)link.container << 32 | link.index;
        require(walk, order >= least, "the foci are out of order");
        least = order + 1;
        if (!require(walk, link.container < containers, "a link names no container"))
            return;
        const Value container = glance_at_level(level->above, whole, link.container);
        if (container == NO_VALUE ||
            !require(walk,
                     kind_of(container) == (level->of_pairs ? KIND_PAIR : KIND_LIST) &&
                         link.index < value_part_count(container),
                     "a link names no part"))
            continue;
        const Value part = glance(container, link.index);
        require(walk, part == NO_VALUE || part == glance_at_level(level, whole, i),
                "a focus is not the part that its link names");
    }
}

static void hold_view(Walk *walk, const View *view)
{
    hold(walk, view->whole);
    hold_level(walk, view->level);
    require(walk, view->whole == NO_VALUE || is_plain(view->whole), "a view is of no plain value");
    for (const Level *level = view->level; level; level = level->above)
        check_level(walk, level, view->whole);
}

/* ---- The walk ---- */

static void check_object(Walk *walk, const Object *object)
{
    const Tuple *tuple = (const Tuple *)object;
    require(walk, object->height > 0, "an object has no height");
    switch (object->kind) {
    case KIND_NUMBER: {
        const Rational *rational = &((const Number *)object)->rational;
        require(walk,
                !rational_is_integer(rational) || !bigint_is_small(&rational->numerator) ||
                    !fits_small(rational->numerator.small),
                "a small integer is an object");
        break;
    }
    case KIND_BOX:
    case KIND_PAIR:
        for (size_t i = 0; i < tuple_part_count((Kind)object->kind); i++)
            hold_part(walk, object, tuple->parts[i]);
        break;
    case KIND_GROUP:
        hold_all(walk, tuple->parts, 2);
        break;
    case KIND_LIST:
        check_list(walk, (const List *)object);
        break;
    case KIND_VIEW:
        require(walk, ((const BoxedView *)object)->view.level, "a plain value is boxed as a view");
        hold_view(walk, &((const BoxedView *)object)->view);
        break;
    case KIND_TRIE_NODE:
        hold_all(walk, ((const TrieNode *)object)->slots, TRIE_WIDTH);
        break;
    default:
        require(walk, false, "an object is of no kind");
    }
}

/* Walks from the roots that have been sighted, and compares the counts. */
static const char *finish(Walk *walk)
{
    for (size_t i = 0; i < walk->count && !walk->fault; i++) {
        const Sighting sighting = walk->sightings[i];
        if (sighting.object)
            check_object(walk, sighting.object);
        if (sighting.level)
            hold_level(walk, sighting.level->above);
    }
    for (size_t i = 0; i < walk->count; i++) {
        const Object *object = walk->sightings[i].object;
        const Level *level = walk->sightings[i].level;
        const size_t found = walk->sightings[i].references;
        require(walk,
                (!object || object->references == found) && (!level || level->references == found),
                "a count of references is wrong");
        require(walk, !object || object->is_orphan == (found == 0),
                "an orphan is held, or a version that is not held is no orphan");
    }
    free(walk->sightings);
    free(walk->table);
    return walk->fault;
}

const char *x7_values_fault(Values roots)
{
    Walk walk = {0};
    hold_all(&walk, roots.at, roots.count);
    return finish(&walk);
}

static void hold_state(Walk *walk, const State *state)
{
    hold_all(walk, state->base, state_height(state));
    hold_all(walk, state->variables, state->variable_count);
    for (size_t i = 0; i < state->saved_variable_count; i++)
        hold(walk, state->saved_variables[i].value);
    for (size_t i = 0; i < state->checkpoint_count; i++)
        for (const SavedEntry *saved = state->checkpoints[i].highest; saved; saved = saved->below)
            hold(walk, saved->value);
}

static void hold_frame(Walk *walk, const ControlFrame *frame)
{
    const Block *block = INSTRUCTIONS[frame->opener->symbol].block;
    if (block == &x7_dip || block == &x7_lift)
        hold(walk, frame->held);
    if (block != &x7_each && block != &x7_choose && block != &x7_where && block != &x7_map &&
        block != &x7_zip)
        return;
    const Loop *loop = frame->loop;
    require(walk, loop->next <= loop->count, "a loop is past its last focus");
    hold_view(walk, &loop->view);
    hold_view(walk, &loop->partner);
    hold_level(walk, loop->selection);
    if (loop->selection && loop->view.level)
        check_level(walk, loop->selection, loop->view.whole);
    if (loop->results)
        hold_all(walk, loop->results->slots, loop->results->count);
}

const char *x7_machine_fault(const X7Machine *m)
{
    Walk walk = {0};
    hold_state(&walk, &m->state);
    hold_all(&walk, m->raise.operands, COUNT_OF(m->raise.operands));
    hold_all(&walk, m->code.constants.at, m->code.constants.count);
    for (size_t i = 0; i < m->frame_count; i++)
        hold_frame(&walk, &m->frames[i]);
    return finish(&walk);
}
