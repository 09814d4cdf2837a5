#include "tools/commands.h"

#include "esorun/integer.h"
#include "esorun/show.h"
#include "esorun/suggest.h"
#include "tools/layout.h"

#include <string.h>

static bool is_listed(const CommandTable *table, size_t index)
{
    return !(table->unlisted >> index & 1);
}

static void describe(Output *output, const CommandTable *table, size_t index)
{
    const PromptCommand *command = &table->commands[index];
    output_format(output, "%s%-8s %-7s %s\n", table->sign, command->name, command->argument,
                  command->help);
}

void commands_list(Output *output, const CommandTable *table)
{
    for (size_t i = 0; i < table->count; i++)
        if (is_listed(table, i))
            describe(output, table, i);
}

bool commands_describe(Output *output, const CommandTable *table, Text name)
{
    for (size_t i = 0; i < table->count; i++) {
        if (text_equals(name, text_of(table->commands[i].name))) {
            describe(output, table, i);
            return true;
        }
    }
    return false;
}

/* ---- Finding a command ---- */

bool commands_is_command(const CommandTable *table, Text line)
{
    return text_starts_with(text_trimmed(line), text_of(table->sign));
}

/* The command without the blanks and the sign that it starts with. */
static Text after_sign(const CommandTable *table, Text line)
{
    while (line.length > 0 && line.bytes[0] <= ' ')
        line = text_after(line, 1);
    return text_after(line, strlen(table->sign));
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

static void refuse_word(Output *output, const CommandTable *table, Text word)
{
    const Text meant = likely_meaning(table, word);
    output_format(output, "unknown command %s; ", quote_text(word).string);
    if (meant.bytes)
        output_format(output, "did you mean '%s%.*s'?\n", table->sign, (int)meant.length,
                      meant.bytes);
    else
        output_format(output, "'%shelp' lists them\n", table->sign);
}

size_t commands_find(Output *output, const CommandTable *table, Text line, Text *argument)
{
    line = after_sign(table, line);
    Text word = {line.bytes, 0};
    while (word.length < line.length && line.bytes[word.length] > ' ')
        word.length++;
    *argument = text_trimmed(text_after(line, word.length));
    for (size_t i = 0; i < table->count && word.length > 0; i++) {
        const PromptCommand *command = &table->commands[i];
        if (!text_starts_with(text_of(command->name), word))
            continue;
        if (argument->length == 0 || *command->argument)
            return i;
        output_format(output, "%s%s takes nothing after it, but has %s\n", table->sign,
                      command->name, quote_text(*argument).string);
        return table->count;
    }
    refuse_word(output, table, word);
    return table->count;
}

/* ---- Completing one ---- */

static bool could_become(const CommandTable *table, Text typed, size_t index)
{
    return is_listed(table, index) &&
           text_starts_with(text_of(table->commands[index].name), after_sign(table, typed));
}

static Text common_start(Text a, Text b)
{
    size_t length = 0;
    while (length < size_min(a.length, b.length) && a.bytes[length] == b.bytes[length])
        length++;
    return (Text){a.bytes, length};
}

Completion commands_complete(const CommandTable *table, Text typed)
{
    Completion completion = {0};
    for (size_t i = 0; i < table->count; i++) {
        if (!could_become(table, typed, i))
            continue;
        const PromptCommand *command = &table->commands[i];
        const Text rest = text_after(text_of(command->name), after_sign(table, typed).length);
        completion.addition = completion.count++ ? common_start(completion.addition, rest) : rest;
        completion.takes_argument = *command->argument != '\0';
    }
    return completion;
}

void commands_list_completions(Output *output, const CommandTable *table, Text typed)
{
    const char *gap = "";
    for (size_t i = 0; i < table->count; i++) {
        if (could_become(table, typed, i)) {
            output_format(output, "%s%s%s", gap, table->sign, table->commands[i].name);
            gap = "  ";
        }
    }
    output_byte(output, '\n');
}
