core_sources += files(
  'ls-art.c',
  'ls-builtin-fonts.c',
  'ls-draw.c',
  'ls-icons.c',
  'ls-lettering.c',
  'ls-paragraph.c',
  'ls-sketch.c',
  'ls-system-font.c',
  'ls-transform.c',
  'ls-typeface.c',
)
core_sources += gnome.compile_resources('paint-resources', 'paint.gresource.xml', c_name: 'ls_paint')
