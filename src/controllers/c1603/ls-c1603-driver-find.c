/* Getting an answer from an IS-C1603 in any of the modes that its flags allow. */
#include "controllers/c1603/ls-c1603-driver.h"

#include <glib/gi18n.h>

#include "base/ls-hex.h"
#include "device/ls-memory.h"
#include "protocol/ls-answer.h"

/* FE and FF cannot be told from the bytes that call and dismiss a unit. */
#define N_UNIT_IDS LS_C1603_DESELECT
#define SCAN_TIMEOUT LS_MS (150)
#define MAX_SURVEYS 6

gboolean
ls_c1603_driver_shares_line (LsMemory *memory)
{
  return memory != NULL
         && (ls_memory_get_setup (memory, LS_C1603_STORE_FLAG_C, 0) & LS_C1603_C_MULTI_DROP) != 0;
}

static guint8
get_unit_id (LsMemory *memory)
{
  return ls_memory_get_setup (memory, LS_C1603_SETUP_UNIT_ID, LS_C1603_FACTORY_UNIT_ID);
}

static const char *
get_port (LsSession *session)
{
  return ls_link_get_name (ls_session_get_link (session));
}

static gboolean
is_regaining (LsSession *session)
{
  return ls_session_get_status (session)->controller != NULL;
}

/* In a raw payload, FF calls another unit and FE dismisses this one; neither can be escaped. */
gboolean
ls_c1603_driver_admit (const LsPlanInput *input, GError **error)
{
  for (guint region = LS_REGION_PAGE_PRESS;
       ls_c1603_driver_shares_line (input->memory) && region <= LS_REGION_LARGE_FONT; region++)
    for (guint index = 0; index < ls_memory_get_end (input->memory, region); index++)
      {
        if (!ls_plan_needs_chunk (input, region, index))
          continue;

        g_autoptr (LsCommand) command = ls_c1603_protocol_new_write (
            region, index, ls_memory_get (input->memory, region, index));
        gboolean calls = memchr (command->head->data, LS_C1603_SELECT, command->head->len) != NULL;
        if (!calls
            && (!input->found.is_selected
                || memchr (command->head->data, LS_C1603_DESELECT, command->head->len) == NULL))
          continue;

        g_autofree char *what = ls_plan_describe_command (input->memory, command);
        return ls_error_set (error, LS_ERROR_INPUT,
                             calls ? _ ("The command “%s” holds the byte FF, which calls another "
                                        "unit on a shared line. Change that string or glyph.")
                                   : _ ("The command “%s” holds the byte FE, which dismisses the "
                                        "unit on a shared line. Change that string or glyph."),
                             what);
      }
  return TRUE;
}

/* The 11 is for a polled controller that has been told to hold its tongue. */
static gboolean
call_unit (LsSession *session, LsStatus *status, guint8 id)
{
  const guint8 call[] = { LS_C1603_DESELECT, LS_C1603_SELECT, id, LS_BYTE_XON, LS_BYTE_PING };

  if (ls_stream_ping (session, call, sizeof call) != LS_OUTCOME_DONE)
    return FALSE;
  status->is_selected = TRUE;
  status->unit_id = id;
  return TRUE;
}

/* Pings a range of units in one go, and counts the answers. */
static guint
count_units (LsSession *session, guint first, guint end)
{
  g_autoptr (GByteArray) calls = g_byte_array_new ();
  guint n_answers = 0;
  int token;

  for (guint id = first; id < end; id++)
    {
      const guint8 call[] = { LS_C1603_SELECT, id, LS_BYTE_XON, LS_BYTE_PING, LS_C1603_DESELECT };

      g_byte_array_append (calls, call, sizeof call);
    }
  ls_stream_send (session, calls->data, calls->len);

  gint64 deadline = ls_stream_deadline (session, SCAN_TIMEOUT);
  while ((token = ls_stream_next_token (session, deadline)) != LS_NO_BYTE)
    n_answers += token == LS_BYTE_ACK;
  return n_answers;
}

