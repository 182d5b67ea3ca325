#include "analysis/ls-host-traffic.h"

#include "device/ls-emulator.h"
#include "protocol/ls-driver.h"

/* In which any controller has shown a page. */
#define REPLY_TIME LS_MS (100)

void
ls_host_traffic_tell (LsMemory *memory, const LsAddress *addresses, LsSwitchSet changed,
                      LsTrafficFunc func, gpointer data)
{
  const LsDriver *driver = ls_memory_get_controller (memory)->driver;
  g_autoptr (GPtrArray) commands =
      g_ptr_array_new_with_free_func ((GDestroyNotify) ls_command_free);
  LsPlanInput input = ls_plan_input_init (memory, memory);
  g_autoptr (LsEmulator) controller = NULL;

  if (changed == 0 || driver->plan_show == NULL)
    return;
  driver->plan_show (&input.found, memory, addresses, changed, commands);
  controller = ls_emulator_new_running (memory);
  for (guint i = 0; i < commands->len; i++)
    {
      g_autoptr (GBytes) command = ls_command_encode (commands->pdata[i]);
      g_autoptr (GBytes) reply = NULL;

      func (LS_TO_CONTROLLER, command, data);
      ls_emulator_receive (controller, g_bytes_get_data (command, NULL),
                           g_bytes_get_size (command));
      ls_emulator_advance (controller, REPLY_TIME);
      reply = ls_emulator_take_sent (controller);
      if (g_bytes_get_size (reply) > 0)
        func (LS_FROM_CONTROLLER, reply, data);
    }
}
