app_tests += {'settings': files('test-choice.c', 'test-settings.c')}
