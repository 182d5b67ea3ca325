#include "formats/import/ls-survey.h"

#include "controllers/ls-controllers.h"
#include "device/ls-entry.h"
#include "formats/import/ls-folder.h"
#include "formats/picture/ls-picture.h"
#include "formats/sheet/ls-book.h"

static LsPicture *
load_first_picture (const char *path)
{
  g_autoptr (LsDirectory) folder = ls_directory_open (path, NULL);
  g_autoptr (GPtrArray) paths =
      folder != NULL ? ls_folder_list_pictures (folder, LS_ORDER_PLAIN, NULL, NULL) : NULL;

  return paths != NULL && paths->len > 0 ? ls_folder_load_picture (folder, paths->pdata[0], NULL)
                                         : NULL;
}

/* Of a mono and a colour display of one size, a black and white picture is for the first. */
static int
rate_picture (const LsController *controller, GdkPixbuf *picture)
{
  const LsDisplay *display = ls_controller_get_main_display (controller);

  return ls_fit_has_legend_size (picture, display)
         + (display->self_lit && ls_fit_is_legend (picture, display));
}

/* How well a controller suits the files. The sheet counts for more than the picture's size. */
static int
rate (const LsController *controller, const LsBook *book, LsPicture *picture)
{
  LsTableKind kind = ls_entry_get_table_kind (controller);
  LsHeading heading;
  int score = picture != NULL ? rate_picture (controller, picture->frames->pdata[0]) : 0;

  if (book != NULL && book->form == LS_FORM_COMMANDS)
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
  g_autoptr (LsPicture) picture = NULL;
  g_autoptr (LsBook) book = NULL;
  int best = 0;

  self->sheet = sheet != NULL || folder == NULL ? g_strdup (sheet) : ls_folder_find_sheet (folder);
  if (self->sheet != NULL)
    book = ls_folder_load_book (NULL, self->sheet, NULL, NULL, NULL);
  if ((folder != NULL || beside != NULL) && (book == NULL || book->form != LS_FORM_LIST))
    picture = load_first_picture (folder != NULL ? folder : beside);

  for (guint i = 0; book != NULL && i < book->sheets->len; i++)
    if (((LsWorksheet *) book->sheets->pdata[i])->name != NULL)
      g_strv_builder_add (tabs, ((LsWorksheet *) book->sheets->pdata[i])->name);
  self->tabs = g_strv_builder_end (tabs);
  self->needs_encoding = book != NULL && book->guessed_encoding != NULL;

  for (guint i = 0; i < ls_controllers_count (); i++)
    {
      int score = rate (ls_controllers_get (i), book, picture);

      if (score > best)
        self->controller = ls_controllers_get (i);
      best = MAX (best, score);
    }
  return self;
}

void
ls_survey_free (LsSurvey *self)
{
  g_free (self->sheet);
  g_strfreev (self->tabs);
  g_free (self);
}
