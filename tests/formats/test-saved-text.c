#include <json-glib/json-glib.h>

#include "analysis/ls-check.h"
#include "device/ls-compile.h"
#include "formats/project/ls-first-edition.h"
#include "support/menu-fixture.h"

static const char *const controllers[] = { "is-c1603", "is-dev-kit-7", "is-dev-kit-7d" };

/* One page, whose text is given as JSON, over @n_drawn striped frames. */
static LsProject *
make (const char *controller, const char *text, int n_drawn)
{
  g_autofree char *json = g_strdup_printf (
      "{'format': 1, 'controller': '%s', 'start': 'S', 'screens': [{'name': 'S', 'pages': ['P']}],"
      "'pages': [{'name': 'P', 'text': %s}], 'typefaces': [{'name': 'Tiny', 'height': 4,"
      "'glyphs': [[77, 0, 4, '#.#', '.#.', '#.#', '.##']]}]}",
      controller, text);
  LsProject *project = ls_test_project (json);
  LsPage *page = find_page (project, "P");
  g_autoptr (GPtrArray) drawing = ls_image_array_new ();

  for (int i = 0; i < n_drawn; i++)
    {
      LsImage *image = ls_display_new_image (ls_project_get_display (project, page));
      LsColor ink = ls_image_get_kind (image) == LS_PIXELS_MONO ? LS_COLOR_BLACK : 0x2040c0;

      for (int y = i; y < ls_image_get_height (image); y += 3)
        for (int x = 0; x < ls_image_get_width (image); x++)
          ls_image_set_pixel (image, x, y, ink);
      g_ptr_array_add (drawing, image);
    }
  if (n_drawn > 0)
    ls_page_set_drawing (page, drawing);
  return project;
}

/* The file as a script holds it. Takes over @project. */
static JsonNode *
save (LsProject *project)
{
  g_autofree char *text = dup_file_text (project);

  g_object_unref (project);
  return json_from_string (text, NULL);
}

static LsProject *
load (JsonNode *file)
{
  char *text = json_to_string (file, FALSE);
  g_autoptr (GBytes) bytes = g_bytes_new_take (text, strlen (text));
  g_autoptr (GError) error = NULL;
  LsProject *project = ls_project_file_parse (bytes, &error);

  g_assert_no_error (error);
  return project;
}

static JsonObject *
get_page (JsonNode *file)
{
  return json_array_get_object_element (
      json_object_get_array_member (json_node_get_object (file), "pages"), 0);
}

static void
copy_member (JsonObject *from, const char *key, JsonNode *value, gpointer to)
{
  json_object_set_member (to, key, json_node_copy (value));
}

static void
edit_text (JsonNode *file, const char *members)
{
  g_autofree char *json = g_strdelimit (g_strdup (members), "'", '"');
  g_autoptr (JsonNode) node = json_from_string (json, NULL);

  json_object_foreach_member (json_node_get_object (node), copy_member,
                              json_object_get_object_member (get_page (file), "text"));
}

/* Leaves what version 1 would have saved. */
static void
unmark (JsonNode *file, const char *controller, const char *text, int n_drawn)
{
  g_autoptr (LsProject) project = make (controller, text, n_drawn);
  LsPage *page = find_page (project, "P");
  g_autoptr (LsText) old = ls_text_copy (ls_page_get_text (page));
  g_autoptr (JsonNode) saved = NULL;

  g_bytes_unref (g_steal_pointer (&old->mask));
  old->mask = ls_first_edition_set (old, project, ls_project_get_display (project, page));
  ls_page_set_text (page, old);
  saved = save (g_steal_pointer (&project));
  json_object_remove_member (get_page (saved), "text_mark");
  json_object_foreach_member (get_page (saved), copy_member, get_page (file));
}

