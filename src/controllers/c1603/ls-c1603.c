#include "controllers/c1603/ls-c1603-private.h"

#include "model/ls-lamps.h"
#include "model/ls-palette.h"
#include "model/ls-settings-table.h"

static const LsColor colors[] = LS_EIGHT_COLORS;

/* The low nibble is the ON cycle, the high one the OFF cycle. */
static LsLightCode
encode_light (LsLight light)
{
  return ls_palette_find (light.color)
         | ls_palette_find (light.blinks ? light.blink : light.color) << 4
         | (light.inverse ? LS_C1603_LIGHT_INVERSE : 0);
}

static LsLight
decode_light (LsLightCode code)
{
  LsLight light = ls_light_from_pair (ls_palette_get (code), ls_palette_get (code >> 4));

  light.inverse = (code & LS_C1603_LIGHT_INVERSE) != 0;
  return light;
}

static const LsSettingChoice needs[] = {
  { "auto", N_ ("When needed"), LS_C1603_WHEN_NEEDED },
  { "on", N_ ("On"), LS_C1603_ALWAYS },
  { "off", N_ ("Off"), LS_C1603_NEVER },
  { NULL },
};

static const LsSettingChoice rates[] = {
  { "keep", N_ ("Leave as it is"), 0 },
  { "9600", N_ ("9600 baud"), LS_C1603_SERIAL_9600 },
  { "19200", N_ ("19200 baud"), LS_C1603_SERIAL_19200 },
  { "57600", N_ ("57600 baud"), LS_C1603_SERIAL_57600 },
  { NULL },
};

static const LsSettingChoice lamps[] = {
  { "rgb", N_ ("Red, green and blue"), LS_LAMPS_ALL },
  { "bicolor", N_ ("Red and green"), LS_LAMPS_BICOLOR },
  { "single", N_ ("One colour"), LS_LAMPS_SINGLE },
  { NULL },
};

#define PRESSES N_ ("Presses")
#define LIGHTS N_ ("Backlights and Animation")
#define REPORTS N_ ("Reports to the Host")
#define HOST N_ ("Host")
#define NEED_SETTING(key, group, label, hint)                                                      \
  LS_CHOICE_SETTING (key, group, label, hint, LS_C1603_WHEN_NEEDED, needs)

