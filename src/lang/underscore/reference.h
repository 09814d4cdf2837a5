/* The table of _'s commands, and the reading of a program for --explain. */
#ifndef UNDERSCORE_REFERENCE_H
#define UNDERSCORE_REFERENCE_H

#include "esorun/reference.h"

extern const Reference underscore_reference;

#endif
