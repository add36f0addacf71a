add_library(test_program STATIC program.c trace_maker.c)
lcdemu_configure(test_program)
target_link_libraries(test_program PUBLIC test_support PkgConfig::CJSON)
target_compile_definitions(test_program PUBLIC LCDEMU_VERSION="${PROJECT_VERSION}")
add_dependencies(test_program lcdemu)

foreach(name call cases check corner_list manual replay stored values)
    lcdemu_add_test(${name} LIBRARIES test_program lcdemu_commands)
endforeach()
