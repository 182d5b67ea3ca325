#include "edit/ls-edit.h"

#include <glib/gi18n.h>

#include "edit/ls-edit-key.h"
#include "edit/ls-edit-private.h"
#include "edit/ls-shade.h"
#include "model/ls-template.h"
#include "model/ls-trigger.h"

#define BACK_COLOR 0xffff00
#define MAX_DERIVED_NAME 40

gboolean
ls_edit_is_blank (LsPage *page)
{
  return g_str_equal (ls_page_get_name (page), LS_BLANK_PAGE_NAME)
         && ls_page_get_frames (page)->len == 1 && ls_image_is_blank (ls_page_get_frame (page, 0))
         && !ls_trigger_page_has_any (page);
}

LsPage *
ls_edit_get_own_page (LsScreen *screen, guint sw)
{
  LsPage *page = ls_screen_get_page (screen, sw);

  return page != NULL && !ls_edit_is_blank (page) ? page : NULL;
}

typedef struct
{
  LsPage *page;
  guint sw;
} Place;

/* The screen's own pages, and all that they put on single switches. */
static GArray *
list_places (LsScreen *screen)
{
  GArray *places = g_array_new (FALSE, FALSE, sizeof (Place));
  g_autoptr (GHashTable) seen =
      g_hash_table_new_full (NULL, NULL, NULL, g_free); /* of LsSwitchSet */

  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    if (ls_screen_get_page (screen, sw) != NULL)
      g_array_append_vals (places, &(Place){ ls_screen_get_page (screen, sw), sw }, 1);
  for (guint i = 0, kept = 0;; i++)
    {
      Place place;
      LsSwitchSet switches, *known;

      if (i == places->len)
        return g_array_set_size (places, kept);
      place = g_array_index (places, Place, i);
      known = g_hash_table_lookup (seen, place.page);
      if (known == NULL)
        g_hash_table_insert (seen, place.page, known = g_new0 (LsSwitchSet, 1));
      switches = *known;
      if (ls_switch_set_has (switches, place.sw))
        continue;
      *known |= ls_switch_set_of (place.sw);
      g_array_index (places, Place, kept++) = place;
      for (LsTrigger trigger = 0; switches == 0 && trigger < LS_N_TRIGGERS; trigger++)
        {
          LsAction *action = ls_page_get_action (place.page, trigger);

          for (guint sw = 0;
               action != NULL && ls_key_action_stays (action, screen) && sw < LS_MAX_SWITCHES; sw++)
            if (ls_action_get_page (action, sw) != NULL)
              g_array_append_vals (places, &(Place){ ls_action_get_page (action, sw), sw }, 1);
        }
    }
}

void
ls_edit_list_states (LsScreen *screen, guint sw, GPtrArray *states)
{
  g_autoptr (GArray) places = list_places (screen);

  for (guint i = 0; i < places->len; i++)
    if (g_array_index (places, Place, i).sw == sw)
      g_ptr_array_add (states, g_array_index (places, Place, i).page);
}

static int
find_place (LsScreen *screen, LsPage *page, gboolean as_state, guint n_switches)
{
  g_autoptr (GArray) places = as_state ? list_places (screen) : NULL;
  int sw = ls_screen_find_page (screen, page);

  for (guint i = 0; as_state && sw < 0 && i < places->len; i++)
    if (g_array_index (places, Place, i).page == page)
      sw = (int) g_array_index (places, Place, i).sw;
  return sw < (int) n_switches ? sw : -1;
}

int
ls_edit_locate (LsProject *project, LsPage *page, LsScreen **screen, int preferred)
{
  LsList *screens = ls_project_get_screens (project);
  guint n_switches = ls_project_get_switches (project);
  int sw;

  if (preferred >= 0 && ls_screen_get_page (*screen, preferred) == page)
    return preferred;
  sw = find_place (*screen, page, TRUE, n_switches);
  for (gboolean as_state = FALSE; as_state <= TRUE; as_state++)
    for (guint i = 0; sw < 0 && i < ls_list_get_length (screens); i++)
      {
        sw = find_place (ls_list_get (screens, i), page, as_state, n_switches);
        if (sw >= 0)
          *screen = ls_list_get (screens, i);
      }
  return sw;
}

static void
drop_unused_blank (LsProject *project)
{
  LsPage *blank = ls_list_find (ls_project_get_pages (project), LS_BLANK_PAGE_NAME);

  if (blank != NULL && ls_edit_is_blank (blank))
    ls_edit_drop_unused (project, blank);
}

LsPage *
ls_edit_add_page (LsProject *project, LsScreen *screen, guint sw)
{
  LsPage *page;

  ls_history_begin (ls_project_get_history (project), _ ("Add Page"));
  /* Translators: the name of a new page, until it has text. */
  page = ls_project_add_page_for (project, _ ("Page"), sw);
  if (screen != NULL)
    ls_screen_set_page (screen, sw, page);
  drop_unused_blank (project);
  ls_history_end (ls_project_get_history (project));
  return page;
}

