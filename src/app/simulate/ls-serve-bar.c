#include "app/simulate/ls-serve-bar.h"

#include <glib/gi18n.h>

#include "app/shell/ls-window.h"
#include "link/ls-tcp.h"
#include "link/ls-wire.h"

struct _LsServeBar
{
  GtkBox parent_instance;

  GtkWidget *port_box;
  GtkLabel *port;
  GtkToggleButton *serve;
  GtkMenuButton *tcp_button;
  GtkEditable *tcp_port;
  GtkLabel *tcp_problem;

  LsPlayer *player; /* weak; NULL until there is a panel to serve */
};

G_DEFINE_FINAL_TYPE (LsServeBar, ls_serve_bar, GTK_TYPE_BOX)

static const char *
get_port (LsServeBar *self)
{
  return self->player != NULL ? ls_player_get_port (self->player) : NULL;
}

static void
update (LsServeBar *self)
{
  const char *port = get_port (self);
  gboolean is_tcp = port != NULL && ls_tcp_is_address (port);
  const char *verb = is_tcp ? _ ("Serve on a TCP Port") : _ ("Serve on a Pseudo-Terminal");

  gtk_widget_set_visible (self->port_box, port != NULL);
  gtk_toggle_button_set_active (self->serve, port != NULL);
  if (!g_str_equal (verb, gtk_button_get_label (GTK_BUTTON (self->serve))))
    gtk_button_set_label (GTK_BUTTON (self->serve), verb);
  if (port == NULL)
    return;

  guint baud =
      ls_emulator_get_baud (ls_simulation_get_emulator (ls_player_get_simulation (self->player)));
  g_autofree char *text = is_tcp || baud == LS_BAUD_ANY
                              ? g_strdup (port)
                              : g_strdup_printf (_ ("%s at %u baud"), port, baud);
  if (!g_str_equal (text, gtk_label_get_text (self->port)))
    gtk_label_set_text (self->port, text);
}

void
ls_serve_bar_show (LsServeBar *self, LsPlayer *player)
{
  g_set_weak_pointer (&self->player, player);
  update (self);
}

static void
on_serve_toggled (LsServeBar *self)
{
  gboolean is_wanted = gtk_toggle_button_get_active (self->serve);
  g_autoptr (GError) error = NULL;

  if (is_wanted == (get_port (self) != NULL))
    return;
  if (!is_wanted)
    ls_player_stop_serving (self->player);
  else if (self->player != NULL && !ls_player_start_serving (self->player, NULL, &error))
    ls_window_show_error (GTK_WIDGET (self), _ ("Could Not Open a Pseudo-Terminal"), error);
  update (self);
}

static void
on_tcp_edited (LsServeBar *self)
{
  gtk_widget_set_visible (GTK_WIDGET (self->tcp_problem), FALSE);
}

static void
on_tcp_entered (LsServeBar *self)
{
  g_autofree char *local = g_strstrip (g_strdup (gtk_editable_get_text (self->tcp_port)));
  g_autoptr (GError) error = NULL;

  if (self->player == NULL || ls_player_start_serving (self->player, local, &error))
    gtk_menu_button_popdown (self->tcp_button);
  else
    gtk_label_set_text (self->tcp_problem, error->message);
  gtk_widget_set_visible (GTK_WIDGET (self->tcp_problem), error != NULL);
  update (self);
}

static void
on_copy_port (LsServeBar *self)
{
  gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (self)), get_port (self));
  ls_window_toast (GTK_WIDGET (self), _ ("Port name copied"));
}

static void
ls_serve_bar_dispose (GObject *object)
{
  g_clear_weak_pointer (&LS_SERVE_BAR (object)->player);
  G_OBJECT_CLASS (ls_serve_bar_parent_class)->dispose (object);
}

static void
ls_serve_bar_class_init (LsServeBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ls_serve_bar_dispose;
  gtk_widget_class_set_template_from_resource (
      widget_class, "/app/legendsmith/Legendsmith/simulate/serve-bar.ui");
  gtk_widget_class_bind_template_child (widget_class, LsServeBar, port_box);
  gtk_widget_class_bind_template_child (widget_class, LsServeBar, port);
  gtk_widget_class_bind_template_child (widget_class, LsServeBar, serve);
  gtk_widget_class_bind_template_child (widget_class, LsServeBar, tcp_button);
  gtk_widget_class_bind_template_child (widget_class, LsServeBar, tcp_port);
  gtk_widget_class_bind_template_child (widget_class, LsServeBar, tcp_problem);
  gtk_widget_class_bind_template_callback (widget_class, on_serve_toggled);
  gtk_widget_class_bind_template_callback (widget_class, on_tcp_edited);
  gtk_widget_class_bind_template_callback (widget_class, on_tcp_entered);
  gtk_widget_class_bind_template_callback (widget_class, on_copy_port);
}

static void
ls_serve_bar_init (LsServeBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
