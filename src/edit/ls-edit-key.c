/* Toggles and radio groups, and what is done alike to keys of every kind. */
#include "edit/ls-edit-key.h"

#include <glib/gi18n.h>

#include "edit/ls-edit-private.h"
#include "edit/ls-edit.h"
#include "edit/ls-shade.h"

static LsPage *
add_lit_twin (LsProject *project, LsPage *page)
{
  LsList *pages = ls_project_get_pages (project);
  g_autoptr (LsPage) twin = ls_page_duplicate (page);
  g_autofree char *name = ls_edit_dup_role_name (LS_ROLE_LIT, ls_page_get_name (page));

  ls_object_set_name (LS_OBJECT (twin), name);
  ls_page_set_action (twin, LS_TRIGGER_PRESS, NULL);
  ls_page_set_parted (page, FALSE);
  ls_page_set_parted (twin, FALSE);
  ls_shade_light_up (project, twin);
  ls_list_insert (pages, ls_list_index_of (pages, page) + 1, twin);
  return twin;
}

/* A page that stands on two switches cannot be a state of one of them, so that gets a copy. */
static LsPage *
ensure_sole_page (LsProject *project, LsScreen *screen, guint sw, const char *string)
{
  LsPage *page = ls_edit_ensure_page (project, screen, sw, string);

  for (guint other = 0; other < LS_MAX_SWITCHES; other++)
    if (other != sw && ls_screen_get_page (screen, other) == page)
      {
        g_autoptr (LsPage) copy = ls_page_duplicate (page);

        ls_list_append (ls_project_get_pages (project), copy);
        ls_screen_set_page (screen, sw, copy);
        return copy;
      }
  return page;
}

LsPage *
ls_edit_make_toggle (LsProject *project, LsScreen *screen, guint sw)
{
  g_autoptr (LsKey) present = ls_key_find (project, screen, sw);
  LsKeyState state = { 0 };
  LsPage *off, *on;

  if (present != NULL && present->kind == LS_KEY_TOGGLE)
    return ls_key_get_lit (present, sw);

  ls_history_begin (ls_project_get_history (project), _ ("Make Toggle"));
  ls_edit_key_release (project, screen, ls_switch_set_of (sw));
  /* Translators: a legend; keep it to about five letters. */
  off = ensure_sole_page (project, screen, sw, _ ("OFF"));
  on = add_lit_twin (project, off);
  if (g_str_equal (ls_edit_get_string (off), _ ("OFF")))
    {
      /* Translators: a legend; keep it to about five letters. */
      ls_edit_set_string (project, on, _ ("ON"));
      ls_object_set_name (LS_OBJECT (on), _ ("ON"));
    }
  ls_edit_link (off, NULL);
  state.pages[sw] = on;
  ls_edit_wire (off, ls_switch_set_of (sw), &state);
  state.pages[sw] = off;
  ls_edit_wire (on, ls_switch_set_of (sw), &state);
  ls_history_end (ls_project_get_history (project));
  return on;
}

static gboolean
sets_every_member (LsAction *action, const LsKey *group)
{
  LS_FOR_EACH_SWITCH (sw, group->members)
    if (ls_action_get_page (action, sw) != ls_key_get_plain (group, sw)
        && ls_action_get_page (action, sw) != ls_key_get_lit (group, sw))
      return FALSE;
  return TRUE;
}

/* Whatever chooses a member, be it a member or not, turns the new ones off too. */
static void
extend_choices (LsProject *project, const LsKey *group, LsSwitchSet added, const LsKeyState *off)
{
  LsList *pages = ls_project_get_pages (project);

  for (guint i = 0; i < ls_list_get_length (pages); i++)
    for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
      {
        LsPage *page = ls_list_get (pages, i);

        if (sets_every_member (ls_page_get_action (page, trigger), group))
          LS_FOR_EACH_SWITCH (sw, added)
            {
              g_autoptr (LsAction) action =
                  ls_action_with_page (ls_page_get_action (page, trigger), sw, off->pages[sw]);

              ls_page_set_action (page, trigger, action);
            }
      }
}

/* "CAM 9" after "CAM 8"; after words that end in no number, @number alone. */
static char *
dup_next_string (const char *last, guint number)
{
  gsize length = strlen (last), stem = length;
  guint64 value;

  while (stem > 0 && g_ascii_isdigit (last[stem - 1]))
    stem--;
  if (!g_ascii_string_to_unsigned (last + stem, 10, 0, G_MAXINT, &value, NULL))
    return g_strdup_printf ("%u", number);
  return g_strdup_printf ("%.*s%0*u", (int) stem, last, (int) (length - stem), (guint) value + 1);
}

