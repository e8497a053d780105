find_package(GTest REQUIRED)
include(GoogleTest)

add_executable(lecam_tests)
lecam_sources(lecam_tests support engine solvers command files fleet schemes)
# The fuzzers' targets also run here, on a few seeded mutations.
target_sources(lecam_tests PRIVATE ../fuzz/targets.cpp ../fuzz/zip_writer.cpp)
set_source_files_properties(../fuzz/targets.cpp ../fuzz/zip_writer.cpp PROPERTIES UNITY_GROUP fuzz)
target_include_directories(lecam_tests PRIVATE . ../fuzz)
target_link_libraries(lecam_tests PRIVATE lecam_files GTest::gmock_main nlohmann_json::nlohmann_json PkgConfig::hwy
                                          ZLIB::ZLIB)
target_compile_definitions(lecam_tests PRIVATE LECAM_COMMAND="$<TARGET_FILE:lecam_command>"
                                               LECAM_EXAMPLES="${PROJECT_SOURCE_DIR}/examples"
                                               LECAM_FUZZ_SEEDS="${PROJECT_SOURCE_DIR}/fuzz/seeds")
# Tests spend their time in the library, and compile twice as fast without the optimiser.
target_compile_options(lecam_tests PRIVATE -O0)
set_target_properties(lecam_tests PROPERTIES UNITY_BUILD ON)
add_dependencies(lecam_tests lecam_command)
gtest_discover_tests(lecam_tests DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 300)
