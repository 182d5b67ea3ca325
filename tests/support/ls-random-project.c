#include "support/ls-random-project.h"

#include "base/ls-color.h"
#include "device/ls-compile.h"
#include "model/ls-trigger.h"

#define MAX_TIMED_PAGES 12
/* The least whole number of milliseconds that the Dev Kit-2's timer can count. */
#define KIT2_TIME_MS 369

typedef struct
{
  GRand *rand;
  const LsController *controller;
  LsProject *project;
  guint shared_ms; /* where all animations share a clock; or 0 */
  gboolean only_first_switch_has_timer;
} Maker;

static guint
roll (Maker *self, guint n)
{
  return g_rand_int_range (self->rand, 0, n);
}

static gboolean
one_in (Maker *self, guint n)
{
  return roll (self, n) == 0;
}

static gboolean
can (Maker *self, LsCapabilities capability)
{
  return (self->controller->can & capability) != 0;
}

static LsImage *
make_noise (Maker *self, LsImage *image)
{
  for (guint i = 0; i < 40; i++)
    {
      int x = roll (self, ls_image_get_width (image));
      int y = roll (self, ls_image_get_height (image));

      ls_image_set_pixel (image, x, y,
                          ls_image_get_kind (image) == LS_PIXELS_MONO
                              ? LS_COLOR_BLACK
                              : ls_color_from_bgr565 (roll (self, 0x10000)));
    }
  return image;
}

static GBytes *
make_report (Maker *self)
{
  guint8 data[15];
  gsize length = 1 + roll (self, sizeof data);

  for (gsize i = 0; i < length; i++)
    data[i] = 1 + roll (self, 255);
  return g_bytes_new (data, length);
}

static LsLight
make_light (Maker *self)
{
  LsLight light = LS_LIGHT_STEADY (LS_COLOR_WHITE);

  if (self->controller->n_colors == 0)
    return light;
  light.color = self->controller->colors[roll (self, self->controller->n_colors)];
  light.blink = self->controller->colors[roll (self, self->controller->n_colors)];
  light.blinks = one_in (self, 4);
  light.inverse = one_in (self, 6);
  return ls_controller_fit_light (self->controller, light);
}

static void
add_page (Maker *self, guint index)
{
  g_autofree char *name = g_strdup_printf ("Page %u", index + 1);
  gboolean has_two_sizes = ls_controller_get_other_display (self->controller) != NULL;
  guint sw = has_two_sizes ? index % 2 : 0;
  LsPage *page = ls_project_add_page_for (self->project, name, sw);
  g_autoptr (GPtrArray) frames = ls_image_array_new ();
  guint n_frames = 1;

  /* The first page is still, so that every switch has something that it can show. */
  if (can (self, LS_CAN_ANIMATE) && index > 0 && index <= MAX_TIMED_PAGES && one_in (self, 2))
    {
      n_frames = self->shared_ms != 0 ? 2u << roll (self, 3) : 1 + roll (self, 3);
      ls_page_set_frame_ms (page, self->shared_ms != 0 ? self->shared_ms
                                  : self->only_first_switch_has_timer
                                      ? KIT2_TIME_MS * (1 + roll (self, 2))
                                      : 100 * (1 + roll (self, 6)));
    }
  while (frames->len < n_frames)
    g_ptr_array_add (
        frames,
        make_noise (self, ls_display_new_image (ls_controller_get_display (self->controller, sw))));
  ls_page_set_drawing (page, frames);
  ls_page_set_light (page, make_light (self));

  for (LsReportKind kind = 0; can (self, LS_CAN_REPORT_STRINGS) && kind < LS_N_REPORTS; kind++)
    {
      g_autoptr (GBytes) report = one_in (self, 12) ? make_report (self) : NULL;

      ls_page_set_report (page, kind, report);
    }
  if (can (self, LS_CAN_STEP_BRIGHTNESS) && one_in (self, 8))
    ls_page_set_brightness_step (page, one_in (self, 2) ? LS_BRIGHTNESS_UP : LS_BRIGHTNESS_DOWN);
}

static gpointer
pick (Maker *self, LsList *list)
{
  return ls_list_get (list, roll (self, ls_list_get_length (list)));
}

static LsPage *
pick_page (Maker *self, guint sw)
{
  LsPage *page;

  do
    page = pick (self, ls_project_get_pages (self->project));
  while ((self->only_first_switch_has_timer && sw > 0 && ls_page_get_frame_ms (page) != 0)
         || !ls_display_takes (ls_controller_get_display (self->controller, sw),
                               ls_page_get_frame (page, 0)));
  return page;
}

static void
add_action (Maker *self, LsPage *page, LsTrigger trigger)
{
  LsPage *targets[LS_MAX_SWITCHES] = { NULL };
  LsScreen *screen = one_in (self, 2) ? pick (self, ls_project_get_screens (self->project)) : NULL;

  for (guint i = roll (self, 3) + (screen == NULL); i > 0; i--)
    {
      guint sw = roll (self, ls_project_get_switches (self->project));

      targets[sw] = pick_page (self, sw);
    }

  g_autoptr (LsAction) action = ls_action_new (screen, targets, NULL);
  ls_page_set_action (page, trigger, action);
}

