/* The text is decoded in each code page, and each reading is given a cost: about how many bits it
 * would take to write in that page's languages. Wrong readings are dear, since they are made of
 * rare characters in unlikely company. */
#include "formats/ls-code-page.h"

#define SAMPLE_SIZE 16384

enum
{
  COST_FREQUENT_LETTER = 4,
  COST_LETTER = 6,
  COST_RARE_LETTER = 9,
  COST_KANA = 7,
  COST_SIGN = 9,
  COST_RARE_SIGN = 14,
  COST_FREQUENT_WIDE = 8,
  COST_WIDE = 14,
  COST_RARE_WIDE = 22,
  COST_NO_TEXT = 40,
  /* These are added. */
  COST_UNUSUAL = 4,
  COST_UNLIKELY = 9,
};

typedef enum
{
  SCRIPT_LATIN,
  SCRIPT_ALPHABET, /* Cyrillic or Greek */
  SCRIPT_JAPANESE,
  SCRIPT_CHINESE,
  SCRIPT_KOREAN,
  N_SCRIPTS,
} Script;

typedef struct
{
  Script script;
  const char *names[2]; /* by LsCodePages */
  const char *languages[8];
  /* A page of two-byte characters keeps those of everyday use in one range of codes. */
  guint16 first_usual, last_usual;
  guint8 lowest_second_byte;
  const char *frequent;
} CodePage;

/* The frequent characters are those of each language at large, and of its words for controls. */
static const char japanese[] =
    "日一人年大中出本時上下左右前後行見分生間入力自動手開閉始終了止停設定音量電源画面表示再録選択確"
    "認取"
    "消戻次切替作成用名新全無有効高低速度温照明警報常非運転機能信号通話回数値変更保存読込書制御位置"
    "方向"
    "主内外部先送受発映像声色赤青緑黄白黒点灯押実情文字最小平正解除起準備完加減増調整接続番組放";
static const char chinese[] = "的一是不了在有人这中大为上下个我以要时来用到作地于出就分对成可主发动"
                              "同工能过子产面而方后多定行法所"
                              "得经进着等部度电力如水化高自二理起小现实加量都两体制机当使点从本去性"
                              "好应开合还因其前外天四日相全表"
                              "间关各重新线内数正反明看原利比或气第向道命变条没结解问意建无系情最代"
                              "已通并提直程展果象位入常文总次"
                              "品式设及特件长求基资边流路级图接知组见计管期根运指区强放被先回任取据"
                              "处色光门即保北规热海口东导器压"
                              "增阶油极交受联认共收证改清再采转更单风切打白速带安场车例具每目达走示"
                              "声报完类离名确信节话整集温传许"
                              "步记需段界写且低音显状除号停止始播返输紧急手消照警升降菜换选择左右退"
                              "静视频录像源置闭启模页键灯红绿";
static const char korean[] =
    "이다는의에을를하가고지한로서기사은도리자대시어인수일나아적정있그으들해부전상것게라제스보과주만"
    "소구"
    "내성장여동면원화우요없니비오위계문경마신선조연무용미중음치모공관개세드트실방유할합습않된되행생"
    "재물"
    "거회간터결분영식진바작설입출력파크프메뉴확취종료저열닫끄켜기운명온압속량녹뒤앞왼쪽른후좌승강택"
    "환편"
    "집검색표변추삭복단축키널버튼통호번초레카디업데포러션템체목록본등현최발송준완알림잠금멈춤계속";

/* Of each script, the first is taken unless another is for the user's language: a few words cannot
 * tell two pages of one script apart. */
static const CodePage code_pages[] = {
  { SCRIPT_LATIN, { "CP1252", "CP850" }, .frequent = "äöüßéèêàçñáíóúãõåøæ" },
  { SCRIPT_LATIN,
    { "CP1250", "CP852" },
    { "cs", "hr", "hu", "pl", "ro", "sk", "sl" },
    .frequent = "áéíóúýöüčěřšžůąćęłńśżőăâîşţ" },
  { SCRIPT_LATIN, { "CP1254", "CP857" }, { "tr" }, .frequent = "çğıöşü" },
  { SCRIPT_LATIN, { "CP1257", "CP775" }, { "et", "lt", "lv" }, .frequent = "äõöüāčēėīįšūųž" },
  { SCRIPT_ALPHABET,
    { "CP1251", "CP866" },
    { "be", "bg", "mk", "ru", "sr", "uk" },
    .frequent = "оеаинтсрвлкп" },
  { SCRIPT_ALPHABET, { "CP1253", "CP737" }, { "el" }, .frequent = "αοιετσνηυρπκμλς" },
  { SCRIPT_JAPANESE, { "CP932", "CP932" }, { "ja" }, 0x889f, 0x9872, 0x40, japanese },
  { SCRIPT_CHINESE, { "CP936", "CP936" }, { "zh_CN" }, 0xb0a1, 0xd7f9, 0xa1, chinese },
  { SCRIPT_CHINESE, { "CP950", "CP950" }, { "zh_TW", "zh_HK" }, 0xa440, 0xc67e, 0x40, chinese },
  { SCRIPT_KOREAN, { "CP949", "CP949" }, { "ko" }, 0xb0a1, 0xc8fe, 0xa1, korean },
};

