#include <glib/gi18n.h>

#include "app/design/ls-design-actions-private.h"
#include "app/shell/ls-ui.h"
#include "app/shell/ls-window.h"
#include "edit/ls-clipping.h"
#include "edit/ls-edit.h"
#include "edit/ls-key.h"
#include "edit/ls-menu.h"

#define MAX_NAMED_REFERRERS 3

static LsSelection
get_selection (LsDesignView *self)
{
  LsDocument *document = ls_design_part_get_document (self);

  return (LsSelection){ self,
                        document,
                        ls_document_get_project (document),
                        ls_document_get_screen (document),
                        ls_document_get_selected_pages (document),
                        ls_document_get_switch (document),
                        ls_panel_view_get_switches (self->panel) };
}

static void
focus_panel (const LsSelection *at)
{
  ls_panel_view_focus_switch (at->view->panel);
}
static void
search (const LsSelection *at)
{
  ls_sidebar_start_search (at->view->sidebar);
}

static void
make_submenu (const LsSelection *at)
{
  ls_document_select_screen (at->document, ls_edit_make_submenu (at->project, at->screen, at->sw));
  ls_document_select_switch (at->document, 1);
  focus_panel (at);
}

static void
follow (const LsSelection *at)
{
  LsPage *page = ls_document_get_page (at->document);
  LsAction *press = page != NULL ? ls_page_get_action (page, LS_TRIGGER_PRESS) : NULL;

  if (ls_action_get_screen (press) != NULL)
    ls_document_select_screen (at->document, ls_action_get_screen (press));
  else if (ls_action_get_page (press, at->sw) != NULL)
    ls_document_select_page (at->document, ls_action_get_page (press, at->sw));
  else
    ls_inspector_start_typing (at->view->inspector, NULL);
}

static void
add_page (const LsSelection *at)
{
  gboolean on_empty = at->sw >= 0 && ls_edit_get_own_page (at->screen, at->sw) == NULL;

  ls_document_select_page (
      at->document, ls_edit_add_page (at->project, on_empty ? at->screen : NULL, MAX (at->sw, 0)));
  ls_inspector_start_typing (at->view->inspector, NULL);
}

static void
empty_switches (const LsSelection *at, gboolean leaves_gap)
{
  LsSwitchSet deleted;

  ls_history_begin (ls_project_get_history (at->project), _ ("Clear Switch"));
  deleted = ls_design_actions_remove_keys (at, at->switches);
  LS_FOR_EACH_SWITCH (sw, at->switches)
    if (leaves_gap)
      ls_screen_set_page (at->screen, sw, NULL);
    else
      ls_edit_clear_switch (at->project, at->screen, sw);
  ls_history_end (ls_project_get_history (at->project));
  if (deleted != 0)
    ls_design_actions_say_keys_deleted (at);
  ls_document_select_switch (at->document, at->sw);
}

static void
leave_unchanged (const LsSelection *at)
{
  empty_switches (at, TRUE);
}
static void
clear_switches (const LsSelection *at)
{
  empty_switches (at, FALSE);
}

static LsProject *
clip_pages (const LsSelection *at)
{
  g_autoptr (GPtrArray) pages = ls_design_actions_list_whole_keys (at);

  return ls_clipping_new_for_pages (at->project, pages, at->screen);
}

static void
copy_pages (const LsSelection *at)
{
  ls_design_view_copy (at->view, clip_pages (at));
}
static void
copy_screen (const LsSelection *at)
{
  ls_design_view_copy (at->view, ls_clipping_new_for_screen (at->project, at->screen));
}
static void
paste (const LsSelection *at)
{
  ls_design_view_paste (at->view);
}

static void
duplicate_pages (const LsSelection *at)
{
  ls_design_view_insert (at->view, clip_pages (at), LS_PASTE_WHERE_FREE, _ ("Duplicate"));
}

static void
duplicate_screen (const LsSelection *at)
{
  ls_design_view_insert (at->view, ls_clipping_new_for_screen (at->project, at->screen),
                         LS_PASTE_WHERE_FREE, _ ("Duplicate"));
}

static char *
describe_referrer (gpointer referrer)
{
  const char *name = ls_object_get_name (referrer);

  if (LS_IS_SCREEN (referrer))
    return g_strdup_printf (_ ("screen “%s”"), name);
  return g_strdup_printf (LS_IS_PAGE (referrer) ? _ ("page “%s”") : _ ("scenario “%s”"), name);
}

