/* Opening, compiling and planning a long Dev Kit-7 animation. Each size is measured in a process of
 * its own, so that its peak memory is its own. */
#include <sys/resource.h>

#include "base/ls-color.h"
#include "device/ls-compile.h"
#include "formats/project/ls-project-file.h"
#include "protocol/ls-plan.h"
#include "support/ls-test.h"

#define FRAMES_PER_PAGE 100
#define MOST_SECONDS 5
#define MOST_MEGABYTES 400
/* For ten times the frames. */
#define MOST_GROWTH 12

typedef struct
{
  double seconds, megabytes;
} Cost;

/* A gradient with grain, which packs about as badly as video does. */
static LsImage *
draw_frame (const LsController *controller, guint index, GRand *rand)
{
  LsImage *image = ls_display_new_image (ls_controller_get_main_display (controller));

  for (int y = 0; y < ls_controller_get_main_display (controller)->height; y++)
    for (int x = 0; x < ls_controller_get_main_display (controller)->width; x++)
      {
        guint grain = g_rand_int (rand);
        LsColor color =
            ls_color_rgb ((4 * x + index + (grain & 31)) & 0xff, (5 * y + (grain >> 8 & 31)) & 0xff,
                          (x + y + 3 * index + (grain >> 16 & 31)) & 0xff);

        ls_image_set_pixel (image, x, y, ls_color_from_bgr565 (ls_color_to_bgr565 (color)));
      }
  return image;
}

static int
make (const char *path, guint n_frames)
{
  const LsController *controller = ls_controllers_find ("is-dev-kit-7", NULL);
  g_autoptr (LsProject) project = ls_project_new (controller, 2);
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);

  for (guint first = 0; first < n_frames; first += FRAMES_PER_PAGE)
    {
      g_autoptr (GPtrArray) frames = ls_image_array_new ();
      LsPage *page = ls_project_add_page (project, "Clip");

      while (frames->len < FRAMES_PER_PAGE)
        g_ptr_array_add (frames, draw_frame (controller, first + frames->len, rand));
      ls_page_set_drawing (page, frames);
      ls_page_set_frame_ms (page, 40);
      ls_screen_set_page (ls_project_get_start (project), first / FRAMES_PER_PAGE % 2, page);
    }
  return !ls_project_file_save (project, path, NULL);
}

static int
measure (const char *path, guint n_frames)
{
  gint64 start = g_get_monotonic_time ();
  g_autoptr (LsProject) project = ls_project_file_load (path, NULL);
  gint64 opened = g_get_monotonic_time ();
  g_autoptr (LsMemory) memory = ls_compile (project);
  gint64 compiled = g_get_monotonic_time ();
  LsPlanInput input = ls_plan_input_init (memory, NULL);
  g_autoptr (LsPlan) plan = ls_plan_new (&input);
  gint64 planned = g_get_monotonic_time ();
  struct rusage usage;

  g_assert_true (ls_memory_check_sound (memory, NULL));
  g_assert_cmpuint (ls_plan_count_chunks (plan), >=, n_frames);
  getrusage (RUSAGE_SELF, &usage);
  g_print ("%" G_GINT64_FORMAT " %" G_GINT64_FORMAT " %" G_GINT64_FORMAT " %ld", opened - start,
           compiled - opened, planned - compiled, usage.ru_maxrss);
  return 0;
}

static char *
run_self (const char *self, const char *mode, const char *path, const char *n_frames)
{
  const char *argv[] = { self, mode, path, n_frames, NULL };
  char *out;
  int status;

  g_assert_true (g_spawn_sync (NULL, (char **) argv, NULL, G_SPAWN_DEFAULT, NULL, NULL, &out, NULL,
                               &status, NULL));
  g_assert_cmpint (status, ==, 0);
  return out;
}

static Cost
report (const char *self, const char *n_frames)
{
  g_autoptr (GFileIOStream) stream = NULL;
  g_autoptr (GFile) file = g_file_new_tmp ("legendsmith-XXXXXX.panel", &stream, NULL);

  g_free (run_self (self, "make", g_file_peek_path (file), n_frames));
  g_autofree char *out = run_self (self, "measure", g_file_peek_path (file), n_frames);
  g_file_delete (file, NULL, NULL);

  char *at = out;
  double opening = g_ascii_strtod (at, &at) / G_TIME_SPAN_SECOND;
  double compiling = g_ascii_strtod (at, &at) / G_TIME_SPAN_SECOND;
  double planning = g_ascii_strtod (at, &at) / G_TIME_SPAN_SECOND;
  Cost cost = { opening + compiling + planning, g_ascii_strtod (at, NULL) * 1024 / 1e6 };
  g_print ("%5s frames: %.2f s (open %.2f, compile %.2f, plan %.2f), %.0f MB\n", n_frames,
           cost.seconds, opening, compiling, planning, cost.megabytes);
  return cost;
}

int
main (int argc, char **argv)
{
  if (argc == 4)
    return (g_str_equal (argv[1], "make") ? make : measure) (argv[2],
                                                             g_ascii_strtoull (argv[3], NULL, 10));

  Cost small = report (argv[0], "1000");
  Cost large = report (argv[0], "10000");
  Cost growth = { large.seconds / small.seconds, large.megabytes / small.megabytes };
  gboolean fits = large.seconds < MOST_SECONDS && large.megabytes < MOST_MEGABYTES;
  gboolean is_linear = growth.seconds <= MOST_GROWTH && growth.megabytes <= MOST_GROWTH;

  g_print ("target %d s and %d MB: %s\n", MOST_SECONDS, MOST_MEGABYTES, fits ? "met" : "MISSED");
  g_print ("ten times the frames take %.1fx the time and %.1fx the memory (target linear: %s)\n",
           growth.seconds, growth.megabytes, is_linear ? "met" : "MISSED");
  return fits && is_linear ? 0 : 1;
}
