#include "app/simulate/ls-simulate-log.h"

#include <glib/gi18n.h>

#include "app/shell/ls-window.h"
#include "base/ls-hex.h"
#include "controllers/drivers/ls-decoder.h"

#define MAX_LINES 500
#define MAX_BYTES_IN_LINE 24
/* A line that has been quiet for this long has no more of a message to come. */
#define QUIET_MS 500

struct _LsSimulateLog
{
  AdwBin parent_instance;

  GtkTextView *view;
  GtkTextBuffer *buffer;
  GtkToggleButton *hold;
  GtkEditable *command;

  LsPlayer *player;
  LsMemory *memory; /* the one that the decoder knows */
  LsDecoder *decoder;
  guint quiet_source;
  char *last_message; /* while it is the last line */
  guint n_repeats;
};

G_DEFINE_FINAL_TYPE (LsSimulateLog, ls_simulate_log, ADW_TYPE_BIN)

static void
append (LsSimulateLog *self, const char *text, const char *tag)
{
  GtkTextIter end;

  gtk_text_buffer_get_end_iter (self->buffer, &end);
  gtk_text_buffer_insert_with_tags_by_name (self->buffer, &end, text, -1, tag, NULL);
}

static void
begin_line (LsSimulateLog *self)
{
  LsEmulator *emulator = ls_simulation_get_emulator (ls_player_get_simulation (self->player));
  g_autofree char *time =
      g_strdup_printf ("%s%7.3f\t", gtk_text_buffer_get_char_count (self->buffer) > 0 ? "\n" : "",
                       (double) ls_emulator_get_time (emulator) / G_TIME_SPAN_SECOND);
  GtkTextIter start, cut;

  g_clear_pointer (&self->last_message, g_free);

  if (gtk_text_buffer_get_line_count (self->buffer) > MAX_LINES)
    {
      gtk_text_buffer_get_start_iter (self->buffer, &start);
      gtk_text_buffer_get_iter_at_line (self->buffer, &cut, MAX_LINES / 5);
      gtk_text_buffer_delete (self->buffer, &start, &cut);
    }
  append (self, time, "figures");
}

static void
remove_last_line (LsSimulateLog *self)
{
  GtkTextIter start, end;

  gtk_text_buffer_get_end_iter (self->buffer, &end);
  start = end;
  gtk_text_iter_set_line_offset (&start, 0);
  gtk_text_iter_backward_char (&start);
  gtk_text_buffer_delete (self->buffer, &start, &end);
}

static void
end_line (LsSimulateLog *self)
{
  GtkTextMark *mark = gtk_text_buffer_get_mark (self->buffer, "last-line");
  GtkTextIter last;

  gtk_text_buffer_get_end_iter (self->buffer, &last);
  gtk_text_iter_set_line_offset (&last, 0);
  gtk_text_buffer_move_mark (self->buffer, mark, &last);
  gtk_text_view_scroll_mark_onscreen (self->view, mark);
}

static void
on_event (LsSimulateLog *self, const char *text)
{
  if (gtk_toggle_button_get_active (self->hold))
    return;
  begin_line (self);
  append (self, text, NULL);
  end_line (self);
}

/* An animation reports every frame, so a message that repeats keeps one line and a count. */
static void
log_message (LsSimulateLog *self, const LsMessage *message)
{
  gboolean from_host = message->direction == LS_TO_CONTROLLER;
  gsize size = g_bytes_get_size (message->bytes);
  g_autofree char *hex =
      ls_hex_format (g_bytes_get_data (message->bytes, NULL), MIN (size, MAX_BYTES_IN_LINE));
  g_autofree char *text =
      g_strdup_printf (from_host ? _ ("From the host: %s") : _ ("To the host: %s"), message->text);
  g_autofree char *whole = g_strconcat (text, hex, NULL);
  g_autoptr (GString) figures = g_string_new (NULL);

  self->n_repeats = g_strcmp0 (whole, self->last_message) == 0 ? self->n_repeats + 1 : 1;
  g_string_printf (figures, "  %s%s", hex, size > MAX_BYTES_IN_LINE ? " …" : "");
  if (self->n_repeats > 1)
    {
      remove_last_line (self);
      g_string_append_printf (figures, "  ×%u", self->n_repeats);
    }
  begin_line (self);
  append (self, text, from_host ? "from-host" : "to-host");
  append (self, figures->str, "figures");
  end_line (self);
  self->last_message = g_steal_pointer (&whole);
}

/* Takes over @messages. */
static void
log_messages (LsSimulateLog *self, GPtrArray *messages)
{
  for (guint i = 0; i < messages->len && !gtk_toggle_button_get_active (self->hold); i++)
    log_message (self, g_ptr_array_index (messages, i));
  g_ptr_array_unref (messages);
}

static void
on_quiet (gpointer data)
{
  LsSimulateLog *self = data;

  self->quiet_source = 0;
  log_messages (self, ls_decoder_flush (self->decoder));
}

