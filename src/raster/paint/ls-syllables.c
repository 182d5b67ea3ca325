#include "raster/paint/ls-syllables.h"

#include <string.h>

/* The fewest letters to leave before a hyphen, and to take after it. */
#define MIN_HEAD 2
#define MIN_TAIL 3
#define MAX_ONSET 4

/* Each list has a space on both sides of every item. */

/* Consonants that begin a syllable together. */
static const char onsets[] =
    " bl br ch chr cl cr cz dr fl fr gl gr kl kr ph pl pr rz sch schl schm schn schr schw sh sz th "
    "thr tr wh бл бр вл гл гр др кл кр пл пр тр фр хр βλ βρ γκ γλ γρ δρ θρ κλ κρ κτ μπ ντ πλ πρ πτ "
    "σκ σμ σπ στ στρ τζ τρ τσ φρ χρ ";
/* These do so only after another consonant: Laut-stärke, but Mas-ter. */
static const char later_onsets[] = " sp spr st str ск сп ст стр ";
/* Pairs that are one sound, and what belongs to the letter before it. */
static const char inseparable[] = " ch ck gh ph sh th ";
static const char followers[] = "йўъь";

static gboolean
is_vowel (gunichar code)
{
  gunichar parts[G_UNICHAR_MAX_DECOMPOSITION_LENGTH];

  code = g_unichar_tolower (code);
  g_unichar_fully_decompose (code, FALSE, parts, G_N_ELEMENTS (parts));
  return g_utf8_strchr ("aeiouyæøœıаеиоуыэюяєіәөүұαεηιουω", -1, parts[0]) != NULL
         && g_utf8_strchr (followers, -1, code) == NULL;
}

static gboolean
is_listed (const char *list, const gunichar *letters, int length)
{
  g_autoptr (GString) item = g_string_new (" ");

  for (int i = 0; i < length; i++)
    g_string_append_unichar (item, g_unichar_tolower (letters[i]));
  g_string_append_c (item, ' ');
  return strstr (list, item->str) != NULL;
}

/* Between two vowels, the second takes as many of the consonants as can begin a syllable. */
static int
find_start (const gunichar *word, int consonants, int vowel)
{
  for (int i = MAX (consonants, vowel - MAX_ONSET); i < vowel; i++)
    {
      int length = vowel - i;

      if (is_listed (inseparable, word + i - 1, 2)
          || g_utf8_strchr (followers, -1, g_unichar_tolower (word[i])) != NULL)
        continue;
      if (length == 1 || is_listed (onsets, word + i, length)
          || (i > consonants && is_listed (later_onsets, word + i, length))
          || (length == 2
              && g_utf8_strchr (followers, -1, g_unichar_tolower (word[i + 1])) != NULL))
        return i;
    }
  return 0;
}

void
ls_syllables_find (const gunichar *word, int length, gboolean *starts)
{
  int last_vowel = -1;

  for (int i = 0; i < length; i++)
    if (is_vowel (word[i]))
      {
        int start = last_vowel >= 0 ? find_start (word, last_vowel + 1, i) : 0;

        if (start >= MIN_HEAD && length - start >= MIN_TAIL)
          starts[start] = TRUE;
        last_vowel = i;
      }
}
