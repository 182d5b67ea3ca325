#include "formats/code/ls-c-images.h"

#include <glib/gi18n.h>

#include "base/ls-color.h"
#include "base/ls-error.h"
#include "device/ls-byte.h"
#include "formats/code/ls-c-template.h"
#include "formats/code/ls-c-text.h"
#include "model/ls-finding.h"
#include "model/ls-mounting.h"

#define BYTES_PER_LINE 16

/* A switch's display, as NKK's application notes describe it. */
typedef struct
{
  const char *condition; /* in templates/images.h.in */
  LsPixelKind pixels;
  int width, height;
  gboolean from_right; /* then a row's unused bits come first */
  guint8 (*encode_backlight) (LsColor color);
} Module;

static guint8
encode_leds (LsColor color)
{
  return ls_color_red (color) >> 7 | ls_color_green (color) >> 7 << 1
         | ls_color_blue (color) >> 7 << 2;
}

static guint8
encode_rrggbb11 (LsColor color)
{
  return ls_color_red (color) >> 6 << 6 | ls_color_green (color) >> 6 << 4
         | ls_color_blue (color) >> 6 << 2 | 0x03;
}

static const Module modules[] = {
  { "LCD_36X24", LS_PIXELS_MONO, 36, 24, TRUE, encode_leds },
  { "LCD_64X32", LS_PIXELS_MONO, 64, 32, TRUE, encode_rrggbb11 },
  { "ROCKER", LS_PIXELS_MONO, 96, 64 },
  { "OLED_96X64", LS_PIXELS_COLOR, 96, 64 },
  { "OLED_64X48", LS_PIXELS_COLOR, 64, 48 },
  { "OLED_52X36", LS_PIXELS_COLOR, 52, 36 },
};

typedef struct
{
  LsProject *project;
  LsMounting *mounting;
  LsCTemplate *template;
  GHashTable *scope;
  GHashTable *arrays; /* the name of the first that has these bytes */
  guint n_frames;
} Writer;

static const Module *
find_module (const LsDisplay *display)
{
  for (guint i = 0; i < G_N_ELEMENTS (modules); i++)
    if (modules[i].pixels == display->pixels && modules[i].width == display->visible.width
        && modules[i].height == display->visible.height)
      return &modules[i];
  return NULL;
}

static gsize
get_stride (const Module *module)
{
  return module->pixels == LS_PIXELS_COLOR ? 2 * module->width : (module->width + 7) / 8;
}

/* A bare switch cannot swap dark and clear, so @inverse is done here. */
static GBytes *
pack (const Module *module, LsImage *image, LsRect visible, gboolean inverse)
{
  gsize stride = get_stride (module), size = stride * module->height;
  guint8 *data = g_malloc0 (size);

  for (int y = 0; y < module->height; y++)
    for (int x = 0; x < module->width; x++)
      {
        LsColor color = ls_image_get_pixel (image, visible.x + x, visible.y + y);
        gsize at = module->from_right ? 8 * stride - 1 - x : (gsize) x;

        if (module->pixels == LS_PIXELS_COLOR)
          ls_byte_write_word (data + y * stride + 2 * at, ls_color_to_bgr565 (color));
        else if ((color == LS_COLOR_BLACK) != inverse)
          data[y * stride + at / 8] |= 0x80 >> at % 8;
      }
  return g_bytes_new_take (data, size);
}

static void
write_frame (Writer *self, const Module *module, GBytes *bytes, const char *name)
{
  GString *text = ls_c_template_get_piece (self->template, "arrays");
  const char *twin = g_hash_table_lookup (self->arrays, bytes);
  gsize size, per_line = MIN (get_stride (module), BYTES_PER_LINE);
  const guint8 *data = g_bytes_get_data (bytes, &size);

  g_string_append_printf (ls_c_template_get_piece (self->template, "frames"), "  %s,\n", name);
  self->n_frames++;
  if (twin != NULL)
    {
      g_string_append_printf (text, "#define %s %s\n", name, twin);
      return;
    }

  g_hash_table_insert (self->arrays, g_bytes_ref (bytes), g_strdup (name));
  g_string_append_printf (text, "static const uint8_t %s[%u] %s_FLASH = {", name, (guint) size,
                          self->template->macro_prefix);
  for (gsize i = 0; i < size; i++)
    {
      static const char digits[] = "0123456789ABCDEF";
      const char cell[] = { ' ', '0', 'x', digits[data[i] >> 4], digits[data[i] & 0xf], ',' };

      if (i % per_line == 0)
        g_string_append (text, "\n ");
      g_string_append_len (text, cell, sizeof cell);
    }
  g_string_append (text, "\n};\n");
}

