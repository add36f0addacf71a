# The target `bench` runs lcdemu_bench, whose table of rows names the other programs here.

add_library(bench_support STATIC figures.c script.c traffic.c ../support/random.c)
lcdemu_configure(bench_support)
target_link_libraries(bench_support PUBLIC lcdemu::double m)

add_executable(lcdemu_bench bench.c inputs.c process.c)
lcdemu_configure(lcdemu_bench)
target_link_libraries(lcdemu_bench PRIVATE bench_support test_zip_writer)
target_compile_definitions(lcdemu_bench PRIVATE _DEFAULT_SOURCE _DARWIN_C_SOURCE # for wait4
    PROGRAM_DIR="${PROJECT_BINARY_DIR}/bin" BENCH_DIR="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")

add_custom_target(bench COMMAND lcdemu_bench USES_TERMINAL)
add_dependencies(bench lcdemu)

# add_benchmark(NAME libraries...) builds NAME_bench.c.
function(add_benchmark name)
    add_executable(${name}_bench ${name}_bench.c)
    lcdemu_configure(${name}_bench)
    target_link_libraries(${name}_bench PRIVATE bench_support ${ARGN})
    add_dependencies(bench ${name}_bench)
endfunction()

add_benchmark(double)
add_benchmark(glass)

if(SIMAVR_FOUND)
    add_benchmark(avr lcdemu_firmware)
    target_compile_definitions(avr_bench PRIVATE FIRMWARE_DIR="${PROJECT_BINARY_DIR}/test/avr")
endif()

pkg_check_modules(SIMAVR_PARTS IMPORTED_TARGET simavrparts)
if(SIMAVR_FOUND AND SIMAVR_PARTS_FOUND)
    add_benchmark(pins PkgConfig::SIMAVR_PARTS PkgConfig::SIMAVR)
endif()
