#include "transfer/probe/ls-probe-report.h"

#include <glib/gi18n.h>

#include "controllers/ls-controllers.h"
#include "protocol/probe/ls-probe.h"

LsProbeReport *
ls_probe_report_new (void)
{
  LsProbeReport *self = g_new0 (LsProbeReport, 1);

  self->events = g_string_new (NULL);
  return self;
}

void
ls_probe_report_free (LsProbeReport *self)
{
  g_clear_pointer (&self->verdicts, g_array_unref);
  g_clear_pointer (&self->sightings, g_array_unref);
  g_clear_pointer (&self->exchanges, g_ptr_array_unref);
  g_string_free (self->events, TRUE);
  g_free (self->backup_path);
  g_free (self);
}

static const char *
get_id (const LsController *controller, const char *none)
{
  return controller != NULL ? controller->id : none;
}

GBytes *
ls_probe_report_serialize (const LsProbeReport *self)
{
  static const char *const endings[] = {
    [LS_PROBE_FINISHED] = "finished",
    [LS_PROBE_DECLINED] = "declined",
    [LS_PROBE_CANCELLED] = "cancelled",
    [LS_PROBE_FAILED] = "failed",
  };
  GString *text = g_string_new ("legendsmith-probe 1\n");

  if (g_str_equal (self->source, "emulator"))
    g_string_append (text, "# This comes from an emulator, and says nothing of a real board.\n");
  else if (g_str_equal (self->source, "pseudo-terminal"))
    g_string_append (text, "# This comes from a pseudo-terminal, so probably from an emulator.\n");
  else if (g_str_equal (self->source, "network"))
    g_string_append (text, "# This comes over TCP, from a board or an emulator, with its delay.\n");
  g_string_append_printf (text, "source %s\nwanted %s\nfirst-baud %u\ncontroller %s\n",
                          self->source, get_id (self->wanted, "any"), self->first_baud,
                          get_id (self->found.controller, "unknown"));
  if (self->found.version[0] != '\0')
    g_string_append_printf (text, "firmware %s\n", self->found.version);
  g_string_append_printf (text, "ending %s\n\n", endings[self->ending]);

  for (guint i = 0; self->verdicts != NULL && i < self->verdicts->len; i++)
    {
      const LsProbeVerdict *verdict = &g_array_index (self->verdicts, LsProbeVerdict, i);

      g_string_append_printf (text, "# %s\n", verdict->variant->summary);
      if (verdict->kind == LS_VERDICT_SETTLED)
        g_string_append_printf (text, "settled %s %d\n", verdict->variant->name, verdict->value);
      else
        g_string_append_printf (text, "open %s %s\n", verdict->variant->name,
                                ls_probe_verdict_get_word (verdict->kind));
    }
  for (guint i = 0; self->sightings != NULL && i < self->sightings->len; i++)
    g_string_append_printf (text, "seen %s %s\n",
                            g_array_index (self->sightings, LsProbeSighting, i).setting,
                            g_array_index (self->sightings, LsProbeSighting, i).choice);

  g_string_append (text, "\n# Seconds, then > for bytes sent and < for bytes received.\n");
  g_string_append (text, self->events->str);
  return g_string_free_to_bytes (text);
}

char *
ls_probe_report_summarize (const LsProbeReport *self)
{
  guint n_settled = 0;

  if (self->verdicts == NULL)
    return g_strdup (_ ("No controller was recognised"));
  for (guint i = 0; i < self->verdicts->len; i++)
    n_settled += g_array_index (self->verdicts, LsProbeVerdict, i).kind == LS_VERDICT_SETTLED;
  return g_strdup_printf (
      ngettext ("%u of %u assumptions is settled", "%u of %u assumptions are settled", n_settled),
      n_settled, self->verdicts->len);
}

