/* One command to a controller, and what comes back for it. */
#pragma once

#include "controllers/ls-memory.h"
#include "controllers/ls-wire.h"

typedef enum
{
  LS_FRAME_COMMAND, /* 61, any data, 79 */
  LS_FRAME_ERASE,   /* 61, any number of 65, 79 */
  LS_FRAME_REBOOT,  /* the controller is away for a while */
} LsFrameKind;

typedef struct
{
  LsFrameKind kind;
  GByteArray *head;
  GBytes *body;        /* follows the head in ASCII hex; may be NULL */
  gboolean body_waits; /* until the head has been acknowledged with 61 */

  guint reply_length;    /* bytes of data */
  gboolean reply_is_hex; /* each comes as two ASCII digits */
  guint next_baud;       /* after a reboot; 0 for the same */

  /* The cells that it stores, reads or erases; `n_cells` is 0 for an erase, and where it concerns
   * none. */
  LsRegion region;
  guint index, n_cells;
} LsFrame;

/* A command that starts with these bytes: `ls_frame_new (0x2d, 0x52)`. */
#define ls_frame_new(...)                                                                          \
  ls_frame_new_from ((const guint8[]){ __VA_ARGS__ }, sizeof ((const guint8[]){ __VA_ARGS__ }))
LsFrame *ls_frame_new_from (const guint8 *data, gsize length);
void ls_frame_free (LsFrame *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsFrame, ls_frame_free)

/* These add to the frame and return it. */
LsFrame *ls_frame_add_hex (LsFrame *self, guint value, int n_digits);
LsFrame *ls_frame_add_raw (LsFrame *self, gconstpointer data, gsize length);
LsFrame *ls_frame_set_body (LsFrame *self, GBytes *body);
LsFrame *ls_frame_set_cell (LsFrame *self, LsRegion region, guint index);
LsFrame *ls_frame_set_reply (LsFrame *self, guint length, gboolean is_hex);

LsFrame *ls_frame_new_reboot (guint next_baud);

/* All that is sent. Where `body_waits`, the first `head->len` bytes go ahead. */
GBytes *ls_frame_encode (const LsFrame *self);
gsize ls_frame_get_length (const LsFrame *self);
/* The bytes in both directions. */
gsize ls_frame_get_traffic (const LsFrame *self);

/* An empty array that owns its frames. */
GPtrArray *ls_frame_list_new (void);

/* Decodes @n_digits of ASCII hex, in either case. */
gboolean ls_wire_parse_hex (const guint8 *digits, gsize n_digits, guint *value);
