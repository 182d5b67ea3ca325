#include "support/ls-rig.h"

#include "base/ls-hex.h"
#include "controllers/c1603/ls-c1603-mark.h"
#include "controllers/c1603/ls-c1603.h"
#include "controllers/c32/ls-c32.h"
#include "controllers/kit7/ls-kit7.h"
#include "device/ls-memory.h"
#include "protocol/ls-driver.h"

#define LARGEST_CHUNK 12288

static void
on_traffic (LsDirection direction, const guint8 *data, gsize length, gpointer user_data)
{
  LsRig *self = user_data;

  self->n_bytes += length;
  self->last_direction = direction;
  if (direction == LS_TO_CONTROLLER)
    g_ptr_array_add (self->writes, g_bytes_new (data, length));
  if (self->meddle != NULL)
    self->meddle (self);
}

static void
power_cycle (gpointer emulator)
{
  ls_emulator_power_cycle (emulator);
}

void
ls_rig_reopen (LsRig *self, const LsFaultPlan *faults)
{
  g_autoptr (LsLink) faulty = NULL;

  g_clear_pointer (&self->session, ls_session_free);
  g_clear_object (&self->wire);
  self->wire = ls_virtual_link_new (self->emulator);
  ls_link_set_names (self->wire, "the rig", self->port);
  if (faults != NULL)
    {
      LsFaultPlan plan = *faults;

      plan.reboot = power_cycle;
      plan.user_data = self->emulator;
      faulty = ls_fault_link_new (self->wire, &plan);
    }
  self->session = ls_session_new (faulty != NULL ? faulty : self->wire, ls_controllers_list ());
  ls_session_set_observer (self->session, (LsObserver){ on_traffic, NULL, self });
}

static LsRig *
new_around (LsEmulator *emulator)
{
  LsRig *self = g_new0 (LsRig, 1);

  self->emulator = emulator;
  self->port = g_uuid_string_random ();
  self->writes = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);
  ls_rig_reopen (self, NULL);
  return self;
}

LsRig *
ls_rig_new (const char *id)
{
  return new_around (ls_emulator_new (ls_controllers_find (id, NULL)));
}

LsRig *
ls_rig_new_running (LsMemory *memory)
{
  return new_around (ls_emulator_new_running (memory));
}

void
ls_rig_free (LsRig *self)
{
  ls_record_forget (self->wire);
  ls_session_free (self->session);
  g_object_unref (self->wire);
  g_object_unref (self->emulator);
  g_ptr_array_unref (self->writes);
  g_free (self->port);
  g_free (self);
}

void
ls_rig_set_option (LsRig *self, const char *name, int value)
{
  g_autoptr (GError) error = NULL;

  ls_bench_set_option (ls_virtual_link_get_bench (LS_VIRTUAL_LINK (self->wire)), name, value,
                       &error);
  g_assert_no_error (error);
}

void
ls_rig_swap (LsRig *self, LsEmulator *emulator)
{
  g_autoptr (LsRecord) record = ls_record_load (self->wire);

  g_object_unref (self->emulator);
  self->emulator = emulator;
  ls_rig_reopen (self, NULL);
  ls_record_save (record, self->wire);
}

void
ls_rig_download_from_elsewhere (LsRig *self, LsMemory *memory)
{
  g_autoptr (LsLink) link = ls_virtual_link_new (self->emulator);
  g_autoptr (LsSession) elsewhere = ls_session_new (link, ls_controllers_list ());

  g_assert_true (ls_download (elsewhere, memory, NULL, NULL, NULL));
}

char *
ls_rig_fail_download (LsRig *self, LsMemory *memory)
{
  g_autoptr (GError) error = NULL;

  g_ptr_array_set_size (self->writes, 0);
  g_assert_false (ls_download (self->session, memory, NULL, NULL, &error));
  return g_strdup (error->message);
}

void
ls_rig_poke (LsRig *self, const char *bytes, guint ms)
{
  g_autoptr (GBytes) parsed = ls_hex_parse (bytes, NULL);

  ls_emulator_receive (self->emulator, g_bytes_get_data (parsed, NULL), g_bytes_get_size (parsed));
  ls_emulator_advance (self->emulator, ms * G_TIME_SPAN_MILLISECOND);
  g_bytes_unref (ls_emulator_take_sent (self->emulator));
}

guint
ls_rig_count_writes (LsRig *self, const char *start)
{
  g_autoptr (GBytes) wanted = ls_hex_parse (start, NULL);
  gsize length = g_bytes_get_size (wanted);
  guint count = 0;

  for (guint i = 0; i < self->writes->len; i++)
    count += g_bytes_get_size (self->writes->pdata[i]) >= length
             && memcmp (g_bytes_get_data (self->writes->pdata[i], NULL),
                        g_bytes_get_data (wanted, NULL), length)
                    == 0;
  return count;
}

