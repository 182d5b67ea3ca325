/* Seeded presses, actions, values, reboots and unplugs, on random projects and variants. What the
 * emulator shows must be what the events say; and where no timer or race decides, what the file
 * means. LS_RUNNING_RUNS runs more. */
#include "device/ls-compile.h"
#include "model/ls-trigger.h"
#include "support/ls-random-project.h"
#include "transfer/run/run-fixture.h"

#define N_SEEDS 4
#define N_TURNS 24
#define MAX_SCREENS 8
#define SETTLE_MS 450
#define RECOVERY_MS 12000

typedef struct
{
  GRand *rand;
  Stage *stage;
  LsProject *project;
  guint n_switches;
  gboolean is_exact; /* the meaning below is known */
  gboolean has_value, checks_pixels;
  char value[8];
  GString *story;

  /* The file's meaning, from the model alone. */
  LsPage *pages[LS_MAX_SWITCHES];
  LsScreen *screen;
  LsPage *notes[MAX_SCREENS][LS_MAX_SWITCHES];
} Trial;

static guint
roll (Trial *self, guint n)
{
  return g_rand_int_range (self->rand, 0, n);
}

static gpointer
pick (Trial *self, LsList *list)
{
  return ls_list_get (list, roll (self, ls_list_get_length (list)));
}

static LsPage **
get_notes (Trial *self)
{
  return self->notes[ls_list_index_of (ls_project_get_screens (self->project), self->screen)];
}

static void
mean (Trial *self, LsAction *action)
{
  if (ls_action_get_screen (action) != NULL)
    {
      LS_FOR_EACH_SWITCH (sw, ls_screen_get_remember (self->screen))
        get_notes (self)[sw] = self->pages[sw];
      self->screen = ls_action_get_screen (action);
      for (guint sw = 0; sw < self->n_switches; sw++)
        {
          LsPage *noted = get_notes (self)[sw];
          LsPage *page = noted != NULL ? noted : ls_screen_get_page (self->screen, sw);

          if (page != NULL && !ls_switch_set_has (ls_screen_get_keep (self->screen), sw))
            self->pages[sw] = page;
        }
    }
  for (guint sw = 0; sw < self->n_switches; sw++)
    if (ls_action_get_page (action, sw) != NULL)
      self->pages[sw] = ls_action_get_page (action, sw);
}

static LsProject *
draw_project (Trial *self, const LsController *controller, guint seed)
{
  LsProject *project = ls_random_project (controller, g_rand_int (self->rand), 6);
  LsList *pages = ls_project_get_pages (project), *screens = ls_project_get_screens (project);
  LsSwitchSet few = ls_switch_set_all (MIN (ls_project_get_switches (project), 3));

  ls_project_set_hosted (project, seed % 2);
  self->is_exact = seed % 4 < 2;
  for (guint i = 0; self->is_exact && i < ls_list_get_length (pages); i++)
    ls_page_set_action (ls_list_get (pages, i), LS_TRIGGER_TIMER, NULL);
  for (guint i = 0; i < ls_list_get_length (screens); i++)
    {
      LsSwitchSet remember = few & roll (self, 8);

      ls_screen_set_remember (ls_list_get (screens, i), remember);
      ls_screen_set_keep (ls_list_get (screens, i),
                          few & roll (self, 8) & roll (self, 8) & ~remember);
    }

  self->has_value = controller->live != LS_LIVE_NONE;
  if (self->has_value)
    {
      g_autoptr (LsImage) blank =
          ls_display_new_image (ls_project_get_display (project, ls_list_get (pages, 0)));

      ls_page_set_drawing_frame (ls_list_get (pages, 0), 0, blank);
      give_value (project, ls_list_get (pages, 0));
    }
  return project;
}

static void
draw_variants (Trial *self)
{
  /* Under these the controller refuses the commands, or lacks or misnumbers a switch. */
  static const char *const excluded[] = { "no-version",  "long-live", "live-30",      "bare-show",
                                          "small-flash", "no-button", "mask-rotated", NULL };
  /* Under these, legends or backlights do not look as they were meant to. */
  static const char *const of_pixels[] = { "mirrored",       "low-byte-first",
                                           "swapped-lamps",  "bicolor",
                                           "inverted",       "rgb-text",
                                           "memory-columns", NULL };
  LsEmulator *emulator = self->stage->emulator;

  self->checks_pixels = TRUE;
  for (const LsEmulatorOption *option = ls_emulator_list_options (emulator); option->name != NULL;
       option++)
    if (!option->is_fault && option->maximum == 1 && roll (self, 3) == 0
        && !g_strv_contains (excluded, option->name))
      {
        g_assert_true (ls_emulator_set_option (emulator, option->name, !option->fallback, NULL));
        g_string_append_printf (self->story, " %s", option->name);
        self->checks_pixels &= !g_strv_contains (of_pixels, option->name);
      }
}

