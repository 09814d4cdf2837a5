#include "tools/debugger.h"

#include "esorun/lexer.h"
#include "esorun/show.h"
#include "lib/suggest.h"

#include <inttypes.h>

enum {
    GLANCE_BUDGET = 72,
    PRINT_BUDGET = 2000,
    LINES_AROUND = 5,
};

/* How long a step may go on after Ctrl-C before the prompt opens in the middle of it. */
static const double STEP_PATIENCE_SECONDS = 0.04;

static Output *terminal(const Debugger *debugger)
{
    return run_stderr(debugger->program->run);
}

static void show_state(const Debugger *debugger, const char *heading, size_t budget)
{
    output_string(terminal(debugger), heading);
    program_show_state(debugger->program, budget);
    output_byte(terminal(debugger), '\n');
}

/* ---- Commands ---- */

static bool read_number(const Debugger *debugger, Text text, uint64_t *number)
{
    Lexer lexer = lexer_over(debugger->program->run, text);
    const Text digits = lexer_take_digits(&lexer, 10);
    if (lexer_at_end(&lexer) && digits_value(digits, 10, number) && *number > 0)
        return true;
    output_format(terminal(debugger), "%s is not a whole number above 0\n",
                  quote_text(text).string);
    return false;
}

static void resume(Debugger *debugger, uint64_t steps)
{
    if (debugger->ended) {
        output_string(terminal(debugger), "the program has ended\n");
        return;
    }
    debugger->steps_to_go = steps;
    debugger->prompting = false;
}

static void command_step(Debugger *debugger, Text argument)
{
    uint64_t steps = 1;
    if (argument.length == 0 || read_number(debugger, argument, &steps))
        resume(debugger, steps);
}

static void command_continue(Debugger *debugger, Text argument)
{
    (void)argument;
    resume(debugger, NO_LIMIT);
}

static void command_break(Debugger *debugger, Text argument)
{
    breakpoints_add(&debugger->breakpoints, debugger->program, argument);
}

static void command_delete(Debugger *debugger, Text argument)
{
    uint64_t number;
    if (argument.length == 0) {
        debugger->breakpoints.count = 0;
        output_string(terminal(debugger), "deleted all breakpoints\n");
    } else if (read_number(debugger, argument, &number)) {
        const bool found = breakpoints_delete(&debugger->breakpoints, number);
        output_format(terminal(debugger), "%s breakpoint %" PRIu64 "\n",
                      found ? "deleted" : "there is no", number);
    }
}

static void command_print(Debugger *debugger, Text argument)
{
    (void)argument;
    show_state(debugger, "", PRINT_BUDGET);
}

static void command_list(Debugger *debugger, Text argument)
{
    (void)argument;
    Run *run = debugger->program->run;
    const Step *step = &debugger->step;
    const bool placed = step->position != NO_POSITION;
    const uint32_t here = source_locate(&run->source, placed ? step->position : 0).line;
    for (uint32_t line = here > LINES_AROUND ? here - LINES_AROUND : 1; line <= here + LINES_AROUND;
         line++) {
        const Position start = source_find(&run->source, (Location){line, 1});
        if (placed && line == here)
            message_show_line(run_err_pen(run), &run->source, step->position, step->length);
        else if (start != NO_POSITION)
            message_show_line(run_err_pen(run), &run->source, start, 0);
    }
}

static _Noreturn void command_quit(Debugger *debugger, Text argument)
{
    (void)argument;
    debugger->quit = true;
    run_halt(debugger->program->run);
}

static void command_help(Debugger *debugger, Text argument);

typedef struct Command {
    const char *name, *argument, *help;
    void (*perform)(Debugger *debugger, Text argument);
} Command;

static const Command COMMANDS[] = {
    {"step", "[N]", "take one step, or N", command_step},
    {"continue", "", "run to a breakpoint, Ctrl-C or the end", command_continue},
    {"break", "PLACE", "stop at LINE or LINE:COLUMN, or at a label or event", command_break},
    {"delete", "[N]", "delete breakpoint N, or all of them", command_delete},
    {"print", "", "show the state at length", command_print},
    {"list", "", "show the source around this step", command_list},
    {"help", "", "show this list", command_help},
    {"quit", "", "end the run", command_quit},
};

static void command_help(Debugger *debugger, Text argument)
{
    (void)argument;
    for (size_t i = 0; i < COUNT_OF(COMMANDS); i++)
        output_format(terminal(debugger), "%-8s %-6s %s\n", COMMANDS[i].name, COMMANDS[i].argument,
                      COMMANDS[i].help);
    output_string(terminal(debugger),
                  "First letters are enough. An empty line repeats the last command.\n");
}

/* ---- The prompt ---- */

static bool is_word_character(Character character)
{
    return !is_white_space(character);
}

