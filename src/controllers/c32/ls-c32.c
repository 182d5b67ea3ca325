#include "controllers/c32/ls-c32-private.h"

#include "model/ls-palette.h"
#include "model/ls-settings-table.h"

static const LsColor c3201_colors[] = LS_EIGHT_COLORS;

/* The high nibble is the OFF cycle, which shows until blink times are sent. */
static LsLightCode
c3201_encode_light (LsLight light)
{
  return ls_palette_find (light.color) << 4
         | ls_palette_find (light.blinks ? light.blink : light.color);
}

static LsLight
c3201_decode_light (LsLightCode code)
{
  return ls_light_from_pair (ls_palette_get (code >> 4), ls_palette_get (code));
}

static const LsColor c32g1_colors[] = LS_SIXTY_FOUR_COLORS;

static LsLightCode
c32g1_encode_light (LsLight light)
{
  return ls_palette_pack_levels (light.color);
}

static LsLight
c32g1_decode_light (LsLightCode code)
{
  return LS_LIGHT_STEADY (ls_palette_unpack_levels (code));
}

#define DISPLAYS N_ ("Displays")
#define VOLATILE N_ ("The controller may forget this when it loses power.")

/* The IS-C32G1, which cannot blink, has only the first rows. */
#define N_C32G1_SETTINGS 2
static const LsSettingSpec settings[] = {
  LS_NUMBER_SETTING ("brightness", DISPLAYS, N_ ("Brightness"), VOLATILE, LS_C32_MAX_BRIGHTNESS + 1,
                     1, LS_C32_MAX_BRIGHTNESS + 1),
  LS_FLAG_SETTING ("mirror", DISPLAYS, N_ ("Mirror the legends"),
                   N_ ("Turn this on if the switches show their legends back to front."), FALSE),
  LS_TIME_SETTING ("backlight_ms", DISPLAYS, N_ ("Time on the backlight colour"), VOLATILE, 500, 1,
                   G_MAXUINT16, 1),
  LS_TIME_SETTING ("blink_ms", DISPLAYS, N_ ("Time on the blink colour"), VOLATILE, 500, 1,
                   G_MAXUINT16, 1),
};

static const LsFontSlot fonts[] = {
  { "6x8", 6, 8, 6, 8, 0x20, 0x7e, 5 },
  { "9x12", 8, 12, 9, 12, 0x20, 0x7e, 7 },
};

static const guint bauds[] = { 115200, 0 };

#define FAMILY                                                                                     \
  .live = LS_LIVE_PICTURES, .min_switches = 1, .max_switches = LS_C32_SWITCHES,                    \
  .max_address = LS_C32_MAX_ADDRESS, .address_digits = 4, .settings = settings, .fonts = fonts,    \
  .n_fonts = G_N_ELEMENTS (fonts), .bauds = bauds, .storage = &ls_c32_storage,                     \
  .compile = ls_c32_compile, .get_emulator_type = ls_c32_emulator_get_type,                        \
  .driver = &ls_c32_driver

const LsController ls_c3201_controller = {
  .id = "is-c3201",
  .name = "IS-C3201",
  .can = LS_CAN_BLINK,
  LS_PUSHBUTTONS (LS_PLAIN_DISPLAY (LS_PIXELS_MONO, 36, 24)),
  .colors = c3201_colors,
  .n_colors = G_N_ELEMENTS (c3201_colors),
  .encode_light = c3201_encode_light,
  .decode_light = c3201_decode_light,
  .light_spelling = LS_LIGHT_AS_DIGITS,
  .n_settings = G_N_ELEMENTS (settings),
  FAMILY,
};

const LsController ls_c32g1_controller = {
  .id = "is-c32g1",
  .name = "IS-C32G1",
  LS_PUSHBUTTONS (LS_PLAIN_DISPLAY (LS_PIXELS_MONO, 64, 32)),
  .colors = c32g1_colors,
  .n_colors = G_N_ELEMENTS (c32g1_colors),
  .encode_light = c32g1_encode_light,
  .decode_light = c32g1_decode_light,
  .n_settings = N_C32G1_SETTINGS,
  FAMILY,
};
