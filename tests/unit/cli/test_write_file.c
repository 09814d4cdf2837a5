#include "cli/write_file.h"
#include "support/child.h"
#include "support/fixture.h"

#include <sys/stat.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/xattr.h>
#endif

enum {
    NOBODY = 65534
};

static void expect_shell(const char *command, const char *out)
{
    expect_scripts(&(Script){command, out}, 1);
}

typedef struct Order {
    Run *run;
    const char *path;
    WriteMode mode;
    const char *contents;
} Order;

static void write_task(void *context)
{
    const Order *order = context;
    file_write_as(order->run, order->path, order->mode, text_of(order->contents));
}

/* Writes the file, and returns the message, which is empty if all went well. */
static const char *try_to_write(const char *path, WriteMode mode, const char *contents)
{
    static Ending ending;
    Order order = {fresh_run(), path, mode, contents};
    ending = run_attempt(order.run, write_task, &order);
    return ending.message;
}

/* The same, as a user whom permissions bind. They do not bind root. */
static const char *try_as_user(const char *path, WriteMode mode, const char *contents)
{
    const bool is_root = geteuid() == 0;
    assert_int_equal(chmod(".", 0755), 0);
    assert_true(!is_root || (setegid(NOBODY) == 0 && seteuid(NOBODY) == 0));
    const char *message = try_to_write(path, mode, contents);
    assert_true(!is_root || (seteuid(0) == 0 && setegid(0) == 0));
    return message;
}

TEST(a_private_file_is_for_its_owner_alone)
{
    expect_shell("echo old > shared; chmod 666 shared", "");
    assert_string_equal(try_to_write("shared", WRITE_PRIVATE, "1"), "");
    assert_string_equal(try_to_write("secret", WRITE_PRIVATE, "2"), "");
    expect_shell("cat shared secret; ls -l shared secret | cut -c 1-10",
                 "12-rw-------\n-rw-------\n");
}

TEST(an_entry_is_replaced_whatever_it_leads_to)
{
    expect_shell("echo old > far; ln -s far link; mkfifo pipe", "");
    assert_string_equal(try_to_write("link", WRITE_ENTRY, "1"), "");
    assert_string_equal(try_to_write("pipe", WRITE_ENTRY, "2"), "");
    expect_shell("cat link pipe far", "12old\n");
}

TEST(a_read_only_file_is_refused_though_its_folder_would_let_it_be_replaced)
{
    expect_shell("mkdir -m 777 open; echo old > open/f; chmod 444 open/f", "");
    assert_string_equal(try_as_user("open/f", WRITE_NAMED, "new"),
                        "cannot write open/f: Permission denied");
    expect_shell("cat open/f; ls -A open", "old\nf\n");
}

TEST(a_file_in_a_read_only_folder_is_overwritten)
{
    expect_shell("mkdir shut; echo old > shut/f; chmod 666 shut/f; chmod 555 shut", "");
    assert_string_equal(try_as_user("shut/f", WRITE_NAMED, "much longer"), "");
    expect_shell("cat shut/f", "much longer");
    assert_string_equal(try_as_user("shut/f", WRITE_NAMED, "short"), "");
    assert_contains(try_as_user("shut/f", WRITE_ENTRY, "entry"), "Permission denied");
    assert_contains(try_as_user("shut/g", WRITE_NAMED, "new"), "Permission denied");
    expect_shell("cat shut/f; ls -A shut; chmod 755 shut", "shortf\n");
}

TEST(an_owner_and_a_group_are_kept_or_else_no_one_gains_access)
{
    if (geteuid() != 0)
        skip(); /* Only root can make files for two users. */
    expect_shell("mkdir -m 777 both; cd both; : > theirs; chown 1:2 theirs; : > ours;"
                 "chown 65534:2 ours; chmod 664 ours theirs",
                 "");
    assert_string_equal(try_to_write("both/theirs", WRITE_NAMED, "1"), "");
    assert_string_equal(try_as_user("both/ours", WRITE_NAMED, "2"), "");
    expect_shell("ls -ln both/theirs both/ours | awk '{ print substr($1, 1, 10), $3, $4 }'",
                 "-rw-r--r-- 65534 65534\n-rw-rw-r-- 1 2\n");
}

TEST(an_access_control_list_is_kept)
{
#ifdef __linux__
    /* A version, and then five entries of a tag, permissions and a user. User 1 may read. */
    static const char list[] = "\2\0\0\0"
                               "\1\0\6\0\xFF\xFF\xFF\xFF"
                               "\2\0\4\0\1\0\0\0"
                               "\4\0\0\0\xFF\xFF\xFF\xFF"
                               "\x10\0\4\0\xFF\xFF\xFF\xFF"
                               "\x20\0\0\0\xFF\xFF\xFF\xFF";
    static const char name[] = "system.posix_acl_access";
    expect_shell(": > listed", "");
    if (setxattr("listed", name, list, sizeof list - 1, 0) != 0)
        skip(); /* This file system has no such lists. */
    assert_string_equal(try_to_write("listed", WRITE_NAMED, "new"), "");
    char kept[sizeof list];
    assert_int_equal(getxattr("listed", name, kept, sizeof kept), sizeof list - 1);
    assert_memory_equal(kept, list, sizeof list - 1);
#else
    skip();
#endif
}

static void write_until_a_limit(Output *output, const void *context)
{
    (void)context;
    output_allow(output, 100000);
    output_repeat(output, 'x', 100001);
}

static void write_too_much(void *run)
{
    const Destination destination = destination_open(run, "cut/f", WRITE_NAMED);
    destination_write(run, &destination, write_until_a_limit, NULL);
}

TEST(an_ending_in_the_middle_of_the_contents_leaves_the_old_file)
{
    expect_shell("mkdir cut; echo old > cut/f", "");
    assert_stops(fresh_run(), write_too_much, STATUS_LIMIT, "output limit");
    expect_shell("cat cut/f; ls -A cut", "old\nf\n");
}

TEST(a_file_that_has_the_name_of_the_draft_is_left_alone)
{
    expect_shell("mkdir taken; echo mine > taken/.esorun-$PPID-0.tmp", "");
    assert_string_equal(try_to_write("taken/f", WRITE_NAMED, "new"), "");
    expect_shell("cat taken/.esorun-* taken/f", "mine\nnew");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_private_file_is_for_its_owner_alone),
        cmocka_unit_test(an_entry_is_replaced_whatever_it_leads_to),
        cmocka_unit_test(a_read_only_file_is_refused_though_its_folder_would_let_it_be_replaced),
        cmocka_unit_test(a_file_in_a_read_only_folder_is_overwritten),
        cmocka_unit_test(an_owner_and_a_group_are_kept_or_else_no_one_gains_access),
        cmocka_unit_test(an_access_control_list_is_kept),
        cmocka_unit_test(an_ending_in_the_middle_of_the_contents_leaves_the_old_file),
        cmocka_unit_test(a_file_that_has_the_name_of_the_draft_is_left_alone),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
