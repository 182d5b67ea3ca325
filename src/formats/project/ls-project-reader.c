#include <glib/gi18n.h>

#include "base/ls-error.h"
#include "base/ls-file.h"
#include "controllers/ls-controllers.h"
#include "edit/ls-remount.h"
#include "formats/project/ls-json-syntax.h"
#include "formats/project/ls-legend-json.h"
#include "formats/project/ls-namesakes.h"
#include "formats/project/ls-plate-json.h"
#include "formats/project/ls-project-file.h"
#include "formats/project/ls-project-keys.h"
#include "formats/project/ls-style-json.h"
#include "model/ls-controller.h"

#define MAX_ADDRESS 0xffff

static void
keep_unknown (const LsJson *json, gpointer object, const char *const *known)
{
  g_autofree char *extra = ls_json_dup_unknown (json, known);

  ls_object_set_extra (object, extra);
}

/* A name that @list does not hold yet; NULL after an error. */
static const char *
read_new_name (const LsJson *json, LsList *list)
{
  LsJson member = ls_json_required (json, "name");
  const char *name = ls_json_string (&member, "");

  if (name[0] == '\0')
    ls_json_fail (&member, _ ("A name cannot be empty."));
  else if (ls_list_find (list, name) != NULL)
    ls_json_fail (&member, _ ("The name “%s” is used twice. Rename one of them."), name);
  return ls_json_ok (json) ? name : NULL;
}

static LsPage *
read_page_link (const LsJson *json, LsProject *project)
{
  const char *name = ls_json_string (json, NULL);
  LsPage *page = ls_list_find (ls_project_get_pages (project), name);

  if (name != NULL && page == NULL)
    ls_json_fail (json, _ ("There is no page named “%s”. Correct the name, or add the page."),
                  name);
  return page;
}

static LsScreen *
read_screen_link (const LsJson *json, LsProject *project)
{
  const char *name = ls_json_string (json, NULL);
  LsScreen *screen = ls_list_find (ls_project_get_screens (project), name);

  if (name != NULL && screen == NULL)
    ls_json_fail (json, _ ("There is no screen named “%s”. Correct the name, or add the screen."),
                  name);
  return screen;
}

static void
read_page_links (const LsJson *json, LsProject *project, LsPage *pages[LS_MAX_SWITCHES])
{
  if (ls_json_length (json) > ls_controllers_get_max_switches ())
    ls_json_fail (json, _ ("No controller has more than %d switches. Shorten the list."),
                  ls_controllers_get_max_switches ());
  for (guint sw = 0; sw < ls_controllers_get_max_switches (); sw++)
    pages[sw] = read_page_link (LS_JSON_ITEM (json, sw), project);
}

/* The switch that a member's key stands for. */
static guint
read_switch_key (const LsJson *member)
{
  guint64 number = 1;

  if (!g_ascii_string_to_unsigned (member->key, 10, 1, ls_controllers_get_max_switches (), &number,
                                   NULL))
    {
      ls_json_fail (member, _ ("This key must be a switch’s number, from 1 to %d."),
                    ls_controllers_get_max_switches ());
      return 0;
    }
  return number - 1;
}

static LsAction *
read_action (const LsJson *json, LsProject *project)
{
  static const char *const known[] = { "screen", "switches", NULL };
  LsJson switches = ls_json_member (json, "switches");
  g_autoptr (GList) keys = ls_json_keys (&switches);
  g_autofree char *extra = ls_json_dup_unknown (json, known);
  LsPage *pages[LS_MAX_SWITCHES] = { NULL };

  for (GList *key = keys; key != NULL; key = key->next)
    {
      LsJson member = ls_json_member (&switches, key->data);
      guint sw = read_switch_key (&member);

      pages[sw] = read_page_link (&member, project);
    }
  return ls_action_new (read_screen_link (LS_JSON_KEY (json, "screen"), project), pages, extra);
}

