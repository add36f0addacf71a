# The compiler settings that every target of the project shares.

function(lcdemu_configure target)
    set_target_properties(${target} PROPERTIES
        C_STANDARD 11 C_STANDARD_REQUIRED ON C_EXTENSIONS OFF POSITION_INDEPENDENT_CODE ON)
    # Private headers are included by their path from the top, which shows the layer they are in.
    target_include_directories(${target} PRIVATE
        ${lcdemu_SOURCE_DIR} ${lcdemu_SOURCE_DIR}/core/include)
    target_compile_definitions(${target} PRIVATE _XOPEN_SOURCE=700 _FILE_OFFSET_BITS=64)
    if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
        target_compile_options(${target} PRIVATE
            -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wformat=2 -Wundef -Wvla
            -Wwrite-strings -fno-semantic-interposition
            $<$<COMPILE_LANGUAGE:C>:-Wstrict-prototypes -Wmissing-prototypes>
            # Messages are cut to fit their buffers on purpose.
            $<$<C_COMPILER_ID:GNU>:-Wno-format-truncation>
            $<$<BOOL:${LCDEMU_WERROR}>:-Werror>)
    endif()
endfunction()

if(LCDEMU_SANITIZE)
    add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all
                        -fno-omit-frame-pointer)
    add_link_options(-fsanitize=address,undefined)
endif()
