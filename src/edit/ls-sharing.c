#include "edit/ls-sharing.h"

#include <glib/gi18n.h>

#include "edit/ls-edit-private.h"
#include "edit/ls-edit.h"
#include "edit/ls-ladder.h"
#include "edit/ls-shade.h"
#include "edit/ls-value-edit.h"
#include "raster/paint/ls-lettering.h"

/* What of a page its other states may follow. All is borrowed. */
typedef struct
{
  const LsText *text;
  GPtrArray *drawing;
  LsLight light;
  guint frame_ms;
} Legend;

/* The states of one switch. */
typedef struct
{
  LsProject *project;
  const LsKey *key;
  guint sw;
} Place;

static Legend
get_legend (LsPage *page)
{
  return (Legend){ ls_page_get_text (page), ls_page_get_drawing (page), ls_page_get_light (page),
                   ls_page_get_frame_ms (page) };
}

static Legend
get_former_legend (LsHistory *history, LsPage *page)
{
  const GValue *text = ls_history_get_former (history, page, "text");
  const GValue *drawing = ls_history_get_former (history, page, "drawing");
  const GValue *light = ls_history_get_former (history, page, "backlight");
  const GValue *frame_ms = ls_history_get_former (history, page, "frame-ms");
  Legend legend = get_legend (page);

  if (text != NULL)
    legend.text = g_value_get_boxed (text);
  if (drawing != NULL)
    legend.drawing = g_value_get_boxed (drawing);
  if (light != NULL)
    legend.light = g_value_get_object (light) != NULL
                       ? ls_backlight_get_light (g_value_get_object (light))
                       : LS_LIGHT_STEADY (LS_COLOR_WHITE);
  if (frame_ms != NULL)
    legend.frame_ms = g_value_get_uint (frame_ms);
  return legend;
}

static gboolean
shows_value (const Place *place)
{
  return place->key->kind == LS_KEY_STEPPER
         && ls_switch_set_has (ls_ladder_get_switches (place->key), place->sw);
}

static const char *
get_words (const LsText *text)
{
  return text == NULL                                    ? ""
         : text->string[0] != '\0' || text->icon == NULL ? text->string
                                                         : text->icon;
}

/* Words decide, and pictures only where there are none. */
static gboolean
says_the_same (const Place *place, Legend a, Legend b)
{
  if (shows_value (place))
    return TRUE;
  return g_str_equal (get_words (a.text), get_words (b.text))
         && (get_words (a.text)[0] != '\0'
             || ls_shade_drawings_match (place->project, a.drawing, b.drawing));
}

gboolean
ls_sharing_is_joined (LsProject *project, const LsKey *key, guint sw)
{
  g_autoptr (GPtrArray) pages = ls_key_list_pages (key, sw);

  for (guint i = 0; i < pages->len; i++)
    if (ls_page_get_parted (pages->pdata[i])
        || !says_the_same (&(Place){ project, key, sw }, get_legend (pages->pdata[0]),
                           get_legend (pages->pdata[i])))
      return FALSE;
  return TRUE;
}

void
ls_sharing_part (LsProject *project, const LsKey *key, guint sw)
{
  g_autoptr (GPtrArray) pages = ls_key_list_pages (key, sw);

  ls_history_begin (ls_project_get_history (project), _ ("Part Legends"));
  for (guint i = 0; i < pages->len; i++)
    ls_page_set_parted (pages->pdata[i], TRUE);
  ls_history_end (ls_project_get_history (project));
}

/* Each of these gives @text its @own value back where that differed from what the model had
 * @before, and says whether the text then has to be set again. */
static gboolean
keep_own_string (char **text, const char *own, const char *before)
{
  if (g_strcmp0 (own, before) == 0 || g_strcmp0 (own, *text) == 0)
    return FALSE;
  g_free (*text);
  *text = g_strdup (own);
  return TRUE;
}

#define KEEP_OWN(text, own, before, field)                                                         \
  ((own)->field != (before)->field && (own)->field != (text)->field                                \
       ? ((text)->field = (own)->field, TRUE)                                                      \
       : FALSE)

