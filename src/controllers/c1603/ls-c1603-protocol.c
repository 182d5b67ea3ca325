#include "controllers/c1603/ls-c1603-protocol.h"

#include <glib/gi18n.h>

#include "base/ls-hex.h"
#include "device/ls-memory.h"

#define LARGE_COLUMNS 4
#define LARGE_ROWS 2
#define SMALL_COLUMNS 6
#define SMALL_ROWS 3

const LsSyntax ls_c1603_syntax[] = {
  { "01", N_ ("Ping") },
  { "11", N_ ("Let it send") },
  { "13", N_ ("Stop it sending") },
  { "FF [value]", N_ ("Call unit {value}") },
  { "FE", N_ ("Dismiss the unit") },
  { "21 'AA <switch:2> [count] *1c", N_ ("Store the press string of switch {switch}") },
  { "21 'AB <switch:2> [count] *1c", N_ ("Store the release string of switch {switch}") },
  { "21 'BB <address:2> [count] *1c", N_ ("Store the press string at address {address}") },
  { "21 'BC <address:2> [count] *1c", N_ ("Store the release string at address {address}") },
  { "21 'BD <value:2> *10", N_ ("Store glyph {value} of the large font") },
  { "21 'BE <value:2> *7", N_ ("Store glyph {value} of the small font") },
  { "21 'CC *2n", N_ ("Store the start screen") },
  { "21 '98 <value:2> *2", N_ ("Set the animation timer to {value}") },
  { "21 '99 <value:2> *2", N_ ("Set the animation multiplier to {value}") },
  { "21 'E1 <value:2> *2", N_ ("Set the blink time to {value}") },
  { "21 'E2 <value:2> *2", N_ ("Set the blink ratio to {value}") },
  { "21 'E3 <value:2> *2", N_ ("Set the press backlight to {value}") },
  { "21 'E4 <value:2> *2", N_ ("Set the watchdog time to {value}") },
  { "21 'E9 <value:2> *2", N_ ("Set the switch count to {value} hex") },
  { "21 'EC <value:2> *2", N_ ("Set the repeat time to {value}") },
  { "21 'ED <value:2> *2", N_ ("Set Flag-C to {value}") },
  { "21 'EE <value:2> *2", N_ ("Set Flag-A to {value}") },
  { "21 'EF <value:2> *2", N_ ("Set Flag-B to {value}") },
  { "23", N_ ("Reload the backlights") },
  { "24", N_ ("Reboot") },
  { "26 52 58", N_ ("Ask for the version"), LS_REPLY_TEXT, 32 },
  { "26 41 58", N_ ("Ask for the unit id"), LS_REPLY_RAW, 1 },
  { "26 42 [value] 58", N_ ("Set the unit id to {value}") },
  { "26 49 58", N_ ("Brighten the backlights") },
  { "26 4A 58", N_ ("Dim the backlights") },
  { "26 4F 58", N_ ("Return to the factory state") },
  { "26 53 31 49", N_ ("Set 9600 baud from the next reboot") },
  { "26 53 32 49", N_ ("Set 19200 baud from the next reboot") },
  { "26 53 33 49", N_ ("Set 57600 baud from the next reboot") },
  { "26 [value] 58", N_ ("Set-up option {value}") },
  { "26 ...", N_ ("Set-up options") },
  { "27 <address:2> '00", N_ ("Clear the legend at address {address}") },
  { "27 <address:2> '01", N_ ("Fill the legend at address {address}") },
  { "27 <address:2> '02 *4", N_ ("Clear a pixel at address {address}") },
  { "27 <address:2> '03 *4", N_ ("Set a pixel at address {address}") },
  { "27 <address:2> '04 *8", N_ ("Write text at address {address}") },
  { "27 <address:2> '06 *8", N_ ("Write text at address {address}") },
  { "27 <address:2> '07 *6", N_ ("Scroll a column in at address {address}") },
  { "27 <address:2> '08 *18", N_ ("Write text at address {address}") },
  { "27 <address:2> '09 <value:2>", N_ ("Store backlight {value} at address {address}") },
  { "27 <address:2> '0A *4", N_ ("Write a line of text at address {address}") },
  { "27 <address:2> '0B *4", N_ ("Write a line of text at address {address}") },
  { "27 <address:2> '0C *4", N_ ("Write a line of text at address {address}") },
  { "27 <address:2> '0D *4", N_ ("Write a line of text at address {address}") },
  { "27 <address:2> '0E *6", N_ ("Write a line of text at address {address}") },
  { "27 <address:2> '0F *6", N_ ("Write a line of text at address {address}") },
  { "27 <address:2> '10 *6", N_ ("Write a line of text at address {address}") },
  { "28 <address:2> *250", N_ ("Store the legend at address {address}") },
  { "29 <address:2>", N_ ("Read the legend at address {address}"), LS_REPLY_RAW,
    LS_C1603_LEGEND_SIZE },
  { "2A <address:2> *2n", N_ ("Store the attribute at address {address}") },
  { "2B <address:2>", N_ ("Read the attribute at address {address}"), LS_REPLY_HEX_PER_SWITCH, 2 },
  { "2C 30 *2n", N_ ("Set every backlight") },
  { "2C 52", N_ ("Ask for the backlights shown"), LS_REPLY_TEXT, 2 * LS_C1603_SWITCHES },
  { "2D 30 *2n", N_ ("Show an address on every switch") },
  { "2D 52", N_ ("Ask for the addresses shown"), LS_REPLY_TEXT, 2 * LS_C1603_SWITCHES },
  { "2E 30 <switch:2> <address:2>", N_ ("Show address {address} on switch {switch}") },
  { "2E 52 <switch:2>", N_ ("Ask for the address on switch {switch}"), LS_REPLY_HEX, 2 },
  { "2F 30 <switch:2> <value:2>", N_ ("Set the backlight of switch {switch} to {value}") },
  { "2F 52 <switch:2>", N_ ("Ask for the backlight of switch {switch}"), LS_REPLY_HEX, 2 },
  { NULL },
};

