/* Prints the machine's state, in about `budget` characters as Language.print_state does. */
#ifndef SEVEN_STATE_H
#define SEVEN_STATE_H

#include "lang/seven/machine.h"

void seven_print_state(const SevenMachine *m, Output *output, size_t budget);

/* Each of the next three prints one part of the state, in about `budget` characters. */
void seven_print_frame(const SevenFrame *frame, Output *output, size_t budget);
void seven_print_commands(const Stream *commands, Output *output, size_t budget);
void seven_print_section(const Section *section, Output *output, size_t budget);

#endif
