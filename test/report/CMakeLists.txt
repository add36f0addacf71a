foreach(name output_file screen_file terminal_screen vcd_writer)
    lcdemu_add_test(${name} SOURCES captured_text.c LIBRARIES lcdemu_report)
endforeach()
