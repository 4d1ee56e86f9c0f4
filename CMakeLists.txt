cmake_minimum_required(VERSION 3.18)
file(STRINGS include/kit8/base.h version REGEX "define KIT8_VERSION ")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version}")
project(kit8 VERSION ${version} LANGUAGES C
        DESCRIPTION "Emulator and workbench for the machines on which people learnt computers")

option(KIT8_TESTS "Build the tests and benchmarks, which need more packages" OFF)
option(KIT8_WEB_TESTS "Test the browser workbench too, which `make site` builds" OFF)
option(KIT8_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(KIT8_FUZZ "Build the libFuzzer targets, which needs Clang and KIT8_SANITIZE" OFF)
option(KIT8_HEADLESS "Build without SDL and Cairo, even where they are installed" OFF)
option(KIT8_THREAD_SANITIZE "Build with ThreadSanitizer" OFF)
option(KIT8_WERROR "Treat warnings as errors" ON)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_FLAGS_RELEASE "-O2")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes
                    -Wvla -Wno-missing-field-initializers
                    $<$<C_COMPILER_ID:GNU>:-Wno-format-truncation>
                    $<$<BOOL:${KIT8_WERROR}>:-Werror>)
if(KIT8_SANITIZE)
  set(CMAKE_C_FLAGS_RELEASE "-O1 -g1")
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
endif()

if(KIT8_THREAD_SANITIZE)
  set(CMAKE_C_FLAGS_RELEASE "-O1 -g1")
  add_compile_options(-fsanitize=thread)
  add_link_options(-fsanitize=thread)
endif()

if(KIT8_SANITIZE OR KIT8_THREAD_SANITIZE)
  add_compile_definitions(Z80_DECODES_LATE)
endif()

if(KIT8_FUZZ)
  # With the CPU cores inlined, one file would take Clang minutes.
  add_compile_options(-fsanitize=fuzzer-no-link -DKEEP_CODE_SMALL=)
endif()

find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(FILES REQUIRED IMPORTED_TARGET sndfile libzip jansson)
pkg_check_modules(TERMINAL REQUIRED IMPORTED_TARGET ncursesw libedit)

# Sources are found by their folder, so that a new machine needs no line here.
file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.c)
file(GLOB_RECURSE app_sources CONFIGURE_DEPENDS app/*.c)
file(GLOB_RECURSE firmware_sources CONFIGURE_DEPENDS firmware/*)
set(file_sources files.c new_file.c guard.c signals.c archives.c progress.c clock.c
                 sound_formats.c sound_reading.c sound_source.c sound_writing.c wave_header.c)
list(TRANSFORM file_sources PREPEND ${PROJECT_SOURCE_DIR}/app/host/)
list(REMOVE_ITEM app_sources ${file_sources} ${PROJECT_SOURCE_DIR}/app/cli/main.c)

# The library but for its firmware, which its own assembler has yet to build.
add_library(kit8_code OBJECT ${library_sources})
target_include_directories(kit8_code PUBLIC include src)
target_link_libraries(kit8_code PUBLIC m)

if(KIT8_FUZZ)
  # Tracing comparisons would take three quarters of the time here, and samples hold no magic numbers.
  set(signal_sources ${library_sources})
  list(FILTER signal_sources INCLUDE REGEX "/src/(tape/|machines/[^/]*/tape)[^/]*$")
  set_source_files_properties(${signal_sources} PROPERTIES COMPILE_OPTIONS
                              -fno-sanitize-coverage=trace-cmp)
endif()

add_library(kit8_files STATIC ${file_sources})
target_include_directories(kit8_files PUBLIC include app)
target_compile_definitions(kit8_files PUBLIC _DEFAULT_SOURCE)
target_link_libraries(kit8_files PUBLIC PkgConfig::FILES Threads::Threads)

add_executable(embed_firmware tools/embed_firmware.c)
target_link_libraries(embed_firmware PRIVATE kit8_code kit8_files)
add_custom_command(
  OUTPUT built_images.c built_sources.c
  COMMAND embed_firmware ${PROJECT_SOURCE_DIR}/firmware/ built_images.c built_sources.c
  DEPENDS embed_firmware ${firmware_sources}
  COMMENT "Assembling the firmware")

add_library(kit8_firmware OBJECT built_images.c built_sources.c)
target_include_directories(kit8_firmware PRIVATE include src)

# With its inner names, which the tests use. cmake/library.cmake makes the ones to install.
add_library(libkit8 STATIC $<TARGET_OBJECTS:kit8_code> $<TARGET_OBJECTS:kit8_firmware>)
set_target_properties(libkit8 PROPERTIES OUTPUT_NAME kit8_inner)
target_include_directories(libkit8 PUBLIC include)
target_link_libraries(libkit8 PUBLIC m)

include(cmake/program.cmake)
if(NOT KIT8_SANITIZE AND NOT KIT8_THREAD_SANITIZE)
  include(cmake/library.cmake)
  include(cmake/install.cmake)
  include(cmake/deb.cmake)
endif()

if(KIT8_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(bench)
endif()

# Without libFuzzer these are only compiled, so that they keep up with the library.
file(GLOB fuzz_sources CONFIGURE_DEPENDS tests/fuzz/*.c)
if(KIT8_FUZZ)
  add_custom_target(fuzzers)
  foreach(source ${fuzz_sources})
    get_filename_component(name ${source} NAME_WE)
    add_executable(fuzz_${name} ${source})
    target_include_directories(fuzz_${name} PRIVATE src)
    target_link_libraries(fuzz_${name} PRIVATE libkit8 -fsanitize=fuzzer)
    add_dependencies(fuzzers fuzz_${name})
  endforeach()
elseif(KIT8_TESTS)
  add_library(fuzz_targets OBJECT ${fuzz_sources})
  target_include_directories(fuzz_targets PRIVATE include src)
endif()
