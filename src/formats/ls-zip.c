#include "formats/ls-zip.h"

#include <glib/gi18n.h>
#define ZLIB_CONST
#include <zlib.h>

#include "base/ls-error.h"
#include "formats/ls-code-page.h"

/* The records of the format: each one's mark, its fixed size, and where its fields lie. */
#define LOCAL_MAGIC "PK\3\4"
#define LOCAL_SIZE 30
#define LOCAL_NAME_LENGTH 26
#define LOCAL_EXTRA_LENGTH 28

#define ENTRY_MAGIC "PK\1\2"
#define ENTRY_SIZE 46
#define ENTRY_FLAGS 8
#define ENTRY_METHOD 10
#define ENTRY_CRC 16
#define ENTRY_PACKED_SIZE 20
#define ENTRY_UNPACKED_SIZE 24
#define ENTRY_NAME_LENGTH 28
#define ENTRY_EXTRA_LENGTH 30
#define ENTRY_COMMENT_LENGTH 32
#define ENTRY_LOCAL_OFFSET 42

#define END_MAGIC "PK\5\6"
#define END_SIZE 22
#define END_N_ENTRIES 10
#define END_DIRECTORY_SIZE 12
#define END_DIRECTORY_OFFSET 16

#define LOCATOR_MAGIC "PK\6\7"
#define LOCATOR_SIZE 20
#define LOCATOR_END_OFFSET 8

#define END64_MAGIC "PK\6\6"
#define END64_SIZE 56
#define END64_N_ENTRIES 32
#define END64_DIRECTORY_SIZE 40
#define END64_DIRECTORY_OFFSET 48

#define EXTRA_ZIP64 0x0001
#define EXTRA_UNICODE_NAME 0x7075
#define UNICODE_NAME_CRC 1
#define UNICODE_NAME_TEXT 5

#define FLAG_ENCRYPTED 0x0001
#define METHOD_STORED 0
#define METHOD_DEFLATED 8
/* Deflate cannot pack more tightly, so a larger size is damage and is not allocated. */
#define MAX_RATIO 1032

/* A stretch of the file. One that would reach outside its parent has no data. */
typedef struct
{
  const guint8 *data;
  gsize length;
} Span;

typedef struct
{
  LsZipEntry public;
  Span packed;
  guint32 crc;
  guint16 flags, method;
} Entry;

struct _LsZip
{
  GBytes *contents;
  GArray *entries;
  GHashTable *by_name; /* in lower case */
  const char *guessed_encoding;
};

static Span
cut (Span span, guint64 offset, guint64 length)
{
  if (span.data == NULL || offset > span.length || length > span.length - offset)
    return (Span){ 0 };
  return (Span){ span.data + offset, length };
}

static Span
cut_record (Span span, guint64 offset, gsize length, const char *magic)
{
  Span record = cut (span, offset, length);

  return record.data != NULL && memcmp (record.data, magic, strlen (magic)) == 0 ? record
                                                                                 : (Span){ 0 };
}

/* Little-endian. Zero outside @span. */
static guint64
get_number (Span span, gsize offset, guint n_bytes)
{
  Span field = cut (span, offset, n_bytes);
  guint64 number = 0;

  for (gsize i = field.length; i > 0; i--)
    number = number << 8 | field.data[i - 1];
  return number;
}

static Span
get_span (GBytes *contents)
{
  return (Span){ g_bytes_get_data (contents, NULL), g_bytes_get_size (contents) };
}

gboolean
ls_zip_has_magic (GBytes *contents)
{
  return cut_record (get_span (contents), 0, strlen (LOCAL_MAGIC), LOCAL_MAGIC).data != NULL
         || cut_record (get_span (contents), 0, END_SIZE, END_MAGIC).data != NULL;
}

static gboolean
fail_damaged (GError **error)
{
  return ls_error_set (error, LS_ERROR_INPUT,
                       _ ("The zip file is damaged or cut short. Fetch it or pack it again."));
}

/* The record that ends a zip may be followed by a comment of up to 64 KiB. */
static Span
find_directory (Span file, guint64 *n_entries)
{
  for (gsize back = END_SIZE; back <= MIN (file.length, END_SIZE + G_MAXUINT16); back++)
    {
      gsize at = file.length - back;
      Span end = cut_record (file, at, END_SIZE, END_MAGIC), locator, end64;

      if (end.data == NULL)
        continue;
      locator = cut_record (file, at - MIN (at, LOCATOR_SIZE), LOCATOR_SIZE, LOCATOR_MAGIC);
      if (locator.data == NULL)
        {
          *n_entries = get_number (end, END_N_ENTRIES, 2);
          return cut (file, get_number (end, END_DIRECTORY_OFFSET, 4),
                      get_number (end, END_DIRECTORY_SIZE, 4));
        }
      end64 =
          cut_record (file, get_number (locator, LOCATOR_END_OFFSET, 8), END64_SIZE, END64_MAGIC);
      if (end64.data == NULL)
        break;
      *n_entries = get_number (end64, END64_N_ENTRIES, 8);
      return cut (file, get_number (end64, END64_DIRECTORY_OFFSET, 8),
                  get_number (end64, END64_DIRECTORY_SIZE, 8));
    }
  return (Span){ 0 };
}

