add_library(test_panel STATIC panel.c)
lcdemu_configure(test_panel)
target_link_libraries(test_panel PUBLIC test_support)

lcdemu_add_test(crystal)
lcdemu_add_test(geometry LIBRARIES test_panel)
lcdemu_add_test(glass LIBRARIES test_panel)
lcdemu_add_test(lettering)
