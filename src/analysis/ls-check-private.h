#pragma once

#include "analysis/ls-check.h"
#include "analysis/ls-screen-table.h"
#include "analysis/proof/ls-proof.h"

typedef struct
{
  LsProject *project;
  LsMemory *memory;
  LsMachine *machine;
  LsScreenTable *screens;
  LsProof *proof;
  GPtrArray *findings;
} LsChecking;

/* The first few, for a message. */
char *ls_check_describe_steps (GArray *steps);

/* Before the proof runs. ls_check_reach() takes the result. */
guint *ls_check_ask_about_screens (LsChecking *check);
/* Reports what is never shown. */
void ls_check_reach (LsChecking *check, const guint *questions);
/* Reports the keys that a visit to another screen resets. */
void ls_check_state (LsChecking *check);

/* Reports the colours that the switches' backlights cannot show. */
void ls_check_lamps (LsChecking *check);
