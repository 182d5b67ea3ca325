#include "analysis/ls-conversion.h"

#include <glib/gi18n.h>

#include "device/ls-compile.h"

struct _LsConversion
{
  LsProject *result;
  GPtrArray *losses;
  GPtrArray *errors;
};

static void
unpin (LsPage *page, GPtrArray *losses)
{
  ls_page_set_address (page, LS_ADDRESS_NONE);
  ls_findings_warn_of (losses, _ ("Pinned addresses that cannot be kept are removed"),
                       ls_page_get_name (page));
}

/* The compiler knows which pins are possible. */
static void
convert_addresses (LsProject *project, GPtrArray *losses)
{
  g_autoptr (LsMemory) trial = ls_compile (project);
  GPtrArray *findings = ls_memory_get_findings (trial);
  LsList *pages = ls_project_get_pages (project);

  for (guint i = 0; i < ls_list_get_length (pages); i++)
    {
      LsPage *page = ls_list_get (pages, i);
      LsAddress pin = ls_page_get_address (page);

      if (pin != LS_ADDRESS_NONE && pin != ls_memory_get_placement (trial, i)->address)
        unpin (page, losses);
      if (ls_page_get_assigned (page) > ls_project_get_controller (project)->max_address)
        ls_page_set_assigned (page, LS_ADDRESS_NONE);
    }
  for (guint i = 0; i < findings->len; i++)
    {
      const LsFinding *finding = findings->pdata[i];
      LsPage *page = finding->page != NULL ? ls_list_find (pages, finding->page) : NULL;

      if (finding->code == LS_FINDING_PIN_CLASH && ls_page_get_address (page) != LS_ADDRESS_NONE)
        unpin (page, losses);
    }
}

LsConversion *
ls_conversion_new (LsProject *project, const LsController *controller)
{
  return ls_conversion_new_hosted (project, controller, ls_project_is_hosted (project));
}

LsConversion *
ls_conversion_new_hosted (LsProject *project, const LsController *controller, gboolean hosted)
{
  gboolean was_hosted = ls_project_is_hosted (project);
  LsConversion *self = g_new (LsConversion, 1);
  const LsController *from = ls_project_get_controller (project);

  *self = (LsConversion){ ls_project_copy (project), ls_findings_new (), ls_findings_new () };
  if (hosted && !was_hosted)
    ls_project_set_hosted (self->result, TRUE);
  if (controller != from)
    ls_convert (self->result, controller, self->losses);
  if (was_hosted && !hosted && !controller->needs_host)
    ls_convert_drop_host (self->result, self->losses);
  if (controller != from || hosted != was_hosted)
    convert_addresses (self->result, self->losses);

  g_autoptr (LsMemory) memory = ls_compile (self->result);
  ls_findings_add_copies (self->errors, ls_memory_get_findings (memory));
  for (guint i = self->errors->len; i-- > 0;)
    if (((LsFinding *) self->errors->pdata[i])->severity != LS_SEVERITY_ERROR)
      g_ptr_array_remove_index (self->errors, i);
  return self;
}

void
ls_conversion_free (LsConversion *self)
{
  g_object_unref (self->result);
  g_ptr_array_unref (self->losses);
  g_ptr_array_unref (self->errors);
  g_free (self);
}

GPtrArray *
ls_conversion_get_losses (LsConversion *self)
{
  return self->losses;
}

GPtrArray *
ls_conversion_get_errors (LsConversion *self)
{
  return self->errors;
}

LsProject *
ls_conversion_get_result (LsConversion *self)
{
  return self->result;
}
