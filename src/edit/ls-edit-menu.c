#include "edit/ls-edit-menu.h"

#include <glib/gi18n.h>

#include "base/ls-error.h"
#include "edit/ls-edit-private.h"
#include "edit/ls-edit.h"
#include "edit/ls-menu-match.h"
#include "model/ls-trigger.h"

typedef struct
{
  LsProject *project;
  guint sw;
  gboolean wraps;
  GHashTable *places;  /* from ls_menu_match() */
  GHashTable *drawn;   /* from each old page to the drawing that its line called for */
  GHashTable *unused;  /* the old pages and screens that no line has taken */
  GHashTable *repeats; /* the words that several lines have */
  GPtrArray *pages;    /* in the outline's order */
} Builder;

static gboolean
is_empty (LsPage *page)
{
  return page == NULL
         || (!ls_trigger_page_has_any (page) && ls_page_get_frames (page)->len == 1
             && ls_image_is_blank (ls_page_get_frame (page, 0)));
}

static LsMenu *
find_root (GPtrArray *menus, LsPage *page)
{
  LsMenu *menu = ls_menu_find (menus, page);

  return menu != NULL ? ls_menu_get_root (menu) : NULL;
}

char *
ls_edit_menu_dup_title (LsProject *project, LsScreen *screen, LsPage *page)
{
  g_autoptr (GPtrArray) menus = ls_menu_list (project);
  LsMenu *root = find_root (menus, page);

  if (root != NULL || is_empty (page))
    return g_strdup (ls_screen_get_name (root != NULL ? root->screen : screen));
  return ls_list_dup_free_name (ls_project_get_screens (project), _ ("Menu"));
}

static gboolean
has_back (LsProject *project, const LsMenuWish *wish, const LsMenu *root)
{
  if (root != NULL)
    return root->back != NULL;
  return !is_empty (wish->page) || wish->screen != ls_project_get_start (project);
}

static guint
count_pages (const LsMenu *menu)
{
  guint count = menu != NULL ? ls_menu_count_pages (menu) : 0;

  for (guint i = 0; menu != NULL && i < menu->lines->len; i++)
    count += count_pages (menu->submenus->pdata[i]);
  return count;
}

gboolean
ls_edit_menu_check (LsProject *project, const LsMenuWish *wish, GError **error)
{
  const LsController *controller = ls_project_get_controller (project);
  g_autoptr (GPtrArray) menus = ls_menu_list (project);
  LsMenu *root = find_root (menus, wish->page);
  guint others = ls_list_get_length (ls_project_get_pages (project)) - count_pages (root);
  guint wanted = ls_outline_count_lines (wish->outline) + ls_outline_count_branches (wish->outline)
                 + has_back (project, wish, root);
  LsScreen *own = root != NULL ? root->screen : is_empty (wish->page) ? wish->screen : NULL;
  LsScreen *namesake = ls_list_find (ls_project_get_screens (project), wish->title);

  if (ls_menu_find_rocker (project) < 0)
    return ls_error_set (error, LS_ERROR_USAGE,
                         _ ("A scrolling menu needs a rocker, and the %s has none."),
                         controller->name);
  if (wish->outline->children->len < 2)
    return ls_error_set (error, LS_ERROR_USAGE,
                         _ ("Write at least two lines that are not indented."));
  if (*wish->title == '\0' || (namesake != NULL && namesake != own))
    return ls_error_set (error, LS_ERROR_USAGE, _ ("Give the menu a title that no screen has."));
  if (others + wanted > controller->max_address)
    return ls_error_set (
        error, LS_ERROR_LIMIT,
        _ ("The menu needs %u addresses, and the %s has %u left. Shorten the list."), wanted,
        controller->name, controller->max_address - MIN (others, controller->max_address));
  return TRUE;
}

static char *
dup_string (const LsOutline *line)
{
  return ls_menu_look_dup_string (line->text,
                                  line->children->len > 0 ? LS_LINE_SUBMENU : LS_LINE_CHOICE);
}

static char *
dup_back_string (void)
{
  /* Translators: the line of a scrolling menu that leaves it. */
  return ls_menu_look_dup_string (C_ ("menu line", "Back"), LS_LINE_BACK);
}

