/* libFuzzer's entry; scripts/fuzz-link builds and runs it. LS_FUZZ_TARGET, a number, keeps it to
 * one target, since the quick ones would otherwise wait for the slow. */
#include "link/fuzz/ls-fuzz-targets.h"

int LLVMFuzzerTestOneInput (const guint8 *data, gsize length);

int
LLVMFuzzerTestOneInput (const guint8 *data, gsize length)
{
  const char *only = g_getenv ("LS_FUZZ_TARGET");

  if (length == 0 || (only != NULL && data[0] % LS_FUZZ_N_TARGETS != only[0] - '0'))
    return -1;
  ls_fuzz_run (data, length);
  return 0;
}
