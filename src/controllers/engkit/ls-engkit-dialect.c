#include "controllers/engkit/ls-engkit-dialect.h"

#include "controllers/engkit/ls-engkit.h"

static void
describe_rocker (LsDialect *dialect)
{
  static const LsContact from_top[] = { LS_CONTACT_TOP, LS_CONTACT_MIDDLE, LS_CONTACT_BOTTOM };

  for (guint i = 0; i < G_N_ELEMENTS (from_top); i++)
    {
      const LsCue cues[] = {
        { LS_ENGKIT_REPORT_ROCKER_PRESS + i, LS_CUE_PRESS, 0, from_top[i] },
        { LS_ENGKIT_REPORT_ROCKER_RELEASE + i, LS_CUE_RELEASE, 0, from_top[i] },
      };

      g_array_append_vals (dialect->cues, cues, G_N_ELEMENTS (cues));
    }
  ls_dialect_add_cue (dialect, LS_ENGKIT_REPORT_ROCKER_ADDRESS, LS_CUE_ADDRESS, 0);
}

/* Both kinds of release and both spellings of an address are read. */
void
ls_engkit_dialect_describe (LsMemory *memory, LsDialect *dialect)
{
  ls_dialect_add_cue (dialect, LS_BYTE_XON, LS_CUE_BOOT, 0);
  ls_dialect_add_row (dialect, memory, LS_ENGKIT_REPORT_TIMER, LS_CUE_TIMER);
  dialect->has_hex_addresses = TRUE;
  if (ls_controller_has_contact (ls_memory_get_controller (memory), 0, LS_CONTACT_TOP))
    {
      describe_rocker (dialect);
      return;
    }

  ls_dialect_add_row (dialect, memory, LS_ENGKIT_REPORT_PRESS, LS_CUE_PRESS);
  ls_dialect_add_row (dialect, memory, LS_ENGKIT_REPORT_RELEASE, LS_CUE_RELEASE);
  ls_dialect_add_row (dialect, memory, LS_ENGKIT_REPORT_OLD_RELEASE, LS_CUE_RELEASE);
  for (guint sw = 0; sw < LS_ENGKIT_MAX_SWITCHES; sw++)
    ls_dialect_add_cue (dialect, LS_ENGKIT_REPORT_ADDRESS - sw, LS_CUE_ADDRESS, sw);
}
