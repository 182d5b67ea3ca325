#include "edit/ls-shade.h"

#include "model/ls-controller.h"
#include "model/ls-lamps.h"
#include "raster/paint/ls-lettering.h"

#define LIT_COLOR 0x00ff00
#define OTHER_LIT_COLOR 0xff0000
/* Pure green glares as a whole display. */
#define LIT_BACKGROUND 0x109040
#define FRAME_WIDTH 2

gboolean
ls_shade_has_backlight (LsProject *project)
{
  return ls_project_get_controller (project)->n_colors > 0;
}

gboolean
ls_shade_has_color (LsProject *project)
{
  return !ls_project_get_display (project, NULL)->self_lit;
}

LsColor
ls_shade_get_usual_color (LsProject *project, LsShade shade)
{
  if (ls_shade_has_backlight (project))
    return shade == LS_SHADE_ON ? LIT_COLOR : LS_COLOR_WHITE;
  return shade == LS_SHADE_ON ? LIT_BACKGROUND : LS_LETTERING_BACKGROUND;
}

LsColor
ls_shade_get_color (LsProject *project, LsPage *page)
{
  if (ls_shade_has_backlight (project))
    return ls_page_get_light (page).color;
  return ls_page_get_text (page) != NULL && ls_shade_has_color (project)
             ? ls_page_get_text (page)->background
             : LS_COLOR_BLACK;
}

void
ls_shade_set_color (LsProject *project, LsPage *page, LsColor color)
{
  LsLight light = ls_page_get_light (page);
  g_autoptr (LsText) text = NULL;

  if (!ls_shade_has_color (project) || ls_shade_get_color (project, page) == color)
    return;
  if (ls_shade_has_backlight (project))
    {
      light.color = color;
      ls_page_set_light (page, light);
    }
  else if (ls_page_get_text (page) != NULL)
    {
      text = ls_text_copy (ls_page_get_text (page));
      ls_text_set_background (text, color);
      ls_page_set_text (page, text);
    }
}

void
ls_shade_copy (LsProject *project, LsPage *page, LsPage *model)
{
  ls_page_set_light (page, ls_page_get_light (model));
  if (ls_shade_get_color (project, model) != LS_COLOR_BLACK)
    ls_shade_set_color (project, page, ls_shade_get_color (project, model));
}

static LsRect
get_area (LsProject *project, LsImage *image)
{
  return ls_controller_find_display (ls_project_get_controller (project), image)->visible;
}

static gboolean
is_in_frame (LsRect area, int x, int y)
{
  return MIN (MIN (x - area.x, y - area.y),
              MIN (area.x + area.width - 1 - x, area.y + area.height - 1 - y))
         < FRAME_WIDTH;
}

static gboolean
is_framed (LsProject *project, LsPage *page)
{
  LsImage *image = ls_page_get_drawing (page)->pdata[0];
  LsRect area = get_area (project, image);
  LsColor color = ls_image_get_pixel (image, area.x, area.y);

  if (ls_shade_has_backlight (project) || color == ls_image_get_paper (image))
    return FALSE;
  for (int y = area.y; y < area.y + area.height; y++)
    for (int x = area.x; x < area.x + area.width; x++)
      if (is_in_frame (area, x, y) && ls_image_get_pixel (image, x, y) != color)
        return FALSE;
  return TRUE;
}

/* Gives @page the inside of @drawing and the frame of @edges, or a lit one if that is NULL. */
static void
set_framed (LsProject *project, LsPage *page, GPtrArray *drawing, GPtrArray *edges)
{
  g_autoptr (GPtrArray) framed = ls_image_array_new ();

  for (guint i = 0; i < drawing->len; i++)
    {
      LsImage *image = ls_image_copy (drawing->pdata[i]);
      LsImage *edge = edges != NULL ? edges->pdata[MIN (i, edges->len - 1)] : NULL;
      LsColor lit =
          ls_image_get_kind (image) == LS_PIXELS_MONO ? ls_image_get_ink (image) : LIT_COLOR;
      LsRect area = get_area (project, image);

      for (int y = area.y; y < area.y + area.height; y++)
        for (int x = area.x; x < area.x + area.width; x++)
          if (is_in_frame (area, x, y))
            ls_image_set_pixel (image, x, y, edge != NULL ? ls_image_get_pixel (edge, x, y) : lit);
      g_ptr_array_add (framed, image);
    }
  ls_page_set_drawing (page, framed);
}

