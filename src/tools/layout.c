#include "tools/layout.h"

#include "esorun/integer.h"
#include "esorun/memory.h"
#include "esorun/show.h"

#include <string.h>

size_t layout_width(Heap *heap, Text text)
{
    uint8_t no_room;
    Output nowhere = output_to_memory(heap, &no_room, 0);
    return show_text(&nowhere, text);
}

void layout_padded(Output *output, Text text, size_t width)
{
    output_repeat(output, ' ', width - size_min(width, show_text(output, text)));
}

void layout_paragraph(Output *output, size_t indent, Text words)
{
    size_t column = 0;
    while (words.length > 0) {
        const Text word = take_field(&words, ' ');
        if (column > 0 && column + 1 + layout_width(output->heap, word) > PAGE_WIDTH) {
            output_byte(output, '\n');
            column = 0;
        }
        const size_t gap = column == 0 ? indent : 1;
        output_repeat(output, ' ', gap);
        column += gap + show_text(output, word);
    }
    output_byte(output, '\n');
}

Text take_field(Text *text, uint8_t separator)
{
    Text field = {text->bytes, 0};
    while (field.length < text->length && text->bytes[field.length] != separator)
        field.length++;
    *text = text_after(*text, size_min(field.length + 1, text->length));
    return field;
}

Text text_start(Text text, size_t most)
{
    size_t length = size_min(text.length, most);
    while (length > 0 && length < text.length && utf8_is_continuation(text.bytes[length]))
        length--;
    return (Text){text.bytes, length};
}

Text text_trimmed(Text text)
{
    while (text.length > 0 && text.bytes[0] <= ' ')
        text = text_after(text, 1);
    while (text.length > 0 && text.bytes[text.length - 1] <= ' ')
        text.length--;
    return text;
}

Text text_copy(Heap *heap, Text text)
{
    return (Text){memcpy(memory_alloc(heap, text.length), text.bytes, text.length), text.length};
}
