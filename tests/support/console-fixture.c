#include "support/console-fixture.h"

#include "edit/ls-key-table.h"

LsProject *
console_new (void)
{
  LsProject *project = ls_test_project (
      "{'format': 1, 'controller': 'is-c1603', 'switches': 3, 'start': 'Main', 'screens': ["
      "{'name': 'Audio menu', 'pages': ['Back', 'Gain', 'Help']},"
      "{'name': 'Main', 'pages': ['Audio', 'Mute', 'Help']}], 'pages': ["
      "{'name': 'Audio', 'text': {'string': 'Audio'},"
      " 'press': {'screen': 'Audio menu', 'switches': {'3': 'Help'}}},"
      "{'name': 'Mute', 'text': {'string': 'MUTE'}, 'press': {'switches': {'2': 'Mute on'}}},"
      "{'name': 'Mute on', 'text': {'string': 'MUTE'}, 'backlight': '#ff0000',"
      " 'press': {'switches': {'2': 'Mute'}}},"
      "{'name': 'Help', 'text': {'string': 'Help'}, 'backlight': '#00ff00', 'blink': '#000000'},"
      "{'name': 'Back', 'text': {'string': 'Back'}, 'press': {'screen': 'Main'}},"
      "{'name': 'Gain', 'text': {'string': 'MIC\\nGAIN'}, 'address': 40},"
      "{'name': 'Fault', 'text': {'string': 'FAULT'}}]}");
  LsPage *gain = find_page (project, "Gain");
  g_autoptr (LsImage) drawing = ls_image_copy (ls_page_get_drawing (gain)->pdata[0]);
  g_autoptr (LsStyle) style = ls_style_new (
      "Alarm", &(LsLook){ .align = LS_ALIGN_START, .has_color = { TRUE }, .colors = { 0xffff00 } });

  ls_image_set_pixel (drawing, 0, 0, ls_image_get_ink (drawing));
  ls_page_set_drawing_frame (gain, 0, drawing);
  ls_list_append (ls_project_get_styles (project), style);
  ls_history_set_recording (ls_project_get_history (project), TRUE);
  return project;
}

const char *
get_text (LsProject *project, const char *page)
{
  return ls_key_table_get_text (find_page (project, page));
}
