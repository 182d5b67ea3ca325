/* Seeded trouble round any link, to show that a download survives it or says that it did not. */
#pragma once

#include "link/ls-link.h"

typedef enum
{
  LS_FAULT_DROP, /* these four strike one byte, in either direction */
  LS_FAULT_FLIP,
  LS_FAULT_INSERT,
  LS_FAULT_DELAY,
  LS_FAULT_REFUSE, /* a command gets 6E and never arrives */
  LS_FAULT_BUSY,   /* for a while, every command gets 65 and never arrives */
  LS_FAULT_REBOOT,
  LS_FAULT_UNPLUG,
  LS_N_FAULTS
} LsFault;

#define LS_FAULTS_ALL ((1u << LS_N_FAULTS) - 1)

typedef struct
{
  guint32 seed;
  guint kinds;                         /* a bit for each LsFault */
  double rate;                         /* the chance that a command meets one */
  guint limit;                         /* the most in all */
  void (*reboot) (gpointer user_data); /* power-cycles the controller; needed for LS_FAULT_REBOOT */
  gpointer user_data;
} LsFaultPlan;

#define LS_TYPE_FAULT_LINK (ls_fault_link_get_type ())
G_DECLARE_FINAL_TYPE (LsFaultLink, ls_fault_link, LS, FAULT_LINK, LsLink)

/* Takes its own reference, and goes by @inner's names. */
LsLink *ls_fault_link_new (LsLink *inner, const LsFaultPlan *plan);

/* How many of a kind have struck. */
guint ls_fault_link_count (LsFaultLink *self, LsFault kind);
/* When LS_FAULT_UNPLUG struck. */
gint64 ls_fault_link_get_unplug_time (LsFaultLink *self);
