#include "formats/import/ls-legends.h"

#include <glib/gi18n.h>

#include "base/ls-error.h"
#include "formats/import/ls-folder.h"
#include "formats/ls-limits.h"
#include "formats/picture/ls-pacing.h"

/* So many pictures of a sequence, evenly spread, choose its background and threshold. */
#define N_SURVEYED 4
/* Addresses that a controller may keep for itself, or need for a blank. */
#define SPARE_ADDRESSES 4
/* Compiling a frame and saving it take so many times the memory of its legend, and this much more.
 */
#define LATER_COPIES 3
#define LATER_SIZE 1024

/* A legend whose frames each have a time, until all that share the addresses are known. */
typedef struct
{
  LsLegend *legend;
  GArray *delays;
} Timed;

typedef struct
{
  const LsController *controller;
  const LsLegendOptions *options;
  GPtrArray *legends;
  GPtrArray *warnings;
  GCancellable *cancellable;
  GArray *timed; /* of Timed */
  guint n_frames;
  const LsDisplay *display; /* of the page that is being read */
} Reading;

/* For the next page, which begins with @picture. Unless its size says otherwise, the first pages
 * are taken to be for the first switches. */
static void
choose_display (Reading *reading, GdkPixbuf *picture)
{
  const LsController *controller = reading->controller;
  const LsDisplay *sizes[] = { ls_controller_get_main_display (controller),
                               ls_controller_get_other_display (controller) };
  guint index = reading->legends->len;

  reading->display = reading->options->display;
  if (reading->display != NULL
      && (index == 0 || ls_fit_has_legend_size (picture, reading->display)))
    return;
  if (reading->display == NULL)
    reading->display =
        ls_controller_get_display (controller, index < controller->max_switches ? index : 0);
  for (guint i = 0; sizes[1] != NULL && i < G_N_ELEMENTS (sizes); i++)
    if (ls_fit_has_legend_size (picture, sizes[i]))
      reading->display = sizes[i];
}

static void
free_source (gpointer data)
{
  LsSource *source = data;

  g_free (source->name);
  g_free (source->path);
  g_clear_pointer (&source->picture, ls_picture_unref);
  g_clear_pointer (&source->folder, ls_directory_unref);
  g_free (source);
}

static void
add_source (GPtrArray *sources, LsSource source)
{
  g_ptr_array_add (sources, g_memdup2 (&source, sizeof source));
}

GPtrArray *
ls_legends_new_sources (GPtrArray *paths, LsDirectory *folder)
{
  GPtrArray *sources = g_ptr_array_new_with_free_func (free_source);

  for (guint i = 0; paths != NULL && i < paths->len; i++)
    add_source (sources,
                (LsSource){ ls_folder_dup_stem (paths->pdata[i]), g_strdup (paths->pdata[i]), NULL,
                            folder != NULL ? ls_directory_ref (folder) : NULL });
  return sources;
}

void
ls_legends_add_source (GPtrArray *sources, const char *name, LsPicture *picture)
{
  add_source (sources, (LsSource){ g_strdup (name), NULL, ls_picture_ref (picture) });
}

static void
free_legend (gpointer data)
{
  LsLegend *legend = data;

  g_free (legend->name);
  g_free (legend->file);
  g_ptr_array_unref (legend->frames);
  g_free (legend);
}

void
ls_legends_apply (const LsLegend *self, LsPage *page)
{
  /* The old pace belonged to the old frames, unless it is a time-out. */
  if (self->frame_ms != 0 || ls_page_get_action (page, LS_TRIGGER_TIMER) == NULL)
    ls_page_set_frame_ms (page, self->frame_ms);
  ls_page_set_drawing (page, self->frames);
}

/* @name less its last number, or NULL where it has none. */
static char *
dup_sequence_key (const char *name)
{
  const char *end = name + strlen (name), *start;

  while (end > name && !g_ascii_isdigit (end[-1]))
    end--;
  for (start = end; start > name && g_ascii_isdigit (start[-1]);)
    start--;
  return start == end ? NULL : g_strdup_printf ("%.*s/%s", (int) (start - name), name, end);
}

