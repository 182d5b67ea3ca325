#include "device/ls-compiler.h"
#include "model/ls-mounting.h"
#include "model/ls-template.h"
#include "model/ls-trigger.h"

static gboolean
lacks (LsCompiler *self, LsCapabilities capability)
{
  return (ls_project_get_capabilities (self->project) & capability) == 0;
}

static void
check_time (LsCompiler *self, const LsBlock *block)
{
  const char *name = ls_compiler_get_block_name (block);

  if (lacks (self, LS_CAN_ANIMATE) && ls_compiler_count_frames (block) > 1)
    ls_compiler_refuse (self, block,
                        _ ("Page “%s” has several frames, but the %s cannot animate. Keep one "
                           "frame, or change to a controller with timers."),
                        name, self->controller->name);
  if (lacks (self, LS_CAN_TIME_OUT) && ls_page_get_action (block->page, LS_TRIGGER_TIMER) != NULL)
    ls_compiler_refuse (self, block,
                        _ ("Page “%s” acts after a time, but the %s acts only on presses. Remove "
                           "its “after” action, or change to a controller with timers."),
                        name, self->controller->name);
}

static gboolean
misuses (LsCompiler *self, const LsBlock *block, LsTrigger trigger)
{
  return ls_page_get_action (block->page, trigger) != NULL
         && !ls_trigger_is_offered (trigger, self->project);
}

static void
check_contacts (LsCompiler *self, const LsBlock *block)
{
  const char *name = ls_compiler_get_block_name (block);

  if (misuses (self, block, LS_TRIGGER_TOP))
    ls_compiler_refuse (self, block,
                        _ ("Page “%s” acts on a press at the top, but the %s has no rocker. Remove "
                           "its “press_top” action, or change to a controller with a rocker."),
                        name, self->controller->name);
  if (misuses (self, block, LS_TRIGGER_BOTTOM))
    ls_compiler_refuse (self, block,
                        _ ("Page “%s” acts on a press at the bottom, but the %s has no rocker. "
                           "Remove its “press_bottom” action, or change to a controller with a "
                           "rocker."),
                        name, self->controller->name);
  if (misuses (self, block, LS_TRIGGER_HOLD))
    ls_compiler_refuse (self, block,
                        _ ("Page “%s” acts when it is held, but the %s cannot tell a hold from a "
                           "press. Remove the “hold” action."),
                        name, self->controller->name);
}

static void
check_light (LsCompiler *self, const LsBlock *block)
{
  const char *name = ls_compiler_get_block_name (block);
  LsLight light = ls_page_get_light (block->page);

  if (lacks (self, LS_CAN_BLINK) && light.blinks && light.blink != light.color)
    ls_compiler_refuse (self, block,
                        _ ("Page “%s” blinks, but the %s cannot. Remove its blink colour."), name,
                        self->controller->name);
  else if (self->controller->n_colors == 0 && light.color != LS_COLOR_WHITE)
    ls_compiler_report (self, LS_SEVERITY_WARNING, LS_FINDING_UNSUPPORTED, block,
                        _ ("Page “%s” has a backlight colour, but the %s has no backlight. Paint "
                           "the colour into the legend instead."),
                        name, self->controller->name);
  if (lacks (self, LS_CAN_INVERSE) && light.inverse)
    ls_compiler_refuse (self, block,
                        _ ("Page “%s” is shown inverse, but the %s has no inverse mode. Invert its "
                           "pixels instead."),
                        name, self->controller->name);
  if (lacks (self, LS_CAN_STEP_BRIGHTNESS)
      && ls_page_get_brightness_step (block->page) != LS_BRIGHTNESS_KEEP)
    ls_compiler_refuse (self, block,
                        _ ("Page “%s” changes the brightness, but on the %s a page cannot. Remove "
                           "its brightness step."),
                        name, self->controller->name);
}

