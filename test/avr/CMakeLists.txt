find_program(AVR_GCC avr-gcc)
find_program(AVR_OBJCOPY avr-objcopy)
find_path(ARDUINO_DIR cores/arduino/Arduino.h PATHS /usr/share/arduino/hardware/arduino/avr)
find_path(STDIODEMO_DIR stdiodemo.c PATHS /usr/share/doc/avr-libc/examples/stdiodemo)
if(NOT (AVR_GCC AND AVR_OBJCOPY AND ARDUINO_DIR AND STDIODEMO_DIR))
    set(level WARNING)
    if(DEFINED ENV{CI})
        set(level FATAL_ERROR)
    endif()
    message(${level} "The tests of lcdemu-avr need gcc-avr, avr-libc with its examples, and "
                     "arduino-core-avr.")
    return()
endif()

# ---- Firmware ----

set(sources ${CMAKE_CURRENT_SOURCE_DIR}/firmware)
set(images "")

# Builds NAME.elf and NAME.hex.
function(add_firmware name mcu)
    cmake_parse_arguments(FIRMWARE "" "" "SOURCES;FLAGS" ${ARGN})
    add_custom_command(OUTPUT ${name}.elf ${name}.hex
        COMMAND ${AVR_GCC} -mmcu=${mcu} -Os -w -ffunction-sections -Wl,--gc-sections
                ${FIRMWARE_FLAGS} ${FIRMWARE_SOURCES} -o ${name}.elf
        COMMAND ${AVR_OBJCOPY} -O ihex -R .eeprom ${name}.elf ${name}.hex
        DEPENDS ${FIRMWARE_SOURCES} ${sources}/serial.h VERBATIM)
    set(images ${images} ${name}.elf PARENT_SCOPE)
endfunction()

macro(add_variant name)
    add_firmware(${name} atmega328p SOURCES ${sources}/four_bit.c FLAGS -DF_CPU=16000000 ${ARGN})
endmacro()

add_variant(hello)
add_variant(no_clear_wait -DCLEAR_WAIT_US=100)
add_variant(short_clear_wait -DCLEAR_WAIT_US=2000)
add_variant(no_power_on_wait -DPOWER_ON_WAIT_MS=0)
add_variant(three_cycle_pulse -DPULSE_CYCLES=3)
add_variant(four_cycle_pulse -DPULSE_CYCLES=4)
add_variant(keeps_outputs -DPOLLS -DKEEPS_OUTPUTS)
add_variant(reads_at_once -DPOLLS -DREADS_AT_ONCE)
add_variant(polls_and_redraws -DPOLLS -DREDRAWS)
foreach(variant polls redraws uses_eeprom has_four_rows counts splashes barks writes_wild jumps_wild
                runs_data)
    string(TOUPPER ${variant} macro)
    add_variant(${variant} -D${macro})
endforeach()
add_firmware(mega atmega2560 SOURCES ${sources}/four_bit.c FLAGS -DF_CPU=16000000)
add_firmware(polls_itself atmega328p SOURCES ${sources}/polls_itself.c FLAGS -DF_CPU=16000000)
add_firmware(twi_codes atmega328p SOURCES ${sources}/twi_codes.c)
macro(add_i2c_variant name)
    add_firmware(${name} atmega328p SOURCES ${sources}/i2c.c FLAGS -DF_CPU=1000000 ${ARGN})
endmacro()
add_i2c_variant(bangs_bits -DBANGS_BITS)
add_i2c_variant(awaits_clock -DBANGS_BITS -DAWAITS_CLOCK)
add_i2c_variant(has_keypad -DHAS_KEYPAD)
add_firmware(sed1520 atmega32 SOURCES ${sources}/sed1520.c FLAGS -DF_CPU=8000000)
add_firmware(sed1520_80 atmega32 SOURCES ${sources}/sed1520.c FLAGS -DF_CPU=8000000 -DBUS_80)

set(core abi.cpp HardwareSerial.cpp HardwareSerial0.cpp hooks.c main.cpp new.cpp Print.cpp
         Stream.cpp wiring.c wiring_digital.c WString.cpp)
list(TRANSFORM core PREPEND ${ARDUINO_DIR}/cores/arduino/)
set(wire ${ARDUINO_DIR}/libraries/Wire/src)
macro(add_sketch name)
    add_firmware(${name} atmega328p
        SOURCES ${sources}/backpack.cpp ${core} ${wire}/Wire.cpp ${wire}/utility/twi.c
        FLAGS -std=gnu++11 -fno-exceptions -DF_CPU=16000000L -DDECIMAL_DIG=__DECIMAL_DIG__ ${ARGN}
              -I${ARDUINO_DIR}/cores/arduino -I${ARDUINO_DIR}/variants/standard -I${wire})
endmacro()
add_sketch(backpack)
add_sketch(backpack_redraws -DREDRAWS)

# Debian packs the larger of the example's files.
set(demo "")
foreach(file hd44780.c lcd.c stdiodemo.c uart.c)
    set(path ${STDIODEMO_DIR}/${file})
    if(NOT EXISTS ${path})
        execute_process(COMMAND gzip -dc ${path}.gz OUTPUT_FILE ${CMAKE_CURRENT_BINARY_DIR}/${file}
                        COMMAND_ERROR_IS_FATAL ANY)
        set(path ${CMAKE_CURRENT_BINARY_DIR}/${file})
    endif()
    list(APPEND demo ${path})
endforeach()
add_firmware(stdiodemo atmega16 SOURCES ${demo} FLAGS -I${STDIODEMO_DIR})

add_custom_target(test_firmware ALL DEPENDS ${images})

# ---- Tests ----

set(tests firmware run)
lcdemu_add_test(firmware LIBRARIES test_program)
lcdemu_add_test(run LIBRARIES test_program)
if(TARGET test_desk)
    list(APPEND tests view)
    lcdemu_add_test(view LIBRARIES test_desk)
endif()
foreach(name ${tests})
    target_compile_definitions(test_avr_${name} PRIVATE FIRMWARE_DIR="${CMAKE_CURRENT_BINARY_DIR}")
    add_dependencies(test_avr_${name} lcdemu-avr test_firmware)
endforeach()

add_dependencies(avr_bench test_firmware)
