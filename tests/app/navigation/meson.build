app_tests += {
  'navigation': analysis_panels + files('main.c', 'test-navigation-view.c', 'test-simulate-view.c'),
}