static void
check_page_reports (LsCompiler *self, const LsBlock *block)
{
  if (lacks (self, LS_CAN_REPORT_STRINGS)
      && (ls_page_get_report (block->page, LS_REPORT_PRESS) != NULL
          || ls_page_get_report (block->page, LS_REPORT_RELEASE) != NULL))
    ls_compiler_refuse (self, block,
                        _ ("Page “%s” has a report string, but the %s cannot send one. Remove the "
                           "string."),
                        ls_compiler_get_block_name (block), self->controller->name);
}

static void
check_switch_reports (LsCompiler *self)
{
  LsSettings *settings = ls_project_get_settings (self->project);

  for (guint sw = 0; lacks (self, LS_CAN_REPORT_STRINGS) && sw < self->n_switches; sw++)
    {
      g_autoptr (GBytes) press = ls_settings_dup_report (settings, sw, LS_REPORT_PRESS);
      g_autoptr (GBytes) release = ls_settings_dup_report (settings, sw, LS_REPORT_RELEASE);

      if (press != NULL || release != NULL)
        ls_compiler_refuse (self, NULL,
                            _ ("Switch %u has a report string, but the %s cannot send one. Remove "
                               "the string."),
                            sw + 1, self->controller->name);
    }
}

static void
check_targets (LsCompiler *self, const LsBlock *block)
{
  for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
    {
      LsAction *action = ls_page_get_action (block->page, trigger);

      for (guint sw = self->n_switches; action != NULL && sw < LS_MAX_SWITCHES; sw++)
        if (ls_action_get_page (action, sw) != NULL)
          {
            ls_compiler_report (self, LS_SEVERITY_WARNING, LS_FINDING_BEYOND_PANEL, block,
                                _ ("Page “%s” changes switch %u, but the panel ends at switch %u. "
                                   "Choose another switch, or make the panel larger."),
                                ls_compiler_get_block_name (block), sw + 1, self->n_switches);
            return;
          }
    }
}

static void
check_mounting (LsCompiler *self, LsMounting *mounting, const LsBlock *block)
{
  int misfit = ls_mounting_find_misfit (mounting, block->page);
  const LsDisplay *drawn, *needed;
  guint home;

  if (misfit < 0)
    return;
  home = ls_mounting_find_home (mounting, block->page);
  drawn = ls_project_get_display (self->project, block->page);
  needed = ls_project_get_switch_display (self->project, misfit);
  if (ls_mounting_has_shape (mounting, block->page, home))
    ls_compiler_report (self, LS_SEVERITY_ERROR, LS_FINDING_MOUNTING, block,
                        _ ("Page “%s” shows on switches %u and %u, which are turned differently, "
                           "and can be upright on only one. Give each its own copy of the page, as "
                           "Fit Legends in Front Plate does."),
                        ls_compiler_get_block_name (block), home + 1, (guint) misfit + 1);
  else
    ls_compiler_report (self, LS_SEVERITY_ERROR, LS_FINDING_MOUNTING, block,
                        _ ("Page “%s” is drawn %d×%d, but switch %u is mounted to show %d×%d. Draw "
                           "it in that size, or use Fit Legends in Front Plate."),
                        ls_compiler_get_block_name (block), drawn->width, drawn->height,
                        (guint) misfit + 1, needed->width, needed->height);
}

