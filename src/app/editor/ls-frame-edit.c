#include "app/editor/ls-frame-edit.h"

#include <glib/gi18n.h>

#include "model/ls-controller.h"

static GPtrArray *
copy_drawing (LsDocument *document)
{
  LsPage *page = ls_document_get_page (document);

  return page != NULL ? ls_image_array_copy (ls_page_get_drawing (page)) : ls_image_array_new ();
}

static void
commit (LsDocument *document, const char *label, GPtrArray *drawing, guint selected)
{
  LsHistory *history = ls_document_get_history (document);
  LsPage *page;

  ls_history_begin (history, label);
  page = ls_document_ensure_page (document);
  if (page != NULL)
    ls_page_set_drawing (page, drawing);
  ls_history_end (history);
  ls_document_select_frame (document, selected);
}

void
ls_frame_edit_add (LsDocument *document, guint frame, gboolean copy)
{
  const LsDisplay *display = ls_document_get_display (document);
  g_autoptr (GPtrArray) drawing = copy_drawing (document);

  if (drawing->len == 0)
    g_ptr_array_add (drawing, ls_display_new_image (display));
  if (frame >= drawing->len || drawing->len >= LS_PAGE_MAX_FRAMES)
    return;
  g_ptr_array_insert (drawing, frame + 1,
                      copy ? g_object_ref (drawing->pdata[frame]) : ls_display_new_image (display));
  commit (document, copy ? _ ("Duplicate Frame") : _ ("Add Frame"), drawing, frame + 1);
}

void
ls_frame_edit_delete (LsDocument *document, guint frame)
{
  g_autoptr (GPtrArray) drawing = copy_drawing (document);

  if (frame >= drawing->len || drawing->len == 1)
    return;
  g_ptr_array_remove_index (drawing, frame);
  commit (document, _ ("Delete Frame"), drawing, MIN (frame, drawing->len - 1));
}

void
ls_frame_edit_move (LsDocument *document, guint from, guint to)
{
  g_autoptr (GPtrArray) drawing = copy_drawing (document);

  if (from >= drawing->len || to >= drawing->len || from == to)
    return;
  g_ptr_array_insert (drawing, to, g_ptr_array_steal_index (drawing, from));
  commit (document, _ ("Move Frame"), drawing, to);
}
