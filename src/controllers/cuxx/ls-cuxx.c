#include "controllers/cuxx/ls-cuxx-private.h"

#include "model/ls-settings-table.h"

#define DISPLAYS N_ ("Displays")

static const LsSettingSpec settings[] = {
  LS_NUMBER_SETTING ("brightness", DISPLAYS, N_ ("Brightness"),
                     N_ ("The controller may forget this when it loses power."),
                     LS_CUXX_MAX_BRIGHTNESS + 1, 1, LS_CUXX_MAX_BRIGHTNESS + 1),
  LS_FLAG_SETTING ("swap_bytes", DISPLAYS, N_ ("Swap the bytes of each pixel"),
                   N_ ("Turn this on if the switches show red as green, and blue as red."), FALSE),
};

/* Its port takes any rate, and has to be opened at one. */
static const guint bauds[] = { 115200, 0 };

const LsController ls_cuxx_controller = {
  .id = "is-cuxx01",
  .name = "IS-CUXX01",
  .range = LS_RANGE_CURRENT,
  .needs_host = TRUE,
  .live = LS_LIVE_PICTURES,
  .min_switches = 1,
  .max_switches = LS_CUXX_SWITCHES,
  .board_side = 4,
  .max_address = LS_CUXX_MAX_ADDRESS,
  .address_digits = 4,
  LS_PUSHBUTTONS (LS_TALL_DISPLAY (LS_CUXX_WIDTH, LS_CUXX_HEIGHT)),
  .settings = settings,
  .n_settings = G_N_ELEMENTS (settings),
  .bauds = bauds,
  .storage = &ls_cuxx_storage,
  .compile = ls_cuxx_compile,
  .get_emulator_type = ls_cuxx_emulator_get_type,
  .driver = &ls_cuxx_driver,
};
