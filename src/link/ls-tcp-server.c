#include "link/ls-tcp-server.h"

#include <glib/gi18n.h>

#include "link/ls-tcp.h"

struct _LsTcpServer
{
  LsServer parent_instance;

  GSocket *listener;
  GSource *listening;
  gboolean is_public;

  GSocket *client;
  /* It sends no more. It may still be listening, as `nc -N` is, until another takes its place. */
  gboolean has_finished;
};

G_DEFINE_FINAL_TYPE (LsTcpServer, ls_tcp_server, LS_TYPE_SERVER)

/* Takes over @client, which may be NULL. */
static void
set_client (LsTcpServer *self, GSocket *client)
{
  g_clear_object (&self->client);
  self->client = client;
  self->has_finished = FALSE;
  ls_server_renew_watch (LS_SERVER (self));
}

void
ls_tcp_server_hang_up (LsTcpServer *self)
{
  set_client (self, NULL);
}

static gboolean
may_send (LsTcpServer *self)
{
  return self->client != NULL && !self->has_finished;
}

static gsize
ls_tcp_server_read (LsServer *server, guint8 *buffer, gsize size)
{
  LsTcpServer *self = LS_TCP_SERVER (server);

  if (!may_send (self) || g_socket_condition_check (self->client, G_IO_IN) == 0)
    return 0;

  g_autoptr (GError) error = NULL;
  gssize length = g_socket_receive (self->client, (char *) buffer, size, NULL, &error);
  if (length <= 0 && !g_error_matches (error, G_IO_ERROR, G_IO_ERROR_WOULD_BLOCK))
    {
      self->has_finished = TRUE;
      ls_server_renew_watch (server);
    }
  return MAX (length, 0);
}

/* A failure is left for reading to find, after the bytes that the client sent before it went. */
static void
ls_tcp_server_write (LsServer *server, const guint8 *data, gsize length)
{
  LsTcpServer *self = LS_TCP_SERVER (server);

  if (self->client != NULL)
    g_socket_send (self->client, (const char *) data, length, NULL, NULL);
}

static GSource *
ls_tcp_server_new_watch (LsServer *server)
{
  LsTcpServer *self = LS_TCP_SERVER (server);

  return may_send (self) ? g_socket_create_source (self->client, G_IO_IN, NULL) : NULL;
}

static gboolean
on_connecting (GSocket *listener, GIOCondition condition, gpointer user_data)
{
  g_autoptr (LsTcpServer) self = g_object_ref (user_data);
  g_autoptr (GSocket) client = g_socket_accept (listener, NULL, NULL);

  /* The last client may only just have gone: one look takes its last bytes, and one its end. */
  ls_server_catch_up (LS_SERVER (self));
  ls_server_catch_up (LS_SERVER (self));
  if (client != NULL && !may_send (self))
    {
      ls_tcp_tune (client);
      set_client (self, g_steal_pointer (&client));
    }
  return G_SOURCE_CONTINUE;
}

gboolean
ls_tcp_server_is_public (LsTcpServer *self)
{
  return self->is_public;
}

static void
ls_tcp_server_finalize (GObject *object)
{
  LsTcpServer *self = LS_TCP_SERVER (object);

  if (self->listening != NULL)
    g_source_destroy (self->listening);
  g_clear_pointer (&self->listening, g_source_unref);
  g_clear_object (&self->listener);
  g_clear_object (&self->client);
  G_OBJECT_CLASS (ls_tcp_server_parent_class)->finalize (object);
}

static void
ls_tcp_server_class_init (LsTcpServerClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ls_tcp_server_finalize;
  LS_SERVER_CLASS (klass)->read = ls_tcp_server_read;
  LS_SERVER_CLASS (klass)->write = ls_tcp_server_write;
  LS_SERVER_CLASS (klass)->new_watch = ls_tcp_server_new_watch;
}

static void
ls_tcp_server_init (LsTcpServer *self)
{
}

static char *
dup_address (GInetSocketAddress *local)
{
  g_autofree char *host = g_inet_address_to_string (g_inet_socket_address_get_address (local));

  return ls_tcp_format (host, g_inet_socket_address_get_port (local));
}

/* Returns where it listens. */
static GSocketAddress *
listen_at (LsTcpServer *self, GSocketAddress *wanted, GError **error)
{
  self->listener = g_socket_new (g_socket_address_get_family (wanted), G_SOCKET_TYPE_STREAM,
                                 G_SOCKET_PROTOCOL_TCP, error);
  if (self->listener == NULL || !g_socket_bind (self->listener, wanted, TRUE, error)
      || !g_socket_listen (self->listener, error))
    return NULL;
  g_socket_set_blocking (self->listener, FALSE);
  return g_socket_get_local_address (self->listener, error);
}

static void
fail_listen (GInetSocketAddress *wanted, const GError *problem, GError **error)
{
  g_autofree char *address = dup_address (wanted);

  if (g_error_matches (problem, G_IO_ERROR, G_IO_ERROR_ADDRESS_IN_USE))
    ls_link_fail (error, LS_LINK_ERROR_IN_USE,
                  _ ("Another program serves on %s. Choose another port number, or 0 for any that "
                     "is free."),
                  address);
  else
    ls_link_fail (error, LS_LINK_ERROR_PORT,
                  _ ("Cannot serve on %s (%s). Give one of this computer’s addresses, and a port "
                     "from 1024 up."),
                  address, problem->message);
}

LsServer *
ls_tcp_server_new (guint baud, const char *local, GError **error)
{
  g_autoptr (GInetSocketAddress) wanted = ls_tcp_parse_local (local, error);

  if (wanted == NULL)
    return NULL;

  g_autoptr (LsTcpServer) self = g_object_new (LS_TYPE_TCP_SERVER, NULL);
  g_autoptr (GError) problem = NULL;
  g_autoptr (GSocketAddress) bound = listen_at (self, G_SOCKET_ADDRESS (wanted), &problem);
  if (bound == NULL)
    {
      fail_listen (wanted, problem, error);
      return NULL;
    }

  g_autofree char *address = dup_address (G_INET_SOCKET_ADDRESS (bound));
  self->is_public = !g_inet_address_get_is_loopback (g_inet_socket_address_get_address (wanted));
  self->listening = g_socket_create_source (self->listener, G_IO_IN, NULL);
  g_source_set_callback (self->listening, G_SOURCE_FUNC (on_connecting), self, NULL);
  g_source_attach (self->listening, g_main_context_get_thread_default ());
  ls_server_start (LS_SERVER (self), address, baud);
  return LS_SERVER (g_steal_pointer (&self));
}
