#include "base/ls-file.h"
#include "formats/project/ls-legend-json.h"
#include "formats/project/ls-plate-json.h"
#include "formats/project/ls-project-file.h"
#include "formats/project/ls-project-keys.h"
#include "formats/project/ls-style-json.h"
#include "model/ls-controller.h"

typedef void (*WriteFunc) (LsJsonWriter *writer, LsProject *project, gpointer item);

static const char *
get_name (gpointer object)
{
  return object != NULL ? ls_object_get_name (object) : NULL;
}

static void
write_page_links (LsJsonWriter *writer, LsProject *project, LsPage *const pages[LS_MAX_SWITCHES])
{
  guint count = LS_MAX_SWITCHES;

  while (count > ls_project_get_switches (project) && pages[count - 1] == NULL)
    count--;
  ls_json_writer_open_list (writer, "pages", LS_JSON_INLINE);
  for (guint sw = 0; sw < count; sw++)
    ls_json_writer_put_string (writer, NULL, get_name (pages[sw]));
  ls_json_writer_close (writer);
}

/* An object keyed by switch numbers, which is left out while it has no member. */
typedef struct
{
  const char *key;
  LsJsonFlow flow;
  gboolean open;
  char number[4];
} SwitchMap;

static const char *
next_switch_key (LsJsonWriter *writer, SwitchMap *map, guint sw)
{
  if (!map->open)
    ls_json_writer_open_object (writer, map->key, map->flow);
  map->open = TRUE;
  g_snprintf (map->number, sizeof map->number, "%u", sw + 1);
  return map->number;
}

static void
write_action (LsJsonWriter *writer, const char *key, LsAction *action)
{
  SwitchMap map = { "switches", LS_JSON_INLINE };

  if (action == NULL)
    return;
  ls_json_writer_open_object (writer, key, LS_JSON_INLINE);
  ls_json_writer_put_string (writer, "screen", get_name (ls_action_get_screen (action)));
  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    if (ls_action_get_page (action, sw) != NULL)
      ls_json_writer_put_string (writer, next_switch_key (writer, &map, sw),
                                 get_name (ls_action_get_page (action, sw)));
  if (map.open)
    ls_json_writer_close (writer);
  ls_json_writer_put_extra (writer, ls_action_get_extra (action));
  ls_json_writer_close (writer);
}

static void
put_unless_zero (LsJsonWriter *writer, const char *key, gint64 value)
{
  if (value != 0)
    ls_json_writer_put_int (writer, key, value);
}

static void
write_page (LsJsonWriter *writer, LsProject *project, gpointer page)
{
  LsLight light = ls_page_get_light (page);

  put_unless_zero (writer, "address", ls_page_get_address (page));
  put_unless_zero (writer, "assigned", ls_page_get_assigned (page));
  ls_style_json_write_link (writer, page);
  if (ls_page_get_parted (page))
    ls_json_writer_put_boolean (writer, "parted", TRUE);
  if (ls_page_get_confirms (page))
    ls_json_writer_put_boolean (writer, "confirms", TRUE);
  if (light.color != LS_COLOR_WHITE)
    ls_json_writer_put_color (writer, "backlight", light.color);
  if (light.blinks)
    ls_json_writer_put_color (writer, "blink", light.blink);
  if (light.inverse)
    ls_json_writer_put_boolean (writer, "inverse", TRUE);
  if (ls_page_get_hold_ms (page) != LS_PAGE_DEFAULT_HOLD_MS)
    ls_json_writer_put_int (writer, "hold_ms", ls_page_get_hold_ms (page));
  for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
    write_action (writer, ls_action_keys[trigger], ls_page_get_action (page, trigger));
  put_unless_zero (writer, "frame_ms", ls_page_get_frame_ms (page));
  put_unless_zero (writer, "timer_factor", ls_page_get_timer_factor (page));
  for (LsReportKind kind = 0; kind < LS_N_REPORTS; kind++)
    ls_json_writer_put_bytes (writer, ls_page_report_keys[kind], ls_page_get_report (page, kind));
  if (ls_page_get_repeats (page))
    ls_json_writer_put_boolean (writer, "repeat_report", TRUE);
  put_unless_zero (writer, "brightness_step", ls_page_get_brightness_step (page));
  ls_plate_json_write_display (writer, ls_project_get_display (project, page));
  ls_legend_json_write (writer, project, page);
}

