#include "app/design/ls-menu-dialog.h"

#include <glib/gi18n.h>

#include "app/design/ls-design-part.h"
#include "app/shell/ls-cap-paintable.h"
#include "edit/ls-edit-menu.h"
#include "raster/ls-cap.h"

#define INDENT "    "

struct _LsMenuDialog
{
  AdwWindow parent_instance;

  LsDocument *document;
  LsCapPaintable *cap;
  GtkTextBuffer *buffer;

  GtkButton *apply;
  GtkTextView *lines;
  GtkPicture *preview;
  GtkEditable *title;
  GtkSwitch *wraps;
  GtkLabel *status;
};

G_DEFINE_FINAL_TYPE (LsMenuDialog, ls_menu_dialog, ADW_TYPE_WINDOW)

/* What the dialog's controls say. */
typedef struct
{
  LsMenuWish wish;
  LsOutline *outline; /* NULL with an error */
  char *title;
} Reading;

static void
reading_clear (Reading *reading)
{
  g_clear_pointer (&reading->outline, ls_outline_free);
  g_free (reading->title);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Reading, reading_clear)

/* The selection is asked each time, since the file may be reloaded under the dialog. */
static Reading
read_controls (LsMenuDialog *self, GError **error)
{
  g_autofree char *text = NULL;
  Reading reading = { .title = g_strstrip (g_strdup (gtk_editable_get_text (self->title))) };

  g_object_get (self->buffer, "text", &text, NULL);
  reading.outline = ls_outline_parse (text, error);
  reading.wish =
      (LsMenuWish){ ls_document_get_screen (self->document), ls_document_get_page (self->document),
                    reading.title, reading.outline, gtk_switch_get_active (self->wraps) };
  return reading;
}

static guint
get_cursor_line (LsMenuDialog *self)
{
  GtkTextIter cursor;

  gtk_text_buffer_get_iter_at_mark (self->buffer, &cursor,
                                    gtk_text_buffer_get_insert (self->buffer));
  return gtk_text_iter_get_line (&cursor);
}

static void
show_preview (LsMenuDialog *self, const LsMenuWish *wish)
{
  LsProject *project = ls_document_get_project (self->document);
  g_autoptr (LsPage) page = ls_page_new ("Preview", ls_project_get_switch_display (project, 0));
  LsFace face;

  if (wish->outline->children->len > 0)
    {
      g_autoptr (LsImage) image = ls_edit_menu_preview (project, wish, get_cursor_line (self) + 1);

      ls_page_set_drawing_frame (page, 0, image);
    }
  face = ls_cap_get_page_face (project, page, 0);
  ls_cap_paintable_set_face (self->cap, ls_project_get_controller (project), &face);
}

static char *
dup_summary (const LsOutline *outline)
{
  guint n_lines = ls_outline_count_lines (outline),
        n_submenus = ls_outline_count_branches (outline);
  GString *summary = g_string_new (NULL);

  g_string_printf (summary, ngettext ("%u line", "%u lines", n_lines), n_lines);
  if (n_submenus > 0)
    {
      g_string_append (summary, " · ");
      g_string_append_printf (summary, ngettext ("%u submenu", "%u submenus", n_submenus),
                              n_submenus);
    }
  return g_string_free (summary, FALSE);
}

static void
refresh (LsMenuDialog *self)
{
  if (self->document == NULL)
    return;

  g_autoptr (GError) error = NULL;
  g_auto (Reading) reading = read_controls (self, &error);
  gboolean is_sound =
      reading.outline != NULL
      && ls_edit_menu_check (ls_document_get_project (self->document), &reading.wish, &error);
  /* A list that has only been begun is no mistake. */
  gboolean is_wrong = !is_sound && (reading.outline == NULL || reading.outline->children->len > 1);
  g_autofree char *status = is_sound ? dup_summary (reading.outline) : g_strdup (error->message);

  if (reading.outline != NULL)
    show_preview (self, &reading.wish);
  gtk_label_set_text (self->status, status);
  gtk_widget_set_css_classes (GTK_WIDGET (self->status),
                              (const char *[]){ is_wrong ? "error" : "dim-label", NULL });
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "menu.apply", is_sound);
}

