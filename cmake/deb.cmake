# The Debian package: kit8, or kit8-headless. dpkg-shlibdeps works out the libraries that it needs.

set(KIT8_MAINTAINER "Kit8 maintainers <maintainers@users.noreply.kit8.example>"
    CACHE STRING "Who answers for the Debian package")

set(CMAKE_SKIP_INSTALL_ALL_DEPENDENCY ON) # or CPack would first build the tests
set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_PACKAGE_CONTACT "${KIT8_MAINTAINER}")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "emulator and workbench for early 8-bit teaching computers")
set(CPACK_PRE_BUILD_SCRIPTS ${PROJECT_SOURCE_DIR}/packaging/deb/arrange.cmake)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_COMPRESSION_TYPE xz)
set(CPACK_DEBIAN_PACKAGE_SECTION otherosfs)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${PROJECT_SOURCE_DIR}/packaging/deb/triggers)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)

file(READ ${PROJECT_SOURCE_DIR}/packaging/deb/description.txt CPACK_DEBIAN_PACKAGE_DESCRIPTION)
if(KIT8_HEADLESS)
  set(CPACK_PACKAGE_NAME kit8-headless)
  string(APPEND CPACK_PACKAGE_DESCRIPTION_SUMMARY " (headless)")
  string(APPEND CPACK_DEBIAN_PACKAGE_DESCRIPTION
         "\nThis build is for servers. It has no window, sound device or pictures.")
  set(CPACK_DEBIAN_PACKAGE_CONFLICTS kit8)
  set(CPACK_DEBIAN_PACKAGE_REPLACES kit8)
else()
  set(CPACK_DEBIAN_PACKAGE_DEPENDS fonts-dejavu-core)
  set(CPACK_DEBIAN_PACKAGE_CONFLICTS kit8-headless)
  set(CPACK_DEBIAN_PACKAGE_REPLACES kit8-headless)
endif()

include(CPack)
