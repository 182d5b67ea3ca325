#include "link/ls-pty-server.h"

#include <fcntl.h>
#include <glib-unix.h>
#include <glib/gi18n.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/ls-path.h"
#include "link/ls-wire.h"
#include "link/posix/ls-termios.h"

#define LS_TYPE_PTY_SERVER (ls_pty_server_get_type ())
G_DECLARE_FINAL_TYPE (LsPtyServer, ls_pty_server, LS, PTY_SERVER, LsServer)

struct _LsPtyServer
{
  LsServer parent_instance;

  int master;
  int slave; /* held open, so that the terminal does not hang up between clients */
  char *path;
  char *link_path;
};

G_DEFINE_FINAL_TYPE (LsPtyServer, ls_pty_server, LS_TYPE_SERVER)

static gsize
ls_pty_server_read (LsServer *server, guint8 *buffer, gsize size)
{
  gssize length = read (LS_PTY_SERVER (server)->master, buffer, size);

  return MAX (length, 0);
}

static void
ls_pty_server_write (LsServer *server, const guint8 *data, gsize length)
{
  LsPtyServer *self = LS_PTY_SERVER (server);

  /* With nobody reading, the bytes are lost as they would be on a wire. */
  if (write (self->master, data, length) < 0)
    g_debug ("Nobody reads %s: %s", self->path, g_strerror (errno));
}

static GSource *
ls_pty_server_new_watch (LsServer *server)
{
  return g_unix_fd_source_new (LS_PTY_SERVER (server)->master, G_IO_IN);
}

static guint
ls_pty_server_get_client_baud (LsServer *server)
{
  return ls_termios_get_baud (LS_PTY_SERVER (server)->slave);
}

static void
ls_pty_server_finalize (GObject *object)
{
  LsPtyServer *self = LS_PTY_SERVER (object);
  g_autofree char *target =
      self->link_path != NULL ? g_file_read_link (self->link_path, NULL) : NULL;

  if (target != NULL && g_str_equal (target, self->path))
    unlink (self->link_path);
  if (self->slave >= 0)
    close (self->slave);
  if (self->master >= 0)
    close (self->master);
  g_free (self->path);
  g_free (self->link_path);
  G_OBJECT_CLASS (ls_pty_server_parent_class)->finalize (object);
}

static void
ls_pty_server_class_init (LsPtyServerClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ls_pty_server_finalize;
  LS_SERVER_CLASS (klass)->read = ls_pty_server_read;
  LS_SERVER_CLASS (klass)->write = ls_pty_server_write;
  LS_SERVER_CLASS (klass)->new_watch = ls_pty_server_new_watch;
  LS_SERVER_CLASS (klass)->get_client_baud = ls_pty_server_get_client_baud;
}

static void
ls_pty_server_init (LsPtyServer *self)
{
  self->master = self->slave = -1;
}

static gboolean
open_terminal (LsPtyServer *self, guint baud)
{
  char path[PATH_MAX];

  self->master = posix_openpt (O_RDWR | O_NOCTTY | O_CLOEXEC | O_NONBLOCK);
  if (self->master < 0 || grantpt (self->master) != 0 || unlockpt (self->master) != 0
      || ptsname_r (self->master, path, sizeof path) != 0)
    return FALSE;

  self->path = g_strdup (path);
  self->slave = open (path, O_RDWR | O_NOCTTY | O_CLOEXEC);
  return self->slave >= 0 && ls_termios_make_raw (self->slave)
         && (baud == LS_BAUD_ANY || ls_termios_set_baud (self->slave, baud));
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

LsServer *
ls_pty_server_new (guint baud, const char *link_path, GError **error)
{
  g_autoptr (LsPtyServer) self = g_object_new (LS_TYPE_PTY_SERVER, NULL);

  if (!open_terminal (self, baud))
    {
      ls_link_fail (error, LS_LINK_ERROR_PORT, _ ("Cannot make a pseudo-terminal: %s."),
                    g_strerror (errno));
      return NULL;
    }
  if (link_path != NULL && !make_link (self, link_path, error))
    return NULL;

  ls_server_start (LS_SERVER (self), self->path, baud);
  return LS_SERVER (g_steal_pointer (&self));
}
