cmake_minimum_required(VERSION 3.25)
project(lecam VERSION 0.1.0 LANGUAGES NONE DESCRIPTION "Decisions with random sizes, with a proved bound")

option(LECAM_DEVELOPER "Build the tests and benchmarks, and treat warnings as errors" OFF)
option(LECAM_FUZZ "Build the libFuzzer targets; needs clang" OFF)
option(LECAM_PYTHON "Build the Python module; needs nanobind" OFF)
option(LECAM_UNITY "Compile each folder as one unit: quicker from scratch, slower after a small change" ON)
option(LECAM_LARGE_UNITS "With LECAM_UNITY, one unit for each target, so that the system's headers are read least" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

include(packaging/dependencies.cmake)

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
    list(FILTER found EXCLUDE REGEX "/src/cli/main.cpp$")
    cmake_path(GET folder FILENAME name)
    if(LECAM_LARGE_UNITS)
      set(name all)
    endif()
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
target_include_directories(lecam SYSTEM PRIVATE ${liblemon-dev_headers})
add_library(lecam::lecam ALIAS lecam)
target_compile_features(lecam PUBLIC cxx_std_20)
target_include_directories(lecam PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> PRIVATE src)
target_link_libraries(lecam PRIVATE $<BUILD_INTERFACE:Boost::headers> fmt::fmt PkgConfig::clp PkgConfig::hwy Threads::Threads)

# Files in and out, for the command and the tests.
add_library(lecam_files STATIC)
lecam_sources(lecam_files src/io src/report src/pages)
target_include_directories(lecam_files PUBLIC src)
target_link_libraries(lecam_files PUBLIC lecam fmt::fmt PRIVATE Iconv::Iconv nlohmann_json::nlohmann_json
                      PkgConfig::minizip PkgConfig::utf8proc pugixml::pugixml ZLIB::ZLIB)

# The commands, for the terminal and for Python.
add_library(lecam_commands STATIC)
lecam_sources(lecam_commands src/cli)
target_compile_definitions(lecam_commands PRIVATE LECAM_VERSION="${PROJECT_VERSION}")
target_link_libraries(lecam_commands PUBLIC lecam_files PRIVATE CLI11::CLI11)

add_executable(lecam_command src/cli/main.cpp)
set_target_properties(lecam_command PROPERTIES OUTPUT_NAME lecam)
target_link_libraries(lecam_command PRIVATE lecam_commands)
include(packaging/static_libraries.cmake)

# Under the sanitizers, optimising the fronts takes longer than it saves.
target_compile_options(lecam_files PRIVATE $<$<CONFIG:Sanitize>:-O0>)
target_compile_options(lecam_commands PRIVATE $<$<CONFIG:Sanitize>:-O0>)

include(packaging/licenses.cmake)
if(LECAM_PYTHON)
  add_subdirectory(python)
endif()
if(PROJECT_IS_TOP_LEVEL AND NOT SKBUILD)
  include(packaging/install.cmake)
endif()
if(LECAM_DEVELOPER)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(bench)
  add_subdirectory(examples)
endif()
if(LECAM_FUZZ)
  add_subdirectory(fuzz)
endif()
