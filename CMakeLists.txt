cmake_minimum_required(VERSION 3.20...4.0)
project(dilworth VERSION 0.1.0 LANGUAGES CXX)

option(DILWORTH_PYTHON "Build the Python extension instead of installing the C++ package" OFF)
option(DILWORTH_TESTS "Build the C++ tests, which need GoogleTest" OFF)
option(DILWORTH_WERROR "Treat warnings as errors" $ENV{DILWORTH_WERROR})
set(DILWORTH_LEMON AUTO CACHE STRING "Build the LEMON adapters: ON, OFF, or AUTO for if it is found")
set(DILWORTH_SANITIZE "" CACHE STRING "Sanitizers, such as address,undefined or thread")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES
   AND CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
# Exactly C++17, whatever the compiler's default: LEMON's headers do not compile as C++20.
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  add_compile_options(-Wall -Wextra -Wpedantic -Wshadow $<$<BOOL:${DILWORTH_WERROR}>:-Werror>)
endif()
if(DILWORTH_SANITIZE)
  add_compile_options(-fsanitize=${DILWORTH_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${DILWORTH_SANITIZE})
endif()

# An area is a folder directly below `root`. Much of the time for a file goes on the standard
# library's templates, which the files of one unit share, but two of them cannot define the same
# private name. The readers in io/ reuse such names, so they stay apart.
function(compile_each_area_as_one_unit target root)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(RELATIVE_PATH source BASE_DIRECTORY ${root} OUTPUT_VARIABLE relative)
    string(REGEX MATCH "^[^/]+" area ${relative})
    if(NOT area STREQUAL "io")
      set_property(SOURCE ${source} PROPERTY UNITY_GROUP ${area})
    endif()
  endforeach()
endfunction()

include(GNUInstallDirs)
add_subdirectory(cpp)

if(DILWORTH_TESTS)
  enable_testing()
  add_subdirectory(tests/cpp)
endif()