static void
on_traffic (LsSimulateLog *self, LsDirection direction, GBytes *bytes, LsSimulation *simulation)
{
  LsMemory *memory = ls_simulation_get_memory (simulation);

  if (g_set_object (&self->memory, memory))
    {
      g_clear_pointer (&self->decoder, ls_decoder_free);
      self->decoder =
          ls_decoder_new (ls_memory_get_controller (memory), ls_memory_get_switches (memory));
      ls_decoder_set_memory (self->decoder, memory);
    }
  log_messages (self, ls_decoder_feed (self->decoder, direction, g_bytes_get_data (bytes, NULL),
                                       g_bytes_get_size (bytes)));
  g_clear_handle_id (&self->quiet_source, g_source_remove);
  self->quiet_source = g_timeout_add_once (QUIET_MS, on_quiet, self);
}

static void
on_send (LsSimulateLog *self)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = ls_hex_parse (gtk_editable_get_text (self->command), &error);

  if (bytes == NULL)
    {
      gtk_widget_add_css_class (GTK_WIDGET (self->command), "error");
      ls_window_toast (GTK_WIDGET (self), error->message);
    }
  else if (g_bytes_get_size (bytes) > 0 && self->player != NULL)
    {
      ls_simulation_receive (ls_player_take_over (self->player), bytes);
      gtk_editable_select_region (self->command, 0, -1);
    }
}

static void
on_command_changed (LsSimulateLog *self)
{
  gtk_widget_remove_css_class (GTK_WIDGET (self->command), "error");
}

static void
on_clear (LsSimulateLog *self)
{
  g_clear_pointer (&self->last_message, g_free);
  gtk_text_buffer_set_text (self->buffer, "", 0);
}

static void
update_colors (LsSimulateLog *self)
{
  GtkTextTagTable *tags = gtk_text_buffer_get_tag_table (self->buffer);
  gboolean dark = adw_style_manager_get_dark (adw_style_manager_get_default ());

  g_object_set (gtk_text_tag_table_lookup (tags, "from-host"), "foreground",
                dark ? "#78aeed" : "#1a5fb4", NULL);
  g_object_set (gtk_text_tag_table_lookup (tags, "to-host"), "foreground",
                dark ? "#8ff0a4" : "#1b7849", NULL);
  g_object_set (gtk_text_tag_table_lookup (tags, "figures"), "foreground",
                dark ? "#b0afb4" : "#66666e", NULL);
}

void
ls_simulate_log_set_player (LsSimulateLog *self, LsPlayer *player)
{
  LsSimulation *simulation = ls_player_get_simulation (player);

  g_set_weak_pointer (&self->player, player);
  g_signal_connect_object (simulation, "event", G_CALLBACK (on_event), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (simulation, "traffic", G_CALLBACK (on_traffic), self, G_CONNECT_SWAPPED);
}

static void
ls_simulate_log_dispose (GObject *object)
{
  LsSimulateLog *self = LS_SIMULATE_LOG (object);

  g_clear_handle_id (&self->quiet_source, g_source_remove);
  g_clear_pointer (&self->decoder, ls_decoder_free);
  g_clear_object (&self->memory);
  g_clear_pointer (&self->last_message, g_free);
  g_clear_weak_pointer (&self->player);
  G_OBJECT_CLASS (ls_simulate_log_parent_class)->dispose (object);
}

static void
ls_simulate_log_class_init (LsSimulateLogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ls_simulate_log_dispose;
  gtk_widget_class_set_template_from_resource (
      widget_class, "/app/legendsmith/Legendsmith/simulate/simulate-log.ui");
  gtk_widget_class_bind_template_child (widget_class, LsSimulateLog, view);
  gtk_widget_class_bind_template_child (widget_class, LsSimulateLog, hold);
  gtk_widget_class_bind_template_child (widget_class, LsSimulateLog, command);
  gtk_widget_class_bind_template_callback (widget_class, on_send);
  gtk_widget_class_bind_template_callback (widget_class, on_command_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_clear);
}

static void
ls_simulate_log_init (LsSimulateLog *self)
{
  GtkTextIter start;

  gtk_widget_init_template (GTK_WIDGET (self));
  self->buffer = gtk_text_view_get_buffer (self->view);
  gtk_text_buffer_set_enable_undo (self->buffer, FALSE);
  gtk_text_buffer_get_start_iter (self->buffer, &start);
  gtk_text_buffer_create_mark (self->buffer, "last-line", &start, TRUE);
  gtk_text_buffer_create_tag (self->buffer, "from-host", NULL);
  gtk_text_buffer_create_tag (self->buffer, "to-host", NULL);
  gtk_text_buffer_create_tag (self->buffer, "figures", "family", "monospace", NULL);
  g_signal_connect_object (adw_style_manager_get_default (), "notify::dark",
                           G_CALLBACK (update_colors), self, G_CONNECT_SWAPPED);
  update_colors (self);
}
