/* The commands with which a host puts stored pages on switches. */
#include "protocol/ls-driver.h"
#include "support/emulator-fixture.h"
#include "support/panels.h"

/* @addresses has LS_ADDRESS_NONE for the switches that do not change. */
static void
assert_shown_by (const LsStatus *status, LsMemory *memory,
                 const LsAddress addresses[LS_MAX_SWITCHES], const char *expected)
{
  g_autoptr (GPtrArray) commands = ls_command_list_new ();
  g_autoptr (LsEmulator) emulator = ls_emulator_new_running (memory);
  GByteArray *all = g_byte_array_new ();
  LsAddress wanted[LS_MAX_SWITCHES];
  LsSwitchSet changed = 0;

  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    {
      changed |= addresses[sw] != LS_ADDRESS_NONE ? ls_switch_set_of (sw) : 0;
      wanted[sw] =
          addresses[sw] != LS_ADDRESS_NONE ? addresses[sw] : ls_emulator_get_address (emulator, sw);
    }
  ls_memory_get_controller (memory)->driver->plan_show (status, memory, wanted, changed, commands);
  for (guint i = 0; i < commands->len; i++)
    {
      g_autoptr (GBytes) bytes = ls_command_encode (commands->pdata[i]);

      g_byte_array_append (all, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
      ls_emulator_receive (emulator, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
    }

  g_autoptr (GBytes) sent = g_byte_array_free_to_bytes (all);
  assert_bytes_at (G_STRLOC, sent, expected);
  for (guint sw = 0; sw < ls_memory_get_switches (memory); sw++)
    assert_shows (emulator, sw, wanted[sw]);
}

static LsMemory *
compile_panel (const char *id, guint n_switches)
{
  g_autoptr (LsProject) project = panel_new (id, n_switches, "Main = A B; A > 1:C");

  ls_page_set_address (panel_page (project, "C"), 0x4e);
  ls_page_set_light (panel_page (project, "C"), LS_LIGHT_STEADY (0xff0000));
  return ls_compile (project);
}

#define ADDRESSES(...) ((const LsAddress[LS_MAX_SWITCHES]){ __VA_ARGS__ })

static void
test_c1603 (void)
{
  g_autoptr (LsMemory) full = compile_panel ("is-c1603", 16);
  g_autoptr (LsMemory) small = compile_panel ("is-c1603", 4);
  const LsStatus unseen = { .n_switches = 16 }, seen = { .version = "C1603", .n_switches = 4 };

  assert_shown_by (&unseen, full, ADDRESSES ([15] = 0x4e), "2E 30 31 30 34 45");
  assert_shown_by (&unseen, full, ADDRESSES (0x4e, 0, 1, 2, 1, [15] = 2),
                   "2D 30 3445 3030 3031 3032 3031 3030 3030 3030 3030 3030 3030 3030 3030 3030 "
                   "3030 3032");
  assert_shown_by (&unseen, small, ADDRESSES (0x4e, 0, 1), "2E 30 3031 3445 2E 30 3033 3031");
  assert_shown_by (&seen, small, ADDRESSES (0x4e, 0, 1), "2D 30 3445 3030 3031 3030");
}

/* Red is 11 on the IS-C3201, and C3 on the IS-C32G1. */
static void
test_c32 (void)
{
  g_autoptr (LsMemory) c3201 = compile_panel ("is-c3201", 32);
  g_autoptr (LsMemory) c32g1 = compile_panel ("is-c32g1", 32);
  const LsStatus status = { .n_switches = 32 };

  assert_shown_by (&status, c3201, ADDRESSES ([31] = 0x4e), "2D 51 3146 30303445 2D 52 3146 3131");
  assert_shown_by (&status, c32g1, ADDRESSES (0x4e), "2D 51 3030 30303445 2D 52 3030 4333");
  assert_shown_by (&(LsStatus){ .shown = { 1, 2 } }, c3201, ADDRESSES (2, 0x4e),
                   "2D 51 3030 30303032 2D 51 3031 30303445 2D 52 3031 3131");
}

static void
test_kits (void)
{
  g_autoptr (LsMemory) kit2 = compile_panel ("is-dev-kit-2", 2);
  g_autoptr (LsMemory) kit7 = compile_panel ("is-dev-kit-7", 2);
  const LsStatus status = { .n_switches = 2 };

  assert_shown_by (&status, kit2, ADDRESSES (0, 0x4e), "2D 00 3030 3445");
  assert_shown_by (&status, kit2, ADDRESSES (0x4e, 3), "2D 00 3445 3033");
  assert_shown_by (&status, kit7, ADDRESSES (0x4e), "2E 31 30303445");
  assert_shown_by (&status, kit7, ADDRESSES (0x4e, 1), "2E 31 30303445 2E 32 30303031");
}

LS_TESTS
{
  g_test_add_func ("/showing/c1603", test_c1603);
  g_test_add_func ("/showing/c32", test_c32);
  g_test_add_func ("/showing/kits", test_kits);
}
