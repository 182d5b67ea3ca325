#include "controllers/cuxx/ls-cuxx-dialect.h"

#include "controllers/cuxx/ls-cuxx-protocol.h"

/* The 50 before the bank may be missing, so it is the bank that begins a report. */
void
ls_cuxx_dialect_describe (LsMemory *memory, LsDialect *dialect)
{
  guint level = ls_memory_get_setup (memory, LS_CUXX_SETUP_BRIGHTNESS, LS_CUXX_MAX_BRIGHTNESS);

  for (guint sw = 0; sw < LS_CUXX_SWITCHES; sw += LS_CUXX_BANK_SIZE)
    ls_dialect_add_cue (dialect, ls_cuxx_get_bank (sw), LS_CUE_MASK, sw);
  dialect->mask_bits = dialect->bank_size = LS_CUXX_BANK_SIZE;
  dialect->has_lists = TRUE;
  g_ptr_array_add (dialect->opening, ls_cuxx_protocol_new_brightness (level));
}
