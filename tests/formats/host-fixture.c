#include "host-fixture.h"

#include <dlfcn.h>

#include "base/ls-hex.h"
#include "device/ls-program.h"
#include "support/ls-random-project.h"
#include "support/ls-rig.h"

#define TICK_MS 2
#define MAX_SETTLING_MS 8000
/* For a report of the controller's timer to cross the wire. */
#define LAG_MS 40

/* Gives the code's types, which depend on the project, one shape. The state starts as rubbish. */
static const char shim[] =
    "#include \"desk.c\"\n"
    "static desk_state state;\n"
    "static void (*told) (void *, int, int, int, int);\n"
    "static int widen (desk_page page) { return page == DESK_NO_PAGE ? -1 : page; }\n"
    "static void on_event (const desk_event *e, void *data)\n"
    "{ told (data, (int) e->kind, e->number - 1, (int) e->contact, widen (e->page)); }\n"
    "void t_init (void (*callback) (void *, int, int, int, int), void *data)\n"
    "{ for (size_t i = 0; i < sizeof state; i++) ((uint8_t *) &state)[i] = 0xA5;\n"
    "  told = callback; desk_init (&state, on_event, data); }\n"
    "void t_receive (int byte) { desk_receive (&state, (uint8_t) byte); }\n"
    "void t_tick (int ms) { desk_tick (&state, (uint16_t) ms); }\n"
    "int t_output (uint8_t *bytes)\n"
    "{ size_t n = desk_output (&state, bytes); return n <= DESK_MAX_OUTPUT ? (int) n : -1; }\n"
    "int t_show_screen (int n) { return desk_show_screen (&state, (desk_screen) n); }\n"
    "int t_show_page (int sw, int n)\n"
    "{ return desk_show_page (&state, (uint8_t) (sw + 1), (desk_page) n); }\n"
    "int t_get_page (int sw) { return widen (desk_get_page (&state, (uint8_t) (sw + 1))); }\n"
    "int t_is_settled (void) { return desk_is_settled (&state); }\n"
    "int t_is_lost (void) { return desk_is_lost (&state); }\n";

char *
run_in_folder (const char *format, ...)
{
  g_autofree char *folder = ls_test_path (".");
  va_list arguments;
  char *out = NULL;
  int status;

  va_start (arguments, format);
  g_autofree char *command = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  const char *argv[] = { "sh", "-c", command, NULL };
  g_assert_true (g_spawn_sync (folder, (char **) argv, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &out,
                               NULL, &status, NULL));
  if (status != 0)
    g_error ("“%s” failed: %s", command, out);
  return out;
}

static void
on_event (void *data, int kind, int sw, int contact, int page)
{
  Host *self = data;
  const HostEvent event = { kind, sw, contact, page };

  g_array_append_val (self->events, event);
  if (self->on_event != NULL)
    self->on_event (self, &event);
}

#define LOAD(name) self->name = dlsym (self->library, "t_" #name)

Host *
host_new (LsProject *project)
{
  static guint count;
  Host *self = g_new0 (Host, 1);
  g_autoptr (GError) error = NULL;
  g_autofree char *name = g_strdup_printf ("desk-%u.so", ++count);
  g_autofree char *path = ls_test_path (name);

  export_to (project, "c", "desk.c", &error);
  g_assert_no_error (error);
  write_text ("shim.c", shim);
  g_free (run_in_folder ("cc -std=c99 " STRICT_FLAGS " -fsanitize=bounds "
                         "-fsanitize-undefined-trap-on-error -shared -fPIC -nostdlib shim.c -o %s",
                         name));
  self->library = dlopen (path, RTLD_NOW);
  g_assert_nonnull (self->library);
  LOAD (receive);
  LOAD (tick);
  LOAD (output);
  LOAD (show_screen);
  LOAD (show_page);
  LOAD (get_page);
  LOAD (is_settled);
  LOAD (is_lost);

  self->memory = ls_compile (project);
  self->emulator = ls_emulator_new_running (self->memory);
  self->link = ls_virtual_link_new (self->emulator);
  ls_link_set_baud (self->link, ls_emulator_get_baud (self->emulator), NULL);
  self->events = g_array_new (FALSE, FALSE, sizeof (HostEvent));
  self->sent = g_byte_array_new ();

  void (*init) (void (*) (void *, int, int, int, int), void *) = dlsym (self->library, "t_init");
  init (on_event, self);
  return self;
}

void
host_free (Host *self)
{
  dlclose (self->library);
  g_object_unref (self->link);
  g_object_unref (self->emulator);
  g_object_unref (self->memory);
  g_array_unref (self->events);
  g_byte_array_unref (self->sent);
  g_free (self);
}

static void
send_output (Host *self)
{
  guint8 bytes[64];
  int length = self->output (bytes);

  g_assert_cmpint (length, >=, 0);
  if (length > 1)
    g_byte_array_append (self->sent, bytes, length);
  if (length > 0 && !self->is_unplugged)
    ls_link_write (self->link, bytes, length, NULL);
}

void
host_run (Host *self, guint ms)
{
  for (guint passed = 0; passed < ms; passed += TICK_MS)
    {
      gint64 end = ls_link_get_time (self->link) + LS_MS (TICK_MS);
      guint8 bytes[64];
      gssize length;

      send_output (self);
      while ((length = ls_link_read (self->link, bytes, sizeof bytes, end, NULL)) > 0)
        {
          for (gssize i = 0; i < length && !self->is_unplugged; i++)
            self->receive (bytes[i]);
          send_output (self);
        }
      self->tick (TICK_MS);
      if (self->on_tick != NULL)
        self->on_tick (self, TICK_MS);
    }
}

