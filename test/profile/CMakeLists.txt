find_package(Threads REQUIRED)

lcdemu_add_test(builtin SOURCES soundness.c LIBRARIES Threads::Threads)
lcdemu_add_test(font SOURCES soundness.c)
lcdemu_add_test(nearest)
lcdemu_add_test(profile SOURCES soundness.c)
lcdemu_add_test(refusal)
