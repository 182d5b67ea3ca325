#include "device/ls-pixels.h"
#include "protocol/ls-driver.h"
#include "raster/paint/ls-value-painter.h"
#include "support/emulator-fixture.h"
#include "support/ls-rig.h"

/* Page "A", with its values, on the panel's last switch. */
typedef struct
{
  LsProject *project;
  LsMemory *memory;
  LsValuePainter *painter;
  LsImage *painted;
  LsStatus status;
  guint sw;
} Panel;

static void
clear_panel (Panel *self)
{
  g_clear_object (&self->project);
  g_clear_object (&self->memory);
  g_clear_object (&self->painted);
  ls_value_painter_free (self->painter);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Panel, clear_panel)

static LsProject *
new_project (const char *id, const char *page_keys, const char *project_keys)
{
  const LsController *controller = ls_controllers_find (id, NULL);
  guint n_switches = CLAMP (2, controller->min_switches, controller->max_switches);
  gboolean is_second = n_switches > 1 && ls_controller_get_other_display (controller) == NULL;
  g_autofree char *json = g_strdup_printf (
      "{'format': 1, 'controller': '%s', 'switches': %u, 'start': 'S', %s"
      " 'screens': [{'name': 'S', 'pages': [%s'A']}], 'pages': [{'name': 'A', %s}]}",
      id, n_switches, project_keys, is_second ? "null, " : "", page_keys);

  return ls_test_project (json);
}

static Panel
make_panel (const char *id, const char *page_keys)
{
  Panel self = { new_project (id, page_keys, "") };

  self.memory = ls_compile (self.project);
  g_assert_true (ls_memory_check_sound (self.memory, NULL));
  self.painter = ls_value_painter_new (self.project);
  self.status = (LsStatus){ ls_project_get_controller (self.project), .firmware = 0x26 };
  self.sw = ls_screen_get_page (ls_project_get_start (self.project), 0) == NULL;
  return self;
}

static GPtrArray *
plan (Panel *self, const char *value)
{
  GPtrArray *commands = ls_command_list_new ();
  g_autoptr (LsImage) legend = NULL;

  g_assert_true (ls_value_painter_set (self->painter, "v", value, NULL));
  legend = ls_value_painter_draw (self->painter, 0, 0);
  self->status.controller->driver->plan_paint (&self->status, self->memory, self->sw,
                                               ls_memory_get_placement (self->memory, 0)->address,
                                               legend, self->painted, commands);
  g_set_object (&self->painted, legend);
  return commands;
}

static void
assert_plan (Panel *self, const char *value, const char *expected)
{
  g_autoptr (GPtrArray) commands = plan (self, value);
  GByteArray *all = g_byte_array_new ();
  g_autoptr (GBytes) bytes = NULL;

  for (guint i = 0; i < commands->len; i++)
    {
      g_autoptr (GBytes) one = ls_command_encode (commands->pdata[i]);

      g_byte_array_append (all, g_bytes_get_data (one, NULL), g_bytes_get_size (one));
    }
  bytes = g_byte_array_free_to_bytes (all);
  assert_bytes_at (value, bytes, expected);
}

static void
test_c32_sends_a_picture (void)
{
  g_auto (Panel) panel = make_panel ("is-c3201", "'text': {'values': {'v': 0}, 'bar_value': 'v'}");
  g_autoptr (GString) bytes = g_string_new ("29 56 50 71 \"01");

  /* Rows 6 to 17: a frame, a gap, and 16 of the 32 columns inside. */
  for (int y = 0; y < 24; y++)
    g_string_append (bytes, y < 6 || y > 17     ? "0000000000"
                            : y == 6 || y == 17 ? "FFFFFFFFF0"
                            : y == 7 || y == 16 ? "8000000010"
                                                : "BFFFC00010");
  assert_plan (&panel, "50", g_string_append_c (bytes, '"')->str);
  assert_plan (&panel, "50.1", "");
}

