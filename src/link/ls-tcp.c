#include "link/ls-tcp.h"

#include <gio/gnetworking.h>
#include <glib/gi18n.h>

#define CONNECT_TIMEOUT_S 5
/* A peer that takes nothing for this long never will. */
#define WRITE_TIMEOUT LS_SECONDS (10)
/* A server that hangs up this soon, before any answer, has turned the connection away. */
#define REJECTION_TIME LS_SECONDS (2)

/* A pulled cable or a reboot sends nothing. The system's own keep-alive would take two hours. */
#define KEEP_ALIVE_IDLE_S 4
#define KEEP_ALIVE_INTERVAL_S 2
#define KEEP_ALIVE_COUNT 3
#define UNACKNOWLEDGED_MS 10000

#define LS_TYPE_TCP_LINK (ls_tcp_link_get_type ())
G_DECLARE_FINAL_TYPE (LsTcpLink, ls_tcp_link, LS, TCP_LINK, LsLink)

struct _LsTcpLink
{
  LsLink parent_instance;

  GSocketConnection *connection;
  GSocket *socket; /* the connection's */
  gint64 opened_at;
  gboolean has_asked, has_answered;
};

G_DEFINE_FINAL_TYPE (LsTcpLink, ls_tcp_link, LS_TYPE_LINK)

void
ls_tcp_tune (GSocket *socket)
{
  g_socket_set_blocking (socket, FALSE);
  g_socket_set_timeout (socket, 0);
  g_socket_set_option (socket, IPPROTO_TCP, TCP_NODELAY, TRUE, NULL);
  g_socket_set_keepalive (socket, TRUE);
#ifdef TCP_KEEPIDLE
  g_socket_set_option (socket, IPPROTO_TCP, TCP_KEEPIDLE, KEEP_ALIVE_IDLE_S, NULL);
  g_socket_set_option (socket, IPPROTO_TCP, TCP_KEEPINTVL, KEEP_ALIVE_INTERVAL_S, NULL);
  g_socket_set_option (socket, IPPROTO_TCP, TCP_KEEPCNT, KEEP_ALIVE_COUNT, NULL);
#endif
#ifdef TCP_USER_TIMEOUT
  g_socket_set_option (socket, IPPROTO_TCP, TCP_USER_TIMEOUT, UNACKNOWLEDGED_MS, NULL);
#endif
}

static gboolean
fail_closed (LsTcpLink *self, GError **error)
{
  const char *name = ls_link_get_name (LS_LINK (self));

  if (!self->has_answered && g_get_monotonic_time () < self->opened_at + REJECTION_TIME)
    return ls_link_fail (error, LS_LINK_ERROR_IN_USE,
                         _ ("%s closed the connection at once. It may take only one client: close "
                            "the other program that is connected to it."),
                         name);
  return ls_link_fail (error, LS_LINK_ERROR_UNPLUGGED,
                       _ ("The connection to %s was lost. Check the network cable and the "
                          "device’s power."),
                       name);
}

/* GIO rounds a time-out down to milliseconds, which would spin through the last of them. */
static gboolean
await (LsTcpLink *self, GIOCondition condition, GCancellable *waker, gint64 deadline)
{
  gint64 left = deadline - g_get_monotonic_time ();

  return left > 0
         && g_socket_condition_timed_wait (self->socket, condition,
                                           left + G_TIME_SPAN_MILLISECOND - 1, waker, NULL);
}

static gssize
ls_tcp_link_read (LsLink *link, guint8 *buffer, gsize size, gint64 deadline, GError **error)
{
  LsTcpLink *self = LS_TCP_LINK (link);
  g_autoptr (GError) problem = NULL;

  await (self, G_IO_IN, ls_link_get_attendant (link).waker, deadline);

  gssize length = g_socket_receive (self->socket, (char *) buffer, size, NULL, &problem);
  if (length > 0)
    {
      /* What comes unasked may be a server's own “port in use”. */
      self->has_answered = self->has_asked;
      return length;
    }
  if (g_error_matches (problem, G_IO_ERROR, G_IO_ERROR_WOULD_BLOCK))
    return 0;
  fail_closed (self, error);
  return -1;
}

