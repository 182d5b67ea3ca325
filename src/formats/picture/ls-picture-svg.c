/* SVG, through GdkPixbuf. What it would allocate or recurse into is bounded first. */
#include <gio/gio.h>
#include <glib/gi18n.h>

#include "formats/picture/ls-picture-private.h"

#define SVG_EMBEDDED ";base64,"
#define MAX_LINKS_NAMED 20
#define MAX_LINK_SHOWN 200

static gboolean
is_nested_too_deeply (const guint8 *data, gsize length)
{
  int depth = 0;

  for (gsize i = 0; i + 1 < length && depth <= LS_XML_MAX_DEPTH; i++)
    if ((data[i] == '<' && data[i + 1] == '/') || (data[i] == '/' && data[i + 1] == '>'))
      depth = MAX (0, depth - 1);
    else if (data[i] == '<' && g_ascii_isalpha (data[i + 1]))
      depth++;
  return depth > LS_XML_MAX_DEPTH;
}

/* The SVG loader would unpack the pictures inside the file whatever their size. */
static gboolean
check_embedded (const guint8 *data, gsize length, GError **error)
{
  g_autofree char *text = g_strndup ((const char *) data, length);
  gint64 pixels = 0;

  for (const char *at = text; (at = strstr (at, SVG_EMBEDDED)) != NULL;)
    {
      const char *start = at + strlen (SVG_EMBEDDED);
      gsize size = strcspn (start, "\"')<");
      char *packed = g_strndup (start, size);
      g_autoptr (GError) failure = NULL;
      g_autoptr (GBytes) contents = NULL;
      g_autoptr (LsPicture) inner = NULL;

      at = start + size;
      if (size >= 4)
        g_base64_decode_inplace (packed, &size);
      contents = g_bytes_new_take (packed, size);
      inner = ls_picture_decode (contents, &failure);
      if (g_error_matches (failure, LS_ERROR, LS_ERROR_LIMIT))
        {
          g_propagate_error (error, g_steal_pointer (&failure));
          return FALSE;
        }
      if (inner != NULL)
        pixels += (gint64) gdk_pixbuf_get_width (inner->frames->pdata[0])
                  * gdk_pixbuf_get_height (inner->frames->pdata[0]) * inner->frames->len;
      if (!ls_picture_check_pixels (pixels, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
draws_its_link (const char *element)
{
  const char *colon = strchr (element, ':');
  const char *name = colon != NULL ? colon + 1 : element;

  return g_str_equal (name, "image") || g_str_equal (name, "use") || g_str_equal (name, "feImage");
}

static void
on_element (GMarkupParseContext *context, const char *element, const char **names,
            const char **values, gpointer data, GError **error)
{
  GPtrArray *links = data;

  for (guint i = 0; draws_its_link (element) && names[i] != NULL; i++)
    {
      const char *link = values[i] + strspn (values[i], " ");

      if ((g_str_equal (names[i], "href") || g_str_has_suffix (names[i], ":href"))
          && link[0] != '\0' && link[0] != '#' && g_ascii_strncasecmp (link, "data:", 5) != 0
          && links->len < MAX_LINKS_NAMED
          && !g_ptr_array_find_with_equal_func (links, link, g_str_equal, NULL))
        g_ptr_array_add (links, g_strdup (link));
    }
}

static void
omit_links (LsPicture *picture, const guint8 *data, gsize length)
{
  static const GMarkupParser parser = { on_element };
  g_autoptr (GPtrArray) links = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GMarkupParseContext) context = g_markup_parse_context_new (&parser, 0, links, NULL);
  g_autofree char *text = g_utf8_make_valid ((const char *) data, (gssize) length);
  const char *root = strstr (text, "<svg");

  /* GMarkup stops at a document's own entities, which Illustrator writes. */
  g_strdelimit (text, "&", '+');
  if (root != NULL)
    g_markup_parse_context_parse (context, root, -1, NULL);
  for (guint i = 0; i < links->len; i++)
    {
      g_autofree char *shown = g_utf8_substring (
          links->pdata[i], 0, MIN (g_utf8_strlen (links->pdata[i], -1), MAX_LINK_SHOWN));

      ls_picture_omit (picture,
                       _ ("The linked picture “%s” is not read. Embed it in the SVG, or import it "
                          "by itself."),
                       shown);
    }
}

gboolean
ls_picture_decode_svg (LsPicture *picture, const guint8 *data, gsize length, GError **error)
{
  if (length > LS_SVG_MAX_FILE_SIZE)
    return ls_error_set (error, LS_ERROR_LIMIT,
                         _ ("The SVG is larger than the limit of %d MiB. Save it as a PNG."),
                         (int) (LS_SVG_MAX_FILE_SIZE / LS_MEBIBYTE));
  if (is_nested_too_deeply (data, length))
    return ls_error_set (
        error, LS_ERROR_LIMIT,
        _ ("The SVG is nested deeper than the limit of %d levels. Save it as a PNG."),
        LS_XML_MAX_DEPTH);
  picture->scalable = TRUE;
  omit_links (picture, data, length);
  return check_embedded (data, length, error)
         && ls_picture_run_loader (picture, "SVG", data, length, error);
}

gboolean
ls_picture_decode_svgz (LsPicture *picture, const guint8 *data, gsize length, GError **error)
{
  g_autoptr (GZlibDecompressor) gzip = g_zlib_decompressor_new (G_ZLIB_COMPRESSOR_FORMAT_GZIP);
  g_autoptr (GInputStream) packed =
      g_memory_input_stream_new_from_data (data, (gssize) length, NULL);
  g_autoptr (GInputStream) stream = g_converter_input_stream_new (packed, G_CONVERTER (gzip));
  g_autofree guint8 *text = g_try_malloc (LS_SVG_MAX_FILE_SIZE + 1);
  gsize size;

  if (text == NULL)
    return ls_picture_fail_memory (error);
  if (!g_input_stream_read_all (stream, text, LS_SVG_MAX_FILE_SIZE + 1, &size, NULL, NULL)
      || g_strstr_len ((const char *) text, (gssize) size, "<svg") == NULL)
    return ls_picture_fail_damaged (error, "SVG", NULL);
  return ls_picture_decode_svg (picture, text, size, error);
}
