# What is installed. No file names the prefix, so the tree can be moved.

include(CMakePackageConfigHelpers)

set(packaging ${PROJECT_SOURCE_DIR}/packaging)
set(made ${PROJECT_BINARY_DIR}/packaging)
set(share ${CMAKE_INSTALL_DATADIR})
file(MAKE_DIRECTORY ${made})

# The program and its data

install(TARGETS kit8)
if(NOT KIT8_HEADLESS)
  install(TARGETS kit8_graphics DESTINATION ${CMAKE_INSTALL_LIBDIR}/kit8)
endif()
install(DIRECTORY examples lessons template DESTINATION ${share}/kit8 PATTERN ci.sh
        PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES README.md LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR})

# What is written from the program's own tables

file(GLOB describe_sources CONFIGURE_DEPENDS tools/describe/*.c)
add_executable(describe ${describe_sources})
target_include_directories(describe PRIVATE src)
target_link_libraries(describe PRIVATE kit8_app_headless)

# install_described(NAME DESTINATION TEMPLATE...)
function(install_described name destination)
  list(TRANSFORM ARGN PREPEND ${packaging}/)
  add_custom_command(OUTPUT ${made}/${name} COMMAND describe ${made}/${name} ${ARGN}
                     DEPENDS describe ${ARGN})
  install(FILES ${made}/${name} DESTINATION ${destination})
  set(described ${described} ${made}/${name} PARENT_SCOPE)
endfunction()

install_described(kit8.1 ${CMAKE_INSTALL_MANDIR}/man1 kit8.1.in)
install_described(kit8 ${share}/bash-completion/completions completion/offers.sh completion/bash.sh)
install_described(_kit8 ${share}/zsh/site-functions
                  completion/head.zsh completion/offers.sh completion/tail.zsh)
if(NOT KIT8_HEADLESS)
  install_described(kit8.desktop ${share}/applications desktop/kit8.desktop.in)
  install_described(kit8-open.desktop ${share}/applications desktop/kit8-open.desktop.in)
  install_described(kit8.xml ${share}/mime/packages desktop/kit8.xml.in)
  install(FILES ${packaging}/desktop/kit8.svg DESTINATION ${share}/icons/hicolor/scalable/apps)
endif()

add_custom_target(installables ALL DEPENDS ${described})
add_dependencies(installables kit8 kit8_shared kit8_static)

# The library

install(TARGETS kit8_shared kit8_static EXPORT kit8 INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/kit8 TYPE INCLUDE)

install(EXPORT kit8 NAMESPACE kit8:: FILE kit8-config.cmake
        DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/kit8)
write_basic_package_version_file(${made}/kit8-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${made}/kit8-config-version.cmake DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/kit8)

file(RELATIVE_PATH pc_to_prefix ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
file(RELATIVE_PATH pc_to_include ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(${packaging}/kit8.pc.in ${made}/kit8.pc @ONLY)
install(FILES ${made}/kit8.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
