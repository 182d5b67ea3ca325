#include "base/ls-lock.h"

#include <fcntl.h>
#include <glib/gstdio.h>

#ifdef G_OS_UNIX
#include <sys/file.h>
#else
#include <io.h>
#include <sys/locking.h>
#endif

struct _LsLock
{
  int fd;
};

#ifdef G_OS_UNIX
#define NOT_INHERITED O_CLOEXEC

static gboolean
take_lock (int fd)
{
  return flock (fd, LOCK_EX | LOCK_NB) == 0;
}
#else
#define NOT_INHERITED _O_NOINHERIT

/* Nobody else can read or write bytes that Windows has locked, so this locks one past the end. */
static gboolean
take_lock (int fd)
{
  return _lseek (fd, G_MAXINT32 - 1, SEEK_SET) >= 0 && _locking (fd, _LK_NBLCK, 1) == 0;
}
#endif

static int
open_locked (const char *path)
{
  int fd = g_open (path, O_RDWR | O_CREAT | NOT_INHERITED, 0600);

  if (fd < 0 || take_lock (fd))
    return fd;
  g_close (fd, NULL);
  return -1;
}

LsLock *
ls_lock_try (const char *path)
{
  LsLock lock = { open_locked (path) };

  return lock.fd >= 0 ? g_memdup2 (&lock, sizeof lock) : NULL;
}

void
ls_lock_free (LsLock *self)
{
  g_close (self->fd, NULL);
  g_free (self);
}
