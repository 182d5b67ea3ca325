#include <glib/gi18n.h>

#include "app/design/ls-design-view-private.h"
#include "app/shell/ls-ui.h"
#include "app/shell/ls-window.h"
#include "edit/ls-clipping.h"
#include "edit/ls-edit.h"

#define MAX_NAMED_REFERRERS 3

/* What the commands work on. */
typedef struct
{
  LsDesignView *view;
  LsDocument *document;
  LsProject *project;
  LsScreen *screen;
  GPtrArray *pages;
  int sw;
  LsSwitchSet switches;
} Selection;

typedef enum
{
  ALWAYS,
  WITH_SWITCH,
  WITH_PAGES,
  WITH_OTHER_SCREENS,
  OFF_START
} Condition;

typedef struct
{
  const char *name;
  void (*run) (const Selection *at);
  Condition when;
  const char *label; /* of the undo step that it is run in, if it edits */
} Command;

static Selection
get_selection (LsDesignView *self)
{
  LsDocument *document = ls_design_part_get_document (self);

  return (Selection){ self,
                      document,
                      ls_document_get_project (document),
                      ls_document_get_screen (document),
                      ls_document_get_selected_pages (document),
                      ls_document_get_switch (document),
                      ls_panel_view_get_switches (self->panel) };
}

static void
focus_panel (const Selection *at)
{
  ls_panel_view_focus_switch (at->view->panel);
}
static void
search (const Selection *at)
{
  ls_sidebar_start_search (at->view->sidebar);
}

static void
make_toggle (const Selection *at)
{
  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    if (ls_switch_set_has (at->switches, sw))
      ls_edit_make_toggle (at->project, at->screen, sw);
  focus_panel (at);
}

static void
make_radio_group (const Selection *at)
{
  if ((at->switches & (at->switches - 1)) == 0)
    {
      ls_window_toast (GTK_WIDGET (at->view),
                       _ ("Select the group’s switches first, with Ctrl or Shift held"));
      return;
    }
  ls_edit_make_radio_group (at->project, at->screen, at->switches);
  ls_document_select_switch (at->document, at->sw);
  focus_panel (at);
}

static void
make_submenu (const Selection *at)
{
  ls_document_select_screen (at->document, ls_edit_make_submenu (at->project, at->screen, at->sw));
  ls_document_select_switch (at->document, 1);
  focus_panel (at);
}

static void
follow (const Selection *at)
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
add_page (const Selection *at)
{
  gboolean on_empty = at->sw >= 0 && ls_edit_get_own_page (at->screen, at->sw) == NULL;

  ls_document_select_page (
      at->document, ls_edit_add_page (at->project, on_empty ? at->screen : NULL, MAX (at->sw, 0)));
  ls_inspector_start_typing (at->view->inspector, NULL);
}

static void
set_switches (const Selection *at, LsPage *page)
{
  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    if (ls_switch_set_has (at->switches, sw))
      ls_screen_set_page (at->screen, sw, page);
  ls_document_select_switch (at->document, at->sw);
}

static void
leave_unchanged (const Selection *at)
{
  set_switches (at, NULL);
}

/* Where there is only one screen, a gap is as dark as the blank page and needs no address. */
static void
clear_switches (const Selection *at)
{
  set_switches (at, ls_list_get_length (ls_project_get_screens (at->project)) > 1
                        ? ls_edit_ensure_blank (at->project)
                        : NULL);
}

static void
copy_pages (const Selection *at)
{
  ls_design_view_copy (at->view, ls_clipping_new_for_pages (at->project, at->pages, at->screen));
}
static void
copy_screen (const Selection *at)
{
  ls_design_view_copy (at->view, ls_clipping_new_for_screen (at->project, at->screen));
}
static void
paste (const Selection *at)
{
  ls_design_view_paste (at->view);
}

static void
duplicate_pages (const Selection *at)
{
  ls_design_view_insert (at->view, ls_clipping_new_for_pages (at->project, at->pages, at->screen),
                         LS_PASTE_WHERE_FREE, _ ("Duplicate"));
}

static void
duplicate_screen (const Selection *at)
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

static void
delete_objects (const Selection *at, GPtrArray *doomed, const char *label)
{
  g_autoptr (GPtrArray) referrers = g_ptr_array_new ();
  g_autofree char *message = NULL;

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
  message = describe_deletion (doomed, referrers);
  ls_window_toast_undoable (GTK_WIDGET (at->view), message);
}

static void
delete_pages (const Selection *at)
{
  g_autoptr (GPtrArray) doomed = g_ptr_array_new ();

  for (guint i = 0; i < at->pages->len; i++)
    if (!g_ptr_array_find (doomed, at->pages->pdata[i], NULL))
      g_ptr_array_add (doomed, at->pages->pdata[i]);
  delete_objects (at, doomed, _ ("Delete Page"));
}

static void
cut_pages (const Selection *at)
{
  copy_pages (at);
  delete_pages (at);
}

