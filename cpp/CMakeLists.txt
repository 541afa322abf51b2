find_package(Threads REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
list(FILTER sources EXCLUDE REGEX "/published/lemon\\.cpp$")
add_library(dilworth ${sources})
add_library(dilworth::dilworth ALIAS dilworth)
target_compile_features(dilworth PUBLIC cxx_std_17)
target_include_directories(dilworth
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  PRIVATE src)
target_link_libraries(dilworth PRIVATE Threads::Threads)

# Tools that read the compile commands cannot use another compiler's precompiled header.
if(NOT CMAKE_EXPORT_COMPILE_COMMANDS)
  target_precompile_headers(dilworth PRIVATE <algorithm> <chrono> <functional> <memory> <numeric>
                            <optional> <stdexcept> <string> <variant> <vector>)
endif()

if(DILWORTH_SANITIZE)
  compile_each_area_as_one_unit(dilworth ${CMAKE_CURRENT_SOURCE_DIR}/src)
endif()

# The adapters are a target of their own, so that the cached objects of all other files serve
# wherever LEMON is. Only its headers are needed, so nothing that links this library depends on it.
add_library(dilworth_lemon OBJECT src/published/lemon.cpp)
target_include_directories(dilworth_lemon PRIVATE include src)
target_sources(dilworth PRIVATE $<TARGET_OBJECTS:dilworth_lemon>)
if(DILWORTH_LEMON STREQUAL "AUTO" OR DILWORTH_LEMON)
  find_path(LEMON_INCLUDE_DIR lemon/preflow.h HINTS $ENV{CONDA_PREFIX}/include)
  if(LEMON_INCLUDE_DIR)
    cmake_path(ABSOLUTE_PATH LEMON_INCLUDE_DIR BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    target_include_directories(dilworth_lemon SYSTEM PRIVATE ${LEMON_INCLUDE_DIR})
    target_compile_definitions(dilworth_lemon PRIVATE DILWORTH_HAS_LEMON)
    # GCC reports this from inside LEMON's maps once they are inlined, system header or not.
    target_compile_options(dilworth_lemon PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
  elseif(DILWORTH_LEMON STREQUAL "AUTO")
    message(STATUS "LEMON was not found, so the lemon-* methods are left out")
  else()
    message(FATAL_ERROR "LEMON was not found: install lemon (conda-forge) or liblemon-dev (Debian)")
  endif()
endif()

# The same with and without Python, so that the two builds can share their objects.
if(NOT BUILD_SHARED_LIBS)
  set_target_properties(dilworth dilworth_lemon PROPERTIES CXX_VISIBILITY_PRESET hidden
                                                           VISIBILITY_INLINES_HIDDEN ON)
endif()

if(DILWORTH_PYTHON)
  set(PYBIND11_FINDPYTHON ON)
  set(CMAKE_INTERPROCEDURAL_OPTIMIZATION OFF)  # The bindings hold no hot code.
  find_package(pybind11 CONFIG REQUIRED)
  file(GLOB bindings CONFIGURE_DEPENDS bindings/*.cpp)
  pybind11_add_module(_core ${bindings})
  target_compile_definitions(_core PRIVATE DILWORTH_VERSION="${PROJECT_VERSION}")
  if(CMAKE_EXPORT_COMPILE_COMMANDS)
    target_precompile_headers(_core PRIVATE bindings/common.hpp)
  else()
    # Most of the time for a file goes on pybind11 itself, so one unit builds several times sooner.
    set_target_properties(_core PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  endif()
  target_include_directories(_core PRIVATE src)  # The helpers of the walk model are not public.
  target_link_libraries(_core PRIVATE dilworth)
  install(TARGETS _core DESTINATION dilworth)
else()
  include(CMakePackageConfigHelpers)
  set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/dilworth)
  install(TARGETS dilworth EXPORT dilworthTargets)
  install(DIRECTORY include/dilworth TYPE INCLUDE)
  install(EXPORT dilworthTargets NAMESPACE dilworth:: DESTINATION ${package_dir})
  write_basic_package_version_file(dilworthConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
  install(FILES dilworthConfig.cmake ${CMAKE_CURRENT_BINARY_DIR}/dilworthConfigVersion.cmake
          DESTINATION ${package_dir})
endif()
