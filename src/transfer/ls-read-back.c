#include "transfer/ls-read-back.h"

#include <glib/gi18n.h>

#include "device/ls-decompile.h"
#include "protocol/ls-stream.h"

/* Up to this many addresses, reading them all is quick enough to be the default. */
#define FEW_ADDRESSES 255

static const LsRegion regions[] = { LS_REGION_ATTRIBUTES, LS_REGION_IMAGES,
                                    LS_REGION_OTHER_IMAGES };

typedef struct
{
  LsSession *session;
  const LsController *controller;
  const LsReadOptions *options;
  LsMemory *memory;
} Reader;

LsReadOptions
ls_read_back_init_options (const LsController *controller)
{
  return (LsReadOptions){
    .follow = controller->max_address > FEW_ADDRESSES,
    .first = 1,
    .last = MIN (controller->max_address, FEW_ADDRESSES),
  };
}

gboolean
ls_read_back_set_range (LsReadOptions *self, const LsController *controller, const char *range,
                        GError **error)
{
  g_auto (GStrv) ends = g_strsplit (range, "-", 2);
  guint64 first, last;

  if (g_strv_length (ends) != 2
      || !g_ascii_string_to_unsigned (g_strstrip (ends[0]), 16, 1, controller->max_address, &first,
                                      NULL)
      || !g_ascii_string_to_unsigned (g_strstrip (ends[1]), 16, first, controller->max_address,
                                      &last, NULL))
    return ls_error_set (error, LS_ERROR_USAGE,
                         _ ("A range is two hex addresses from 1 to %X, such as 1-3F."),
                         controller->max_address);

  self->follow = FALSE;
  self->first = first;
  self->last = last;
  return TRUE;
}

gboolean
ls_read_back_is_possible (const LsController *controller, GError **error)
{
  return (controller->can & LS_CAN_READ_BACK) != 0
         || ls_error_set (error, LS_ERROR_USAGE,
                          _ ("The %s has no command that reads its memory back."),
                          controller->name);
}

static gboolean
is_filled (GBytes *chunk, guint8 byte)
{
  gsize length = 0;
  const guint8 *data = chunk != NULL ? g_bytes_get_data (chunk, &length) : NULL;

  for (gsize i = 0; i < length; i++)
    if (data[i] != byte)
      return FALSE;
  return TRUE;
}

static gboolean
is_blank (GBytes *chunk)
{
  return is_filled (chunk, 0);
}

static guint
count_regions (Reader *self)
{
  return G_N_ELEMENTS (regions) - (ls_controller_get_other_display (self->controller) == NULL);
}

static void
expect_reads (Reader *self, gint64 cost)
{
  ls_session_expect (self->session, LS_STAGE_READING, cost * (self->options->skip_verify ? 1 : 2));
}

static gboolean
read_chunk (Reader *self, LsRegion region, LsAddress address, GError **error)
{
  g_autoptr (GBytes) first = NULL;
  g_autoptr (GBytes) chunk = NULL;

  if (!ls_reading_get_chunk (self->session, region, address, &first, error))
    return FALSE;

  /* Noise does not make a whole legend blank. */
  if (self->options->skip_verify
      || (region != LS_REGION_ATTRIBUTES && is_filled (first, self->controller->driver->erased)))
    chunk = g_steal_pointer (&first);
  else if (!ls_reading_get_chunk_surely (self->session, region, address, first, &chunk, error))
    return FALSE;
  ls_memory_put (self->memory, region, address, chunk);
  return TRUE;
}

static void
remove_mark (Reader *self)
{
  if (self->controller->driver->remove_mark != NULL)
    self->controller->driver->remove_mark (self->memory);
}

/* A driver that chooses its legends gets them once all the attributes are known. */
static gboolean
read_address (Reader *self, LsAddress address, guint n_left, GError **error)
{
  gboolean chooses = self->controller->driver->choose_legends != NULL;
  guint n_regions = chooses ? 1 : count_regions (self);
  gint64 cost = 0;

  for (guint i = 0; i < n_regions; i++)
    cost += ls_reading_estimate (self->session, regions[i], address);
  if (chooses)
    ls_session_expect (self->session, LS_STAGE_READING, -1);
  else
    expect_reads (self, cost * n_left);

  for (guint i = 0; i < n_regions; i++)
    if (!read_chunk (self, regions[i], address, error))
      return FALSE;
  if (address == self->controller->max_address && !chooses)
    remove_mark (self);
  return TRUE;
}

