#include "edit/ls-ladder.h"

#include <glib/gi18n.h>

#include "base/ls-error.h"
#include "edit/ls-edit-private.h"

LsLadder *
ls_ladder_new (void)
{
  LsLadder *self = g_new0 (LsLadder, 1);

  self->caption = g_strdup ("");
  self->has_bar = TRUE;
  ls_ladder_set_range (self, &(LsRange){ 0, 100, 25, "" }, NULL);
  return self;
}

void
ls_ladder_free (LsLadder *self)
{
  g_free (self->caption);
  g_strfreev (self->values);
  g_free (self);
}

LsSwitchSet
ls_ladder_get_switches (const LsKey *stepper)
{
  return stepper->readout >= 0 ? ls_switch_set_of (stepper->readout) : stepper->members;
}

/* The length of the whole lines that every state begins with. */
static gsize
measure_caption (const LsKey *stepper, guint sw)
{
  const char *first = ls_edit_get_string (ls_key_get_page (stepper, 0, sw));
  const char *end = strrchr (first, '\n');
  gsize length = end != NULL ? end - first + 1 : 0;

  for (guint i = 1; i < stepper->states->len; i++)
    if (strncmp (first, ls_edit_get_string (ls_key_get_page (stepper, i, sw)), length) != 0)
      return 0;
  return length;
}

LsLadder *
ls_ladder_read (const LsKey *stepper)
{
  LsLadder *self = g_new0 (LsLadder, 1);
  guint sw = ls_switch_set_first (ls_ladder_get_switches (stepper));
  gsize skipped = measure_caption (stepper, sw);

  self->caption = g_strndup (ls_edit_get_string (ls_key_get_page (stepper, 0, sw)),
                             skipped > 0 ? skipped - 1 : 0);
  self->values = g_new0 (char *, stepper->states->len + 1);
  self->wraps = stepper->wraps;
  for (guint i = 0; i < stepper->states->len; i++)
    {
      LsPage *page = ls_key_get_page (stepper, i, sw);
      const char *value = ls_edit_get_string (page) + skipped;

      /* A step that is only a picture goes by its page's name. */
      self->values[i] = g_strstrip (
          g_strdelimit (g_strdup (value[0] != '\0' ? value : ls_page_get_name (page)), "\n", ' '));
      self->has_bar |= ls_page_get_text (page) != NULL && ls_page_get_text (page)->bar >= 0;
    }
  return self;
}

char *
ls_ladder_dup_string (const LsLadder *self, guint step)
{
  return g_strconcat (self->caption, self->caption[0] != '\0' ? "\n" : "", self->values[step],
                      NULL);
}

static guint
count_values (const LsRange *range)
{
  return (ABS (range->to - range->from) + range->step - 1) / range->step + 1;
}

static GStrv
spell_range (const LsRange *range)
{
  guint count = count_values (range);
  int step = range->to >= range->from ? range->step : -range->step;
  GStrv values = g_new0 (char *, count + 1);

  for (guint i = 0; i < count; i++)
    values[i] = g_strdup_printf ("%d%s", i + 1 < count ? range->from + (int) i * step : range->to,
                                 range->unit);
  return values;
}

static int
read_number (const char *value, char **rest)
{
  gint64 number = g_ascii_strtoll (value, rest, 10);

  return (int) CLAMP (number, -LS_RANGE_LIMIT, LS_RANGE_LIMIT);
}

gboolean
ls_ladder_get_range (const LsLadder *self, LsRange *range)
{
  guint count = g_strv_length (self->values);
  g_auto (GStrv) spelt = NULL;
  LsRange guess;
  char *unit;

  guess.from = read_number (self->values[0], &unit);
  guess.unit = unit;
  guess.to = read_number (self->values[count - 1], NULL);
  guess.step = ABS (read_number (self->values[1], NULL) - guess.from);
  if (guess.step == 0 || count_values (&guess) != count)
    return FALSE;
  spelt = spell_range (&guess);
  if (!g_strv_equal ((const char *const *) spelt, (const char *const *) self->values))
    return FALSE;
  *range = guess;
  return TRUE;
}

static gboolean
check_count (guint count, GError **error)
{
  if (count < LS_LADDER_MIN_STEPS)
    return ls_error_set (error, LS_ERROR_USAGE,
                         _ ("A stepper needs at least %d steps. For two, make a toggle."),
                         LS_LADDER_MIN_STEPS);
  if (count > LS_LADDER_MAX_STEPS)
    return ls_error_set (error, LS_ERROR_LIMIT, _ ("That makes %u steps; a stepper can have %d."),
                         count, LS_LADDER_MAX_STEPS);
  return TRUE;
}

gboolean
ls_ladder_set_range (LsLadder *self, const LsRange *range, GError **error)
{
  g_return_val_if_fail (range->step > 0, FALSE);

  if (!check_count (count_values (range), error))
    return FALSE;
  g_strfreev (self->values);
  self->values = spell_range (range);
  return TRUE;
}

gboolean
ls_ladder_set_list (LsLadder *self, const char *lines, GError **error)
{
  g_auto (GStrv) parts = g_strsplit_set (lines, "\r\n", -1);
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) values = NULL;

  for (guint i = 0; parts[i] != NULL; i++)
    if (g_strstrip (parts[i])[0] != '\0')
      g_strv_builder_add (builder, parts[i]);
  values = g_strv_builder_end (builder);
  if (!check_count (g_strv_length (values), error))
    return FALSE;
  g_strfreev (self->values);
  self->values = g_steal_pointer (&values);
  return TRUE;
}
