# The project is built three more times, without sanitizers or optimisation: static, shared and
# fetched. `ctest -LE package` leaves all this out.

set(environment CC=${CMAKE_C_COMPILER} CMAKE_GENERATOR=${CMAKE_GENERATOR}
    CMAKE_C_COMPILER_LAUNCHER=${CMAKE_C_COMPILER_LAUNCHER})

# package_test(FIXTURES STEP [ARGUMENT]) runs a step of run.sh as package/STEP-ARGUMENT.
function(package_test fixtures)
    list(JOIN ARGN "-" name)
    add_test(NAME package/${name} COMMAND sh ${CMAKE_CURRENT_SOURCE_DIR}/run.sh ${ARGN})
    set_tests_properties(package/${name} PROPERTIES
        FIXTURES_REQUIRED "${fixtures}" ENVIRONMENT "${environment}" LABELS package TIMEOUT 1200)
endfunction()

package_test("" set-up)
package_test("" clean-up)
set_tests_properties(package/set-up PROPERTIES FIXTURES_SETUP scratch)
set_tests_properties(package/clean-up PROPERTIES FIXTURES_CLEANUP scratch)

foreach(kind static shared)
    package_test(scratch install ${kind})
    set_tests_properties(package/install-${kind} PROPERTIES FIXTURES_SETUP ${kind})
    foreach(step symbols find-package pkg-config)
        package_test("scratch;${kind}" ${step} ${kind})
    endforeach()
    if(TARGET lcdemu)
        package_test("scratch;${kind}" command ${kind})
    endif()
endforeach()
package_test("scratch;static" headers)
package_test("scratch;static" manual)
package_test(scratch fetch-content)
package_test(scratch same-driver)

find_program(DPKG_SHLIBDEPS dpkg-shlibdeps)
if(DPKG_SHLIBDEPS AND TARGET lcdemu)
    package_test("scratch;static" deb)
endif()

package_test(scratch cortex-m cortex-m0)
package_test(scratch cortex-m cortex-m4)

set(examples gpio i2c-backpack sed1520 slow-corner verilator)
if(TARGET lcdemu_viewer)
    list(APPEND examples window)
endif()
foreach(example ${examples})
    package_test("scratch;static" example ${example})
endforeach()

# This holds the examples to the project's own warnings, and shows them to clang-tidy.
file(GLOB example_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/examples/*/*.c)
add_library(test_package_sources OBJECT ${example_sources} user/user.c)
lcdemu_configure(test_package_sources)
target_include_directories(test_package_sources PRIVATE
    ${PROJECT_SOURCE_DIR}/frontends/viewer/include)
target_link_libraries(test_package_sources PRIVATE lcdemu::double PkgConfig::CMOCKA)
