/* Downloads to an IS-CUXX01, and its network settings. */
#include "base/ls-hex.h"
#include "support/download-fixture.h"
#include "support/exchange-fixture.h"
#include "transfer/ls-network-setup.h"
#include "transfer/ls-send.h"

#define ERASE "21 55 AA 52 52 "
#define SET_NETWORK "22 52 \"0200C0A80B3408AEFFFFFF00C0A80B01C0A8010D01C0A8016E4E4B4B\""
#define SUMMARY                                                                                    \
  "Protocol: tcp; Port number: 2222; DHCP: off; IP address: 192.168.11.52; Subnet mask: "          \
  "255.255.255.0; Gateway: 192.168.11.1; DNS server: 192.168.1.13; Last byte of the MAC address: " \
  "01; Host’s IP address: 192.168.1.110; Device name: NKK"

static LsRig *
new_networked (void)
{
  LsRig *rig = ls_rig_new ("is-cuxx01");

  ls_rig_poke (rig, SET_NETWORK, 100);
  return rig;
}

static LsNetwork
read_network (LsRig *rig)
{
  g_autoptr (GError) error = NULL;
  LsNetwork network;

  ls_network_setup_read (rig->session, &network, &error);
  g_assert_no_error (error);
  return network;
}

static void
assert_networked (LsRig *rig)
{
  LsNetwork network = read_network (rig);
  g_autofree char *summary = ls_network_summarize (&network);

  g_assert_cmpstr (summary, ==, SUMMARY);
}

static void
test_only_what_is_needed_is_erased (void)
{
  g_autoptr (LsRig) rig = new_networked ();
  g_autoptr (LsMemory) theirs = compile_noise ("is-cuxx01", 1, 5, 1);
  g_autoptr (LsProject) project = ls_noise_project ("is-cuxx01", 2, 3, 2);

  ls_page_set_address (ls_list_get (ls_project_get_pages (project), 2), 1000);
  g_autoptr (LsMemory) memory = ls_compile (project);
  ls_rig_download (rig, theirs, EVERYTHING);

  LsDownloadResult result = ls_rig_download (rig, memory, EVERYTHING);
  g_assert_cmpuint (ls_rig_count_writes (rig, "21"), ==, 2);
  g_assert_cmpuint (ls_rig_count_writes (rig, ERASE "CC \"00010002\""), ==, 1);
  g_assert_cmpuint (ls_rig_count_writes (rig, ERASE "CC \"03E803E8\""), ==, 1);
  g_assert_cmpuint (ls_rig_count_writes (rig, "22 52") + ls_rig_count_writes (rig, "24")
                        + ls_rig_count_writes (rig, "2E"),
                    ==, 0);

  g_autoptr (LsMemory) held = ls_emulator_dump (rig->emulator);
  g_assert_true (g_bytes_equal (ls_memory_get (held, LS_REGION_IMAGES, 3),
                                ls_memory_get (theirs, LS_REGION_IMAGES, 3)));
  assert_networked (rig);

  /* At the rate at which the port was opened, three legends would take six seconds. */
  g_autofree char *explained = ls_download_explain (&result, memory);
  g_assert_cmpint (result.duration, <, LS_MS (400));
  g_assert_cmpint (ls_download_estimate (memory, NULL), <, LS_SECONDS (1));
  g_assert_false (result.verified);
  ls_assert_contains (explained, "cannot be read back");

  result = ls_rig_download (rig, memory, CHANGED);
  g_assert_true (result.fell_back);
  g_assert_cmpuint (result.n_chunks, ==, 3);
}

