#include "edit/ls-convert.h"

#include <glib/gi18n.h>

#include "edit/ls-key.h"
#include "edit/ls-refit.h"
#include "edit/ls-remount.h"
#include "edit/ls-shade.h"
#include "model/ls-controller.h"
#include "model/ls-mounting.h"
#include "model/ls-trigger.h"
#include "raster/paint/ls-transform.h"

static const LsController *
get_controller (LsProject *project)
{
  return ls_project_get_controller (project);
}

static gboolean
lacks (LsProject *project, LsCapabilities capability)
{
  return (ls_project_get_capabilities (project) & capability) == 0;
}

static void
trim_actions (LsProject *project, LsPage *page, GPtrArray *losses)
{
  for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
    for (guint sw = get_controller (project)->max_switches; sw < LS_MAX_SWITCHES; sw++)
      if (ls_action_get_page (ls_page_get_action (page, trigger), sw) != NULL)
        {
          g_autoptr (LsAction) rest =
              ls_action_with_page (ls_page_get_action (page, trigger), sw, NULL);

          ls_page_set_action (page, trigger, rest);
          ls_findings_warn_of (losses, _ ("Actions on switches that no longer exist are removed"),
                               ls_page_get_name (page));
        }
}

static void
trim_triggers (LsProject *project, LsPage *page, GPtrArray *losses)
{
  static const struct
  {
    LsTrigger trigger;
    const char *loss;
  } optional[] = {
    { LS_TRIGGER_TOP, N_ ("Actions of a rocker’s top are removed") },
    { LS_TRIGGER_BOTTOM, N_ ("Actions of a rocker’s bottom are removed") },
    { LS_TRIGGER_HOLD, N_ ("Hold actions are removed") },
  };

  for (guint i = 0; i < G_N_ELEMENTS (optional); i++)
    if (ls_page_get_action (page, optional[i].trigger) != NULL
        && !ls_trigger_is_offered (optional[i].trigger, project))
      {
        ls_page_set_action (page, optional[i].trigger, NULL);
        ls_findings_warn_of (losses, _ (optional[i].loss), ls_page_get_name (page));
      }
}

static void
trim_page (LsProject *project, LsPage *page, GPtrArray *losses)
{
  const char *name = ls_page_get_name (page);

  if (lacks (project, LS_CAN_ANIMATE) && ls_page_get_drawing (page)->len > 1)
    {
      ls_page_keep_first_frame (page);
      ls_findings_warn_of (losses, _ ("Animations keep only their first frame"), name);
    }
  if (lacks (project, LS_CAN_TIME_OUT) && ls_page_get_action (page, LS_TRIGGER_TIMER) != NULL)
    {
      ls_page_set_action (page, LS_TRIGGER_TIMER, NULL);
      ls_findings_warn_of (losses, _ ("Timed actions are removed"), name);
    }
  if (lacks (project, LS_CAN_STEP_BRIGHTNESS)
      && ls_page_get_brightness_step (page) != LS_BRIGHTNESS_KEEP)
    {
      ls_page_set_brightness_step (page, LS_BRIGHTNESS_KEEP);
      ls_findings_warn_of (losses, _ ("Brightness steps are removed"), name);
    }
  for (LsReportKind kind = 0; lacks (project, LS_CAN_REPORT_STRINGS) && kind < LS_N_REPORTS; kind++)
    if (ls_page_get_report (page, kind) != NULL)
      {
        ls_page_set_report (page, kind, NULL);
        ls_page_set_repeats (page, FALSE);
        ls_findings_warn_of (losses, _ ("Report strings are removed"), name);
      }
  trim_triggers (project, page, losses);
  trim_actions (project, page, losses);
}

static void
trim_screen (LsProject *project, LsScreen *screen, GPtrArray *losses)
{
  for (guint sw = get_controller (project)->max_switches; sw < LS_MAX_SWITCHES; sw++)
    if (ls_screen_get_page (screen, sw) != NULL)
      {
        ls_screen_set_page (screen, sw, NULL);
        ls_findings_warn_of (losses, _ ("Screens lose the switches that no longer exist"),
                             ls_screen_get_name (screen));
      }
}

static void
trim_scenario (LsProject *project, LsScenario *scenario, GPtrArray *losses)
{
  guint n_switches = ls_project_get_switches (project), n_steps;
  const LsScenarioStep *old = ls_scenario_get_steps (scenario, &n_steps);
  g_autofree LsScenarioStep *steps = g_memdup2 (old, n_steps * sizeof *old);

  for (guint i = 0; i < n_steps; i++)
    {
      gboolean lacks_switch = steps[i].step.kind != LS_STEP_WAIT && steps[i].step.sw >= n_switches;

      if (lacks_switch || !ls_step_check_contact (steps[i].step, get_controller (project), NULL))
        {
          ls_findings_warn_of (
              losses,
              lacks_switch ? _ ("Scenarios that press a missing switch are removed")
                           : _ ("Scenarios that press a rocker’s top or bottom are removed"),
              ls_scenario_get_name (scenario));
          ls_list_remove (ls_project_get_scenarios (project), scenario);
          return;
        }
      for (guint sw = n_switches; sw < LS_MAX_SWITCHES; sw++)
        steps[i].expected[sw] = NULL;
    }
  ls_scenario_set_steps (scenario, steps, n_steps);
}

