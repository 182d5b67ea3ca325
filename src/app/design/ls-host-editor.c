#include "app/design/ls-host-editor.h"

#include <glib/gi18n.h>

#include "base/ls-hex.h"

struct _LsHostEditor
{
  LsDesignPart parent_instance;

  GtkEditable *address;
  GtkCheckButton *pinned;
  GtkWidget *reports;
  GtkEditable *press_report;
  GtkEditable *release_report;
  GtkCheckButton *repeats;
  GtkWidget *brightness_row;
  GtkDropDown *brightness;
};

/* In the order of the drop-down. */
static const LsBrightnessStep brightness_steps[] = { LS_BRIGHTNESS_KEEP, LS_BRIGHTNESS_UP,
                                                     LS_BRIGHTNESS_DOWN };

G_DEFINE_FINAL_TYPE (LsHostEditor, ls_host_editor, LS_TYPE_DESIGN_PART)

static const LsController *
get_controller (LsHostEditor *self)
{
  return ls_document_get_controller (ls_design_part_get_document (self));
}

static LsAddress
get_address (LsPage *page)
{
  return ls_page_get_address (page) != LS_ADDRESS_NONE ? ls_page_get_address (page)
                                                       : ls_page_get_assigned (page);
}

static void
on_address (LsHostEditor *self)
{
  const char *text = gtk_editable_get_text (self->address);
  g_autofree char *problem = NULL;
  guint64 address = LS_ADDRESS_NONE;
  GPtrArray *pages;

  if (!ls_design_part_is_listening (self))
    return;
  if (text[0] != '\0'
      && !g_ascii_string_to_unsigned (text, 16, 1, get_controller (self)->max_address, &address,
                                      NULL))
    problem = g_strdup_printf (_ ("An address is a hex number from 1 to %X."),
                               get_controller (self)->max_address);
  ls_design_part_mark (self->address, problem);
  if (problem != NULL)
    return;
  pages = ls_design_part_begin_edit (self, _ ("Pin Address"), TRUE);
  if (pages->len > 0)
    ls_page_set_address (pages->pdata[0], address);
  ls_design_part_end_edit (self);
}

static void
on_pinned (LsHostEditor *self)
{
  gboolean pinned = gtk_check_button_get_active (self->pinned);
  GPtrArray *pages = ls_design_part_begin_edit (self, _ ("Pin Address"), FALSE);

  if (pages == NULL)
    return;
  for (guint i = 0; i < pages->len; i++)
    ls_page_set_address (pages->pdata[i], pinned ? get_address (pages->pdata[i]) : LS_ADDRESS_NONE);
  ls_design_part_end_edit (self);
}

static void
on_report (LsHostEditor *self, GtkEditable *entry)
{
  LsReportKind kind = entry == self->press_report ? LS_REPORT_PRESS : LS_REPORT_RELEASE;
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) report = ls_hex_parse (gtk_editable_get_text (entry), &error);
  GPtrArray *pages;

  ls_design_part_mark (entry, error != NULL ? error->message : NULL);
  pages =
      report != NULL ? ls_design_part_begin_edit (
          self, kind == LS_REPORT_PRESS ? _ ("Change Press Report") : _ ("Change Release Report"),
          TRUE)
                     : NULL;
  if (pages == NULL)
    return;
  for (guint i = 0; i < pages->len; i++)
    ls_page_set_report (pages->pdata[i], kind, report);
  ls_design_part_end_edit (self);
}

static void
on_repeats (LsHostEditor *self)
{
  gboolean repeats = gtk_check_button_get_active (self->repeats);
  GPtrArray *pages = ls_design_part_begin_edit (self, _ ("Change Press Report"), FALSE);

  if (pages == NULL)
    return;
  for (guint i = 0; i < pages->len; i++)
    ls_page_set_repeats (pages->pdata[i], repeats);
  ls_design_part_end_edit (self);
}

