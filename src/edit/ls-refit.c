#include "edit/ls-refit.h"

#include <glib/gi18n.h>

#include "model/ls-controller.h"
#include "model/ls-finding.h"
#include "model/ls-template.h"
#include "raster/fit/ls-fit.h"
#include "raster/paint/ls-lettering.h"

typedef struct
{
  const LsController *from, *to;
  const LsDisplay *from_display, *to_display;
  LsPage *page;
  GPtrArray *losses;

  GPtrArray *drawing; /* borrowed */
  LsText *text;
  LsLight light;
  LsColor ink, paper; /* what a mono drawing's pixels become */
  LsFitOptions options;
} Refit;

static void
lose (Refit *self, const char *summary)
{
  ls_findings_warn_of (self->losses, summary, ls_page_get_name (self->page));
}

static void
lose_color (Refit *self)
{
  lose (self, _ ("Colours are lost, since the display has only one"));
}

static gboolean
is_blank (GPtrArray *frames)
{
  for (guint i = 0; i < frames->len; i++)
    if (!ls_image_is_blank (frames->pdata[i]))
      return FALSE;
  return TRUE;
}

/* Where the controller cannot swap dark and clear, the pixels do. Text alone follows by standing in
 * bars; with anything that bars would hide, it has to become part of the drawing. */
static void
bake_inverse (Refit *self)
{
  LsColor ink = self->ink;
  LsText *text = self->text;

  self->ink = self->paper;
  self->paper = ink;
  self->light.inverse = FALSE;
  if (text == NULL)
    return;
  if (text->inverse_lines == 0 && text->icon == NULL && text->bar == LS_TEXT_NO_BAR
      && is_blank (self->drawing))
    {
      text->inverse_lines = 1;
      for (const char *c = text->string; *c != '\0'; c++)
        if (*c == '\n')
          text->inverse_lines = text->inverse_lines << 1 | 1;
      return;
    }
  self->drawing = ls_page_get_frames (self->page);
  g_clear_pointer (&self->text, ls_text_free);
  lose (self, _ ("Text on inverse pages becomes plain pixels"));
}

static void
plan_from_mono (Refit *self)
{
  if (self->to_display->pixels == LS_PIXELS_COLOR)
    {
      self->ink = self->light.color != LS_COLOR_BLACK ? self->light.color : LS_COLOR_WHITE;
      self->paper = LS_COLOR_BLACK;
      if (self->text != NULL)
        self->text->color = self->ink;
    }
  else if (self->to_display->self_lit && self->light.color != LS_COLOR_WHITE
           && self->light.color != LS_COLOR_BLACK)
    lose_color (self);
  if (self->light.inverse && (self->to->can & LS_CAN_INVERSE) == 0)
    bake_inverse (self);
  self->options.has_background = TRUE;
  self->options.background = self->paper;
}

/* The first frame, as it would be with hard-edged text and no background. */
static LsImage *
new_bare_frame (Refit *self)
{
  LsText bare;

  if (self->text == NULL
      || (self->text->coverage == NULL && self->text->background == LS_COLOR_BLACK))
    return g_object_ref (ls_page_get_frame (self->page, 0));
  bare = *self->text;
  bare.coverage = NULL;
  /* A key that was given a colour keeps it, as its light. */
  if (bare.background != LS_COLOR_BLACK && bare.background != LS_LETTERING_BACKGROUND)
    bare.color = bare.background;
  bare.background = LS_COLOR_BLACK;
  return ls_text_compose (&bare, self->drawing->pdata[0]);
}

/* Line art on black becomes dark lines, lit in its colour if it has only one. A picture that fills
 * the display keeps its dark parts dark, as does any on a display that is black itself. */
static void
plan_to_mono (Refit *self)
{
  g_autoptr (LsImage) first = new_bare_frame (self);
  LsRect area = self->from_display->visible;
  LsColor ink = LS_COLOR_BLACK;
  gboolean one_ink = TRUE;
  int n_black = 0;

  for (int y = area.y; y < area.y + area.height; y++)
    for (int x = area.x; x < area.x + area.width; x++)
      {
        LsColor pixel = ls_image_get_pixel (first, x, y);

        n_black += pixel == LS_COLOR_BLACK;
        if (ink == LS_COLOR_BLACK)
          ink = pixel;
        one_ink &= pixel == LS_COLOR_BLACK || pixel == ink;
      }

  gboolean on_black =
      self->to_display->self_lit || one_ink || 2 * n_black >= area.width * area.height;
  self->options.invert = self->options.has_background = on_black;
  if (self->to_display->self_lit)
    {
      if (one_ink && ink != LS_COLOR_WHITE && ink != LS_COLOR_BLACK)
        lose_color (self);
    }
  else if (one_ink && self->to->colors[ls_controller_find_color (self->to, ink)] != LS_COLOR_BLACK)
    self->light = LS_LIGHT_STEADY (ink);
  if (self->text != NULL && self->to_display->self_lit)
    self->text->color = LS_COLOR_WHITE;
  if (self->text != NULL)
    self->text->background = LS_COLOR_BLACK;
  if (!one_ink)
    lose (self, _ ("Colour legends become black and white"));
}

