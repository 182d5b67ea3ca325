#include "app/shell/ls-document.h"

#include "app/shell/ls-task.h"
#include "base/ls-path.h"
#include "device/ls-compile.h"
#include "edit/ls-edit.h"
#include "formats/project/ls-project-file.h"

/* Long enough that a stroke or a typed word is compiled once. */
#define COMPILE_DELAY_MS 120

struct _LsDocument
{
  GObject parent_instance;

  LsProject *project;
  char *path;
  char *title;
  LsDiskFile *disk_file;

  LsProject *snapshot;
  LsMemory *memory;
  guint compile_source;
  gboolean stale; /* edited since the latest snapshot was taken */

  LsScreen *screen;
  int sw;
  GPtrArray *pages;
  gboolean follows_switch; /* the page is whatever stands on the selected switch */
  guint frame;
};

enum
{
  PROP_TITLE = 1,
  PROP_MODIFIED,
  N_PROPS
};
enum
{
  CHANGED,
  COMPILED,
  SELECTION_CHANGED,
  REPLAY,
  HARDWARE_SWITCH,
  N_SIGNALS
};

static GParamSpec *props[N_PROPS];
static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (LsDocument, ls_document, G_TYPE_OBJECT)

LsProject *
ls_document_get_project (LsDocument *self)
{
  return self->project;
}
LsHistory *
ls_document_get_history (LsDocument *self)
{
  return ls_project_get_history (self->project);
}
const LsController *
ls_document_get_controller (LsDocument *self)
{
  return ls_project_get_controller (self->project);
}
const char *
ls_document_get_path (LsDocument *self)
{
  return self->path;
}
const char *
ls_document_get_title (LsDocument *self)
{
  return self->title;
}
LsDiskFile *
ls_document_get_disk_file (LsDocument *self)
{
  return self->disk_file;
}
LsMemory *
ls_document_get_memory (LsDocument *self)
{
  return self->memory;
}
LsProject *
ls_document_get_snapshot (LsDocument *self)
{
  return self->snapshot;
}

static void start_compile (LsDocument *self);

static gpointer
compile_in_thread (gpointer snapshot, GCancellable *cancellable, GError **error)
{
  return ls_compile (snapshot);
}

static void
on_compiled (gpointer owner, gpointer snapshot, gpointer memory, const GError *error)
{
  LsDocument *self = owner;

  if (self->stale)
    {
      if (self->compile_source == 0)
        start_compile (self);
      return;
    }
  g_set_object (&self->memory, memory);
  g_set_object (&self->snapshot, snapshot);
  ls_compile_keep_addresses (self->project, memory);
  g_signal_emit (self, signals[COMPILED], 0);
}

static const LsTaskKind compiling = {
  .policy = LS_TASK_LATEST,
  .run = compile_in_thread,
  .done = on_compiled,
  .free_job = g_object_unref,
  .free_result = g_object_unref,
};

static void
start_compile (LsDocument *self)
{
  self->stale = FALSE;
  ls_task_start (self, &compiling, ls_project_copy (self->project));
}

gboolean
ls_document_is_compiled (LsDocument *self)
{
  return !self->stale && !ls_task_is_pending (self, &compiling);
}

static void
on_quiet (gpointer data)
{
  LsDocument *self = data;

  self->compile_source = 0;
  /* A compilation cannot be interrupted, so a second would only compete with it. */
  if (!ls_task_is_pending (self, &compiling))
    start_compile (self);
}

LsScreen *
ls_document_get_screen (LsDocument *self)
{
  return self->screen;
}
int
ls_document_get_switch (LsDocument *self)
{
  return self->sw;
}
LsPage *
ls_document_get_page (LsDocument *self)
{
  return self->pages->len > 0 ? self->pages->pdata[0] : NULL;
}
GPtrArray *
ls_document_get_selected_pages (LsDocument *self)
{
  return self->pages;
}

guint
ls_document_get_frame (LsDocument *self)
{
  LsPage *page = ls_document_get_page (self);

  return page != NULL ? MIN (self->frame, ls_page_get_frames (page)->len - 1) : 0;
}

const LsDisplay *
ls_document_get_display (LsDocument *self)
{
  if (self->pages->len == 0 && self->sw >= 0)
    return ls_project_get_switch_display (self->project, self->sw);
  return ls_project_get_display (self->project, ls_document_get_page (self));
}

