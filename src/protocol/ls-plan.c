#include "protocol/ls-driver.h"

#include "link/ls-wire.h"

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

/* A part that has not been timed takes no longer than the whole. */
static gint64
expect_erase (const LsPlanInput *input, LsRegion region)
{
  const gint64 *known = input->erase_times.of;

  if (known[region] != 0)
    return known[region];
  return known[LS_N_REGIONS];
}

LsPlan *
ls_plan_new (const LsPlanInput *input)
{
  LsPlan *self = g_new0 (LsPlan, 1);

  for (guint phase = 0; phase < LS_N_PHASES; phase++)
    self->commands[phase] = ls_command_list_new ();
  self->baud = input->found.baud;
  input->found.controller->driver->plan (input, self);

  for (guint i = 0; i < self->commands[LS_PHASE_STORE]->len; i++)
    {
      LsCommand *command = self->commands[LS_PHASE_STORE]->pdata[i];

      if (command->kind == LS_COMMAND_ERASE && command->erase_time == 0)
        command->erase_time = expect_erase (input, command->region);
    }
  return self;
}

void
ls_plan_free (LsPlan *self)
{
  for (guint phase = 0; phase < LS_N_PHASES; phase++)
    g_ptr_array_unref (self->commands[phase]);
  g_free (self);
}

GPtrArray *
ls_plan_list_commands (LsMemory *memory)
{
  LsPlanInput input = ls_plan_input_init (memory, NULL);
  GPtrArray *commands = ls_command_list_new ();

  /* Whoever replays it knows the rate: 0 keeps every change of rate but the project's out. */
  input.found.baud = input.home_baud = 0;
  input.verify = FALSE;

  g_autoptr (LsPlan) plan = ls_plan_new (&input);
  for (guint phase = 0; phase < LS_N_PHASES; phase++)
    g_ptr_array_extend_and_steal (commands, g_ptr_array_ref (plan->commands[phase]));
  return commands;
}

char *
ls_plan_describe_command (LsMemory *memory, const LsCommand *command)
{
  g_autoptr (GBytes) bytes = ls_command_encode (command);

  return ls_syntax_describe_bytes (bytes, ls_memory_get_controller (memory),
                                   ls_memory_get_switches (memory), memory);
}

gint64
ls_plan_estimate_command (const LsController *controller, const LsCommand *command, guint baud)
{
  gint64 on_wire = ls_wire_time (ls_command_get_traffic (command),
                                 ls_driver_get_wire_baud (controller->driver, baud));
  gint64 n_answered = (gint64) (ls_command_get_traffic (command) - ls_command_get_length (command));

  if (controller->driver->byte_time != 0)
    on_wire = ls_wire_time (ls_command_get_length (command), baud)
              + n_answered * controller->driver->byte_time;
  if (command->kind == LS_COMMAND_REBOOT)
    return on_wire + controller->driver->boot_time;
  if (command->kind != LS_COMMAND_ERASE)
    return on_wire;
  return on_wire
         + (command->erase_time != 0 ? command->erase_time : controller->driver->erase_time);
}

static gint64
estimate_verifying (const LsPlanInput *input, const LsCommand *command, guint baud)
{
  const LsController *controller = input->found.controller;
  LsStatus status = input->found;

  if (!input->verify || command->n_chunks == 0 || controller->driver->new_read == NULL)
    return 0;

  status.n_switches = ls_memory_get_switches (input->memory);
  g_autoptr (LsCommand) read =
      controller->driver->new_read (&status, command->region, command->index);
  return read != NULL ? ls_plan_estimate_command (controller, read, baud) : 0;
}

gint64
ls_plan_estimate (const LsPlan *self, const LsPlanInput *input)
{
  guint baud = input->found.baud;
  gint64 total = 0;

  for (guint phase = 0; phase < LS_N_PHASES; phase++)
    for (guint i = 0; i < self->commands[phase]->len; i++)
      {
        const LsCommand *command = self->commands[phase]->pdata[i];

        total += ls_plan_estimate_command (input->found.controller, command, baud)
                 + estimate_verifying (input, command, baud);
        if (command->next_baud != 0)
          baud = command->next_baud;
      }
  return total;
}

guint
ls_plan_count_chunks (const LsPlan *self)
{
  GPtrArray *commands = self->commands[LS_PHASE_STORE];
  guint n_chunks = 0;

  for (guint i = 0; i < commands->len; i++)
    n_chunks += ((LsCommand *) commands->pdata[i])->n_chunks;
  return n_chunks;
}

gboolean
ls_plan_needs_chunk (const LsPlanInput *input, LsRegion region, guint index)
{
  GBytes *wanted = ls_memory_get (input->memory, region, index);
  GBytes *held = input->held != NULL ? ls_memory_get (input->held, region, index) : NULL;

  return wanted != NULL && wanted != held && (held == NULL || !g_bytes_equal (wanted, held));
}

gboolean
ls_plan_needs_anything (const LsPlanInput *input)
{
  for (guint region = 0; region < LS_N_REGIONS; region++)
    for (guint index = 0; index < ls_memory_get_end (input->memory, region); index++)
      if (ls_plan_needs_chunk (input, region, index))
        return TRUE;
  return FALSE;
}

guint
ls_plan_add_chunks (const LsPlanInput *input, LsRegion region,
                    LsCommand *(*new_write) (LsRegion region, guint index, GBytes *chunk),
                    GPtrArray *commands)
{
  guint before = commands->len;

  for (guint index = 0; index < ls_memory_get_end (input->memory, region); index++)
    if (ls_plan_needs_chunk (input, region, index))
      {
        LsCommand *command =
            new_write (region, index, ls_memory_get (input->memory, region, index));

        g_ptr_array_add (commands, ls_command_set_chunk (command, region, index));
      }
  return commands->len - before;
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
        GBytes *chunk = ls_memory_get (memory, region, index);
        gsize length = 0;

        if (chunk == NULL)
          continue;

        const guint8 *data = g_bytes_get_data (chunk, &length);
        sum = (sum ^ index) * prime;
        for (gsize i = 0; i < length; i++)
          sum = (sum ^ data[i]) * prime;
      }
  return sum % G_MAXUINT8 + 1;
}
