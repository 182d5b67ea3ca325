#include "cli/hardware/ls-cli-tester.h"

#include <glib/gi18n.h>

#include "base/ls-time.h"
#include "cli/ls-cli.h"

#define MAX_LINE 256
#define SCRIPT_PRESS_TIMEOUT LS_SECONDS (60)

/* Standard input is read on a thread, so that the port is listened to meanwhile. That thread may
 * wait for ever, so what it uses lasts as long as the program. */
static struct
{
  GAsyncQueue *lines, *requests;
  gboolean is_requested;
  int has_ended; /* atomic */
} input;

static gpointer
read_lines (gpointer data)
{
  char line[MAX_LINE];

  /* A thread that waits inside stdio would hold up exit() on some systems. */
  GIOChannel *channel = g_io_channel_unix_new (fileno (stdin));
  g_io_channel_set_encoding (channel, NULL, NULL);
  g_io_channel_set_buffered (channel, FALSE);

  for (gboolean ended = FALSE; !ended;)
    {
      gsize length = 0, n_read;
      char c = '\0';

      g_async_queue_pop (input.requests);
      while (
          !(ended = g_io_channel_read_chars (channel, &c, 1, &n_read, NULL) != G_IO_STATUS_NORMAL)
          && c != '\n' && length + 1 < sizeof line)
        line[length++] = c;
      if (!ended || length > 0)
        g_async_queue_push (input.lines, g_strstrip (g_utf8_make_valid (line, length)));
    }
  g_io_channel_unref (channel);
  g_atomic_int_set (&input.has_ended, TRUE);
  return NULL;
}

/* NULL while there is none. At the end of the input, every line is empty. */
static char *
take_line (void)
{
  if (input.lines == NULL)
    {
      input.lines = g_async_queue_new ();
      input.requests = g_async_queue_new ();
      g_thread_unref (g_thread_new ("input", read_lines, NULL));
    }
  if (!input.is_requested)
    g_async_queue_push (input.requests, &input);

  gboolean has_ended = g_atomic_int_get (&input.has_ended);
  char *line = g_async_queue_try_pop (input.lines);

  input.is_requested = line == NULL;
  return line == NULL && has_ended ? g_strdup ("") : line;
}

static void
pose (const LsProbeQuestion *question, gpointer user_data)
{
  LsCliTester *self = user_data;

  self->question = question;
  self->press_deadline = 0;
  ls_cli_progress_erase (self->progress);

  /* What was typed after the last press is no answer to this. */
  if (input.is_requested && ls_cli_progress_is_terminal (stdin))
    g_free (take_line ());

  ls_cli_say ("\n%s", question->text);
  if (question->is_consent && self->consents)
    return;
  for (const LsProbeChoice *at = question->choices; at != NULL && at->id != NULL; at++)
    ls_cli_say ("  %-10s%s", at->id, _ (at->label));
  ls_cli_say ("%s", question->choices != NULL
                        ? _ ("Type one of those words, or just press Enter to skip this.")
                        : _ ("Or press Enter to skip this."));
}

/* By its word, or by a beginning that no other has. */
static int
find_choice (const LsProbeChoice *choices, const char *line)
{
  int found = LS_QUESTION_OPEN;

  for (int i = 0; choices[i].id != NULL; i++)
    if (g_ascii_strncasecmp (choices[i].id, line, strlen (line)) == 0)
      {
        if (found != LS_QUESTION_OPEN)
          return LS_QUESTION_OPEN;
        found = i;
      }
  return found;
}

static int
poll_input (gpointer user_data)
{
  LsCliTester *self = user_data;

  if (self->question->is_consent && self->consents)
    return 0;
  if (self->press_deadline != 0)
    return g_get_monotonic_time () < self->press_deadline ? LS_QUESTION_OPEN : LS_QUESTION_SKIPPED;

  g_autofree char *line = take_line ();
  if (line == NULL)
    return LS_QUESTION_OPEN;
  if (line[0] == '\0' || g_ascii_strcasecmp (line, "skip") == 0)
    return LS_QUESTION_SKIPPED;

  if (self->question->choices == NULL)
    {
      /* A script's further lines are for further questions. */
      if (!ls_cli_progress_is_terminal (stdin))
        self->press_deadline = g_get_monotonic_time () + SCRIPT_PRESS_TIMEOUT;
      return LS_QUESTION_OPEN;
    }

  int choice = find_choice (self->question->choices, line);
  if (choice != LS_QUESTION_OPEN)
    return choice;

  /* A script's next line must not be taken for a second try, least of all at the consent. */
  ls_cli_say (_ ("“%s” is none of those words."), line);
  return ls_cli_progress_is_terminal (stdin) ? LS_QUESTION_OPEN : LS_QUESTION_SKIPPED;
}

static void
withdraw (const char *answer, gpointer user_data)
{
  ((LsCliTester *) user_data)->question = NULL;
  ls_cli_say ("> %s\n", answer);
}

static void
tell (const char *step, gpointer user_data)
{
  ls_cli_progress_erase (((LsCliTester *) user_data)->progress);
  ls_cli_say (_ ("%s…"), step);
}

LsTester
ls_cli_tester_get (LsCliTester *self)
{
  return (LsTester){ pose, poll_input, withdraw, tell, self };
}
