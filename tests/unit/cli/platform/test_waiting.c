/* Waiting must not depend on what poll does only on Linux. This file stands in for the C library's
 * poll with one that has the faults of macOS's: it calls a device invalid, and it never reports the
 * end of a named pipe. */
#undef _FORTIFY_SOURCE /* It would define poll too. */

#include "cli/platform/platform.h"
#include "support/child.h"

#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* What macOS's poll reports for the file of the current test. */
static short poll_events;

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name) */
int poll(struct pollfd *queries, nfds_t count, int milliseconds)
{
    (void)milliseconds;
    for (nfds_t i = 0; i < count; i++)
        queries[i].revents = poll_events;
    return poll_events ? (int)count : 0;
}

TEST(a_read_of_a_silent_terminal_comes_back)
{
    poll_events = POLLNVAL;
    const int keyboard = posix_openpt(O_RDWR | O_NOCTTY);
    assert_true(keyboard >= 0 && grantpt(keyboard) == 0 && unlockpt(keyboard) == 0);
    File terminal = NO_FILE;
    assert_int_equal(platform_open(ptsname(keyboard), ACCESS_READ, WAIT_AS_NEEDED, &terminal).error,
                     0);
    uint8_t bytes[8];
    alarm(60); /* Ends the test, if the read waits for a key. */
    assert_true(platform_read(terminal, bytes, sizeof bytes).again);
    alarm(0);
    platform_close(terminal);
    close(keyboard);
}

TEST(the_end_of_a_named_pipe_is_seen)
{
    poll_events = 0;
    assert_int_equal(mkfifo("pipe", 0600), 0);
    File reader = NO_FILE;
    assert_int_equal(platform_open("pipe", ACCESS_READ, WAIT_BRIEFLY, &reader).error, 0);
    uint8_t bytes[8];
    assert_true(platform_read(reader, bytes, sizeof bytes).again);

    assert_int_equal(close(open("pipe", O_WRONLY)), 0);
    const Transfer end = platform_read(reader, bytes, sizeof bytes);
    assert_true(!end.again && end.error == 0 && end.count == 0);
    platform_close(reader);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_end_of_a_named_pipe_is_seen),
        cmocka_unit_test(a_read_of_a_silent_terminal_comes_back),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