static const struct
{
  guint baud;
  LsC1603Serial code;
} rates[] = {
  { 9600, LS_C1603_SERIAL_9600 },
  { 19200, LS_C1603_SERIAL_19200 },
  { 57600, LS_C1603_SERIAL_57600 },
};

static const struct
{
  LsC1603StoreChunk form;
  guint first_index; /* on the wire, for index 0 */
} raw_regions[LS_N_REGIONS] = {
  [LS_REGION_PAGE_PRESS] = { LS_C1603_STORE_PAGE_PRESS },
  [LS_REGION_PAGE_RELEASE] = { LS_C1603_STORE_PAGE_RELEASE },
  [LS_REGION_SWITCH_PRESS] = { LS_C1603_STORE_SWITCH_PRESS, 1 },
  [LS_REGION_SWITCH_RELEASE] = { LS_C1603_STORE_SWITCH_RELEASE, 1 },
  [LS_REGION_SMALL_FONT] = { LS_C1603_STORE_SMALL_GLYPH },
  [LS_REGION_LARGE_FONT] = { LS_C1603_STORE_LARGE_GLYPH },
};

LsCommand *
ls_c1603_protocol_set_block (LsCommand *command, GBytes *block)
{
  command->padding = LS_C1603_SWITCHES - MIN (g_bytes_get_size (block), LS_C1603_SWITCHES);
  return ls_command_set_body (command, block);
}

LsCommand *
ls_c1603_protocol_new_write (LsRegion region, guint index, GBytes *chunk)
{
  LsCommand *command;

  if (region == LS_REGION_IMAGES || region == LS_REGION_ATTRIBUTES)
    {
      command = ls_command_new (region == LS_REGION_IMAGES ? LS_C1603_PUT_LEGEND
                                                           : LS_C1603_PUT_ATTRIBUTE);
      ls_command_add_hex (command, index, 2);
      return region == LS_REGION_IMAGES ? ls_command_set_body (command, chunk)
                                        : ls_c1603_protocol_set_block (command, chunk);
    }

  command = ls_command_add_hex (ls_command_new (LS_C1603_STORE), raw_regions[region].form, 2);
  ls_command_add_hex (command, raw_regions[region].first_index + index, 2);
  return ls_command_add_raw (command, g_bytes_get_data (chunk, NULL), g_bytes_get_size (chunk));
}

