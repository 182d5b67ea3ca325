/* A console command, with what it means for the port's record. */
#pragma once

#include "protocol/ls-request.h"

/* On a session that is connected. Blocks. */
gboolean ls_send (LsSession *session, const LsRequest *request, GError **error);

/* After it has succeeded: what else it did, translated; or NULL. */
const char *ls_send_explain (LsSession *session, const LsRequest *request);

/* Translated: "IS-C3201, firmware IS-C3201v0001.0025, 115200 baud". */
char *ls_send_describe_status (const LsStatus *status);
