/* A sheet file, whatever its type: .xlsx, CSV or TSV, told apart by content. */
#pragma once

#include "formats/sheet/ls-form.h"

typedef struct
{
  LsForm form;       /* never unknown */
  GPtrArray *sheets; /* of LsWorksheet: the tabs in that form, at least one */
  /* The code page that was assumed for a text file that is not Unicode, or NULL. It is NULL too
   * where only the comments of NKK's rows depend on it. */
  const char *guessed_encoding;
  GPtrArray *warnings; /* findings on the tabs and the parts of them that are not in `sheets` */
} LsBook;

/* @tab picks one tab by name, and @encoding names the code page of a text file that is not
 * Unicode. Either may be NULL. */
LsBook *ls_book_parse (GBytes *contents, const char *tab, const char *encoding, GError **error);
/* The same, and errors name the file. */
LsBook *ls_book_load (const char *path, const char *tab, const char *encoding, GError **error);
void ls_book_free (LsBook *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsBook, ls_book_free)

/* Says what reading it leaves out or assumes. @shown is the file's name. */
void ls_book_warn (const LsBook *self, const char *shown, GPtrArray *warnings);

/* Also those of the sheet types that are refused with advice, such as .xls. */
gboolean ls_book_has_ending (const char *name);
