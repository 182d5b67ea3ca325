#include "controllers/cuxx/ls-cuxx-network.h"

#include <glib/gi18n.h>

#include "controllers/cuxx/ls-cuxx-protocol.h"

#define MAX_READINGS 6
#define REPLY_TIMEOUT LS_SECONDS (1)
#define PAUSE_AFTER_FAILURE LS_MS (150)
/* The settings are one sector of the flash. An erase that takes longer was of more. */
#define LONGEST_OWN_ERASE LS_SECONDS (5)
/* For a field that has to be there, and is not used. */
#define UNUSED G_MAXUINT32

/* The answer's length depends on the name, so it is read up to the 79. NULL if it is damaged. */
static GBytes *
read_once (LsSession *session)
{
  static const guint8 question[] = { LS_CUXX_NETWORK, LS_CUXX_NETWORK_GET };
  guint8 data[LS_CUXX_NETWORK_SIZE] = { 0 };
  gsize n_digits = 0;

  ls_stream_skip (session, ls_stream_now (session));
  ls_stream_send (session, question, sizeof question);

  gint64 deadline = ls_stream_deadline (session, REPLY_TIMEOUT);
  int token = ls_stream_next_token (session, deadline);
  if (token != LS_BYTE_ACK)
    return NULL;
  while ((token = ls_stream_next_token (session, deadline)) != LS_NO_BYTE
         && g_ascii_isxdigit (token) && !g_ascii_islower (token) && n_digits < 2 * sizeof data)
    {
      data[n_digits / 2] = data[n_digits / 2] << 4 | g_ascii_xdigit_value ((char) token);
      n_digits++;
    }
  if (token != LS_BYTE_DONE || n_digits % 2 != 0 || n_digits / 2 < LS_CUXX_AT_HOST)
    return NULL;
  return g_bytes_new (data, n_digits / 2);
}

static LsNetworkAddress
read_address (const guint8 *data)
{
  LsNetworkAddress address = ls_byte_read_word (data) << 16 | ls_byte_read_word (data + 2);

  return address != UNUSED ? address : 0;
}

static LsNetwork
parse (GBytes *answer)
{
  guint8 data[LS_CUXX_NETWORK_SIZE];

  memset (data, LS_CUXX_ERASED, sizeof data);
  memcpy (data, g_bytes_get_data (answer, NULL), g_bytes_get_size (answer));
  if (data[LS_CUXX_AT_PROTOCOL] >= LS_N_NETWORK_PROTOCOLS)
    return LS_NETWORK_UNSET;

  LsNetwork network = {
    .is_stored = TRUE,
    .protocol = data[LS_CUXX_AT_PROTOCOL],
    .uses_dhcp = data[LS_CUXX_AT_DHCP] != 0,
    .address = read_address (data + LS_CUXX_AT_ADDRESS),
    .port = ls_byte_read_word (data + LS_CUXX_AT_PORT),
    .mask = read_address (data + LS_CUXX_AT_MASK),
    .gateway = read_address (data + LS_CUXX_AT_GATEWAY),
    .dns = read_address (data + LS_CUXX_AT_DNS),
    .mac = data[LS_CUXX_AT_MAC],
    .host = read_address (data + LS_CUXX_AT_HOST),
  };
  for (gsize i = 0; i < LS_NETWORK_MAX_NAME && g_ascii_isprint (data[LS_CUXX_AT_NAME + i]); i++)
    network.name[i] = (char) data[LS_CUXX_AT_NAME + i];
  return network;
}

/* The answer has no checksum, so it must come twice alike. */
gboolean
ls_cuxx_network_read (LsSession *session, LsNetwork *network, GError **error)
{
  g_autoptr (GBytes) last = NULL;

  for (guint n = 0; n < MAX_READINGS && ls_session_check (session, NULL); n++)
    {
      g_autoptr (GBytes) answer = read_once (session);

      if (answer == NULL)
        ls_stream_settle (session, PAUSE_AFTER_FAILURE);
      else if (last != NULL && g_bytes_equal (answer, last))
        {
          *network = parse (answer);
          return TRUE;
        }
      else
        {
          g_bytes_unref (last);
          last = g_steal_pointer (&answer);
        }
    }
  return ls_session_check (session, error)
         && ls_link_fail (error, LS_LINK_ERROR_GARBLED,
                          _ ("The %s does not give its network settings as it should. Check the "
                             "cable."),
                          ls_cuxx_controller.name);
}

static void
add_address (LsCommand *command, LsNetworkAddress address, LsNetworkAddress none)
{
  ls_command_add_hex (command, address != 0 ? address : none, 8);
}

static LsCommand *
new_write (const LsNetwork *network)
{
  LsCommand *command = ls_command_new (LS_CUXX_NETWORK, LS_CUXX_NETWORK_SET);

  ls_command_add_hex (command, network->protocol, 2);
  ls_command_add_hex (command, network->uses_dhcp, 2);
  add_address (command, network->address, 0);
  ls_command_add_hex (command, network->port, 4);
  add_address (command, network->mask, 0);
  add_address (command, network->gateway, 0);
  add_address (command, network->dns, UNUSED);
  ls_command_add_hex (command, network->mac, 2);
  if (network->host != 0 || network->name[0] != '\0')
    add_address (command, network->host, UNUSED);
  for (const char *c = network->name; *c != '\0'; c++)
    ls_command_add_hex (command, (guchar) *c, 2);
  return command;
}

gboolean
ls_cuxx_network_write (LsSession *session, const LsNetwork *network, GError **error)
{
  g_autoptr (GPtrArray) commands = ls_command_list_new ();

  g_ptr_array_add (commands, ls_cuxx_protocol_new_erase (LS_CUXX_ERASE_NETWORK));
  if (network->is_stored)
    g_ptr_array_add (commands, new_write (network));

  /* Without its last byte, that erase is the one of everything, and only its time tells. */
  return ls_session_run_all (session, commands, error)
         && (ls_session_get_tally (session)->erase_times.of[LS_REGION_SETUP] < LONGEST_OWN_ERASE
             || ls_link_fail (error, LS_LINK_ERROR_MISMATCH,
                              _ ("Erasing the old settings took so long that the legends may have "
                                 "been erased too. Download again.")));
}
