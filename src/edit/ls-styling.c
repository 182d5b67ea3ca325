#include "edit/ls-styling.h"

#include <glib/gi18n.h>

#include "edit/ls-edit.h"
#include "edit/ls-key.h"
#include "edit/ls-shade.h"
#include "raster/paint/ls-lettering.h"

static GPtrArray *
list_all_keys (LsProject *project)
{
  LsList *screens = ls_project_get_screens (project);
  GPtrArray *keys = g_ptr_array_new_with_free_func ((GDestroyNotify) ls_key_free);

  for (guint i = 0; i < ls_list_get_length (screens); i++)
    g_ptr_array_extend_and_steal (keys, ls_key_list (project, ls_list_get (screens, i)));
  return keys;
}

static GHashTable *
find_lit_pages (LsProject *project)
{
  g_autoptr (GPtrArray) keys = list_all_keys (project);
  GHashTable *lit = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < keys->len; i++)
    LS_FOR_EACH_SWITCH (sw, ((LsKey *) keys->pdata[i])->switches)
      g_hash_table_add (lit, ls_key_get_lit (keys->pdata[i], sw));
  return lit;
}

#define HAS_CHANGED(look, before, field) ((before) == NULL || (look)->field != (before)->field)

static gboolean
has_text_of (const LsText *text, const LsLook *look)
{
  return g_strcmp0 (text->font, look->font) == 0 && text->align == look->align
         && text->valign == look->valign && text->icon_scale == look->icon_scale;
}

static void
dress_text (LsProject *project, LsPage *page, const LsLook *look, const LsLook *before)
{
  const LsText *old = ls_page_get_text (page);
  g_autoptr (LsText) text = NULL;
  LsLook wanted;

  if (old == NULL)
    return;
  wanted = (LsLook){
    .font = before == NULL || g_strcmp0 (look->font, before->font) != 0 ? look->font : old->font,
    .align = HAS_CHANGED (look, before, align) ? look->align : old->align,
    .valign = HAS_CHANGED (look, before, valign) ? look->valign : old->valign,
    .icon_scale = HAS_CHANGED (look, before, icon_scale) ? look->icon_scale : old->icon_scale,
  };
  if (has_text_of (old, &wanted))
    return;
  text = ls_text_copy (old);
  g_free (text->font);
  text->font = g_strdup (wanted.font);
  text->align = wanted.align;
  text->valign = wanted.valign;
  text->icon_scale = wanted.icon_scale;
  ls_lettering_apply (project, page, text);
}

static gboolean
is_same_look (const LsLook *look, const LsLook *other)
{
  gboolean same = g_strcmp0 (look->font, other->font) == 0 && look->align == other->align
                  && look->valign == other->valign && look->icon_scale == other->icon_scale;

  for (LsShade shade = 0; shade < LS_N_SHADES; shade++)
    same &= look->has_color[shade] == other->has_color[shade]
            && look->colors[shade] == other->colors[shade];
  return same;
}

void
ls_styling_update (LsProject *project, LsStyle *style, const LsLook *before, GPtrArray *pages)
{
  const LsLook *look = ls_style_get_look (style);
  g_autoptr (GHashTable) lit = NULL;

  if (pages->len == 0 || (before != NULL && is_same_look (look, before)))
    return;
  lit = find_lit_pages (project);
  ls_history_begin (ls_project_get_history (project), NULL);
  for (guint i = 0; i < pages->len; i++)
    {
      LsPage *page = pages->pdata[i];
      LsShade shade = g_hash_table_contains (lit, page) ? LS_SHADE_ON : LS_SHADE_OFF;

      if (ls_page_get_style (page) != style)
        continue;
      dress_text (project, page, look, before);
      if (look->has_color[shade]
          && (HAS_CHANGED (look, before, colors[shade]) || !before->has_color[shade]))
        ls_shade_set_color (project, page, look->colors[shade]);
    }
  ls_history_end (ls_project_get_history (project));
}

