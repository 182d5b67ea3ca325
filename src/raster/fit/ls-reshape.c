#include "raster/fit/ls-reshape.h"

#include <glib/gi18n.h>
#include <math.h>

#include "model/ls-finding.h"
#include "raster/fit/ls-fit.h"
#include "raster/paint/ls-draw.h"
#include "raster/paint/ls-lettering.h"
#include "raster/paint/ls-transform.h"

/* On a frame of a drawing that has changed its shape: the frame that it was made from. */
#define ORIGINAL "ls-reshape-original"

/* Round all that shows of any frame, so that an animation does not jump. */
static LsRect
find_ink (GPtrArray *drawing, LsRect visible)
{
  LsRect all = { 0 };

  for (guint i = 0; i < drawing->len; i++)
    {
      LsRect ink = ls_rect_intersect (ls_draw_get_ink_bounds (drawing->pdata[i]), visible);

      if (all.width == 0)
        all = ink;
      else if (ink.width > 0)
        all = ls_rect_from_corners ((LsPoint){ MIN (all.x, ink.x), MIN (all.y, ink.y) },
                                    (LsPoint){ MAX (all.x + all.width, ink.x + ink.width) - 1,
                                               MAX (all.y + all.height, ink.y + ink.height) - 1 });
    }
  return all;
}

/* Ink keeps its share of the free room on either side: what was centred stays so, as does what was
 * at an edge. */
static int
share_room (int before, int old_room, int new_room)
{
  return old_room > 0 ? (before * new_room + old_room / 2) / old_room : new_room / 2;
}

/* Each frame's @ink in a size that it alone fills. */
static GPtrArray *
scale_ink (GPtrArray *drawing, LsRect ink, LsRect size)
{
  g_autoptr (GPtrArray) pictures = g_ptr_array_new_with_free_func (g_object_unref);
  LsFitOptions options = { .mode = LS_FIT_STRETCH,
                           .crop = ink,
                           .has_background = TRUE,
                           .background = ls_image_get_paper (drawing->pdata[0]) };
  const LsDisplay patch =
      LS_PLAIN_DISPLAY (ls_image_get_kind (drawing->pdata[0]), size.width, size.height);

  for (guint i = 0; i < drawing->len; i++)
    g_ptr_array_add (pictures, ls_fit_to_pixbuf (drawing->pdata[i]));
  return ls_fit_frames (pictures, &patch, &options);
}

/* The size that @ink gets, with its proportions on the glass kept. On a switch that is only turned
 * it stays as large as it was, and on another it keeps its share of the glass. */
static LsRect
size_ink (LsRect ink, const LsDisplay *from, const LsDisplay *to)
{
  double taller = ls_display_get_stretch (from) / ls_display_get_stretch (to);
  LsRect before = from->visible, room = to->visible;
  double across = (double) from->shape.width / to->shape.width;

  if (!ls_display_is_like (from, to))
    across = MIN ((double) room.width / before.width, room.height / (before.height * taller));
  across = MIN (across, MIN ((double) room.width / ink.width, room.height / (ink.height * taller)));
  return (LsRect){ 0, 0, MAX (1, (int) lround (ink.width * across)),
                   MAX (1, (int) lround (ink.height * across * taller)) };
}

/* The colour of all the rim of @area, or else the paper's. */
static LsColor
find_ground (LsImage *frame, LsRect area)
{
  LsColor ground = ls_image_get_pixel (frame, area.x, area.y);

  for (int y = 0; y < area.height; y++)
    for (int x = 0; x < area.width; x += y == 0 || y == area.height - 1 ? 1 : area.width - 1)
      if (ls_image_get_pixel (frame, area.x + x, area.y + y) != ground)
        return ls_image_get_paper (frame);
  return ground;
}

