/* A checker for x7's heap. It walks every object that the roots lead to, without changing any, and
 * holds it against the invariants in value.h, list.h and view.h. It also counts the references to
 * each object, which must be just as many as the object says.
 *
 * Each function returns NULL if all is well, and else the first fault that it found. */
#ifndef TESTS_X7_HEAP_H
#define TESTS_X7_HEAP_H

#include "lang/x7/machine.h"

/* Checks all that a machine holds. It must be between two steps. */
const char *x7_machine_fault(const X7Machine *m);

/* Checks values that nothing else holds. Each root is one reference. */
const char *x7_values_fault(Values roots);

#endif
