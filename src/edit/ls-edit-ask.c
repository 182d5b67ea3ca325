/* "Ask first": a screen with the question, Yes and No, between a key and what it does. */
#include <glib/gi18n.h>

#include "base/ls-error.h"
#include "edit/ls-edit-private.h"
#include "edit/ls-edit.h"
#include "edit/ls-shade.h"
#include "raster/paint/ls-lettering.h"

#define QUESTION_COLOR 0xffff00
#define YES_COLOR 0x00ff00
#define NO_COLOR 0xff0000

char *
ls_edit_dup_question (const char *words)
{
  /* Translators: a legend; keep it to about five letters. */
  return words[0] != '\0' ? ls_edit_dup_role_name (LS_ROLE_QUESTION, words)
                          : g_strdup (_ ("SURE?"));
}

/* No key may stay alive under the question, and no answer after it. */
static void
match_gaps (LsProject *project, LsScreen *screen, LsScreen *question)
{
  for (guint sw = 0; sw < ls_project_get_switches (project); sw++)
    {
      gboolean is_gap = ls_screen_get_page (screen, sw) == NULL;

      if (is_gap != (ls_screen_get_page (question, sw) == NULL))
        ls_edit_blank_switch (project, is_gap ? screen : question, sw);
    }
}

/* All that a press does besides its action. */
static void
hand_over_effects (LsPage *from, LsPage *to)
{
  for (LsReportKind kind = 0; kind < LS_N_REPORTS; kind++)
    {
      ls_page_set_report (to, kind, ls_page_get_report (from, kind));
      ls_page_set_report (from, kind, NULL);
    }
  ls_page_set_repeats (to, ls_page_get_repeats (from));
  ls_page_set_repeats (from, FALSE);
  ls_page_set_brightness_step (to, ls_page_get_brightness_step (from));
  ls_page_set_brightness_step (from, LS_BRIGHTNESS_KEEP);
}

typedef struct
{
  LsRole role;
  guint sw;
  const char *string, *icon;
  LsColor color;
} Part;

static LsPage *
add_part (LsProject *project, LsScreen *question, LsPage *asker, Part part)
{
  g_autofree char *name = ls_edit_dup_role_name (part.role, ls_page_get_name (asker));
  LsPage *page = ls_project_add_page_for (project, name, part.sw);
  g_autoptr (LsText) text = ls_lettering_new_text (project, page, part.string);

  text->icon = g_strdup (part.icon);
  ls_lettering_apply (project, page, text);
  ls_shade_set_color (project, page, part.color);
  ls_screen_set_page (question, part.sw, page);
  return page;
}

/* The question and Yes lie beside the key, as the plate is read: along its row where that has room.
 */
static void
choose_places (LsProject *project, guint sw, guint *next, guint *far)
{
  LsPlate plate = ls_project_get_plate (project);
  guint order[LS_MAX_SWITCHES], at = 0;
  guint count = ls_plate_list (&plate, ls_switch_set_all (plate.n_switches), order);
  int direction;

  while (at + 1 < count && order[at] != sw)
    at++;
  direction = at < 2 || (at + 2 < count && plate.places[order[at + 2]].row == plate.places[sw].row)
                  ? 1
                  : -1;
  *next = order[(at + direction) % count];
  *far = order[(at + 2 * direction) % count];
}

