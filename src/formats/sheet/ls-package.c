#include "formats/sheet/ls-package.h"

#include <glib/gi18n.h>
#include <gsf/gsf.h>

#include "base/ls-error.h"
#include "formats/ls-limits.h"

#define CHUNK_SIZE 65536
/* libgsf takes quadratic time over a zip's entries, and recurses into their folders. */
#define MAX_ENTRIES 10000
#define MAX_NAME_LENGTH 1024
#define ENTRY_MAGIC "PK\1\2"
#define ENTRY_TIME_AT 12
#define ENTRY_LENGTHS_AT 28 /* of the name, the extra field and the comment */
#define ENTRY_SIZE 46

struct _LsPackage
{
  GsfInfile *zip;
  gsf_off_t room; /* bytes that may still be unpacked */
};

typedef struct
{
  const LsPartParser *parser;
  gpointer data;
  guint depth;
} Parse;

gboolean
ls_package_fail_damaged (GError **error)
{
  return ls_error_set (
      error, LS_ERROR_INPUT,
      _ ("The workbook is damaged or cut short. Open it and save it again as .xlsx."));
}

/* An entry of the zip's directory is followed by another, or by the directory's end. */
static gboolean
is_entry (const guint8 *data, gsize left)
{
  gsize size = ENTRY_SIZE;

  if (left < ENTRY_SIZE || memcmp (data, ENTRY_MAGIC, 4) != 0)
    return FALSE;
  for (gsize field = 0; field < 3; field++)
    size += GSF_LE_GET_GUINT16 (data + ENTRY_LENGTHS_AT + 2 * field);
  return size + 2 <= left && memcmp (data + size, ENTRY_MAGIC, 2) == 0;
}

/* Returns whether the directory is within the limits. It also gives every entry one date, since
 * libgsf asserts on an impossible one. */
static gboolean
prepare_directory (guint8 *data, gsize length)
{
  static const guint8 noon_in_1980[] = { 0x00, 0x60, 0x21, 0x00 };
  guint entries = 0;

  for (gsize at = 0; at < length; at++)
    if (data[at] == 'P' && is_entry (data + at, length - at))
      {
        if (++entries > MAX_ENTRIES
            || GSF_LE_GET_GUINT16 (data + at + ENTRY_LENGTHS_AT) > MAX_NAME_LENGTH)
          return FALSE;
        memcpy (data + at + ENTRY_TIME_AT, noon_in_1980, sizeof noon_in_1980);
      }
  return TRUE;
}

LsPackage *
ls_package_open (GBytes *contents, GError **error)
{
  gsize length;
  g_autofree guint8 *data = g_bytes_unref_to_data (g_bytes_ref (contents), &length);
  g_autoptr (GObject) input = NULL;
  GsfInfile *zip;
  LsPackage *self;

  if (!prepare_directory (data, length))
    {
      ls_error_set (
          error, LS_ERROR_LIMIT,
          _ ("The workbook has more parts than the limit of %d, or a part with a very long "
             "name. Keep only the tab to import."),
          MAX_ENTRIES);
      return NULL;
    }

  input = G_OBJECT (gsf_input_memory_new (g_steal_pointer (&data), length, TRUE));
  zip = gsf_infile_zip_new (GSF_INPUT (input), NULL);
  if (zip == NULL)
    {
      ls_package_fail_damaged (error);
      return NULL;
    }

  self = g_new (LsPackage, 1);
  *self = (LsPackage){ zip, LS_SHEET_MAX_UNPACKED_SIZE };
  return self;
}

void
ls_package_free (LsPackage *self)
{
  g_object_unref (self->zip);
  g_free (self);
}

static GsfInput *
open_part (LsPackage *self, const char *part)
{
  g_auto (GStrv) steps = g_strsplit (part, "/", -1);

  return gsf_infile_child_by_aname (self->zip, (const char **) steps);
}

gboolean
ls_package_has (LsPackage *self, const char *part)
{
  g_autoptr (GObject) input = (GObject *) open_part (self, part);

  return input != NULL;
}

static const char *
drop_prefix (const char *name)
{
  const char *colon = strchr (name, ':');

  return colon != NULL ? colon + 1 : name;
}

const char *
ls_package_get_attribute (const LsElement *element, const char *key)
{
  for (guint i = 0; element->keys[i] != NULL; i++)
    if (!g_str_has_prefix (element->keys[i], "xmlns")
        && g_str_equal (drop_prefix (element->keys[i]), key))
      return element->values[i];
  return NULL;
}

static void
on_start (GMarkupParseContext *context, const char *name, const char **keys, const char **values,
          gpointer data, GError **error)
{
  Parse *parse = data;
  LsElement element = { drop_prefix (name), keys, values };

  if (++parse->depth > LS_XML_MAX_DEPTH)
    ls_error_set (
        error, LS_ERROR_LIMIT,
        _ ("The workbook is nested deeper than the limit of %d levels. Save it again as .xlsx."),
        LS_XML_MAX_DEPTH);
  else if (parse->parser->start != NULL)
    parse->parser->start (parse->data, &element, error);
}

static void
on_end (GMarkupParseContext *context, const char *name, gpointer data, GError **error)
{
  Parse *parse = data;

  parse->depth--;
  if (parse->parser->end != NULL)
    parse->parser->end (parse->data, drop_prefix (name), error);
}

