#include "edit/ls-clipping.h"

#include <glib/gi18n.h>

#include "edit/ls-edit-key.h"
#include "edit/ls-edit-private.h"
#include "edit/ls-edit.h"
#include "edit/ls-refit.h"
#include "edit/ls-shift.h"
#include "edit/ls-styling.h"
#include "model/ls-relink.h"
#include "raster/paint/ls-lettering.h"

#define STUB "{ \"stub\": true }\n"
/* The start screen of a clipping of pages, which says where they stood. */
#define STORAGE_NAME "\t"

static gboolean
is_stub (gpointer object)
{
  return g_strcmp0 (ls_object_get_extra (object), STUB) == 0;
}

static LsList *
get_list_for (LsProject *project, gpointer object)
{
  return LS_IS_PAGE (object) ? ls_project_get_pages (project) : ls_project_get_screens (project);
}

/* A style of the same name stands for it; a project that has none gets a copy. */
static LsStyle *
carry_style (LsStyle *style, LsProject *to)
{
  LsStyle *namesake = ls_list_find (ls_project_get_styles (to), ls_style_get_name (style));
  g_autoptr (LsStyle) copy = NULL;

  if (namesake != NULL)
    return namesake;
  copy = ls_object_clone (style);
  ls_list_append (ls_project_get_styles (to), copy);
  return copy;
}

static gpointer
find_or_add_stub (gpointer target, gpointer clipping)
{
  const char *name = ls_object_get_name (target);
  gpointer twin = ls_list_find (get_list_for (clipping, target), name);

  if (LS_IS_STYLE (target))
    return carry_style (target, clipping);
  if (twin != NULL)
    return twin;
  twin = LS_IS_PAGE (target) ? (gpointer) ls_project_add_page (clipping, name)
                             : (gpointer) ls_project_add_screen (clipping, name);
  ls_object_set_extra (twin, STUB);
  return twin;
}

static void
copy_typeface (LsProject *from, LsProject *to, LsPage *page)
{
  const LsText *text = ls_page_get_text (page);
  const char *name =
      text != NULL && text->font != NULL && g_str_has_prefix (text->font, LS_FONT_PREFIX_BDF)
          ? text->font + strlen (LS_FONT_PREFIX_BDF)
          : NULL;
  LsFont *font = ls_list_find (ls_project_get_typefaces (from), name);
  g_autoptr (LsFont) twin = NULL;

  if (font == NULL || ls_list_find (ls_project_get_typefaces (to), name) != NULL)
    return;
  twin = ls_object_clone (font);
  ls_list_append (ls_project_get_typefaces (to), twin);
}

/* Gives the clipping a copy of the question of each copied key that asks first, and adds the
 * question's pages to @pages. Returns the set of those pages. */
static GHashTable *
add_questions (LsProject *project, LsScreen *home, LsProject *clipping, GPtrArray *pages)
{
  g_autoptr (GPtrArray) keys = ls_key_list (project, home);
  LsList *screens = ls_project_get_screens (clipping);
  GHashTable *parts = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < keys->len; i++)
    {
      const LsKey *key = keys->pdata[i];
      g_autoptr (LsScreen) question = NULL;

      if (key->kind != LS_KEY_ASK
          || ls_list_find (screens, ls_screen_get_name (key->question)) != NULL
          || ls_screen_get_page (ls_project_get_start (clipping),
                                 ls_switch_set_first (key->members))
                 == NULL)
        continue;
      question = ls_object_clone (key->question);
      ls_list_append (screens, question);
      for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
        if (ls_edit_get_own_page (question, sw) != NULL
            && g_hash_table_add (parts, ls_screen_get_page (question, sw)))
          g_ptr_array_add (pages, ls_screen_get_page (question, sw));
    }
  return parts;
}

static gpointer
replace_first_by_second (gpointer target, gpointer pair)
{
  return target == ((gpointer *) pair)[0] ? ((gpointer *) pair)[1] : target;
}

