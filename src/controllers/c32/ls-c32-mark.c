/* The flash has no place for a mark that can be asked for, and one there would outlast another
 * program's legends. So it is kept in RAM, in the two bits of a backlight code that light nothing.
 * A reboot, a power cut or a reload wipes it, and a program that rewrites the board needs one of
 * those to show the result. */
#include "controllers/c32/ls-c32-mark.h"

#include "controllers/c32/ls-c32-protocol.h"

/* The last switches are the least likely to be in use, where a press would wipe their part. Each
 * holds one of three patterns, which makes 31 bits. */
#define N_MARKED 20
#define FIRST_MARKED (LS_C32_SWITCHES - N_MARKED)
#define N_PATTERNS 3
#define LAST_SWITCH (LS_C32_SWITCHES - 1)

/* No pattern is that of a compiled code. */
static void
add_mark (LsMemory *held, guint64 mark, guint8 codes[LS_C32_SWITCHES])
{
  static const guint8 c3201[N_PATTERNS] = { 0x08, 0x80, 0x88 }, c32g1[N_PATTERNS] = { 0, 1, 2 };
  gboolean is_c3201 = ls_memory_get_controller (held) == &ls_c3201_controller;
  guint8 spare = is_c3201 ? 0x88 : 0x03;

  for (guint sw = FIRST_MARKED; sw < LS_C32_SWITCHES; sw++, mark /= N_PATTERNS)
    codes[sw] = (codes[sw] & ~spare) | (is_c3201 ? c3201 : c32g1)[mark % N_PATTERNS];
}

/* An unused switch is also put on another address, to notice a reload of the legends alone. */
static gboolean
has_spare_switch (LsMemory *held)
{
  return ls_memory_get_switches (held) <= LAST_SWITCH;
}

static gboolean
fetch_codes (LsSession *session, guint8 codes[LS_C32_SWITCHES], GError **error)
{
  g_autoptr (GBytes) reply = ls_c32_protocol_fetch_lights (session, error);

  if (reply != NULL)
    memcpy (codes, g_bytes_get_data (reply, NULL), LS_C32_SWITCHES);
  return reply != NULL;
}

gboolean
ls_c32_mark_find (LsSession *session, LsMemory *held, guint64 mark, gboolean *found, GError **error)
{
  guint8 shown[LS_C32_SWITCHES], marked[LS_C32_SWITCHES];

  if (!fetch_codes (session, shown, error))
    return FALSE;
  add_mark (held, mark, memcpy (marked, shown, sizeof marked));
  *found = memcmp (shown, marked, sizeof shown) == 0;
  if (!*found || !has_spare_switch (held))
    return TRUE;

  g_autoptr (GBytes) reply =
      ls_session_fetch (session,
                        ls_command_set_reply (ls_command_new (LS_C32_QUERY, LS_C32_QUERY_ADDRESSES),
                                              2 * LS_C32_SWITCHES, TRUE),
                        error);
  if (reply == NULL)
    return FALSE;

  const guint8 *addresses = g_bytes_get_data (reply, NULL);
  *found = ls_byte_read_word (addresses + 2 * LAST_SWITCH) == LS_C32_MAX_ADDRESS;
  return TRUE;
}

static gboolean
send_mark (LsSession *session, LsMemory *held, guint64 mark, gboolean *is_clean, GError **error)
{
  g_autoptr (GPtrArray) commands = ls_command_list_new ();
  guint n_reports = ls_session_get_tally (session)->n_reports;
  guint8 marked[LS_C32_SWITCHES], shown[LS_C32_SWITCHES];

  if (!fetch_codes (session, marked, error))
    return FALSE;
  add_mark (held, mark, marked);

  if (has_spare_switch (held))
    g_ptr_array_add (
        commands, ls_c32_protocol_new_set (LS_C32_SET_ADDRESS, LAST_SWITCH, LS_C32_MAX_ADDRESS, 4));
  for (guint sw = FIRST_MARKED; sw < LS_C32_SWITCHES; sw++)
    g_ptr_array_add (commands, ls_c32_protocol_new_set (LS_C32_SET_LIGHT, sw, marked[sw], 2));
  if (!ls_session_run_all (session, commands, error) || !fetch_codes (session, shown, error))
    return FALSE;

  *is_clean = memcmp (shown, marked, sizeof shown) == 0
              && ls_session_get_tally (session)->n_reports == n_reports;
  return TRUE;
}

/* The mark is not worth a wrong backlight, or a failed download. */
gboolean
ls_c32_mark_leave (LsSession *session, LsMemory *held, guint64 mark, GError **error)
{
  g_autoptr (GPtrArray) reload = ls_command_list_new ();
  g_autoptr (GError) problem = NULL;
  gboolean is_clean = FALSE;

  if (!send_mark (session, held, mark, &is_clean, &problem)
      && !g_error_matches (problem, LS_LINK_ERROR, LS_LINK_ERROR_REFUSED))
    {
      g_propagate_error (error, g_steal_pointer (&problem));
      return FALSE;
    }
  if (!is_clean)
    ls_c32_protocol_add_reload (reload);
  return ls_session_run_all (session, reload, error);
}
