# These try an installed copy, which they make from this build without compiling kit8 again.

add_executable(kit8_headless ${PROJECT_SOURCE_DIR}/app/cli/main.c)
target_link_libraries(kit8_headless PRIVATE kit8_app_headless)

# They share the build's list of installed files.
file(GLOB scripts CONFIGURE_DEPENDS *.sh)
foreach(script ${scripts})
  get_filename_component(name ${script} NAME_WE)
  add_kit8_test(installed/${name} bash ${script} ${PROJECT_BINARY_DIR})
  set_tests_properties(installed/${name} PROPERTIES RESOURCE_LOCK install_manifest)
endforeach()

# It is only compiled here, for the linter.
add_library(embed_example OBJECT ${PROJECT_SOURCE_DIR}/examples/embed/embed.c)
target_include_directories(embed_example PRIVATE ${PROJECT_SOURCE_DIR}/include)

# The same goes for the programs that were written against releases.
file(GLOB clients CONFIGURE_DEPENDS ../released/*/client.c)
add_library(released_clients OBJECT EXCLUDE_FROM_ALL ${clients})
target_include_directories(released_clients PRIVATE ${PROJECT_SOURCE_DIR}/include)
