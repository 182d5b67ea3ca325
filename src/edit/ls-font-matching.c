#include "edit/ls-font-matching.h"

#include <glib/gi18n.h>

#include "edit/ls-edit.h"
#include "edit/ls-ladder.h"
#include "raster/paint/ls-draw.h"
#include "raster/paint/ls-lettering.h"
#include "raster/paint/ls-system-font.h"

/* In the height of capitals. No key is made smaller than this for the sake of a neighbour. */
#define MIN_SHARED_HEIGHT 7
#define MAX_SHRINKING 2

/* The pages of one switch, and how tall their capitals could be. */
typedef struct
{
  GPtrArray *pages;
  int height;
} Unit;

static gboolean
is_automatic (LsPage *page)
{
  const LsText *text = ls_page_get_text (page);

  return text != NULL && text->font == NULL && text->string[0] != '\0';
}

static void
share_font (LsProject *project, LsPage *page, const char *font)
{
  g_autoptr (LsText) text = NULL;

  if (ls_page_get_text (page) == NULL
      || g_strcmp0 (ls_page_get_text (page)->shared_font, font) == 0)
    return;
  text = ls_text_copy (ls_page_get_text (page));
  g_free (text->shared_font);
  text->shared_font = g_strdup (font);
  ls_lettering_apply (project, page, text);
}

static char *
choose_font (LsProject *project, GPtrArray *pages)
{
  const LsDisplay *display = ls_project_get_display (project, pages->pdata[0]);
  g_autoptr (GPtrArray) texts = g_ptr_array_new ();

  for (guint i = 0; i < pages->len; i++)
    if (is_automatic (pages->pdata[i])
        && ls_project_get_display (project, pages->pdata[i]) == display)
      g_ptr_array_add (texts, (gpointer) ls_page_get_text (pages->pdata[i]));
  return ls_lettering_choose_font ((const LsText *const *) texts->pdata, texts->len, project,
                                   display);
}

static void
match_pages (LsProject *project, GPtrArray *pages)
{
  g_autofree char *font = pages->len > 1 ? choose_font (project, pages) : NULL;

  for (guint i = 0; i < pages->len; i++)
    if (is_automatic (pages->pdata[i]))
      share_font (project, pages->pdata[i], font);
}

/* 0 where there is no automatic font. */
static int
measure (LsProject *project, GPtrArray *pages)
{
  g_autofree char *font = choose_font (project, pages);
  int multiple;
  LsFont *bitmap = ls_lettering_find_bitmap_font (project, font, &multiple);

  if (bitmap != NULL)
    return ls_draw_get_ink_bounds (ls_font_lookup (bitmap, 'H')->image).height * multiple;
  if (font == NULL || !g_str_has_prefix (font, LS_FONT_PREFIX_SYSTEM))
    return 0;
  /* An outline font's capitals are about seven tenths of its size. */
  return ls_system_font_get_size (font + strlen (LS_FONT_PREFIX_SYSTEM)) * 7 / 10;
}

static gboolean
can_join (const Unit *unit, int height)
{
  return unit->height == height
         || (unit->height > height && height >= MIN_SHARED_HEIGHT
             && unit->height <= height * MAX_SHRINKING);
}

/* The height that the most of @units can share, and of two such the greater. */
static int
find_best_height (GArray *units)
{
  guint most = 0;
  int best = 0;

  for (guint i = 0; i < units->len; i++)
    {
      int height = g_array_index (units, Unit, i).height;
      guint count = 0;

      for (guint j = 0; j < units->len; j++)
        count += can_join (&g_array_index (units, Unit, j), height);
      if (count > most || (count == most && height > best))
        {
          most = count;
          best = height;
        }
    }
  return best;
}

/* Empties @units. */
static void
match_units (LsProject *project, GArray *units)
{
  for (guint i = 0; i < units->len; i++)
    g_array_index (units, Unit, i).height = measure (project, g_array_index (units, Unit, i).pages);
  while (units->len > 0)
    {
      g_autoptr (GPtrArray) pages = g_ptr_array_new ();
      int height = find_best_height (units);

      for (guint i = units->len; i-- > 0;)
        if (can_join (&g_array_index (units, Unit, i), height))
          {
            g_ptr_array_extend (pages, g_array_index (units, Unit, i).pages, NULL, NULL);
            g_array_remove_index (units, i);
          }
      match_pages (project, pages);
    }
}

