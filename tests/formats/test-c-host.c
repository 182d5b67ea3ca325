/* The exported C code at work, against the emulators and the engine. */
#include "base/ls-hex.h"
#include "device/ls-engine.h"
#include "host-fixture.h"
#include "model/ls-trigger.h"
#include "protocol/ls-dialect.h"
#include "support/download-fixture.h"
#include "support/panels.h"

#define N_STEPS 60
/* Longer than the slowest report takes to be whole. */
#define REPORT_MS 90

#define ASSERT_TAKEN(text, wanted)                                                                 \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_autofree char *taken_ = (text);                                                              \
    g_assert_cmpstr (taken_, ==, wanted);                                                          \
  }                                                                                                \
  G_STMT_END

typedef struct
{
  GRand *rand;
  guint n_switches;
  gboolean drives;
  LsEngine *engine; /* told of each press as the code is; NULL where it cannot keep step */
  gboolean acts_on_release;
  LsSwitchSet closed[LS_N_CONTACTS];
  LsSwitchSet holds;
} Trial;

static void
assert_same_pages (Host *host)
{
  Trial *self = host->data;

  for (guint sw = 0; self->engine != NULL && sw < self->n_switches; sw++)
    g_assert_cmpint (host->get_page (sw), ==, ls_engine_get_origin (self->engine, sw).page);
}

static void
on_event (Host *host, const HostEvent *event)
{
  Trial *self = host->data;

  if (event->kind == HOST_HOLD)
    self->holds |= ls_switch_set_of (event->sw);
  if (self->engine == NULL || event->kind == HOST_HOLD)
    return;
  if (event->kind == HOST_PRESS)
    g_assert_cmpint (event->page, ==, ls_engine_get_origin (self->engine, event->sw).page);
  if (!self->acts_on_release)
    ls_engine_set_contact (self->engine, event->sw, event->contact, event->kind == HOST_PRESS);
  else if (event->kind == HOST_RELEASE)
    ls_engine_fire (self->engine, event->sw, ls_trigger_of_contact (event->contact));
  assert_same_pages (host);
}

static void
on_tick (Host *host, guint ms)
{
  Trial *self = host->data;

  if (!self->drives)
    return;
  ls_engine_advance (self->engine, LS_MS (ms));
  assert_same_pages (host);
  g_assert_cmpuint (self->holds, ==, ls_engine_take_holds (self->engine));
  self->holds = 0;
}

static guint
roll (Trial *self, guint n)
{
  return g_rand_int_range (self->rand, 0, n);
}

/* It must be told once, and a press with the page that was under the finger. */
static void
move_contact (Host *host)
{
  Trial *self = host->data;
  guint sw = roll (self, roll (self, 2) ? self->n_switches : MIN (self->n_switches, 3));
  LsContact contact = roll (self, LS_N_CONTACTS);
  int page = ls_emulator_get_origin (host->emulator, sw).page;
  guint n_told = 0;

  if (!ls_controller_has_contact (ls_memory_get_controller (host->memory), sw, contact))
    contact = LS_CONTACT_MIDDLE;
  self->closed[contact] ^= ls_switch_set_of (sw);

  gboolean down = ls_switch_set_has (self->closed[contact], sw);
  g_array_set_size (host->events, 0);
  ls_emulator_set_contact (host->emulator, sw, contact, down);
  host_run (host, REPORT_MS);
  for (guint i = 0; i < host->events->len; i++)
    {
      const HostEvent *event = &g_array_index (host->events, HostEvent, i);

      if (event->kind == HOST_HOLD)
        continue;
      n_told++;
      g_assert_cmpint (event->kind, ==, down ? HOST_PRESS : HOST_RELEASE);
      g_assert_cmpuint (event->sw, ==, sw);
      g_assert_cmpint (event->contact, ==, contact);
      if (down && !self->drives)
        g_assert_cmpint (event->page, ==, page);
    }
  g_assert_cmpuint (n_told, ==, 1);
}