static void
write_switch_list (LsJsonWriter *writer, const char *key, LsSwitchSet switches)
{
  ls_json_writer_open_list (writer, key, LS_JSON_INLINE);
  LS_FOR_EACH_SWITCH (sw, switches)
    ls_json_writer_put_int (writer, NULL, sw + 1);
  ls_json_writer_close (writer);
}

static void
write_screen (LsJsonWriter *writer, LsProject *project, gpointer screen)
{
  LsPage *pages[LS_MAX_SWITCHES];

  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    pages[sw] = ls_screen_get_page (screen, sw);
  write_page_links (writer, project, pages);
  if (ls_screen_has_remember (screen))
    write_switch_list (writer, "remember", ls_screen_get_remember (screen));
  if (ls_screen_get_keep (screen) != 0)
    write_switch_list (writer, "keep", ls_screen_get_keep (screen));
  if (ls_screen_get_resets (screen) != 0)
    write_switch_list (writer, "resets", ls_screen_get_resets (screen));
}

static void
write_font (LsJsonWriter *writer, LsProject *project, gpointer font)
{
  ls_legend_json_write_font (writer, font);
}

static void
write_style (LsJsonWriter *writer, LsProject *project, gpointer style)
{
  ls_style_json_write (writer, style);
}

static void
write_scenario (LsJsonWriter *writer, LsProject *project, gpointer scenario)
{
  guint count;
  const LsScenarioStep *steps = ls_scenario_get_steps (scenario, &count);

  ls_json_writer_open_list (writer, "steps", LS_JSON_BLOCK);
  for (guint i = 0; i < count; i++)
    {
      g_autofree char *step = ls_step_to_string (steps[i].step);

      ls_json_writer_open_object (writer, NULL, LS_JSON_INLINE);
      ls_json_writer_put_string (writer, "step", step);
      write_page_links (writer, project, steps[i].expected);
      ls_json_writer_put_extra (writer, steps[i].extra);
      ls_json_writer_close (writer);
    }
  ls_json_writer_close (writer);
}

static void
write_list (LsJsonWriter *writer, LsProject *project, const char *key, LsList *list,
            LsJsonFlow flow, WriteFunc write_item)
{
  ls_json_writer_open_list (writer, key, LS_JSON_BLOCK);
  for (guint i = 0; i < ls_list_get_length (list); i++)
    {
      LsObject *item = ls_list_get (list, i);

      ls_json_writer_open_object (writer, NULL, flow);
      ls_json_writer_put_string (writer, "name", ls_object_get_name (item));
      write_item (writer, project, item);
      ls_json_writer_put_extra (writer, ls_object_get_extra (item));
      ls_json_writer_close (writer);
    }
  ls_json_writer_close (writer);
}

static void
write_optional_list (LsJsonWriter *writer, LsProject *project, const char *key, LsList *list,
                     WriteFunc write_item)
{
  if (ls_list_get_length (list) > 0)
    write_list (writer, project, key, list, LS_JSON_BLOCK, write_item);
}

static void
write_setting (LsJsonWriter *writer, const LsSettingSpec *spec, int value)
{
  switch (spec->type)
    {
    case LS_SETTING_FLAG:
      ls_json_writer_put_boolean (writer, spec->key, value);
      break;
    case LS_SETTING_NUMBER:
      ls_json_writer_put_int (writer, spec->key, CLAMP (value, spec->minimum, spec->maximum));
      break;
    case LS_SETTING_COLOR:
      ls_json_writer_put_color (writer, spec->key, value);
      break;
    case LS_SETTING_CHOICE:
      for (const LsSettingChoice *choice = spec->choices; choice->id != NULL; choice++)
        if (choice->value == value)
          ls_json_writer_put_string (writer, spec->key, choice->id);
      break;
    }
}