/* @start is a screen outside any project that stands for @home. Its links still lead into
 * @project. */
static LsProject *
clipping_new (LsProject *project, GPtrArray *pages, LsScreen *home, LsScreen *start)
{
  LsProject *clipping =
      ls_project_new (ls_project_get_controller (project), ls_project_get_switches (project));
  LsList *copies = ls_project_get_pages (clipping), *screens = ls_project_get_screens (clipping);
  g_autoptr (GHashTable) answers = NULL;
  LsPlate plate = ls_project_get_plate (project);
  guint n_screens;

  ls_project_set_plate (clipping, &plate);
  ls_list_remove (ls_project_get_screens (clipping), ls_project_get_start (clipping));
  ls_list_append (ls_project_get_screens (clipping), start);
  ls_project_set_start (clipping, start);
  answers = add_questions (project, home, clipping, pages);
  n_screens = ls_list_get_length (screens);
  for (guint i = 0; i < pages->len; i++)
    {
      g_autoptr (LsPage) copy = ls_page_duplicate (pages->pdata[i]);

      /* An answer leads back to wherever its key is pasted. */
      if (g_hash_table_contains (answers, pages->pdata[i]))
        ls_relink (copy, replace_first_by_second, (gpointer[]){ home, start }, TRUE);
      if (ls_list_find (copies, ls_page_get_name (copy)) == NULL)
        ls_list_append (copies, copy);
      copy_typeface (project, clipping, copy);
    }
  for (guint i = 0, count = ls_list_get_length (copies); i < count; i++)
    ls_relink (ls_list_get (copies, i), find_or_add_stub, clipping, TRUE);
  for (guint i = 0; i < n_screens; i++)
    ls_relink (ls_list_get (screens, i), find_or_add_stub, clipping, TRUE);
  return clipping;
}

/* A page that serves several switches is not one key's own state. */
static void
add_own_states (GPtrArray *pages, LsScreen *screen, guint sw)
{
  g_autoptr (GPtrArray) states = g_ptr_array_new ();

  ls_edit_list_states (screen, sw, states);
  for (guint i = 0; i < states->len; i++)
    if (ls_screen_find_page (screen, states->pdata[i]) < 0)
      g_ptr_array_add (pages, states->pdata[i]);
}

LsProject *
ls_clipping_new_for_pages (LsProject *project, GPtrArray *pages, LsScreen *screen)
{
  g_autoptr (LsScreen) storage = ls_screen_new (STORAGE_NAME);
  g_autoptr (GPtrArray) all = g_ptr_array_new ();

  g_ptr_array_extend (all, pages, NULL, NULL);
  for (guint i = 0; i < pages->len; i++)
    {
      int sw = ls_screen_find_page (screen, pages->pdata[i]);

      if (sw < 0)
        continue;
      ls_screen_set_page (storage, sw, pages->pdata[i]);
      ls_screen_remember (storage, ls_screen_get_remember (screen) & ls_switch_set_of (sw));
      add_own_states (all, screen, sw);
    }
  return clipping_new (project, all, screen, storage);
}

LsProject *
ls_clipping_new_for_screen (LsProject *project, LsScreen *screen)
{
  g_autoptr (LsScreen) copy = ls_object_clone (screen);
  g_autoptr (GPtrArray) pages = g_ptr_array_new ();

  /* A kept key is there on every screen already, and nothing would ever show a copy of it. */
  ls_screen_set_keep (copy, 0);
  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    {
      if (ls_switch_set_has (ls_screen_get_keep (screen), sw))
        {
          ls_screen_set_page (copy, sw, NULL);
          continue;
        }
      if (ls_edit_get_own_page (screen, sw) != NULL)
        g_ptr_array_add (pages, ls_screen_get_page (screen, sw));
      add_own_states (pages, screen, sw);
    }
  return clipping_new (project, pages, screen, copy);
}