static void
press (Trial *self)
{
  const LsController *controller = ls_project_get_controller (self->project);
  guint sw = roll (self, self->n_switches);
  LsContact contact = roll (self, LS_N_CONTACTS);
  LsPage *page = self->pages[sw];

  if (!ls_controller_has_contact (controller, sw, contact))
    contact = LS_CONTACT_MIDDLE;
  g_string_append_printf (self->story, " tap:%u", sw + 1);
  ls_emulator_set_contact (self->stage->emulator, sw, contact, TRUE);
  stage_wait (self->stage, roll (self, 2) * roll (self, 60));
  ls_emulator_set_contact (self->stage->emulator, sw, contact, FALSE);
  if (page != NULL)
    mean (self, ls_page_get_action (page, ls_trigger_of_contact (contact)));
}

static void
act (Trial *self)
{
  LsScreen *screen = roll (self, 2) ? pick (self, ls_project_get_screens (self->project)) : NULL;
  LsPage *pages[LS_MAX_SWITCHES] = { NULL };
  guint sw = roll (self, self->n_switches);
  g_autoptr (GString) line = g_string_new ("{'switches': {");

  if (screen == NULL || roll (self, 3) == 0)
    {
      pages[sw] = pick (self, ls_project_get_pages (self->project));
      g_string_append_printf (line, "'%u': '%s'", sw + 1, ls_page_get_name (pages[sw]));
    }
  g_string_append (line, "}");
  if (screen != NULL)
    g_string_append_printf (line, ", 'screen': '%s'", ls_screen_get_name (screen));
  g_string_append (line, "}");
  g_string_append_printf (self->story, " %s", line->str);

  g_autoptr (LsAction) action = ls_action_new (screen, pages, NULL);
  g_autoptr (GError) error = stage_try_order (self->stage, line->str);
  if (error == NULL)
    mean (self, action);
  else
    ls_assert_contains (error->message, "at the size of switch");
}

static void
set_value (Trial *self)
{
  if (!self->has_value)
    return;
  g_snprintf (self->value, sizeof self->value, "%u", roll (self, 10));

  g_autofree char *line = g_strdup_printf ("{'set': {'v': %s}}", self->value);
  g_string_append_printf (self->story, " v=%s", self->value);
  stage_order (self->stage, line);
}

static void
disturb (Trial *self)
{
  Cable cable = roll (self, 3);

  g_string_append_printf (self->story, " cable:%d", cable);
  self->stage->cable = cable;
  if (cable != CABLE_IN)
    stage_wait (self->stage, 2500);
  if (cable == CABLE_IN || roll (self, 2) == 0)
    {
      g_string_append (self->story, " reboot");
      ls_emulator_power_cycle (self->stage->emulator);
    }
  act (self);
  set_value (self);
  stage_wait (self->stage, roll (self, 1000));
  self->stage->cable = CABLE_IN;
  stage_wait (self->stage, RECOVERY_MS);
}

/* Presses and orders that cross on the wire. Which came first is then the runner's to say. */
static void
race (Trial *self)
{
  for (guint i = 0; i < 6; i++)
    {
      (roll (self, 2) ? press : roll (self, 2) ? act : set_value) (self);
      stage_wait (self->stage, roll (self, 12));
    }
  self->is_exact = FALSE;
}

static gboolean
is_lit_rightly (Trial *self, guint sw)
{
  const LsController *controller = ls_project_get_controller (self->project);
  int page = self->stage->pages[sw];

  if (page < 0 || controller->n_colors == 0 || !self->checks_pixels)
    return TRUE;

  /* An emulator that has just been started with the page says how it is lit. */
  g_autoptr (LsEmulator) fresh = ls_emulator_new_running (self->stage->memory);
  ls_emulator_show (fresh, sw, ls_emulator_get_address (self->stage->emulator, sw));
  return ls_page_get_light (ls_list_get (ls_project_get_pages (self->project), page)).blinks
         || ls_emulator_get_face (fresh, sw).backlight
                == ls_emulator_get_face (self->stage->emulator, sw).backlight;
}

