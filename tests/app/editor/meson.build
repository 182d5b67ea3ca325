app_tests += {
  'editor': files(
    'test-drawing.c',
    'test-editor.c',
    'test-fonts-view.c',
    'test-frames.c',
    'test-text.c',
    'test-values.c',
  ),
}
app_benchmarks += {'stroke': files('../design/bench-project.c', 'bench-stroke.c')}
