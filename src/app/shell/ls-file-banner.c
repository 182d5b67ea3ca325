#include "app/shell/ls-file-banner.h"

#include <glib/gi18n.h>

#include "app/shell/ls-task.h"
#include "app/shell/ls-window.h"
#include "base/ls-path.h"
#include "edit/ls-reload.h"

/* Long enough for a program that removes the file and writes it anew. */
#define QUIET_MS 250

typedef enum
{
  FILE_IN_STEP,
  FILE_CHANGED,
  FILE_UNREADABLE,
  FILE_MISSING
} FileState;

typedef struct
{
  char *path;
  GFileMonitor *monitor;
} Watch;

struct _LsFileBanner
{
  AdwBin parent_instance;

  LsDocument *document;
  Watch name, target; /* they differ for a symbolic link */
  guint source;
  FileState state;
  gboolean must_reload;

  GtkInfoBar *bar;
  GtkLabel *heading, *detail;
  GtkWidget *reload_button, *overwrite_button, *save_button;
};

G_DEFINE_FINAL_TYPE (LsFileBanner, ls_file_banner, ADW_TYPE_BIN)

static void
clear_watch (Watch *watch)
{
  if (watch->monitor != NULL)
    g_file_monitor_cancel (watch->monitor);
  g_clear_object (&watch->monitor);
  g_clear_pointer (&watch->path, g_free);
}

static void
aim_watch (LsFileBanner *self, Watch *watch, const char *path)
{
  g_autoptr (GFile) file = NULL;

  if (g_strcmp0 (watch->path, path) == 0)
    return;
  clear_watch (watch);
  file = g_file_new_for_path (path);
  watch->path = g_strdup (path);
  watch->monitor = g_file_monitor_file (file, G_FILE_MONITOR_NONE, NULL, NULL);
  if (watch->monitor != NULL)
    g_signal_connect_object (watch->monitor, "changed", G_CALLBACK (ls_file_banner_check), self,
                             G_CONNECT_SWAPPED);
}

static void
show_state (LsFileBanner *self, FileState state, const char *detail)
{
  static const char *const headings[] = {
    [FILE_CHANGED] = N_ ("Another program has changed the file"),
    [FILE_UNREADABLE] = N_ ("The file has changed, and cannot be read"),
    [FILE_MISSING] = N_ ("The file has been deleted or moved"),
  };

  self->state = state;
  gtk_info_bar_set_revealed (self->bar, state != FILE_IN_STEP);
  if (state == FILE_IN_STEP)
    return;
  gtk_label_set_text (self->heading, _ (headings[state]));
  gtk_label_set_text (self->detail, detail);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->detail), detail);
  gtk_widget_set_visible (self->reload_button, state == FILE_CHANGED);
  gtk_widget_set_visible (self->overwrite_button, state != FILE_MISSING);
  gtk_widget_set_visible (self->save_button, state == FILE_MISSING);
}

/* A dialog works from the project as it was when it opened. */
static gboolean
is_under_a_dialog (LsFileBanner *self)
{
  GListModel *windows = gtk_window_get_toplevels ();
  GtkRoot *root = gtk_widget_get_root (GTK_WIDGET (self));

  for (guint i = 0; i < g_list_model_get_n_items (windows); i++)
    {
      g_autoptr (GtkWindow) window = g_list_model_get_item (windows, i);

      if (gtk_window_get_transient_for (window) == GTK_WINDOW (root)
          && gtk_window_get_modal (window) && gtk_widget_get_visible (GTK_WIDGET (window)))
        return TRUE;
    }
  return FALSE;
}

typedef struct
{
  char *path;
  char *known; /* the document's digest when the look began */
  gboolean must_reload;

  char *target;
  char *digest;
  gboolean is_missing;
} Look;

static void
free_look (gpointer data)
{
  Look *look = data;

  g_free (look->path);
  g_free (look->known);
  g_free (look->target);
  g_free (look->digest);
  g_free (look);
}

static gpointer
look_in_thread (gpointer data, GCancellable *cancellable, GError **error)
{
  Look *look = data;

  look->target = ls_path_resolve (look->path);
  look->is_missing = !g_file_test (look->path, G_FILE_TEST_EXISTS);
  /* Reading a pipe again might never end. */
  if (look->known == NULL || !g_file_test (look->path, G_FILE_TEST_IS_REGULAR))
    return NULL;
  return ls_disk_file_load (look->path, look->must_reload ? NULL : look->known, &look->digest,
                            error);
}

