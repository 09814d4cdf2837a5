/* The tables of commands at the two prompts: how one is listed, and how it is found. */
#ifndef TOOLS_COMMANDS_H
#define TOOLS_COMMANDS_H

#include "esorun/output.h"

typedef struct PromptCommand {
    const char *name, *argument, *help;
    const char *synonyms; /* What other tools call it, with a blank between the words; or NULL. */
} PromptCommand;

typedef struct CommandTable {
    const char *sign; /* What is typed before a name. */
    const PromptCommand *commands;
    size_t count;
} CommandTable;

void commands_list(Output *output, const CommandTable *table);
void commands_describe(Output *output, const CommandTable *table, size_t index);

/* Takes the first word off the line, and leaves its argument. Returns the index of the first
 * command that starts with that word. If there is none, it says so, and returns the table's count.
 */
size_t commands_find(Output *output, const CommandTable *table, Text *line);

#endif
