/* What a plain run and a watched one share: their streams, and the report of how they ended. */
#ifndef WEB_HOST_H
#define WEB_HOST_H

#include "lib/session.h"
#include "web/bridge/spans.h"

/* What messages call the program. */
#define PROGRAM_NAME "code"

typedef struct Host Host;
struct Host {
    Esorun *esorun;
    Session *session;
    SpanMap spans;
    Text input;                          /* What the program has yet to be given. */
    size_t output_count, messages_count; /* Of bytes that the page has been given. */
    bool is_output_cut, are_messages_cut;

    /* If not NULL, it is called some 50 times a second, even in the middle of a step. */
    void (*tick)(Host *host);
};

Host host_new(Esorun *esorun, Text input);

/* Runs the code, and hands its output and messages to the page as they come. */
void host_run(Host *host, Text code);

/* Writes the final state to the output, if the option "dump-state" asks for that. Returns how the
 * run ended. */
Ending host_conclude(Host *host);

/* Reports the "outcome", and frees what the host holds. */
void host_end(Host *host, const Ending *ending);

#endif