/* On an empty switch, a member that looks like @model, which may be NULL. */
static LsPage *
ensure_member (LsProject *project, LsScreen *screen, guint sw, LsPage *model, guint number)
{
  g_autofree char *string =
      dup_next_string (model != NULL ? ls_edit_get_string (model) : "", number);
  gboolean is_new = ls_edit_get_own_page (screen, sw) == NULL;
  LsPage *page = ensure_sole_page (project, screen, sw, string);

  if (is_new && model != NULL)
    {
      ls_page_set_style (page, ls_page_get_style (model));
      ls_page_set_light (page, ls_page_get_light (model));
      if (ls_page_get_text (model) != NULL)
        {
          ls_page_set_text (page, ls_page_get_text (model));
          ls_edit_set_string (project, page, string);
        }
    }
  return page;
}

static LsKey *
find_group (LsProject *project, LsScreen *screen, LsSwitchSet switches)
{
  g_autoptr (GPtrArray) keys = ls_key_list (project, screen);

  for (guint i = 0; i < keys->len; i++)
    {
      const LsKey *key = keys->pdata[i];

      if (key->kind == LS_KEY_RADIO && (key->members & switches) != 0)
        return g_ptr_array_steal_index (keys, i);
    }
  return NULL;
}

static void
add_members (LsProject *project, LsScreen *screen, const LsKey *group, LsSwitchSet added)
{
  LsSwitchSet members = group != NULL ? group->members : 0;
  guint number = ls_switch_set_count (members);
  LsPage *model = NULL, *lit_model = NULL;
  LsKeyState off = { 0 };

  LS_FOR_EACH_SWITCH (sw, members)
    {
      model = off.pages[sw] = ls_key_get_plain (group, sw);
      lit_model = ls_key_get_lit (group, sw);
    }
  LS_FOR_EACH_SWITCH (sw, added)
    model = off.pages[sw] = ensure_member (project, screen, sw, model, ++number);
  if (group != NULL)
    extend_choices (project, group, added, &off);
  LS_FOR_EACH_SWITCH (sw, added)
    {
      LsKeyState chosen = off;
      LsPage *lit = chosen.pages[sw] = add_lit_twin (project, off.pages[sw]);

      if (lit_model != NULL && ls_page_get_style (lit) == NULL)
        ls_shade_copy (project, lit, lit_model);
      ls_edit_link (off.pages[sw], NULL);
      ls_edit_wire (off.pages[sw], members | added, &chosen);
      if (group == NULL && (int) sw == ls_switch_set_first (added))
        ls_screen_set_page (screen, sw, lit);
    }
  if ((ls_screen_get_remember (screen) & members) != 0)
    ls_screen_remember (screen, added);
}

void
ls_edit_make_radio_group (LsProject *project, LsScreen *screen, LsSwitchSet switches)
{
  g_autoptr (LsKey) group = find_group (project, screen, switches);
  LsSwitchSet kept = group != NULL ? group->members : 0;

  ls_history_begin (ls_project_get_history (project),
                    group != NULL ? _ ("Add Member") : _ ("Make Radio Group"));
  if (group != NULL)
    {
      /* A readout that becomes a member must not take its group with it. */
      ls_edit_key_release (project, screen, switches & ~group->switches);
      g_clear_pointer (&group, ls_key_free);
      group = find_group (project, screen, kept);
    }
  else
    ls_edit_key_release (project, screen, switches);
  add_members (project, screen, group, switches & ~kept);
  ls_history_end (ls_project_get_history (project));
}

/* Leaves the key's plain page on @sw, with nothing of the key pointing at it or from it. */
static void
detach_switch (LsProject *project, const LsKey *key, guint sw)
{
  g_autoptr (GPtrArray) pages = ls_key_list_pages (key, sw);
  LsPage *plain = ls_key_get_plain (key, sw);

  ls_edit_wire (plain, key->switches, NULL);
  ls_page_set_parted (plain, FALSE);
  ls_screen_forget (key->screen, ls_switch_set_of (sw));
  for (guint i = 0; i < pages->len; i++)
    if (pages->pdata[i] != plain && !ls_edit_is_blank (pages->pdata[i]))
      {
        ls_edit_replace_page (project, sw, pages->pdata[i], plain);
        ls_project_remove_page (project, pages->pdata[i]);
      }
}

static void
remove_members (LsProject *project, const LsKey *group, LsSwitchSet gone)
{
  LsSwitchSet rest = group->members & ~gone;
  gboolean has_lit = group->start < 0;

  LS_FOR_EACH_SWITCH (sw, rest)
    {
      ls_edit_wire (ls_key_get_plain (group, sw), gone, NULL);
      ls_edit_wire (ls_key_get_lit (group, sw), gone, NULL);
      has_lit |= ls_screen_get_page (group->screen, sw) == ls_key_get_lit (group, sw);
    }
  if (!has_lit)
    ls_edit_key_set_start (
        project, group,
        ls_switch_set_count (group->members & ls_switch_set_all (ls_switch_set_first (rest))));
  LS_FOR_EACH_SWITCH (sw, gone)
    detach_switch (project, group, sw);
}

