#include "controllers/kit2/ls-kit2-private.h"

#include "model/ls-palette.h"
#include "model/ls-settings-table.h"

#define LAMPS (LS_KIT2_LIGHT_RED | LS_KIT2_LIGHT_GREEN)

/* Indexed by the lamps that are lit. */
static const LsColor colors[] = { 0x000000, 0x00ff00, 0xff0000, 0xffff00 };

static guint8
find_lamps (LsColor color)
{
  guint8 lamps = ls_controller_find_color (&ls_kit2_controller, color);

  /* Blue is nearest to black, but whoever asks for it wants the legend lit. */
  return lamps == 0 && ls_color_blue (color) >= 0x80 ? LS_KIT2_LIGHT_GREEN : lamps;
}

/* Blinking can only put lamps out. Where it is the blink colour that has more of them lit, the two
 * colours change places, which looks the same. */
static LsLightCode
encode_light (LsLight light)
{
  guint8 lit = find_lamps (light.color);
  guint8 other = light.blinks ? find_lamps (light.blink) : lit;
  guint8 out = lit & ~other;

  if (out == 0)
    {
      out = other & ~lit;
      lit = other;
    }
  return lit | (out & LS_KIT2_LIGHT_RED ? LS_KIT2_LIGHT_BLINK_RED : 0)
         | (out & LS_KIT2_LIGHT_GREEN ? LS_KIT2_LIGHT_BLINK_GREEN : 0);
}

static LsLight
decode_light (LsLightCode code)
{
  guint8 out = (code & LS_KIT2_LIGHT_BLINK_RED ? LS_KIT2_LIGHT_RED : 0)
               | (code & LS_KIT2_LIGHT_BLINK_GREEN ? LS_KIT2_LIGHT_GREEN : 0);

  return ls_light_from_pair (colors[code & LAMPS], colors[code & LAMPS & ~out]);
}

static const LsSettingSpec settings[] = { LS_DATA_VERSION_SETTING };

/* The manual gives no rate. */
static const guint bauds[] = { 9600, 19200, 38400, 57600, 115200, 0 };

const LsController ls_kit2_controller = {
  .id = "is-dev-kit-2",
  .name = "IS-Dev Kit-2",
  .can = LS_CAN_BLINK | LS_CAN_ANIMATE | LS_CAN_TIME_OUT,
  .live = LS_LIVE_WHOLE_TEXT,
  .min_switches = LS_KIT2_SWITCHES,
  .max_switches = LS_KIT2_SWITCHES,
  .max_address = 0xff,
  .address_digits = 2,
  LS_PUSHBUTTONS (LS_PLAIN_DISPLAY (LS_PIXELS_MONO, 36, 24)),
  .colors = colors,
  .n_colors = G_N_ELEMENTS (colors),
  .encode_light = encode_light,
  .decode_light = decode_light,
  .settings = settings,
  .n_settings = G_N_ELEMENTS (settings),
  .bauds = bauds,
  .adapt = ls_kit2_adapt,
  .storage = &ls_kit2_storage,
  .compile = ls_kit2_compile,
  .get_emulator_type = ls_kit2_emulator_get_type,
  .driver = &ls_kit2_driver,
};