/* A setting carries over where the new controller has one of that key. */
static void
convert_settings (LsProject *project, const LsController *from, GPtrArray *losses)
{
  LsSettings *settings = ls_project_get_settings (project);

  for (const LsSettingSpec *old = from->settings; old < from->settings + from->n_settings; old++)
    {
      const LsSettingSpec *spec = ls_controller_find_setting (get_controller (project), old->key);
      int value = ls_settings_get (settings, old);

      if (spec != NULL && spec->type == old->type && value >= spec->minimum
          && value <= spec->maximum)
        continue;
      ls_settings_unset (settings, old->key);
      if (value != old->fallback)
        ls_findings_warn_of (losses, _ ("Settings are dropped"), _ (old->label));
    }

  for (guint sw = 0; lacks (project, LS_CAN_REPORT_STRINGS) && sw < LS_MAX_SWITCHES; sw++)
    for (LsReportKind kind = 0; kind < LS_N_REPORTS; kind++)
      {
        g_autoptr (GBytes) report = ls_settings_dup_report (settings, sw, kind);
        g_autofree char *name = g_strdup_printf (_ ("Switch %u"), sw + 1);

        if (report == NULL)
          continue;
        ls_settings_set_report (settings, sw, kind, NULL);
        ls_findings_warn_of (losses, _ ("Report strings are removed"), name);
      }
}

static guint
count_ink (LsImage *image)
{
  gsize length;
  const guint8 *pixels = ls_image_get_data (image, &length);
  guint count = 0;

  for (gsize i = 0; i < length; i++)
    count += pixels[i];
  return count;
}

/* Each glyph keeps its top left corner. */
static void
copy_font (LsProject *project, LsFont *old, const LsFontSlot *slot, GPtrArray *losses)
{
  g_autoptr (LsFont) font = ls_font_new (slot->id, slot->height);
  guint n_glyphs;
  const LsGlyph *glyphs = ls_font_get_glyphs (old, &n_glyphs);

  for (guint i = 0; i < n_glyphs; i++)
    {
      g_autoptr (LsImage) image =
          ls_transform_crop (glyphs[i].image, (LsRect){ 0, 0, slot->width, slot->height });
      gboolean has_room = glyphs[i].code >= slot->first_code && glyphs[i].code <= slot->last_code;

      if (has_room)
        ls_font_put_glyphs (font, &(LsGlyph){ glyphs[i].code, image, 0, slot->box_width }, 1);
      if (!has_room || count_ink (image) != count_ink (glyphs[i].image))
        ls_findings_warn_of (losses,
                             _ ("User fonts lose the characters and pixels that do not fit"),
                             ls_font_get_name (old));
    }
  ls_list_append (ls_project_get_fonts (project), font);
}

/* The small font becomes the small one, and the large one the large one. */
static void
convert_fonts (LsProject *project, const LsController *from, GPtrArray *losses)
{
  const LsController *to = get_controller (project);
  LsList *fonts = ls_project_get_fonts (project);

  for (guint i = 0; from->fonts != to->fonts && i < from->n_fonts; i++)
    {
      LsFont *old = ls_list_find (fonts, from->fonts[i].id);

      if (old == NULL)
        continue;
      if (i < to->n_fonts)
        copy_font (project, old, &to->fonts[i], losses);
      else
        ls_findings_warn_of (losses, _ ("User fonts are removed"), ls_font_get_name (old));
      ls_list_remove (fonts, old);
    }
}

static LsSwitchSet
find_other_size (LsProject *project)
{
  LsSwitchSet switches = 0;

  for (guint sw = 0; sw < ls_project_get_switches (project); sw++)
    if (!ls_display_is_like (ls_project_get_switch_display (project, sw),
                             ls_project_get_display (project, NULL)))
      switches |= ls_switch_set_of (sw);
  return switches;
}

/* A page has one size, and only a blank one suits any switch. */
static void
part_sizes (LsProject *project, GPtrArray *losses)
{
  g_autoptr (LsMounting) mounting = ls_mounting_new (project);
  LsList *pages = ls_project_get_pages (project);
  LsSwitchSet others = find_other_size (project);

  for (guint i = 0, count = ls_list_get_length (pages); others != 0 && i < count; i++)
    {
      LsPage *page = ls_list_get (pages, i);
      LsSwitchSet showers = ls_mounting_get_showers (mounting, page);

      if ((showers & others) == 0 || (showers & ~others) == 0
          || (ls_page_get_frames (page)->len == 1
              && ls_image_is_blank (ls_page_get_frame (page, 0))))
        continue;
      ls_remount_split (project, page, showers & others);
      ls_findings_warn_of (losses, _ ("Switches of different sizes get their own copy of a page"),
                           ls_page_get_name (page));
    }
}

