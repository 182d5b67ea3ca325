#include <glib/gi18n.h>
#include <json-glib/json-glib.h>

#include "cli/hardware/ls-cli-port.h"
#include "link/ls-tcp.h"
#include "transfer/ls-network-setup.h"

typedef struct
{
  char *texts[LS_N_NETWORK_FIELDS]; /* as typed; NULL for what stays */
  gboolean erases, agreed, as_json;

  LsNetwork wanted, found;
} Job;

static void
job_clear (Job *self)
{
  for (LsNetworkField field = 0; field < LS_N_NETWORK_FIELDS; field++)
    g_free (self->texts[field]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Job, job_clear)

static gboolean
sets_any (const Job *self)
{
  for (LsNetworkField field = 0; field < LS_N_NETWORK_FIELDS; field++)
    if (self->texts[field] != NULL)
      return TRUE;
  return FALSE;
}

static gboolean
name_option (LsNetworkField field, GError **error)
{
  g_prefix_error (error, "--%s: ", ls_network_get_key (field));
  return FALSE;
}

static gboolean
apply_options (const Job *self, LsNetwork *network, GError **error)
{
  for (LsNetworkField field = 0; field < LS_N_NETWORK_FIELDS; field++)
    if (self->texts[field] != NULL
        && !ls_network_set_text (network, field, self->texts[field], error))
      return name_option (field, error);
  return TRUE;
}

/* Finds what mistakes it can before the port is opened. */
static gboolean
check_options (const Job *self, const char *port, GError **error)
{
  if (self->erases && sets_any (self))
    return ls_error_set (error, LS_ERROR_USAGE, _ ("Give either --erase or new settings."));
  if (!apply_options (self, &LS_NETWORK_UNSET, error))
    return FALSE;
  if ((self->erases || sets_any (self)) && ls_tcp_is_address (port) && !self->agreed)
    return ls_error_set (error, LS_ERROR_USAGE, _ ("%s Add --yes to send it."),
                         ls_network_setup_get_remote_warning ());
  return TRUE;
}

static gboolean
work (LsCliPort *port, gpointer user_data, GError **error)
{
  Job *self = user_data;
  LsNetworkField culprit;

  if (!ls_network_setup_read (port->session, &self->found, error))
    return FALSE;
  if (!self->erases && !sets_any (self))
    return TRUE;

  self->wanted = self->found;
  self->wanted.is_stored = !self->erases;
  /* An address that was only lent must not become its own unasked. */
  if (self->found.uses_dhcp)
    self->wanted.address = 0;
  /* Whoever gives an address to a new controller means it to be used. */
  if (!self->found.is_stored && self->texts[LS_NETWORK_FIELD_ADDRESS] != NULL)
    self->wanted.uses_dhcp = FALSE;
  if (!apply_options (self, &self->wanted, error))
    return FALSE;
  if (!self->erases && !ls_network_check (&self->wanted, &culprit, error))
    return name_option (culprit, error);
  if (self->wanted.uses_dhcp && self->texts[LS_NETWORK_FIELD_ADDRESS] != NULL)
    ls_cli_say (_ ("With DHCP on, the controller does not use that address. Add --dhcp off."));
  return ls_network_setup_write (port->session, &self->wanted, &self->found, error);
}

static void
print_json (const LsNetwork *network)
{
  g_autoptr (JsonObject) object = json_object_new ();
  g_autoptr (JsonNode) root = json_node_init_object (json_node_alloc (), object);

  json_object_set_boolean_member (object, "stored", network->is_stored);
  for (LsNetworkField field = 0; field < LS_N_NETWORK_FIELDS; field++)
    {
      g_autofree char *text = ls_network_dup_text (network, field);
      g_autofree char *key = g_strdelimit (g_strdup (ls_network_get_key (field)), "-", '_');

      if (!network->is_stored || *text == '\0')
        json_object_set_null_member (object, key);
      else if (field == LS_NETWORK_FIELD_DHCP)
        json_object_set_boolean_member (object, key, network->uses_dhcp);
      else if (field == LS_NETWORK_FIELD_PORT)
        json_object_set_int_member (object, key, network->port);
      else
        json_object_set_string_member (object, key, text);
    }

  g_autofree char *json = json_to_string (root, FALSE);
  ls_cli_print ("%s", json);
}

static void
print_lines (const LsNetwork *network)
{
  for (LsNetworkField field = 0; network->is_stored && field < LS_N_NETWORK_FIELDS; field++)
    {
      g_autofree char *text = ls_network_dup_text (network, field);

      ls_cli_print ("%-9s %s", ls_network_get_key (field), *text != '\0' ? text : "-");
    }
}

static LsExit
run (const LsCliCommand *command, int argc, char **argv)
{
  static const char *const forms[LS_N_NETWORK_FIELDS] = {
    [LS_NETWORK_FIELD_PROTOCOL] = "tcp|udp|off",
    [LS_NETWORK_FIELD_PORT] = "N",
    [LS_NETWORK_FIELD_DHCP] = "on|off",
    [LS_NETWORK_FIELD_MAC] = "00-FF",
    [LS_NETWORK_FIELD_NAME] = "NAME",
  };
  g_auto (Job) job = { 0 };
  GOptionEntry entries[LS_N_NETWORK_FIELDS + 4] = {
    [LS_N_NETWORK_FIELDS] = { "erase", 0, 0, G_OPTION_ARG_NONE, &job.erases,
                              N_ ("Erase the network settings") },
    { "yes", 0, 0, G_OPTION_ARG_NONE, &job.agreed,
      N_ ("Change them even over the network itself") },
    { "json", 0, 0, G_OPTION_ARG_NONE, &job.as_json, N_ ("Print the settings as JSON") },
  };
  g_auto (LsCliPort) port = { .is_quiet = TRUE };
  g_autoptr (GError) error = NULL;

  for (LsNetworkField field = 0; field < LS_N_NETWORK_FIELDS; field++)
    entries[field] = (GOptionEntry){
      .long_name = ls_network_get_key (field),
      .arg = G_OPTION_ARG_STRING,
      .arg_data = &job.texts[field],
      .description = ls_network_get_label (field),
      .arg_description = forms[field] != NULL ? forms[field] : "A.B.C.D",
    };
  if (!ls_cli_port_parse (&port, command, entries, &argc, &argv, 0, 0, &error)
      || !check_options (&job, port.path, &error)
      || !ls_cli_port_run (&port, ls_network_setup_get_model (), NULL, work, &job, &error))
    return ls_cli_fail (error);

  g_autofree char *note =
      ls_network_setup_explain (&job.found, sets_any (&job) ? &job.wanted : NULL);
  (job.as_json ? print_json : print_lines) (&job.found);
  if (sets_any (&job))
    ls_cli_say (_ ("The settings were stored and read back."));
  ls_cli_say ("%s", note);
  return LS_EXIT_DONE;
}

const LsCliCommand ls_cli_network = {
  "network",
  "--port PORT [--json] [SETTING…]",
  N_ ("Read or change a controller’s Ethernet settings"),
  run,
};
