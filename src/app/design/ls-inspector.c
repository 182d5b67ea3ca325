#include "app/design/ls-inspector.h"

#include <glib/gi18n.h>

#include "app/design/ls-action-editor.h"
#include "app/design/ls-backlight-editor.h"
#include "app/design/ls-host-editor.h"
#include "app/design/ls-key-card.h"
#include "app/design/ls-menu-card.h"
#include "app/design/ls-press-editor.h"
#include "app/design/ls-state-strip.h"
#include "app/design/ls-style-row.h"
#include "app/editor/ls-text-editor.h"

struct _LsInspector
{
  LsDesignPart parent_instance;

  GtkWidget *text_editor;

  GtkLabel *heading;
  GtkEditable *name;
  GtkWidget *states;
  GtkWidget *key_card;
  GtkWidget *menu_card;
  GtkWidget *style_row;
  AdwBin *text_slot;
  GtkWidget *backlight;
  GtkWidget *press;
  GtkExpander *time;
  GtkLabel *time_title;
  GtkSpinButton *frame_ms;
  GtkLabel *obtained;
  GtkWidget *after_section;
  LsActionEditor *after;
  GtkWidget *host;
};

G_DEFINE_FINAL_TYPE (LsInspector, ls_inspector, LS_TYPE_DESIGN_PART)

void
ls_inspector_start_typing (LsInspector *self, const char *initial)
{
  ls_text_editor_start_typing (self->text_editor, initial);
}

static void
on_name (LsInspector *self)
{
  g_autofree char *name = g_strstrip (g_strdup (gtk_editable_get_text (self->name)));
  LsPage *page, *holder;

  if (!ls_design_part_is_listening (self))
    return;
  page = ls_document_get_page (ls_design_part_get_document (self));
  holder = ls_list_find (ls_project_get_pages (ls_design_part_get_project (self)), name);
  ls_design_part_mark (self->name,
                       holder != NULL && holder != page ? _ ("Another page has this name.") : NULL);
  if (holder != NULL || name[0] == '\0')
    return;
  ls_object_set_name (ls_design_part_begin_edit (self, _ ("Rename Page"), TRUE)->pdata[0], name);
  ls_design_part_end_edit (self);
}

static void
on_frame_ms (LsInspector *self)
{
  guint frame_ms = gtk_spin_button_get_value_as_int (self->frame_ms);
  GPtrArray *pages = ls_design_part_begin_edit (self, _ ("Change Time"), TRUE);

  if (pages == NULL)
    return;
  for (guint i = 0; i < pages->len; i++)
    ls_page_set_frame_ms (pages->pdata[i], frame_ms);
  ls_design_part_end_edit (self);
}

static char *
dup_heading (LsDocument *document)
{
  guint count = ls_document_get_selected_pages (document)->len;
  int sw = ls_document_get_switch (document);

  if (count > 1)
    return g_strdup_printf (ngettext ("%u Page", "%u Pages", count), count);
  return sw >= 0 ? g_strdup_printf (_ ("Switch %u"), (guint) sw + 1)
                 : g_strdup (_ ("Page on No Screen"));
}

static void
refresh_time (LsInspector *self, LsDocument *document)
{
  LsCapabilities can = ls_project_get_capabilities (ls_document_get_project (document));
  LsPage *page = ls_document_get_page (document);
  gboolean timed = page != NULL && ls_page_get_wanted_ms (page) != 0;
  gboolean animated = page != NULL && ls_page_get_frames (page)->len > 1;
  gboolean has_after = page != NULL && ls_page_get_action (page, LS_TRIGGER_TIMER) != NULL;
  guint frame_ms = page != NULL ? ls_page_get_frame_ms (page) : 0;
  g_autofree char *obtained = NULL;

  gtk_widget_set_visible (GTK_WIDGET (self->time), timed || (can & LS_CAN_TIME_OUT) != 0);
  gtk_widget_set_visible (self->after_section, has_after || (can & LS_CAN_TIME_OUT) != 0);
  if (timed && !gtk_widget_get_visible (GTK_WIDGET (self->obtained)))
    gtk_expander_set_expanded (self->time, TRUE);
  gtk_widget_set_visible (GTK_WIDGET (self->obtained), timed);
  gtk_label_set_text (self->time_title, animated ? _ ("Each frame (ms)") : _ ("Time-out (ms)"));
  if (frame_ms == 0)
    frame_ms = LS_PAGE_DEFAULT_FRAME_MS;
  if (gtk_spin_button_get_value_as_int (self->frame_ms) != (int) frame_ms)
    gtk_spin_button_set_value (self->frame_ms, frame_ms);

  if (!timed || !ls_document_is_compiled (document))
    return;
  frame_ms = ls_memory_get_placement (
                 ls_document_get_memory (document),
                 ls_list_index_of (ls_project_get_pages (ls_document_get_project (document)), page))
                 ->frame_ms;
  if (ls_memory_is_hosted (ls_document_get_memory (document)))
    obtained = g_strdup (_ ("The computer keeps this time."));
  else
    obtained = frame_ms != 0 ? g_strdup_printf (_ ("The controller will take %u ms."), frame_ms)
                             : g_strdup (_ ("The controller cannot time this page."));
  gtk_label_set_text (self->obtained, obtained);
}

