find_package(benchmark REQUIRED)

add_executable(lecam_kernel_bench EXCLUDE_FROM_ALL fma_peak.cpp kernels.cpp)
target_include_directories(lecam_kernel_bench PRIVATE .)
target_link_libraries(lecam_kernel_bench PRIVATE lecam_files PkgConfig::hwy benchmark::benchmark_main)
