/* Settings and report strings to flags, timers and chunks, and back. */
#include "controllers/c1603/ls-c1603-private.h"
#include "model/ls-settings-table.h"

typedef enum
{
  USE_NONE, /* the flag is a plain setting */
  USE_SWITCH_PRESS,
  USE_SWITCH_RELEASE,
  USE_PAGE_PRESS,
  USE_PAGE_RELEASE,
  USE_REPEAT,
  USE_FRAMES,
} Use;

typedef struct
{
  const char *key;
  LsC1603Store byte;
  guint8 bit;
  Use use; /* what in the design calls for it */
  gboolean active_low;
} Flag;

static const Flag flags[] = {
  { "report_release", LS_C1603_STORE_FLAG_A, LS_C1603_A_REPORT_RELEASE },
  { "report_press", LS_C1603_STORE_FLAG_A, LS_C1603_A_REPORT_PRESS },
  { "switch_press_strings", LS_C1603_STORE_FLAG_A, LS_C1603_A_SWITCH_PRESS_STRINGS,
    USE_SWITCH_PRESS },
  { "report_press_address", LS_C1603_STORE_FLAG_A, LS_C1603_A_PRESS_ADDRESS },
  { "page_press_strings", LS_C1603_STORE_FLAG_A, LS_C1603_A_PAGE_PRESS_STRINGS, USE_PAGE_PRESS },
  { "run_actions", LS_C1603_STORE_FLAG_A, LS_C1603_A_ATTRIBUTES },
  { "beep", LS_C1603_STORE_FLAG_A, LS_C1603_A_BEEP },
  { "animation", LS_C1603_STORE_FLAG_A, LS_C1603_A_ANIMATE, USE_FRAMES },
  { "page_backlights", LS_C1603_STORE_FLAG_B, LS_C1603_B_HOST_LIGHTS, .active_low = TRUE },
  { "resume", LS_C1603_STORE_FLAG_B, LS_C1603_B_RESUME },
  { "act_on_release", LS_C1603_STORE_FLAG_B, LS_C1603_B_ON_RELEASE },
  { "press_light", LS_C1603_STORE_FLAG_B, LS_C1603_B_PRESS_LIGHT },
  { "xon_xoff", LS_C1603_STORE_FLAG_B, LS_C1603_B_XON_XOFF },
  { "send_done", LS_C1603_STORE_FLAG_B, LS_C1603_B_DONE },
  { "send_ack", LS_C1603_STORE_FLAG_B, LS_C1603_B_ACK },
  { "polling", LS_C1603_STORE_FLAG_B, LS_C1603_B_POLLING },
  { "report_release_address", LS_C1603_STORE_FLAG_C, LS_C1603_C_RELEASE_ADDRESS },
  { "page_release_strings", LS_C1603_STORE_FLAG_C, LS_C1603_C_PAGE_RELEASE_STRINGS,
    USE_PAGE_RELEASE },
  { "switch_release_strings", LS_C1603_STORE_FLAG_C, LS_C1603_C_SWITCH_RELEASE_STRINGS,
    USE_SWITCH_RELEASE },
  { "repeat", LS_C1603_STORE_FLAG_C, LS_C1603_C_REPEAT, USE_REPEAT },
  { "multi_drop", LS_C1603_STORE_FLAG_C, LS_C1603_C_MULTI_DROP },
  { "setup_timeout", LS_C1603_STORE_FLAG_C, LS_C1603_C_OPTIONS_TIMEOUT },
  { "watchdog", LS_C1603_STORE_FLAG_C, LS_C1603_C_WATCHDOG },
};

/* Times that are one byte of so many units. */
static const struct
{
  const char *key;
  LsC1603Store byte;
  int unit_ms;
} timers[] = {
  { "blink_ms", LS_C1603_STORE_BLINK_OFF, LS_C1603_BLINK_UNIT_MS },
  { "repeat_ms", LS_C1603_STORE_REPEAT, LS_C1603_REPEAT_UNIT_MS },
  { "watchdog_ms", LS_C1603_STORE_WATCHDOG, LS_C1603_WATCHDOG_UNIT_MS },
};

static const LsRegion page_regions[] = { LS_REGION_PAGE_PRESS, LS_REGION_PAGE_RELEASE };
static const LsRegion switch_regions[] = { LS_REGION_SWITCH_PRESS, LS_REGION_SWITCH_RELEASE };

