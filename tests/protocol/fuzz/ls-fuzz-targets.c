#include "protocol/fuzz/ls-fuzz-targets.h"

#include "controllers/ls-controllers.h"
#include "device/ls-virtual-link.h"
#include "protocol/ls-decoder.h"
#include "protocol/ls-test-picture.h"
#include "transfer/ls-download.h"
#include "transfer/ls-dump.h"
#include "transfer/ls-read-back.h"
#include "transfer/ls-send.h"

#define ESCAPE 0xf5
/* The link is unplugged after this much of its time, which is for the fuzzer's speed alone. */
#define TIME_LIMIT (20 * G_TIME_SPAN_SECOND)

typedef struct
{
  const guint8 *data;
  gsize length;
} Input;

static guint8
take (Input *input)
{
  if (input->length == 0)
    return 0;
  input->length--;
  return *input->data++;
}

static void
escape_emulator (LsEmulator *emulator, Input *input)
{
  guint8 what = take (input), value = take (input);
  guint sw = value % ls_emulator_get_controller (emulator)->max_switches;

  if (what % 5 == 0)
    ls_emulator_advance (emulator, value * 16 * G_TIME_SPAN_MILLISECOND);
  else if (what % 5 == 1)
    ls_emulator_set_switch (emulator, sw, !ls_emulator_is_down (emulator, sw));
  else if (what % 5 == 2)
    ls_emulator_power_cycle (emulator);
  else if (what % 5 == 3)
    g_assert_nonnull (ls_emulator_get_face (emulator, sw).image);
  else /* Enough of one digit to get to the end of a legend. */
    for (guint i = 0; i < value * (what > 0xf0 ? 64u : 1u); i++)
      ls_emulator_receive (emulator, (const guint8 *) "0123456789ABCDEF" + what % 16, 1);
}

static void
fuzz_emulator (const LsController *controller, Input *input)
{
  g_autoptr (LsEmulator) emulator = ls_emulator_new (controller);

  while (input->length > 0)
    {
      guint8 byte = take (input);

      if (byte == ESCAPE)
        escape_emulator (emulator, input);
      else
        ls_emulator_receive (emulator, &byte, 1);
      g_bytes_unref (ls_emulator_take_sent (emulator));
    }

  g_autoptr (LsMemory) memory = ls_emulator_dump (emulator);
  for (guint sw = 0; sw < ls_memory_get_switches (memory); sw++)
    g_assert_nonnull (ls_emulator_get_face (emulator, sw).image);
}

static gsize
check_messages (GPtrArray *messages)
{
  gsize length = 0;

  for (guint i = 0; i < messages->len; i++)
    {
      g_assert_true (g_utf8_validate (((LsMessage *) messages->pdata[i])->text, -1, NULL));
      length += g_bytes_get_size (((LsMessage *) messages->pdata[i])->bytes);
    }
  g_ptr_array_unref (messages);
  return length;
}

/* Every byte must come out again, in one message or another. */
static void
fuzz_decoder (LsMemory *memory, Input *input)
{
  g_autoptr (LsDecoder) decoder = ls_decoder_new (ls_memory_get_controller (memory), 1);
  gsize n_in = 0, n_out = 0;

  ls_decoder_set_memory (decoder, memory);
  for (LsDirection direction = LS_TO_CONTROLLER; input->length > 0; direction = !direction)
    {
      const guint8 *end = memchr (input->data, ESCAPE, input->length);
      gsize length = end != NULL ? (gsize) (end - input->data) : input->length;

      n_in += length;
      n_out += check_messages (ls_decoder_feed (decoder, direction, input->data, length));
      input->data += length;
      input->length -= length;
      take (input);
    }
  g_assert_cmpuint (n_in, ==, n_out + check_messages (ls_decoder_flush (decoder)));
}

/* Passes an emulator's replies on. Its script is triples: how many bytes to let through, how many
 * to drop, and how many of the script's own to put in their place. */
#define LS_TYPE_TAMPER_LINK (ls_tamper_link_get_type ())
G_DECLARE_FINAL_TYPE (LsTamperLink, ls_tamper_link, LS, TAMPER_LINK, LsLink)

struct _LsTamperLink
{
  LsLink parent_instance;

  LsLink *inner;
  Input *script;
  guint n_pass, n_drop, n_forge;
};

G_DEFINE_FINAL_TYPE (LsTamperLink, ls_tamper_link, LS_TYPE_LINK)

