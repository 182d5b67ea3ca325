/* One command to a controller, and what comes back for it. */
#pragma once

#include "device/ls-byte.h"
#include "device/ls-memory.h"

typedef enum
{
  LS_COMMAND_PLAIN,  /* 61, any data, 79 */
  LS_COMMAND_ERASE,  /* 61, any number of 65, 79 */
  LS_COMMAND_REBOOT, /* the controller is away for a while */
} LsCommandKind;

typedef struct
{
  LsCommandKind kind;
  GByteArray *head;
  GBytes *body;         /* follows the head in ASCII hex; may be NULL */
  gboolean body_waits;  /* until the head has been acknowledged with 61 */
  gboolean body_is_raw; /* it follows as it is */

  /* Zero bytes that some boards want after the body. A session finds out whether to send them;
   * `is_padded` is for a host that cannot. */
  guint padding;
  gboolean is_padded;

  /* What some boards want as the second byte, where they refuse the head's; or 0. */
  guint8 other_second;

  gint64 erase_time;     /* expected */
  guint reply_length;    /* bytes of data */
  gboolean reply_is_hex; /* each comes as two ASCII digits */
  guint next_baud;       /* after a reboot; 0 for the same */

  /* The chunks that it stores, reads or erases; `n_chunks` is 0 for an erase, and where it concerns
   * none. An erase of everything has LS_N_REGIONS. */
  LsRegion region;
  guint index, n_chunks;
} LsCommand;

/* A command that starts with these bytes: `ls_command_new (0x2d, 0x52)`. */
#define ls_command_new(...)                                                                        \
  ls_command_new_from ((const guint8[]){ __VA_ARGS__ }, sizeof ((const guint8[]){ __VA_ARGS__ }))
LsCommand *ls_command_new_from (const guint8 *data, gsize length);
void ls_command_free (LsCommand *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsCommand, ls_command_free)

/* These add to the command and return it. */
LsCommand *ls_command_add_hex (LsCommand *self, guint value, int n_digits);
LsCommand *ls_command_add_raw (LsCommand *self, gconstpointer data, gsize length);
LsCommand *ls_command_set_body (LsCommand *self, GBytes *body);
LsCommand *ls_command_set_chunk (LsCommand *self, LsRegion region, guint index);
LsCommand *ls_command_set_reply (LsCommand *self, guint length, gboolean is_hex);

LsCommand *ls_command_new_reboot (guint next_baud);

/* All that is sent. Where `body_waits`, the first `head->len` bytes go ahead. */
GBytes *ls_command_encode (const LsCommand *self);
gsize ls_command_get_length (const LsCommand *self);
/* The bytes in both directions. */
gsize ls_command_get_traffic (const LsCommand *self);

/* An empty array that owns its commands. */
GPtrArray *ls_command_list_new (void);
