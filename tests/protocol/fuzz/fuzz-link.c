/* libFuzzer's entry; scripts/fuzz-link builds and runs it. LS_FUZZ_TARGET, a number, keeps it to
 * one target, since the quick ones would otherwise wait for the slow. */
#include "protocol/fuzz/ls-fuzz-targets.h"

int LLVMFuzzerInitialize (int *argc, char ***argv);
int LLVMFuzzerTestOneInput (const guint8 *data, gsize length);

/* GLib's own fatal criticals raise SIGTRAP, on which libFuzzer keeps no input. */
static void
on_log (const char *domain, GLogLevelFlags level, const char *message, gpointer data)
{
  if ((level & (G_LOG_LEVEL_ERROR | G_LOG_LEVEL_CRITICAL)) == 0)
    return;
  g_printerr ("%s\n", message);
  abort ();
}

int
LLVMFuzzerInitialize (int *argc, char ***argv)
{
  g_log_set_default_handler (on_log, NULL);
  return 0;
}

int
LLVMFuzzerTestOneInput (const guint8 *data, gsize length)
{
  const char *only = g_getenv ("LS_FUZZ_TARGET");

  if (length == 0 || (only != NULL && data[0] % LS_FUZZ_N_TARGETS != only[0] - '0'))
    return -1;
  ls_fuzz_run (data, length);
  return 0;
}
