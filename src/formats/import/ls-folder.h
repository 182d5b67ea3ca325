/* The files of a folder that are worth importing. Each array owns its paths. */
#pragma once

#include "formats/import/ls-directory.h"
#include "formats/picture/ls-picture.h"
#include "formats/sheet/ls-book.h"

typedef enum
{
  LS_ORDER_NATURAL, /* 2 before 10 */
  LS_ORDER_PLAIN,   /* as NKK's tool has it: character by character, whatever the case */
} LsNameOrder;

/* Every picture that is left out is a finding in @warnings, which may be NULL: one that is hidden,
 * in a subfolder or of a type that cannot be read. */
GPtrArray *ls_folder_list_pictures (LsDirectory *folder, LsNameOrder order, GPtrArray *warnings,
                                    GError **error);
/* Whether the file is one of the pictures that are counted for their addresses. */
gboolean ls_folder_takes_address (const char *path);

/* As ls_picture_load() and ls_book_load(), for files in a zip too. @folder may be NULL. */
LsPicture *ls_folder_load_picture (LsDirectory *folder, const char *path, GError **error);
LsBook *ls_folder_load_book (LsDirectory *folder, const char *path, const char *tab,
                             const char *encoding, GError **error);

/* The first sheet in the folder or zip at @path that has a known form, workbooks before text files;
 * or NULL. */
char *ls_folder_find_sheet (const char *path);

/* By the files' names, and the same in every locale. */
void ls_folder_sort_paths (GPtrArray *paths, LsNameOrder order);

/* The file's name less its folder and ending, as text that can name a page. */
char *ls_folder_dup_stem (const char *path);
