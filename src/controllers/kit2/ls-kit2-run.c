#include "controllers/kit2/ls-kit2-run.h"

#include "controllers/kit2/ls-kit2-private.h"
#include "protocol/ls-dialect.h"

/* 00 leaves a switch as it is. */
void
ls_kit2_run_plan_show (const LsStatus *status, LsMemory *memory, const LsAddress *addresses,
                       LsSwitchSet changed, GPtrArray *commands)
{
  if (changed == 0)
    return;

  LsCommand *command = ls_command_new (LS_KIT2_SET_ADDRESSES, LS_KIT2_BOTH);
  for (guint sw = 0; sw < LS_KIT2_SWITCHES; sw++)
    ls_command_add_hex (command, ls_switch_set_has (changed, sw) ? addresses[sw] : 0, 2);
  g_ptr_array_add (commands, command);
}

static LsActing
get_acting (LsMemory *memory)
{
  return LS_ACTING_AT_PRESS;
}

static gboolean
check (LsSession *session, LsMemory *memory, gboolean *is_sure, GError **error)
{
  return ls_kit2_driver.guard (session, memory, error);
}

static void
describe_dialect (LsMemory *memory, LsDialect *dialect)
{
  ls_dialect_add_switches (dialect, memory);
  ls_dialect_add_cue (dialect, LS_KIT2_TIMER_REPORT, LS_CUE_TIMER, 0);
}

const LsRunning ls_kit2_running = {
  .describe_dialect = describe_dialect,
  .get_acting = get_acting,
  .check = check,
  .timer_report = LS_KIT2_TIMER_REPORT,
};
