# With LCDEMU_FUZZ, clang and CMAKE_C_FLAGS=-fsanitize=fuzzer-no-link, the target `fuzz` runs every
# fuzzer and `fuzz_NAME` runs one. Otherwise each is a test that runs its seeds. An input that once
# found a fault belongs among those.
option(LCDEMU_FUZZ "Build the fuzz targets with libFuzzer" OFF)
set(LCDEMU_FUZZ_SECONDS 600 CACHE STRING "How long each fuzzer runs")

if(LCDEMU_FUZZ)
    add_custom_target(fuzz)
endif()

function(add_fuzzer name seeds)
    cmake_parse_arguments(FUZZER "" "" "SOURCES;LIBRARIES" ${ARGN})
    set(program ${name}_fuzzer)
    add_executable(${program} ${FUZZER_SOURCES})
    lcdemu_configure(${program})
    target_link_libraries(${program} PRIVATE ${FUZZER_LIBRARIES} test_support)
    if(LCDEMU_FUZZ)
        set(corpus ${CMAKE_CURRENT_BINARY_DIR}/corpus/${name})
        file(MAKE_DIRECTORY ${corpus})
        target_link_options(${program} PRIVATE -fsanitize=fuzzer)
        add_custom_target(fuzz_${name} USES_TERMINAL
            COMMAND ${program} -max_total_time=${LCDEMU_FUZZ_SECONDS} -timeout=25 -verbosity=0
                    -print_final_stats=1 -artifact_prefix=${CMAKE_CURRENT_BINARY_DIR}/${name}-
                    ${corpus} ${seeds})
        add_dependencies(fuzz fuzz_${name})
    else()
        file(GLOB files CONFIGURE_DEPENDS ${seeds}/*.*)
        target_sources(${program} PRIVATE run_seeds.c)
        add_test(NAME fuzz/${name} COMMAND ${program} ${files})
    endif()
endfunction()

add_library(trace_checks STATIC trace_checks.c)
lcdemu_configure(trace_checks)
target_link_libraries(trace_checks PRIVATE lcdemu_trace test_zip_writer)

set(seeds ${CMAKE_CURRENT_SOURCE_DIR}/seeds)
foreach(name vcd csv i2c saleae_export packing)
    add_fuzzer(${name} ${seeds}/${name} SOURCES file_fuzz.c LIBRARIES trace_checks)
endforeach()
foreach(name sigrok dsview saleae_capture)
    add_fuzzer(${name} ${seeds}/${name} SOURCES ${name}_fuzz.c LIBRARIES trace_checks)
endforeach()
add_fuzzer(profile ${PROJECT_SOURCE_DIR}/configs SOURCES profile_fuzz.c ../profile/soundness.c)
add_fuzzer(font ${PROJECT_SOURCE_DIR}/fonts SOURCES font_fuzz.c ../profile/soundness.c)
add_fuzzer(wire ${seeds}/wire SOURCES wire_fuzz.c LIBRARIES lcdemu_replay)
add_fuzzer(screen ${seeds}/screen SOURCES screen_fuzz.c LIBRARIES lcdemu_report)
add_fuzzer(backpack ${seeds}/backpack SOURCES backpack_fuzz.c)
add_fuzzer(replay ${PROJECT_SOURCE_DIR}/docs/samples SOURCES replay_fuzz.c LIBRARIES lcdemu_replay)
if(TARGET lcdemu_firmware)
    add_fuzzer(firmware ${seeds}/firmware SOURCES firmware_fuzz.c LIBRARIES lcdemu_firmware)
endif()
