/* The REPL's commands, which start with a backslash: their table, and a function for each. */
#include "tools/repl/dialogue.h"

#include "tools/doc/doc.h"
#include "tools/program.h"

#include <inttypes.h>

enum {
    LIST_BUDGET = 400 /* For each value. */
};

/* A word stands for the first command that it starts, so \l is \load and \d is \doc. */
typedef enum ReplCommand {
    REPL_HELP,
    REPL_DOC,
    REPL_DEF,
    REPL_UNDO,
    REPL_RUN,
    REPL_RESET,
    REPL_LOAD,
    REPL_SAVE,
    REPL_LIST,
    REPL_QUIT,
    REPL_COMMAND_COUNT,
} ReplCommand;

static const PromptCommand COMMANDS[REPL_COMMAND_COUNT] = {
    [REPL_HELP] = {"help", "[TOPIC]", "show this list, or look an instruction up", "?"},
    [REPL_DOC] = {"doc", "[TOPIC]", "look an instruction up, or list them all", "man"},
    [REPL_DEF] = {"def", "CODE", "add a line for ;N to call; or, as (name) CODE, a function",
                  "define"},
    [REPL_UNDO] = {"undo", "", "take back the last line", "back"},
    [REPL_RUN] = {"run", "", "show what the lines do as a whole program"},
    [REPL_RESET] = {"reset", "", "take back all the lines", "clear restart"},
    [REPL_LOAD] = {"load", "FILE", "take a file's text as lines", "open"},
    [REPL_SAVE] = {"save", "FILE", "write the lines so far as a program", "write"},
    [REPL_LIST] = {"list", "", "show the definitions, and the variables that are set",
                   "ls vars defs"},
    [REPL_QUIT] = {"quit", "", "leave, as Ctrl-D does", "exit"},
};

CommandTable repl_commands(const Repl *repl)
{
    return (CommandTable){"\\", COMMANDS, COUNT_OF(COMMANDS),
                          (repl->interactive->define ? 0 : 1U << REPL_DEF) |
                              (repl->interactive->repeats ? 0 : 1U << REPL_RUN)};
}

/* Shows the entries of the language's reference on the topic, or all of them if it is empty. */
static void look_up(const Repl *repl, Text topic)
{
    const Language *language = repl->session->language;
    if (topic.length == 0) {
        doc_list(repl_answer_pen(repl), language);
        return;
    }
    const Text unknown = doc_show(repl_answer_pen(repl), language, topic);
    if (unknown.length > 0)
        repl_refuse(repl, doc_refusal(language, unknown).string);
}

/* A topic may be a command, with its backslash or without, or an instruction, or both. */
static void help(const Repl *repl, Text topic)
{
    const CommandTable table = repl_commands(repl);
    const Language *language = repl->session->language;
    const Pen pen = repl_answer_pen(repl);
    const bool has_sign = commands_is_command(&table, topic);
    if (topic.length == 0) {
        output_format(pen.output, "Type a line of %s to run it, or a command:\n", language->name);
        commands_list(pen.output, &table);
    } else if (!commands_describe(pen.output, &table, text_after(topic, has_sign))) {
        look_up(repl, topic);
    } else if (!has_sign) {
        doc_show(pen, language, topic);
    }
}

static void undo(Repl *repl)
{
    if (repl->transcript.count == 0)
        repl_refuse(repl, "there is no line to take back");
    repl_take_back(repl, transcript_before_last_turn(&repl->transcript));
    repl->shows_state = true;
}

static void run_whole(Repl *repl)
{
    Run *run = repl->run;
    if (!repl->interactive->repeats)
        repl_refuse(repl, "\\run does not apply to this language, where a program does no more "
                          "than its lines have done");
    repl_load_aside(repl, "<repl>", repl_whole_program(repl));
    session_perform(repl->session);
    output_flush(repl_answer_pen(repl).output);
    output_format(run_stderr(run), "the program ended at step %" PRIu64 ": ", run_step_count(run));
    program_show_state(repl->session, GLANCE_BUDGET);
    output_byte(run_stderr(run), '\n');
}

/* In a language with no definitions, the state holds all that there is to list. */
static void list(Repl *repl)
{
    const Passages passages = {repl->transcript.passages, repl->transcript.count};
    repl->shows_state = !repl->interactive->list;
    if (!repl->interactive->list)
        return;
    Output *out = repl_answer_pen(repl).output;
    const uint64_t written = output_count(out);
    run_relax_limits(repl->run);
    out->escapes = ESCAPE_CONTROLS_AND_LAYOUT;
    repl->interactive->list(repl->session->machine, passages, out, LIST_BUDGET);
    if (output_count(out) == written && repl->host->is_typed)
        output_string(run_stderr(repl->run), "nothing is defined, and no variable is set\n");
}

void repl_perform(Repl *repl, Text line)
{
    const CommandTable table = repl_commands(repl);
    Text argument;
    switch ((ReplCommand)commands_find(run_stderr(repl->run), &table, line, &argument)) {
    case REPL_HELP:
        help(repl, argument);
        break;
    case REPL_DOC:
        look_up(repl, argument);
        break;
    case REPL_DEF:
        repl_define(repl, argument);
        break;
    case REPL_UNDO:
        undo(repl);
        break;
    case REPL_RUN:
        run_whole(repl);
        break;
    case REPL_RESET:
        repl_take_back(repl, 0);
        repl->shows_state = true;
        break;
    case REPL_LOAD:
        repl_load(repl, argument);
        break;
    case REPL_SAVE:
        repl_save(repl, argument);
        break;
    case REPL_LIST:
        list(repl);
        break;
    case REPL_QUIT:
        repl->is_over = true;
        break;
    case REPL_COMMAND_COUNT:
        break;
    }
}
