#include "link/ls-tcp.h"

#include <glib/gi18n.h>

#define LOOPBACK "127.0.0.1"

gboolean
ls_tcp_is_address (const char *port)
{
  const char *scheme = g_uri_peek_scheme (port);

  return scheme != NULL
         && (g_str_equal (scheme, "tcp") || g_str_has_prefix (port + strlen (scheme), "://"));
}

static gboolean
is_host (const char *host)
{
  if (host == NULL || *host == '\0')
    return FALSE;
  if (g_hostname_is_ip_address (host))
    return TRUE;

  /* A name server would be asked for 192.168.1.300, and some systems read 010.1 as a number. */
  if (strspn (host, "0123456789.") == strlen (host))
    return FALSE;
  for (const char *c = host; *c != '\0'; c++)
    if (!g_ascii_isalnum (*c) && strchr ("-._", *c) == NULL && (guchar) *c < 0x80)
      return FALSE;
  return TRUE;
}

/* @port is -1 where there is none. */
static gboolean
split (const char *address, char **host, int *port)
{
  g_autofree char *user = NULL, *path = NULL, *query = NULL, *fragment = NULL;

  return g_utf8_validate (address, -1, NULL)
         && g_uri_split (address, G_URI_FLAGS_NONE, NULL, &user, host, port, &path, &query,
                         &fragment, NULL)
         && user == NULL && query == NULL && fragment == NULL && strlen (path) <= (*path == '/')
         && is_host (*host);
}

GNetworkAddress *
ls_tcp_parse (const char *address, GError **error)
{
  g_autofree char *shown = g_utf8_make_valid (address, -1);
  g_autofree char *host = NULL;
  int port;

  if (g_strcmp0 (g_uri_peek_scheme (address), "tcp") != 0)
    ls_error_set (error, LS_ERROR_USAGE,
                  _ ("%s is not a TCP address. Set the device to plain TCP, and write "
                     "tcp://HOST:PORT."),
                  shown);
  else if (!split (address, &host, &port) || port == 0)
    ls_error_set (error, LS_ERROR_USAGE,
                  _ ("%s is not a valid address. Write tcp://HOST:PORT, with a port from 1 to "
                     "65535 and an IPv6 host in brackets."),
                  shown);
  else if (port < 0)
    ls_error_set (error, LS_ERROR_USAGE,
                  _ ("%s lacks a port number. Add the one that the device is set to, as in "
                     "tcp://HOST:4001."),
                  shown);
  else
    return G_NETWORK_ADDRESS (g_network_address_new (host, port));
  return NULL;
}

static const char *
spell_out (const char *host)
{
  return g_ascii_strcasecmp (host, "localhost") == 0 ? LOOPBACK : host;
}

GInetSocketAddress *
ls_tcp_parse_local (const char *text, GError **error)
{
  const char *lead = ls_tcp_is_address (text)                       ? ""
                     : strspn (text, "0123456789") == strlen (text) ? LS_TCP_PREFIX LOOPBACK ":"
                     : *text == ':'                                 ? LS_TCP_PREFIX LOOPBACK
                                                                    : LS_TCP_PREFIX;
  g_autofree char *address = g_strconcat (lead, text, NULL);
  g_autofree char *shown = g_utf8_make_valid (text, -1);
  g_autofree char *host = NULL;
  GSocketAddress *local = NULL;
  int port;

  if (g_strcmp0 (g_uri_peek_scheme (address), "tcp") == 0 && split (address, &host, &port)
      && port >= 0)
    local = g_inet_socket_address_new_from_string (spell_out (host), port);
  if (local == NULL)
    ls_error_set (error, LS_ERROR_USAGE,
                  _ ("Cannot serve on “%s”. Give a port number, 0 for any that is free, or one of "
                     "this computer’s IP addresses and a port, as in 0.0.0.0:4001."),
                  shown);
  return (GInetSocketAddress *) local;
}

char *
ls_tcp_format (const char *host, guint16 port)
{
  return g_strdup_printf (
      strchr (host, ':') != NULL ? LS_TCP_PREFIX "[%s]:%u" : LS_TCP_PREFIX "%s:%u", host, port);
}

char *
ls_tcp_dup_identity (const char *address)
{
  g_autoptr (GNetworkAddress) parsed = ls_tcp_parse (address, NULL);

  if (parsed == NULL)
    return NULL;

  const char *host = spell_out (g_network_address_get_hostname (parsed));
  /* A link-local address is another device on each interface. */
  g_autoptr (GInetAddress) number =
      strchr (host, '%') == NULL ? g_inet_address_new_from_string (host) : NULL;
  g_autofree char *plain =
      number != NULL ? g_inet_address_to_string (number) : g_ascii_strdown (host, -1);

  return ls_tcp_format (plain, g_network_address_get_port (parsed));
}
