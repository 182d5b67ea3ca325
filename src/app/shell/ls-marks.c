#include "app/shell/ls-marks.h"

#include "edit/ls-edit.h"

#define MARKS "ls-marks"

typedef struct
{
  LsSwitchSet switches;
  gboolean is_selecting;
} Marks;

static void
on_selection_changed (Marks *marks)
{
  if (!marks->is_selecting)
    marks->switches = 0;
}

static Marks *
get_marks (LsDocument *document)
{
  return g_object_get_data (G_OBJECT (document), MARKS);
}

void
ls_marks_start (LsDocument *document)
{
  Marks *marks = g_new0 (Marks, 1);

  g_object_set_data_full (G_OBJECT (document), MARKS, marks, g_free);
  g_signal_connect_swapped (document, "selection-changed", G_CALLBACK (on_selection_changed),
                            marks);
}

LsSwitchSet
ls_marks_get_switches (LsDocument *document)
{
  GPtrArray *pages = ls_document_get_selected_pages (document);
  guint n_switches = ls_project_get_switches (ls_document_get_project (document));
  int current = ls_document_get_switch (document);
  LsSwitchSet switches =
      get_marks (document)->switches | (current >= 0 ? ls_switch_set_of (current) : 0);

  for (guint sw = 0; pages->len > 1 && sw < n_switches; sw++)
    if (g_ptr_array_find (pages, ls_screen_get_page (ls_document_get_screen (document), sw), NULL))
      switches |= ls_switch_set_of (sw);
  return switches & ls_switch_set_all (n_switches);
}

void
ls_marks_select (LsDocument *document, LsSwitchSet switches)
{
  LsScreen *screen = ls_document_get_screen (document);
  Marks *marks = get_marks (document);
  LsPage *pages[LS_MAX_SWITCHES];
  guint count = 0;

  LS_FOR_EACH_SWITCH (sw, switches)
    if (ls_edit_get_own_page (screen, sw) != NULL)
      pages[count++] = ls_screen_get_page (screen, sw);
  marks->is_selecting = TRUE;
  marks->switches = switches;
  if (count > 0 && ls_switch_set_count (switches) > 1)
    ls_document_select_pages (document, pages, count);
  else
    ls_document_select_switch (document, ls_switch_set_first (switches));
  /* The document says nothing where only empty switches have come or gone. */
  g_signal_emit_by_name (document, "selection-changed");
  marks->is_selecting = FALSE;
}