static void
add_links (Maker *self)
{
  LsList *pages = ls_project_get_pages (self->project);
  LsList *screens = ls_project_get_screens (self->project);

  for (guint i = roll (self, 4); i > 0; i--)
    ls_project_add_screen (self->project, "Screen");
  for (guint i = 0; i < ls_list_get_length (screens); i++)
    for (guint sw = 0; sw < ls_project_get_switches (self->project); sw++)
      if (!one_in (self, 5))
        ls_screen_set_page (ls_list_get (screens, i), sw, pick_page (self, sw));
  ls_project_set_start (self->project, pick (self, screens));

  for (guint i = 0; i < ls_list_get_length (pages); i++)
    {
      LsPage *page = ls_list_get (pages, i);

      if (!one_in (self, 6))
        add_action (self, page, LS_TRIGGER_PRESS);
      for (LsContact contact = LS_CONTACT_TOP; contact < LS_N_CONTACTS; contact++)
        if (ls_controller_has_contact (self->controller, 0, contact) && !one_in (self, 3))
          add_action (self, page, ls_trigger_of_contact (contact));
      if (can (self, LS_CAN_TIME_OUT) && ls_page_get_frame_ms (page) != 0 && !one_in (self, 3))
        add_action (self, page, LS_TRIGGER_TIMER);
    }
}

/* Which pins are possible is up to the controller, so each is tried. */
static void
add_pins (Maker *self)
{
  for (guint i = roll (self, 3); i > 0; i--)
    {
      LsPage *page = pick (self, ls_project_get_pages (self->project));

      ls_page_set_address (page, 1 + roll (self, MIN (self->controller->max_address, 1000)));

      g_autoptr (LsMemory) memory = ls_compile (self->project);
      if (!ls_memory_check_sound (memory, NULL))
        ls_page_set_address (page, LS_ADDRESS_NONE);
    }
}

static void
add_settings (Maker *self)
{
  static const char *const keys[] = { "beep", "report_press", "report_release", "act_on_release" };
  LsSettings *settings = ls_project_get_settings (self->project);

  for (guint i = 0; i < G_N_ELEMENTS (keys); i++)
    {
      const LsSettingSpec *spec = ls_controller_find_setting (self->controller, keys[i]);

      if (spec != NULL && one_in (self, 5))
        ls_settings_set (settings, spec, !spec->fallback);
    }
  for (LsReportKind kind = 0; can (self, LS_CAN_REPORT_STRINGS) && kind < LS_N_REPORTS; kind++)
    {
      g_autoptr (GBytes) report = one_in (self, 4) ? make_report (self) : NULL;

      ls_settings_set_report (settings, roll (self, ls_project_get_switches (self->project)), kind,
                              report);
    }
}

static void
add_font (Maker *self, const LsFontSlot *slot)
{
  g_autoptr (LsFont) font = ls_font_new (slot->id, slot->height);
  g_autoptr (LsImage) image =
      make_noise (self, ls_image_new (LS_PIXELS_MONO, slot->width, slot->height));
  gunichar code = slot->first_code + roll (self, slot->last_code - slot->first_code + 1);

  ls_font_put_glyphs (font, &(LsGlyph){ code, image, 0, slot->box_width }, 1);
  ls_list_append (ls_project_get_fonts (self->project), font);
}

LsProject *
ls_random_project (const LsController *controller, guint32 seed, guint max_pages)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
  Maker self = { .rand = rand, .controller = controller };
  guint most = one_in (&self, 3) ? controller->max_switches : MIN (controller->max_switches, 4);

  self.project =
      ls_project_new (controller, g_rand_int_range (rand, controller->min_switches, most + 1));
  self.shared_ms = g_str_equal (controller->id, "is-c1603") ? 100 * (1 + roll (&self, 5)) : 0;
  self.only_first_switch_has_timer = g_str_equal (controller->id, "is-dev-kit-2");

  guint n_pages = 1 + roll (&self, max_pages);
  if (ls_controller_get_other_display (controller) != NULL)
    n_pages = MAX (n_pages, 2);
  for (guint i = 0; i < n_pages; i++)
    add_page (&self, i);
  add_links (&self);
  add_pins (&self);
  add_settings (&self);
  for (guint i = 0; i < controller->n_fonts; i++)
    if (one_in (&self, 4))
      add_font (&self, &controller->fonts[i]);
  return self.project;
}

LsStep
ls_random_step (GRand *rand, guint n_switches)
{
  static const LsStepKind kinds[] = { LS_STEP_TAP,  LS_STEP_TAP,  LS_STEP_TAP, LS_STEP_TAP,
                                      LS_STEP_DOWN, LS_STEP_UP,   LS_STEP_UP,  LS_STEP_UP,
                                      LS_STEP_WAIT, LS_STEP_WAIT, LS_STEP_WAIT };
  LsStep step = { .kind = kinds[g_rand_int_range (rand, 0, G_N_ELEMENTS (kinds))] };

  if (step.kind == LS_STEP_WAIT)
    step.ms = g_rand_int_range (rand, 1, 1500);
  else
    step.sw = g_rand_int_range (rand, 0, n_switches);
  return step;
}
