# Installed beside the double, which links it: it needs nothing but the core and the C library.
add_library(lcdemu_report
    findings_text.c
    output_file.c
    screen_difference.c
    screen_file.c
    screen_parser.c
    settings.c
    spool.c
    terminal_screen.c
    vcd_writer.c)
lcdemu_configure(lcdemu_report)
set_target_properties(lcdemu_report PROPERTIES EXPORT_NAME report)
target_link_libraries(lcdemu_report PUBLIC lcdemu_core)

if(LCDEMU_COMMANDS)
    add_library(lcdemu_pictures STATIC gif_writer.c palette.c picture_frame.c png_writer.c)
    lcdemu_configure(lcdemu_pictures)
    target_link_libraries(lcdemu_pictures PUBLIC lcdemu_report PRIVATE PkgConfig::PICTURES m)
endif()
