#include "controllers/drivers/ls-driver.h"

#include <glib/gi18n.h>

LsPlanInput
ls_plan_input_init (LsMemory *memory, LsMemory *held)
{
  const LsController *controller = ls_memory_get_controller (memory);

  return (LsPlanInput){
    .memory = memory,
    .held = held,
    .found = {
      .controller = controller,
      .baud = controller->bauds[0],
      .n_switches = held != NULL ? ls_memory_get_switches (held) : controller->max_switches,
      .sends_ack = TRUE,
      .sends_done = TRUE,
    },
    .home_baud = controller->bauds[0],
    .verify = TRUE,
  };
}

LsPlan *
ls_plan_new (const LsPlanInput *input)
{
  LsPlan *self = g_new0 (LsPlan, 1);

  for (guint phase = 0; phase < LS_N_PHASES; phase++)
    self->frames[phase] = ls_frame_list_new ();
  self->baud = input->found.baud;
  input->found.controller->driver->plan (input, self);
  return self;
}

void
ls_plan_free (LsPlan *self)
{
  for (guint phase = 0; phase < LS_N_PHASES; phase++)
    g_ptr_array_unref (self->frames[phase]);
  g_free (self);
}

GPtrArray *
ls_plan_list_frames (LsMemory *memory)
{
  LsPlanInput input = ls_plan_input_init (memory, NULL);
  GPtrArray *frames = ls_frame_list_new ();

  /* Whoever replays it knows the rate: 0 keeps every change of rate but the project's out. */
  input.found.baud = input.home_baud = 0;
  input.verify = FALSE;

  g_autoptr (LsPlan) plan = ls_plan_new (&input);
  for (guint phase = 0; phase < LS_N_PHASES; phase++)
    g_ptr_array_extend_and_steal (frames, g_ptr_array_ref (plan->frames[phase]));
  return frames;
}

char *
ls_plan_describe_frame (LsMemory *memory, const LsFrame *frame)
{
  g_autoptr (GBytes) bytes = ls_frame_encode (frame);
  const LsController *controller = ls_memory_get_controller (memory);
  LsSyntaxMatch match;

  if (ls_syntax_match (controller->driver->syntax, g_bytes_get_data (bytes, NULL),
                       g_bytes_get_size (bytes), ls_memory_get_switches (memory), TRUE, &match)
      != LS_MATCH_WHOLE)
    return g_strdup (_ ("Unknown command"));
  return ls_syntax_describe (&match, controller, memory);
}

gint64
ls_plan_estimate_frame (const LsController *controller, const LsFrame *frame, guint baud)
{
  gint64 on_wire = ls_wire_time (ls_frame_get_traffic (frame), baud);

  if (frame->kind == LS_FRAME_REBOOT)
    return on_wire + controller->driver->boot_time;
  return on_wire + (frame->kind == LS_FRAME_ERASE ? controller->driver->erase_time : 0);
}

static gint64
estimate_verifying (const LsPlanInput *input, const LsFrame *frame, guint baud)
{
  const LsController *controller = input->found.controller;
  LsStatus status = input->found;

  if (!input->verify || frame->n_cells == 0 || controller->driver->new_read == NULL)
    return 0;

  status.n_switches = ls_memory_get_switches (input->memory);
  g_autoptr (LsFrame) read = controller->driver->new_read (&status, frame->region, frame->index);
  return read != NULL ? ls_plan_estimate_frame (controller, read, baud) : 0;
}

gint64
ls_plan_estimate (const LsPlan *self, const LsPlanInput *input)
{
  guint baud = input->found.baud;
  gint64 total = 0;

  for (guint phase = 0; phase < LS_N_PHASES; phase++)
    for (guint i = 0; i < self->frames[phase]->len; i++)
      {
        const LsFrame *frame = self->frames[phase]->pdata[i];

        total += ls_plan_estimate_frame (input->found.controller, frame, baud)
                 + estimate_verifying (input, frame, baud);
        if (frame->next_baud != 0)
          baud = frame->next_baud;
      }
  return total;
}

guint
ls_plan_count_cells (const LsPlan *self)
{
  GPtrArray *frames = self->frames[LS_PHASE_STORE];
  guint n_cells = 0;

  for (guint i = 0; i < frames->len; i++)
    n_cells += ((LsFrame *) frames->pdata[i])->n_cells;
  return n_cells;
}

gboolean
ls_plan_needs_cell (const LsPlanInput *input, LsRegion region, guint index)
{
  GBytes *wanted = ls_memory_get (input->memory, region, index);
  GBytes *held = input->held != NULL ? ls_memory_get (input->held, region, index) : NULL;

  return wanted != NULL && wanted != held && (held == NULL || !g_bytes_equal (wanted, held));
}

guint
ls_plan_add_cells (const LsPlanInput *input, LsRegion region,
                   LsFrame *(*new_write) (LsRegion region, guint index, GBytes *cell),
                   GPtrArray *frames)
{
  guint before = frames->len;

  for (guint index = 0; index < ls_memory_get_end (input->memory, region); index++)
    if (ls_plan_needs_cell (input, region, index))
      {
        LsFrame *frame = new_write (region, index, ls_memory_get (input->memory, region, index));

        g_ptr_array_add (frames, ls_frame_set_cell (frame, region, index));
      }
  return frames->len - before;
}

guint8
ls_plan_checksum (LsMemory *memory)
{
  /* FNV-1a, spelt out because records outlive any one version of GLib's hashes. */
  const guint32 prime = 16777619;
  guint32 sum = 2166136261;

  for (guint region = 0; region < LS_N_REGIONS; region++)
    for (guint index = 0; index < ls_memory_get_end (memory, region); index++)
      {
        GBytes *cell = ls_memory_get (memory, region, index);
        gsize length = 0;

        if (cell == NULL)
          continue;

        const guint8 *data = g_bytes_get_data (cell, &length);
        sum = (sum ^ index) * prime;
        for (gsize i = 0; i < length; i++)
          sum = (sum ^ data[i]) * prime;
      }
  return sum % G_MAXUINT8 + 1;
}
