/* What it costs to draw a legend anew for a value. */
#include <stdio.h>
#include <sys/resource.h>

#include "raster/paint/ls-lettering.h"
#include "raster/paint/ls-value-painter.h"
#include "support/ls-test.h"

#define N_PAGES 64
#define N_ROUNDS 1000

typedef struct
{
  const char *name;
  const char *font;
  gboolean is_smooth, has_words;
  int bar;
} Case;

static const Case cases[] = {
  { "smooth, a reading", NULL, TRUE, FALSE, LS_TEXT_NO_BAR },
  { "smooth, a reading and its bar graph", NULL, TRUE, FALSE, 0 },
  { "built-in font, a reading", NULL, FALSE, FALSE, LS_TEXT_NO_BAR },
  { "system font, a reading", "system:Sans", FALSE, FALSE, LS_TEXT_NO_BAR },
  { "smooth, words that never repeat", NULL, TRUE, TRUE, LS_TEXT_NO_BAR },
};

static LsProject *
new_project (const Case *c)
{
  LsProject *project = ls_project_new (ls_controllers_find ("is-cuxx01", NULL), N_PAGES);

  for (guint i = 0; i < N_PAGES; i++)
    {
      g_autofree char *name = g_strdup_printf ("t%u", i);
      g_autofree char *string = g_strdup_printf ("Zone %u\n{%s} °C", i + 1, name);
      LsPage *page = ls_project_add_page (project, name);
      g_autoptr (LsText) text = ls_lettering_new_text (project, page, string);

      text->font = g_strdup (c->font);
      text->smooth = c->is_smooth;
      text->bar = c->bar;
      text->bar_value = g_strdup (name);
      text->values = ls_values_new ();
      ls_values_set (text->values, name, "20.0", NULL);
      ls_lettering_apply (project, page, text);
    }
  return project;
}

static long
get_peak_kib (void)
{
  struct rusage usage;

  getrusage (RUSAGE_SELF, &usage);
  return usage.ru_maxrss;
}

/* In milliseconds of processor time for each legend. */
static double
time_rounds (LsValuePainter *painter, const Case *c, GRand *rand, guint n_rounds)
{
  clock_t start = clock ();

  for (guint i = 0; i < n_rounds * N_PAGES; i++)
    {
      char name[16], value[16];

      g_snprintf (name, sizeof name, "t%u", i % N_PAGES);
      g_snprintf (value, sizeof value, "%d.%d", g_rand_int_range (rand, -9, 100),
                  g_rand_int_range (rand, 0, 10));
      for (char *p = value; c->has_words && *p != '\0'; p++)
        *p = "aceinorstu"[g_rand_int_range (rand, 0, 10)];
      ls_value_painter_set (painter, name, value, NULL);
      g_object_unref (ls_value_painter_draw (painter, i % N_PAGES, 0));
    }
  return 1000.0 * (double) (clock () - start) / CLOCKS_PER_SEC / (n_rounds * N_PAGES);
}

int
main (int argc, char **argv)
{
  ls_test_init (&argc, &argv);
  printf ("%d legends of 96x64, in ms each\n%-38s %9s %7s %11s\n", N_PAGES, "", "first 10", "later",
          "growth, KiB");
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      const Case *c = &cases[i];
      g_autoptr (LsProject) project = new_project (c);
      g_autoptr (LsValuePainter) painter = ls_value_painter_new (project);
      g_autoptr (GRand) rand = g_rand_new_with_seed (1);
      guint n_rounds = c->has_words ? N_ROUNDS / 5 : N_ROUNDS;
      double first = time_rounds (painter, c, rand, 10), later;
      long before;

      time_rounds (painter, c, rand, n_rounds);
      before = get_peak_kib ();
      later = time_rounds (painter, c, rand, n_rounds);
      printf ("%-38s %9.3f %7.3f %11ld\n", c->name, first, later, get_peak_kib () - before);
    }
  return 0;
}