static gboolean
page_uses (LsPage *page, Use use)
{
  switch (use)
    {
    case USE_PAGE_PRESS:
      return ls_page_get_report (page, LS_REPORT_PRESS) != NULL;
    case USE_PAGE_RELEASE:
      return ls_page_get_report (page, LS_REPORT_RELEASE) != NULL;
    case USE_REPEAT:
      return ls_page_get_repeats (page) && ls_page_get_report (page, LS_REPORT_PRESS) != NULL;
    case USE_FRAMES:
      return ls_page_get_frames (page)->len > 1;
    default:
      return FALSE;
    }
}

static LsPage *
find_user (LsProject *project, Use use)
{
  LsList *pages = ls_project_get_pages (project);

  for (guint i = 0; i < ls_list_get_length (pages); i++)
    if (page_uses (ls_list_get (pages, i), use))
      return ls_list_get (pages, i);
  return NULL;
}

static gboolean
is_needed (LsProject *project, Use use)
{
  if (use == USE_FRAMES && ls_project_is_hosted (project))
    return FALSE;
  if (use != USE_SWITCH_PRESS && use != USE_SWITCH_RELEASE)
    return find_user (project, use) != NULL;

  for (guint sw = 0; sw < ls_project_get_switches (project); sw++)
    {
      g_autoptr (GBytes) report =
          ls_settings_dup_report (ls_project_get_settings (project), sw,
                                  use == USE_SWITCH_PRESS ? LS_REPORT_PRESS : LS_REPORT_RELEASE);

      if (report != NULL)
        return TRUE;
    }
  return FALSE;
}

static gboolean
is_set (LsProject *project, const Flag *flag)
{
  int value = ls_project_get_setting (project, flag->key);

  if (flag->use == USE_NONE)
    return (value != 0) != flag->active_low;
  return value == LS_C1603_ALWAYS
         || (value == LS_C1603_WHEN_NEEDED && is_needed (project, flag->use));
}

static gboolean
is_in_effect (LsProject *project, Use use)
{
  const Flag *flag = flags;

  while (flag->use != use)
    flag++;
  return is_set (project, flag);
}

gboolean
ls_c1603_animates (LsProject *project)
{
  return is_in_effect (project, USE_FRAMES);
}

static guint8
get_flag_byte (LsProject *project, LsC1603Store byte)
{
  guint8 value = 0;

  for (guint i = 0; i < G_N_ELEMENTS (flags); i++)
    if (flags[i].byte == byte && is_set (project, &flags[i]))
      value |= flags[i].bit;
  return value;
}

GArray *
ls_c1603_list_flag_bytes (LsProject *project)
{
  const LsFlagByte bytes[] = {
    { N_ ("Flag-A"), get_flag_byte (project, LS_C1603_STORE_FLAG_A) },
    { N_ ("Flag-B"), get_flag_byte (project, LS_C1603_STORE_FLAG_B) },
    { N_ ("Flag-C"), get_flag_byte (project, LS_C1603_STORE_FLAG_C) },
  };

  return g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (LsFlagByte)), bytes,
                              G_N_ELEMENTS (bytes));
}

static void
report_defeat (LsCompiler *compiler, LsPage *page, const char *key, gboolean is_off)
{
  const char *label = _ (ls_project_find_setting (compiler->project, key)->label);
  GPtrArray *findings = ls_memory_get_findings (compiler->memory);

  if (!is_off)
    return;
  if (page != NULL)
    ls_findings_add (findings, LS_SEVERITY_WARNING, LS_FINDING_SETTING, ls_page_get_name (page),
                     _ ("Page “%s” will not work as designed while the setting “%s” is off. Turn "
                        "it on."),
                     ls_page_get_name (page), label);
  else
    ls_findings_add (findings, LS_SEVERITY_WARNING, LS_FINDING_SETTING, NULL,
                     _ ("The switches’ strings are never sent while the setting “%s” is off. Turn "
                        "it on."),
                     label);
}

