# A route query takes about as long as loading a dozen shared libraries does. So the command takes what it can from
# archives, which come first on the link line and leave the shared libraries unused. Python's module cannot: Debian's
# archives are not position-independent.
option(LECAM_STATIC_LIBRARIES "Link the command with archives of its libraries where all are there, to start sooner" ON)
if(NOT LECAM_STATIC_LIBRARIES OR CMAKE_BUILD_TYPE STREQUAL "Sanitize")
  return()
endif()

set(archives "")
foreach(name Clp CoinUtils lapack blas bz2 minizip pugixml utf8proc z)
  # LAPACK's and BLAS's own folders hold the reference versions, whichever the system prefers.
  find_library(${name}_archive lib${name}.a PATH_SUFFIXES ${name})
  list(APPEND archives ${${name}_archive})
endforeach()

include(CheckSourceCompiles)
set(CMAKE_REQUIRED_QUIET ON)
set(CMAKE_REQUIRED_INCLUDES ${clp_INCLUDE_DIRS})
set(CMAKE_REQUIRED_LIBRARIES ${archives})
if(NOT archives MATCHES "NOTFOUND")
  check_source_compiles(CXX "#include <ClpSimplex.hpp>
    #include \"${CMAKE_CURRENT_LIST_DIR}/lapack_error.cpp\"
    int main() { return ClpSimplex().primal(); }" archives_link)
endif()
unset(CMAKE_REQUIRED_INCLUDES)
unset(CMAKE_REQUIRED_LIBRARIES)
if(archives_link)
  target_sources(lecam_command PRIVATE ${CMAKE_CURRENT_LIST_DIR}/lapack_error.cpp)
  target_link_libraries(lecam_command PRIVATE lecam_files lecam ${archives})
  target_link_options(lecam_command PRIVATE LINKER:--as-needed LINKER:--gc-sections)
endif()
