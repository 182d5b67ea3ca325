#include "controllers/engkit/ls-engkit-protocol.h"

#include <glib/gi18n.h>

#include "base/ls-color.h"
#include "base/ls-hex.h"

#define RAW_REPORT 3
#define ASCII_REPORT 5
#define IDENTITY_LENGTH (1 + LS_ENGKIT_NAME_LENGTH + 2)

#define COMMON_SYNTAX                                                                              \
  { "01", N_ ("Ping") }, { "21 55 AA 52 52", N_ ("Erase everything") }, { "24", N_ ("Reboot") },   \
      { "26 52 58", N_ ("Ask for the version"), LS_REPLY_RAW, IDENTITY_LENGTH },                   \
      { "26 51 5A", N_ ("Stop the timers and actions") },                                          \
      { "27 4E <value:2>", N_ ("Set the brightness to {value}") },                                 \
      { "2A [value] '0000 *28", N_ ("Store the set-up block") },                                   \
      { "2A [value] <address:4> *28", N_ ("Store the attribute at address {address}") },           \
      { "2B [value] '0000", N_ ("Read the set-up block"), LS_REPLY_HEX,                            \
        2 * LS_ENGKIT_BLOCK_SIZE },                                                                \
  {                                                                                                \
    "2B [value] <address:4>", N_ ("Read the attribute at address {address}"), LS_REPLY_HEX,        \
        2 * LS_ENGKIT_BLOCK_SIZE                                                                   \
  }
