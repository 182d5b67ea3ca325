/* Showing an address stops its timers and actions, and loads no attribute with which to go on. So
 * the host runs every project as if it were hosted. */
#include "controllers/kit7/ls-kit7-run.h"

#include <glib/gi18n.h>

#include "controllers/kit7/ls-kit7-private.h"
#include "controllers/kit7/ls-kit7-protocol.h"
#include "protocol/ls-dialect.h"

void
ls_kit7_run_plan_show (const LsStatus *status, LsMemory *memory, const LsAddress *addresses,
                       LsSwitchSet changed, GPtrArray *commands)
{
  LS_FOR_EACH_SWITCH (sw, changed)
    g_ptr_array_add (commands,
                     ls_command_add_hex (ls_command_new (LS_KIT7_SHOW, LS_KIT7_SHOW_LEFT + sw),
                                         addresses[sw], 4));
}

/* Only writing the card changes these. Without its 61, it may not even answer a ping. */
static gboolean
admit (LsMemory *memory, GError **error)
{
  static const struct
  {
    const char *key;
    LsKit7Flags off_bit;
  } needed[] = {
    { "report_press", LS_KIT7_NO_PRESSES },
    { "report_release", LS_KIT7_NO_RELEASES },
    { "send_ack", LS_KIT7_NO_ACK },
  };
  const LsController *controller = ls_memory_get_controller (memory);
  guint8 setup[LS_KIT7_ATTRIBUTE_SIZE];

  ls_kit7_read_setup (memory, setup);
  for (guint i = 0; i < G_N_ELEMENTS (needed); i++)
    if ((setup[LS_KIT7_SETUP_FLAGS] & needed[i].off_bit) != 0)
      return ls_error_set (
          error, LS_ERROR_INPUT,
          _ ("Running a panel needs the setting “%s”. Turn it on, and download again."),
          _ (ls_controller_find_setting (controller, needed[i].key)->label));
  return TRUE;
}

/* Where the project has no data version, a download leaves a checksum, and other programs 00. */
static gboolean
check (LsSession *session, LsMemory *memory, gboolean *is_sure, GError **error)
{
  GBytes *wanted = ls_memory_get (memory, LS_REGION_SETUP, LS_KIT7_SETUP_BLOCK);
  g_autoptr (GBytes) found = NULL;

  if (!ls_reading_get_chunk_surely (session, LS_REGION_SETUP, LS_KIT7_SETUP_BLOCK, wanted, &found,
                                    error))
    return FALSE;
  if (found == NULL || !ls_kit7_driver.chunks_agree (LS_REGION_SETUP, wanted, found))
    return ls_session_fail_not_held (error);

  const guint8 *ours = g_bytes_get_data (wanted, NULL), *theirs = g_bytes_get_data (found, NULL);
  *is_sure = ours[LS_KIT7_SETUP_DATA_VERSION] != theirs[LS_KIT7_SETUP_DATA_VERSION];
  return !*is_sure || theirs[LS_KIT7_SETUP_DATA_VERSION] == ls_plan_checksum (memory)
         || ls_session_fail_not_held (error);
}

static void
describe_dialect (LsMemory *memory, LsDialect *dialect)
{
  guint8 setup[LS_KIT7_ATTRIBUTE_SIZE];

  ls_kit7_read_setup (memory, setup);
  ls_dialect_add_switches (dialect, memory);
  ls_dialect_add_cue (dialect, LS_BYTE_XON, LS_CUE_BOOT, 0);
  for (guint sw = 0; sw < LS_KIT7_SWITCHES; sw++)
    ls_dialect_add_cue (dialect, LS_KIT7_ADDRESS_REPORT + sw, LS_CUE_ADDRESS, sw);

  guint8 off = setup[LS_KIT7_SETUP_FLAGS];
  dialect->sends_ack = (off & LS_KIT7_NO_ACK) == 0;
  dialect->sends_done = (off & LS_KIT7_NO_DONE) == 0;
  dialect->reports_presses = (off & LS_KIT7_NO_PRESSES) == 0;
  dialect->reports_releases = (off & LS_KIT7_NO_RELEASES) == 0;
  /* The manual does not say whether 01 is answered even so. */
  if (!dialect->sends_ack)
    dialect->ping_ms = 0;

  dialect->shows_only_legends = TRUE;
  g_ptr_array_add (dialect->opening, ls_kit7_protocol_new_run (LS_KIT7_RUN_STOP));
}

const LsRunning ls_kit7_running = {
  .describe_dialect = describe_dialect,
  .admit = admit,
  .check = check,
};
