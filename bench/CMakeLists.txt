find_package(benchmark REQUIRED)

add_executable(lecam_kernel_bench EXCLUDE_FROM_ALL kernels.cpp)
target_link_libraries(lecam_kernel_bench PRIVATE lecam_files benchmark::benchmark_main)