static gboolean
read_chosen_legends (Reader *self, LsAddress first, LsAddress last, GError **error)
{
  const LsDriver *driver = self->controller->driver;
  gsize stride = self->controller->max_address + 1;
  g_autofree LsLegendNeed *needs = NULL;
  gint64 cost = 0;

  if (driver->choose_legends == NULL)
    return TRUE;
  needs = g_new0 (LsLegendNeed, G_N_ELEMENTS (regions) * stride);
  for (guint i = 1; i < count_regions (self); i++)
    {
      driver->choose_legends (self->memory, regions[i], needs + i * stride);
      for (LsAddress address = first; address <= last; address++)
        if (needs[i * stride + address] != LS_LEGEND_UNUSED)
          cost += ls_reading_estimate (self->session, regions[i], address);
    }

  expect_reads (self, cost);
  for (guint i = 1; i < count_regions (self); i++)
    for (LsAddress address = first; address <= last; address++)
      {
        LsLegendNeed need = needs[i * stride + address];

        if (need != LS_LEGEND_UNUSED && !read_chunk (self, regions[i], address, error))
          return FALSE;
        if (need == LS_LEGEND_IF_WRITTEN
            && is_filled (ls_memory_get (self->memory, regions[i], address), driver->erased))
          ls_memory_put (self->memory, regions[i], address, NULL);
      }
  remove_mark (self);
  return TRUE;
}

/* Appends to @queue the targets of @address that are not yet @seen. */
static void
add_targets (Reader *self, LsAddress address, GHashTable *seen, GArray *queue)
{
  g_autoptr (GArray) targets = g_array_new (FALSE, FALSE, sizeof (LsAddress));

  self->controller->driver->list_targets (self->memory, address, targets);
  for (guint i = 0; i < targets->len; i++)
    {
      LsAddress target = g_array_index (targets, LsAddress, i);

      if (target != LS_ADDRESS_NONE && g_hash_table_add (seen, GUINT_TO_POINTER (target)))
        g_array_append_val (queue, target);
    }
}

static gboolean
follow (Reader *self, GError **error)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) queue = g_array_new (FALSE, FALSE, sizeof (LsAddress));

  add_targets (self, LS_ADDRESS_NONE, seen, queue);
  for (guint i = 0; i < queue->len; i++)
    {
      LsAddress address = g_array_index (queue, LsAddress, i);

      if (!read_address (self, address, queue->len - i, error))
        return FALSE;
      add_targets (self, address, seen, queue);
    }
  return read_chosen_legends (self, 1, self->controller->max_address, error);
}

static gboolean
holds_nothing (LsMemory *memory, LsAddress address)
{
  return is_blank (ls_memory_get (memory, LS_REGION_IMAGES, address))
         && is_blank (ls_memory_get (memory, LS_REGION_OTHER_IMAGES, address))
         && is_blank (ls_memory_get (memory, LS_REGION_ATTRIBUTES, address));
}

/* Drops the addresses that hold nothing and that nothing leads to, and counts the targets that lie
 * outside the range. */
static guint
prune (Reader *self)
{
  g_autoptr (GHashTable) wanted = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) targets = g_array_new (FALSE, FALSE, sizeof (LsAddress));
  guint n_outside = 0;

  add_targets (self, LS_ADDRESS_NONE, wanted, targets);
  for (LsAddress address = self->options->first; address <= self->options->last; address++)
    if (!holds_nothing (self->memory, address))
      add_targets (self, address, wanted, targets);

  for (LsAddress address = self->options->first; address <= self->options->last; address++)
    if (holds_nothing (self->memory, address)
        && !g_hash_table_contains (wanted, GUINT_TO_POINTER (address)))
      for (guint i = 0; i < G_N_ELEMENTS (regions); i++)
        ls_memory_put (self->memory, regions[i], address, NULL);

  for (guint i = 0; i < targets->len; i++)
    n_outside += g_array_index (targets, LsAddress, i) < self->options->first
                 || g_array_index (targets, LsAddress, i) > self->options->last;
  return n_outside;
}