static void
check_settings (LsCompiler *compiler)
{
  LsProject *project = compiler->project;
  LsPage *acting = NULL, *relit = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (flags); i++)
    if (is_needed (project, flags[i].use))
      report_defeat (compiler, find_user (project, flags[i].use), flags[i].key,
                     !is_set (project, &flags[i]));

  for (guint i = compiler->n_pages; i-- > 0;)
    {
      LsPage *page = compiler->blocks[i].page;

      if (ls_page_get_action (page, LS_TRIGGER_PRESS) != NULL
          || ls_page_get_brightness_step (page) != LS_BRIGHTNESS_KEEP)
        acting = page;
      if (!ls_light_equal (ls_page_get_light (page), LS_LIGHT_STEADY (LS_COLOR_WHITE)))
        relit = page;
    }
  report_defeat (compiler, acting, "run_actions",
                 acting != NULL && !ls_project_get_setting (project, "run_actions"));
  report_defeat (compiler, relit, "page_backlights",
                 relit != NULL && !ls_project_get_setting (project, "page_backlights"));

  if (ls_project_is_hosted (project) && ls_project_get_setting (project, "act_on_release"))
    ls_compiler_report (compiler, LS_SEVERITY_WARNING, LS_FINDING_SETTING, NULL,
                        _ ("The computer acts at the press, whatever the setting “%s” says. Turn "
                           "it off."),
                        _ (ls_project_find_setting (project, "act_on_release")->label));

  /* Setting that bit unasked would put two more bytes before every string that the host gets. */
  if (is_in_effect (project, USE_REPEAT)
      && !ls_project_get_setting (project, "report_press_address"))
    ls_compiler_report (compiler, LS_SEVERITY_WARNING, LS_FINDING_SETTING, NULL,
                        _ ("By the letter of NKK’s manual, strings repeat only while the setting "
                           "“%s” is on. Turn it on if they do not repeat."),
                        _ (ls_project_find_setting (project, "report_press_address")->label));

  if (ls_project_get_setting (project, "polling") != ls_project_get_setting (project, "xon_xoff"))
    ls_compiler_report (compiler, LS_SEVERITY_WARNING, LS_FINDING_SETTING, NULL,
                        _ ("The settings “%s” and “%s” work only together. Turn both on, or both "
                           "off."),
                        _ (ls_project_find_setting (project, "xon_xoff")->label),
                        _ (ls_project_find_setting (project, "polling")->label));
}

/* The controller ends a press string at a 00. */
static gboolean
can_send (GBytes *report, LsReportKind kind)
{
  gsize length = 0;
  const guint8 *data = report != NULL ? g_bytes_get_data (report, &length) : NULL;

  return length <= LS_C1603_MAX_STRING
         && (length == 0 || kind != LS_REPORT_PRESS || memchr (data, 0, length) == NULL);
}

static void
store_string (LsMemory *memory, LsRegion region, guint index, GBytes *report, gboolean repeats)
{
  guint8 chunk[1 + LS_C1603_MAX_STRING];
  gsize length = report != NULL ? MIN (g_bytes_get_size (report), LS_C1603_MAX_STRING) : 0;

  chunk[0] = length | (repeats && length > 0 ? LS_C1603_STRING_REPEATS : 0);
  if (length > 0)
    memcpy (chunk + 1, g_bytes_get_data (report, NULL), length);
  ls_memory_put_data (memory, region, index, chunk, 1 + length);
}

static void
store_page_strings (LsCompiler *compiler, LsReportKind kind)
{
  for (guint i = 0; i <= compiler->n_pages; i++)
    {
      const LsBlock *block = &compiler->blocks[i];
      GBytes *report = block->page != NULL ? ls_page_get_report (block->page, kind) : NULL;
      gboolean repeats =
          report != NULL && kind == LS_REPORT_PRESS && ls_page_get_repeats (block->page);

      if (!can_send (report, kind))
        ls_compiler_refuse (compiler, block,
                            _ ("The %s cannot send the report string of page “%s”. Keep it to 15 "
                               "bytes, with no 00 in a press string."),
                            compiler->controller->name, ls_compiler_get_block_name (block));
      for (guint k = 0; block->address != LS_ADDRESS_NONE && k < block->length; k++)
        store_string (compiler->memory, page_regions[kind], block->address + k, report, repeats);
    }
}