static gssize
tamper_read (LsLink *link, guint8 *buffer, gsize size, gint64 deadline, GError **error)
{
  LsTamperLink *self = LS_TAMPER_LINK (link);

  if (ls_link_get_time (link) > TIME_LIMIT && !ls_link_fail_unplugged (link, error))
    return -1;

  if (self->n_pass + self->n_drop + self->n_forge == 0 && self->script->length > 0)
    {
      self->n_pass = take (self->script);
      self->n_drop = take (self->script) % 40;
      self->n_forge = take (self->script) % 40;
    }
  if (self->n_pass + self->n_drop == 0 && self->n_forge > 0)
    {
      self->n_forge--;
      buffer[0] = take (self->script);
      return 1;
    }

  gssize length = ls_link_read (self->inner, buffer, 1, deadline, error);
  if (length > 0 && self->n_pass > 0)
    self->n_pass--;
  else if (length > 0 && self->n_drop > 0)
    {
      self->n_drop--;
      return 0;
    }
  return length;
}

static gboolean
tamper_write (LsLink *link, const guint8 *data, gsize length, GError **error)
{
  return ls_link_write (LS_TAMPER_LINK (link)->inner, data, length, error);
}

static gboolean
tamper_set_baud (LsLink *link, guint baud, GError **error)
{
  return ls_link_set_baud (LS_TAMPER_LINK (link)->inner, baud, error);
}

static gint64
tamper_get_time (LsLink *link)
{
  return ls_link_get_time (LS_TAMPER_LINK (link)->inner);
}

static void
ls_tamper_link_class_init (LsTamperLinkClass *klass)
{
  LS_LINK_CLASS (klass)->read = tamper_read;
  LS_LINK_CLASS (klass)->write = tamper_write;
  LS_LINK_CLASS (klass)->set_baud = tamper_set_baud;
  LS_LINK_CLASS (klass)->get_time = tamper_get_time;
}

static void
ls_tamper_link_init (LsTamperLink *self)
{
  ls_link_set_names (LS_LINK (self), "the fuzzer", NULL);
}

static void
fuzz_replies (LsMemory *memory, Input *input)
{
  const LsController *controller = ls_memory_get_controller (memory);
  g_autoptr (LsEmulator) emulator = ls_emulator_new_running (memory);
  g_autoptr (LsLink) inner = ls_virtual_link_new (emulator);
  g_autoptr (LsTamperLink) link = g_object_new (LS_TYPE_TAMPER_LINK, NULL);
  g_autoptr (LsSession) session = ls_session_new (LS_LINK (link), ls_controllers_list ());
  g_autoptr (GPtrArray) findings = ls_findings_new ();
  g_autoptr (LsProject) project = NULL;
  g_autoptr (GPtrArray) differences = NULL;
  g_autoptr (GError) error = NULL;
  guint8 job = take (input) % 4;
  gboolean done;

  link->inner = inner;
  link->script = input;
  if (job == 0)
    done = ls_download (session, memory, NULL, NULL, &error);
  else if (job == 1)
    done = (project = ls_read_back_project (session, controller,
                                            &(LsReadOptions){ .follow = TRUE, .skip_verify = TRUE },
                                            findings, &error))
           != NULL;
  else if (job == 2)
    done = (differences = ls_read_back_compare (session, memory, 0, &error)) != NULL;
  else
    done = ls_session_connect (session, NULL, 0, NULL, &error);

  g_assert_cmpint (done, ==, error == NULL);
  g_assert_true (
      g_utf8_validate (done ? ls_session_get_status (session)->version : error->message, -1, NULL));
}

static void
fuzz_text (LsMemory *memory, Input *input)
{
  const LsController *controller = ls_memory_get_controller (memory);
  g_autofree char *line = g_utf8_make_valid ((const char *) input->data, input->length);
  g_autoptr (LsRequest) request = ls_request_parse (line, controller, memory, NULL);
  LsMemory *record = ls_dump_parse ((const char *) input->data, input->length);

  g_clear_object (&record);
  if (request == NULL)
    return;

  g_autoptr (LsEmulator) emulator = ls_emulator_new_running (memory);
  g_autoptr (LsLink) link = ls_virtual_link_new (emulator);
  g_autoptr (LsSession) session = ls_session_new (link, ls_controllers_list ());
  g_assert_true (ls_session_connect (session, controller, 0, NULL, NULL));
  ls_send (session, request, NULL);
}

void
ls_fuzz_run (const guint8 *data, gsize length)
{
  Input input = { data, length };
  LsFuzzTarget target = take (&input) % LS_FUZZ_N_TARGETS;
  const LsController *controller = ls_controllers_get (take (&input) % ls_controllers_count ());
  LsAddress address;

  if (length < 2)
    return;
  if (target == LS_FUZZ_EMULATOR)
    {
      fuzz_emulator (controller, &input);
      return;
    }

  g_autoptr (LsMemory) memory = ls_test_picture_compile (controller, &address);
  if (target == LS_FUZZ_DECODER)
    fuzz_decoder (memory, &input);
  else if (target == LS_FUZZ_REPLIES)
    fuzz_replies (memory, &input);
  else
    fuzz_text (memory, &input);
}
