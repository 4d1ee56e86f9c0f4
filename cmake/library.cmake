# libkit8 for other programs: static and shared, from the objects of the kit8 program itself.
# Both show only the names that start with kit8_.

# The soname. It stays for as long as programs that were linked against it go on working.
set(abi_version 0)

# Nothing may take the place of the library's own functions, so it is inlined as in a program.
set_target_properties(kit8_code kit8_firmware PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_options(kit8_code PRIVATE -fno-semantic-interposition)
set(library_objects $<TARGET_OBJECTS:kit8_code> $<TARGET_OBJECTS:kit8_firmware>)

set(exports ${PROJECT_SOURCE_DIR}/packaging/libkit8.map)
add_library(kit8_shared SHARED ${library_objects})
target_link_libraries(kit8_shared PRIVATE m)
target_link_options(kit8_shared PRIVATE
  LINKER:--version-script=${exports} LINKER:--no-undefined LINKER:-Bsymbolic-functions)
set_target_properties(kit8_shared PROPERTIES
  EXPORT_NAME kit8 VERSION ${PROJECT_VERSION} SOVERSION ${abi_version} LINK_DEPENDS ${exports})

# Once the objects are joined into one, their inner names can be made local.
add_custom_command(
  OUTPUT libkit8.o
  COMMAND ${CMAKE_C_COMPILER} -r -nostdlib -o libkit8.o ${library_objects}
  COMMAND ${CMAKE_OBJCOPY} --wildcard --keep-global-symbol=kit8_* libkit8.o
  DEPENDS libkit8
  COMMAND_EXPAND_LISTS VERBATIM)
add_library(kit8_static STATIC libkit8.o)
target_link_libraries(kit8_static INTERFACE m)
set_target_properties(kit8_static PROPERTIES EXPORT_NAME static LINKER_LANGUAGE C)

set_target_properties(kit8_shared kit8_static PROPERTIES OUTPUT_NAME kit8)