static gboolean
read_range (Reader *self, GPtrArray *findings, GError **error)
{
  for (LsAddress address = self->options->first; address <= self->options->last; address++)
    if (!read_address (self, address, self->options->last - address + 1, error))
      return FALSE;
  if (!read_chosen_legends (self, self->options->first, self->options->last, error))
    return FALSE;

  guint n_outside = prune (self);
  if (n_outside > 0)
    ls_findings_add (findings, LS_SEVERITY_WARNING, LS_FINDING_UNSUPPORTED, NULL,
                     ngettext ("%u address outside the range is in use. It comes back as a blank "
                               "page, which a download would write over it.",
                               "%u addresses outside the range are in use. They come back as blank "
                               "pages, which a download would write over them.",
                               n_outside),
                     n_outside);
  return TRUE;
}

static gboolean
read_memory (Reader *self, GPtrArray *findings, GError **error)
{
  const LsDriver *driver = self->controller->driver;

  if (!ls_reading_hold (self->session, TRUE, error))
    return FALSE;

  self->memory =
      ls_memory_new (self->controller, ls_session_get_status (self->session)->n_switches);
  if (!driver->read_setup (self->session, self->memory, error)
      || !(self->options->follow ? follow (self, error) : read_range (self, findings, error)))
    return FALSE;

  if (driver->unreadable != NULL)
    ls_findings_add (findings, LS_SEVERITY_NOTE, LS_FINDING_UNSUPPORTED, NULL, "%s",
                     _ (driver->unreadable));
  if (self->options->follow)
    ls_findings_add (
        findings, LS_SEVERITY_NOTE, LS_FINDING_UNREACHABLE, NULL, "%s",
        _ ("Only what the start screen leads to was read. For pages that only the host "
           "shows, read a range of addresses."));
  return TRUE;
}

/* Returns @done, unless that was all that went well. */
static gboolean
finish (LsSession *session, guint home_baud, gboolean done, GError **error)
{
  gboolean baud_touched = ls_link_get_baud (ls_session_get_link (session)) != home_baud;
  gboolean resumed = ls_reading_resume (session, home_baud, baud_touched, done ? error : NULL);

  ls_session_release (session);
  return done && resumed;
}

LsMemory *
ls_read_back (LsSession *session, const LsController *controller, const LsReadOptions *options,
              GPtrArray *findings, GError **error)
{
  Reader reader = { session, controller, options };

  ls_session_expect (session, LS_STAGE_FINDING, -1);
  if (!ls_read_back_is_possible (controller, error)
      || !ls_session_connect (session, controller, options->baud, NULL, error))
    return NULL;

  guint home_baud = ls_session_get_status (session)->baud;
  if (!finish (session, home_baud, read_memory (&reader, findings, error), error))
    g_clear_object (&reader.memory);
  return reader.memory;
}

static gboolean
is_all_stills (LsProject *project)
{
  LsList *pages = ls_project_get_pages (project);

  for (guint i = 0; i < ls_list_get_length (pages); i++)
    for (LsTrigger trigger = 0; trigger < LS_N_TRIGGERS; trigger++)
      if (ls_page_get_action (ls_list_get (pages, i), trigger) != NULL
          || ls_page_get_frames (ls_list_get (pages, i))->len > 1)
        return FALSE;
  return ls_list_get_length (pages) > 0;
}

LsProject *
ls_read_back_project (LsSession *session, const LsController *controller,
                      const LsReadOptions *options, GPtrArray *findings, GError **error)
{
  g_autoptr (LsMemory) memory = ls_read_back (session, controller, options, findings, error);
  LsProject *project = memory != NULL ? ls_decompile (memory, NULL, findings) : NULL;

  if (project != NULL && is_all_stills (project))
    ls_findings_add (findings, LS_SEVERITY_NOTE, LS_FINDING_LOSS, NULL, "%s",
                     _ ("No page has an action. If a hosted project was downloaded, its actions "
                        "and timers are in its file alone, and each frame reads as a page."));
  return project;
}

static void
difference_free (gpointer data)
{
  g_free (((LsDifference *) data)->page);
  g_free (data);
}

