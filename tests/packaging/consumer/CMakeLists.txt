cmake_minimum_required(VERSION 3.13)
project(consumer C)

find_package(mdu 99 QUIET)
if(mdu_FOUND)
  message(FATAL_ERROR "mdu passes for a later version")
endif()
find_package(mdu 0.1 REQUIRED)

add_executable(arith arith.c)
target_link_libraries(arith mdu::mdu)
add_executable(emu emu.c)
target_link_libraries(emu mdu::emu)
