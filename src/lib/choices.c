#include "lib/choices.h"

#include "lang/registry.h"

#include <string.h>

Text next_choice(const char **choices)
{
    const Text choice = {(const uint8_t *)*choices, strcspn(*choices, "|")};
    *choices = (*choices)[choice.length] ? *choices + choice.length + 1 : NULL;
    return choice;
}

Phrase language_choices(void)
{
    Phrase choices = {""};
    const Language *language;
    for (size_t i = 0; (language = registry_at(i)) != NULL; i++) {
        phrase_add(&choices, "%s%s", i ? "|" : "", language->name);
        if (language->alias)
            phrase_add(&choices, "|%s", language->alias);
    }
    return choices;
}

Phrase join_choices(const char *choices, const char *separator)
{
    Phrase joined = {""};
    while (choices) {
        const Text choice = next_choice(&choices);
        phrase_add(&joined, "%.*s%s", (int)choice.length, choice.bytes, choices ? separator : "");
    }
    return joined;
}
