#include "transfer/run/run-fixture.h"

#include "device/ls-compile.h"
#include "device/ls-pixels.h"
#include "formats/run/ls-order-reader.h"
#include "raster/paint/ls-lettering.h"
#include "raster/paint/ls-value-painter.h"

#define LONGEST_START_MS 60000

G_DECLARE_FINAL_TYPE (StageLink, stage_link, STAGE, LINK, LsLink)

struct _StageLink
{
  LsLink parent_instance;
  Stage *stage;
};

G_DEFINE_FINAL_TYPE (StageLink, stage_link, LS_TYPE_LINK)

static void
pass_turn (Stage *self, gboolean to_runner)
{
  g_mutex_lock (&self->mutex);
  self->is_runners_turn = to_runner;
  g_cond_signal (&self->turn);
  while (self->is_runners_turn == to_runner && !self->has_ended)
    g_cond_wait (&self->turn, &self->mutex);
  g_mutex_unlock (&self->mutex);
}

gint64
stage_get_time (Stage *self)
{
  return ls_link_get_time (self->wire);
}

static gssize
stage_link_read (LsLink *link, guint8 *buffer, gsize size, gint64 deadline, GError **error)
{
  Stage *self = STAGE_LINK (link)->stage;
  gint64 end = deadline;
  gssize length;

  do
    {
      if (stage_get_time (self) >= self->until)
        pass_turn (self, FALSE);
      deadline = end - self->frozen_time;
      if (self->cable == CABLE_UNPLUGGED)
        {
          /* Time must pass, as it would while a real port is gone. */
          ls_link_read (self->wire, buffer, size, MIN (deadline, self->until), NULL);
          ls_link_fail_unplugged (link, error);
          return -1;
        }
      if (g_cancellable_is_cancelled (ls_link_get_attendant (link).waker))
        deadline = MIN (deadline, stage_get_time (self));
      length = ls_link_read (self->wire, buffer, size, MIN (deadline, self->until), error);
      length = self->cable == CABLE_IN ? length : 0;
    }
  while (length == 0 && stage_get_time (self) < deadline);
  return length;
}

static gboolean
stage_link_write (LsLink *link, const guint8 *data, gsize length, GError **error)
{
  Stage *self = STAGE_LINK (link)->stage;

  if (self->cable == CABLE_UNPLUGGED)
    return ls_link_fail_unplugged (link, error);
  if (length > 1 || data[0] != 0x01)
    g_ptr_array_add (self->writes, g_bytes_new (data, length));
  return self->cable == CABLE_CUT || ls_link_write (self->wire, data, length, error);
}

static gboolean
stage_link_set_baud (LsLink *link, guint baud, GError **error)
{
  return ls_link_set_baud (STAGE_LINK (link)->stage->wire, baud, error);
}

static gint64
stage_link_get_time (LsLink *link)
{
  Stage *self = STAGE_LINK (link)->stage;

  return stage_get_time (self) + self->frozen_time;
}

static void
stage_link_class_init (StageLinkClass *klass)
{
  LS_LINK_CLASS (klass)->read = stage_link_read;
  LS_LINK_CLASS (klass)->write = stage_link_write;
  LS_LINK_CLASS (klass)->set_baud = stage_link_set_baud;
  LS_LINK_CLASS (klass)->get_time = stage_link_get_time;
}

static void
stage_link_init (StageLink *self)
{
}

static const char *
get_name (Stage *self, int page)
{
  return page >= 0 ? ls_memory_get_placement (self->memory, page)->name : "_";
}

static void
on_event (const LsEvent *event, gpointer user_data)
{
  static const char *const kinds[] = { "ready", "press", "release", "hold",
                                       "shown", "lost",  "error",   "doubt" };
  static const char *const contacts[] = { "", ".top", ".bottom" };
  Stage *self = user_data;
  guint n_switches = ls_memory_get_switches (self->memory);

  self->event_times[event->kind] = stage_get_time (self);
  self->n_presses += event->kind == LS_EVENT_PRESS;
  self->n_releases += event->kind == LS_EVENT_RELEASE;
  if (event->kind == LS_EVENT_LOST)
    g_strlcpy (self->lost_for, event->error->message, sizeof self->lost_for);
  if (event->kind == LS_EVENT_FACE)
    return;
  if (event->kind == LS_EVENT_READY || event->kind == LS_EVENT_LOST)
    {
      g_assert_cmpint (self->is_ready, ==, event->kind == LS_EVENT_LOST);
      self->is_ready = !self->is_ready;
    }

  g_string_append (self->events, kinds[event->kind]);
  if (event->kind >= LS_EVENT_PRESS && event->kind <= LS_EVENT_HOLD)
    g_string_append_printf (self->events, " %u%s %s", event->sw + 1, contacts[event->contact],
                            get_name (self, event->origin.page));
  if (event->kind == LS_EVENT_SHOWN)
    {
      g_assert_true (memcmp (self->pages, event->pages, n_switches * sizeof (int)) != 0);
      memcpy (self->pages, event->pages, n_switches * sizeof (int));
      for (guint sw = 0; sw < n_switches; sw++)
        g_string_append_printf (self->events, "%c%s", sw > 0 ? ',' : ' ',
                                get_name (self, event->pages[sw]));
    }
  g_string_append (self->events, "; ");
}