static void
read_page (const LsJson *json, LsProject *project, LsPage *page)
{
  static const char *const known[] = { "name",           "address",       "assigned",
                                       "backlight",      "blink",         "inverse",
                                       "press",          "after",         "press_top",
                                       "press_bottom",   "hold",          "hold_ms",
                                       "frame_ms",       "timer_factor",  "press_report",
                                       "release_report", "repeat_report", "brightness_step",
                                       "text",           "frames",        "sideways",
                                       "style",          "styled",        "parted",
                                       "confirms",       "text_mark",     NULL };
  LsJson blink = ls_json_member (json, "blink");
  LsLight light = { .blinks = blink.node != NULL };

  light.color = ls_json_color (LS_JSON_KEY (json, "backlight"), LS_COLOR_WHITE);
  light.blink = ls_json_color (&blink, LS_COLOR_BLACK);
  light.inverse = ls_json_boolean (LS_JSON_KEY (json, "inverse"), FALSE);
  ls_page_set_light (page, light);
  ls_page_set_address (page, ls_json_int (LS_JSON_KEY (json, "address"), 1, MAX_ADDRESS, 0));
  ls_page_set_assigned (page, ls_json_int (LS_JSON_KEY (json, "assigned"), 1, MAX_ADDRESS, 0));
  ls_page_set_frame_ms (page,
                        ls_json_int (LS_JSON_KEY (json, "frame_ms"), 1, LS_PAGE_MAX_FRAME_MS, 0));
  ls_page_set_hold_ms (page, ls_json_int (LS_JSON_KEY (json, "hold_ms"), 1, LS_PAGE_MAX_HOLD_MS,
                                          LS_PAGE_DEFAULT_HOLD_MS));
  ls_page_set_timer_factor (page,
                            ls_json_int (LS_JSON_KEY (json, "timer_factor"), 1, G_MAXUINT8, 0));
  ls_page_set_parted (page, ls_json_boolean (LS_JSON_KEY (json, "parted"), FALSE));
  ls_page_set_confirms (page, ls_json_boolean (LS_JSON_KEY (json, "confirms"), FALSE));
  ls_page_set_repeats (page, ls_json_boolean (LS_JSON_KEY (json, "repeat_report"), FALSE));
  ls_page_set_brightness_step (page, ls_json_int (LS_JSON_KEY (json, "brightness_step"),
                                                  LS_BRIGHTNESS_DOWN, LS_BRIGHTNESS_UP,
                                                  LS_BRIGHTNESS_KEEP));
  for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
    {
      g_autoptr (LsAction) action =
          read_action (LS_JSON_KEY (json, ls_action_keys[trigger]), project);

      ls_page_set_action (page, trigger, action);
    }
  for (LsReportKind kind = 0; kind < LS_N_REPORTS; kind++)
    {
      g_autoptr (GBytes) report = ls_json_bytes (LS_JSON_KEY (json, ls_page_report_keys[kind]));

      ls_page_set_report (page, kind, report);
    }
  ls_legend_json_read (json, project, page);
  keep_unknown (json, page, known);
}

static LsSwitchSet
read_switch_list (const LsJson *json)
{
  LsSwitchSet switches = 0;

  for (guint i = 0; i < ls_json_length (json); i++)
    {
      LsJson item = ls_json_item (json, i);
      int number = ls_json_int (&item, 1, ls_controllers_get_max_switches (), 0);

      if (number != 0)
        switches |= ls_switch_set_of (number - 1);
    }
  return switches;
}