/* The menu that has the last line written at or before @source, and that line's index. */
static const LsOutline *
find_line (const LsOutline *menu, guint source, guint *index)
{
  const LsOutline *line = menu->children->pdata[0];

  *index = 0;
  for (guint i = 1; i < menu->children->len; i++)
    {
      const LsOutline *other = menu->children->pdata[i];

      if (other->source <= source && other->source > line->source)
        {
          line = other;
          *index = i;
        }
    }
  if (line->children->len > 0 && ((LsOutline *) line->children->pdata[0])->source <= source)
    return find_line (line, source, index);
  return menu;
}

LsImage *
ls_edit_menu_preview (LsProject *project, const LsMenuWish *wish, guint source)
{
  const LsDisplay *display =
      ls_project_get_switch_display (project, MAX (ls_menu_find_rocker (project), 0));
  g_autoptr (GPtrArray) menus = ls_menu_list (project);
  guint index;
  const LsOutline *menu = find_line (wish->outline, source, &index);
  g_auto (LsMenuLook) look = { g_strdup (menu->text != NULL ? menu->text : wish->title),
                               g_ptr_array_new_with_free_func ((GDestroyNotify) ls_text_free),
                               wish->wraps };
  gboolean ends_in_back =
      menu->text != NULL || has_back (project, wish, find_root (menus, wish->page));
  g_autoptr (LsImage) drawing = NULL;

  for (guint i = 0; i < menu->children->len + ends_in_back; i++)
    {
      g_autofree char *string =
          i < menu->children->len ? dup_string (menu->children->pdata[i]) : dup_back_string ();

      g_ptr_array_add (look.texts, i == index ? ls_menu_look_new_text (project, display, string)
                                              : ls_text_new (string));
    }
  drawing = ls_menu_look_draw (&look, index, display);
  return ls_text_compose (look.texts->pdata[index], drawing);
}

static void
note_old (Builder *self, const LsMenu *menu)
{
  g_auto (LsMenuLook) look = ls_menu_get_look (menu);

  for (guint i = 0; i < ls_menu_count_pages (menu); i++)
    {
      LsPage *page = ls_menu_get_page (menu, i);

      g_hash_table_add (self->unused, page);
      g_hash_table_insert (
          self->drawn, page,
          ls_menu_look_draw (&look, i, ls_project_get_display (self->project, page)));
    }
  if (menu->parent != NULL)
    g_hash_table_add (self->unused, menu->screen);
  for (guint i = 0; i < menu->lines->len; i++)
    if (menu->submenus->pdata[i] != NULL)
      note_old (self, menu->submenus->pdata[i]);
}

static void
note_repeats (Builder *self, const LsOutline *menu, GHashTable *seen)
{
  for (guint i = 0; i < menu->children->len; i++)
    {
      const LsOutline *line = menu->children->pdata[i];

      if (!g_hash_table_add (seen, line->text))
        g_hash_table_add (self->repeats, line->text);
      note_repeats (self, line, seen);
    }
}

static char *
dup_name (const char *words)
{
  return g_strdelimit (g_strdup (words), "\n", ' ');
}

static void
set_string (Builder *self, LsPage *page, const char *string)
{
  g_autoptr (LsText) text = NULL;

  if (g_str_equal (ls_edit_get_string (page), string))
    return;
  text =
      ls_menu_look_new_text (self->project, ls_project_get_display (self->project, page), string);
  ls_page_set_text (page, text);
}

/* Has @trigger show @screen with @target on the rocker. Either may be NULL. */
static void
lead (Builder *self, LsPage *page, LsTrigger trigger, LsScreen *screen, LsPage *target)
{
  LsAction *old = ls_page_get_action (page, trigger);
  g_autoptr (LsAction) half = NULL;
  g_autoptr (LsAction) action = NULL;

  if (ls_action_get_screen (old) == screen && ls_action_get_page (old, self->sw) == target)
    return;
  half = ls_action_with_screen (old, screen);
  action = ls_action_with_page (half, self->sw, target);
  ls_page_set_action (page, trigger, action);
}

static LsPage *
add_back (Builder *self, LsScreen *own)
{
  /* Translators: names the page of a menu's Back line after the menu: “Audio back”. */
  g_autofree char *name = g_strdup_printf (_ ("%s back"), ls_screen_get_name (own));
  g_autofree char *string = dup_back_string ();
  LsPage *page = ls_project_add_page_for (self->project, name, self->sw);

  set_string (self, page, string);
  return page;
}