static void
delete_screen (const Selection *at)
{
  g_autoptr (GPtrArray) doomed = g_ptr_array_new ();

  g_ptr_array_add (doomed, at->screen);
  delete_objects (at, doomed, _ ("Delete Screen"));
}

static void
add_screen (const Selection *at)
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
rename_screen (const Selection *at)
{
  ls_ui_ask_text (GTK_WIDGET (at->view), _ ("Rename Screen"), _ ("_Rename"),
                  ls_screen_get_name (at->screen), on_screen_named);
}
static void
set_start (const Selection *at)
{
  ls_project_set_start (at->project, at->screen);
}

static guint
get_neighbour (const Selection *at, int step)
{
  LsList *screens = ls_project_get_screens (at->project);

  return CLAMP (ls_list_index_of (screens, at->screen) + step, 0,
                (int) ls_list_get_length (screens) - 1);
}

static void
next_screen (const Selection *at)
{
  ls_document_select_screen (
      at->document, ls_list_get (ls_project_get_screens (at->project), get_neighbour (at, 1)));
}
static void
previous_screen (const Selection *at)
{
  ls_document_select_screen (
      at->document, ls_list_get (ls_project_get_screens (at->project), get_neighbour (at, -1)));
}
static void
raise_screen (const Selection *at)
{
  ls_list_move (ls_project_get_screens (at->project), at->screen, get_neighbour (at, -1));
}
static void
lower_screen (const Selection *at)
{
  ls_list_move (ls_project_get_screens (at->project), at->screen, get_neighbour (at, 1));
}

static const Command commands[] = {
  { "focus-panel", focus_panel, ALWAYS },
  { "search", search, ALWAYS },
  { "follow", follow, WITH_SWITCH },
  { "make-toggle", make_toggle, WITH_SWITCH, N_ ("Make Toggle") },
  { "make-radio-group", make_radio_group, WITH_SWITCH, N_ ("Make Radio Group") },
  { "make-submenu", make_submenu, WITH_SWITCH, N_ ("Make Submenu") },
  { "clear", clear_switches, WITH_SWITCH, N_ ("Clear Switch") },
  { "leave", leave_unchanged, WITH_SWITCH, N_ ("Clear Switch") },
  { "add-page", add_page, ALWAYS },
  { "copy", copy_pages, WITH_PAGES },
  { "cut", cut_pages, WITH_PAGES },
  { "paste", paste, ALWAYS },
  { "duplicate", duplicate_pages, WITH_PAGES },
  { "delete", delete_pages, WITH_PAGES },
  { "add-screen", add_screen, ALWAYS, N_ ("Add Screen") },
  { "rename-screen", rename_screen, ALWAYS },
  { "set-start", set_start, OFF_START, N_ ("Set Start Screen") },
  { "copy-screen", copy_screen, ALWAYS },
  { "duplicate-screen", duplicate_screen, ALWAYS },
  { "delete-screen", delete_screen, WITH_OTHER_SCREENS },
  { "raise-screen", raise_screen, WITH_OTHER_SCREENS, N_ ("Move Screen") },
  { "lower-screen", lower_screen, WITH_OTHER_SCREENS, N_ ("Move Screen") },
  { "next-screen", next_screen, ALWAYS },
  { "previous-screen", previous_screen, ALWAYS },
};

static void
on_activate (GSimpleAction *action, GVariant *parameter, LsDesignView *self)
{
  const Command *command = g_object_get_data (G_OBJECT (action), "command");
  Selection at = get_selection (self);

  if (command->label != NULL)
    ls_history_begin (ls_project_get_history (at.project), _ (command->label));
  command->run (&at);
  if (command->label != NULL)
    ls_history_end (ls_project_get_history (at.project));
}

void
ls_design_view_add_actions (LsDesignView *self)
{
  self->actions = g_simple_action_group_new ();
  for (guint i = 0; i < G_N_ELEMENTS (commands); i++)
    {
      g_autoptr (GSimpleAction) action = g_simple_action_new (commands[i].name, NULL);

      g_object_set_data (G_OBJECT (action), "command", (gpointer) &commands[i]);
      g_signal_connect (action, "activate", G_CALLBACK (on_activate), self);
      g_action_map_add_action (G_ACTION_MAP (self->actions), G_ACTION (action));
    }
  gtk_widget_insert_action_group (GTK_WIDGET (self), "design", G_ACTION_GROUP (self->actions));
}

void
ls_design_view_update_actions (LsDesignView *self)
{
  Selection at = get_selection (self);
  const gboolean holds[] = {
    [ALWAYS] = TRUE,
    [WITH_SWITCH] = at.sw >= 0,
    [WITH_PAGES] = at.pages->len > 0,
    [WITH_OTHER_SCREENS] = ls_list_get_length (ls_project_get_screens (at.project)) > 1,
    [OFF_START] = at.screen != ls_project_get_start (at.project),
  };

  for (guint i = 0; i < G_N_ELEMENTS (commands); i++)
    g_simple_action_set_enabled (G_SIMPLE_ACTION (g_action_map_lookup_action (
                                     G_ACTION_MAP (self->actions), commands[i].name)),
                                 holds[commands[i].when]);
}
