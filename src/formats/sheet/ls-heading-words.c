#include "formats/sheet/ls-heading-words.h"

#include "formats/sheet/ls-cell-name.h"

#define MAX_HEADING_LENGTH 64

/* The first is the usual one. */
static const char *const headings[LS_N_COLUMNS][8] = {
  [LS_COLUMN_FILE] = { "File", "filename" },
  [LS_COLUMN_ADDRESS] = { "Address" },
  [LS_COLUMN_PRESS_1] = { "SP1", "SW1" },
  [LS_COLUMN_PRESS_2] = { "SP2", "SW2" },
  [LS_COLUMN_TIMER_1] = { "TP1" },
  [LS_COLUMN_TIMER_2] = { "TP2" },
  [LS_COLUMN_LOOP_END] = { "EP1" },
  [LS_COLUMN_FACTOR_1] = { "T1V", "T1" },
  [LS_COLUMN_FACTOR_2] = { "T2V", "T2" },
  [LS_COLUMN_SCREEN] = { "Screen" },
  [LS_COLUMN_SWITCH] = { "Switch" },
  [LS_COLUMN_TEXT] = { "Text", "legend", "label" },
  [LS_COLUMN_COLOR] = { "Backlight", "colour", "color" },
  [LS_COLUMN_GOES_TO] = { "Goes to", "goto" },
  [LS_COLUMN_STYLE] = { "Style" },
  [LS_COLUMN_PAGE] = { "Page ID" },
};

const char *
ls_heading_words_get_usual (LsColumn column)
{
  return headings[column][0];
}

static gboolean
is_filler (char character)
{
  return !g_ascii_isalnum (character) && character != '\0';
}

/* Ignores case, spaces and punctuation. */
static gboolean
same_words (const char *a, const char *b)
{
  for (;; a++, b++)
    {
      while (is_filler (*a))
        a++;
      while (is_filler (*b))
        b++;
      if (g_ascii_tolower (*a) != g_ascii_tolower (*b))
        return FALSE;
      if (*a == '\0')
        return TRUE;
    }
}

LsColumn
ls_heading_words_find (const char *text)
{
  if (strlen (text) <= MAX_HEADING_LENGTH)
    for (LsColumn column = 0; column < LS_N_COLUMNS; column++)
      for (guint i = 0; headings[column][i] != NULL; i++)
        if (same_words (text, headings[column][i]))
          return column;
  return LS_N_COLUMNS;
}

/* As ls_cell_name_dup_letters() gives them, with spaces between. */
static const char *const synonyms[LS_N_COLUMNS] = {
  [LS_COLUMN_FILE] =
      "picture image bitmap bmp imagefile picturefile datei dateiname bild bilddatei "
      "ファイル ファイル名 画像 画像ファイル",
  [LS_COLUMN_ADDRESS] = "address addr adr adresse アドレス 番地",
  [LS_COLUMN_SCREEN] =
      "screen screenname menu menuname page pagename layer bank bildschirm "
      "belegung bildschirmname menü menue seite ansicht ebene 画面 画面名 スクリーン メニュー "
      "メニュー名 ページ",
  [LS_COLUMN_SWITCH] =
      "switch switchno switchnr switchnum switchnumber sw swno key keyno keynumber "
      "button buttonno buttonnumber position pos schalter schalternr schalternummer "
      "taste tastenr tastennr tastennummer taster tasternr スイッチ スイッチ番号 スイッチno "
      "sw番号 キー キー番号 ボタン ボタン番号 位置",
  [LS_COLUMN_TEXT] =
      "text legend label caption legendtext labeltext keytext keylabel buttontext "
      "buttonlabel switchtext displaytext beschriftung legende aufschrift tastentext "
      "anzeigetext テキスト 文字 文字列 表示 表示文字 表示名 表示内容 ラベル レジェンド",
  [LS_COLUMN_COLOR] =
      "colour color backlight background backgroundcolour backgroundcolor bg bgcolor "
      "backlightcolour backlightcolor light led ledcolour ledcolor farbe hintergrund "
      "hintergrundfarbe beleuchtung hintergrundbeleuchtung 色 カラー 背景 背景色 "
      "バックライト バックライト色 照光色",
  [LS_COLUMN_GOES_TO] =
      "goesto goto gotoscreen target targetscreen destination link linksto next "
      "nextscreen nextmenu nextpage opens jumpto submenu ziel zielbildschirm "
      "zielseite gehezu gehtzu führtzu sprungziel untermenü 移動先 遷移先 遷移先画面 "
      "行き先 リンク リンク先 ジャンプ先 次画面 次の画面",
  [LS_COLUMN_STYLE] = "style stil スタイル",
};

LsColumn
ls_heading_words_find_synonym (const char *text)
{
  const char *wide_bracket = strstr (text, "（");
  gsize kept =
      MIN (strcspn (text, "(["), wide_bracket != NULL ? (gsize) (wide_bracket - text) : G_MAXSIZE);
  g_autofree char *heading = g_strndup (text, kept <= MAX_HEADING_LENGTH ? kept : 0);
  g_autofree char *word = ls_cell_name_dup_letters (heading);
  gsize length = strlen (word);

  for (LsColumn column = 0; column < LS_N_COLUMNS && length > 0; column++)
    for (const char *at = synonyms[column]; at != NULL; at = strchr (at, ' '))
      {
        at += *at == ' ';
        if (strncmp (at, word, length) == 0 && (at[length] == ' ' || at[length] == '\0'))
          return column;
      }
  return LS_N_COLUMNS;
}