LsCommand *
ls_c1603_protocol_new_read (const LsStatus *status, LsRegion region, guint index)
{
  LsCommand *command;

  if (region == LS_REGION_IMAGES)
    command =
        ls_command_set_reply (ls_command_new (LS_C1603_GET_LEGEND), LS_C1603_LEGEND_SIZE, FALSE);
  else if (region == LS_REGION_ATTRIBUTES)
    command = ls_command_set_reply (ls_command_new (LS_C1603_GET_ATTRIBUTE),
                                    MAX (status->attribute_length, status->n_switches), TRUE);
  else
    return NULL;
  return ls_command_set_chunk (ls_command_add_hex (command, index, 2), region, index);
}

LsCommand *
ls_c1603_protocol_new_setting (LsC1603Store setting, guint8 value)
{
  LsCommand *command = ls_command_add_hex (ls_command_new (LS_C1603_STORE), setting, 2);

  return ls_command_add_hex (ls_command_add_hex (command, value, 2), value, 2);
}

LsCommand *
ls_c1603_protocol_new_baud (guint baud)
{
  for (guint i = 0; i < G_N_ELEMENTS (rates); i++)
    if (rates[i].baud == baud)
      return ls_command_new (LS_C1603_OPTIONS, LS_C1603_OPTION_SERIAL, rates[i].code,
                             LS_C1603_SERIAL_WRITE);
  return NULL;
}

guint
ls_c1603_protocol_get_baud (LsMemory *memory)
{
  guint8 code = ls_memory_get_setup (memory, LS_C1603_SETUP_BAUD, 0);

  for (guint i = 0; i < G_N_ELEMENTS (rates); i++)
    if (rates[i].code == code)
      return rates[i].baud;
  return 0;
}

guint
ls_c1603_protocol_measure_report (guint8 first)
{
  return ls_decoder_is_switch_report (first, LS_C1603_SWITCHES);
}

static char *
describe_string (LsReportContext *context, LsRegion region, guint index)
{
  g_autofree char *address = ls_syntax_format_address (context->controller, context->memory, index);

  switch (region)
    {
    case LS_REGION_PAGE_PRESS:
      return g_strdup_printf (_ ("Press string of address %s"), address);
    case LS_REGION_PAGE_RELEASE:
      return g_strdup_printf (_ ("Release string of address %s"), address);
    case LS_REGION_SWITCH_PRESS:
      return g_strdup_printf (_ ("Press string of switch %u"), index + 1);
    default:
      return g_strdup_printf (_ ("Release string of switch %u"), index + 1);
    }
}

/* The longest of the user's strings that @data starts with. */
static gsize
find_string (LsReportContext *context, const guint8 *data, gsize length, LsMessage *message)
{
  gsize longest = 0;

  for (guint region = LS_REGION_PAGE_PRESS; region <= LS_REGION_SWITCH_RELEASE; region++)
    for (guint index = 0; index < ls_memory_get_end (context->memory, region); index++)
      {
        guint8 chunk[1 + LS_C1603_MAX_STRING];

        ls_memory_read (context->memory, region, index, chunk, sizeof chunk, 0);

        gsize size = chunk[0] & LS_C1603_STRING_LENGTH;
        if (size > longest && size <= length && memcmp (chunk + 1, data, size) == 0)
          {
            longest = size;
            g_free (message->text);
            message->text = describe_string (context, region, index);
          }
      }
  return longest;
}

static gboolean
reports_addresses (LsMemory *memory)
{
  return (ls_memory_get_setup (memory, LS_C1603_STORE_FLAG_A, 0) & LS_C1603_A_PRESS_ADDRESS) != 0
         || (ls_memory_get_setup (memory, LS_C1603_STORE_FLAG_C, 0) & LS_C1603_C_RELEASE_ADDRESS)
                != 0;
}