void
ls_edit_key_dissolve (LsProject *project, const LsKey *key)
{
  ls_history_begin (ls_project_get_history (project), _ ("Make Plain"));
  if (key->kind == LS_KEY_ASK)
    ls_edit_drop_question (project, key);
  else
    LS_FOR_EACH_SWITCH (sw, key->switches)
      detach_switch (project, key, sw);
  ls_history_end (ls_project_get_history (project));
}

void
ls_edit_key_release (LsProject *project, LsScreen *screen, LsSwitchSet switches)
{
  g_autoptr (GPtrArray) keys = ls_key_list (project, screen);

  ls_history_begin (ls_project_get_history (project), _ ("Remove Member"));
  for (guint i = 0; i < keys->len; i++)
    {
      const LsKey *key = keys->pdata[i];

      if ((key->switches & switches) == 0)
        continue;
      if (key->kind == LS_KEY_RADIO && ls_switch_set_count (key->members & ~switches) >= 2)
        {
          for (guint state = 0; state < key->states->len; state++)
            LS_FOR_EACH_SWITCH (sw, key->members)
              ls_edit_wire (ls_key_get_page (key, state, sw),
                            key->switches & ~key->members & switches, NULL);
          remove_members (project, key, key->members & switches);
        }
      else
        ls_edit_key_dissolve (project, key);
    }
  ls_history_end (ls_project_get_history (project));
}

static gboolean
is_on_another_screen (LsProject *project, const LsKey *key)
{
  LsList *screens = ls_project_get_screens (project);
  guint sw = ls_switch_set_first (key->members);

  for (guint i = 0; i < ls_list_get_length (screens); i++)
    if (ls_list_get (screens, i) != key->screen
        && ls_key_locate (key, ls_screen_get_page (ls_list_get (screens, i), sw)) >= 0)
      return TRUE;
  return FALSE;
}

void
ls_edit_key_delete (LsProject *project, const LsKey *key)
{
  gboolean stays = is_on_another_screen (project, key);

  ls_history_begin (ls_project_get_history (project), _ ("Delete Key"));
  if (!stays)
    ls_edit_key_dissolve (project, key);
  ls_screen_forget (key->screen, key->switches);
  LS_FOR_EACH_SWITCH (sw, key->switches)
    {
      LsPage *page = ls_edit_get_own_page (key->screen, sw);

      ls_edit_clear_switch (project, key->screen, sw);
      if (!stays && page != NULL)
        ls_project_remove_page (project, page);
    }
  ls_history_end (ls_project_get_history (project));
}

void
ls_edit_key_set_start (LsProject *project, const LsKey *key, guint state)
{
  g_return_if_fail (state < key->states->len);

  ls_history_begin (ls_project_get_history (project), _ ("Change Starting State"));
  LS_FOR_EACH_SWITCH (sw, key->switches)
    ls_screen_set_page (key->screen, sw, ls_key_get_page (key, state, sw));
  ls_history_end (ls_project_get_history (project));
}

LsSwitchSet
ls_edit_key_widen (LsProject *project, LsScreen *screen, LsSwitchSet switches)
{
  g_autoptr (GPtrArray) keys = ls_key_list (project, screen);

  for (guint i = 0; i < keys->len; i++)
    if ((((LsKey *) keys->pdata[i])->switches & switches) != 0)
      switches |= ((LsKey *) keys->pdata[i])->switches;
  return switches;
}

LsSwitchSet
ls_edit_key_move (LsProject *project, LsScreen *screen, LsSwitchSet switches, int offset)
{
  int n_switches = (int) ls_project_get_switches (project);
  LsSwitchSet moved = 0;

  LS_FOR_EACH_SWITCH (sw, switches)
    {
      if ((int) sw >= n_switches || (int) sw + offset < 0 || (int) sw + offset >= n_switches)
        return 0;
      moved |= ls_switch_set_of (sw + offset);
    }
  ls_history_begin (ls_project_get_history (project), _ ("Move Page"));
  /* The foremost goes first, so that none is swapped with another of them. */
  for (int i = 0; offset != 0 && i < n_switches; i++)
    {
      int sw = offset > 0 ? n_switches - 1 - i : i;

      if (ls_switch_set_has (switches, sw))
        ls_edit_swap (project, screen, sw, sw + offset);
    }
  ls_history_end (ls_project_get_history (project));
  return moved;
}
