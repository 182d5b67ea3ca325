/* What the tests of import and export share. Paths lie in the running test's folder. */
#pragma once

#include "base/ls-error.h"
#include "controllers/ls-compile.h"
#include "controllers/ls-entry.h"
#include "exchange/workbook-maker.h"
#include "formats/exchange/export/ls-export.h"
#include "formats/exchange/import/ls-import.h"
#include "support/ls-test.h"

void add_command_tests (void);
void add_export_tests (void);
void add_fit_tests (void);
void add_folder_tests (void);
void add_limit_tests (void);
void add_list_tests (void);
void add_nkk_layout_tests (void);
void add_picture_tests (void);
void add_table_tests (void);
void add_workbook_tests (void);

const LsController *controller (const char *id);

/* Colours are 0xRRGGBBAA. */
GdkPixbuf *picture_new (int width, int height, guint32 color);
void picture_fill (GdkPixbuf *picture, LsRect part, guint32 color);
guint32 picture_get (GdkPixbuf *picture, int x, int y);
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
void assert_same_cells (LsMemory *a, LsMemory *b, LsRegion first, LsRegion last);

/* To @name in the test's folder. */
gboolean export_to (LsProject *project, const char *format, const char *name, GError **error);