LsPage *
ls_edit_ensure_blank (LsProject *project)
{
  LsPage *blank = ls_list_find (ls_project_get_pages (project), LS_BLANK_PAGE_NAME);

  ls_history_begin (ls_project_get_history (project), NULL);
  if (blank != NULL && !ls_edit_is_blank (blank))
    {
      ls_object_set_name (LS_OBJECT (blank), _ ("Page"));
      blank = NULL;
    }
  if (blank == NULL)
    {
      blank = ls_project_add_page (project, LS_BLANK_PAGE_NAME);
      if (ls_shade_has_backlight (project))
        ls_page_set_light (blank, LS_LIGHT_STEADY (LS_COLOR_BLACK));
    }
  ls_history_end (ls_project_get_history (project));
  return blank;
}

void
ls_edit_blank_switch (LsProject *project, LsScreen *screen, guint sw)
{
  ls_history_begin (ls_project_get_history (project), _ ("Blank Switch"));
  ls_screen_set_page (screen, sw, ls_edit_ensure_blank (project));
  ls_history_end (ls_project_get_history (project));
}

void
ls_edit_clear_switch (LsProject *project, LsScreen *screen, guint sw)
{
  /* Where there is only one screen, a gap is as dark as the blank page and needs no address. */
  if (ls_list_get_length (ls_project_get_screens (project)) > 1)
    ls_edit_blank_switch (project, screen, sw);
  else
    ls_screen_set_page (screen, sw, NULL);
}

/* A value's name stands for it. */
static char *
dup_words (const LsText *text)
{
  g_autoptr (LsValues) own_names = ls_values_new ();
  g_auto (GStrv) names = ls_template_dup_names (text);

  if (!ls_text_has_words (text) && names[0] != NULL)
    return g_strdup (names[0]);
  for (char **name = names; *name != NULL; name++)
    ls_values_set (own_names, *name, *name, NULL);
  return ls_template_expand (text, own_names);
}

static char *
derive_name (const LsText *text)
{
  g_autofree char *words =
      g_strstrip (g_strdelimit (text != NULL ? dup_words (text) : g_strdup (""), "\n\r\t", ' '));

  if (words[0] != '\0')
    return g_strchomp (
        g_utf8_substring (words, 0, MIN (g_utf8_strlen (words, -1), MAX_DERIVED_NAME)));
  return g_strdup (text != NULL && text->icon != NULL ? text->icon : _ ("Page"));
}

/* @base itself, or with the number that made it unique. */
static gboolean
is_variant (const char *name, const char *base)
{
  const char *rest = g_str_has_prefix (name, base) ? name + strlen (base) : NULL;

  return rest != NULL
         && (rest[0] == '\0'
             || (rest[0] == ' '
                 && g_ascii_string_to_unsigned (rest + 1, 10, 2, G_MAXUINT, NULL, NULL)));
}

void
ls_edit_rename_automatic (gpointer object, const char *old_name, const char *name)
{
  const char *present = ls_object_get_name (object);

  if ((is_variant (present, old_name) || is_variant (present, _ ("Page")))
      && !g_str_equal (old_name, name))
    ls_object_set_name (object, name);
}

void
ls_edit_follow_text (LsProject *project, LsPage *page, const LsText *old_text)
{
  g_autofree char *old_name = derive_name (old_text);
  g_autofree char *name = derive_name (ls_page_get_text (page));
  LsScreen *submenu = ls_action_get_screen (ls_page_get_action (page, LS_TRIGGER_PRESS));

  ls_history_begin (ls_project_get_history (project), NULL);
  if (submenu != NULL && submenu != ls_project_get_start (project))
    ls_edit_rename_automatic (submenu, old_name, name);
  ls_edit_rename_automatic (page, old_name, name);
  ls_history_end (ls_project_get_history (project));
}

static void
swap_targets (LsPage *page, LsTrigger trigger, guint a, guint b)
{
  LsAction *action = ls_page_get_action (page, trigger);
  g_autoptr (LsAction) half = NULL;
  g_autoptr (LsAction) swapped = NULL;

  if (ls_action_get_page (action, a) == ls_action_get_page (action, b))
    return;
  half = ls_action_with_page (action, a, ls_action_get_page (action, b));
  swapped = ls_action_with_page (half, b, ls_action_get_page (action, a));
  ls_page_set_action (page, trigger, swapped);
}