static gboolean
is_among (gunichar character, const char *set)
{
  char bytes[8] = "";

  g_unichar_to_utf8 (character, bytes);
  return character != 0 && strstr (set, bytes) != NULL;
}

static gboolean
is_narrow_kana (gunichar character)
{
  return character >= 0xff61 && character <= 0xff9f;
}

static gboolean
is_ascii_letter (gunichar character)
{
  return character < 0x80 && g_ascii_isalpha (character);
}

/* The micro sign and the ordinal marks are letters to Unicode, but stand beside numbers. */
static gboolean
is_letter (gunichar character)
{
  return g_unichar_isalpha (character) && !is_among (character, "µªºƒˆ");
}

static guint
rate_sign (gunichar character)
{
  if (character < 0x80)
    return is_among (character, "@[\\]^`{|}~") ? COST_SIGN : COST_FREQUENT_LETTER;
  if (is_among (character, "€°µ×"))
    return COST_LETTER;
  if (!g_unichar_isprint (character) || g_unichar_type (character) == G_UNICODE_PRIVATE_USE)
    return COST_NO_TEXT;
  return is_among (character, "£±½²©®«»„“”’–—…¿№\u00a0、。・「」（）：，！？　→←↑↓○●▲▼℃")
             ? COST_SIGN
             : COST_RARE_SIGN;
}

/* Three letters of a word that none of the languages would put together. */
static gboolean
is_unspeakable (const gunichar *last)
{
  guint vowels = 0, consonants = 0;

  for (guint i = 0; i < 3; i++)
    {
      vowels += is_among (g_unichar_tolower (last[i]), "аеиоуыэюя");
      consonants += is_among (g_unichar_tolower (last[i]), "бвгджзйклмнпрфхцчшщ");
    }
  return vowels == 3 || consonants == 3;
}

/* @last is a character and the two before it, backwards. */
static guint
rate_in_alphabet (const CodePage *page, const gunichar *last)
{
  gunichar lower = g_unichar_tolower (last[0]);
  gboolean frequent = is_among (lower, page->frequent), in_word = is_letter (last[1]);
  gboolean both_high = last[0] >= 0x80 && last[1] >= 0x80;
  guint cost;

  if (!is_letter (last[0]))
    return rate_sign (last[0]) + (both_high ? COST_UNUSUAL : 0);

  if (last[0] < 0x80 || (frequent && page->script == SCRIPT_ALPHABET))
    cost = COST_FREQUENT_LETTER;
  else if (page->script == SCRIPT_LATIN)
    cost = (frequent ? COST_LETTER : COST_RARE_LETTER) + (both_high ? COST_UNUSUAL : 0);
  else
    cost = is_among (lower, "ђѓєѕїјљњћќўџґъ") ? COST_RARE_LETTER : COST_LETTER;
  if (last[0] < 0x80 && last[1] < 0x80)
    return cost;

  if ((g_unichar_islower (last[1]) && in_word && g_unichar_isupper (last[0]))
      || (g_unichar_isupper (last[2]) && g_unichar_isupper (last[1]) && lower == last[0]))
    cost += COST_UNLIKELY;
  if (g_unichar_isdigit (last[1]))
    cost += COST_UNUSUAL;
  if (page->script == SCRIPT_ALPHABET
      && (in_word ? !both_high || is_unspeakable (last) : is_among (lower, "ъыьй")))
    cost += COST_UNLIKELY;
  return cost;
}

