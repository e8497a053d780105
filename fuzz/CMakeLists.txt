add_library(lecam_fuzz_targets STATIC targets.cpp zip_writer.cpp)
target_link_libraries(lecam_fuzz_targets PUBLIC lecam_files PRIVATE nlohmann_json::nlohmann_json ZLIB::ZLIB)

foreach(target table workbook document policy)
  add_executable(fuzz_${target} main.cpp)
  target_compile_definitions(fuzz_${target} PRIVATE LECAM_FUZZ_TARGET="${target}")
  target_link_libraries(fuzz_${target} PRIVATE lecam_fuzz_targets)
  target_link_options(fuzz_${target} PRIVATE -fsanitize=fuzzer)
endforeach()
