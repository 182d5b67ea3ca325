#include "test-editor.h"

static void
set_up (Fixture *f, gconstpointer controller_id)
{
  f->project = ls_project_new (ls_controllers_find (controller_id, NULL), 2);
  f->window = ls_test_window_open (f->project);
  f->document = ls_window_get_document (f->window);
  f->history = ls_document_get_history (f->document);
}

static void
tear_down (Fixture *f, gconstpointer controller_id)
{
  g_object_unref (f->project);
}

void
add_editor_test (const char *path, const char *controller_id, EditorTest test)
{
  g_test_add (path, Fixture, controller_id, set_up, test, tear_down);
}

LsCanvas *
get_canvas (Fixture *f)
{
  return LS_CANVAS (ls_test_find_type (f->window, LS_TYPE_CANVAS));
}

void
point_at (Fixture *f, int x, int y)
{
  graphene_point_t at;

  ls_test_settle ();
  at = ls_canvas_locate (get_canvas (f), (LsPoint){ x, y });

  ls_test_move_to (GTK_WIDGET (get_canvas (f)), at.x, at.y);
}

void
click_pixel (Fixture *f, int x, int y)
{
  point_at (f, x, y);
  ls_test_input ("click", "1");
}

void
drag (Fixture *f, const char *button, LsPoint from, LsPoint to)
{
  point_at (f, from.x, from.y);
  ls_test_input ("mousedown", button);
  point_at (f, to.x, to.y);
  ls_test_input ("mouseup", button);
}

void
press_keys (const char *keys)
{
  g_auto (GStrv) each = g_strsplit (keys, " ", -1);

  for (guint i = 0; each[i] != NULL; i++)
    ls_test_input ("key", each[i]);
}

LsImage *
get_drawing (Fixture *f)
{
  LsPage *page = ls_document_get_page (f->document);

  g_assert_nonnull (page);
  return ls_page_get_drawing (page)->pdata[ls_document_get_frame (f->document)];
}

int
count_ink (LsImage *image)
{
  int count = 0;

  for (int y = 0; y < ls_image_get_height (image); y++)
    for (int x = 0; x < ls_image_get_width (image); x++)
      count += ls_image_get_pixel (image, x, y) != ls_image_get_paper (image);
  return count;
}

void
undo (Fixture *f)
{
  g_assert_nonnull (ls_history_get_undo_label (f->history));
  press_keys ("ctrl+z");
}

GtkWidget *
find_dialog (Fixture *f)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();

  for (GList *l = windows; l != NULL; l = l->next)
    if (gtk_widget_get_mapped (l->data)
        && gtk_window_get_transient_for (l->data) == GTK_WINDOW (f->window))
      return l->data;
  return NULL;
}

int
main (int argc, char **argv)
{
  ls_test_app_init (&argc, &argv);
  add_drawing_tests ();
  add_frame_tests ();
  add_text_tests ();
  add_value_tests ();
  add_fonts_view_tests ();
  return ls_test_run ();
}
