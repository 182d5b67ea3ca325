/* Graphviz on a worker, in a program whose numbers have a decimal comma. */
#include <locale.h>
#include <stdio.h>

#include "analysis/graph/ls-ranking.h"
#include "support/ls-test.h"

#define N_BOXES 120
#define N_LAYOUTS 8

/* Only the numbers are German, which takes localedef no time. */
static void
use_decimal_comma (void)
{
  g_autofree char *source =
      ls_test_write ("source", "LC_NUMERIC\ndecimal_point \",\"\nthousands_sep \".\"\n"
                               "grouping 3;3\nEND LC_NUMERIC\n");
  g_autofree char *locale = ls_test_path ("de_DE");
  g_autofree char *folder = g_path_get_dirname (locale);
  g_autoptr (GSubprocess) localedef = g_subprocess_new (
      G_SUBPROCESS_FLAGS_STDERR_SILENCE, NULL, "localedef", "--force", "-i", source, locale, NULL);

  g_assert_nonnull (localedef);
  g_assert_true (g_subprocess_wait (localedef, NULL, NULL));
  g_setenv ("LOCPATH", folder, TRUE);
  g_assert_nonnull (setlocale (LC_NUMERIC, "de_DE"));
}

static GArray *
rank_tree (void)
{
  GArray *boxes = g_array_new (FALSE, FALSE, sizeof (LsRankedBox));
  g_autoptr (GArray) links = ls_ranking_new_links ();

  for (guint i = 0; i < N_BOXES; i++)
    {
      LsRankedBox box = { .length = 40, .breadth = 30.5 + i % 7 };
      LsRankedLink link = { .from = (i - 1) / 3, .to = i };

      g_array_append_val (boxes, box);
      if (i > 0)
        g_array_append_val (links, link);
    }
  ls_ranking_run (boxes, links, 12.5);
  return boxes;
}

static gboolean
has_decimal_comma (void)
{
  char text[8];

  snprintf (text, sizeof text, "%.1f", 1.5);
  return g_str_equal (text, "1,5") && strtod ("2,5", NULL) == 2.5;
}

typedef struct
{
  GArray *wanted;
  int is_done;
} Work;

static gpointer
rank_again_and_again (gpointer data)
{
  Work *work = data;

  for (guint i = 0; i < N_LAYOUTS; i++)
    {
      g_autoptr (GArray) boxes = rank_tree ();

      for (guint j = 0; j < N_BOXES; j++)
        g_assert_cmpfloat (g_array_index (boxes, LsRankedBox, j).across, ==,
                           g_array_index (work->wanted, LsRankedBox, j).across);
      g_assert_true (has_decimal_comma ());
    }
  g_atomic_int_set (&work->is_done, TRUE);
  return NULL;
}

static void
test_other_threads_keep_their_locale (void)
{
  g_autoptr (GArray) wanted = rank_tree ();
  Work work = { wanted };
  guint n_wrong = 0;

  /* The stand-in for a missing Graphviz has only two ranks. */
  g_assert_cmpuint (g_array_index (wanted, LsRankedBox, N_BOXES - 1).rank, ==, 4);
  use_decimal_comma ();

  GThread *worker = g_thread_new ("layout", rank_again_and_again, &work);
  while (!g_atomic_int_get (&work.is_done))
    n_wrong += !has_decimal_comma ();
  g_thread_join (worker);

  g_unsetenv ("LOCPATH");
  setlocale (LC_NUMERIC, "C.UTF-8");
  g_assert_cmpuint (n_wrong, ==, 0);
}

LS_TESTS
{
  g_test_add_func ("/ranking/other-threads-keep-their-locale",
                   test_other_threads_keep_their_locale);
}