/* A project for a shared line is for one unit only. Any other is for whichever is there alone. */
static LsPresence
scan_units (LsSession *session, LsStatus *status, LsMemory *memory)
{
  guint first = 0, end = N_UNIT_IDS;
  guint n_units = count_units (session, first, end);

  if (n_units == 0)
    return LS_PRESENCE_NONE;
  /* Whatever answers every ping is not waiting to be called. */
  if (n_units > N_UNIT_IDS / 2)
    return LS_PRESENCE_FOUND;
  if (n_units > 1)
    return ls_stream_object (
        session,
        g_strdup_printf (_ ("Several controllers share %s, and none has the project’s unit id. "
                            "Turn on multi-drop and set the unit id in the project’s settings."),
                         get_port (session)));

  while (end - first > 1 && ls_session_check (session, NULL))
    {
      guint middle = (first + end) / 2;

      *(count_units (session, first, middle) > 0 ? &end : &first) = middle;
    }
  if (ls_c1603_driver_shares_line (memory) && first != get_unit_id (memory))
    return ls_stream_object (
        session, g_strdup_printf (
                     _ ("The project is for unit %u, but only unit %u answers on %s. To renumber "
                        "that unit, connect it alone and download once with multi-drop off."),
                     get_unit_id (memory), first, get_port (session)));
  return call_unit (session, status, first) ? LS_PRESENCE_FOUND : LS_PRESENCE_NONE;
}

static LsPresence
hail (LsSession *session, LsStatus *status, LsMemory *memory, gboolean thorough)
{
  /* The FE dismisses whichever unit another program left listening, and ends a command 26. */
  static const guint8 plain[] = { LS_C1603_DESELECT, LS_BYTE_XON, LS_BYTE_PING };
  gboolean was_selected = status->is_selected;

  status->is_selected = FALSE;
  if (ls_stream_ping (session, plain, sizeof plain) == LS_OUTCOME_DONE)
    return LS_PRESENCE_FOUND;

  /* Some ids are commands to a controller that is not waiting to be called. */
  gboolean shares_line = ls_c1603_driver_shares_line (memory);
  if (shares_line
      && (thorough || is_regaining (session) || !ls_byte_is_command (get_unit_id (memory)))
      && call_unit (session, status, get_unit_id (memory)))
    return LS_PRESENCE_FOUND;
  if (was_selected && !shares_line && call_unit (session, status, status->unit_id))
    return LS_PRESENCE_FOUND;
  return thorough ? scan_units (session, status, memory) : LS_PRESENCE_NONE;
}

static GByteArray *
ask_without_reports (LsSession *session, LsCommand *command)
{
  GByteArray *answer = ls_stream_ask (session, command, ls_answer_ends_with_done);

  for (guint at = answer->len; at-- > 0;)
    if (ls_c1603_protocol_measure_report (answer->data[at]) > 0)
      g_byte_array_remove_index (answer, at);
  return answer;
}

/* 0x14 for "C1603 -A V1.4"; or 0. */
static guint
parse_firmware (const char *version)
{
  const char *number = strchr (version, 'V');

  if (number == NULL || !g_ascii_isdigit (number[1]) || number[2] != '.'
      || !g_ascii_isdigit (number[3]))
    return 0;
  return g_ascii_digit_value (number[1]) << 4 | g_ascii_digit_value (number[3]);
}

static gboolean
read_version (LsSession *session, LsStatus *status)
{
  /* The manual spells the name both ways, and calls its text "ASCII hex". */
  static const char *const names[] = { "C1603", "C1601", "4331363033", "4331363031" };
  g_autoptr (GByteArray) answer = ask_without_reports (
      session, ls_command_new (LS_C1603_OPTIONS, LS_C1603_OPTION_VERSION, LS_C1603_OPTION_EXIT));

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      int at = ls_answer_find (answer, names[i]);

      for (guint n = 0; at >= 0 && at + n < answer->len && n + 1 < sizeof status->version; n++)
        {
          char c = answer->data[at + n];

          if (!g_ascii_isprint (c) || c == ')' || c == LS_BYTE_DONE)
            break;
          status->version[n] = c;
        }
      if (at >= 0)
        {
          g_strchomp (status->version);
          status->firmware = parse_firmware (status->version);
          return TRUE;
        }
    }
  return FALSE;
}

