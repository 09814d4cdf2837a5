#include "web/bridge/breakpoints.h"

#include "esorun/inspect.h"

#include <stdlib.h>

typedef struct FirstSearch {
    PlaceList places; /* First, so that a pointer to it is one to the whole. */
    BreakFinder *finder;
    SpanMap *map;
} FirstSearch;

/* Makes the instruction the first of each span that has none yet, and starts before its end. */
static void offer_place(PlaceList *places, Position position, size_t length)
{
    const FirstSearch *search = (const FirstSearch *)places;
    const BreakFinder *finder = search->finder;
    const Span place = span_of(search->map, position, length);
    for (size_t i = 0; i < finder->count; i++)
        if (finder->firsts[i] == NO_POSITION && finder->spans[i].start < place.end)
            finder->firsts[i] = position;
}

static void find_firsts(BreakFinder *finder, Host *host)
{
    const Session *session = host->session;
    finder->firsts = calloc(finder->count, sizeof *finder->firsts);
    if (!finder->firsts)
        run_stop(session->run, STATUS_LIMIT, NO_POSITION, "out of memory");
    for (size_t i = 0; i < finder->count; i++)
        finder->firsts[i] = NO_POSITION;
    finder->previous = UINT32_MAX;
    FirstSearch search = {{offer_place}, finder, &host->spans};
    if (session->language->inspector)
        session->language->inspector->list_places(session->machine, &search.places);
}

static Position next_position(const Session *session)
{
    const Inspector *inspector = session->language->inspector;
    return inspector && inspector->next_position
               ? inspector->next_position(session->machine)
               : session->language->next_step(session->machine).position;
}

static bool span_holds(Span span, uint32_t offset)
{
    return span.start <= offset && offset < span.end;
}

bool is_at_breakpoint(BreakFinder *finder, Host *host)
{
    if (finder->count == 0 || !spans_exist(&host->spans))
        return false;
    if (!finder->firsts)
        find_firsts(finder, host);
    const Position position = next_position(host->session);
    const uint32_t previous = finder->previous;
    finder->previous = UINT32_MAX;
    if (position == NO_POSITION)
        return false;
    const uint32_t offset = finder->previous = span_of(&host->spans, position, 0).start;
    for (size_t i = 0; i < finder->count; i++)
        if (position == finder->firsts[i] ||
            (span_holds(finder->spans[i], offset) && !span_holds(finder->spans[i], previous)))
            return true;
    return false;
}

void break_finder_free(BreakFinder *finder)
{
    free(finder->firsts);
}
