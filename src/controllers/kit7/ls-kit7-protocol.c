#include "controllers/kit7/ls-kit7-protocol.h"

#include <glib/gi18n.h>

#define ADDRESS_SIZE 2

#define GLYPH_WIDTH 8
#define LINE_HEIGHT 12

const LsSyntax ls_kit7_syntax[] = {
  { "01", N_ ("Ping") },
  { "24", N_ ("Reboot") },
  { "26 52 58", N_ ("Ask for the version"), LS_REPLY_RAW, 6 },
  { "26 15", N_ ("Ask for the version"), LS_REPLY_RAW, 1 },
  { "26 51 55 *4", N_ ("Set the timers") },
  { "26 51 5A", N_ ("Stop the timers and actions") },
  { "26 51 65", N_ ("Start the timers and actions") },
  { "26 51 66", N_ ("Turn the displays on") },
  { "26 51 69", N_ ("Turn the displays off") },
  { "26 51 71", N_ ("Dim the displays") },
  { "26 51 74", N_ ("Turn the OLED supply off") },
  { "26 51 75", N_ ("Turn the OLED supply on") },
  { "27 47 *4", N_ ("Set the line colour") },
  { "27 49 *8", N_ ("Set the text colours") },
  { "27 4E <value:2> *2", N_ ("Set the brightness to {value}") },
  { "27 51 <count:2> *4 *1c", N_ ("Write text on switch 1") },
  { "27 52 <count:2> *4 *1c", N_ ("Write text on switch 2") },
  { "27 59 *4", N_ ("Fill lines on switch 1") },
  { "27 5A *4", N_ ("Fill lines on switch 2") },
  { "28 <address:4> *12288", N_ ("Store the legend at address {address}") },
  { "29 <address:4>", N_ ("Read the legend at address {address}"), LS_REPLY_RAW,
    LS_KIT7_IMAGE_SIZE },
  { "2A '0000 *16", N_ ("Store the set-up block") },
  { "2A <address:4> *16", N_ ("Store the attribute at address {address}") },
  { "2B '0000", N_ ("Read the set-up block"), LS_REPLY_RAW, ADDRESS_SIZE + LS_KIT7_ATTRIBUTE_SIZE },
  { "2B <address:4>", N_ ("Read the attribute at address {address}"), LS_REPLY_RAW,
    ADDRESS_SIZE + LS_KIT7_ATTRIBUTE_SIZE },
  { "2E 31 <address:4>", N_ ("Show address {address} on switch 1") },
  { "2E 32 <address:4>", N_ ("Show address {address} on switch 2") },
  { "2E 33", N_ ("Show the next address on switch 1") },
  { "2E 34", N_ ("Show the next address on switch 2") },
  { "2E 35", N_ ("Show the previous address on switch 1") },
  { "2E 36", N_ ("Show the previous address on switch 2") },
  { "2F [value] <count:2> *2c", N_ ("Send bytes straight to the OLEDs") },
  { NULL },
};

LsCommand *
ls_kit7_protocol_new_write (LsRegion region, guint index, GBytes *chunk)
{
  LsCommand *command =
      ls_command_new (region == LS_REGION_IMAGES ? LS_KIT7_PUT_IMAGE : LS_KIT7_PUT_ATTRIBUTE);

  return ls_command_set_chunk (ls_command_set_body (ls_command_add_hex (command, index, 4), chunk),
                               region, index);
}

LsCommand *
ls_kit7_protocol_new_read (const LsStatus *status, LsRegion region, guint index)
{
  LsCommand *command;

  if (region == LS_REGION_IMAGES)
    command = ls_command_set_reply (ls_command_new (LS_KIT7_GET_IMAGE), LS_KIT7_IMAGE_SIZE, FALSE);
  else
    command = ls_command_set_reply (ls_command_new (LS_KIT7_GET_ATTRIBUTE),
                                    ADDRESS_SIZE + LS_KIT7_ATTRIBUTE_SIZE, FALSE);
  return ls_command_set_chunk (ls_command_add_hex (command, index, 4), region, index);
}

GBytes *
ls_kit7_protocol_parse_chunk (const LsCommand *command, GBytes *reply)
{
  const guint8 *data = g_bytes_get_data (reply, NULL);

  if (command->region == LS_REGION_IMAGES)
    return g_bytes_ref (reply);

  /* The manual does not say what address the set-up block is saved with; it has its own mark. */
  gboolean is_written = command->region == LS_REGION_SETUP
                            ? data[ADDRESS_SIZE + LS_KIT7_SETUP_MARK] == LS_KIT7_SETUP_MAGIC
                            : ls_byte_read_word (data) == command->index;
  return is_written ? g_bytes_new (data + ADDRESS_SIZE, LS_KIT7_ATTRIBUTE_SIZE) : NULL;
}

LsCommand *
ls_kit7_protocol_new_run (LsKit7Run what)
{
  return ls_command_new (LS_KIT7_CONTROL, LS_KIT7_CONTROL_RUN, what);
}