static void
reload (LsFileBanner *self, const Look *look, LsProject *newer)
{
  LsHistory *history = ls_document_get_history (self->document);

  ls_reload (ls_document_get_project (self->document), newer);
  ls_disk_file_set (ls_document_get_disk_file (self->document), look->path, look->digest);
  ls_history_mark_saved (history, ls_history_get_revision (history));
  show_state (self, FILE_IN_STEP, NULL);
  ls_window_toast_undoable (GTK_WIDGET (self), _ ("Reloaded the changed file"));
}

static void
on_looked (gpointer owner, gpointer data, gpointer newer, const GError *error)
{
  LsFileBanner *self = owner;
  const Look *look = data;
  g_autofree char *known = ls_disk_file_dup_digest (ls_document_get_disk_file (self->document));
  gboolean is_modified = ls_history_is_modified (ls_document_get_history (self->document));

  /* It may have seen the document's own save. */
  if (ls_document_is_saving (self->document) || g_strcmp0 (known, look->known) != 0
      || !g_str_equal (look->path, ls_document_get_path (self->document)))
    {
      ls_file_banner_check (self);
      return;
    }
  self->must_reload = FALSE;
  aim_watch (self, &self->target, look->target);
  if (look->is_missing)
    show_state (self, FILE_MISSING, _ ("Save the project to keep it."));
  else if (error != NULL)
    {
      g_autofree char *reason = g_utf8_make_valid (error->message, -1);

      show_state (self, FILE_UNREADABLE, reason);
    }
  else if (newer == NULL)
    show_state (self, FILE_IN_STEP, NULL);
  else if (look->must_reload || (!is_modified && !is_under_a_dialog (self)))
    reload (self, look, newer);
  else
    show_state (self, FILE_CHANGED,
                _ ("Reloading can be undone, and overwriting keeps a copy of the other version."));
}

static const LsTaskKind looking = {
  .policy = LS_TASK_LATEST,
  .run = look_in_thread,
  .done = on_looked,
  .free_job = free_look,
  .free_result = g_object_unref,
};

static void
start_looking (gpointer data)
{
  LsFileBanner *self = data;
  Look *look = g_new0 (Look, 1);

  self->source = 0;
  look->path = g_strdup (ls_document_get_path (self->document));
  look->known = ls_disk_file_dup_digest (ls_document_get_disk_file (self->document));
  look->must_reload = self->must_reload;
  ls_task_start (self, &looking, look);
}

void
ls_file_banner_check (LsFileBanner *self)
{
  if (self->document == NULL || ls_document_get_path (self->document) == NULL)
    return;
  aim_watch (self, &self->name, ls_document_get_path (self->document));
  /* A look that is under way has an older file. */
  ls_task_cancel (self, &looking);
  g_clear_handle_id (&self->source, g_source_remove);
  self->source = g_timeout_add_once (self->must_reload ? 0 : QUIET_MS, start_looking, self);
}

void
ls_file_banner_reload (LsFileBanner *self)
{
  self->must_reload = TRUE;
  ls_file_banner_check (self);
}

gboolean
ls_file_banner_is_file_lost (LsFileBanner *self)
{
  return self->state == FILE_MISSING || self->state == FILE_UNREADABLE;
}

/* A save tells the title anew. */
static void
on_saved (LsFileBanner *self)
{
  show_state (self, FILE_IN_STEP, NULL);
  ls_file_banner_check (self);
}

LsFileBanner *
ls_file_banner_new (LsDocument *document)
{
  LsFileBanner *self = g_object_new (LS_TYPE_FILE_BANNER, NULL);

  self->document = g_object_ref (document);
  g_signal_connect_object (document, "notify::title", G_CALLBACK (on_saved), self,
                           G_CONNECT_SWAPPED);
  ls_file_banner_check (self);
  return self;
}

static void
ls_file_banner_dispose (GObject *object)
{
  LsFileBanner *self = LS_FILE_BANNER (object);

  clear_watch (&self->name);
  clear_watch (&self->target);
  g_clear_handle_id (&self->source, g_source_remove);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (ls_file_banner_parent_class)->dispose (object);
}

static void
ls_file_banner_class_init (LsFileBannerClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ls_file_banner_dispose;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/app/legendsmith/Legendsmith/shell/file-banner.ui");
  gtk_widget_class_bind_template_child (widget_class, LsFileBanner, bar);
  gtk_widget_class_bind_template_child (widget_class, LsFileBanner, heading);
  gtk_widget_class_bind_template_child (widget_class, LsFileBanner, detail);
  gtk_widget_class_bind_template_child (widget_class, LsFileBanner, reload_button);
  gtk_widget_class_bind_template_child (widget_class, LsFileBanner, overwrite_button);
  gtk_widget_class_bind_template_child (widget_class, LsFileBanner, save_button);
  gtk_widget_class_bind_template_callback (widget_class, ls_file_banner_reload);
}

static void
ls_file_banner_init (LsFileBanner *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
