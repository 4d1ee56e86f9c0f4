# The library and the bridge as WebAssembly. The native build assembles the firmware.
cmake_minimum_required(VERSION 3.18)
project(kit8_wasm C)

get_filename_component(root ${PROJECT_SOURCE_DIR}/../.. ABSOLUTE)

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXECUTABLE_SUFFIX .wasm)
include_directories(${root}/include ${root}/src)
add_compile_options(-O2 -fno-unroll-loops -mbulk-memory -msign-ext -mnontrapping-fptoint
                    -Wall -Wextra -Werror -Wno-missing-field-initializers)
add_compile_definitions(Z80_DECODES_LATE)
# With the stack below the data, running out of it traps and damages nothing.
add_link_options(-mexec-model=reactor LINKER:-O2,--strip-all,--compress-relocations
                 LINKER:--stack-first,-z,stack-size=2097152,--export=malloc,--export=free)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS ${root}/src/*.c)
file(GLOB bridge_sources CONFIGURE_DEPENDS *.c)
list(REMOVE_ITEM bridge_sources ${PROJECT_SOURCE_DIR}/tools.c)

# What runs a machine is compiled for speed, and the rest for a short download.
set(small_sources ${library_sources})
set(small_folders "asm|base|debug|files|import|scenario|session|tape")
set(small_files catalog characters choices describe file_images files image interpreter keys lc80
    listing listing_text listing_writer machine_code mikro_dask mz80k outlook panel parts printed
    program programming start state state_[a-z]+ syntax tape tape_image tokens typing tzx zx81
    core/addons core/basic[a-z_]* core/unit zx81/snapshot)
list(JOIN small_files "|" small_files)
list(FILTER small_sources INCLUDE REGEX "/src/(${small_folders})/[^/]*$|[/_](${small_files})[.]c$")
set_source_files_properties(${small_sources} ${bridge_sources} tools.c PROPERTIES COMPILE_OPTIONS -Oz)

# The page starts on a module without the tools. Its workers, and Node, take the whole.
add_library(code OBJECT ${library_sources} ${bridge_sources} ${root}/build/built_images.c)
add_executable(kit8 $<TARGET_OBJECTS:code>)
add_executable(kit8_with_tools $<TARGET_OBJECTS:code> tools.c)
