/* Downloads to boards that are drawn at random from every reading of their manuals, behind a random
 * adapter and with random earlier contents. LS_VARIANT_RUNS sets the number of seeded runs per
 * controller, and LS_VARIANT_SEED the first seed. */
#include "support/download-fixture.h"
#include "support/ls-random-project.h"

/* Where an option's own range goes beyond what a board could plausibly have. */
static const struct
{
  const char *name;
  int values[3];
} plausible[] = {
  { "baud", { 9600, 19200, 57600 } },  { "reboot-ms", { 1, 700, 9000 } },
  { "erase-ms", { 0, 8000, 119000 } }, { "splash-ms", { 0, 2600, 6000 } },
  { "slow-card", { 20, 100, 400 } },   { "buffer", { 256, 256, 512 } },
  { "latency-ms", { 2, 16, 32 } },
};

/* The only variants under which a download may fail, and the words that name the cause. */
static const struct
{
  const char *name;
  const char *cause;
} obstacles[] = {
  { "no-version", "not as any known controller" },
  { "long-live", "keeps a switch count" },
  { "fixed-unit-id", "keeps the unit id" },
  { "long-setup", "keeps refusing the command “Store the set-up block" },
  { "bare-show", "keeps refusing the command “Show address" },
  { "small-flash", "keeps refusing the command “Erase the legends" },
  { "firmware", "Ask NKK for newer firmware" },
};

static int
draw_value (GRand *rand, const LsEmulatorOption *option)
{
  for (guint i = 0; i < G_N_ELEMENTS (plausible); i++)
    if (g_str_equal (plausible[i].name, option->name))
      return plausible[i].values[g_rand_int_range (rand, 0, 3)];
  if (option->maximum == 1)
    return !option->fallback;
  /* The early versions are the ones that differ. */
  if (g_str_equal (option->name, "firmware"))
    return g_rand_int_range (rand, option->minimum,
                             MIN (option->maximum, MAX (option->fallback, 4)) + 1);
  return g_rand_int_range (rand, option->minimum, option->maximum + 1);
}

/* Appends " name=value" for each that it sets. */
static void
draw_options (LsRig *rig, GRand *rand, const LsEmulatorOption *options, guint one_in,
              GString *drawn)
{
  for (const LsEmulatorOption *option = options; option->name != NULL; option++)
    if (!option->is_fault && g_rand_int_range (rand, 0, one_in) == 0)
      {
        int value = draw_value (rand, option);

        ls_rig_set_option (rig, option->name, value);
        g_string_append_printf (drawn, " %s=%d", option->name, value);
      }
}

static gboolean
names_its_cause (const char *drawn, const char *message)
{
  for (guint i = 0; i < G_N_ELEMENTS (obstacles); i++)
    if (strstr (drawn, obstacles[i].name) != NULL && strstr (message, obstacles[i].cause) != NULL)
      return strstr (message, "cable") == NULL;
  return FALSE;
}

static LsProject *
draw_project (const LsController *controller, GRand *rand)
{
  static const char *const flags[] = { "send_ack", "send_done", "resume", "multi_drop" };
  gboolean is_colour = ls_controller_get_main_display (controller)->pixels == LS_PIXELS_COLOR;
  LsProject *project = ls_random_project (controller, g_rand_int (rand), is_colour ? 2 : 8);

  for (guint i = 0; i < G_N_ELEMENTS (flags); i++)
    {
      const LsSettingSpec *spec = ls_controller_find_setting (controller, flags[i]);

      if (spec != NULL && g_rand_int_range (rand, 0, 6) == 0)
        ls_set_setting (project, flags[i], !spec->fallback);
    }
  return project;
}

typedef enum
{
  PAST_FACTORY,
  PAST_OTHER_PROJECT,
  PAST_OUR_DOWNLOAD,
  PAST_REWRITTEN, /* our download, then an edit of it from another computer */
  PAST_SWAPPED,   /* our download, to another board than this */
  N_PASTS
} Past;

static LsRig *
draw_past (LsProject *project, GRand *rand, GString *drawn)
{
  const LsController *controller = ls_project_get_controller (project);
  Past past = g_rand_int_range (rand, 0, N_PASTS);
  g_autoptr (LsProject) other = draw_project (controller, rand);
  g_autoptr (LsMemory) theirs = ls_compile (other);
  g_autoptr (LsMemory) ours = ls_compile (project);
  LsRig *rig =
      past == PAST_OTHER_PROJECT ? ls_rig_new_running (theirs) : ls_rig_new (controller->id);

  g_string_append_printf (drawn, " past %d", past);
  if (past < PAST_OUR_DOWNLOAD || !ls_download (rig->session, ours, NULL, NULL, NULL))
    return rig;

  g_autoptr (LsProject) twin = ls_project_copy (project);
  ls_change_legend (twin, ls_list_get_length (ls_project_get_pages (twin)) - 1);
  g_autoptr (LsMemory) edited = ls_compile (twin);
  if (past == PAST_REWRITTEN)
    {
      g_autoptr (LsRig) elsewhere = ls_rig_new (controller->id);

      /* On a shared line, a project that was admitted once need not be again. */
      g_set_object (&elsewhere->emulator, rig->emulator);
      ls_rig_reopen (elsewhere, NULL);
      ls_download (elsewhere->session, edited, NULL, NULL, NULL);
    }
  if (past == PAST_SWAPPED)
    ls_rig_swap (rig, ls_emulator_new_running (g_rand_boolean (rand) ? edited : theirs));
  return rig;
}

