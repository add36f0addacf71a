add_subdirectory(formats)

add_library(test_sketches STATIC outcome.c sketch.c sketch_capture.c)
lcdemu_configure(test_sketches)
target_link_libraries(test_sketches PUBLIC lcdemu_replay test_support)

foreach(name detect mid_stream panel_size replay sample_period shared_traces shuffled signal_names
             wire_option)
    lcdemu_add_test(${name} LIBRARIES test_sketches)
endforeach()
