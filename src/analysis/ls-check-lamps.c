/* What a panel loses where its switches lack some of the controller's colours. */
#include "analysis/ls-check-private.h"

#include <glib/gi18n.h>

#include "edit/ls-key.h"
#include "model/ls-lamps.h"
#include "model/ls-mounting.h"

#define warn(check, page, ...)                                                                     \
  ls_findings_add ((check)->findings, LS_SEVERITY_WARNING, LS_FINDING_UNSUPPORTED,                 \
                   ls_page_get_name (page), __VA_ARGS__)

static LsLight
get_driven (LsChecking *check, LsPage *page)
{
  return ls_controller_fit_light (ls_project_get_controller (check->project),
                                  ls_page_get_light (page));
}

static LsLight
get_seen (LsChecking *check, LsLamps lamps, LsPage *page)
{
  return ls_lamps_show_light (lamps, ls_project_get_controller (check->project),
                              ls_page_get_light (page));
}

static gboolean
goes_dark (LsLamps lamps, LsColor color)
{
  return color != LS_COLOR_BLACK && ls_lamps_show (lamps, color) == LS_COLOR_BLACK;
}

static void
check_page (LsChecking *check, LsLamps lamps, LsPage *page)
{
  LsLight driven = get_driven (check, page);

  if (goes_dark (lamps, driven.color) || (driven.blinks && goes_dark (lamps, driven.blink)))
    warn (check, page,
          _ ("Page “%s” is lit blue, which is dark on this panel’s backlights. Choose another "
             "colour."),
          ls_page_get_name (page));
  else if (driven.blinks && !get_seen (check, lamps, page).blinks)
    warn (check, page,
          _ ("Page “%s” blinks between two colours that look the same on this panel’s backlights. "
             "Change one of them."),
          ls_page_get_name (page));
}

/* @told has the lit pages that were looked at, since a key may be on several screens. */
static void
check_key (LsChecking *check, const LsKey *key, GHashTable *told)
{
  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    {
      LsPage *lit = ls_switch_set_has (key->members, sw) ? ls_key_get_lit (key, sw) : NULL;

      if (lit == NULL || !g_hash_table_add (told, lit))
        continue;

      LsLamps lamps = ls_lamps_of_switch (ls_lamps_get (check->project), sw);
      LsPage *plain = ls_key_get_plain (key, sw);
      if (ls_image_equal (ls_page_get_frame (lit, 0), ls_page_get_frame (plain, 0))
          && !ls_light_equal (get_driven (check, lit), get_driven (check, plain))
          && ls_light_equal (get_seen (check, lamps, lit), get_seen (check, lamps, plain)))
        warn (check, lit,
              _ ("Pages “%s” and “%s” look the same on this panel’s backlights. Show one of them "
                 "inverse, or change its colour or legend."),
              ls_page_get_name (plain), ls_page_get_name (lit));
    }
}

void
ls_check_lamps (LsChecking *check)
{
  LsList *pages = ls_project_get_pages (check->project);
  LsList *screens = ls_project_get_screens (check->project);
  g_autoptr (GHashTable) told = g_hash_table_new (NULL, NULL);
  g_autoptr (LsMounting) mounting = NULL;
  LsLamps lamps = ls_lamps_get (check->project);

  if (lamps == LS_LAMPS_ALL)
    return;
  mounting = ls_mounting_new (check->project);
  for (guint i = 0; i < ls_list_get_length (pages); i++)
    {
      LsPage *page = ls_list_get (pages, i);
      /* Where the switches differ, the first has the fewest colours. */
      guint sw = ls_switch_set_has (ls_mounting_get_showers (mounting, page), 0) ? 0 : 1;

      check_page (check, ls_lamps_of_switch (lamps, sw), page);
    }
  for (guint i = 0; i < ls_list_get_length (screens); i++)
    {
      g_autoptr (GPtrArray) keys = ls_key_list (check->project, ls_list_get (screens, i));

      for (guint k = 0; k < keys->len; k++)
        check_key (check, keys->pdata[k], told);
    }
}
