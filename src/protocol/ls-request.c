#include "protocol/ls-stream.h"

#include <glib/gi18n.h>

#include "base/ls-color.h"
#include "base/ls-hex.h"
#include "protocol/ls-test-picture.h"

#define MAX_RAW 65536
#define MAX_QUOTED 12
#define RAW_QUIET LS_MS (500)

static const struct
{
  const char *name;
  const char *arguments;
  const char *summary;
} verbs[LS_N_VERBS] = {
  [LS_VERB_VERSION] = { "version", NULL, N_ ("Ask for the model and firmware version") },
  [LS_VERB_SHOW] = { "show", N_ ("SWITCH PAGE"), N_ ("Show a page, by name or hex address") },
  [LS_VERB_TEXT] = { "text", N_ ("SWITCH TEXT"), N_ ("Write text; | starts a new line") },
  [LS_VERB_BACKLIGHT] = { "backlight", N_ ("SWITCH COLOUR"),
                          N_ ("Light a switch, by #rrggbb or hex code") },
  [LS_VERB_BRIGHTNESS] = { "brightness", N_ ("LEVEL"), N_ ("Set the brightness") },
  [LS_VERB_TEST_PICTURE] = { "test-picture", N_ ("SWITCH"),
                             N_ ("Show an F, with a block at the top left") },
  [LS_VERB_REBOOT] = { "reboot", NULL, N_ ("Restart the controller") },
  [LS_VERB_ERASE] = { "erase", NULL, N_ ("Erase all that it stores") },
  [LS_VERB_FACTORY_RESET] = { "factory-reset", NULL, N_ ("Return it to its factory state") },
  [LS_VERB_HEX] = { "hex", N_ ("BYTES"), N_ ("Send raw bytes, such as 2D 52 or 28 \"01\"") },
};

gboolean
ls_request_verb_is_available (LsVerb verb, const LsController *controller)
{
  const LsVerbSet everywhere = LS_VERB_BIT (VERSION) | LS_VERB_BIT (REBOOT) | LS_VERB_BIT (HEX);

  if (verb == LS_VERB_TEST_PICTURE)
    return controller->driver->plan_preview != NULL;
  return ((controller->driver->verbs | everywhere) & 1u << verb) != 0;
}

const char *
ls_request_verb_get_name (LsVerb verb)
{
  return verbs[verb].name;
}

char *
ls_request_verb_dup_usage (LsVerb verb, const LsController *controller)
{
  if (verb == LS_VERB_BRIGHTNESS && controller != NULL)
    return controller->driver->max_brightness == 0
               ? g_strdup ("brightness up|down")
               : g_strdup_printf ("brightness 0-%u", controller->driver->max_brightness);
  if (verbs[verb].arguments == NULL)
    return g_strdup (verbs[verb].name);
  return g_strjoin (" ", verbs[verb].name, _ (verbs[verb].arguments), NULL);
}

const char *
ls_request_verb_get_summary (LsVerb verb)
{
  return _ (verbs[verb].summary);
}

void
ls_request_free (LsRequest *self)
{
  g_bytes_unref (self->bytes);
  g_clear_object (&self->memory);
  g_free (self);
}

/* Cuts the first word off @rest, in place. */
static char *
take_word (char **rest)
{
  char *word = *rest;
  char *end = word + strcspn (word, " \t");

  *rest = end + strspn (end, " \t");
  *end = '\0';
  return word;
}

static gboolean
parse_number (const char *text, guint base, guint minimum, guint maximum, guint *value)
{
  guint64 parsed;

  if (!g_ascii_string_to_unsigned (text, base, minimum, maximum, &parsed, NULL))
    return FALSE;
  *value = parsed;
  return TRUE;
}

