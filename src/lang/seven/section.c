#include "lang/seven/section.h"

#include "esorun/run.h"

void section_seal(Run *run, Section *section)
{
    if (section->tail_length == 0)
        return;
    const Rope leaf = rope_leaf(run, section_tail(section));
    rope_assign(run, &section->rope, rope_join(run, section->rope, leaf));
    rope_release(run, leaf);
    section->tail_length = 0;
}

void section_add_rope(Run *run, Section *section, Rope rope)
{
    if (rope_is_empty(rope))
        return;
    if (rope_node(rope)->kind == ROPE_LEAF &&
        section->tail_length + rope_length(rope) <= FLAT_LENGTH) {
        section->tail_length +=
            (uint8_t)rope_read_leaf(rope, section->tail + section->tail_length).length;
        return;
    }
    section_seal(run, section);
    rope_assign(run, &section->rope, rope_join(run, section->rope, rope));
}

void section_add_section(Run *run, Section *section, const Section *more)
{
    section_add_rope(run, section, more->rope);
    section_add_flat(run, section, section_tail(more));
}

void section_repeat(Run *run, Section *section, const BigInt *count)
{
    section_seal(run, section);
    rope_assign(run, &section->rope, rope_repeat(run, section->rope, count));
}

void section_value(Run *run, BigInt *value, const Section *section)
{
    bigint_free(&run->heap, value);
    *value = bigint_of(flat_value(section_tail(section)));
    if (!rope_is_empty(section->rope))
        bigint_add(&run->heap, value, value, &rope_node(section->rope)->value);
}
