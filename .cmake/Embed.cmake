# Compiles a folder of text files in, as an lcdemu_catalogue (core/profile/catalogue.h) called
# SYMBOL whose entries load to TYPE. Sets RESULT to the C file. It is all CMake, with no program
# to run on the host, so cross-compiling works.

function(lcdemu_embed result symbol type noun folder extension)
    set(directory ${lcdemu_SOURCE_DIR}/${folder})
    file(GLOB names RELATIVE ${directory} CONFIGURE_DEPENDS ${directory}/*${extension})
    list(FILTER names EXCLUDE REGEX "^\\.") # editors' lock files
    list(TRANSFORM names REPLACE "\\${extension}$" "")
    list(SORT names COMPARE NATURAL)

    set(texts "")
    set(entries "")
    set(count 0)
    foreach(name IN LISTS names)
        set(path ${directory}/${name}${extension})
        set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
        file(READ ${path} bytes HEX)
        string(REGEX REPLACE "(..)" "0x\\1," bytes "${bytes}")
        string(REPLACE "0x0a," "0x0a,\n" bytes "${bytes}")
        string(APPEND texts "static const unsigned char text_${count}[] = {\n${bytes}0};\n")
        string(APPEND entries
            "    {\"${name}\", (const char *)text_${count}, &loaded[${count}], &states[${count}]},\n")
        math(EXPR count "${count} + 1")
    endforeach()

    set(source ${CMAKE_CURRENT_BINARY_DIR}/${symbol}.c)
    file(CONFIGURE OUTPUT ${source} @ONLY CONTENT [[
/* Made from @folder@/ by Embed.cmake. */
#include "core/profile/catalogue.h"
#include "core/profile/profile.h"

@texts@
static @type@ loaded[@count@];
static atomic_int states[@count@];
static const lcdemu_builtin entries[] = {
@entries@};

const lcdemu_catalogue @symbol@ = {"@noun@", entries, @count@, sizeof(@type@)};
]])
    set(${result} ${source} PARENT_SCOPE)
endfunction()
