/* Walks 7's ropes and checks their invariants: the reference counts, the shape of each node, all
 * that a node caches, the links to remembered products, and the normal forms with their chains.
 * Each function returns the first rule that it finds broken, or NULL. */
#ifndef TESTS_ROPE_CHECKER_H
#define TESTS_ROPE_CHECKER_H

#include "lang/seven/machine.h"

/* Checks all that these ropes lead to. They must be the only references from outside. */
const char *ropes_fault(const Rope *roots, size_t count);

/* Checks a machine that is between two steps, or has failed: its frame, its streams and its ropes.
 */
const char *seven_machine_fault(const SevenMachine *m);

#endif
