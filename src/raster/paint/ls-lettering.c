#include "raster/paint/ls-lettering.h"

#include "model/ls-template.h"
#include "raster/paint/ls-builtin-font.h"
#include "raster/paint/ls-cell-text.h"
#include "raster/paint/ls-crisp.h"
#include "raster/paint/ls-icon.h"
#include "raster/paint/ls-smooth.h"
#include "raster/paint/ls-system-font.h"
#include "raster/paint/ls-value-text.h"

#define REPLACEMENT_CHARACTER 0xfffd

/* What became of the automatic font. */
typedef struct
{
  const char *built_in; /* or NULL */
  int smooth_size;      /* or 0 */
} Choice;

gboolean
ls_lettering_is_smooth (const LsText *text, LsProject *project, const LsDisplay *display)
{
  int multiple;

  return text->smooth && display->pixels == LS_PIXELS_COLOR
         && ls_lettering_find_bitmap_font (project, text->font, &multiple) == NULL;
}

/* Where smooth texts and others are mixed, only the smooth ones share a font. */
static char *
dup_font (Choice choice)
{
  return choice.smooth_size > 0
             ? g_strdup_printf ("%s %dpx", LS_LETTERING_SMOOTH_FONT, choice.smooth_size)
             : g_strdup (choice.built_in);
}

static void
clear_results (LsText *text)
{
  g_clear_pointer (&text->mask, g_bytes_unref);
  g_clear_pointer (&text->coverage, g_bytes_unref);
  g_clear_pointer (&text->missing, g_free);
  text->overflows = text->is_tiny = FALSE;
}

static void
finish_missing (LsText *text)
{
  GString *missing = g_string_new (text->missing);

  if (text->icon != NULL && ls_icon_find (text->icon) == NULL)
    ls_typeface_note_missing (missing, REPLACEMENT_CHARACTER);
  g_free (text->missing);
  text->missing = g_string_free (missing, missing->len == 0);
}

static Choice
set_text (LsText *text, LsProject *project, const LsDisplay *display, LsEffort effort,
          LsTracing *tracing)
{
  Choice choice = { NULL };

  clear_results (text);
  if (effort != LS_EFFORT_PLAIN && ls_lettering_is_smooth (text, project, display))
    choice.smooth_size = ls_smooth_set (text, display, tracing);
  else
    choice.built_in = ls_crisp_set (text, project, display, effort, tracing);
  finish_missing (text);
  return choice;
}

/* By the very code that will set its values, so that the first of those moves nothing. */
static void
set_samples (LsText *text, LsProject *project, const LsDisplay *display)
{
  g_autoptr (LsValueText) setter = ls_value_text_new (text, project, display);
  const LsText *set = ls_value_text_set (setter, NULL);

  text->mask = g_bytes_ref (set->mask);
  text->coverage = set->coverage != NULL ? g_bytes_ref (set->coverage) : NULL;
  text->overflows = set->overflows;
  text->is_tiny = set->is_tiny;
  text->missing = g_strdup (set->missing);
}

void
ls_lettering_set (LsText *text, LsProject *project, const LsDisplay *display)
{
  if (!ls_template_is_live (text))
    {
      set_text (text, project, display, LS_EFFORT_ALL, NULL);
      return;
    }
  clear_results (text);
  text->bar = ls_template_get_bar (text, NULL);
  if (ls_cell_text_applies (text, project, display))
    ls_cell_text_set (text, project, display);
  else
    set_samples (text, project, display);
  finish_missing (text);
}

void
ls_lettering_trace (LsText *text, LsProject *project, const LsDisplay *display, LsTracing *tracing)
{
  tracing->chosen_font = dup_font (set_text (text, project, display, LS_EFFORT_ALL, tracing));
}

void
ls_lettering_set_plainly (LsText *text, LsProject *project, const LsDisplay *display)
{
  set_text (text, project, display, LS_EFFORT_PLAIN, NULL);
}

LsText *
ls_lettering_new_text (LsProject *project, LsPage *page, const char *string)
{
  LsText *text = ls_text_new (string);
  GPtrArray *drawing = page != NULL ? ls_page_get_drawing (page) : NULL;

  text->smooth = ls_project_get_display (project, page)->pixels == LS_PIXELS_COLOR;
  if (text->smooth
      && (drawing == NULL || (drawing->len == 1 && ls_image_is_blank (drawing->pdata[0]))))
    ls_text_set_background (text, LS_LETTERING_BACKGROUND);
  return text;
}

/* Returns whether @own is smaller than @shared, which then takes it. */
static gboolean
take_smaller (Choice *shared, Choice own)
{
  if (own.smooth_size > 0 && (shared->smooth_size == 0 || own.smooth_size < shared->smooth_size))
    shared->smooth_size = own.smooth_size;
  else if (own.built_in != NULL
           && (shared->built_in == NULL
               || ls_paragraph_rank_font (own.built_in)
                      > ls_paragraph_rank_font (shared->built_in)))
    shared->built_in = own.built_in;
  else
    return FALSE;
  return TRUE;
}

char *
ls_lettering_choose_font (const LsText *const *texts, guint n_texts, LsProject *project,
                          const LsDisplay *display)
{
  Choice shared = { NULL };

  /* Round and round until all agree: a smaller font may be wider, and not suit an earlier text. */
  for (guint i = 0, n_agreed = 0; n_agreed < n_texts; i = (i + 1) % n_texts, n_agreed++)
    if (texts[i]->font == NULL && ls_text_has_words (texts[i]))
      {
        g_autoptr (LsText) trial = ls_template_resolve (texts[i], NULL);
        Choice own;

        g_free (trial->shared_font);
        trial->shared_font = dup_font (shared);
        own = set_text (trial, project, display, LS_EFFORT_ALL, NULL);
        /* One that is beyond help does not drag the others down. */
        if (!trial->overflows && !trial->is_tiny && take_smaller (&shared, own))
          n_agreed = 0;
      }
  return dup_font (shared);
}

void
ls_lettering_apply (LsProject *project, LsPage *page, const LsText *text)
{
  g_autoptr (LsText) copy = NULL;

  if (text != NULL && !ls_text_is_empty (text))
    {
      copy = ls_text_copy (text);
      ls_lettering_set (copy, project, ls_project_get_display (project, page));
    }
  ls_page_set_text (page, copy);
}

LsFont *
ls_lettering_find_bitmap_font (LsProject *project, const char *font, int *multiple)
{
  g_auto (GStrv) parts = NULL;
  guint64 number = 1;

  *multiple = 1;
  if (font == NULL || font[0] == '\0')
    return NULL;
  if (g_str_has_prefix (font, LS_FONT_PREFIX_BDF))
    return ls_list_find (ls_project_get_typefaces (project), font + strlen (LS_FONT_PREFIX_BDF));

  parts = g_strsplit (font, "*", 2);
  if (parts[1] != NULL
      && !g_ascii_string_to_unsigned (parts[1], 10, 1, LS_FONT_MAX_MULTIPLE, &number, NULL))
    return NULL;
  *multiple = number;
  return ls_builtin_font_get (parts[0]);
}

gboolean
ls_lettering_has_font (LsProject *project, const char *font)
{
  int multiple;

  if (font != NULL && g_str_has_prefix (font, LS_FONT_PREFIX_SYSTEM))
    return ls_system_font_is_installed (font + strlen (LS_FONT_PREFIX_SYSTEM));
  return font == NULL || ls_lettering_find_bitmap_font (project, font, &multiple) != NULL;
}
