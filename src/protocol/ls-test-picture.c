#include "protocol/ls-test-picture.h"

#include "base/ls-color.h"
#include "device/ls-compile.h"
#include "device/ls-entry.h"

static void
fill (LsImage *image, LsRect rect, LsColor color)
{
  for (int y = rect.y; y < rect.y + rect.height; y++)
    for (int x = rect.x; x < rect.x + rect.width; x++)
      ls_image_set_pixel (image, x, y, color);
}

static LsImage *
draw (const LsDisplay *display)
{
  LsImage *image = ls_display_new_image (display);
  LsColor ink = ls_image_get_ink (image);
  LsRect view = display->visible;
  int unit = view.height / 8;
  int left = view.x + view.width / 2 - 2 * unit;
  int top = view.y + 3 * unit / 2;

  fill (image, view, ink);
  fill (image, (LsRect){ view.x + 1, view.y + 1, view.width - 2, view.height - 2 },
        ls_image_get_paper (image));
  fill (image, (LsRect){ view.x, view.y, 2 * unit, 2 * unit },
        display->pixels == LS_PIXELS_COLOR ? ls_color_rgb (0xff, 0, 0) : ink);

  fill (image, (LsRect){ left, top, unit, 5 * unit }, ink);
  fill (image, (LsRect){ left, top, 4 * unit, unit }, ink);
  fill (image, (LsRect){ left, top + 2 * unit, 3 * unit, unit }, ink);
  return image;
}

LsMemory *
ls_test_picture_compile (const LsController *controller, LsAddress *address)
{
  g_autoptr (LsProject) project = ls_project_new (controller, controller->min_switches);
  g_autoptr (LsImage) image = draw (ls_controller_get_main_display (controller));
  const LsDisplay *other = ls_controller_get_other_display (controller);
  LsPage *page = ls_project_add_page (project, "test-picture");

  ls_page_set_drawing_frame (page, 0, image);
  ls_screen_set_page (ls_project_get_start (project), 0, page);

  LsMemory *memory = ls_compile (project);
  *address = ls_memory_get_placement (memory, 0)->address;
  if (other != NULL)
    {
      g_auto (LsEntry) entry = { 0 };

      ls_entry_peek (memory, *address, &entry);
      entry.image = draw (other);
      ls_entry_put (memory, *address, &entry);
    }
  return memory;
}