static void
on_apply (GtkWidget *widget, const char *action, GVariant *parameter)
{
  LsMenuDialog *self = LS_MENU_DIALOG (widget);
  LsProject *project = ls_document_get_project (self->document);
  g_auto (Reading) reading = read_controls (self, NULL);
  g_autoptr (LsPage) page = reading.wish.page != NULL ? g_object_ref (reading.wish.page) : NULL;
  LsScreen *screen =
      reading.outline != NULL ? ls_edit_menu_apply (project, &reading.wish, NULL) : NULL;
  g_autoptr (GPtrArray) menus = ls_menu_list (project);

  if (screen == NULL)
    {
      refresh (self);
      return;
    }
  if (ls_menu_find (menus, page) == NULL)
    {
      ls_document_select_screen (self->document, screen);
      g_set_object (&page, ls_screen_get_page (screen, ls_menu_find_rocker (project)));
    }
  ls_document_select_page (self->document, page);
  gtk_window_close (GTK_WINDOW (self));
}

/* Returns whether there was an indent to take. */
static gboolean
unindent (LsMenuDialog *self, GtkTextIter *start)
{
  GtkTextIter end = *start;

  while (gtk_text_iter_get_line_offset (&end) < (int) strlen (INDENT)
         && gtk_text_iter_get_char (&end) == ' ')
    gtk_text_iter_forward_char (&end);
  if (gtk_text_iter_equal (start, &end) && gtk_text_iter_get_char (&end) == '\t')
    gtk_text_iter_forward_char (&end);
  if (gtk_text_iter_equal (start, &end))
    return FALSE;
  gtk_text_buffer_delete (self->buffer, start, &end);
  return TRUE;
}

/* Of the selected lines, or the cursor's. Returns whether any has moved. */
static gboolean
shift_lines (LsMenuDialog *self, gboolean inwards)
{
  GtkTextIter start, end;
  gboolean is_range = gtk_text_buffer_get_selection_bounds (self->buffer, &start, &end);
  int last = gtk_text_iter_get_line (&end) - (is_range && gtk_text_iter_starts_line (&end));
  gboolean moved = inwards;

  gtk_text_buffer_begin_user_action (self->buffer);
  for (int line = gtk_text_iter_get_line (&start); line <= last; line++)
    {
      gtk_text_buffer_get_iter_at_line (self->buffer, &start, line);
      if (inwards)
        gtk_text_buffer_insert (self->buffer, &start, INDENT, -1);
      else
        moved |= unindent (self, &start);
    }
  gtk_text_buffer_end_user_action (self->buffer);
  return moved;
}

static void
reveal_cursor (LsMenuDialog *self)
{
  if (self->document != NULL)
    gtk_text_view_scroll_mark_onscreen (self->lines, gtk_text_buffer_get_insert (self->buffer));
}

/* The new line is indented as the one that it comes from. */
static void
break_line (LsMenuDialog *self)
{
  GtkTextIter start, cursor;
  g_autofree char *before = NULL;

  gtk_text_buffer_begin_user_action (self->buffer);
  gtk_text_buffer_delete_selection (self->buffer, TRUE, TRUE);
  gtk_text_buffer_get_iter_at_mark (self->buffer, &cursor,
                                    gtk_text_buffer_get_insert (self->buffer));
  start = cursor;
  gtk_text_iter_set_line_offset (&start, 0);
  before = gtk_text_iter_get_text (&start, &cursor);
  gtk_text_buffer_insert_at_cursor (self->buffer, "\n", -1);
  gtk_text_buffer_insert_at_cursor (self->buffer, before, (int) strspn (before, " \t"));
  gtk_text_buffer_end_user_action (self->buffer);
  reveal_cursor (self);
}

/* Ctrl+Tab leaves the text, and so does Shift+Tab where it has nothing to do. */
static gboolean
on_key_pressed (LsMenuDialog *self, guint key, guint code, GdkModifierType state,
                GtkEventController *keys)
{
  gboolean is_return = key == GDK_KEY_Return || key == GDK_KEY_KP_Enter;

  if (is_return && (state & GDK_CONTROL_MASK))
    return gtk_widget_activate_action (GTK_WIDGET (self), "menu.apply", NULL);
  if (state & (GDK_CONTROL_MASK | GDK_ALT_MASK)
      || !(is_return || key == GDK_KEY_Tab || key == GDK_KEY_ISO_Left_Tab))
    return FALSE;
  /* An input method takes these to choose among its candidates. */
  if (gtk_text_view_im_context_filter_keypress (self->lines,
                                                gtk_event_controller_get_current_event (keys)))
    return TRUE;
  if (is_return)
    break_line (self);
  else if (!shift_lines (self, key == GDK_KEY_Tab))
    gtk_widget_child_focus (GTK_WIDGET (self), GTK_DIR_TAB_BACKWARD);
  return TRUE;
}

