/* One command, reply or report, in words. */
#pragma once

#include "link/ls-link.h"

typedef struct
{
  LsDirection direction;
  GBytes *bytes;
  char *text;                    /* plain and translated: "Switch 2 pressed" */
  LsSwitchSet pressed, released; /* the switches that it reports */
  LsContact contact;             /* of those switches */
  gboolean is_failure;           /* the controller did not carry a command out */
} LsMessage;

void ls_message_free (LsMessage *message);
/* Its hex, cut short after @max_bytes. */
char *ls_message_dup_hex (const LsMessage *self, gsize max_bytes);
/* A line of a log: "   1.250 > Ping: 01", with < for what the controller sent. */
char *ls_message_dup_line (const LsMessage *self, gint64 time, gsize max_bytes);
