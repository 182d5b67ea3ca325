/* What takes eyes or a finger. The line is listened to for as long as a question is open. */
#include "protocol/probe/ls-probe-private.h"

#include <glib/gi18n.h>

#define LEAST_HOLD LS_MS (700)
#define MAX_PRESS_TRIES 4

static int
poll_tester (LsProbe *self)
{
  int answer = self->tester->poll (self->tester->user_data);

  self->skipped |= answer == LS_QUESTION_SKIPPED;
  return answer;
}

int
ls_probe_ask (LsProbe *self, const LsProbeQuestion *question)
{
  const LsTester *tester = self->tester;
  int answer = LS_QUESTION_OPEN;

  if (!ls_probe_is_ok (self))
    return answer;

  tester->pose (question, tester->user_data);
  while (answer == LS_QUESTION_OPEN && ls_probe_is_ok (self))
    {
      ls_probe_listen (self, LS_PROBE_SLICE, NULL);
      answer = poll_tester (self);
    }

  const char *none = answer == LS_QUESTION_SKIPPED ? LS_ANSWER_SKIPPED : LS_ANSWER_STOPPED;
  tester->withdraw (answer >= 0 ? question->choices[answer].id : none, tester->user_data);
  return answer;
}

gboolean
ls_probe_ask_if (LsProbe *self, const char *id, const char *text, gboolean *yes)
{
  static const LsProbeChoice choices[] = { { "yes", N_ ("Yes") }, { "no", N_ ("No") }, { 0 } };
  int answer = ls_probe_ask (self, &(LsProbeQuestion){ id, text, choices });

  *yes = answer == 0;
  return answer >= 0;
}

LsSeenColor
ls_probe_ask_color (LsProbe *self, const char *id, const char *text)
{
  static const LsProbeChoice choices[] = {
    { "red", N_ ("Red") },
    { "green", N_ ("Green") },
    { "blue", N_ ("Blue") },
    { "other", N_ ("Something Else") },
    { 0 },
  };
  int answer = ls_probe_ask (self, &(LsProbeQuestion){ id, text, choices });

  return MAX (answer, LS_SEEN_NOTHING);
}

void
ls_probe_ask_red_or_green (LsProbe *self, const char *id, const char *text, const char *variant)
{
  LsSeenColor seen = ls_probe_ask_color (self, id, text);

  ls_probe_decide (self, variant, seen == LS_SEEN_RED, seen == LS_SEEN_GREEN);
}

/* Until a switch is reported down, or all are up again; as `down` of @context then has it. */
static gboolean
await_switch (LsProbe *self, LsPress *press, LsReportContext *context, GByteArray *heard)
{
  const LsDriver *driver = self->controller->driver;
  gboolean was_down = context->down != 0;

  while (ls_probe_is_ok (self))
    {
      g_autoptr (GByteArray) item = g_byte_array_new ();
      int first = ls_probe_next_item (self, ls_stream_now (self->session) + LS_PROBE_SLICE, item);
      LsMessage message = { 0 };

      if (first != LS_NO_BYTE && driver->measure_report (first) > 0)
        driver->describe_report (context, item->data, item->len, &message);
      g_free (message.text);
      if (was_down && (message.pressed | message.released) == 0)
        g_byte_array_append (heard, item->data, item->len);

      if (!was_down && message.pressed != 0)
        memcpy (press->report, item->data, MIN (item->len, sizeof press->report));
      if (message.released != 0)
        press->release = first;
      context->down = (context->down | message.pressed) & ~message.released;
      if ((context->down != 0) != was_down)
        return TRUE;
      if (poll_tester (self) == LS_QUESTION_SKIPPED)
        break;
    }
  return FALSE;
}

typedef enum
{
  TRY_GOOD,
  TRY_AGAIN,
  TRY_ENDED,
} Try;

static Try
try_press (LsProbe *self, LsPress *press, GByteArray *heard)
{
  LsReportContext context = { self->controller };
  const LsTally *tally = ls_session_get_tally (self->session);

  if (!await_switch (self, press, &context, heard))
    return TRY_ENDED;

  gint64 start = ls_stream_now (self->session);
  guint n_reports = tally->n_reports;
  press->switches = context.down;
  if (press->while_down != NULL)
    press->while_down (self, press->user_data);
  /* A report among those replies was the release. */
  if (tally->n_reports != n_reports)
    return TRY_AGAIN;
  if (!await_switch (self, press, &context, heard))
    return TRY_ENDED;

  press->duration = ls_stream_now (self->session) - start;
  if (press->is_long && press->duration < LEAST_HOLD)
    return TRY_AGAIN;
  if (press->was_first != NULL)
    return press->was_first (self) ? TRY_GOOD : TRY_AGAIN;
  return press->switches == ls_switch_set_of (0) ? TRY_GOOD : TRY_AGAIN;
}

gboolean
ls_probe_ask_press (LsProbe *self, LsPress *press, GByteArray *heard)
{
  const LsTester *tester = self->tester;
  g_autoptr (GByteArray) own = g_byte_array_new ();
  const char *id = press->is_long ? "hold" : "tap";
  const char *text = press->is_long ? _ ("Hold switch 1 down for two seconds, then let go.")
                                    : _ ("Press switch 1 once.");
  Try result = TRY_AGAIN;

  if (press->id != NULL)
    {
      id = press->id;
      text = press->text;
    }
  for (guint n = 0; n < MAX_PRESS_TRIES && result == TRY_AGAIN; n++)
    {
      g_autofree char *again =
          /* Translators: %s is a whole sentence that says what to press. */
          g_strdup_printf (_ ("That was too short, or another switch. %s"), text);
      const LsProbeQuestion question = { id, n > 0 ? again : text };

      if (press->prepare != NULL)
        press->prepare (self);
      if (!ls_probe_is_ok (self))
        return FALSE;

      g_byte_array_set_size (own, 0);
      tester->pose (&question, tester->user_data);
      result = try_press (self, press, own);

      const char *none = ls_probe_is_ok (self) ? LS_ANSWER_SKIPPED : LS_ANSWER_STOPPED;
      tester->withdraw (result == TRY_ENDED ? none : LS_ANSWER_PRESSED, tester->user_data);
    }

  /* Presses that never came right say nothing of the board. */
  self->skipped |= result == TRY_AGAIN;
  if (heard != NULL)
    g_byte_array_append (heard, own->data, own->len);
  return result == TRY_GOOD && ls_probe_is_ok (self);
}
