#include "edit/ls-edit.h"

#include <glib/gi18n.h>

#include "model/ls-controller.h"
#include "raster/paint/ls-lettering.h"

#define LIT_COLOR 0x00ff00
#define BACK_COLOR 0xffff00
#define MAX_DERIVED_NAME 40

gboolean
ls_edit_is_blank (LsPage *page)
{
  return g_str_equal (ls_page_get_name (page), LS_BLANK_PAGE_NAME)
         && ls_page_get_frames (page)->len == 1 && ls_image_is_blank (ls_page_get_frame (page, 0))
         && ls_page_get_action (page, LS_TRIGGER_PRESS) == NULL
         && ls_page_get_action (page, LS_TRIGGER_TIMER) == NULL;
}

LsPage *
ls_edit_get_own_page (LsScreen *screen, guint sw)
{
  LsPage *page = ls_screen_get_page (screen, sw);

  return page != NULL && !ls_edit_is_blank (page) ? page : NULL;
}

static gboolean
stays_on (LsAction *action, LsScreen *screen)
{
  return ls_action_get_screen (action) == NULL || ls_action_get_screen (action) == screen;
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

          for (guint sw = 0; action != NULL && stays_on (action, screen) && sw < LS_MAX_SWITCHES;
               sw++)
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
  g_autoptr (GPtrArray) referrers =
      blank != NULL && ls_edit_is_blank (blank) ? ls_project_find_referrers (project, blank) : NULL;

  if (referrers != NULL && referrers->len == 0)
    ls_project_remove_page (project, blank);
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

static gboolean
has_backlight (LsProject *project)
{
  return ls_project_get_controller (project)->n_colors > 0;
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
      if (has_backlight (project))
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

static char *
derive_name (const LsText *text)
{
  g_autofree char *words =
      g_strstrip (g_strdelimit (g_strdup (text != NULL ? text->string : ""), "\n\r\t", ' '));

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

static void
rename_automatic (gpointer object, const char *old_name, const char *name)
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
    rename_automatic (submenu, old_name, name);
  rename_automatic (page, old_name, name);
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

/* The pages that belong to @screen alone. One that another screen shares has to stay as it is. */
static GHashTable *
list_private_pages (LsProject *project, LsScreen *screen)
{
  LsList *screens = ls_project_get_screens (project);
  GHashTable *pages = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) own = list_places (screen);

  for (guint i = 0; i < own->len; i++)
    g_hash_table_add (pages, g_array_index (own, Place, i).page);
  for (guint i = 0; i < ls_list_get_length (screens); i++)
    {
      g_autoptr (GArray) others =
          ls_list_get (screens, i) != screen ? list_places (ls_list_get (screens, i)) : NULL;

      for (guint j = 0; others != NULL && j < others->len; j++)
        g_hash_table_remove (pages, g_array_index (others, Place, j).page);
    }
  return pages;
}

void
ls_edit_swap (LsProject *project, LsScreen *screen, guint a, guint b)
{
  LsList *pages = ls_project_get_pages (project);
  g_autoptr (GHashTable) own = list_private_pages (project, screen);
  LsPage *first = ls_screen_get_page (screen, a);

  ls_history_begin (ls_project_get_history (project), _ ("Move Page"));
  for (guint i = 0; i < ls_list_get_length (pages); i++)
    for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
      {
        LsPage *page = ls_list_get (pages, i);
        LsScreen *shown = ls_action_get_screen (ls_page_get_action (page, trigger));

        if (shown == screen || (shown == NULL && g_hash_table_contains (own, page)))
          swap_targets (page, trigger, a, b);
      }
  ls_screen_set_page (screen, a, ls_screen_get_page (screen, b));
  ls_screen_set_page (screen, b, first);
  ls_history_end (ls_project_get_history (project));
}

static void
set_string (LsProject *project, LsPage *page, const char *string)
{
  const LsText *old = ls_page_get_text (page);
  g_autoptr (LsText) text = old != NULL ? ls_text_copy (old) : ls_text_new (NULL);

  g_free (text->string);
  text->string = g_strdup (string);
  ls_lettering_apply (project, page, text);
}

/* The switch's page; an empty switch gets one that says @string. */
static LsPage *
ensure_page (LsProject *project, LsScreen *screen, guint sw, const char *string)
{
  LsPage *page = ls_edit_get_own_page (screen, sw);

  if (page != NULL)
    return page;
  page = ls_edit_add_page (project, screen, sw);
  set_string (project, page, string);
  ls_edit_follow_text (project, page, NULL);
  return page;
}

/* Makes a page look different from its twin in whatever way the controller has. */
static void
light_up (LsProject *project, LsPage *page)
{
  const LsController *controller = ls_project_get_controller (project);
  LsLight light = ls_page_get_light (page);
  g_autoptr (LsText) text =
      ls_page_get_text (page) != NULL ? ls_text_copy (ls_page_get_text (page)) : NULL;
  g_autoptr (GPtrArray) framed = NULL;

  if (has_backlight (project))
    {
      light.color =
          ls_controller_fit_light (controller, light).color == LIT_COLOR ? 0xff0000 : LIT_COLOR;
      ls_page_set_light (page, light);
      return;
    }
  framed = ls_image_array_new ();
  for (guint i = 0; i < ls_page_get_drawing (page)->len; i++)
    {
      LsImage *frame = ls_image_copy (ls_page_get_drawing (page)->pdata[i]);
      LsRect area = ls_project_get_display (project, page)->visible;

      for (int y = 0; y < area.height; y++)
        for (int x = 0; x < area.width; x++)
          if (MIN (MIN (x, y), MIN (area.width - 1 - x, area.height - 1 - y)) < 2)
            ls_image_set_pixel (frame, area.x + x, area.y + y, LIT_COLOR);
      g_ptr_array_add (framed, frame);
    }
  ls_page_set_drawing (page, framed);
  if (text == NULL)
    return;
  text->color = LIT_COLOR;
  ls_page_set_text (page, text);
}

static LsPage *
add_lit_twin (LsProject *project, LsPage *page)
{
  LsList *pages = ls_project_get_pages (project);
  g_autoptr (LsPage) twin = ls_page_duplicate (page);
  /* Translators: names the lit page of a toggle after its other page: “Mute on”. */
  g_autofree char *name = g_strdup_printf (_ ("%s on"), ls_page_get_name (page));

  ls_object_set_name (LS_OBJECT (twin), name);
  ls_page_set_action (twin, LS_TRIGGER_PRESS, NULL);
  ls_list_insert (pages, ls_list_index_of (pages, page) + 1, twin);
  light_up (project, twin);
  return twin;
}

static void
set_press (LsPage *page, LsScreen *screen, LsPage *const *pages)
{
  g_autoptr (LsAction) action = ls_action_new (
      screen, pages, ls_action_get_extra (ls_page_get_action (page, LS_TRIGGER_PRESS)));

  ls_page_set_action (page, LS_TRIGGER_PRESS, action);
}

LsPage *
ls_edit_make_toggle (LsProject *project, LsScreen *screen, guint sw)
{
  LsPage *targets[LS_MAX_SWITCHES] = { NULL };
  LsPage *off, *on;

  ls_history_begin (ls_project_get_history (project), _ ("Make Toggle"));
  /* Translators: a legend; keep it to about five letters. */
  off = ensure_page (project, screen, sw, _ ("OFF"));
  on = add_lit_twin (project, off);
  if (ls_page_get_text (off) != NULL && g_str_equal (ls_page_get_text (off)->string, _ ("OFF")))
    {
      /* Translators: a legend; keep it to about five letters. */
      set_string (project, on, _ ("ON"));
      ls_object_set_name (LS_OBJECT (on), _ ("ON"));
    }
  targets[sw] = on;
  set_press (off, NULL, targets);
  targets[sw] = off;
  set_press (on, NULL, targets);
  ls_history_end (ls_project_get_history (project));
  return on;
}

void
ls_edit_make_radio_group (LsProject *project, LsScreen *screen, LsSwitchSet switches)
{
  LsPage *off[LS_MAX_SWITCHES] = { NULL };
  guint count = 0;

  ls_history_begin (ls_project_get_history (project), _ ("Make Radio Group"));
  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    if (ls_switch_set_has (switches, sw))
      {
        g_autofree char *number = g_strdup_printf ("%u", ++count);

        off[sw] = ensure_page (project, screen, sw, number);
      }
  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    {
      LsPage *targets[LS_MAX_SWITCHES];

      if (off[sw] == NULL)
        continue;
      memcpy (targets, off, sizeof targets);
      targets[sw] = add_lit_twin (project, off[sw]);
      set_press (off[sw], NULL, targets);
      if ((int) sw == ls_switch_set_first (switches))
        ls_screen_set_page (screen, sw, targets[sw]);
    }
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
  /* Translators: a legend; keep it to about five letters. */
  key = ensure_page (project, screen, sw, _ ("MENU"));
  submenu = ls_project_add_screen (project, ls_page_get_name (key));
  set_press (key, submenu, NULL);

  back = ls_project_add_page (project, back_name);
  /* Translators: a legend; keep it to about five letters. */
  set_string (project, back, _ ("BACK"));
  if (has_backlight (project))
    ls_page_set_light (back, LS_LIGHT_STEADY (BACK_COLOR));
  set_press (back, screen, NULL);
  ls_screen_set_page (submenu, 0, back);

  /* Otherwise the keys of either screen would stay alive in the other's gaps. */
  for (guint other = 0; other < ls_project_get_switches (project); other++)
    {
      if (other > 0)
        ls_edit_blank_switch (project, submenu, other);
      if (ls_screen_get_page (screen, other) == NULL)
        ls_edit_blank_switch (project, screen, other);
    }
  ls_history_end (ls_project_get_history (project));
  return submenu;
}