/* Whichever byte of the erase is lost, a controller that is strict about it erases nothing. */
static void
test_no_lost_byte_makes_the_bare_erase (void)
{
  g_autoptr (LsMemory) memory = compile_noise ("is-cuxx01", 1, 1, 1);
  g_autoptr (GPtrArray) commands = ls_plan_list_commands (memory);
  const GByteArray *erase = ((LsCommand *) commands->pdata[0])->head;

  g_assert_cmpuint (erase->len, ==, 14);
  for (guint lost = 0; lost < erase->len; lost++)
    {
      g_autoptr (LsRig) rig = new_networked ();
      g_autofree char *before = ls_hex_format (erase->data, lost);
      g_autofree char *after = ls_hex_format (erase->data + lost + 1, erase->len - lost - 1);
      g_autofree char *damaged = g_strjoin (" ", before, after, NULL);

      ls_rig_poke (rig, damaged, 30000);
      assert_networked (rig);
    }
}

static void
test_lost_bytes_are_made_good (void)
{
  g_autoptr (LsMemory) memory = compile_noise ("is-cuxx01", 2, 2, 1);
  guint n_troubles = 0;

  for (guint seed = 0; seed < get_env_number ("LS_FAULT_RUNS", 12); seed++)
    {
      g_autoptr (LsRig) rig = new_networked ();

      ls_rig_reopen (rig, &(LsFaultPlan){ seed, 1u << LS_FAULT_DROP, 0.3, 3 });
      n_troubles += ls_rig_download (rig, memory, EVERYTHING).n_troubles;
      ls_rig_reopen (rig, NULL);
      assert_networked (rig);
    }
  g_assert_cmpuint (n_troubles, >, 0);
}

static void
damage_the_erase (LsRig *rig)
{
  if (ls_rig_count_writes (rig, ERASE) == 1 && rig->last_direction == LS_TO_CONTROLLER)
    {
      rig->meddle = NULL;
      ls_rig_poke (rig, ERASE "\"00010001\"", 30000);
    }
}

static void
test_lost_settings_are_named (void)
{
  g_autoptr (LsRig) rig = new_networked ();
  g_autoptr (LsMemory) memory = compile_noise ("is-cuxx01", 1, 1, 1);

  ls_rig_set_option (rig, "loose-erase", TRUE);
  rig->meddle = damage_the_erase;

  g_autofree char *message = ls_rig_fail_download (rig, memory);
  ls_assert_contains (message, "has lost its network settings");
  ls_assert_contains (message, SUMMARY);
}

/* The search for any other model sends it that model's questions. */
static void
test_other_projects_change_nothing (void)
{
  g_autoptr (LsMemory) memory = compile_noise ("is-cuxx01", 2, 2, 1);
  g_autoptr (LsRig) rig = new_networked ();

  ls_rig_download (rig, memory, EVERYTHING);
  for (guint i = 0; i < ls_controllers_count (); i++)
    {
      g_autoptr (LsMemory) other = compile_noise (ls_controllers_get (i)->id, 2, 1, 1);

      if (ls_memory_get_controller (other) == ls_memory_get_controller (memory))
        continue;

      g_autofree char *message = ls_rig_fail_download (rig, other);
      ls_assert_contains (message, "is an IS-CUXX01, not an");
      ls_assert_holds (rig->emulator, memory);
      assert_networked (rig);

      ls_emulator_run_step (rig->emulator, (LsStep){ LS_STEP_TAP, 0 });
      g_autoptr (GBytes) reports = ls_emulator_take_sent (rig->emulator);
      g_assert_cmpmem (g_bytes_get_data (reports, NULL), g_bytes_get_size (reports), "Pq0001Pq0000",
                       12);
    }
}

static void
test_slow_and_busy_boards (void)
{
  g_autoptr (LsMemory) memory = compile_noise ("is-cuxx01", 64, 1, 1);
  g_autoptr (LsRig) rig = ls_rig_new ("is-cuxx01");

  /* Sixteen turns of 13 ms, where bank after bank would take sixty. */
  for (int reading = 1; reading <= 2; reading++)
    {
      ls_rig_set_option (rig, "show-busy", reading);
      LsDownloadResult result = ls_rig_download (rig, memory, EVERYTHING);
      g_assert_cmpuint (result.n_troubles, ==, 0);
      g_assert_cmpint (result.duration, <, LS_MS (500));
    }

  /* Half a live picture takes pings for pixels. */
  ls_rig_set_option (rig, "data-timeout-ms", 2000);
  ls_rig_poke (rig, "", 100);
  ls_rig_poke (rig, "2A 56 50 71 00", 0);
  ls_rig_download (rig, memory, EVERYTHING);

  g_autoptr (LsRequest) erase =
      ls_request_parse ("erase", ls_memory_get_controller (memory), NULL, NULL);
  ls_rig_set_option (rig, "erase-ms", 400000);
  g_assert_true (ls_send (rig->session, erase, NULL));
}

