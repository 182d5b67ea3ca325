#include "formats/fonts/ls-bdf.h"

#include <glib/gi18n.h>

#include "base/ls-error.h"
#include "base/ls-file.h"
#include "formats/fonts/ls-bdf-charset.h"

#define SPACES " \t"

/* A glyph as the file has it, until the height of the whole font is known. */
typedef struct
{
  gunichar code;
  int width, height, left, bottom, advance;
  gsize first_bit;
} Character;

typedef struct
{
  char *next; /* the text that is still to be read, which is cut up in place */
  guint line;
  const char *keyword; /* of the present line */
  char *rest;

  const char *registry, *encoding;
  int advance;    /* for glyphs that give none; -1 where the font does not either */
  int n_declared; /* by CHARS */
  guint n_read, n_left_out;
  gboolean has_end;
  GArray *characters;
  GByteArray *bits; /* a byte to a pixel */
} Reader;

static gboolean G_GNUC_PRINTF (4, 5)
    fail (Reader *self, GError **error, LsError code, const char *format, ...)
{
  g_autofree char *message = NULL;
  va_list args;

  va_start (args, format);
  message = g_strdup_vprintf (format, args);
  va_end (args);
  return ls_error_set (error, code, _ ("line %u: %s"), MAX (self->line, 1), message);
}

static gboolean
is (Reader *self, const char *keyword)
{
  return g_ascii_strcasecmp (self->keyword, keyword) == 0;
}

static gboolean
fail_cut_short (Reader *self, GError **error)
{
  return fail (self, error, LS_ERROR_INPUT,
               _ ("The file ends inside a glyph. It may have been cut short: fetch it again."));
}

/* Goes to the next line that is neither blank nor a comment. */
static gboolean
advance (Reader *self, GError **error)
{
  while (*self->next != '\0')
    {
      char *line = self->next;
      char *end = line + strcspn (line, "\r\n");

      self->next = end + (end[0] == '\r' && end[1] == '\n' ? 2 : *end != '\0');
      self->line++;
      *end = '\0';
      line += strspn (line, SPACES);
      self->keyword = line;
      self->rest = line + strcspn (line, SPACES);
      if (*self->rest != '\0')
        *self->rest++ = '\0';
      if (*self->keyword != '\0' && !is (self, "COMMENT"))
        return TRUE;
    }
  return fail_cut_short (self, error);
}

static gboolean
read_number (Reader *self, int minimum, int maximum, int *number, GError **error)
{
  char *end;
  gint64 value = g_ascii_strtoll (self->rest, &end, 10);

  if (end == self->rest || (*end != '\0' && !g_ascii_isspace (*end)))
    return fail (self, error, LS_ERROR_INPUT, _ ("%s lacks a whole number."), self->keyword);
  if (value < minimum || value > maximum)
    return fail (self, error, LS_ERROR_LIMIT, _ ("%s takes numbers from %d to %d here."),
                 self->keyword, minimum, maximum);
  self->rest = end;
  *number = value;
  return TRUE;
}

static gboolean
read_box (Reader *self, Character *character, GError **error)
{
  return read_number (self, 0, LS_BDF_MAX_SIZE, &character->width, error)
         && read_number (self, 0, LS_BDF_MAX_SIZE, &character->height, error)
         && read_number (self, -LS_BDF_MAX_SIZE, LS_BDF_MAX_SIZE, &character->left, error)
         && read_number (self, -LS_BDF_MAX_SIZE, LS_BDF_MAX_SIZE, &character->bottom, error);
}

static gboolean
fail_too_many_pixels (Reader *self, GError **error)
{
  return fail (self, error, LS_ERROR_LIMIT,
               _ ("The font has more than %d pixels in all. Use a smaller one."),
               LS_BDF_MAX_PIXELS);
}

static gboolean
read_bitmap (Reader *self, Character *character, GError **error)
{
  gsize digits = (character->width + 3) / 4;

  character->first_bit = self->bits->len;
  for (int y = 0; y < character->height; y++)
    {
      guint8 row[LS_BDF_MAX_SIZE];

      if (!advance (self, error))
        return FALSE;
      /* The rows of a glyph with no width may be blank lines. */
      if (is (self, "ENDCHAR") && character->width == 0)
        return TRUE;
      if (is (self, "ENDCHAR"))
        return fail (self, error, LS_ERROR_INPUT,
                     _ ("The glyph has fewer rows than its BBX says."));
      if (strlen (self->keyword) < digits
          || self->keyword[strspn (self->keyword, "0123456789abcdefABCDEF")] != '\0')
        return fail (self, error, LS_ERROR_INPUT,
                     _ ("A row of the glyph should be here: hex digits, as wide as its BBX says."));
      for (int x = 0; x < character->width; x++)
        row[x] = g_ascii_xdigit_value (self->keyword[x / 4]) >> (3 - x % 4) & 1;
      g_byte_array_append (self->bits, row, character->width);
    }
  if (self->bits->len > LS_BDF_MAX_PIXELS)
    return fail_too_many_pixels (self, error);
  if (!advance (self, error))
    return FALSE;
  return is (self, "ENDCHAR")
         || fail (self, error, LS_ERROR_INPUT,
                  _ ("ENDCHAR should be here, after as many rows as the glyph’s BBX says."));
}