static void
on_text (GMarkupParseContext *context, const char *text, gsize length, gpointer data,
         GError **error)
{
  Parse *parse = data;

  if (!g_utf8_validate_len (text, length, NULL))
    ls_package_fail_damaged (error);
  else if (parse->parser->text != NULL)
    parse->parser->text (parse->data, text, length);
}

static gboolean
feed (GMarkupParseContext *context, GsfInput *input, GError **error)
{
  gsize since_tag = 0; /* GMarkup holds a tag or a text whole */

  while (gsf_input_remaining (input) > 0)
    {
      gsize size = MIN (gsf_input_remaining (input), CHUNK_SIZE), skip = 0;
      gboolean first = gsf_input_tell (input) == 0;
      const char *chunk = (const char *) gsf_input_read (input, size, NULL);

      if (chunk == NULL)
        return ls_package_fail_damaged (error);
      for (gsize i = 0; i < size; i++)
        {
          since_tag = chunk[i] == '<' ? 0 : since_tag + 1;
          if (since_tag > 8 * LS_SHEET_MAX_CELL_SIZE)
            return ls_error_set (error, LS_ERROR_LIMIT,
                                 _ ("A cell is longer than the limit of %d KiB."),
                                 (int) (LS_SHEET_MAX_CELL_SIZE / 1024));
        }
      if (first && size >= 3 && memcmp (chunk, "\xef\xbb\xbf", 3) == 0)
        skip = 3;
      if (!g_markup_parse_context_parse (context, chunk + skip, size - skip, error))
        return FALSE;
    }
  return g_markup_parse_context_end_parse (context, error);
}

gboolean
ls_package_parse (LsPackage *self, const char *part, const LsPartParser *parser, gpointer data,
                  GError **error)
{
  static const GMarkupParser markup = { on_start, on_end, on_text };
  Parse parse = { parser, data };
  g_autoptr (GObject) input = (GObject *) open_part (self, part);
  g_autoptr (GMarkupParseContext) context =
      g_markup_parse_context_new (&markup, G_MARKUP_TREAT_CDATA_AS_TEXT, &parse, NULL);
  g_autoptr (GError) failure = NULL;
  gsf_off_t size;

  if (input == NULL)
    return ls_package_fail_damaged (error);

  /* libgsf never unpacks more than the size that the zip declares. */
  size = gsf_input_size (GSF_INPUT (input));
  if (size < 0 || size > self->room)
    return ls_error_set (
        error, LS_ERROR_LIMIT,
        _ ("The workbook unpacks to more than the limit of %d MiB. Keep only the tab to import."),
        (int) (LS_SHEET_MAX_UNPACKED_SIZE / LS_MEBIBYTE));
  self->room -= size;

  if (feed (context, GSF_INPUT (input), &failure))
    return TRUE;
  if (failure == NULL || failure->domain != LS_ERROR)
    return ls_package_fail_damaged (error);
  g_propagate_error (error, g_steal_pointer (&failure));
  return FALSE;
}

typedef struct
{
  const char *folder;
  GHashTable *parts;
} Relations;

static char *
resolve (const char *folder, const char *target)
{
  g_autofree char *joined = g_strconcat (target[0] == '/' ? "" : folder, "/", target, NULL);
  g_auto (GStrv) steps = g_strsplit (joined, "/", -1);
  g_autoptr (GPtrArray) kept = g_ptr_array_new ();

  for (guint i = 0; steps[i] != NULL; i++)
    if (g_str_equal (steps[i], ".."))
      g_ptr_array_set_size (kept, MAX ((int) kept->len - 1, 0));
    else if (steps[i][0] != '\0' && !g_str_equal (steps[i], "."))
      g_ptr_array_add (kept, steps[i]);
  g_ptr_array_add (kept, NULL);
  return g_strjoinv ("/", (char **) kept->pdata);
}

static void
on_relation (gpointer data, const LsElement *element, GError **error)
{
  Relations *relations = data;
  const char *id = ls_package_get_attribute (element, "Id"),
             *type = ls_package_get_attribute (element, "Type");
  const char *target = ls_package_get_attribute (element, "Target");

  if (id == NULL || type == NULL || target == NULL || strchr (type, '/') == NULL
      || strlen (target) > MAX_NAME_LENGTH || g_hash_table_size (relations->parts) > MAX_ENTRIES)
    return;
  g_hash_table_insert (relations->parts, g_strdup (id), resolve (relations->folder, target));
  g_hash_table_insert (relations->parts, g_strdup (strrchr (type, '/')),
                       resolve (relations->folder, target));
}

GHashTable *
ls_package_read_relations (LsPackage *self, const char *part, GError **error)
{
  static const LsPartParser parser = { on_relation };
  const char *slash = strrchr (part, '/');
  g_autofree char *folder = g_strndup (part, slash != NULL ? slash - part : 0);
  g_autofree char *name = g_strconcat ("_rels/", slash != NULL ? slash + 1 : part, ".rels", NULL);
  g_autofree char *path = resolve (folder, name);
  g_autoptr (GHashTable) parts = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  Relations relations = { folder, parts };

  return ls_package_parse (self, path, &parser, &relations, error) ? g_steal_pointer (&parts)
                                                                   : NULL;
}
