#include "controllers/engkit/ls-engkit-block.h"

#include "model/ls-palette.h"
#include "model/ls-settings-table.h"

#define DISPLAYS N_ ("Displays")
#define LCD_LEVELS 8
#define OLED_LEVELS 16
#define USUAL_CONTRAST 4

/* The manual's ten frames a second, for the largest legend. */
#define LARGEST_IMAGE_MS 100
/* Any faster, and two switches' reports would outrun the line. */
#define LEAST_MS 10

static const LsColor eight_colors[] = LS_EIGHT_COLORS;
static const LsColor sixty_four_colors[] = LS_SIXTY_FOUR_COLORS;

static const LsSettingChoice lamps[] = {
  { "rgb", N_ ("Red, green and blue"), LS_LAMPS_ALL },
  { "first-bicolor", N_ ("Red and green on switch 1"), LS_LAMPS_FIRST_BICOLOR },
  { NULL },
};

static const LsSettingSpec kit5_settings[] = {
  LS_CHOICE_SETTING (LS_LAMPS_KEY, DISPLAYS, N_ ("Backlights of the switches"),
                     N_ ("The first switch of an IS-ENG-KIT-5-BC has no blue."), LS_LAMPS_ALL,
                     lamps),
  LS_NUMBER_SETTING ("contrast", DISPLAYS, N_ ("Contrast"), NULL, USUAL_CONTRAST, 0,
                     LCD_LEVELS - 1),
};

static const LsSettingSpec kit6_settings[] = {
  LS_NUMBER_SETTING ("brightness", DISPLAYS, N_ ("Brightness"), NULL, LCD_LEVELS, 1, LCD_LEVELS),
  LS_FLAG_SETTING ("mirror", DISPLAYS, N_ ("Mirror the legends"),
                   N_ ("Turn this on if the switches show their legends back to front."), FALSE),
};

static const LsSettingSpec oled_settings[] = {
  LS_NUMBER_SETTING ("brightness", DISPLAYS, N_ ("Brightness"), NULL, OLED_LEVELS, 1, OLED_LEVELS),
};

static const guint bauds[] = { 115200, 0 };

#define EMULATOR_TYPE(function, id)                                                                \
  static GType function (void) { return ls_engkit_get_emulator_type (id); }

EMULATOR_TYPE (get_5_type, LS_ENGKIT_5)
EMULATOR_TYPE (get_6_type, LS_ENGKIT_6)
EMULATOR_TYPE (get_7ff_type, LS_ENGKIT_7FF)
EMULATOR_TYPE (get_7fs_type, LS_ENGKIT_7FS)
EMULATOR_TYPE (get_7ds_type, LS_ENGKIT_7DS)
EMULATOR_TYPE (get_8r_type, LS_ENGKIT_8R)

#define CAN (LS_CAN_ANIMATE | LS_CAN_TIME_OUT | LS_CAN_READ_BACK)
#define FAMILY(count, table)                                                                       \
  .range = LS_RANGE_KIT, .min_switches = (count), .max_switches = (count), .address_digits = 4,    \
  .settings = (table), .n_settings = G_N_ELEMENTS (table), .bauds = bauds,                         \
  .storage = &ls_engkit_storage, .compile = ls_engkit_compile
#define LCD(table, palette)                                                                        \
  FAMILY (2, table), .can = CAN | LS_CAN_BLINK, .max_address = 0x7ff, .colors = (palette),         \
                     .n_colors = G_N_ELEMENTS (palette), .light_spelling = LS_LIGHT_AS_PAIR,       \
                     .driver = &ls_engkit_lcd_driver
#define OLED(count)                                                                                \
  FAMILY (count, oled_settings), .can = CAN, .max_address = 0x1ff, .driver = &ls_engkit_oled_driver
#define BESIDE_STANDARD(...)                                                                       \
  .switches =                                                                                      \
      (const LsSwitchSpec[]){ { __VA_ARGS__ }, { LS_PLAIN_DISPLAY (LS_PIXELS_COLOR, 64, 48) } },   \
  .n_switch_specs = 2

const LsController ls_engkit_5_controller = {
  .id = "is-eng-kit-5",
  .name = "IS-ENG-KIT-5",
  LS_PUSHBUTTONS (LS_PLAIN_DISPLAY (LS_PIXELS_MONO, 36, 24)),
  .encode_light = ls_engkit_block_encode_lamps,
  .decode_light = ls_engkit_block_decode_lamps,
  .get_emulator_type = get_5_type,
  LCD (kit5_settings, eight_colors),
};

const LsController ls_engkit_6_controller = {
  .id = "is-eng-kit-6",
  .name = "IS-ENG-KIT-6",
  LS_PUSHBUTTONS (LS_PLAIN_DISPLAY (LS_PIXELS_MONO, 64, 32)),
  .encode_light = ls_engkit_block_encode_levels,
  .decode_light = ls_engkit_block_decode_levels,
  .get_emulator_type = get_6_type,
  LCD (kit6_settings, sixty_four_colors),
};

