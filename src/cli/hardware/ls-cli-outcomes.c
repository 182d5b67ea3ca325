#include "cli/hardware/ls-cli-outcomes.h"

#include <glib/gi18n.h>

#include "cli/ls-cli-report.h"

static char *
describe (const LsCliOutcome *outcome)
{
  g_autofree char *name = g_filename_display_name (outcome->path);

  if (outcome->error != NULL)
    /* Translators: a port, and whole sentences that say why. */
    return g_strdup_printf (_ ("%s: Failed. %s"), name, outcome->error->message);

  g_autofree char *summary = ls_download_summarize (&outcome->result);
  return g_strdup_printf ("%s: %s", name, summary);
}

void
ls_cli_outcomes_print_one (const LsCliOutcome *outcome)
{
  g_autofree char *line = describe (outcome);

  ls_cli_print ("%s", line);
}

void
ls_cli_outcomes_say_one (const LsCliOutcome *outcome)
{
  g_autofree char *line = describe (outcome);

  ls_cli_say ("%s", line);
}

static void
append_port (GString *list, const LsCliOutcome *outcome)
{
  g_autofree char *name = g_filename_display_name (outcome->path);

  g_string_append_printf (list, "%s%s", list->len > 0 ? ", " : "", name);
}

static char *
dup_remark (const LsCliOutcome *outcome, LsMemory *memory, LsScope scope)
{
  if (outcome->error != NULL)
    return g_strdup ("");

  g_autofree char *details = ls_download_explain (&outcome->result, memory);
  if (scope == LS_SCOPE_EVERYTHING || outcome->result.only_changes || outcome->result.fell_back)
    return g_steal_pointer (&details);
  return g_strchomp (g_strjoin (
      " ", _ ("No record matches this controller, so everything was sent."), details, NULL));
}

/* A remark names its ports, unless it is true of all. */
static void
say_remarks (GArray *outcomes, LsMemory *memory, LsScope scope)
{
  g_auto (GStrv) remarks = g_new0 (char *, outcomes->len + 1);

  for (guint i = 0; i < outcomes->len; i++)
    remarks[i] = dup_remark (&g_array_index (outcomes, LsCliOutcome, i), memory, scope);
  for (guint i = 0; i < outcomes->len; i++)
    {
      g_autofree char *remark = g_strdup (remarks[i]);
      g_autoptr (GString) ports = g_string_new (NULL);
      guint n_ports = 0;

      for (guint j = i; remark[0] != '\0' && j < outcomes->len; j++)
        if (g_str_equal (remarks[j], remark))
          {
            append_port (ports, &g_array_index (outcomes, LsCliOutcome, j));
            remarks[j][0] = '\0';
            n_ports++;
          }
      if (n_ports == outcomes->len)
        ls_cli_say ("%s", remark);
      else if (n_ports > 0)
        ls_cli_say ("%s: %s", ports->str, remark);
    }
}

gboolean
ls_cli_outcomes_sum_up (GArray *outcomes, LsMemory *memory, LsScope scope)
{
  g_autoptr (GString) ports = g_string_new (NULL);
  guint n_failed = 0;

  say_remarks (outcomes, memory, scope);
  for (guint i = 0; i < outcomes->len; i++)
    if (g_array_index (outcomes, LsCliOutcome, i).error != NULL)
      {
        append_port (ports, &g_array_index (outcomes, LsCliOutcome, i));
        n_failed++;
      }
  if (n_failed > 0)
    /* Translators: the %s is a list of ports. */
    ls_cli_say (_ ("legendsmith-cli: %u of %u failed: %s"), n_failed, outcomes->len, ports->str);
  return n_failed == 0;
}

/* Messages are translated, so a script goes by these. */
static const char *
name_cause (const GError *error)
{
  static const char *const names[] = {
    [LS_LINK_ERROR_PORT] = "port",           [LS_LINK_ERROR_PERMISSION] = "permission",
    [LS_LINK_ERROR_IN_USE] = "in-use",       [LS_LINK_ERROR_UNPLUGGED] = "unplugged",
    [LS_LINK_ERROR_NO_ANSWER] = "no-answer", [LS_LINK_ERROR_OTHER_MODEL] = "other-model",
    [LS_LINK_ERROR_REFUSED] = "refused",     [LS_LINK_ERROR_BUSY] = "busy",
    [LS_LINK_ERROR_GARBLED] = "garbled",     [LS_LINK_ERROR_STORAGE] = "storage",
    [LS_LINK_ERROR_MISMATCH] = "mismatch",   [LS_LINK_ERROR_NOT_STARTED] = "not-started",
  };

  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return "cancelled";
  return error->domain == LS_LINK_ERROR && (guint) error->code < G_N_ELEMENTS (names)
             ? names[error->code]
             : "other";
}

static JsonObject *
to_json (const LsCliOutcome *outcome)
{
  JsonObject *object = json_object_new ();
  g_autofree char *port = g_filename_display_name (outcome->path);
  g_autofree char *started = g_date_time_format (outcome->started, "%Y-%m-%dT%H:%M:%SZ");
  const GError *error = outcome->error;
  const char *result = outcome->result.verified ? "verified" : "acknowledged";

  json_object_set_string_member (object, "port", port);
  json_object_set_boolean_member (object, "ok", error == NULL);
  ls_cli_report_set_string (object, "result", error == NULL ? result : NULL);
  json_object_set_boolean_member (object, "only_changes", outcome->result.only_changes);
  ls_cli_report_set_string (object, "model",
                            outcome->controller != NULL ? outcome->controller->id : NULL);
  ls_cli_report_set_string (object, "firmware", outcome->firmware);
  json_object_set_string_member (object, "started", started);
  json_object_set_int_member (object, "duration_ms", outcome->duration / G_TIME_SPAN_MILLISECOND);
  ls_cli_report_set_string (object, "error", error != NULL ? error->message : NULL);
  ls_cli_report_set_string (object, "cause", error != NULL ? name_cause (error) : NULL);
  return object;
}

void
ls_cli_outcomes_print_json (GArray *outcomes)
{
  g_autoptr (JsonArray) list = json_array_new ();

  for (guint i = 0; i < outcomes->len; i++)
    json_array_add_object_element (list, to_json (&g_array_index (outcomes, LsCliOutcome, i)));
  ls_cli_report_print (list);
}
