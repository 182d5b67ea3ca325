/* The wire of a running panel. A session sets reports aside and is patient with a silent
 * controller. A courier passes each report on as it arrives, even in the midst of a command, and
 * takes silence or a reboot for the end. It uses a connected session's link and observer. */
#pragma once

#include "protocol/ls-driver.h"

typedef struct
{
  GCancellable *waker; /* ends a wait, until `attend` has reset it */
  /* Called before each wait within a command. Returns when it must be called again, or
   * LS_TIME_NEVER. */
  gint64 (*attend) (gpointer user_data);
  void (*on_report) (const LsMessage *message, guint8 first_byte, gpointer user_data);
  gpointer user_data;
} LsCourierOwner;

typedef struct _LsCourier LsCourier;

/* @session must do nothing until it is freed. */
LsCourier *ls_courier_new (LsSession *session, LsMemory *memory, LsCourierOwner owner);
void ls_courier_free (LsCourier *self);

/* Waits until something comes, the waker is cancelled, or @deadline. */
gboolean ls_courier_wait (LsCourier *self, gint64 deadline, GError **error);
/* Sends @command until it is done, and appends any data, which must be in hex, to @reply. After
 * LS_LINK_ERROR_REFUSED it can go on; after any other error, everything fails. */
gboolean ls_courier_run (LsCourier *self, const LsCommand *command, GByteArray *reply,
                         GError **error);
gboolean ls_courier_ping (LsCourier *self, GError **error);
/* Sends @command, and waits only until it has left the wire. */
void ls_courier_send (LsCourier *self, const LsCommand *command);

/* When the controller last answered. */
gint64 ls_courier_get_answer_time (LsCourier *self);
/* Ends it, because the controller has rebooted or is not as it was left. */
void ls_courier_fail_restarted (LsCourier *self);
