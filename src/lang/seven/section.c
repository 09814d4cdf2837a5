#include "lang/seven/section.h"

void section_seal(Heap *heap, Section *section)
{
    if (section->tail_length == 0)
        return;
    const Rope leaf = rope_leaf(heap, section_tail(section));
    rope_assign(heap, &section->rope, rope_join(heap, section->rope, leaf));
    rope_release(heap, leaf);
    section->tail_length = 0;
}

void section_add_rope(Heap *heap, Section *section, Rope rope)
{
    if (rope_is_empty(rope))
        return;
    if (rope_node(rope)->kind == ROPE_LEAF &&
        section->tail_length + rope_length(rope) <= FLAT_LENGTH) {
        section->tail_length +=
            (uint8_t)rope_read_leaf(rope, section->tail + section->tail_length).length;
        return;
    }
    section_seal(heap, section);
    rope_assign(heap, &section->rope, rope_join(heap, section->rope, rope));
}

void section_add_section(Heap *heap, Section *section, const Section *more)
{
    section_add_rope(heap, section, more->rope);
    section_add_flat(heap, section, section_tail(more));
}

void section_repeat(Heap *heap, Section *section, const BigInt *count)
{
    section_seal(heap, section);
    rope_assign(heap, &section->rope, rope_repeat(heap, section->rope, count));
}

void section_value(Heap *heap, BigInt *value, const Section *section)
{
    bigint_free(heap, value);
    *value = bigint_of(flat_value(section_tail(section)));
    if (!rope_is_empty(section->rope))
        bigint_add(heap, value, value, &rope_node(section->rope)->value);
}
