#include "transfer/ls-send.h"

#include <glib/gi18n.h>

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

char *
ls_send_describe_status (const LsStatus *status)
{
  return g_strdup_printf (_ ("%s, firmware %s, %u baud"), status->controller->name, status->version,
                          status->baud);
}
