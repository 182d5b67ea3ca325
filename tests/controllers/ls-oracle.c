#include "controllers/ls-oracle.h"

#include "base/ls-hex.h"
#include "model/ls-trigger.h"

/* The manuals' rules for time and for reports. */
typedef enum
{
  RULES_C1603, /* one clock for all, which nothing restarts */
  RULES_C32,
  RULES_KIT2,
  RULES_CUXX,   /* with no host */
  RULES_ENGKIT, /* a timer for each switch, and a report of each new address */
  RULES_KIT7,   /* a press restarts both timers, and a held switch stops them */
} Rules;

typedef struct
{
  LsPage *page;
  guint period;  /* how many of the page's timer periods have passed */
  guint elapsed; /* of the present one, in milliseconds */
  gboolean is_new;
} Shown;

struct _LsOracle
{
  LsProject *project;
  Rules rules;
  Shown shown[LS_MAX_SWITCHES];
  LsSwitchSet down;
  gboolean is_closed[LS_N_CONTACTS]; /* of a rocker */
  guint now;
  GByteArray *sent;
};

static void
put (LsOracle *self, guint sw, LsPage *page)
{
  if (page != NULL)
    self->shown[sw] = (Shown){ page, .is_new = self->sent != NULL };
}

LsOracle *
ls_oracle_new (LsProject *project)
{
  LsOracle *self = g_new0 (LsOracle, 1);
  const char *id = ls_project_get_controller (project)->id;

  self->project = project;
  self->rules = g_str_equal (id, "is-c1603")          ? RULES_C1603
                : g_str_has_prefix (id, "is-c32")     ? RULES_C32
                : g_str_has_prefix (id, "is-eng-kit") ? RULES_ENGKIT
                : g_str_equal (id, "is-cuxx01")       ? RULES_CUXX
                : g_str_equal (id, "is-dev-kit-2")    ? RULES_KIT2
                                                      : RULES_KIT7;
  for (guint sw = 0; sw < ls_project_get_switches (project); sw++)
    put (self, sw, ls_screen_get_page (ls_project_get_start (project), sw));
  self->sent = g_byte_array_new ();
  return self;
}

void
ls_oracle_free (LsOracle *self)
{
  g_byte_array_unref (self->sent);
  g_free (self);
}

static gboolean
get_flag (LsOracle *self, const char *key, gboolean otherwise)
{
  const LsSettingSpec *spec =
      ls_controller_find_setting (ls_project_get_controller (self->project), key);

  return spec != NULL ? ls_settings_get (ls_project_get_settings (self->project), spec) : otherwise;
}

static void
send_byte (LsOracle *self, guint8 byte)
{
  g_byte_array_append (self->sent, &byte, 1);
}

static void
send_string (LsOracle *self, GBytes *string)
{
  if (string != NULL)
    g_byte_array_append (self->sent, g_bytes_get_data (string, NULL), g_bytes_get_size (string));
}

static void
act (LsOracle *self, LsAction *action)
{
  LsScreen *screen = ls_action_get_screen (action);

  for (guint sw = 0; sw < ls_project_get_switches (self->project); sw++)
    {
      put (self, sw, screen != NULL ? ls_screen_get_page (screen, sw) : NULL);
      put (self, sw, ls_action_get_page (action, sw));
    }
}

static void
report (LsOracle *self, guint sw, gboolean down)
{
  LsReportKind kind = down ? LS_REPORT_PRESS : LS_REPORT_RELEASE;
  g_autoptr (GBytes) own =
      ls_settings_dup_report (ls_project_get_settings (self->project), sw, kind);
  g_autofree char *mask =
      self->rules == RULES_CUXX
          ? g_strdup_printf ("P%c%04X", 'q' + sw / 16, (guint16) (self->down >> (sw / 16 * 16)))
          : g_strdup_printf ("P%08X", (guint) self->down);

  if (self->rules == RULES_C32 || self->rules == RULES_CUXX)
    g_byte_array_append (self->sent, (const guint8 *) mask, strlen (mask));
  else if (get_flag (self, down ? "report_press" : "report_release", TRUE))
    send_byte (self, (down ? 0x81 : self->rules == RULES_ENGKIT ? 0xc1 : 0xb1) + sw);
  send_string (self, own);
  if (self->shown[sw].page != NULL)
    send_string (self, ls_page_get_report (self->shown[sw].page, kind));
}

static gboolean
is_rocker (LsOracle *self)
{
  return ls_controller_has_contact (ls_project_get_controller (self->project), 0, LS_CONTACT_TOP);
}

/* Addresses are the compiler's choice, so 0000 stands for them. */
static void
report_new_addresses (LsOracle *self)
{
  for (guint sw = 0; self->rules == RULES_ENGKIT && sw < 2; sw++)
    if (self->shown[sw].is_new)
      {
        const guint8 bytes[] = { is_rocker (self) ? 0xfd : 0xff - sw, 0x00, 0x00 };

        g_byte_array_append (self->sent, bytes, sizeof bytes);
        self->shown[sw].is_new = FALSE;
      }
}

static void
rock (LsOracle *self, LsContact contact, gboolean down)
{
  guint from_top = contact == LS_CONTACT_TOP ? 0 : contact == LS_CONTACT_MIDDLE ? 1 : 2;

  if (self->is_closed[contact] == down)
    return;
  self->is_closed[contact] = down;
  send_byte (self, (down ? 0x91 : 0xb1) + from_top);
  if (down && self->shown[0].page != NULL)
    act (self, ls_page_get_action (self->shown[0].page, ls_trigger_of_contact (contact)));
}

