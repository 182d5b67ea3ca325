#include "formats/import/ls-survey.h"

#include "controllers/ls-controllers.h"
#include "device/ls-entry.h"
#include "formats/import/ls-read-blocks.h"
#include "formats/import/ls-size-folders.h"
#include "formats/picture/ls-picture.h"
#include "formats/sheet/ls-book.h"

/* In search of a kit's second size, where both lie in one folder. */
#define MAX_PICTURES_TRIED 64

static void
load_pictures (LsDirectory *folder, guint count, GPtrArray *pictures)
{
  g_autoptr (GPtrArray) paths =
      folder != NULL ? ls_folder_list_pictures (folder, LS_ORDER_PLAIN, NULL, NULL) : NULL;

  for (guint i = 0; paths != NULL && i < MIN (paths->len, count); i++)
    {
      g_autoptr (LsPicture) picture = ls_folder_load_picture (folder, paths->pdata[i], NULL);

      if (picture != NULL)
        g_ptr_array_add (pictures, g_object_ref (picture->frames->pdata[0]));
    }
}

/* Of a mono and a colour display of one size, a black and white picture is for the first. */
static int
rate_display (const LsDisplay *display, GPtrArray *pictures)
{
  for (guint i = 0; i < pictures->len; i++)
    if (ls_fit_has_legend_size (pictures->pdata[i], display))
      return 1 + (display->self_lit && ls_fit_is_legend (pictures->pdata[i], display));
  return 0;
}

static int
rate_pictures (const LsController *controller, LsDirectory *folder, GPtrArray *pictures,
               gboolean by_both_sizes)
{
  const LsDisplay *sizes[] = { ls_controller_get_main_display (controller),
                               ls_controller_get_other_display (controller) };
  int score = 0;

  for (guint i = 0; sizes[1] != NULL && folder != NULL && i < G_N_ELEMENTS (sizes); i++)
    {
      g_autofree char *subfolder = ls_size_folders_find (folder, sizes[i]);

      score += subfolder != NULL;
    }
  if (score > 0)
    return score;
  return rate_display (sizes[0], pictures)
         + (by_both_sizes && sizes[1] != NULL ? rate_display (sizes[1], pictures) : 0);
}

/* How well a controller suits the files. The sheet counts for more than the picture's size. */
static int
rate (const LsController *controller, const LsBook *book, LsDirectory *folder, GPtrArray *pictures)
{
  LsTableKind kind = ls_entry_get_table_kind (controller);
  LsHeading heading;
  gboolean has_blocks = book != NULL && book->form == LS_FORM_BLOCKS;
  int score = rate_pictures (controller, folder, pictures, has_blocks);

  if (has_blocks)
    score = ls_read_blocks_suit (book->sheets->pdata[0], controller) ? score + 3 : 0;
  else if (book != NULL && book->form == LS_FORM_COMMANDS)
    score += 3 * (ls_entry_get_no_change (controller) != LS_ADDRESS_NONE);
  else if (book != NULL && book->form == LS_FORM_TABLE
           && ls_form_find_heading (book->sheets->pdata[0], NULL, 0, &heading, NULL))
    score +=
        3 * (kind == (heading.columns[LS_COLUMN_LOOP_END] != 0 ? LS_TABLE_LOOPS : LS_TABLE_CHAINS));
  return score;
}

LsSurvey *
ls_survey_new (const char *folder, const char *sheet)
{
  LsSurvey *self = g_new0 (LsSurvey, 1);
  g_autofree char *beside = sheet != NULL ? g_path_get_dirname (sheet) : NULL;
  g_autoptr (GStrvBuilder) tabs = g_strv_builder_new ();
  g_autoptr (GPtrArray) pictures = g_ptr_array_new_with_free_func (g_object_unref);
  g_autoptr (LsDirectory) directory = NULL;
  g_autoptr (LsBook) book = NULL;
  gboolean has_blocks;
  int best = 0;

  self->sheet = sheet != NULL || folder == NULL ? g_strdup (sheet) : ls_folder_find_sheet (folder);
  if (self->sheet != NULL)
    book = ls_folder_load_book (NULL, self->sheet, NULL, NULL, NULL);
  if ((folder != NULL || beside != NULL) && (book == NULL || book->form != LS_FORM_LIST))
    directory = ls_directory_open (folder != NULL ? folder : beside, NULL);
  has_blocks = book != NULL && book->form == LS_FORM_BLOCKS;
  load_pictures (directory, has_blocks ? MAX_PICTURES_TRIED : 1, pictures);

  for (guint i = 0; book != NULL && i < book->sheets->len; i++)
    if (((LsWorksheet *) book->sheets->pdata[i])->name != NULL)
      g_strv_builder_add (tabs, ((LsWorksheet *) book->sheets->pdata[i])->name);
  self->tabs = g_strv_builder_end (tabs);
  self->needs_encoding = book != NULL && book->guessed_encoding != NULL;

  self->suitable = g_ptr_array_new ();
  for (guint i = 0; i < ls_controllers_count (); i++)
    {
      int score = rate (ls_controllers_get (i), book, directory, pictures);

      if (score > best)
        g_ptr_array_set_size (self->suitable, 0);
      if (score > 0 && score >= best)
        g_ptr_array_add (self->suitable, (gpointer) ls_controllers_get (i));
      best = MAX (best, score);
    }
  self->controller = self->suitable->len > 0 ? self->suitable->pdata[0] : NULL;
  self->is_sure = has_blocks && self->suitable->len == 1;
  return self;
}

void
ls_survey_free (LsSurvey *self)
{
  g_free (self->sheet);
  g_strfreev (self->tabs);
  g_ptr_array_unref (self->suitable);
  g_free (self);
}
