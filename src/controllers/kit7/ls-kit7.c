#include "controllers/kit7/ls-kit7-private.h"

#include "model/ls-settings-table.h"

#define REPORTS N_ ("Reports to the Host")
#define HOST N_ ("Host")

static const LsSettingSpec settings[] = {
  LS_FLAG_SETTING ("beep", N_ ("Presses"), N_ ("Beep while a switch is held"), NULL, TRUE),
  LS_FLAG_SETTING ("report_press", REPORTS, N_ ("Switch number on press"), NULL, TRUE),
  LS_FLAG_SETTING ("report_release", REPORTS, N_ ("Switch number on release"), NULL, TRUE),
  LS_FLAG_SETTING ("report_timers", REPORTS, N_ ("Each time a timer runs out"), NULL, TRUE),
  LS_FLAG_SETTING ("report_addresses", REPORTS, N_ ("The address of each new picture"), NULL,
                   FALSE),
  LS_FLAG_SETTING ("send_ack", HOST, N_ ("Acknowledge each command"), NULL, TRUE),
  LS_FLAG_SETTING ("send_done", HOST, N_ ("Confirm each finished command"), NULL, TRUE),
  LS_FLAG_SETTING ("send_errors", HOST, N_ ("Report faulty commands"), NULL, TRUE),
  LS_DATA_VERSION_SETTING,
};

static const guint bauds[] = { 57600, 0 };

#define FAMILY                                                                                     \
  .can = LS_CAN_ANIMATE | LS_CAN_TIME_OUT | LS_CAN_READ_BACK, .live = LS_LIVE_CELLS,               \
  .min_switches = LS_KIT7_SWITCHES, .max_switches = LS_KIT7_SWITCHES, .max_address = 0xffff,       \
  .address_digits = 4, .settings = settings, .n_settings = G_N_ELEMENTS (settings),                \
  .list_flag_bytes = ls_kit7_list_flag_bytes, .bauds = bauds, .storage = &ls_kit7_storage,         \
  .compile = ls_kit7_compile, .get_emulator_type = ls_kit7_emulator_get_type,                      \
  .driver = &ls_kit7_driver

const LsController ls_kit7_controller = {
  .id = "is-dev-kit-7",
  .name = "IS-Dev Kit-7",
  LS_PUSHBUTTONS (LS_PLAIN_DISPLAY (LS_PIXELS_COLOR, 64, 48)),
  FAMILY,
};

const LsController ls_kit7d_controller = {
  .id = "is-dev-kit-7d",
  .name = "IS-Dev Kit-7D",
  LS_PUSHBUTTONS ({ LS_PIXELS_COLOR, 64, 48, { 6, 0, 52, 36 }, LS_SQUARE_PIXELS }),
  FAMILY,
};
