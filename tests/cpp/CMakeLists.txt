find_package(GTest REQUIRED)
include(GoogleTest)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(dilworth_tests ${sources})
target_include_directories(dilworth_tests PRIVATE . ${PROJECT_SOURCE_DIR}/cpp/src)
target_link_libraries(dilworth_tests PRIVATE dilworth GTest::gtest_main)
target_compile_options(dilworth_tests PRIVATE
                       $<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU,Clang>>:-O1>)  # Builds sooner.
target_precompile_headers(dilworth_tests PRIVATE <gtest/gtest.h>)
gtest_discover_tests(dilworth_tests DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 300)

if(NOT DILWORTH_SANITIZE AND NOT DILWORTH_PYTHON)
  set(prefix ${CMAKE_CURRENT_BINARY_DIR}/prefix)
  add_test(NAME Package.Installs
           COMMAND ${CMAKE_COMMAND} --install ${PROJECT_BINARY_DIR} --prefix ${prefix})
  add_test(NAME Package.LinksIntoAnotherProject
           COMMAND ${CMAKE_CTEST_COMMAND}
                   --build-and-test ${PROJECT_SOURCE_DIR}/examples/cpp example
                   --build-generator ${CMAKE_GENERATOR}
                   --build-options -DCMAKE_PREFIX_PATH=${prefix}
                   --test-command cover_example ${PROJECT_SOURCE_DIR}/examples/variants.gfa)
  set_tests_properties(Package.Installs PROPERTIES FIXTURES_SETUP installed)
  set_tests_properties(Package.LinksIntoAnotherProject PROPERTIES
                       FIXTURES_REQUIRED installed PASS_REGULAR_EXPRESSION "width 3")
endif()
