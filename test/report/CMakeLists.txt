foreach(name output_file screen_file terminal_screen vcd_writer)
    lcdemu_add_test(${name} SOURCES captured_text.c LIBRARIES lcdemu_report)
endforeach()

if(LCDEMU_COMMANDS)
    find_package(GIF 5 REQUIRED)
    lcdemu_add_test(gif LIBRARIES lcdemu_pictures test_panel GIF::GIF)
    lcdemu_add_test(png LIBRARIES lcdemu_pictures test_panel PkgConfig::PICTURES)
endif()
