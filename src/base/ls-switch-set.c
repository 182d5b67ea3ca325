#include "base/ls-switch-set.h"

char *
ls_switch_set_to_string (LsSwitchSet self, guint max_ranges)
{
  GString *text = g_string_new (NULL);
  guint n_ranges = 0;

  for (guint first = 0; first < LS_MAX_SWITCHES; first++)
    {
      guint last = first;

      if (!(self & ls_switch_set_of (first)))
        continue;
      while (last + 1 < LS_MAX_SWITCHES && (self & ls_switch_set_of (last + 1)))
        last++;
      if (n_ranges++ == max_ranges)
        return g_string_free (g_string_append (text, "…"), FALSE);
      g_string_append_printf (text, "%s%u", n_ranges > 1 ? ", " : "", first + 1);
      if (last > first)
        g_string_append_printf (text, "–%u", last + 1);
      first = last;
    }
  return g_string_free (text, FALSE);
}