static const LsSettingSpec settings[] = {
  LS_FLAG_SETTING ("run_actions", PRESSES, N_ ("Run the pages’ actions"),
                   N_ ("When this is off, only the host changes what the switches show."), TRUE),
  LS_FLAG_SETTING ("act_on_release", PRESSES, N_ ("Act when the switch is released"), NULL, FALSE),
  LS_FLAG_SETTING ("beep", PRESSES, N_ ("Beep while a switch is held"), NULL, TRUE),
  LS_FLAG_SETTING ("press_light", PRESSES, N_ ("Change colour while held"), NULL, FALSE),
  { "press_color", LS_SETTING_COLOR, PRESSES, N_ ("Colour while held"), NULL, 0xff0000 },
  LS_FLAG_SETTING ("resume", PRESSES, N_ ("Resume after power-up"),
                   N_ ("Show the last pages again instead of the start screen."), FALSE),

  LS_CHOICE_SETTING (LS_LAMPS_KEY, LIGHTS, N_ ("Backlights of the switches"),
                     N_ ("Most logic boards have no blue."), LS_LAMPS_ALL, lamps),
  LS_FLAG_SETTING ("page_backlights", LIGHTS, N_ ("Use each page’s backlight"),
                   N_ ("When this is off, only the host changes the backlights."), TRUE),
  LS_TIME_SETTING ("backlight_ms", LIGHTS, N_ ("Time on the backlight colour"),
                   N_ ("Rounded to a whole multiple of the time on the blink colour."), 896, 7,
                   453390, LS_C1603_BLINK_UNIT_MS),
  LS_TIME_SETTING ("blink_ms", LIGHTS, N_ ("Time on the blink colour"), NULL, 448, 7, 1785,
                   LS_C1603_BLINK_UNIT_MS),
  NEED_SETTING ("animation", LIGHTS, N_ ("Animation"),
                N_ ("While it is on, still pages have only the first 127 addresses.")),
  LS_TIME_SETTING ("animation_ms", LIGHTS, N_ ("Animation step"),
                   N_ ("All animations share one clock. With 0, it follows the pages’ times."), 0,
                   0, 1300500, LS_C1603_ANIMATION_UNIT_MS),

  LS_FLAG_SETTING (
      "short_timers", LIGHTS, N_ ("Make up for fewer switches"),
      N_ ("Turn this on if blinks and animations run too fast with fewer than 16 switches."),
      FALSE),

  LS_FLAG_SETTING ("report_press", REPORTS, N_ ("Switch number on press"), NULL, TRUE),
  LS_FLAG_SETTING ("report_release", REPORTS, N_ ("Switch number on release"), NULL, TRUE),
  LS_FLAG_SETTING ("report_press_address", REPORTS, N_ ("Page address on press"), NULL, FALSE),
  LS_FLAG_SETTING ("report_release_address", REPORTS, N_ ("Page address on release"), NULL, FALSE),
  NEED_SETTING ("switch_press_strings", REPORTS, N_ ("Switch’s string on press"), NULL),
  NEED_SETTING ("switch_release_strings", REPORTS, N_ ("Switch’s string on release"), NULL),
  NEED_SETTING ("page_press_strings", REPORTS, N_ ("Page’s string on press"), NULL),
  NEED_SETTING ("page_release_strings", REPORTS, N_ ("Page’s string on release"), NULL),
  NEED_SETTING ("repeat", REPORTS, N_ ("Repeat strings while held"),
                N_ ("Only for pages that ask for it.")),
  LS_TIME_SETTING ("repeat_ms", REPORTS, N_ ("Time between repeats"), NULL, 104, 13, 3315,
                   LS_C1603_REPEAT_UNIT_MS),

  LS_CHOICE_SETTING ("baud", HOST, N_ ("Speed"), NULL, 0, rates),
  LS_FLAG_SETTING ("send_ack", HOST, N_ ("Acknowledge each command"), NULL, TRUE),
  LS_FLAG_SETTING ("send_done", HOST, N_ ("Confirm each finished command"), NULL, TRUE),
  LS_FLAG_SETTING ("xon_xoff", HOST, N_ ("Let the host pause the controller"),
                   N_ ("XON/XOFF. It works only together with polling."), FALSE),
  LS_FLAG_SETTING ("polling", HOST, N_ ("Polling"),
                   N_ ("Hold reports back while the host has paused the controller."), FALSE),
  LS_FLAG_SETTING ("multi_drop", HOST, N_ ("Share the line with other controllers"),
                   N_ ("Multi-drop: ignore the host until it calls this unit."), FALSE),
  LS_NUMBER_SETTING ("unit_id", HOST, N_ ("Unit id"), NULL, LS_C1603_FACTORY_UNIT_ID, 0,
                     LS_C1603_DESELECT - 1),
  LS_FLAG_SETTING ("watchdog", HOST, N_ ("Blink red when the host falls silent"), NULL, FALSE),
  LS_FLAG_SETTING ("setup_timeout", HOST, N_ ("Leave set-up mode when the host falls silent"), NULL,
                   FALSE),
  LS_TIME_SETTING ("watchdog_ms", HOST, N_ ("Longest silence"), NULL, 2560, 20, 5100,
                   LS_C1603_WATCHDOG_UNIT_MS),
};

static const LsFontSlot fonts[] = {
  { "5x7", 5, 7, 6, 8, 0x01, 0xff, 7 },
  { "7x10", 8, 10, 9, 12, 0x01, 0xff, 7 },
};

static const guint bauds[] = { 9600, 19200, 57600, 0 };

const LsController ls_c1603_controller = {
  .id = "is-c1603",
  .name = "IS-C1603",
  .can = LS_CAN_BLINK | LS_CAN_INVERSE | LS_CAN_ANIMATE | LS_CAN_REPORT_STRINGS
         | LS_CAN_STEP_BRIGHTNESS | LS_CAN_READ_BACK,
  .min_switches = 1,
  .max_switches = LS_C1603_SWITCHES,
  .max_address = 0xff,
  .address_digits = 2,
  LS_PUSHBUTTONS (LS_PLAIN_DISPLAY (LS_PIXELS_MONO, 36, 24)),
  .colors = colors,
  .n_colors = G_N_ELEMENTS (colors),
  .encode_light = encode_light,
  .decode_light = decode_light,
  .light_spelling = LS_LIGHT_AS_DIGITS,
  .settings = settings,
  .n_settings = G_N_ELEMENTS (settings),
  .list_flag_bytes = ls_c1603_list_flag_bytes,
  .fonts = fonts,
  .n_fonts = G_N_ELEMENTS (fonts),
  .max_report_length = LS_C1603_MAX_STRING,
  .bauds = bauds,
  .adapt = ls_c1603_adapt,
  .storage = &ls_c1603_storage,
  .compile = ls_c1603_compile,
  .get_emulator_type = ls_c1603_emulator_get_type,
  .driver = &ls_c1603_driver,
};
