#include "controllers/c32/ls-c32-protocol.h"

#include <glib/gi18n.h>

#include "base/ls-hex.h"
#include "device/ls-memory.h"
#include "protocol/ls-answer.h"

#define MASK_DIGITS 8

const LsSyntax ls_c32_syntax[] = {
  { "01", N_ ("Ping") },
  { "21 55 AA 52 52 AA", N_ ("Erase everything") },
  { "21 55 AA 52 52 CC", N_ ("Erase the backlights") },
  { "21 55 AA 52 52 DD", N_ ("Erase the legends") },
  { "21 55 AA 52 52 EE", N_ ("Erase the attributes") },
  { "21 55 AA 52 52 FD", N_ ("Erase the small font") },
  { "21 55 AA 52 52 FE", N_ ("Erase the large font") },
  { "21 55 AA 52 52", N_ ("Erase everything") },
  { "23 51", N_ ("Show the start screen’s legends") },
  { "23 52", N_ ("Show the start screen’s backlights") },
  { "24", N_ ("Reboot") },
  { "26 52", N_ ("Ask for the addresses shown"), LS_REPLY_HEX, 4 * LS_C32_SWITCHES },
  { "26 53", N_ ("Ask for the backlights shown"), LS_REPLY_HEX, 2 * LS_C32_SWITCHES },
  { "26 51 2A", N_ ("Do nothing") },
  { "26", N_ ("Ask for the version"), LS_REPLY_TEXT, LS_C32_VERSION_LENGTH },
  { "27 41 [value] *8", N_ ("Store glyph {value} of the small font") },
  { "27 42 [value] *12", N_ ("Store glyph {value} of the large font") },
  { "27 51 *2 <index:2> *2 <count:2> *1c", N_ ("Write a line of text on switch {switch}") },
  { "27 52 *8", N_ ("Set the blink times") },
  { "27 53 <value:2>", N_ ("Set the brightness to {value}") },
  { "27 54 *2 <index:2> ...", N_ ("Write text on switch {switch}") },
  { "27 55 *2 <index:2> ...", N_ ("Write text from switch {switch} on") },
  { "28 51 <address:4> ...", N_ ("Store the legend at address {address}") },
  { "29 56 50 71 <index:2> ...", N_ ("Show a legend on switch {switch}") },
  { "2A <address:4> *128", N_ ("Store the attribute at address {address}") },
  { "2B 'HOSTCOMMAND", N_ ("Enter the bootloader") },
  { "2C <address:4> ...", N_ ("Store backlights from address {address}") },
  { "2D 51 <index:2> <address:4>", N_ ("Show address {address} on switch {switch}") },
  { "2D 52 <index:2> <value:2>", N_ ("Set the backlight of switch {switch} to {value}") },
  { "2D 53 <index:2> *6", N_ ("Set the colour of switch {switch}") },
  { NULL },
};

static LsCommand *
with_waiting_body (LsCommand *command, GBytes *body)
{
  command->body_waits = TRUE;
  return ls_command_set_body (command, body);
}

LsCommand *
ls_c32_protocol_new_write (LsRegion region, guint index, GBytes *chunk)
{
  LsCommand *command;

  if (region == LS_REGION_IMAGES || region == LS_REGION_ATTRIBUTES)
    {
      command = region == LS_REGION_IMAGES
                    ? ls_command_new (LS_C32_SAVE_IMAGE, LS_C32_SAVE_IMAGE_FLASH)
                    : ls_command_new (LS_C32_SAVE_ATTRIBUTE);
      return with_waiting_body (ls_command_add_hex (command, index, 4), chunk);
    }

  command = ls_command_new (LS_C32_DISPLAY,
                            region == LS_REGION_SMALL_FONT ? LS_C32_DISPLAY_SMALL_GLYPH
                                                           : LS_C32_DISPLAY_LARGE_GLYPH,
                            index);
  return ls_command_add_raw (command, g_bytes_get_data (chunk, NULL), g_bytes_get_size (chunk));
}

LsCommand *
ls_c32_protocol_new_erase (LsC32Erase what, LsRegion region)
{
  LsCommand *command = ls_command_new (LS_C32_ERASE);

  command->kind = LS_COMMAND_ERASE;
  command->region = region;
  ls_command_add_raw (command, LS_C32_ERASE_KEY, strlen (LS_C32_ERASE_KEY));
  return ls_command_add_raw (command, &(guint8){ what }, 1);
}

LsCommand *
ls_c32_protocol_new_brightness (guint level)
{
  return ls_command_add_hex (ls_command_new (LS_C32_DISPLAY, LS_C32_DISPLAY_BRIGHTNESS), level, 2);
}

void
ls_c32_protocol_add_reload (GPtrArray *commands)
{
  g_ptr_array_add (commands, ls_command_new (LS_C32_RELOAD, LS_C32_RELOAD_IMAGES));
  g_ptr_array_add (commands, ls_command_new (LS_C32_RELOAD, LS_C32_RELOAD_LIGHTS));
}

