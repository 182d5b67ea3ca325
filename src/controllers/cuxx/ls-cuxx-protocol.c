#include "controllers/cuxx/ls-cuxx-protocol.h"

#include <glib/gi18n.h>

#include "protocol/ls-answer.h"

/* The whole flash may take more than two minutes, which is longer than any erase is waited for. */
#define MOST_ERASED 250
/* For estimates: usual for NOR flash that is erased in large blocks. */
#define ERASE_TIME_EACH LS_MS (25)

const LsSyntax ls_cuxx_syntax[] = {
  { "01", N_ ("Ping") },
  { "21 55 AA 52 52 AA", N_ ("Erase the legends and the network settings") },
  { "21 55 AA 52 52 BB <value:4>", N_ ("Erase the legends up to address {last}") },
  { "21 55 AA 52 52 CC <address:4> <value:4>",
    N_ ("Erase the legends from address {address} to {last}") },
  { "21 55 AA 52 52 DD", N_ ("Erase the legends") },
  { "21 55 AA 52 52 EE", N_ ("Erase the network settings") },
  { "21 55 AA 52 52", N_ ("Erase the legends and the network settings") },
  { "22 51", N_ ("Ask for the network settings"), LS_REPLY_TEXT, 2 * LS_CUXX_NETWORK_SIZE },
  { "22 52 ...", N_ ("Store the network settings") },
  { "24", N_ ("Reboot") },
  { "26", N_ ("Ask for the version"), LS_REPLY_TEXT, LS_CUXX_VERSION_LENGTH },
  { "27 56 77 <value:2>", N_ ("Set the brightness to {value}") },
  { "27 56 78 [bank] *1 <index:2> *4 <count:2> *1c",
    N_ ("Write a line of text on switch {switch}") },
  { "27 56 79 *8", N_ ("Set the colours of text") },
  { "27 56 7A [bank] <index:2> *4", N_ ("Fill rows of switch {switch}") },
  { "27 56 7B *4", N_ ("Set the colour that fills rows") },
  { "28 56 <address:4> ...", N_ ("Store the legend at address {address}") },
  { "2A 56 50 [bank] [index] ...", N_ ("Show a legend on switch {switch}") },
  { "2A 56 51 [bank] [index] *4 ...", N_ ("Show part of a legend on switch {switch}") },
  { "2D 56 60 [bank] <index:2> <address:4>", N_ ("Show address {address} on switch {switch}") },
  { "2E", N_ ("Change the format of its reports") },
  { NULL },
};

LsCommand *
ls_cuxx_protocol_new_write (LsRegion region, guint address, GBytes *chunk)
{
  LsCommand *command = ls_command_add_hex (ls_command_new (LS_CUXX_SAVE, LS_CUXX_OLED), address, 4);

  command->body_waits = TRUE;
  return ls_command_set_body (command, chunk);
}

LsCommand *
ls_cuxx_protocol_new_erase (LsCuxxErase what)
{
  LsCommand *command = ls_command_new (LS_CUXX_ERASE);

  command->kind = LS_COMMAND_ERASE;
  command->region = what == LS_CUXX_ERASE_NETWORK ? LS_REGION_SETUP : LS_REGION_IMAGES;
  ls_command_add_raw (command, LS_CUXX_ERASE_KEY, strlen (LS_CUXX_ERASE_KEY));
  return ls_command_add_raw (command, &(guint8){ what }, 1);
}

/* Always by range, even for all of them: DD is one lost byte away from the erase that takes the
 * network settings too, and a range is nine. */
void
ls_cuxx_protocol_add_erase (LsAddress first, LsAddress last, GPtrArray *commands)
{
  for (; first <= last; first += MOST_ERASED)
    {
      LsAddress end = MIN (last, first + MOST_ERASED - 1);
      LsCommand *command = ls_cuxx_protocol_new_erase (LS_CUXX_ERASE_RANGE);

      command->erase_time = (end - first + 1) * ERASE_TIME_EACH;
      g_ptr_array_add (commands,
                       ls_command_add_hex (ls_command_add_hex (command, first, 4), end, 4));
    }
}

static LsCommand *
add_index (LsCommand *command, guint sw)
{
  return ls_command_add_hex (command, sw % LS_CUXX_BANK_SIZE, 2);
}

LsCommand *
ls_cuxx_protocol_new_show (guint sw, LsAddress address)
{
  LsCommand *command =
      ls_command_new (LS_CUXX_SHOW, LS_CUXX_OLED, LS_CUXX_SHOW_STORED, ls_cuxx_get_bank (sw));

  return ls_command_add_hex (add_index (command, sw), address, 4);
}

#define new_display(...) ls_command_new (LS_CUXX_DISPLAY, LS_CUXX_OLED, __VA_ARGS__)

