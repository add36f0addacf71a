#!/bin/sh
# run.sh STEP [ARGUMENT]: one test of the packages, in a scratch folder outside the checkout.
# ctest runs it in its own folder, where the link `scratch` leads there.
set -eu

source=$(cd "$(dirname "$0")/../.." && pwd)
: "${CC:=cc}" "${CXX:=c++}"

fail() {
    echo "error: $*" >&2
    exit 1
}

# build_and_test SOURCE BUILD [CMAKE_OPTION...]
build_and_test() {
    from=$1 to=$2
    shift 2
    cmake -S "$from" -B "$to" "$@"
    cmake --build "$to"
    ctest --test-dir "$to" --output-on-failure --no-tests=error
}

step_clean_up() {
    if [ -L scratch ]; then
        rm -rf "$(readlink scratch)" scratch
    fi
}

step_set_up() {
    step_clean_up
    ln -s "$(mktemp -d)" scratch
    cp -R "$source/test/package/user" "$source/docs/examples" scratch/
}

# The prefix is moved afterwards, so that an absolute path in it fails whatever uses it.
step_install() {
    shared=OFF
    [ "$1" = static ] || shared=ON
    cmake -S "$source" -B "build-$1" -DBUILD_TESTING=OFF -DCMAKE_BUILD_TYPE=None \
        -DBUILD_SHARED_LIBS=$shared -DCMAKE_INSTALL_LIBDIR=lib
    cmake --build "build-$1"
    cmake --install "build-$1" --prefix "$PWD/unmoved-$1"
    mv "unmoved-$1" "$1"
}

step_command() {
    "$1/bin/lcdemu" replay "$1/share/doc/lcdemu/samples/hello.vcd" >"$1.screen"
    grep Hello "$1.screen"
    if [ -e "$1/bin/lcdemu-avr" ]; then
        "$1/bin/lcdemu-avr" --version
    fi
}

step_symbols() {
    if [ "$1" = static ]; then
        nm --defined-only --extern-only static/lib/liblcdemu*.a
    else
        nm --defined-only --dynamic shared/lib/liblcdemu*.so
    fi | awk 'NF == 3 { print $3 }' >"symbols-$1"
    grep -qx lcdemu_double_new "symbols-$1" || fail "the double is not among the libraries"
    if grep -v '^lcdemu_\|^DW\.ref\.' "symbols-$1"; then
        fail "these symbols lack the prefix lcdemu_"
    fi
    for library in "$1"/lib/liblcdemu*.so; do
        [ "$1" = static ] || readelf -d "$library" | grep "SONAME.*$(basename "$library")\.1]"
    done
}

# Without pkg-config, SDL2 cannot be found: the core and the double must do without.
step_find_package() {
    build_and_test user "user-$1-c" -DLANGUAGES=C -DCMAKE_PREFIX_PATH="$PWD/$1" \
        -DCMAKE_DISABLE_FIND_PACKAGE_PkgConfig=ON
    build_and_test user "user-$1-cxx" -DLANGUAGES=CXX -DCMAKE_PREFIX_PATH="$PWD/$1"
}

