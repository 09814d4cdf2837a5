#include "tools/replay.h"

#include "esorun/heap_image.h"
#include "esorun/integer.h"

#include <string.h>

/* Adds whatever arrives next to the tape, or nothing at the end of the input. */
static void record(Replay *replay)
{
    Input *real = &replay->real_in;
    if (input_peek(real) == END_OF_TEXT)
        return;
    const size_t count = input_unread(real);
    MEMORY_RESERVE(&replay->heap, replay->tape, replay->tape_capacity, replay->tape_length + count);
    memcpy(replay->tape + replay->tape_length, real->next, count);
    replay->tape_length += count;
    real->next += count;
}

static ptrdiff_t read_tape(void *context, void *bytes, size_t capacity)
{
    Replay *replay = context;
    const size_t at = (size_t)replay->session->run->in.received;
    if (at == replay->tape_length)
        record(replay);
    const size_t count = size_min(capacity, replay->tape_length - at);
    if (count > 0)
        memcpy(bytes, replay->tape + at, count);
    return (ptrdiff_t)count;
}

/* If the run unwinds from here, the same bytes are offered again, and are then no longer new. */
static ptrdiff_t write_what_is_new(void *context, const void *bytes, size_t length)
{
    Replay *replay = context;
    const Output *out = &replay->session->run->out;
    const uint64_t end = out->flushed + out->sent + length;
    if (end > replay->delivered) {
        const size_t fresh = size_min(length, (size_t)(end - replay->delivered));
        output_text(&replay->real_out, text_after((Text){bytes, length}, length - fresh));
        replay->delivered = end;
    }
    output_flush(&replay->real_out);
    output_probe(&replay->real_out);
    return (ptrdiff_t)length;
}

void replay_begin(Replay *replay, Session *session)
{
    Run *run = session->run;
    *replay = (Replay){session, run->settings, run->heap, run->in, run->out};
    /* A small limit is meant for the program, and must leave the tool room for its tape. */
    const uint64_t usual = settings_default().max_memory;
    heap_set_limit(&replay->heap,
                   run->settings.max_memory > usual ? run->settings.max_memory : usual);
    output_allow(&replay->real_out, NO_LIMIT);
    run->heap = heap_new(&run->clock);
    run->display.is_at_prompt = true;
    replay_restart(replay);
}

void replay_restart(Replay *replay)
{
    Session *session = replay->session;
    Run *run = session->run;
    const Ending outcome = run->outcome;
    run_rewind(run);
    if (outcome.status >= STATUS_IO)
        run_record(run, &outcome); /* No going back mends a stream. */
    run->in = input_from_feed(&run->heap, (Feed){read_tape, replay, ""}, replay->in_buffer,
                              sizeof replay->in_buffer);
    run->out = output_to_sink(&run->heap, (Sink){write_what_is_new, replay, NULL},
                              replay->out_buffer, sizeof replay->out_buffer);
    *session = session_begin(run, session->language, &replay->settings);
}

bool replay_set_bookmark(Replay *replay)
{
    Run *run = replay->session->run;
    if (!heap_image_take(&run->heap))
        return false;
    replay->bookmark = (Bookmark){*replay->session, run->source, run_step_count(run),
                                  run->in.received - input_unread(&run->in)};
    return true;
}

void replay_return_to_bookmark(Replay *replay)
{
    const Bookmark *bookmark = &replay->bookmark;
    Run *run = replay->session->run;
    replay_restart(replay);
    heap_image_restore(&run->heap);
    *replay->session = bookmark->session;
    run->source = bookmark->source;
    run->steps_before = bookmark->steps;
    run->in.received = bookmark->input_taken;
}

void replay_mute(Replay *replay, bool muted)
{
    Run *run = replay->session->run;
    if (muted == replay->is_muted)
        return;
    if (muted) {
        replay->real_err = run->err;
        run->err = output_to_memory(&run->heap, &run->nowhere, 0);
    } else {
        output_flush(&run->out);
        run->out.within_line = false; /* The terminal has moved on since that output was new. */
        run->err = replay->real_err;
    }
    replay->is_muted = muted;
}

void replay_hold_output(Replay *replay)
{
    replay->delivered = UINT64_MAX;
}

void replay_diverge(Replay *replay)
{
    replay->delivered = output_count(&replay->session->run->out);
}

void replay_end(Replay *replay)
{
    Run *run = replay->session->run;
    if (replay->is_muted)
        run->err = replay->real_err;
    replay->real_out.within_line &= run->out.within_line || !run->display.shared;
    run->display.is_at_prompt = false;
    run->in = replay->real_in;
    run->out = replay->real_out;
}

void replay_free(Replay *replay)
{
    Session *session = replay->session;
    memory_free_all(&session->run->heap);
    heap_image_drop(&session->run->heap);
    session->run->heap = replay->heap;
    session->run->source = (Source){0};
    session->machine = NULL;
    session->started = false;
}