static char *
describe_deletion (GPtrArray *doomed, GPtrArray *referrers)
{
  guint named = MIN (referrers->len, MAX_NAMED_REFERRERS);
  g_autoptr (GString) users = g_string_new (NULL);
  g_autofree char *deleted =
      doomed->len == 1
          ? g_strdup_printf (_ ("Deleted “%s”."), ls_object_get_name (doomed->pdata[0]))
          : g_strdup_printf (ngettext ("Deleted %u page.", "Deleted %u pages.", doomed->len),
                             doomed->len);

  if (referrers->len == 0)
    return g_steal_pointer (&deleted);
  for (guint i = 0; i < named; i++)
    {
      g_autofree char *user = describe_referrer (referrers->pdata[i]);

      g_string_append_printf (users, "%s%s", i > 0 ? ", " : "", user);
    }
  if (referrers->len > named)
    g_string_append_printf (users, " (+%u)", referrers->len - named);
  /* Translators: the first %s is “Deleted …”, the second a list of pages and screens. */
  return g_strdup_printf (_ ("%s Links removed from: %s"), deleted, users->str);
}

/* Gives the words that say so. */
static char *
delete_objects (const LsSelection *at, GPtrArray *doomed, const char *label)
{
  g_autoptr (GPtrArray) referrers = g_ptr_array_new ();

  ls_history_begin (ls_project_get_history (at->project), label);
  for (guint i = 0; i < doomed->len; i++)
    {
      g_autoptr (GPtrArray) own = ls_project_find_referrers (at->project, doomed->pdata[i]);

      for (guint j = 0; j < own->len; j++)
        if (!g_ptr_array_find (doomed, own->pdata[j], NULL)
            && !g_ptr_array_find (referrers, own->pdata[j], NULL))
          g_ptr_array_add (referrers, own->pdata[j]);
      if (LS_IS_PAGE (doomed->pdata[i]))
        ls_project_remove_page (at->project, doomed->pdata[i]);
      else
        ls_project_remove_screen (at->project, doomed->pdata[i]);
    }
  ls_history_end (ls_project_get_history (at->project));
  return describe_deletion (doomed, referrers);
}

/* A page that stands for a key on the screen takes the key with it. */
static void
delete_listed (const LsSelection *at, GPtrArray *pages)
{
  g_autoptr (GPtrArray) doomed = g_ptr_array_new ();
  g_autofree char *message = NULL;
  LsSwitchSet switches = 0;

  for (guint i = 0; i < pages->len; i++)
    if (ls_screen_find_page (at->screen, pages->pdata[i]) >= 0)
      switches |= ls_switch_set_of (ls_screen_find_page (at->screen, pages->pdata[i]));
  ls_history_begin (ls_project_get_history (at->project), _ ("Delete Page"));
  switches &= ~ls_design_actions_remove_keys (at, switches);
  LS_FOR_EACH_SWITCH (sw, switches)
    g_ptr_array_add (doomed, ls_screen_get_page (at->screen, sw));
  for (guint i = 0; i < pages->len; i++)
    if (ls_list_index_of (ls_project_get_pages (at->project), pages->pdata[i]) >= 0
        && !g_ptr_array_find (doomed, pages->pdata[i], NULL))
      g_ptr_array_add (doomed, pages->pdata[i]);
  if (doomed->len > 0)
    message = delete_objects (at, doomed, NULL);
  ls_history_end (ls_project_get_history (at->project));
  if (message != NULL)
    ls_window_toast_undoable (GTK_WIDGET (at->view), message);
  else
    ls_design_actions_say_keys_deleted (at);
}

static void
delete_pages (const LsSelection *at)
{
  delete_listed (at, at->pages);
}

static void
cut_pages (const LsSelection *at)
{
  g_autoptr (GPtrArray) pages = ls_design_actions_list_whole_keys (at);

  copy_pages (at);
  delete_listed (at, pages);
}

static void
delete_screen (const LsSelection *at)
{
  g_autoptr (GPtrArray) doomed = g_ptr_array_new ();
  g_autofree char *message = NULL;

  g_ptr_array_add (doomed, at->screen);
  message = delete_objects (at, doomed, _ ("Delete Screen"));
  ls_window_toast_undoable (GTK_WIDGET (at->view), message);
}

static void
add_screen (const LsSelection *at)
{
  /* Translators: the name of a new screen. */
  ls_document_select_screen (at->document, ls_project_add_screen (at->project, _ ("Screen")));
  focus_panel (at);
}

static void
on_screen_named (GtkWidget *widget, const char *name)
{
  LsDocument *document = ls_design_part_get_document (widget);

  ls_history_begin (ls_document_get_history (document), _ ("Rename Screen"));
  ls_object_set_name (LS_OBJECT (ls_document_get_screen (document)), name);
  ls_history_end (ls_document_get_history (document));
}

static void
rename_screen (const LsSelection *at)
{
  ls_ui_ask_text (GTK_WIDGET (at->view), _ ("Rename Screen"), _ ("_Rename"),
                  ls_screen_get_name (at->screen), on_screen_named);
}
static void
set_start (const LsSelection *at)
{
  ls_project_set_start (at->project, at->screen);
}

static guint
get_neighbour (const LsSelection *at, int step)
{
  LsList *screens = ls_project_get_screens (at->project);

  return CLAMP (ls_list_index_of (screens, at->screen) + step, 0,
                (int) ls_list_get_length (screens) - 1);
}