static void
on_brightness (LsHostEditor *self)
{
  guint choice = gtk_drop_down_get_selected (self->brightness);
  GPtrArray *pages = choice < G_N_ELEMENTS (brightness_steps)
                         ? ls_design_part_begin_edit (self, _ ("Change Brightness Step"), FALSE)
                         : NULL;

  if (pages == NULL)
    return;
  for (guint i = 0; i < pages->len; i++)
    ls_page_set_brightness_step (pages->pdata[i], brightness_steps[choice]);
  ls_design_part_end_edit (self);
}

static void
refresh (LsDesignPart *part)
{
  LsHostEditor *self = LS_HOST_EDITOR (part);
  LsDocument *document = ls_design_part_get_document (self);
  const LsController *controller = get_controller (self);
  LsPage *page = ls_document_get_page (document);
  g_autofree char *address = NULL;
  g_autofree char *press = NULL;
  g_autofree char *release = NULL;

  gtk_widget_set_visible (GTK_WIDGET (self), page != NULL);
  if (page == NULL)
    return;
  address = get_address (page) != LS_ADDRESS_NONE
                ? g_strdup_printf ("%0*X", controller->address_digits, get_address (page))
                : g_strdup ("");
  press = ls_hex_format_bytes (ls_page_get_report (page, LS_REPORT_PRESS));
  release = ls_hex_format_bytes (ls_page_get_report (page, LS_REPORT_RELEASE));

  ls_design_part_show_text (self, self->address, address);
  gtk_widget_set_sensitive (GTK_WIDGET (self->address),
                            ls_document_get_selected_pages (document)->len == 1);
  gtk_check_button_set_active (self->pinned, ls_page_get_address (page) != LS_ADDRESS_NONE);

  gtk_widget_set_visible (self->reports, (controller->can & LS_CAN_REPORT_STRINGS) != 0
                                             || press[0] != '\0' || release[0] != '\0');
  ls_design_part_show_text (self, self->press_report, press);
  ls_design_part_show_text (self, self->release_report, release);
  gtk_check_button_set_active (self->repeats, ls_page_get_repeats (page));

  gtk_widget_set_visible (self->brightness_row,
                          (controller->can & LS_CAN_STEP_BRIGHTNESS) != 0
                              || ls_page_get_brightness_step (page) != LS_BRIGHTNESS_KEEP);
  for (guint i = 0; i < G_N_ELEMENTS (brightness_steps); i++)
    if (brightness_steps[i] == ls_page_get_brightness_step (page))
      gtk_drop_down_set_selected (self->brightness, i);
}

static void
ls_host_editor_class_init (LsHostEditorClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  LS_DESIGN_PART_CLASS (klass)->refresh = refresh;
  gtk_widget_class_set_template_from_resource (widget_class, LS_DESIGN_RESOURCE ("host-editor.ui"));
  gtk_widget_class_bind_template_child (widget_class, LsHostEditor, address);
  gtk_widget_class_bind_template_child (widget_class, LsHostEditor, pinned);
  gtk_widget_class_bind_template_child (widget_class, LsHostEditor, reports);
  gtk_widget_class_bind_template_child (widget_class, LsHostEditor, press_report);
  gtk_widget_class_bind_template_child (widget_class, LsHostEditor, release_report);
  gtk_widget_class_bind_template_child (widget_class, LsHostEditor, repeats);
  gtk_widget_class_bind_template_child (widget_class, LsHostEditor, brightness_row);
  gtk_widget_class_bind_template_child (widget_class, LsHostEditor, brightness);
  gtk_widget_class_bind_template_callback (widget_class, on_address);
  gtk_widget_class_bind_template_callback (widget_class, on_pinned);
  gtk_widget_class_bind_template_callback (widget_class, on_report);
  gtk_widget_class_bind_template_callback (widget_class, on_repeats);
  gtk_widget_class_bind_template_callback (widget_class, on_brightness);
}

static void
ls_host_editor_init (LsHostEditor *self)
{
  g_autoptr (GtkStringList) steps = gtk_string_list_new ((const char *const[]){
      _ ("No change"), _ ("One step brighter"), _ ("One step dimmer"), NULL });

  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_drop_down_set_model (self->brightness, G_LIST_MODEL (steps));
  ls_design_part_watch_entry (self, self->address);
  ls_design_part_watch_entry (self, self->press_report);
  ls_design_part_watch_entry (self, self->release_report);
}