/* Hosted pages that look alike share an address, and so have one origin between them. */
static gboolean
shows (Host *self, guint sw, int page)
{
  if (page < 0 || !ls_memory_is_hosted (self->memory))
    return ls_emulator_get_origin (self->emulator, sw).page == page;

  const LsProgramPage *found = ls_program_get_page (ls_memory_get_program (self->memory), page);
  LsAddress address = ls_emulator_get_address (self->emulator, sw);
  for (guint frame = 0; frame < found->n_frames; frame++)
    if (found->addresses[frame] == address)
      return TRUE;
  return ls_emulator_get_origin (self->emulator, sw).page == page;
}

void
host_settle (Host *self)
{
  for (guint passed = 0, lag = 0;; passed += TICK_MS)
    {
      guint sw = 0, n_switches = ls_memory_get_switches (self->memory);

      g_assert_cmpuint (passed, <, MAX_SETTLING_MS);
      host_run (self, TICK_MS);
      if (!self->is_settled ())
        continue;
      while (sw < n_switches && shows (self, sw, self->get_page (sw)))
        sw++;
      if (sw == n_switches)
        return;
      if ((lag += TICK_MS) > LAG_MS)
        g_error ("Switch %u shows page %d, but the code has %d", sw + 1,
                 ls_emulator_get_origin (self->emulator, sw).page, self->get_page (sw));
    }
}

void
host_feed (Host *self, const char *bytes)
{
  g_autoptr (GBytes) parsed = ls_hex_parse (bytes, NULL);

  for (gsize i = 0; i < g_bytes_get_size (parsed); i++)
    self->receive (((const guint8 *) g_bytes_get_data (parsed, NULL))[i]);
}

static const char *
get_name (Host *self, int page)
{
  return page >= 0 ? ls_memory_get_placement (self->memory, page)->name : "_";
}

char *
host_take_events (Host *self)
{
  static const char *const kinds[] = { "press", "release", "hold" };
  static const char *const contacts[] = { "", ".top", ".bottom" };
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < self->events->len; i++)
    {
      const HostEvent *event = &g_array_index (self->events, HostEvent, i);

      g_string_append_printf (text, "%s%s %u%s %s", i > 0 ? ", " : "", kinds[event->kind],
                              event->sw + 1, contacts[event->contact],
                              get_name (self, event->page));
    }
  g_array_set_size (self->events, 0);
  return g_string_free (text, FALSE);
}

char *
host_dup_shown (Host *self)
{
  GString *text = g_string_new (NULL);

  for (guint sw = 0; sw < ls_memory_get_switches (self->memory); sw++)
    g_string_append_printf (text, "%s%s", sw > 0 ? " " : "",
                            get_name (self, ls_emulator_get_origin (self->emulator, sw).page));
  return g_string_free (text, FALSE);
}

static gboolean
is_sound (LsProject *project)
{
  g_autoptr (LsMemory) memory = ls_compile (project);

  return ls_memory_check_sound (memory, NULL);
}

static gpointer
pick (GRand *rand, LsList *list)
{
  return ls_list_get (list, g_rand_int_range (rand, 0, ls_list_get_length (list)));
}

static void
add_hosts_actions (LsProject *project, GRand *rand)
{
  LsList *pages = ls_project_get_pages (project);

  for (guint i = 0; i < 4; i++)
    {
      LsPage *page = pick (rand, pages);
      LsAction *action = ls_page_get_action (pick (rand, pages), LS_TRIGGER_PRESS);

      if (action == NULL)
        continue;
      ls_page_set_action (page, i % 2 ? LS_TRIGGER_HOLD : LS_TRIGGER_TIMER, action);
      if (i % 2)
        ls_page_set_hold_ms (page, g_rand_int_range (rand, 200, 900));
      else
        ls_page_set_frame_ms (page, g_rand_int_range (rand, 700, 2000));
    }
}

LsProject *
host_random_project (const LsController *controller, guint32 seed, gboolean hosted)
{
  static const char *const needed[] = { "report_press", "report_release" };
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
  LsProject *project = ls_random_project (controller, seed, 8);
  LsList *screens = ls_project_get_screens (project);
  LsSwitchSet few = ls_switch_set_all (MIN (ls_project_get_switches (project), 3));

  for (guint i = 0; i < G_N_ELEMENTS (needed); i++)
    if (ls_controller_find_setting (controller, needed[i]) != NULL)
      ls_set_setting (project, needed[i], TRUE);
  if (hosted)
    {
      ls_project_set_hosted (project, TRUE);
      add_hosts_actions (project, rand);
    }

  /* Whether the variants fit is up to the controller, so each is tried. */
  for (guint i = 0; i < 2; i++)
    {
      LsScreen *screen = pick (rand, screens);

      ls_screen_set_remember (screen, g_rand_int (rand) & few);
      if (hosted && i == 0)
        ls_screen_set_keep (screen, g_rand_int (rand) & few & ~ls_screen_get_remember (screen));
      if (!is_sound (project))
        {
          ls_screen_set_remember (screen, 0);
          ls_screen_set_keep (screen, 0);
        }
    }
  return project;
}
