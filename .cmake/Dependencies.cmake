# Finds the libraries. The core and the double need libyaml alone; a tool whose libraries are
# missing is left out, with a message.

list(APPEND CMAKE_MODULE_PATH ${CMAKE_CURRENT_LIST_DIR})
find_package(LibYAML REQUIRED)

if(LCDEMU_TOOLS)
    find_package(PkgConfig)
    find_package(Threads)
    if(PKG_CONFIG_FOUND)
        pkg_check_modules(ARCHIVES IMPORTED_TARGET libzip libdeflate zlib)
        pkg_check_modules(CJSON IMPORTED_TARGET libcjson)
        pkg_check_modules(PICTURES IMPORTED_TARGET libpng cgif)
        pkg_check_modules(SDL2 IMPORTED_TARGET sdl2)
        pkg_check_modules(SIMAVR IMPORTED_TARGET simavr libelf)
    endif()
    if(ARCHIVES_FOUND AND CJSON_FOUND AND PICTURES_FOUND AND Threads_FOUND)
        set(LCDEMU_COMMANDS ON)
    else()
        message(WARNING "The lcdemu command is left out: it needs pkg-config, libzip, libdeflate, "
                        "zlib, cJSON, libpng and cgif. The core and the double are still built.")
    endif()
endif()
