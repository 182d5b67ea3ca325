#include "controllers/c1603/ls-c1603-mark.h"

#include "controllers/c1603/ls-c1603.h"
#include "protocol/ls-reading.h"

/* Each of the 24 rows has four spare bits. The first rows say that the other 16 are a mark. */
#define N_ROWS (LS_C1603_IMAGE_SIZE / LS_C1603_ROW_SIZE)
#define SIGNATURE 0x4c534d4bu
#define SIGNATURE_ROWS 8

static guint8 *
get_row_end (guint8 *legend, guint row)
{
  return legend + (row + 1) * LS_C1603_ROW_SIZE - 1;
}

static guint8
get_nibble (guint64 mark, guint row)
{
  return (row < SIGNATURE_ROWS ? SIGNATURE >> 4 * row : mark >> 4 * (row - SIGNATURE_ROWS))
         & LS_C1603_ROW_SPARE;
}

static gboolean
has_rows (guint8 *legend, guint64 mark, guint n_rows)
{
  for (guint row = 0; row < n_rows; row++)
    if ((*get_row_end (legend, row) & LS_C1603_ROW_SPARE) != get_nibble (mark, row))
      return FALSE;
  return TRUE;
}

gboolean
ls_c1603_mark_strip (guint8 *legend)
{
  if (!has_rows (legend, 0, SIGNATURE_ROWS))
    return FALSE;
  for (guint row = 0; row < N_ROWS; row++)
    *get_row_end (legend, row) &= ~LS_C1603_ROW_SPARE;
  return TRUE;
}

gboolean
ls_c1603_mark_add (LsMemory *memory, guint64 mark)
{
  guint8 legend[LS_C1603_LEGEND_SIZE];

  ls_memory_read (memory, LS_REGION_IMAGES, LS_C1603_MARK_ADDRESS, legend, sizeof legend, 0);
  for (guint row = 0; row < N_ROWS; row++)
    *get_row_end (legend, row) =
        (*get_row_end (legend, row) & ~LS_C1603_ROW_SPARE) | get_nibble (mark, row);
  ls_memory_put_data (memory, LS_REGION_IMAGES, LS_C1603_MARK_ADDRESS, legend, sizeof legend);
  return TRUE;
}

void
ls_c1603_mark_remove (LsMemory *memory)
{
  guint8 legend[LS_C1603_LEGEND_SIZE];

  ls_memory_read (memory, LS_REGION_IMAGES, LS_C1603_MARK_ADDRESS, legend, sizeof legend, 0);
  if (ls_c1603_mark_strip (legend))
    ls_memory_put_data (memory, LS_REGION_IMAGES, LS_C1603_MARK_ADDRESS, legend, sizeof legend);
}

gboolean
ls_c1603_mark_find (LsSession *session, LsMemory *held, guint64 mark, gboolean *found,
                    GError **error)
{
  g_autoptr (GBytes) chunk = NULL;
  guint8 legend[LS_C1603_LEGEND_SIZE];

  if (!ls_reading_get_chunk (session, LS_REGION_IMAGES, LS_C1603_MARK_ADDRESS, &chunk, error))
    return FALSE;
  *found = has_rows (memcpy (legend, g_bytes_get_data (chunk, NULL), sizeof legend), mark, N_ROWS);
  return TRUE;
}