typedef struct
{
  LsProject *project;
  GHashTable *copies;
  GHashTable *lost;
} Arrival;

static gpointer
find_arrived (gpointer target, gpointer data)
{
  Arrival *arrival = data;
  gpointer found = g_hash_table_lookup (arrival->copies, target);

  if (LS_IS_STYLE (target))
    return carry_style (target, arrival->project);
  if (found == NULL && LS_IS_PAGE (target)
      && g_str_equal (ls_page_get_name (target), LS_BLANK_PAGE_NAME))
    found = ls_edit_ensure_blank (arrival->project);
  if (found == NULL)
    found = ls_list_find (get_list_for (arrival->project, target), ls_object_get_name (target));
  if (found == NULL)
    g_hash_table_add (arrival->lost, target);
  return found;
}

/* For a page from another controller's project. */
static void
refit (LsProject *project, LsPage *page, const LsController *from, int sw)
{
  g_autoptr (GPtrArray) losses = ls_findings_new ();

  ls_refit_page (project, page, from,
                 ls_controller_get_display (ls_project_get_controller (project), MAX (sw, 0)),
                 losses);
}

static void
shift_links (LsPage *page, GPtrArray *copies, const LsShift *shift)
{
  for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
    {
      LsAction *action = ls_page_get_action (page, trigger);
      LsPage *targets[LS_MAX_SWITCHES] = { NULL };
      g_autoptr (LsAction) shifted = NULL;

      for (int sw = 0; sw < LS_MAX_SWITCHES; sw++)
        {
          LsPage *target = ls_action_get_page (action, sw);

          if (target != NULL && g_ptr_array_find (copies, target, NULL) && shift->to[sw] >= 0)
            targets[shift->to[sw]] = target;
          else if (targets[sw] == NULL)
            targets[sw] = target;
        }
      shifted =
          ls_action_new (ls_action_get_screen (action), targets, ls_action_get_extra (action));
      ls_page_set_action (page, trigger, shifted);
    }
}

static void
place (LsPasted *pasted, Arrival *arrival, LsProject *clipping, LsScreen *screen, int sw)
{
  LsScreen *storage = ls_project_get_start (clipping);
  LsSwitchSet covered = 0;
  LsShift shift;

  if (!ls_shift_choose (arrival->project, clipping, screen, sw, &shift))
    {
      if (sw == LS_PASTE_WHERE_FREE || pasted->pages->len == 0)
        return;
      ls_edit_key_release (arrival->project, screen, ls_switch_set_of (sw));
      ls_screen_set_page (screen, sw, pasted->pages->pdata[0]);
      pasted->n_placed = 1;
      return;
    }
  for (guint i = 0; i < pasted->pages->len; i++)
    shift_links (pasted->pages->pdata[i], pasted->pages, &shift);
  for (int from = 0; from < LS_MAX_SWITCHES; from++)
    if (ls_screen_get_page (storage, from) != NULL && shift.to[from] >= 0)
      covered |= ls_switch_set_of (shift.to[from]);
  ls_edit_key_release (arrival->project, screen, covered);
  for (int from = 0; from < LS_MAX_SWITCHES; from++)
    {
      LsPage *page = g_hash_table_lookup (arrival->copies, ls_screen_get_page (storage, from));

      if (page == NULL || shift.to[from] < 0
          || shift.to[from] >= (int) ls_project_get_switches (arrival->project))
        continue;
      ls_screen_set_page (screen, shift.to[from], page);
      if (ls_switch_set_has (ls_screen_get_remember (storage), from))
        ls_screen_remember (screen, ls_switch_set_of (shift.to[from]));
      g_ptr_array_remove (pasted->pages, page);
      g_ptr_array_insert (pasted->pages, (int) MIN (pasted->n_placed, pasted->pages->len), page);
      pasted->n_placed = MIN (pasted->n_placed + 1, pasted->pages->len);
    }
}

