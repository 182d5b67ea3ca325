#include "controllers/c1603/ls-c1603-run.h"

#include <glib/gi18n.h>

#include "controllers/c1603/ls-c1603-dialect.h"
#include "controllers/c1603/ls-c1603-driver.h"
#include "controllers/c1603/ls-c1603-private.h"

/* The bytes of command 2E, and those of 2D beside its addresses, with the 61 and the 79. */
#define ONE_ADDRESS_TRAFFIC 8
#define ALL_ADDRESSES_TRAFFIC 4

/* With fewer than 16 switches, only the board itself can say how many addresses 2D takes. */
static guint
get_block_length (const LsStatus *status, LsMemory *memory)
{
  if (status->version[0] != '\0')
    return status->n_switches;
  return ls_memory_get_switches (memory) == LS_C1603_SWITCHES ? LS_C1603_SWITCHES : 0;
}

void
ls_c1603_run_plan_show (const LsStatus *status, LsMemory *memory, const LsAddress *addresses,
                        LsSwitchSet changed, GPtrArray *commands)
{
  guint length = get_block_length (status, memory);

  if (length > 0
      && ALL_ADDRESSES_TRAFFIC + 2 * length < ONE_ADDRESS_TRAFFIC * ls_switch_set_count (changed))
    {
      LsCommand *all = ls_command_new (LS_C1603_ALL_ADDRESSES, LS_C1603_SET);

      /* 00 leaves a switch as it is. */
      for (guint sw = 0; sw < length; sw++)
        ls_command_add_hex (all, ls_switch_set_has (changed, sw) ? addresses[sw] : 0, 2);
      g_ptr_array_add (commands, all);
      return;
    }

  LS_FOR_EACH_SWITCH (sw, changed)
    {
      LsCommand *one = ls_command_new (LS_C1603_ONE_ADDRESS, LS_C1603_SET);

      g_ptr_array_add (commands,
                       ls_command_add_hex (ls_command_add_hex (one, sw + 1, 2), addresses[sw], 2));
    }
}

static gboolean
has_flag (LsMemory *memory, LsC1603Store byte, guint8 bit)
{
  return (ls_c1603_get_setup (memory, byte) & bit) != 0;
}

/* The first byte of a region's strings that would pass for a report or a reboot. */
static int
find_false_report (LsMemory *memory, LsRegion region, guint *index)
{
  for (*index = 0; *index < ls_memory_get_end (memory, region); ++*index)
    {
      guint8 chunk[1 + LS_C1603_MAX_STRING];

      ls_memory_read (memory, region, *index, chunk, sizeof chunk, 0);
      for (guint i = 1; i <= (chunk[0] & LS_C1603_STRING_LENGTH); i++)
        if (chunk[i] == LS_BYTE_XON
            || ls_decoder_is_switch_report (chunk[i], ls_memory_get_switches (memory)))
          return chunk[i];
    }
  return LS_NO_BYTE;
}

static gboolean
admit (LsMemory *memory, GError **error)
{
  /* No option turns release strings off, and that for the pages' press strings is in doubt. */
  static const struct
  {
    LsRegion region;
    LsC1603Store byte;
    guint8 bit;
  } strings[] = {
    { LS_REGION_PAGE_PRESS, LS_C1603_STORE_FLAG_A, LS_C1603_A_PAGE_PRESS_STRINGS },
    { LS_REGION_PAGE_RELEASE, LS_C1603_STORE_FLAG_C, LS_C1603_C_PAGE_RELEASE_STRINGS },
    { LS_REGION_SWITCH_RELEASE, LS_C1603_STORE_FLAG_C, LS_C1603_C_SWITCH_RELEASE_STRINGS },
  };

  if (ls_c1603_driver_shares_line (memory))
    return ls_error_set (
        error, LS_ERROR_INPUT,
        _ ("On a shared line, a report does not say which unit was pressed. Give "
           "the controller a port of its own, turn off the setting “%s”, and "
           "download again."),
        _ (ls_controller_find_setting (&ls_c1603_controller, "multi_drop")->label));

  for (guint i = 0; i < G_N_ELEMENTS (strings); i++)
    {
      guint index;
      int byte = find_false_report (memory, strings[i].region, &index);

      if (byte == LS_NO_BYTE || !has_flag (memory, strings[i].byte, strings[i].bit))
        continue;
      if (strings[i].region == LS_REGION_SWITCH_RELEASE)
        return ls_error_set (error, LS_ERROR_INPUT,
                             _ ("The report string of switch %u holds the byte %02X, which cannot "
                                "be told from a report. Change the string, and download again."),
                             index + 1, byte);
      return ls_error_set (error, LS_ERROR_INPUT,
                           _ ("The report string of page “%s” holds the byte %02X, which cannot be "
                              "told from a report. Change the string, and download again."),
                           ls_memory_get_page_name (memory, index), byte);
    }
  return TRUE;
}

