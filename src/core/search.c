/* The beam search behind --generate. The interface is in include/esorun/search.h. */
#include "esorun/search.h"

#include "esorun/integer.h"

#include <assert.h>
#include <string.h>

enum {
    WORK_FOR_A_TEXT = 8000000, /* It is shared equally among the symbols. */
    LEAST_WORK = 100,          /* For one symbol, however long the text is. */
    MOST_WORK = 600000,        /* For one symbol, however short the text is. */

    /* Costs in a layer differ by less than this, so a ring of this many buckets sorts them. */
    BUCKET_COUNT = 512,

    /* After this many symbols, the best path so far is written and all others are forgotten. That
     * bounds the memory, and makes the program a byte or two longer. */
    WINDOW = 1024,

    FIRST_INDEX_SIZE = 256,
};

_Static_assert(2 * DEAREST_MOVE < BUCKET_COUNT,
               "the costs in a layer must not wrap round the ring");

#define NONE UINT32_MAX

/* The last move of a path, and the state that it leads to. */
typedef struct SearchLink {
    SearchState state;
    SearchMove move;
    /* The index in the history of the link before it, or NONE at the window's start. */
    uint32_t parent;
    bool prints;
} SearchLink;

/* A path that may yet be extended. */
typedef struct Candidate {
    SearchLink link;
    /* In bytes, from the window's start. It becomes NONE if a cheaper path to its state is
     * found. */
    uint32_t cost;
    uint32_t below; /* The next candidate in its bucket. */
    uint32_t slot;  /* Its place in the index. */
} Candidate;

/* The candidates that are about to print one symbol. They are sorted by cost in a bucket queue, and
 * found by state in a hash table. */
typedef struct Layer {
    Candidate *candidates;
    size_t count, capacity;
    uint32_t buckets[BUCKET_COUNT];
    uint32_t least_cost, greatest_cost;
    uint32_t *index;   /* Open addressing, at most half full. */
    size_t index_size; /* A power of two. */
} Layer;

struct Search {
    Run *run;
    const SearchProblem *problem;
    Layer layers[2];
    Layer *present, *next;
    SearchLink *history; /* Every path that has been extended in this window. */
    size_t history_count, history_capacity;
    /* The cost of the path that is being extended, which is the last in the history. */
    uint32_t cost;
    size_t work_left;
};

/* ---- Layers ---- */

/* Returns the slot of the index that holds the state's candidate, or else the free slot where it
 * belongs. */
static uint32_t probe(const Layer *layer, SearchState state)
{
    const uint64_t hash = state * UINT64_C(0x9E3779B97F4A7C15); /* Fibonacci hashing. */
    for (size_t slot = (size_t)(hash >> 40);; slot++) {
        slot &= layer->index_size - 1;
        const uint32_t found = layer->index[slot];
        assert(found == NONE || found < layer->count);
        if (found == NONE || layer->candidates[found].link.state == state)
            return (uint32_t)slot;
    }
}

static void resize_index(Heap *heap, Layer *layer, size_t size)
{
    layer->index = memory_resize(heap, layer->index, layer->index_size * sizeof *layer->index,
                                 size * sizeof *layer->index);
    layer->index_size = size;
    memset(layer->index, 0xFF, size * sizeof *layer->index);
    for (uint32_t i = 0; i < layer->count; i++) {
        Candidate *candidate = &layer->candidates[i];
        candidate->slot = probe(layer, candidate->link.state);
        layer->index[candidate->slot] = i;
    }
}

static void layer_init(Heap *heap, Layer *layer)
{
    *layer = (Layer){.least_cost = NONE};
    memset(layer->buckets, 0xFF, sizeof layer->buckets);
    layer->candidates =
        memory_grow(heap, NULL, &layer->capacity, FIRST_INDEX_SIZE / 2, sizeof(Candidate));
    resize_index(heap, layer, FIRST_INDEX_SIZE);
}

static void layer_free(Heap *heap, Layer *layer)
{
    memory_free(heap, layer->candidates, layer->capacity * sizeof *layer->candidates);
    memory_free(heap, layer->index, layer->index_size * sizeof *layer->index);
}

/* Empties the layer, in a time that follows what it holds and not its capacity. */
static void layer_clear(Layer *layer)
{
    for (size_t i = 0; i < layer->count; i++)
        layer->index[layer->candidates[i].slot] = NONE;
    for (uint32_t cost = layer->least_cost; cost <= layer->greatest_cost; cost++)
        layer->buckets[cost % BUCKET_COUNT] = NONE;
    layer->count = layer->greatest_cost = 0;
    layer->least_cost = NONE;
}

