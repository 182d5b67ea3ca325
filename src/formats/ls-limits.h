/* How much an imported file may hold. docs/import-export.md states the same. */
#pragma once

#include <glib.h>

#define LS_MEBIBYTE ((gsize) 1024 * 1024)

#define LS_PICTURE_MAX_FILE_SIZE (256 * LS_MEBIBYTE)
#define LS_PICTURE_MAX_SIDE 16384
/* Over all of its frames. */
#define LS_PICTURE_MAX_PIXELS 120000000
#define LS_PICTURE_MAX_FRAMES 20000
#define LS_SVG_MAX_FILE_SIZE (16 * LS_MEBIBYTE)

/* Of elements, in an SVG or a workbook. */
#define LS_XML_MAX_DEPTH 100

/* Pictures in a folder, and frames in one import: the most that any controller stores. */
#define LS_IMPORT_MAX_FRAMES 65535

/* A zip in place of a folder. */
#define LS_ARCHIVE_MAX_FILE_SIZE (256 * LS_MEBIBYTE)
#define LS_ARCHIVE_MAX_UNPACKED_SIZE (1024 * LS_MEBIBYTE)

#define LS_SHEET_MAX_FILE_SIZE (32 * LS_MEBIBYTE)
#define LS_SHEET_MAX_UNPACKED_SIZE (128 * LS_MEBIBYTE)
#define LS_SHEET_MAX_CELLS 2000000
#define LS_SHEET_MAX_CELL_SIZE ((gsize) 128 * 1024)
#define LS_SHEET_MAX_TABS 256
#define LS_LIST_MAX_ROWS 5000
