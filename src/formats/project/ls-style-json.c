#include "formats/project/ls-style-json.h"

#include <glib/gi18n.h>

#include "edit/ls-styling.h"

static const char *const aligns[] = { "center", "left", "right", NULL };
static const char *const valigns[] = { "middle", "top", "bottom", NULL };
static const char *const shades[LS_N_SHADES] = { "off", "on" };

/* It borrows from @json. */
static LsLook
read_look (const LsJson *json)
{
  LsLook look = {
    .font = ls_json_string (LS_JSON_KEY (json, "font"), NULL),
    .align = ls_json_word (LS_JSON_KEY (json, "align"), aligns),
    .valign = ls_json_word (LS_JSON_KEY (json, "valign"), valigns),
    .icon_scale = ls_json_int (LS_JSON_KEY (json, "icon_scale"), 0, LS_TEXT_MAX_ICON_SCALE, 0),
  };

  for (LsShade shade = 0; shade < LS_N_SHADES; shade++)
    {
      LsJson color = ls_json_member (json, shades[shade]);

      look.has_color[shade] = ls_json_is_set (&color);
      look.colors[shade] = ls_json_color (&color, LS_COLOR_BLACK);
    }
  return look;
}

static void
write_look (LsJsonWriter *writer, const LsLook *look)
{
  ls_json_writer_put_string (writer, "font", look->font);
  if (look->align != LS_ALIGN_CENTER)
    ls_json_writer_put_string (writer, "align", aligns[look->align]);
  if (look->valign != LS_ALIGN_CENTER)
    ls_json_writer_put_string (writer, "valign", valigns[look->valign]);
  if (look->icon_scale != 0)
    ls_json_writer_put_int (writer, "icon_scale", look->icon_scale);
  for (LsShade shade = 0; shade < LS_N_SHADES; shade++)
    if (look->has_color[shade])
      ls_json_writer_put_color (writer, shades[shade], look->colors[shade]);
}

LsStyle *
ls_style_json_read (const LsJson *json, const char *name)
{
  static const char *const known[] = { "name", "font", "align",   "valign", "icon_scale",
                                       "off",  "on",   "applied", NULL };
  g_autofree char *extra = ls_json_dup_unknown (json, known);
  LsLook look = read_look (json);
  LsStyle *style = ls_style_new (name, &look);

  ls_object_set_extra (LS_OBJECT (style), extra);
  return style;
}

void
ls_style_json_write (LsJsonWriter *writer, LsStyle *style)
{
  write_look (writer, ls_style_get_look (style));
  ls_json_writer_open_object (writer, "applied", LS_JSON_INLINE);
  write_look (writer, ls_style_get_look (style));
  ls_json_writer_close (writer);
}

void
ls_style_json_write_link (LsJsonWriter *writer, LsPage *page)
{
  if (ls_page_get_style (page) == NULL)
    return;
  ls_json_writer_put_string (writer, "style", ls_style_get_name (ls_page_get_style (page)));
  ls_json_writer_put_string (writer, "styled", ls_style_get_name (ls_page_get_style (page)));
}

void
ls_style_json_apply (const LsJson *root, LsProject *project)
{
  LsJson pages_json = ls_json_member (root, "pages"), styles_json = ls_json_member (root, "styles");
  LsList *pages = ls_project_get_pages (project), *styles = ls_project_get_styles (project);
  g_autoptr (GPtrArray) dressed = g_ptr_array_new ();
  g_autoptr (GPtrArray) newcomers = g_ptr_array_new ();

  for (guint i = 0; i < ls_json_length (&pages_json); i++)
    {
      LsJson page = ls_json_item (&pages_json, i), link = ls_json_member (&page, "style");
      const char *name = ls_json_string (&link, NULL);
      LsStyle *style = ls_list_find (styles, name);

      if (name != NULL && style == NULL)
        ls_json_fail (
            &link, _ ("There is no style named “%s”. Correct the name, or add the style."), name);
      if (style == NULL)
        continue;
      ls_page_set_style (ls_list_get (pages, i), style);
      g_ptr_array_add (g_strcmp0 (ls_json_string (LS_JSON_KEY (&page, "styled"), NULL), name) == 0
                           ? dressed
                           : newcomers,
                       ls_list_get (pages, i));
    }
  for (guint i = 0; i < ls_json_length (&styles_json); i++)
    {
      LsJson style = ls_json_item (&styles_json, i), applied = ls_json_member (&style, "applied");
      LsLook before = read_look (&applied);

      if (!ls_json_ok (root))
        return;
      ls_styling_update (project, ls_list_get (styles, i),
                         ls_json_is_set (&applied) ? &before : NULL, dressed);
      ls_styling_update (project, ls_list_get (styles, i), NULL, newcomers);
    }
}
