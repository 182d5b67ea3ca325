#include "support/plate-fixture.h"

#include "device/ls-compile.h"
#include "device/ls-emulator.h"
#include "raster/paint/ls-draw.h"

static const char *const marks[LS_N_TURNS] = { "", ">", "v", "<" };

LsPlate
plate_parse (const char *picture)
{
  g_auto (GStrv) words = g_strsplit (picture, " ", -1);
  LsPlatePlace places[LS_MAX_SWITCHES] = { 0 }, place = { 0 };
  guint count = 0;

  for (char **word = words; *word != NULL; word++, place.column++)
    {
      char *mark;
      guint number = g_ascii_strtoull (*word, &mark, 10);

      if (**word == '/')
        place = (LsPlatePlace){ -1, place.row + 1 };
      if (number == 0)
        continue;
      for (place.turn = 0; !g_str_equal (marks[place.turn], mark);)
        place.turn++;
      places[number - 1] = place;
      count++;
    }
  return ls_plate_make (places, count);
}

void
plate_set (LsProject *project, const char *picture)
{
  LsPlate plate = plate_parse (picture);

  ls_project_set_plate (project, &plate);
}

char *
plate_to_string (const LsPlate *plate)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (int row = 0; row < plate->rows; row++)
    for (int column = 0; column < plate->columns; column++)
      {
        int sw = ls_plate_find (plate, column, row);

        g_string_append (text, column > 0 ? " " : row > 0 ? " / " : "");
        if (sw < 0)
          g_string_append_c (text, '.');
        else
          g_string_append_printf (text, "%d%s", sw + 1, marks[plate->places[sw].turn]);
      }
  return g_strdup (text->str);
}

void
plate_draw (LsPage *page, const LsDisplay *display, LsRect rect)
{
  g_autoptr (GPtrArray) drawing = ls_image_array_new ();
  LsImage *image = ls_display_new_image (display);

  rect.x += display->visible.x;
  rect.y += display->visible.y;
  ls_draw_rectangle (image, rect, display->pixels == LS_PIXELS_MONO ? LS_COLOR_BLACK : 0xff0000,
                     TRUE);
  g_ptr_array_add (drawing, image);
  ls_page_set_drawing (page, drawing);
}

void
assert_upright (LsProject *project, guint sw, LsPage *page)
{
  g_autoptr (LsMemory) memory = ls_compile (project);
  g_autoptr (LsEmulator) emulator = ls_emulator_new_running (memory);
  g_autoptr (LsImage) seen = NULL;
  g_autoptr (GError) error = NULL;
  int index = ls_list_index_of (ls_project_get_pages (project), page);

  ls_memory_check_sound (memory, &error);
  g_assert_no_error (error);
  ls_emulator_show (emulator, sw, ls_memory_get_placement (memory, index)->address);
  seen = ls_turn_to_upright (ls_project_get_plate (project).places[sw].turn,
                             ls_project_get_controller (project),
                             ls_emulator_get_face (emulator, sw).image);
  g_assert_false (ls_image_is_blank (seen));
  g_assert_true (ls_image_equal (seen, ls_page_get_frame (page, 0)));
}