static Span
find_extra (Span extras, guint id)
{
  for (gsize at = 0; at + 4 <= extras.length; at += 4 + get_number (extras, at + 2, 2))
    if (get_number (extras, at, 2) == id)
      return cut (extras, at + 4, get_number (extras, at + 2, 2));
  return (Span){ 0 };
}

/* A field that is all ones stands for the next number in @zip64. */
static guint64
take_wide_number (Span record, gsize offset, Span *zip64)
{
  guint64 number = get_number (record, offset, 4);

  if (number != G_MAXUINT32 || zip64->length < 8)
    return number;
  number = get_number (*zip64, 0, 8);
  *zip64 = cut (*zip64, 8, zip64->length - 8);
  return number;
}

/* Some programs write the name in a code page, and again in UTF-8. */
static char *
dup_name (Span name, Span extras)
{
  Span unicode = find_extra (extras, EXTRA_UNICODE_NAME);

  if (unicode.length > UNICODE_NAME_TEXT
      && get_number (unicode, UNICODE_NAME_CRC, 4) == crc32_z (0, name.data, name.length))
    name = cut (unicode, UNICODE_NAME_TEXT, unicode.length - UNICODE_NAME_TEXT);
  return g_strndup ((const char *) name.data, name.length);
}

/* Reads the entry at @at in @directory, and steps past it. */
static gboolean
read_entry (LsZip *self, Span directory, gsize *at, GError **error)
{
  Span file = get_span (self->contents);
  Span record = cut_record (directory, *at, ENTRY_SIZE, ENTRY_MAGIC);
  Span name = cut (directory, *at + ENTRY_SIZE, get_number (record, ENTRY_NAME_LENGTH, 2));
  Span extras =
      cut (directory, *at + ENTRY_SIZE + name.length, get_number (record, ENTRY_EXTRA_LENGTH, 2));
  Span zip64 = find_extra (extras, EXTRA_ZIP64);
  guint64 size = take_wide_number (record, ENTRY_UNPACKED_SIZE, &zip64);
  guint64 packed_size = take_wide_number (record, ENTRY_PACKED_SIZE, &zip64);
  guint64 offset = take_wide_number (record, ENTRY_LOCAL_OFFSET, &zip64);
  Span local = cut_record (file, offset, LOCAL_SIZE, LOCAL_MAGIC);
  Span local_name = cut (file, offset + LOCAL_SIZE, get_number (local, LOCAL_NAME_LENGTH, 2));
  Entry entry = {
    .public.size = size,
    .packed =
        cut (file, offset + LOCAL_SIZE + name.length + get_number (local, LOCAL_EXTRA_LENGTH, 2),
             packed_size),
    .crc = get_number (record, ENTRY_CRC, 4),
    .flags = get_number (record, ENTRY_FLAGS, 2),
    .method = get_number (record, ENTRY_METHOD, 2),
  };

  /* No checksum covers a name, but it stands twice. A damaged one would hide its entry. */
  if (record.data == NULL || name.data == NULL || extras.data == NULL || local.data == NULL
      || entry.packed.data == NULL || local_name.data == NULL || local_name.length != name.length
      || memcmp (local_name.data, name.data, name.length) != 0)
    return fail_damaged (error);
  if (name.length > LS_ZIP_MAX_NAME_LENGTH)
    return ls_error_set (error, LS_ERROR_LIMIT,
                         _ ("A name in the zip file is longer than the limit of %d bytes."),
                         LS_ZIP_MAX_NAME_LENGTH);

  entry.public.name = dup_name (name, extras);
  g_array_append_val (self->entries, entry);
  *at += ENTRY_SIZE + name.length + extras.length + get_number (record, ENTRY_COMMENT_LENGTH, 2);
  return TRUE;
}

/* Windows writes names in the DOS code page of its language, and does not say which. */
static void
index_names (LsZip *self)
{
  Entry *entries = (Entry *) self->entries->data;
  g_autoptr (GString) legacy = g_string_new (NULL);

  for (guint i = 0; i < self->entries->len; i++)
    if (!g_utf8_validate (entries[i].public.name, -1, NULL))
      g_string_append_printf (legacy, "%s\n", entries[i].public.name);
  if (legacy->len > 0)
    self->guessed_encoding = ls_code_page_guess (legacy->str, legacy->len, LS_CODE_PAGES_DOS);

  for (guint i = 0; i < self->entries->len; i++)
    {
      char **name = &entries[i].public.name;

      if (!g_utf8_validate (*name, -1, NULL))
        {
          g_autofree char *bytes = *name;

          *name = g_convert (bytes, -1, "UTF-8", self->guessed_encoding, NULL, NULL, NULL);
          if (*name == NULL)
            *name = g_utf8_make_valid (bytes, -1);
        }
      /* After decoding, since a backslash's byte may be half of a kanji. */
      g_strdelimit (*name, "\\", '/');
      g_hash_table_insert (self->by_name, g_ascii_strdown (*name, -1), &entries[i]);
    }
}