# shellcheck disable=SC2046 # pkg-config's flags are several words
step_pkg_config() {
    export PKG_CONFIG_PATH="$PWD/$1/lib/pkgconfig" LD_LIBRARY_PATH="$PWD/$1/lib"
    "$CC" -o "pc-$1-c" user/user.c $(pkg-config --cflags --libs lcdemu cmocka)
    "$CXX" -o "pc-$1-cxx" -x c++ user/user.c $(pkg-config --cflags --libs lcdemu cmocka)
    "./pc-$1-c"
    "./pc-$1-cxx"
    if pkg-config --exists lcdemu-viewer; then
        "$CC" -o "pc-$1-window" examples/window/*.c $(pkg-config --cflags --libs lcdemu-viewer)
        SDL_VIDEODRIVER=dummy "./pc-$1-window" 0 | grep Counting
    fi
}

step_headers() {
    for header in static/include/lcdemu/*.h; do
        "$CC" -std=c99 -Wall -Wextra -Wpedantic -Werror -fsyntax-only -Istatic/include \
            -include "$header" -x c user/user.c
        "$CXX" -std=c++11 -Wall -Wextra -Wpedantic -Werror -fsyntax-only -Istatic/include \
            -include "$header" -x c++ /dev/null
    done
}

# A repository of the tree as it stands, so that changes are tested before they are committed.
step_fetch_content() {
    git init --quiet --initial-branch=main repository
    for part in CMakeLists.txt .cmake configs core fonts frontends; do
        cp -R "$source/$part" repository/
    done
    git -C repository add --all
    git -C repository -c user.name=test -c user.email= -c commit.gpgsign=false commit -qm Snapshot
    build_and_test user user-fetch '-DLANGUAGES=C;CXX' -DLCDEMU_URL="file://$PWD/repository" \
        -DCMAKE_DISABLE_FIND_PACKAGE_PkgConfig=ON
    built=$(find user-fetch/_deps/lcdemu-build -name '*.a' -exec basename {} \; | LC_ALL=C sort | xargs)
    [ "$built" = "liblcdemu.a liblcdemu_double.a liblcdemu_report.a" ] || fail "it built $built"
}

step_deb() {
    cpack --config build-static/CPackConfig.cmake -B deb
    depends=$(dpkg-deb --field deb/lcdemu_*.deb Depends)
    for package in libc6 libyaml-0-2 libyaml-dev; do
        echo "$depends" | grep -q "$package" || fail "$package is not in: $depends"
    done
    dpkg-deb --extract deb/lcdemu_*.deb deb/root
    deb/root/usr/bin/lcdemu --version
    [ ! -e deb/root/usr/bin/lcdemu-avr ] || grep GNU deb/root/usr/share/doc/lcdemu/copyright
    build_and_test user user-deb -DLANGUAGES=C -DCMAKE_PREFIX_PATH="$PWD/deb/root/usr"
}

step_example() {
    mkdir "example-$1"
    cp -R "examples/$1" "example-$1/source"
    build_and_test "example-$1/source" "example-$1/build" -DCMAKE_PREFIX_PATH="$PWD/static"
}

# The failure that the manual shows is what the example prints after its first line.
step_manual() {
    # shellcheck disable=SC2016 # the backquotes are Markdown's
    sed '1,/^```text$/d; /^```$/,$d' "$source/docs/double.md" >manual.txt
    # shellcheck disable=SC2046
    "$CC" -o corners examples/slow-corner/*.c \
        $(PKG_CONFIG_PATH=static/lib/pkgconfig pkg-config --cflags --libs lcdemu)
    ./corners | sed '1d; $d' | diff manual.txt -
}

# An example must build when it is copied alone, so this one has a copy of the other's driver.
step_same_driver() {
    for file in board.h lcd.c lcd.h; do
        cmp "examples/gpio/$file" "examples/window/$file"
    done
}

# The M0 has no divide instruction, so libgcc is linked; it is the compiler's, not the C library.
step_cortex_m() {
    for level in -O0 -Os -O2; do
        arm-none-eabi-gcc -mcpu="$1" -mthumb "$level" -std=c11 -ffreestanding -Wall -Wextra \
            -Wconversion -Werror -nostdinc -isystem "$(arm-none-eabi-gcc -print-file-name=include)" \
            -I"$source" -I"$source/core/include" -nostdlib -r -o "$1.o" "$source"/core/chips/*.c -lgcc
        arm-none-eabi-nm "$1.o" >"$1.symbols"
        grep -q ' T lcdemu_hd44780_set_pins$' "$1.symbols" || fail "the chip is missing"
        if grep ' U ' "$1.symbols" | grep -v ' memset$\| memcpy$'; then
            fail "the chips need these from a C library"
        fi
        if grep ' [bBdDC] \|__aeabi_[df][a-z2]*$' "$1.symbols"; then
            fail "the chips have globals or floating point"
        fi
    done
}

step=step_$(echo "$1" | tr - _)
shift
case $step in
step_set_up | step_clean_up) ;;
*) cd -P scratch ;;
esac
"$step" "$@"
