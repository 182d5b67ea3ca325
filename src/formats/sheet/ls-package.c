#include "formats/sheet/ls-package.h"

#include <glib/gi18n.h>

#include "base/ls-error.h"
#include "formats/ls-limits.h"
#include "formats/ls-zip.h"

#define CHUNK_SIZE 65536
#define MAX_PARTS 10000

struct _LsPackage
{
  LsZip *zip;
  gsize room; /* bytes that may still be unpacked */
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

LsPackage *
ls_package_open (GBytes *contents, GError **error)
{
  g_autoptr (GError) failure = NULL;
  g_autoptr (LsZip) zip = ls_zip_open (contents, &failure);
  LsPackage *self;

  if (g_error_matches (failure, LS_ERROR, LS_ERROR_INPUT))
    {
      ls_package_fail_damaged (error);
      return NULL;
    }
  if (zip == NULL || ls_zip_get_n_entries (zip) > MAX_PARTS)
    {
      ls_error_set (
          error, LS_ERROR_LIMIT,
          _ ("The workbook has more parts than the limit of %d, or a part with a very long "
             "name. Keep only the tab to import."),
          MAX_PARTS);
      return NULL;
    }

  self = g_new (LsPackage, 1);
  *self = (LsPackage){ g_steal_pointer (&zip), LS_SHEET_MAX_UNPACKED_SIZE };
  return self;
}

void
ls_package_free (LsPackage *self)
{
  ls_zip_free (self->zip);
  g_free (self);
}

gboolean
ls_package_has (LsPackage *self, const char *part)
{
  return ls_zip_find (self->zip, part) != NULL;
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
feed (GMarkupParseContext *context, GBytes *contents, GError **error)
{
  static const char mark[] = "\xef\xbb\xbf";
  gsize length, at = 0, since_tag = 0; /* GMarkup holds a tag or a text whole */
  const char *text = g_bytes_get_data (contents, &length);

  if (length >= strlen (mark) && memcmp (text, mark, strlen (mark)) == 0)
    at = strlen (mark);
  for (gsize size; (size = MIN (length - at, CHUNK_SIZE)) > 0; at += size)
    {
      for (gsize i = at; i < at + size; i++)
        {
          since_tag = text[i] == '<' ? 0 : since_tag + 1;
          if (since_tag > 8 * LS_SHEET_MAX_CELL_SIZE)
            return ls_error_set (error, LS_ERROR_LIMIT,
                                 _ ("A cell is longer than the limit of %d KiB."),
                                 (int) (LS_SHEET_MAX_CELL_SIZE / 1024));
        }
      if (!g_markup_parse_context_parse (context, text + at, (gssize) size, error))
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
  const LsZipEntry *entry = ls_zip_find (self->zip, part);
  g_autoptr (GMarkupParseContext) context =
      g_markup_parse_context_new (&markup, G_MARKUP_TREAT_CDATA_AS_TEXT, &parse, NULL);
  g_autoptr (GError) failure = NULL;
  g_autoptr (GBytes) contents = NULL;

  if (entry == NULL)
    return ls_package_fail_damaged (error);
  if (entry->size > self->room)
    return ls_error_set (
        error, LS_ERROR_LIMIT,
        _ ("The workbook unpacks to more than the limit of %d MiB. Keep only the tab to import."),
        (int) (LS_SHEET_MAX_UNPACKED_SIZE / LS_MEBIBYTE));

  contents = ls_zip_read (self->zip, entry, self->room, NULL);
  self->room -= entry->size;
  if (contents != NULL && feed (context, contents, &failure))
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
      || strlen (target) > LS_ZIP_MAX_NAME_LENGTH
      || g_hash_table_size (relations->parts) > MAX_PARTS)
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
