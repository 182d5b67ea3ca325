#include "edit/ls-menu.h"

#include "edit/ls-bulk.h"

#define INDENT 4
/* No display shows lines that are further than this from the one in the bar. */
#define REACH 4

static void
free_menu (gpointer data)
{
  LsMenu *self = data;

  g_ptr_array_unref (self->lines);
  g_ptr_array_unref (self->submenus);
  g_free (self);
}

int
ls_menu_find_rocker (LsProject *project)
{
  for (guint sw = 0; sw < ls_project_get_switches (project); sw++)
    if (ls_controller_has_contact (ls_project_get_controller (project), sw, LS_CONTACT_TOP))
      return (int) sw;
  return -1;
}

/* With a @history, as it was before the open group. Never NULL. */
static const LsText *
get_text (LsPage *page, LsHistory *history)
{
  static const LsText none = { .string = (char *) "", .bar = LS_TEXT_NO_BAR };
  const GValue *former = history != NULL ? ls_history_get_former (history, page, "text") : NULL;
  const LsText *text = former != NULL ? g_value_get_boxed (former) : ls_page_get_text (page);

  return text != NULL ? text : &none;
}

/* One line may be without, as it is while the user types it anew. */
static gboolean
have_words (GPtrArray *pages)
{
  guint n_without = 0;

  for (guint i = 0; i < pages->len; i++)
    n_without += !ls_text_has_words (get_text (pages->pdata[i], NULL));
  return n_without <= 1;
}

static LsPage *
get_scrolled (LsPage *page, LsTrigger trigger, guint sw)
{
  LsAction *action = ls_page_get_action (page, trigger);

  return ls_action_get_screen (action) == NULL ? ls_action_get_page (action, sw) : NULL;
}

/* The line that @trigger leads to, if the opposite contact leads back. */
static LsPage *
get_neighbour (LsPage *page, LsTrigger trigger, guint sw)
{
  LsPage *other = get_scrolled (page, trigger, sw);
  LsTrigger opposite = trigger == LS_TRIGGER_TOP ? LS_TRIGGER_BOTTOM : LS_TRIGGER_TOP;

  return other != page && other != NULL && get_scrolled (other, opposite, sw) == page ? other
                                                                                      : NULL;
}

static gboolean
is_back (LsPage *page)
{
  return ls_menu_look_is_back (get_text (page, NULL))
         && ls_action_get_screen (ls_page_get_action (page, LS_TRIGGER_PRESS)) != NULL;
}

/* A page has one neighbour each way, so a walk either ends or comes back to where it began. */
static LsMenu *
read_menu (LsScreen *screen, guint sw)
{
  LsPage *shown = ls_screen_get_page (screen, sw), *first = shown, *page;
  g_autoptr (GPtrArray) lines = g_ptr_array_new ();
  LsMenu *self;

  while ((page = get_neighbour (first, LS_TRIGGER_TOP, sw)) != NULL && page != shown)
    first = page;
  if (page == shown)
    first = shown;
  page = first;
  do
    g_ptr_array_add (lines, page);
  while ((page = get_neighbour (page, LS_TRIGGER_BOTTOM, sw)) != NULL && page != first);
  if (lines->len < 2 || !have_words (lines))
    return NULL;

  self = g_new (LsMenu, 1);
  *self =
      (LsMenu){ screen, sw, g_ptr_array_ref (lines), g_ptr_array_new (), .wraps = page != NULL };
  if (is_back (lines->pdata[lines->len - 1]))
    self->back = g_ptr_array_steal_index (lines, lines->len - 1);
  g_ptr_array_set_size (self->submenus, (int) lines->len);
  return self;
}

LsMenu *
ls_menu_get_root (LsMenu *self)
{
  while (self->parent != NULL)
    self = self->parent;
  return self;
}

/* @owners is from each line to its menu. */
static void
adopt (LsMenu *self, GHashTable *owners)
{
  LsPage *opener =
      ls_action_get_target (ls_page_get_action (self->back, LS_TRIGGER_PRESS), self->sw);
  LsMenu *parent = g_hash_table_lookup (owners, opener);
  guint line;

  if (parent == NULL || ls_menu_get_root (parent) == self
      || ls_action_get_screen (ls_page_get_action (opener, LS_TRIGGER_PRESS)) != self->screen
      || !g_ptr_array_find (parent->lines, opener, &line))
    return;
  parent->submenus->pdata[line] = self;
  self->parent = parent;
  self->opener = opener;
}

GPtrArray *
ls_menu_list (LsProject *project)
{
  GPtrArray *menus = g_ptr_array_new_with_free_func (free_menu);
  g_autoptr (GHashTable) owners = g_hash_table_new (NULL, NULL);
  LsList *screens = ls_project_get_screens (project);
  int sw = ls_menu_find_rocker (project);

  for (guint i = 0; sw >= 0 && i < ls_list_get_length (screens); i++)
    {
      LsPage *shown = ls_screen_get_page (ls_list_get (screens, i), sw);
      LsMenu *menu = shown != NULL && !g_hash_table_contains (owners, shown)
                         ? read_menu (ls_list_get (screens, i), sw)
                         : NULL;

      if (menu == NULL)
        continue;
      g_ptr_array_add (menus, menu);
      for (guint k = 0; k < ls_menu_count_pages (menu); k++)
        g_hash_table_insert (owners, ls_menu_get_page (menu, k), menu);
    }
  for (guint i = 0; i < menus->len; i++)
    if (((LsMenu *) menus->pdata[i])->back != NULL)
      adopt (menus->pdata[i], owners);
  return menus;
}