static JsonNode *
save_text (const char *controller, const char *text, int n_drawn, gboolean marked)
{
  JsonNode *file = save (make (controller, text, n_drawn));

  if (!marked)
    {
      json_object_remove_member (get_page (file), "text_mark");
      unmark (file, controller, text, n_drawn);
    }
  return file;
}

static gboolean
images_equal (GPtrArray *a, GPtrArray *b)
{
  gboolean equal = a->len == b->len;

  for (guint i = 0; equal && i < a->len; i++)
    equal = ls_image_equal (a->pdata[i], b->pdata[i]);
  return equal;
}

/* @doubt is the severity of the finding that is due, or NULL. Takes over @expected. */
static void
assert_loads_as (JsonNode *file, LsProject *expected, const char *doubt)
{
  g_autoptr (LsProject) project = load (file);
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (GPtrArray) findings = ls_check (project, memory, NULL);
  LsPage *page = find_page (project, "P"), *model = find_page (expected, "P");
  const char *found = NULL;

  g_assert_true (images_equal (ls_page_get_frames (page), ls_page_get_frames (model)));
  g_assert_true (images_equal (ls_page_get_drawing (page), ls_page_get_drawing (model)));
  for (guint i = 0; i < findings->len; i++)
    if (((LsFinding *) findings->pdata[i])->code == LS_FINDING_TEXT_IN_DOUBT)
      found = ls_finding_severity_to_id (((LsFinding *) findings->pdata[i])->severity);
  g_assert_cmpstr (found, ==, doubt);
  g_object_unref (expected);
}

static void
test_an_edited_text_is_set_again_over_its_drawing (void)
{
  static const char *const edits[] = {
    "'string': 'VIDEO'",    "'font': 'small'",
    "'icon': 'speaker'",    "'align': 'right'",
    "'valign': 'top'",      "'bar': 30",
    "'inverse_lines': [1]", "'color': '#ff8000'",
    "'string': ''",         "'string': 'TV', 'color': '#00ff00'",
  };

  for (guint i = 0; i < G_N_ELEMENTS (controllers); i++)
    for (guint j = 0; j < G_N_ELEMENTS (edits); j++)
      for (int variant = 0; variant < 4; variant++)
        {
          int n_drawn = variant / 2 * 2;
          g_autoptr (JsonNode) file = save_text (controllers[i], "'Mic'", n_drawn, variant % 2);
          g_autofree char *edit = g_strdup_printf ("{%s}", edits[j]);
          g_autofree char *whole = g_strdup_printf (
              "{%s%s}", g_str_has_prefix (edits[j], "'string") ? "" : "'string': 'Mic', ",
              edits[j]);

          edit_text (file, edit);
          assert_loads_as (file, make (controllers[i], whole, n_drawn), NULL);
        }
}

static void
test_edited_frames_show_as_they_are (void)
{
  for (guint i = 0; i < G_N_ELEMENTS (controllers); i++)
    for (int marked = 0; marked < 2; marked++)
      {
        g_autoptr (JsonNode) file = save_text (controllers[i], "'Mic'", 0, marked);
        g_autoptr (LsProject) drawn = make (controllers[i], "null", 2);
        g_autoptr (JsonNode) other = save (g_object_ref (drawn));
        g_autoptr (LsProject) project = NULL;

        json_object_foreach_member (get_page (other), copy_member, get_page (file));
        project = load (file);
        g_assert_true (images_equal (ls_page_get_frames (find_page (project, "P")),
                                     ls_page_get_frames (find_page (drawn, "P"))));
        /* The old text is not in them, so it leaves no holes. */
        edit_text (file, "{'string': 'TV'}");
        assert_loads_as (file, make (controllers[i], "'TV'", 2), NULL);
      }
}

