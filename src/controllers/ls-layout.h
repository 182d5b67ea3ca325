/* How a family lays an entry out in cells: what stands behind ls-entry.h and ls-decompile.h. */
#pragma once

#include "controllers/ls-entry.h"
#include "controllers/ls-memory-private.h"
#include "model/ls-project.h"

/* A page that was found in a memory. */
typedef struct
{
  LsAddress address;
  guint span;     /* how many addresses, from that one on, mean this page when they are a target */
  GArray *frames; /* of LsAddress */
  guint frame_ms;
  LsAddress targets[LS_N_TRIGGERS][LS_MAX_SWITCHES];
  gboolean unpinned; /* it lies where the compiler would not put it */
} LsFoundPage;

/* Appends a still page, with the press targets that are stored at @address. */
LsFoundPage *ls_found_pages_add (GPtrArray *pages, LsMemory *memory, LsAddress address);

struct _LsLayout
{
  LsTableKind table;
  LsAddress max_attribute;
  guint no_change;
  gsize image_trailer; /* bytes that follow the pixels in a cell of IMAGES */

  /* All of an entry but its image. `read` gets one that is zeroed. */
  void (*read) (LsMemory *memory, LsAddress address, LsEntry *entry);
  void (*write) (LsMemory *memory, LsAddress address, const LsEntry *entry);

  /* The rest may be NULL. `get_start` is handed address n for switch n, to overrule. */
  void (*get_start) (LsMemory *memory, LsAddress *start);
  void (*put_start) (LsMemory *memory, const LsAddress *start);
  gboolean (*is_mirrored) (LsMemory *memory);
  /* Without it, each address is a still page. */
  void (*find_pages) (LsMemory *memory, GPtrArray *pages);
  /* Called last, when @project has its pages and report strings. */
  void (*recover_settings) (LsMemory *memory, LsProject *project);
  /* Fits a project that comes from another controller to the limits that the row cannot state. */
  void (*adapt) (LsProject *project, GPtrArray *losses);
};

/* The bytes of pixels in a legend. */
gsize ls_controller_get_image_size (const LsController *self);
/* Changes one byte after the pixels, making a blank legend where there is none. */
void ls_memory_put_trailer (LsMemory *self, LsAddress address, gsize offset, guint8 value);

static inline guint
ls_read_word (const guint8 *data)
{
  return data[0] << 8 | data[1];
}

static inline void
ls_write_word (guint8 *data, guint value)
{
  data[0] = value >> 8;
  data[1] = value;
}