static void
ask (Host *host)
{
  Trial *self = host->data;
  const LsProgram *program = ls_memory_get_program (host->memory);
  int screen = roll (self, 2) ? (int) roll (self, ls_program_count_screens (program)) : -1;
  int page = roll (self, ls_program_count_pages (program)), pages[LS_MAX_SWITCHES];
  guint sw = roll (self, self->n_switches);

  for (guint i = 0; i < LS_MAX_SWITCHES; i++)
    pages[i] = LS_ENGINE_NONE;
  if (screen >= 0)
    g_assert_true (host->show_screen (screen));
  else if (host->show_page (sw, page))
    g_assert_cmpint (host->get_page (sw), ==, pages[sw] = page);
  else
    g_assert_nonnull (ls_controller_get_other_display (ls_memory_get_controller (host->memory)));

  if (self->engine != NULL)
    ls_engine_act (self->engine, screen, pages);
  assert_same_pages (host);
}

static void
settle (Host *host)
{
  Trial *self = host->data;

  host_settle (host);
  for (guint sw = 0; self->drives && sw < self->n_switches; sw++)
    if (ls_engine_get_origin (self->engine, sw).page >= 0)
      g_assert_cmpuint (ls_emulator_get_address (host->emulator, sw), ==,
                        ls_engine_get_address (self->engine, sw));
}

static gboolean
has_time_outs (const LsProgram *program)
{
  for (guint i = 0; i < ls_program_count_pages (program); i++)
    if (ls_program_get_page (program, i)->actions[LS_TRIGGER_TIMER] != NULL)
      return TRUE;
  return FALSE;
}

static void
run_steps (Host *host, gboolean asks, gboolean races)
{
  Trial *self = host->data;

  for (guint i = 0; i < N_STEPS; i++)
    {
      guint choice = roll (self, 10);

      if (choice < 2)
        host_run (host, roll (self, races ? 10 : 1000));
      else if (choice < 5 && asks)
        ask (host);
      else
        move_contact (host);
      if (races && roll (self, 4) > 0)
        host_run (host, roll (self, 6));
      else
        settle (host);
    }
  settle (host);
}

static void
try_project (const LsController *controller, guint32 seed, gboolean hosted)
{
  static const char *const spellings[] = { "ascii-addresses", "old-releases", "list-reports",
                                           "bare-reports" };
  g_autoptr (LsProject) project = host_random_project (controller, seed, hosted);
  g_autoptr (Host) host = host_new (project);
  g_autoptr (LsDialect) dialect = ls_dialect_new (host->memory);
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
  Trial self = { rand, ls_project_get_switches (project), hosted || dialect->shows_only_legends };

  g_test_message ("seed %u, hosted %d", seed, hosted);
  self.acts_on_release = !self.drives && dialect->acts_on_release;
  if (self.drives || !has_time_outs (ls_memory_get_program (host->memory)))
    self.engine = ls_engine_new (host->memory);
  host->data = &self;
  host->on_event = on_event;
  host->on_tick = on_tick;
  /* Each is another spelling of the same reports, where the controller has it. */
  for (guint i = 0; i < G_N_ELEMENTS (spellings); i++)
    ls_emulator_set_option (host->emulator, spellings[i], (seed + hosted + i) % 2, NULL);
  settle (host);

  /* Left to itself, the controller needs no correcting. */
  g_byte_array_set_size (host->sent, 0);
  run_steps (host, FALSE, FALSE);
  g_assert_true (self.drives || host->sent->len == 0);
  run_steps (host, TRUE, FALSE);

  if (!self.drives)
    g_clear_pointer (&self.engine, ls_engine_free);
  run_steps (host, TRUE, TRUE);
  ls_engine_free (self.engine);
}

static void
test_random_presses (gconstpointer id)
{
  guint first = get_env_number ("LS_FIRST_SEED", 5);

  for (guint32 seed = first; seed < first + get_env_number ("LS_N_SEEDS", 1); seed++)
    for (int hosted = controller (id)->needs_host; hosted <= TRUE; hosted++)
      try_project (controller (id), seed, hosted);
}

static LsProject *
new_menu (const char *id)
{
  return panel_new (id, 2,
                    "Main = Go Off; Sub = Back Other; Go > Sub; Back > Main; Off > 2:On; "
                    "On > 2:Off; Main remembers 2");
}

