/* Importing a long GIF with the command line: how its time grows, and how it ends without memory.
 */
#include <glib/gstdio.h>
#include <sys/resource.h>

#include "base/ls-file.h"
#include "support/ls-test.h"
#include "support/picture-maker.h"

/* For ten times the frames. */
#define MOST_GROWTH 12
#define N_RUNS 3
#define CAP_KIB 250000

static void
set_cap (gpointer data)
{
  setrlimit (RLIMIT_AS, &(struct rlimit){ (rlim_t) CAP_KIB * 1024, (rlim_t) CAP_KIB * 1024 });
}

static double
get_children_seconds (void)
{
  struct rusage usage;

  getrusage (RUSAGE_CHILDREN, &usage);
  return (double) (usage.ru_utime.tv_sec + usage.ru_stime.tv_sec)
         + (double) (usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / G_USEC_PER_SEC;
}

/* Returns the CPU time, and in @messages what it said. */
static double
import (const char *id, guint n_frames, GSpawnChildSetupFunc set_up, char **messages)
{
  g_autoptr (GBytes) gif = make_gif (n_frames, (guint[]){ 40 }, 1);
  g_autofree char *cli = ls_test_cli_path ();
  g_autofree char *folder = g_dir_make_tmp ("legendsmith-XXXXXX", NULL);
  g_autofree char *input = g_build_filename (folder, "long.gif", NULL);
  g_autofree char *output = g_build_filename (folder, "long.panel", NULL);
  const char *argv[] = { cli, "import", input, "--controller", id, "-o", output, NULL };
  double start = get_children_seconds ();

  g_assert_true (ls_file_write (input, gif, NULL));
  g_assert_true (g_spawn_sync (NULL, (char **) argv, NULL, G_SPAWN_DEFAULT, set_up, NULL, NULL,
                               messages, NULL, NULL));
  g_remove (input);
  g_remove (output);
  g_remove (folder);
  return get_children_seconds () - start;
}

static double
measure (const char *id, guint n_frames)
{
  double least = G_MAXDOUBLE;

  for (guint i = 0; i < N_RUNS; i++)
    {
      g_autofree char *messages = NULL;
      double seconds = import (id, n_frames, NULL, &messages);

      ls_assert_contains (messages, "Imported");
      least = MIN (least, seconds);
    }
  return least;
}

static gboolean
report (const char *id)
{
  double small = measure (id, 2000), large = measure (id, 20000);
  g_autofree char *messages = NULL;
  const char *end;

  import (id, 20000, set_cap, &messages);
  end = strstr (messages, "Imported") != NULL            ? "imported"
        : strstr (messages, "not enough memory") != NULL ? "refused with a message"
                                                         : NULL;
  g_print ("%s: 2,000 frames %.2f s, 20,000 frames %.2f s, %.1fx (target linear: %s)\n", id, small,
           large, large / small, large / small <= MOST_GROWTH ? "met" : "MISSED");
  g_print ("%s: 20,000 frames within %d KiB: %s\n", id, CAP_KIB, end != NULL ? end : "ABORTED");
  return large / small <= MOST_GROWTH && end != NULL;
}

int
main (int argc, char **argv)
{
  gboolean mono, color;

  ls_test_init (&argc, &argv);
  mono = report ("is-c1603");
  color = report ("is-dev-kit-7");
  return mono && color ? 0 : 1;
}