static void
next_screen (const LsSelection *at)
{
  ls_document_select_screen (
      at->document, ls_list_get (ls_project_get_screens (at->project), get_neighbour (at, 1)));
}
static void
previous_screen (const LsSelection *at)
{
  ls_document_select_screen (
      at->document, ls_list_get (ls_project_get_screens (at->project), get_neighbour (at, -1)));
}
static void
raise_screen (const LsSelection *at)
{
  ls_list_move (ls_project_get_screens (at->project), at->screen, get_neighbour (at, -1));
}
static void
lower_screen (const LsSelection *at)
{
  ls_list_move (ls_project_get_screens (at->project), at->screen, get_neighbour (at, 1));
}

static const LsDesignCommand commands[] = {
  { "focus-panel", focus_panel, LS_WHEN_ALWAYS },
  { "search", search, LS_WHEN_ALWAYS },
  { "follow", follow, LS_WHEN_SWITCH },
  { "make-submenu", make_submenu, LS_WHEN_SWITCH, N_ ("Make Submenu") },
  { "clear", clear_switches, LS_WHEN_SWITCH },
  { "leave", leave_unchanged, LS_WHEN_SWITCH },
  { "add-page", add_page, LS_WHEN_ALWAYS },
  { "copy", copy_pages, LS_WHEN_PAGES },
  { "cut", cut_pages, LS_WHEN_PAGES },
  { "paste", paste, LS_WHEN_ALWAYS },
  { "duplicate", duplicate_pages, LS_WHEN_PAGES },
  { "delete", delete_pages, LS_WHEN_PAGES },
  { "add-screen", add_screen, LS_WHEN_ALWAYS, N_ ("Add Screen") },
  { "rename-screen", rename_screen, LS_WHEN_ALWAYS },
  { "set-start", set_start, LS_WHEN_OFF_START, N_ ("Set Start Screen") },
  { "copy-screen", copy_screen, LS_WHEN_ALWAYS },
  { "duplicate-screen", duplicate_screen, LS_WHEN_ALWAYS },
  { "delete-screen", delete_screen, LS_WHEN_OTHER_SCREENS },
  { "raise-screen", raise_screen, LS_WHEN_OTHER_SCREENS, N_ ("Move Screen") },
  { "lower-screen", lower_screen, LS_WHEN_OTHER_SCREENS, N_ ("Move Screen") },
  { "next-screen", next_screen, LS_WHEN_ALWAYS },
  { "previous-screen", previous_screen, LS_WHEN_ALWAYS },
  { NULL },
};

static void
on_activate (GSimpleAction *action, GVariant *parameter, LsDesignView *self)
{
  const LsDesignCommand *command = g_object_get_data (G_OBJECT (action), "command");
  LsSelection at = get_selection (self);

  if (command->label != NULL)
    ls_history_begin (ls_project_get_history (at.project), _ (command->label));
  command->run (&at);
  if (command->label != NULL)
    ls_history_end (ls_project_get_history (at.project));
}

static const LsDesignCommand *const tables[] = { commands, ls_design_actions_for_keys };

void
ls_design_view_add_actions (LsDesignView *self)
{
  self->actions = g_simple_action_group_new ();
  for (guint i = 0; i < G_N_ELEMENTS (tables); i++)
    for (const LsDesignCommand *command = tables[i]; command->name != NULL; command++)
      {
        g_autoptr (GSimpleAction) action = g_simple_action_new (command->name, NULL);

        g_object_set_data (G_OBJECT (action), "command", (gpointer) command);
        g_signal_connect (action, "activate", G_CALLBACK (on_activate), self);
        g_action_map_add_action (G_ACTION_MAP (self->actions), G_ACTION (action));
      }
  gtk_widget_insert_action_group (GTK_WIDGET (self), "design", G_ACTION_GROUP (self->actions));
}

void
ls_design_view_update_actions (LsDesignView *self)
{
  LsSelection at = get_selection (self);
  g_autoptr (LsKey) key = at.sw >= 0 ? ls_key_find (at.project, at.screen, at.sw) : NULL;
  const gboolean holds[] = {
    [LS_WHEN_ALWAYS] = TRUE,
    [LS_WHEN_SWITCH] = at.sw >= 0,
    [LS_WHEN_KEY] = key != NULL,
    [LS_WHEN_ROCKER] = ls_menu_find_rocker (at.project) >= 0,
    [LS_WHEN_PAGES] = at.pages->len > 0,
    [LS_WHEN_OTHER_SCREENS] = ls_list_get_length (ls_project_get_screens (at.project)) > 1,
    [LS_WHEN_OFF_START] = at.screen != ls_project_get_start (at.project),
  };

  for (guint i = 0; i < G_N_ELEMENTS (tables); i++)
    for (const LsDesignCommand *command = tables[i]; command->name != NULL; command++)
      g_simple_action_set_enabled (G_SIMPLE_ACTION (g_action_map_lookup_action (
                                       G_ACTION_MAP (self->actions), command->name)),
                                   holds[command->when]);
}
