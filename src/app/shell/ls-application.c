#include "app/shell/ls-application.h"

#include <glib/gi18n.h>

#include "app/app-features.h"
#include "app/shell/ls-access.h"
#include "app/shell/ls-open.h"
#include "app/shell/ls-ui.h"
#include "app/shell/ls-window.h"
#include "base/ls-path.h"

#define DECLARE_STARTUP(name) void ls_##name##_startup (GtkApplication *application);
#define CALL_STARTUP(name) ls_##name##_startup (self);

LS_APP_STARTUPS (DECLARE_STARTUP)

struct _LsApplication
{
  AdwApplication parent_instance;

  gboolean drafts_offered;
};

G_DEFINE_FINAL_TYPE (LsApplication, ls_application, ADW_TYPE_APPLICATION)

static const struct
{
  const char *action;
  const char *keys[3];
} shortcuts[] = {
  { "app.new", { "<Control>n" } },
  { "app.open", { "<Control>o" } },
  { "app.shortcuts", { "<Control>question" } },
  { "app.quit", { "<Control>q" } },
  { "window.close", { "<Control>w" } },
  { "win.save", { "<Control>s" } },
  { "win.save-as", { "<Control><Shift>s" } },
  { "win.undo", { "<Control>z" } },
  { "win.redo", { "<Control><Shift>z", "<Control>y" } },
  { "win.view::design", { "<Alt>1" } },
  { "win.view::navigation", { "<Alt>2" } },
  { "win.view::simulate", { "<Alt>3" } },
  { "win.view::fonts", { "<Alt>4" } },
  { "win.view::settings", { "<Alt>5" } },
  { "win.view::keys", { "<Alt>6" } },
};

static LsWindow *
ensure_window (GtkApplication *self)
{
  GtkWindow *active = gtk_application_get_active_window (self);

  return LS_IS_WINDOW (active) ? LS_WINDOW (active) : ls_window_new (self);
}

static void
on_open (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ls_open_ask (ensure_window (self));
}
static void
on_open_path (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ls_open_path (ensure_window (self), g_variant_get_bytestring (parameter));
}
static void
on_new_window (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  gtk_window_present (GTK_WINDOW (ls_window_new (self)));
}

/* Each window closes as it would by itself, so each asks about its own unsaved work. */
static void
on_quit (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  g_autolist (GObject) windows = g_list_copy_deep (gtk_application_get_windows (self),
                                                   (GCopyFunc) (GCallback) g_object_ref, NULL);

  for (GList *window = windows; window != NULL; window = window->next)
    gtk_window_close (window->data);
}

/* Built on demand: as a help overlay, GTK would build it for every window at start-up. */
static void
on_shortcuts (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  g_autoptr (GtkBuilder) builder =
      gtk_builder_new_from_resource ("/app/legendsmith/Legendsmith/shell/shortcuts.ui");
  GtkWindow *window = GTK_WINDOW (gtk_builder_get_object (builder, "help_overlay"));

  gtk_window_set_transient_for (window, gtk_application_get_active_window (self));
  gtk_window_present (window);
}

static void
on_about (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  adw_show_about_window (gtk_application_get_active_window (self), "application-name",
                         "Legendsmith", "application-icon", LS_APP_ID, "version", LS_VERSION,
                         "developer-name", _ ("The Legendsmith contributors"), "license-type",
                         GTK_LICENSE_MIT_X11, "comments",
                         _ ("Draws, simulates and downloads panels of NKK SmartSwitches. The "
                            "drivers follow NKK’s documents and have been run against emulators "
                            "only. Legendsmith is not affiliated with NKK Switches."),
                         "translator-credits", _ ("translator-credits"), NULL);
}

static void
ls_application_startup (GApplication *application)
{
  static const GActionEntry actions[] = {
    { "open", on_open },   { "open-path", on_open_path, "ay" }, { "new-window", on_new_window },
    { "about", on_about }, { "shortcuts", on_shortcuts },       { "quit", on_quit },
  };
  GtkApplication *self = GTK_APPLICATION (application);

  G_APPLICATION_CLASS (ls_application_parent_class)->startup (application);
  g_set_application_name ("Legendsmith");
  ls_access_init ();
  gtk_window_set_default_icon_name (LS_APP_ID);
  ls_ui_add_style ("/app/legendsmith/Legendsmith/shell/style.css");
  if (!gdk_display_is_composited (gdk_display_get_default ()))
    ls_ui_add_style ("/app/legendsmith/Legendsmith/shell/opaque.css");
  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  for (guint i = 0; i < G_N_ELEMENTS (shortcuts); i++)
    gtk_application_set_accels_for_action (self, shortcuts[i].action, shortcuts[i].keys);
  LS_APP_STARTUPS (CALL_STARTUP)
}

static LsWindow *
present (GApplication *application)
{
  LsApplication *self = LS_APPLICATION (application);
  LsWindow *window = ensure_window (GTK_APPLICATION (self));

  gtk_window_present (GTK_WINDOW (window));
  if (!self->drafts_offered)
    ls_open_offer_drafts (window);
  self->drafts_offered = TRUE;
  return window;
}

static void
ls_application_activate (GApplication *application)
{
  present (application);
}

static void
ls_application_open (GApplication *application, GFile **files, int n_files, const char *hint)
{
  LsWindow *window = present (application);

  for (int i = 0; i < n_files; i++)
    ls_open_file (window, files[i]);
}

/* The arguments become GFiles, which would fold `..` by its spelling. */
static gboolean
ls_application_local_command_line (GApplication *application, char ***arguments, int *status)
{
  gboolean takes_options = TRUE;

  for (char **at = *arguments + (**arguments != NULL); *at != NULL; at++)
    if (takes_options && (*at)[0] == '-')
      takes_options = !g_str_equal (*at, "--");
    else if (strstr (*at, "..") != NULL && g_uri_peek_scheme (*at) == NULL)
      {
        g_autofree char *spelt = *at;

        *at = ls_path_make_absolute (spelt);
      }
  return G_APPLICATION_CLASS (ls_application_parent_class)
      ->local_command_line (application, arguments, status);
}

static int
ls_application_handle_local_options (GApplication *application, GVariantDict *options)
{
  if (!g_variant_dict_contains (options, "version"))
    return -1;
  g_print ("legendsmith %s\n", LS_VERSION);
  return EXIT_SUCCESS;
}

static void
ls_application_class_init (LsApplicationClass *klass)
{
  GApplicationClass *application_class = G_APPLICATION_CLASS (klass);

  application_class->startup = ls_application_startup;
  application_class->activate = ls_application_activate;
  application_class->open = ls_application_open;
  application_class->local_command_line = ls_application_local_command_line;
  application_class->handle_local_options = ls_application_handle_local_options;
}

static void
ls_application_init (LsApplication *self)
{
  g_application_add_main_option (G_APPLICATION (self), "version", 0, G_OPTION_FLAG_NONE,
                                 G_OPTION_ARG_NONE, _ ("Print the version"), NULL);
  g_application_set_option_context_parameter_string (G_APPLICATION (self), "[FILE…]");
}

GtkApplication *
ls_application_new (GApplicationFlags flags)
{
  return g_object_new (LS_TYPE_APPLICATION, "application-id", LS_APP_ID, "flags",
                       flags | G_APPLICATION_HANDLES_OPEN, NULL);
}