static LsActing
get_acting (LsMemory *memory)
{
  if (!has_flag (memory, LS_C1603_STORE_FLAG_A, LS_C1603_A_ATTRIBUTES))
    return LS_ACTING_NEVER;
  return has_flag (memory, LS_C1603_STORE_FLAG_B, LS_C1603_B_ON_RELEASE) ? LS_ACTING_AT_RELEASE
                                                                         : LS_ACTING_AT_PRESS;
}

static gint64
get_longest_silence (LsMemory *memory)
{
  if (!has_flag (memory, LS_C1603_STORE_FLAG_C, LS_C1603_C_WATCHDOG))
    return 0;

  /* Fewer switches may shorten its timers. */
  return LS_MS (LS_C1603_WATCHDOG_UNIT_MS) * ls_c1603_get_setup (memory, LS_C1603_STORE_WATCHDOG)
         * ls_memory_get_switches (memory) / LS_C1603_SWITCHES;
}

static gboolean
check (LsSession *session, LsMemory *memory, gboolean *is_sure, GError **error)
{
  return ls_c1603_driver.guard (session, memory, error);
}

/* These options last until a reboot. That for the attributes comes last, since by one reading the
 * option for the pages' strings acts on them. */
static LsCommand *
new_options (guint8 flag_a)
{
  static const struct
  {
    LsC1603FlagA bit;
    guint8 on, off;
  } options[] = {
    { LS_C1603_A_REPORT_PRESS, LS_C1603_OPTION_PRESSES_ON, LS_C1603_OPTION_PRESSES_OFF },
    { LS_C1603_A_REPORT_RELEASE, LS_C1603_OPTION_RELEASES_ON, LS_C1603_OPTION_RELEASES_OFF },
    { LS_C1603_A_SWITCH_PRESS_STRINGS, LS_C1603_OPTION_SWITCH_STRINGS_ON,
      LS_C1603_OPTION_SWITCH_STRINGS_OFF },
    { LS_C1603_A_PRESS_ADDRESS, LS_C1603_OPTION_ADDRESSES_ON, LS_C1603_OPTION_ADDRESSES_OFF },
    { LS_C1603_A_PAGE_PRESS_STRINGS, LS_C1603_OPTION_PAGE_STRINGS_ON,
      LS_C1603_OPTION_PAGE_STRINGS_OFF },
    { LS_C1603_A_ATTRIBUTES, LS_C1603_OPTION_ATTRIBUTES_ON, LS_C1603_OPTION_ATTRIBUTES_OFF },
  };
  LsCommand *command = ls_command_new (LS_C1603_OPTIONS);

  for (guint i = 0; i < G_N_ELEMENTS (options); i++)
    ls_command_add_raw (command, flag_a & options[i].bit ? &options[i].on : &options[i].off, 1);
  return ls_command_add_raw (command, &(guint8){ LS_C1603_OPTION_EXIT }, 1);
}

static void
plan_begin (LsMemory *memory, GPtrArray *commands)
{
  guint8 acts = ls_c1603_get_setup (memory, LS_C1603_STORE_FLAG_A) & LS_C1603_A_ATTRIBUTES;

  g_ptr_array_add (commands,
                   new_options (LS_C1603_A_REPORT_PRESS | LS_C1603_A_REPORT_RELEASE | acts));
}

static void
plan_end (LsMemory *memory, GPtrArray *commands)
{
  g_ptr_array_add (commands, new_options (ls_c1603_get_setup (memory, LS_C1603_STORE_FLAG_A)));
}

static void
plan_query (const LsStatus *status, LsMemory *memory, GPtrArray *commands)
{
  LsCommand *command = ls_command_new (LS_C1603_ALL_ADDRESSES, LS_C1603_GET);

  g_ptr_array_add (commands, ls_command_set_reply (command, status->n_switches, TRUE));
}

static void
read_query (LsMemory *memory, const guint8 *data, LsDisplayed *displayed)
{
  for (guint sw = 0; sw < ls_memory_get_switches (memory); sw++)
    displayed->addresses[sw] = data[sw];
}

const LsRunning ls_c1603_running = {
  .describe_dialect = ls_c1603_dialect_describe,
  .admit = admit,
  .get_acting = get_acting,
  .get_longest_silence = get_longest_silence,
  .check = check,
  .plan_begin = plan_begin,
  .plan_end = plan_end,
  .plan_query = plan_query,
  .read_query = read_query,
};