static void
test_swapped_bytes (void)
{
  g_autoptr (LsProject) project = ls_noise_project ("is-cuxx01", 1, 1, 1);
  LsPage *page = ls_list_get (ls_project_get_pages (project), 0);
  g_autoptr (LsImage) red = ls_image_copy (ls_page_get_frame (page, 0));

  ls_image_set_pixel (red, 0, 0, 0xff0000);
  ls_page_set_drawing_frame (page, 0, red);
  for (int swapped = 0; swapped <= 1; swapped++)
    {
      g_autoptr (LsRig) rig = ls_rig_new ("is-cuxx01");

      ls_set_setting (project, "swap_bytes", swapped);
      ls_rig_set_option (rig, "low-byte-first", swapped);

      g_autoptr (LsMemory) memory = ls_compile (project);
      ls_rig_download (rig, memory, EVERYTHING);
      g_assert_cmpuint (ls_rig_count_writes (rig, swapped ? "\"1F00\"" : "\"001F\""), ==, 1);
      g_assert_true (ls_image_equal (ls_emulator_get_face (rig->emulator, 0).image, red));
    }
}

static void
test_risks (void)
{
  static const char *const cases[][2] = {
    { "erase", "This erases what" },
    { "factory-reset", "network settings" },
    { ERASE, "network settings" },
    { "01 " ERASE "EE", "network settings" },
    { ERASE "DD " ERASE, "network settings" },
    { SET_NETWORK, "network settings" },
    { ERASE "CC \"00010002\"", "This erases what" },
    { "28 56 \"0001\"", "spoils a legend" },
    { "22 51", NULL },
    { "text 64 ON|AIR", NULL },
  };
  g_autoptr (LsRig) rig = new_networked ();
  const LsController *model = ls_emulator_get_controller (rig->emulator);

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (LsRequest) request = ls_request_parse (cases[i][0], model, NULL, NULL);

      if (cases[i][1] == NULL)
        g_assert_null (ls_request_get_warning (request));
      else
        ls_assert_contains (ls_request_get_warning (request), cases[i][1]);
    }

  g_autoptr (LsRequest) erase = ls_request_parse ("erase", model, NULL, NULL);
  g_autoptr (LsRequest) reset = ls_request_parse ("factory-reset", model, NULL, NULL);
  assert_networked (rig);
  g_assert_true (ls_send (rig->session, erase, NULL));
  assert_networked (rig);
  g_assert_true (ls_send (rig->session, reset, NULL));
  g_assert_false (read_network (rig).is_stored);
}

static void
test_settings_are_written_and_verified (void)
{
  g_autoptr (LsRig) source = new_networked ();
  LsNetwork wanted = read_network (source), found;
  guint n_done = 0;

  g_assert_true (ls_network_setup_write (source->session, &wanted, &found, NULL));
  g_assert_cmpuint (ls_rig_count_writes (source, ERASE "EE"), ==, 1);
  g_assert_cmpuint (ls_rig_count_writes (source, SET_NETWORK), ==, 1);

  for (guint seed = 0; seed < 60; seed++)
    {
      g_autoptr (LsRig) rig = ls_rig_new ("is-cuxx01");
      guint kinds =
          1u << LS_FAULT_DROP | 1u << LS_FAULT_FLIP | 1u << LS_FAULT_INSERT | 1u << LS_FAULT_BUSY;

      ls_rig_reopen (rig, &(LsFaultPlan){ seed, kinds, 0.3, 2 });
      if (!ls_network_setup_read (rig->session, &found, NULL)
          || !ls_network_setup_write (rig->session, &wanted, &found, NULL))
        continue;
      n_done++;
      ls_rig_reopen (rig, NULL);
      assert_networked (rig);
    }
  g_assert_cmpuint (n_done, >=, 54);

  ls_rig_set_option (source, "no-cable", TRUE);
  g_assert_true (ls_network_setup_write (source->session, &wanted, &found, NULL));

  g_autofree char *explained = ls_network_setup_explain (&found, &wanted);
  ls_assert_contains (explained, "could not be verified");
}