static void
write_settings (LsJsonWriter *writer, LsProject *project)
{
  const LsController *controller = ls_project_get_controller (project);
  LsSettings *settings = ls_project_get_settings (project);
  const char *extra = ls_object_get_extra (LS_OBJECT (settings));
  gboolean any = extra != NULL;

  for (guint i = 0; i < controller->n_settings; i++)
    any |= ls_settings_has (settings, controller->settings[i].key);
  if (!any)
    return;
  ls_json_writer_open_object (writer, "settings", LS_JSON_BLOCK);
  for (guint i = 0; i < controller->n_settings; i++)
    if (ls_settings_has (settings, controller->settings[i].key))
      write_setting (writer, &controller->settings[i],
                     ls_settings_get (settings, &controller->settings[i]));
  ls_json_writer_put_extra (writer, extra);
  ls_json_writer_close (writer);
}

static void
write_switch_reports (LsJsonWriter *writer, LsSettings *settings, LsReportKind kind)
{
  SwitchMap map = { ls_switch_report_keys[kind], LS_JSON_BLOCK };

  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    {
      g_autoptr (GBytes) report = ls_settings_dup_report (settings, sw, kind);

      if (report != NULL)
        ls_json_writer_put_bytes (writer, next_switch_key (writer, &map, sw), report);
    }
  if (map.open)
    ls_json_writer_close (writer);
}

GBytes *
ls_project_file_serialize (LsProject *project)
{
  g_autoptr (LsJsonWriter) writer = ls_json_writer_new ();
  char *text;

  ls_json_writer_open_object (writer, NULL, LS_JSON_BLOCK);
  ls_json_writer_put_int (writer, "format", LS_PROJECT_FORMAT);
  ls_json_writer_put_string (writer, "controller", ls_project_get_controller (project)->id);
  ls_json_writer_put_int (writer, "switches", ls_project_get_switches (project));
  ls_json_writer_put_int (writer, "columns", ls_project_get_columns (project));
  ls_plate_json_write (writer, project);
  ls_json_writer_put_string (writer, "start", get_name (ls_project_get_start (project)));
  if (ls_project_is_hosted (project))
    ls_json_writer_put_boolean (writer, "hosted", TRUE);
  if (ls_project_get_matches_fonts (project))
    ls_json_writer_put_boolean (writer, "match_fonts", TRUE);
  write_settings (writer, project);
  for (LsReportKind kind = 0; kind < LS_N_REPORTS; kind++)
    write_switch_reports (writer, ls_project_get_settings (project), kind);
  write_optional_list (writer, project, "styles", ls_project_get_styles (project), write_style);
  write_list (writer, project, "screens", ls_project_get_screens (project), LS_JSON_INLINE,
              write_screen);
  write_list (writer, project, "pages", ls_project_get_pages (project), LS_JSON_BLOCK, write_page);
  write_optional_list (writer, project, "fonts", ls_project_get_fonts (project), write_font);
  write_optional_list (writer, project, "typefaces", ls_project_get_typefaces (project),
                       write_font);
  write_optional_list (writer, project, "scenarios", ls_project_get_scenarios (project),
                       write_scenario);
  ls_json_writer_put_extra (writer, ls_object_get_extra (LS_OBJECT (project)));
  ls_json_writer_close (writer);
  text = ls_json_writer_steal (writer);
  return g_bytes_new_take (text, strlen (text));
}

gboolean
ls_project_file_save (LsProject *project, const char *path, GError **error)
{
  g_autoptr (GBytes) contents = ls_project_file_serialize (project);

  return ls_file_write (path, contents, error);
}
