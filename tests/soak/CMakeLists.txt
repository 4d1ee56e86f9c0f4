add_executable(soak soak.c)
target_link_libraries(soak PRIVATE test_support)
add_kit8_test(soak $<TARGET_FILE:soak> 20 1)
