/* One thing done to a simulated panel: tap:N, down:N, up:N or wait:MS. On a rocker, N is the
 * middle contact, and N.top and N.bottom are the others. */
#pragma once

#include "model/ls-controller.h"

#define LS_STEP_MAX_WAIT_MS 86400000

typedef enum
{
  LS_STEP_TAP,
  LS_STEP_DOWN,
  LS_STEP_UP,
  LS_STEP_WAIT
} LsStepKind;

typedef struct
{
  LsStepKind kind;
  guint sw;
  guint ms;
  LsContact contact;
} LsStep;

/* Fails with LS_ERROR_USAGE. */
gboolean ls_step_parse (const char *text, guint n_switches, LsStep *step, GError **error);
/* Fails with LS_ERROR_USAGE where the switch lacks the step's contact. */
gboolean ls_step_check_contact (LsStep step, const LsController *controller, GError **error);
char *ls_step_to_string (LsStep step);

/* Arrays of LsStep. */
GArray *ls_steps_new (void);
/* In as many steps as a long wait needs. */
void ls_steps_append_wait (GArray *steps, guint ms);
/* "tap:1 wait:500". */
char *ls_steps_to_string (GArray *steps);
