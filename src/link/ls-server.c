#include "link/ls-server.h"

#include "link/ls-wire.h"

/* Beyond this the client's writes wait, as they would for a real port. */
#define MAX_INCOMING 4096
/* Beyond this the controller's bytes are lost: it is saying more than the wire carries. */
#define MAX_OUTGOING 65536

typedef struct
{
  char *port;
  GSource *source;
  GSource *watch; /* its child, while the client's bytes are wanted */
  guint baud;
  LsWire incoming, outgoing;
  gint64 caught_up_at;
  gint64 answering_at; /* during "received", the time of its bytes; or else 0 */
} LsServerPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE (LsServer, ls_server, G_TYPE_OBJECT)

static guint received_signal;

static void
drop_watch (LsServerPrivate *priv)
{
  if (priv->watch != NULL)
    g_source_remove_child_source (priv->source, priv->watch);
  g_clear_pointer (&priv->watch, g_source_unref);
}

static void
schedule (LsServer *self)
{
  LsServerPrivate *priv = ls_server_get_instance_private (self);
  gint64 due = MIN (ls_wire_get_due (&priv->incoming), ls_wire_get_due (&priv->outgoing));

  g_source_set_ready_time (priv->source, due != LS_TIME_NEVER ? due : -1);
  if (ls_wire_get_length (&priv->incoming) >= MAX_INCOMING)
    drop_watch (priv);
  else if (priv->watch == NULL
           && (priv->watch = LS_SERVER_GET_CLASS (self)->new_watch (self)) != NULL)
    {
      g_source_set_dummy_callback (priv->watch);
      g_source_add_child_source (priv->source, priv->watch);
    }
}

static guint
get_client_baud (LsServer *self)
{
  LsServerPrivate *priv = ls_server_get_instance_private (self);

  if (LS_SERVER_GET_CLASS (self)->get_client_baud == NULL || priv->baud == LS_BAUD_ANY)
    return priv->baud;

  guint baud = LS_SERVER_GET_CLASS (self)->get_client_baud (self);
  return baud != 0 ? baud : 2 * priv->baud;
}

static void
take_from_client (LsServer *self, gint64 now)
{
  LsServerPrivate *priv = ls_server_get_instance_private (self);
  guint8 data[MAX_INCOMING];

  if (ls_wire_get_length (&priv->incoming) >= MAX_INCOMING)
    return;

  gsize length = LS_SERVER_GET_CLASS (self)->read (self, data, sizeof data);
  if (length == 0)
    return;

  /* If the line was busy at the last look, this one is at most a byte later unless this process
   * was held up, and that must not put a gap into the client's command. */
  gboolean was_busy = ls_wire_get_length (&priv->incoming) > 0;
  ls_wire_push (&priv->incoming, was_busy ? priv->caught_up_at : now, data, length,
                get_client_baud (self));
}

static void
give_to_client (LsServer *self, gint64 now)
{
  LsServerPrivate *priv = ls_server_get_instance_private (self);
  guint8 data[MAX_INCOMING];
  gsize length = 0;

  if (ls_wire_get_due (&priv->outgoing) > now)
    return;

  guint baud = get_client_baud (self);
  while (length < sizeof data && ls_wire_get_due (&priv->outgoing) <= now)
    data[length++] = ls_wire_pop (&priv->outgoing, baud);
  LS_SERVER_GET_CLASS (self)->write (self, data, length);
}

gint64
ls_server_catch_up (LsServer *self)
{
  LsServerPrivate *priv = ls_server_get_instance_private (self);

  if (priv->answering_at != 0)
    return priv->answering_at;

  /* A handler may drop the last other reference. */
  g_autoptr (LsServer) held = g_object_ref (self);
  gint64 now = g_get_monotonic_time ();

  take_from_client (self, now);
  while (ls_wire_get_due (&priv->incoming) <= now)
    {
      priv->answering_at = ls_wire_get_due (&priv->incoming);

      guint8 packet[LS_WIRE_PACKET];
      g_autoptr (GBytes) bytes =
          g_bytes_new (packet, ls_wire_pop_packet (&priv->incoming, priv->baud, packet));
      g_signal_emit (held, received_signal, 0, bytes, priv->answering_at);
    }
  priv->answering_at = 0;
  priv->caught_up_at = now;

  give_to_client (self, now);
  schedule (self);
  return now;
}

void
ls_server_send (LsServer *self, GBytes *bytes)
{
  LsServerPrivate *priv = ls_server_get_instance_private (self);
  gsize length;
  const guint8 *data = g_bytes_get_data (bytes, &length);

  if (length == 0 || ls_wire_get_length (&priv->outgoing) > MAX_OUTGOING)
    return;
  ls_wire_push (&priv->outgoing,
                priv->answering_at != 0 ? priv->answering_at : g_get_monotonic_time (), data,
                length, priv->baud);
  schedule (self);
}

void
ls_server_set_baud (LsServer *self, guint baud)
{
  LsServerPrivate *priv = ls_server_get_instance_private (self);

  priv->baud = baud;
}

const char *
ls_server_get_port (LsServer *self)
{
  LsServerPrivate *priv = ls_server_get_instance_private (self);

  return priv->port;
}

void
ls_server_renew_watch (LsServer *self)
{
  drop_watch (ls_server_get_instance_private (self));
  schedule (self);
}

static gboolean
dispatch (GSource *source, GSourceFunc callback, gpointer user_data)
{
  ls_server_catch_up (user_data);
  return G_SOURCE_CONTINUE;
}

void
ls_server_start (LsServer *self, const char *port, guint baud)
{
  static GSourceFuncs functions = { .dispatch = dispatch };
  LsServerPrivate *priv = ls_server_get_instance_private (self);

  priv->port = g_strdup (port);
  priv->baud = baud;
  priv->source = g_source_new (&functions, sizeof (GSource));
  g_source_set_callback (priv->source, NULL, self, NULL);
  g_source_attach (priv->source, g_main_context_get_thread_default ());
  schedule (self);
}

/* Before a subclass closes what is being watched. */
static void
ls_server_dispose (GObject *object)
{
  LsServerPrivate *priv = ls_server_get_instance_private (LS_SERVER (object));

  drop_watch (priv);
  if (priv->source != NULL)
    g_source_destroy (priv->source);
  g_clear_pointer (&priv->source, g_source_unref);
  G_OBJECT_CLASS (ls_server_parent_class)->dispose (object);
}

static void
ls_server_finalize (GObject *object)
{
  LsServerPrivate *priv = ls_server_get_instance_private (LS_SERVER (object));

  ls_wire_clear (&priv->incoming);
  ls_wire_clear (&priv->outgoing);
  g_free (priv->port);
  G_OBJECT_CLASS (ls_server_parent_class)->finalize (object);
}

static void
ls_server_class_init (LsServerClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = ls_server_dispose;
  G_OBJECT_CLASS (klass)->finalize = ls_server_finalize;
  received_signal = g_signal_new ("received", LS_TYPE_SERVER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 2, G_TYPE_BYTES, G_TYPE_INT64);
}

static void
ls_server_init (LsServer *self)
{
  LsServerPrivate *priv = ls_server_get_instance_private (self);

  ls_wire_init (&priv->incoming);
  ls_wire_init (&priv->outgoing);
}
