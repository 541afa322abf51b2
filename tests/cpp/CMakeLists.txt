set(DILWORTH_GTEST_SOURCE "" CACHE PATH "GoogleTest's sources, if it is not built for this platform")
if(DILWORTH_GTEST_SOURCE)
  add_library(gtest_main STATIC ${DILWORTH_GTEST_SOURCE}/googletest/src/gtest-all.cc
                                ${DILWORTH_GTEST_SOURCE}/googletest/src/gtest_main.cc)
  target_include_directories(gtest_main SYSTEM PUBLIC ${DILWORTH_GTEST_SOURCE}/googletest/include
                                               PRIVATE ${DILWORTH_GTEST_SOURCE}/googletest)
  target_compile_options(gtest_main PRIVATE -w -O0)
  add_library(GTest::gtest_main ALIAS gtest_main)
else()
  find_package(GTest REQUIRED)
endif()
include(GoogleTest)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(dilworth_tests ${sources})
target_include_directories(dilworth_tests PRIVATE . ${PROJECT_SOURCE_DIR}/cpp/src)
target_link_libraries(dilworth_tests PRIVATE dilworth GTest::gtest_main)
target_compile_options(dilworth_tests PRIVATE
                       $<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU,Clang>>:-O1>)  # Builds sooner.
target_precompile_headers(dilworth_tests PRIVATE <gtest/gtest.h>)
compile_each_area_as_one_unit(dilworth_tests ${CMAKE_CURRENT_SOURCE_DIR})
gtest_discover_tests(dilworth_tests DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 300)

if(NOT DILWORTH_SANITIZE AND NOT DILWORTH_PYTHON AND NOT CMAKE_CROSSCOMPILING)
  set(prefix ${CMAKE_CURRENT_BINARY_DIR}/prefix)
  add_test(NAME Package.Installs
           COMMAND ${CMAKE_COMMAND} --install ${PROJECT_BINARY_DIR} --prefix ${prefix})
  add_test(NAME Package.LinksIntoAnotherProject
           COMMAND ${CMAKE_CTEST_COMMAND}
                   --build-and-test ${PROJECT_SOURCE_DIR}/examples/cpp example
                   --build-generator ${CMAKE_GENERATOR}
                   --build-options -DCMAKE_PREFIX_PATH=${prefix} -DCMAKE_CXX_COMPILER=${CMAKE_CXX_COMPILER}
                                   -DCMAKE_CXX_FLAGS=${CMAKE_CXX_FLAGS}
                   --test-command cover_example ${PROJECT_SOURCE_DIR}/examples/variants.gfa)
  set_tests_properties(Package.Installs PROPERTIES FIXTURES_SETUP installed)
  set_tests_properties(Package.LinksIntoAnotherProject PROPERTIES
                       FIXTURES_REQUIRED installed PASS_REGULAR_EXPRESSION "width 3")
endif()
