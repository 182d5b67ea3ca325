/* Decides what a project's code needs, and writes its declarations. The code itself is in
 * templates/host*. */
#include "formats/code/ls-c-host-private.h"

#include <glib/gi18n.h>

#include "base/ls-error.h"
#include "formats/code/ls-c-text.h"

/* An AVR has no larger object, and reads tables only in the first 64 KiB of its flash. */
#define AVR_LARGEST_OBJECT G_MAXINT16
#define AVR_NEAR_FLASH G_MAXUINT16

static void
host_clear (LsCHost *self)
{
  g_clear_pointer (&self->dialect, ls_dialect_free);
  g_clear_pointer (&self->slots, ls_c_slots_free);
  g_clear_pointer (&self->show, ls_c_show_free);
  g_clear_pointer (&self->template, ls_c_template_free);
  g_ptr_array_unref (self->page_macros);
  g_ptr_array_unref (self->screen_macros);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LsCHost, host_clear)

LsSwitchSet
ls_c_host_get_noted (const LsCHost *self, guint screen)
{
  const LsProgramScreen *found = ls_program_get_screen (self->program, screen);

  return found->remember & ~found->keep;
}

GBytes *
ls_c_host_dup_string (const LsCHost *self, guint slot, LsReportKind kind, gboolean *repeats)
{
  GBytes *string = NULL;

  *repeats = FALSE;
  if (self->dialect->dup_page_string != NULL)
    string = self->dialect->dup_page_string (
        self->memory, ls_c_slots_get_address (self->slots, slot), kind, repeats);
  *repeats = *repeats && string != NULL && g_bytes_get_size (string) > 0;
  return string != NULL ? string : g_bytes_new (NULL, 0);
}

static gboolean
has_tail (const LsCHost *self, LsReportKind kind)
{
  gboolean found = FALSE, repeats;

  for (guint sw = 0; sw < self->n_switches; sw++)
    found |= self->dialect->tails[sw][kind] > 0;
  for (guint slot = 0; !found && slot < ls_c_slots_count (self->slots); slot++)
    {
      g_autoptr (GBytes) string = ls_c_host_dup_string (self, slot, kind, &repeats);

      found = g_bytes_get_size (string) > 0;
    }
  return found;
}

/* Nothing announces a repeated string, so its first byte must be one that means nothing else. */
static gboolean
decide_repeats (LsCHost *self, GError **error)
{
  gboolean any = FALSE, repeats;

  for (guint slot = 0; slot < ls_c_slots_count (self->slots); slot++)
    {
      g_autoptr (GBytes) string = ls_c_host_dup_string (self, slot, LS_REPORT_PRESS, &repeats);
      const guint8 *data = g_bytes_get_data (string, NULL);

      any |= repeats;
      if (repeats && ls_dialect_find_cue (self->dialect, data[0]) != NULL)
        return ls_error_set (
            error, LS_ERROR_INPUT,
            _ ("Page “%s” repeats a string that begins with the byte %02X, which the code would "
               "take for a report or a reply. Begin it with another byte, or do not repeat it."),
            ls_memory_get_page_name (self->memory, ls_c_slots_get_address (self->slots, slot)),
            data[0]);
    }
  ls_c_template_set (self->template, "REPEATS", any);
  return TRUE;
}

static void
decide_for_pages (LsCHost *self, gboolean follows)
{
  gboolean is_timed = FALSE, holds = FALSE, notes = FALSE;

  for (guint i = 0; i < self->n_pages; i++)
    {
      is_timed |= ls_program_get_page (self->program, i)->frame_ms != 0;
      holds |= ls_program_get_page (self->program, i)->actions[LS_TRIGGER_HOLD] != NULL;
    }
  for (guint i = 0; i < self->n_screens; i++)
    notes |= ls_c_host_get_noted (self, i) != 0;

  ls_c_template_set (self->template, "FOLLOWS", follows);
  ls_c_template_set (self->template, "DRIVES", !follows);
  ls_c_template_set (self->template, "FRAMES", !follows && is_timed);
  ls_c_template_set (self->template, "HOLDS", holds);
  ls_c_template_set (self->template, "NOTES", notes);
  ls_c_template_set (self->template, "VARIANTS", self->slots->memory != self->memory);
}