static void
tap (Host *host, guint number)
{
  ls_emulator_run_step (host->emulator, (LsStep){ LS_STEP_TAP, number - 1 });
  host_run (host, REPORT_MS);
  host_settle (host);
}

/* The controller's own Back key knows only the variant that it was sent. */
static void
test_asked_screen_is_remembered (void)
{
  g_autoptr (LsProject) project = new_menu ("is-c3201");
  g_autoptr (Host) host = host_new (project);

  host_settle (host);
  tap (host, 2);
  g_assert_true (host->show_screen (1));
  host_settle (host);
  ASSERT_TAKEN (host_dup_shown (host), "Back Other");
  tap (host, 1);
  ASSERT_TAKEN (host_dup_shown (host), "Go On");
  ASSERT_TAKEN (host_take_events (host),
                "press 2 Off, release 2 Off, press 1 Back, release 1 Back");

  g_assert_false (host->show_screen (2));
  g_assert_false (host->show_page (2, 0));
  g_assert_false (host->show_page (-1, 0));
  g_assert_false (host->show_page (0, 5));
}

static void
test_pages_are_put_back (gconstpointer id)
{
  g_autoptr (LsProject) project = new_menu (id);
  g_autoptr (Host) host = host_new (project);

  host_settle (host);
  tap (host, 1);
  g_free (host_take_events (host));

  /* A key that is held must not stay on for ever. */
  ls_emulator_set_switch (host->emulator, 1, TRUE);
  host_run (host, REPORT_MS);
  host->is_unplugged = TRUE;
  ls_emulator_set_switch (host->emulator, 1, FALSE);
  ls_emulator_power_cycle (host->emulator);
  host_run (host, 4000);
  g_assert_true (host->is_lost ());
  ASSERT_TAKEN (host_take_events (host), "press 2 Other, release 2 Other");

  host->is_unplugged = FALSE;
  host_settle (host);
  g_assert_false (host->is_lost ());
  ASSERT_TAKEN (host_dup_shown (host), "Back Other");

  ls_emulator_set_option (host->emulator, "reboot-ms", 400, NULL);
  ls_emulator_receive (host->emulator, &(guint8){ LS_BYTE_REBOOT }, 1);
  host_run (host, 4000);
  host_settle (host);
  ASSERT_TAKEN (host_dup_shown (host), "Back Other");
}

static void
test_host_that_only_listens (void)
{
  g_autoptr (LsProject) project = new_menu ("is-c1603");
  g_autoptr (Host) host = host_new (project);

  host_feed (host, "82 B2 82 B2 81 B1 11 81");
  ASSERT_TAKEN (host_take_events (host), "press 2 Off, release 2 Off, press 2 On, release 2 On, "
                                         "press 1 Go, release 1 Go, press 1 Go");
}

static void
set_report (LsProject *project, const char *page, LsReportKind kind, const char *bytes)
{
  g_autoptr (GBytes) report = ls_hex_parse (bytes, NULL);

  ls_page_set_report (panel_page (project, page), kind, report);
}

static void
test_strings_are_no_reports (void)
{
  g_autoptr (LsProject) project = new_menu ("is-c1603");

  set_report (project, "Off", LS_REPORT_PRESS, "4B 81 11 B2 79");
  set_report (project, "On", LS_REPORT_RELEASE, "81 00 82");
  ls_page_set_repeats (panel_page (project, "Off"), TRUE);
  ls_set_setting (project, "report_press_address", TRUE);
  ls_set_setting (project, "send_ack", FALSE);
  ls_set_setting (project, "send_done", FALSE);

  g_autoptr (Host) host = host_new (project);
  host_settle (host);
  ls_emulator_set_switch (host->emulator, 1, TRUE);
  host_run (host, 600);
  ls_emulator_set_switch (host->emulator, 1, FALSE);
  host_run (host, REPORT_MS);
  ASSERT_TAKEN (host_take_events (host), "press 2 Off, release 2 Off");
  host->show_screen (1);
  host_settle (host);
  ASSERT_TAKEN (host_dup_shown (host), "Back Other");
}

static void
assert_export_fails (LsProject *project, const char *cure)
{
  g_autoptr (GError) error = NULL;

  g_assert_false (export_to (project, "c", "desk.c", &error));
  ls_assert_contains (error->message, cure);
}

