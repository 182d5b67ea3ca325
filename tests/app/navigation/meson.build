app_tests += {
  'navigation': files('main.c', 'test-navigation-view.c', 'test-simulate-view.c', 'test-value-fields.c'),
}
