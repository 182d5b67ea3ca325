/* What the tests of import and export share. Paths lie in the running test's folder. */
#pragma once

#include "base/ls-error.h"
#include "device/ls-compile.h"
#include "device/ls-entry.h"
#include "formats/export/ls-export.h"
#include "formats/import/ls-import.h"
#include "support/ls-test.h"
#include "support/workbook-maker.h"

const LsController *controller (const char *id);

/* Colours are 0xRRGGBBAA. */
GdkPixbuf *pixbuf_new (int width, int height, guint32 color);
void pixbuf_fill (GdkPixbuf *picture, LsRect part, guint32 color);
guint32 pixbuf_get (GdkPixbuf *picture, int x, int y);
guint count_dark (LsImage *image);

void write_bytes (const char *name, gconstpointer data, gsize length);
void write_text (const char *name, const char *text);
void write_png (const char *name, GdkPixbuf *picture);
/* A BMP for the controller whose first @mark pixels are ink, so that it can be told again. */
void write_marked (const char *name, const char *id, guint mark);
guint read_mark (LsImage *image);
/* "in/001.bmp" and so on, marked with their numbers. */
void write_numbered (const char *id, guint count);
char *read_text (const char *name);

void write_workbook (const char *name, const char *strings, const char *const *tabs);

typedef struct
{
  LsProject *project;
  LsMemory *memory;
  char *warnings; /* a line each */
  GError *error;
} Outcome;

void outcome_clear (Outcome *outcome);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Outcome, outcome_clear)

/* Its paths are relative to the test's folder, unless absolute. No switches means the most. */
Outcome import (const char *id, LsImportRequest request);
/* Of the folder "in", with a sheet that holds @text. */
Outcome import_with_text (const char *id, guint n_switches, const char *text);
/* Checks that it failed, with a message that has both parts. */
void assert_refused (const Outcome *outcome, const char *place, const char *cause);

LsPage *get_page (const Outcome *outcome, const char *name);
/* The names of all pages, with a bar between them. */
char *list_pages (LsProject *project);
LsEntry get_entry (LsMemory *memory, LsAddress address);
void assert_same_regions (LsMemory *a, LsMemory *b, LsRegion first, LsRegion last);

/* To @name in the test's folder. */
gboolean export_to (LsProject *project, const char *format, const char *name, GError **error);