LsMenu *
ls_menu_find (GPtrArray *menus, LsPage *page)
{
  for (guint i = 0; page != NULL && i < menus->len; i++)
    {
      LsMenu *menu = menus->pdata[i];

      if (menu->back == page || g_ptr_array_find (menu->lines, page, NULL))
        return menu;
    }
  return NULL;
}

guint
ls_menu_count_pages (const LsMenu *self)
{
  return self->lines->len + (self->back != NULL);
}

LsPage *
ls_menu_get_page (const LsMenu *self, guint index)
{
  return index < self->lines->len ? self->lines->pdata[index] : self->back;
}

char *
ls_menu_dup_words (const LsMenu *self, guint line)
{
  const LsText *text = get_text (self->lines->pdata[line], NULL);
  const char *string =
      ls_text_has_words (text) ? text->string : ls_page_get_name (self->lines->pdata[line]);

  return self->submenus->pdata[line] != NULL ? ls_menu_look_dup_words (string) : g_strdup (string);
}

typedef struct
{
  GString *text;
  guint n_lines;
  LsPage *sought;
  guint place;
} Writer;

static void
write_lines (Writer *writer, const LsMenu *menu, int depth)
{
  for (guint i = 0; i < menu->lines->len; i++)
    {
      g_autofree char *words = ls_menu_dup_words (menu, i);
      g_autofree char *line = ls_bulk_fold_lines (words);

      if (menu->lines->pdata[i] == writer->sought || (i == 0 && menu->back == writer->sought))
        writer->place = writer->n_lines;
      g_string_append_printf (writer->text, "%*s%s\n", depth * INDENT, "", line);
      writer->n_lines++;
      if (menu->submenus->pdata[i] != NULL)
        write_lines (writer, menu->submenus->pdata[i], depth + 1);
    }
}

char *
ls_menu_dup_outline (const LsMenu *self, LsPage *page, guint *place)
{
  Writer writer = { g_string_new (NULL), .sought = page };

  write_lines (&writer, self, 0);
  if (place != NULL)
    *place = page != NULL ? writer.place : 0;
  return g_string_free (writer.text, FALSE);
}

static LsMenuLook
get_look (const LsMenu *self, LsHistory *history)
{
  const GValue *name =
      history != NULL ? ls_history_get_former (history, self->screen, "name") : NULL;
  LsMenuLook look = { .texts = g_ptr_array_new (), .wraps = self->wraps };

  /* A screen's name has a number after it where two submenus are called alike. */
  if (self->opener != NULL)
    look.title = ls_menu_look_dup_words (get_text (self->opener, history)->string);
  else
    look.title =
        g_strdup (name != NULL ? g_value_get_string (name) : ls_screen_get_name (self->screen));
  for (guint i = 0; i < ls_menu_count_pages (self); i++)
    g_ptr_array_add (look.texts, (gpointer) get_text (ls_menu_get_page (self, i), history));
  return look;
}

LsMenuLook
ls_menu_get_look (const LsMenu *self)
{
  return get_look (self, NULL);
}

static gboolean
shows_a_change (const LsMenuLook *before, const LsMenuLook *after, guint line)
{
  guint count = after->texts->len;

  for (guint i = 0; i <= 2 * REACH; i++)
    {
      guint other = (line + i + (count - 1) * REACH) % count;

      if (before->texts->pdata[other] != after->texts->pdata[other])
        return TRUE;
    }
  return g_strcmp0 (before->title, after->title) != 0;
}

static void
follow_menu (LsProject *project, const LsMenu *menu)
{
  g_auto (LsMenuLook) before = get_look (menu, ls_project_get_history (project));
  g_auto (LsMenuLook) after = get_look (menu, NULL);

  for (guint i = 0; before.title != NULL && i < ls_menu_count_pages (menu); i++)
    {
      LsPage *page = ls_menu_get_page (menu, i);
      const LsDisplay *display = ls_project_get_display (project, page);
      g_autoptr (LsImage) old = NULL;
      g_autoptr (LsImage) new = NULL;

      if (!shows_a_change (&before, &after, i))
        continue;
      old = ls_menu_look_draw (&before, i, display);
      if (!ls_image_equal (old, ls_page_get_drawing (page)->pdata[0]))
        continue;
      new = ls_menu_look_draw (&after, i, display);
      if (!ls_image_equal (old, new))
        ls_page_set_drawing_frame (page, 0, new);
    }
}

void
ls_menu_follow (LsProject *project)
{
  g_autoptr (GPtrArray) menus = ls_menu_list (project);

  for (guint i = 0; i < menus->len; i++)
    follow_menu (project, menus->pdata[i]);
}
