/* Any file is refused with a message, or else compiles and survives a save unchanged. */
#include "device/ls-compile.h"
#include "formats/project/ls-project-file.h"

int LLVMFuzzerTestOneInput (const guint8 *data, size_t size);

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t size)
{
  g_autoptr (GBytes) contents = g_bytes_new (data, size);
  g_autoptr (GError) error = NULL;
  g_autoptr (LsProject) project = ls_project_file_parse (contents, &error);
  g_autoptr (LsProject) again = NULL;
  g_autoptr (LsMemory) memory = NULL;
  g_autoptr (GBytes) saved = NULL;
  g_autoptr (GBytes) saved_again = NULL;

  g_assert ((project == NULL) == (error != NULL));
  if (project == NULL)
    return 0;

  memory = ls_compile (project);
  saved = ls_project_file_serialize (project);
  again = ls_project_file_parse (saved, &error);
  g_assert_no_error (error);
  saved_again = ls_project_file_serialize (again);
  g_assert (g_bytes_equal (saved, saved_again));
  return 0;
}