static int
find_disagreement (Trial *self)
{
  Stage *stage = self->stage;

  for (guint sw = 0; sw < self->n_switches; sw++)
    if (!stage->is_ready || !stage_shows (stage, sw, stage->pages[sw]) || !is_lit_rightly (self, sw)
        || (self->has_value && self->checks_pixels && stage->pages[sw] == 0 && sw < 4
            && !stage_shows_value (stage, sw, self->value)))
      return sw;
  return -1;
}

static void
check (Trial *self)
{
  Stage *stage = self->stage;
  int sw;

  /* Timers keep it moving, and many values take their time. */
  stage_wait (stage, SETTLE_MS);
  for (guint i = 0; (sw = find_disagreement (self)) >= 0 && i < 40; i++)
    stage_wait (stage, 47);
  if (sw >= 0)
    g_error ("%s: switch %d shows %X, not page %d; %s%s", self->story->str, sw + 1,
             ls_emulator_get_address (stage->emulator, sw), stage->pages[sw] + 1,
             stage->events->str, stage->lost_for);

  for (guint i = 0; self->is_exact && i < self->n_switches; i++)
    if (self->pages[i]
        != (stage->pages[i] >= 0
                ? ls_list_get (ls_project_get_pages (self->project), stage->pages[i])
                : NULL))
      g_error ("%s: switch %u has page %d; %s", self->story->str, i + 1, stage->pages[i] + 1,
               stage->events->str);
}

static guint
count (const char *text, const char *word)
{
  guint n = 0;

  for (const char *at = text; (at = strstr (at, word)) != NULL; at++)
    n++;
  return n;
}

static void
play (Trial *self)
{
  for (guint turn = 0; turn < N_TURNS; turn++)
    {
      guint kind = roll (self, 12);
      gboolean disturbs = kind == 0;

      g_string_truncate (self->stage->events, 0);
      if (disturbs)
        disturb (self);
      else if (turn >= N_TURNS * 2 / 3)
        race (self);
      else
        (kind < 7 ? press : kind < 10 ? act : set_value) (self);
      check (self);
      if (!disturbs && strstr (self->stage->events->str, "lost") != NULL)
        g_error ("%s: %s; %s", self->story->str, self->stage->lost_for, self->stage->events->str);
    }
  g_assert_cmpuint (self->stage->n_presses, ==, count (self->story->str, " tap:"));
  g_assert_cmpuint (self->stage->n_releases, ==, self->stage->n_presses);
}

/* Returns FALSE for a project that does not fit, or whose settings are refused. */
static gboolean
run_seed (const LsController *controller, guint seed)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
  g_autoptr (GString) story = g_string_new (NULL);
  Trial self = { rand, .value = "1", .story = story };
  g_autoptr (LsProject) project = draw_project (&self, controller, seed);
  g_autoptr (Stage) stage = stage_new (project, NULL);

  g_string_printf (story, "%s, seed %u", controller->id, seed);
  self.stage = stage;
  self.project = project;
  self.n_switches = ls_project_get_switches (project);
  self.screen = ls_project_get_start (project);
  for (guint sw = 0; sw < self.n_switches; sw++)
    self.pages[sw] = ls_screen_get_page (self.screen, sw);

  draw_variants (&self);
  if (!stage_try_start (stage) && stage->runner != NULL)
    g_error ("%s: %s", story->str, stage->error->message);
  if (stage->runner != NULL)
    play (&self);
  return stage->runner != NULL;
}

static void
test_random (gconstpointer controller)
{
  const char *more = g_getenv ("LS_RUNNING_RUNS");
  guint n_seeds = more != NULL ? g_ascii_strtoull (more, NULL, 10) : N_SEEDS;

  /* Each of the four kinds of project gets its share. */
  for (guint first = 0; first < n_seeds; first++)
    for (guint seed = first; !run_seed (controller, seed); seed += 4000)
      g_assert_cmpuint (seed, <, 20 * 4000);
}

LS_TESTS
{
  for (guint i = 0; i < ls_controllers_count (); i++)
    {
      g_autofree char *path = g_strconcat ("/running/random/", ls_controllers_get (i)->id, NULL);

      g_test_add_data_func (path, ls_controllers_get (i), test_random);
    }
}
