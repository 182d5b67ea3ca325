#include "formats/run/ls-event-line.h"

#include <glib/gi18n.h>

/* In characters. A message may quote a name as long as a line of input. */
#define MAX_MESSAGE 500

static void
append_string (GString *line, const char *text)
{
  g_string_append_c (line, '"');
  for (const char *at = text; *at != '\0'; at = g_utf8_next_char (at))
    {
      gunichar c = g_utf8_get_char (at);

      /* Some readers also end a line at U+0085, U+2028 and U+2029. */
      if (g_unichar_iscntrl (c) || c == 0x2028 || c == 0x2029)
        g_string_append_printf (line, "\\u%04x", c);
      else
        g_string_append_unichar (c == '"' || c == '\\' ? g_string_append_c (line, '\\') : line, c);
    }
  g_string_append_c (line, '"');
}

static void
append_page (GString *line, const LsProgram *program, int page)
{
  if (page != LS_PROGRAM_NONE)
    append_string (line, ls_program_get_page (program, page)->name);
  else
    g_string_append (line, "null");
}

static GString *
begin (const char *event)
{
  GString *line = g_string_new ("{\"event\": ");

  append_string (line, event);
  return line;
}

static char *
end (GString *line)
{
  return g_string_free (g_string_append (line, "}\n"), FALSE);
}

/* @code may be NULL. */
static GString *
begin_error (const char *message, const char *code)
{
  GString *line = g_string_append (begin ("error"), ", \"message\": ");
  g_autofree char *valid = g_utf8_make_valid (message, -1);
  g_autofree char *head = g_utf8_substring (valid, 0, MIN (g_utf8_strlen (valid, -1), MAX_MESSAGE));
  g_autofree char *shown = g_strconcat (head, strlen (head) < strlen (valid) ? "…" : "", NULL);

  append_string (line, shown);
  if (code != NULL)
    append_string (g_string_append (line, ", \"code\": "), code);
  return line;
}

static const char *
get_code (const GError *error)
{
  if (g_error_matches (error, LS_RUNNER_ERROR, LS_RUNNER_ERROR_UNSUPPORTED))
    return "unsupported";
  return error->domain == LS_LINK_ERROR ? "controller" : NULL;
}

static char *
format_key (const char *name, const LsProgram *program, const LsEvent *event)
{
  GString *line = begin (name);

  g_string_append_printf (line, ", \"switch\": %u, \"page\": ", event->sw + 1);
  append_page (line, program, event->origin.page);
  if (event->contact != LS_CONTACT_MIDDLE)
    append_string (g_string_append (line, ", \"contact\": "),
                   event->contact == LS_CONTACT_TOP ? "top" : "bottom");
  return end (line);
}

static char *
format_shown (const LsProgram *program, const int *pages)
{
  GString *line = g_string_append (begin ("shown"), ", \"pages\": [");

  for (guint sw = 0; sw < ls_program_get_switches (program); sw++)
    append_page (g_string_append (line, sw > 0 ? ", " : ""), program, pages[sw]);
  return end (g_string_append_c (line, ']'));
}

char *
ls_event_line_format (const LsProgram *program, const LsEvent *event)
{
  switch (event->kind)
    {
    case LS_EVENT_READY:
      return end (begin ("ready"));
    case LS_EVENT_PRESS:
      return format_key ("press", program, event);
    case LS_EVENT_RELEASE:
      return format_key ("release", program, event);
    case LS_EVENT_HOLD:
      return format_key ("hold", program, event);
    case LS_EVENT_SHOWN:
      return format_shown (program, event->pages);
    case LS_EVENT_LOST:
      return end (begin ("lost"));
    case LS_EVENT_ERROR:
      return end (begin_error (event->error->message, get_code (event->error)));
    case LS_EVENT_DOUBT:
    case LS_EVENT_FACE:
      break;
    }
  return NULL;
}

char *
ls_event_line_format_refusal (guint64 number, const GError *error)
{
  GString *line = begin_error (error->message, get_code (error));

  g_string_append_printf (line, ", \"line\": %" G_GUINT64_FORMAT, number);
  return end (line);
}

char *
ls_event_line_format_dropped (guint64 count)
{
  GString *line =
      begin_error (_ ("Events were dropped, because they were not read in time."), "dropped");

  g_string_append_printf (line, ", \"count\": %" G_GUINT64_FORMAT, count);
  return end (line);
}