static gboolean
read_directory (LsZip *self, GError **error)
{
  guint64 n_entries = 0;
  Span directory = find_directory (get_span (self->contents), &n_entries);
  gsize at = 0;

  if (directory.data == NULL || n_entries > directory.length / ENTRY_SIZE)
    return fail_damaged (error);
  if (n_entries > LS_ZIP_MAX_ENTRIES)
    return ls_error_set (error, LS_ERROR_LIMIT,
                         _ ("The zip file holds more than the limit of %d files."),
                         LS_ZIP_MAX_ENTRIES);
  for (guint i = 0; i < n_entries; i++)
    if (!read_entry (self, directory, &at, error))
      return FALSE;
  return at == directory.length || fail_damaged (error);
}

LsZip *
ls_zip_open (GBytes *contents, GError **error)
{
  g_autoptr (LsZip) self = g_new0 (LsZip, 1);

  self->contents = g_bytes_ref (contents);
  self->entries = g_array_new (FALSE, FALSE, sizeof (Entry));
  self->by_name = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  if (!read_directory (self, error))
    return NULL;
  index_names (self);
  return g_steal_pointer (&self);
}

void
ls_zip_free (LsZip *self)
{
  for (guint i = 0; i < self->entries->len; i++)
    g_free (g_array_index (self->entries, Entry, i).public.name);
  g_array_unref (self->entries);
  g_hash_table_unref (self->by_name);
  g_bytes_unref (self->contents);
  g_free (self);
}

guint
ls_zip_get_n_entries (const LsZip *self)
{
  return self->entries->len;
}

const LsZipEntry *
ls_zip_get_entry (const LsZip *self, guint index)
{
  g_return_val_if_fail (index < self->entries->len, NULL);

  return &g_array_index (self->entries, Entry, index).public;
}

const LsZipEntry *
ls_zip_find (const LsZip *self, const char *name)
{
  g_autofree char *key = g_ascii_strdown (name, -1);

  return g_hash_table_lookup (self->by_name, key);
}

const char *
ls_zip_get_guessed_encoding (const LsZip *self)
{
  return self->guessed_encoding;
}

/* NULL unless it gives exactly the size that the entry declares. */
static GBytes *
inflate_entry (const Entry *entry)
{
  gsize size = entry->public.size;
  g_autofree guint8 *data = size / MAX_RATIO <= entry->packed.length ? g_malloc (size + 1) : NULL;
  z_stream stream = { .next_in = entry->packed.data,
                      .avail_in = entry->packed.length,
                      .next_out = data,
                      .avail_out = size + 1 };
  gboolean complete;

  if (data == NULL || inflateInit2 (&stream, -MAX_WBITS) != Z_OK)
    return NULL;
  complete = inflate (&stream, Z_FINISH) == Z_STREAM_END && stream.total_out == size;
  inflateEnd (&stream);
  return complete ? g_bytes_new_take (g_steal_pointer (&data), size) : NULL;
}

static gboolean
check_readable (const Entry *entry, gsize max_size, GError **error)
{
  if ((entry->flags & FLAG_ENCRYPTED) != 0)
    return ls_error_set (error, LS_ERROR_INPUT, _ ("%s has a password. Unpack the zip file first."),
                         entry->public.name);
  if (entry->method != METHOD_STORED && entry->method != METHOD_DEFLATED)
    return ls_error_set (error, LS_ERROR_INPUT,
                         _ ("%s is packed by an unusual method. Unpack the zip file first."),
                         entry->public.name);
  if (entry->public.size > MIN (max_size, G_MAXINT32))
    {
      g_autofree char *limit = g_format_size_full (max_size, G_FORMAT_SIZE_IEC_UNITS);

      return ls_error_set (error, LS_ERROR_LIMIT, _ ("%s unpacks to more than the limit of %s."),
                           entry->public.name, limit);
    }
  return TRUE;
}

GBytes *
ls_zip_read (const LsZip *self, const LsZipEntry *entry, gsize max_size, GError **error)
{
  const Entry *own = (const Entry *) entry;
  g_autoptr (GBytes) contents = NULL;

  if (!check_readable (own, max_size, error))
    return NULL;
  if (own->method == METHOD_DEFLATED)
    contents = inflate_entry (own);
  else if (own->packed.length == entry->size)
    contents = g_bytes_new_from_bytes (
        self->contents, own->packed.data - get_span (self->contents).data, entry->size);

  if (contents != NULL && crc32_z (0, get_span (contents).data, entry->size) == own->crc)
    return g_steal_pointer (&contents);
  ls_error_set (error, LS_ERROR_INPUT, _ ("%s is damaged. Fetch the zip file or pack it again."),
                entry->name);
  return NULL;
}
