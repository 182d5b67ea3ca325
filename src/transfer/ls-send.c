#include "transfer/ls-send.h"

#include <glib/gi18n.h>

#include "protocol/ls-driver.h"
#include "transfer/ls-record.h"

gboolean
ls_send (LsSession *session, const LsRequest *request, GError **error)
{
  if (ls_request_may_store (request))
    ls_record_forget (ls_session_get_link (session));

  gboolean done = ls_request_run (request, session, error);
  ls_session_release (session);
  return done;
}

const char *
ls_send_explain (LsSession *session, const LsRequest *request)
{
  const LsDriver *driver = request->controller->driver;
  g_autoptr (GError) error = NULL;

  if (!ls_session_check (session, &error) && error->domain == LS_LINK_ERROR)
    return ls_link_is_remote (ls_session_get_link (session))
               ? _ ("The connection closed as the controller restarted.")
               : _ ("The port went away as the controller restarted, as its own USB port does.");
  return driver->explain_request != NULL
             ? driver->explain_request (ls_session_get_status (session), request)
             : NULL;
}

char *
ls_send_describe_status (const LsStatus *status)
{
  if (status->is_remote || status->controller->driver->ignores_baud)
    return g_strdup_printf (_ ("%s, firmware %s"), status->controller->name, status->version);
  return g_strdup_printf (_ ("%s, firmware %s, %u baud"), status->controller->name, status->version,
                          status->baud);
}