static LsColor
choose_lit_color (LsProject *project, LsPage *page)
{
  LsStyle *style = ls_page_get_style (page);

  if (style != NULL && ls_style_get_look (style)->has_color[LS_SHADE_ON])
    return ls_style_get_look (style)->colors[LS_SHADE_ON];
  if (!ls_shade_has_backlight (project))
    return ls_shade_get_color (project, page) == LIT_BACKGROUND ? OTHER_LIT_COLOR : LIT_BACKGROUND;
  return ls_lamps_fit_light (project, ls_page_get_light (page)).color == LIT_COLOR ? OTHER_LIT_COLOR
                                                                                   : LIT_COLOR;
}

void
ls_shade_light_up (LsProject *project, LsPage *page)
{
  g_autoptr (LsText) text = NULL;

  if (ls_shade_has_backlight (project) || ls_shade_get_color (project, page) != LS_COLOR_BLACK)
    {
      ls_shade_set_color (project, page, choose_lit_color (project, page));
      return;
    }
  set_framed (project, page, ls_page_get_drawing (page), NULL);
  if (ls_page_get_text (page) == NULL || !ls_shade_has_color (project))
    return;
  text = ls_text_copy (ls_page_get_text (page));
  text->color = LIT_COLOR;
  ls_page_set_text (page, text);
}

void
ls_shade_tell_apart (LsProject *project, LsPage *off, LsPage *lit)
{
  if (ls_shade_has_backlight (project))
    return;
  if (ls_image_equal (ls_page_get_frame (off, 0), ls_page_get_frame (lit, 0)))
    set_framed (project, lit, ls_page_get_drawing (lit), NULL);
  else if (ls_shade_get_color (project, lit) != ls_shade_get_color (project, off)
           && ls_image_is_blank (ls_page_get_drawing (off)->pdata[0]) && is_framed (project, lit))
    set_framed (project, lit, ls_page_get_drawing (lit), ls_page_get_drawing (off));
}

static gboolean
insides_match (LsProject *project, LsImage *a, LsImage *b)
{
  LsRect area = get_area (project, a);

  if (ls_shade_has_backlight (project))
    return FALSE;
  for (int y = area.y; y < area.y + area.height; y++)
    for (int x = area.x; x < area.x + area.width; x++)
      if (!is_in_frame (area, x, y) && ls_image_get_pixel (a, x, y) != ls_image_get_pixel (b, x, y))
        return FALSE;
  return TRUE;
}

gboolean
ls_shade_drawings_match (LsProject *project, GPtrArray *a, GPtrArray *b)
{
  gboolean match = a->len == b->len;

  for (guint i = 0; match && i < a->len; i++)
    match = ls_image_equal (a->pdata[i], b->pdata[i])
            || insides_match (project, a->pdata[i], b->pdata[i]);
  return match;
}

void
ls_shade_take_drawing (LsProject *project, LsPage *page, LsPage *model, gboolean is_lit)
{
  if (is_framed (project, is_lit ? page : model))
    set_framed (project, page, ls_page_get_drawing (model), ls_page_get_drawing (page));
  else
    ls_page_set_drawing (page, ls_page_get_drawing (model));
}

void
ls_shade_keep_colors (LsProject *project, LsText *text, LsPage *page, gboolean is_lit)
{
  g_autoptr (LsText) fresh = ls_lettering_new_text (project, page, "");
  const LsText *own = ls_page_get_text (page) != NULL ? ls_page_get_text (page) : fresh;

  if (own == fresh && is_lit && !ls_shade_has_backlight (project) && ls_shade_has_color (project))
    {
      if (text->background != LS_COLOR_BLACK)
        ls_text_set_background (fresh, choose_lit_color (project, page));
      else
        fresh->color = LIT_COLOR;
    }
  text->color = own->color;
  text->background = own->background;
}
