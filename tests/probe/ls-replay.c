#include "probe/ls-replay.h"

#include "formats/project/ls-project-file.h"
#include "probe/ls-playback.h"

gboolean
ls_replay_values_agree (const char *variant, int found, int expected)
{
  if (g_str_has_suffix (variant, "-ms"))
    return ABS (found - expected) <= 60 + expected / 8;
  return ABS (found - expected) <= (g_str_has_suffix (variant, "-percent") ? 3 : 0);
}

LsProbeReport *
ls_replay_probe_rig (LsRig *rig, LsTestHand *hand, const char *backup_path, GError **error)
{
  const LsProbeOptions options = {
    .controller = ls_emulator_get_controller (rig->emulator),
    .tester = ls_test_hand_get_tester (hand),
    .save_backup = backup_path != NULL ? ls_project_file_save : NULL,
    .backup_path = backup_path,
  };

  hand->emulator = rig->emulator;
  ls_session_set_cancellable (rig->session, hand->cancellable);
  return ls_probe_run (rig->session, &options, error);
}

char *
ls_replay_dup_text (const LsProbeReport *report)
{
  g_autoptr (GBytes) bytes = ls_probe_report_serialize (report);

  return g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

/* A report may have been through a mail program. */
static char **
split_lines (const char *text)
{
  char **lines = g_strsplit (text, "\n", -1);

  for (char **line = lines; *line != NULL; line++)
    g_strstrip (*line);
  return lines;
}

static const char *
find_value (char **lines, const char *key)
{
  for (; *lines != NULL; lines++)
    if (g_str_has_prefix (*lines, key))
      return *lines + strlen (key);
  return "";
}

static char **
skip_to_event (char **line)
{
  while (*line != NULL && !g_ascii_isdigit (**line))
    line++;
  return line;
}

static char *
compare_events (char **given, char **replayed)
{
  char **ours = skip_to_event (replayed), **theirs = skip_to_event (given);

  while (*ours != NULL && g_strcmp0 (*ours, *theirs) == 0)
    {
      ours = skip_to_event (ours + 1);
      theirs = skip_to_event (theirs + 1);
    }
  if (*ours == NULL && *theirs == NULL)
    return NULL;
  return g_strdup_printf ("Line %d has “%s”, where the driver has “%s”.",
                          (int) (theirs - given) + 1, *theirs != NULL ? *theirs : "",
                          *ours != NULL ? *ours : "");
}

static char *
compare_findings (char **given, char **replayed)
{
  static const char *const keys[] = { "controller ", "firmware ", "settled ", "open ", "seen " };

  for (guint i = 0; i < G_N_ELEMENTS (keys); i++)
    {
      for (char **line = given; *line != NULL; line++)
        if (g_str_has_prefix (*line, keys[i]) && !g_strv_contains ((const char **) replayed, *line))
          return g_strdup_printf ("The traffic does not bear out “%s”.", *line);

      /* A variant that is newer than the report is no fault of it. */
      for (char **line = replayed; *line != NULL; line++)
        if (g_str_has_prefix (*line, keys[i]) && !g_str_has_suffix (*line, " untestable")
            && !g_strv_contains ((const char **) given, *line))
          return g_strdup_printf ("The report lacks “%s”.", *line);
    }
  return NULL;
}

static gboolean
is_beyond_emulator (const LsProbeVerdict *verdict)
{
  return g_str_equal (verdict->variant->name, "firmware")
         && verdict->value
                != CLAMP (verdict->value, verdict->variant->minimum, verdict->variant->maximum);
}

static char *
compare_verdict (const LsProbeVerdict *board, const LsProbeVerdict *emulated)
{
  const char *name = board->variant->name;

  if (board->kind == LS_VERDICT_UNEXPECTED && emulated->kind != LS_VERDICT_UNEXPECTED)
    return g_strdup_printf ("No value of %s makes the emulator do as the board did.", name);
  if (board->kind != LS_VERDICT_SETTLED || is_beyond_emulator (board)
      || (emulated->kind == LS_VERDICT_SETTLED
          && ls_replay_values_agree (name, emulated->value, board->value)))
    return NULL;
  return g_strdup_printf ("The board has %s=%d, but the emulator comes to %s %d.", name,
                          board->value, ls_probe_verdict_get_word (emulated->kind),
                          emulated->value);
}

/* Each reply of the board must be one that the emulator gave to that command. */
static char *
compare_exchanges (GPtrArray *board, GPtrArray *emulated)
{
  for (guint i = 0; board != NULL && emulated != NULL && i < board->len; i++)
    if (!g_ptr_array_find_with_equal_func (emulated, board->pdata[i], g_str_equal, NULL))
      return g_strdup_printf ("The emulator does not answer “%s”.", (char *) board->pdata[i]);
  return NULL;
}

static char *
check_emulator (const LsProbeReport *board)
{
  g_autoptr (LsRig) rig = ls_rig_new (board->found.controller->id);

  for (guint i = 0; i < board->verdicts->len; i++)
    {
      const LsProbeVerdict *verdict = &g_array_index (board->verdicts, LsProbeVerdict, i);
      const LsEmulatorOption *variant = verdict->variant;

      if (verdict->kind == LS_VERDICT_SETTLED && !is_beyond_emulator (verdict))
        ls_rig_set_option (rig, variant->name,
                           CLAMP (verdict->value, variant->minimum, variant->maximum));
    }

  g_autoptr (LsProbeReport) emulated = ls_replay_probe_rig (rig, &(LsTestHand){ 0 }, NULL, NULL);
  char *difference = NULL;

  if (emulated->verdicts == NULL)
    return g_strdup ("The emulator is not recognised.");
  for (guint i = 0; i < board->verdicts->len && difference == NULL; i++)
    difference = compare_verdict (&g_array_index (board->verdicts, LsProbeVerdict, i),
                                  &g_array_index (emulated->verdicts, LsProbeVerdict, i));
  return difference != NULL ? difference
                            : compare_exchanges (board->exchanges, emulated->exchanges);
}

char *
ls_replay_check (const char *text)
{
  g_auto (GStrv) given = split_lines (text);

  if (g_strcmp0 (given[0], "legendsmith-probe 1") != 0 || *skip_to_event (given) == NULL)
    return g_strdup ("This is not the report of a test.");

  g_autoptr (LsPlayback) playback = ls_playback_new (given);
  g_autoptr (LsSession) session = ls_session_new (LS_LINK (playback), ls_controllers_list ());
  const LsProbeOptions options = {
    .controller = ls_controllers_find (find_value (given, "wanted "), NULL),
    .baud = g_ascii_strtoull (find_value (given, "first-baud "), NULL, 10),
    .tester = ls_playback_get_tester (playback),
  };

  ls_link_set_remote (LS_LINK (playback), g_str_equal (find_value (given, "source "), "network"));
  ls_session_set_cancellable (session, ls_playback_get_cancellable (playback));

  g_autoptr (LsProbeReport) report = ls_probe_run (session, &options, NULL);
  g_autofree char *again = ls_replay_dup_text (report);
  g_auto (GStrv) replayed = split_lines (again);
  char *difference = compare_events (given, replayed);

  if (difference == NULL)
    difference = compare_findings (given, replayed);
  return difference != NULL || report->verdicts == NULL ? difference : check_emulator (report);
}