static void
test_kit2_sends_rows_and_the_backlight (void)
{
  g_auto (Panel) large = make_panel (
      "is-dev-kit-2", "'backlight': '#ff0000', 'text': {'string': 'T\\n{v}', 'values': {'v': 20}}");
  g_auto (Panel) small =
      make_panel ("is-dev-kit-2", "'backlight': '#00ff00', 'text': {'string': 'Tank\\n{v} °C', "
                                  "'values': {'v': 20}, 'bar_value': 'v'}");

  assert_plan (&large, "21.5", "22 06 \"12\" \" T  21.5\" 30");
  assert_plan (&large, "21.5", "");
  assert_plan (&large, "12345", "22 06 \"12\" \" T  ### \" 30");
  assert_plan (&small, "50", "22 07 \"11\" \" Tank  50 C ###---\" 30");
}

static void
test_kit7_sends_only_changed_rows (void)
{
  g_auto (Panel) panel = make_panel (
      "is-dev-kit-7", "'text': {'string': 'Oven\\n{v} °C\\n{w}', 'color': '#ff0000', "
                      "'background': '#0000ff', 'values': {'v': '20.0', 'w': 'on/off'}}");

  /* Three rows of 10, 13 apart, in 48. The stored legend keeps the title and " °C". */
  assert_plan (&panel, "21.5",
               "27 49 \"F800001F\" 27 52 \"051310\" \" 21.5\""
               " 27 52 \"042010\" \" on/\" 27 52 \"042030\" \"off \"");
  assert_plan (&panel, "-7.5", "27 49 \"F800001F\" 27 52 \"051310\" \" -7.5\"");
  assert_plan (&panel, "100000", "27 49 \"F800001F\" 27 52 \"051310\" \"  ###\"");
}

static void
test_old_kit7_gets_no_characters (void)
{
  g_auto (Panel) panel =
      make_panel ("is-dev-kit-7", "'text': {'string': '{v}', 'values': {'v': 1}}");

  panel.status.firmware = 0x24;
  assert_plan (&panel, "$(*/S01", "27 49 \"0000FFFF\"");
}

static void
assert_shows_image (Panel *panel, LsEmulator *emulator, LsImage *image)
{
  g_autoptr (GBytes) wanted = ls_pixels_pack (panel->memory, image);
  g_autoptr (GBytes) shown =
      ls_pixels_pack (panel->memory, ls_emulator_get_face (emulator, panel->sw).image);

  g_assert_true (g_bytes_equal (wanted, shown));
}

static void
assert_same_store (LsEmulator *a, LsEmulator *b)
{
  g_autoptr (LsMemory) first = ls_emulator_dump (a);
  g_autoptr (LsMemory) second = ls_emulator_dump (b);

  assert_same_chunks (first, second);
}

static void
paint_on_emulator (const LsController *controller)
{
  static const char *const values[] = { "3", "99.5", "0", "100", "47", "-1234567.25", "95", "20" };
  g_auto (Panel) panel = make_panel (controller->id, "'text': {'string': 'Tank\\n{v} °C', "
                                                     "'values': {'v': 20}, 'bar_value': 'v'}");
  g_autoptr (LsRig) rig = ls_rig_new_running (panel.memory);
  LsImage *sample = ls_page_get_frame (ls_list_get (ls_project_get_pages (panel.project), 0), 0);
  g_autoptr (LsEmulator) untouched = ls_emulator_copy (rig->emulator);
  g_autoptr (GError) error = NULL;
  LsColor light = ls_emulator_get_face (rig->emulator, panel.sw).backlight;

  ls_session_connect (rig->session, controller, 0, panel.memory, &error);
  g_assert_no_error (error);
  panel.status = *ls_session_get_status (rig->session);
  for (guint i = 0; i < G_N_ELEMENTS (values); i++)
    {
      g_autoptr (GPtrArray) commands = plan (&panel, values[i]);

      ls_session_run_all (rig->session, commands, &error);
      g_assert_no_error (error);
      assert_shows_image (&panel, rig->emulator, panel.painted);
      g_assert_cmpint (ls_image_equal (panel.painted, sample), ==, g_str_equal (values[i], "20"));
      assert_lit (rig->emulator, panel.sw, light);
    }
  g_autoptr (GPtrArray) last = plan (&panel, "77");
  g_assert_true (ls_session_run_all (rig->session, last, NULL));
  assert_same_store (untouched, rig->emulator);

  /* Both, since some settings are lost with the power. */
  ls_emulator_power_cycle (untouched);
  ls_emulator_power_cycle (rig->emulator);
  wait_ms (untouched, 10000);
  wait_ms (rig->emulator, 10000);
  assert_same_store (untouched, rig->emulator);
  if (!controller->needs_host)
    assert_shows_image (&panel, rig->emulator, sample);
}

