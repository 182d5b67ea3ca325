#include "base/ls-replace.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>

#ifdef G_OS_UNIX
#include <sys/file.h>
#include <unistd.h>
#define OPEN_FLAGS O_CLOEXEC
#else
#include <io.h>
#define OPEN_FLAGS (_O_NOINHERIT | _O_BINARY)
#endif

static int
write_all (int fd, GBytes *contents)
{
  gsize left;
  const char *data = g_bytes_get_data (contents, &left);

  while (left > 0)
    {
      gssize written = write (fd, data, MIN (left, G_MAXINT));

      if (written < 0 && errno != EINTR)
        return errno;
      data += MAX (written, 0);
      left -= MAX (written, 0);
    }
  /* Not every file system can be asked to flush. */
  return g_fsync (fd) == 0 || errno == EINVAL || errno == ENOTSUP ? 0 : errno;
}

int
ls_replace_create (const char *path, GBytes *contents, int mode)
{
  int fd = g_open (path, O_WRONLY | O_CREAT | O_EXCL | OPEN_FLAGS, mode);
  int code;

  if (fd < 0)
    return errno;
  code = write_all (fd, contents);
  g_close (fd, NULL);
  if (code != 0)
    g_unlink (path);
  return code;
}

#ifdef G_OS_UNIX

/* A temporary file is locked for as long as its maker lives. */
#define TEMPORARY_PREFIX ".legendsmith-tmp-"

static void
remove_abandoned (const char *folder)
{
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);

  for (const char *name; dir != NULL && (name = g_dir_read_name (dir)) != NULL;)
    if (g_str_has_prefix (name, TEMPORARY_PREFIX))
      {
        g_autofree char *path = g_build_filename (folder, name, NULL);
        int fd = open (path, O_RDWR | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);

        if (fd < 0)
          continue;
        if (flock (fd, LOCK_EX | LOCK_NB) == 0)
          unlink (path);
        close (fd);
      }
}

static int
open_temporary (const char *folder, int mode, char **path)
{
  for (;;)
    {
      struct stat status;
      int fd;

      g_free (*path);
      *path = g_build_filename (folder, TEMPORARY_PREFIX "XXXXXX", NULL);
      fd = g_mkstemp_full (*path, O_RDWR | O_CLOEXEC, mode);
      /* Another program may have taken it for abandoned before it was locked. */
      if (fd < 0 || flock (fd, LOCK_EX) != 0 || fstat (fd, &status) != 0 || status.st_nlink > 0)
        return fd;
      close (fd);
    }
}

/* Returns whether @fd has both the owner and the group. */
static gboolean
copy_ownership (int fd, const struct stat *old)
{
  gboolean both = fchown (fd, old->st_uid, old->st_gid) == 0;
  gboolean group = both || fchown (fd, -1, old->st_gid) == 0;

  /* Another group is not to inherit the rights of this one. */
  fchmod (fd, old->st_mode & (group ? 0777 : 0707 | (old->st_mode & 07) << 3));
  return both;
}

/* Gives the file a second name. Returns it open and locked, or -1. */
static int
set_aside (const char *path, const char *aside)
{
  int fd = open (path, O_WRONLY | O_CLOEXEC);

  if (fd < 0)
    return -1;
  flock (fd, LOCK_EX | LOCK_NB);
  if (link (path, aside) == 0)
    return fd;
  close (fd);
  return -1;
}

/* Room is claimed first, so that a full disk leaves the old contents whole. */
static gboolean
overwrite (int fd, GBytes *contents, off_t old_size)
{
  off_t size = (off_t) g_bytes_get_size (contents);

  if (size > old_size && posix_fallocate (fd, old_size, size - old_size) != 0)
    {
      if (ftruncate (fd, old_size) != 0)
        g_debug ("Padding is left at the end of a file: %s", g_strerror (errno));
      return FALSE;
    }
  return ftruncate (fd, size) == 0 && write_all (fd, contents) == 0;
}

/* Only the old file itself has its hard links, and an owner that we cannot give. So it is rewritten
 * under another name while the new one stands in for it, and then takes its place again. */
static int
rename_keeping_identity (const char *temporary, const char *path, GBytes *contents, off_t old_size)
{
  g_autofree char *aside = g_strconcat (temporary, "-old", NULL);
  int fd = set_aside (path, aside);
  int code = rename (temporary, path) == 0 ? 0 : errno;

  if (fd < 0)
    return code;
  if (code != 0 || !overwrite (fd, contents, old_size) || rename (aside, path) != 0)
    unlink (aside);
  close (fd);
  return code;
}

static void
flush_folder (const char *folder)
{
  int fd = open (folder, O_RDONLY | O_CLOEXEC);

  if (fd < 0)
    return;
  g_fsync (fd);
  close (fd);
}

int
ls_replace_file (const char *path, GBytes *contents)
{
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *temporary = NULL;
  struct stat old;
  gboolean exists = stat (path, &old) == 0;
  gboolean needs_identity;
  int fd, code;

  remove_abandoned (folder);
  fd = open_temporary (folder, exists ? 0600 : 0666, &temporary);
  if (fd < 0)
    return errno;
  needs_identity = exists && (!copy_ownership (fd, &old) || old.st_nlink > 1);
  code = write_all (fd, contents);
  if (code == 0 && needs_identity)
    code = rename_keeping_identity (temporary, path, contents, old.st_size);
  else if (code == 0 && rename (temporary, path) != 0)
    code = errno;
  if (code != 0)
    unlink (temporary);
  else
    flush_folder (folder);
  close (fd);
  return code;
}

#else

int
ls_replace_file (const char *path, GBytes *contents)
{
  g_autoptr (GError) error = NULL;
  gsize length;
  const char *data = g_bytes_get_data (contents, &length);

  if (g_file_set_contents_full (path, data != NULL ? data : "", (gssize) length,
                                G_FILE_SET_CONTENTS_CONSISTENT | G_FILE_SET_CONTENTS_DURABLE, 0666,
                                &error))
    return 0;
  return error->code == G_FILE_ERROR_NOSPC ? ENOSPC : EIO;
}

#endif
