#include "transfer/ls-network-setup.h"

#include <glib/gi18n.h>

#include "controllers/ls-controllers.h"
#include "protocol/ls-driver.h"

#define MAX_WRITES 3

gboolean
ls_network_setup_is_offered (const LsController *controller)
{
  return controller->driver->read_network != NULL;
}

static const LsController *
get_found (LsSession *session)
{
  return ls_session_get_status (session)->controller;
}

const LsController *
ls_network_setup_get_model (void)
{
  const LsController *const *model = ls_controllers_list ();

  while (!ls_network_setup_is_offered (*model))
    model++;
  return *model;
}

gboolean
ls_network_setup_read (LsSession *session, LsNetwork *found, GError **error)
{
  ls_session_expect (session, LS_STAGE_FINDING, -1);
  if (!ls_session_connect (session, ls_network_setup_get_model (), 0, NULL, error))
    return FALSE;
  ls_session_set_stage (session, LS_STAGE_READING);
  return get_found (session)->driver->read_network (session, found, error);
}

static gboolean
write_and_verify (LsSession *session, const LsNetwork *wanted, LsNetwork *found, GError **error)
{
  const LsDriver *driver = get_found (session)->driver;

  for (guint n = 0; n < MAX_WRITES; n++)
    {
      ls_session_set_stage (session, LS_STAGE_WRITING);
      if (!driver->write_network (session, wanted, error))
        return FALSE;
      ls_session_set_stage (session, LS_STAGE_VERIFYING);
      if (!driver->read_network (session, found, error))
        return FALSE;
      if (wanted->is_stored ? ls_network_agrees (wanted, found) : !found->is_stored)
        return TRUE;
    }
  return ls_link_fail (error, LS_LINK_ERROR_MISMATCH,
                       _ ("The network settings read back otherwise than they were sent. The "
                          "controller may take them up only when it is switched off and on."));
}

gboolean
ls_network_setup_write (LsSession *session, const LsNetwork *wanted, LsNetwork *found,
                        GError **error)
{
  g_autoptr (GError) problem = NULL;

  if ((wanted->is_stored && !ls_network_check (wanted, NULL, error))
      || !ls_session_check (session, error))
    return FALSE;

  /* To stop between the erase and the write would leave it with none. */
  GCancellable *cancellable = ls_session_get_cancellable (session);
  ls_session_set_cancellable (session, NULL);
  gboolean done = write_and_verify (session, wanted, found, &problem);
  ls_session_set_cancellable (session, cancellable);

  if (!done)
    g_set_error (error, problem->domain, problem->code, "%s %s", problem->message,
                 _ ("It may hold the old network settings, the new ones or none: read them again, "
                    "over USB if need be."));
  return done;
}

const char *
ls_network_setup_get_remote_warning (void)
{
  return _ ("You are connected over the network whose settings this changes. If the controller "
            "drops the connection half way, it can be reached only over USB.");
}

char *
ls_network_setup_explain (const LsNetwork *found, const LsNetwork *written)
{
  g_autofree char *address = ls_network_dup_text (found, LS_NETWORK_FIELD_ADDRESS);

  if (!found->is_stored)
    return g_strdup (_ ("The controller has no network settings."));
  if (found->protocol == LS_NETWORK_OFF)
    return g_strdup (_ ("Its Ethernet port is turned off."));
  if (found->address == 0 && written != NULL && !written->uses_dhcp)
    return g_strdup (_ ("Its IP address could not be verified: it tells that only while it is on a "
                        "network. Plug it in, or switch it off and on."));
  if (found->address == 0)
    return g_strdup (_ ("It tells its IP address only while it is on a network."));
  if (found->protocol == LS_NETWORK_UDP)
    return g_strdup (_ ("Legendsmith cannot reach it over UDP: use TCP or USB."));
  return g_strdup_printf (_ ("Its port is tcp://%s:%u."), address, found->port);
}

LsNetwork
ls_network_setup_note (LsSession *session)
{
  LsNetwork noted = LS_NETWORK_UNSET;

  if (ls_network_setup_is_offered (get_found (session)))
    get_found (session)->driver->read_network (session, &noted, NULL);
  return noted;
}

gboolean
ls_network_setup_check_kept (LsSession *session, const LsNetwork *noted, GError **error)
{
  LsNetwork found;

  if (!noted->is_stored)
    return TRUE;
  if (!get_found (session)->driver->read_network (session, &found, error))
    return FALSE;

  g_autofree char *summary = ls_network_summarize (noted);
  return ls_network_agrees (noted, &found)
         || ls_link_fail (error, LS_LINK_ERROR_STORAGE,
                          _ ("The controller has lost its network settings, as it can when a "
                             "command is damaged on its way. Set them again over USB (%s)."),
                          summary);
}
