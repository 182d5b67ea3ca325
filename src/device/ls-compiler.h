/* What the families' compilers share. A family says what run of addresses each page needs, has the
 * runs placed, and then fills them. */
#pragma once

#include <glib/gi18n.h>

#include "device/ls-storage.h"

/* The run of consecutive addresses that one page takes. */
typedef struct
{
  LsPage *page;     /* NULL for the blank that fills the gaps in the start screen */
  const char *name; /* as the user knows the page */
  LsTurn turn;      /* of the switches that its frames are stored for */
  guint length;     /* 0 where it needs no place */
  guint align;
  LsAddress low, high; /* where its first address may lie */
  LsAddress pin;       /* the page's own, unless that was refused */
  LsAddress address;   /* LS_ADDRESS_NONE until it is placed, and if it does not fit */

  /* Where switches of another size show the page: a copy that is fitted to them, for the same
   * addresses. */
  LsPage *fitted;
  guint fitted_frame; /* its frame that goes with the first of `page` */
  LsTurn fitted_turn;
  gboolean is_only_fitted; /* no switch of its own size shows it */

  guint hold;        /* addresses per frame */
  guint frame_ms;    /* as obtained; 0 for a still page */
  guint8 factors[2]; /* of the timer, for each address */
} LsBlock;

struct _LsCompiler
{
  LsProject *project;
  const LsController *controller;
  LsMemory *memory;
  guint n_switches;

  /* One per page, in the project's order, and then the blank. Each starts out as a single address
   * anywhere; the blank has a length only if the start screen has a gap. */
  LsBlock *blocks;
  guint n_pages;
  GHashTable *block_of_page;

  GArray *reserved;          /* of LsAddress: not to be handed out */
  gboolean pins_may_overlap; /* the family then checks that shared addresses agree */

  GPtrArray *stills; /* of a hosted project: for each page, a GArray of each frame's LsAddress */
};

/* Fills in @self and its memory, taking no notice of what screens remember. @variants, of
 * LsVariant, is NULL unless @project comes from ls_expansion_make_project(). */
void ls_compiler_run (LsCompiler *self, LsProject *project, GArray *variants);
void ls_compiler_clear (LsCompiler *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LsCompiler, ls_compiler_clear)
/* After a run: the memory that also remembers. Where that does not fit, the run's own, with an
 * error. */
LsMemory *ls_compiler_add_state (LsCompiler *plain);
/* In place of the family's `compile`, for a hosted project. */
void ls_compiler_store_stills (LsCompiler *self);

#define ls_compiler_report(self, severity, code, block, ...)                                       \
  ls_findings_add (ls_memory_get_findings ((self)->memory), (severity), (code),                    \
                   ls_compiler_get_block_name (block), __VA_ARGS__)
#define ls_compiler_refuse(self, block, ...)                                                       \
  ls_compiler_report (self, LS_SEVERITY_ERROR, LS_FINDING_UNSUPPORTED, block, __VA_ARGS__)

/* NULL for the blank, and for no block. */
const char *ls_compiler_get_block_name (const LsBlock *block);
guint ls_compiler_count_frames (const LsBlock *block);
/* NULL for a NULL page. */
LsBlock *ls_compiler_get_block (LsCompiler *self, LsPage *page);
/* What the start screen shows on a switch: a page, or the blank. */
LsBlock *ls_compiler_get_start (LsCompiler *self, guint sw);

/* The two timer factors whose product is nearest to @wanted and at least @least; returns it. */
guint ls_compiler_find_factors (double wanted, guint least, guint8 factors[2]);
/* Sizes a block for a timer of T1 x T2 x @unit_us. A frame takes at least @least_hold addresses,
 * and more where one would not last long enough. */
void ls_compiler_set_timer (LsBlock *block, guint unit_us, guint least_units, guint least_hold);

/* Gives every block that has none an address: its pin, the one that it had before, or the first
 * that is free. */
void ls_compiler_place (LsCompiler *self);

void ls_compiler_resolve (LsCompiler *self, const LsBlock *block, LsTrigger trigger,
                          LsAddress targets[LS_MAX_SWITCHES]);
/* A block's backlight and press targets, and no image. */
LsEntry ls_compiler_make_entry (LsCompiler *self, const LsBlock *block);
/* Stores @entry with the image of one of the block's frames, in each size that can show. */
void ls_compiler_store (LsCompiler *self, const LsBlock *block, LsAddress address, guint frame,
                        LsEntry entry);
/* For a controller whose start addresses are stored. */
void ls_compiler_store_start (LsCompiler *self);

/* Reports whatever the project asks for that its controller's row or its panel lacks. */
void ls_compiler_check_support (LsCompiler *self);
/* The part of that which is about values. */
void ls_compiler_check_values (LsCompiler *self);
