/* The small edits of which keys are made. */
#include <glib/gi18n.h>

#include "edit/ls-edit-private.h"
#include "edit/ls-edit.h"
#include "edit/ls-value-edit.h"
#include "raster/paint/ls-lettering.h"

char *
ls_edit_dup_role_name (LsRole role, const char *base)
{
  switch (role)
    {
    case LS_ROLE_LIT:
      /* Translators: names the lit page of a toggle after its other page: “Mute on”. */
      return g_strdup_printf (_ ("%s on"), base);
    case LS_ROLE_QUESTION:
      /* Translators: the legend and the name of the question that a key asks first: “RESET?”. */
      return g_strdup_printf (_ ("%s?"), base);
    case LS_ROLE_YES:
      /* Translators: names the page of an answer after the key that asks: “RESET yes”. */
      return g_strdup_printf (_ ("%s yes"), base);
    case LS_ROLE_NO:
      /* Translators: names the page of an answer after the key that asks: “RESET no”. */
      return g_strdup_printf (_ ("%s no"), base);
    case LS_ROLE_DOWN:
      /* Translators: names the page of a stepper's down key: “Level 50 down”. */
      return g_strdup_printf (_ ("%s down"), base);
    case LS_ROLE_UP:
      break;
    }
  /* Translators: names the page of a stepper's up key: “Level 50 up”. */
  return g_strdup_printf (_ ("%s up"), base);
}

const char *
ls_edit_get_string (LsPage *page)
{
  return ls_page_get_text (page) != NULL ? ls_page_get_text (page)->string : "";
}

void
ls_edit_set_string (LsProject *project, LsPage *page, const char *string)
{
  const LsText *old = ls_page_get_text (page);
  g_autoptr (LsText) text =
      old != NULL ? ls_text_copy (old) : ls_lettering_new_text (project, page, NULL);

  g_free (text->string);
  text->string = g_strdup (string);
  ls_value_edit_adopt (text, project, ls_edit_get_string (page));
  ls_lettering_apply (project, page, text);
}

LsPage *
ls_edit_ensure_page (LsProject *project, LsScreen *screen, guint sw, const char *string)
{
  LsPage *page = ls_edit_get_own_page (screen, sw);

  if (page != NULL)
    return page;
  page = ls_edit_add_page (project, screen, sw);
  ls_edit_set_string (project, page, string);
  ls_edit_follow_text (project, page, NULL);
  return page;
}

void
ls_edit_wire (LsPage *page, LsSwitchSet switches, const LsKeyState *state)
{
  LsAction *old = ls_page_get_action (page, LS_TRIGGER_PRESS);
  LsPage *pages[LS_MAX_SWITCHES];
  g_autoptr (LsAction) action = NULL;
  gboolean differs = FALSE;

  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    {
      pages[sw] = !ls_switch_set_has (switches, sw) ? ls_action_get_page (old, sw)
                  : state != NULL                   ? state->pages[sw]
                                                    : NULL;
      differs |= pages[sw] != ls_action_get_page (old, sw);
    }
  if (!differs)
    return;
  action = ls_action_new (state == NULL ? ls_action_get_screen (old) : NULL, pages,
                          ls_action_get_extra (old));
  ls_page_set_action (page, LS_TRIGGER_PRESS, action);
}

void
ls_edit_link (LsPage *page, LsScreen *screen)
{
  g_autoptr (LsAction) action = ls_action_new (
      screen, NULL, ls_action_get_extra (ls_page_get_action (page, LS_TRIGGER_PRESS)));

  ls_page_set_action (page, LS_TRIGGER_PRESS, action);
}

void
ls_edit_replace_page (LsProject *project, guint sw, LsPage *old, LsPage *page)
{
  LsList *screens = ls_project_get_screens (project);

  for (guint i = 0; i < ls_list_get_length (screens); i++)
    if (ls_screen_get_page (ls_list_get (screens, i), sw) == old)
      ls_screen_set_page (ls_list_get (screens, i), sw, page);
}

void
ls_edit_drop_unused (LsProject *project, LsPage *page)
{
  g_autoptr (GPtrArray) referrers = NULL;

  if (ls_list_index_of (ls_project_get_pages (project), page) < 0)
    return;
  referrers = ls_project_find_referrers (project, page);
  if (referrers->len == 0)
    ls_project_remove_page (project, page);
}
