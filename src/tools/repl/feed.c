/* A line that fails may leave the machine in any state, so the REPL never mends one. It goes back
 * to an earlier machine, and feeds that the lines that succeeded since, unseen. \undo is the same
 * with one line fewer.
 *
 * The earlier machine is the replay's bookmark, or a new one if the bookmark lies too far on. The
 * bookmark is moved up whenever the lines since it have cost more than copying the machine would.
 * So the copies take no longer than the lines do, and going back costs about as much as one copy,
 * however many lines there have been and however slow they were. */
#include "tools/repl/dialogue.h"

#include "esorun/diag.h"
#include "esorun/integer.h"

/* Costs are estimates in nanoseconds. Copying a byte of the machine costs one. */
enum {
    COST_OF_PASSAGE = 1000,
    COST_OF_BOOKMARK = 20000, /* Apart from its bytes. */
    LARGEST_BOOKMARK = 64 << 20,
};

/* Each line gets the limits on steps, time and output afresh. */
static void start_limits(const Repl *repl)
{
    run_configure(repl->run, &repl->replay->settings);
    clock_pause(&repl->run->clock, repl->replay->is_muted);
}

static void move_bookmark_if_due(Repl *repl)
{
    const size_t size = repl->run->heap.used;
    if (size <= LARGEST_BOOKMARK && repl->replay_cost > size + COST_OF_BOOKMARK &&
        replay_set_bookmark(repl->replay)) {
        repl->bookmarked = repl->fed;
        repl->replay_cost = 0;
    }
}

void repl_extend_source(Repl *repl, Passage passage)
{
    Run *run = repl->run;
    source_extend(&run->heap, &run->source, (Text){repl->transcript.text, passage.end});
    run->source.is_annotated = passage.is_annotated;
    run->source.excerpts = &repl->transcript.excerpts;
}

static void feed_passage(Repl *repl, Passage passage)
{
    Run *run = repl->run;
    const double start = clock_now(&run->clock);
    start_limits(repl);
    repl_extend_source(repl, passage);
    if (passage.kind == PASSAGE_LINE)
        repl->interactive->run_line(repl->session->machine, passage.start);
    else if (passage.kind == PASSAGE_DEFINITION)
        repl->interactive->define(repl->session->machine, passage.start);
    else
        repl->interactive->run_program(repl->session->machine, passage.start);
    diag_summarize_warnings(run);
    run_flush(run);
    repl->replay_cost += COST_OF_PASSAGE + (uint64_t)((clock_now(&run->clock) - start) * 1e9);
}

void repl_feed(Repl *repl)
{
    repl->is_spoiled = true;
    for (; repl->fed < repl->transcript.count; repl->fed++) {
        const Passage passage = repl->transcript.passages[repl->fed];
        if (passage.begins_turn)
            move_bookmark_if_due(repl);
        feed_passage(repl, passage);
    }
    repl->is_spoiled = false;
}

void repl_take_back(Repl *repl, size_t count)
{
    transcript_cut(&repl->transcript, count);
    repl->is_spoiled |= repl->fed > count;
    if (repl->bookmarked > count)
        repl->bookmarked = 0;
    if (count == 0)
        repl->replay->settings = repl->given_settings;
}

static void catch_up(void *context)
{
    Repl *repl = context;
    if (repl->bookmarked == 0) {
        session_load(repl->session, "<repl>", text_of(""));
        repl->session->started = true;
    }
    repl_feed(repl);
}

static void unmute(void *context)
{
    const Repl *repl = context;
    replay_mute(repl->replay, false);
    replay_diverge(repl->replay);
}

/* The lines have all succeeded before, so only the system can make one fail now. That ends the
 * REPL. */
void repl_rebuild(Repl *repl)
{
    if (repl->bookmarked > 0)
        replay_return_to_bookmark(repl->replay);
    else
        replay_restart(repl->replay);
    replay_hold_output(repl->replay);
    replay_mute(repl->replay, true);
    repl->fed = repl->bookmarked;
    repl->replay_cost = 0;
    const Ending ending = run_attempt(repl->run, catch_up, repl);
    const Ending unmuting = run_attempt(repl->run, unmute, repl);
    if (!ending_is_normal(&ending) || !ending_is_normal(&unmuting))
        run_pass_on(repl->run, ending_is_normal(&ending) ? &unmuting : &ending);
}

void repl_load_aside(Repl *repl, const char *name, Text program)
{
    repl->is_spoiled = true;
    replay_restart(repl->replay);
    replay_diverge(repl->replay);
    start_limits(repl);
    session_load(repl->session, name, program);
}

Pen repl_answer_pen(const Repl *repl)
{
    Run *run = repl->run;
    Output *out = &repl->replay->real_out;
    run_flush(run);
    if (output_is_within_line(out) && (run->out.within_line || !run->display.shared))
        output_byte(out, '\n');
    run->out.within_line = false;
    return (Pen){out, run->display.colors_out};
}