static void
read_screen (const LsJson *json, LsProject *project, LsScreen *screen)
{
  static const char *const known[] = { "name", "pages", "remember", "keep", "resets", NULL };
  LsPage *pages[LS_MAX_SWITCHES];

  read_page_links (LS_JSON_KEY (json, "pages"), project, pages);
  for (guint sw = 0; sw < ls_controllers_get_max_switches (); sw++)
    ls_screen_set_page (screen, sw, pages[sw]);
  if (ls_json_is_set (LS_JSON_KEY (json, "remember")))
    ls_screen_set_remember (screen, read_switch_list (LS_JSON_KEY (json, "remember")));
  ls_screen_set_keep (screen, read_switch_list (LS_JSON_KEY (json, "keep")));
  ls_screen_set_resets (screen, read_switch_list (LS_JSON_KEY (json, "resets")));
  keep_unknown (json, screen, known);
}

/* Everything gets its name first, since a link may point forwards. */
static void
read_pages_and_screens (const LsJson *root, LsProject *project)
{
  LsJson pages_json = ls_json_required (root, "pages");
  LsJson screens_json = ls_json_required (root, "screens");
  LsJson start_json = ls_json_required (root, "start");
  LsList *pages = ls_project_get_pages (project);
  LsList *screens = ls_project_get_screens (project);
  LsScreen *start;

  if (ls_json_length (&pages_json) > LS_PROJECT_MAX_ITEMS
      || ls_json_length (&screens_json) > LS_PROJECT_MAX_ITEMS)
    ls_json_fail (root, _ ("A project may have at most %d pages and as many screens."),
                  LS_PROJECT_MAX_ITEMS);
  ls_list_remove (screens, ls_project_get_start (project));
  for (guint i = 0; i < ls_json_length (&pages_json); i++)
    {
      const char *name = read_new_name (LS_JSON_ITEM (&pages_json, i), pages);

      if (name != NULL)
        ls_project_add_page (project, name);
    }
  for (guint i = 0; i < ls_json_length (&screens_json); i++)
    {
      const char *name = read_new_name (LS_JSON_ITEM (&screens_json, i), screens);

      if (name != NULL)
        ls_project_add_screen (project, name);
    }
  start = read_screen_link (&start_json, project);
  if (start != NULL)
    ls_project_set_start (project, start);
  for (guint i = 0; i < ls_json_length (&screens_json); i++)
    read_screen (LS_JSON_ITEM (&screens_json, i), project, ls_list_get (screens, i));
  for (guint i = 0; i < ls_json_length (&pages_json); i++)
    read_page (LS_JSON_ITEM (&pages_json, i), project, ls_list_get (pages, i));
}

static int
read_choice (const LsJson *json, const LsSettingSpec *spec)
{
  g_autoptr (GPtrArray) ids = g_ptr_array_new ();

  for (const LsSettingChoice *choice = spec->choices; choice->id != NULL; choice++)
    {
      g_autofree char *plain =
          JSON_NODE_HOLDS_VALUE (json->node) ? json_to_string (json->node, FALSE) : NULL;

      /* A baud rate is natural to write without its quotes. */
      if (g_strcmp0 (plain, choice->id) == 0)
        return choice->value;
      g_ptr_array_add (ids, (gpointer) choice->id);
    }
  g_ptr_array_add (ids, NULL);
  return spec->choices[ls_json_word (json, (const char *const *) ids->pdata)].value;
}

static int
read_setting (const LsJson *json, const LsSettingSpec *spec)
{
  switch (spec->type)
    {
    case LS_SETTING_FLAG:
      return ls_json_boolean (json, FALSE);
    case LS_SETTING_CHOICE:
      return read_choice (json, spec);
    case LS_SETTING_COLOR:
      return (int) ls_json_color (json, LS_COLOR_BLACK);
    case LS_SETTING_NUMBER:
      break;
    }
  return ls_json_int (json, spec->minimum, spec->maximum, spec->fallback);
}

