/* The commands at the debugger's prompt: their table, and a function for each. */
#include "tools/debugger/debugger.h"

#include "esorun/inspect.h"
#include "esorun/lexer.h"
#include "esorun/show.h"
#include "tools/commands.h"
#include "tools/doc/doc.h"

#include <inttypes.h>

enum {
    STATE_BUDGET = 2000,
    VARIABLE_BUDGET = 1 << 22, /* A value is shown whole, unless no one could read it all. */
    LINES_AROUND = 5,
    LEVELS_AT_EACH_END = 10,
};

/* A word stands for the first command that it starts, so the commonest come first. */
typedef enum DebuggerCommand {
    DEBUG_STEP,
    DEBUG_NEXT,
    DEBUG_FINISH,
    DEBUG_CONTINUE,
    DEBUG_BREAK,
    DEBUG_BACK,
    DEBUG_WHERE,
    DEBUG_WATCH,
    DEBUG_INFO,
    DEBUG_DELETE,
    DEBUG_PRINT,
    DEBUG_LIST,
    DEBUG_HELP,
    DEBUG_QUIT,
    DEBUG_COMMAND_COUNT,
} DebuggerCommand;

static const PromptCommand COMMANDS[DEBUG_COMMAND_COUNT] = {
    [DEBUG_STEP] = {"step", "[N]", "take one step, or N", "si stepi"},
    [DEBUG_NEXT] = {"next", "[N]", "the same, but go over a call or block", "over"},
    [DEBUG_FINISH] = {"finish", "", "run to the end of this call or block", "out return"},
    [DEBUG_CONTINUE] = {"continue", "", "run to a breakpoint, Ctrl-C or the end", "run r go start"},
    [DEBUG_BREAK] = {"break", "PLACE", "stop at LINE[:COLUMN], or at a function, label or event"},
    [DEBUG_BACK] = {"back", "[N]", "go back one step, or N", "undo reverse reverse-step rs prev"},
    [DEBUG_WHERE] = {"where", "", "list the open calls and blocks, innermost first",
                     "bt backtrace"},
    [DEBUG_WATCH] = {"watch", "NAME", "stop when a variable or register changes"},
    [DEBUG_INFO] = {"info", "", "list the breakpoints and watches", "breakpoints"},
    [DEBUG_DELETE] = {"delete", "[N]", "delete breakpoint or watch N, or all", "clear unwatch"},
    [DEBUG_PRINT] = {"print", "[NAME]", "show the state at length, or one variable", "show state"},
    [DEBUG_LIST] = {"list", "", "show the source around this step", "source"},
    [DEBUG_HELP] = {"help", "[TOPIC]", "show this list, or look an instruction up", "? doc"},
    [DEBUG_QUIT] = {"quit", "", "end the run", "exit kill"},
};

static const CommandTable TABLE = {"", COMMANDS, COUNT_OF(COMMANDS)};

LineRequest debugger_request(const Language *language)
{
    return (LineRequest){"(esorun) ", "debugger", language->name, TABLE};
}

static Output *terminal(const Debugger *debugger)
{
    return run_stderr(debugger->program->run);
}

/* Reads a count, which is 1 if the text is empty. For anything but a whole number above 0, this
 * says so and returns 0. */
static uint64_t read_count(const Debugger *debugger, Text text)
{
    Lexer lexer = lexer_over(debugger->program->run, text);
    const Text digits = lexer_take_digits(&lexer, 10);
    uint64_t count = 1;
    if (text.length == 0 || (lexer_at_end(&lexer) && digits_value(digits, 10, &count) && count > 0))
        return count;
    const bool is_too_large = lexer_at_end(&lexer) && !digits_value(digits, 10, &count);
    output_format(terminal(debugger), "%s is %s\n", quote_text(text).string,
                  is_too_large ? "too large a number" : "not a whole number above 0");
    return 0;
}

/* ---- Moving ---- */

/* Lets the program take that many steps, unless that is 0 or it has ended. */
static void resume(Debugger *debugger, uint64_t steps, size_t too_deep)
{
    if (steps == 0)
        return;
    if (debugger->has_ended) {
        output_string(terminal(debugger), "the program has ended; 'back' goes into it again\n");
        return;
    }
    debugger->steps_to_go = steps;
    debugger->too_deep = too_deep;
    debugger->sequel = SEQUEL_RESUME;
}

static void step_over(Debugger *debugger, uint64_t steps)
{
    resume(debugger, steps,
           debugger->is_before_step ? program_depth_within_step(debugger->program) : SIZE_MAX);
}

static void finish(Debugger *debugger)
{
    const size_t depth = program_depth(debugger->program);
    if (depth == 0 && !debugger->has_ended)
        output_string(terminal(debugger), "no call or block is open; 'continue' runs to the end\n");
    else
        resume(debugger, 1, depth);
}

/* A step that has failed or been interrupted counts as taken, so `back` leads to its start. */
static void go_back(Debugger *debugger, uint64_t steps)
{
    const uint64_t taken = run_step_count(debugger->program->run);
    if (steps == 0)
        return;
    if (taken == 0) {
        output_string(terminal(debugger), "no step has been taken\n");
        return;
    }
    debugger->destination = steps < taken ? taken - steps : 0;
    debugger->sequel = SEQUEL_REWIND;
}

