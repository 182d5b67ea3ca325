#include "raster/paint/ls-icon.h"

#include <glib/gi18n.h>

#include "raster/paint/ls-art.h"
#include "raster/paint/ls-transform.h"

static const LsIcon icons[] = {
  { "arrow-up", NC_ ("icon", "Arrow Up") },
  { "arrow-down", NC_ ("icon", "Arrow Down") },
  { "arrow-left", NC_ ("icon", "Arrow Left") },
  { "arrow-right", NC_ ("icon", "Arrow Right") },
  { "chevron-up", NC_ ("icon", "Chevron Up") },
  { "chevron-down", NC_ ("icon", "Chevron Down") },
  { "chevron-left", NC_ ("icon", "Chevron Left") },
  { "chevron-right", NC_ ("icon", "Chevron Right") },
  { "triangle-up", NC_ ("icon", "Triangle Up") },
  { "triangle-down", NC_ ("icon", "Triangle Down") },
  { "triangle-left", NC_ ("icon", "Triangle Left") },
  { "triangle-right", NC_ ("icon", "Triangle Right") },
  { "page-up", NC_ ("icon", "Page Up") },
  { "page-down", NC_ ("icon", "Page Down") },
  { "back", NC_ ("icon", "Back") },
  { "forward", NC_ ("icon", "Forward") },
  { "enter", NC_ ("icon", "Enter") },
  { "refresh", NC_ ("icon", "Refresh") },
  { "swap", NC_ ("icon", "Swap") },
  { "home", NC_ ("icon", "Home") },
  { "menu", NC_ ("icon", "Menu") },
  { "grid", NC_ ("icon", "Grid") },
  { "play", NC_ ("icon", "Play") },
  { "pause", NC_ ("icon", "Pause") },
  { "stop", NC_ ("icon", "Stop") },
  { "record", NC_ ("icon", "Record") },
  { "fast-forward", NC_ ("icon", "Fast Forward") },
  { "rewind", NC_ ("icon", "Rewind") },
  { "next", NC_ ("icon", "Next") },
  { "previous", NC_ ("icon", "Previous") },
  { "play-pause", NC_ ("icon", "Play or Pause") },
  { "eject", NC_ ("icon", "Eject") },
  { "loop", NC_ ("icon", "Loop") },
  { "speaker", NC_ ("icon", "Speaker") },
  { "mute", NC_ ("icon", "Mute") },
  { "volume-up", NC_ ("icon", "Volume Up") },
  { "volume-down", NC_ ("icon", "Volume Down") },
  { "microphone", NC_ ("icon", "Microphone") },
  { "microphone-off", NC_ ("icon", "Microphone Off") },
  { "headphones", NC_ ("icon", "Headphones") },
  { "music", NC_ ("icon", "Music") },
  { "faders", NC_ ("icon", "Faders") },
  { "bell", NC_ ("icon", "Bell") },
  { "camera", NC_ ("icon", "Camera") },
  { "video", NC_ ("icon", "Video") },
  { "monitor", NC_ ("icon", "Monitor") },
  { "picture", NC_ ("icon", "Picture") },
  { "power", NC_ ("icon", "Power") },
  { "bolt", NC_ ("icon", "Lightning") },
  { "plug", NC_ ("icon", "Plug") },
  { "battery-full", NC_ ("icon", "Battery Full") },
  { "battery-low", NC_ ("icon", "Battery Low") },
  { "bulb", NC_ ("icon", "Bulb") },
  { "sun", NC_ ("icon", "Sun") },
  { "moon", NC_ ("icon", "Moon") },
  { "contrast", NC_ ("icon", "Contrast") },
  { "lock", NC_ ("icon", "Lock") },
  { "unlock", NC_ ("icon", "Unlock") },
  { "key", NC_ ("icon", "Key") },
  { "shield", NC_ ("icon", "Shield") },
  { "warning", NC_ ("icon", "Warning") },
  { "error", NC_ ("icon", "Error") },
  { "info", NC_ ("icon", "Information") },
  { "help", NC_ ("icon", "Help") },
  { "no-entry", NC_ ("icon", "No Entry") },
  { "check", NC_ ("icon", "Tick") },
  { "cross", NC_ ("icon", "Cross") },
  { "plus", NC_ ("icon", "Plus") },
  { "minus", NC_ ("icon", "Minus") },
  { "checkbox-off", NC_ ("icon", "Checkbox Off") },
  { "checkbox-on", NC_ ("icon", "Checkbox On") },
  { "radio-off", NC_ ("icon", "Radio Off") },
  { "radio-on", NC_ ("icon", "Radio On") },
  { "gear", NC_ ("icon", "Settings") },
  { "wrench", NC_ ("icon", "Wrench") },
  { "search", NC_ ("icon", "Search") },
  { "edit", NC_ ("icon", "Edit") },
  { "save", NC_ ("icon", "Save") },
  { "folder", NC_ ("icon", "Folder") },
  { "trash", NC_ ("icon", "Trash") },
  { "download", NC_ ("icon", "Download") },
  { "upload", NC_ ("icon", "Upload") },
  { "clock", NC_ ("icon", "Clock") },
  { "hourglass", NC_ ("icon", "Hourglass") },
  { "user", NC_ ("icon", "User") },
  { "phone", NC_ ("icon", "Phone") },
  { "mail", NC_ ("icon", "Mail") },
  { "chat", NC_ ("icon", "Chat") },
  { "eye", NC_ ("icon", "Eye") },
  { "star", NC_ ("icon", "Star") },
  { "heart", NC_ ("icon", "Heart") },
  { "flag", NC_ ("icon", "Flag") },
  { "wifi", NC_ ("icon", "Wi-Fi") },
  { "signal", NC_ ("icon", "Signal") },
  { "thermometer", NC_ ("icon", "Thermometer") },
  { "fan", NC_ ("icon", "Fan") },
  { "drop", NC_ ("icon", "Drop") },
  { "flame", NC_ ("icon", "Flame") },
  { "snowflake", NC_ ("icon", "Snowflake") },
  { "target", NC_ ("icon", "Target") },
};

