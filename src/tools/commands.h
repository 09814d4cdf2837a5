/* The tables of commands at the two prompts: how a command is listed, found and completed. */
#ifndef TOOLS_COMMANDS_H
#define TOOLS_COMMANDS_H

#include "esorun/output.h"

typedef struct PromptCommand {
    const char *name;
    const char *argument; /* As the help shows it. If it is empty, the command takes none. */
    const char *help;
    const char *synonyms; /* What other tools call it, with a blank between the words; or NULL. */
} PromptCommand;

typedef struct CommandTable {
    const char *sign; /* What is typed before a name. */
    const PromptCommand *commands;
    size_t count;
    unsigned unlisted; /* If bit i is set, the help and Tab leave command i out. */
} CommandTable;

/* Writes a line of help for each command. */
void commands_list(Output *output, const CommandTable *table);

/* Writes the line of help of the command with exactly this name. Returns false if there is none. */
bool commands_describe(Output *output, const CommandTable *table, Text name);

/* Whether the line starts with the table's sign, after any blanks. */
bool commands_is_command(const CommandTable *table, Text line);

/* Returns the index of the command that the line names, and stores the rest of the line as its
 * argument. A word names the first command that starts with it. If there is none, or it is given an
 * argument and takes none, this says so on the output and returns the table's count.
 * commands_is_command must hold for the line. */
size_t commands_find(Output *output, const CommandTable *table, Text line, Text *argument);

/* What Tab can add to the start of a command. */
typedef struct Completion {
    size_t count;        /* How many commands start that way. */
    Text addition;       /* What all of their names have next. */
    bool takes_argument; /* If there is just one. */
} Completion;

/* Returns what Tab can add to the typed start of a command. */
Completion commands_complete(const CommandTable *table, Text typed);

/* Writes, on one line, the commands that start that way. */
void commands_list_completions(Output *output, const CommandTable *table, Text typed);

#endif