GBytes *
ls_c32_protocol_fetch_lights (LsSession *session, GError **error)
{
  return ls_session_fetch (session,
                           ls_command_set_reply (ls_command_new (LS_C32_QUERY, LS_C32_QUERY_LIGHTS),
                                                 LS_C32_SWITCHES, TRUE),
                           error);
}

guint
ls_c32_protocol_measure_report (guint8 first)
{
  return first == LS_C32_REPORT ? 1 + MASK_DIGITS : 0;
}

gsize
ls_c32_protocol_describe_report (LsReportContext *context, const guint8 *data, gsize length,
                                 LsMessage *message)
{
  guint mask;

  if (data[0] != LS_C32_REPORT || length <= MASK_DIGITS
      || !ls_hex_parse_digits (data + 1, MASK_DIGITS, &mask))
    return 0;

  message->pressed = mask & ~context->down;
  message->released = context->down & ~mask;
  message->text = mask != context->down ? ls_decoder_describe_changes (message)
                                        : g_strdup_printf (_ ("Switches held: %08X"), mask);
  return 1 + MASK_DIGITS;
}

LsCommand *
ls_c32_protocol_new_set (LsC32Subcommand what, guint sw, guint value, int n_digits)
{
  return ls_command_add_hex (ls_command_add_hex (ls_command_new (LS_C32_SET, what), sw, 2), value,
                             n_digits);
}

LsCommand *
ls_c32_protocol_new_live_image (guint sw, GBytes *pixels)
{
  LsCommand *command = ls_command_new (LS_C32_LIVE_IMAGE);

  ls_command_add_raw (command, LS_C32_LIVE_KEY, strlen (LS_C32_LIVE_KEY));
  return with_waiting_body (ls_command_add_hex (command, sw, 2), pixels);
}

void
ls_c32_protocol_plan_preview (LsMemory *memory, LsAddress address, LsAddress place, guint sw,
                              GPtrArray *commands)
{
  guint8 light;

  g_ptr_array_add (commands, ls_c32_protocol_new_live_image (
                                 sw, ls_memory_get (memory, LS_REGION_IMAGES, address)));
  ls_memory_read (memory, LS_REGION_BACKLIGHTS, address, &light, 1, LS_C32_ERASED);
  g_ptr_array_add (commands, ls_c32_protocol_new_set (LS_C32_SET_LIGHT, sw, light, 2));
}

/* In the large font if one line of it holds the text. */
static LsCommand *
new_text (const LsController *controller, const LsRequest *request)
{
  const LsFontSlot *large = &controller->fonts[1];
  guint size = g_bytes_get_size (request->bytes)
               <= (gsize) (ls_controller_get_main_display (controller)->width / large->box_width);
  const LsFontSlot *font = &controller->fonts[size];
  LsCommand *command = ls_command_new (LS_C32_DISPLAY, LS_C32_DISPLAY_TEXT);

  ls_command_add_hex (ls_command_add_hex (command, size, 2), request->sw, 2);
  ls_request_add_text (
      request, ls_controller_get_main_display (controller)->width / font->box_width,
      ls_controller_get_main_display (controller)->height / font->box_height, command);
  return command;
}

void
ls_c32_protocol_plan_request (const LsStatus *status, const LsRequest *request, GPtrArray *commands)
{
  switch (request->verb)
    {
    case LS_VERB_SHOW:
      g_ptr_array_add (
          commands, ls_c32_protocol_new_set (LS_C32_SET_ADDRESS, request->sw, request->address, 4));
      break;
    case LS_VERB_TEXT:
      g_ptr_array_add (commands, new_text (status->controller, request));
      break;
    case LS_VERB_BACKLIGHT:
      g_ptr_array_add (commands,
                       ls_c32_protocol_new_set (LS_C32_SET_LIGHT, request->sw, request->light, 2));
      break;
    case LS_VERB_BRIGHTNESS:
      g_ptr_array_add (commands, ls_c32_protocol_new_brightness (request->level));
      break;
    default:
      g_ptr_array_add (commands, ls_c32_protocol_new_erase (LS_C32_ERASE_ALL, LS_N_REGIONS));
      ls_c32_protocol_add_reload (commands);
    }
}

LsRisk
ls_c32_protocol_judge_raw (const guint8 *data, gsize length)
{
  const GByteArray bytes = { (guint8 *) data, length };

  if (data[0] == LS_C32_BOOTLOADER || ls_answer_find (&bytes, "+HOST") >= 0)
    return LS_RISK_FORBIDDEN;
  return ls_answer_find (&bytes, "!" LS_C32_ERASE_KEY) >= 0 ? LS_RISK_ERASES : LS_RISK_NONE;
}
