# CPack runs this on the installed tree before it packs it, for what Debian has in its own way.

set(share ${CPACK_TEMPORARY_DIRECTORY}/usr/share)
set(doc ${share}/doc/${CPACK_PACKAGE_NAME})

execute_process(COMMAND gzip -9n ${share}/man/man1/kit8.1 RESULT_VARIABLE status)
if(status)
  message(FATAL_ERROR "gzip could not pack the man page: ${status}")
endif()
file(RENAME ${share}/zsh/site-functions ${share}/zsh/vendor-completions)
file(MAKE_DIRECTORY ${doc} ${share}/lintian/overrides)
file(RENAME ${share}/doc/kit8/LICENSE ${doc}/copyright)
configure_file(${CMAKE_CURRENT_LIST_DIR}/lintian-overrides
               ${share}/lintian/overrides/${CPACK_PACKAGE_NAME} COPYONLY)