static void
set_switch (LsOracle *self, guint sw, gboolean down)
{
  if (ls_switch_set_has (self->down, sw) == down)
    return;
  self->down ^= ls_switch_set_of (sw);
  report (self, sw, down);
  if (self->rules == RULES_KIT7)
    self->shown[0].elapsed = self->shown[1].elapsed = 0;
  if (self->rules != RULES_CUXX && down != get_flag (self, "act_on_release", FALSE)
      && self->shown[sw].page != NULL)
    act (self, ls_page_get_action (self->shown[sw].page, LS_TRIGGER_PRESS));
}

/* A Dev Kit-7 times a single frame in two halves, unless a press and the timer do the same. */
static guint
count_periods_per_frame (LsOracle *self, LsPage *page)
{
  for (guint sw = 0; self->rules == RULES_KIT7 && ls_page_get_frames (page)->len == 1 && sw < 2;
       sw++)
    if (ls_action_get_target (ls_page_get_action (page, LS_TRIGGER_PRESS), sw)
        != ls_action_get_target (ls_page_get_action (page, LS_TRIGGER_TIMER), sw))
      return 2;
  return 1;
}

static void
end_period_if_due (LsOracle *self, guint sw)
{
  Shown *shown = &self->shown[sw];
  guint frame_ms = shown->page != NULL ? ls_page_get_wanted_ms (shown->page) : 0;

  if (frame_ms == 0)
    return;

  guint per_frame = count_periods_per_frame (self, shown->page);
  if (self->rules == RULES_C1603 ? self->now % frame_ms != 0
                                 : shown->elapsed < frame_ms / per_frame)
    return;
  if (self->rules != RULES_C1603)
    send_byte (self, 0x83 + sw);
  shown->elapsed = 0;
  shown->is_new = TRUE;
  shown->period = (shown->period + 1) % (per_frame * ls_page_get_frames (shown->page)->len);
  if (shown->period == 0)
    act (self, ls_page_get_action (shown->page, LS_TRIGGER_TIMER));
}

static void
pass_millisecond (LsOracle *self)
{
  guint n_switches = ls_project_get_switches (self->project);

  self->now++;
  if (self->rules == RULES_C32 || (self->rules == RULES_KIT7 && self->down != 0))
    return;
  for (guint sw = 0; sw < n_switches; sw++)
    self->shown[sw].elapsed++;
  for (guint sw = 0; sw < n_switches; sw++)
    if (self->rules == RULES_C1603 ? self->now % 20 == 0 : self->shown[sw].elapsed >= 35)
      end_period_if_due (self, sw);
  report_new_addresses (self);
}

static void
set_contact (LsOracle *self, LsStep step, gboolean down)
{
  if (is_rocker (self))
    rock (self, step.contact, down);
  else
    set_switch (self, step.sw, down);
  report_new_addresses (self);
}

void
ls_oracle_run_step (LsOracle *self, LsStep step)
{
  for (guint ms = 0; step.kind == LS_STEP_WAIT && ms < step.ms; ms++)
    pass_millisecond (self);
  if (step.kind == LS_STEP_TAP || step.kind == LS_STEP_DOWN)
    set_contact (self, step, TRUE);
  if (step.kind == LS_STEP_TAP || step.kind == LS_STEP_UP)
    set_contact (self, step, FALSE);
}

static void
check_switch (LsOracle *self, guint sw, LsFace face)
{
  LsPage *page = self->shown[sw].page;
  LsLight light = page != NULL ? ls_page_get_light (page) : LS_LIGHT_STEADY (LS_COLOR_BLACK);

  if (page == NULL)
    g_assert_true (ls_image_is_blank (face.image));
  else
    g_assert_true (ls_image_equal (
        face.image,
        ls_page_get_frame (page, self->shown[sw].period / count_periods_per_frame (self, page))));

  if (self->rules == RULES_KIT2 && ls_switch_set_has (self->down, sw))
    light = LS_LIGHT_STEADY (0xff0000);
  if (ls_project_get_controller (self->project)->n_colors > 0
      && !(light.blinks && face.backlight == light.blink))
    g_assert_cmphex (face.backlight, ==, light.color);
  g_assert_cmpint (face.inverse, ==, light.inverse);
}

void
ls_oracle_check (LsOracle *self, LsEmulator *emulator)
{
  g_autoptr (GByteArray) bytes = g_bytes_unref_to_array (ls_emulator_take_sent (emulator));

  for (guint i = 0; self->rules == RULES_ENGKIT && i + 2 < bytes->len; i++)
    if (bytes->data[i] >= 0xfd)
      memset (bytes->data + i + 1, 0, 2);

  g_autofree char *sent = ls_hex_format (bytes->data, bytes->len);
  g_autofree char *expected = ls_hex_format (self->sent->data, self->sent->len);

  g_assert_cmpstr (sent, ==, expected);
  g_byte_array_set_size (self->sent, 0);
  for (guint sw = 0; sw < ls_project_get_switches (self->project); sw++)
    check_switch (self, sw, ls_emulator_get_face (emulator, sw));
}
