/* How a family lays an entry out in chunks: what stands behind ls-entry.h and ls-decompile.h. */
#pragma once

#include "device/ls-byte.h"
#include "device/ls-entry.h"
#include "device/ls-memory.h"
#include "device/ls-pixels.h"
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
LsFoundPage *ls_storage_add_found_page (GPtrArray *pages, LsMemory *memory, LsAddress address);

struct _LsStorage
{
  LsTableKind table;
  LsAddress max_attribute;
  guint no_change;
  gsize image_trailer; /* bytes that follow the pixels in a chunk of IMAGES */

  /* All of an entry but its image. `read` gets one that is zeroed. */
  void (*read) (LsMemory *memory, LsAddress address, LsEntry *entry);
  void (*write) (LsMemory *memory, LsAddress address, const LsEntry *entry);

  /* The rest may be NULL. `get_start` is handed address n for switch n, to overrule. */
  void (*get_start) (LsMemory *memory, LsAddress *start);
  void (*put_start) (LsMemory *memory, const LsAddress *start);
  gboolean (*is_mirrored) (LsMemory *memory);
  gboolean (*is_swapped) (LsMemory *memory); /* a colour pixel has its low byte first */
  /* Without it, each address is a still page. */
  void (*find_pages) (LsMemory *memory, GPtrArray *pages);
  /* Called last, when @project has its pages and report strings. */
  void (*recover_settings) (LsMemory *memory, LsProject *project);
};

/* Changes one byte after the pixels, making a blank legend where there is none. */
void ls_storage_put_trailer (LsMemory *self, LsAddress address, gsize offset, guint8 value);