/* @screen, and the others that have the same key on one of @switches. */
static GPtrArray *
list_screens_sharing (LsProject *project, LsScreen *screen, LsSwitchSet switches)
{
  LsList *all = ls_project_get_screens (project);
  GPtrArray *screens = g_ptr_array_new ();

  g_ptr_array_add (screens, screen);
  for (guint i = 0; i < screens->len; i++)
    LS_FOR_EACH_SWITCH (sw, switches)
      {
        g_autoptr (LsKey) key = ls_key_find (project, screens->pdata[i], sw);

        for (guint j = 0; key != NULL && key->kind != LS_KEY_ASK && j < ls_list_get_length (all);
             j++)
          {
            LsPage *page = ls_edit_get_own_page (ls_list_get (all, j), sw);

            if (ls_key_locate (key, page) == (int) sw
                && !g_ptr_array_find (screens, ls_list_get (all, j), NULL))
              g_ptr_array_add (screens, ls_list_get (all, j));
          }
      }
  return screens;
}

/* The pages that belong to @screens alone. One that another screen shares has to stay as it is. */
static GHashTable *
list_private_pages (LsProject *project, GPtrArray *screens)
{
  LsList *all = ls_project_get_screens (project);
  GHashTable *pages = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < screens->len; i++)
    {
      g_autoptr (GArray) own = list_places (screens->pdata[i]);

      for (guint j = 0; j < own->len; j++)
        g_hash_table_add (pages, g_array_index (own, Place, j).page);
    }
  for (guint i = 0; i < ls_list_get_length (all); i++)
    {
      g_autoptr (GArray) others = !g_ptr_array_find (screens, ls_list_get (all, i), NULL)
                                      ? list_places (ls_list_get (all, i))
                                      : NULL;

      for (guint j = 0; others != NULL && j < others->len; j++)
        g_hash_table_remove (pages, g_array_index (others, Place, j).page);
    }
  return pages;
}

static void
swap_places (LsScreen *screen, guint a, guint b)
{
  LsPage *first = ls_screen_get_page (screen, a);

  ls_screen_set_page (screen, a, ls_screen_get_page (screen, b));
  ls_screen_set_page (screen, b, first);
  ls_screen_swap_choices (screen, a, b);
}

void
ls_edit_swap (LsProject *project, LsScreen *screen, guint a, guint b)
{
  LsList *pages = ls_project_get_pages (project);
  g_autoptr (GPtrArray) screens =
      list_screens_sharing (project, screen, ls_switch_set_of (a) | ls_switch_set_of (b));
  g_autoptr (GHashTable) own = list_private_pages (project, screens);

  ls_history_begin (ls_project_get_history (project), _ ("Move Page"));
  for (guint i = 0; i < ls_list_get_length (pages); i++)
    for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
      {
        LsPage *page = ls_list_get (pages, i);
        LsScreen *shown = ls_action_get_screen (ls_page_get_action (page, trigger));

        if (shown != NULL ? g_ptr_array_find (screens, shown, NULL)
                          : g_hash_table_contains (own, page))
          swap_targets (page, trigger, a, b);
      }
  for (guint i = 0; i < screens->len; i++)
    swap_places (screens->pdata[i], a, b);
  for (guint i = 0; i < screens->len; i++)
    ls_edit_keep_answers_apart (project, screens->pdata[i]);
  ls_history_end (ls_project_get_history (project));
}

LsScreen *
ls_edit_make_submenu (LsProject *project, LsScreen *screen, guint sw)
{
  /* Translators: names a Back key after the screen that it leads to. */
  g_autofree char *back_name = g_strdup_printf (_ ("Back to %s"), ls_screen_get_name (screen));
  LsScreen *submenu;
  LsPage *key, *back;

  ls_history_begin (ls_project_get_history (project), _ ("Make Submenu"));
  ls_edit_key_release (project, screen, ls_switch_set_of (sw));
  /* Translators: a legend; keep it to about five letters. */
  key = ls_edit_ensure_page (project, screen, sw, _ ("MENU"));
  submenu = ls_project_add_screen (project, ls_page_get_name (key));
  ls_edit_link (key, submenu);

  back = ls_project_add_page (project, back_name);
  /* Translators: a legend; keep it to about five letters. */
  ls_edit_set_string (project, back, _ ("BACK"));
  if (ls_shade_has_backlight (project))
    ls_page_set_light (back, LS_LIGHT_STEADY (BACK_COLOR));
  ls_edit_link (back, screen);
  ls_screen_set_page (submenu, 0, back);

  /* Otherwise the keys of either screen would stay alive in the other's gaps. */
  for (guint other = 0; other < ls_project_get_switches (project); other++)
    {
      if (ls_switch_set_has (ls_screen_get_keep (ls_project_get_start (project)), other))
        continue;
      if (other > 0)
        ls_edit_blank_switch (project, submenu, other);
      if (ls_screen_get_page (screen, other) == NULL)
        ls_edit_blank_switch (project, screen, other);
    }
  ls_history_end (ls_project_get_history (project));
  return submenu;
}