static void
test_panel_shows_what_was_drawn_and_stores_nothing (void)
{
  for (guint i = 0; i < ls_controllers_count (); i++)
    if (ls_controllers_get (i)->live != LS_LIVE_NONE)
      {
        g_test_message ("%s", ls_controllers_get (i)->id);
        paint_on_emulator (ls_controllers_get (i));
      }
}

static void
assert_finding (LsProject *project, LsFindingCode code, LsSeverity severity, const char *part)
{
  g_autoptr (LsProject) owned = project;
  g_autoptr (LsMemory) memory = ls_compile (owned);
  const LsFinding *finding = find_finding (ls_memory_get_findings (memory), code);

  g_assert_cmpint (finding != NULL, ==, part != NULL);
  if (finding == NULL || part == NULL)
    return;
  g_assert_cmpint (finding->severity, ==, severity);
  ls_assert_contains (finding->message, part);
}

#define TEXT "'text': {'string': '{temp}', 'values': {'temp': 1}}"

static void
test_findings (void)
{
  static const char turned[] = "'plate': [{'column': 1, 'row': 1}, "
                               "{'column': 2, 'row': 1, 'turn': 180}],";

  assert_finding (new_project ("is-c1603", TEXT, ""), LS_FINDING_UNSUPPORTED, LS_SEVERITY_ERROR,
                  "Page “A” shows the value “temp”, but the IS-C1603");
  assert_finding (new_project ("is-c1603", "'text': '{temp}'", ""), LS_FINDING_UNSUPPORTED, 0,
                  NULL);
  assert_finding (new_project ("is-dev-kit-7", TEXT, turned), LS_FINDING_UNSUPPORTED,
                  LS_SEVERITY_ERROR, "cannot turn its characters");
  assert_finding (new_project ("is-c3201", TEXT, turned), LS_FINDING_UNSUPPORTED, 0, NULL);
  assert_finding (new_project ("is-c3201", TEXT, ""), LS_FINDING_VALUE, 0, NULL);
  assert_finding (new_project ("is-dev-kit-7", TEXT, ""), LS_FINDING_VALUE, LS_SEVERITY_NOTE,
                  "in its own font");
  assert_finding (new_project ("is-dev-kit-7", TEXT ", 'after': {'screen': 'S'}", ""),
                  LS_FINDING_VALUE, LS_SEVERITY_WARNING, "make the project hosted");
  assert_finding (
      new_project ("is-dev-kit-7", TEXT ", 'after': {'screen': 'S'}", "'hosted': true,"),
      LS_FINDING_VALUE, LS_SEVERITY_NOTE, "in its own font");
  assert_finding (new_project ("is-dev-kit-2",
                               "'text': {'string': '{v}', 'values': {'v': 1}, 'icon': 'play'}", ""),
                  LS_FINDING_VALUE, LS_SEVERITY_WARNING, "only plain characters");
  assert_finding (
      new_project ("is-c3201",
                   TEXT "}, {'name': 'B', 'text': {'string': '{temp}', 'values': {'temp': 2}}", ""),
      LS_FINDING_VALUE, LS_SEVERITY_NOTE, "page “A” shows it as “1” and page “B” as “2”");
}

LS_TESTS
{
  g_test_add_func ("/painting/c32-sends-a-picture", test_c32_sends_a_picture);
  g_test_add_func ("/painting/kit2-sends-rows-and-the-backlight",
                   test_kit2_sends_rows_and_the_backlight);
  g_test_add_func ("/painting/kit7-sends-only-changed-rows", test_kit7_sends_only_changed_rows);
  g_test_add_func ("/painting/old-kit7-gets-no-characters", test_old_kit7_gets_no_characters);
  g_test_add_func ("/painting/panel-shows-what-was-drawn-and-stores-nothing",
                   test_panel_shows_what_was_drawn_and_stores_nothing);
  g_test_add_func ("/painting/findings", test_findings);
}