static void
read_settings (const LsJson *root, LsProject *project)
{
  const LsController *controller = ls_project_get_controller (project);
  LsSettings *settings = ls_project_get_settings (project);
  LsJson json = ls_json_member (root, "settings");
  g_autofree const char **known = g_new0 (const char *, controller->n_settings + 1);

  for (guint i = 0; i < controller->n_settings; i++)
    {
      const LsSettingSpec *spec = &controller->settings[i];
      LsJson member = ls_json_member (&json, spec->key);

      known[i] = spec->key;
      if (ls_json_is_set (&member))
        ls_settings_set (settings, spec, read_setting (&member, spec));
    }
  keep_unknown (&json, settings, known);

  for (LsReportKind kind = 0; kind < LS_N_REPORTS; kind++)
    {
      LsJson reports = ls_json_member (root, ls_switch_report_keys[kind]);
      g_autoptr (GList) keys = ls_json_keys (&reports);

      for (GList *key = keys; key != NULL; key = key->next)
        {
          LsJson member = ls_json_member (&reports, key->data);
          g_autoptr (GBytes) report = ls_json_bytes (&member);

          ls_settings_set_report (settings, read_switch_key (&member), kind, report);
        }
    }
}

static void
read_fonts (const LsJson *json, LsList *fonts)
{
  for (guint i = 0; i < ls_json_length (json); i++)
    {
      LsJson item = ls_json_item (json, i);
      const char *name = read_new_name (&item, fonts);
      g_autoptr (LsFont) font = name != NULL ? ls_legend_json_read_font (&item, name) : NULL;

      if (font != NULL)
        ls_list_append (fonts, font);
    }
}

static void
read_styles (const LsJson *json, LsList *styles)
{
  for (guint i = 0; i < ls_json_length (json); i++)
    {
      LsJson item = ls_json_item (json, i);
      const char *name = read_new_name (&item, styles);
      g_autoptr (LsStyle) style = name != NULL ? ls_style_json_read (&item, name) : NULL;

      if (style != NULL)
        ls_list_append (styles, style);
    }
}

static void
clear_step (gpointer step)
{
  g_free (((LsScenarioStep *) step)->extra);
}

static void
read_steps (const LsJson *json, LsProject *project, LsScenario *scenario)
{
  static const char *const known[] = { "step", "pages", NULL };
  g_autoptr (GArray) steps = g_array_new (FALSE, FALSE, sizeof (LsScenarioStep));

  g_array_set_clear_func (steps, clear_step);
  for (guint i = 0; i < ls_json_length (json); i++)
    {
      LsJson item = ls_json_item (json, i);
      LsJson text = ls_json_required (&item, "step");
      LsScenarioStep step = { .extra = ls_json_dup_unknown (&item, known) };
      g_autoptr (GError) error = NULL;

      if (!ls_step_parse (ls_json_string (&text, ""), ls_controllers_get_max_switches (),
                          &step.step, &error))
        ls_json_fail (&text, "%s", error->message);
      read_page_links (LS_JSON_KEY (&item, "pages"), project, step.expected);
      g_array_append_val (steps, step);
    }
  ls_scenario_set_steps (scenario, (const LsScenarioStep *) steps->data, steps->len);
}

static void
read_scenarios (const LsJson *json, LsProject *project)
{
  static const char *const known[] = { "name", "steps", NULL };

  for (guint i = 0; i < ls_json_length (json); i++)
    {
      LsJson item = ls_json_item (json, i);
      const char *name = read_new_name (&item, ls_project_get_scenarios (project));
      g_autoptr (LsScenario) scenario = name != NULL ? ls_scenario_new (name) : NULL;

      if (scenario == NULL)
        return;
      read_steps (LS_JSON_KEY (&item, "steps"), project, scenario);
      keep_unknown (&item, scenario, known);
      ls_list_append (ls_project_get_scenarios (project), scenario);
    }
}

static const LsController *
read_header (const LsJson *root)
{
  LsJson member = ls_json_required (root, "format");
  int format = ls_json_int (&member, 1, G_MAXINT, LS_PROJECT_FORMAT);
  g_autoptr (GError) error = NULL;
  const LsController *controller;

  if (format > LS_PROJECT_FORMAT)
    ls_error_set (
        root->error, LS_ERROR_NEWER,
        _ ("The project has format %d, from a newer Legendsmith; this one reads up to format "
           "%d. Update Legendsmith to open it."),
        format, LS_PROJECT_FORMAT);
  member = ls_json_required (root, "controller");
  controller = ls_controllers_find (ls_json_string (&member, ""), &error);
  if (controller == NULL)
    ls_json_fail (&member, "%s", error->message);
  return controller;
}