static guint
rate_narrow_kana (const gunichar *last)
{
  gboolean in_word = is_narrow_kana (last[1]);
  guint cost = is_among (last[0], "｡｢｣､･ｦｧｨｩｪｫﾇ") ? COST_RARE_LETTER : COST_LETTER;

  if ((last[0] == U'ﾞ' && !is_among (last[1], "ｳｶｷｸｹｺｻｼｽｾｿﾀﾁﾂﾃﾄﾊﾋﾌﾍﾎ"))
      || (last[0] == U'ﾟ' && !is_among (last[1], "ﾊﾋﾌﾍﾎ"))
      || (is_among (last[0], "ｬｭｮ") && !is_among (last[1], "ｷｼﾁﾆﾋﾌﾐﾘﾞﾟ"))
      || (is_among (last[0], "ｧｨｩｪｫｯｰﾝ") && !in_word))
    return cost + COST_UNLIKELY;
  if (is_among (last[0], "ﾞﾟｰﾝ"))
    return COST_FREQUENT_LETTER;
  return in_word ? cost : cost + COST_UNUSUAL;
}

/* @code is the character's one or two bytes. */
static guint
rate_in_wide_page (const CodePage *page, const gunichar *last, guint code)
{
  gboolean mixed = is_letter (last[0]) && is_letter (last[1])
                   && (is_ascii_letter (last[0]) != is_ascii_letter (last[1])
                       || is_narrow_kana (last[0]) != is_narrow_kana (last[1]));
  gboolean kana = last[0] >= 0x3041 && last[0] <= 0x30fe;
  guint cost;

  if (is_narrow_kana (last[0]))
    cost = rate_narrow_kana (last);
  else if (kana && page->script == SCRIPT_JAPANESE)
    cost = COST_KANA;
  else if (last[0] < 0x80 || !is_letter (last[0]))
    cost = rate_sign (last[0]);
  else if (is_among (last[0], page->frequent))
    cost = COST_FREQUENT_WIDE;
  else if ((code >= page->first_usual && code <= page->last_usual
            && (code & 0xff) >= page->lowest_second_byte)
           || (last[0] >= U'Ａ' && last[0] <= U'ｚ'))
    cost = COST_WIDE;
  else
    cost = COST_RARE_WIDE;
  return mixed ? cost + COST_UNUSUAL : cost;
}

/* G_MAXUINT where @text is not valid in the page. */
static guint
rate (const CodePage *page, LsCodePages family, const char *text, gsize length)
{
  g_autofree char *decoded =
      g_convert (text, (gssize) length, "UTF-8", page->names[family], NULL, NULL, NULL);
  const guint8 *bytes = (const guint8 *) text;
  gboolean wide = page->first_usual != 0;
  gunichar last[3] = { 0 };
  guint cost = 0;
  gsize at = 0;

  if (decoded == NULL)
    return G_MAXUINT;
  for (const char *next = decoded; *next != '\0' && at < MIN (length, SAMPLE_SIZE);
       next = g_utf8_next_char (next))
    {
      guint code = bytes[at++];

      memmove (last + 1, last, 2 * sizeof *last);
      last[0] = g_utf8_get_char (next);
      if (wide && code > 0x80 && !is_narrow_kana (last[0]) && at < length)
        code = code << 8 | bytes[at++];
      cost += wide ? rate_in_wide_page (page, last, code) : rate_in_alphabet (page, last);
    }
  return cost;
}

static const CodePage *
get_local_page (void)
{
  for (const char *const *name = g_get_language_names (); *name != NULL; name++)
    for (guint i = 0; i < G_N_ELEMENTS (code_pages); i++)
      if (g_strv_contains (code_pages[i].languages, *name))
        return &code_pages[i];
  return code_pages;
}

const char *
ls_code_page_guess (const char *text, gsize length, LsCodePages family)
{
  const CodePage *local = get_local_page ();
  gboolean tried[N_SCRIPTS] = { FALSE };
  const char *best = local->names[family];
  gsize start = 0;
  guint lowest;

  /* The sample begins just before the first byte that is not ASCII. */
  while (start + 2 < length && (guchar) (text[start] | text[start + 1] | text[start + 2]) < 0x80)
    start++;

  lowest = rate (local, family, text + start, length - start);
  tried[local->script] = TRUE;
  for (guint i = 0, margin = COST_UNUSUAL; i < G_N_ELEMENTS (code_pages); i++)
    if (!tried[code_pages[i].script])
      {
        guint cost = rate (&code_pages[i], family, text + start, length - start);

        tried[code_pages[i].script] = TRUE;
        if (cost != G_MAXUINT && cost + margin < lowest)
          {
            best = code_pages[i].names[family];
            lowest = cost;
            margin = 0;
          }
      }
  return lowest != G_MAXUINT ? best : "ISO-8859-1";
}
