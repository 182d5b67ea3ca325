/* Reading a controller that has LS_CAN_READ_BACK: into a project, or against one. Both block, and
 * leave it running and at the rate that it was found at. */
#pragma once

#include "model/ls-project.h"
#include "protocol/ls-session.h"

typedef struct
{
  gboolean follow; /* whatever the start screen leads to, rather than a range */
  LsAddress first, last;
  guint baud;           /* the rate to try first, or 0 */
  gboolean skip_verify; /* read each chunk once, where twice would catch a damaged byte */
} LsReadOptions;

/* Every address where they are few, and otherwise what the start screen leads to. */
LsReadOptions ls_read_back_init_options (const LsController *controller);

/* From "1-3F". Fails with LS_ERROR_USAGE. */
gboolean ls_read_back_set_range (LsReadOptions *self, const LsController *controller,
                                 const char *range, GError **error);

/* An LS_ERROR_USAGE that says why not. */
gboolean ls_read_back_is_possible (const LsController *controller, GError **error);

/* The chunks, for ls_decompile(). What could not be read is a note in @findings. */
LsMemory *ls_read_back (LsSession *session, const LsController *controller,
                        const LsReadOptions *options, GPtrArray *findings, GError **error);

/* The same, as a project. */
LsProject *ls_read_back_project (LsSession *session, const LsController *controller,
                                 const LsReadOptions *options, GPtrArray *findings, GError **error);

typedef struct
{
  char *page;        /* NULL where the chunk belongs to none */
  LsAddress address; /* its first that differs; LS_ADDRESS_NONE for the set-up */
  gboolean legend, action;
} LsDifference;

/* The pages of @memory that the controller holds otherwise, as LsDifference in address order. */
GPtrArray *ls_read_back_compare (LsSession *session, LsMemory *memory, guint baud, GError **error);
/* Translated: what it means that there is no difference. */
const char *ls_read_back_describe_match (LsMemory *memory);
/* Translated: its page's name or what else it is, and how it differs. */
char *ls_read_back_dup_subject (const LsDifference *self);
const char *ls_read_back_describe_difference (const LsDifference *self);