#define LEGEND_SYNTAX(type, n_digits)                                                              \
  { "28 " type " <address:4> *" #n_digits, N_ ("Store the legend at address {address}") },         \
  {                                                                                                \
    "29 " type " <address:4>", N_ ("Read the legend at address {address}"), LS_REPLY_HEX, n_digits \
  }

const LsSyntax ls_engkit_lcd_syntax[] = {
  COMMON_SYNTAX,
  { "27 4F <value:2>", N_ ("Set the contrast to {value}") },
  LEGEND_SYNTAX ("51", 240),
  LEGEND_SYNTAX ("52", 512),
  { "2C *8", N_ ("Set every backlight") },
  { "2D <address:4> <value:4>", N_ ("Show address {address} on switch 1, and {last} on switch 2") },
  { NULL },
};

const LsSyntax ls_engkit_oled_syntax[] = {
  COMMON_SYNTAX,
  { "26 44 <value:2>", N_ ("Set the kit code to {value}") },
  { "27 47 *4", N_ ("Set the line colour") },
  { "27 49 *8", N_ ("Set the text colours") },
  { "27 51 <count:2> *4 *2c", N_ ("Write text on switch 1") },
  { "27 52 <count:2> *4 *2c", N_ ("Write text on switch 2") },
  { "27 59 *4", N_ ("Fill lines on switch 1") },
  { "27 5A *4", N_ ("Fill lines on switch 2") },
  LEGEND_SYNTAX ("53", 12288),
  LEGEND_SYNTAX ("54", 7488),
  LEGEND_SYNTAX ("55", 1536),
  LEGEND_SYNTAX ("56", 24576),
  { "2D 55 <address:4> *4", N_ ("Show address {address} on switch 1") },
  { "2D [count] <address:4> <value:4>",
    N_ ("Show address {address} on switch 1, and {last} on switch 2") },
  { NULL },
};

static gboolean
is_legend (LsRegion region)
{
  return region == LS_REGION_IMAGES || region == LS_REGION_OTHER_IMAGES;
}

static LsEngkitType
get_type (const LsController *controller, LsRegion region)
{
  const LsEngkitModel *model = ls_engkit_get_model (controller);

  if (is_legend (region))
    return model->images[region == LS_REGION_OTHER_IMAGES];
  return region == LS_REGION_SETUP ? model->setup : model->blocks;
}

LsCommand *
ls_engkit_protocol_new_write (const LsController *controller, LsRegion region, guint index,
                              GBytes *chunk)
{
  LsCommand *command =
      ls_command_new (is_legend (region) ? LS_ENGKIT_PUT_IMAGE : LS_ENGKIT_PUT_BLOCK,
                      get_type (controller, region));

  /* A block carries its own address. */
  if (is_legend (region))
    ls_command_add_hex (command, index, 4);
  return ls_command_set_chunk (ls_command_set_body (command, chunk), region, index);
}

LsCommand *
ls_engkit_protocol_new_read (const LsStatus *status, LsRegion region, guint index)
{
  LsEngkitType type = get_type (status->controller, region);
  LsCommand *command =
      ls_command_new (is_legend (region) ? LS_ENGKIT_GET_IMAGE : LS_ENGKIT_GET_BLOCK, type);

  ls_command_set_reply (
      command, is_legend (region) ? ls_engkit_get_image_size (type) : LS_ENGKIT_BLOCK_SIZE, TRUE);
  /* The KIT-6's manual has another type in this one command. */
  if (type == LS_ENGKIT_TYPE_64X32 && !is_legend (region))
    command->other_second = LS_ENGKIT_TYPE_96X64;
  return ls_command_set_chunk (ls_command_add_hex (command, index, 4), region, index);
}

GBytes *
ls_engkit_protocol_parse_chunk (const LsCommand *command, GBytes *reply)
{
  /* An erased legend is a picture like any other. */
  return is_legend (command->region)
                 || ls_byte_read_word (g_bytes_get_data (reply, NULL)) == command->index
             ? g_bytes_ref (reply)
             : NULL;
}

void
ls_engkit_protocol_add_rewrite (LsMemory *memory, GPtrArray *commands)
{
  static const LsRegion regions[] = { LS_REGION_IMAGES, LS_REGION_OTHER_IMAGES, LS_REGION_SETUP,
                                      LS_REGION_ATTRIBUTES };

  /* The mark has the last address, and so is written last of all. */
  g_ptr_array_add (commands, ls_engkit_protocol_new_erase ());
  for (guint i = 0; i < G_N_ELEMENTS (regions); i++)
    for (guint index = 0; index < ls_memory_get_end (memory, regions[i]); index++)
      {
        GBytes *chunk = ls_memory_get (memory, regions[i], index);

        if (chunk != NULL)
          g_ptr_array_add (commands,
                           ls_engkit_protocol_new_write (ls_memory_get_controller (memory),
                                                         regions[i], index, chunk));
      }
}

LsCommand *
ls_engkit_protocol_new_erase (void)
{
  LsCommand *command = ls_command_new (LS_ENGKIT_ERASE);

  command->kind = LS_COMMAND_ERASE;
  command->region = LS_N_REGIONS;
  return ls_command_add_raw (command, LS_ENGKIT_ERASE_KEY, strlen (LS_ENGKIT_ERASE_KEY));
}

LsCommand *
ls_engkit_protocol_new_pause (void)
{
  return ls_command_new (LS_ENGKIT_CONTROL, LS_ENGKIT_CONTROL_PAUSE, LS_ENGKIT_CONTROL_PAUSE_END);
}

LsCommand *
ls_engkit_protocol_new_show (const LsController *controller, LsAddress first, LsAddress second)
{
  const LsEngkitModel *model = ls_engkit_get_model (controller);
  LsCommand *command = ls_engkit_is_oled (model) ? ls_command_new (LS_ENGKIT_SHOW, model->images[0])
                                                 : ls_command_new (LS_ENGKIT_SHOW);

  return ls_command_add_hex (ls_command_add_hex (command, first, 4),
                             ls_engkit_is_rocker (model) ? first : second, 4);
}

LsCommand *
ls_engkit_protocol_new_level (const LsController *controller, guint level)
{
  return ls_command_add_hex (
      ls_command_new (LS_ENGKIT_DISPLAY, ls_engkit_get_model (controller)->level_command), level,
      2);
}

LsCommand *
ls_engkit_protocol_new_lights (LsLightCode first, LsLightCode second)
{
  return ls_command_add_hex (ls_command_new (LS_ENGKIT_SET_LIGHTS), (guint) first << 16 | second,
                             8);
}

LsCommand *
ls_engkit_protocol_new_text_colors (LsColor paper, LsColor ink)
{
  return ls_command_add_hex (ls_command_new (LS_ENGKIT_DISPLAY, LS_ENGKIT_DISPLAY_TEXT_COLORS),
                             (guint) ls_color_to_bgr565 (paper) << 16 | ls_color_to_bgr565 (ink),
                             8);
}

LsCommand *
ls_engkit_protocol_new_text (guint sw, LsPoint at, const char *text, gsize length)
{
  LsCommand *command = ls_command_new (LS_ENGKIT_DISPLAY, LS_ENGKIT_DISPLAY_TEXT + sw);
  g_autoptr (GBytes) characters = g_bytes_new (text, length);

  ls_command_add_hex (command, length << 16 | at.y << 8 | at.x, 6);
  return ls_command_set_body (command, characters);
}

static gboolean
is_among (guint8 byte, guint8 first, guint count)
{
  return byte >= first && byte < first + count;
}

guint
ls_engkit_protocol_measure_report (guint8 first)
{
  if (first >= LS_ENGKIT_REPORT_ROCKER_ADDRESS)
    return RAW_REPORT;
  return is_among (first, LS_ENGKIT_REPORT_PRESS, LS_ENGKIT_MAX_SWITCHES)
         || is_among (first, LS_ENGKIT_REPORT_TIMER, LS_ENGKIT_MAX_SWITCHES)
         || is_among (first, LS_ENGKIT_REPORT_RELEASE, LS_ENGKIT_MAX_SWITCHES)
         || is_among (first, LS_ENGKIT_REPORT_ROCKER_PRESS, LS_N_CONTACTS)
         || is_among (first, LS_ENGKIT_REPORT_ROCKER_RELEASE, LS_N_CONTACTS);
}

/* No address reaches 0800, so its first byte tells digits from raw bytes. */
gsize
ls_engkit_protocol_measure_whole_report (const LsReportContext *context, const guint8 *data,
                                         gsize length)
{
  guint least = ls_engkit_protocol_measure_report (data[0]);

  return least == RAW_REPORT && data[1] == '0' ? ASCII_REPORT : least;
}

LsAddress
ls_engkit_protocol_read_address (const guint8 *data, gsize length)
{
  guint address;

  if (length < RAW_REPORT || data[0] < LS_ENGKIT_REPORT_ROCKER_ADDRESS)
    return LS_ADDRESS_NONE;
  if (data[1] != '0')
    return ls_byte_read_word (data + 1);
  return length >= ASCII_REPORT && ls_hex_parse_digits (data + 1, ASCII_REPORT - 1, &address)
             ? address
             : LS_ADDRESS_NONE;
}

static gsize
describe_rocker (guint8 byte, LsMessage *message)
{
  static const struct
  {
    LsContact contact;
    const char *pressed, *released;
  } contacts[LS_N_CONTACTS] = {
    { LS_CONTACT_TOP, N_ ("Switch 1 pressed at the top"), N_ ("Switch 1 released at the top") },
    { LS_CONTACT_MIDDLE, N_ ("Switch 1 pressed in the middle"),
      N_ ("Switch 1 released in the middle") },
    { LS_CONTACT_BOTTOM, N_ ("Switch 1 pressed at the bottom"),
      N_ ("Switch 1 released at the bottom") },
  };
  gboolean down = is_among (byte, LS_ENGKIT_REPORT_ROCKER_PRESS, LS_N_CONTACTS);

  if (!down && !is_among (byte, LS_ENGKIT_REPORT_ROCKER_RELEASE, LS_N_CONTACTS))
    return 0;

  guint index = byte - (down ? LS_ENGKIT_REPORT_ROCKER_PRESS : LS_ENGKIT_REPORT_ROCKER_RELEASE);
  *(down ? &message->pressed : &message->released) = ls_switch_set_of (0);
  message->contact = contacts[index].contact;
  message->text = g_strdup (_ (down ? contacts[index].pressed : contacts[index].released));
  return 1;
}

gsize
ls_engkit_protocol_describe_report (LsReportContext *context, const guint8 *data, gsize length,
                                    LsMessage *message)
{
  LsAddress address = ls_engkit_protocol_read_address (data, length);
  guint8 byte = data[0];

  if (address != LS_ADDRESS_NONE)
    {
      g_autofree char *name =
          ls_syntax_format_address (context->controller, context->memory, address);

      message->text = g_strdup_printf (_ ("Switch %u shows address %s"),
                                       byte == LS_ENGKIT_REPORT_ADDRESS - 1 ? 2u : 1u, name);
      return ls_engkit_protocol_measure_whole_report (context, data, length);
    }
  if (is_among (byte, LS_ENGKIT_REPORT_TIMER, LS_ENGKIT_MAX_SWITCHES))
    {
      message->text =
          g_strdup_printf (_ ("Timer of switch %u expired"), byte - LS_ENGKIT_REPORT_TIMER + 1u);
      return 1;
    }

  if (ls_engkit_is_rocker (ls_engkit_get_model (context->controller)))
    return describe_rocker (byte, message);
  if (is_among (byte, LS_ENGKIT_REPORT_RELEASE, LS_ENGKIT_MAX_SWITCHES))
    byte -= LS_ENGKIT_REPORT_RELEASE - LS_ENGKIT_REPORT_OLD_RELEASE;
  return ls_decoder_describe_switch_report (byte, LS_ENGKIT_MAX_SWITCHES, message);
}