/* Adds a path to the layer, unless that has one to the same state which costs no more. */
static void layer_add(Heap *heap, Layer *layer, SearchLink link, uint32_t cost)
{
    if (2 * layer->count >= layer->index_size)
        resize_index(heap, layer, 2 * layer->index_size);
    const uint32_t slot = probe(layer, link.state);
    if (layer->index[slot] != NONE) {
        Candidate *rival = &layer->candidates[layer->index[slot]];
        if (rival->cost <= cost)
            return;
        rival->cost = NONE;
    }
    MEMORY_RESERVE(heap, layer->candidates, layer->capacity, layer->count + 1);
    uint32_t *bucket = &layer->buckets[cost % BUCKET_COUNT];
    layer->candidates[layer->count] = (Candidate){link, cost, *bucket, slot};
    *bucket = layer->index[slot] = (uint32_t)layer->count++;
    layer->least_cost = cost < layer->least_cost ? cost : layer->least_cost;
    layer->greatest_cost = cost > layer->greatest_cost ? cost : layer->greatest_cost;
    assert(layer->greatest_cost - layer->least_cost < BUCKET_COUNT);
}

/* ---- Offers ---- */

void search_spend(Search *search, size_t work)
{
    search->work_left -= size_min(work, search->work_left);
}

size_t search_work_left(const Search *search)
{
    return search->work_left;
}

unsigned search_allowance(const Search *search)
{
    if (search->next->count == 0)
        return DEAREST_MOVE;
    const uint32_t limit = search->next->least_cost + search->problem->slack;
    return limit < search->cost ? 0 : limit - search->cost;
}

static void offer(Search *search, Layer *layer, SearchMove move, unsigned cost, SearchState state)
{
    assert(cost <= DEAREST_MOVE);
    search_spend(search, 1);
    const SearchLink link = {state, move, (uint32_t)search->history_count - 1,
                             layer == search->next};
    if (cost <= search_allowance(search))
        layer_add(&search->run->heap, layer, link, search->cost + cost);
}

void search_offer(Search *search, SearchMove move, unsigned cost, SearchState state)
{
    assert(cost > 0);
    offer(search, search->present, move, cost, state);
}

void search_offer_print(Search *search, SearchMove move, unsigned cost, SearchState state)
{
    offer(search, search->next, move, cost, state);
}

/* ---- The search ---- */

/* Adds the link to the history, and returns its index there. */
static uint32_t remember(Search *search, SearchLink link)
{
    MEMORY_RESERVE(&search->run->heap, search->history, search->history_capacity,
                   search->history_count + 1);
    search->history[search->history_count] = link;
    return (uint32_t)search->history_count++;
}

/* Extends the paths of the present layer, cheapest first, until the work is spent or the rest have
 * fallen out of the beam. The next layer then becomes the present one. */
static void print_symbol(Search *search, size_t index, size_t work)
{
    Layer *layer = search->present;
    const uint32_t last_cost = layer->least_cost + DEAREST_MOVE;
    search->work_left = work;
    for (search->cost = layer->least_cost; search->cost <= layer->greatest_cost &&
                                           search->cost < last_cost && search_allowance(search) > 0;
         search->cost++) {
        for (uint32_t i = layer->buckets[search->cost % BUCKET_COUNT];
             i != NONE && search->work_left > 0; i = layer->candidates[i].below) {
            if (layer->candidates[i].cost == NONE)
                continue;
            const size_t before = search->work_left;
            const SearchLink link = layer->candidates[i].link;
            remember(search, link);
            search_spend(search, 1);
            search->problem->expand(search->problem, search, link.state, index);
            clock_poll(&search->run->clock, 8 * (before - search->work_left));
        }
    }
    assert(search->next->count > 0);
    layer_clear(layer);
    search->present = search->next;
    search->next = layer;
}

/* Writes the cheapest path of the present layer, which starts before the symbol with this index.
 * Returns the state that it ends in. */
static SearchState write_best_path(Search *search, size_t index)
{
    const Layer *layer = search->present;
    const SearchLink last =
        layer->candidates[layer->buckets[layer->least_cost % BUCKET_COUNT]].link;

    /* The links point backward, so first reverse them. `parent` then leads to the next link. */
    uint32_t first = NONE;
    for (uint32_t at = remember(search, last), parent; at != NONE; at = parent) {
        parent = search->history[at].parent;
        search->history[at].parent = first;
        first = at;
    }
    for (const SearchLink *from = &search->history[first]; from->parent != NONE;) {
        const SearchLink *to = &search->history[from->parent];
        search->problem->spell(search->problem, &search->run->out, from->state, index, to->move);
        index += to->prints;
        from = to;
    }
    return last.state;
}

void search_write_program(Run *run, const SearchProblem *problem)
{
    Heap *heap = &run->heap;
    Search search = {.run = run, .problem = problem};
    layer_init(heap, search.present = &search.layers[0]);
    layer_init(heap, search.next = &search.layers[1]);
    const size_t share = WORK_FOR_A_TEXT / size_max(problem->length, 1);
    const size_t work = size_min(size_max(share, LEAST_WORK), MOST_WORK);

    SearchState state = 0;
    for (size_t start = 0; start < problem->length; start += WINDOW) {
        layer_add(heap, search.present, (SearchLink){.state = state, .parent = NONE}, 0);
        for (size_t i = start; i < size_min(start + WINDOW, problem->length); i++)
            print_symbol(&search, i, work);
        state = write_best_path(&search, start);
        layer_clear(search.present);
        search.history_count = 0;
    }
    layer_free(heap, search.present);
    layer_free(heap, search.next);
    memory_free(heap, search.history, search.history_capacity * sizeof *search.history);
}