const LsIcon *
ls_icon_list (guint *n_icons)
{
  *n_icons = G_N_ELEMENTS (icons);
  return icons;
}

const LsIcon *
ls_icon_find (const char *id)
{
  for (guint i = 0; i < G_N_ELEMENTS (icons); i++)
    if (g_strcmp0 (icons[i].id, id) == 0)
      return &icons[i];
  return NULL;
}

const char *
ls_icon_get_label (const LsIcon *self)
{
  return g_dpgettext2 (NULL, "icon", self->label);
}

static gboolean
is_dark (LsImage *image, int x, int y)
{
  return ls_image_get_pixel (image, x, y) == LS_COLOR_BLACK;
}

/* Whether the corner of a clear pixel towards (@dx, @dy) is a step of a slope. It is not where both
 * of its walls go on, as in the crook of an L, nor where the pixel is a notch or a hole. */
static gboolean
is_step (LsImage *image, int x, int y, int dx, int dy)
{
  return is_dark (image, x + dx, y) && is_dark (image, x, y + dy) && !is_dark (image, x - dx, y)
         && !is_dark (image, x, y - dy)
         && !(is_dark (image, x + dx, y - dy) && is_dark (image, x - dx, y + dy));
}

/* Magnifies, and fills in the steps of slopes so that they stay smooth. */
static LsImage *
enlarge (LsImage *image, int scale)
{
  LsImage *result = ls_transform_magnify (image, scale);

  for (int y = 0; y < ls_image_get_height (image); y++)
    for (int x = 0; x < ls_image_get_width (image); x++)
      for (int corner = 0; corner < 4; corner++)
        {
          int dx = corner & 1 ? 1 : -1, dy = corner & 2 ? 1 : -1;

          if (!is_step (image, x, y, dx, dy))
            continue;
          for (int v = 0; v < scale - 1; v++)
            for (int u = 0; u + v < scale - 1; u++)
              ls_image_set_pixel (result, x * scale + (dx < 0 ? u : scale - 1 - u),
                                  y * scale + (dy < 0 ? v : scale - 1 - v), LS_COLOR_BLACK);
        }
  return result;
}

LsImage *
ls_icon_render (const char *id, int scale)
{
  static LsArt *art;

  if (g_once_init_enter (&art))
    g_once_init_leave (&art, ls_art_load ("icons.txt"));
  if (ls_icon_find (id) == NULL)
    return NULL;

  /* Circles and shallow slopes do not enlarge well, so some icons are drawn at larger sizes too. */
  for (int drawn = scale; drawn > 1; drawn--)
    {
      g_autofree char *name = g_strdup_printf ("%s@%d", id, drawn);
      LsImage *image = g_hash_table_lookup (art->pictures, name);

      if (image != NULL && scale % drawn == 0)
        return enlarge (image, scale / drawn);
    }
  return enlarge (g_hash_table_lookup (art->pictures, id), scale);
}