static void
show_menu (LsMenuDialog *self, LsMenu *root, LsPage *page)
{
  guint line;
  g_autofree char *outline = ls_menu_dup_outline (root, page, &line);
  GtkTextIter cursor;

  gtk_button_set_label (self->apply, _ ("_Apply"));
  gtk_switch_set_active (self->wraps, root->wraps);
  gtk_text_buffer_set_text (self->buffer, outline, -1);
  gtk_text_buffer_get_iter_at_line (self->buffer, &cursor, (int) line);
  gtk_text_iter_forward_to_line_end (&cursor);
  gtk_text_buffer_place_cursor (self->buffer, &cursor);
  /* A view that has no height yet would scroll the cursor to its very top. */
  g_signal_connect_object (gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (self->lines)),
                           "notify::page-size", G_CALLBACK (reveal_cursor), self,
                           G_CONNECT_SWAPPED);
}

void
ls_menu_dialog_present (GtkWidget *parent, LsDocument *document)
{
  LsMenuDialog *self =
      g_object_new (LS_TYPE_MENU_DIALOG, "transient-for", gtk_widget_get_root (parent), NULL);
  LsProject *project = ls_document_get_project (document);
  LsPage *page = ls_document_get_page (document);
  g_autoptr (GPtrArray) menus = ls_menu_list (project);
  LsMenu *menu = ls_menu_find (menus, page);
  g_autofree char *title =
      ls_edit_menu_dup_title (project, ls_document_get_screen (document), page);

  self->cap = ls_cap_paintable_new (ls_project_get_controller (project));
  gtk_picture_set_paintable (self->preview, GDK_PAINTABLE (self->cap));
  gtk_editable_set_text (self->title, title);
  if (menu != NULL)
    show_menu (self, ls_menu_get_root (menu), page);
  self->document = g_object_ref (document);
  refresh (self);
  gtk_window_present (GTK_WINDOW (self));
  gtk_widget_grab_focus (GTK_WIDGET (self->lines));
}

static void
ls_menu_dialog_dispose (GObject *object)
{
  g_clear_object (&LS_MENU_DIALOG (object)->document);
  g_clear_object (&LS_MENU_DIALOG (object)->cap);
  G_OBJECT_CLASS (ls_menu_dialog_parent_class)->dispose (object);
}

static void
ls_menu_dialog_class_init (LsMenuDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ls_menu_dialog_dispose;
  gtk_widget_class_install_action (widget_class, "menu.apply", NULL, on_apply);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource (widget_class, LS_DESIGN_RESOURCE ("menu-dialog.ui"));
  gtk_widget_class_bind_template_child (widget_class, LsMenuDialog, apply);
  gtk_widget_class_bind_template_child (widget_class, LsMenuDialog, lines);
  gtk_widget_class_bind_template_child (widget_class, LsMenuDialog, preview);
  gtk_widget_class_bind_template_child (widget_class, LsMenuDialog, title);
  gtk_widget_class_bind_template_child (widget_class, LsMenuDialog, wraps);
  gtk_widget_class_bind_template_child (widget_class, LsMenuDialog, status);
  gtk_widget_class_bind_template_callback (widget_class, refresh);
}

static void
ls_menu_dialog_init (LsMenuDialog *self)
{
  GtkEventController *keys = gtk_event_controller_key_new ();

  gtk_widget_init_template (GTK_WIDGET (self));
  self->buffer = gtk_text_view_get_buffer (self->lines);
  /* Every edit is notified as a move of the cursor too. */
  g_signal_connect_object (self->buffer, "notify::cursor-position", G_CALLBACK (refresh), self,
                           G_CONNECT_SWAPPED);
  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key_pressed), self);
  gtk_widget_add_controller (GTK_WIDGET (self->lines), keys);
}