static void
check_size (LsCompiler *self, LsMounting *mounting, const LsBlock *block)
{
  const LsDisplay *drawn, *shown;
  const LsText *text;

  if (block->fitted == NULL
      || (ls_compiler_count_frames (block) == 1
          && ls_image_is_blank (ls_page_get_frame (block->page, 0))))
    return;
  drawn = ls_project_get_display (self->project, block->page);
  shown = ls_project_get_display (self->project, block->fitted);
  text = ls_page_get_text (block->fitted);
  if (ls_template_is_live (text))
    {
      ls_compiler_report (
          self, LS_SEVERITY_ERROR, LS_FINDING_MOUNTING, block,
          _ ("Page “%s” has values, which are drawn %d×%d, and is put on a switch of "
             "another size. Give that switch its own page, as Fit Legends in Front "
             "Plate does."),
          ls_compiler_get_block_name (block), drawn->width, drawn->height);
      return;
    }
  ls_compiler_report (
      self, text != NULL && text->overflows ? LS_SEVERITY_WARNING : LS_SEVERITY_NOTE,
      LS_FINDING_MOUNTING, block,
      _ ("Page “%s” is drawn %d×%d, so switch %d shows it fitted to %d×%d. To see and edit that "
         "legend, give the switch its own page, as Fit Legends in Front Plate does."),
      ls_compiler_get_block_name (block), drawn->width, drawn->height,
      ls_switch_set_first (ls_mounting_get_strangers (mounting, block->page)) + 1, shown->width,
      shown->height);
}

static void
check_screen (LsCompiler *self, LsScreen *screen)
{
  for (guint sw = self->n_switches; sw < LS_MAX_SWITCHES; sw++)
    {
      const LsBlock *block = ls_compiler_get_block (self, ls_screen_get_page (screen, sw));

      if (block == NULL)
        continue;

      LsFinding *finding = ls_compiler_report (
          self, LS_SEVERITY_WARNING, LS_FINDING_BEYOND_PANEL, block,
          _ ("Screen “%s” puts page “%s” on switch %u, but the panel ends at switch %u. Move the "
             "page, or make the panel larger."),
          ls_screen_get_name (screen), ls_compiler_get_block_name (block), sw + 1,
          self->n_switches);
      finding->screen = g_strdup (ls_screen_get_name (screen));
      return;
    }
}

static void
check_font (LsCompiler *self, LsFont *font)
{
  const LsFontSlot *slot = NULL;
  guint n_glyphs;
  const LsGlyph *glyphs = ls_font_get_glyphs (font, &n_glyphs);

  for (guint i = 0; i < self->controller->n_fonts; i++)
    if (g_str_equal (self->controller->fonts[i].id, ls_font_get_name (font)))
      slot = &self->controller->fonts[i];

  if (n_glyphs == 0)
    return;
  if (slot == NULL)
    ls_compiler_report (self, LS_SEVERITY_WARNING, LS_FINDING_UNSUPPORTED, NULL,
                        _ ("The %s has no user font “%s”, so that font is not downloaded. Remove "
                           "it from the project."),
                        self->controller->name, ls_font_get_name (font));
  else if (glyphs[0].code < slot->first_code || glyphs[n_glyphs - 1].code > slot->last_code)
    ls_compiler_report (self, LS_SEVERITY_WARNING, LS_FINDING_UNSUPPORTED, NULL,
                        _ ("User font “%s” has characters outside %02X to %02X, which the %s "
                           "cannot store. Remove them."),
                        slot->id, slot->first_code, slot->last_code, self->controller->name);
}

void
ls_compiler_check_support (LsCompiler *self)
{
  LsList *screens = ls_project_get_screens (self->project);
  LsList *fonts = ls_project_get_fonts (self->project);
  g_autoptr (LsMounting) mounting = ls_mounting_new (self->project);

  for (guint i = 0; i < self->n_pages; i++)
    {
      check_time (self, &self->blocks[i]);
      check_contacts (self, &self->blocks[i]);
      check_light (self, &self->blocks[i]);
      check_page_reports (self, &self->blocks[i]);
      check_targets (self, &self->blocks[i]);
      check_mounting (self, mounting, &self->blocks[i]);
      check_size (self, mounting, &self->blocks[i]);
    }
  for (guint i = 0; i < ls_list_get_length (screens); i++)
    check_screen (self, ls_list_get (screens, i));
  for (guint i = 0; i < ls_list_get_length (fonts); i++)
    check_font (self, ls_list_get (fonts, i));
  check_switch_reports (self);
  ls_compiler_check_values (self);
}
