/* How long downloads take. The emulators are paced on a virtual clock, so the figures are those of
 * the wire and the protocol, and are the same on any computer. An argument limits it to the ids
 * that begin with it. */
#include "support/ls-rig.h"

static gboolean all_met = TRUE;

static double
seconds (gint64 time)
{
  return (double) time / G_TIME_SPAN_SECOND;
}

static const char *
judge (gboolean met)
{
  all_met &= met;
  return met ? "met" : "MISSED";
}

/* Every page, one command at a time, at the factory rate, unverified; without even a reboot. */
static gint64
time_plain_method (LsMemory *memory)
{
  const LsController *controller = ls_memory_get_controller (memory);
  g_autoptr (LsRig) rig = ls_rig_new (controller->id);
  LsPlanInput input = ls_plan_input_init (memory, NULL);
  g_autoptr (LsPlan) plan = ls_plan_new (&input);

  g_assert_true (ls_session_connect (rig->session, controller, 0, NULL, NULL));
  gint64 start = ls_link_get_time (rig->wire);
  g_assert_true (ls_session_run_all (rig->session, plan->commands[LS_PHASE_STORE], NULL));
  return ls_link_get_time (rig->wire) - start;
}

typedef struct
{
  gint64 total, wire, away;
} Times;

static Times
time_download (LsRig *rig, LsProject *project, LsDownloadOptions options)
{
  g_autoptr (LsMemory) memory = ls_compile (project);

  ls_compile_keep_addresses (project, memory);
  ls_rig_reopen (rig, NULL);

  gint64 total = ls_rig_download (rig, memory, options).duration;
  const LsTally *tally = ls_session_get_tally (rig->session);
  return (Times){ total, tally->wire_time, tally->away_time };
}

static void
report_whole (LsRig *rig, LsProject *project, gint64 plain, gboolean verify, double least_speed_up)
{
  Times times = time_download (rig, project, (LsDownloadOptions){ .skip_verify = !verify });
  double overhead = (double) (times.total - times.away) / times.wire;
  double speed_up = (double) plain / times.total;

  g_print (
      "  %-12s %7.2f s (%.2f s of erase and reboot), %.3fx its bytes' time (target 1.1x: %s)\n",
      verify ? "verified" : "unverified", seconds (times.total), seconds (times.away), overhead,
      judge (overhead <= 1.1));
  if (least_speed_up > 0)
    g_print ("  %-12s %7.2fx as fast as the plain method (target %.1fx: %s)\n", "", speed_up,
             least_speed_up, judge (speed_up >= least_speed_up));
}

static void
report_one_legend (LsRig *rig, LsProject *project, double limit, gboolean reboot_apart)
{
  ls_change_legend (project, 5);

  Times times = time_download (rig, project, (LsDownloadOptions){ LS_SCOPE_CHANGED });
  double time = seconds (times.total - (reboot_apart ? times.away : 0));
  g_print ("  %-12s %7.2f s%s (target %.1f s: %s)\n", "one legend", time,
           reboot_apart ? ", its reboot apart" : "", limit, judge (time <= limit));
}

static void
report_added_page (LsRig *rig, LsProject *project)
{
  g_autoptr (LsAction) action =
      ls_action_with_page (NULL, 1, ls_project_add_page (project, "Added"));

  ls_page_set_action (ls_list_get (ls_project_get_pages (project), 40), LS_TRIGGER_PRESS, action);

  Times times = time_download (rig, project, (LsDownloadOptions){ LS_SCOPE_CHANGED });
  guint n_erases = ls_rig_count_writes (rig, "21 55 AA 52 52 DD")
                   + ls_rig_count_writes (rig, "21 55 AA 52 52 AA");
  g_print ("  %-12s %7.2f s with a link to it, %u image erases (target 0: %s)\n", "added page",
           seconds (times.total), n_erases, judge (n_erases == 0));
}

int
main (int argc, char **argv)
{
  static const struct
  {
    const char *id;
    guint n_pages;
    double speed_up, verified_speed_up;
    double one_legend; /* 0 where a legend may need an erase; negative where all is always sent */
  } cases[] = {
    { "is-c1603", 255, 5, 3.3, 1.5 },
    { "is-c3201", 1022 },
    { "is-c32g1", 1022 },
    { "is-cuxx01", 1000, 0, 0, -1 },
    { "is-eng-kit-5", 2046, 0, 0, -1 },
    { "is-eng-kit-6", 2046, 0, 0, -1 },
    { "is-eng-kit-7-ff", 32, 0, 0, -1 },
    { "is-eng-kit-7-fs", 32, 0, 0, -1 },
    { "is-eng-kit-7-ds", 32, 0, 0, -1 },
    { "is-eng-kit-8-r", 510, 0, 0, -1 },
    { "is-dev-kit-2", 253, 0, 0, -1 },
    { "is-dev-kit-7", 64, 0, 0, 5 },
    { "is-dev-kit-7d", 64, 0, 0, 5 },
  };

  ls_test_init (&argc, &argv);
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      if (argc > 1 && !g_str_has_prefix (cases[i].id, argv[1]))
        continue;

      g_autoptr (LsProject) project =
          ls_noise_project (cases[i].id, ls_controllers_get_max_switches (), cases[i].n_pages, 1);
      g_autoptr (LsMemory) memory = ls_compile (project);
      g_autoptr (LsRig) rig = ls_rig_new (cases[i].id);
      const LsController *controller = ls_project_get_controller (project);
      gint64 plain = time_plain_method (memory);

      g_print ("%s, %u pages, found at %u baud\n", controller->name, cases[i].n_pages,
               controller->bauds[0]);
      g_print ("  %-12s %7.2f s\n", "plain method", seconds (plain));
      report_whole (rig, project, plain, FALSE, cases[i].speed_up);
      if ((controller->can & LS_CAN_READ_BACK) != 0)
        report_whole (rig, project, plain, TRUE, cases[i].verified_speed_up);
      if (cases[i].one_legend > 0)
        report_one_legend (rig, project, cases[i].one_legend,
                           ls_controller_get_main_display (controller)->pixels == LS_PIXELS_COLOR);
      else if (cases[i].one_legend == 0)
        report_added_page (rig, project);
    }
  return all_met ? 0 : 1;
}
