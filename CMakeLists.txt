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

include(GNUInstallDirs)
add_subdirectory(cpp)

if(DILWORTH_TESTS)
  enable_testing()
  add_subdirectory(tests/cpp)
endif()
