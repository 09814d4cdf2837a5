/* What the logs of --show-traces share. The interface is in include/esorun/trace_log.h. */
#include "esorun/trace_log.h"

#include <inttypes.h>

Output *trace_log_entry(Run *run, Position position)
{
    const Pen pen = run_err_pen(run);
    pen_style(pen, STYLE_STRONG);
    message_write_place(pen, &run->source, position);
    pen_style(pen, STYLE_PLAIN);
    return pen.output;
}

void trace_log_counts(Run *run, const TraceCounts *counts)
{
    const uint64_t steps = run_step_count(run);
    const unsigned permille =
        steps == 0 ? 0 : (unsigned)(1000.0 * ((double)counts->steps / (double)steps));
    output_format(run_stderr(run),
                  "traces: %" PRIu64 "\n"
                  "side traces: %" PRIu64 "\n"
                  "places given up: %" PRIu64 "\n"
                  "exits to the plain interpreter: %" PRIu64 "\n"
                  "steps in traces: %" PRIu64 " of %" PRIu64 " (%u.%u%%)\n",
                  counts->traces, counts->side_traces, counts->given_up, counts->exits,
                  counts->steps, steps, permille / 10, permille % 10);
}