/* Copies of the screens that came with keys that ask first, in no project yet. */
static GPtrArray *
copy_questions (LsProject *clipping, GHashTable *copies)
{
  LsList *screens = ls_project_get_screens (clipping);
  GPtrArray *questions = g_ptr_array_new ();

  for (guint i = 0; i < ls_list_get_length (screens); i++)
    {
      LsScreen *screen = ls_list_get (screens, i);

      if (is_stub (screen) || screen == ls_project_get_start (clipping))
        continue;
      g_ptr_array_add (questions, ls_object_clone (screen));
      g_hash_table_insert (copies, screen, questions->pdata[questions->len - 1]);
    }
  return questions;
}

/* The project's style of the same name may look otherwise. */
static void
update_styles (LsProject *clipping, LsProject *project, GPtrArray *pages)
{
  LsList *styles = ls_project_get_styles (clipping);

  for (guint i = 0; i < ls_list_get_length (styles); i++)
    {
      LsStyle *style = ls_list_get (styles, i);

      ls_styling_update (project, carry_style (style, project), ls_style_get_look (style), pages);
    }
}

LsPasted
ls_clipping_paste (LsProject *clipping, LsProject *project, LsScreen *screen, int sw)
{
  g_autoptr (GHashTable) copies = g_hash_table_new_full (NULL, NULL, NULL, g_object_unref);
  g_autoptr (GHashTable) lost = g_hash_table_new (NULL, NULL);
  Arrival arrival = { project, copies, lost };
  LsPasted pasted = { g_ptr_array_new () };
  LsList *pages = ls_project_get_pages (clipping);
  LsScreen *start = ls_project_get_start (clipping);
  g_autoptr (GPtrArray) questions = copy_questions (clipping, copies);

  ls_history_begin (ls_project_get_history (project), _ ("Paste"));
  for (guint i = 0; i < ls_list_get_length (pages); i++)
    {
      LsPage *original = ls_list_get (pages, i);
      LsPage *copy;

      if (is_stub (original))
        continue;
      copy = ls_page_duplicate (original);
      copy_typeface (clipping, project, copy);
      if (ls_project_get_controller (clipping) != ls_project_get_controller (project))
        refit (project, copy, ls_project_get_controller (clipping),
               sw >= 0 ? sw : ls_screen_find_page (start, original));
      g_hash_table_insert (copies, original, copy);
      g_ptr_array_add (pasted.pages, copy);
    }
  if (!g_str_equal (ls_screen_get_name (start), STORAGE_NAME))
    {
      pasted.screen = ls_object_clone (start);
      g_hash_table_insert (copies, start, pasted.screen);
      ls_relink (pasted.screen, find_arrived, &arrival, TRUE);
    }
  else
    g_hash_table_insert (copies, start, g_object_ref (screen));
  for (guint i = 0; i < questions->len; i++)
    ls_relink (questions->pdata[i], find_arrived, &arrival, TRUE);
  for (guint i = 0; i < pasted.pages->len; i++)
    ls_relink (pasted.pages->pdata[i], find_arrived, &arrival, TRUE);
  for (guint i = 0; i < pasted.pages->len; i++)
    ls_list_append (ls_project_get_pages (project), pasted.pages->pdata[i]);
  if (pasted.screen != NULL)
    ls_list_append (ls_project_get_screens (project), pasted.screen);
  else
    place (&pasted, &arrival, clipping, screen, sw);
  for (guint i = 0; i < questions->len; i++)
    ls_list_append (ls_project_get_screens (project), questions->pdata[i]);
  if (questions->len > 0)
    ls_edit_keep_answers_apart (project, pasted.screen != NULL ? pasted.screen : screen);
  update_styles (clipping, project, pasted.pages);
  ls_history_end (ls_project_get_history (project));

  pasted.lost_links = g_hash_table_size (lost);
  return pasted;
}

void
ls_clipping_clear_pasted (LsPasted *pasted)
{
  g_clear_pointer (&pasted->pages, g_ptr_array_unref);
}
