#include "cli/help.h"

#include "cli/option_table.h"
#include "lang/registry.h"
#include "tools/byte_list.h"
#include "tools/doc/doc.h"
#include "tools/layout.h"

#include <string.h>

enum {
    SYNOPSIS_WIDTH = 26
};

static void print_option(Output *output, const Option *option)
{
    const Phrase synopsis = option_synopsis(option);
    if (strlen(synopsis.string) < SYNOPSIS_WIDTH)
        output_format(output, "  %-*s %s\n", SYNOPSIS_WIDTH, synopsis.string, option->help);
    else
        output_format(output, "  %s\n  %*s %s\n", synopsis.string, SYNOPSIS_WIDTH, "",
                      option->help);
}

void print_help(Output *output)
{
    output_string(
        output, "Usage: esorun [OPTION]... FILE [ARG]...  run a file, in its extension's language\n"
                "       esorun -l LANG -e CODE [ARG]...   run CODE\n"
                "       esorun -l LANG - [ARG]...         take the program from standard input\n"
                "       esorun -l LANG                    try a line at a time, at a terminal\n"
                "       esorun -l LANG --doc [TOPIC]...   look an instruction up\n"
                "       esorun -l LANG --generate TEXT... write a program that prints TEXT\n"
                "       esorun --check FILE...            look for mistakes, and run nothing\n"
                "       esorun --test PATH...             compare programs with their .out files\n"
                "Each ARG is a line of the program's input, in place of standard input.\n"
                "\nLanguages:\n");
    print_languages(output);

    output_string(output, "\nOptions:\n");
    const Language *section = NULL;
    Option option;
    for (size_t i = 0; option_at(i, &option); i++) {
        if (option.language && option.language != section)
            output_format(output, "\nOptions for %s:\n", option.language->name);
        section = option.language;
        print_option(output, &option);
    }
    output_string(output,
                  "\nA SIZE is in bytes, or ends in K, M or G. The value none lifts any limit.\n"
                  "Exit status: 0 normal end, 1 the program failed, 2 wrong usage or syntax,\n"
                  "3 a limit was reached, 4 input or output failed.\n");
}

void print_languages(Output *output)
{
    const Language *language;
    for (size_t i = 0; (language = registry_at(i)) != NULL; i++)
        output_format(output, "%-6s .%-6s %s\n", language->name, language->name, language->summary);
}

void print_doc(Run *run, const Language *language, const Words *topics)
{
    if (topics->count == 0) {
        doc_list(run_out_pen(run), language);
        return;
    }
    ByteList words = {&run->heap};
    Output joined = byte_list_output(&words, &run->heap);
    for (size_t i = 0; i < topics->count; i++) {
        output_string(&joined, i > 0 ? " " : "");
        output_string(&joined, topics->items[i]);
    }
    output_flush(&joined);
    const Text wanted = text_trimmed(byte_list_text(&words));
    const Text unknown = doc_show(run_out_pen(run), language, wanted);
    if (unknown.length > 0 || wanted.length == 0) {
        run_add_note(run, "esorun -l %s --doc lists them all", language->name);
        run_stop(run, STATUS_USAGE, NO_POSITION, "%s", doc_refusal(language, unknown).string);
    }
}

void print_version(Output *output)
{
    output_string(output, "esorun " ESORUN_VERSION "\n");
}