static void
write_legend (Writer *self, const Module *module, LsPage *page)
{
  GString *text = ls_c_template_get_piece (self->template, "legends");
  LsLight light =
      ls_controller_fit_light (ls_project_get_controller (self->project), ls_page_get_light (page));
  guint n_frames = ls_page_get_frames (page)->len;

  g_string_append_printf (text, "  { %u, %u, %u, %u, %d, %d",
                          n_frames > 1 ? ls_page_get_wanted_ms (page) : 0, self->n_frames, n_frames,
                          (guint) get_stride (module) * module->height, module->width,
                          module->height);
  if (module->encode_backlight != NULL)
    g_string_append_printf (text, ", 0x%02X, 0x%02X", module->encode_backlight (light.color),
                            module->encode_backlight (light.blinks ? light.blink : light.color));
  ls_c_text_append_comment (g_string_append (text, " }, "), ls_page_get_name (page));
  g_string_append_c (text, '\n');
}

static void
write_page (Writer *self, LsPage *page, guint index)
{
  const LsController *controller = ls_project_get_controller (self->project);
  const LsDisplay *display = ls_display_get_unturned (
      ls_controller_find_display (controller, ls_page_get_frame (page, 0)));
  const Module *module = find_module (display);
  const char *id = ls_c_text_claim_identifier (self->scope, ls_page_get_name (page));
  GString *arrays = ls_c_template_get_piece (self->template, "arrays");

  g_assert (module != NULL);
  ls_c_template_set (self->template, module->condition, TRUE);
  ls_c_template_define (self->template, ls_c_template_get_piece (self->template, "numbers"),
                        "LEGEND_%s %uu\n", id, index);
  write_legend (self, module, page);

  ls_c_text_append_comment (arrays, ls_page_get_name (page));
  g_string_append_c (arrays, '\n');
  for (guint frame = 0; frame < ls_page_get_frames (page)->len; frame++)
    {
      g_autoptr (LsImage) turned = ls_turn_to_stored (ls_mounting_get_turn (self->mounting, page),
                                                      controller, ls_page_get_frame (page, frame));
      g_autoptr (GBytes) bytes =
          pack (module, turned, display->visible, ls_page_get_light (page).inverse != FALSE);
      g_autofree char *name =
          g_strdup_printf ("%s_%s_frame%u", self->template->prefix, id, frame + 1);

      write_frame (self, module, bytes, name);
    }
  g_string_append_c (arrays, '\n');
}

gboolean
ls_c_images_write (LsProject *project, const char *title, const char *stem, GString *header,
                   GPtrArray *warnings, GError **error)
{
  LsList *pages = ls_project_get_pages (project);
  g_autoptr (LsMounting) mounting = ls_mounting_new (project);
  g_autoptr (LsCTemplate) template = ls_c_template_new (stem);
  g_autoptr (GHashTable) scope = ls_c_text_new_scope ();
  g_autoptr (GHashTable) arrays =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, g_free);
  Writer self = { project, mounting, template, scope, arrays };
  GString *numbers = ls_c_template_get_piece (template, "numbers");

  if (ls_list_get_length (pages) == 0)
    return ls_error_set (error, LS_ERROR_INPUT, _ ("The project has no pages. Add one first."));

  for (guint i = 0; i < G_N_ELEMENTS (modules); i++)
    ls_c_template_set (template, modules[i].condition, FALSE);
  for (guint i = 0; i < ls_list_get_length (pages); i++)
    {
      LsPage *page = ls_list_get (pages, i);

      write_page (&self, page, i);
      if (ls_mounting_get_strangers (mounting, page) != 0
          || ls_mounting_find_misfit (mounting, page) >= 0)
        ls_findings_warn_of (warnings,
                             _ ("Pages that are also on a switch of another size or turn are "
                                "written for one of them only; give the other a copy"),
                             ls_page_get_name (page));
    }
  ls_c_template_define (template, numbers, "N_LEGENDS %uu\n\n", ls_list_get_length (pages));
  ls_c_template_introduce (template, title, ls_project_get_controller (project)->name);
  ls_c_template_expand (template, "images.h.in", header);
  return TRUE;
}
