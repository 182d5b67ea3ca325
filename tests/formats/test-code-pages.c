/* Lists that are not Unicode, with no more than a few words to tell by. */
#include "formats/sheet/ls-book.h"
#include "support/exchange-fixture.h"

static LsBook *
parse_in (const char *code_page, const char *legend)
{
  g_autofree char *list = g_strdup_printf ("Screen,Text\r\nMain,%s\r\n", legend);
  char *bytes = g_convert (list, -1, code_page, "UTF-8", NULL, NULL, NULL);
  g_autoptr (GBytes) contents = g_bytes_new_take (bytes, strlen (bytes));

  return ls_book_parse (contents, NULL, NULL, NULL);
}

static void
assert_told (const char *code_page, const char *legend)
{
  g_autoptr (LsBook) book = parse_in (code_page, legend);
  const LsWorksheet *sheet = book->sheets->pdata[0];

  g_assert_cmpstr (g_array_index (sheet->cells, LsCell, 3).text, ==, legend);
  g_assert_cmpstr (book->guessed_encoding, ==, code_page);
}

static void
test_one_word_is_enough (void)
{
  static const char *const words[][9] = {
    { "CP932", "停止", "電源", "非常停止", "照明", "ﾒﾆｭｰ", "もどる", "CAM切替" },
    { "CP936", "音量", "开始", "紧急停止", "设置", "主菜单", "停止运行" },
    { "CP949", "정지", "시작", "비상 정지", "설정", "메뉴", "뒤로" },
    { "CP1251", "Стоп", "ПУСК", "Громкость", "Назад", "Да", "звук" },
    { "CP1252", "Tür", "Größe", "Arrêt", "Configuração", "20°C", "4×3", "ÜBER" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (words); i++)
    for (guint j = 1; words[i][j] != NULL; j++)
      assert_told (words[i][0], words[i][j]);
}

static void
test_the_users_language_settles_the_rest (void)
{
  static const char *const cases[][3] = {
    { "pl", "CP1250", "Głośność" }, { "el", "CP1253", "Έξοδος" }, { "zh_TW", "CP950", "開始" },
    { "ja", "CP932", "展開" },      { "ru", "CP1252", "Zurück" },
  };
  g_autofree char *before = g_strdup (g_getenv ("LANGUAGE"));

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_setenv ("LANGUAGE", cases[i][0], TRUE);
      assert_told (cases[i][1], cases[i][2]);
    }
  g_setenv ("LANGUAGE", before != NULL ? before : "", TRUE);
}

static void
test_a_guess_is_named (void)
{
  g_auto (Outcome) outcome = import_with_text ("is-c1603", 0, "Screen,Text\nA,\x92\xe2\x8e\x7e");

  get_page (&outcome, "停止");
  ls_assert_contains (outcome.warnings, "read as CP932");
}

LS_TESTS
{
  g_test_add_func ("/code-pages/one-word-is-enough", test_one_word_is_enough);
  g_test_add_func ("/code-pages/the-users-language-settles-the-rest",
                   test_the_users_language_settles_the_rest);
  g_test_add_func ("/code-pages/a-guess-is-named", test_a_guess_is_named);
}
