cmake_minimum_required(VERSION 3.25)
project(lecam VERSION 0.1.0 LANGUAGES CXX)

option(LECAM_DEVELOPER "Build the tests and benchmarks, and treat warnings as errors" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

find_package(Boost 1.74 REQUIRED)
find_package(CLI11 2 REQUIRED)
find_package(fmt 9 REQUIRED)
find_package(Iconv REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(clp REQUIRED IMPORTED_TARGET clp)
pkg_check_modules(hwy REQUIRED IMPORTED_TARGET libhwy libhwy-contrib)

# Contraction is off so that results do not depend on where the compiler chose to fuse a multiply and an add.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -ffp-contract=off)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict) # GCC 12 sees overlaps in plain std::string concatenation
endif()
if(LECAM_DEVELOPER)
  add_compile_options(-Werror)
endif()

function(lecam_sources variable)
  list(TRANSFORM ARGN APPEND "/*.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB found CONFIGURE_DEPENDS ${patterns})
  set(${variable} ${found} PARENT_SCOPE)
endfunction()

# The library: solvers, which know nothing of files or terminals.
lecam_sources(solver_sources src/probability src/search src/packing)
add_library(lecam STATIC ${solver_sources})
add_library(lecam::lecam ALIAS lecam)
target_compile_features(lecam PUBLIC cxx_std_20)
target_include_directories(lecam PUBLIC include PRIVATE src)
target_link_libraries(lecam PRIVATE Boost::headers fmt::fmt PkgConfig::clp PkgConfig::hwy Threads::Threads)

# Files in and out, for the command and the tests.
lecam_sources(file_sources src/io src/report)
add_library(lecam_files STATIC ${file_sources})
target_include_directories(lecam_files PUBLIC src)
target_link_libraries(lecam_files PUBLIC lecam fmt::fmt PRIVATE Iconv::Iconv nlohmann_json::nlohmann_json)

lecam_sources(command_sources src/cli)
add_executable(lecam_command ${command_sources})
set_target_properties(lecam_command PROPERTIES OUTPUT_NAME lecam)
target_compile_definitions(lecam_command PRIVATE LECAM_VERSION="${PROJECT_VERSION}")
target_link_libraries(lecam_command PRIVATE lecam_files CLI11::CLI11)

if(LECAM_DEVELOPER)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(bench)
endif()