static void
store_switch_strings (LsCompiler *compiler, LsReportKind kind)
{
  for (guint sw = 0; sw < compiler->n_switches; sw++)
    {
      g_autoptr (GBytes) report =
          ls_settings_dup_report (ls_project_get_settings (compiler->project), sw, kind);

      if (!can_send (report, kind))
        ls_compiler_refuse (compiler, NULL,
                            _ ("The %s cannot send the report string of switch %u. Keep it to 15 "
                               "bytes, with no 00 in a press string."),
                            compiler->controller->name, sw + 1);
      store_string (compiler->memory, switch_regions[kind], sw, report, FALSE);
    }
}

/* What the manual's formulas must give for a timer to take @ms. */
static int
to_stated_ms (LsMemory *memory, int ms)
{
  return ms * LS_C1603_SWITCHES / (int) ls_c1603_get_timer_share (memory);
}

static int
get_timer_ms (LsMemory *memory, LsC1603Store byte, int unit_ms)
{
  int stated_ms = unit_ms * MAX (ls_c1603_get_setup (memory, byte), 1);

  return MAX (stated_ms * (int) ls_c1603_get_timer_share (memory) / LS_C1603_SWITCHES, 1);
}

static int
get_blink_ms (LsMemory *memory)
{
  return get_timer_ms (memory, LS_C1603_STORE_BLINK_OFF, LS_C1603_BLINK_UNIT_MS);
}

static void
store_timers (LsMemory *memory, LsProject *project, guint animation_ms)
{
  guint8 factors[2] = { ls_c1603_get_setup (memory, LS_C1603_STORE_ANIMATION_TIMER),
                        ls_c1603_get_setup (memory, LS_C1603_STORE_ANIMATION_MULTIPLIER) };

  for (guint i = 0; i < G_N_ELEMENTS (timers); i++)
    {
      int units = (to_stated_ms (memory, ls_project_get_setting (project, timers[i].key))
                   + timers[i].unit_ms / 2)
                  / timers[i].unit_ms;

      ls_memory_put_setup (memory, timers[i].byte, CLAMP (units, 1, G_MAXUINT8));
    }

  int off_ms = get_blink_ms (memory);
  int ratio = 1 + (ls_project_get_setting (project, "backlight_ms") + off_ms / 2) / off_ms;
  ls_memory_put_setup (memory, LS_C1603_STORE_BLINK_RATIO, CLAMP (ratio, 2, G_MAXUINT8));

  if (animation_ms != 0 && animation_ms != ls_c1603_get_animation_ms (memory))
    ls_compiler_find_factors (
        MIN ((double) to_stated_ms (memory, animation_ms) / LS_C1603_ANIMATION_UNIT_MS,
             G_MAXUINT8 * G_MAXUINT8),
        1, factors);
  ls_memory_put_setup (memory, LS_C1603_STORE_ANIMATION_TIMER, factors[0]);
  ls_memory_put_setup (memory, LS_C1603_STORE_ANIMATION_MULTIPLIER, factors[1]);
}

void
ls_c1603_store_settings (LsCompiler *compiler, guint animation_ms)
{
  LsProject *project = compiler->project;
  LsMemory *memory = compiler->memory;
  LsLight held = LS_LIGHT_STEADY (ls_project_get_setting (project, "press_color"));

  check_settings (compiler);
  for (LsC1603Store byte = LS_C1603_STORE_FLAG_C; byte <= LS_C1603_STORE_FLAG_B; byte++)
    ls_memory_put_setup (memory, byte, get_flag_byte (project, byte));
  if (ls_project_get_setting (project, "short_timers"))
    ls_memory_put_setup (memory, LS_C1603_SETUP_SHORT_TIMERS, TRUE);
  store_timers (memory, project, animation_ms);
  ls_memory_put_setup (memory, LS_C1603_STORE_SWITCHES, compiler->n_switches);
  ls_memory_put_setup (memory, LS_C1603_STORE_PRESS_LIGHT,
                       compiler->controller->encode_light (held));
  ls_memory_put_setup (memory, LS_C1603_SETUP_UNIT_ID, ls_project_get_setting (project, "unit_id"));
  if (ls_project_get_setting (project, "baud") != 0)
    ls_memory_put_setup (memory, LS_C1603_SETUP_BAUD, ls_project_get_setting (project, "baud"));

  /* A string is stored even with its flag off, because the host can turn the flag on. */
  for (LsReportKind kind = 0; kind < LS_N_REPORTS; kind++)
    {
      if (is_in_effect (project, USE_PAGE_PRESS + kind)
          || is_needed (project, USE_PAGE_PRESS + kind))
        store_page_strings (compiler, kind);
      if (is_in_effect (project, USE_SWITCH_PRESS + kind)
          || is_needed (project, USE_SWITCH_PRESS + kind))
        store_switch_strings (compiler, kind);
    }
}

