#include "protocol/ls-named.h"

#include <glib/gi18n.h>

#include "base/ls-hex.h"
#include "protocol/ls-answer.h"

#define ASK_VERSION 0x26
#define NAME_PREFIX "IS-C"
#define DIGITS 4
/* "v0001.0025". */
#define NUMBERS_LENGTH (2 * (1 + DIGITS))
/* For the 79 that may follow the version. */
#define VERSION_TAIL LS_MS (20)

/* 0 until it is all there. */
static gsize
measure_version (const GByteArray *answer)
{
  int at = ls_answer_find (answer, NAME_PREFIX);
  const guint8 *v = at >= 0 ? memchr (answer->data + at, 'v', answer->len - at) : NULL;

  return v != NULL && answer->data + answer->len - v >= NUMBERS_LENGTH
             ? (gsize) (v + NUMBERS_LENGTH - (answer->data + at))
             : 0;
}

static gboolean
has_version (const GByteArray *answer)
{
  return measure_version (answer) > 0;
}

/* What is spelt otherwise is newer than the documents. */
static guint
parse_firmware (const guint8 *numbers)
{
  guint major, minor;

  if (!ls_hex_parse_digits (numbers + 1, DIGITS, &major)
      || !ls_hex_parse_digits (numbers + 2 + DIGITS, DIGITS, &minor))
    return G_MAXUINT;
  return major << 16 | minor;
}

LsPresence
ls_named_identify (LsSession *session, const LsController *const *models, LsStatus *status)
{
  gint64 limit = ls_stream_now (session) + LS_LONGEST_ERASE;
  LsOutcome outcome;

  /* An erase that an earlier download began may still be running. */
  while ((outcome = ls_stream_ping (session, &(guint8){ LS_BYTE_PING }, 1)) == LS_OUTCOME_BUSY)
    if (ls_stream_now (session) >= limit || !ls_session_check (session, NULL))
      return LS_PRESENCE_BUSY;
  if (outcome != LS_OUTCOME_DONE)
    return LS_PRESENCE_NONE;

  g_autoptr (GByteArray) answer =
      ls_stream_ask (session, ls_command_new (ASK_VERSION), has_version);
  gsize length = measure_version (answer);
  if (length == 0 || length >= sizeof status->version)
    return LS_PRESENCE_STRANGER;
  ls_stream_next_token (session, ls_stream_deadline (session, VERSION_TAIL));

  const guint8 *version = answer->data + ls_answer_find (answer, NAME_PREFIX);
  for (gsize i = 0; i < length; i++)
    status->version[i] = g_ascii_isprint (version[i]) ? version[i] : '?';
  status->firmware = parse_firmware (version + length - NUMBERS_LENGTH);
  for (; *models != NULL; models++)
    if (g_str_has_prefix (status->version, (*models)->name))
      status->controller = *models;
  return status->controller != NULL ? LS_PRESENCE_FOUND : LS_PRESENCE_STRANGER;
}

int
ls_named_get_release (const LsStatus *status)
{
  if (status->firmware >> 16 != 1)
    return -1;
  return (int) g_ascii_strtoll (status->version + strlen (status->version) - DIGITS, NULL, 10);
}

const char *
ls_named_describe_refusal (guint8 code)
{
  switch (code)
    {
    case LS_REFUSAL_COMMAND:
      return _ ("invalid command");
    case LS_REFUSAL_TIMEOUT:
      return _ ("time-out");
    case LS_REFUSAL_TOO_LITTLE:
      return _ ("not enough data");
    case LS_REFUSAL_DATA:
      return _ ("invalid data");
    case LS_REFUSAL_TOO_MUCH:
      return _ ("too much data");
    default:
      return _ ("unknown error");
    }
}

/* A byte that is lost or gained shifts the rest, which may be in the flash by the time that the
 * controller notices. After any other failure, what it wrote is right and can be written again. */
gboolean
ls_named_spoils (const LsCommand *command, const LsAttempt *attempt)
{
  return command->n_chunks > 0 && attempt->sent && attempt->outcome == LS_OUTCOME_REFUSED
         && (attempt->code == LS_REFUSAL_TIMEOUT || attempt->code == LS_REFUSAL_TOO_LITTLE
             || attempt->code == LS_REFUSAL_TOO_MUCH);
}
