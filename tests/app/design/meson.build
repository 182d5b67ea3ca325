app_tests += {
  'design': files(
    'test-design-view.c',
    'test-documents.c',
    'test-key-view.c',
    'test-menu-view.c',
    'test-task.c',
    'test-window.c',
  ),
}
app_benchmarks += {'startup': files('bench-project.c', 'bench-startup.c')}
