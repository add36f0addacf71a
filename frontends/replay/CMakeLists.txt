add_subdirectory(formats)

add_library(lcdemu_replay STATIC
    replay.c connections.c plan.c remarks.c
    # The wiring, and its text
    signal_lookup.c wire_option.c wiring.c
    # The start, and the panel
    mid_stream.c opening.c panel_size.c sample_period.c unprobed_pins.c
    # Detection: its course
    detect/conclusion.c detect/detect.c detect/inquiry.c detect/no_wiring.c detect/survey.c
    detect/surveyor.c
    # From names
    detect/candidates.c detect/named_bus.c detect/signal_names.c
    # From the traffic
    detect/backpack_search.c detect/bus_judge.c detect/bus_search.c detect/companions.c
    detect/i2c_decoder.c detect/latches.c detect/port_map.c detect/strobe_shape.c
    # What real traffic is like
    detect/hd44780_traffic.c detect/nibble_pairs.c detect/sed1520_traffic.c detect/text_priors.c)
lcdemu_configure(lcdemu_replay)
target_link_libraries(lcdemu_replay PUBLIC lcdemu_trace lcdemu_report PRIVATE m)

# The search judges millions of strobes, which takes minutes in a debug build.
if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
    set_source_files_properties(
        detect/bus_judge.c detect/hd44780_traffic.c detect/latches.c detect/nibble_pairs.c
        detect/sed1520_traffic.c detect/strobe_shape.c detect/text_priors.c
        PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Debug>:-O2>)
endif()
