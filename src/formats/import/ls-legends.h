/* From picture files to the frames of pages. Safe on any thread. */
#pragma once

#include "formats/import/ls-directory.h"
#include "formats/picture/ls-picture.h"
#include "model/ls-controller.h"
#include "model/ls-finding.h"
#include "model/ls-page.h"

/* A picture that is read only when its turn comes, unless it is here already. */
typedef struct
{
  char *name;
  char *path;          /* NULL for a pasted picture */
  LsPicture *picture;  /* may be NULL where there is a path */
  LsDirectory *folder; /* through which the path is read; or NULL */
} LsSource;

/* An array that owns its sources, one for each of @paths, which lie in @folder. Either may be NULL.
 */
GPtrArray *ls_legends_new_sources (GPtrArray *paths, LsDirectory *folder);
void ls_legends_add_source (GPtrArray *sources, const char *name, LsPicture *picture);

typedef enum
{
  LS_JOIN_NONE,     /* a page for each picture, and for each tile of a sprite sheet */
  LS_JOIN_NUMBERED, /* names that differ in a number only are one page, as are a sheet's tiles */
  LS_JOIN_ALL,      /* one page */
} LsJoining;

/* All zero is the default. */
typedef struct
{
  LsFitOptions fit;
  const LsDisplay *display; /* of the first page; NULL for that of the first switch */
  LsJoining joining;
  int columns, rows;  /* of a sprite sheet; 0 where the pictures are none */
  guint frame_ms;     /* for pages of several frames; 0 keeps an animation's own timing */
  gboolean still;     /* keeps only the first frame of each page */
  gboolean hosted;    /* a computer times the frames */
  gboolean previewed; /* the user sees the fitting, and needs no warning of it */
} LsLegendOptions;

#define LS_SEQUENCE_FRAME_MS 100

typedef struct
{
  char *name;
  char *file;        /* the name of its first file, without a folder; or NULL */
  GPtrArray *frames; /* of LsImage */
  guint frame_ms;    /* 0 for a single frame */
} LsLegend;

/* Of LsLegend, in the order of @sources. Where there are two sizes of display, a picture that has
 * one of them keeps it. @warnings gets findings, and may be NULL. */
GPtrArray *ls_legends_read (GPtrArray *sources, const LsController *controller,
                            const LsLegendOptions *options, GPtrArray *warnings,
                            GCancellable *cancellable, GError **error);

/* Replaces the page's drawing, and its pace where the legend has one. */
void ls_legends_apply (const LsLegend *self, LsPage *page);

/* Whether at least two of @sources would join under LS_JOIN_NUMBERED, and all into one page. */
gboolean ls_legends_are_sequence (GPtrArray *sources);
