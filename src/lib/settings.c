#include "lib/settings.h"

#include "esorun/show.h"
#include "lang/registry.h"
#include "lib/values.h"

#include <assert.h>
#include <string.h>

static bool is_named(const char *name, const char *wanted)
{
    return strcmp(name, wanted) == 0;
}

static bool take_flag(Run *run, const char *name, const char *value)
{
    if (value)
        run_stop(run, STATUS_USAGE, NO_POSITION, "--%s takes no value", name);
    return true;
}

bool settings_set_common(Run *run, Settings *settings, const char *name, const char *value)
{
    const char *text = value ? value : "";
    if (is_named(name, "dialect"))
        settings->dialect =
            parse_choice(run, name, text, DIALECT_CHOICES) ? DIALECT_ORIGINAL : DIALECT_SPEC;
    else if (is_named(name, "max-steps"))
        settings->max_steps = parse_count(run, name, text);
    else if (is_named(name, "timeout"))
        settings->timeout = parse_seconds(run, name, text);
    else if (is_named(name, "max-memory"))
        settings->max_memory = parse_size(run, name, text);
    else if (is_named(name, "max-output"))
        settings->max_output = parse_size(run, name, text);
    else if (is_named(name, "each-line"))
        settings->each_line = take_flag(run, name, value);
    else if (is_named(name, "no-optimize"))
        settings->optimize = !take_flag(run, name, value);
    else if (is_named(name, "dump-state"))
        settings->dumps_state = take_flag(run, name, value);
    else if (is_named(name, "check"))
        settings->checking = take_flag(run, name, value);
    else if (is_named(name, "minify"))
        settings->minifying = take_flag(run, name, value);
    else if (is_named(name, "generate"))
        settings->generating = take_flag(run, name, value);
    else
        return false;
    return true;
}

static const LanguageOption *find_own(const Language *language, const char *name)
{
    assert(language->option_count <= MAX_LANGUAGE_OPTIONS);
    for (size_t i = 0; i < language->option_count; i++)
        if (is_named(name, language->options[i].name))
            return &language->options[i];
    return NULL;
}

static _Noreturn void refuse_own(Run *run, const Language *language, const char *name)
{
    const Language *owner;
    for (size_t i = 0; (owner = registry_at(i)) != NULL; i++)
        if (find_own(owner, name))
            run_stop(run, STATUS_USAGE, NO_POSITION,
                     "the language %s has no option --%s; that is for %s", language->name, name,
                     owner->name);
    run_stop(run, STATUS_USAGE, NO_POSITION, "unknown option %s", quote_string(name).string);
}

static void set_own(Run *run, Settings *settings, const Language *language, const char *name,
                    const char *value)
{
    const LanguageOption *option = find_own(language, name);
    if (!option)
        refuse_own(run, language, name);
    const size_t index = (size_t)(option - language->options);
    settings->given_language_options |= 1U << index;
    settings->language_options[index] =
        option->choices ? parse_choice(run, name, value ? value : "", option->choices)
                        : take_flag(run, name, value);
}

void settings_set(Run *run, Settings *settings, const Language *language, const char *name,
                  const char *value)
{
    if (!settings_set_common(run, settings, name, value))
        set_own(run, settings, language, name, value);
}

static _Noreturn void refuse_action(Run *run, const Language *language, const char *name,
                                    const char *reason)
{
    run_stop(run, STATUS_USAGE, NO_POSITION, "--%s does not apply to the language %s%s%s", name,
             language->name, reason ? ": " : "", reason ? reason : "");
}

static void check_each_line(Run *run, const Settings *settings, const Language *language)
{
    if (!language->reset)
        refuse_action(run, language, "each-line",
                      language->has_no_input ? "it has no input" : NULL);
    /* Each of these writes a program that would not run a line at a time. */
    const LanguageOption *action = settings_action(settings, language);
    if (settings->generating || (action && !action->is_program_form))
        run_stop(run, STATUS_USAGE, NO_POSITION, "--each-line does not go with --%s",
                 settings->generating ? "generate" : action->name);
}

void settings_check(Run *run, const Settings *settings, const Language *language)
{
    if (settings->checking + settings->minifying + settings->generating > 1)
        run_stop(run, STATUS_USAGE, NO_POSITION, "--%s does not go with --%s",
                 settings->checking ? "check" : "minify",
                 settings->generating ? "generate" : "minify");
    const LanguageOption *action = settings_action(settings, language);
    const char *other = settings->generating  ? "generate"
                        : settings->minifying ? "minify"
                        : settings->checking  ? "check"
                                              : NULL;
    if (action && !action->is_program_form && other)
        run_stop(run, STATUS_USAGE, NO_POSITION, "--%s does not go with --%s", action->name, other);
    if (settings->generating && !language->generate)
        refuse_action(run, language, "generate", language->why_no_generate);
    if (settings->minifying && !language->minify)
        refuse_action(run, language, "minify", language->why_no_minify);
    if (settings->each_line)
        check_each_line(run, settings, language);
}

const LanguageOption *settings_action(const Settings *settings, const Language *language)
{
    for (size_t i = 0; i < language->option_count; i++)
        if (language->options[i].act && settings->language_options[i])
            return &language->options[i];
    return NULL;
}
