#include "transfer/ls-record.h"

#include <glib/gstdio.h>

#include "base/ls-file.h"
#include "link/ls-port.h"
#include "transfer/ls-dump.h"

#define KEY "ls-record"
#define MAX_SIZE ((gsize) 1024 * 1024 * 1024)
#define DIGEST_LENGTH 32 /* of MD5 in hex; it is against damage, not malice */

LsRecord *
ls_record_new (LsMemory *held, const char *source, guint baud)
{
  LsRecord *self = g_atomic_rc_box_new0 (LsRecord);

  *self = (LsRecord){ g_object_ref (held), g_strdup (source != NULL ? source : ""), baud, TRUE };
  return self;
}

LsRecord *
ls_record_ref (LsRecord *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
record_clear (gpointer data)
{
  LsRecord *self = data;

  g_object_unref (self->held);
  g_free (self->source);
}

void
ls_record_unref (LsRecord *self)
{
  g_atomic_rc_box_release_full (self, record_clear);
}

static char *
dup_folder (void)
{
  return g_build_filename (g_get_user_cache_dir (), "legendsmith", "records", NULL);
}

static char *
dup_path (const char *identity)
{
  g_autofree char *folder = dup_folder ();
  g_autofree char *name = g_compute_checksum_for_string (G_CHECKSUM_SHA1, identity, -1);

  return g_build_filename (folder, name, NULL);
}

/* 0 where there is no comma. */
static guint64
take_number (char **text)
{
  return **text == ',' ? g_ascii_strtoull (*text + 1, text, 10) : 0;
}

/* The file is a dump, after a line "# DIGEST BAUD,MARK,ERASE TIMES SOURCE" whose digest covers all
 * that follows. */
/* A record lists them by position, and no controller erases its second size of legend by itself. */
static gboolean
has_erase_time (LsRegion region)
{
  return region != LS_REGION_OTHER_IMAGES;
}

static LsRecord *
parse (const char *text, gsize length)
{
  const gsize digest_at = strlen ("# "), rest_at = digest_at + DIGEST_LENGTH;
  const char *line_end = length > rest_at ? memchr (text + rest_at, '\n', length - rest_at) : NULL;

  if (line_end == NULL)
    return NULL;

  g_autofree char *digest =
      g_compute_checksum_for_string (G_CHECKSUM_MD5, text + rest_at, length - rest_at);
  if (memcmp (digest, text + digest_at, DIGEST_LENGTH) != 0)
    return NULL;

  g_autoptr (LsMemory) held = ls_dump_parse (text, length);
  g_autofree char *line = g_strndup (text + rest_at, line_end - text - rest_at);
  char *escaped;
  guint baud = g_ascii_strtoull (line, &escaped, 10);
  guint64 mark = take_number (&escaped);
  LsEraseTimes erase_times;
  for (guint i = 0; i < G_N_ELEMENTS (erase_times.of); i++)
    erase_times.of[i] = has_erase_time (i) ? take_number (&escaped) : 0;
  if (held == NULL || *escaped != ' ')
    return NULL;

  g_autofree char *source = g_strcompress (escaped + 1);
  LsRecord *self = ls_record_new (held, source, baud);
  self->is_fresh = FALSE;
  self->mark = mark;
  self->erase_times = erase_times;
  return self;
}

static LsRecord *
load (const char *identity)
{
  g_autofree char *folder = dup_folder ();
  g_autofree char *path = dup_path (identity);

  /* A record that could not have been removed may be out of date. */
  if (g_access (folder, W_OK) != 0)
    return NULL;

  g_autoptr (GBytes) contents = ls_file_read (path, MAX_SIZE, NULL);
  return contents != NULL ? parse (g_bytes_get_data (contents, NULL), g_bytes_get_size (contents))
                          : NULL;
}

LsRecord *
ls_record_load (LsLink *link)
{
  LsRecord *kept = g_object_get_data (G_OBJECT (link), KEY);

  if (kept != NULL)
    return ls_record_ref (kept);
  return ls_link_get_identity (link) != NULL ? load (ls_link_get_identity (link)) : NULL;
}

LsRecord *
ls_record_load_for_path (const char *path)
{
  g_autofree char *identity = ls_port_dup_identity (path);

  return identity != NULL ? load (identity) : NULL;
}

void
ls_record_save (LsRecord *self, LsLink *link)
{
  g_object_set_data_full (G_OBJECT (link), KEY, ls_record_ref (self),
                          (GDestroyNotify) ls_record_unref);
  if (ls_link_get_identity (link) == NULL)
    return;

  g_autofree char *source = g_strescape (self->source, NULL);
  GString *text = g_string_new (NULL);
  g_string_append_printf (text, " %u,%" G_GUINT64_FORMAT, self->baud, self->mark);
  for (guint i = 0; i < G_N_ELEMENTS (self->erase_times.of); i++)
    if (has_erase_time (i))
      g_string_append_printf (text, ",%" G_GINT64_FORMAT, self->erase_times.of[i]);
  g_string_append_printf (text, " %s\n", source);
  ls_dump_append (text, self->held);

  g_autofree char *digest = g_compute_checksum_for_string (G_CHECKSUM_MD5, text->str, text->len);
  g_string_prepend (g_string_prepend (text, digest), "# ");

  g_autoptr (GBytes) contents = g_string_free_to_bytes (text);
  g_autofree char *folder = dup_folder ();
  g_autofree char *path = dup_path (ls_link_get_identity (link));
  g_autoptr (GError) error = NULL;
  g_mkdir_with_parents (folder, 0700);
  if (!ls_file_write (path, contents, &error))
    g_info ("The next download will be a whole one: %s", error->message);
}

void
ls_record_forget (LsLink *link)
{
  g_object_set_data (G_OBJECT (link), KEY, NULL);
  if (ls_link_get_identity (link) != NULL)
    {
      g_autofree char *path = dup_path (ls_link_get_identity (link));

      g_unlink (path);
    }
}
