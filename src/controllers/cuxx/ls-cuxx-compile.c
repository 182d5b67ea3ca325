/* Pages to addresses. The host runs the actions and timers, so every page comes here as a still. */
#include "controllers/cuxx/ls-cuxx-private.h"
#include "model/ls-settings-table.h"

void
ls_cuxx_compile (LsCompiler *compiler)
{
  if (ls_project_get_setting (compiler->project, "swap_bytes"))
    ls_memory_put_setup (compiler->memory, LS_CUXX_SETUP_SWAPPED, TRUE);

  ls_compiler_place (compiler);
  for (guint i = 0; i <= compiler->n_pages; i++)
    {
      const LsBlock *block = &compiler->blocks[i];

      if (block->address != LS_ADDRESS_NONE)
        ls_compiler_store (compiler, block, block->address, 0, (LsEntry){ 0 });
    }

  ls_compiler_store_start (compiler);
  ls_memory_put_setup (compiler->memory, LS_CUXX_SETUP_BRIGHTNESS,
                       ls_project_get_setting (compiler->project, "brightness") - 1);
}
