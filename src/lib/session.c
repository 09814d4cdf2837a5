#include "lib/session.h"

#include "esorun/annotation.h"
#include "esorun/diag.h"
#include "esorun/numeral.h"
#include "lib/each_line.h"
#include "lib/program_options.h"
#include "lib/settings.h"

#include <inttypes.h>

Session session_begin(Run *run, const Language *language, const Settings *settings)
{
    run_configure(run, settings);
    return (Session){.run = run, .language = language, .began_at = clock_now(&run->clock)};
}

static void warn_of_stray_fence(Run *run)
{
    const Position fence = source_find_stray_fence(&run->source);
    if (fence != NO_POSITION)
        diag_warn(run, fence,
                  "this Markdown fence is read as code, as only ``` at both ends of the file is "
                  "dropped; delete it, and any text outside it");
}

void session_load(Session *session, const char *name, Text file)
{
    Run *run = session->run;
    const Language *language = session->language;
    const SourceRules rules = language->source_rules;
    if (file.length > SOURCE_MAX_SIZE)
        run_stop(run, STATUS_LIMIT, NO_POSITION, "%s is larger than the 64 MiB a program may have",
                 name);
    run->source = source_decode(&run->heap, name, file, rules);
    if (!rules.may_be_binary)
        diag_warn_if_wide(run);
    run->source.is_annotated = language->is_annotated && annotation_has_heading(run->source.text) &&
                               language->is_annotated(run);
    if (run->source.is_annotated) {
        program_options_apply(run, language, 0, &run->settings);
        annotation_warn_of_ignored_options(run);
    } else {
        warn_of_stray_fence(run); /* In an annotated x7 program, ``` on a line ends three blocks. */
    }
    program_options_check_script_line(run, language);
    session->machine = language->load(run);
    if (!run->settings.checking)
        diag_summarize_warnings(run);
}

/* Starts a minified program with the #! line that it had. Any other rewriting loses that line, and
 * so does an action that writes no text, and then this warns. The action may be NULL. */
static void pass_on_script_line(Run *run, const LanguageOption *action)
{
    if (run->source.script_line.length == 0)
        return;
    if (action && (action->is_binary || !run->settings.minifying)) {
        diag_warn(run, NO_POSITION, "the #! line is dropped, as --%s writes only the program",
                  action->name);
    } else {
        output_text(&run->out, run->source.script_line);
        output_byte(&run->out, '\n');
    }
}

void session_perform(Session *session)
{
    Run *run = session->run;
    const Language *language = session->language;
    const LanguageOption *action = settings_action(&run->settings, language);
    const bool rewrites =
        !run->settings.checking && (run->settings.minifying || (action && action->is_program_form));
    if (rewrites)
        pass_on_script_line(run, action);
    if (run->settings.checking) {
        if (language->check)
            language->check(session->machine);
    } else if (run->settings.minifying) {
        language->minify(session->machine);
    } else {
        session->started = true;
        if (action)
            action->act(session->machine);
        else if (run->settings.each_line)
            each_line_execute(session);
        else
            language->execute(session->machine);
    }
    if (rewrites && run->source.is_annotated)
        program_options_warn_if_lost(run, language);
    diag_summarize_warnings(run);
    run_flush(run);
}

void session_generate(Session *session, Text text)
{
    session->language->generate(session->run, text);
    run_flush(session->run);
}

void session_end(Session *session)
{
    Run *run = session->run;
    session->seconds = clock_now(&run->clock) - session->began_at;
    session->peak_memory = run->heap.peak;
    run_relax_limits(run);
}

void session_print_state(const Session *session, Output *output)
{
    session->language->print_state(session->machine, output, WHOLE_STATE);
    output_byte(output, '\n');
    output_flush(output);
}

void session_print_statistics(const Session *session, Output *output)
{
    if (session->language->print_size)
        session->language->print_size(session->machine, output);
    else
        output_format(output, "size: %zu\n", session->run->source.text.length);
    const uint64_t steps = run_step_count(session->run);
    output_format(output, "steps: %" PRIu64 "%s\n", steps, steps == UINT64_MAX ? " or more" : "");
    output_format(output, "time: %s s\n", format_double("%.3f", session->seconds).string);
    output_format(output, "peak memory: %zu KiB\n", (session->peak_memory + 1023) / 1024);
}