gsize
ls_c1603_protocol_describe_report (LsReportContext *context, const guint8 *data, gsize length,
                                   LsMessage *message)
{
  gsize used = ls_decoder_describe_switch_report (data[0], LS_C1603_SWITCHES, message);
  guint address;

  if (used > 0 || !context->idle || context->memory == NULL)
    return used;

  used = find_string (context, data, length, message);
  if (used == 0 && length >= 2 && reports_addresses (context->memory)
      && ls_hex_parse_digits (data, 2, &address))
    {
      g_autofree char *name =
          ls_syntax_format_address (context->controller, context->memory, address);

      message->text = g_strdup_printf (_ ("Address %s"), name);
      used = 2;
    }
  return used;
}

static LsCommand *
new_for_switch (LsC1603Command command, guint sw, guint value)
{
  return ls_command_add_hex (ls_command_add_hex (ls_command_new (command, LS_C1603_SET), sw + 1, 2),
                             value, 2);
}

void
ls_c1603_protocol_plan_preview (LsMemory *memory, LsAddress address, LsAddress place, guint sw,
                                GPtrArray *commands)
{
  GBytes *legend = ls_memory_get (memory, LS_REGION_IMAGES, address);
  const guint8 *data = g_bytes_get_data (legend, NULL);

  g_ptr_array_add (commands, ls_c1603_protocol_new_write (LS_REGION_IMAGES, place, legend));
  g_ptr_array_add (commands, new_for_switch (LS_C1603_ONE_ADDRESS, sw, place));
  g_ptr_array_add (commands, new_for_switch (LS_C1603_ONE_LIGHT, sw, data[LS_C1603_LEGEND_LIGHT]));
}

static LsCommand *
new_option (LsC1603Option option)
{
  return ls_command_new (LS_C1603_OPTIONS, option, LS_C1603_OPTION_EXIT);
}

static LsCommand *
new_text (const LsStatus *status, const LsRequest *request)
{
  gboolean large = g_bytes_get_size (request->bytes) <= LARGE_COLUMNS;
  LsCommand *command =
      ls_command_add_hex (ls_command_new (LS_C1603_DRAW), status->shown[request->sw], 2);

  ls_command_add_hex (command, large ? LS_C1603_DRAW_LARGE : LS_C1603_DRAW_SMALL, 2);
  ls_request_add_text (request, large ? LARGE_COLUMNS : SMALL_COLUMNS,
                       large ? LARGE_ROWS : SMALL_ROWS, command);
  return command;
}

void
ls_c1603_protocol_plan_request (const LsStatus *status, const LsRequest *request,
                                GPtrArray *commands)
{
  switch (request->verb)
    {
    case LS_VERB_SHOW:
      g_ptr_array_add (commands,
                       new_for_switch (LS_C1603_ONE_ADDRESS, request->sw, request->address));
      break;
    case LS_VERB_TEXT:
      g_ptr_array_add (commands, new_text (status, request));
      break;
    case LS_VERB_BACKLIGHT:
      g_ptr_array_add (commands, new_for_switch (LS_C1603_ONE_LIGHT, request->sw, request->light));
      break;
    case LS_VERB_BRIGHTNESS:
      g_ptr_array_add (commands, new_option (request->level > 0 ? LS_C1603_OPTION_BRIGHTER
                                                                : LS_C1603_OPTION_DIMMER));
      break;
    default:
      g_ptr_array_add (commands, new_option (LS_C1603_OPTION_FACTORY_RESET));
      g_ptr_array_add (commands, ls_command_new_reboot (status->controller->bauds[0]));
    }
}

/* After a call to a unit or an error, any byte may begin a command; and an earlier one may have
 * left the controller among the options of 26. */
LsRisk
ls_c1603_protocol_judge_raw (const guint8 *data, gsize length)
{
  gboolean among_options = !ls_byte_is_command (data[0]) && data[0] != LS_C1603_SELECT;

  for (gsize i = 0; i < length; i++)
    {
      if (among_options && data[i] == LS_C1603_OPTION_FACTORY_RESET)
        return LS_RISK_ERASES;
      among_options |= data[i] == LS_C1603_OPTIONS;
    }
  return LS_RISK_NONE;
}
