#include "app/hardware/ls-run-entry.h"

#include <glib/gi18n.h>

#include "formats/run/ls-event-line.h"

struct _LsRunEntry
{
  GObject parent_instance;

  gint64 time;
  char *words;
  char *line;
  gboolean is_trouble;
};

G_DEFINE_FINAL_TYPE (LsRunEntry, ls_run_entry, G_TYPE_OBJECT)

static const char *
get_name (const LsProgram *program, int page)
{
  return page != LS_PROGRAM_NONE ? ls_program_get_page (program, page)->name : _ ("(blank)");
}

static char *
describe_key (const LsProgram *program, const LsEvent *event)
{
  guint number = event->sw + 1;
  const char *page = get_name (program, event->origin.page);
  g_autofree char *key =
      g_strdup_printf (event->contact == LS_CONTACT_TOP      ? _ ("Top of switch %u")
                       : event->contact == LS_CONTACT_BOTTOM ? _ ("Bottom of switch %u")
                                                             : _ ("Switch %u"),
                       number);

  if (event->kind == LS_EVENT_PRESS)
    /* Translators: such as "Switch 3 pressed: Camera 3". */
    return g_strdup_printf (_ ("%s pressed: %s"), key, page);
  if (event->kind == LS_EVENT_RELEASE)
    return g_strdup_printf (_ ("%s released: %s"), key, page);
  return g_strdup_printf (_ ("%s held: %s"), key, page);
}

/* Only what is new, or a large panel's one changed key would be lost among the others. */
static char *
describe_shown (const LsProgram *program, const int *pages, const int *before)
{
  g_autoptr (GString) names = g_string_new (NULL);

  for (guint sw = 0; sw < ls_program_get_switches (program); sw++)
    if (pages[sw] != before[sw])
      g_string_append_printf (names, "%s%s", names->len > 0 ? ", " : "",
                              get_name (program, pages[sw]));
  /* Translators: %s is a list of pages. */
  return g_strdup_printf (_ ("Shown: %s"), names->str);
}

static char *
describe (const LsProgram *program, const LsEvent *event, const int *before)
{
  if (event->kind == LS_EVENT_READY)
    return g_strdup (_ ("The panel is ready"));
  if (event->kind == LS_EVENT_SHOWN)
    return describe_shown (program, event->pages, before);
  if (event->error != NULL)
    return g_utf8_make_valid (event->error->message, -1);
  return describe_key (program, event);
}

/* Takes over both texts. */
static LsRunEntry *
make (char *words, char *line, gboolean is_trouble)
{
  LsRunEntry *self = g_object_new (LS_TYPE_RUN_ENTRY, NULL);

  self->time = g_get_real_time ();
  self->words = words;
  self->line = line != NULL ? g_strchomp (line) : NULL;
  self->is_trouble = is_trouble;
  return self;
}

LsRunEntry *
ls_run_entry_new (const LsProgram *program, const LsEvent *event, const int *before)
{
  return make (describe (program, event, before), ls_event_line_format (program, event),
               event->error != NULL);
}

LsRunEntry *
ls_run_entry_new_dropped (guint count)
{
  return make (g_strdup_printf (ngettext ("%u event came too fast to be listed",
                                          "%u events came too fast to be listed", count),
                                count),
               ls_event_line_format_dropped (count), TRUE);
}

LsRunEntry *
ls_run_entry_new_remark (const char *words, gboolean is_trouble)
{
  return make (g_utf8_make_valid (words, -1), NULL, is_trouble);
}

char *
ls_run_entry_dup_time (LsRunEntry *self)
{
  g_autoptr (GDateTime) time = g_date_time_new_from_unix_local (self->time / G_USEC_PER_SEC);
  g_autofree char *seconds = g_date_time_format (time, "%H:%M:%S");

  return g_strdup_printf ("%s.%03d", seconds, (int) (self->time % G_USEC_PER_SEC / 1000));
}

const char *
ls_run_entry_get_words (LsRunEntry *self)
{
  return self->words;
}

const char *
ls_run_entry_get_line (LsRunEntry *self)
{
  return self->line;
}

gboolean
ls_run_entry_is_trouble (LsRunEntry *self)
{
  return self->is_trouble;
}

static void
ls_run_entry_finalize (GObject *object)
{
  g_free (LS_RUN_ENTRY (object)->words);
  g_free (LS_RUN_ENTRY (object)->line);
  G_OBJECT_CLASS (ls_run_entry_parent_class)->finalize (object);
}

static void
ls_run_entry_class_init (LsRunEntryClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ls_run_entry_finalize;
}

static void
ls_run_entry_init (LsRunEntry *self)
{
}