Stage *
stage_new (LsProject *project, LsMemory *held)
{
  Stage *self = g_new0 (Stage, 1);
  g_autoptr (LsLink) link = g_object_new (stage_link_get_type (), NULL);

  self->project = g_object_ref (project);
  self->memory = ls_compile (project);
  self->emulator = ls_emulator_new_running (held != NULL ? held : self->memory);
  self->wire = ls_virtual_link_new (self->emulator);
  self->options = (LsRunOptions){ .on_event = on_event, .user_data = self };
  self->events = g_string_new (NULL);
  self->writes = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);
  self->cancellable = g_cancellable_new ();
  self->until = LS_TIME_NEVER;
  g_mutex_init (&self->mutex);
  g_cond_init (&self->turn);

  STAGE_LINK (link)->stage = self;
  ls_link_set_names (link, "the stage", NULL);
  self->session = ls_session_new (link, ls_controllers_list ());
  ls_session_set_cancellable (self->session, self->cancellable);

  const LsProgram *program = ls_memory_get_program (self->memory);
  memcpy (self->pages, ls_program_get_screen (program, ls_program_get_start (program))->pages,
          ls_program_get_switches (program) * sizeof (int));
  return self;
}

static gpointer
run (gpointer data)
{
  Stage *self = data;

  g_mutex_lock (&self->mutex);
  while (!self->is_runners_turn)
    g_cond_wait (&self->turn, &self->mutex);
  g_mutex_unlock (&self->mutex);

  gboolean done = ls_runner_run (self->runner, self->session, &self->options, &self->error);
  g_assert_cmpint (done, ==, self->error == NULL);

  g_mutex_lock (&self->mutex);
  self->has_ended = TRUE;
  g_cond_signal (&self->turn);
  g_mutex_unlock (&self->mutex);
  return NULL;
}

gboolean
stage_try_start (Stage *self)
{
  self->runner = ls_runner_new (self->project, self->memory, &self->error);
  if (self->runner == NULL)
    return FALSE;

  self->thread = g_thread_new ("runner", run, self);
  for (guint ms = 0; !self->is_ready && !self->has_ended; ms += 10)
    {
      g_assert_cmpuint (ms, <, LONGEST_START_MS);
      stage_wait (self, 10);
    }
  g_string_replace (self->events, "ready; ", "", 1);
  g_ptr_array_set_size (self->writes, 0);
  return self->is_ready;
}

Stage *
stage_start (LsProject *project)
{
  Stage *self = stage_new (project, NULL);

  stage_try_start (self);
  g_assert_no_error (self->error);
  return self;
}

void
stage_stop (Stage *self)
{
  if (self->thread == NULL)
    return;
  g_cancellable_cancel (self->cancellable);
  self->until = LS_TIME_NEVER;
  pass_turn (self, TRUE);
  g_thread_join (g_steal_pointer (&self->thread));
}

void
stage_free (Stage *self)
{
  stage_stop (self);
  g_clear_pointer (&self->runner, ls_runner_free);
  ls_session_free (self->session);
  g_object_unref (self->cancellable);
  g_object_unref (self->wire);
  g_object_unref (self->emulator);
  g_object_unref (self->memory);
  g_object_unref (self->project);
  g_clear_error (&self->error);
  g_string_free (self->events, TRUE);
  g_ptr_array_unref (self->writes);
  g_mutex_clear (&self->mutex);
  g_cond_clear (&self->turn);
  g_free (self);
}

void
stage_wait (Stage *self, guint ms)
{
  self->until = stage_get_time (self) + LS_MS (ms);
  if (self->thread != NULL)
    pass_turn (self, TRUE);
  else
    ls_emulator_advance (self->emulator, LS_MS (ms));
}

