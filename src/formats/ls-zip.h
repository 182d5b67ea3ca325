/* Reads a zip file that is in memory. Safe on any thread. Errors do not name the zip itself: they
 * are LS_ERROR_LIMIT past a limit, and otherwise LS_ERROR_INPUT. */
#pragma once

#include <glib.h>

#define LS_ZIP_MAX_ENTRIES 100000
#define LS_ZIP_MAX_NAME_LENGTH 1024

typedef struct _LsZip LsZip;

typedef struct
{
  /* UTF-8, with a slash after each folder; a folder's own entry ends in one. It may hold "..", so
   * it is never a path to write to. */
  char *name;
  guint64 size; /* unpacked */
} LsZipEntry;

/* Whether @contents begins as a zip does. */
gboolean ls_zip_has_magic (GBytes *contents);

/* Keeps a reference to @contents. */
LsZip *ls_zip_open (GBytes *contents, GError **error);
void ls_zip_free (LsZip *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsZip, ls_zip_free)

/* Entries are borrowed, and in the zip's own order. */
guint ls_zip_get_n_entries (const LsZip *self);
const LsZipEntry *ls_zip_get_entry (const LsZip *self, guint index);
/* Ignores the case of ASCII letters. NULL where there is none. */
const LsZipEntry *ls_zip_find (const LsZip *self, const char *name);
/* The code page that was assumed for names that are not Unicode, or NULL. */
const char *ls_zip_get_guessed_encoding (const LsZip *self);

/* Refuses an entry of more than @max_size bytes before unpacking it, and one whose checksum is
 * wrong. Errors name the entry. */
GBytes *ls_zip_read (const LsZip *self, const LsZipEntry *entry, gsize max_size, GError **error);
