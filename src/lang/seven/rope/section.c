#include "lang/seven/rope/section.h"

void section_seal(Heap *heap, Section *section)
{
    if (section->tail_length == 0)
        return;
    const Rope leaf = rope_leaf(heap, section_tail(section));
    rope_append(heap, &section->rope, leaf);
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
    rope_append(heap, &section->rope, rope);
}

void section_add_section(Heap *heap, Section *section, const Section *more)
{
    section_add_rope(heap, section, more->rope);
    section_add_flat(heap, section, section_tail(more));
}

void section_add_group(Heap *heap, Section *section, Section *inside)
{
    if (rope_is_empty(inside->rope) && inside->tail_length + 2 <= FLAT_LENGTH) {
        Command group[FLAT_LENGTH] = {BAR};
        for (size_t i = 0; i < inside->tail_length; i++)
            group[i + 1] = inside->tail[i];
        group[inside->tail_length + 1] = PACIFY;
        section_add_flat(heap, section, (Flat){group, inside->tail_length + 2U});
    } else {
        section_seal(heap, inside);
        const Rope group = rope_group(heap, inside->rope);
        section_add_rope(heap, section, group);
        rope_release(heap, group);
    }
    section_clear(heap, inside);
}

void section_add_pacified(Heap *heap, Section *section, Flat flat)
{
    const uint64_t unmatched = flat_unmatched_bits(flat);
    Section stretch = {0};
    for (size_t i = 0; i <= flat.length; i++) {
        if (i < flat.length && !(unmatched >> i & 1)) {
            stretch.tail[stretch.tail_length++] = flat.at[i];
            continue;
        }
        if (stretch.tail_length > 0)
            section_add_group(heap, section, &stretch);
        if (i < flat.length)
            section_add_command(heap, section, command_partner(flat.at[i]));
    }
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