static void
refresh (LsDesignPart *part)
{
  LsInspector *self = LS_INSPECTOR (part);
  LsDocument *document = ls_design_part_get_document (self);
  LsPage *page = ls_document_get_page (document);
  g_autofree char *heading = dup_heading (document);

  if (!g_str_equal (heading, gtk_label_get_text (self->heading)))
    gtk_label_set_text (self->heading, heading);
  ls_design_part_show_text (self, self->name, page != NULL ? ls_page_get_name (page) : "");
  gtk_widget_set_sensitive (GTK_WIDGET (self->name),
                            ls_document_get_selected_pages (document)->len == 1);
  refresh_time (self, document);
}

static void
prepare (LsDesignPart *part)
{
  LsInspector *self = LS_INSPECTOR (part);
  LsDocument *document = ls_design_part_get_document (self);

  self->text_editor = ls_text_editor_new (document);
  adw_bin_set_child (self->text_slot, self->text_editor);
  ls_action_editor_set_trigger (self->after, LS_TRIGGER_TIMER);
  ls_design_part_set_document (self->states, document);
  ls_design_part_set_document (self->key_card, document);
  ls_design_part_set_document (self->menu_card, document);
  ls_design_part_set_document (self->style_row, document);
  ls_design_part_set_document (self->backlight, document);
  ls_design_part_set_document (self->press, document);
  ls_design_part_set_document (self->after, document);
  ls_design_part_set_document (self->host, document);
}

static void
ls_inspector_class_init (LsInspectorClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  LS_DESIGN_PART_CLASS (klass)->prepare = prepare;
  LS_DESIGN_PART_CLASS (klass)->refresh = refresh;
  g_type_ensure (LS_TYPE_ACTION_EDITOR);
  g_type_ensure (LS_TYPE_BACKLIGHT_EDITOR);
  g_type_ensure (LS_TYPE_HOST_EDITOR);
  g_type_ensure (LS_TYPE_KEY_CARD);
  g_type_ensure (LS_TYPE_MENU_CARD);
  g_type_ensure (LS_TYPE_PRESS_EDITOR);
  g_type_ensure (LS_TYPE_STATE_STRIP);
  g_type_ensure (LS_TYPE_STYLE_ROW);
  gtk_widget_class_set_template_from_resource (widget_class, LS_DESIGN_RESOURCE ("inspector.ui"));
  gtk_widget_class_bind_template_child (widget_class, LsInspector, heading);
  gtk_widget_class_bind_template_child (widget_class, LsInspector, name);
  gtk_widget_class_bind_template_child (widget_class, LsInspector, states);
  gtk_widget_class_bind_template_child (widget_class, LsInspector, key_card);
  gtk_widget_class_bind_template_child (widget_class, LsInspector, menu_card);
  gtk_widget_class_bind_template_child (widget_class, LsInspector, style_row);
  gtk_widget_class_bind_template_child (widget_class, LsInspector, text_slot);
  gtk_widget_class_bind_template_child (widget_class, LsInspector, backlight);
  gtk_widget_class_bind_template_child (widget_class, LsInspector, press);
  gtk_widget_class_bind_template_child (widget_class, LsInspector, time);
  gtk_widget_class_bind_template_child (widget_class, LsInspector, time_title);
  gtk_widget_class_bind_template_child (widget_class, LsInspector, frame_ms);
  gtk_widget_class_bind_template_child (widget_class, LsInspector, obtained);
  gtk_widget_class_bind_template_child (widget_class, LsInspector, after_section);
  gtk_widget_class_bind_template_child (widget_class, LsInspector, after);
  gtk_widget_class_bind_template_child (widget_class, LsInspector, host);
  gtk_widget_class_bind_template_callback (widget_class, on_name);
  gtk_widget_class_bind_template_callback (widget_class, on_frame_ms);
}

static void
ls_inspector_init (LsInspector *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_spin_button_set_range (self->frame_ms, 1, LS_PAGE_MAX_FRAME_MS);
  ls_design_part_watch_entry (self, self->name);
}
