#include "controllers/c32/ls-c32-run.h"

#include "controllers/c32/ls-c32-private.h"
#include "controllers/c32/ls-c32-protocol.h"
#include "protocol/ls-dialect.h"

#define LAST_SWITCH (LS_C32_SWITCHES - 1)
#define ADDRESSES_SIZE (2 * LS_C32_SWITCHES)

static guint8
get_light (LsMemory *memory, LsAddress address)
{
  guint8 code;

  ls_memory_read (memory, LS_REGION_BACKLIGHTS, address, &code, 1, LS_C32_ERASED);
  return code;
}

/* The lists do not say that an address brings its backlight along. That is left out where @status
 * knows that the switch shows an address with the same. */
void
ls_c32_run_plan_show (const LsStatus *status, LsMemory *memory, const LsAddress *addresses,
                      LsSwitchSet changed, GPtrArray *commands)
{
  LS_FOR_EACH_SWITCH (sw, changed)
    {
      guint8 light = get_light (memory, addresses[sw]);

      g_ptr_array_add (commands,
                       ls_c32_protocol_new_set (LS_C32_SET_ADDRESS, sw, addresses[sw], 4));
      if (status->shown[sw] == LS_ADDRESS_NONE || get_light (memory, status->shown[sw]) != light)
        g_ptr_array_add (commands, ls_c32_protocol_new_set (LS_C32_SET_LIGHT, sw, light, 2));
    }
}

static LsActing
get_acting (LsMemory *memory)
{
  return LS_ACTING_AT_EITHER;
}

static gboolean
check (LsSession *session, LsMemory *memory, gboolean *is_sure, GError **error)
{
  return ls_c32_driver.guard (session, memory, error);
}

/* A reboot may lose these. */
static void
plan_begin (LsMemory *memory, GPtrArray *commands)
{
  GBytes *blink = ls_memory_get (memory, LS_REGION_SETUP, LS_C32_SETUP_BLINK);

  g_ptr_array_add (commands, ls_c32_protocol_new_brightness (ls_memory_get_setup (
                                 memory, LS_C32_SETUP_BRIGHTNESS, LS_C32_MAX_BRIGHTNESS)));
  if (blink != NULL)
    g_ptr_array_add (commands, ls_command_set_body (
                                   ls_command_new (LS_C32_DISPLAY, LS_C32_DISPLAY_BLINK), blink));
}

/* The sign is an address on a switch that the project does not use. Where it uses all, the sign is
 * a bit of the last one's backlight code that lights nothing. */
static gboolean
has_spare_switch (LsMemory *memory)
{
  return ls_memory_get_switches (memory) <= LAST_SWITCH;
}

static void
plan_sign (LsMemory *memory, const LsAddress *addresses, GPtrArray *commands)
{
  guint8 spare_bit = ls_memory_get_controller (memory) == &ls_c3201_controller ? 0x08 : 0x01;

  if (has_spare_switch (memory))
    g_ptr_array_add (
        commands, ls_c32_protocol_new_set (LS_C32_SET_ADDRESS, LAST_SWITCH, LS_C32_MAX_ADDRESS, 4));
  else
    g_ptr_array_add (commands, ls_c32_protocol_new_set (
                                   LS_C32_SET_LIGHT, LAST_SWITCH,
                                   get_light (memory, addresses[LAST_SWITCH]) ^ spare_bit, 2));
}

static void
plan_query (const LsStatus *status, LsMemory *memory, GPtrArray *commands)
{
  g_ptr_array_add (commands,
                   ls_command_set_reply (ls_command_new (LS_C32_QUERY, LS_C32_QUERY_ADDRESSES),
                                         ADDRESSES_SIZE, TRUE));
  if (!has_spare_switch (memory))
    g_ptr_array_add (commands,
                     ls_command_set_reply (ls_command_new (LS_C32_QUERY, LS_C32_QUERY_LIGHTS),
                                           LS_C32_SWITCHES, TRUE));
}

static void
read_query (LsMemory *memory, const guint8 *data, LsDisplayed *displayed)
{
  for (guint sw = 0; sw < LS_C32_SWITCHES; sw++)
    displayed->addresses[sw] = ls_byte_read_word (data + 2 * sw);

  LsAddress last = displayed->addresses[LAST_SWITCH];
  displayed->has_sign = has_spare_switch (memory)
                            ? last == LS_C32_MAX_ADDRESS
                            : data[ADDRESSES_SIZE + LAST_SWITCH] != get_light (memory, last);
}

static void
describe_dialect (LsMemory *memory, LsDialect *dialect)
{
  ls_dialect_add_cue (dialect, LS_C32_REPORT, LS_CUE_MASK, 0);
  dialect->mask_bits = LS_C32_SWITCHES;
  plan_begin (memory, dialect->opening);
}

const LsRunning ls_c32_running = {
  .describe_dialect = describe_dialect,
  .get_acting = get_acting,
  .check = check,
  .plan_begin = plan_begin,
  .plan_query = plan_query,
  .read_query = read_query,
  .plan_sign = plan_sign,
};