/* "walk" from "walk_01", "walk (2)" or "3 walk". */
static char *
dup_sequence_name (const char *first)
{
  g_autofree char *key = dup_sequence_key (first);
  g_autofree char *name = NULL;
  char *gap = key != NULL ? strchr (key, '/') : NULL;
  const char *after;

  if (gap == NULL)
    return g_strdup (first);
  after = gap + 1 + strspn (gap + 1, " _-.)]");
  while (gap > key && strchr (" _-.([#", gap[-1]) != NULL)
    gap--;
  *gap = '\0';
  name = g_strstrip (g_strconcat (key, " ", after, NULL));
  return g_strdup (name[0] != '\0' ? name : first);
}

/* Arrays of borrowed sources, in the order of each one's first. */
static GPtrArray *
group_sources (GPtrArray *sources, LsJoining joining)
{
  GPtrArray *groups = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);
  g_autoptr (GHashTable) by_key = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < sources->len; i++)
    {
      LsSource *source = sources->pdata[i];
      g_autofree char *key = joining == LS_JOIN_NUMBERED ? dup_sequence_key (source->name)
                             : joining == LS_JOIN_ALL    ? g_strdup ("")
                                                         : NULL;
      GPtrArray *group = key != NULL ? g_hash_table_lookup (by_key, key) : NULL;

      if (group == NULL)
        {
          group = g_ptr_array_new ();
          g_ptr_array_add (groups, group);
          if (key != NULL)
            g_hash_table_insert (by_key, g_steal_pointer (&key), group);
        }
      g_ptr_array_add (group, source);
    }
  return groups;
}

gboolean
ls_legends_are_sequence (GPtrArray *sources)
{
  g_autoptr (GPtrArray) groups = group_sources (sources, LS_JOIN_NUMBERED);

  return sources->len > 1 && groups->len == 1;
}

static char *
dup_file_name (const LsSource *source)
{
  return source->path != NULL ? g_filename_display_basename (source->path)
                              : g_strdup (source->name);
}

static LsPicture *
load_source (Reading *reading, const LsSource *source, GError **error)
{
  const LsLegendOptions *options = reading->options;
  g_autoptr (LsPicture) picture = NULL;
  g_autofree char *file = dup_file_name (source);
  LsPicture *tiles;

  if (g_cancellable_set_error_if_cancelled (reading->cancellable, error))
    return NULL;
  picture = source->picture != NULL ? ls_picture_ref (source->picture)
                                    : ls_folder_load_picture (source->folder, source->path, error);
  if (picture == NULL || options->columns == 0)
    return g_steal_pointer (&picture);

  tiles = ls_picture_slice (picture, options->columns, options->rows, error);
  if (tiles == NULL)
    g_prefix_error (error, "%s: ", file);
  return tiles;
}

static gsize
get_legend_size (const LsController *controller)
{
  const LsDisplay *display = ls_controller_get_main_display (controller);

  return (gsize) display->width * display->height * (display->pixels == LS_PIXELS_MONO ? 1 : 3);
}

/* Before the frames of @picture are fitted. */
static gboolean
admit_frames (Reading *reading, const LsSource *source, LsPicture *picture, GError **error)
{
  g_autofree char *file = dup_file_name (source);

  for (guint i = 0; i < picture->omissions->len; i++)
    ls_findings_warn (reading->warnings, "%s: %s", file, (char *) picture->omissions->pdata[i]);

  reading->n_frames += picture->frames->len;
  if (reading->n_frames > LS_IMPORT_MAX_FRAMES)
    return ls_error_set (error, LS_ERROR_LIMIT,
                         _ ("The pictures give more than the limit of %d frames. Import fewer."),
                         LS_IMPORT_MAX_FRAMES);
  if (ls_picture_check_memory (picture->frames->len, get_legend_size (reading->controller), error))
    return TRUE;
  g_prefix_error (error, "%s: ", file);
  return FALSE;
}

