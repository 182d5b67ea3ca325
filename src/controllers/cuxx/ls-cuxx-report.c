#include "controllers/cuxx/ls-cuxx-report.h"

#include <glib/gi18n.h>

#include "base/ls-hex.h"
#include "controllers/cuxx/ls-cuxx.h"

#define MASK_DIGITS 4

typedef struct
{
  guint first; /* the bank's first switch */
  gsize length;
  guint mask;
  gboolean is_list;
} Report;

/* No reply is one of these, and no hex digit. */
static gboolean
is_number (guint8 byte)
{
  return byte >= 1 && byte <= LS_CUXX_BANK_SIZE;
}

/* A number on its own is the rest of a list. */
guint
ls_cuxx_report_measure (guint8 first)
{
  return first == LS_CUXX_REPORT ? 3 : ls_cuxx_is_bank (first) ? 2 : is_number (first);
}

/* Where it is cut short, its length is what it will be. The manual's example lacks the 50. */
static gboolean
parse (const guint8 *data, gsize length, Report *report)
{
  gsize at = data[0] == LS_CUXX_REPORT;

  if (at + 2 > length || !ls_cuxx_is_bank (data[at]))
    return FALSE;

  *report = (Report){ .first = (data[at] - LS_CUXX_FIRST_BANK) * LS_CUXX_BANK_SIZE };
  at++;
  if (data[at] == 0)
    report->length = at + 1;
  else if (is_number (data[at]))
    {
      for (gsize end = MIN (length, at + LS_CUXX_BANK_SIZE); at < end && is_number (data[at]); at++)
        report->mask |= ls_switch_set_of (data[at] - 1);
      report->length = at;
      report->is_list = TRUE;
    }
  else
    {
      report->length = at + MASK_DIGITS;
      return ls_hex_parse_digits (data + at, MIN (length - at, MASK_DIGITS), &report->mask);
    }
  return TRUE;
}

static guint
get_held (const LsReportContext *context, const Report *report)
{
  return (guint16) (context->down >> report->first);
}

/* A list has no stated end. One that adds a switch to all that were held is read at once, and any
 * further number is another press. Any other may lack its rest, which would read as a release. */
gsize
ls_cuxx_report_measure_whole (const LsReportContext *context, const guint8 *data, gsize length)
{
  Report report;

  if (!parse (data, length, &report))
    return 1;
  if (context == NULL || !report.is_list || report.length < length)
    return report.length;

  guint held = get_held (context, &report);
  return (held & ~report.mask) == 0 && held != report.mask ? length : length + 1;
}

gsize
ls_cuxx_report_describe (LsReportContext *context, const guint8 *data, gsize length,
                         LsMessage *message)
{
  Report report = { .length = 1, .is_list = TRUE };

  if (is_number (data[0]) && context->open_bank > 0)
    {
      report.first = (context->open_bank - 1) * LS_CUXX_BANK_SIZE;
      report.mask = get_held (context, &report) | ls_switch_set_of (data[0] - 1);
    }
  else if (!parse (data, length, &report) || report.length > length)
    {
      context->open_bank = 0;
      return 0;
    }

  guint bank = report.first / LS_CUXX_BANK_SIZE + 1, held = get_held (context, &report);
  context->open_bank = report.is_list ? bank : 0;
  message->pressed = (LsSwitchSet) (report.mask & ~held) << report.first;
  message->released = (LsSwitchSet) (held & ~report.mask) << report.first;
  message->text = held != report.mask ? ls_decoder_describe_changes (message)
                                      : g_strdup_printf (_ ("No change in bank %u"), bank);
  return report.length;
}
