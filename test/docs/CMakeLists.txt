# One test for each page of the manual.

add_library(test_docs_support STATIC markdown.c transcript.c)
lcdemu_configure(test_docs_support)
target_link_libraries(test_docs_support PUBLIC test_support)
lcdemu_add_test(transcript LIBRARIES test_docs_support)

add_executable(test_docs_page page_test.c)
lcdemu_configure(test_docs_page)
target_link_libraries(test_docs_page PRIVATE test_docs_support lcdemu_double)

# How a whole program in a page is built: these go before and after its source file.
set(compile ${CMAKE_C_COMPILER} -std=c11 -Wall -Wextra -Werror -Wno-unused-parameter
    $<$<BOOL:${LCDEMU_SANITIZE}>:-fsanitize=address$<COMMA>undefined> ${CMOCKA_CFLAGS})
foreach(layer core frontends/double frontends/viewer)
    list(APPEND compile "'-I${PROJECT_SOURCE_DIR}/${layer}/include'")
endforeach()
set(link "")
foreach(library lcdemu_double lcdemu_report lcdemu_core)
    list(APPEND link "'$<TARGET_FILE:${library}>'" "-Xlinker -rpath"
         "-Xlinker '$<TARGET_FILE_DIR:${library}>'")
endforeach()
list(APPEND link ${LibYAML_LIBRARY} ${CMOCKA_LDFLAGS} -lm)
list(JOIN compile " " compile)
list(JOIN link " " link)

file(GLOB pages RELATIVE ${PROJECT_SOURCE_DIR} CONFIGURE_DEPENDS
     ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/docs/*.md
     ${PROJECT_SOURCE_DIR}/docs/*/README.md ${PROJECT_SOURCE_DIR}/docs/examples/*/README.md)
foreach(page IN LISTS pages)
    string(REGEX REPLACE "^docs/" "" name ${page})
    add_test(NAME docs/${name} COMMAND test_docs_page ${page} "${compile}" "${link}"
             WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    set_tests_properties(docs/${name} PROPERTIES TIMEOUT 600)
endforeach()