/* Returns whether it warned. */
static gboolean
warn_of_size (Reading *reading, const LsSource *source, LsPicture *picture)
{
  GdkPixbuf *first = picture->frames->pdata[0];
  g_autofree char *file = dup_file_name (source);

  if (picture->scalable || reading->options->previewed || reading->options->fit.crop.width > 0
      || ls_fit_has_legend_size (first, reading->display))
    return FALSE;
  ls_findings_warn (reading->warnings, _ ("%s is %d×%d pixels, and was fitted to %d×%d."), file,
                    gdk_pixbuf_get_width (first), gdk_pixbuf_get_height (first),
                    reading->display->visible.width, reading->display->visible.height);
  return TRUE;
}

/* Takes over @name and @frames. */
static LsLegend *
add_legend (Reading *reading, const LsSource *source, char *name, GPtrArray *frames)
{
  LsLegend *legend = g_new0 (LsLegend, 1);

  legend->name = name;
  legend->file = source->path != NULL ? dup_file_name (source) : NULL;
  legend->frames = frames;
  g_ptr_array_add (reading->legends, legend);

  if (frames->len > 1 && reading->options->still)
    {
      g_ptr_array_set_size (frames, 1);
      ls_findings_warn (reading->warnings,
                        _ ("“%s” is an animation, which cannot be played here. "
                           "Only its first frame is kept."),
                        name);
    }
  if (frames->len > 1)
    legend->frame_ms =
        reading->options->frame_ms != 0 ? reading->options->frame_ms : LS_SEQUENCE_FRAME_MS;
  return legend;
}

static void
clear_timed (gpointer data)
{
  g_array_unref (((Timed *) data)->delays);
}

static void
add_timed (Reading *reading, LsLegend *legend, GArray *delays)
{
  Timed timed = { legend, g_array_copy (delays) };

  for (guint i = 0; reading->options->frame_ms != 0 && i < delays->len; i++)
    g_array_index (timed.delays, guint, i) = reading->options->frame_ms;
  g_array_append_val (reading->timed, timed);
}

static int
compare_timed (const void *a, const void *b)
{
  return (int) ((const Timed *) a)->delays->len - (int) ((const Timed *) b)->delays->len;
}

/* Shares the free addresses out, the shortest animation first. Returns the frames of all pages. */
static guint
pace_animations (Reading *reading)
{
  guint n_frames = 0;

  for (guint i = 0; i < reading->legends->len; i++)
    n_frames += ((LsLegend *) reading->legends->pdata[i])->frames->len;
  for (guint i = 0; i < reading->timed->len; i++)
    n_frames -= g_array_index (reading->timed, Timed, i).delays->len;

  g_array_sort (reading->timed, compare_timed);
  for (guint i = 0; i < reading->timed->len; i++)
    {
      const Timed *timed = &g_array_index (reading->timed, Timed, i);
      LsLegend *legend = timed->legend;
      gint64 n_free = (gint64) reading->controller->max_address - SPARE_ADDRESSES - n_frames;
      /* Where the stills alone are too many, thinning out would not help. */
      guint room = n_free > 0 ? n_free / (reading->timed->len - i) : legend->frames->len;
      LsPacing pacing =
          ls_pacing_choose (legend->frames, timed->delays, reading->controller,
                            reading->options->hosted, room, legend->name, reading->warnings);

      g_ptr_array_unref (legend->frames);
      legend->frames = pacing.frames;
      legend->frame_ms = pacing.frame_ms;
      n_frames += pacing.frames->len;
    }
  return n_frames;
}

static gboolean
read_tiles_apart (Reading *reading, const LsSource *source, GError **error)
{
  g_autoptr (LsPicture) tiles = load_source (reading, source, error);

  if (tiles == NULL || !admit_frames (reading, source, tiles, error))
    return FALSE;

  choose_display (reading, tiles->frames->pdata[0]);
  warn_of_size (reading, source, tiles);
  for (guint i = 0; i < tiles->frames->len; i++)
    {
      GPtrArray *frames = ls_image_array_new ();

      g_ptr_array_add (frames, ls_fit_pixbuf (tiles->frames->pdata[i], reading->display,
                                              &reading->options->fit));
      add_legend (reading, source, g_strdup_printf ("%s %u", source->name, i + 1), frames);
    }
  return TRUE;
}

