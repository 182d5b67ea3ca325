#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include "base/ls-file.h"
#include "base/ls-lock.h"
#include "base/ls-output.h"
#include "base/ls-path.h"
#include "support/file-fixture.h"

#define SOMEBODY 4321

static char *
output (const char *name, const char *text, LsOutputKind kind)
{
  g_autofree char *path = ls_test_path (name);
  g_autoptr (GBytes) contents = g_bytes_new (text, strlen (text));
  g_autoptr (GError) error = NULL;
  char *kept;

  ls_output_write (path, contents, kind, &kept, &error);
  g_assert_no_error (error);
  return kept;
}

static gboolean
write_text (const char *path, const char *text)
{
  g_autoptr (GBytes) contents = g_bytes_new (text, strlen (text));

  return ls_file_write (path, contents, NULL);
}

static void
test_dots_after_a_link_lead_where_the_system_says (void)
{
  g_autofree char *here = ls_test_path ("here");
  g_autofree char *through = g_build_filename (here, "link/../x", NULL);
  g_autofree char *nowhere = g_build_filename (here, "absent/../x", NULL);
  g_autofree char *dangling = g_build_filename (here, "link/later", NULL);
  g_autofree char *real = ls_test_path ("there/x");
  g_autofree char *absolute = NULL;

  put_file ("here/x", "bystander");
  put_file ("there/inner/other", "");
  put_link ("here/link", "../there/inner");
  put_link ("there/inner/later", "../y");
  absolute = ls_path_make_absolute (through);
  g_assert_true (g_str_has_suffix (absolute, "/there/x"));
  g_assert_true (ls_path_is_same_file (through, real));
  g_assert_true (write_text (through, "new"));
  g_assert_true (write_text (dangling, "made"));
  g_assert_false (write_text (nowhere, "lost"));
  assert_file ("here/x", "bystander");
  assert_file ("there/x", "new");
  assert_file ("there/y", "made");
}

static void
test_hard_links_stay_linked (void)
{
  g_autofree char *path = ls_test_write ("in/one", "the old contents");
  g_autofree char *other = ls_test_path ("in/two");
  g_autofree char *kept = NULL;

  g_assert_no_errno (link (path, other));
  kept = output ("in/one", "short", LS_OUTPUT_PROJECT);
  assert_file ("in/two", "short");
  assert_file ("in/one.~1~", "the old contents");
  g_assert_true (write_text (other, "much longer than it ever was"));
  assert_file ("in/one", "much longer than it ever was");
  g_assert_true (ls_path_is_same_file (path, other));
  assert_folder ("in", "one one.~1~ two");
}

static void
assert_owner (const char *path, guint owner)
{
  GStatBuf status;

  g_assert_no_errno (g_stat (path, &status));
  g_assert_cmpuint (status.st_uid, ==, owner);
  g_assert_cmpuint (status.st_gid, ==, owner);
}

static void
test_the_owner_stays (void)
{
  g_autofree char *path = ls_test_write ("theirs", "old");

  if (chown (path, SOMEBODY, SOMEBODY) != 0)
    {
      g_test_skip ("Only the superuser can make another's file");
      return;
    }
  g_assert_true (write_text (path, "new"));
  assert_file ("theirs", "new");
  assert_owner (path, SOMEBODY);
}

static void
test_what_a_kill_left_is_cleared_up (void)
{
  g_autofree char *path = ls_test_write ("in/file", "old");
  g_autofree char *busy = ls_test_path ("in/.legendsmith-tmp-inuse");
  g_autofree char *long_text = g_strnfill (5000, 'x');
  g_autofree char *left = NULL;
  pid_t child = fork ();
  LsLock *lock;
  int status;

  if (child == 0)
    {
      /* The limit's signal ends it in mid-write. */
      signal (SIGXFSZ, SIG_DFL);
      setrlimit (RLIMIT_CORE, &(struct rlimit){ 0, 0 });
      setrlimit (RLIMIT_FSIZE, &(struct rlimit){ 100, 100 });
      _exit (write_text (path, long_text));
    }
  g_assert_cmpint (waitpid (child, &status, 0), ==, child);
  g_assert_true (WIFSIGNALED (status));
  assert_file ("in/file", "old");
  left = list_folder ("in");
  ls_assert_contains (left, ".legendsmith-tmp-");

  lock = ls_lock_try (busy);
  g_assert_true (write_text (path, "new"));
  assert_folder ("in", ".legendsmith-tmp-inuse file");
  ls_lock_free (lock);
}

static void
test_a_kept_file_is_never_replaced_or_doubled (void)
{
  static const struct
  {
    const char *text, *kept;
  } steps[] = {
    { "one", NULL }, { "one", NULL }, { "two", "p.~1~" }, { "one", "p.~2~" }, { "three", "p.~1~" },
  };

  put_file ("in/p", "");
  for (guint i = 0; i < G_N_ELEMENTS (steps); i++)
    {
      g_autofree char *kept = output ("in/p", steps[i].text, LS_OUTPUT_PROJECT);
      g_autofree char *name = kept != NULL ? g_path_get_basename (kept) : NULL;

      g_assert_cmpstr (name, ==, steps[i].kept);
    }
  assert_folder ("in", "p p.~1~ p.~2~");
  assert_file ("in/p.~1~", "one");
  assert_file ("in/p.~2~", "two");
}

static void
test_a_derived_file_is_kept_only_once_it_is_the_users (void)
{
  g_autofree char *path = ls_test_write ("in/h", "by hand");

  g_free (output ("in/h", "first", LS_OUTPUT_DERIVED));
  g_assert_null (output ("in/h", "second", LS_OUTPUT_DERIVED));
  g_assert_null (output ("in/h", "third", LS_OUTPUT_DERIVED));
  g_assert_true (ls_file_write_in_place (path, "edited", 6, NULL));
  g_free (output ("in/h", "fourth", LS_OUTPUT_DERIVED));
  assert_folder ("in", "h h.~1~ h.~2~");
  assert_file ("in/h.~1~", "by hand");
  assert_file ("in/h.~2~", "edited");
}

LS_TESTS
{
  g_test_add_func ("/replacing/dots-after-a-link-lead-where-the-system-says",
                   test_dots_after_a_link_lead_where_the_system_says);
  g_test_add_func ("/replacing/hard-links-stay-linked", test_hard_links_stay_linked);
  g_test_add_func ("/replacing/the-owner-stays", test_the_owner_stays);
  g_test_add_func ("/replacing/what-a-kill-left-is-cleared-up",
                   test_what_a_kill_left_is_cleared_up);
  g_test_add_func ("/replacing/a-kept-file-is-never-replaced-or-doubled",
                   test_a_kept_file_is_never_replaced_or_doubled);
  g_test_add_func ("/replacing/a-derived-file-is-kept-only-once-it-is-the-users",
                   test_a_derived_file_is_kept_only_once_it_is_the_users);
}
