# The kit8 program. The front ends see only include/. What needs SDL or Cairo is compiled apart from
# the rest, as a module, and a headless kit8 links app/headless/ in its place.

include(GNUInstallDirs)

if(NOT KIT8_HEADLESS)
  pkg_check_modules(GRAPHICS IMPORTED_TARGET sdl2 cairo)
  if(NOT GRAPHICS_FOUND)
    message(NOTICE "SDL2 or Cairo is missing, so kit8 is headless: no window, sound device or pictures.")
    set(KIT8_HEADLESS ON)
  endif()
endif()

file(GLOB graphics_sources CONFIGURE_DEPENDS app/draw/*.c app/window/*.c app/host/speaker.c
     app/host/sound_device.c app/host/tape_device.c)
file(GLOB headless_sources CONFIGURE_DEPENDS app/headless/*.c)
file(GLOB module_sources CONFIGURE_DEPENDS app/module/*.c)
list(REMOVE_ITEM graphics_sources ${PROJECT_SOURCE_DIR}/app/draw/looks.c)
list(REMOVE_ITEM app_sources ${graphics_sources} ${headless_sources} ${module_sources})

add_library(kit8_tools OBJECT ${app_sources})
target_compile_definitions(kit8_tools PUBLIC NCURSES_WIDECHAR=1)
target_link_libraries(kit8_tools PUBLIC kit8_files libkit8 PkgConfig::TERMINAL)

# The way from the program to its data, which holds wherever the two are moved together.
file(RELATIVE_PATH bin_to_data ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/kit8)
set_source_files_properties(app/cli/installed.c PROPERTIES
                            COMPILE_DEFINITIONS KIT8_BIN_TO_DATA="${bin_to_data}")

add_library(kit8_app_headless STATIC EXCLUDE_FROM_ALL ${headless_sources})
target_link_libraries(kit8_app_headless PUBLIC kit8_tools)

if(KIT8_HEADLESS)
  add_library(kit8_app ALIAS kit8_app_headless)
else()
  add_library(kit8_drawing OBJECT ${graphics_sources})
  set_target_properties(kit8_drawing PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_link_libraries(kit8_drawing PRIVATE kit8_tools PkgConfig::GRAPHICS)
  add_library(kit8_app STATIC $<TARGET_OBJECTS:kit8_drawing>)
  target_link_libraries(kit8_app PUBLIC kit8_tools PkgConfig::GRAPHICS ${CMAKE_DL_LIBS})
endif()

add_executable(kit8 app/cli/main.c)

if(KIT8_HEADLESS)
  target_link_libraries(kit8 PRIVATE kit8_app)
  return()
endif()

set(module ${PROJECT_SOURCE_DIR}/app/module)
add_library(kit8_graphics MODULE ${module}/exports.c $<TARGET_OBJECTS:kit8_drawing>)
target_include_directories(kit8_graphics PRIVATE include app)
target_link_libraries(kit8_graphics PRIVATE PkgConfig::GRAPHICS m ${CMAKE_DL_LIBS})
target_link_options(kit8_graphics PRIVATE LINKER:--version-script=${module}/exports.map)
set_target_properties(kit8_graphics PROPERTIES PREFIX "" OUTPUT_NAME kit8-graphics)

# With every object of the library, as the module needs some that the program does not.
target_sources(kit8 PRIVATE ${module}/loader.c $<TARGET_OBJECTS:kit8_code>)
target_link_libraries(kit8 PRIVATE kit8_tools ${CMAKE_DL_LIBS})
target_link_options(kit8 PRIVATE LINKER:--dynamic-list=${module}/imports.map)
file(RELATIVE_PATH bin_to_module ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/kit8)
target_compile_definitions(kit8 PRIVATE KIT8_BIN_TO_MODULE="${bin_to_module}")
set_target_properties(kit8 PROPERTIES LINK_DEPENDS ${module}/imports.map)
add_dependencies(kit8 kit8_graphics)
