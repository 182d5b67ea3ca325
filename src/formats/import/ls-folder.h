/* The files of a folder that are worth importing. Each array owns its paths. */
#pragma once

#include <glib.h>

typedef enum
{
  LS_ORDER_NATURAL, /* 2 before 10 */
  LS_ORDER_PLAIN,   /* as NKK's tool has it: character by character, whatever the case */
} LsNameOrder;

/* Hidden files, subfolders and strays are passed over; a picture of a type that cannot be read is
 * a finding in @warnings. */
GPtrArray *ls_folder_list_pictures (const char *folder, LsNameOrder order, GPtrArray *warnings,
                                    GError **error);

/* The first sheet in @folder that has a known form, workbooks before text files; or NULL. */
char *ls_folder_find_sheet (const char *folder);

/* By the files' names, and the same in every locale. */
void ls_folder_sort_paths (GPtrArray *paths, LsNameOrder order);

/* The file's name less its folder and ending, as text that can name a page. */
char *ls_folder_dup_stem (const char *path);
