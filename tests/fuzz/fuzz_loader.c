/* Loads the fuzzer's bytes as a program file. The text must be well-formed UTF-8 with LF line ends,
 * and any of its positions must lead to a location and back. */
#include "esorun/diag.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void require(bool condition)
{
    if (!condition)
        abort();
}

static void check_source(void *context)
{
    Run *run = context;
    const Source *source = &run->source;
    run->source = source_decode(&run->heap, "file", source->raw, (SourceRules){0});
    const Text text = source->text;
    require(text.length == 0 || text.bytes[text.length - 1] != '\n');
    require(!source_looks_wide(source) || text.length > 0);
    for (size_t at = 0, length; at < text.length; at += length) {
        Character character;
        length = utf8_decode(text_after(text, at), &character);
        require(length > 0 && character != '\r');
        if (at % 97 == 0) {
            require(source_find(source, source_locate(source, (Position)at)) == at);
            message_show_line(run_err_pen(run), source, (Position)at, at % 7);
        }
    }
    diag_warn(run, (Position)text.length, "the end");
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Run run;
    run_init(&run);
    run.source.raw = (Text){data, size};
    require(run_guard(&run, check_source, &run));
    run_destroy(&run);
    return 0;
}