char *
ls_find_difference (LsMemory *held, LsMemory *wanted, guint regions)
{
  const LsDriver *driver = ls_memory_get_controller (wanted)->driver;
  guint8 blank = driver == ls_c3201_controller.driver ? 0xff : 0x00;

  for (guint region = 0; region < LS_N_REGIONS; region++)
    for (guint index = 0;
         (regions >> region & 1) != 0 && index < ls_memory_get_end (wanted, region); index++)
      {
        GBytes *chunk = ls_memory_get (wanted, region, index);
        guint8 found[LARGEST_CHUNK];
        gsize length = chunk != NULL ? g_bytes_get_size (chunk) : 0;

        /* In flash, a page with no action must have no attribute left over. */
        if (blank != 0 && region == LS_REGION_IMAGES && chunk != NULL
            && ls_memory_get (wanted, LS_REGION_ATTRIBUTES, index) == NULL
            && ls_memory_get (held, LS_REGION_ATTRIBUTES, index) != NULL)
          return g_strdup_printf ("stale attribute %X", index);
        if (chunk == NULL)
          continue;

        /* The last byte of the set-up block is the download's own data version. */
        if (driver == ls_kit7_controller.driver && region == LS_REGION_SETUP)
          length--;
        ls_memory_read (held, region, index, found, length, blank);
        if (driver == ls_c1603_controller.driver && length == LS_C1603_LEGEND_SIZE
            && index == LS_C1603_MARK_ADDRESS
            && memcmp (found, g_bytes_get_data (chunk, NULL), length) != 0)
          ls_c1603_mark_strip (found);
        if (memcmp (found, g_bytes_get_data (chunk, NULL), length) != 0)
          return g_strdup_printf ("region %u, chunk %X", region, index);
      }
  return NULL;
}

void
ls_assert_holds (LsEmulator *emulator, LsMemory *memory)
{
  g_autoptr (LsMemory) held = ls_emulator_dump (emulator);
  g_autofree char *difference = ls_find_difference (held, memory, LS_ALL_REGIONS);

  g_assert_cmpstr (difference, ==, NULL);
}

static void
assert_on_start_screen (LsEmulator *emulator, LsMemory *memory)
{
  g_autoptr (LsEmulator) twin = ls_emulator_new_running (memory);

  /* A timer may have moved it on by the time that the download returns. */
  if (ls_emulator_get_next_timer (twin) != LS_TIME_NEVER)
    return;
  for (guint sw = 0; sw < ls_memory_get_switches (memory); sw++)
    {
      g_assert_cmphex (ls_emulator_get_address (emulator, sw), ==,
                       ls_emulator_get_address (twin, sw));
      g_assert_true (ls_image_equal (ls_emulator_get_face (emulator, sw).image,
                                     ls_emulator_get_face (twin, sw).image));
    }
}

LsDownloadResult
ls_rig_download (LsRig *self, LsMemory *memory, LsDownloadOptions options)
{
  g_autoptr (GError) error = NULL;
  LsDownloadResult result;

  g_ptr_array_set_size (self->writes, 0);
  ls_download (self->session, memory, &options, &result, &error);
  g_assert_no_error (error);
  ls_assert_holds (self->emulator, memory);
  if (self->meddle == NULL)
    assert_on_start_screen (self->emulator, memory);
  return result;
}

LsMemory *
ls_compile_text (const char *json)
{
  g_autoptr (LsProject) project = ls_test_project (json);

  return ls_compile (project);
}

LsProject *
ls_noise_project (const char *id, guint n_switches, guint n_pages, guint32 seed)
{
  const LsController *controller = ls_controllers_find (id, NULL);
  LsProject *project = ls_project_new (
      controller, CLAMP (n_switches, controller->min_switches, controller->max_switches));
  LsList *pages = ls_project_get_pages (project);
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);

  for (guint i = 0; i < n_pages; i++)
    {
      g_autofree char *name = g_strdup_printf ("Page %u", i + 1);
      guint sw = i == 1 && ls_controller_get_other_display (controller) != NULL;
      const LsDisplay *display = ls_controller_get_display (controller, sw);
      g_autoptr (LsImage) image = ls_display_new_image (display);
      LsPage *page = ls_project_add_page_for (project, name, sw);

      for (guint dot = 0; dot < 100; dot++)
        ls_image_set_pixel (image, g_rand_int_range (rand, 0, display->width),
                            g_rand_int_range (rand, 0, display->height), ls_image_get_ink (image));
      ls_page_set_drawing_frame (page, 0, image);
      if (controller->n_colors > 0)
        ls_page_set_light (
            page, LS_LIGHT_STEADY (
                      controller->colors[g_rand_int_range (rand, 0, controller->n_colors - 1)]));
      if (i < ls_project_get_switches (project))
        ls_screen_set_page (ls_project_get_start (project), i, page);
    }

  /* No controller has room for more actions than this. */
  for (guint i = 0; i < MIN (n_pages, 0x2ff); i++)
    {
      LsPage *next = ls_list_get (pages, (i + 1) % n_pages);
      gboolean fits_first = ls_display_takes (ls_controller_get_main_display (controller),
                                              ls_page_get_frame (next, 0));
      g_autoptr (LsAction) action = ls_action_with_page (NULL, fits_first ? 0 : 1, next);

      ls_page_set_action (ls_list_get (pages, i), LS_TRIGGER_PRESS, action);
    }
  return project;
}

void
ls_change_legend (LsProject *project, guint page)
{
  LsPage *changed = ls_list_get (ls_project_get_pages (project), page);
  g_autoptr (LsImage) image = ls_image_copy (ls_page_get_frame (changed, 0));
  gboolean is_paper = ls_image_get_pixel (image, 10, 10) == ls_image_get_paper (image);

  ls_image_set_pixel (image, 10, 10,
                      is_paper ? ls_image_get_ink (image) : ls_image_get_paper (image));
  ls_page_set_drawing_frame (changed, 0, image);
}

void
ls_set_setting (LsProject *project, const char *key, int value)
{
  const LsSettingSpec *spec = ls_controller_find_setting (ls_project_get_controller (project), key);

  g_assert_nonnull (spec);
  ls_settings_set (ls_project_get_settings (project), spec, value);
}