static void
set_selection (LsDocument *self, LsScreen *screen, int sw, LsPage *const *pages, guint n_pages)
{
  gboolean same = screen == self->screen && sw == self->sw && n_pages == self->pages->len;
  GPtrArray *chosen;

  for (guint i = 0; same && i < n_pages; i++)
    same = pages[i] == self->pages->pdata[i];
  if (same)
    return;

  if (n_pages == 0 || pages[0] != ls_document_get_page (self))
    self->frame = 0;
  chosen = g_ptr_array_new_full (n_pages, g_object_unref);
  for (guint i = 0; i < n_pages; i++)
    g_ptr_array_add (chosen, g_object_ref (pages[i]));
  g_ptr_array_unref (self->pages);
  self->pages = chosen;
  g_set_object (&self->screen, screen);
  self->sw = sw;
  g_signal_emit (self, signals[SELECTION_CHANGED], 0);
}

static void
select_place (LsDocument *self, LsScreen *screen, guint sw)
{
  LsPage *page;

  sw = MIN (sw, ls_project_get_switches (self->project) - 1);
  page = ls_edit_get_own_page (screen, sw);
  self->follows_switch = TRUE;
  set_selection (self, screen, (int) sw, &page, page != NULL);
}

void
ls_document_select_screen (LsDocument *self, LsScreen *screen)
{
  select_place (self, screen, MAX (self->sw, 0));
}
void
ls_document_select_switch (LsDocument *self, guint sw)
{
  select_place (self, self->screen, sw);
}

void
ls_document_select_pages (LsDocument *self, LsPage *const *pages, guint n_pages)
{
  LsScreen *screen = self->screen;
  int sw = n_pages > 0 ? ls_edit_locate (self->project, pages[0], &screen, self->sw) : -1;

  self->follows_switch = n_pages == 1 && sw >= 0 && ls_edit_get_own_page (screen, sw) == pages[0];
  set_selection (self, screen, sw, pages, n_pages);
}

void
ls_document_select_page (LsDocument *self, LsPage *page)
{
  ls_document_select_pages (self, &page, page != NULL);
}

void
ls_document_select_frame (LsDocument *self, guint frame)
{
  if (frame == self->frame)
    return;
  self->frame = frame;
  g_signal_emit (self, signals[SELECTION_CHANGED], 0);
}

LsPage *
ls_document_ensure_page (LsDocument *self)
{
  if (self->pages->len == 0 && self->sw >= 0)
    {
      ls_edit_add_page (self->project, self->screen, self->sw);
      select_place (self, self->screen, self->sw);
    }
  return ls_document_get_page (self);
}

static gboolean
is_in (LsList *list, gpointer item)
{
  return ls_list_find (list, ls_object_get_name (item)) == item;
}

/* An edit or an undo may have taken away what was selected. */
static void
mend_selection (LsDocument *self)
{
  gboolean screen_is_there = is_in (ls_project_get_screens (self->project), self->screen);
  LsScreen *screen = screen_is_there ? self->screen : ls_project_get_start (self->project);
  g_autoptr (GPtrArray) pages = g_ptr_array_new ();

  for (guint i = 0; i < self->pages->len; i++)
    if (is_in (ls_project_get_pages (self->project), self->pages->pdata[i]))
      g_ptr_array_add (pages, self->pages->pdata[i]);
  if (self->follows_switch || pages->len == 0)
    select_place (self, screen, MAX (self->sw, 0));
  else
    set_selection (self, screen, MIN (self->sw, (int) ls_project_get_switches (self->project) - 1),
                   (LsPage **) pages->pdata, pages->len);
}

static void
on_changed (LsDocument *self)
{
  self->stale = TRUE;
  g_clear_handle_id (&self->compile_source, g_source_remove);
  self->compile_source = g_timeout_add_once (COMPILE_DELAY_MS, on_quiet, self);
  mend_selection (self);
  g_signal_emit (self, signals[CHANGED], 0);
}

static void
on_modified (LsDocument *self)
{
  g_object_notify_by_pspec (G_OBJECT (self), props[PROP_MODIFIED]);
}

static void
set_path (LsDocument *self, const char *path, const char *title)
{
  g_free (self->path);
  self->path = path != NULL ? ls_path_make_absolute (path) : NULL;
  g_free (self->title);
  self->title = path != NULL ? g_filename_display_basename (path) : g_strdup (title);
  if (g_str_has_suffix (self->title, LS_PROJECT_SUFFIX))
    self->title[strlen (self->title) - strlen (LS_PROJECT_SUFFIX)] = '\0';
  g_object_notify_by_pspec (G_OBJECT (self), props[PROP_TITLE]);
}

