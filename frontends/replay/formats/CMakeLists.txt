add_library(lcdemu_trace STATIC
    ../trace.c formats.c reader.c
    # What the formats share
    archive.c decimal.c ini.c input.c source.c span.c storage.c text.c timebase.c
    # The formats
    sigrok.c
    vcd.c vcd_fast.c vcd_header.c vcd_variables.c)
lcdemu_configure(lcdemu_trace)
target_link_libraries(lcdemu_trace PUBLIC lcdemu::core PRIVATE PkgConfig::ARCHIVES m)