char *
ls_probe_report_describe_contents (const LsProbeReport *self)
{
  if (self->contents == LS_CONTENTS_UNTOUCHED)
    return g_strdup (_ ("The controller holds what it held before."));

  const char *loss = _ (ls_controllers_get_probe (self->found.controller)->loss);
  if (self->contents == LS_CONTENTS_OVERWRITTEN)
    /* Translators: %s is whole sentences on what the test overwrites. */
    return g_strdup_printf (_ ("%s Download your project again."), loss);

  g_autofree char *name = g_filename_display_name (self->backup_path);
  if (self->contents == LS_CONTENTS_NOT_PUT_BACK)
    return g_strdup_printf (_ ("The controller’s contents could not be put back. Download your "
                               "project again, or else the backup, %s."),
                            name);
  /* Translators: the last %s is whole sentences on what cannot be put back. */
  return g_strdup_printf (_ ("The backup has been put back, and is kept as %s. %s"), name, loss);
}

static const LsConsequence *
find_consequence (const LsProbeReport *self, const LsProbeVerdict *verdict)
{
  for (const LsConsequence *at = ls_controllers_get_probe (self->found.controller)->consequences;
       at->variant != NULL; at++)
    if (verdict->kind == LS_VERDICT_SETTLED && g_str_equal (at->variant, verdict->variant->name)
        && at->value == verdict->value)
      return at;
  return NULL;
}

gboolean
ls_probe_report_is_trouble (const LsProbeReport *self, const LsProbeVerdict *verdict)
{
  const LsConsequence *consequence = find_consequence (self, verdict);

  return consequence != NULL && consequence->setting == NULL;
}

static void
add_offer (GArray *offers, LsOffer offer, LsProject *project)
{
  if (offer.value
      != (project != NULL ? ls_project_get_setting (project, offer.spec->key)
                          : offer.spec->fallback))
    g_array_append_val (offers, offer);
}

GArray *
ls_probe_report_list_offers (const LsProbeReport *self, LsProject *project)
{
  GArray *offers = g_array_new (FALSE, FALSE, sizeof (LsOffer));

  if (self->verdicts == NULL
      || (project != NULL && ls_project_get_controller (project) != self->found.controller))
    return offers;

  for (guint i = 0; i < self->verdicts->len; i++)
    {
      const LsConsequence *at =
          find_consequence (self, &g_array_index (self->verdicts, LsProbeVerdict, i));

      if (at == NULL || at->setting == NULL
          || (project != NULL && at->matters != NULL && !at->matters (project)))
        continue;

      LsOffer offer = { ls_controller_find_setting (self->found.controller, at->setting),
                        at->value };
      add_offer (offers, offer, project);
    }
  for (guint i = 0; self->sightings != NULL && i < self->sightings->len; i++)
    {
      LsProbeSighting seen = g_array_index (self->sightings, LsProbeSighting, i);
      const LsSettingSpec *spec = ls_controller_find_setting (self->found.controller, seen.setting);

      for (guint n = 0; spec != NULL && spec->choices[n].id != NULL; n++)
        if (g_str_equal (spec->choices[n].id, seen.choice))
          add_offer (offers, (LsOffer){ spec, spec->choices[n].value, &spec->choices[n] }, project);
    }
  return offers;
}

char *
ls_probe_report_describe_offer (const LsOffer *offer)
{
  if (offer->choice != NULL)
    return g_strdup_printf (_ ("Set “%s” to “%s”"), _ (offer->spec->label),
                            _ (offer->choice->label));
  return g_strdup_printf (offer->value ? _ ("Turn on “%s”") : _ ("Turn off “%s”"),
                          _ (offer->spec->label));
}

void
ls_probe_report_apply_offers (GArray *offers, LsProject *project)
{
  ls_history_begin (ls_project_get_history (project), _ ("Apply the Test’s Settings"));
  for (guint i = 0; i < offers->len; i++)
    ls_project_put_setting (project, g_array_index (offers, LsOffer, i).spec->key,
                            g_array_index (offers, LsOffer, i).value);
  ls_history_end (ls_project_get_history (project));
}
