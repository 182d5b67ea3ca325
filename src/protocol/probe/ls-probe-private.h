/* What the files of the probe share. */
#pragma once

#include "protocol/probe/ls-probe.h"

/* Waits are cut into these, so that a cancel or an answer gets its turn. */
#define LS_PROBE_SLICE LS_MS (50)

struct _LsProbe
{
  LsSession *session;
  const LsController *controller;
  const LsTester *tester;
  GArray *verdicts;
  GArray *sightings;
  GPtrArray *exchanges;
  GPtrArray *last_commands;
  gboolean is_unplugged;

  /* Of the step in hand. */
  GError *error;
  gboolean skipped;
};

/* Appends the next byte, or the whole report that it begins, and returns that byte. */
int ls_probe_next_item (LsProbe *self, gint64 deadline, GByteArray *item);
