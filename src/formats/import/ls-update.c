#include "formats/import/ls-update.h"

#include <glib/gi18n.h>

#include "base/ls-error.h"
#include "edit/ls-bulk.h"
#include "edit/ls-styling.h"
#include "edit/ls-value-edit.h"
#include "formats/import/ls-update-private.h"
#include "formats/sheet/ls-book.h"
#include "raster/paint/ls-lettering.h"

typedef struct
{
  LsProject *project;
  const LsKeyTable *table;
  GPtrArray *wishes;
  GPtrArray *warnings;
  GPtrArray *changes;
} Update;

G_GNUC_PRINTF (3, 4)
static void
tell (Update *update, const LsWish *wish, const char *format, ...)
{
  g_autofree char *key = ls_key_table_describe (wish->row, wish->page);
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *change = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  g_ptr_array_add (update->changes, g_strconcat (key, ": ", change, NULL));
}

static void
warn_of (Update *update, const LsWish *wish, const char *summary)
{
  g_autofree char *key = ls_key_table_describe (wish->row, wish->page);

  ls_findings_warn_of (update->warnings, summary, key);
}

/* The text that the list spells out for the page; NULL where it has none, or an empty cell that
 * changes nothing. */
static const char *
get_given_text (const LsWish *wish)
{
  if (wish->text != NULL)
    return wish->text;
  if (wish->kept[LS_COLUMN_TEXT] != NULL)
    return ls_key_table_get_text (wish->page);
  return wish->clears_text ? "" : NULL;
}

/* A state that the list gives no text of its own goes on sharing its legend. */
static void
update_texts (Update *update)
{
  g_autoptr (GHashTable) given = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < update->wishes->len; i++)
    if (get_given_text (update->wishes->pdata[i]) != NULL)
      g_hash_table_add (given, ((LsWish *) update->wishes->pdata[i])->page);

  for (guint i = 0; i < update->wishes->len; i++)
    {
      const LsWish *wish = update->wishes->pdata[i];
      GPtrArray *followers = ls_key_table_get_followers (update->table, wish->page);
      const char *text = get_given_text (wish);
      g_autofree char *before = NULL, *after = NULL;
      g_autoptr (LsText) old = NULL;

      if (text == NULL || g_str_equal (text, ls_key_table_get_text (wish->page)))
        continue;
      before = ls_bulk_fold_lines (ls_key_table_get_text (wish->page));
      after = ls_bulk_fold_lines (text);
      tell (update, wish, _ ("the text “%s” becomes “%s”"), before, after);
      if (text[0] == '\0')
        warn_of (update, wish, _ ("These keys lose their text, because its cell is empty"));
      old = ls_page_get_text (wish->page) != NULL ? ls_text_copy (ls_page_get_text (wish->page))
                                                  : NULL;
      ls_bulk_set_text (update->project, wish->page, text);
      if (ls_value_edit_loses (old, ls_page_get_text (wish->page)))
        warn_of (
            update, wish,
            _ ("These keys lose a live value, because their new text lacks its name in braces"));
      for (guint j = 0; j < followers->len; j++)
        if (!g_hash_table_contains (given, followers->pdata[j]))
          ls_bulk_set_text (update->project, followers->pdata[j], text);
    }
}

/* A style at a time, since applying one looks at every key. */
static void
update_style (Update *update, LsStyle *style)
{
  g_autoptr (GPtrArray) pages = g_ptr_array_new ();

  for (guint i = 0; i < update->wishes->len; i++)
    {
      const LsWish *wish = update->wishes->pdata[i];

      if (wish->asked[LS_COLUMN_STYLE] == NULL || wish->style != style)
        continue;
      if (style != NULL)
        tell (update, wish, _ ("the style becomes “%s”"), ls_style_get_name (style));
      else
        tell (update, wish, _ ("the style is taken off"));
      g_ptr_array_extend_and_steal (pages, ls_key_table_list_twins (update->table, wish->page));
    }
  if (pages->len > 0)
    ls_styling_apply (update->project, style, pages);
}

