/* Getting an answer from an IS-C1603 in any of the modes that its flags allow. */
#include "controllers/c1603/ls-c1603-driver.h"

#include "base/ls-hex.h"
#include "device/ls-memory.h"
#include "protocol/ls-answer.h"

/* FE and FF cannot be told from the bytes that call and dismiss a unit. */
#define N_UNIT_IDS LS_C1603_DESELECT
#define SCAN_TIMEOUT LS_MS (150)
#define MAX_SURVEYS 6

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

static LsPresence
scan_units (LsSession *session, LsStatus *status)
{
  guint first = 0, end = N_UNIT_IDS;
  guint n_units = count_units (session, first, end);

  if (n_units == 0)
    return LS_PRESENCE_NONE;
  /* Whatever answers every ping is not waiting to be called. */
  if (n_units > N_UNIT_IDS / 2)
    return LS_PRESENCE_FOUND;
  if (n_units > 1)
    return LS_PRESENCE_CROWD;

  while (end - first > 1 && ls_session_check (session, NULL))
    {
      guint middle = (first + end) / 2;

      *(count_units (session, first, middle) > 0 ? &end : &first) = middle;
    }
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

  if (memory != NULL
      && (thorough
          || (ls_memory_get_setup (memory, LS_C1603_STORE_FLAG_C, 0) & LS_C1603_C_MULTI_DROP) != 0)
      && call_unit (session, status,
                    ls_memory_get_setup (memory, LS_C1603_SETUP_UNIT_ID, LS_C1603_FACTORY_UNIT_ID)))
    return LS_PRESENCE_FOUND;
  if (was_selected && call_unit (session, status, status->unit_id))
    return LS_PRESENCE_FOUND;
  return thorough ? scan_units (session, status) : LS_PRESENCE_NONE;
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

LsPresence
ls_c1603_driver_identify (LsSession *session, LsStatus *status, LsMemory *memory, gboolean thorough)
{
  LsPresence presence = hail (session, status, memory, thorough);

  if (presence != LS_PRESENCE_FOUND)
    return presence;

  status->controller = &ls_c1603_controller;
  return read_version (session, status) && survey (session, status) ? LS_PRESENCE_FOUND
                                                                    : LS_PRESENCE_STRANGER;
}