static gboolean
parse_page (LsRequest *self, const char *text, LsMemory *memory, GError **error)
{
  for (guint page = 0; memory != NULL && page < ls_memory_get_n_pages (memory); page++)
    {
      const LsPlacement *placement = ls_memory_get_placement (memory, page);

      if (g_str_equal (placement->name, text) && placement->address != LS_ADDRESS_NONE)
        {
          self->address = placement->address;
          self->is_named = TRUE;
          return TRUE;
        }
    }
  return parse_number (text, 16, 1, self->controller->max_address, &self->address)
         || ls_error_set (error, LS_ERROR_USAGE,
                          _ ("“%s” is neither a page of the project nor an address from 1 to %X."),
                          text, self->controller->max_address);
}

static gboolean
parse_light (LsRequest *self, const char *text, GError **error)
{
  LsColor color;
  guint code;

  self->is_named = ls_color_parse (text, &color);
  if (self->is_named)
    code = self->controller->encode_light (LS_LIGHT_STEADY (color));
  else if (!parse_number (text, 16, 0,
                          (1u << 4 * ls_controller_count_light_digits (self->controller)) - 1,
                          &code))
    return ls_error_set (error, LS_ERROR_USAGE,
                         _ ("“%s” is neither a colour such as #ff0000 nor a hex code."), text);
  self->light = code;
  return TRUE;
}

static gboolean
parse_level (LsRequest *self, const char *text)
{
  guint maximum = self->controller->driver->max_brightness;
  guint level = 0;

  if (maximum == 0)
    {
      self->level = g_str_equal (text, "up") ? 1 : -1;
      return self->level > 0 || g_str_equal (text, "down");
    }

  gboolean is_level = parse_number (text, 10, 0, maximum, &level);
  self->level = level;
  return is_level;
}

static gboolean
parse_text (LsRequest *self, const char *text, GError **error)
{
  for (const char *c = text; *c != '\0'; c++)
    if (!g_ascii_isprint (*c))
      return ls_error_set (error, LS_ERROR_USAGE,
                           _ ("The controller’s own fonts have only ASCII."));
  self->bytes = g_bytes_new (text, strlen (text));
  return TRUE;
}

static LsRisk
get_risk (const LsRequest *self)
{
  const LsDriver *driver = self->controller->driver;

  if (self->verb == LS_VERB_HEX && driver->judge_raw != NULL)
    return driver->judge_raw (g_bytes_get_data (self->bytes, NULL), g_bytes_get_size (self->bytes));
  if (self->verb == LS_VERB_FACTORY_RESET && driver->write_network != NULL)
    return LS_RISK_DISCONNECTS;
  if (self->verb == LS_VERB_ERASE || self->verb == LS_VERB_FACTORY_RESET)
    return LS_RISK_ERASES;
  return (driver->storing_verbs & 1u << self->verb) != 0 ? LS_RISK_OVERWRITES : LS_RISK_NONE;
}

static gboolean
parse_raw (LsRequest *self, const char *text, GError **error)
{
  g_autoptr (GError) problem = NULL;

  self->bytes = ls_hex_parse (text, &problem);
  if (self->bytes == NULL)
    return ls_error_set (error, LS_ERROR_USAGE, _ ("That is neither a command’s name nor hex: %s"),
                         problem->message);
  if (g_bytes_get_size (self->bytes) == 0 || g_bytes_get_size (self->bytes) > MAX_RAW)
    return ls_error_set (error, LS_ERROR_USAGE, _ ("Give between 1 and %d bytes to send."),
                         MAX_RAW);
  if (get_risk (self) == LS_RISK_FORBIDDEN && self->controller->driver->forbidden != NULL)
    return ls_error_set (error, LS_ERROR_USAGE, "%s", _ (self->controller->driver->forbidden));
  if (get_risk (self) == LS_RISK_FORBIDDEN)
    return ls_error_set (
        error, LS_ERROR_USAGE,
        _ ("That would put the controller into its bootloader. To change the firmware, "
           "use NKK’s update utility."));
  return TRUE;
}

static gboolean
fail_usage (const LsRequest *self, GError **error)
{
  g_autofree char *usage = ls_request_verb_dup_usage (self->verb, self->controller);

  return ls_error_set (error, LS_ERROR_USAGE, _ ("The command goes like this: %s"), usage);
}

