/* What the controller makes of the project's values. */
#include "device/ls-compiler.h"
#include "model/ls-mounting.h"
#include "model/ls-template.h"

/* A value, as the first page that shows it has it. */
typedef struct
{
  const LsBlock *block;
  gboolean is_reported;
} First;

static gboolean
draws_characters (LsCompiler *self)
{
  return self->controller->live == LS_LIVE_CELLS || self->controller->live == LS_LIVE_WHOLE_TEXT;
}

/* Whether the controller's timer draws the page again on a switch that shows it. */
static gboolean
is_redrawn (LsMounting *mounting, LsPage *page)
{
  LsAction *after = ls_page_get_action (page, LS_TRIGGER_TIMER);

  for (guint sw = 0; after != NULL && sw < LS_MAX_SWITCHES; sw++)
    if (ls_switch_set_has (ls_mounting_get_showers (mounting, page), sw)
        && (ls_action_get_target (after, sw) == NULL || ls_action_get_target (after, sw) == page))
      return TRUE;
  return ls_page_get_frames (page)->len > 1;
}

static gboolean
has_more_than_characters (LsPage *page)
{
  const LsText *text = ls_page_get_text (page);
  GPtrArray *drawing = ls_page_get_drawing (page);

  for (guint i = 0; i < drawing->len; i++)
    if (!ls_image_is_blank (drawing->pdata[i]))
      return TRUE;
  return text->icon != NULL || text->inverse_lines != 0;
}

/* Returns whether it can show them. */
static gboolean
check_page (LsCompiler *self, LsMounting *mounting, const LsBlock *block, const char *value)
{
  const char *name = ls_compiler_get_block_name (block), *model = self->controller->name;

  if (self->controller->live == LS_LIVE_NONE)
    {
      ls_compiler_refuse (self, block,
                          _ ("Page “%s” shows the value “%s”, but the %s shows only what is in its "
                             "permanent memory, which values would wear out. Make a page for each "
                             "reading, or change to a controller that takes values."),
                          name, value, model);
      return FALSE;
    }
  if (draws_characters (self) && block->turn != LS_TURN_NONE)
    {
      ls_compiler_refuse (self, block,
                          _ ("Page “%s” shows the value “%s” on a switch that is turned, but the "
                             "%s cannot turn its characters. Move the page to an upright switch."),
                          name, value, model);
      return FALSE;
    }
  if (self->controller->live == LS_LIVE_WHOLE_TEXT && has_more_than_characters (block->page))
    ls_compiler_report (self, LS_SEVERITY_WARNING, LS_FINDING_VALUE, block,
                        _ ("Page “%s” shows the value “%s”, so on the %s it is only plain "
                           "characters. Remove its drawing, icon and inverse bars."),
                        name, value, model);
  if (!ls_project_is_hosted (self->project) && is_redrawn (mounting, block->page)
      && (self->controller->can & (LS_CAN_ANIMATE | LS_CAN_TIME_OUT)) != 0)
    ls_compiler_report (self, LS_SEVERITY_WARNING, LS_FINDING_VALUE, block,
                        _ ("The timer of page “%s” draws it again from memory, with the sample in "
                           "place of the value “%s”. Give it one frame and no “after” action, or "
                           "make the project hosted."),
                        name, value);
  return TRUE;
}

static void
check_sample (LsCompiler *self, const LsBlock *block, const char *name, GHashTable *firsts)
{
  First *first = g_hash_table_lookup (firsts, name);
  const char *own = ls_values_get (ls_page_get_text (block->page)->values, name), *other;

  if (first == NULL)
    {
      g_hash_table_insert (firsts, g_strdup (name), g_memdup2 (&(First){ block }, sizeof *first));
      return;
    }
  other = ls_values_get (ls_page_get_text (first->block->page)->values, name);
  if (first->is_reported || g_str_equal (own, other))
    return;
  first->is_reported = TRUE;
  ls_compiler_report (self, LS_SEVERITY_NOTE, LS_FINDING_VALUE, block,
                      _ ("Until the host sets “%s”, page “%s” shows it as “%s” and page “%s” as "
                         "“%s”. Give them the same sample if they should agree."),
                      name, ls_compiler_get_block_name (first->block), other,
                      ls_compiler_get_block_name (block), own);
}

void
ls_compiler_check_values (LsCompiler *self)
{
  g_autoptr (GHashTable) firsts = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr (LsMounting) mounting = NULL;
  const LsBlock *first_shown = NULL;

  for (const LsBlock *block = self->blocks; block < self->blocks + self->n_pages; block++)
    {
      g_auto (GStrv) names = NULL;

      if (!ls_template_is_live (ls_page_get_text (block->page)))
        continue;
      if (mounting == NULL)
        mounting = ls_mounting_new (self->project);
      names = ls_template_dup_names (ls_page_get_text (block->page));
      if (!check_page (self, mounting, block, names[0]))
        continue;
      first_shown = first_shown != NULL ? first_shown : block;
      for (char **name = names; *name != NULL; name++)
        check_sample (self, block, *name, firsts);
    }
  if (first_shown != NULL && draws_characters (self))
    ls_compiler_report (self, LS_SEVERITY_NOTE, LS_FINDING_VALUE, first_shown,
                        _ ("The %s draws values in its own font, and only in ASCII. Page “%s” and "
                           "any others with values show the size and place of those characters; "
                           "their shapes will differ a little."),
                        self->controller->name, ls_compiler_get_block_name (first_shown));
}