static void
update_color (Update *update, const LsWish *wish)
{
  g_autoptr (GPtrArray) pages = g_ptr_array_new ();
  g_autofree char *name = ls_read_list_dup_color (wish->color);

  if (!ls_key_table_has_color (update->project, wish->page))
    {
      warn_of (update, wish, _ ("These keys have no backlight or text to take their colour"));
      return;
    }
  tell (update, wish, _ ("the colour becomes %s"), name);
  g_ptr_array_add (pages, wish->page);
  ls_bulk_set_color (update->project, update->table, pages, wish->color);
}

static void
update_target (Update *update, const LsWish *wish)
{
  g_autoptr (GPtrArray) pages = g_ptr_array_new ();

  if (wish->target != NULL)
    tell (update, wish, _ ("a press goes to “%s”"), ls_screen_get_name (wish->target));
  else
    tell (update, wish, _ ("a press stays on its screen"));
  g_ptr_array_add (pages, wish->page);
  ls_bulk_set_target (update->project, update->table, pages, wish->target);
}

/* Whoever wrote the list could not see the switch. */
static void
warn_of_lettering (Update *update, const LsWish *wish)
{
  const LsText *text = ls_page_get_text (wish->page);

  if (wish->text == NULL || text == NULL)
    return;
  if (text->overflows)
    warn_of (update, wish, _ ("The new text does not fit on these keys"));
  if (text->is_tiny)
    warn_of (update, wish, _ ("The new text is too small to read on these keys"));
  if (text->missing != NULL && text->missing[0] != '\0')
    warn_of (update, wish, _ ("The font lacks characters of the new text on these keys"));
  if (!ls_lettering_has_font (update->project, text->font))
    warn_of (update, wish, _ ("This computer lacks the font of these keys, so another stands in"));
}

/* Colours come after styles, so that a row may give a style and differ from it. */
static void
carry_out (Update *update)
{
  LsList *styles = ls_project_get_styles (update->project);

  ls_history_begin (ls_project_get_history (update->project), _ ("Update from List"));
  update_texts (update);
  update_style (update, NULL);
  for (guint i = 0; i < ls_list_get_length (styles); i++)
    update_style (update, ls_list_get (styles, i));
  for (guint i = 0; i < update->wishes->len; i++)
    {
      const LsWish *wish = update->wishes->pdata[i];

      if (wish->asked[LS_COLUMN_COLOR] != NULL)
        update_color (update, wish);
      if (wish->asked[LS_COLUMN_GOES_TO] != NULL)
        update_target (update, wish);
    }
  ls_bulk_end_exactly (update->project);
  for (guint i = 0; i < update->wishes->len; i++)
    warn_of_lettering (update, update->wishes->pdata[i]);
}

GPtrArray *
ls_update (LsProject *project, const LsUpdateRequest *request, GPtrArray *warnings,
           GCancellable *cancellable, GError **error)
{
  g_autoptr (LsBook) book = ls_book_load (request->path, request->tab, request->encoding, error);
  g_autofree char *shown = g_filename_display_name (request->path);
  g_autoptr (LsKeyTable) table = NULL;
  g_autoptr (GPtrArray) wishes = NULL;
  Update update;

  if (book == NULL)
    return NULL;
  if (book->form != LS_FORM_LIST)
    {
      ls_error_set (error, LS_ERROR_INPUT,
                    _ ("%s is not a plain list. It needs the columns “Screen” and “Text”."), shown);
      return NULL;
    }
  ls_book_warn (book, shown, warnings);
  table = ls_key_table_new (project);
  wishes = ls_update_read (project, table, book->sheets->pdata[0], warnings, cancellable, error);
  if (wishes == NULL)
    {
      g_prefix_error (error, "%s: ", shown);
      return NULL;
    }
  update = (Update){ project, table, wishes, warnings, g_ptr_array_new_with_free_func (g_free) };
  carry_out (&update);
  return update.changes;
}
