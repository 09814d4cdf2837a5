/* How the two dialects write numbers. */
#ifndef SEVENTY_EIGHT_NUMBERS_H
#define SEVENTY_EIGHT_NUMBERS_H

#include "esorun/bigint.h"
#include "esorun/run.h"

/* Writes scaled / 10^scale in plain decimal, with no trailing zero. */
void print_scaled(Output *output, const BigInt *scaled, size_t scale);

/* Writes a finite double as JavaScript does: the fewest digits that read back, with an exponent
 * below 1e-6 and from 1e21. */
void print_double(Output *output, double number);

#endif
