#include "support/file-fixture.h"
#include "support/ls-served.h"

#define SHEET "Screen,Switch,Text\nMain,1,AUDIO\n"

/* Words that begin with @ are names in the test's folder. Returns what it said. */
static char *
run (int status, const char *line)
{
  g_auto (GStrv) words = g_strsplit (line, " ", -1);
  const char *at[9] = { NULL };
  g_auto (LsTestRun) result = { 0 };

  for (guint i = 0; words[i] != NULL; i++)
    {
      g_autofree char *word = words[i];

      at[i] = words[i] = word[0] == '@' ? ls_test_path (word + 1) : g_strdup (word);
    }
  result = ls_test_cli (at[0], at[1], at[2], at[3], at[4], at[5], at[6], at[7], at[8], NULL);
  if (result.status != status)
    g_error ("%s gave %d: %s", line, result.status, result.err);
  return g_steal_pointer (&result.err);
}

static void
assert_says (int status, const char *line, const char *part)
{
  g_autofree char *said = run (status, line);

  ls_assert_contains (said, part);
}

static void
test_a_replaced_project_is_kept_and_named (void)
{
  g_autofree char *imported = NULL;
  g_autofree char *converted = NULL;

  put_file ("menu.csv", SHEET);
  put_file ("in/w.panel", "a week of work");
  assert_says (0, "import @menu.csv --controller is-c1603 -o @in/w.panel", "in/w.panel.~1~");
  imported = dup_file ("in/w.panel");
  g_free (run (0, "import @menu.csv --controller is-c1603 -o @in/w.panel"));
  assert_says (0, "convert @in/w.panel --controller is-c3201", "in/w.panel.~2~");
  converted = dup_file ("in/w.panel");
  assert_says (0, "new @in/w.panel --controller is-c1603 --force", "in/w.panel.~3~");
  assert_folder ("in", "w.panel w.panel.~1~ w.panel.~2~ w.panel.~3~");
  assert_file ("in/w.panel.~1~", "a week of work");
  assert_file ("in/w.panel.~2~", imported);
  assert_file ("in/w.panel.~3~", converted);
}

static void
test_an_input_is_never_an_output (void)
{
  static const char picture[] = "P1 2 1 0 1\n";

  put_file ("in/menu.csv", SHEET);
  put_file ("pictures/a.pbm", picture);
  put_link ("alias.panel", "in/menu.csv");
  assert_says (2, "import @in/menu.csv --controller is-c1603 -o @in/menu.csv", "cannot replace");
  assert_says (2, "import @in/menu.csv --controller is-c1603 -o @alias.panel", "cannot replace");
  assert_says (2, "import @pictures --controller is-c1603 -o @pictures/a.pbm", "cannot replace");
  assert_folder ("in", "menu.csv");
  assert_file ("in/menu.csv", SHEET);
  assert_file ("pictures/a.pbm", picture);

  g_free (run (0, "new @p.panel --controller is-c1603"));
  put_link ("p.h", "p.panel");
  assert_says (2, "export @p.panel --format header -o @p.h", "the project itself");
}

static void
test_exporting_again_keeps_only_what_the_user_made (void)
{
  put_file ("menu.csv", SHEET);
  put_file ("in/p.h", "by hand");
  g_free (run (0, "import @menu.csv --controller is-c1603 -o @p.panel"));
  assert_says (0, "export @p.panel --format header -o @in/p.h", "in/p.h.~1~");
  g_free (run (0, "export @p.panel --format png -o @pictures"));
  put_file ("menu.csv", SHEET "Main,2,VIDEO\n");
  g_free (run (0, "import @menu.csv --controller is-c1603 -o @p.panel"));
  g_free (run (0, "export @p.panel --format header -o @in/p.h"));
  assert_folder ("in", "p.h p.h.~1~");

  put_file ("pictures/page-002 VIDEO.png", "a photograph");
  put_file ("pictures/.legendsmith-scratch-killed/new/half.png", "");
  assert_says (0, "export @p.panel --format png -o @pictures", "page-002 VIDEO.png.~1~");
  assert_file ("pictures/page-002 VIDEO.png.~1~", "a photograph");
  assert_folder ("pictures",
                 ".legendsmith-export page-001 AUDIO.png page-002 VIDEO.png page-002 VIDEO.png.~1~ "
                 "screen-001 Main.png");
}

static void
test_a_linked_folder_has_its_own_parent (void)
{
  put_file ("here/x.panel", "bystander");
  put_file ("there/inner/other", "");
  put_link ("here/link", "../there/inner");
  g_free (run (0, "new @here/link/../x.panel --controller is-c1603"));
  g_free (run (0, "export @there/x.panel --format header -o @here/link/../y.h"));
  assert_file ("here/x.panel", "bystander");
  assert_folder ("here", "link x.panel");
  assert_folder ("there", "inner x.panel y.h");
}

#ifdef G_OS_UNIX
static void
test_a_log_replaces_only_a_log (void)
{
  g_autoptr (LsServed) served = ls_served_new ("is-c1603", NULL);

  put_link ("port", served->path);
  g_free (run (0, "new @p.panel --controller is-c1603"));
  assert_says (2, "download @p.panel --port @port --log @p.panel", "cannot replace");
  put_file ("in/log", "notes");
  assert_says (0, "download @p.panel --port @port --log @in/log", "in/log.~1~");
  g_free (run (0, "download @p.panel --port @port --log @in/log"));
  assert_folder ("in", "log log.~1~");
  assert_file ("in/log.~1~", "notes");
  g_object_unref (ls_served_stop (served));
}
#endif

LS_TESTS
{
#ifdef G_OS_UNIX
  g_test_add_func ("/outputs/a-log-replaces-only-a-log", test_a_log_replaces_only_a_log);
#endif
  g_test_add_func ("/outputs/a-replaced-project-is-kept-and-named",
                   test_a_replaced_project_is_kept_and_named);
  g_test_add_func ("/outputs/an-input-is-never-an-output", test_an_input_is_never_an_output);
  g_test_add_func ("/outputs/exporting-again-keeps-only-what-the-user-made",
                   test_exporting_again_keeps_only_what_the_user_made);
  g_test_add_func ("/outputs/a-linked-folder-has-its-own-parent",
                   test_a_linked_folder_has_its_own_parent);
}
