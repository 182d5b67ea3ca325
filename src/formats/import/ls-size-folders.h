/* Where a panel has two sizes of display, each size's pictures lie in a subfolder such as 96x64. */
#pragma once

#include "formats/import/ls-folder.h"
#include "model/ls-controller.h"

char *ls_size_folders_dup_name (const LsDisplay *display);
/* The path of the subfolder whose name has @display's size in it, or NULL. */
char *ls_size_folders_find (LsDirectory *folder, const LsDisplay *display);
/* As ls_folder_list_pictures(). Where @controller has two sizes and @folder a subfolder for either,
 * it lists those in its place, one after the other. */
GPtrArray *ls_size_folders_list_pictures (LsDirectory *folder, const LsController *controller,
                                          LsNameOrder order, GPtrArray *warnings, GError **error);
/* The size that the subfolder of the picture at @path is for, or NULL. */
const LsDisplay *ls_size_folders_get_display (LsDirectory *folder, const LsController *controller,
                                              const char *path);
