/* The search behind --generate: a short program that prints a text is a shortest path.
 *
 * A node is a state of the machine, together with how many symbols of the text have been printed.
 * An edge is a piece of code, a move, and costs its length in bytes. The nodes fall into layers,
 * one for each symbol, and only a move that prints leads from one to the next:
 *
 *           before 'H'               before 'i'
 *     (0,0,0) --<:48:~$--> (0,0,48) --<:69:~$--> (0,48,69)    7 + 7
 *                              \--~--> (0,48,0) --<:21:+$--> (21,48,69)    7 + 1 + 7
 *
 * Within a layer this is Dijkstra's algorithm. Between layers it is a beam search: only the nodes
 * within a few bytes of the best are kept, since a dearer one may yet win by leaving useful values
 * behind. Each layer gets the same amount of work, so the time is linear in the text. Work is
 * counted, never timed, so the result is the same on every machine. */
#ifndef ESORUN_SEARCH_H
#define ESORUN_SEARCH_H

#include "esorun/run.h"

typedef struct Search Search;

/* A state of the machine, and a piece of code. The language packs each into 64 bits as it likes. */
typedef uint64_t SearchState;
typedef uint64_t SearchMove;

enum {
    DEAREST_MOVE = 200 /* The most bytes that one move may cost. */
};

/* What a language tells the search. It puts this at the start of a larger structure, which also
 * holds the text. */
typedef struct SearchProblem SearchProblem;
struct SearchProblem {
    size_t length;  /* How many symbols there are to print. The first state is 0. */
    unsigned slack; /* How many bytes behind the best a node may be, and stay in the beam. */

    /* Offers the moves that can be made from a state, when the symbol with this index is the next
     * to print. It must offer at least one that prints, unless search_allowance rules that out. */
    void (*expand)(const SearchProblem *problem, Search *search, SearchState state, size_t index);

    /* Writes the code of a move that `expand` offered from this state and index. */
    void (*spell)(const SearchProblem *problem, Output *output, SearchState state, size_t index,
                  SearchMove move);
};

/* Writes the moves of the shortest path that it finds to the run's output. */
void search_write_program(Run *run, const SearchProblem *problem);

/* ---- For `expand` ---- */

/* Offers a move that prints nothing, and leads to this state. */
void search_offer(Search *search, SearchMove move, unsigned cost, SearchState state);

/* Offers a move that prints the symbol. */
void search_offer_print(Search *search, SearchMove move, unsigned cost, SearchState state);

/* Returns the most bytes that printing the symbol may cost from the present state, if the result is
 * to stay in the beam. */
unsigned search_allowance(const Search *search);

/* Counts work that is done apart from the offers. A unit is some tens of nanoseconds, and each
 * offer counts as one by itself. */
void search_spend(Search *search, size_t work);

/* Returns how much work is left for this symbol. The first call of `expand` may use more than
 * that. */
size_t search_work_left(const Search *search);

#endif
