#include "tools/commands.h"

#include "esorun/show.h"
#include "esorun/suggest.h"
#include "tools/layout.h"

void commands_describe(Output *output, const CommandTable *table, size_t index)
{
    const PromptCommand *command = &table->commands[index];
    output_format(output, "%s%-8s %-7s %s\n", table->sign, command->name, command->argument,
                  command->help);
}

void commands_list(Output *output, const CommandTable *table)
{
    for (size_t i = 0; i < table->count; i++)
        commands_describe(output, table, i);
}

static Text likely_meaning(const CommandTable *table, Text word)
{
    Suggestion suggestion = {.typed = word};
    for (const PromptCommand *command = table->commands; command < table->commands + table->count;
         command++) {
        for (Text words = text_of(command->synonyms ? command->synonyms : ""); words.length > 0;)
            if (text_equals(take_field(&words, ' '), word))
                return text_of(command->name);
        suggestion_offer(&suggestion, text_of(command->name));
    }
    return suggestion.nearest;
}

size_t commands_find(Output *output, const CommandTable *table, Text *line)
{
    Text word = {line->bytes, 0};
    while (word.length < line->length && line->bytes[word.length] > ' ')
        word.length++;
    *line = text_trimmed(text_after(*line, word.length));
    for (size_t i = 0; i < table->count && word.length > 0; i++)
        if (text_starts_with(text_of(table->commands[i].name), word))
            return i;

    const Text meant = likely_meaning(table, word);
    output_format(output, "unknown command %s; ", quote_text(word).string);
    if (meant.bytes)
        output_format(output, "did you mean '%s%.*s'?\n", table->sign, (int)meant.length,
                      meant.bytes);
    else
        output_format(output, "'%shelp' lists them\n", table->sign);
    return table->count;
}