static gboolean
parse_arguments (LsRequest *self, char *rest, LsMemory *memory, GError **error)
{
  guint number = 1;

  if (self->verb == LS_VERB_HEX)
    return parse_raw (self, rest, error);
  if (self->verb == LS_VERB_BRIGHTNESS)
    return parse_level (self, rest) || fail_usage (self, error);
  if (verbs[self->verb].arguments == NULL)
    return *rest == '\0' || fail_usage (self, error);

  const char *sw = take_word (&rest);
  if (!g_ascii_isdigit (*sw) || (*rest == '\0') != (self->verb == LS_VERB_TEST_PICTURE))
    return fail_usage (self, error);
  if (!parse_number (sw, 10, 1, self->controller->max_switches, &number))
    return ls_error_set (error, LS_ERROR_USAGE, _ ("The %s has switches 1 to %u."),
                         self->controller->name, self->controller->max_switches);
  self->sw = number - 1;

  if (self->verb == LS_VERB_SHOW)
    return parse_page (self, rest, memory, error);
  if (self->verb == LS_VERB_BACKLIGHT)
    return parse_light (self, rest, error);
  return self->verb != LS_VERB_TEXT || parse_text (self, rest, error);
}

LsRequest *
ls_request_parse (const char *line, const LsController *controller, LsMemory *memory,
                  GError **error)
{
  g_autoptr (LsRequest) self = g_new0 (LsRequest, 1);
  g_autofree char *whole = g_strstrip (g_strdup (line));
  g_autofree char *words = g_strdup (whole);
  char *rest = words;
  const char *name = take_word (&rest);

  self->controller = controller;
  if (memory != NULL && ls_memory_get_controller (memory) == controller)
    self->memory = g_object_ref (memory);
  while (self->verb < LS_N_VERBS && g_ascii_strcasecmp (name, verbs[self->verb].name) != 0)
    self->verb++;
  if (self->verb == LS_N_VERBS)
    {
      self->verb = LS_VERB_HEX;
      rest = whole;
    }

  if (!ls_request_verb_is_available (self->verb, controller))
    {
      ls_error_set (error, LS_ERROR_USAGE, _ ("The %s has no “%s” command."), controller->name,
                    name);
      return NULL;
    }
  return parse_arguments (self, rest, memory, error) ? g_steal_pointer (&self) : NULL;
}

const char *
ls_request_get_warning (const LsRequest *self)
{
  switch (get_risk (self))
    {
    case LS_RISK_OVERWRITES:
      return _ ("This controller shows only what it stores, so this overwrites a stored legend.");
    case LS_RISK_ERASES:
      return _ ("This erases what the controller stores.");
    case LS_RISK_SPOILS:
      return _ ("This writes into the flash, and spoils a legend or action that is stored there.");
    case LS_RISK_DISCONNECTS:
      return _ ("This erases or changes the controller’s network settings, and may erase its "
                "legends. It may then be reachable only over USB.");
    case LS_RISK_DAMAGES:
      return _ ("Command 2F goes straight to the OLED displays, and a wrong value can damage them "
                "for good.");
    default:
      return NULL;
    }
}

gboolean
ls_request_may_store (const LsRequest *self)
{
  if (self->verb != LS_VERB_HEX)
    return get_risk (self) != LS_RISK_NONE;

  gsize length;
  const guint8 *data = g_bytes_get_data (self->bytes, &length);
  LsSyntaxMatch match;

  /* Only a ping and a lone question are known to be harmless. */
  return ls_syntax_match (self->controller->driver->syntax, data, length,
                          self->controller->max_switches, TRUE, &match)
             != LS_MATCH_WHOLE
         || match.length != length
         || (match.syntax->reply == LS_REPLY_NONE && data[0] != LS_BYTE_PING);
}