/* NULL for an empty one. */
static GBytes *
read_string (LsMemory *memory, LsRegion region, guint index, gboolean *repeats)
{
  guint8 chunk[1 + LS_C1603_MAX_STRING];

  ls_memory_read (memory, region, index, chunk, sizeof chunk, 0);
  *repeats = (chunk[0] & LS_C1603_STRING_REPEATS) != 0;

  gsize length = chunk[0] & LS_C1603_STRING_LENGTH;
  return length > 0 ? g_bytes_new (chunk + 1, length) : NULL;
}

static void
recover_strings (LsMemory *memory, LsProject *project, LsReportKind kind)
{
  LsList *pages = ls_project_get_pages (project);
  gboolean repeats;

  for (guint i = 0; i < ls_list_get_length (pages); i++)
    {
      LsPage *page = ls_list_get (pages, i);
      g_autoptr (GBytes) report =
          read_string (memory, page_regions[kind], ls_page_get_address (page), &repeats);

      ls_page_set_report (page, kind, report);
      if (kind == LS_REPORT_PRESS)
        ls_page_set_repeats (page, repeats);
    }
  for (guint sw = 0; sw < ls_memory_get_switches (memory); sw++)
    {
      g_autoptr (GBytes) report = read_string (memory, switch_regions[kind], sw, &repeats);

      ls_settings_set_report (ls_project_get_settings (project), sw, kind, report);
    }
}

static void
recover_flag (LsMemory *memory, LsProject *project, const Flag *flag)
{
  gboolean set = (ls_c1603_get_setup (memory, flag->byte) & flag->bit) != 0;

  if (ls_memory_get (memory, LS_REGION_SETUP, flag->byte) == NULL || set == is_set (project, flag))
    return;
  if (flag->use == USE_NONE)
    ls_project_put_setting (project, flag->key, set != flag->active_low);
  else
    ls_project_put_setting (project, flag->key, set ? LS_C1603_ALWAYS : LS_C1603_NEVER);
}

void
ls_c1603_recover_settings (LsMemory *memory, LsProject *project)
{
  for (LsReportKind kind = 0; kind < LS_N_REPORTS; kind++)
    recover_strings (memory, project, kind);
  for (guint i = 0; i < G_N_ELEMENTS (flags); i++)
    recover_flag (memory, project, &flags[i]);
  for (guint i = 0; i < G_N_ELEMENTS (timers); i++)
    ls_project_put_setting (project, timers[i].key,
                            get_timer_ms (memory, timers[i].byte, timers[i].unit_ms));
  ls_project_put_setting (project, "short_timers",
                          ls_c1603_get_setup (memory, LS_C1603_SETUP_SHORT_TIMERS));

  guint8 held = ls_c1603_get_setup (memory, LS_C1603_STORE_PRESS_LIGHT);
  int ratio = MAX (ls_c1603_get_setup (memory, LS_C1603_STORE_BLINK_RATIO), 2);

  ls_project_put_setting (project, "press_color", ls_c1603_controller.decode_light (held).color);
  ls_project_put_setting (project, "backlight_ms", get_blink_ms (memory) * (ratio - 1));
  ls_project_put_setting (
      project, "unit_id",
      MIN (ls_c1603_get_setup (memory, LS_C1603_SETUP_UNIT_ID), LS_C1603_DESELECT - 1));
  ls_project_put_setting (project, "baud", ls_memory_get_setup (memory, LS_C1603_SETUP_BAUD, 0));

  g_autoptr (LsMemory) factory = ls_memory_new (&ls_c1603_controller, 1);
  guint chosen_ms = ls_c1603_choose_animation_ms (project);
  if (ls_c1603_get_animation_ms (memory)
      != (chosen_ms != 0 ? chosen_ms : ls_c1603_get_animation_ms (factory)))
    ls_project_put_setting (project, "animation_ms", ls_c1603_get_animation_ms (memory));
}