/* The reply to 2D 52 shows the switch count, and whether 61 and 79 are on. */
static gboolean
survey_once (LsSession *session, LsStatus *status)
{
  g_autoptr (GByteArray) answer =
      ask_without_reports (session, ls_command_new (LS_C1603_ALL_ADDRESSES, LS_C1603_GET));
  guint end = answer->len;

  status->sends_done = ls_answer_ends_with_done (answer);
  end -= status->sends_done;

  guint start = end;
  while (start > 0 && answer->data[start - 1] != LS_BYTE_ACK)
    start--;
  status->sends_ack = start > 0;
  status->n_switches = (end - start) / 2;
  if ((end - start) % 2 != 0 || status->n_switches == 0 || status->n_switches > LS_C1603_SWITCHES)
    return FALSE;

  for (guint sw = 0; sw < status->n_switches; sw++)
    if (!ls_hex_parse_digits (answer->data + start + 2 * sw, 2, &status->shown[sw]))
      return FALSE;
  return TRUE;
}

/* A missing 61 or 79 may merely have been lost, so that is believed only when it happens twice. */
static gboolean
survey (LsSession *session, LsStatus *status)
{
  LsStatus last = { 0 };

  for (guint i = 0; i < MAX_SURVEYS && ls_session_check (session, NULL); i++)
    {
      if (!survey_once (session, status))
        continue;
      if ((status->sends_ack && status->sends_done)
          || (status->n_switches == last.n_switches && status->sends_ack == last.sends_ack
              && status->sends_done == last.sends_done))
        return TRUE;
      last = *status;
    }
  return FALSE;
}

/* The manual does not say whether fewer switches shorten an attribute. */
static gboolean
measure_attribute (LsSession *session, LsStatus *status)
{
  status->attribute_length = status->n_switches;
  for (guint i = 0; status->n_switches < LS_C1603_SWITCHES; i++)
    {
      g_autoptr (GByteArray) answer = ask_without_reports (
          session, ls_command_add_hex (ls_command_new (LS_C1603_GET_ATTRIBUTE), 1, 2));
      guint n_digits = answer->len - status->sends_ack - status->sends_done;

      status->attribute_length = n_digits / 2;
      if (n_digits == 2 * status->n_switches || n_digits == 2 * LS_C1603_SWITCHES)
        break;
      if (i == MAX_SURVEYS)
        return FALSE;
    }
  return TRUE;
}

static gboolean
has_unit_id (const GByteArray *answer)
{
  return answer->len >= 3 && ls_answer_ends_with_done (answer);
}

/* The id is a raw byte, which may look like a report or a reply; so two answers must agree. */
static void
read_unit_id (LsSession *session, LsStatus *status)
{
  int last = LS_NO_BYTE;

  status->has_unit_id = status->is_selected;
  for (guint i = 0; i < MAX_SURVEYS && !status->has_unit_id; i++)
    {
      g_autoptr (GByteArray) answer = ls_stream_ask (
          session,
          ls_command_new (LS_C1603_OPTIONS, LS_C1603_OPTION_GET_UNIT_ID, LS_C1603_OPTION_EXIT),
          has_unit_id);

      if (answer->len != 1u + status->sends_ack + status->sends_done
          || (status->sends_done && !ls_answer_ends_with_done (answer)))
        continue;
      status->unit_id = answer->data[status->sends_ack];
      status->has_unit_id = status->unit_id == last;
      last = status->unit_id;
    }
}

/* One controller that obeys everything would take the download along with the unit that it is for.
 */
static gboolean
answers_for_another (LsSession *session, const LsStatus *status, LsMemory *memory)
{
  if (!ls_c1603_driver_shares_line (memory) || status->is_selected || is_regaining (session))
    return FALSE;

  guint id = get_unit_id (memory);
  return !ls_byte_is_command (id) && count_units (session, id, id + 1) > 1;
}

LsPresence
ls_c1603_driver_identify (LsSession *session, LsStatus *status, LsMemory *memory, gboolean thorough)
{
  LsPresence presence = hail (session, status, memory, thorough);

  if (presence != LS_PRESENCE_FOUND)
    return presence;

  status->controller = &ls_c1603_controller;
  if (!read_version (session, status) || !survey (session, status)
      || !measure_attribute (session, status))
    return LS_PRESENCE_STRANGER;
  read_unit_id (session, status);
  if (answers_for_another (session, status, memory))
    return ls_stream_object (
        session,
        g_strdup_printf (_ ("Beside unit %u, a controller on %s has multi-drop off and obeys every "
                            "command. Disconnect it, and give it its own project alone."),
                         get_unit_id (memory), get_port (session)));
  return LS_PRESENCE_FOUND;
}