static LsProject *
read_project (const LsJson *root)
{
  static const char *const known[] = {
    "format",    "controller",    "switches",        "columns",   "plate",  "start",
    "settings",  "press_reports", "release_reports", "screens",   "pages",  "fonts",
    "typefaces", "styles",        "match_fonts",     "scenarios", "hosted", NULL
  };
  const LsController *controller = read_header (root);
  LsProject *project;
  int most;

  if (controller == NULL)
    return NULL;
  ls_namesakes_disown (root);
  most = (int) controller->max_switches;
  project = ls_project_new (controller, ls_json_int (LS_JSON_KEY (root, "switches"),
                                                     (int) controller->min_switches, most, most));
  ls_project_set_columns (project, ls_json_int (LS_JSON_KEY (root, "columns"), 1,
                                                ls_controllers_get_max_switches (), 0));
  ls_plate_json_read (root, project);
  read_settings (root, project);
  read_fonts (LS_JSON_KEY (root, "fonts"), ls_project_get_fonts (project));
  read_fonts (LS_JSON_KEY (root, "typefaces"), ls_project_get_typefaces (project));
  read_styles (LS_JSON_KEY (root, "styles"), ls_project_get_styles (project));
  ls_project_set_hosted (project, ls_json_boolean (LS_JSON_KEY (root, "hosted"), FALSE));
  ls_project_set_matches_fonts (project,
                                ls_json_boolean (LS_JSON_KEY (root, "match_fonts"), FALSE));
  read_pages_and_screens (root, project);
  ls_style_json_apply (root, project);
  read_scenarios (LS_JSON_KEY (root, "scenarios"), project);
  keep_unknown (root, project, known);
  /* A text without frames has been set for the main display, upright. */
  if (ls_json_ok (root)
      && (ls_project_has_plate (project) || ls_controller_get_other_display (controller) != NULL))
    ls_remount_texts (project);
  return project;
}

/* Takes over @contents. Each form of a large file is freed as soon as the next exists. */
static LsProject *
parse (GBytes *contents, GError **error)
{
  g_autofree char *text = ls_file_decode_text (contents, NULL, error);
  g_autoptr (JsonNode) node = NULL;
  g_autoptr (LsProject) project = NULL;
  GError *cause = NULL;

  if (text == NULL)
    return NULL;
  if (text[strspn (text, " \t\r\n")] != '{')
    {
      ls_error_set (
          error, LS_ERROR_INPUT,
          _ ("Line 1: This is not a Legendsmith project, which is JSON and starts with {. "
             "Pictures and sheets are brought in with Import."));
      return NULL;
    }
  node = ls_json_syntax_parse (text, LS_PROJECT_MAX_DEPTH, error);
  g_clear_pointer (&text, g_free);
  if (node == NULL)
    return NULL;
  project = read_project (&(LsJson){ .node = node, .error = &cause });
  if (cause == NULL)
    return g_steal_pointer (&project);
  g_propagate_error (error, cause);
  return NULL;
}

LsProject *
ls_project_file_parse (GBytes *contents, GError **error)
{
  return parse (g_bytes_ref (contents), error);
}

LsProject *
ls_project_file_load (const char *path, GError **error)
{
  GBytes *contents = ls_file_read (path, LS_PROJECT_MAX_FILE_SIZE, error);
  g_autofree char *name = g_filename_display_name (path);
  LsProject *project;

  if (contents == NULL)
    return NULL;
  project = parse (contents, error);
  if (project == NULL)
    g_prefix_error (error, "%s: ", name);
  return project;
}