static gboolean
read_character (Reader *self, GError **error)
{
  Character character = { .width = -1, .advance = self->advance };
  int code = G_MININT;

  do
    {
      if (!advance (self, error)
          || (is (self, "ENCODING") && !read_number (self, -1, G_MAXINT, &code, error))
          || (is (self, "DWIDTH")
              && !read_number (self, 0, LS_BDF_MAX_SIZE, &character.advance, error))
          || (is (self, "BBX") && !read_box (self, &character, error)))
        return FALSE;
      if (is (self, "STARTCHAR") || is (self, "ENDCHAR") || is (self, "ENDFONT"))
        return fail (self, error, LS_ERROR_INPUT, _ ("The glyph lacks its %s line."), "BITMAP");
    }
  while (!is (self, "BITMAP"));

  if (code == G_MININT || character.width < 0)
    return fail (self, error, LS_ERROR_INPUT, _ ("The glyph lacks its %s line."),
                 code == G_MININT ? "ENCODING" : "BBX");
  if (self->characters->len == LS_BDF_MAX_GLYPHS)
    return fail (self, error, LS_ERROR_LIMIT,
                 _ ("The font has more than %d glyphs. Use a smaller one."), LS_BDF_MAX_GLYPHS);
  if (!read_bitmap (self, &character, error))
    return FALSE;

  self->n_read++;
  if (character.advance < 0)
    character.advance = CLAMP (character.left + character.width + 1, 0, LS_BDF_MAX_SIZE);
  /* A glyph outside the encoding is one that no text can ask for. */
  if (code > 0 && (code = ls_bdf_charset_to_unicode (self->registry, self->encoding, code)) > 0)
    {
      character.code = code;
      g_array_append_val (self->characters, character);
    }
  /* That of code 0 is the box that stands in for a missing one. */
  self->n_left_out += code < 0;
  return TRUE;
}

static const char *
read_word (Reader *self)
{
  return g_strstrip (g_strdelimit (self->rest, "\"", ' '));
}

/* A fourth number after SIZE is the bits to a pixel. */
static gboolean
check_depth (Reader *self, GError **error)
{
  int number = 1;

  for (int i = 0; i < 4; i++)
    if (!read_number (self, 0, G_MAXINT, &number, NULL))
      return TRUE;
  return number <= 1
         || fail (self, error, LS_ERROR_INPUT,
                  _ ("The font has shades of grey. Export it with one bit to a pixel."));
}

static gboolean
is_end (Reader *self)
{
  return g_ascii_strncasecmp (self->keyword, "ENDFONT", strlen (self->keyword)) == 0;
}

/* Many fonts lack ENDFONT, and lose nothing by it. */
static gboolean
read_font (Reader *self, GError **error)
{
  if (!advance (self, NULL) || !is (self, "STARTFONT"))
    return fail (self, error, LS_ERROR_INPUT,
                 _ ("This is not a BDF font: those begin with STARTFONT."));

  gboolean after_glyph = FALSE;

  while (!self->has_end && advance (self, NULL))
    {
      self->has_end = is (self, "ENDFONT");
      after_glyph = is (self, "STARTCHAR") || (after_glyph && is_end (self));
      if (is (self, "BITMAP") || is (self, "ENDCHAR"))
        return fail (self, error, LS_ERROR_INPUT, _ ("The glyph lacks its %s line."), "STARTCHAR");
      if (is (self, "CHARSET_REGISTRY"))
        self->registry = read_word (self);
      else if (is (self, "CHARSET_ENCODING"))
        self->encoding = read_word (self);
      else if (is (self, "CHARS"))
        read_number (self, 0, G_MAXINT, &self->n_declared, NULL);
      else if ((is (self, "STARTCHAR") && !read_character (self, error))
               || (is (self, "SIZE") && !check_depth (self, error))
               || (is (self, "DWIDTH")
                   && !read_number (self, 0, LS_BDF_MAX_SIZE, &self->advance, error)))
        return FALSE;
    }
  if (self->characters->len == 0)
    return fail (self, error, LS_ERROR_INPUT, _ ("The font has no glyphs."));
  return self->has_end || after_glyph || fail_cut_short (self, error);
}