static void
test_bad_settings_are_refused (void)
{
  static const struct
  {
    LsNetworkField field;
    const char *text, *cause;
  } cases[] = {
    { LS_NETWORK_FIELD_PROTOCOL, "http", "tcp, udp or off" },
    { LS_NETWORK_FIELD_PORT, "65536", "1 to 65535" },
    { LS_NETWORK_FIELD_PORT, "", "needs a port" },
    { LS_NETWORK_FIELD_DHCP, "maybe", "on or off" },
    { LS_NETWORK_FIELD_ADDRESS, "192.168.11", "four numbers" },
    { LS_NETWORK_FIELD_ADDRESS, "::1", "four numbers" },
    { LS_NETWORK_FIELD_ADDRESS, "127.0.0.1", "No device" },
    { LS_NETWORK_FIELD_ADDRESS, "192.168.11.255", "last address" },
    { LS_NETWORK_FIELD_ADDRESS, "", "needs an IP address" },
    { LS_NETWORK_FIELD_MASK, "255.0.255.0", "ones and then" },
    { LS_NETWORK_FIELD_MASK, "255.255.255.255", "ones and then" },
    { LS_NETWORK_FIELD_MASK, "", "needs a subnet mask" },
    { LS_NETWORK_FIELD_GATEWAY, "192.168.12.1", "subnet" },
    { LS_NETWORK_FIELD_GATEWAY, "192.168.11.52", "another device" },
    { LS_NETWORK_FIELD_DNS, "224.0.0.1", "No device" },
    { LS_NETWORK_FIELD_MAC, "100", "00 to FF" },
    { LS_NETWORK_FIELD_NAME, "seventeen letters", "16 ASCII" },
    { LS_NETWORK_FIELD_NAME, "Süd", "16 ASCII" },
  };
  g_autoptr (LsRig) rig = new_networked ();
  const LsNetwork sound = read_network (rig);

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;
      LsNetwork network = sound, found;

      g_assert_false (ls_network_set_text (&network, cases[i].field, cases[i].text, &error)
                      && ls_network_setup_write (rig->session, &network, &found, &error));
      ls_assert_contains (error->message, cases[i].cause);
    }
  g_assert_cmpuint (ls_rig_count_writes (rig, "21"), ==, 0);
}

/* A 24-bit BMP of 96x64 as the hex digits that the manual asks for, read without our importer. */
static char *
dup_expected_hex (const char *path)
{
  g_autofree guint8 *file = NULL;
  GString *hex = g_string_new (NULL);

  g_assert_true (g_file_get_contents (path, (char **) &file, NULL, NULL));
  g_assert_cmpuint (file[28], ==, 24);
  for (gsize y = 64; y-- > 0;)
    for (gsize x = 0; x < 96; x++)
      {
        const guint8 *bgr = file + file[10] + 3 * (96 * y + x);

        g_string_append_printf (hex, "%04X", bgr[0] / 8 * 2048 + bgr[1] / 4 * 32 + bgr[2] / 8);
      }
  return g_string_free (hex, FALSE);
}

static int
compare_names (gconstpointer a, gconstpointer b)
{
  return strcmp (*(char *const *) a, *(char *const *) b);
}

