#include <glib/gi18n.h>

#include "base/ls-error.h"
#include "cli/ls-cli.h"
#include "formats/import/ls-folder.h"
#include "formats/import/ls-import.h"
#include "formats/import/ls-read-list.h"
#include "formats/import/ls-survey.h"
#include "formats/ls-limits.h"

typedef struct
{
  char *controller, *switches, *output, *attributes, *tab, *encoding, *start;
  char *fit, *crop, *background, *threshold, *dither, *sprites, *frame_ms;
  gboolean invert, square_pixels, sequences;
} Options;

static void
clear_options (Options *self)
{
  char *texts[] = { self->controller, self->switches, self->output,     self->attributes,
                    self->tab,        self->encoding, self->start,      self->fit,
                    self->crop,       self->dither,   self->background, self->threshold,
                    self->sprites,    self->frame_ms };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    g_free (texts[i]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Options, clear_options)

static gboolean
fail_value (const char *option, const char *value, const char *wanted, GError **error)
{
  return ls_error_set (error, LS_ERROR_USAGE, _ ("%s takes %s, not “%s”."), option, wanted, value);
}

/* An absent @value leaves @index as it is. */
static gboolean
parse_choice (const char *option, const char *value, const char *const *choices, guint *index,
              GError **error)
{
  g_autofree char *list = g_strjoinv (" | ", (char **) choices);

  for (guint i = 0; value != NULL && choices[i] != NULL; i++)
    if (g_ascii_strcasecmp (value, choices[i]) == 0)
      {
        *index = i;
        return TRUE;
      }
  return value == NULL || fail_value (option, value, list, error);
}

/* Returns how many numbers @text lists; 0 if any is bad, or there are more than @room. */
static guint
parse_numbers (const char *text, const char *separators, guint base, guint min, guint max,
               guint *numbers, guint room)
{
  g_auto (GStrv) parts = g_strsplit_set (text, separators, -1);
  guint count = 0;

  for (guint64 number; parts[count] != NULL; numbers[count++] = number)
    if (count == room
        || !g_ascii_string_to_unsigned (g_strstrip (parts[count]), base, min, max, &number, NULL))
      return 0;
  return count;
}

static gboolean
parse_fit (const Options *options, LsFitOptions *fit, GError **error)
{
  static const char *const modes[] = { "contain", "cover", "stretch", "center", NULL };
  static const char *const dithers[] = { "none", "ordered", "floyd-steinberg", NULL };
  guint mode = 0, dither = 0, threshold = LS_THRESHOLD_AUTO, crop[4] = { 0 };

  if (!parse_choice ("--fit", options->fit, modes, &mode, error)
      || !parse_choice ("--dither", options->dither, dithers, &dither, error))
    return FALSE;
  if (options->crop != NULL
      && (parse_numbers (options->crop, ",", 10, 0, LS_PICTURE_MAX_SIDE, crop, 4) != 4
          || crop[2] == 0 || crop[3] == 0))
    return fail_value ("--crop", options->crop, "X,Y,WIDTH,HEIGHT", error);
  if (options->threshold != NULL && !g_str_equal (options->threshold, "auto")
      && parse_numbers (options->threshold, ",", 10, 1, 255, &threshold, 1) != 1)
    return fail_value ("--threshold", options->threshold, "auto | 1-255", error);

  *fit = (LsFitOptions){
    .mode = mode,
    .crop = { crop[0], crop[1], crop[2], crop[3] },
    .has_background = options->background != NULL && !g_str_equal (options->background, "auto"),
    .stretch = options->square_pixels ? 1 : 0,
    .threshold = threshold,
    .dither = dither,
    .invert = options->invert,
  };
  return !fit->has_background || ls_read_list_parse_color (options->background, &fit->background)
         || fail_value ("--background", options->background, "auto | #rrggbb", error);
}

static gboolean
parse_frames (const Options *options, LsLegendOptions *legends, GError **error)
{
  guint grid[2] = { 0 };

  if (options->sprites != NULL
      && parse_numbers (options->sprites, "xX", 10, 1, LS_PICTURE_MAX_SIDE, grid, 2) != 2)
    return fail_value ("--sprites", options->sprites, "COLUMNSxROWS", error);
  if (options->frame_ms != NULL
      && parse_numbers (options->frame_ms, ",", 10, 1, LS_PAGE_MAX_FRAME_MS, &legends->frame_ms, 1)
             != 1)
    return fail_value ("--frame-ms", options->frame_ms,
                       "1-" G_STRINGIFY (LS_PAGE_MAX_FRAME_MS), error);

  legends->columns = grid[0];
  legends->rows = grid[1];
  legends->joining = options->sequences ? LS_JOIN_NUMBERED : LS_JOIN_NONE;
  return TRUE;
}

/* Only a kit's workbook, with the sizes of its pictures, can tell its controller for certain. */
static const LsController *
choose_controller (const Options *options, const char *source, GError **error)
{
  gboolean is_sheet = options->attributes == NULL && ls_book_has_ending (source)
                      && !g_file_test (source, G_FILE_TEST_IS_DIR);
  g_autoptr (LsSurvey) survey = NULL;
  g_autoptr (GString) ids = g_string_new (NULL);

  if (options->controller != NULL)
    return ls_cli_get_controller (options->controller, error);
  survey = ls_survey_new (is_sheet ? NULL : source, is_sheet ? source : options->attributes);
  if (survey->is_sure)
    {
      ls_cli_say (_ ("note: The files are for the %s."), survey->controller->name);
      return survey->controller;
    }
  for (guint i = 0; i < survey->suitable->len; i++)
    g_string_append_printf (ids, "%s%s", i > 0 ? ", " : "",
                            ((const LsController *) survey->suitable->pdata[i])->id);
  if (ids->len == 0)
    return ls_cli_get_controller (NULL, error);
  ls_error_set (
      error, LS_ERROR_USAGE,
      _ ("The files do not settle the controller. Name it with --controller. They suit: %s"),
      ids->str);
  return NULL;
}

static gboolean
make_request (const Options *options, LsImportRequest *request, GError **error)
{
  request->attributes = options->attributes;
  request->tab = options->tab;
  request->encoding = options->encoding;
  request->controller = choose_controller (options, request->source, error);

  return request->controller != NULL && ls_cli_require (options->output, "-o", error)
         && ls_cli_get_switches (request->controller, options->switches, &request->n_switches,
                                 error)
         && ls_cli_check_encoding (options->encoding, error)
         && parse_fit (options, &request->legends.fit, error)
         && parse_frames (options, &request->legends, error)
         && (options->start == NULL
             || parse_numbers (options->start, ",", 16, 1, request->controller->max_address,
                               request->start, request->n_switches)
                    > 0
             || fail_value ("--start", options->start, "0001,0010", error));
}

/* A zip is taken as a whole, so its sheet needs no option. */
static char *
find_zipped_sheet (const LsImportRequest *request)
{
  g_autofree char *zip = ls_directory_find_zip (request->source);
  g_autofree char *shown = NULL;
  char *sheet;

  if (zip == NULL || request->attributes != NULL || request->legends.joining != LS_JOIN_NONE
      || request->legends.columns > 0)
    return NULL;
  sheet = ls_folder_find_sheet (request->source);
  if (sheet != NULL)
    {
      shown = g_filename_display_name (sheet);
      ls_cli_say (_ ("note: The zip’s sheet is %s. To use another, name it with --attributes."),
                  shown);
    }
  return sheet;
}

static void
report (const LsImportRequest *request, LsProject *project, GPtrArray *warnings, const char *output)
{
  guint n_pages = ls_list_get_length (ls_project_get_pages (project));
  g_autofree char *sheet = request->attributes ? NULL : ls_folder_find_sheet (request->source);
  g_autofree char *name = g_filename_display_name (output);

  ls_cli_warn (warnings);
  if (sheet != NULL)
    {
      g_autofree char *shown = g_filename_display_name (sheet);

      ls_cli_say (_ ("note: To import %s too, name it with --attributes."), shown);
    }
  ls_cli_say (ngettext ("Imported %u page into %s.", "Imported %u pages into %s.", n_pages),
              n_pages, name);
}

static LsExit
run (const LsCliCommand *command, int argc, char **argv)
{
  g_auto (Options) options = { 0 };
  const GOptionEntry entries[] = {
    { "controller", 0, 0, G_OPTION_ARG_STRING, &options.controller,
      N_ ("The controller; an Engineering Kit’s workbook may tell it"), "ID" },
    { "switches", 0, 0, G_OPTION_ARG_STRING, &options.switches,
      N_ ("The number of switches; by default the controller’s most"), "N" },
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &options.output, N_ ("The project to write"),
      "FILE" },
    { "attributes", 0, 0, G_OPTION_ARG_FILENAME, &options.attributes,
      N_ ("NKK’s workbook or a Dev Kit’s table, as .xlsx, CSV or TSV"), "BOOK" },
    { "tab", 0, 0, G_OPTION_ARG_FILENAME, &options.tab, N_ ("The workbook’s tab to read"), "NAME" },
    { "encoding", 0, 0, G_OPTION_ARG_STRING, &options.encoding,
      N_ ("The code page of a CSV file that is not Unicode, such as CP1251"), "NAME" },
    { "start", 0, 0, G_OPTION_ARG_STRING, &options.start,
      N_ ("With attributes: each switch’s address at power-up, in hex"), "A,B" },
    { "fit", 0, 0, G_OPTION_ARG_STRING, &options.fit,
      N_ ("contain (the default), cover, stretch or center"), "MODE" },
    { "square-pixels", 0, 0, G_OPTION_ARG_NONE, &options.square_pixels,
      N_ ("Keep the proportions of a picture that has exactly the display’s size, too") },
    { "crop", 0, 0, G_OPTION_ARG_STRING, &options.crop, N_ ("The part of each picture to use"),
      "X,Y,W,H" },
    { "background", 0, 0, G_OPTION_ARG_STRING, &options.background,
      N_ ("The colour behind and around a picture; auto by default"), "COLOR" },
    { "threshold", 0, 0, G_OPTION_ARG_STRING, &options.threshold,
      N_ ("The lightness, 1 to 255, below which a pixel is dark; auto by default"), "N" },
    { "dither", 0, 0, G_OPTION_ARG_STRING, &options.dither,
      N_ ("none (the default), ordered or floyd-steinberg"), "METHOD" },
    { "invert", 0, 0, G_OPTION_ARG_NONE, &options.invert, N_ ("Swap dark and light") },
    { "sequences", 0, 0, G_OPTION_ARG_NONE, &options.sequences,
      N_ ("Make numbered pictures, or a sprite sheet’s tiles, the frames of one page") },
    { "sprites", 0, 0, G_OPTION_ARG_STRING, &options.sprites,
      N_ ("Cut each picture into so many tiles"), "COLUMNSxROWS" },
    { "frame-ms", 0, 0, G_OPTION_ARG_STRING, &options.frame_ms,
      N_ ("The time per frame; by default an animation’s own, or else 100"), "MS" },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GPtrArray) warnings = ls_findings_new ();
  g_autoptr (LsProject) project = NULL;
  g_autoptr (GError) error = NULL;
  g_autofree char *zipped_sheet = NULL;
  LsImportRequest request = { 0 };

  if (!ls_cli_parse (command, entries, &argc, &argv, 1, 1, &error))
    return ls_cli_fail (error);
  request.source = argv[1];
  if (!make_request (&options, &request, &error))
    return ls_cli_fail (error);

  zipped_sheet = find_zipped_sheet (&request);
  if (zipped_sheet != NULL)
    request.attributes = zipped_sheet;
  project = ls_import (&request, warnings, NULL, &error);
  if (project == NULL || !ls_cli_save (project, options.output, &error))
    return ls_cli_fail (error);
  report (&request, project, warnings, options.output);
  return LS_EXIT_DONE;
}

const LsCliCommand ls_cli_import = {
  "import",
  "FOLDER --controller ID [--attributes BOOK] [--switches N] -o FILE",
  N_ ("Make a project from a folder or zip of pictures, one picture or a sheet"),
  run,
};
