#include "app/hardware/ls-live-mode.h"

#include <glib/gi18n.h>

#include "app/hardware/ls-hardware.h"
#include "model/ls-mounting.h"
#include "transfer/ls-live.h"

#define LS_TYPE_LIVE_MODE (ls_live_mode_get_type ())
G_DECLARE_FINAL_TYPE (LsLiveMode, ls_live_mode, LS, LIVE_MODE, GObject)

/* One stretch of live mode, shared by its jobs. Only the worker touches `live`. */
typedef struct
{
  LsLive *live;
} Stretch;

typedef struct
{
  Stretch *stretch;
  LsMemory *memory;
  LsAddress address;
  guint sw;
} Step;

struct _LsLiveMode
{
  GObject parent_instance;

  GtkWidget *window;
  LsHardware *hardware;
  LsDocument *document;
  GSimpleAction *action;

  gboolean is_wanted;
  Stretch *stretch; /* NULL while it is off or has stepped aside */
  const LsController *controller;
  guint delay_source;
  gboolean is_showing, is_stale;
};

G_DEFINE_FINAL_TYPE (LsLiveMode, ls_live_mode, G_TYPE_OBJECT)

static void
stretch_clear (gpointer data)
{
  g_clear_pointer (&((Stretch *) data)->live, ls_live_free);
}

static void
stretch_unref (Stretch *stretch)
{
  g_rc_box_release_full (stretch, stretch_clear);
}

static void
step_free (gpointer data)
{
  Step *step = data;

  stretch_unref (step->stretch);
  g_clear_object (&step->memory);
  g_free (step);
}

static gboolean
run_show (LsSession *session, gpointer data, GError **error)
{
  Step *step = data;
  Stretch *stretch = step->stretch;

  if (stretch->live == NULL)
    stretch->live = ls_live_begin (session, step->memory, error);
  return stretch->live != NULL
         && ls_live_show (stretch->live, step->memory, step->address, step->sw, error);
}

static gboolean
run_end (LsSession *session, gpointer data, GError **error)
{
  g_autoptr (LsLive) live = g_steal_pointer (&((Step *) data)->stretch->live);

  return live == NULL || ls_live_end (live, error);
}

static void
queue (LsLiveMode *self, LsJobFunc run, void (*done) (gpointer, gpointer, const GError *),
       Step step)
{
  step.stretch = g_rc_box_acquire (self->stretch);
  ls_hardware_queue (self->hardware,
                     &(LsHardwareJob){ self->controller, step.memory, run, done, self,
                                       g_memdup2 (&step, sizeof step), step_free });
}

static void
on_ended (gpointer owner, gpointer data, const GError *error)
{
  if (error != NULL)
    ls_window_show_error (LS_LIVE_MODE (owner)->window,
                          _ ("The Controller May Still Hold Live Edits"), error);
}

static void
step_aside (LsLiveMode *self)
{
  g_clear_handle_id (&self->delay_source, g_source_remove);
  if (self->stretch != NULL && ls_hardware_is_connected (self->hardware))
    queue (self, run_end, on_ended, (Step){ 0 });
  g_clear_pointer (&self->stretch, stretch_unref);
}

static void
turn_off (LsLiveMode *self)
{
  self->is_wanted = FALSE;
  g_simple_action_set_state (self->action, g_variant_new_boolean (FALSE));
  step_aside (self);
}

/* The address of the frame that is being edited. */
static LsAddress
find_address (LsDocument *document, LsMemory *memory)
{
  LsPage *page = ls_document_get_page (document);
  int index =
      page != NULL
          ? ls_list_index_of (ls_project_get_pages (ls_document_get_project (document)), page)
          : -1;

  if (index < 0 || (guint) index >= ls_memory_get_n_pages (memory))
    return LS_ADDRESS_NONE;

  LsAddress first = ls_memory_get_placement (memory, index)->address;
  for (LsAddress address = first; ls_memory_has_legend (memory, address); address++)
    if (ls_memory_get_origin (memory, address).page == index
        && ls_memory_get_origin (memory, address).frame == ls_document_get_frame (document))
      return address;
  return first;
}

/* A page that is on no switch shows on one that is turned as the page is stored. */
static guint
find_switch (LsDocument *document)
{
  g_autoptr (LsMounting) mounting = NULL;

  if (ls_document_get_switch (document) >= 0 || ls_document_get_page (document) == NULL)
    return MAX (ls_document_get_switch (document), 0);
  mounting = ls_mounting_new (ls_document_get_project (document));
  return ls_mounting_find_home (mounting, ls_document_get_page (document));
}

static void schedule (LsLiveMode *self);

