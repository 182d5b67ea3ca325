#include "raster/paint/ls-value-text.h"

#include "model/ls-template.h"
#include "raster/paint/ls-lettering.h"
#include "raster/paint/ls-stencil.h"
#include "raster/paint/ls-system-font.h"

/* Enough for a reading of up to four figures, with and without a sign. */
#define MAX_STENCILS 8

/* In characters: what a value that is too long is cut to, in turn. */
static const guint limits[] = { 64, 40, 24, 16, 12, 9, 7, 5, 3, 1 };

typedef struct
{
  char *skeleton;
  GArray *sources; /* tell a value's zero from the text's own */
  LsStencil *stencil;
} Known;

struct _LsValueText
{
  LsText *text;
  LsProject *project;
  const LsDisplay *display;
  LsSkeleton *sample;
  LsBlank *blank; /* of the sample */
  GQueue known;   /* of Known, the last used first */
};

LsValueText *
ls_value_text_new (const LsText *text, LsProject *project, const LsDisplay *display)
{
  LsValueText *self = g_new0 (LsValueText, 1);
  const LsText *set;

  self->text = ls_text_copy (text);
  self->project = project;
  self->display = display;
  self->sample = ls_skeleton_new (text, NULL, LS_SKELETON_WHOLE);
  self->blank = ls_stencil_blank_new (text, self->sample, project, display);
  set = ls_stencil_blank_get_text (self->blank);
  self->text->overflows = set->overflows;
  self->text->is_tiny = set->is_tiny;
  g_free (self->text->missing);
  self->text->missing = g_strdup (set->missing);
  return self;
}

static void
free_known (gpointer data)
{
  Known *known = data;

  g_free (known->skeleton);
  g_array_unref (known->sources);
  ls_stencil_free (known->stencil);
  g_free (known);
}

void
ls_value_text_free (LsValueText *self)
{
  g_queue_clear_full (&self->known, free_known);
  ls_stencil_blank_unref (self->blank);
  ls_skeleton_free (self->sample);
  ls_text_free (self->text);
  g_free (self);
}

/* The text in the samples' very font; or, with @may_shrink, in any that is no larger. */
static LsText *
new_look (LsValueText *self, gboolean may_shrink)
{
  const LsTracing *tracing = ls_stencil_blank_get_tracing (self->blank);
  LsText *look = ls_text_copy (self->text);
  g_autofree char *font = g_steal_pointer (&look->font);

  g_clear_pointer (&look->shared_font, g_free);
  if (font == NULL || tracing->slots->len == 0)
    {
      look->font = g_steal_pointer (&font);
      look->shared_font =
          g_strdup (tracing->slots->len > 0 ? tracing->chosen_font : self->text->shared_font);
    }
  else if (g_str_has_prefix (font, LS_FONT_PREFIX_SYSTEM))
    {
      g_autofree char *description = ls_system_font_dup_resized (
          font + strlen (LS_FONT_PREFIX_SYSTEM), may_shrink ? 0 : tracing->stack.size);

      look->font = g_strconcat (LS_FONT_PREFIX_SYSTEM, description, NULL);
    }
  else if (may_shrink)
    {
      look->shared_font = g_steal_pointer (&font);
      look->smooth = tracing->x_scale > 0;
    }
  else
    look->font = g_steal_pointer (&font);
  return look;
}

static LsBlank *
set_anew (LsValueText *self, const LsSkeleton *skeleton)
{
  g_autoptr (LsText) same = new_look (self, FALSE);
  g_autoptr (LsText) smaller = NULL;
  g_autoptr (LsBlank) blank = ls_stencil_blank_new (same, skeleton, self->project, self->display);

  if (!ls_stencil_blank_get_text (blank)->overflows || self->text->font == NULL)
    return g_steal_pointer (&blank);
  smaller = new_look (self, TRUE);
  return ls_stencil_blank_new (smaller, skeleton, self->project, self->display);
}

/* NULL where it does not fit, unless it @must. */
static LsStencil *
fit_skeleton (LsValueText *self, const LsSkeleton *skeleton, gboolean must)
{
  LsStencil *stencil = ls_stencil_new_in_place (self->blank, skeleton);
  g_autoptr (LsBlank) blank = NULL;

  if (stencil != NULL)
    return stencil;
  blank = set_anew (self, skeleton);
  return must || !ls_stencil_blank_get_text (blank)->overflows ? ls_stencil_new (blank, skeleton)
                                                               : NULL;
}

static LsStencil *
new_stencil (LsValueText *self, const LsSkeleton *skeleton, const LsValues *live)
{
  g_autoptr (LsSkeleton) last_resort = NULL;
  LsStencil *stencil = NULL;

  if (g_string_equal (skeleton->string, self->sample->string) && !self->text->overflows)
    return ls_stencil_new (self->blank, skeleton);
  if (skeleton->longest <= 2 * limits[0])
    stencil = fit_skeleton (self, skeleton, FALSE);
  for (guint i = 0; stencil == NULL && i < G_N_ELEMENTS (limits); i++)
    if (limits[i] < skeleton->longest)
      {
        g_autoptr (LsSkeleton) shorter = ls_skeleton_new (self->text, live, limits[i]);

        stencil = fit_skeleton (self, shorter, FALSE);
      }
  if (stencil != NULL)
    return stencil;
  last_resort = ls_skeleton_new (self->text, live, 0);
  return fit_skeleton (self, last_resort, TRUE);
}

static gboolean
is_for (const Known *known, const LsSkeleton *skeleton)
{
  GArray *sources = skeleton->sources;

  return g_str_equal (known->skeleton, skeleton->string->str)
         && (sources->len == 0
             || memcmp (known->sources->data, sources->data, sources->len * sizeof (int)) == 0);
}

static LsStencil *
get_stencil (LsValueText *self, const LsSkeleton *skeleton, const LsValues *live)
{
  Known *known;

  for (GList *link = self->known.head; link != NULL; link = link->next)
    if (is_for (link->data, skeleton))
      {
        g_queue_unlink (&self->known, link);
        g_queue_push_head_link (&self->known, link);
        return ((Known *) link->data)->stencil;
      }
  if (self->known.length == MAX_STENCILS)
    free_known (g_queue_pop_tail (&self->known));
  known = g_new (Known, 1);
  *known = (Known){ g_strdup (skeleton->string->str), g_array_ref (skeleton->sources),
                    new_stencil (self, skeleton, live) };
  g_queue_push_head (&self->known, known);
  return known->stencil;
}

const LsText *
ls_value_text_set (LsValueText *self, const LsValues *live)
{
  g_autoptr (LsSkeleton) skeleton = ls_skeleton_new (self->text, live, LS_SKELETON_WHOLE);

  self->text->bar = ls_template_get_bar (self->text, live);
  if (live == NULL)
    {
      LsStencil *own = ls_stencil_new (self->blank, skeleton);

      ls_stencil_print (own, skeleton->digits->str, self->text->bar, self->text);
      ls_stencil_free (own);
    }
  else
    ls_stencil_print (get_stencil (self, skeleton, live), skeleton->digits->str, self->text->bar,
                      self->text);
  return self->text;
}