static gboolean
settle_sequence (Reading *reading, GPtrArray *group, LsFitOptions *fit, GError **error)
{
  g_autoptr (GPtrArray) samples = g_ptr_array_new_with_free_func (g_object_unref);
  guint count = MIN (group->len, N_SURVEYED);

  for (guint i = 0; i < count; i++)
    {
      g_autoptr (LsPicture) picture =
          load_source (reading, group->pdata[i * group->len / count], error);

      if (picture == NULL)
        return FALSE;
      g_ptr_array_add (samples, g_object_ref (picture->frames->pdata[0]));
    }
  choose_display (reading, samples->pdata[0]);
  *fit = ls_fit_settle (samples, reading->display, fit);
  return TRUE;
}

static gboolean
read_group (Reading *reading, GPtrArray *group, GError **error)
{
  const LsSource *first = group->pdata[0];
  g_autoptr (GPtrArray) frames = ls_image_array_new ();
  LsFitOptions fit = reading->options->fit;
  g_autoptr (GArray) delays = NULL;
  gboolean warned = FALSE;
  LsLegend *legend;

  if (group->len > 1 && !settle_sequence (reading, group, &fit, error))
    return FALSE;

  for (guint i = 0; i < group->len; i++)
    {
      g_autoptr (LsPicture) picture = load_source (reading, group->pdata[i], error);
      g_autofree char *file = dup_file_name (group->pdata[i]);

      if (picture == NULL || !admit_frames (reading, group->pdata[i], picture, error))
        return FALSE;
      if (group->len == 1)
        choose_display (reading, picture->frames->pdata[0]);
      warned = warned || warn_of_size (reading, group->pdata[i], picture);
      if (picture->delays->len > 1 && group->len == 1)
        delays = g_array_ref (picture->delays);
      else if (picture->delays->len > 1 && reading->options->frame_ms == 0)
        ls_findings_warn_of (reading->warnings,
                             _ ("Animations in a sequence lose their own timing"), file);
      g_ptr_array_extend_and_steal (frames,
                                    ls_fit_frames (picture->frames, reading->display, &fit));
    }

  legend = add_legend (reading, first,
                       group->len > 1 ? dup_sequence_name (first->name) : g_strdup (first->name),
                       g_steal_pointer (&frames));
  if (delays != NULL && legend->frames->len > 1)
    add_timed (reading, legend, delays);
  return TRUE;
}

GPtrArray *
ls_legends_read (GPtrArray *sources, const LsController *controller, const LsLegendOptions *options,
                 GPtrArray *warnings, GCancellable *cancellable, GError **error)
{
  g_autoptr (GPtrArray) legends = g_ptr_array_new_with_free_func (free_legend);
  g_autoptr (GPtrArray) unheard = ls_findings_new ();
  g_autoptr (GPtrArray) groups = group_sources (sources, options->joining);
  g_autoptr (GArray) timed = g_array_new (FALSE, FALSE, sizeof (Timed));
  Reading reading = { controller,  options, legends, warnings != NULL ? warnings : unheard,
                      cancellable, timed };
  gboolean tiles_apart = options->columns > 0 && options->joining == LS_JOIN_NONE;

  g_array_set_clear_func (timed, clear_timed);
  for (guint i = 0; i < groups->len; i++)
    if (tiles_apart ? !read_tiles_apart (&reading, sources->pdata[i], error)
                    : !read_group (&reading, groups->pdata[i], error))
      return NULL;
  if (!ls_picture_check_memory (pace_animations (&reading),
                                LATER_COPIES * get_legend_size (controller) + LATER_SIZE, error))
    return NULL;
  return g_steal_pointer (&legends);
}
