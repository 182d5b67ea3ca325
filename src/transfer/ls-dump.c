#include "transfer/ls-dump.h"

#include "base/ls-hex.h"
#include "controllers/ls-controllers.h"
#include "protocol/ls-command.h"

#define HEADER "legendsmith-memory 1 "
#define INDEX_DIGITS 4

static const char *const region_names[LS_N_REGIONS] = {
  [LS_REGION_IMAGES] = "images",
  [LS_REGION_OTHER_IMAGES] = "other-images",
  [LS_REGION_BACKLIGHTS] = "backlights",
  [LS_REGION_ATTRIBUTES] = "attributes",
  [LS_REGION_PAGE_PRESS] = "page-press",
  [LS_REGION_PAGE_RELEASE] = "page-release",
  [LS_REGION_SWITCH_PRESS] = "switch-press",
  [LS_REGION_SWITCH_RELEASE] = "switch-release",
  [LS_REGION_SMALL_FONT] = "small-font",
  [LS_REGION_LARGE_FONT] = "large-font",
  [LS_REGION_SETUP] = "setup",
};

void
ls_dump_append (GString *text, LsMemory *memory)
{
  g_string_append_printf (text, HEADER "%s %u\n", ls_memory_get_controller (memory)->id,
                          ls_memory_get_switches (memory));

  for (guint region = 0; region < LS_N_REGIONS; region++)
    for (guint index = 0; index < ls_memory_get_end (memory, region); index++)
      {
        GBytes *chunk = ls_memory_get (memory, region, index);

        if (chunk == NULL)
          continue;

        g_autoptr (LsCommand) command = ls_command_set_body (ls_command_new (' '), chunk);
        g_autoptr (GBytes) hex = ls_command_encode (command);
        g_string_append_printf (text, "%s %0*X", region_names[region], INDEX_DIGITS, index);
        g_string_append_len (text, g_bytes_get_data (hex, NULL), g_bytes_get_size (hex));
        g_string_append_c (text, '\n');
      }
}

static LsMemory *
parse_header (const char *line, gsize length)
{
  g_autofree char *copy = g_strndup (line, length);
  guint64 n_switches;

  if (!g_str_has_prefix (copy, HEADER))
    return NULL;

  g_auto (GStrv) words = g_strsplit (copy + strlen (HEADER), " ", 2);
  const LsController *controller =
      g_strv_length (words) == 2 ? ls_controllers_find (words[0], NULL) : NULL;
  if (controller == NULL
      || !g_ascii_string_to_unsigned (words[1], 10, 1, controller->max_switches, &n_switches, NULL))
    return NULL;
  return ls_memory_new (controller, n_switches);
}

static gboolean
parse_chunk (LsMemory *memory, const char *line, gsize length)
{
  const char *space = memchr (line, ' ', length);
  gsize name_length = space != NULL ? (gsize) (space - line) : length;
  gsize data_at = name_length + 1 + INDEX_DIGITS + 1;
  guint region = 0, index, value;

  while (region < LS_N_REGIONS
         && (strlen (region_names[region]) != name_length
             || memcmp (line, region_names[region], name_length) != 0))
    region++;
  if (region == LS_N_REGIONS || data_at >= length || (length - data_at) % 2 != 0
      || !ls_hex_parse_digits ((const guint8 *) line + name_length + 1, INDEX_DIGITS, &index))
    return FALSE;

  gsize size = (length - data_at) / 2;
  guint8 *data = g_malloc (size);
  g_autoptr (GBytes) chunk = g_bytes_new_take (data, size);
  for (gsize i = 0; i < size; i++)
    {
      if (!ls_hex_parse_digits ((const guint8 *) line + data_at + 2 * i, 2, &value))
        return FALSE;
      data[i] = value;
    }
  ls_memory_put (memory, region, index, chunk);
  return TRUE;
}

LsMemory *
ls_dump_parse (const char *text, gsize length)
{
  g_autoptr (LsMemory) memory = NULL;

  for (const char *line = text, *end; line < text + length; line = end + 1)
    {
      end = memchr (line, '\n', text + length - line);
      if (end == NULL)
        return NULL;
      if (line[0] == '#')
        continue;
      if (memory != NULL ? !parse_chunk (memory, line, end - line)
                         : (memory = parse_header (line, end - line)) == NULL)
        return NULL;
    }
  return g_steal_pointer (&memory);
}
