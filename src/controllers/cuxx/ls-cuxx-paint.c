#include "controllers/cuxx/ls-cuxx-paint.h"

#include "controllers/cuxx/ls-cuxx-protocol.h"
#include "device/ls-entry.h"
#include "device/ls-pixels.h"

/* The four edges that a part needs, and a whole picture does not. */
#define EDGES_LENGTH 4

/* Each bank works on one picture at a time, so the banks take turns. */
void
ls_cuxx_paint_plan_show (const LsStatus *status, LsMemory *memory, const LsAddress *addresses,
                         LsSwitchSet changed, GPtrArray *commands)
{
  for (guint bank = 0; changed != 0; bank = (bank + 1) % LS_CUXX_BANKS)
    {
      int sw = ls_switch_set_first (changed & ls_switch_set_all ((bank + 1) * LS_CUXX_BANK_SIZE)
                                    & ~ls_switch_set_all (bank * LS_CUXX_BANK_SIZE));

      if (sw < 0)
        continue;
      changed &= ~ls_switch_set_of (sw);
      if (addresses[sw] != LS_ADDRESS_NONE)
        g_ptr_array_add (commands, ls_cuxx_protocol_new_show (sw, addresses[sw]));
    }
}

void
ls_cuxx_paint_plan_start (LsMemory *memory, GPtrArray *commands)
{
  LsAddress start[LS_MAX_SWITCHES];

  ls_entry_get_start (memory, start);
  ls_cuxx_paint_plan_show (NULL, memory, start, ls_switch_set_all (ls_memory_get_switches (memory)),
                           commands);
}

/* Raw pixels that come after the controller has given up on them are read as commands. So none may
 * spell the erase: one bit of such a run is changed, which moves one pixel's green by a step. */
static void
defuse (guint8 *pixels, gsize length, gboolean is_swapped)
{
  static const char erase[] = "\x21" LS_CUXX_ERASE_KEY;
  const guint8 lowest_green = 0x20;

  for (gsize i = 0; i + strlen (erase) <= length; i++)
    if (pixels[i] == LS_CUXX_ERASE && memcmp (pixels + i, erase, strlen (erase)) == 0)
      pixels[((i + 1) | 1) - is_swapped] ^= lowest_green;
}

LsCommand *
ls_cuxx_paint_new_live (LsMemory *memory, guint sw, GBytes *chunk, LsRect rect)
{
  gsize stride = rect.width * LS_CUXX_PIXEL_SIZE, length = rect.height * stride;
  gboolean is_whole = length == LS_CUXX_IMAGE_SIZE;
  const guint8 *image = g_bytes_get_data (chunk, NULL);
  guint8 *pixels = g_malloc (length);
  LsCommand *command =
      ls_command_new (LS_CUXX_LIVE, LS_CUXX_OLED, is_whole ? LS_CUXX_LIVE_WHOLE : LS_CUXX_LIVE_PART,
                      ls_cuxx_get_bank (sw), sw % LS_CUXX_BANK_SIZE);
  const guint8 edges[EDGES_LENGTH] = { rect.y, rect.y + rect.height - 1, rect.x,
                                       rect.x + rect.width - 1 };

  if (!is_whole)
    ls_command_add_raw (command, edges, sizeof edges);
  for (int y = 0; y < rect.height; y++)
    memcpy (pixels + y * stride,
            image + (rect.y + y) * LS_CUXX_STRIDE + rect.x * LS_CUXX_PIXEL_SIZE, stride);
  defuse (pixels, length, ls_pixels_are_swapped (memory));

  command->body = g_bytes_new_take (pixels, length);
  command->body_waits = command->body_is_raw = TRUE;
  return command;
}

void
ls_cuxx_paint_plan_preview (LsMemory *memory, LsAddress address, LsAddress place, guint sw,
                            GPtrArray *commands)
{
  g_ptr_array_add (
      commands, ls_cuxx_paint_new_live (
                    memory, sw, ls_memory_get (memory, LS_REGION_IMAGES, address), LS_CUXX_WHOLE));
}

/* The least rectangle that holds every difference; of no size where there is none. */
static LsRect
find_change (GBytes *old_chunk, GBytes *new_chunk)
{
  const guint8 *old = g_bytes_get_data (old_chunk, NULL), *new = g_bytes_get_data (new_chunk, NULL);
  LsPoint first = { G_MAXINT, G_MAXINT }, last = { -1, -1 };

  for (int y = 0; y < LS_CUXX_HEIGHT; y++, old += LS_CUXX_STRIDE, new += LS_CUXX_STRIDE)
    {
      gsize left = 0, right = LS_CUXX_STRIDE - 1;

      if (memcmp (old, new, LS_CUXX_STRIDE) == 0)
        continue;
      while (old[left] == new[left])
        left++;
      while (old[right] == new[right])
        right--;
      first = (LsPoint){ MIN (first.x, (int) (left / LS_CUXX_PIXEL_SIZE)), MIN (first.y, y) };
      last = (LsPoint){ MAX (last.x, (int) (right / LS_CUXX_PIXEL_SIZE)), y };
    }
  return last.y >= 0 ? ls_rect_from_corners (first, last) : (LsRect){ 0 };
}

/* The least part that is not the whole saves a column, which is more than its edges cost. */
void
ls_cuxx_paint_plan (const LsStatus *status, LsMemory *memory, guint sw, LsAddress address,
                    LsImage *legend, LsImage *painted, GPtrArray *commands)
{
  g_autoptr (GBytes) wanted = ls_pixels_pack (memory, legend);
  g_autoptr (GBytes) sent = painted != NULL ? ls_pixels_pack (memory, painted) : NULL;
  GBytes *shown = sent != NULL ? sent : ls_memory_get (memory, LS_REGION_IMAGES, address);
  LsRect rect = shown != NULL ? find_change (shown, wanted) : LS_CUXX_WHOLE;

  if (rect.width > 0)
    g_ptr_array_add (commands, ls_cuxx_paint_new_live (memory, sw, wanted, rect));
}
