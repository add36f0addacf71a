#include "frontends/report/output_file.h"
#include "test/support/files.h"
#include "test/support/testing.h"

#include <glob.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static void assert_holds(const char *path, const char *text)
{
    char *held = read_file(path, NULL);
    assert_string_equal(held, text);
    free(held);
}

static lcdemu_output_file draft(const char *path)
{
    lcdemu_output_file file;
    assert_true(lcdemu_output_open(&file, path, NULL));
    fputs("new", file.stream);
    fflush(file.stream);
    return file;
}

static void nothing_shows_in_the_folder_until_the_commit(void **state)
{
    (void)state;
    test_path path = scratch_text("a", "old");
    lcdemu_output_file file = draft(path.text);
    assert_holds(path.text, "old");
    glob_t found;
    assert_int_equal(glob(scratch_path("a?*").text, 0, NULL, &found), GLOB_NOMATCH);
    assert_true(lcdemu_output_commit(&file, NULL));
    assert_holds(path.text, "new");
    assert_int_equal(glob(scratch_path("a?*").text, 0, NULL, &found), GLOB_NOMATCH);
}

static void a_discarded_file_leaves_the_old_one(void **state)
{
    (void)state;
    test_path path = scratch_text("b", "old");
    lcdemu_output_file file = draft(path.text);
    lcdemu_output_discard(&file);
    lcdemu_output_discard(&file);
    assert_holds(path.text, "old");
}

static void a_link_and_the_permissions_outlive_the_replacement(void **state)
{
    (void)state;
    test_path target = scratch_text("target", "old");
    test_path link = scratch_path("link");
    assert_int_equal(chmod(target.text, 0640), 0);
    assert_int_equal(symlink(target.text, link.text), 0);
    lcdemu_output_file file = draft(link.text);
    assert_true(lcdemu_output_commit(&file, NULL));
    assert_holds(target.text, "new");
    struct stat status;
    assert_int_equal(stat(target.text, &status), 0);
    assert_int_equal(status.st_mode, S_IFREG | 0640);
}

static void a_failure_names_the_file_and_the_cause(void **state)
{
    (void)state;
    lcdemu_error error;
    lcdemu_output_file file;
    assert_false(lcdemu_output_open(&file, scratch_path("none/c").text, &error));
    assert_contains(error.message, "none/c: cannot be written: No such file");
    assert_false(lcdemu_output_open(&file, scratch_path("").text, &error));
    assert_contains(error.message, "Is a directory");
    file = draft("/dev/full");
    assert_false(lcdemu_output_commit(&file, &error));
    assert_contains(error.message, "/dev/full: cannot be written");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nothing_shows_in_the_folder_until_the_commit),
        cmocka_unit_test(a_discarded_file_leaves_the_old_one),
        cmocka_unit_test(a_link_and_the_permissions_outlive_the_replacement),
        cmocka_unit_test(a_failure_names_the_file_and_the_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