static void
decide_for_controller (LsCHost *self, gboolean follows)
{
  const LsController *controller = ls_memory_get_controller (self->memory);
  const LsDialect *dialect = self->dialect;
  const struct
  {
    const char *name;
    gboolean holds;
  } conditions[] = {
    { "STEPS", follows && ls_dialect_has_cue (dialect, LS_CUE_TIMER) },
    { "ON_RELEASE", follows && dialect->acts_on_release },
    { "SIZES", ls_controller_get_other_display (controller) != NULL },
    { "MASKS", ls_dialect_has_cue (dialect, LS_CUE_MASK) },
    { "LISTS", dialect->has_lists },
    { "ADDRESSES", ls_dialect_has_cue (dialect, LS_CUE_ADDRESS) },
    { "HEX_ADDRESSES", dialect->has_hex_addresses },
    { "TAILS", has_tail (self, LS_REPORT_PRESS) || has_tail (self, LS_REPORT_RELEASE) },
    { "BOOTS", ls_dialect_has_cue (dialect, LS_CUE_BOOT) },
    { "CODES", controller->driver->errors_have_code },
    { "ACKS", dialect->sends_ack },
    { "BLIND", !dialect->sends_done },
    { "PINGS", dialect->ping_ms != 0 },
    { "OPENING", dialect->opening->len > 0 },
    { "JOINT", self->show->is_joint },
    { "BANKS", dialect->bank_size != 0 && dialect->bank_size < self->n_switches },
  };

  for (guint i = 0; i < G_N_ELEMENTS (conditions); i++)
    ls_c_template_set (self->template, conditions[i].name, conditions[i].holds);
  self->n_contacts = 1;
  for (guint sw = 0; sw < self->n_switches; sw++)
    if (ls_controller_has_contact (controller, sw, LS_CONTACT_TOP))
      self->n_contacts = LS_N_CONTACTS;
}

static gboolean
check_reports (const LsCHost *self, GPtrArray *warnings, GError **error)
{
  const LsDialect *dialect = self->dialect;
  gboolean needs_releases = ls_c_template_holds (self->template, "HOLDS")
                            || ls_c_template_holds (self->template, "ON_RELEASE")
                            || has_tail (self, LS_REPORT_RELEASE);

  if (dialect->refusal != NULL)
    return ls_error_set (error, LS_ERROR_INPUT, "%s", _ (dialect->refusal));
  if (!dialect->reports_presses)
    return ls_error_set (error, LS_ERROR_INPUT,
                         _ ("The controller would not say which switch is pressed. Turn on “Switch "
                            "number on press” in the project’s settings."));
  if (!dialect->reports_releases && needs_releases)
    return ls_error_set (error, LS_ERROR_INPUT,
                         _ ("This project cannot be followed without its releases. Turn on “Switch "
                            "number on release” in the project’s settings."));

  if (!dialect->reports_releases)
    ls_findings_warn (warnings, _ ("The code will call back for no release. Turn on “Switch number "
                                   "on release” in the project’s settings."));
  if (!dialect->sends_done)
    ls_findings_warn (warnings, _ ("The code must guess when a command has taken effect, so it is "
                                   "slow and may misread a press just then. Turn on “Confirm each "
                                   "finished command” in the project’s settings."));
  if (dialect->shows_only_legends && !ls_memory_is_hosted (self->memory))
    ls_findings_warn (warnings,
                      _ ("The %s takes no page from a host while it runs its own actions, so the "
                         "code stops them and runs them itself. The panel then responds only while "
                         "the host does."),
                      ls_memory_get_controller (self->memory)->name);
  return TRUE;
}

static const char *
get_name (const LsCHost *self, gboolean of_page, guint index)
{
  return of_page ? ls_program_get_page (self->program, index)->name
                 : ls_program_get_screen (self->program, index)->name;
}

static void
declare_names (LsCHost *self, gboolean of_pages, GString *text)
{
  const char *kind = of_pages ? "PAGE" : "SCREEN";
  GPtrArray *macros = of_pages ? self->page_macros : self->screen_macros;
  guint count = of_pages ? self->n_pages : self->n_screens;
  g_autoptr (GHashTable) scope = ls_c_text_new_scope ();

  g_string_append_printf (text, "\ntypedef %s %s_%s;\n", ls_c_text_get_type (count),
                          self->template->prefix, of_pages ? "page" : "screen");
  for (guint i = 0; i < count; i++)
    {
      g_ptr_array_add (macros,
                       g_strjoin ("_", self->template->macro_prefix, kind,
                                  ls_c_text_claim_identifier (scope, get_name (self, of_pages, i)),
                                  NULL));
      g_string_append_printf (text, "#define %s %uu ", (char *) macros->pdata[i], i);
      ls_c_text_append_comment (text, get_name (self, of_pages, i));
      g_string_append_c (text, '\n');
    }
  ls_c_template_define (self->template, text, "N_%sS %uu\n", kind, count);
  ls_c_template_define (self->template, text, "NO_%s %uu\n", kind, ls_c_text_get_limit (count));

  g_string_append (text, "\n/* Calls X (number, name) for each, in order. Names are UTF-8. */\n");
  ls_c_template_define (self->template, text, "FOR_EACH_%s(X)", kind);
  for (guint i = 0; i < count; i++)
    {
      g_string_append_printf (text, " \\\n  X (%s, ", (char *) macros->pdata[i]);
      ls_c_text_append_string (text, get_name (self, of_pages, i));
      g_string_append_c (text, ')');
    }
  g_string_append_c (text, '\n');
}

