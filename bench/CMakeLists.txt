find_library(Z80EX NAMES libz80ex.a z80ex REQUIRED)

file(GLOB bench_sources CONFIGURE_DEPENDS *.c)
add_executable(kit8_bench ${bench_sources})
target_include_directories(kit8_bench PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(kit8_bench PRIVATE kit8_files libkit8 ${Z80EX})

add_executable(kit8_pace zx81-basic/pace.c)
target_link_libraries(kit8_pace PRIVATE kit8_files libkit8)
