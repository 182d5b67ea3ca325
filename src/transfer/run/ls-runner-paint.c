/* Values on their way to the switches. A legend is drawn only when the wire is free for it, so the
 * latest value wins however fast they come. */
#include "transfer/run/ls-runner-private.h"

#include <glib/gi18n.h>

/* The switches take turns in steps of this, which visits all 64. Neighbours share a controller's
 * bank, which may be busy with the last picture. */
#define STRIDE 17

static guint64
get_serial (LsRunner *self, guint sw)
{
  int page = self->stations[sw].origin.page;

  if (page < 0 || g_atomic_int_get (&self->refuses_paint))
    return 0;
  return ls_value_painter_get_serial (self->painter, page);
}

gboolean
ls_runner_is_live (LsRunner *self, guint sw)
{
  return self->stations[sw].painted != NULL || get_serial (self, sw) != 0
         || (self->paint.commands != NULL && self->paint.sw == sw);
}

void
ls_runner_forget_paint (LsRunner *self, guint sw)
{
  LsStation *station = &self->stations[sw];

  if (station->painted != NULL)
    station->told.page = G_MININT;
  g_clear_object (&station->painted);
  self->paint.is_void |= self->paint.sw == sw;
}

void
ls_runner_drop_paint (LsRunner *self)
{
  g_clear_pointer (&self->paint.commands, g_ptr_array_unref);
  g_clear_object (&self->paint.legend);
}

void
ls_runner_take_values (LsRunner *self)
{
  g_autoptr (LsValues) values = ls_inbox_take_values (self->inbox);

  for (guint i = 0; i < ls_values_count (values); i++)
    ls_value_painter_set (self->painter, ls_values_get_name (values, i),
                          ls_values_get_text (values, i), NULL);
}

static gboolean
needs_paint (LsRunner *self, guint sw)
{
  const LsStation *station = &self->stations[sw];

  if (sw >= self->n_switches || ls_switch_set_has (self->stale, sw))
    return FALSE;
  if (station->painted == NULL)
    return get_serial (self, sw) != 0;
  return get_serial (self, sw) != station->serial
         || station->painted_frame != station->origin.frame;
}

static gboolean
begin_next (LsRunner *self)
{
  guint sw = self->paint.sw, n_tried = 0;

  do
    sw = (sw + STRIDE) % LS_MAX_SWITCHES;
  while (!needs_paint (self, sw) && ++n_tried < LS_MAX_SWITCHES);
  if (n_tried == LS_MAX_SWITCHES)
    return FALSE;

  const LsStation *station = &self->stations[sw];
  self->paint = (LsPaint){
    .commands = ls_command_list_new (),
    .sw = sw,
    .legend = ls_value_painter_draw (self->painter, station->origin.page, station->origin.frame),
    .serial = get_serial (self, sw),
    .frame = station->origin.frame,
  };
  self->controller->driver->plan_paint (ls_session_get_status (self->session), self->memory, sw,
                                        station->address, self->paint.legend, station->painted,
                                        self->paint.commands);
  return TRUE;
}

static void
finish (LsRunner *self)
{
  LsStation *station = &self->stations[self->paint.sw];

  g_set_object (&station->painted, self->paint.legend);
  station->serial = self->paint.serial;
  station->painted_frame = self->paint.frame;
  station->told.page = G_MININT;
  ls_runner_drop_paint (self);
}

/* Old firmware lacks the commands. The rest of the panel works without them. */
static void
give_up (LsRunner *self, const GError *refusal)
{
  g_autoptr (GError) error =
      g_error_new (LS_RUNNER_ERROR, LS_RUNNER_ERROR_UNSUPPORTED,
                   /* Translators: %s is a sentence or two on the cause. */
                   _ ("Values are unsupported, so pages show their samples. %s"), refusal->message);

  for (guint sw = 0; sw < self->n_switches; sw++)
    if (ls_runner_is_live (self, sw))
      self->stale |= ls_switch_set_of (sw);
  g_atomic_int_set (&self->refuses_paint, TRUE);
  ls_runner_drop_paint (self);
  ls_runner_tell (self, (LsEvent){ LS_EVENT_ERROR, .error = error });
}

gboolean
ls_runner_paint (LsRunner *self, gboolean *has_painted, GError **error)
{
  LsPaint *paint = &self->paint;
  g_autoptr (GError) problem = NULL;

  if (paint->is_void)
    ls_runner_drop_paint (self);
  *has_painted = paint->commands != NULL || begin_next (self);
  if (!*has_painted)
    return TRUE;

  if (paint->n_sent < paint->commands->len
      && !ls_courier_run (self->courier, paint->commands->pdata[paint->n_sent++], NULL, &problem))
    {
      /* A controller that has taken a legend before has the commands. */
      if (problem->code != LS_LINK_ERROR_REFUSED || self->painted_at != 0)
        {
          g_propagate_error (error, g_steal_pointer (&problem));
          return FALSE;
        }
      give_up (self, problem);
      return TRUE;
    }

  if (paint->n_sent > 0)
    self->painted_at = ls_runner_get_time (self);
  if (paint->n_sent == paint->commands->len && !paint->is_void)
    finish (self);
  return TRUE;
}
