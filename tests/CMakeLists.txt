pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)
pkg_check_modules(JSON_LINES REQUIRED IMPORTED_TARGET jansson zlib)
find_library(Z80EX NAMES libz80ex.a z80ex REQUIRED)

# Test data that is other people's work is not in this tree. It is used if it lies beside it.
set(KIT8_REFERENCE ${PROJECT_SOURCE_DIR}/../shared CACHE PATH "A folder with cpu/, cases/ and manuals/")

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC . ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(test_support PUBLIC kit8_app PkgConfig::CMOCKA)

include(slow.cmake)

function(add_kit8_test name)
  add_test(NAME ${name} COMMAND ${ARGN} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set(environment KIT8=$<TARGET_FILE:kit8> KIT8_VECTORS=${KIT8_REFERENCE}/cpu
      KIT8_MANUALS=${KIT8_REFERENCE}/manuals
      LSAN_OPTIONS=suppressions=${PROJECT_SOURCE_DIR}/tests/support/leaks.txt:print_suppressions=0
      ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99)
  set_tests_properties(${name} PROPERTIES TIMEOUT 300 SKIP_RETURN_CODE 77 ENVIRONMENT "${environment}")
  label_kit8_test(${name})
endfunction()

set(if_present sh ${CMAKE_CURRENT_SOURCE_DIR}/support/if-present.sh)

file(GLOB programs CONFIGURE_DEPENDS unit/*.c vectors/*.c)
foreach(source ${programs})
  get_filename_component(name ${source} NAME_WE)
  add_executable(test_${name} ${source})
  target_link_libraries(test_${name} PRIVATE test_support PkgConfig::JSON_LINES ${Z80EX})
  if(source MATCHES "/vectors/[^/]*$")
    add_kit8_test(vectors/${name} ${if_present} ${KIT8_REFERENCE}/cpu $<TARGET_FILE:test_${name}>)
  else()
    add_kit8_test(unit/${name} $<TARGET_FILE:test_${name}>)
  endif()
endforeach()

file(GLOB scripts CONFIGURE_DEPENDS system/*.sh)
foreach(script ${scripts})
  get_filename_component(name ${script} NAME_WE)
  add_kit8_test(system/${name} bash ${script})
endforeach()

file(GLOB machines CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/conformance conformance/*)
foreach(machine ${machines})
  set(cases ${KIT8_REFERENCE}/cases/${machine})
  add_kit8_test(conformance/${machine} $<TARGET_FILE:kit8> test tests/conformance/${machine})
  add_kit8_test(books/${machine} ${if_present} ${cases} bash tests/books/cases.sh ${cases} ${machine})
endforeach()
add_kit8_test(examples $<TARGET_FILE:kit8> test examples)
add_subdirectory(soak)
if(TARGET kit8_shared)
  add_subdirectory(installed)
endif()
add_kit8_test(states $<TARGET_FILE:kit8> test tests/states)
add_kit8_test(books/listings ${if_present} ${KIT8_REFERENCE}/cases/listings
              bash tests/books/listings.sh ${KIT8_REFERENCE}/cases/listings)

# The browser's bridge is compiled here only so that the linter has its command line.
file(GLOB bridge_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/web/bridge/*.c)
add_library(web_bridge OBJECT EXCLUDE_FROM_ALL ${bridge_sources})
target_include_directories(web_bridge PRIVATE ${PROJECT_SOURCE_DIR}/include)

if(KIT8_WEB_TESTS)
  foreach(part browser conformance unit)
    add_kit8_test(web/${part} env KIT8_TEST=${part} KIT8_CASES=${KIT8_REFERENCE}/cases
                  npm --prefix web test -- --project ${part})
    # They are long, and so start first.
    set_tests_properties(web/${part} PROPERTIES COST 100 TIMEOUT 600)
  endforeach()
endif()
