cmake_minimum_required(VERSION 3.25)
project(lecam VERSION 0.1.0 LANGUAGES CXX)

option(LECAM_DEVELOPER "Build the tests and benchmarks, and treat warnings as errors" OFF)
option(LECAM_UNITY "Compile each folder as one unit: quicker from scratch, slower after a small change" ON)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

find_package(Boost 1.74 REQUIRED)
find_package(CLI11 2 REQUIRED)
find_package(fmt 9 REQUIRED)
find_package(Iconv REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(pugixml REQUIRED)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)
find_path(lemon_headers lemon/matching.h REQUIRED)
pkg_check_modules(clp REQUIRED IMPORTED_TARGET clp)
pkg_check_modules(minizip REQUIRED IMPORTED_TARGET minizip)
pkg_check_modules(hwy REQUIRED IMPORTED_TARGET libhwy libhwy-contrib)

# Contraction is off so that results do not depend on where the compiler chose to fuse a multiply and an add.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -ffp-contract=off
                    -fno-semantic-interposition)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict) # GCC 12 sees overlaps in plain std::string concatenation
endif()
if(LECAM_DEVELOPER)
  add_compile_options(-Werror)
endif()

# Adds the sources in these folders to a target.
function(lecam_sources target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${LECAM_UNITY} UNITY_BUILD_MODE GROUP)
  foreach(folder IN LISTS ARGN)
    file(GLOB found CONFIGURE_DEPENDS ${folder}/*.cpp)
    cmake_path(GET folder FILENAME name)
    set_source_files_properties(${found} PROPERTIES UNITY_GROUP ${name})
    target_sources(${target} PRIVATE ${found})
  endforeach()
endfunction()

# The library: solvers, which know nothing of files or terminals.
add_library(lecam STATIC)
lecam_sources(lecam src/text src/probability src/search src/structures src/utility src/packing src/adaptive
              src/fleet src/schemes)
# Highway compiles these once for each instruction set, by including them again.
set_source_files_properties(src/probability/convolution.cpp src/adaptive/job_kernel.cpp PROPERTIES
                            SKIP_UNITY_BUILD_INCLUSION ON)
# LEMON compiles only as C++17. Its templates are all that is used: its library would bring GPL code along.
set_source_files_properties(src/structures/lemon.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                            COMPILE_OPTIONS "-std=c++17;-w;$<$<CONFIG:Sanitize>:-O0>" COMPILE_DEFINITIONS LEMON_ONLY_TEMPLATES)
target_include_directories(lecam SYSTEM PRIVATE ${lemon_headers})
add_library(lecam::lecam ALIAS lecam)
target_compile_features(lecam PUBLIC cxx_std_20)
target_include_directories(lecam PUBLIC include PRIVATE src)
target_link_libraries(lecam PRIVATE Boost::headers fmt::fmt PkgConfig::clp PkgConfig::hwy Threads::Threads)

# Files in and out, for the command and the tests.
add_library(lecam_files STATIC)
lecam_sources(lecam_files src/io src/report)
target_include_directories(lecam_files PUBLIC src)
target_link_libraries(lecam_files PUBLIC lecam fmt::fmt PRIVATE Iconv::Iconv nlohmann_json::nlohmann_json
                      PkgConfig::minizip pugixml::pugixml ZLIB::ZLIB)

add_executable(lecam_command)
lecam_sources(lecam_command src/cli)
set_target_properties(lecam_command PROPERTIES OUTPUT_NAME lecam)
target_compile_definitions(lecam_command PRIVATE LECAM_VERSION="${PROJECT_VERSION}")
target_link_libraries(lecam_command PRIVATE lecam_files CLI11::CLI11)

# Under the sanitizers, optimising the fronts takes longer than it saves.
target_compile_options(lecam_files PRIVATE $<$<CONFIG:Sanitize>:-O0>)
target_compile_options(lecam_command PRIVATE $<$<CONFIG:Sanitize>:-O0>)

if(LECAM_DEVELOPER)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(bench)
  add_subdirectory(examples)
endif()
