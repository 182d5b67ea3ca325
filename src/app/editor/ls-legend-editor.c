#include "app/editor/ls-legend-editor.h"

#include <glib/gi18n.h>

#include "app/editor/ls-frame-edit.h"
#include "app/editor/ls-frame-strip.h"
#include "app/editor/ls-pixel-editor.h"
#include "app/exchange/ls-picture-dialog.h"
#include "app/shell/ls-access.h"

/* No screen shows frames faster. */
#define MIN_PLAY_MS 16

struct _LsLegendEditor
{
  GtkBox parent_instance;

  LsPixelEditor *pixel_editor;
  GtkWidget *frames_bar;
  GtkButton *play_button;
  GtkLabel *frame_label;
  LsFrameStrip *strip;

  LsDocument *document;
  gboolean onion_skin;
  /* Playing leaves the document's selection alone until it stops. */
  LsPage *played_page;
  guint played_frame;
  guint play_source;
};

enum
{
  PROP_ONION_SKIN = 1
};

G_DEFINE_FINAL_TYPE (LsLegendEditor, ls_legend_editor, GTK_TYPE_BOX)

static guint
count_frames (LsLegendEditor *self)
{
  LsPage *page = ls_document_get_page (self->document);

  return page != NULL ? ls_page_get_drawing (page)->len : 1;
}

static guint
get_frame (LsLegendEditor *self)
{
  guint frame =
      self->played_page != NULL ? self->played_frame : ls_document_get_frame (self->document);

  return MIN (frame, count_frames (self) - 1);
}

static void
show_scene (LsLegendEditor *self)
{
  LsPage *page = ls_document_get_page (self->document);
  const LsDisplay *display = ls_document_get_display (self->document);
  g_autoptr (LsImage) blank = NULL;
  guint frame = get_frame (self);
  LsScene scene = { .display = *display };

  if (page != NULL)
    {
      GPtrArray *drawing = ls_page_get_drawing (page);

      scene.subject = page;
      scene.index = frame;
      scene.drawing = drawing->pdata[frame];
      scene.text = ls_page_get_text (page);
      scene.face = ls_cap_get_page_face (ls_document_get_project (self->document), page, frame);
      if (self->onion_skin && self->played_page == NULL)
        {
          scene.previous = frame > 0 ? drawing->pdata[frame - 1] : NULL;
          scene.next = frame + 1 < drawing->len ? drawing->pdata[frame + 1] : NULL;
        }
    }
  else
    {
      scene.subject = ls_document_get_screen (self->document);
      scene.index = ls_document_get_switch (self->document);
      scene.drawing = blank = ls_display_new_image (display);
      scene.face.backlight = LS_COLOR_WHITE;
    }
  ls_pixel_editor_show (self->pixel_editor, &scene);
}

static void
update_frames_bar (LsLegendEditor *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  gboolean animates =
      (ls_project_get_capabilities (ls_document_get_project (self->document)) & LS_CAN_ANIMATE)
      != 0;
  guint count = count_frames (self), frame = get_frame (self);
  gboolean can_grow = animates && count < LS_PAGE_MAX_FRAMES;
  g_autofree char *label = g_strdup_printf ("%u / %u", frame + 1, count);

  gtk_widget_set_visible (self->frames_bar, animates || count > 1);
  gtk_label_set_text (self->frame_label, label);
  gtk_button_set_icon_name (self->play_button, self->played_page != NULL
                                                   ? "media-playback-pause-symbolic"
                                                   : "media-playback-start-symbolic");
  gtk_widget_action_set_enabled (widget, "frames.add", can_grow);
  gtk_widget_action_set_enabled (widget, "frames.duplicate", can_grow);
  gtk_widget_action_set_enabled (widget, "frames.delete", count > 1);
  gtk_widget_action_set_enabled (widget, "frames.play", count > 1);
  gtk_widget_action_set_enabled (widget, "frames.move-earlier", frame > 0);
  gtk_widget_action_set_enabled (widget, "frames.move-later", frame + 1 < count);
}

static void
cancel_playing (LsLegendEditor *self)
{
  g_clear_handle_id (&self->play_source, g_source_remove);
  g_clear_object (&self->played_page);
}

