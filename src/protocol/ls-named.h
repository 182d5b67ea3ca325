/* What the drivers share whose controllers answer 26 with their name and version, as in
 * "IS-C3201v0001.0025". These also say 65 when busy, give a code with 6E, and have NOR flash. */
#pragma once

#include "protocol/ls-stream.h"

/* Sends nothing but 01 and 26, since these models give other commands different meanings. Fills in
 * @status if one of @models, which ends with NULL, answers. */
LsPresence ls_named_identify (LsSession *session, const LsController *const *models,
                              LsStatus *status);
/* The number after the version's dot, read as decimal; negative outside the series v0001. */
int ls_named_get_release (const LsStatus *status);

/* For a driver's `describe_code` and `spoils`. */
const char *ls_named_describe_refusal (guint8 code);
gboolean ls_named_spoils (const LsCommand *command, const LsAttempt *attempt);