static void
test_a_mark_that_version_1_left_behind_is_not_believed (void)
{
  for (guint i = 0; i < G_N_ELEMENTS (controllers); i++)
    {
      g_autoptr (JsonNode) file = save_text (controllers[i], "'AUDIO'", 1, TRUE);
      g_autoptr (JsonNode) plain = save_text (controllers[i], "'VIDEO'", 1, FALSE);

      unmark (file, controllers[i], "'VIDEO'", 1);
      g_assert_true (json_object_has_member (get_page (file), "text_mark"));
      assert_loads_as (file, load (plain), NULL);
      edit_text (file, "{'string': 'AUDIO'}");
      assert_loads_as (file, make (controllers[i], "'AUDIO'", 1), NULL);
    }
}

/* Another string's pixels stand for what another computer's fonts gave. */
static void
test_unmarked_pixels_from_other_fonts_are_kept_and_doubted (void)
{
  static const struct
  {
    const char *edit, *doubt;
  } cases[] = {
    { "{'string': 'Tape', 'font': 'system:No Such Face'}", "note" },
    { "{'string': 'Tape', 'font': 'bdf:Gone'}", "note" },
    { "{'string': 'Tape', 'font': 'system:Sans'}", "warning" },
    { "{'string': 'Tape', 'font': 'bdf:Tiny'}", "warning" },
    { "{'string': 'Стоп'}", "warning" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (JsonNode) file =
          save_text ("is-c1603", "{'string': 'Mic', 'icon': 'speaker', 'bar': 20}", 1, FALSE);
      g_autoptr (LsProject) before = load (file);
      g_autoptr (JsonNode) again = NULL;

      edit_text (file, cases[i].edit);
      assert_loads_as (file, g_object_ref (before), cases[i].doubt);
      /* Saving settles nothing. */
      again = save (load (file));
      assert_loads_as (again, g_object_ref (before), cases[i].doubt);
    }
}

static void
test_what_needs_no_font_is_noticed_without_a_mark (void)
{
  static const char *const changes[][2] = {
    { "'font': 'system:Sans 9', 'bar': 20", "'font': 'system:Sans 9', 'bar': 80" },
    { "'font': 'system:Sans 9', 'bar': 20", "'font': 'system:Sans 9', 'bar': null" },
    { "'font': 'system:Sans 9', 'icon': 'back'", "'font': 'system:Sans 9', 'icon': 'speaker'" },
    { "'font': 'system:Sans 9'", "'font': 'system:Sans 9', 'align': 'left'" },
    { "'font': 'bdf:Tiny'", "'font': 'bdf:Tiny', 'inverse_lines': [1]" },
    { "'font': null", "'font': 'bdf:Tiny'" },
    { "'font': null", "'font': 'system:Sans 9'" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (changes); i++)
    {
      g_autofree char *before = g_strdup_printf ("{'string': 'Mic', %s}", changes[i][0]);
      g_autofree char *after = g_strdup_printf ("{'string': 'Mic', %s}", changes[i][1]);
      g_autoptr (JsonNode) file = save_text ("is-c1603", before, 1, FALSE);

      edit_text (file, after);
      assert_loads_as (file, make ("is-c1603", after, 1), NULL);
    }
}

/* Version 1 shipped these in a size that it did not choose itself. */
static void
test_the_examples_texts_keep_their_pixels (void)
{
  static const char *const texts[][2] = {
    { "is-c1603", "{'string': 'mm', 'font': '5x7*3'}" },
    { "is-dev-kit-2", "{'string': 'OK', 'font': '5x7*3'}" },
    { "is-c32g1", "{'string': 'GFX', 'font': '5x7*3'}" },
    { "is-dev-kit-7", "{'string': '21°C', 'icon': 'thermometer', 'font': '5x7*3'}" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_autoptr (JsonNode) file = save_text (texts[i][0], texts[i][1], 0, FALSE);

      edit_text (file, "{'font': null}");
      assert_loads_as (file, make (texts[i][0], texts[i][1], 0), NULL);
    }
}

static void
test_a_mark_needs_no_font (void)
{
  static const char edited[] = "{'string': 'TV', 'font': 'system:No Such Face'}";
  g_autoptr (LsProject) project = make ("is-c1603", "'Mic'", 1);
  g_autoptr (LsText) text = ls_text_copy (ls_page_get_text (find_page (project, "P")));
  g_autoptr (JsonNode) file = NULL;

  text->font = g_strdup ("system:No Such Face");
  ls_page_set_text (find_page (project, "P"), text);
  file = save (g_object_ref (project));
  assert_loads_as (file, g_object_ref (project), NULL);
  edit_text (file, edited);
  assert_loads_as (file, make ("is-c1603", edited, 1), "warning");
}

static void
test_an_empty_mark_sets_the_text_again (void)
{
  static const char edited[] = "{'string': 'TV', 'font': 'system:Sans 9'}";
  g_autoptr (JsonNode) file = save_text ("is-c1603", "'Mic'", 1, FALSE);

  edit_text (file, edited);
  json_object_set_string_member (get_page (file), "text_mark", "");
  assert_loads_as (file, make ("is-c1603", edited, 1), NULL);
}

static void
test_a_text_replaced_by_a_string_is_not_overprinted_in_silence (void)
{
  for (guint i = 0; i < G_N_ELEMENTS (controllers); i++)
    {
      g_autoptr (JsonNode) plain = save_text (controllers[i], "'AUDIO'", 0, TRUE);
      g_autoptr (JsonNode) drawn = save_text (controllers[i], "'AUDIO'", 1, TRUE);

      json_object_set_string_member (get_page (plain), "text", "VIDEO");
      assert_loads_as (plain, make (controllers[i], "'VIDEO'", 0), NULL);
      json_object_set_string_member (get_page (drawn), "text", "VIDEO");
      assert_loads_as (drawn, load (drawn), "warning");
    }
}

/* Saved files depend on how a mark is worked out. */
static void
test_the_mark_never_changes (void)
{
  g_autoptr (JsonNode) file =
      save_text ("is-dev-kit-7",
                 "{'string': 'Mic', 'font': '5x7', 'align': 'left', 'valign': 'bottom', 'bar': 9,"
                 "'icon': 'back', 'icon_place': 'right', 'inverse_lines': [1], 'color': '#102030'}",
                 0, TRUE);
  const char *mark = json_object_get_string_member (get_page (file), "text_mark");

  g_assert_cmpstr (mark, ==, "11b941c4-335acbf0-102030");
}

LS_TESTS
{
  g_test_add_func ("/saved-text/the-examples-texts-keep-their-pixels",
                   test_the_examples_texts_keep_their_pixels);
  g_test_add_func ("/saved-text/an-edited-text-is-set-again-over-its-drawing",
                   test_an_edited_text_is_set_again_over_its_drawing);
  g_test_add_func ("/saved-text/edited-frames-show-as-they-are",
                   test_edited_frames_show_as_they_are);
  g_test_add_func ("/saved-text/a-mark-that-version-1-left-behind-is-not-believed",
                   test_a_mark_that_version_1_left_behind_is_not_believed);
  g_test_add_func ("/saved-text/unmarked-pixels-from-other-fonts-are-kept-and-doubted",
                   test_unmarked_pixels_from_other_fonts_are_kept_and_doubted);
  g_test_add_func ("/saved-text/what-needs-no-font-is-noticed-without-a-mark",
                   test_what_needs_no_font_is_noticed_without_a_mark);
  g_test_add_func ("/saved-text/a-mark-needs-no-font", test_a_mark_needs_no_font);
  g_test_add_func ("/saved-text/an-empty-mark-sets-the-text-again",
                   test_an_empty_mark_sets_the_text_again);
  g_test_add_func ("/saved-text/a-text-replaced-by-a-string-is-not-overprinted-in-silence",
                   test_a_text_replaced_by_a_string_is_not_overprinted_in_silence);
  g_test_add_func ("/saved-text/the-mark-never-changes", test_the_mark_never_changes);
}