static void
refresh (LsLegendEditor *self)
{
  LsPage *page = ls_document_get_page (self->document);

  if (page != self->played_page || count_frames (self) < 2)
    cancel_playing (self);
  gtk_widget_set_sensitive (GTK_WIDGET (self),
                            page != NULL || ls_document_get_switch (self->document) >= 0);
  show_scene (self);
  update_frames_bar (self);
}

static void
on_selection_changed (LsLegendEditor *self)
{
  cancel_playing (self);
  refresh (self);
}

/* The frame that is showing becomes the one being edited. */
static void
stop_playing (LsLegendEditor *self)
{
  guint frame = get_frame (self);

  if (self->played_page == NULL)
    return;
  cancel_playing (self);
  ls_document_select_frame (self->document, frame);
  refresh (self);
}

static void schedule_next_frame (LsLegendEditor *self);

static void
on_frame_due (gpointer data)
{
  LsLegendEditor *self = data;

  self->played_frame = (self->played_frame + 1) % count_frames (self);
  schedule_next_frame (self);
  refresh (self);
}

static void
schedule_next_frame (LsLegendEditor *self)
{
  self->play_source = g_timeout_add_once (
      MAX (ls_page_get_wanted_ms (self->played_page), MIN_PLAY_MS), on_frame_due, self);
}

static void
on_play (GtkWidget *widget, const char *action, GVariant *parameter)
{
  LsLegendEditor *self = LS_LEGEND_EDITOR (widget);

  if (self->played_page != NULL)
    {
      stop_playing (self);
      return;
    }
  self->played_frame = get_frame (self);
  self->played_page = g_object_ref (ls_document_get_page (self->document));
  schedule_next_frame (self);
  refresh (self);
}

static void
on_frame_action (GtkWidget *widget, const char *action, GVariant *parameter)
{
  LsLegendEditor *self = LS_LEGEND_EDITOR (widget);
  const char *verb = strchr (action, '.') + 1;
  guint count = count_frames (self), frame = get_frame (self);

  stop_playing (self);
  if (g_str_equal (verb, "add") || g_str_equal (verb, "duplicate"))
    ls_frame_edit_add (self->document, frame, g_str_equal (verb, "duplicate"));
  else if (g_str_equal (verb, "delete"))
    ls_frame_edit_delete (self->document, frame);
  else if (g_str_has_prefix (verb, "move"))
    ls_frame_edit_move (self->document, frame,
                        g_str_equal (verb, "move-later") ? frame + 1 : frame - 1);
  else
    ls_document_select_frame (self->document,
                              (frame + (g_str_equal (verb, "next") ? 1 : count - 1)) % count);
}

static void
on_edited (LsLegendEditor *self, LsImage *image)
{
  LsPage *page = ls_document_ensure_page (self->document);

  if (page != NULL)
    ls_page_set_drawing_frame (page, get_frame (self), image);
  show_scene (self);
}

static void
on_merge_text (LsLegendEditor *self)
{
  LsPage *page = ls_document_get_page (self->document);
  g_autoptr (GPtrArray) frames = ls_image_array_copy (ls_page_get_frames (page));

  ls_page_set_text (page, NULL);
  ls_page_set_drawing (page, frames);
  show_scene (self);
}

/* The dialog replaces the whole drawing, so one frame of several is fitted without it. */
static gboolean
on_large_paste (LsLegendEditor *self, GdkTexture *picture)
{
  if (count_frames (self) > 1)
    return FALSE;
  ls_picture_dialog_open_texture (GTK_WIDGET (self), self->document, picture);
  return TRUE;
}

static void
ls_legend_editor_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  g_value_set_boolean (value, LS_LEGEND_EDITOR (object)->onion_skin);
}

static void
ls_legend_editor_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  LS_LEGEND_EDITOR (object)->onion_skin = g_value_get_boolean (value);
  show_scene (LS_LEGEND_EDITOR (object));
}

static gboolean
ls_legend_editor_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (GTK_WIDGET (LS_LEGEND_EDITOR (widget)->pixel_editor));
}

