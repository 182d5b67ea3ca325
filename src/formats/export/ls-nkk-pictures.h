/* A memory's legends as NKK's tools take them: BMP files that sort by address. */
#pragma once

#include "device/ls-memory.h"
#include "formats/export/ls-folder-writer.h"

char *ls_nkk_pictures_dup_name (LsMemory *memory, LsAddress address);
/* Where there are two sizes, each has a subfolder. */
gboolean ls_nkk_pictures_add (LsMemory *memory, LsFolderWriter *writer, GError **error);
/* Fails where @writer would leave another picture among them. */
gboolean ls_nkk_pictures_check_alone (const LsController *controller, const char *folder,
                                      LsFolderWriter *writer, GError **error);
