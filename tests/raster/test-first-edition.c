/* The digests here are of masks that version 1 saved. They must never be edited: with other pixels,
 * the texts in its files would pass for edited ones. */
#include "formats/project/ls-first-edition.h"
#include "model/ls-controller.h"
#include "support/ls-test.h"

static const char *const strings[] = {
  "",
  "I",
  "OK",
  "Play",
  "AUDIO",
  "Überlast",
  "CAM 1\nLive",
  "Pump 2 stop now",
  "a\n\ngy\n",
  " in\tdent",
  "Transmission",
  "Far too many words for any one switch to show at all",
  "-12.5 °C",
  "e\u0301 →",
  "1\n2\n3\n4\n5",
};
static const char *const fonts[] = { NULL,     NULL,   NULL,    NULL,      "small",   "5x7",
                                     "narrow", "7x10", "5x7*2", "small*3", "bdf:Tiny" };
static const char icons[] =
    "arrow-up arrow-down arrow-left arrow-right chevron-up chevron-down chevron-left chevron-right "
    "triangle-up triangle-down triangle-left triangle-right page-up page-down back forward enter "
    "refresh swap home menu grid play pause stop record fast-forward rewind next previous "
    "play-pause eject loop speaker mute volume-up volume-down microphone microphone-off headphones "
    "music faders bell camera video monitor picture power bolt plug battery-full battery-low bulb "
    "sun moon contrast lock unlock key shield warning error info help no-entry check cross plus "
    "minus checkbox-off checkbox-on radio-off radio-on gear wrench search edit save folder trash "
    "download upload clock hourglass user phone mail chat eye star heart flag wifi signal "
    "thermometer fan drop flame snowflake target";

typedef struct
{
  LsProject *project;
  GChecksum *sum;
} Corpus;

static void
add (Corpus *corpus, const LsText *text)
{
  const LsController *controller = ls_project_get_controller (corpus->project);
  g_autoptr (GBytes) mask =
      ls_first_edition_set (text, corpus->project, ls_controller_get_main_display (controller));

  g_checksum_update (corpus->sum, g_bytes_get_data (mask, NULL), (gssize) g_bytes_get_size (mask));
}

/* The steps share no factor with the lists, so that the choices meet in ever new ways. */
static void
add_layouts (Corpus *corpus)
{
  for (guint i = 0; i < 330; i++)
    {
      g_autoptr (LsText) text = ls_text_new (strings[i % G_N_ELEMENTS (strings)]);

      text->font = g_strdup (fonts[i % G_N_ELEMENTS (fonts)]);
      text->align = i / 2 % 3;
      text->valign = i / 7 % 3;
      text->inverse_lines = i % 7 < 4 ? 0 : i % 7 - 3;
      text->icon = i % 13 < 5 ? g_strdup ("speaker") : NULL;
      text->icon_place = i % 4;
      text->bar = i % 17 < 4 ? (int) (i % 101) : LS_TEXT_NO_BAR;
      add (corpus, text);
    }
}

static void
add_icons (Corpus *corpus)
{
  g_auto (GStrv) ids = g_strsplit (icons, " ", -1);

  for (guint i = 0; ids[i] != NULL; i++)
    for (int with_words = 0; with_words < 2; with_words++)
      {
        g_autoptr (LsText) text = ls_text_new (with_words ? "Go" : "");

        text->icon = g_strdup (ids[i]);
        add (corpus, text);
      }
}

/* Those that the fonts lacked are among them, as boxes. */
static void
add_characters (Corpus *corpus)
{
  static const gunichar ranges[][2] = {
    { 0x21, 0x7e },     { 0xa0, 0x240 },    { 0x3a8, 0x3bd },   { 0x410, 0x415 },
    { 0x2010, 0x2027 }, { 0x20ac, 0x20ac }, { 0x2190, 0x2194 }, { 0x2212, 0x2212 },
  };
  static const char *const ids[] = { "small", "5x7", "narrow", "7x10" };

  for (guint font = 0; font < G_N_ELEMENTS (ids); font++)
    for (guint i = 0; i < G_N_ELEMENTS (ranges); i++)
      for (gunichar first = ranges[i][0]; first <= ranges[i][1]; first += 4)
        {
          g_autoptr (GString) string = g_string_new (NULL);
          g_autoptr (LsText) text = NULL;

          for (gunichar code = first; code < first + 4 && code <= ranges[i][1]; code++)
            g_string_append_unichar (string, code);
          text = ls_text_new (string->str);
          text->font = g_strdup (ids[font]);
          add (corpus, text);
        }
}

static void
test_its_pixels_never_change (void)
{
  static const struct
  {
    const char *controller;
    void (*add_all) (Corpus *corpus);
    const char *digest;
  } cases[] = {
    { "is-c1603", add_layouts, "a8ff46a8a92f76aba4deb99e87e456d1" },
    { "is-c32g1", add_layouts, "3a8bcb6c4835f3be5d1e408ea9a680dc" },
    { "is-dev-kit-7", add_layouts, "d43f750320033609004cfcd013b62deb" },
    { "is-dev-kit-7d", add_layouts, "fb4be2fb1ab214a1745facf2ff7b5f5e" },
    { "is-c1603", add_icons, "e3500d467da2e37da840accfe085a6e9" },
    { "is-dev-kit-7", add_icons, "03fe88f0ec11212a955d4dbff10e1b88" },
    { "is-dev-kit-7d", add_icons, "77b433ec9a74d0f8c486f96f4d9ff8da" },
    { "is-c32g1", add_icons, "cb03dbcc35c1120296b0aa33d42154e5" },
    { "is-dev-kit-7", add_characters, "3cc0ac2f92c16cf39cac32f967c8a578" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *json = g_strdup_printf (
          "{'format': 1, 'controller': '%s', 'start': 'S', 'screens': [{'name': 'S'}], 'pages': [],"
          "'typefaces': [{'name': 'Tiny', 'height': 2, 'glyphs': [[65, -1, 3, '#.#', '.#.']]}]}",
          cases[i].controller);
      g_autoptr (LsProject) project = ls_test_project (json);
      g_autoptr (GChecksum) sum = g_checksum_new (G_CHECKSUM_MD5);

      cases[i].add_all (&(Corpus){ project, sum });
      g_assert_cmpstr (g_checksum_get_string (sum), ==, cases[i].digest);
    }
}

LS_TESTS
{
  g_test_add_func ("/first-edition/its-pixels-never-change", test_its_pixels_never_change);
}