static gboolean
keep_own_fields (LsText *text, const LsText *own, const LsText *before)
{
  gboolean differs = keep_own_string (&text->font, own->font, before->font);

  differs |= keep_own_string (&text->icon, own->icon, before->icon);
  differs |= KEEP_OWN (text, own, before, align);
  differs |= KEEP_OWN (text, own, before, valign);
  differs |= KEEP_OWN (text, own, before, inverse_lines);
  differs |= KEEP_OWN (text, own, before, icon_place);
  differs |= KEEP_OWN (text, own, before, icon_scale);
  differs |= KEEP_OWN (text, own, before, smooth);
  differs |= KEEP_OWN (text, own, before, bar);
  if (!ls_value_edit_are_alike (own, before) && !ls_value_edit_are_alike (own, text))
    {
      ls_value_edit_copy (text, own);
      differs = TRUE;
    }
  return differs;
}

/* @before is what the model's text was; the page's own, to hand on everything. */
static void
follow_text (const Place *place, LsPage *page, LsPage *model, const LsText *before)
{
  g_autoptr (LsText) blank = ls_lettering_new_text (place->project, page, "");
  const LsText *own = ls_page_get_text (page) != NULL ? ls_page_get_text (page) : blank;
  g_autoptr (LsText) text =
      ls_text_copy (ls_page_get_text (model) != NULL ? ls_page_get_text (model) : blank);
  gboolean differs = keep_own_fields (text, own, before != NULL ? before : blank);

  if (shows_value (place))
    {
      g_free (text->string);
      text->string = g_strdup (own->string);
      text->bar = own->bar;
      ls_value_edit_copy (text, own);
      differs = TRUE;
    }
  /* Colours are what tells off from on. */
  if (ls_key_get_lit (place->key, place->sw) != NULL
      || (own != blank && before != NULL
          && (own->color != before->color || own->background != before->background)))
    ls_shade_keep_colors (place->project, text, page,
                          page == ls_key_get_lit (place->key, place->sw));

  /* The model's own pixels serve where they can, since its font may not be on this computer. */
  if (differs || ls_text_is_empty (text))
    ls_lettering_apply (place->project, page, text);
  else
    ls_page_set_text (page, text);
}

static void
follow_drawing (const Place *place, LsPage *page, LsPage *model)
{
  if (ls_key_get_lit (place->key, place->sw) != NULL)
    ls_shade_take_drawing (place->project, page, model,
                           page == ls_key_get_lit (place->key, place->sw));
  else
    ls_page_set_drawing (page, ls_page_get_drawing (model));
}

void
ls_sharing_join (LsProject *project, const LsKey *key, guint sw, LsPage *model)
{
  g_autoptr (GPtrArray) pages = ls_key_list_pages (key, sw);
  Place place = { project, key, sw };

  ls_history_begin (ls_project_get_history (project), _ ("Join Legends"));
  for (guint i = 0; i < pages->len; i++)
    {
      LsPage *page = pages->pdata[i];

      ls_page_set_parted (page, FALSE);
      if (page == model)
        continue;
      follow_drawing (&place, page, model);
      follow_text (&place, page, model, ls_page_get_text (page));
      ls_page_set_frame_ms (page, ls_page_get_frame_ms (model));
      if (key->kind == LS_KEY_STEPPER)
        ls_page_set_light (page, ls_page_get_light (model));
    }
  if (ls_key_get_lit (key, sw) != NULL)
    ls_shade_tell_apart (project, pages->pdata[0], ls_key_get_lit (key, sw));
  ls_history_end (ls_project_get_history (project));
}

/* A toggle made on an empty switch says OFF and ON only until it is given words of its own. */
static gboolean
is_placeholder (const Place *place, LsPage *page, Legend before)
{
  return page == ls_key_get_lit (place->key, place->sw)
         && g_str_equal (get_words (before.text), _ ("OFF"))
         && g_str_equal (ls_edit_get_string (page), _ ("ON"));
}

