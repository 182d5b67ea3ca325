/* A controller's real-time and maintenance commands by name, as the console and `send` take them:
 * `show 2 Mute`, `brightness 5`, or bare hex such as `2D 52`. */
#pragma once

#include "protocol/ls-session.h"

typedef enum
{
  LS_VERB_VERSION,
  LS_VERB_SHOW,
  LS_VERB_TEXT,
  LS_VERB_BACKLIGHT,
  LS_VERB_BRIGHTNESS,
  LS_VERB_TEST_PICTURE,
  LS_VERB_REBOOT,
  LS_VERB_ERASE,
  LS_VERB_FACTORY_RESET,
  LS_VERB_HEX,
  LS_N_VERBS
} LsVerb;

typedef guint LsVerbSet;
#define LS_VERB_BIT(verb) (1u << LS_VERB_##verb)

typedef enum
{
  LS_RISK_NONE,
  LS_RISK_OVERWRITES, /* one stored legend */
  LS_RISK_SPOILS,     /* what one address holds, unless its flash is erased */
  LS_RISK_ERASES,
  LS_RISK_DISCONNECTS, /* its network settings, and perhaps all else */
  LS_RISK_DAMAGES,
  LS_RISK_FORBIDDEN,
} LsRisk;

typedef struct
{
  const LsController *controller;
  LsVerb verb;
  guint sw;
  LsAddress address;
  LsLightCode light; /* a backlight code */
  int level;         /* of brightness; where that goes by steps, 1 or -1 */
  GBytes *bytes;     /* ASCII text, or raw bytes */
  LsMemory *memory;  /* the project's, or NULL */
  gboolean is_named; /* the address or the light stands for a page or a colour, and is no code */
} LsRequest;

gboolean ls_request_verb_is_available (LsVerb verb, const LsController *controller);
const char *ls_request_verb_get_name (LsVerb verb);
/* These two are translated: "show SWITCH PAGE", and what it does. @controller may be NULL. */
char *ls_request_verb_dup_usage (LsVerb verb, const LsController *controller);
const char *ls_request_verb_get_summary (LsVerb verb);

/* @memory, which may be NULL, lets pages be named. Fails with LS_ERROR_USAGE. */
LsRequest *ls_request_parse (const char *line, const LsController *controller, LsMemory *memory,
                             GError **error);
void ls_request_free (LsRequest *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsRequest, ls_request_free)

/* What the user must agree to first, translated; or NULL. */
const char *ls_request_get_warning (const LsRequest *self);
/* Whether the record of the last download may no longer hold afterwards. */
gboolean ls_request_may_store (const LsRequest *self);

/* On a session that is connected. Its observer hears the answer. A reboot may take the port with
 * it, and is done all the same. */
gboolean ls_request_run (const LsRequest *self, LsSession *session, GError **error);

/* For the drivers: the text as @n_rows rows of @n_columns, broken at `|` and padded with spaces. */
void ls_request_add_text (const LsRequest *self, guint n_columns, guint n_rows, LsCommand *command);