/* ---- Looking ---- */

/* Writes one line of `where`: the step's place, what it is, and the function that it is in. */
static void show_level(const Debugger *debugger, size_t number, const Step *step)
{
    const Session *program = debugger->program;
    const Inspector *inspector = program->language->inspector;
    const StepLabel label = program_label_step(program, step);
    const Text function = inspector && inspector->function_at && step->position != NO_POSITION
                              ? inspector->function_at(program->machine, step->position)
                              : text_of("");
    Output *err = terminal(debugger);
    output_format(err, "#%-3zu %-7s %s", number, label.place, label.instruction);
    if (function.length > 0) {
        output_string(err, "  in ");
        show_text(err, function);
    }
    output_byte(err, '\n');
}

/* Of a deep recursion, only the two ends are shown. */
static void show_where(const Debugger *debugger)
{
    const Session *program = debugger->program;
    const size_t depth = program_depth(program);
    if (debugger->has_ended && debugger->step.position == NO_POSITION && depth == 0) {
        output_string(terminal(debugger), "the program has ended\n");
        return;
    }
    show_level(debugger, 0, &debugger->step);
    for (size_t number = 1; number <= depth; number++) {
        if (number == LEVELS_AT_EACH_END + 1 && depth > 2 * LEVELS_AT_EACH_END + 1) {
            number = depth - LEVELS_AT_EACH_END + 1;
            output_format(terminal(debugger), "...  %zu more\n", number - LEVELS_AT_EACH_END - 1);
        }
        const Step opener = program->language->inspector->opener(program->machine, depth - number);
        show_level(debugger, number, &opener);
    }
}

static void print(const Debugger *debugger, Text name)
{
    size_t variable;
    if (name.length == 0) {
        program_show_state(debugger->program, STATE_BUDGET);
        output_byte(terminal(debugger), '\n');
    } else if (variable_find(debugger->program, name, &variable)) {
        variable_show(debugger->program, variable, VARIABLE_BUDGET);
    }
}

static void list_source(const Debugger *debugger)
{
    Run *run = debugger->program->run;
    const Step *step = &debugger->step;
    const bool is_placed = step->position != NO_POSITION;
    const uint32_t here = source_locate(&run->source, is_placed ? step->position : 0).line;
    for (uint32_t line = here > LINES_AROUND ? here - LINES_AROUND : 1; line <= here + LINES_AROUND;
         line++) {
        const Position start = source_find(&run->source, (Location){line, 1});
        if (is_placed && line == here)
            message_show_line(run_err_pen(run), &run->source, step->position, step->length);
        else if (start != NO_POSITION)
            message_show_line(run_err_pen(run), &run->source, start, 0);
    }
}

static void help(const Debugger *debugger, Text topic)
{
    const Language *language = debugger->program->language;
    const Pen pen = run_err_pen(debugger->program->run);
    if (topic.length == 0) {
        commands_list(pen.output, &TABLE);
        output_string(pen.output, "First letters are enough: b is break, and ba is back. "
                                  "An empty line repeats the\nlast command.\n");
        return;
    }
    const bool is_command = commands_describe(pen.output, &TABLE, topic);
    const Text unknown = doc_show(pen, language, topic);
    if (unknown.length > 0 && !is_command)
        output_format(pen.output, "%s\n", doc_refusal(language, unknown).string);
}

static void delete_breakpoints(Debugger *debugger, Text argument)
{
    if (argument.length == 0) {
        debugger->breakpoints.count = 0;
        output_string(terminal(debugger), "deleted all breakpoints\n");
        return;
    }
    const uint64_t number = read_count(debugger, argument);
    if (number > 0)
        breakpoints_delete(&debugger->breakpoints, debugger->program, number);
}

void debugger_perform(Debugger *debugger, Text line)
{
    Breakpoints *breakpoints = &debugger->breakpoints;
    Text argument;
    switch ((DebuggerCommand)commands_find(terminal(debugger), &TABLE, line, &argument)) {
    case DEBUG_STEP:
        resume(debugger, read_count(debugger, argument), SIZE_MAX);
        break;
    case DEBUG_NEXT:
        step_over(debugger, read_count(debugger, argument));
        break;
    case DEBUG_FINISH:
        finish(debugger);
        break;
    case DEBUG_CONTINUE:
        resume(debugger, NO_LIMIT, SIZE_MAX);
        break;
    case DEBUG_BREAK:
        breakpoints_add(breakpoints, debugger->program, argument);
        break;
    case DEBUG_BACK:
        go_back(debugger, read_count(debugger, argument));
        break;
    case DEBUG_WHERE:
        show_where(debugger);
        break;
    case DEBUG_WATCH:
        breakpoints_add_watch(breakpoints, debugger->program, argument);
        break;
    case DEBUG_INFO:
        breakpoints_list(breakpoints, debugger->program);
        break;
    case DEBUG_DELETE:
        delete_breakpoints(debugger, argument);
        break;
    case DEBUG_PRINT:
        print(debugger, argument);
        break;
    case DEBUG_LIST:
        list_source(debugger);
        break;
    case DEBUG_HELP:
        help(debugger, argument);
        break;
    case DEBUG_QUIT:
        debugger->sequel = SEQUEL_QUIT;
        break;
    case DEBUG_COMMAND_COUNT:
        break;
    }
}