/* A host hears the page's name, so "On" under "Fan" is "Fan On" where there is another "On". */
static LsPage *
add_line (Builder *self, const LsOutline *line, LsPage *opener)
{
  g_autofree char *own = dup_name (line->text);
  g_autofree char *name = opener != NULL && g_hash_table_contains (self->repeats, line->text)
                              ? g_strjoin (" ", ls_page_get_name (opener), own, NULL)
                              : g_strdup (own);

  return ls_project_add_page_for (self->project, name, self->sw);
}

static LsPage *
keep_line (Builder *self, const LsOutline *line, const LsMenuPlace *place)
{
  LsPage *page = place->menu->lines->pdata[place->line];
  const LsMenu *submenu = place->menu->submenus->pdata[place->line];
  g_autofree char *words = ls_menu_dup_words (place->menu, place->line);
  g_autofree char *old_name = dup_name (words), *name = dup_name (line->text);

  g_hash_table_remove (self->unused, page);
  ls_edit_rename_automatic (page, old_name, name);
  if (submenu != NULL && line->children->len > 0)
    ls_edit_rename_automatic (submenu->screen, old_name, name);
  else if (submenu != NULL)
    ls_page_set_action (page, LS_TRIGGER_PRESS, NULL);
  return page;
}

/* What the user has drawn stays wherever the line and its neighbours are as they were. */
static void
draw_pages (Builder *self, GPtrArray *pages, const char *title)
{
  g_auto (LsMenuLook) look = { g_strdup (title), g_ptr_array_new (), self->wraps };

  for (guint i = 0; i < pages->len; i++)
    g_ptr_array_add (look.texts, (gpointer) ls_page_get_text (pages->pdata[i]));
  for (guint i = 0; i < pages->len; i++)
    {
      g_autoptr (LsImage) image =
          ls_menu_look_draw (&look, i, ls_project_get_display (self->project, pages->pdata[i]));
      LsImage *old = g_hash_table_lookup (self->drawn, pages->pdata[i]);

      if (old == NULL || !ls_image_equal (old, image)
          || ls_image_is_blank (ls_page_get_drawing (pages->pdata[i])->pdata[0]))
        ls_page_set_drawing_frame (pages->pdata[i], 0, image);
    }
}

static void
chain (Builder *self, GPtrArray *pages)
{
  for (guint i = 0, count = pages->len; i < count; i++)
    {
      lead (self, pages->pdata[i], LS_TRIGGER_TOP, NULL,
            i > 0 || self->wraps ? pages->pdata[(i + count - 1) % count] : NULL);
      lead (self, pages->pdata[i], LS_TRIGGER_BOTTOM, NULL,
            i + 1 < count || self->wraps ? pages->pdata[(i + 1) % count] : NULL);
    }
}

/* @opener is NULL for the whole menu, and @back where it has no way out. */
static void
build_menu (Builder *self, const LsOutline *menu, LsScreen *screen, LsPage *opener, LsPage *back)
{
  g_autoptr (GPtrArray) pages = g_ptr_array_new ();

  for (guint i = 0; i < menu->children->len; i++)
    {
      const LsOutline *line = menu->children->pdata[i];
      const LsMenuPlace *place = g_hash_table_lookup (self->places, line);
      const LsMenu *old = place != NULL ? place->menu->submenus->pdata[place->line] : NULL;
      LsPage *page = place != NULL ? keep_line (self, line, place) : add_line (self, line, opener);
      g_autofree char *string = dup_string (line);

      set_string (self, page, string);
      g_ptr_array_add (pages, page);
      g_ptr_array_add (self->pages, page);
      if (line->children->len == 0)
        continue;

      LsScreen *submenu = old != NULL
                              ? old->screen
                              : ls_project_add_screen (self->project, ls_page_get_name (page));
      LsPage *way_out = old != NULL ? old->back : add_back (self, submenu);

      lead (self, page, LS_TRIGGER_PRESS, submenu, NULL);
      lead (self, way_out, LS_TRIGGER_PRESS, screen, page);
      build_menu (self, line, submenu, page, way_out);
    }
  g_hash_table_remove (self->unused, screen);
  if (back != NULL)
    {
      g_hash_table_remove (self->unused, back);
      g_ptr_array_add (pages, back);
      g_ptr_array_add (self->pages, back);
    }
  if (ls_screen_get_page (screen, self->sw) != pages->pdata[0])
    ls_screen_set_page (screen, self->sw, pages->pdata[0]);
  chain (self, pages);
  draw_pages (self, pages, menu->text != NULL ? menu->text : ls_screen_get_name (screen));
}

