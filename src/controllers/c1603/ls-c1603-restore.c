#include "controllers/c1603/ls-c1603-restore.h"

#include "controllers/c1603/ls-c1603-mark.h"
#include "controllers/c1603/ls-c1603-private.h"
#include "controllers/c1603/ls-c1603-protocol.h"
#include "protocol/probe/ls-probe.h"

#define SCRATCH LS_C1603_RESTORE_ADDRESS

LsCommand *
ls_c1603_restore_new_unit_id (guint8 id)
{
  return ls_command_new (LS_C1603_OPTIONS, LS_C1603_OPTION_SET_UNIT_ID, id, LS_C1603_OPTION_EXIT);
}

static void
add_settings (LsMemory *memory, const LsC1603Store *keys, guint n_keys, GPtrArray *commands)
{
  for (guint i = 0; i < n_keys; i++)
    g_ptr_array_add (commands,
                     ls_c1603_protocol_new_setting (keys[i], ls_c1603_get_setup (memory, keys[i])));
}

static gboolean
restore_chunk (LsSession *session, LsMemory *kept, LsRegion region, GError **error)
{
  GBytes *chunk = ls_memory_get (kept, region, SCRATCH);
  LsCommand *write = ls_c1603_protocol_new_write (region, SCRATCH, chunk);

  return ls_probe_restore_chunk (session, ls_command_set_chunk (write, region, SCRATCH), chunk,
                                 error);
}

gboolean
ls_c1603_restore (LsSession *session, LsMemory *kept, const LsStatus *found, GError **error)
{
  static const LsC1603Store flags[] = { LS_C1603_STORE_FLAG_A, LS_C1603_STORE_FLAG_B,
                                        LS_C1603_STORE_FLAG_C };
  static const LsC1603Store timers[] = { LS_C1603_STORE_ANIMATION_TIMER,
                                         LS_C1603_STORE_ANIMATION_MULTIPLIER,
                                         LS_C1603_STORE_WATCHDOG, LS_C1603_STORE_REPEAT };
  g_autoptr (LsMemory) factory = ls_memory_new (&ls_c1603_controller, LS_C1603_SWITCHES);
  g_autoptr (GPtrArray) opening = ls_command_list_new ();
  g_autoptr (GPtrArray) closing = ls_command_list_new ();
  g_autoptr (GBytes) no_string = g_bytes_new ("", 1);
  GBytes *start = ls_memory_get (kept, LS_REGION_SETUP, LS_C1603_STORE_START);

  /* The flags are no longer those of the download that left the mark. */
  ls_c1603_mark_remove (kept);

  GBytes *legend = ls_memory_get (kept, LS_REGION_IMAGES, SCRATCH);

  add_settings (factory, flags, G_N_ELEMENTS (flags), opening);
  g_ptr_array_add (opening,
                   ls_c1603_protocol_new_setting (LS_C1603_STORE_SWITCHES, found->n_switches));
  if (found->has_unit_id && ls_session_get_status (session)->unit_id != found->unit_id)
    g_ptr_array_add (opening, ls_c1603_restore_new_unit_id (found->unit_id));
  g_ptr_array_add (opening, ls_command_new_reboot (0));
  g_ptr_array_add (opening, ls_c1603_protocol_new_write (LS_REGION_IMAGES, SCRATCH, legend));
  g_ptr_array_add (opening, ls_c1603_protocol_new_write (LS_REGION_PAGE_PRESS, SCRATCH, no_string));

  g_ptr_array_add (
      closing,
      ls_c1603_protocol_set_block (
          ls_command_add_hex (ls_command_new (LS_C1603_STORE), LS_C1603_STORE_START, 2), start));
  g_ptr_array_add (closing, ls_c1603_protocol_set_block (
                                ls_command_new (LS_C1603_ALL_ADDRESSES, LS_C1603_SET), start));
  add_settings (factory, timers, G_N_ELEMENTS (timers), closing);
  add_settings (kept, flags, G_N_ELEMENTS (flags), closing);
  g_ptr_array_add (closing, ls_command_new_reboot (0));

  return ls_session_run_all (session, opening, error)
         && restore_chunk (session, kept, LS_REGION_IMAGES, error)
         && restore_chunk (session, kept, LS_REGION_ATTRIBUTES, error)
         && ls_session_run_all (session, closing, error)
         && ls_c1603_driver.guard (session, kept, error);
}