void
ls_styling_change (LsProject *project, LsStyle *style, const LsLook *look)
{
  g_autoptr (LsStyle) former = ls_object_clone (style);
  g_autoptr (GPtrArray) pages = ls_project_find_referrers (project, style);

  if (is_same_look (look, ls_style_get_look (style)))
    return;
  ls_history_begin (ls_project_get_history (project), _ ("Change Style"));
  ls_style_set_look (style, look);
  ls_styling_update (project, style, ls_style_get_look (former), pages);
  ls_history_end (ls_project_get_history (project));
}

/* Adds to the set @pages what goes with those that are in it. */
static void
add_other_states (const LsKey *key, GHashTable *pages)
{
  LsSwitchSet switches = 0;

  for (guint i = 0; i < key->states->len; i++)
    LS_FOR_EACH_SWITCH (sw, key->switches)
      if (g_hash_table_contains (pages, ls_key_get_page (key, i, sw)))
        switches |= key->kind == LS_KEY_STEPPER ? key->switches : ls_switch_set_of (sw);
  for (guint i = 0; i < key->states->len; i++)
    LS_FOR_EACH_SWITCH (sw, switches)
      g_hash_table_add (pages, ls_key_get_page (key, i, sw));
}

void
ls_styling_apply (LsProject *project, LsStyle *style, GPtrArray *pages)
{
  g_autoptr (GPtrArray) keys = list_all_keys (project);
  g_autoptr (GHashTable) chosen = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) all = g_ptr_array_new ();
  LsList *list = ls_project_get_pages (project);

  for (guint i = 0; i < pages->len; i++)
    g_hash_table_add (chosen, pages->pdata[i]);
  for (guint i = 0; i < keys->len; i++)
    add_other_states (keys->pdata[i], chosen);
  ls_history_begin (ls_project_get_history (project), _ ("Apply Style"));
  for (guint i = 0; i < ls_list_get_length (list); i++)
    {
      LsPage *page = ls_list_get (list, i);

      if (!g_hash_table_contains (chosen, page) || ls_edit_is_blank (page))
        continue;
      ls_page_set_style (page, style);
      g_ptr_array_add (all, page);
    }
  if (style != NULL)
    ls_styling_update (project, style, NULL, all);
  ls_history_end (ls_project_get_history (project));
}

LsStyle *
ls_styling_make (LsProject *project, LsPage *page, const char *name)
{
  const LsText *text = ls_page_get_text (page);
  guint sw = 0;
  g_autoptr (LsKey) key = ls_key_find_page (project, page, &sw);
  LsPage *lit = key != NULL ? ls_key_get_lit (key, sw) : NULL;
  LsPage *shades[LS_N_SHADES] = { lit != NULL ? ls_key_get_plain (key, sw) : page, lit };
  g_autoptr (LsStyle) style = NULL;
  LsLook look = { NULL };

  if (text != NULL)
    look = (LsLook){ text->font, text->align, text->valign, text->icon_scale };
  for (LsShade shade = 0; shade < LS_N_SHADES; shade++)
    if (shades[shade] != NULL)
      {
        look.colors[shade] = ls_shade_get_color (project, shades[shade]);
        look.has_color[shade] =
            ls_shade_has_backlight (project) || look.colors[shade] != LS_COLOR_BLACK;
      }
  style = ls_style_new (name, &look);
  ls_history_begin (ls_project_get_history (project), _ ("New Style"));
  ls_list_append (ls_project_get_styles (project), style);
  ls_history_end (ls_project_get_history (project));
  return style;
}

gboolean
ls_styling_differs (LsProject *project, LsPage *page)
{
  const LsText *text = ls_page_get_text (page);
  g_autoptr (GHashTable) lit = NULL;
  const LsLook *look;
  LsShade shade;

  if (ls_page_get_style (page) == NULL || (text == NULL && !ls_shade_has_backlight (project)))
    return FALSE;
  look = ls_style_get_look (ls_page_get_style (page));
  lit = find_lit_pages (project);
  shade = g_hash_table_contains (lit, page) ? LS_SHADE_ON : LS_SHADE_OFF;
  return (text != NULL && !has_text_of (text, look))
         || (look->has_color[shade] && ls_shade_has_color (project)
             && ls_shade_get_color (project, page) != look->colors[shade]);
}
