add_library(lcdemu_trace STATIC
    ../trace.c formats.c reader.c
    # Bytes, text and numbers
    archive.c decimal.c input.c source.c span.c storage.c text.c timebase.c
    # What some formats share
    i2c_cells.c i2c_table.c i2c_wave.c ini.c lanes.c row_clock.c table.c
    # The formats
    csv.c csv_cells.c csv_fast.c csv_layout.c
    dsview.c
    i2c_bytes.c i2c_frames.c i2c_results.c i2c_sigrok.c
    saleae_capture.c saleae_export.c
    sigrok.c
    vcd.c vcd_fast.c vcd_header.c vcd_reference.c vcd_variables.c)
lcdemu_configure(lcdemu_trace)
target_link_libraries(lcdemu_trace PUBLIC lcdemu::core
                      PRIVATE PkgConfig::ARCHIVES PkgConfig::CJSON m)