static gboolean
await_room (LsTcpLink *self)
{
  LsAttendant attendant = ls_link_get_attendant (LS_LINK (self));
  gint64 deadline = g_get_monotonic_time () + WRITE_TIMEOUT;

  if (attendant.on_input == NULL)
    return await (self, G_IO_OUT, NULL, deadline);
  while (await (self, G_IO_OUT | G_IO_IN, NULL, deadline))
    {
      if (g_socket_condition_check (self->socket, G_IO_OUT) != 0)
        return TRUE;
      if (!attendant.on_input (attendant.user_data))
        return FALSE;
    }
  return FALSE;
}

static gboolean
ls_tcp_link_write (LsLink *link, const guint8 *data, gsize length, GError **error)
{
  LsTcpLink *self = LS_TCP_LINK (link);

  self->has_asked = TRUE;
  while (length > 0)
    {
      g_autoptr (GError) problem = NULL;
      gssize written = g_socket_send (self->socket, (const char *) data, length, NULL, &problem);

      if (written < 0
          && (!g_error_matches (problem, G_IO_ERROR, G_IO_ERROR_WOULD_BLOCK) || !await_room (self)))
        return fail_closed (self, error);
      data += MAX (written, 0);
      length -= MAX (written, 0);
    }
  return TRUE;
}

static gboolean
ls_tcp_link_set_baud (LsLink *link, guint baud, GError **error)
{
  return TRUE;
}

static void
ls_tcp_link_finalize (GObject *object)
{
  g_object_unref (LS_TCP_LINK (object)->connection);
  G_OBJECT_CLASS (ls_tcp_link_parent_class)->finalize (object);
}

static void
ls_tcp_link_class_init (LsTcpLinkClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ls_tcp_link_finalize;
  LS_LINK_CLASS (klass)->read = ls_tcp_link_read;
  LS_LINK_CLASS (klass)->write = ls_tcp_link_write;
  LS_LINK_CLASS (klass)->set_baud = ls_tcp_link_set_baud;
}

static void
ls_tcp_link_init (LsTcpLink *self)
{
  ls_link_set_remote (LS_LINK (self), TRUE);
}

static void
fail_connect (const char *address, const GError *problem, GError **error)
{
  if (g_error_matches (problem, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_CANCELLED, _ ("Cancelled."));
  else if (g_error_matches (problem, G_IO_ERROR, G_IO_ERROR_CONNECTION_REFUSED))
    ls_link_fail (error, LS_LINK_ERROR_PORT,
                  _ ("%s refuses the connection. Check the port number, that the device is set to "
                     "serve TCP, and that no other program is connected to it."),
                  address);
  else if (problem->domain == G_RESOLVER_ERROR)
    ls_link_fail (error, LS_LINK_ERROR_PORT,
                  _ ("The host of %s is not known. Check its name, or give its IP address."),
                  address);
  else if (g_error_matches (problem, G_IO_ERROR, G_IO_ERROR_TIMED_OUT)
           || g_error_matches (problem, G_IO_ERROR, G_IO_ERROR_HOST_UNREACHABLE)
           || g_error_matches (problem, G_IO_ERROR, G_IO_ERROR_NETWORK_UNREACHABLE))
    ls_link_fail (error, LS_LINK_ERROR_PORT,
                  _ ("%s cannot be reached. Check the address, the network cable and the device’s "
                     "power."),
                  address);
  else
    ls_link_fail (error, LS_LINK_ERROR_PORT, _ ("Cannot open %s: %s."), address, problem->message);
}

LsLink *
ls_tcp_open (const char *address, GCancellable *cancellable, GError **error)
{
  g_autoptr (GNetworkAddress) peer = ls_tcp_parse (address, error);

  if (peer == NULL)
    return NULL;

  g_autoptr (GSocketClient) client = g_socket_client_new ();
  g_autoptr (GError) problem = NULL;

  /* A proxy is for the web; the panel is on the local network. */
  g_socket_client_set_enable_proxy (client, FALSE);
  g_socket_client_set_timeout (client, CONNECT_TIMEOUT_S);

  GSocketConnection *connection =
      g_socket_client_connect (client, G_SOCKET_CONNECTABLE (peer), cancellable, &problem);
  if (connection == NULL)
    {
      fail_connect (address, problem, error);
      return NULL;
    }

  LsTcpLink *self = g_object_new (LS_TYPE_TCP_LINK, NULL);
  g_autofree char *identity = ls_tcp_dup_identity (address);

  self->connection = connection;
  self->socket = g_socket_connection_get_socket (connection);
  self->opened_at = g_get_monotonic_time ();
  ls_tcp_tune (self->socket);
  ls_link_set_names (LS_LINK (self), address, identity);
  return LS_LINK (self);
}
