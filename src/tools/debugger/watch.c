#include "tools/debugger/watch.h"

#include "esorun/inspect.h"
#include "esorun/show.h"
#include "tools/layout.h"

enum {
    MOST_NAMES_LISTED = 40,
    MOST_BYTES_HASHED = 1 << 22,
};

Text bare_name(Text name)
{
    const size_t start = name.length > 0 && find_character(";:", name.bytes[0]) ? 1 : 0;
    const bool has_brackets =
        name.length > start + 2 && name.bytes[start] == '(' && name.bytes[name.length - 1] == ')';
    return has_brackets ? text_slice(name, start + 1, name.length - 1) : name;
}

Text variable_name(const Session *program, size_t variable)
{
    const Inspector *inspector = program->language->inspector;
    return inspector && inspector->variable_name
               ? inspector->variable_name(program->machine, variable)
               : text_of("");
}

static bool differs_only_in_case(Text a, Text b)
{
    for (size_t i = 0; i < a.length && i < b.length; i++)
        if (ascii_lower(a.bytes[i]) != ascii_lower(b.bytes[i]))
            return false;
    return a.length == b.length;
}

static void refuse_name(const Session *program, Text name)
{
    Output *err = run_stderr(program->run);
    if (name.length > 0)
        output_format(err, "the program has no variable %s; ", quote_text(name).string);
    output_string(err, "the names are:");
    size_t count = 0;
    for (; count < MOST_NAMES_LISTED && variable_name(program, count).length > 0; count++) {
        output_byte(err, ' ');
        show_text(err, variable_name(program, count));
    }
    output_string(err, count == 0                             ? " none\n"
                       : variable_name(program, count).length ? " ...\n"
                                                              : "\n");
}

/* A name that differs only in letter case is taken if none is exactly the same. */
static bool look_for(const Session *program, Text name, size_t *variable)
{
    bool is_found = false;
    Text candidate;
    for (size_t i = 0; (candidate = variable_name(program, i)).length > 0; i++) {
        if (text_equals(candidate, name) || (!is_found && differs_only_in_case(candidate, name))) {
            is_found = true;
            *variable = i;
        }
    }
    return is_found;
}

bool variable_find(const Session *program, Text name, size_t *variable)
{
    if (look_for(program, name, variable) || look_for(program, bare_name(name), variable))
        return true;
    refuse_name(program, name);
    return false;
}

void variable_show(const Session *program, size_t variable, size_t budget)
{
    Output *err = run_stderr(program->run);
    show_text(err, variable_name(program, variable));
    output_byte(err, '=');
    err->escapes = ESCAPE_CONTROLS_AND_LAYOUT;
    program->language->inspector->print_variable(program->machine, variable, err, budget);
    output_byte(err, '\n');
}

/* The 64-bit FNV-1a hash, as a sink. */
static ptrdiff_t add_to_hash(void *context, const void *bytes, size_t length)
{
    uint64_t *hash = context;
    for (size_t i = 0; i < length; i++)
        *hash = (*hash ^ ((const uint8_t *)bytes)[i]) * UINT64_C(0x100000001B3);
    return (ptrdiff_t)length;
}

static uint64_t version_of(const Session *program, size_t variable)
{
    const Inspector *inspector = program->language->inspector;
    return inspector->variable_version ? inspector->variable_version(program->machine, variable)
                                       : 0;
}

/* Hashes the value as it is printed. If it is vast, this hashes its start and its version instead,
 * as a false alarm is better than a missed change. */
static uint64_t hash_of(const Session *program, size_t variable)
{
    uint64_t hash = UINT64_C(0xCBF29CE484222325);
    uint8_t buffer[256];
    Output output = output_to_sink(&program->run->heap, (Sink){add_to_hash, &hash, NULL}, buffer,
                                   sizeof buffer);
    output_allow(&output, MOST_BYTES_HASHED);
    output.drops_excess = true;
    program->language->inspector->print_variable(program->machine, variable, &output,
                                                 MOST_BYTES_HASHED);
    output_flush(&output);
    return output.dropped ? hash ^ version_of(program, variable) : hash;
}

Watch watch_of(const Session *program, size_t variable)
{
    Watch watch = {variable, version_of(program, variable), hash_of(program, variable)};
    Output brief =
        output_to_memory(&program->run->heap, (uint8_t *)watch.brief, sizeof watch.brief - 1);
    brief.escapes = ESCAPE_CONTROLS_AND_LAYOUT;
    program->language->inspector->print_variable(program->machine, variable, &brief,
                                                 GLANCE_BUDGET / 2);
    return watch;
}

bool watch_has_changed(const Session *program, Watch *watch, Watch *now)
{
    const uint64_t version = version_of(program, watch->variable);
    if (program->language->inspector->variable_version && version == watch->version)
        return false;
    watch->version = version;
    if (hash_of(program, watch->variable) == watch->hash)
        return false;
    *now = watch_of(program, watch->variable);
    return true;
}
