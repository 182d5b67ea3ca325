/* A libFuzzer harness that scripts/fuzz-readers builds: lines for a running panel. Whatever they
 * are, each refusal is a line of JSON, and each order one that the engine can run. */
#include <json-glib/json-glib.h>

#include "controllers/ls-controllers.h"
#include "device/ls-compile.h"
#include "device/ls-engine.h"
#include "formats/run/ls-event-line.h"
#include "formats/run/ls-order-reader.h"

#define N_SWITCHES 4

int LLVMFuzzerTestOneInput (const guint8 *data, size_t size);

static void
on_order (guint64 number, const LsOrder *order, const GError *error, gpointer engine)
{
  int pages[LS_MAX_SWITCHES];

  g_assert ((order == NULL) != (error == NULL));
  if (error != NULL)
    {
      g_autofree char *line = ls_event_line_format_refusal (number, error);
      g_autoptr (JsonNode) root = json_from_string (line, NULL);

      g_assert (root != NULL && strchr (line, '\n')[1] == '\0');
      return;
    }

  g_assert ((order->switches & ~ls_switch_set_all (N_SWITCHES)) == 0);
  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    pages[sw] = ls_switch_set_has (order->switches, sw) ? order->pages[sw] : LS_ENGINE_NONE;
  ls_engine_act (engine, order->screen, pages);
}

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t size)
{
  static LsEngine *engine;

  if (engine == NULL)
    {
      g_autoptr (LsProject) project =
          ls_project_new (ls_controllers_find ("is-c3201", NULL), N_SWITCHES);

      ls_screen_set_page (ls_project_add_screen (project, "S"), 0,
                          ls_project_add_page (project, "A"));

      g_autoptr (LsMemory) memory = ls_compile (project);
      engine = ls_engine_new (memory);
    }

  g_autoptr (LsOrderReader) reader =
      ls_order_reader_new (ls_engine_get_program (engine), on_order, engine);
  ls_order_reader_feed (reader, data, size / 2);
  ls_order_reader_feed (reader, data + size / 2, size - size / 2);
  ls_order_reader_finish (reader);
  return 0;
}