static void
follow_page (const Place *place, LsPage *page, LsPage *model, Legend before)
{
  Legend now = get_legend (model), own = get_legend (page);
  Legend own_before = get_former_legend (ls_project_get_history (place->project), page);
  gboolean retyped = !g_str_equal (get_words (before.text), get_words (now.text));
  g_autoptr (LsText) old_text = own.text != NULL ? ls_text_copy (own.text) : NULL;

  if (ls_page_get_parted (page) || ls_edit_is_blank (page)
      || !(says_the_same (place, before, own_before)
           || (retyped && is_placeholder (place, page, before))))
    return;
  /* What the same step did to this page itself stands. */
  if (now.drawing != before.drawing && own.drawing == own_before.drawing
      && ls_shade_drawings_match (place->project, own.drawing, before.drawing))
    follow_drawing (place, page, model);
  if (now.text != before.text && own.text == own_before.text)
    {
      follow_text (place, page, model, before.text);
      if (page == ls_key_get_plain (place->key, place->sw) && place->key->kind != LS_KEY_STEPPER)
        ls_edit_follow_text (place->project, page, old_text);
    }
  if (own.frame_ms == before.frame_ms && own.frame_ms == own_before.frame_ms)
    ls_page_set_frame_ms (page, now.frame_ms);
  if (place->key->kind == LS_KEY_STEPPER && ls_light_equal (own.light, before.light)
      && ls_light_equal (own.light, own_before.light))
    ls_page_set_light (page, now.light);
}

static const char *
get_former_name (LsProject *project, LsPage *page)
{
  const GValue *name = ls_history_get_former (ls_project_get_history (project), page, "name");

  return name != NULL ? g_value_get_string (name) : ls_page_get_name (page);
}

static void
follow_name (LsProject *project, gpointer object, LsRole role, LsPage *model)
{
  g_autofree char *old_name = ls_edit_dup_role_name (role, get_former_name (project, model));
  g_autofree char *name = ls_edit_dup_role_name (role, ls_page_get_name (model));

  if (role == LS_ROLE_LIT && g_str_equal (ls_object_get_name (object), _ ("ON"))
      && !g_str_equal (ls_edit_get_string (object), _ ("ON")))
    ls_object_set_name (object, name);
  else
    ls_edit_rename_automatic (object, old_name, name);
}

static void
follow_switch (const Place *place, GHashTable *changed)
{
  g_autoptr (GPtrArray) pages = ls_key_list_pages (place->key, place->sw);
  LsPage *lit = ls_key_get_lit (place->key, place->sw), *model = NULL;
  guint n_changed = 0;

  for (guint i = 0; i < pages->len; i++)
    if (g_hash_table_contains (changed, pages->pdata[i]) && n_changed++ == 0)
      model = pages->pdata[i];
  /* An edit of several states at once has said what each is to be. */
  if (n_changed == 1 && !ls_page_get_parted (model))
    {
      Legend before = get_former_legend (ls_project_get_history (place->project), model);

      for (guint i = 0; i < pages->len; i++)
        if (pages->pdata[i] != model)
          follow_page (place, pages->pdata[i], model, before);
      if (lit != NULL && ls_sharing_is_joined (place->project, place->key, place->sw))
        ls_shade_tell_apart (place->project, pages->pdata[0], lit);
    }
  if (n_changed > 0 && lit != NULL)
    follow_name (place->project, lit, LS_ROLE_LIT, pages->pdata[0]);
}

static void
follow_question (LsProject *project, const LsKey *key, LsPage *asker)
{
  const LsText *before = get_former_legend (ls_project_get_history (project), asker).text;
  g_autofree char *old_words = ls_edit_dup_question (before != NULL ? before->string : "");
  g_autofree char *words = ls_edit_dup_question (ls_edit_get_string (asker));

  for (guint sw = 0; sw < LS_MAX_SWITCHES; sw++)
    {
      LsPage *page = ls_edit_get_own_page (key->question, sw);

      if (page == NULL)
        continue;
      if (g_str_equal (ls_edit_get_string (page), old_words) && !g_str_equal (old_words, words))
        ls_edit_set_string (project, page, words);
      follow_name (project, page,
                   page == key->yes  ? LS_ROLE_YES
                   : page == key->no ? LS_ROLE_NO
                                     : LS_ROLE_QUESTION,
                   asker);
    }
  follow_name (project, key->question, LS_ROLE_QUESTION, asker);
}

void
ls_sharing_follow (LsProject *project, const LsKey *key, GHashTable *changed)
{
  LS_FOR_EACH_SWITCH (sw, key->switches)
    if (key->kind != LS_KEY_ASK)
      follow_switch (&(Place){ project, key, sw }, changed);
    else if (g_hash_table_contains (changed, ls_key_get_plain (key, sw)))
      follow_question (project, key, ls_key_get_plain (key, sw));
}
