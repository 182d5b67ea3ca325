#include "controllers/ls-loss.h"

#include <glib/gi18n.h>

#define MAX_NAMES_SHOWN 8

static void
loss_free (gpointer data)
{
  LsLoss *loss = data;

  g_free (loss->summary);
  g_ptr_array_unref (loss->names);
  g_free (loss);
}

GPtrArray *
ls_losses_new (void)
{
  return g_ptr_array_new_with_free_func (loss_free);
}

void
ls_losses_add (GPtrArray *losses, const char *summary, const char *name)
{
  LsLoss *loss = NULL;

  for (guint i = 0; i < losses->len; i++)
    if (g_str_equal (((LsLoss *) losses->pdata[i])->summary, summary))
      loss = losses->pdata[i];
  if (loss == NULL)
    {
      loss = g_new (LsLoss, 1);
      *loss = (LsLoss){ g_strdup (summary), g_ptr_array_new_with_free_func (g_free) };
      g_ptr_array_add (losses, loss);
    }
  if (loss->names->len == 0 || !g_str_equal (loss->names->pdata[loss->names->len - 1], name))
    g_ptr_array_add (loss->names, g_strdup (name));
}

char *
ls_loss_dup_names (const LsLoss *self)
{
  g_autoptr (GString) names = g_string_new (NULL);
  guint n_shown = MIN (self->names->len, MAX_NAMES_SHOWN);
  guint n_more = self->names->len - n_shown;

  for (guint i = 0; i < n_shown; i++)
    g_string_append_printf (names, "%s%s", i > 0 ? ", " : "", (char *) self->names->pdata[i]);
  if (n_more == 0)
    return g_strdup (names->str);
  /* Translators: the first part is a list of names. */
  return g_strdup_printf (ngettext ("%s and %u more", "%s and %u more", n_more), names->str,
                          n_more);
}

void
ls_page_keep_first_frame (LsPage *page)
{
  g_autoptr (GPtrArray) first = ls_frames_new ();

  g_ptr_array_add (first, g_object_ref (ls_page_get_drawing (page)->pdata[0]));
  ls_page_set_drawing (page, first);
}
