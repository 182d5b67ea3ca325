#include "protocol/ls-answer.h"

#include "device/ls-byte.h"

int
ls_answer_find (const GByteArray *answer, const char *text)
{
  gsize length = strlen (text);

  for (gsize at = 0; at + length <= answer->len; at++)
    if (memcmp (answer->data + at, text, length) == 0)
      return at;
  return -1;
}

gboolean
ls_answer_has_ack_before (const GByteArray *answer, guint at,
                          guint (*measure_report) (guint8 first))
{
  while (at > 0 && measure_report (answer->data[at - 1]) == 1)
    at--;
  return at > 0 && answer->data[at - 1] == LS_BYTE_ACK;
}

gboolean
ls_answer_ends_with_done (const GByteArray *answer)
{
  return answer->len > 0 && answer->data[answer->len - 1] == LS_BYTE_DONE;
}