void
ls_request_add_text (const LsRequest *self, guint n_columns, guint n_rows, LsCommand *command)
{
  gsize length;
  const char *text = g_bytes_get_data (self->bytes, &length);
  gsize at = 0;

  for (guint row = 0; row < n_rows; row++)
    {
      for (guint column = 0; column < n_columns; column++)
        ls_command_add_raw (command, at < length && text[at] != '|' ? &text[at++] : " ", 1);
      if (at < length && text[at] == '|')
        at++;
    }
}

static gboolean
run_raw (const LsRequest *self, LsSession *session, GError **error)
{
  guint n_switches = ls_session_get_status (session)->n_switches;
  g_autoptr (GByteArray) answer = ls_stream_exchange (session, self->bytes, RAW_QUIET);
  g_autoptr (LsDecoder) decoder = ls_decoder_new (self->controller, n_switches);
  g_autoptr (GPtrArray) messages =
      ls_decoder_feed (decoder, LS_TO_CONTROLLER, g_bytes_get_data (self->bytes, NULL),
                       g_bytes_get_size (self->bytes));

  if (!ls_session_check (session, error))
    return FALSE;

  g_ptr_array_extend_and_steal (
      messages, ls_decoder_feed (decoder, LS_FROM_CONTROLLER, answer->data, answer->len));
  g_ptr_array_extend_and_steal (messages, ls_decoder_flush (decoder));
  for (guint i = 0; i < messages->len; i++)
    {
      const LsMessage *message = messages->pdata[i];

      if (!message->is_failure)
        continue;

      g_autofree char *sent = ls_message_dup_hex (&(LsMessage){ .bytes = self->bytes }, MAX_QUOTED);
      return ls_link_fail (error, LS_LINK_ERROR_REFUSED,
                           _ ("The %s did not carry out %s. It answered “%s”."),
                           self->controller->name, sent, message->text);
    }
  return TRUE;
}

static gboolean
run_verb (const LsRequest *self, LsSession *session, GError **error)
{
  const LsStatus *status = ls_session_get_status (session);
  const LsDriver *driver = self->controller->driver;
  g_autoptr (GPtrArray) commands = ls_command_list_new ();

  if (self->sw >= status->n_switches)
    return ls_error_set (error, LS_ERROR_USAGE, _ ("The %s has switches 1 to %u."),
                         self->controller->name, status->n_switches);

  if (driver->admit_request != NULL && !driver->admit_request (status, self, error))
    return FALSE;

  switch (self->verb)
    {
    case LS_VERB_VERSION: /* connecting has asked */
      break;
    case LS_VERB_REBOOT:
      g_ptr_array_add (commands, ls_command_new_reboot (0));
      break;
    case LS_VERB_TEST_PICTURE:
      {
        LsAddress address;
        g_autoptr (LsMemory) memory = ls_test_picture_compile (self->controller, &address);

        driver->plan_preview (memory, address, driver->spare_address, self->sw, commands);
        break;
      }
    case LS_VERB_HEX:
      return run_raw (self, session, error);
    default:
      driver->plan_request (status, self, commands);
    }
  return ls_session_run_all (session, commands, error);
}

static gboolean
is_reboot (const LsRequest *self)
{
  return self->verb == LS_VERB_REBOOT
         || (self->verb == LS_VERB_HEX && g_bytes_get_size (self->bytes) == 1
             && *(const guint8 *) g_bytes_get_data (self->bytes, NULL) == LS_BYTE_REBOOT);
}

gboolean
ls_request_run (const LsRequest *self, LsSession *session, GError **error)
{
  guint n_writes = ls_session_get_tally (session)->n_writes;
  g_autoptr (GError) problem = NULL;

  if (run_verb (self, session, &problem)
      || (is_reboot (self) && g_error_matches (problem, LS_LINK_ERROR, LS_LINK_ERROR_UNPLUGGED)
          && ls_session_get_tally (session)->n_writes != n_writes))
    return TRUE;
  g_propagate_error (error, g_steal_pointer (&problem));
  return FALSE;
}
