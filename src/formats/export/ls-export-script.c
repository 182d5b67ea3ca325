/* The download as lines that a few lines of any language can replay. */
#include <glib/gi18n.h>

#include "base/ls-hex.h"
#include "device/ls-emulator.h"
#include "formats/export/ls-export-private.h"
#include "protocol/ls-driver.h"
#include "protocol/ls-plan.h"

#define COMMAND_TIMEOUT_MS 5000
/* The time allowed for a command that gets no answer. */
#define SILENT_MS 1000
/* A script cannot send a dropped command again, so it lets a display finish first. */
#define BUSY_MS 20
#define ERASE_TIMEOUT_MS 150000
/* Longer than any controller's start-up and brightness screen. */
#define REBOOT_MS 6000

static void
append_comment (GString *text, const char *comment)
{
  g_string_append (text, "# ");
  for (const char *at = comment; *at != '\0'; at = g_utf8_next_char (at))
    {
      gunichar code = g_utf8_get_char (at);

      g_string_append_unichar (text,
                               g_unichar_iscntrl (code) || g_unichar_isspace (code) ? ' ' : code);
    }
  g_string_append_c (text, '\n');
}

static void
append_send (GString *text, const guint8 *data, gsize length)
{
  g_autofree char *hex = ls_hex_format (data, length);

  g_string_append_printf (text, "send %s\n", hex);
}

/* The project's flags can turn the answers off. So every command but those that fill the large
 * regions, which are sent before the flags, is rehearsed on an emulator. */
static gboolean
is_answered (LsEmulator *emulator, const LsCommand *command, GBytes *bytes)
{
  g_autoptr (GBytes) answer = NULL;

  if (command->kind == LS_COMMAND_ERASE
      || (command->n_chunks > 0 && command->region != LS_REGION_SETUP))
    return TRUE;

  ls_emulator_receive (emulator, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
  ls_emulator_advance (emulator, (command->kind == LS_COMMAND_REBOOT ? REBOOT_MS : SILENT_MS)
                                     * G_TIME_SPAN_MILLISECOND);
  answer = ls_emulator_take_sent (emulator);
  return g_bytes_get_size (answer) > 0
         && memchr (g_bytes_get_data (answer, NULL),
                    ls_emulator_get_controller (emulator)->driver->replies.done,
                    g_bytes_get_size (answer))
                != NULL;
}

static void
append_command (GString *text, const LsCommand *command, LsEmulator *emulator)
{
  g_autoptr (GBytes) bytes = ls_command_encode (command);
  gsize length, ahead = command->body_waits ? command->head->len : 0;
  const guint8 *data = g_bytes_get_data (bytes, &length);
  gboolean answered = is_answered (emulator, command, bytes);
  const LsDriver *driver = ls_emulator_get_controller (emulator)->driver;
  int erase_ms = MAX (ERASE_TIMEOUT_MS, (int) (driver->longest_erase / G_TIME_SPAN_MILLISECOND));

  if (ahead > 0)
    {
      append_send (text, data, ahead);
      g_string_append_printf (text, "until %02X %d\n", driver->replies.ack, COMMAND_TIMEOUT_MS);
    }
  append_send (text, data + ahead, length - ahead);

  if (command->kind == LS_COMMAND_REBOOT || !answered)
    g_string_append_printf (text, "wait %d\n",
                            command->kind == LS_COMMAND_REBOOT ? REBOOT_MS : SILENT_MS);
  else
    g_string_append_printf (text, "until %02X %d\n", driver->replies.done,
                            command->kind == LS_COMMAND_ERASE ? erase_ms : COMMAND_TIMEOUT_MS);
  if (driver->busy_wait != 0 && command->kind == LS_COMMAND_PLAIN && command->n_chunks == 0)
    g_string_append_printf (text, "wait %d\n", BUSY_MS);
  if (command->next_baud != 0)
    g_string_append_printf (text, "baud %u\n", command->next_baud);
}

gboolean
ls_export_script (const LsExport *export, GError **error)
{
  g_autoptr (GPtrArray) commands = ls_plan_list_commands (export->memory);
  g_autoptr (LsEmulator) emulator = ls_emulator_new (export->controller);
  GString *text = g_string_new (NULL);

  append_comment (text, export->request->title);
  if (ls_memory_is_hosted (export->memory))
    {
      g_string_append (text,
                       "# The project is hosted: this stores its pictures, and no actions.\n");
      ls_findings_warn (export->warnings,
                        _ ("The project is hosted, so its actions and times are not in the script. "
                           "The panel works only while a computer runs it."));
    }
  g_string_append_printf (
      text,
      "# A download to an %s with its factory settings. It is not verified.\n"
      "#   baud RATE      set the port to 8N1 at this rate\n"
      "#   send BYTES     write these, given in hex, at once\n"
      "#   until BYTE MS  read until this byte comes; fail on 6E or after so many ms\n"
      "#   wait MS        pause, then discard what has come\n"
      "baud %u\n",
      export->controller->name, export->controller->bauds[0]);

  for (guint i = 0; i < commands->len; i++)
    {
      g_autofree char *description = ls_plan_describe_command (export->memory, commands->pdata[i]);

      g_string_append_c (text, '\n');
      append_comment (text, description);
      append_command (text, commands->pdata[i], emulator);
    }
  return ls_export_write_text (export, text, error);
}
