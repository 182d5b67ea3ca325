/* The fuzzer's targets, on seeded noise. Whatever it finds belongs here too. */
#include "base/ls-hex.h"
#include "protocol/fuzz/ls-fuzz-targets.h"
#include "support/download-fixture.h"

static void
test_noise_is_survived (void)
{
  /* Bytes that mean something get further than uniform ones. */
  static const guint8 telling[] =
      "\x01\x11\x13!\"#$&'()*+,-./0123ABEFPQRSXaeny\x81\xf5\xfd\xfe\xff";
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);

  for (guint run = 0; run < 40 * LS_FUZZ_N_TARGETS; run++)
    {
      guint8 data[200] = { run, run / LS_FUZZ_N_TARGETS };

      for (guint i = 2; i < sizeof data; i++)
        data[i] = g_rand_int_range (rand, 0, 4) > 0
                      ? telling[g_rand_int_range (rand, 0, sizeof telling)]
                      : g_rand_int (rand);
      ls_fuzz_run (data, g_rand_int_range (rand, 0, sizeof data));
    }
}

LS_TESTS { g_test_add_func ("/hostile/noise-is-survived", test_noise_is_survived); }
