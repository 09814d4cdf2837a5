#include "lang/underscore/machine.h"

#include "esorun/integer.h"
#include "esorun/lexer.h"
#include "esorun/run.h"

static bool is_command(Character character)
{
    return character == '%' || character == '$' || character == '^' || character == '\\';
}

static void append(UnderscoreMachine *m, Character character)
{
    assert(m->length < m->capacity);
    const size_t index = m->front + m->length++;
    m->ring[index < m->capacity ? index : index - m->capacity] = character;
    m->commands += is_command(character);
}

UnderscoreMachine *underscore_load(Run *run)
{
    UnderscoreMachine *m = memory_alloc(&run->heap, sizeof *m);
    *m = (UnderscoreMachine){.run = run, .capacity = run->source.text.length};
    m->keeps_passed = run->settings.dumps_state && !run->settings.checking;
    m->ring = memory_alloc(&run->heap, memory_size(&run->heap, 0, m->capacity, sizeof *m->ring));
    for (Lexer lexer = lexer_at(run, 0); !lexer_at_end(&lexer);)
        append(m, lexer_next(&lexer));
    m->in_source = m->length;
    return m;
}

void underscore_free(UnderscoreMachine *m)
{
    Heap *heap = &m->run->heap;
    memory_free(heap, m->ring, m->capacity * sizeof *m->ring);
    memory_free(heap, m->passed, m->passed_capacity);
    memory_free(heap, m, sizeof *m);
}

/* Moves the pointer past a character, and returns it. */
static Character pass(UnderscoreMachine *m)
{
    const Character character = m->ring[m->front];
    if (m->keeps_passed)
        m->passed_length += utf8_encode(character, m->passed + m->passed_length);
    if (m->in_source > 0) {
        const Text source = m->run->source.text;
        m->in_source--;
        do
            m->position++;
        while (m->position < source.length && utf8_is_continuation(source.bytes[m->position]));
    }
    m->front = m->front + 1 < m->capacity ? m->front + 1 : 0;
    m->length--;
    m->commands -= is_command(character);
    return character;
}

/* Removes the string's last character, and returns it. If the rest is empty, that character is the
 * command that has just been passed, and the result is END_OF_TEXT. */
static Character remove_last(UnderscoreMachine *m)
{
    if (m->length == 0) {
        m->passed_length -= m->keeps_passed;
        return END_OF_TEXT;
    }
    const Character last = underscore_at(m, --m->length);
    m->commands -= is_command(last);
    m->in_source = size_min(m->in_source, m->length);
    return last;
}

static void replace_next(UnderscoreMachine *m, Character character)
{
    m->commands -= is_command(m->ring[m->front]);
    m->commands += is_command(character);
    m->ring[m->front] = character;
}

void underscore_step(UnderscoreMachine *m)
{
    assert(m->length > 0);
    /* A step passes at most two characters, so with room for those it cannot stop half done. */
    if (m->keeps_passed)
        MEMORY_RESERVE(&m->run->heap, m->passed, m->passed_capacity,
                       m->passed_length + (size_t)2 * UTF8_MAX_LENGTH);
    const Character character = pass(m);
    switch (character) {
    case '%':
        remove_last(m);
        break;
    case '$': {
        const Character removed = remove_last(m);
        if (m->length > 0)
            replace_next(m, removed);
        break;
    }
    case '^':
        if (m->length > 0 && underscore_at(m, m->length - 1) == '0')
            pass(m);
        break;
    case '\\':
        if (m->length > 0)
            append(m, pass(m));
        break;
    default:
        append(m, character);
    }
}
