/* x7 for a learner: --doc and --explain. */
#ifndef X7_REFERENCE_H
#define X7_REFERENCE_H

#include "esorun/reference.h"

extern const Reference x7_reference;

void x7_explain(Machine *machine, Explainer *explainer);

#endif