static GPtrArray *
place_ink (GPtrArray *drawing, LsRect ink, LsRect size, LsRect from, const LsDisplay *display)
{
  gboolean is_scaled = size.width != ink.width || size.height != ink.height;
  g_autoptr (GPtrArray) scaled = is_scaled ? scale_ink (drawing, ink, size) : NULL;
  GPtrArray *placed = ls_image_array_new ();
  LsRect to = display->visible;
  int x = to.x + share_room (ink.x - from.x, from.width - ink.width, to.width - size.width);
  int y = to.y + share_room (ink.y - from.y, from.height - ink.height, to.height - size.height);

  for (guint i = 0; i < drawing->len; i++)
    {
      LsImage *frame = ls_display_new_image (display);
      g_autoptr (LsImage) part = NULL;

      g_ptr_array_add (placed, frame);
      if (ink.width == 0)
        continue;
      /* A rim on a mono legend is more often a border than a ground. */
      if (display->pixels == LS_PIXELS_COLOR)
        ls_draw_rectangle (frame, to, find_ground (drawing->pdata[i], from), TRUE);
      part =
          is_scaled ? g_object_ref (scaled->pdata[i]) : ls_transform_crop (drawing->pdata[i], ink);
      ls_draw_blit (frame, part, x, y);
    }
  return placed;
}

/* NULL once any frame has been drawn on. */
static GPtrArray *
find_originals (GPtrArray *drawing, const LsDisplay *display)
{
  g_autoptr (GPtrArray) originals = ls_image_array_new ();

  for (guint i = 0; i < drawing->len; i++)
    {
      LsImage *original = g_object_get_data (drawing->pdata[i], ORIGINAL);

      if (original == NULL || !ls_display_takes (display, original))
        return NULL;
      g_ptr_array_add (originals, g_object_ref (original));
    }
  return g_steal_pointer (&originals);
}

static GPtrArray *
reshape_drawing (LsProject *project, LsPage *page, const LsDisplay *display, GPtrArray *losses)
{
  GPtrArray *drawing = ls_page_get_drawing (page), *result = find_originals (drawing, display);
  const LsDisplay *from = ls_project_get_display (project, page);
  LsRect ink, size = { 0 };

  if (result != NULL)
    return result;
  ink = find_ink (drawing, from->visible);
  if (ink.width > 0)
    size = size_ink (ink, from, display);
  result = place_ink (drawing, ink, size, from->visible, display);
  if (size.width < ink.width || size.height < ink.height)
    ls_findings_warn_of (losses, _ ("Drawings are scaled down, and lose detail"),
                         ls_page_get_name (page));
  for (guint i = 0; i < result->len; i++)
    g_object_set_data_full (result->pdata[i], ORIGINAL, g_object_ref (drawing->pdata[i]),
                            g_object_unref);
  return result;
}

void
ls_reshape_page (LsProject *project, LsPage *page, const LsDisplay *display, GPtrArray *losses)
{
  gboolean was_like = ls_display_is_like (ls_project_get_display (project, page), display);
  g_autoptr (GPtrArray) drawing = reshape_drawing (project, page, display, losses);
  g_autoptr (LsText) text =
      ls_page_get_text (page) != NULL ? ls_text_copy (ls_page_get_text (page)) : NULL;

  ls_page_set_text (page, NULL);
  ls_page_set_drawing (page, drawing);
  if (text == NULL)
    return;
  /* It was chosen to suit keys of the other size. */
  if (!was_like)
    g_clear_pointer (&text->shared_font, g_free);
  ls_lettering_apply (project, page, text);
  if (!text->overflows && ls_page_get_text (page) != NULL && ls_page_get_text (page)->overflows)
    ls_findings_warn_of (losses, _ ("Text no longer fits"), ls_page_get_name (page));
  if (!ls_lettering_has_font (project, text->font))
    ls_findings_warn_of (losses, _ ("Text is set in another font, since its own is missing"),
                         ls_page_get_name (page));
}

LsImage *
ls_reshape_dup_frame (LsProject *project, LsPage *page, guint sw)
{
  const LsDisplay *display = ls_project_get_switch_display (project, sw);
  g_autoptr (GPtrArray) losses = NULL;
  g_autoptr (LsPage) copy = NULL;

  if (page == NULL)
    return NULL;
  if (ls_display_is_like (display, ls_project_get_display (project, page)))
    return g_object_ref (ls_page_get_frame (page, 0));
  losses = ls_findings_new ();
  copy = ls_page_duplicate (page);
  ls_page_keep_first_frame (copy);
  ls_reshape_page (project, copy, display, losses);
  return g_object_ref (ls_page_get_frame (copy, 0));
}

gboolean
ls_reshape_is_lossless (LsProject *project, LsPage *page)
{
  LsRect visible = ls_project_get_display (project, page)->visible;
  const LsText *text = ls_page_get_text (page);

  return find_ink (ls_page_get_drawing (page), visible).width == 0
         && (text == NULL || ls_lettering_has_font (project, text->font));
}
