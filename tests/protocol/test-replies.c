/* The shared retry code, with a made-up family that answers in other bytes than 61, 79 and 6E. */
#include "protocol/ls-stream.h"
#include "support/ls-test.h"

#define ACK "\x06"
#define DONE "\x04"
#define NAK "\x15"

/* Answers a ping with ACK, and each other command with the next of its answers. */
G_DECLARE_FINAL_TYPE (LsScriptedLink, ls_scripted_link, LS, SCRIPTED_LINK, LsLink)

struct _LsScriptedLink
{
  LsLink parent_instance;
  const char *const *answers;
  const char *unread;
  gint64 now;
};

G_DEFINE_FINAL_TYPE (LsScriptedLink, ls_scripted_link, LS_TYPE_LINK)

static gboolean
scripted_write (LsLink *link, const guint8 *data, gsize length, GError **error)
{
  LsScriptedLink *self = LS_SCRIPTED_LINK (link);

  self->unread = data[0] == LS_BYTE_PING ? ACK : *self->answers++;
  g_assert_nonnull (self->unread);
  return TRUE;
}

static gssize
scripted_read (LsLink *link, guint8 *buffer, gsize size, gint64 deadline, GError **error)
{
  LsScriptedLink *self = LS_SCRIPTED_LINK (link);

  if (*self->unread == '\0')
    {
      self->now = MAX (self->now, deadline);
      return 0;
    }
  *buffer = *self->unread++;
  return 1;
}

static gboolean
scripted_set_baud (LsLink *link, guint baud, GError **error)
{
  return TRUE;
}

static gint64
scripted_get_time (LsLink *link)
{
  return LS_SCRIPTED_LINK (link)->now;
}

static void
ls_scripted_link_class_init (LsScriptedLinkClass *klass)
{
  LS_LINK_CLASS (klass)->write = scripted_write;
  LS_LINK_CLASS (klass)->read = scripted_read;
  LS_LINK_CLASS (klass)->set_baud = scripted_set_baud;
  LS_LINK_CLASS (klass)->get_time = scripted_get_time;
}

static void
ls_scripted_link_init (LsScriptedLink *self)
{
  self->unread = "";
}

static const LsController stranger;

static LsPresence
identify (LsSession *session, LsStatus *status, LsMemory *memory, gboolean thorough)
{
  status->controller = &stranger;
  return ls_stream_ping (session, &(guint8){ LS_BYTE_PING }, 1) == LS_OUTCOME_DONE
             ? LS_PRESENCE_FOUND
             : LS_PRESENCE_NONE;
}

static guint
measure_report (guint8 first)
{
  return 0;
}

static const LsDriver driver = {
  .identify = identify,
  .measure_report = measure_report,
  .syntax = (const LsSyntax[]){ { NULL } },
  .replies = { .ack = 0x06, .done = 0x04, .error = 0x15 },
};

static const LsController stranger = {
  .name = "Stranger", .max_switches = 1, .bauds = (const guint[]){ 9600, 0 }, .driver = &driver
};

static void
test_other_reply_bytes (void)
{
  /* A refusal, then what would be success elsewhere, then success with a 6E that means nothing. */
  static const char *const answers[] = { ACK NAK, "\x61\x79", ACK "\x6e" DONE, NULL };
  static const LsController *const models[] = { &stranger, NULL };
  g_autoptr (LsScriptedLink) link = g_object_new (ls_scripted_link_get_type (), NULL);
  g_autoptr (LsSession) session = ls_session_new (LS_LINK (link), models);
  g_autoptr (LsCommand) command = ls_command_new (0x2d);

  link->answers = answers;
  g_assert_true (ls_session_connect (session, &stranger, 0, NULL, NULL));
  g_assert_true (ls_session_run (session, command, NULL, NULL));
  g_assert_cmpuint (ls_session_get_tally (session)->n_troubles, ==, 2);
  g_assert_null (*link->answers);
}

LS_TESTS { g_test_add_func ("/replies/other-reply-bytes", test_other_reply_bytes); }
