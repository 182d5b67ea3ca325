/* A running panel's events as lines of JSON, each with its line end. */
#pragma once

#include "transfer/run/ls-runner.h"

/* NULL for a kind that has no line. */
char *ls_event_line_format (const LsProgram *program, const LsEvent *event);
/* For a line of input that was refused; @number counts from 1. */
char *ls_event_line_format_refusal (guint64 number, const GError *error);
/* For events that a slow reader has missed. */
char *ls_event_line_format_dropped (guint64 count);
