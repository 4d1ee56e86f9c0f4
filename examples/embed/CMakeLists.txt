cmake_minimum_required(VERSION 3.18)
project(embed C)

find_package(kit8 0.1 REQUIRED)

add_executable(embed embed.c)
target_link_libraries(embed PRIVATE kit8::kit8)

add_executable(embed_static embed.c)
target_link_libraries(embed_static PRIVATE kit8::static)
