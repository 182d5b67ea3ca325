#include "app/exchange/ls-picture-target.h"

#include <glib/gi18n.h>

#include "formats/picture/ls-pacing.h"

LsPictureTarget *
ls_picture_target_new (GtkWidget *widget, LsDocument *document)
{
  LsPictureTarget *self = g_new0 (LsPictureTarget, 1);
  LsProject *project = ls_document_get_project (document);

  self->window = g_object_ref (GTK_WINDOW (gtk_widget_get_root (widget)));
  self->document = g_object_ref (document);
  self->controller = ls_document_get_controller (document);
  self->is_hosted = ls_project_is_hosted (project);
  self->can_animate = (ls_project_get_capabilities (project) & LS_CAN_ANIMATE) != 0;
  self->display = ls_document_get_display (document);
  self->screen = g_object_ref (ls_document_get_screen (document));
  self->sw = ls_document_get_switch (document);
  g_set_object (&self->page, ls_document_get_page (document));
  return self;
}

void
ls_picture_target_free (LsPictureTarget *self)
{
  g_object_unref (self->window);
  g_object_unref (self->document);
  g_object_unref (self->screen);
  g_clear_object (&self->page);
  g_free (self);
}

/* Selects the target again, unless an edit has taken it away meanwhile. */
static gboolean
reselect (LsPictureTarget *self)
{
  LsProject *project = ls_document_get_project (self->document);

  if (ls_project_get_controller (project) != self->controller
      || ls_list_index_of (ls_project_get_screens (project), self->screen) < 0
      || (self->page != NULL && ls_list_index_of (ls_project_get_pages (project), self->page) < 0)
      || self->sw >= (int) ls_project_get_switches (project))
    return FALSE;

  ls_document_select_screen (self->document, self->screen);
  if (self->sw >= 0)
    ls_document_select_switch (self->document, self->sw);
  if (self->page != NULL && ls_document_get_page (self->document) != self->page)
    ls_document_select_page (self->document, self->page);
  return TRUE;
}

static void
fill_selected (LsPictureTarget *self, const LsLegend *legend)
{
  LsProject *project = ls_document_get_project (self->document);
  g_autofree char *name = ls_list_dup_free_name (ls_project_get_pages (project), legend->name);
  gboolean is_new = ls_document_get_page (self->document) == NULL;
  LsPage *page = ls_document_ensure_page (self->document);

  if (page == NULL)
    page = ls_project_add_page (project, name);
  else if (is_new && ls_list_find (ls_project_get_pages (project), name) == NULL)
    ls_object_set_name (LS_OBJECT (page), name);
  ls_legends_apply (legend, page);
}

void
ls_picture_target_fill (LsPictureTarget *self, GPtrArray *legends)
{
  LsProject *project = ls_document_get_project (self->document);
  guint n_switches = ls_project_get_switches (project),
        sw = self->sw >= 0 ? (guint) self->sw : n_switches;
  g_autofree char *done = g_strdup_printf (
      ngettext ("Imported %u page", "Imported %u pages", legends->len), legends->len);
  g_autoptr (GPtrArray) warnings = ls_findings_new ();
  gboolean animates = FALSE;

  if (!reselect (self))
    {
      ls_window_toast (GTK_WIDGET (self->window),
                       _ ("The project changed while the picture was read. Import it again."));
      return;
    }

  ls_history_begin (ls_project_get_history (project), _ ("Import Picture"));
  fill_selected (self, legends->pdata[0]);
  for (guint i = 1; i < legends->len; i++)
    {
      const LsLegend *legend = legends->pdata[i];
      LsPage *page = ls_project_add_page (project, legend->name);

      ls_legends_apply (legend, page);
      while (sw < n_switches && ls_screen_get_page (self->screen, sw) != NULL)
        sw++;
      if (sw < n_switches)
        ls_screen_set_page (self->screen, sw, page);
    }
  for (guint i = 0; i < legends->len; i++)
    animates |= ((const LsLegend *) legends->pdata[i])->frames->len > 1;
  if (animates)
    ls_pacing_reconcile (project, warnings);
  ls_history_end (ls_project_get_history (project));

  if (warnings->len > 0)
    {
      g_autofree char *text = ls_findings_to_string (warnings);

      ls_window_toast_undoable (GTK_WIDGET (self->window), text);
    }
  else if (legends->len > 1)
    ls_window_toast_undoable (GTK_WIDGET (self->window), done);
}
