#include "link/ls-pty-server.h"

#include <fcntl.h>
#include <glib/gi18n.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/ls-path.h"
#include "link/ls-wire.h"
#include "link/posix/ls-termios.h"

/* Beyond this the client's writes wait, as they would for a real port. */
#define MAX_INCOMING 4096
/* Beyond this the controller's bytes are lost: it is saying more than the wire carries. */
#define MAX_OUTGOING 65536

struct _LsPtyServer
{
  GObject parent_instance;

  int master;
  int slave; /* held open, so that the terminal does not hang up between clients */
  char *path;
  char *link_path;

  GSource *source;
  gpointer fd_tag;
  guint baud;
  LsWire incoming, outgoing;
  gint64 caught_up_at;
  gint64 answering_at; /* during "received", the time of its bytes; or else 0 */
};

G_DEFINE_FINAL_TYPE (LsPtyServer, ls_pty_server, G_TYPE_OBJECT)

static guint received_signal;

static void
schedule (LsPtyServer *self)
{
  gint64 due = MIN (ls_wire_get_due (&self->incoming), ls_wire_get_due (&self->outgoing));

  g_source_set_ready_time (self->source, due != LS_TIME_NEVER ? due : -1);
  g_source_modify_unix_fd (self->source, self->fd_tag,
                           ls_wire_get_length (&self->incoming) < MAX_INCOMING ? G_IO_IN : 0);
}

static void
take_from_client (LsPtyServer *self, gint64 now)
{
  guint8 data[MAX_INCOMING];

  if (ls_wire_get_length (&self->incoming) >= MAX_INCOMING)
    return;

  gssize length = read (self->master, data, sizeof data);
  if (length <= 0)
    return;

  /* If the line was busy at the last look, this one is at most a byte later unless this process
   * was held up, and that must not put a gap into the client's command. */
  gboolean was_busy = ls_wire_get_length (&self->incoming) > 0;
  guint baud = ls_termios_get_baud (self->slave);
  ls_wire_push (&self->incoming, was_busy ? self->caught_up_at : now, data, length,
                baud != 0 ? baud : 2 * self->baud);
}

static void
give_to_client (LsPtyServer *self, gint64 now)
{
  guint8 data[MAX_INCOMING];
  gsize length = 0;

  if (ls_wire_get_due (&self->outgoing) > now)
    return;

  guint baud = ls_termios_get_baud (self->slave);
  while (length < sizeof data && ls_wire_get_due (&self->outgoing) <= now)
    data[length++] = ls_wire_pop (&self->outgoing, baud);

  /* With nobody reading, the bytes are lost as they would be on a wire. */
  if (write (self->master, data, length) < 0)
    g_debug ("Nobody reads %s: %s", self->path, g_strerror (errno));
}

gint64
ls_pty_server_catch_up (LsPtyServer *self)
{
  if (self->answering_at != 0)
    return self->answering_at;

  /* A handler may drop the last other reference. */
  g_autoptr (LsPtyServer) held = g_object_ref (self);
  gint64 now = g_get_monotonic_time ();

  take_from_client (self, now);
  while (ls_wire_get_due (&self->incoming) <= now)
    {
      self->answering_at = ls_wire_get_due (&self->incoming);

      guint8 byte = ls_wire_pop (&self->incoming, self->baud);
      g_autoptr (GBytes) bytes = g_bytes_new (&byte, 1);
      g_signal_emit (held, received_signal, 0, bytes, self->answering_at);
    }
  self->answering_at = 0;
  self->caught_up_at = now;

  give_to_client (self, now);
  schedule (self);
  return now;
}

void
ls_pty_server_send (LsPtyServer *self, GBytes *bytes)
{
  gsize length;
  const guint8 *data = g_bytes_get_data (bytes, &length);

  if (length == 0 || ls_wire_get_length (&self->outgoing) > MAX_OUTGOING)
    return;
  ls_wire_push (&self->outgoing,
                self->answering_at != 0 ? self->answering_at : g_get_monotonic_time (), data,
                length, self->baud);
  schedule (self);
}