const LsController ls_engkit_7ff_controller = {
  .id = "is-eng-kit-7-ff",
  .name = "IS-ENG-KIT-7-FF",
  LS_PUSHBUTTONS (LS_TALL_DISPLAY (96, 64)),
  .get_emulator_type = get_7ff_type,
  .live = LS_LIVE_CELLS,
  OLED (2),
};

const LsController ls_engkit_7fs_controller = {
  .id = "is-eng-kit-7-fs",
  .name = "IS-ENG-KIT-7-FS",
  BESIDE_STANDARD (LS_TALL_DISPLAY (96, 64)),
  .get_emulator_type = get_7fs_type,
  .live = LS_LIVE_CELLS,
  OLED (2),
};

const LsController ls_engkit_7ds_controller = {
  .id = "is-eng-kit-7-ds",
  .name = "IS-ENG-KIT-7-DS",
  BESIDE_STANDARD (LS_PLAIN_DISPLAY (LS_PIXELS_COLOR, 52, 36)),
  .get_emulator_type = get_7ds_type,
  .live = LS_LIVE_CELLS,
  OLED (2),
};

const LsController ls_engkit_8r_controller = {
  .id = "is-eng-kit-8-r",
  .name = "IS-ENG-KIT-8-R",
  .switches = &(const LsSwitchSpec){ LS_LIT_DISPLAY (96, 64), LS_SWITCH_ROCKER },
  .n_switch_specs = 1,
  .get_emulator_type = get_8r_type,
  OLED (1),
};

#define LCD_MODEL(name, type)                                                                      \
  .board = (name), .code = (type), .images = { type, type }, .blocks = (type), .setup = (type),    \
  .max_level = LCD_LEVELS - 1
#define OLED_MODEL(number, first, second, table)                                                   \
  .board = "S02L2", .code = (number), .images = { first, second }, .blocks = (table),              \
  .setup = LS_ENGKIT_TYPE_96X64, .level_command = LS_ENGKIT_DISPLAY_BRIGHTNESS,                    \
  .max_level = OLED_LEVELS - 1, .usual_level = OLED_LEVELS - 1, .level_key = "brightness"

const LsEngkitModel ls_engkit_models[LS_ENGKIT_N_MODELS] = {
  { LS_ENGKIT_5, &ls_engkit_5_controller, LCD_MODEL ("S0205", LS_ENGKIT_TYPE_36X24),
    .level_command = LS_ENGKIT_DISPLAY_CONTRAST, .usual_level = USUAL_CONTRAST,
    .level_key = "contrast" },
  { LS_ENGKIT_6, &ls_engkit_6_controller, LCD_MODEL ("S02G1", LS_ENGKIT_TYPE_64X32),
    .level_command = LS_ENGKIT_DISPLAY_BRIGHTNESS, .usual_level = LCD_LEVELS - 1,
    .level_key = "brightness" },
  { LS_ENGKIT_7FF, &ls_engkit_7ff_controller,
    OLED_MODEL (0x00, LS_ENGKIT_TYPE_96X64, LS_ENGKIT_TYPE_96X64, LS_ENGKIT_TYPE_96X64) },
  { LS_ENGKIT_7FS, &ls_engkit_7fs_controller,
    OLED_MODEL (0x01, LS_ENGKIT_TYPE_96X64, LS_ENGKIT_TYPE_64X48, LS_ENGKIT_TYPE_96X64) },
  { LS_ENGKIT_7DS, &ls_engkit_7ds_controller,
    OLED_MODEL (0x02, LS_ENGKIT_TYPE_52X36, LS_ENGKIT_TYPE_64X48, LS_ENGKIT_TYPE_96X64) },
  { LS_ENGKIT_8R, &ls_engkit_8r_controller,
    OLED_MODEL (0x03, LS_ENGKIT_TYPE_ROCKER, LS_ENGKIT_TYPE_ROCKER, LS_ENGKIT_TYPE_ROCKER) },
};

const LsEngkitModel *
ls_engkit_get_model (const LsController *controller)
{
  const LsEngkitModel *model = ls_engkit_models;

  while (model->controller != controller && model->id + 1 < LS_ENGKIT_N_MODELS)
    model++;
  g_assert (model->controller == controller);
  return model;
}

gboolean
ls_engkit_is_oled (const LsEngkitModel *model)
{
  return model->controller->n_colors == 0;
}

gboolean
ls_engkit_is_rocker (const LsEngkitModel *model)
{
  return model->id == LS_ENGKIT_8R;
}

gsize
ls_engkit_get_image_size (LsEngkitType type)
{
  static const gsize sizes[] = { 120, 256, 6144, 3744, 768, LS_ENGKIT_LARGEST_IMAGE };

  return sizes[type - LS_ENGKIT_TYPE_36X24];
}

guint
ls_engkit_get_least_ms (LsEngkitType type)
{
  return MAX (LARGEST_IMAGE_MS * ls_engkit_get_image_size (type) / LS_ENGKIT_LARGEST_IMAGE,
              LEAST_MS);
}
