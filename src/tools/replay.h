/* Going back, by record and replay. No engine can undo a step. But a run is deterministic, so a new
 * machine that is given the same input passes through the same states. To go back from step 9 to
 * step 7, a tool throws the machine away, loads another, and runs that for 7 steps.
 *
 * A replay must not read the real input again, or repeat any output. So the run's streams are put
 * aside, and these stand in for them. The tape is a copy of all the input that has been read.
 *
 *     real input --> tape --> run->in     a new machine reads the tape first, and then what is new
 *     run->out --> real output            only the bytes that no earlier machine has written
 *
 * The run's heap is put aside too, with all that the host keeps in it, and serves the tool. The
 * machines get a heap of their own, which is emptied for each. */
#ifndef TOOLS_REPLAY_H
#define TOOLS_REPLAY_H

#include "lib/session.h"

enum {
    REPLAY_BUFFER_SIZE = 4096
};

/* A saved machine, apart from its memory, which is in the heap's image. */
typedef struct Bookmark {
    Session session;
    Source source;
    uint64_t steps, input_taken;
} Bookmark;

/* The state of a replay. Its streams point at it, so it cannot be moved. */
typedef struct Replay {
    Session *session;
    Settings settings;
    Heap heap; /* Outlasts every machine. */
    Input real_in;
    Output real_out;
    Output real_err; /* Kept here only while the run is muted. */
    bool is_muted;

    uint8_t *tape;
    size_t tape_length, tape_capacity;
    uint64_t delivered; /* How many bytes of the program's output the real one has had. */
    Bookmark bookmark;
    uint8_t in_buffer[REPLAY_BUFFER_SIZE], out_buffer[REPLAY_BUFFER_SIZE];
} Replay;

/* Puts the run's streams and heap aside. The session must have begun, with its streams connected,
 * and must have loaded nothing. */
void replay_begin(Replay *replay, Session *session);

/* Throws the machine away, and leaves the session as it began. No engine may be running. */
void replay_restart(Replay *replay);

/* Saves the machine as it is, in place of any that was saved before. No engine may be running.
 * Returns false, with nothing changed, if the system has no memory for that. */
bool replay_set_bookmark(Replay *replay);

/* Throws the machine away, and brings back the one that was saved. */
void replay_return_to_bookmark(Replay *replay);

/* While the run is muted, whatever it writes to standard error is dropped. */
void replay_mute(Replay *replay, bool muted);

/* Drops all of the machine's output, until replay_diverge. */
void replay_hold_output(Replay *replay);

/* Says that the machine will now do something that no earlier one did, so all its further output is
 * written. */
void replay_diverge(Replay *replay);

/* Gives the run its own streams back, once its pending output has been written. */
void replay_end(Replay *replay);

/* Frees the last machine, and gives the run its own heap back. */
void replay_free(Replay *replay);

#endif