/* Returns whether the download succeeded. */
static gboolean
run_seed (const LsController *controller, guint seed)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
  g_autoptr (GString) drawn = g_string_new (NULL);
  g_autoptr (LsProject) project = draw_project (controller, rand);
  g_autoptr (LsRig) rig = draw_past (project, rand, drawn);
  g_autoptr (GError) error = NULL;

  draw_options (rig, rand, ls_emulator_list_options (rig->emulator), 5, drawn);
  draw_options (rig, rand, ls_bench_list_options (), 2, drawn);
  g_test_message ("seed %u:%s", seed, drawn->str);
  if (g_rand_boolean (rand))
    ls_change_legend (project, 0);

  g_autoptr (LsMemory) memory = ls_compile (project);
  if (ls_download (rig->session, memory, &CHANGED, NULL, &error))
    ls_assert_holds (rig->emulator, memory);
  else if (!names_its_cause (drawn->str, error->message)
           && strstr (error->message, "on a shared line. Change that string") == NULL)
    g_assert_no_error (error);
  return error == NULL;
}

static void
test_seeded (gconstpointer id)
{
  const LsController *controller = ls_controllers_find (id, NULL);
  guint n_runs = get_env_number ("LS_VARIANT_RUNS", count_runs (controller, 40, 8));
  guint first = get_env_number ("LS_VARIANT_SEED", 1);
  guint n_done = 0;

  for (guint seed = first; seed < first + n_runs; seed++)
    n_done += run_seed (controller, seed);
  g_test_message ("%s: %u runs, %u right, %u refused by name", controller->id, n_runs, n_done,
                  n_runs - n_done);
  g_assert_cmpuint (n_done, >=, n_runs / 3);
}

static gboolean
has_option (const char *id, const char *name)
{
  g_autoptr (LsEmulator) emulator = ls_emulator_new (ls_controllers_find (id, NULL));
  const LsEmulatorOption *option = ls_emulator_list_options (emulator);

  while (option->name != NULL && !g_str_equal (option->name, name))
    option++;
  return option->name != NULL;
}

/* A page lists each reading, and a reading that it names exists. */
static void
test_each_is_on_its_page (gconstpointer id)
{
  g_autoptr (LsEmulator) emulator = ls_emulator_new (ls_controllers_find (id, NULL));
  gboolean is_kit = g_str_has_prefix (id, "is-eng-kit");
  g_auto (GStrv) models = g_strsplit (is_kit ? ENG_KITS : id, " ", -1);
  g_autofree char *name = g_strconcat (is_kit ? "is-eng-kits" : id, ".md", NULL);
  g_autofree char *path = g_test_build_filename (G_TEST_DIST, "docs", "controllers", name, NULL);
  g_autofree char *page = NULL;

  g_assert_true (g_file_get_contents (path, &page, NULL, NULL));

  const char *table = strstr (page, "| variant |");
  g_assert_nonnull (table);
  for (const LsEmulatorOption *option = ls_emulator_list_options (emulator); option->name != NULL;
       option++)
    {
      g_autofree char *quoted = g_strdup_printf ("`%s`", option->name);

      if (!option->is_fault)
        ls_assert_contains (table, quoted);
    }

  g_auto (GStrv) rows = g_strsplit (table, "\n", -1);
  for (char **row = rows + 2; **row == '|'; row++)
    {
      g_auto (GStrv) cells = g_strsplit (*row, "|", -1);
      g_auto (GStrv) words = g_strsplit (cells[4], "`", -1);

      g_assert_cmpuint (g_strv_length (words), >=, 3);
      for (guint i = 1; i < g_strv_length (words); i += 2)
        {
          char **model = models;

          while (*model != NULL && !has_option (*model, words[i]))
            model++;
          g_assert_cmpstr (*model != NULL ? words[i] : NULL, ==, words[i]);
        }
    }
}

LS_TESTS
{
  add_for_ids ("/variants/seeded", EACH_FAMILY " is-c32g1 is-cuxx01 " ENG_KITS, test_seeded);
  add_for_ids ("/variants/each-is-on-its-page", EACH_FAMILY " is-cuxx01 " ENG_KITS,
               test_each_is_on_its_page);
}
