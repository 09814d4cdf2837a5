#include "tools/byte_list.h"

#include "esorun/integer.h"
#include "esorun/memory.h"

#include <string.h>

void byte_list_add(ByteList *list, Text text)
{
    const size_t kept =
        list->limit > 0 ? size_min(text.length, list->limit - list->length) : text.length;
    if (kept > 0) {
        MEMORY_RESERVE(list->heap, list->bytes, list->capacity, list->length + kept);
        memcpy(list->bytes + list->length, text.bytes, kept);
        list->length += kept;
    }
}

static ptrdiff_t append(void *context, const void *bytes, size_t length)
{
    byte_list_add(context, (Text){bytes, length});
    return (ptrdiff_t)length;
}

Output byte_list_output(ByteList *list, Heap *heap)
{
    return output_to_sink(heap, (Sink){append, list, NULL}, list->buffer, sizeof list->buffer);
}

Text byte_list_text(const ByteList *list)
{
    return list->bytes ? (Text){list->bytes, list->length} : text_of("");
}