LsCommand *
ls_cuxx_protocol_new_brightness (guint level)
{
  return ls_command_add_hex (new_display (LS_CUXX_DISPLAY_BRIGHTNESS), level, 2);
}

void
ls_cuxx_protocol_add_fill (guint sw, guint16 color, GPtrArray *commands)
{
  LsCommand *line = add_index (new_display (LS_CUXX_DISPLAY_LINE, ls_cuxx_get_bank (sw)), sw);

  g_ptr_array_add (commands,
                   ls_command_add_hex (new_display (LS_CUXX_DISPLAY_LINE_COLOR), color, 4));
  g_ptr_array_add (commands,
                   ls_command_add_hex (ls_command_add_hex (line, 0, 2), LS_CUXX_HEIGHT, 2));
}

/* White on black, and in the large font if each line fits in it. */
static void
add_text (const LsRequest *request, GPtrArray *commands)
{
  gsize length;
  const char *data = g_bytes_get_data (request->bytes, &length);
  g_autofree char *text = g_strndup (data, length);
  g_auto (GStrv) lines = g_strsplit (text, "|", -1);
  guint scale = g_strv_length (lines) <= LS_CUXX_HEIGHT / (2 * LS_CUXX_BOX_HEIGHT) ? 2 : 1;

  for (char **line = lines; *line != NULL; line++)
    if (strlen (*line) > LS_CUXX_WIDTH / (2 * LS_CUXX_BOX_WIDTH))
      scale = 1;

  guint height = scale * LS_CUXX_BOX_HEIGHT, n_rows = LS_CUXX_HEIGHT / height;
  gsize n_columns = LS_CUXX_WIDTH / (scale * LS_CUXX_BOX_WIDTH);
  g_autoptr (LsCommand) rows = ls_command_new_from (NULL, 0);
  LsCommand *colors =
      ls_command_add_hex (new_display (LS_CUXX_DISPLAY_TEXT_COLORS), G_MAXUINT16, 4);

  ls_request_add_text (request, n_columns, n_rows, rows);
  ls_cuxx_protocol_add_fill (request->sw, 0, commands);
  g_ptr_array_add (commands, ls_command_add_hex (colors, 0, 4));
  for (guint row = 0; row < n_rows; row++)
    {
      LsCommand *command = new_display (LS_CUXX_DISPLAY_TEXT, ls_cuxx_get_bank (request->sw),
                                        scale > 1 ? LS_CUXX_FONT_LARGE : LS_CUXX_FONT_SMALL);

      ls_command_add_hex (add_index (command, request->sw), row * height, 2);
      ls_command_add_hex (ls_command_add_hex (command, 0, 2), n_columns, 2);
      g_ptr_array_add (commands,
                       ls_command_add_raw (command, rows->head->data + row * n_columns, n_columns));
    }
}

void
ls_cuxx_protocol_plan_request (const LsStatus *status, const LsRequest *request,
                               GPtrArray *commands)
{
  switch (request->verb)
    {
    case LS_VERB_SHOW:
      g_ptr_array_add (commands, ls_cuxx_protocol_new_show (request->sw, request->address));
      break;
    case LS_VERB_TEXT:
      add_text (request, commands);
      break;
    case LS_VERB_BRIGHTNESS:
      g_ptr_array_add (commands, ls_cuxx_protocol_new_brightness (request->level));
      break;
    default:
      /* The network settings go last, since they may take the connection with them. */
      ls_cuxx_protocol_add_erase (1, LS_CUXX_MAX_ADDRESS, commands);
      if (request->verb == LS_VERB_FACTORY_RESET)
        g_ptr_array_add (commands, ls_cuxx_protocol_new_erase (LS_CUXX_ERASE_NETWORK));
    }
}

LsRisk
ls_cuxx_protocol_judge_raw (const guint8 *data, gsize length)
{
  static const char erase[] = "\x21" LS_CUXX_ERASE_KEY;
  const GByteArray bytes = { (guint8 *) data, length };
  LsRisk risk = ls_answer_find (&bytes, "\x28\x56") >= 0 ? LS_RISK_SPOILS : LS_RISK_NONE;

  if (ls_answer_find (&bytes, "\x22\x52") >= 0)
    return LS_RISK_DISCONNECTS;
  for (gsize at = 0, end = strlen (erase); end <= length; at++, end++)
    {
      if (memcmp (data + at, erase, strlen (erase)) != 0)
        continue;
      if (end == length
          || (data[end] != LS_CUXX_ERASE_FIRST && data[end] != LS_CUXX_ERASE_RANGE
              && data[end] != LS_CUXX_ERASE_IMAGES))
        return LS_RISK_DISCONNECTS;
      risk = LS_RISK_ERASES;
    }
  return risk;
}
