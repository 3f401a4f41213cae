# libmdu alone, as mdu::mdu and mdu::inline, for add_subdirectory and FetchContent. The autotools
# build the rest.
cmake_minimum_required(VERSION 3.13...3.25)

file(STRINGS include/mdu/status.h version REGEX "^#define MDU_VERSION_")
string(REGEX MATCHALL "[0-9]+" version "${version}")
list(JOIN version . version)
project(mdu VERSION ${version} LANGUAGES C)

add_library(mdu_inline INTERFACE)
add_library(mdu::inline ALIAS mdu_inline)
target_include_directories(mdu_inline INTERFACE include)
target_compile_definitions(mdu_inline INTERFACE MDU_INLINE)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS lib/*.c)
add_library(mdu ${sources})
add_library(mdu::mdu ALIAS mdu)
target_include_directories(mdu PUBLIC include PRIVATE .)
target_compile_features(mdu PRIVATE c_std_11)
set_target_properties(mdu PROPERTIES
  SOVERSION 0 C_VISIBILITY_PRESET hidden WINDOWS_EXPORT_ALL_SYMBOLS ON)

# Inside another project it is built only if something links it.
if(NOT CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  set_target_properties(mdu PROPERTIES EXCLUDE_FROM_ALL ON)
endif()

# So that the static library can go into a plug-in.
if(UNIX AND NOT DEFINED CMAKE_POSITION_INDEPENDENT_CODE)
  set_target_properties(mdu PROPERTIES POSITION_INDEPENDENT_CODE ON)
endif()

if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang" AND NOT MSVC)
  # With --gc-sections, a program then holds only the calls that it makes.
  target_compile_options(mdu PRIVATE -ffunction-sections -fdata-sections)
  # Unoptimised kernels are slower than plain C, so that is not what saying nothing should give.
  if(NOT CMAKE_C_FLAGS MATCHES "(^| )-O")
    target_compile_options(mdu PRIVATE $<$<CONFIG:>:-O2>)
  endif()
endif()

option(MDU_NO_SIMD "Build libmdu in plain C, which compiles in seconds" OFF)
if(MDU_NO_SIMD)
  target_compile_definitions(mdu PRIVATE MDU_NO_SIMD)
endif()
