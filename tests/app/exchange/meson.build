app_tests += {'app-exchange': files('../../exchange/exchange-support.c', 'test-dialogs.c')}