static gboolean
is_one_of_pair (guint8 byte, guint8 first)
{
  return byte >= first && byte < first + LS_KIT7_SWITCHES;
}

guint
ls_kit7_protocol_measure_report (guint8 first)
{
  if (is_one_of_pair (first, LS_KIT7_ADDRESS_REPORT))
    return 1 + ADDRESS_SIZE;
  return is_one_of_pair (first, LS_KIT7_TIMER_REPORT)
         || ls_decoder_is_switch_report (first, LS_KIT7_SWITCHES);
}

gsize
ls_kit7_protocol_describe_report (LsReportContext *context, const guint8 *data, gsize length,
                                  LsMessage *message)
{
  if (is_one_of_pair (data[0], LS_KIT7_ADDRESS_REPORT) && length > ADDRESS_SIZE)
    {
      g_autofree char *address = ls_syntax_format_address (context->controller, context->memory,
                                                           ls_byte_read_word (data + 1));

      message->text = g_strdup_printf (_ ("Switch %u shows address %s"),
                                       data[0] - LS_KIT7_ADDRESS_REPORT + 1u, address);
      return 1 + ADDRESS_SIZE;
    }

  if (is_one_of_pair (data[0], LS_KIT7_TIMER_REPORT))
    message->text =
        g_strdup_printf (_ ("Timer of switch %u expired"), data[0] - LS_KIT7_TIMER_REPORT + 1u);
  else if (data[0] == LS_KIT7_TIMED_OUT)
    message->text = g_strdup (_ ("Timed out"));
  else
    return ls_decoder_describe_switch_report (data[0], LS_KIT7_SWITCHES, message);
  return 1;
}

static LsCommand *
new_show (guint sw, LsAddress address)
{
  return ls_command_add_hex (ls_command_new (LS_KIT7_SHOW, LS_KIT7_SHOW_LEFT + sw), address, 4);
}

void
ls_kit7_protocol_plan_preview (LsMemory *memory, LsAddress address, LsAddress place, guint sw,
                               GPtrArray *commands)
{
  g_ptr_array_add (commands,
                   ls_kit7_protocol_new_write (LS_REGION_IMAGES, place,
                                               ls_memory_get (memory, LS_REGION_IMAGES, address)));
  g_ptr_array_add (commands, new_show (sw, place));
}

static void
add_text (const LsController *controller, const LsRequest *request, GPtrArray *commands)
{
  guint n_columns = ls_controller_get_main_display (controller)->visible.width / GLYPH_WIDTH;
  guint n_rows = ls_controller_get_main_display (controller)->visible.height / LINE_HEIGHT;
  g_autoptr (LsCommand) rows = ls_command_new_from (NULL, 0);
  LsCommand *clear = ls_command_new (LS_KIT7_DRAW, LS_KIT7_DRAW_LINES_LEFT + request->sw);

  /* A running animation would draw over it. */
  g_ptr_array_add (commands, ls_kit7_protocol_new_run (LS_KIT7_RUN_STOP));
  g_ptr_array_add (commands, ls_command_add_hex (
                                 ls_command_add_hex (
                                     clear, ls_controller_get_main_display (controller)->height, 2),
                                 0, 2));

  ls_request_add_text (request, n_columns, n_rows, rows);
  for (guint row = 0; row < n_rows; row++)
    {
      LsCommand *command = ls_command_new (LS_KIT7_DRAW, LS_KIT7_DRAW_TEXT_LEFT + request->sw);

      ls_command_add_hex (ls_command_add_hex (command, n_columns, 2), row * LINE_HEIGHT, 2);
      ls_command_add_hex (
          command, LS_KIT7_PICTURE_COLUMN + ls_controller_get_main_display (controller)->visible.x,
          2);
      g_ptr_array_add (commands,
                       ls_command_add_raw (command, rows->head->data + row * n_columns, n_columns));
    }
}

void
ls_kit7_protocol_plan_request (const LsStatus *status, const LsRequest *request,
                               GPtrArray *commands)
{
  if (request->verb == LS_VERB_SHOW)
    g_ptr_array_add (commands, new_show (request->sw, request->address));
  else if (request->verb == LS_VERB_TEXT)
    add_text (status->controller, request, commands);
  else
    {
      LsCommand *command = ls_command_new (LS_KIT7_DRAW, LS_KIT7_DRAW_BRIGHTNESS);

      /* The second level is for an OLED rocker. */
      g_ptr_array_add (
          commands,
          ls_command_add_hex (ls_command_add_hex (command, request->level, 2), request->level, 2));
    }
}

/* After an error, any byte of the rest may begin a command. */
LsRisk
ls_kit7_protocol_judge_raw (const guint8 *data, gsize length)
{
  return memchr (data, LS_KIT7_DIRECT, length) != NULL ? LS_RISK_DAMAGES : LS_RISK_NONE;
}