static void
test_hidden_presses_are_refused (void)
{
  g_autoptr (LsProject) project = new_menu ("is-c1603");

  set_report (project, "Off", LS_REPORT_PRESS, "81");
  ls_page_set_repeats (panel_page (project, "Off"), TRUE);
  assert_export_fails (project, "Page “Off” repeats a string that begins with the byte 81");
  ls_page_set_repeats (panel_page (project, "Off"), FALSE);

  ls_set_setting (project, "report_release", FALSE);
  ls_set_setting (project, "act_on_release", TRUE);
  assert_export_fails (project, "Turn on “Switch number on release”");
  ls_set_setting (project, "report_press", FALSE);
  assert_export_fails (project, "Turn on “Switch number on press”");
  ls_set_setting (project, "multi_drop", TRUE);
  assert_export_fails (project, "shared line");
}

static void
test_lists_and_busy_banks (void)
{
  g_autoptr (LsProject) project = panel_new ("is-cuxx01", 40, "Main = A B C");
  g_autoptr (Host) host = host_new (project);

  ls_emulator_set_option (host->emulator, "show-busy", TRUE, NULL);
  host_settle (host);

  /* Neither an error's code nor a reply is a switch's number. */
  host_feed (host, "50 71 01  71 01 03 61  6E 02  50 73 02 79  50 71 03");
  ASSERT_TAKEN (host_take_events (host), "press 1 A, press 3 C, press 34 _");
  host_run (host, 30);
  host_feed (host, "50 73 00  50 71 30 30 30 32");
  ASSERT_TAKEN (host_take_events (host), "release 1 A, release 34 _, press 2 B, release 3 C");
}

/* Only what changes is sent, in the bytes of the command list. */
static void
test_hosted_sends_the_changes (void)
{
  g_autoptr (LsProject) project = new_menu ("is-cuxx01");
  g_autoptr (GBytes) wanted = ls_hex_parse ("2D 56 60 71 30 31 30 31 32 33", NULL);

  ls_page_set_address (panel_page (project, "On"), 0x123);
  ls_change_legend (project,
                    ls_list_index_of (ls_project_get_pages (project), panel_page (project, "On")));

  g_autoptr (Host) host = host_new (project);
  host_settle (host);
  g_byte_array_set_size (host->sent, 0);
  tap (host, 2);
  g_assert_cmpmem (host->sent->data, host->sent->len, g_bytes_get_data (wanted, NULL),
                   g_bytes_get_size (wanted));
}

static void
test_noise_breaks_nothing (gconstpointer id)
{
  g_autoptr (LsProject) project = host_random_project (controller (id), 3, FALSE);
  g_autoptr (Host) host = host_new (project);
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);

  for (guint i = 0; i < 20000; i++)
    {
      host->receive (g_rand_int_range (rand, 0, 256));
      if (i % 50 == 0)
        host_run (host, 2);
    }

  /* Silence has it send every page again. */
  host->is_unplugged = TRUE;
  host_run (host, 1000);
  host->is_unplugged = FALSE;
  host_settle (host);
}

LS_TESTS
{
  add_for_ids ("/c-host/random-presses", NULL, test_random_presses);
  add_for_ids ("/c-host/pages-are-put-back", EACH_FAMILY " is-cuxx01 is-eng-kit-5",
               test_pages_are_put_back);
  add_for_ids ("/c-host/noise-breaks-nothing", "is-c1603 is-cuxx01 is-eng-kit-5",
               test_noise_breaks_nothing);
  g_test_add_func ("/c-host/asked-screen-is-remembered", test_asked_screen_is_remembered);
  g_test_add_func ("/c-host/host-that-only-listens", test_host_that_only_listens);
  g_test_add_func ("/c-host/strings-are-no-reports", test_strings_are_no_reports);
  g_test_add_func ("/c-host/hidden-presses-are-refused", test_hidden_presses_are_refused);
  g_test_add_func ("/c-host/lists-and-busy-banks", test_lists_and_busy_banks);
  g_test_add_func ("/c-host/hosted-sends-the-changes", test_hosted_sends_the_changes);
}