static void perform(Debugger *debugger, Text line)
{
    Lexer lexer = lexer_over(debugger->program->run, line);
    const Text word = lexer_take_while(&lexer, is_word_character);
    lexer_skip_space(&lexer);
    const Text argument = lexer_rest(&lexer);

    Suggestion suggestion = {.typed = word};
    for (size_t i = 0; i < COUNT_OF(COMMANDS); i++) {
        const Text name = text_of(COMMANDS[i].name);
        if (text_starts_with(name, word)) {
            COMMANDS[i].perform(debugger, argument);
            return;
        }
        suggestion_offer(&suggestion, name);
    }
    output_format(terminal(debugger), "unknown command %s; ", quote_text(word).string);
    if (suggestion.nearest.bytes)
        output_format(terminal(debugger), "did you mean %s?\n",
                      quote_text(suggestion.nearest).string);
    else
        output_string(terminal(debugger), "'help' lists them\n");
}

/* Reads a line with no white space around it. Returns false at the end of the commands. */
static bool read_line(Input *input, CommandLine *line)
{
    if (input_peek(input) == END_OF_TEXT)
        return false;
    line->length = 0;
    for (int byte; (byte = input_byte(input)) != END_OF_TEXT && byte != '\n';)
        if (line->length < COMMAND_SIZE && (line->length > 0 || byte > ' '))
            line->bytes[line->length++] = (uint8_t)byte;
    while (line->length > 0 && line->bytes[line->length - 1] <= ' ')
        line->length--;
    return true;
}

static void show_prompt(const Debugger *debugger)
{
    pen_write(run_err_pen(debugger->program->run), STYLE_STRONG, "(esorun) ");
    output_flush(terminal(debugger));
}

static void take_command(Debugger *debugger)
{
    show_prompt(debugger);
    CommandLine line;
    if (!read_line(debugger->commands, &line)) {
        output_byte(terminal(debugger), '\n');
        command_quit(debugger, text_of(""));
    }
    if (debugger->echoes) {
        show_text(terminal(debugger), (Text){line.bytes, line.length});
        output_byte(terminal(debugger), '\n');
    }
    if (line.length > 0)
        debugger->last_command = line;
    const CommandLine *command = &debugger->last_command;
    if (command->length > 0)
        perform(debugger, (Text){command->bytes, command->length});
}

/* Takes commands until one resumes the run. The clock of --timeout stands still meanwhile. */
static void prompt(Debugger *debugger)
{
    Run *run = debugger->program->run;
    clock_pause(&run->clock, true);
    debugger->prompting = true;
    debugger->interrupted_at = 0;
    while (debugger->prompting)
        take_command(debugger);
    debugger->interrupted_at = 0;
    clock_pause(&run->clock, false);
}

void debugger_init(Debugger *debugger, const Session *program, Input *commands, bool echoes)
{
    *debugger = (Debugger){.program = program,
                           .commands = commands,
                           .echoes = echoes,
                           .step = {.position = NO_POSITION},
                           .steps_to_go = 1};
}

void debugger_before_step(Debugger *debugger, const Step *step)
{
    Run *run = debugger->program->run;
    const Breakpoint *hit =
        breakpoints_hit(&debugger->breakpoints, &run->source, step, debugger->step.position);
    debugger->step = *step;
    const bool interrupted = debugger->interrupted_at > 0;
    if (--debugger->steps_to_go > 0 && !hit && !interrupted)
        return;

    debugger->prompting = true;
    if (interrupted)
        output_string(terminal(debugger), "\ninterrupted, ");
    else if (hit)
        output_format(terminal(debugger), "breakpoint %" PRIu64 ", ", hit->number);
    const StepLabel label = program_label_step(debugger->program, step);
    output_format(terminal(debugger), "step %" PRIu64 "%s%s: %s\n", run_step_count(run) + 1,
                  step->position == NO_POSITION ? "" : " at ",
                  step->position == NO_POSITION ? "" : label.place, label.instruction);
    if (step->position != NO_POSITION)
        message_show_line(run_err_pen(run), &run->source, step->position, step->length);
    show_state(debugger, "state: ", GLANCE_BUDGET);
    prompt(debugger);
}

void debugger_interrupt(Debugger *debugger)
{
    if (debugger->interrupted_at == 0)
        debugger->interrupted_at = clock_now(&debugger->program->run->clock);
}

void debugger_tick(Debugger *debugger)
{
    if (debugger->interrupted_at == 0 || !debugger->program->machine)
        return;
    if (debugger->prompting) {
        debugger->interrupted_at = 0;
        output_byte(terminal(debugger), '\n');
        show_prompt(debugger);
    } else if (clock_now(&debugger->program->run->clock) - debugger->interrupted_at >
               STEP_PATIENCE_SECONDS) {
        debugger->interrupted_at = 0;
        output_format(terminal(debugger), "\ninterrupted in the middle of step %" PRIu64 "\n",
                      run_step_count(debugger->program->run));
        prompt(debugger);
    }
}

void debugger_after_end(Debugger *debugger)
{
    if (debugger->quit)
        return;
    const Run *run = debugger->program->run;
    debugger->ended = true;
    if (run->outcome.status == STATUS_OK)
        debugger->step.position = NO_POSITION;
    output_format(terminal(debugger), "the program ended with status %d at step %" PRIu64 "\n",
                  (int)run->outcome.status, run_step_count(run));
    show_state(debugger, "state: ", GLANCE_BUDGET);
    prompt(debugger);
}
