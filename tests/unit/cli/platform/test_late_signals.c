/* A signal at the worst moment: after the last look at the flag, and before a call that would wait
 * for ever. This file stands in for those calls of the C library, and raises it on the way in. */
#undef _FORTIFY_SOURCE /* It would define open too. */

#include "cli/platform/platform.h"
#include "support/child.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <unistd.h>

static atomic_int request;
static bool is_signal_due;

static void raise_if_due(void)
{
    if (is_signal_due)
        raise(SIGUSR1);
    is_signal_due = false;
}

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name) */
ssize_t writev(int file, const struct iovec *pieces, int count)
{
    raise_if_due();
    return count > 0 ? write(file, pieces->iov_base, pieces->iov_len) : 0;
}

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name) */
int open(const char *path, int flags, ...)
{
    raise_if_due();
    return openat(AT_FDCWD, path, flags, 0666);
}

static void prepare_signal(void)
{
    signal(SIGUSR1, SIG_DFL);
    platform_start(0, (char *[]){NULL}, &request);
    atomic_store(&request, REQUEST_NONE);
    is_signal_due = true;
}

TEST(a_write_to_a_pipe_that_nothing_reads_does_not_wait)
{
    static const uint8_t more_than_fits[4 << 20];
    int ends[2] = {0};
    assert_int_equal(pipe(ends), 0);
    prepare_signal();
    const Text text = {more_than_fits, sizeof more_than_fits};
    assert_true(platform_write(ends[1], text, WAIT_AS_NEEDED).again);
    assert_int_equal(atomic_load(&request), REQUEST_STOP);

    atomic_store(&request, REQUEST_NONE);
    assert_int_equal(platform_write(ends[1], text_of("abc"), WAIT_AS_NEEDED).count, 3);
    close(ends[0]);
    close(ends[1]);
}

TEST(opening_a_named_pipe_with_no_other_end_does_not_wait)
{
    assert_int_equal(mkfifo("idle", 0600), 0);
    File file = NO_FILE;
    for (Access access = ACCESS_READ; access <= ACCESS_APPEND; access++) {
        prepare_signal();
        assert_true(platform_open("idle", access, WAIT_AS_NEEDED, &file).again);
        assert_int_equal(atomic_load(&request), REQUEST_STOP);
    }
    atomic_store(&request, REQUEST_NONE);
    assert_int_equal(platform_open("missing", ACCESS_READ, WAIT_AS_NEEDED, &file).error, ENOENT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_write_to_a_pipe_that_nothing_reads_does_not_wait),
        cmocka_unit_test(opening_a_named_pipe_with_no_other_end_does_not_wait),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