/* Without colours, a key's states would look alike. */
static void
tell_states_apart (LsProject *project)
{
  LsList *screens = ls_project_get_screens (project);

  for (guint i = 0; i < ls_list_get_length (screens); i++)
    {
      g_autoptr (GPtrArray) keys = ls_key_list (project, ls_list_get (screens, i));

      for (guint k = 0; k < keys->len; k++)
        {
          const LsKey *key = keys->pdata[k];

          LS_FOR_EACH_SWITCH (sw, key->switches)
            if (ls_key_get_lit (key, sw) != NULL)
              ls_shade_tell_apart (project, ls_key_get_plain (key, sw), ls_key_get_lit (key, sw));
        }
    }
}

/* Everything but the pages' legends, backlights and addresses. */
static void
convert_structure (LsProject *project, const LsController *to, GPtrArray *losses)
{
  const LsController *from = get_controller (project);
  LsList *pages = ls_project_get_pages (project), *screens = ls_project_get_screens (project);
  LsList *scenarios = ls_project_get_scenarios (project);
  guint n_switches = CLAMP (ls_project_get_switches (project), to->min_switches, to->max_switches);
  guint columns = MIN (ls_project_get_columns (project), n_switches);

  if (from->needs_host)
    ls_project_set_hosted (project, TRUE);
  ls_project_set_controller (project, to);
  ls_project_set_switches (project, n_switches);
  ls_project_set_columns (project, columns);
  for (guint i = 0; i < ls_list_get_length (screens); i++)
    trim_screen (project, ls_list_get (screens, i), losses);
  for (guint i = 0; i < ls_list_get_length (pages); i++)
    trim_page (project, ls_list_get (pages, i), losses);
  for (guint i = ls_list_get_length (scenarios); i-- > 0;)
    trim_scenario (project, ls_list_get (scenarios, i), losses);
  convert_settings (project, from, losses);
  convert_fonts (project, from, losses);
  part_sizes (project, losses);
  if (to->adapt != NULL && !ls_project_is_hosted (project))
    to->adapt (project, losses);
}

void
ls_convert (LsProject *project, const LsController *controller, GPtrArray *losses)
{
  const LsController *from = get_controller (project);
  LsList *pages = ls_project_get_pages (project);
  g_autoptr (LsMounting) mounting = NULL;

  convert_structure (project, controller, losses);
  mounting = ls_mounting_new (project);
  for (guint i = 0; i < ls_list_get_length (pages); i++)
    {
      LsPage *page = ls_list_get (pages, i);
      int sw = ls_switch_set_first (ls_mounting_get_showers (mounting, page));

      ls_refit_page (project, page, from,
                     sw >= 0 ? ls_controller_get_display (controller, sw)
                             : ls_project_get_display (project, page),
                     losses);
    }
  if (!ls_shade_has_color (project))
    tell_states_apart (project);
}

void
ls_convert_set_hosted (LsProject *project, gboolean hosted)
{
  ls_history_begin (ls_project_get_history (project),
                    hosted ? _ ("Run from a Computer") : _ ("Run on the Controller"));
  ls_project_set_hosted (project, hosted);
  ls_history_end (ls_project_get_history (project));
}

void
ls_convert_drop_host (LsProject *project, GPtrArray *losses)
{
  LsList *pages = ls_project_get_pages (project);

  g_return_if_fail (!get_controller (project)->needs_host);

  ls_project_set_hosted (project, FALSE);
  for (guint i = 0; i < ls_list_get_length (pages); i++)
    trim_page (project, ls_list_get (pages, i), losses);
  if (get_controller (project)->adapt != NULL)
    get_controller (project)->adapt (project, losses);
}

void
ls_convert_follow (LsProject *project, LsProject *result)
{
  LsList *pages = ls_project_get_pages (project), *done = ls_project_get_pages (result);
  g_autoptr (GPtrArray) losses = ls_findings_new ();

  g_return_if_fail (ls_list_get_length (pages) <= ls_list_get_length (done));
  if (get_controller (project) == get_controller (result))
    return;

  ls_history_begin (ls_project_get_history (project), _ ("Change Controller"));
  ls_history_mark_complete (ls_project_get_history (project));
  convert_structure (project, get_controller (result), losses);
  g_assert (ls_list_get_length (pages) == ls_list_get_length (done));
  for (guint i = 0; i < ls_list_get_length (pages); i++)
    {
      LsPage *page = ls_list_get (pages, i), *model = ls_list_get (done, i);

      ls_page_set_text (page, NULL);
      ls_page_set_drawing (page, ls_page_get_drawing (model));
      ls_page_set_text (page, ls_page_get_text (model));
      ls_page_set_light (page, ls_page_get_light (model));
      ls_page_set_address (page, ls_page_get_address (model));
      ls_page_set_assigned (page, ls_page_get_assigned (model));
    }
  ls_history_end (ls_project_get_history (project));
}
