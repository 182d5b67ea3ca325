core_sources += files(
  'fit/ls-dither.c',
  'fit/ls-fit.c',
  'fit/ls-placing.c',
  'fit/ls-resample.c',
  'ls-cap.c',
  'paint/ls-art.c',
  'paint/ls-builtin-font.c',
  'paint/ls-draw.c',
  'paint/ls-icon.c',
  'paint/ls-lettering.c',
  'paint/ls-paragraph.c',
  'paint/ls-sketch.c',
  'paint/ls-system-font.c',
  'paint/ls-transform.c',
  'paint/ls-typeface.c',
)

core_sources += gnome.compile_resources('paint-resources', 'paint/paint.gresource.xml',
  source_dir: 'paint',
  c_name: 'ls_paint',
)