static void
declare_sizes (const LsCHost *self, GString *text)
{
  const LsCTemplate *template = self->template;
  const struct
  {
    const char *name;
    guint most;
  } types[] = { { "slot", ls_c_slots_count (self->slots) },
                { "step", self->most_steps },
                { "ms", self->most_ms } };

  g_string_append (text, "\n/* The most bytes that a command has. */\n");
  ls_c_template_define (template, text, "MAX_OUTPUT %u\n", self->most_output);
  g_string_append (text, "\n/* For the private fields. */\n");
  ls_c_template_define (template, text, "N_CONTACTS %u\n", self->n_contacts);
  if (self->n_notes > 0)
    ls_c_template_define (template, text, "N_NOTES %uu\n", self->n_notes);
  for (guint i = 0; i < G_N_ELEMENTS (types); i++)
    g_string_append_printf (text, "typedef %s %s_%s;\n", ls_c_text_get_type (types[i].most),
                            template->prefix, types[i].name);
}

static void
write_files (LsCHost *self, const char *stem, GString *header, GString *source)
{
  GString *declarations = ls_c_template_get_piece (self->template, "declarations");

  ls_c_template_define (self->template, declarations, "N_SWITCHES %u\n", self->n_switches);
  declare_names (self, TRUE, declarations);
  declare_names (self, FALSE, declarations);
  ls_c_host_write_tables (self);
  declare_sizes (self, declarations);
  g_string_printf (ls_c_template_get_piece (self->template, "include"), "#include \"%s.h\"\n",
                   stem);

  ls_c_template_expand (self->template, "host.h.in", header);
  ls_c_template_expand (self->template, "host-pages.c.in", source);
  ls_c_template_expand (self->template, "host-commands.c.in", source);
  ls_c_template_expand (self->template, "host-reports.c.in", source);
}

gboolean
ls_c_host_write (LsMemory *memory, const char *title, const char *stem, GString *header,
                 GString *source, GPtrArray *warnings, GError **error)
{
  const LsProgram *program = ls_memory_get_program (memory);
  const char *controller = ls_memory_get_controller (memory)->name;
  g_auto (LsCHost) self = {
    memory,
    program,
    ls_program_get_switches (program),
    ls_program_count_pages (program),
    ls_program_count_screens (program),
    .dialect = ls_dialect_new (memory),
    .template = ls_c_template_new (stem),
    .page_macros = g_ptr_array_new_with_free_func (g_free),
    .screen_macros = g_ptr_array_new_with_free_func (g_free),
  };
  gboolean follows =
      !ls_memory_is_hosted (memory) && self.dialect != NULL && !self.dialect->shows_only_legends;

  if (self.n_pages == 0)
    return ls_error_set (error, LS_ERROR_INPUT, _ ("The project has no pages. Add one first."));
  self.slots = ls_c_slots_new (memory, follows);
  self.show = self.dialect != NULL ? ls_c_show_new (memory, self.slots) : NULL;
  if (self.show == NULL)
    return ls_error_set (error, LS_ERROR_INPUT,
                         _ ("There is no such code for the %s. Export a C header instead."),
                         controller);

  decide_for_pages (&self, follows);
  decide_for_controller (&self, follows);
  if (!decide_repeats (&self, error) || !check_reports (&self, warnings, error))
    return FALSE;

  ls_c_template_introduce (self.template, title, controller);
  write_files (&self, stem, header, source);
  if (self.largest_table > AVR_LARGEST_OBJECT || self.table_size > AVR_NEAR_FLASH)
    ls_findings_warn (warnings,
                      _ ("The code’s tables take %u KiB, which is too much for an AVR. Use another "
                         "processor, or a smaller project."),
                      (guint) (self.table_size / 1024));
  return TRUE;
}
