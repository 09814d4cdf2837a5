/* Chooses where a program's input comes from: its arguments, the file of --input, or standard
 * input. If standard input holds something else, such as the program itself, the input is empty,
 * and a program that reads it gets a warning. */
#ifndef CLI_PROGRAM_INPUT_H
#define CLI_PROGRAM_INPUT_H

#include "cli/files.h"
#include "cli/options.h"

/* The run's input may point into this, so it cannot be moved while it is connected. */
typedef struct ProgramInput {
    Run *run;
    const Options *options;
    bool is_replaced;     /* The run's input is not the one that it started with. */
    Input standard_input; /* That first one, while it is replaced. The prompts read it. */
    Channel channel;      /* For the file of --input. */
    uint8_t buffer[FILE_BUFFER_SIZE];
} ProgramInput;

/* Sets the run's input. `input` must start as all zeros. */
void program_input_connect(ProgramInput *input, Run *run, const Options *options);

/* Gives the run its first input back. Does nothing if `input` was never connected. */
void program_input_disconnect(ProgramInput *input);

#endif