static gboolean
bears_on (GHashTable *changed, LsScreen *screen, GPtrArray *pages)
{
  gboolean bears = changed == NULL || g_hash_table_contains (changed, screen);

  for (guint i = 0; !bears && i < pages->len; i++)
    bears = g_hash_table_contains (changed, pages->pdata[i]);
  return bears;
}

/* A page on several screens has one font, and the first of them chooses it. */
static gboolean
is_on_earlier_screen (LsProject *project, LsScreen *screen, LsPage *page)
{
  LsList *screens = ls_project_get_screens (project);

  for (guint i = 0; i < ls_list_get_length (screens) && ls_list_get (screens, i) != screen; i++)
    if (ls_screen_find_page (ls_list_get (screens, i), page) >= 0)
      return TRUE;
  return FALSE;
}

static void
clear_unit (gpointer unit)
{
  g_ptr_array_unref (((Unit *) unit)->pages);
}

void
ls_font_matching_follow (LsProject *project, LsScreen *screen, GPtrArray *keys, GHashTable *changed)
{
  g_autoptr (GArray) units = g_array_new (FALSE, FALSE, sizeof (Unit));
  LsSwitchSet plain = ls_switch_set_all (ls_project_get_switches (project));
  gboolean bears = FALSE;

  g_array_set_clear_func (units, clear_unit);
  for (guint i = 0; i < keys->len; i++)
    {
      const LsKey *key = keys->pdata[i];
      g_autoptr (GPtrArray) pages = g_ptr_array_new ();

      plain &= ~key->switches;
      LS_FOR_EACH_SWITCH (sw, key->kind == LS_KEY_STEPPER ? ls_ladder_get_switches (key)
                                                          : key->switches)
        g_ptr_array_extend_and_steal (pages, ls_key_list_pages (key, sw));
      if (key->kind != LS_KEY_TOGGLE && key->kind != LS_KEY_ASK)
        {
          g_autoptr (GPtrArray) pressed =
              ls_key_list_pages (key, ls_switch_set_first (key->members));

          if (bears_on (changed, screen, pages) || bears_on (changed, screen, pressed))
            match_pages (project, pages);
        }
      else
        g_array_append_vals (units, &(Unit){ g_steal_pointer (&pages) }, 1);
    }
  LS_FOR_EACH_SWITCH (sw, plain)
    if (ls_edit_get_own_page (screen, sw) != NULL)
      {
        Unit unit = { g_ptr_array_new () };

        g_ptr_array_add (unit.pages, ls_screen_get_page (screen, sw));
        g_array_append_val (units, unit);
      }
  for (guint i = 0; i < units->len; i++)
    bears |= bears_on (changed, screen, g_array_index (units, Unit, i).pages);
  if (!bears)
    return;
  for (guint i = units->len; i-- > 0;)
    if (is_on_earlier_screen (project, screen, g_array_index (units, Unit, i).pages->pdata[0]))
      g_array_remove_index (units, i);
  match_units (project, units);
}

void
ls_font_matching_enable (LsProject *project, gboolean enabled)
{
  LsList *screens = ls_project_get_screens (project), *pages = ls_project_get_pages (project);

  ls_history_begin (ls_project_get_history (project), _ ("Match Fonts"));
  ls_project_set_matches_fonts (project, enabled);
  for (guint i = 0; enabled && i < ls_list_get_length (screens); i++)
    {
      g_autoptr (GPtrArray) keys = ls_key_list (project, ls_list_get (screens, i));

      ls_font_matching_follow (project, ls_list_get (screens, i), keys, NULL);
    }
  for (guint i = 0; !enabled && i < ls_list_get_length (pages); i++)
    share_font (project, ls_list_get (pages, i), NULL);
  ls_history_end (ls_project_get_history (project));
}