void
ls_pty_server_set_baud (LsPtyServer *self, guint baud)
{
  self->baud = baud;
}

const char *
ls_pty_server_get_path (LsPtyServer *self)
{
  return self->path;
}

static gboolean
dispatch (GSource *source, GSourceFunc callback, gpointer user_data)
{
  ls_pty_server_catch_up (user_data);
  return G_SOURCE_CONTINUE;
}

static void
ls_pty_server_finalize (GObject *object)
{
  LsPtyServer *self = LS_PTY_SERVER (object);
  g_autofree char *target =
      self->link_path != NULL ? g_file_read_link (self->link_path, NULL) : NULL;

  if (target != NULL && g_str_equal (target, self->path))
    unlink (self->link_path);
  if (self->source != NULL)
    g_source_destroy (self->source);
  g_clear_pointer (&self->source, g_source_unref);
  if (self->slave >= 0)
    close (self->slave);
  if (self->master >= 0)
    close (self->master);
  ls_wire_clear (&self->incoming);
  ls_wire_clear (&self->outgoing);
  g_free (self->path);
  g_free (self->link_path);
  G_OBJECT_CLASS (ls_pty_server_parent_class)->finalize (object);
}

static void
ls_pty_server_class_init (LsPtyServerClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ls_pty_server_finalize;
  received_signal = g_signal_new ("received", LS_TYPE_PTY_SERVER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 2, G_TYPE_BYTES, G_TYPE_INT64);
}

static void
ls_pty_server_init (LsPtyServer *self)
{
  self->master = self->slave = -1;
  ls_wire_init (&self->incoming);
  ls_wire_init (&self->outgoing);
}

static gboolean
open_terminal (LsPtyServer *self)
{
  char path[PATH_MAX];

  self->master = posix_openpt (O_RDWR | O_NOCTTY | O_CLOEXEC | O_NONBLOCK);
  if (self->master < 0 || grantpt (self->master) != 0 || unlockpt (self->master) != 0
      || ptsname_r (self->master, path, sizeof path) != 0)
    return FALSE;

  self->path = g_strdup (path);
  self->slave = open (path, O_RDWR | O_NOCTTY | O_CLOEXEC);
  return self->slave >= 0 && ls_termios_make_raw (self->slave)
         && ls_termios_set_baud (self->slave, self->baud);
}

static gboolean
make_link (LsPtyServer *self, const char *link_path, GError **error)
{
  g_autofree char *shown = g_filename_display_name (link_path);
  g_autofree char *target = g_file_read_link (link_path, NULL);
  g_autofree char *terminals = g_path_get_dirname (self->path);

  /* Only what a server that was killed has left behind is replaced. */
  if (target != NULL
      && (g_str_has_prefix (target, terminals) || !g_file_test (link_path, G_FILE_TEST_EXISTS)))
    unlink (link_path);
  if (symlink (self->path, link_path) != 0)
    return ls_error_set (error, LS_ERROR_INPUT, _ ("Cannot make the link %s: %s."), shown,
                         g_strerror (errno));
  self->link_path = ls_path_make_absolute (link_path);
  return TRUE;
}

LsPtyServer *
ls_pty_server_new (guint baud, const char *link_path, GError **error)
{
  static GSourceFuncs functions = { .dispatch = dispatch };
  g_autoptr (LsPtyServer) self = g_object_new (LS_TYPE_PTY_SERVER, NULL);

  self->baud = baud;
  if (!open_terminal (self))
    {
      ls_link_fail (error, LS_LINK_ERROR_PORT, _ ("Cannot make a pseudo-terminal: %s."),
                    g_strerror (errno));
      return NULL;
    }
  if (link_path != NULL && !make_link (self, link_path, error))
    return NULL;

  self->source = g_source_new (&functions, sizeof (GSource));
  self->fd_tag = g_source_add_unix_fd (self->source, self->master, G_IO_IN);
  g_source_set_callback (self->source, NULL, self, NULL);
  g_source_attach (self->source, g_main_context_get_thread_default ());
  return g_steal_pointer (&self);
}