/* The pictures go to the addresses from 1 on, in the order of their names. */
static void
check_folder (const char *folder, guint n_pictures)
{
  g_auto (Outcome) outcome = import ("is-cuxx01", (LsImportRequest){ .source = folder });
  g_autoptr (GPtrArray) paths = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  g_autoptr (LsRig) rig = ls_rig_new ("is-cuxx01");
  guint n_found = 0;

  g_assert_no_error (outcome.error);
  for (const char *name; (name = g_dir_read_name (dir)) != NULL;)
    g_ptr_array_add (paths, g_build_filename (folder, name, NULL));
  g_ptr_array_sort (paths, compare_names);
  g_assert_cmpuint (paths->len, ==, n_pictures);

  ls_rig_download (rig, outcome.memory, EVERYTHING);
  for (guint i = 0; i + 1 < rig->writes->len && n_found < n_pictures; i++)
    {
      g_autofree char *head = g_strdup_printf ("(V%04X", n_found + 1);
      g_autoptr (GBytes) wanted = g_bytes_new (head, strlen (head));

      if (!g_bytes_equal (rig->writes->pdata[i], wanted))
        continue;

      g_autofree char *hex = dup_expected_hex (paths->pdata[n_found++]);
      GBytes *sent = rig->writes->pdata[i + 1];
      g_assert_cmpmem (g_bytes_get_data (sent, NULL), g_bytes_get_size (sent), hex, strlen (hex));
    }
  g_assert_cmpuint (n_found, ==, n_pictures);
}

static void
test_nkk_pictures (void)
{
  g_autofree char *folder = ls_test_sample ("nkk/IS-CUXX01 Images");

  if (folder != NULL)
    check_folder (folder, 16);
}

static void
test_pictures_of_noise (void)
{
  guint8 file[54 + 3 * 96 * 64] = {
    'B', 'M', 0x36, 0x48, [10] = 54, [14] = 40, [18] = 96, [22] = 64, [26] = 1, [28] = 24
  };
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  g_autofree char *folder = ls_test_path ("in");

  for (guint i = 0; i < 2; i++)
    {
      for (gsize at = 54; at < sizeof file; at++)
        file[at] = g_rand_int (rand);
      write_bytes (i == 0 ? "in/0.bmp" : "in/1.bmp", file, sizeof file);
    }
  check_folder (folder, 2);
}

static void
test_another_model_s_rows_are_refused (void)
{
  write_numbered ("is-cuxx01", 2);
  for (guint i = 0; i < 2; i++)
    {
      g_auto (Outcome) outcome =
          import_with_text ("is-cuxx01", 1, i == 0 ? "*,0001,0002\n" : "\",\",0001,1,2\n");

      assert_refused (&outcome, "A1", "stores no attributes");
    }
}

LS_TESTS
{
  g_test_add_func ("/cuxx/only-what-is-needed-is-erased", test_only_what_is_needed_is_erased);
  g_test_add_func ("/cuxx/no-lost-byte-makes-the-bare-erase",
                   test_no_lost_byte_makes_the_bare_erase);
  g_test_add_func ("/cuxx/lost-bytes-are-made-good", test_lost_bytes_are_made_good);
  g_test_add_func ("/cuxx/lost-settings-are-named", test_lost_settings_are_named);
  g_test_add_func ("/cuxx/other-projects-change-nothing", test_other_projects_change_nothing);
  g_test_add_func ("/cuxx/slow-and-busy-boards", test_slow_and_busy_boards);
  g_test_add_func ("/cuxx/swapped-bytes", test_swapped_bytes);
  g_test_add_func ("/cuxx/risks", test_risks);
  g_test_add_func ("/cuxx/settings-are-written-and-verified",
                   test_settings_are_written_and_verified);
  g_test_add_func ("/cuxx/bad-settings-are-refused", test_bad_settings_are_refused);
  g_test_add_func ("/cuxx/another-models-rows", test_another_model_s_rows_are_refused);
  g_test_add_func ("/cuxx/nkk-pictures", test_nkk_pictures);
  g_test_add_func ("/cuxx/pictures-of-noise", test_pictures_of_noise);
}