static void
add_difference (GPtrArray *differences, LsMemory *memory, LsRegion region, LsAddress address)
{
  const char *page = region != LS_REGION_SETUP ? ls_memory_get_page_name (memory, address) : NULL;
  /* The frames of a page are neighbours, unless it is hosted. */
  guint n_candidates = ls_memory_is_hosted (memory) ? differences->len : MIN (differences->len, 1);
  LsDifference *last = NULL;

  for (guint i = 1; last == NULL && i <= n_candidates; i++)
    {
      LsDifference *known = differences->pdata[differences->len - i];

      if (page != NULL ? g_strcmp0 (page, known->page) == 0 : address == known->address)
        last = known;
    }
  if (last == NULL)
    {
      last = g_new0 (LsDifference, 1);
      *last = (LsDifference){ g_strdup (page), address };
      g_ptr_array_add (differences, last);
    }
  last->legend |= region == LS_REGION_IMAGES || region == LS_REGION_OTHER_IMAGES;
  last->action |= region == LS_REGION_ATTRIBUTES;
}

/* With no @differences, only adds up the time. */
static gboolean
compare_chunks (LsSession *session, LsMemory *memory, gint64 *time, GPtrArray *differences,
                GError **error)
{
  static const LsRegion compared[] = { LS_REGION_SETUP, LS_REGION_IMAGES, LS_REGION_OTHER_IMAGES,
                                       LS_REGION_ATTRIBUTES };
  guint end = 0;

  for (guint i = 0; i < G_N_ELEMENTS (compared); i++)
    end = MAX (end, ls_memory_get_end (memory, compared[i]));

  for (guint index = 0; index < end; index++)
    for (guint i = 0; i < G_N_ELEMENTS (compared); i++)
      {
        GBytes *chunk = ls_memory_get (memory, compared[i], index);
        gint64 cost = chunk != NULL ? ls_reading_estimate (session, compared[i], index) : 0;
        gboolean holds;

        *time += cost;
        if (cost == 0 || differences == NULL)
          continue;
        if (!ls_reading_check_chunk (session, compared[i], index, chunk, &holds, error))
          return FALSE;
        if (!holds)
          add_difference (differences, memory, compared[i], index);
      }
  return TRUE;
}

GPtrArray *
ls_read_back_compare (LsSession *session, LsMemory *memory, guint baud, GError **error)
{
  const LsController *controller = ls_memory_get_controller (memory);
  g_autoptr (GPtrArray) differences = g_ptr_array_new_with_free_func (difference_free);
  gint64 time = 0;

  ls_session_expect (session, LS_STAGE_FINDING, -1);
  if (!ls_read_back_is_possible (controller, error) || !ls_memory_check_sound (memory, error)
      || !ls_session_connect (session, controller, baud, memory, error))
    return NULL;

  const LsStatus found = *ls_session_get_status (session);
  if (controller->driver->has_switch_count && found.n_switches != ls_memory_get_switches (memory))
    add_difference (differences, memory, LS_REGION_SETUP, LS_ADDRESS_NONE);

  compare_chunks (session, memory, &time, NULL, NULL);
  ls_session_expect (session, LS_STAGE_READING, time);

  gboolean done = ls_reading_hold (session, FALSE, error)
                  && compare_chunks (session, memory, &time, differences, error);
  return finish (session, found.baud, done, error) ? g_steal_pointer (&differences) : NULL;
}

const char *
ls_read_back_describe_match (LsMemory *memory)
{
  if (ls_memory_is_hosted (memory))
    return _ ("The controller holds every legend of the project. The actions and timers of a "
              "hosted project are in its file alone.");
  return _ ("The controller holds every legend and action of the project.");
}

char *
ls_read_back_dup_subject (const LsDifference *self)
{
  if (self->page != NULL)
    return g_strdup (self->page);
  if (self->address == LS_ADDRESS_NONE)
    return g_strdup (_ ("Set-up"));
  return g_strdup_printf (_ ("Blank at address %X"), self->address);
}

const char *
ls_read_back_describe_difference (const LsDifference *self)
{
  if (self->legend && self->action)
    return _ ("The legend and the action differ");
  if (self->legend)
    return _ ("The legend differs");
  return self->action ? _ ("The action differs") : _ ("The settings or the start screen differ");
}
