#include "model/ls-font.h"

#include "model/ls-object-private.h"

struct _LsFont
{
  LsObject parent_instance;
};

enum
{
  PROP_HEIGHT = LS_OBJECT_FIRST_PROP,
  PROP_GLYPHS,
  N_PROPS
};

static GParamSpec *props[N_PROPS];

G_DEFINE_FINAL_TYPE (LsFont, ls_font, LS_TYPE_OBJECT)

LsFont *
ls_font_new (const char *name, int height)
{
  LsFont *self = g_object_new (LS_TYPE_FONT, NULL);

  ls_object_set_name (LS_OBJECT (self), name);
  ls_object_store_uint (self, props[PROP_HEIGHT], height);
  return self;
}

const char *
ls_font_get_name (LsFont *self)
{
  return ls_object_get_name (LS_OBJECT (self));
}
int
ls_font_get_height (LsFont *self)
{
  return (int) g_value_get_uint (ls_object_peek (self, props[PROP_HEIGHT]));
}

const LsGlyph *
ls_font_get_glyphs (LsFont *self, guint *n_glyphs)
{
  GArray *glyphs = g_value_get_boxed (ls_object_peek (self, props[PROP_GLYPHS]));

  *n_glyphs = glyphs != NULL ? glyphs->len : 0;
  return glyphs != NULL ? (const LsGlyph *) glyphs->data : NULL;
}

static int
compare_glyphs (gconstpointer a, gconstpointer b)
{
  gunichar first = ((const LsGlyph *) a)->code;
  gunichar second = ((const LsGlyph *) b)->code;

  return (first > second) - (first < second);
}

const LsGlyph *
ls_font_lookup (LsFont *self, gunichar code)
{
  LsGlyph key = { .code = code };
  guint count;
  const LsGlyph *glyphs = ls_font_get_glyphs (self, &count);

  return count > 0 ? bsearch (&key, glyphs, count, sizeof key, compare_glyphs) : NULL;
}

static void
clear_glyph (gpointer glyph)
{
  g_object_unref (((LsGlyph *) glyph)->image);
}

void
ls_font_put_glyphs (LsFont *self, const LsGlyph *glyphs, guint n_glyphs)
{
  g_autoptr (GArray) all = g_array_new (FALSE, FALSE, sizeof (LsGlyph));
  g_autoptr (GArray) kept = g_array_new (FALSE, FALSE, sizeof (LsGlyph));
  guint n_old;
  const LsGlyph *old = ls_font_get_glyphs (self, &n_old);

  g_array_set_clear_func (kept, clear_glyph);
  g_array_append_vals (all, old, n_old);
  g_array_append_vals (all, glyphs, n_glyphs);
  /* The sort is stable, so the last glyph of a code is the newest. */
  g_array_sort (all, compare_glyphs);
  for (guint i = 0; i < all->len; i++)
    {
      LsGlyph *glyph = &g_array_index (all, LsGlyph, i);

      if (glyph->image == NULL || (i + 1 < all->len && glyph[1].code == glyph->code))
        continue;
      g_object_ref (glyph->image);
      g_array_append_val (kept, *glyph);
    }
  ls_object_store_pointer (self, props[PROP_GLYPHS], kept);
}

static void
ls_font_class_init (LsFontClass *klass)
{
  props[PROP_HEIGHT] = g_param_spec_uint ("height", NULL, NULL, 0, G_MAXINT, 0, LS_READ_ONLY);
  props[PROP_GLYPHS] = g_param_spec_boxed ("glyphs", NULL, NULL, G_TYPE_ARRAY, LS_READ_ONLY);
  ls_object_class_store (LS_OBJECT_CLASS (klass), props, N_PROPS);
}

static void
ls_font_init (LsFont *self)
{
}