static void
warn_of_losses (Reader *self, GPtrArray *warnings)
{
  guint n_left_out = self->n_left_out;

  if (!self->has_end && self->n_read < (guint) self->n_declared)
    ls_findings_warn (warnings, _ ("The font ends after %u of the %d glyphs that it announces."),
                      self->n_read, self->n_declared);
  if (n_left_out > 0)
    ls_findings_warn (warnings,
                      ngettext ("%u glyph stands for no character, and is left out.",
                                "%u glyphs stand for no character, and are left out.", n_left_out),
                      n_left_out);
}

static LsImage *
new_glyph_image (Reader *self, const Character *character, int ascent, int height)
{
  LsImage *image = ls_image_new (LS_PIXELS_MONO, MAX (character->width, 1), height);
  int top = ascent - character->bottom - character->height;
  gsize bit = character->first_bit;

  for (int y = 0; y < character->height; y++)
    for (int x = 0; x < character->width; x++)
      if (self->bits->data[bit++])
        ls_image_set_pixel (image, x, top + y, LS_COLOR_BLACK);
  return image;
}

/* The glyphs decide the height, since a font's own bounding box is often wrong. */
static LsFont *
build_font (Reader *self, const char *name, GError **error)
{
  const Character *characters = (Character *) self->characters->data;
  g_autoptr (GPtrArray) images = ls_image_array_new ();
  g_autofree LsGlyph *glyphs = NULL;
  guint n = self->characters->len;
  int ascent = 1, descent = 0;
  gint64 columns = 0;
  LsFont *font;

  for (guint i = 0; i < n; i++)
    {
      columns += MAX (characters[i].width, 1);
      if (characters[i].height > 0)
        {
          ascent = MAX (ascent, characters[i].bottom + characters[i].height);
          descent = MAX (descent, -characters[i].bottom);
        }
    }
  if (ascent + descent > LS_BDF_MAX_SIZE)
    {
      fail (self, error, LS_ERROR_LIMIT,
            _ ("The font is more than %d pixels high. Use a smaller one."), LS_BDF_MAX_SIZE);
      return NULL;
    }
  if (columns * (ascent + descent) > LS_BDF_MAX_PIXELS)
    {
      fail_too_many_pixels (self, error);
      return NULL;
    }

  glyphs = g_new (LsGlyph, n);
  for (guint i = 0; i < n; i++)
    {
      LsImage *image = new_glyph_image (self, &characters[i], ascent, ascent + descent);

      g_ptr_array_add (images, image);
      glyphs[i] = (LsGlyph){ characters[i].code, image, characters[i].left, characters[i].advance };
    }
  font = ls_font_new (name, ascent + descent);
  ls_font_put_glyphs (font, glyphs, n);
  return font;
}

static gboolean
check_signature (GBytes *contents, GError **error)
{
  static const char *const others[] = { "\001fcp", "\x1f\x8b\010", "OTTO", "ttcf", "wOFF" };
  static const char true_type[] = { 0, 1, 0, 0 };
  gsize size;
  const char *data = g_bytes_get_data (contents, &size);
  gboolean other = size >= 4 && memcmp (data, true_type, 4) == 0;

  for (guint i = 0; size >= 4 && i < G_N_ELEMENTS (others); i++)
    other = other || memcmp (data, others[i], strlen (others[i])) == 0;
  return !other
         || ls_error_set (error, LS_ERROR_INPUT,
                          _ ("This is a packed, PCF or outline font. Unpack it, convert it to "
                             "BDF, or install it and choose it as a system font."));
}

LsFont *
ls_bdf_parse (GBytes *contents, const char *name, GPtrArray *warnings, GError **error)
{
  g_autoptr (GArray) characters = g_array_new (FALSE, FALSE, sizeof (Character));
  g_autoptr (GByteArray) bits = g_byte_array_new ();
  Reader reader = {
    .registry = "", .encoding = "", .advance = -1, .characters = characters, .bits = bits
  };
  g_autofree char *text = NULL;

  if (!check_signature (contents, error))
    return NULL;
  /* Only comments hold anything but ASCII, so a wrong guess does no harm. */
  reader.next = text = ls_file_decode_text (g_bytes_ref (contents), "ISO-8859-1", error);
  if (text == NULL || !read_font (&reader, error))
    return NULL;
  if (warnings != NULL)
    warn_of_losses (&reader, warnings);
  return build_font (&reader, name, error);
}

LsFont *
ls_bdf_read (const char *path, GPtrArray *warnings, GError **error)
{
  g_autoptr (GBytes) contents = ls_file_read (path, LS_BDF_MAX_FILE_SIZE, error);
  g_autofree char *name = g_filename_display_basename (path);
  g_autofree char *shown_path = g_filename_display_name (path);
  char *ending = strrchr (name, '.');
  LsFont *font;

  if (contents == NULL)
    return NULL;
  if (ending != NULL && ending != name)
    *ending = '\0';
  font = ls_bdf_parse (contents, name, warnings, error);
  if (font == NULL)
    g_prefix_error (error, "%s: ", shown_path);
  return font;
}