static LsScreen *
add_question (LsProject *project, LsScreen *screen, guint sw, LsPage *asker)
{
  guint n_switches = ls_project_get_switches (project);
  guint next, far;

  choose_places (project, sw, &next, &far);

  g_autofree char *asked = ls_edit_dup_question (ls_edit_get_string (asker));
  g_autofree char *name = ls_edit_dup_role_name (LS_ROLE_QUESTION, ls_page_get_name (asker));
  LsScreen *question = ls_project_add_screen (project, name);
  LsAction *work = ls_page_get_action (asker, LS_TRIGGER_PRESS);
  g_autoptr (LsAction) confirmed = ls_action_with_screen (
      work, ls_action_get_screen (work) != NULL ? ls_action_get_screen (work) : screen);
  /* Translators: a legend; keep it to about five letters. */
  Part no = { LS_ROLE_NO, sw, _ ("NO"), "cross", NO_COLOR };
  /* Translators: a legend; keep it to about five letters. */
  Part yes = { LS_ROLE_YES, far, _ ("YES"), "check", YES_COLOR };
  LsPage *yes_page;

  /* With two switches, Yes is the question. */
  if (n_switches == 2)
    yes = (Part){ LS_ROLE_YES, next, asked, NULL, YES_COLOR };
  else
    add_part (project, question, asker,
              (Part){ LS_ROLE_QUESTION, next, asked, NULL, QUESTION_COLOR });
  yes_page = add_part (project, question, asker, yes);
  ls_page_set_confirms (yes_page, TRUE);
  ls_page_set_action (yes_page, LS_TRIGGER_PRESS, confirmed);
  hand_over_effects (asker, yes_page);
  ls_edit_link (add_part (project, question, asker, no), screen);
  return question;
}

LsScreen *
ls_edit_ask_first (LsProject *project, LsScreen *screen, guint sw, GError **error)
{
  g_autoptr (LsKey) present = ls_key_find (project, screen, sw);
  LsScreen *question;
  LsPage *asker;

  if (present != NULL && present->kind == LS_KEY_ASK)
    return present->question;
  if (present != NULL)
    {
      ls_error_set (error, LS_ERROR_USAGE,
                    _ ("A key with states cannot ask first. Make it a plain key before."));
      return NULL;
    }
  if (ls_project_get_switches (project) < 2)
    {
      ls_error_set (error, LS_ERROR_USAGE,
                    _ ("Asking first takes two switches, for Yes and No. This panel has one."));
      return NULL;
    }

  ls_history_begin (ls_project_get_history (project), _ ("Ask First"));
  /* Translators: a legend; keep it to about five letters. */
  asker = ls_edit_ensure_page (project, screen, sw, _ ("RESET"));
  question = add_question (project, screen, sw, asker);
  ls_edit_link (asker, question);
  match_gaps (project, screen, question);
  ls_history_end (ls_project_get_history (project));
  return question;
}

void
ls_edit_drop_question (LsProject *project, const LsKey *key)
{
  LsPage *asker = ls_key_get_plain (key, ls_switch_set_first (key->members));
  LsAction *confirmed = ls_page_get_action (key->yes, LS_TRIGGER_PRESS);
  g_autoptr (LsAction) work = ls_action_with_screen (
      confirmed,
      ls_action_get_screen (confirmed) != key->screen ? ls_action_get_screen (confirmed) : NULL);
  g_autoptr (GPtrArray) others = NULL;
  LsKeyState parts;

  ls_page_set_action (asker, LS_TRIGGER_PRESS, work);
  others = ls_project_find_referrers (project, key->question);
  if (others->len > 0 || key->question == ls_project_get_start (project))
    return;
  hand_over_effects (key->yes, asker);
  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    parts.pages[sw] = ls_screen_get_page (key->question, sw);
  ls_project_remove_screen (project, key->question);
  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    ls_edit_drop_unused (project, parts.pages[sw]);
}

void
ls_edit_keep_answers_apart (LsProject *project, LsScreen *screen)
{
  g_autoptr (GPtrArray) keys = ls_key_list (project, screen);

  for (guint i = 0; i < keys->len; i++)
    {
      const LsKey *key = keys->pdata[i];
      guint sw = ls_switch_set_first (key->members);

      if (key->kind != LS_KEY_ASK)
        continue;
      if (ls_screen_get_page (key->question, sw) == key->yes)
        {
          ls_screen_set_page (key->question, ls_screen_find_page (key->question, key->no),
                              key->yes);
          ls_screen_set_page (key->question, sw, key->no);
        }
      match_gaps (project, screen, key->question);
    }
}
