/* Typing with several switches selected, where a series such as CAM {1..8} fills them.
 *
 * Each keystroke takes back what the last one did and starts afresh. So the whole is one undo step,
 * and a half-typed or shortened series leaves nothing behind. */
#include <glib/gi18n.h>

#include "app/editor/ls-text-editor-private.h"
#include "app/shell/ls-marks.h"
#include "edit/ls-bulk.h"
#include "edit/ls-series.h"

/* Whether the latest step is what was typed here, for the switches that are still selected. */
static gboolean
is_live (LsTextEditor *self)
{
  return self->series.typed != NULL
         && self->series.revision
                == ls_history_get_revision (ls_document_get_history (self->document))
         && self->series.screen == ls_document_get_screen (self->document)
         && self->series.switches == ls_marks_get_switches (self->document);
}

static gboolean
has_several (LsTextEditor *self)
{
  return ls_switch_set_count (ls_marks_get_switches (self->document)) > 1;
}

static void
type_plainly (LsTextEditor *self)
{
  LsPage *page = ls_document_ensure_page (self->document);

  if (ls_page_get_text (page) != NULL)
    ls_bulk_retype (ls_document_get_project (self->document), page, self->shown->string);
  else
    ls_text_editor_apply (self, page, self->shown);
}

gboolean
ls_text_editor_type_series (LsTextEditor *self)
{
  LsHistory *history = ls_document_get_history (self->document);
  g_autoptr (LsSeries) series = NULL;
  LsRevision before;

  if (!has_several (self))
    return FALSE;
  self->busy = TRUE;
  if (is_live (self) && self->series.has_step)
    {
      ls_history_undo (history);
      ls_marks_select (self->document, self->series.switches);
    }
  before = ls_history_get_revision (history);
  self->series.screen = ls_document_get_screen (self->document);
  self->series.switches = ls_marks_get_switches (self->document);
  series = ls_series_parse (self->shown->string, LS_MAX_SWITCHES);

  ls_history_begin (history, series != NULL ? _ ("Fill Switches") : _ ("Type"));
  if (series != NULL)
    ls_series_fill (series, ls_document_get_project (self->document),
                    ls_document_get_screen (self->document), self->series.switches, self->shown);
  else
    type_plainly (self);
  ls_history_end (history);
  ls_marks_select (self->document, self->series.switches);

  g_free (self->series.typed);
  self->series.typed = g_strdup (self->shown->string);
  self->series.revision = ls_history_get_revision (history);
  self->series.has_step = self->series.revision != before;
  self->busy = FALSE;
  ls_text_editor_refresh (self);
  return TRUE;
}

const char *
ls_text_editor_get_string (LsTextEditor *self)
{
  return is_live (self) ? self->series.typed : self->shown->string;
}

void
ls_text_editor_show_series (LsTextEditor *self, GString *warnings)
{
  g_autoptr (LsSeries) series =
      is_live (self) ? ls_series_parse (self->series.typed, LS_MAX_SWITCHES) : NULL;
  g_autofree char *mismatch =
      series != NULL ? ls_series_dup_mismatch (series, ls_switch_set_count (self->series.switches))
                     : NULL;
  g_autofree char *hint =
      g_strdup_printf (_ ("Type a series, such as CAM {1..%u}"),
                       ls_switch_set_count (ls_marks_get_switches (self->document)));

  gtk_label_set_text (GTK_LABEL (self->placeholder),
                      has_several (self) ? hint : _ ("Type the legend’s text"));
  if (mismatch != NULL)
    g_string_append_printf (warnings, "%s\n", mismatch);
}