void
stage_play (Stage *self, const char *steps)
{
  g_auto (GStrv) words = g_strsplit (steps, " ", -1);
  LsStep step;

  for (guint i = 0; words[i] != NULL; i++)
    {
      g_assert_true (ls_step_parse (words[i], LS_MAX_SWITCHES, &step, NULL));
      if (step.kind == LS_STEP_WAIT)
        stage_wait (self, step.ms);
      else
        ls_emulator_run_step (self->emulator, step);
    }
}

typedef struct
{
  LsRunner *runner;
  GError *refusal;
} Posting;

static void
on_order (guint64 number, const LsOrder *order, const GError *error, gpointer user_data)
{
  Posting *posting = user_data;

  if (order != NULL)
    ls_runner_post (posting->runner, order, &posting->refusal);
  else
    posting->refusal = g_error_copy (error);
}

GError *
stage_try_order (Stage *self, const char *line)
{
  Posting posting = { self->runner };
  g_autoptr (LsOrderReader) reader =
      ls_order_reader_new (ls_memory_get_program (self->memory), on_order, &posting);
  g_autofree char *json = g_strdelimit (g_strdup (line), "'", '"');

  ls_order_reader_feed (reader, (const guint8 *) json, strlen (json));
  ls_order_reader_finish (reader);
  return posting.refusal;
}

void
stage_order (Stage *self, const char *line)
{
  g_autoptr (GError) error = stage_try_order (self, line);

  g_assert_no_error (error);
}

static const char *
get_id (Stage *self)
{
  return ls_memory_get_controller (self->memory)->id;
}

void
stage_assert_events_at (const char *where, Stage *self, const char *expected)
{
  if (!g_str_equal (self->events->str, expected))
    g_error ("%s: the %s gave \"%s\", not \"%s\"", where, get_id (self), self->events->str,
             expected);
  g_string_truncate (self->events, 0);
}

gboolean
stage_shows (Stage *self, guint sw, int page)
{
  LsAddress address = ls_emulator_get_address (self->emulator, sw);
  const LsProgram *program = ls_memory_get_program (self->memory);

  if (page < 0)
    return ls_memory_get_origin (self->memory, address).page < 0;
  for (guint frame = 0; frame < ls_program_get_page (program, page)->n_frames; frame++)
    if (ls_program_get_page (program, page)->addresses[frame] == address)
      return TRUE;
  return ls_memory_get_origin (self->memory, address).page == page;
}

void
stage_assert_shows_at (const char *where, Stage *self, const char *names)
{
  g_auto (GStrv) pages = g_strsplit (names, ",", -1);

  for (guint sw = 0; pages[sw] != NULL; sw++)
    if (!stage_shows (self, sw,
                      ls_program_find_page (ls_memory_get_program (self->memory), pages[sw])))
      g_error ("%s: switch %u of the %s shows address %X, not %s", where, sw + 1, get_id (self),
               ls_emulator_get_address (self->emulator, sw), pages[sw]);
}

void
give_named_value (LsProject *project, LsPage *page, const char *name)
{
  g_autofree char *string = g_strdup_printf ("{%s}", name);
  g_autoptr (LsText) text = ls_lettering_new_text (project, page, string);

  text->values = ls_values_new ();
  ls_values_set (text->values, name, "1", NULL);
  ls_lettering_apply (project, page, text);
}

void
give_value (LsProject *project, LsPage *page)
{
  give_named_value (project, page, "v");
}

gboolean
stage_shows_value (Stage *self, guint sw, const char *text)
{
  g_autoptr (LsValuePainter) painter = ls_value_painter_new (self->project);
  g_autoptr (GBytes) face =
      ls_pixels_pack (self->memory, ls_emulator_get_face (self->emulator, sw).image);
  const LsProgramPage *page =
      ls_program_get_page (ls_memory_get_program (self->memory), self->pages[sw]);

  g_assert_true (ls_value_painter_set (painter, "v", text, NULL));
  for (guint frame = 0; frame < page->n_frames; frame++)
    {
      g_autoptr (LsImage) wanted = ls_value_painter_draw (painter, self->pages[sw], frame);
      g_autoptr (GBytes) pixels = ls_pixels_pack (self->memory, wanted);

      if (g_bytes_equal (face, pixels))
        return TRUE;
    }
  return FALSE;
}
