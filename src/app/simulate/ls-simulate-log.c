#include "app/simulate/ls-simulate-log.h"

#include <glib/gi18n.h>

#include "app/shell/ls-window.h"
#include "base/ls-hex.h"
#include "protocol/ls-decoder.h"

#define MAX_LINES 500
#define MAX_BYTES_IN_LINE 24
/* A line that has been quiet for this long has no more of a message to come. */
#define QUIET_MS 500

typedef struct
{
  gint64 time;
  char *text;
  const char *tag;
  char *bytes;
} Line;

struct _LsSimulateLog
{
  AdwBin parent_instance;

  GtkTextView *view;
  GtkTextBuffer *buffer;
  GtkToggleButton *hold;
  GtkToggleButton *show_bytes;
  GtkEditable *command;

  LsPlayer *player;
  LsMemory *memory; /* the one that the decoder knows */
  LsDecoder *decoder;
  guint quiet_source;

  GArray *pending; /* of Line */
  guint write_source;
  char *last_line;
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
delete_lines (LsSimulateLog *self, int first, int end)
{
  GtkTextIter from, to;

  gtk_text_buffer_get_iter_at_line (self->buffer, &from, first);
  gtk_text_buffer_get_iter_at_line (self->buffer, &to, end);
  gtk_text_iter_backward_char (&from);
  gtk_text_buffer_delete (self->buffer, &from, &to);
}

/* An animation reports every frame, so a line that repeats is kept once, with a count. */
static void
write_line (LsSimulateLog *self, const Line *line)
{
  int n_lines = gtk_text_buffer_get_line_count (self->buffer);
  char *whole = g_strconcat (line->text, line->bytes, NULL);
  g_autoptr (GString) figures = g_string_new (NULL);

  self->n_repeats = g_strcmp0 (whole, self->last_line) == 0 ? self->n_repeats + 1 : 1;
  g_free (self->last_line);
  self->last_line = whole;
  if (self->n_repeats > 1)
    delete_lines (self, n_lines - 1, n_lines);
  else if (n_lines > MAX_LINES)
    delete_lines (self, 0, MAX_LINES / 5);

  g_string_printf (figures, "%s%7.3f\t",
                   gtk_text_buffer_get_char_count (self->buffer) > 0 ? "\n" : "",
                   (double) line->time / G_TIME_SPAN_SECOND);
  append (self, figures->str, "figures");
  append (self, line->text, line->tag);
  append (self, line->bytes, "bytes");
  g_string_truncate (figures, 0);
  if (self->n_repeats > 1)
    g_string_append_printf (figures, "  ×%u", self->n_repeats);
  append (self, figures->str, "figures");
}

static gboolean
write_pending (gpointer data)
{
  LsSimulateLog *self = data;

  self->write_source = 0;
  for (guint i = self->pending->len - MIN (self->pending->len, MAX_LINES); i < self->pending->len;
       i++)
    write_line (self, &g_array_index (self->pending, Line, i));
  g_array_set_size (self->pending, 0);
  gtk_text_view_scroll_mark_onscreen (self->view, gtk_text_buffer_get_mark (self->buffer, "end"));
  return G_SOURCE_REMOVE;
}

/* A busy host makes many lines between two redraws, so they are written together. */
static void
add_line (LsSimulateLog *self, const char *text, const char *tag, const char *bytes)
{
  LsEmulator *emulator = ls_simulation_get_emulator (ls_player_get_simulation (self->player));
  Line line = { ls_emulator_get_time (emulator), g_strdelimit (g_strdup (text), "\r\n", ' '), tag,
                g_strdup (bytes) };

  g_array_append_val (self->pending, line);
  if (self->write_source == 0)
    self->write_source = g_idle_add_full (G_PRIORITY_HIGH_IDLE, write_pending, self, NULL);
}

static void
clear_line (gpointer data)
{
  g_free (((Line *) data)->text);
  g_free (((Line *) data)->bytes);
}

static void
on_event (LsSimulateLog *self, const char *text)
{
  if (!gtk_toggle_button_get_active (self->hold))
    add_line (self, text, NULL, "");
}

static void
log_message (LsSimulateLog *self, const LsMessage *message)
{
  gboolean from_host = message->direction == LS_TO_CONTROLLER;
  gsize size = g_bytes_get_size (message->bytes);
  g_autofree char *hex =
      ls_hex_format (g_bytes_get_data (message->bytes, NULL), MIN (size, MAX_BYTES_IN_LINE));
  g_autofree char *bytes = g_strconcat ("  ", hex, size > MAX_BYTES_IN_LINE ? " …" : "", NULL);
  g_autofree char *text =
      g_strdup_printf (from_host ? _ ("From the host: %s") : _ ("To the host: %s"), message->text);

  add_line (self, text, from_host ? "from-host" : "to-host", bytes);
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
      /* Whoever sends bytes wants to see those of the answer. */
      gtk_toggle_button_set_active (self->show_bytes, TRUE);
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
  g_clear_pointer (&self->last_line, g_free);
  gtk_text_buffer_set_text (self->buffer, "", 0);
}

static void
update_colors (LsSimulateLog *self)
{
  GtkTextTagTable *tags = gtk_text_buffer_get_tag_table (self->buffer);
  gboolean dark = adw_style_manager_get_dark (adw_style_manager_get_default ());
  const char *dim = dark ? "#b0afb4" : "#66666e";

  g_object_set (gtk_text_tag_table_lookup (tags, "from-host"), "foreground",
                dark ? "#78aeed" : "#1a5fb4", NULL);
  g_object_set (gtk_text_tag_table_lookup (tags, "to-host"), "foreground",
                dark ? "#8ff0a4" : "#1b7849", NULL);
  g_object_set (gtk_text_tag_table_lookup (tags, "figures"), "foreground", dim, NULL);
  g_object_set (gtk_text_tag_table_lookup (tags, "bytes"), "foreground", dim, NULL);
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
  g_clear_handle_id (&self->write_source, g_source_remove);
  g_clear_pointer (&self->pending, g_array_unref);
  g_clear_pointer (&self->last_line, g_free);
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
  gtk_widget_class_bind_template_child (widget_class, LsSimulateLog, show_bytes);
  gtk_widget_class_bind_template_child (widget_class, LsSimulateLog, command);
  gtk_widget_class_bind_template_callback (widget_class, on_send);
  gtk_widget_class_bind_template_callback (widget_class, on_command_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_clear);
}

static void
ls_simulate_log_init (LsSimulateLog *self)
{
  GtkTextIter start;

  self->pending = g_array_new (FALSE, FALSE, sizeof (Line));
  g_array_set_clear_func (self->pending, clear_line);
  gtk_widget_init_template (GTK_WIDGET (self));
  self->buffer = gtk_text_view_get_buffer (self->view);
  gtk_text_buffer_set_enable_undo (self->buffer, FALSE);
  gtk_text_buffer_get_start_iter (self->buffer, &start);
  gtk_text_buffer_create_mark (self->buffer, "end", &start, FALSE);
  gtk_text_buffer_create_tag (self->buffer, "from-host", NULL);
  gtk_text_buffer_create_tag (self->buffer, "to-host", NULL);
  gtk_text_buffer_create_tag (self->buffer, "figures", "family", "monospace", NULL);
  g_object_bind_property (
      self->show_bytes, "active",
      gtk_text_buffer_create_tag (self->buffer, "bytes", "family", "monospace", NULL), "invisible",
      G_BINDING_SYNC_CREATE | G_BINDING_INVERT_BOOLEAN);
  g_signal_connect_object (adw_style_manager_get_default (), "notify::dark",
                           G_CALLBACK (update_colors), self, G_CONNECT_SWAPPED);
  update_colors (self);
}