static void
ls_legend_editor_unmap (GtkWidget *widget)
{
  LsLegendEditor *self = LS_LEGEND_EDITOR (widget);

  if (self->played_page != NULL)
    on_selection_changed (self);
  GTK_WIDGET_CLASS (ls_legend_editor_parent_class)->unmap (widget);
}

static void
ls_legend_editor_dispose (GObject *object)
{
  LsLegendEditor *self = LS_LEGEND_EDITOR (object);

  cancel_playing (self);
  if (self->document != NULL)
    g_signal_handlers_disconnect_by_data (self->document, self);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (ls_legend_editor_parent_class)->dispose (object);
}

static void
ls_legend_editor_class_init (LsLegendEditorClass *klass)
{
  static const struct
  {
    const char *name;
    const char *trigger;
    GtkWidgetActionActivateFunc activate;
  } actions[] = {
    { "frames.add", "n", on_frame_action },
    { "frames.duplicate", "d", on_frame_action },
    { "frames.delete", "<Shift>Delete", on_frame_action },
    { "frames.move-earlier", "less", on_frame_action },
    { "frames.move-later", "greater", on_frame_action },
    { "frames.previous", "comma", on_frame_action },
    { "frames.next", "period", on_frame_action },
    { "frames.play", "p", on_play },
  };
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->get_property = ls_legend_editor_get_property;
  object_class->set_property = ls_legend_editor_set_property;
  object_class->dispose = ls_legend_editor_dispose;
  widget_class->grab_focus = ls_legend_editor_grab_focus;
  widget_class->focus = ls_access_focus_children;
  widget_class->unmap = ls_legend_editor_unmap;

  g_object_class_install_property (
      object_class, PROP_ONION_SKIN,
      g_param_spec_boolean ("onion-skin", NULL, NULL, FALSE, G_PARAM_READWRITE));
  gtk_widget_class_install_property_action (widget_class, "frames.onion-skin", "onion-skin");
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_o, 0, "frames.onion-skin", NULL);
  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    {
      g_autoptr (GtkShortcut) shortcut =
          gtk_shortcut_new (gtk_shortcut_trigger_parse_string (actions[i].trigger),
                            gtk_named_action_new (actions[i].name));

      gtk_widget_class_install_action (widget_class, actions[i].name, NULL, actions[i].activate);
      gtk_widget_class_add_shortcut (widget_class, shortcut);
    }

  g_type_ensure (LS_TYPE_PIXEL_EDITOR);
  g_type_ensure (LS_TYPE_FRAME_STRIP);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/app/legendsmith/Legendsmith/editor/legend-editor.ui");
  gtk_widget_class_bind_template_child (widget_class, LsLegendEditor, pixel_editor);
  gtk_widget_class_bind_template_child (widget_class, LsLegendEditor, frames_bar);
  gtk_widget_class_bind_template_child (widget_class, LsLegendEditor, play_button);
  gtk_widget_class_bind_template_child (widget_class, LsLegendEditor, frame_label);
  gtk_widget_class_bind_template_child (widget_class, LsLegendEditor, strip);
}

static void
ls_legend_editor_init (LsLegendEditor *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  g_signal_connect_swapped (self->pixel_editor, "edited", G_CALLBACK (on_edited), self);
  g_signal_connect_swapped (self->pixel_editor, "stroke-begins", G_CALLBACK (stop_playing), self);
  g_signal_connect_swapped (self->pixel_editor, "merge-text", G_CALLBACK (on_merge_text), self);
  g_signal_connect_swapped (self->pixel_editor, "large-paste", G_CALLBACK (on_large_paste), self);
}

GtkWidget *
ls_legend_editor_new (LsDocument *document)
{
  LsLegendEditor *self = g_object_new (LS_TYPE_LEGEND_EDITOR, NULL);

  self->document = g_object_ref (document);
  ls_pixel_editor_set_history (self->pixel_editor, ls_document_get_history (document));
  ls_frame_strip_set_document (self->strip, document);
  g_signal_connect_swapped (document, "changed", G_CALLBACK (refresh), self);
  g_signal_connect_swapped (document, "selection-changed", G_CALLBACK (on_selection_changed), self);
  refresh (self);
  return GTK_WIDGET (self);
}