static GdkPixbuf *
make_picture (Refit *self, LsImage *frame)
{
  LsRect area = self->from_display->visible, room = self->to_display->visible;
  g_autoptr (LsImage) seen = ls_image_new (LS_PIXELS_COLOR, area.width, area.height);

  for (int y = 0; y < area.height; y++)
    for (int x = 0; x < area.width; x++)
      {
        LsColor pixel = ls_image_get_pixel (frame, area.x + x, area.y + y);

        if (self->from_display->pixels == LS_PIXELS_MONO)
          pixel = pixel == LS_COLOR_BLACK ? self->ink : self->paper;
        ls_image_set_pixel (seen, x, y, pixel);
      }

  g_autoptr (GdkPixbuf) picture = ls_fit_to_pixbuf (seen);
  if (area.width != self->to_display->width || area.height != self->to_display->height
      || area.width == room.width)
    return g_steal_pointer (&picture);

  /* Fitting leaves a picture of the stored size as it is, though only part of that shows. */
  double scale = MIN ((double) room.width / area.width, (double) room.height / area.height);
  return gdk_pixbuf_scale_simple (picture, area.width * scale, area.height * scale,
                                  GDK_INTERP_BILINEAR);
}

/* Whether rows or columns have to go, for the legend to keep its proportions on the glass. */
static gboolean
shrinks (Refit *self)
{
  LsRect area = self->from_display->visible, room = self->to_display->visible;
  double taller =
      ls_display_get_stretch (self->from_display) / ls_display_get_stretch (self->to_display);
  double across = MIN ((double) room.width / area.width, room.height / (area.height * taller));

  return MIN (across, across * taller) < 1;
}

static GPtrArray *
refit_drawing (Refit *self)
{
  g_autoptr (GPtrArray) pictures = g_ptr_array_new_with_free_func (g_object_unref);
  LsDisplay unlit = *self->to_display;
  gboolean same_paper =
      self->from_display->pixels == LS_PIXELS_COLOR
      || self->paper
             == (self->to_display->pixels == LS_PIXELS_MONO ? LS_COLOR_WHITE : LS_COLOR_BLACK);

  if (is_blank (self->drawing) && same_paper)
    {
      GPtrArray *blanks = ls_image_array_new ();

      while (blanks->len < self->drawing->len)
        g_ptr_array_add (blanks, ls_display_new_image (self->to_display));
      return blanks;
    }

  if (!is_blank (self->drawing) && shrinks (self))
    lose (self, _ ("Drawings are scaled down, and lose detail"));
  for (guint i = 0; i < self->drawing->len; i++)
    g_ptr_array_add (pictures, make_picture (self, self->drawing->pdata[i]));
  /* The pictures have their ink black already. */
  unlit.self_lit = FALSE;
  self->options.stretch = ls_display_get_stretch (self->from_display);
  return ls_fit_frames (pictures, &unlit, &self->options);
}

static void
refit_light (Refit *self)
{
  LsLight old = self->light;
  LsLight light = ls_controller_fit_light (self->to, old);

  if (old.blinks && old.blink != old.color && !light.blinks)
    lose (self, _ ("Backlights no longer blink"));
  else if (self->to->n_colors > 0 && self->from->n_colors > 0
           && !ls_light_equal (light, ls_controller_fit_light (self->from, old)))
    lose (self, _ ("Backlights change to the nearest colour"));
  ls_page_set_light (self->page, light);
}

void
ls_refit_page (LsProject *project, LsPage *page, const LsController *from, const LsDisplay *display,
               GPtrArray *losses)
{
  const LsText *text = ls_page_get_text (page);
  gboolean overflowed = text != NULL && text->overflows;
  Refit self = {
    .from = from,
    .to = ls_project_get_controller (project),
    .from_display = ls_controller_find_display (from, ls_page_get_frame (page, 0)),
    .to_display = ls_display_get_unturned (display),
    .page = page,
    .losses = losses,
    .drawing = ls_page_get_drawing (page),
    .text = text != NULL ? ls_text_copy (text) : NULL,
    .light = ls_page_get_light (page),
    .ink = LS_COLOR_BLACK,
    .paper = LS_COLOR_WHITE,
  };

  if (self.to != from && self.to->live == LS_LIVE_NONE && ls_template_is_live (text))
    {
      ls_text_free (self.text);
      self.text = ls_template_resolve (text, NULL);
      lose (&self, _ ("Live values are replaced by their samples"));
    }
  if (ls_display_is_sideways (self.from_display))
    self.to_display = ls_display_get_sideways (self.to_display);
  if (self.from_display->pixels == LS_PIXELS_MONO)
    plan_from_mono (&self);
  else if (self.to_display->pixels == LS_PIXELS_MONO)
    plan_to_mono (&self);
  else
    self.options.has_background = TRUE;

  g_autoptr (GPtrArray) drawing = refit_drawing (&self);
  g_autoptr (LsText) new_text = self.text;

  ls_page_set_text (page, NULL);
  ls_page_set_drawing (page, drawing);
  ls_lettering_apply (project, page, new_text);
  if (!overflowed && ls_page_get_text (page) != NULL && ls_page_get_text (page)->overflows)
    lose (&self, _ ("Text no longer fits"));
  refit_light (&self);
}