/* To the first page that shows @screen, or else to the start. */
static void
lead_out_of (Builder *self, LsPage *back, LsScreen *screen)
{
  g_autoptr (GPtrArray) referrers = ls_project_find_referrers (self->project, screen);
  LsScreen *from = ls_project_get_start (self->project);

  for (guint i = 0; i < referrers->len; i++)
    if (LS_IS_PAGE (referrers->pdata[i])
        && ls_edit_locate (self->project, referrers->pdata[i], &from, -1) == (int) self->sw)
      {
        lead (self, back, LS_TRIGGER_PRESS, from, referrers->pdata[i]);
        return;
      }
  lead (self, back, LS_TRIGGER_PRESS, ls_project_get_start (self->project), NULL);
}

static LsScreen *
build_new (Builder *self, const LsMenuWish *wish)
{
  gboolean is_opened = !is_empty (wish->page);
  LsScreen *screen = is_opened ? ls_project_add_screen (self->project, wish->title) : wish->screen;
  LsPage *replaced = ls_screen_get_page (screen, self->sw), *back = NULL;

  ls_object_set_name (LS_OBJECT (screen), wish->title);
  if (has_back (self->project, wish, NULL))
    back = add_back (self, screen);
  if (is_opened)
    {
      lead (self, wish->page, LS_TRIGGER_PRESS, screen, NULL);
      lead (self, back, LS_TRIGGER_PRESS, wish->screen, wish->page);
    }
  else if (back != NULL)
    lead_out_of (self, back, screen);
  build_menu (self, wish->outline, screen, NULL, back);
  if (replaced != NULL && is_empty (replaced))
    ls_edit_drop_unused (self->project, replaced);
  return screen;
}

static void
remove_unused (Builder *self)
{
  GHashTableIter iter;
  gpointer object;

  g_hash_table_iter_init (&iter, self->unused);
  while (g_hash_table_iter_next (&iter, &object, NULL))
    if (LS_IS_PAGE (object))
      ls_project_remove_page (self->project, object);
    else
      ls_project_remove_screen (self->project, object);
}

/* The list of pages reads like the outline, from where the menu's first page stood. */
static void
sort_pages (Builder *self)
{
  LsList *list = ls_project_get_pages (self->project);
  guint first = G_MAXUINT;

  for (guint i = 0; i < self->pages->len; i++)
    first = MIN (first, (guint) ls_list_index_of (list, self->pages->pdata[i]));
  for (guint i = 0; i < self->pages->len; i++)
    if (ls_list_get (list, first + i) != self->pages->pdata[i])
      ls_list_move (list, self->pages->pdata[i], first + i);
}

LsScreen *
ls_edit_menu_apply (LsProject *project, const LsMenuWish *wish, GError **error)
{
  if (!ls_edit_menu_check (project, wish, error))
    return NULL;

  g_autoptr (GPtrArray) menus = ls_menu_list (project);
  LsMenu *root = find_root (menus, wish->page);
  g_autoptr (GHashTable) places = ls_menu_match (root, wish->outline);
  g_autoptr (GHashTable) drawn = g_hash_table_new_full (NULL, NULL, NULL, g_object_unref);
  g_autoptr (GHashTable) unused = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) repeats = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GPtrArray) pages = g_ptr_array_new ();
  Builder self = {
    project, ls_menu_find_rocker (project), wish->wraps, places, drawn, unused, repeats, pages
  };
  LsHistory *history = ls_project_get_history (project);
  LsScreen *screen = root != NULL ? root->screen : NULL;

  ls_history_begin (history, root != NULL ? _ ("Edit Scrolling Menu") : _ ("Make Scrolling Menu"));
  ls_history_mark_complete (history);
  note_repeats (&self, wish->outline, seen);
  if (root != NULL)
    {
      note_old (&self, root);
      ls_object_set_name (LS_OBJECT (screen), wish->title);
      build_menu (&self, wish->outline, screen, NULL, root->back);
    }
  else
    screen = build_new (&self, wish);
  remove_unused (&self);
  sort_pages (&self);
  ls_history_end (history);
  return screen;
}
