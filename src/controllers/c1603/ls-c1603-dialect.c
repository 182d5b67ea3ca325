/* What an IS-C1603 reports is a matter of its three flag bytes and its strings. */
#include "controllers/c1603/ls-c1603-dialect.h"

#include <glib/gi18n.h>

#include "controllers/c1603/ls-c1603-private.h"
#include "controllers/c1603/ls-c1603-run.h"

#define ADDRESS_DIGITS 2

typedef struct
{
  LsC1603Store byte;
  guint8 bit;
} Flag;

typedef struct
{
  Flag address, switch_string, page_string;
  LsRegion switch_region, page_region;
} Tail;

static const Tail tails[LS_N_REPORTS] = {
  [LS_REPORT_PRESS] = { { LS_C1603_STORE_FLAG_A, LS_C1603_A_PRESS_ADDRESS },
                        { LS_C1603_STORE_FLAG_A, LS_C1603_A_SWITCH_PRESS_STRINGS },
                        { LS_C1603_STORE_FLAG_A, LS_C1603_A_PAGE_PRESS_STRINGS },
                        LS_REGION_SWITCH_PRESS,
                        LS_REGION_PAGE_PRESS },
  [LS_REPORT_RELEASE] = { { LS_C1603_STORE_FLAG_C, LS_C1603_C_RELEASE_ADDRESS },
                          { LS_C1603_STORE_FLAG_C, LS_C1603_C_SWITCH_RELEASE_STRINGS },
                          { LS_C1603_STORE_FLAG_C, LS_C1603_C_PAGE_RELEASE_STRINGS },
                          LS_REGION_SWITCH_RELEASE,
                          LS_REGION_PAGE_RELEASE },
};

static gboolean
is_set (LsMemory *memory, Flag flag)
{
  return (ls_c1603_get_setup (memory, flag.byte) & flag.bit) != 0;
}

/* A press string ends at its first 00. */
static GBytes *
dup_string (LsMemory *memory, LsRegion region, guint index, LsReportKind kind, gboolean *repeats)
{
  guint8 chunk[1 + LS_C1603_MAX_STRING];

  ls_memory_read (memory, region, index, chunk, sizeof chunk, 0);

  gsize length = chunk[0] & LS_C1603_STRING_LENGTH;
  *repeats = kind == LS_REPORT_PRESS && (chunk[0] & LS_C1603_STRING_REPEATS) != 0
             && is_set (memory, (Flag){ LS_C1603_STORE_FLAG_C, LS_C1603_C_REPEAT });
  return g_bytes_new (chunk + 1,
                      kind == LS_REPORT_PRESS ? strnlen ((char *) chunk + 1, length) : length);
}

static GBytes *
dup_page_string (LsMemory *memory, LsAddress address, LsReportKind kind, gboolean *repeats)
{
  return is_set (memory, tails[kind].page_string)
             ? dup_string (memory, tails[kind].page_region, address, kind, repeats)
             : NULL;
}

static guint
measure_tail (LsMemory *memory, guint sw, LsReportKind kind)
{
  gboolean repeats;
  g_autoptr (GBytes) string = dup_string (memory, tails[kind].switch_region, sw, kind, &repeats);

  return (is_set (memory, tails[kind].switch_string) ? g_bytes_get_size (string) : 0)
         + (is_set (memory, tails[kind].address) ? ADDRESS_DIGITS : 0);
}

void
ls_c1603_dialect_describe (LsMemory *memory, LsDialect *dialect)
{
  guint8 flag_a = ls_c1603_get_setup (memory, LS_C1603_STORE_FLAG_A);
  guint8 flag_b = ls_c1603_get_setup (memory, LS_C1603_STORE_FLAG_B);
  guint8 flag_c = ls_c1603_get_setup (memory, LS_C1603_STORE_FLAG_C);
  gint64 longest_silence = ls_c1603_running.get_longest_silence (memory);

  ls_dialect_add_switches (dialect, memory);
  ls_dialect_add_cue (dialect, LS_BYTE_XON, LS_CUE_BOOT, 0);
  dialect->sends_ack = (flag_b & LS_C1603_B_ACK) != 0;
  dialect->sends_done = (flag_b & LS_C1603_B_DONE) != 0;
  dialect->reports_presses = (flag_a & LS_C1603_A_REPORT_PRESS) != 0;
  dialect->reports_releases = (flag_a & LS_C1603_A_REPORT_RELEASE) != 0;
  dialect->acts_on_release = (flag_b & LS_C1603_B_ON_RELEASE) != 0;
  dialect->ignores_actions = (flag_a & LS_C1603_A_ATTRIBUTES) == 0;

  dialect->dup_page_string = dup_page_string;
  for (guint sw = 0; sw < ls_memory_get_switches (memory); sw++)
    for (LsReportKind kind = 0; kind < LS_N_REPORTS; kind++)
      dialect->tails[sw][kind] = measure_tail (memory, sw, kind);

  if (longest_silence != 0)
    dialect->ping_ms = CLAMP (longest_silence / LS_MS (1) / 2, 1, dialect->ping_ms);
  if (flag_c & LS_C1603_C_MULTI_DROP)
    dialect->refusal = N_ ("On a shared line, a report does not say which controller it is from. "
                           "Turn off “Share the line with other controllers” in the project’s "
                           "settings.");
}
