#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>

#include "base/ls-color.h"
#include "base/ls-error.h"
#include "base/ls-file.h"
#include "base/ls-hex.h"
#include "base/ls-lock.h"
#include "support/menu-fixture.h"

static void
assert_holds (const char *path, const char *expected)
{
  g_autofree char *text = NULL;

  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  g_assert_cmpstr (text, ==, expected);
}

static void
test_a_full_disk_leaves_the_old_file (void)
{
  g_autofree char *path = ls_test_write ("full/old.panel", "old");
  g_autofree char *folder = g_path_get_dirname (path);
  g_autoptr (LsProject) project = menu_new ();
  g_autoptr (GError) error = NULL;
  g_autoptr (GDir) dir = NULL;
  struct rlimit usual;
  gboolean saved;

  signal (SIGXFSZ, SIG_IGN);
  g_assert_no_errno (getrlimit (RLIMIT_FSIZE, &usual));
  g_assert_no_errno (setrlimit (RLIMIT_FSIZE, &(struct rlimit){ 100, usual.rlim_max }));
  saved = ls_project_file_save (project, path, &error);
  g_assert_no_errno (setrlimit (RLIMIT_FSIZE, &usual));

  g_assert_false (saved);
  ls_assert_contains (error->message, path);
  assert_holds (path, "old");
  dir = g_dir_open (folder, 0, NULL);
  g_assert_cmpstr (g_dir_read_name (dir), ==, "old.panel");
  g_assert_null (g_dir_read_name (dir));
}

static void
test_a_save_keeps_the_link_and_the_mode (void)
{
  g_autofree char *path = ls_test_write ("real", "old");
  g_autofree char *link_path = ls_test_path ("link");
  g_autoptr (GBytes) contents = g_bytes_new_static ("new", 3);
  GStatBuf status;

  g_assert_no_errno (g_chmod (path, 0660));
  g_assert_no_errno (symlink ("real", link_path));
  g_assert_true (ls_file_write (link_path, contents, NULL));
  assert_holds (path, "new");
  g_assert_true (g_file_test (link_path, G_FILE_TEST_IS_SYMLINK));
  g_assert_no_errno (g_stat (path, &status));
  g_assert_cmpuint (status.st_mode & 0777, ==, 0660);
}

static void
test_the_size_limit_holds_for_endless_files (void)
{
  g_autofree char *path = ls_test_write ("five", "12345");
  g_autoptr (GBytes) bytes = ls_file_read (path, 5, NULL);
  g_autoptr (GError) error = NULL;

  g_assert_cmpuint (g_bytes_get_size (bytes), ==, 5);
  g_assert_null (ls_file_read (path, 4, NULL));
  g_assert_null (ls_file_read ("/dev/zero", 300000, &error));
  g_assert_error (error, LS_ERROR, LS_ERROR_LIMIT);
}

static void
test_a_lock_has_one_holder (void)
{
  g_autofree char *path = ls_test_path ("lock");

  for (int round = 0; round < 2; round++)
    {
      LsLock *lock = ls_lock_try (path);

      g_assert_nonnull (lock);
      g_assert_null (ls_lock_try (path));
      ls_lock_free (lock);
    }
}

static void
test_bytes_are_read_as_people_type_them (void)
{
  g_autoptr (GBytes) bytes = ls_hex_parse ("2d30, 0x0A \"a b\"", NULL);
  g_autofree char *text = ls_hex_format_bytes (bytes);

  g_assert_cmpstr (text, ==, "2D 30 0A 61 20 62");
  g_assert_null (ls_hex_parse ("2D 3", NULL));
  g_assert_null (ls_hex_parse ("\"open", NULL));
}

static void
test_bgr565_has_red_in_the_low_bits (void)
{
  g_assert_cmphex (ls_color_to_bgr565 (0xff0000), ==, 0x001f);
  g_assert_cmphex (ls_color_from_bgr565 (0xf800), ==, 0x0000ff);
  for (guint packed = 0; packed <= G_MAXUINT16; packed++)
    g_assert_cmphex (ls_color_to_bgr565 (ls_color_from_bgr565 (packed)), ==, packed);
}

LS_TESTS
{
  g_test_add_func ("/files/a-full-disk-leaves-the-old-file", test_a_full_disk_leaves_the_old_file);
  g_test_add_func ("/files/a-save-keeps-the-link-and-the-mode",
                   test_a_save_keeps_the_link_and_the_mode);
  g_test_add_func ("/files/the-size-limit-holds-for-endless-files",
                   test_the_size_limit_holds_for_endless_files);
  g_test_add_func ("/files/a-lock-has-one-holder", test_a_lock_has_one_holder);
  g_test_add_func ("/files/bytes-are-read-as-people-type-them",
                   test_bytes_are_read_as_people_type_them);
  g_test_add_func ("/files/bgr565-has-red-in-the-low-bits", test_bgr565_has_red_in_the_low_bits);
}