static void
on_shown (gpointer owner, gpointer data, const GError *error)
{
  LsLiveMode *self = owner;

  self->is_showing = FALSE;
  if (error != NULL
      && (((Step *) data)->stretch == self->stretch || !ls_hardware_is_connected (self->hardware)))
    {
      turn_off (self);
      ls_window_show_error (self->window, _ ("Live Mode Has Stopped"), error);
    }
  else if (self->is_stale)
    schedule (self);
}

static gboolean
show (gpointer data)
{
  LsLiveMode *self = data;
  LsMemory *memory = ls_document_get_memory (self->document);

  self->delay_source = 0;
  self->is_stale = self->is_showing;
  if (self->is_showing || memory == NULL || ls_memory_get_controller (memory) != self->controller)
    return G_SOURCE_REMOVE;

  self->is_showing = TRUE;
  queue (self, run_show, on_shown,
         (Step){ NULL, g_object_ref (memory), find_address (self->document, memory),
                 find_switch (self->document) });
  return G_SOURCE_REMOVE;
}

static void
schedule (LsLiveMode *self)
{
  if (self->stretch == NULL)
    return;
  if (self->controller != ls_document_get_controller (self->document))
    {
      turn_off (self);
      return;
    }

  g_clear_handle_id (&self->delay_source, g_source_remove);
  self->delay_source = g_timeout_add (ls_live_get_delay_ms (self->controller), show, self);
}

/* Until it is compiled, an edit may have put the pages in another order than the memory's. */
static void
on_selection_changed (LsLiveMode *self)
{
  if (ls_document_is_compiled (self->document))
    schedule (self);
}

static void
resume (LsLiveMode *self)
{
  if (!self->is_wanted || self->stretch != NULL || ls_hardware_is_busy (self->hardware))
    return;

  self->stretch = g_rc_box_new0 (Stretch);
  self->controller = ls_document_get_controller (self->document);
  show (self);
}

static void
on_change_state (LsLiveMode *self, GVariant *state)
{
  if (!g_variant_get_boolean (state))
    {
      turn_off (self);
      return;
    }

  g_autoptr (GError) error = NULL;
  if (!ls_live_is_possible (ls_document_get_controller (self->document), &error))
    {
      ls_window_show_error (self->window, _ ("This Controller Has No Live Mode"), error);
      return;
    }

  /* A virtual controller of another model is of no more use, and its going would end live mode. */
  LsVirtualLink *link = ls_hardware_get_virtual_link (self->hardware);
  if (link != NULL
      && ls_virtual_link_get_controller (link) != ls_document_get_controller (self->document))
    ls_hardware_release (self->hardware);

  self->is_wanted = TRUE;
  g_simple_action_set_state (self->action, state);
  resume (self);
}

static void
on_switch (LsLiveMode *self, guint sw, gboolean down, LsContact contact)
{
  if (self->stretch != NULL
      && sw < ls_project_get_switches (ls_document_get_project (self->document)))
    g_signal_emit_by_name (self->document, "hardware-switch", sw, down, contact);
}

static void
ls_live_mode_dispose (GObject *object)
{
  LsLiveMode *self = LS_LIVE_MODE (object);

  g_clear_handle_id (&self->delay_source, g_source_remove);
  g_clear_pointer (&self->stretch, stretch_unref);
  g_clear_object (&self->hardware);
  g_clear_object (&self->document);
  g_clear_object (&self->action);
  G_OBJECT_CLASS (ls_live_mode_parent_class)->dispose (object);
}

static void
ls_live_mode_class_init (LsLiveModeClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = ls_live_mode_dispose;
}

static void
ls_live_mode_init (LsLiveMode *self)
{
  self->action = g_simple_action_new_stateful ("live", NULL, g_variant_new_boolean (FALSE));
  g_signal_connect_object (self->action, "change-state", G_CALLBACK (on_change_state), self,
                           G_CONNECT_SWAPPED);
}

void
ls_live_mode_attach (LsWindow *window)
{
  LsLiveMode *self = g_object_new (LS_TYPE_LIVE_MODE, NULL);

  self->window = GTK_WIDGET (window);
  self->hardware = g_object_ref (ls_hardware_for_window (window));
  self->document = g_object_ref (ls_window_get_document (window));
  g_object_set_data_full (G_OBJECT (window), "ls-live-mode", self, g_object_unref);
  g_action_map_add_action (G_ACTION_MAP (window), G_ACTION (self->action));

  g_signal_connect_object (self->hardware, "interrupting", G_CALLBACK (step_aside), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->hardware, "disconnected", G_CALLBACK (turn_off), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->hardware, "changed", G_CALLBACK (resume), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->hardware, "switch", G_CALLBACK (on_switch), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->document, "compiled", G_CALLBACK (schedule), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->document, "selection-changed", G_CALLBACK (on_selection_changed),
                           self, G_CONNECT_SWAPPED);
}
