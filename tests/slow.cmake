# `make check` leaves out the tests with the label `slow`: those that take over two seconds of the
# processor, wait for a window or a terminal, or need more than the plain build. Any other is `quick`.
set(slow_tests
    unit/asm_language unit/core unit/history unit/lc80_monitor unit/zx81_arithmetic
    vectors/z80_vectors conformance/zx81 books/zx81 examples soak
    system/dap system/kochbuch system/layouts system/mishaps system/outputs system/rescue
    system/sound-files
    system/terminal system/window system/worn-tapes system/zx81 system/zx81_options
    installed/completion installed/deb installed/headless installed/library installed/program
    web/browser web/conformance web/unit)

function(label_kit8_test name)
  if(name IN_LIST slow_tests)
    set_tests_properties(${name} PROPERTIES LABELS slow)
  else()
    set_tests_properties(${name} PROPERTIES LABELS quick)
  endif()
endfunction()