LsDocument *
ls_document_new (LsProject *project, const char *path, const char *title)
{
  LsDocument *self = g_object_new (LS_TYPE_DOCUMENT, NULL);
  LsHistory *history = ls_project_get_history (project);

  self->project = g_object_ref (project);
  set_path (self, path, title);
  select_place (self, ls_project_get_start (project), 0);
  ls_history_set_recording (history, TRUE);
  g_signal_connect_object (history, "changed", G_CALLBACK (on_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (history, "notify::modified", G_CALLBACK (on_modified), self,
                           G_CONNECT_SWAPPED);
  start_compile (self);
  return self;
}

typedef struct
{
  LsProject *snapshot;
  LsDiskFile *disk_file;
  char *path;
  gboolean regardless;
  LsRevision revision;
  LsSavedFunc saved;
  GObject *listener;
} Save;

static void
free_save (gpointer data)
{
  Save *save = data;

  g_object_unref (save->snapshot);
  g_object_unref (save->disk_file);
  g_object_unref (save->listener);
  g_free (save->path);
  g_free (save);
}

static gpointer
save_in_thread (gpointer data, GCancellable *cancellable, GError **error)
{
  Save *save = data;
  g_autoptr (LsMemory) memory = ls_compile (save->snapshot);
  char *kept = NULL;

  ls_compile_keep_addresses (save->snapshot, memory);
  ls_disk_file_save (save->disk_file, save->snapshot, save->path, save->regardless, &kept, error);
  return kept;
}

static void
on_saved (gpointer self, gpointer data, gpointer kept, const GError *error)
{
  Save *save = data;

  if (error == NULL)
    {
      set_path (self, save->path, NULL);
      ls_history_mark_saved (ls_document_get_history (self), save->revision);
    }
  save->saved (save->listener, kept, error);
}

static const LsTaskKind saving = {
  .policy = LS_TASK_WRITE,
  .run = save_in_thread,
  .done = on_saved,
  .free_job = free_save,
  .free_result = g_free,
};

void
ls_document_save (LsDocument *self, const char *path, gboolean regardless, LsSavedFunc saved,
                  gpointer listener)
{
  Save save = { ls_project_copy (self->project),
                g_object_ref (self->disk_file),
                g_strdup (path),
                regardless,
                ls_history_get_revision (ls_document_get_history (self)),
                saved,
                g_object_ref (listener) };

  ls_task_start (self, &saving, g_memdup2 (&save, sizeof save));
}

gboolean
ls_document_is_saving (LsDocument *self)
{
  return ls_task_is_pending (self, &saving);
}

static void
ls_document_get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  LsDocument *self = LS_DOCUMENT (object);

  if (id == PROP_TITLE)
    g_value_set_string (value, self->title);
  else
    g_value_set_boolean (value, ls_history_is_modified (ls_document_get_history (self)));
}

static void
ls_document_finalize (GObject *object)
{
  LsDocument *self = LS_DOCUMENT (object);

  g_clear_handle_id (&self->compile_source, g_source_remove);
  g_ptr_array_unref (self->pages);
  g_clear_object (&self->screen);
  g_clear_object (&self->memory);
  g_clear_object (&self->snapshot);
  g_clear_object (&self->project);
  g_clear_object (&self->disk_file);
  g_free (self->path);
  g_free (self->title);
  G_OBJECT_CLASS (ls_document_parent_class)->finalize (object);
}

static void
ls_document_class_init (LsDocumentClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  const char *const plain[] = {
    [CHANGED] = "changed", [COMPILED] = "compiled", [SELECTION_CHANGED] = "selection-changed"
  };

  object_class->get_property = ls_document_get_property;
  object_class->finalize = ls_document_finalize;
  props[PROP_TITLE] =
      g_param_spec_string ("title", NULL, NULL, NULL, G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
  props[PROP_MODIFIED] = g_param_spec_boolean ("modified", NULL, NULL, FALSE,
                                               G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
  g_object_class_install_properties (object_class, N_PROPS, props);
  for (guint i = 0; i < G_N_ELEMENTS (plain); i++)
    signals[i] = g_signal_new (plain[i], LS_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 0);
  signals[REPLAY] = g_signal_new ("replay", LS_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 1, G_TYPE_ARRAY);
  signals[HARDWARE_SWITCH] =
      g_signal_new ("hardware-switch", LS_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                    G_TYPE_NONE, 3, G_TYPE_UINT, G_TYPE_BOOLEAN, G_TYPE_UINT);
}

static void
ls_document_init (LsDocument *self)
{
  self->pages = g_ptr_array_new_with_free_func (g_object_unref);
  self->disk_file = ls_disk_file_new ();
}
